"""What one failed wall says about the walls that have not been tried.

A failed check's utilisation is carried to other walls along its slopes, and lowered by a doubt that grows with the
distance. A wall is ruled out only if the check still fails. No dimension is taken to be always helpful.
"""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from calcdoc.calculations.sizing.grid import Point, Points
from calcdoc.engine.text import Words

Numbers = NDArray[np.float64]
# The share by which a slope may be wrong nearby, and how much more for each reach of distance.
_SLOPE_DOUBT, _CURVE_DOUBT = 0.15, 0.5
# A check may curve even where it has no slope: by this share of its utilisation, at one reach.
_FLAT_DOUBT = 0.05
# The same for a stepped check, from the first step on. Its slopes may be jumps, so no rise is relied on.
_STEPPED_DOUBT = 0.7
# Stands for the utilisation of a failed check that has none, such as equilibrium.
_UNMEASURED = 1000.0


@dataclass(frozen=True, slots=True)
class Trial:
    """How one wall fared: the utilisations by check, the titles of the failed checks, or why it was refused."""

    utilisations: Mapping[str, float] = field(default_factory=dict)
    failed: Mapping[str, Words] = field(default_factory=dict)
    refusal: Words = ""

    @property
    def passes(self) -> bool:
        return not (self.failed or self.refusal)

    def utilisation(self, check: str) -> float:
        return self.utilisations.get(check, _UNMEASURED)

    @property
    def shortfall(self) -> float:
        """How far the wall is from passing. Every failed check counts, so that a hopeless one hides no other."""
        if self.refusal:
            return math.inf
        return sum(1 + 1e-9 - 1 / max(self.utilisation(check), 1) for check in self.failed)


@dataclass(frozen=True, slots=True, eq=False)
class Estimate:
    """One check at one wall, with its change for a step in each dimension. `caution` multiplies the doubt."""

    check: str
    at: Point
    utilisation: float
    slopes: Numbers
    reach: Numbers
    is_stepped: bool = False
    caution: float = 1.0

    def likely(self, points: Points) -> Numbers:
        return np.asarray(self.utilisation + (points - np.array(self.at, float)) @ self.slopes)

    def rules_out(self, points: Points) -> NDArray[np.bool_]:
        steps = points - np.array(self.at, float)
        distance = np.sqrt((steps * steps) @ self.reach**-2)
        net, gross = steps @ self.slopes, np.abs(steps) @ np.abs(self.slopes)
        harm, help = (gross + net) / 2, (gross - net) / 2
        doubt = 1 + self.caution * (_SLOPE_DOUBT + _CURVE_DOUBT * distance)
        curve = self.caution * _FLAT_DOUBT * self.utilisation * distance**2
        if self.is_stepped:
            harm, curve = 0 * harm, self.caution * _STEPPED_DOUBT * self.utilisation * distance
        return np.asarray(self.utilisation + harm / doubt - help * doubt - curve > 1)
