"""Runs every case through the same code as a single run, and keeps only what the study reports."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from itertools import product

from calcdoc.calculations.kinds import Subject
from calcdoc.calculations.study import keys
from calcdoc.calculations.study.faults import at
from calcdoc.calculations.study.results import Wanted, check_title
from calcdoc.calculations.study.variables import Varied
from calcdoc.engine.errors import CalcError, Refusal
from calcdoc.engine.ledger import Ledger
from calcdoc.engine.study import Case
from calcdoc.engine.text import Words, _, joined

# A case, as the position of its level in each variable.
Levels = tuple[int, ...]


class Sweep:
    """`remarks` holds each reason, failed check and warning once, with its position."""

    def __init__(self, subject: Subject, varied: Sequence[Varied], wanted: Sequence[Wanted]) -> None:
        self.subject, self.varied, self.wanted = subject, varied, wanted
        self.cases: dict[Levels, Case] = {}
        self.remarks: dict[Words, int] = {}
        self.refusals: list[Words] = []

    def run(self, progress: Callable[[int, int], None]) -> None:
        sizes = [len(each.changes) for each in self.varied]
        for levels in product(*map(range, sizes)):
            self.cases[levels] = self._case(levels)
            progress(len(self.cases), math.prod(sizes))
        if len(self.refusals) == len(self.cases):
            with at("vary"):
                raise CalcError(_("Every case is refused. The first: {reason}", reason=self.refusals[0]))

    def _remark(self, words: Words) -> int:
        return self.remarks.setdefault(words, len(self.remarks))

    def _case(self, levels: Levels) -> Case:
        content, names = self.subject.content, {}
        for varied, position in zip(self.varied, levels, strict=True):
            names[varied.variable.key] = varied.variable.levels[position].name
            for path, value in varied.changes[position]:
                content = keys.changed(content, path, value)
        id = "@".join(f"{key}={name}" for key, name in sorted(names.items()))
        try:
            ledger = self.subject.again(content)
        except Refusal as refusal:
            self.refusals.append(_reason(refusal))
            count = len(self.wanted)
            return Case(id, tuple(names.values()), (None,) * count, (self._remark(self.refusals[-1]),) * count)
        taken = self._taken(ledger)
        return Case(
            id,
            tuple(names.values()),
            tuple(each if isinstance(each, float) else None for each in taken),
            tuple(None if isinstance(each, float) else self._remark(each) for each in taken),
            tuple(self._remark(check_title(ledger, check)) for check, passed in ledger.verdicts.items() if not passed),
            tuple(map(self._remark, ledger.warnings)),
        )

    def _taken(self, ledger: Ledger) -> list[float | Words]:
        taken = []
        for each in self.wanted:
            with at("report", each.number):
                taken.append(each.take(ledger))
        return taken


def _reason(refusal: Refusal) -> Words:
    """Without the file and line, which would move the note's words whenever the file is edited."""
    reasons = (
        joined(key, ": ", each.text) if (key := each.key.partition(".")[2]) else each.text for each in refusal.faults
    )
    return joined(*dict.fromkeys(reasons), separator=" ")
