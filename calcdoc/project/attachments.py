"""The files that a project names: sheets, tables, images and the firm's templates."""

from __future__ import annotations

import posixpath
import re
from dataclasses import replace
from pathlib import Path

from calcdoc.engine.decoding import decoded
from calcdoc.engine.errors import CalcError, Refusal, excerpt
from calcdoc.engine.record import ProjectInfo
from calcdoc.engine.text import _, joined
from calcdoc.project import images
from calcdoc.project.folder import Folder

MAX_TEXT_BYTES = 2_000_000
MAX_FILES = 300
MAX_TOTAL_BYTES = 40_000_000
_TEMPLATE_SUFFIXES = (".html", ".css", ".po")


def normalised(name: str) -> str:
    """One spelling of a path within the project, the same on every system."""
    path = posixpath.normpath(name.strip().replace("\\", "/"))
    if re.match(r"/|\.\.(/|$)|[A-Za-z][A-Za-z0-9+.-]*:", path):
        raise CalcError(
            joined(excerpt(name, 200), ": ", _("A project reads nothing outside its own folder, links included."))
        )
    return path


def template_files(root: Path) -> list[Path]:
    suffixes = (*_TEMPLATE_SUFFIXES, *images.SUFFIXES)
    return [path for path in sorted(root.rglob("*")) if path.suffix.lower() in suffixes and path.name[0] != "."]


class Attachments:
    """A file that cannot be used is an error of the line that names it."""

    def __init__(self, folder: Folder) -> None:
        self.folder = folder

    def _read(self, name: str, limit: int) -> bytes:
        contents = self.folder.contents
        if name not in contents and (len(contents) >= MAX_FILES or sum(map(len, contents.values())) > MAX_TOTAL_BYTES):
            text = _(
                "The project is too large: the limit is {files} files and {size} bytes.",
                files=MAX_FILES,
                size=MAX_TOTAL_BYTES,
            )
            raise CalcError(text)
        try:
            return self.folder.read(name, limit)
        except Refusal as refusal:
            raise CalcError(refusal.faults[0].words) from None

    def text(self, name: str, limit: int = MAX_TEXT_BYTES) -> str:
        return decoded(self._read(normalised(name), limit), normalised(name))

    def image(self, name: str) -> str:
        path = normalised(name)
        if objection := images.objection(self._read(path, images.MAX_BYTES)):
            raise CalcError(joined(excerpt(path, 200), ": ", objection))
        return path

    def with_logo(self, info: ProjectInfo) -> ProjectInfo:
        return replace(info, logo=self.image(info.logo)) if info.logo else info

    def with_templates(self, info: ProjectInfo) -> ProjectInfo:
        """Attach every template, style sheet, translation and image in the firm's folder."""
        if not info.templates:
            return info
        name = normalised(info.templates)
        root = self.folder.root / name
        if name == "." or not root.resolve().is_relative_to(self.folder.root) or not root.is_dir():
            raise CalcError(_("'{name}' is not a folder inside the project's folder.", name=excerpt(info.templates)))
        for path in template_files(root):
            found = posixpath.join(name, path.relative_to(root).as_posix())
            if path.suffix.lower() in _TEMPLATE_SUFFIXES:
                self.text(found)
            else:
                self.image(found)
        return replace(info, templates=name)
