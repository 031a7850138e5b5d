"""What the summary of a batch says: a line for each row, in the table's order."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import PurePath

from calcdoc.batch.building import Batch, Entry
from calcdoc.batch.jobs import Findings
from calcdoc.engine.record import SourceFile
from calcdoc.engine.text import Words, _, joined
from calcdoc.render.note import Note


@dataclass(frozen=True, slots=True)
class Line:
    """`values` are the row's inputs as typed. A row that was refused has `faults` and no `findings`."""

    row: int
    name: str
    values: tuple[str, ...]
    findings: Findings | None
    faults: tuple[Words, ...]

    @property
    def passed(self) -> bool:
        return bool(self.findings and not self.findings.failed)

    @property
    def verdict(self) -> Words:
        if not self.findings:
            return joined("✗ ", _("No note"))
        if not self.findings.checks:
            return _("No checks")
        return joined("✓ ", _("Satisfied")) if self.passed else joined("✗ ", _("Not satisfied"))


@dataclass(frozen=True, slots=True)
class Summary:
    """`note` gives the cover's facts, the house style and the language. `keys` name the values of each line."""

    note: Note
    table: str
    keys: tuple[str, ...]
    lines: tuple[Line, ...]

    @property
    def outcome(self) -> Words:
        refused, passed = sum(not line.findings for line in self.lines), sum(line.passed for line in self.lines)
        return _(
            "Rows: {count}. Passing: {passed}. Failing: {failed}. With no note: {refused}.",
            count=len(self.lines),
            passed=passed,
            failed=len(self.lines) - passed - refused,
            refused=refused,
        )

    @property
    def warnings(self) -> dict[Words, list[str]]:
        """Each warning once, with the names of the notes that give it."""
        names: dict[Words, list[str]] = {}
        for line in self.lines:
            for warning in dict.fromkeys(line.findings.warnings if line.findings else ()):
                names.setdefault(warning, []).append(line.name)
        return names

    @property
    def governing(self) -> Line | None:
        """The line with the most utilised check. A failure with no utilisation is the worst of all."""

        def severity(line: Line) -> tuple[bool, float]:
            worst = line.findings.worst if line.findings else None
            unmeasured = -1.0 if line.passed else float("inf")
            return not line.passed, worst.utilisation.value if worst and worst.utilisation else unmeasured

        return max((line for line in self.lines if line.findings and line.findings.checks), key=severity, default=None)


def _line(entry: Entry, columns: Sequence[int]) -> Line:
    row = entry.row
    faults = tuple(replace(fault, file="", line=None).words for fault in row.faults)
    return Line(row.number, row.name, tuple(row.typed.get(each, "") for each in columns), entry.findings, faults)


def of(batch: Batch) -> Summary:
    """Its fingerprint is made of the notes' own."""
    columns, base = batch.table.columns, batch.base
    lines = tuple(_line(entry, list(columns)) for entry in batch.entries)
    notes = tuple(SourceFile(line.name, line.findings.fingerprint) for line in lines if line.findings)
    note = Note(replace(base.record, files=notes), base.folder.contents, batch.options.language)
    return Summary(note, PurePath(batch.table.file).name, tuple(each.place.key for each in columns.values()), lines)
