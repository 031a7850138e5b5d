"""What differs between two records."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from calcdoc.engine.expression import Quantity
from calcdoc.engine.record import Verdict
from calcdoc.engine.text import Words

Status = Literal["changed", "added", "removed"]


@dataclass(frozen=True, slots=True)
class State:
    """One side of a change. `shown` is for a reader, and may be empty where no words show the difference.

    A check's `quantity` is its utilisation, and `utilisation` is that as printed.
    """

    shown: Words
    quantity: Quantity | None = None
    verdict: Verdict | None = None
    utilisation: Words = ""


@dataclass(frozen=True, slots=True)
class Change:
    """Something that differs. It has no `old` if it was added, and no `new` if it was removed."""

    id: str
    label: Words
    old: State | None
    new: State | None
    symbol: str = ""

    @property
    def status(self) -> Status:
        return "added" if self.old is None else "removed" if self.new is None else "changed"


@dataclass(frozen=True, slots=True)
class Edition:
    """What identifies one of the two notes."""

    revision: str = ""
    date: str = ""
    fingerprint: str = ""
    version: str = ""
    verdict: Verdict = "pass"


@dataclass(frozen=True, slots=True)
class Changes:
    """`ids` are the inputs, settings, steps, checks and tables that get a change bar.

    `verdicts` holds the checks that flipped, appeared or went; `checks` those whose numbers alone moved.
    `other` is all that is not arithmetic: the cover, assumptions, warnings, prose, wording and figures.
    """

    ids: frozenset[str]
    old: Edition = Edition()
    new: Edition = Edition()
    inputs: tuple[Change, ...] = ()
    settings: tuple[Change, ...] = ()
    verdicts: tuple[Change, ...] = ()
    formulas: tuple[Change, ...] = ()
    checks: tuple[Change, ...] = ()
    results: tuple[Change, ...] = ()
    other: tuple[Change, ...] = ()

    @property
    def sections(self) -> dict[str, tuple[Change, ...]]:
        """In the order in which a checker wants them."""
        names = ("inputs", "settings", "verdicts", "formulas", "checks", "results", "other")
        return {name: getattr(self, name) for name in names}

    @property
    def count(self) -> int:
        return sum(map(len, self.sections.values()))
