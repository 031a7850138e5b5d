"""The critical circle of a simple slope in uniform soil, by the friction circle. With no friction it is exact.

The toe is the origin, and the face rises towards +x. Lengths are in m, stresses in kPa and angles in radians.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

_LEAST, _GREATEST = 1e-4, 1e4
_TRIALS = (0.02, 0.1, 0.2, 0.35, 0.5, 0.7, 0.95)
# How far from the face a circle may end, in depths from the crest to the floor.
_REACH = 3.0


class Circle(NamedTuple):
    """`exit` is the distance up the face from the toe, or minus the distance in front of it."""

    x: float
    y: float
    radius: float
    exit: float
    safety: float


def balanced(moment: float, across: float, along: float, cohesion: float, arm: float, R: float, tan: float) -> float:
    """The F at which the cohesion along a chord and a reaction tangent to the friction circle hold a moment.

    `across` and `along` are the load square to the chord and down it.
    """
    from scipy.optimize import brentq

    def surplus(F: float) -> float:
        reaction = math.hypot(across, along - cohesion / F)
        return cohesion / F * arm + reaction * R * tan / math.hypot(F, tan) - moment

    return float(brentq(surplus, _LEAST, _GREATEST)) if surplus(_LEAST) > 0 > surplus(_GREATEST) else math.inf


def _segment(R: float, chord: float) -> float:
    half = math.asin(min(chord / (2 * R), 1))
    return R * R * (half - math.sin(half) * math.cos(half))


@dataclass(frozen=True, slots=True)
class Slope:
    height: float
    angle: float
    floor_depth: float
    unit_weight: float
    cohesion: float
    friction_angle: float
    ru: float = 0.0

    def trial(self, exit: float, behind: float, depth: float) -> Circle:
        """The circle that enters `behind` the crest. A `depth` of 1 touches the floor, or enters vertically."""
        H, crest = self.height, self.height / math.tan(self.angle)
        x_A, y_A = (exit * math.cos(self.angle), exit * math.sin(self.angle)) if exit > 0 else (exit, 0.0)
        x_B, x_T = crest + behind, max(x_A, 0.0)
        length, chord = math.hypot(x_B - x_A, H - y_A), math.atan2(H - y_A, x_B - x_A)
        drop = math.sin(chord) + 2 * (y_A + self.floor_depth) / length
        on_floor = math.atan2(drop, math.cos(chord)) + math.acos(min(1 / math.hypot(drop, math.cos(chord)), 1))
        half = depth * min(on_floor, math.pi / 2 - chord)
        if half < 1e-4:
            return Circle(0, 0, 0, exit, math.inf)
        R = length / (2 * math.sin(half))
        x, y = x_A + R * math.sin(half - chord), y_A + R * math.cos(half - chord)
        if exit < 0 and math.hypot(x, y) > R:
            return Circle(x, y, R, exit, math.inf)
        top, toe = behind * (H - y_A) / 2, min(x_A, 0.0) * H / 2
        moment = length**3 * math.sin(chord) / 12 + top * ((x_T + crest + x_B) / 3 - x) + toe * ((x_A + x_B) / 3 - x)
        out = 0.0
        if self.ru:
            y_1, y_2 = (y - math.sqrt(max(R * R - (each - x) ** 2, 0)) for each in (x_T, crest))
            under_face = (y_A - y_1 + H - y_2) * (crest - x_T) / 2 + _segment(R, math.hypot(crest - x_T, y_2 - y_1))
            out = self.ru * under_face * math.tan(self.angle)
        down, cohesion = (1 - self.ru) * (_segment(R, length) + top + toe), self.cohesion * length / self.unit_weight
        arm, tan = 2 * R * R * half / length, math.tan(self.friction_angle)
        across, along = down * math.cos(chord) - out * math.sin(chord), down * math.sin(chord) + out * math.cos(chord)
        return Circle(x, y, R, exit, balanced(moment, across, along, cohesion, arm, R, tan))

    def critical(self) -> Circle:
        """The worst of the circles that leave at the toe, in front of it, and on the face."""
        reach = _REACH * (self.height + self.floor_depth)
        toe = self._least(0.0, reach)
        others = (self._least(span, reach) for span in (-reach, 0.9 * self.height / math.sin(self.angle)))
        other = min(others, key=lambda each: each.safety)
        return other if other.safety < toe.safety * (1 - 1e-6) else toe

    def _least(self, span: float, reach: float) -> Circle:
        from scipy.optimize import minimize

        def circle(shares: Sequence[float]) -> Circle:
            # Squared sines keep each share between 0 and 1, and make a minimum on a bound a smooth one.
            behind, depth, *exit = (math.sin(each) ** 2 for each in shares)
            return self.trial(span * sum(exit), reach * behind**2, depth)

        def safety(shares: Sequence[float]) -> float:
            return min(circle(shares).safety, _GREATEST)

        angles = [math.asin(math.sqrt(each)) for each in _TRIALS]
        start = min(product(angles, repeat=3 if span else 2), key=safety)
        found = minimize(safety, start, method="Nelder-Mead", options={"xatol": 1e-7, "fatol": 1e-12, "maxiter": 800})
        return circle(found.x)
