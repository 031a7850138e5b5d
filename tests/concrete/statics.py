"""The loads on a wall's members, from its project file alone, and their effects by numerical integration."""

from itertools import pairwise
from math import atan, cos, degrees, radians, sin, sqrt, tan

import numpy as np

from tests.support import wedge
from tests.wall.reference import Wall, total_active

_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(24)


def effects(pressure, z, kinks=()):
    """The shear and the moment at z, from a pressure on the length before it."""
    V = M = 0.0
    for low, high in pairwise(sorted({0.0, z, *(kink for kink in kinks if 0 < kink < z)})):
        # In the root of the distance, so that Westergaard's parabola is integrated as well as a straight line.
        for root, weight in zip((_POINTS + 1) / 2, _WEIGHTS, strict=True):
            at = low + (high - low) * root**2
            force = pressure(at) * (high - low) * root * weight
            V, M = V + force, M + force * (z - at)
    return V, M


class Members(Wall):
    def __init__(self, given):
        super().__init__(given)
        self.gamma_c, self.height = given["concrete"]["unit_weight"], self.H - self.t
        self.above = self.strips[0].effective * (self.top - self.H)
        self.is_cohesive = any(strip.layer.get("cohesion") for strip in self.strips)
        self.kinks = [self.H - strip.low for strip in self.strips] + [self.H - self.before]
        self.crack = 0.0
        for strip in self.strips:
            strip.K = strip.layer.get("Ka") or wedge.active(strip.phi, strip.delta, self.beta)
            closed = 2 * strip.layer.get("cohesion", 0) / sqrt(strip.K) - self.q + self.above
            depth = self.H - strip.high + (closed - strip.stress) / strip.effective
            self.kinks.append(depth)
            if abs(self.crack - max(0, self.H - strip.high)) < 1e-9:
                self.crack = max(self.crack, min(depth, self.H - strip.low))

    def _at(self, z):
        strip = next(each for each in self.strips if self.H - z >= each.low)
        return strip, self.stress(strip, self.H - z) - self.above

    def water_on_stem(self, z):
        return self.gamma_w * (max(0, z - self.H + self.behind) - max(0, z - self.H + self.before))

    def static_on_stem(self, factors):
        def pressure(z):
            strip, stress = self._at(z)
            soil = strip.K * (factors["earth"] * stress + factors["surcharge"] * self.q)
            if self.is_cohesive:
                factor = factors["joint" if self.q else "earth"]
                soil = factor * max(0, strip.K * (stress + self.q) - 2 * strip.layer.get("cohesion", 0) * sqrt(strip.K))
            crack = self.gamma_w * z * (z < self.crack) * self.options.get("water_in_crack", True)
            return soil * cos(radians(strip.delta)) + factors["water"] * (self.water_on_stem(z) + crack)

        return pressure

    def seismic_on_stem(self, kh, fv):
        is_pervious, shape, uniform = self.water.get("permeability") == "pervious", self.given["geometry"], 0.0
        coefficients = {}
        for strip in self.strips:
            shaken = strip.layer["unit_weight"] if is_pervious else strip.gamma
            delta, theta = min(strip.delta, 2 / 3 * strip.phi), degrees(atan(shaken / strip.effective * kh / fv))
            still = wedge.active(strip.phi, delta, self.beta)
            added = (total_active(strip.phi, delta, self.beta, theta) * fv - still) * cos(radians(delta))
            coefficients[strip.low] = max(still, strip.layer.get("Ka", 0)) * cos(radians(delta))
            if self.quake["increment_at"] == "static":
                coefficients[strip.low] += added
            else:
                middle = self.stress(strip, (strip.high + strip.low) / 2) + self.q
                uniform += added * middle * (strip.high - strip.low) / self.top

        def pressure(z):
            strip, stress = self._at(z)
            thickness = shape["stem_top"] + (shape["stem_bottom"] - shape["stem_top"]) * z / self.height
            moving = sum(sqrt(max(0, z - self.H + depth) * depth) for depth in (self.behind * is_pervious, self.before))
            water = self.water_on_stem(z) + 7 / 8 * 0.4 * self.quake["SDS"] * self.gamma_w * moving
            return coefficients[strip.low] * (stress + self.q) + uniform + kh * self.gamma_c * thickness + water

        return pressure

    def column(self, x):
        """The weight of concrete and counted soil over a point of the base, outside the stem."""
        if x < self.toe:
            return self.gamma_c * self.t + self.front.get("unit_weight", 0) * (self.toe_cover - self.t)
        ground = self.H + (x - self.crest) * tan(radians(self.beta))
        return self.gamma_c * self.t + sum(
            each.gamma * max(0, min(each.high, ground) - max(each.low, self.t)) for each in self.strips
        )

    def uplift(self, x):
        return self.gamma_w * (self.before + (self.behind - self.before) * x / self.B)

    def base_pressure(self, N, at):
        """The straight-line pressure with no tension whose resultant is N at a distance from the toe; and its kink."""
        B, near = self.B, min(at, self.B - at)
        if near >= B / 3:
            return (lambda x: N / B + 12 * N * (at - B / 2) * (x - B / 2) / B**3), 0.0
        edge = 0 if at < B / 2 else B
        return (lambda x: 2 * N / (3 * near) * max(0, 1 - abs(x - edge) / (3 * near))), abs(edge - 3 * near)


def along_a_line_load(Q, x, H):
    m = max(0.4, x / H)
    return lambda z: Q / H * 1.28 * m**2 * (z / H) / (m**2 + (z / H) ** 2) ** 2


def along_a_strip_load(q, near, far):
    def pressure(z):
        spread = atan(far / z) - atan(near / z)
        return 2 * q / np.pi * (spread - sin(spread) * cos(2 * atan(near / z) + spread))

    return pressure
