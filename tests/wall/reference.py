"""A second calculation of the cantilever wall, which shares no code and no closed form with the product.

Weights come from clipped polygons, thrusts from integrating the pressure, and coefficients from trial wedges.
It follows the choices that a note lists under "Basis and assumptions". Inputs are plain numbers in kN, m and degrees.
"""

from itertools import pairwise
from math import atan, cos, degrees, exp, pi, radians, sin, sqrt, tan
from types import SimpleNamespace
from typing import NamedTuple

from tests.support import wedge


class Force(NamedTuple):
    """Components, and their moments about the toe."""

    kind: str
    down: float = 0.0
    across: float = 0.0
    restoring: float = 0.0
    overturning: float = 0.0


def clipped(polygon, level, keep):
    """The part of a polygon above (`keep` = 1) or below (-1) a level."""
    points = []
    for (x1, y1), (x2, y2) in pairwise([*polygon, *polygon[:1]]):
        if keep * (y1 - level) >= 0:
            points.append((x1, y1))
        if (y1 - level) * (y2 - level) < 0:
            points.append((x1 + (x2 - x1) * (level - y1) / (y2 - y1), level))
    return points


def mass(polygon, unit_weight):
    """The weight of an anticlockwise polygon, and its first moments, by the shoelace formula."""
    edges = [(x1 * y2 - x2 * y1, x1 + x2, y1 + y2) for (x1, y1), (x2, y2) in pairwise([*polygon, *polygon[:1]])]
    return [
        unit_weight * sum(cross / 2 for cross, _x, _y in edges),
        unit_weight * sum(cross * x / 6 for cross, x, _y in edges),
        unit_weight * sum(cross * y / 6 for cross, _x, y in edges),
    ]


def samples(low, high):
    """Gauss points and their weights, exact for a cubic."""
    return [((low + high) / 2 + side * (high - low) / sqrt(12), (high - low) / 2) for side in (-1, 1)]


def total_active(phi, delta, beta, theta):
    """TBDY 2018 Eq. 16.24. In its second branch no wedge is in equilibrium, so that is the code's expression."""
    if beta <= phi - theta:
        return wedge.active(phi, delta, beta, theta)
    return cos(radians(phi - theta)) ** 2 / (cos(radians(theta)) * cos(radians(theta + delta)))


class Wall:
    def __init__(self, given):
        self.given, shape = given, SimpleNamespace(**given["geometry"])
        self.options, self.ground = given.get("options", {}), given["foundation"]
        self.water, self.front, self.quake = (given.get(key, {}) for key in ("water", "front", "seismic"))
        self.beta, self.q = given["backfill"].get("slope", 0), given["backfill"].get("surcharge", 0)
        self.gamma_w = self.water.get("unit_weight", 9.81)
        self.behind, self.before = max(0, self.water.get("level", 0)), self.water.get("front_level", 0)
        self.toe, self.t, self.H = shape.toe, shape.base_thickness, shape.height
        self.root = shape.toe + shape.stem_bottom
        self.B = self.root + shape.heel
        self.crest = shape.toe + shape.stem_top if getattr(shape, "battered_face", "") == "back" else self.root
        self.crest_front = self.crest - shape.stem_top
        self.top = self.H + (self.B - self.crest) * tan(radians(self.beta))
        self.relied_on = max(0, self.ground.get("depth", 0) - self.front.get("ignored_depth", 0.5))
        self.strips = list(self._strips())
        self.results = {}

    def _strips(self):
        """Slices of the fill, from the top, in each of which the soil and its wetness are the same."""
        layers, top, floor, stress = self.given["backfill"]["layers"], self.top, self.H, 0.0
        for layer in layers:
            floor = 0 if layer is layers[-1] else floor - layer["thickness"]
            levels = sorted({top, floor, min(top, max(floor, self.behind))}, reverse=True)
            for high, low in pairwise(levels):
                wet = high <= self.behind
                gamma = layer["saturated_unit_weight" if wet else "unit_weight"]
                strip = SimpleNamespace(high=high, low=low, wet=wet, gamma=gamma, layer=layer, stress=stress)
                strip.effective, strip.phi = gamma - self.gamma_w * wet, layer["friction_angle"]
                is_coulomb = self.options.get("earth_pressure") == "coulomb"
                strip.delta = layer.get("wall_friction", 2 / 3 * strip.phi) if is_coulomb else self.beta
                stress += strip.effective * (high - low)
                yield strip
            top = floor

    def stress(self, strip, level):
        return strip.stress + strip.effective * (strip.high - level)

    def thrust(self, kind, pressure, low, high, angle, at=None):
        points = [(level, pressure(level) * width) for level, width in samples(low, high)]
        size = sum(force for _level, force in points)
        moment = sum(force * (level if at is None else at) for level, force in points)
        down = size * sin(radians(angle)) * self.options.get("vertical_thrust", True)
        return Force(kind, down, size * cos(radians(angle)), down * self.B, moment * cos(radians(angle)))

    def weight(self):
        B, t, H, toe = self.B, self.t, self.H, self.toe
        concrete = [(0, 0), (B, 0), (B, t), (self.root, t), (self.crest, H), (self.crest_front, H), (toe, t), (0, t)]
        fill = [(self.root, t), (B, t), (B, self.top), (self.crest, H)]
        parts = [mass(concrete, self.given.get("concrete", {}).get("unit_weight", 24))]
        parts += [mass(clipped(clipped(fill, each.low, 1), each.high, -1), each.gamma) for each in self.strips]
        if self.toe_cover > t:
            parts.append(
                mass([(0, t), (toe, t), (toe, self.toe_cover), (0, self.toe_cover)], self.front["unit_weight"])
            )
        return [sum(column) for column in zip(*parts, strict=True)]

    @property
    def toe_cover(self):
        return max(self.t, self.relied_on if self.front.get("weight_on_toe") else 0)

    def water_forces(self):
        forces = [self.thrust("water", lambda y: self.gamma_w * (self.behind - y), 0, self.behind, 0)]
        forces.append(self.thrust("water", lambda y: self.gamma_w * (y - self.before), 0, self.before, 0))
        for x, width in samples(0, self.B):
            uplift = self.gamma_w * (self.before + (self.behind - self.before) * x / self.B) * width
            forces.append(Force("water", down=-uplift, overturning=uplift * x))
        pond = self.gamma_w * self.toe * max(0, self.before - self.toe_cover)
        return [*forces, Force("weight", down=pond, restoring=pond * self.toe / 2)]

    def static_thrusts(self):
        is_cohesive = any(strip.layer.get("cohesion") for strip in self.strips)
        forces, tip = [], self.top
        for strip in self.strips:
            K = strip.layer.get("Ka") or wedge.active(strip.phi, strip.delta, self.beta)
            relief = 2 * strip.layer.get("cohesion", 0) * sqrt(K)

            def pressure(level, strip=strip, K=K, relief=relief):
                return K * (self.stress(strip, level) + self.q) - relief

            low, high = strip.low, strip.high
            for _ in range(60):
                low, high = ((low + high) / 2, high) if pressure((low + high) / 2) > 0 else (low, (low + high) / 2)
            if abs(tip - strip.high) < 1e-9:
                tip = low
            forces.append(
                self.thrust("joint" if is_cohesive and self.q else "earth", pressure, strip.low, low, strip.delta)
            )
            if not is_cohesive:
                for kind, sign in (("earth", -1), ("surcharge", 1)):
                    part = self.thrust(kind, lambda _y, K=K, sign=sign: sign * K * self.q, strip.low, low, strip.delta)
                    forces.append(part)
        if self.options.get("water_in_crack", True):
            forces.append(self.thrust("water", lambda y: self.gamma_w * (self.top - y), tip, self.top, 0))
        return forces

    def seismic_thrusts(self, kh, fv):
        forces, is_pervious = [], self.water.get("permeability") == "pervious"
        at = None if self.quake.get("increment_at") == "static" else self.top / 2
        for strip in self.strips:
            shaken = strip.layer["unit_weight"] if is_pervious else strip.gamma
            theta = degrees(atan(shaken / strip.effective * kh / fv))
            delta = min(strip.delta, 2 / 3 * strip.phi)
            still = wedge.active(strip.phi, delta, self.beta)
            added = total_active(strip.phi, delta, self.beta, theta) * fv - still
            for K, height in ((max(still, strip.layer.get("Ka", 0)), None), (added, at)):

                def pressure(level, strip=strip, K=K):
                    return K * (self.stress(strip, level) + self.q)

                forces.append(self.thrust("earth", pressure, strip.low, strip.high, delta, height))
        for depth in (self.behind * is_pervious, self.before):
            # Eq. 16.19, integrated over the root of the depth, in which it is a polynomial.
            for start, end in pairwise(sqrt(depth) * step / 40 for step in range(41)):
                for root, width in samples(start, end):
                    force = 7 / 8 * 0.4 * self.quake["SDS"] * self.gamma_w * root * sqrt(depth) * 2 * root * width
                    forces.append(Force("water", across=force, overturning=force * (depth - root**2)))
        return forces

    def passive(self, kh=None, fv=1):
        if not self.front.get("passive"):
            return 0
        gamma = self.front["unit_weight"] - self.gamma_w * bool(self.before)
        theta = degrees(atan(self.front["unit_weight"] / gamma * (kh or 0) / fv))
        K = wedge.passive(self.front["friction_angle"], theta=theta)
        bond = 2 * self.front.get("cohesion", 0) * sqrt(K) if kh is None else 0
        return sum((K * fv * gamma * depth + bond) * width for depth, width in samples(0, self.relied_on))

    def heel_surcharge(self, kh=0, fv=1):
        size = self.q * (self.B - self.crest)
        centre = (self.B + self.crest) / 2, (self.H + self.top) / 2
        return Force("surcharge", fv * size, kh * size, fv * size * centre[0], kh * size * centre[1])

    def body(self, kh=0, fv=1):
        weight, about_toe, about_base = self.weight()
        return [Force("weight", fv * weight, kh * weight, fv * about_toe, kh * about_base), *self.water_forces()]

    def calculated(self):
        """Results by name, for every situation."""
        static = [*self.body(), *self.static_thrusts()]
        self.situation("static", static, self.heel_surcharge(), self.passive())
        if self.options.get("factored", bool(self.quake)):
            factors = {"permanent": 1.4, "favourable": 0.9, "surcharge": 1.6, "earth": 1.6, "water": 1.4}
            factors |= self.given.get("load_factors", {})
            factors["joint"] = max(factors["earth"], factors["surcharge"])

            def factored(force, weight):
                return Force(force.kind, *(part * factors.get(force.kind, factors[weight]) for part in force[1:]))

            self.situation("factored_min", [factored(each, "favourable") for each in static], None, self.passive())
            if "friction_angle" in self.ground or "undrained_strength" in self.ground:
                heavy = [factored(each, "permanent") for each in (self.heel_surcharge(), *static)]
                self.situation("factored_max", heavy[1:], heavy[0], 0)
        if self.quake:
            kh = 0.4 * self.quake["SDS"] / self.quake["r"]
            for name, fv in (("seismic_plus", 1 + kh / 2), ("seismic_minus", 1 - kh / 2)):
                forces = [*self.body(kh, fv), *self.seismic_thrusts(kh, fv)]
                self.situation(name, forces, self.heel_surcharge(kh, fv), self.passive(kh, fv))
        return self.results

    def situation(self, name, forces, surcharge, passive):
        if surcharge and surcharge.down and self.options.get("surcharge_on_heel"):
            forces, surcharge = [*forces, surcharge], None
        found = self.resultant(name, forces)
        if found["N"] > 0 and name != "factored_max":
            found |= self.stability(name, SimpleNamespace(**found), passive)
        self.results |= {f"{name}.{key}": value for key, value in found.items()}
        if found["N"] > 0 and surcharge and surcharge.down:
            again = self.resultant(name, [*forces, surcharge])
            kept = again.keys() - {"T", "M_o", "eccentricity_utilisation"}
            self.results |= {f"{name}.surcharged.{key}": again[key] for key in kept}

    def resultant(self, name, forces):
        N, T, M_r, M_o = (sum(column) for column in list(zip(*forces, strict=True))[1:])
        found = {"N": N, "T": T, "M_r": M_r, "M_o": M_o}
        if N <= 0:
            return found
        found["e"] = self.B / 2 - (M_r - M_o) / N
        if not name.startswith("factored"):
            found["eccentricity_utilisation"] = abs(found["e"]) / (self.B / (6 if name == "static" else 4))
        edge = self.B / 2 - abs(found["e"])
        if edge > 0:
            if not name.startswith("factored"):
                bending = N * abs(found["e"]) / (self.B**2 / 6)
                is_whole = bending <= N / self.B
                found["q_max"] = N / self.B + bending if is_whole else N / (3 * edge / 2)
                found["q_min"] = max(0, N / self.B - bending)
                if "allowable_pressure" in self.ground:
                    found["pressure_utilisation"] = found["q_max"] / self.ground["allowable_pressure"]
            found |= self.bearing(N, T, 2 * edge, 3 if name == "static" else 1.4)
        return found

    def stability(self, name, on, passive):
        contact = min(self.B, max(0, 3 * (self.B / 2 - abs(on.e))))
        friction = on.N * self.ground["base_friction"] + (name == "static") * self.ground.get("adhesion", 0) * contact
        if "undrained_strength" in self.ground:
            friction = min(friction, self.ground["undrained_strength"] * contact)
        if name == "static":
            ratios = {"FS_sliding": (friction + passive / 2, on.T), "FS_overturning": (on.M_r, on.M_o)}
        else:
            resistance = friction / 1.1 + 0.3 * passive / 1.4
            ratios = {"sliding_utilisation": (on.T, resistance), "overturning_utilisation": (on.M_o, on.M_r / 1.3)}
        return {key: top / bottom for key, (top, bottom) in ratios.items() if min(top, bottom) > 1e-9}

    def bearing(self, N, T, width, factor):
        ground, capacities = self.ground, {}
        if "unit_weight" not in ground:
            return {}
        is_counted = self.front.get("passive") or self.front.get("weight_on_toe")
        depth = self.relied_on if is_counted else ground["depth"]
        overburden = (self.front or ground)["unit_weight"] * depth - self.gamma_w * min(depth, self.before)
        if phi := radians(ground.get("friction_angle", 0)):
            c, drowned = ground.get("cohesion", 0), min(1, max(0, 1 + self.water.get("level", -1e9) / self.B))
            N_q = exp(pi * tan(phi)) * (1 + sin(phi)) / (1 - sin(phi))
            N_gamma = 2 * (N_q + (1 if self.options.get("bearing_factors") == "vesic" else -1)) * tan(phi)
            tilt = max(0, 1 - T / (N + width * c / tan(phi)))
            # Caquot's corresponding states: cohesion acts as an all-round pressure c·cot φ.
            attraction = c / tan(phi)
            capacities["bearing"] = (overburden + attraction) * N_q * tilt**2 - attraction
            capacities["bearing"] += (ground["unit_weight"] - self.gamma_w * drowned) * width * N_gamma * tilt**3 / 2
        if (strength := ground.get("undrained_strength")) and width * strength >= T:
            inclination = (1 + sqrt(1 - T / (width * strength))) / 2
            capacities["bearing_undrained"] = (pi + 2) * strength * inclination + overburden
        return {f"{key}_utilisation": factor * N / width / each for key, each in capacities.items() if each > 1e-9}
