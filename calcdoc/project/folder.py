"""The only way in which a project reads files: within its own folder, and within a size limit."""

from __future__ import annotations

import codecs
import hashlib
import posixpath
import re
import unicodedata
from pathlib import Path, PureWindowsPath

from calcdoc.engine.errors import Fault, Refusal, excerpt
from calcdoc.engine.record import SourceFile
from calcdoc.engine.text import _

MAX_TEXT_BYTES = 1_000_000

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Windows-1254 decodes nearly any bytes, so a wrong reading shows only in what comes out: letters of UTF-8 in pairs
# such as "Ã§", or a word of another script as a run of accents and signs that no Latin text has.
_UTF8_MISREAD = re.compile("[Â-Å][^\\x00-\\x7fÀ-ÿĞğİıŞş]|â€")
_ACCENTED_RUN = re.compile("[^\\x00-\\x7f]{3,}")
_UNUSUAL = re.compile("[^ÇĞİÖŞÜçğıöşüÂÎÛâîûÄäéß°²³·×±Ø‘’“”–—…•€\u00a0]")


class Folder:
    """A project's folder. It keeps each file as it was read, so that the note attaches exactly what was used."""

    def __init__(self, root: Path) -> None:
        self.root = root.resolve()
        self.contents: dict[str, bytes] = {}

    def read(self, name: str, limit: int = MAX_TEXT_BYTES) -> bytes:
        """The bytes of a file, named by its path from the folder."""
        if name in self.contents:
            return self.contents[name]
        shown = excerpt(name, 200)
        if PureWindowsPath(name).anchor or posixpath.normpath(name.replace("\\", "/")).partition("/")[0] == "..":
            # Even if it leads back inside, such a name would not find the file once the project has moved.
            raise Refusal(Fault(_("Name a file by its path from the project's folder, and never outside it."), shown))
        try:
            path = (self.root / name).resolve()
            if not path.is_relative_to(self.root):
                raise Refusal(Fault(_("A project reads nothing outside its own folder, links included."), shown))
            if not path.is_file():
                raise Refusal(Fault(_("There is no such file."), shown))
            with path.open("rb") as file:
                content = file.read(limit + 1)
        except (OSError, ValueError, RuntimeError) as error:
            reason = getattr(error, "strerror", None) or str(error)
            raise Refusal(Fault(_("The file cannot be read: {reason}.", reason=reason), shown)) from None
        if len(content) > limit:
            raise Refusal(Fault(_("The file is too large: the limit is {limit} bytes.", limit=limit), shown))
        self.contents[name] = content
        return content

    def text(self, name: str) -> str:
        return decoded(self.read(name), name)

    @property
    def files(self) -> list[SourceFile]:
        return [SourceFile(name, hashlib.sha256(content).hexdigest()) for name, content in self.contents.items()]


def _encodings(content: bytes) -> list[str]:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return [encoding]
    if content.count(0) > len(content) // 4:
        return ["utf-16-be" if content[0::2].count(0) > content[1::2].count(0) else "utf-16-le"]
    return ["utf-8"] if content.startswith(codecs.BOM_UTF8) else ["utf-8", "cp1254"]


def _misfit(content: bytes) -> int | None:
    """The line that shows a file to be neither UTF-8 nor Windows-1254: a stray byte in UTF-8, or another script."""
    lines = [line.decode("cp1254", "replace") for line in content.splitlines()]
    if any(map(_UTF8_MISREAD.search, lines)):
        misfits = (line.decode("utf-8", "ignore").encode() != line for line in content.splitlines())
    else:
        misfits = (any(len(_UNUSUAL.findall(run)) >= 2 for run in _ACCENTED_RUN.findall(line)) for line in lines)
    return next((number for number, is_misfit in enumerate(misfits, 1) if is_misfit), None)


def decoded(content: bytes, name: str) -> str:
    """Text from UTF-8, UTF-16 or Windows-1254, with plain line ends."""
    for encoding in _encodings(content):
        if encoding == "cp1254" and 0 not in content and (line := _misfit(content)):
            advice = _("This line is not UTF-8, and the file is not Windows-1254. Retype it, and save as UTF-8.")
            raise Refusal(Fault(advice, name, line))
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError:
            continue
        text = (
            text.replace("\ufeff", "").replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")
        )
        if "\0" not in text:
            return unicodedata.normalize("NFC", text)
    raise Refusal(Fault(_("This is not a text file in UTF-8, UTF-16 or Windows-1254."), name))
