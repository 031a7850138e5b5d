"""The project that a table's rows start from, and the inputs in it that a header can name."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from calcdoc.calculations.kinds import Subject
from calcdoc.calculations.markdown_sheet.inputs import SheetInputs
from calcdoc.calculations.model import Measure, Phrase, Reader
from calcdoc.calculations.study import keys, targets
from calcdoc.engine.errors import CalcError, excerpt, suggestion
from calcdoc.engine.record import Record
from calcdoc.engine.text import _, joined
from calcdoc.project import running
from calcdoc.project.document import Document
from calcdoc.project.folder import Folder
from calcdoc.project.header import Header
from calcdoc.project.runner import Progress, Runner

COVER = "project"


def _lower(word: str) -> str:
    return word.strip().replace("İ", "i").lower().replace(" ", "_")


def _plain(key: str) -> str:
    """A part of one or two letters is a symbol, and keeps its case."""
    return ".".join(_lower(part) if len(part) > 2 else part for part in key.split("."))


@dataclass(frozen=True, slots=True)
class Place:
    """An input: its `path` in the project file, its `key` as a fault names it, and its own `unit` if it is a number."""

    path: keys.Path
    key: str
    reader: Reader
    unit: str | None = None


@dataclass(frozen=True, slots=True)
class Base:
    """`folder` holds the files that the project read. `subjects` are its calculations, in their order."""

    file: Path
    folder: Folder
    document: Document
    record: Record
    subjects: dict[str, Subject]

    @property
    def name(self) -> str:
        return running.output_name(self.folder, self.file)

    def find(self, key: str) -> Place:
        """The id may be left out where there is only one calculation. Words may have capitals and spaces."""
        id, _dot, rest = key.partition(".")
        id = id if id in self.subjects else _lower(id)
        if id in self.subjects and rest:
            return self._spelled(id, rest)
        if id == COVER and rest:
            return self._cover(_plain(rest))
        if len(self.subjects) == 1:
            try:
                return self._spelled(next(iter(self.subjects)), key)
            except CalcError:
                if not suggestion(id, self.subjects):
                    raise
        hint = joined(" ", _("A header starts with one of: {ids}.", ids=", ".join([*self.subjects, COVER])))
        raise CalcError(_("There is no calculation '{id}'.{hint}", id=excerpt(id), hint=hint))

    def _spelled(self, id: str, key: str) -> Place:
        """A sheet's inputs are symbols, in which a capital is another symbol: `W` is not `w`."""
        if not isinstance(self.subjects[id].inputs, SheetInputs):
            with suppress(CalcError):
                return self._input(id, key)
            with suppress(CalcError):
                return self._input(id, _plain(key))
        return self._input(id, key)

    def _input(self, id: str, key: str) -> Place:
        at, subject = ("calculations", list(self.subjects).index(id)), self.subjects[id]
        if key == "title":
            return Place((*at, key), f"{id}.{key}", Phrase())
        unit: str | None
        if isinstance(subject.inputs, SheetInputs) and key != "file":
            target = targets.find(subject, key)
            path, field, unit = target.path, target.reader, target.unit
        else:
            path, field, _held = keys.located(subject.inputs, key, id, in_pairs=True)
            unit = field.range.unit if isinstance(field, Measure) else None
        shown = ".".join([id, *(str(step + 1) if isinstance(step, int) else step for step in path)])
        return Place((*at, *path), shown, field, unit)

    def _cover(self, key: str) -> Place:
        if key == "templates":
            raise CalcError(_("The templates are the same for every note. Name them in the project file."))
        path, field, _held = keys.located(Header.model_validate(self.document.content).project, key, COVER)
        return Place((COVER, *path), f"{COVER}.{key}", field)


def opened(path: Path, progress: Progress | None = None) -> Base:
    """Raises `Refusal` unless the project runs as it stands."""
    file = running.project_file(path)
    folder = Folder(file.parent)
    with running.located(file):
        runner = Runner(folder, running.document_in(folder, file), progress)
        record = runner.record()
    return Base(file, folder, runner.document, record, {id: runner.subject(id) for id in runner.entries})
