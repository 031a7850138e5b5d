"""A study in the record: what was varied, what was reported, and the outcome of every case.

A cell has no step of its own. It is a result of another calculation, run again with other inputs, and is named
`<study>.<result>@<key>=<value>`, with one `@` for each variable in alphabetical order.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from calcdoc.engine import digits
from calcdoc.engine.text import Maths, Words, joined


@dataclass(frozen=True, slots=True)
class Level:
    """One value of a variable. A number has its `value`; a named case has the `inputs` that it sets, by key."""

    name: str
    shown: Words
    value: float | None = None
    inputs: tuple[tuple[str, Words], ...] = ()


@dataclass(frozen=True, slots=True)
class Variable:
    """`worked` is its value in the calculation that the note works in full.

    `sets` has the key and the title of each input that its named cases set.
    """

    key: str
    description: Words
    symbol: str
    unit: str
    levels: tuple[Level, ...]
    worked: Words = ""
    sets: tuple[tuple[str, Words], ...] = ()

    @property
    def title(self) -> Words:
        return Maths(self.symbol) if self.symbol else self.description

    def stated(self, level: Level) -> Words:
        return joined(self.title, " = " if self.symbol else ": ", level.shown)


@dataclass(frozen=True, slots=True)
class Reported:
    """A result that is taken from each case. A verdict is 1 where the check is satisfied, and 0 where it is not."""

    name: str
    symbol: str
    description: Words
    unit: str
    is_verdict: bool = False


@dataclass(frozen=True, slots=True)
class Case:
    """`levels` are by variable, and `values` and `reasons` by result. Where there is no value there is a reason.

    `reasons`, `failed` and `warnings` are positions in the study's `remarks`.
    """

    id: str
    levels: tuple[str, ...]
    values: tuple[float | None, ...]
    reasons: tuple[int | None, ...]
    failed: tuple[int, ...] = ()
    warnings: tuple[int, ...] = ()


@dataclass(frozen=True, slots=True)
class StudyCell:
    id: str
    result: Reported
    case: Case
    value: float

    @property
    def symbol(self) -> str:
        return self.result.symbol

    @property
    def description(self) -> Words:
        return self.result.description

    @property
    def unit(self) -> str:
        return self.result.unit

    @property
    def printed(self) -> str:
        return digits.significant(self.value)


@dataclass(frozen=True, slots=True)
class Study:
    """`of` is the id of the calculation that each case runs again."""

    id: str
    of: str
    variables: tuple[Variable, ...]
    results: tuple[Reported, ...]
    cases: tuple[Case, ...]
    remarks: tuple[Words, ...] = ()

    def cell_id(self, result: Reported, case: Case) -> str:
        return f"{self.id}.{result.name}@{case.id}"

    def cells(self) -> Iterator[StudyCell]:
        for case in self.cases:
            for result, value in zip(self.results, case.values, strict=False):
                if value is not None:
                    yield StudyCell(self.cell_id(result, case), result, case, value)
