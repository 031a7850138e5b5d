"""What every method is given, and what it gives back."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import ClassVar

from calcdoc.calculations.model import Inputs
from calcdoc.calculations.retaining.fill import Plane
from calcdoc.calculations.retaining.loads import Diagram
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Words


@dataclass(frozen=True, slots=True)
class Ground:
    """What lies behind the wall besides its layers. Lines are (x, force); strips are (x, width, pressure)."""

    profile: Sequence[tuple[Value, Value]] = ()
    lines: Sequence[tuple[Value, Value]] = ()
    strips: Sequence[tuple[Value, Value, Value]] = ()


@dataclass(frozen=True, slots=True)
class Job:
    """`sheet` is the method's own scope, and `key` its place in the project file."""

    sheet: Sheet
    plane: Plane
    ground: Ground
    key: str


@dataclass(frozen=True, slots=True)
class Outcome:
    """The thrusts of soil and surcharge, `static` and `dynamic`; and those of the `water` that this method adds.

    `extras` are further results, by name.
    """

    static: Sequence[Diagram]
    dynamic: Sequence[Diagram] = ()
    water: Sequence[Diagram] = ()
    extras: dict[str, Value] = field(default_factory=dict)


class OwnMethod(Inputs):
    """A method that works its thrusts its own way, unlike the pseudo-static family."""

    title: ClassVar[Words]
    # Whether its wedge carries broken ground, and line and strip loads.
    takes_ground: ClassVar[bool] = False

    def work(self, job: Job) -> Outcome:
        raise NotImplementedError
