"""Text from bytes, as people's editors save it."""

from __future__ import annotations

import codecs
import re
import unicodedata

from calcdoc.engine.errors import Fault, Refusal
from calcdoc.engine.text import _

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
