"""Culmann's trial wedges, in dry soil with no cohesion.

The origin is the top of the back face, with x into the fill and y up. A plane runs from a depth on that face to a
point of the ground. Angles are in radians here, as the formulas' own functions take them.
"""

from __future__ import annotations

import math
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from calcdoc.engine.expression import parse
from calcdoc.engine.formula import Formula
from calcdoc.engine.text import _
from calcdoc.methods.searching import greatest
from calcdoc.methods.sources import CULMANN

Point = tuple[float, float]

_TAKES = {"W": "kN/m", **dict.fromkeys(("rho", "phi", "delta", "alpha"), "deg")}
ACTIVE = Formula(
    "P = W*(sin(rho - phi)/cos(rho - phi - delta - alpha))", "kN/m", _("Thrust of the wedge"), CULMANN, _TAKES,
    ["abs(rho - phi - delta - alpha) < 90 deg"],
)  # fmt: skip
PASSIVE = Formula(
    "P = W*(sin(rho + phi)/cos(rho + phi + delta - alpha))", "kN/m", _("Thrust of the wedge"), CULMANN, _TAKES,
    ["abs(rho + phi + delta - alpha) < 90 deg"],
)  # fmt: skip

# Planes are tried out to this many heights of the wall.
REACH = 200
_TRIALS = 40


@dataclass(frozen=True)
class Fill:
    """`ground` starts at the origin and carries on at the gradient `beyond`. `strips` are (from, to, pressure)."""

    ground: Sequence[Point]
    beyond: float
    gamma: float
    phi: float
    delta: float
    alpha: float
    surcharge: float = 0.0
    lines: Sequence[Point] = ()
    strips: Sequence[tuple[float, float, float]] = ()
    is_passive: bool = False

    @cached_property
    def _xs(self) -> list[float]:
        return [x for x, _y in self.ground]

    def level(self, x: float) -> float:
        index = bisect_right(self._xs, x)
        x0, y0 = self.ground[index - 1]
        if index == len(self.ground):
            return y0 + (x - x0) * self.beyond
        x1, y1 = self.ground[index]
        return y0 + (x - x0) * (y1 - y0) / (x1 - x0)

    def heel(self, depth: float) -> Point:
        return depth * math.tan(self.alpha), -depth

    def angle(self, x: float, depth: float) -> float:
        heel = self.heel(depth)
        return math.atan2(self.level(x) - heel[1], x - heel[0])

    def wedge(self, x: float, depth: float) -> list[Point]:
        return [*(point for point in self.ground if point[0] < x), (x, self.level(x)), self.heel(depth)]

    def weight(self, x: float, depth: float) -> float:
        area = sum(x1 * y0 - x0 * y1 for (x0, y0), (x1, y1) in pairwise(self.wedge(x, depth))) / 2
        # A line load on the plane's very end is taken on the unfavourable side of it.
        carried = sum(force for at, force in self.lines if at < x or (at == x and not self.is_passive))
        carried += sum(pressure * (min(x, end) - start) for start, end, pressure in self.strips if start < x)
        return self.gamma * area + self.surcharge * x + carried

    def thrust(self, x: float, depth: float) -> float | None:
        """None for a plane that leaves the ground on its way, or on which no thrust can balance the wedge."""
        rho, formula = self.angle(x, depth), PASSIVE if self.is_passive else ACTIVE
        if any(self.angle(corner, depth) < rho for corner in self._xs if corner < x):
            return None
        values = {"W": self.weight(x, depth), "rho": rho, "phi": self.phi, "delta": self.delta, "alpha": self.alpha}
        return parse(formula.expression).function(values) if parse(formula.valid[0]).function(values) else None

    def trials(self, depth: float) -> list[float]:
        """Where the planes meet the ground: evenly in angle, and at every corner and load."""
        steepest, flattest = math.atan(1e-3), math.atan(REACH)
        spread = [depth * math.tan(steepest + (flattest - steepest) * index / _TRIALS) for index in range(_TRIALS + 1)]
        marks = [*self._xs, *(at for at, _force in self.lines), *(edge for strip in self.strips for edge in strip[:2])]
        return sorted({*spread, *(x for x in marks if 0 < x < spread[-1])})

    def critical(self, depth: float) -> float | None:
        """Where the plane of the greatest active thrust, or of the least passive one, meets the ground."""

        def severity(x: float) -> float:
            thrust = self.thrust(x, depth)
            return -math.inf if thrust is None else -thrust if self.is_passive else thrust

        x = greatest(severity, self.trials(depth))
        return x if severity(x) > -math.inf else None
