"""Compares two records' studies: their cells, and what is said of each case."""

from __future__ import annotations

from collections.abc import Iterator

from calcdoc.audit.diff_content import alike, paired
from calcdoc.audit.diff_numbers import CHAIN_RESIDUE, same
from calcdoc.engine.changes import Change, State
from calcdoc.engine.record import Record
from calcdoc.engine.study import Case, Study, StudyCell
from calcdoc.engine.text import Words, _, joined


def moved_cells(old: Record, new: Record) -> list[tuple[StudyCell | None, StudyCell | None]]:
    pairs = paired(old.study_cells, new.study_cells)
    return [(before, after) for before, after in pairs if not (before and after and same(before, after, CHAIN_RESIDUE))]


def _remarks(study: Study, case: Case | None) -> tuple[Words, ...]:
    if case is None:
        return ()
    failed = (joined(_("Not satisfied"), ": ", study.remarks[each]) for each in case.failed)
    others = (study.remarks[each] for each in dict.fromkeys((*case.warnings, *case.reasons)) if each is not None)
    return (*failed, *others)


def _settings(study: Study) -> dict[str, Words]:
    """What each named case sets. Its cells' names do not show that."""
    return {
        f"{variable.key}={level.name}": joined(
            *(joined(key, " = ", shown) for key, shown in sorted(level.inputs)), separator="; "
        )
        for variable in study.variables
        for level in variable.levels
        if level.inputs
    }


def _change(id: str, old: Words, new: Words) -> Change:
    return Change(id, id, State(old) if str(old) else None, State(new) if str(new) else None)


def other_changes(old: Record, new: Record) -> Iterator[Change]:
    """A study that came or went is reported as a calculation."""
    for before, after in paired(old.studies, new.studies):
        if not (before and after):
            continue
        if before.of != after.of:
            yield _change(f"{after.id}.of", before.of, after.of)
        then, now = _settings(before), _settings(after)
        for name in then | now:
            if not alike(then.get(name, ""), now.get(name, "")):
                yield _change(f"{after.id}@{name}", then.get(name, ""), now.get(name, ""))
        for first, second in paired(before.cases, after.cases):
            remarks = _remarks(before, first), _remarks(after, second)
            if not alike(*remarks):
                yield _change(
                    f"{after.id}@{(second or first).id}", *(joined(*each, separator=" | ") for each in remarks)
                )
