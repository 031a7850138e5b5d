"""Limit equilibrium of an embedded wall in granular soil: the depth at which its moments balance.

Depths are from the top of the wall. A pressure is positive when it pushes the wall towards the excavation.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

from calcdoc.engine.formula import Formula
from calcdoc.engine.text import _

# The search goes this many retained heights below the excavation, in steps of a fiftieth of one.
REACH = 10
_STEPS = 50
_HALVINGS = 48

# One dry layer with no load on it. R is the passive moment over the active, for equal depths and after any factor.
PIVOT_DEPTH = Formula(
    "d = H/(cbrt(R) - 1)", "m", _("Depth of the pivot below the excavation"), None, {"H": "m", "R": ""}, ["R > 1"]
)


@dataclass(frozen=True, slots=True)
class Stratum:
    top: float
    bottom: float
    unit_weight: float
    buoyant_weight: float
    K_ax: float
    K_px: float


@dataclass(frozen=True, slots=True)
class Ground:
    """`height` is the depth of the excavation. Below it, each pressure acts on its `share` of the wall's length."""

    strata: tuple[Stratum, ...]
    height: float
    surcharge: float = 0.0
    lateral_pressure: float = 0.0
    water_behind: float = math.inf
    water_in_front: float = math.inf
    water_weight: float = 0.0
    seeps: bool = False
    active_share: float = 1.0
    passive_share: float = 1.0

    @property
    def outlet(self) -> float:
        """Where water that flows round the toe leaves the soil, or reaches its table."""
        return max(self.height, self.water_in_front)

    def gradient(self, toe: float) -> float:
        """The head is lost evenly down the back of the wall and up its front."""
        if not self.seeps:
            return 0.0
        head = self.water_in_front - self.water_behind
        return head / max(head, 2 * toe - self.water_behind - self.outlet)

    def _weight(self, surface: float, water: float, z: float) -> float:
        weight = 0.0
        for each in self.strata:
            top, bottom = max(each.top, surface), min(each.bottom, z)
            if bottom > top:
                level = min(max(water, top), bottom)
                weight += each.unit_weight * (level - top) + each.buoyant_weight * (bottom - level)
        return weight

    def stresses(self, z: float, gradient: float) -> tuple[float, float, float]:
        """The effective vertical stress behind and in front, and the net water pressure."""
        under, under_front = max(0.0, z - self.water_behind), max(0.0, z - self.water_in_front)
        down, up = (gradient * self.water_weight * each for each in (under, max(0.0, z - self.outlet)))
        return (
            self.surcharge + self._weight(0.0, self.water_behind, z) + down,
            self._weight(self.height, self.water_in_front, z) - up,
            self.water_weight * (under - under_front) - down - up,
        )

    def stratum(self, z: float) -> Stratum:
        return next(each for each in self.strata if z <= each.bottom)

    def resultant(self, end: float, gradient: float, factor: float) -> tuple[float, float]:
        """The net force down to `end`, and its moment about there, with the passive pressure divided by `factor`."""
        kinks = {0.0, self.height, self.water_behind, self.water_in_front, *(each.top for each in self.strata)}
        force = moment = 0.0
        for top, bottom in pairwise([*sorted(z for z in kinks if z < end), end]):
            soil, pressures = self.stratum(bottom), []
            for z in (top, bottom):
                behind, front, water = self.stresses(z, gradient)
                driving = soil.K_ax * behind + water
                if bottom <= self.height:
                    pressures.append(driving + self.lateral_pressure)
                else:
                    pressures.append(self.active_share * driving - self.passive_share * soil.K_px * front / factor)
            length = bottom - top
            moment += force * length + (2 * pressures[0] + pressures[1]) * length**2 / 6
            force += (pressures[0] + pressures[1]) * length / 2
        return force, moment

    def reversal(self, toe: float, gradient: float, factor: float) -> float:
        """How much the net pressure at the toe rises when the passive and active sides change places."""
        soil, (behind, front, _water) = self.stratum(toe), self.stresses(toe, gradient)
        return (soil.K_px / factor - soil.K_ax) * (behind + front)


@dataclass(frozen=True, slots=True)
class Mechanism:
    """Rotation about the `anchor`; with none, about a pivot, or with the pressures `reversed` near the toe.

    `toe` gives the depth that the water flows round, for a depth analysed.
    """

    ground: Ground
    factor: float
    toe: Callable[[float], float]
    anchor: float | None = None
    reversed: bool = False

    def unbalanced(self, end: float) -> float:
        """The moment left to overturn a wall that is analysed down to `end`."""
        gradient = self.ground.gradient(self.toe(end))
        force, moment = self.ground.resultant(end, gradient, self.factor)
        if self.anchor is not None:
            return force * (end - self.anchor) - moment
        if not self.reversed:
            return moment
        rise = self.ground.reversal(end, gradient, self.factor)
        return moment + 2 * min(force, 0.0) ** 2 / (3 * rise) if rise > 0 else math.inf

    def reversal_height(self, end: float) -> float:
        """The height of the triangle of reversed pressure that balances the forces."""
        gradient = self.ground.gradient(self.toe(end))
        force, _moment = self.ground.resultant(end, gradient, self.factor)
        return -2 * force / self.ground.reversal(end, gradient, self.factor)

    def least_depth(self) -> float | None:
        """The first depth below the excavation at which the moments balance, if there is one within reach."""
        height = self.ground.height
        trials = {height * (1 + step / _STEPS) for step in range(REACH * _STEPS + 1)}
        trials |= {each.top for each in self.ground.strata if height < each.top < height * (1 + REACH)}
        for low, high in pairwise(sorted(trials)):
            if self.unbalanced(high) <= 0:
                for _halving in range(_HALVINGS):
                    middle = (low + high) / 2
                    low, high = (middle, high) if self.unbalanced(middle) > 0 else (low, middle)
                return high - height
        return None
