"""The building of one note. A job carries all that it needs and gives back bytes, so it can run on any machine."""

from __future__ import annotations

import tempfile
import traceback
from dataclasses import dataclass
from pathlib import Path

from calcdoc.batch import overriding, program
from calcdoc.engine.errors import Fault, Refusal
from calcdoc.engine.record import Language, Record, Side, SourceFile
from calcdoc.engine.text import Words, _, joined
from calcdoc.project import running
from calcdoc.project.folder import Folder
from calcdoc.render import study_csv
from calcdoc.render.formats import rendered
from calcdoc.render.note import Detail, Note


@dataclass(frozen=True, slots=True)
class Job:
    """`files` are the project's, with its own file first. `templates` is the firm's folder, which may hold none.

    `versions` are those of the program that must build the note.
    """

    stem: str
    files: dict[str, bytes]
    templates: str
    changes: overriding.Changes
    formats: tuple[str, ...]
    language: Language | None
    detail: Detail
    versions: dict[str, str]


@dataclass(frozen=True, slots=True)
class Checked:
    id: str
    label: Words
    utilisation: Side | None
    passed: bool


@dataclass(frozen=True, slots=True)
class Findings:
    """What the summary says of a note. `governing` is the position of that check."""

    fingerprint: str
    checks: tuple[Checked, ...]
    governing: int | None
    warnings: tuple[Words, ...]

    @property
    def failed(self) -> int:
        return sum(not check.passed for check in self.checks)

    @property
    def worst(self) -> Checked | None:
        return None if self.governing is None else self.checks[self.governing]


@dataclass(frozen=True, slots=True)
class Built:
    """`sources` are the files that the note was made from."""

    outputs: dict[str, bytes]
    sources: tuple[SourceFile, ...]
    findings: Findings


@dataclass(frozen=True, slots=True)
class Refused:
    """`lacking` are the files that were asked for and not sent."""

    faults: tuple[Fault, ...]
    lacking: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Broken:
    """A fault of ours, or of the machine, and not of the row."""

    text: Words
    trace: str = ""


Outcome = Built | Refused | Broken


def build(job: Job) -> Outcome:
    """Raises `Refusal` only for what no row can mend: another program than the one that planned the job."""
    here = program.versions()
    if differing := [name for name, version in job.versions.items() if here.get(name) != version]:
        there, wanted = (
            ", ".join(f"{name} {each.get(name, '–')}" for name in differing) for each in (here, job.versions)
        )
        text = _(
            "A worker has {found}, and this command has {expected}. Install the same on both.",
            found=there,
            expected=wanted,
        )
        raise Refusal(Fault(text))
    try:
        return _built(job)
    except Refusal as refusal:
        return Refused(refusal.faults)
    except Exception:
        text = _("This is a fault in calcdoc, not in your input. Please report it, with the input.")
        return Broken(text, traceback.format_exc())


def _built(job: Job) -> Built | Refused:
    with tempfile.TemporaryDirectory(prefix="calcdoc-") as scratch:
        root, source = Path(scratch), next(iter(job.files))
        (root / job.templates).mkdir(parents=True, exist_ok=True)
        for name, content in job.files.items():
            (root / name).parent.mkdir(parents=True, exist_ok=True)
            (root / name).write_bytes(content)
        file, folder = Path(overriding.file_name(source)), Folder(root)
        (root / file).write_bytes(overriding.overridden(Folder(root), source, job.changes).encode())
        try:
            run = running.run_in(folder, file)
        except Refusal as refusal:
            return Refused(refusal.faults, tuple(name for name in folder.asked if name not in job.files))
    note = Note(run.record, run.files, job.language, job.detail)
    outputs = {f"{job.stem}.{each}": rendered(note, each) for each in job.formats} | study_csv.files(note, job.stem)
    return Built(outputs, run.record.files, findings(run.record))


def findings(record: Record) -> Findings:
    several = len({check.id.partition(".")[0] for check in record.checks}) > 1
    checks = []
    for check in record.checks:
        parts = (check.id.partition(".")[0] * several, check.situation, check.description or check.formula)
        checks.append(Checked(check.id, joined(*filter(None, parts), separator=": "), check.utilisation, check.passed))
    governing = record.checks.index(record.governing) if record.governing else None
    return Findings(record.fingerprint, tuple(checks), governing, tuple(each.text for each in record.warnings))
