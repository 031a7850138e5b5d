"""Renders what a program has made: a project's run, a sheet, or a stored record."""

from __future__ import annotations

import typing
from collections.abc import Iterable
from os import PathLike
from pathlib import Path

from calcdoc.engine import serial
from calcdoc.engine.record import Language, Record
from calcdoc.engine.sheet import Sheet
from calcdoc.project import output
from calcdoc.project.running import Run
from calcdoc.render.formats import rendered
from calcdoc.render.note import Detail, Note

Source = Run | Sheet | Record
_FORMATS = ("html", "pdf", "json", "xlsx")


def _note(source: Source, language: Language | None, detail: Detail) -> Note:
    for name, found, known in (("language", language or "en", Language), ("detail", detail, Detail)):
        if found not in typing.get_args(known):
            raise ValueError(f"{name} must be one of {typing.get_args(known)}, not {found!r}")
    if isinstance(source, Run):
        return Note(source.record, source.files, language, detail)
    return Note(source.record() if isinstance(source, Sheet) else source, {}, language, detail)


def to_html(source: Source, *, language: Language | None = None, detail: Detail = "standard") -> str:
    """The note as one HTML file."""
    return rendered(_note(source, language, detail), "html").decode()


def to_pdf(source: Source, *, language: Language | None = None, detail: Detail = "standard") -> bytes:
    """The note as PDF/A-3u, with its record attached; and its input files too, if `source` is a run."""
    return rendered(_note(source, language, detail), "pdf")


def to_json(source: Source) -> str:
    """The record as JSON."""
    return serial.to_json(_note(source, None, "standard").record)


def from_json(text: str | bytes) -> Record:
    """Read a record that any release has written. Raises `Refusal` if it is not one."""
    return serial.from_json(text)


def save(
    source: Source, *paths: str | PathLike[str], language: Language | None = None, detail: Detail = "standard"
) -> None:
    """Write the note to each path, in the format of its suffix. No input and no signed PDF is ever overwritten."""
    note = _note(source, language, detail)
    files = {path: rendered(note, _format(path)) for path in map(Path, paths)}
    spare = source.paths if isinstance(source, Run) else ()
    for folder in _folders(files):
        output.write(folder, {path.name: data for path, data in files.items() if path.parent == folder}, spare=spare)


def _format(path: Path) -> str:
    suffix = path.suffix.lower().removeprefix(".")
    if suffix not in _FORMATS:
        raise ValueError(f"{path} must end in one of {_FORMATS}")
    return suffix


def _folders(paths: Iterable[Path]) -> list[Path]:
    return list(dict.fromkeys(path.parent for path in paths))
