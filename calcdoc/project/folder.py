"""The only way in which a project reads files: within its own folder, and within a size limit."""

from __future__ import annotations

import hashlib
import posixpath
from pathlib import Path, PureWindowsPath

from calcdoc.engine.decoding import decoded
from calcdoc.engine.errors import Fault, Refusal, excerpt
from calcdoc.engine.record import SourceFile
from calcdoc.engine.text import _

MAX_TEXT_BYTES = 1_000_000


class Folder:
    """A project's folder. It keeps each file as it was read, so that the note attaches exactly what was used."""

    def __init__(self, root: Path) -> None:
        self.root = root.resolve()
        self.contents: dict[str, bytes] = {}
        # Every file that was asked for, found or not.
        self.asked: list[str] = []

    def read(self, name: str, limit: int = MAX_TEXT_BYTES) -> bytes:
        """The bytes of a file, named by its path from the folder."""
        if name in self.contents:
            return self.contents[name]
        shown = excerpt(name, 200)
        if PureWindowsPath(name).anchor or posixpath.normpath(name.replace("\\", "/")).partition("/")[0] == "..":
            # Even if it leads back inside, such a name would not find the file once the project has moved.
            raise Refusal(Fault(_("Name a file by its path from the project's folder, and never outside it."), shown))
        self.asked.append(name)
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
