"""The independent calculation, with local loads, a key and a shelf. Forces are summed point by point."""

from itertools import pairwise
from math import atan, cos, pi, radians, sqrt, tan

from tests.support import wedge
from tests.wall.reference import Force, Wall, clipped, mass, samples


def points(low, high, count=200):
    edges = [low + (high - low) * step / count for step in range(count + 1)]
    return [each for ends in pairwise(edges) for each in samples(*ends)]


def strip_thrust(pressure, near, far, height):
    """Twice Boussinesq's line load, 4 x² z/(π r⁴), summed down the wall and then across the strip."""
    force = moment = 0
    for x, width in points(near, far):
        share = 2 / pi * height**2 / (x**2 + height**2)
        deep = 2 / pi * x * (pi / 2 - atan(x / height) - x * height / (x**2 + height**2))
        force, moment = force + pressure * width * share, moment + pressure * width * (height * share - deep)
    return force, moment


def line_thrust(force, distance, height):
    m = max(0.4, distance / height)
    parts = [(1.28 * force * m**2 * n / (m**2 + n**2) ** 2 * width, n) for n, width in points(0, 1)]
    return sum(part for part, _n in parts), sum(part * (1 - n) * height for part, n in parts)


class Equipped(Wall):
    def __init__(self, given):
        super().__init__(given)
        self.key, self.shelf, self.loads = given.get("key"), given.get("shelf"), given.get("loads", [])
        self.end, self.growth = self.B, 1
        if self.shelf:
            self.underside = self.shelf["level"] - self.shelf["thickness"]
            self.tip = self.root + self.shelf["length"]
            self.end = max(self.B, self.tip)

    def weight(self):
        parts = [super().weight()]
        if self.shelf:
            slab = _box(self.root, self.tip, self.underside, self.shelf["level"])
            parts.append(mass(slab, self.given["concrete"]["unit_weight"]))
            for strip in self.strips:
                for polygon, sign in ((slab, -1), (_box(self.B, self.end, self.underside, self.H), 1)):
                    parts.append(mass(clipped(clipped(polygon, strip.low, 1), strip.high, -1), sign * strip.gamma))
        return [sum(column) for column in zip(*parts, strict=True)]

    def local(self):
        forces, shift = [], (self.end - self.crest) * (self.options.get("loads_from") != "wall")
        for load in self.loads:
            near = max(0, load["distance"] - shift)
            if load["type"] == "line":
                force, moment = line_thrust(load["force"], near, self.H)
            else:
                force, moment = strip_thrust(load["pressure"], near, near + load["width"], self.H)
            forces.append(Force("surcharge", across=force, overturning=moment))
        return forces

    def heel_surcharge(self, kh=0, fv=1):
        width = self.end - self.crest
        parts = [(self.q * width, width / 2)]
        for load in (each for each in self.loads if each["distance"] < width):
            far = min(width, load["distance"] + load.get("width", 0))
            parts.append(
                (load.get("force") or load["pressure"] * (far - load["distance"]), (load["distance"] + far) / 2)
            )
        size, moment = sum(part for part, _x in parts), sum(part * (self.crest + x) for part, x in parts)
        return Force("surcharge", fv * size, kh * size, fv * moment, kh * size * (self.H + self.top) / 2)

    def coefficient(self, strip):
        return strip.layer.get("Ka") or wedge.active(strip.phi, strip.delta, self.beta)

    def relief(self):
        if self.end == self.B:
            return []
        below = [strip for strip in self.strips if strip.low < self.underside]
        phi, carried = radians(min(strip.phi for strip in below)), self.stress(below[0], self.underside)
        whole, none = (self.underside - (self.end - self.B) * tan(angle) for angle in (phi, pi / 4 + phi / 2))
        forces = []
        for strip in below:
            top, K = min(strip.high, self.underside), self.coefficient(strip)

            def pressure(level, K=K):
                return -K * carried * min(1, max(0, (level - none) / (whole - none)))

            levels = sorted({strip.low, top, *(min(top, max(strip.low, each)) for each in (whole, none))})
            forces += [self.thrust("earth", pressure, *ends, strip.delta) for ends in pairwise(levels)]
        return forces

    def static_thrusts(self):
        return [*super().static_thrusts(), *self.local(), *self.relief()]

    def seismic_thrusts(self, kh, fv):
        forces = super().seismic_thrusts(kh, fv)
        angles = [cos(radians(min(strip.delta, 2 / 3 * strip.phi))) for strip in self.strips for _part in "sd"]
        sizes = [force.across / angle for force, angle in zip(forces, angles, strict=False)]
        self.growth = max(1, sum(sizes) / sum(sizes[::2]))
        return forces + [Force(each.kind, *(self.growth * part for part in each[1:])) for each in self.local()]

    def stability(self, name, on, passive):
        found = super().stability(name, on, passive)
        if not self.key:
            return found
        found = {key: value for key, value in found.items() if "sliding" not in key}
        return found | ({"FS_sliding": self._keyed(on)} if name == "static" else {})

    def _keyed(self, on):
        """The static factor of safety against sliding, down to the tip of the key."""
        depth, last, ground, front = self.key["depth"], self.strips[-1], self.ground, self.front
        K = self.coefficient(last) * cos(radians(last.delta))
        driving = on.T + sum(K * (self.stress(last, y) + self.q) * width for y, width in samples(-depth, 0))
        driving += (
            sum(each.across for each in self.local()) / self.H + self.gamma_w * (self.behind - self.before)
        ) * depth
        is_wet = self.before or self.water.get("level", -1e9) > -depth
        gamma, K_p = front["unit_weight"] - self.gamma_w * bool(is_wet), wedge.passive(front["friction_angle"])
        bond, strength = 2 * front.get("cohesion", 0) * sqrt(K_p), ground.get("undrained_strength")

        def over(top, bottom, K, bond):
            return sum((K * gamma * z + bond) * width for z, width in samples(top, bottom))

        ends = self.relied_on, self.relied_on + depth
        passive = over(0, ends[0], K_p, bond) + min(over(*ends, K_p, bond), over(*ends, 1, 2 * (strength or 1e9)))
        contact, friction = min(self.B, max(0, 3 * (self.B / 2 - abs(on.e)))), on.N * ground["base_friction"]
        if contact and "friction_angle" in ground:
            start = 0 if on.e > 0 else self.B - contact
            slope = 12 * (on.e + start + contact / 2 - self.B / 2) / contact**2
            stop = min(max(self.key.get("position", self.toe), start), start + contact)
            ahead = sum(on.N / contact * (1 + slope * (start + contact / 2 - x)) * w for x, w in samples(start, stop))
            friction += ahead * (tan(radians(ground["friction_angle"])) - ground["base_friction"])
        friction += ground.get("adhesion", 0) * contact
        return (min(friction, strength * contact if strength else friction) + passive / 2) / driving


def _box(left, right, low, high):
    return [(left, low), (right, low), (right, high), (left, high)]
