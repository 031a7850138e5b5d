"""Finds a project's file, runs it, and gives the record with the files that it came from."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path

from calcdoc.engine.decoding import decoded
from calcdoc.engine.display import notebook_html
from calcdoc.engine.errors import Refusal
from calcdoc.engine.expression import Quantity
from calcdoc.engine.record import Record
from calcdoc.project import document as yaml
from calcdoc.project import front_matter
from calcdoc.project.attachments import MAX_TEXT_BYTES
from calcdoc.project.document import Document
from calcdoc.project.folder import Folder
from calcdoc.project.runner import Progress, Runner

PROJECT_FILE = "project.yaml"


@dataclass(frozen=True, slots=True)
class Run:
    """A project's record, with the files that it came from. `name` is the name of its output."""

    name: str
    record: Record
    files: Mapping[str, bytes]
    folder: Path

    @property
    def results(self) -> dict[str, Quantity]:
        """Every named value, by `<calculation id>.<name>`."""
        return self.record.results

    def _repr_html_(self) -> str:
        return notebook_html(self.record, self.files)

    @property
    def paths(self) -> list[Path]:
        return [(self.folder / name).resolve() for name in self.files]


def run(path: str | PathLike[str], progress: Progress | None = None) -> Run:
    """Run a project file, a folder with `project.yaml`, or a Markdown sheet.

    Raises `Refusal`, with every fault found, if the input cannot be used. A failed check is a result.
    """
    file = project_file(path)
    return run_in(Folder(file.parent), file, progress)


def project_file(path: str | PathLike[str]) -> Path:
    return Path(path) / PROJECT_FILE if Path(path).is_dir() else Path(path)


def run_in(folder: Folder, file: Path, progress: Progress | None = None) -> Run:
    """For a caller that wants to know what the folder was asked for, even after a refusal."""
    with located(file):
        record = Runner(folder, document_in(folder, file), progress).record()
    return Run(output_name(folder, file), record, folder.contents, folder.root)


def document_in(folder: Folder, file: Path) -> Document:
    if file.suffix.lower() in front_matter.SUFFIXES:
        return front_matter.as_project(decoded(folder.read(file.name, MAX_TEXT_BYTES), file.name), file.name)
    return yaml.read(folder.text(file.name), file.name)


def output_name(folder: Folder, file: Path) -> str:
    return (folder.root.name if file.name == PROJECT_FILE else "") or file.stem


@contextmanager
def located(file: Path) -> Iterator[None]:
    """Name the files of a refusal as the user would reach them, and put its faults in order."""
    try:
        yield
    except Refusal as refusal:
        faults = (
            replace(each, file=str(file.parent / each.file)) if each.file else each
            for each in dict.fromkeys(refusal.faults)
        )
        raise Refusal(*sorted(faults, key=lambda fault: (fault.file, fault.line or 0))) from None
