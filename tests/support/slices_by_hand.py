"""The methods of slices in plain loops, sharing no arithmetic with calcdoc, for a slope that slides towards −x.

Slices are thin and equal, with their soil and angle taken at mid-width. Every force is a vector at a point, each
slice's two equations of force are solved as they stand, and moments are taken about one point for the whole mass.
"""

import math
from dataclasses import dataclass
from itertools import pairwise

from scipy.optimize import brentq, fsolve

from calcdoc.methods.slopes.problem import Circle


@dataclass
class Slice:
    x: float  # the middle of the base
    y: float
    b: float
    alpha: float
    beta: float  # of the ground
    c: float
    tan_phi: float
    U: float
    forces: list  # (towards +x, upwards, x, y)


def at(line, x):
    for (x1, y1), (x2, y2) in pairwise(line):
        if x1 <= x < x2:
            return y1 + (y2 - y1) * (x - x1) / (x2 - x1)
    return line[0][1] if x < line[0][0] else line[-1][1]


def soil_at(section, x, y):
    return [layer.soil for layer in section.layers if at(layer.top, x) > y][-1]


def base_of(section, surface):
    if not isinstance(surface, Circle):
        return lambda x: at(surface.points, x)
    floor = section.floor if surface.composite else -math.inf
    return lambda x: max(surface.y - math.sqrt(max(surface.radius**2 - (x - surface.x) ** 2, 0)), floor)


def ends_of(section, surface, base):
    """The surface must cut out one mass only."""
    circular = isinstance(surface, Circle)
    left, right = (
        (surface.x - surface.radius, surface.x + surface.radius)
        if circular
        else (surface.points[0][0] - 1, surface.points[-1][0] + 1)
    )
    xs = [left + (right - left) * n / 2000 for n in range(2001)]

    def crossings(depth):
        def cover(x):
            return at(section.ground, x) - base(x) - depth - 1e-9

        return [brentq(cover, a, b) for a, b in pairwise(xs) if cover(a) * cover(b) < 0]

    return crossings(0)[0], crossings(section.crack.depth if section.crack else 0)[-1]


def slices_of(section, surface, kh, kv, count):
    base, gamma_w = base_of(section, surface), section.water_unit_weight
    left, right = ends_of(section, surface, base)
    b, slices = (right - left) / count, []
    for n in range(count):
        x = left + (n + 0.5) * b
        y, top = base(x), at(section.ground, x)
        water = at(section.water.line, x) if section.water else -math.inf
        levels = sorted({y, top, *(z for z in (water, *(at(each.top, x) for each in section.layers)) if y < z < top)})
        forces, W = [], 0
        for low, high in pairwise(levels):
            soil = soil_at(section, x, (low + high) / 2)
            weight = b * (high - low) * ((high <= water and soil.saturated_unit_weight) or soil.unit_weight)
            forces.append((-kh * weight, -(1 - kv) * weight, x, (low + high) / 2))
            W += weight
        rise = at(section.ground, x + b / 2 - 1e-7) - at(section.ground, x - b / 2 + 1e-7)
        if water > top:
            forces.append((gamma_w * (water - top) * rise, -gamma_w * (water - top) * b, x, top))
        forces += loads_on(section, x, b, kh, kv)
        soil, alpha = soil_at(section, x, y + 1e-7), math.atan((base(x + b / 2) - base(x - b / 2)) / b)
        u = max(gamma_w * (water - y), soil.ru * W / b) if soil.drained else 0
        c = soil.cohesion + soil.cohesion_gradient * max(soil.datum - y, 0)
        friction = math.tan(soil.friction_angle)
        slices.append(Slice(x, y, b, alpha, math.atan(rise / b), c, friction, u * b / math.cos(alpha), forces))
    if section.crack:
        foot = base(right)
        head = max(section.crack.water_depth, at(section.water.line, right) - foot if section.water else 0)
        slices[-1].forces.append((-gamma_w * head**2 / 2, 0, right, foot + head / 3))
    return slices, (left, base(left)), (right, base(right))


def loads_on(section, x, b, kh, kv):
    loads = [(each, each.force, each.x) for each in section.line_loads if x - b / 2 <= each.x < x + b / 2]
    for each in section.strip_loads:
        start, end = max(each.x[0], x - b / 2), min(each.x[1], x + b / 2)
        if end > start:
            middle = (start + end) / 2
            loads.append((each, at(list(zip(each.x, each.pressure, strict=True)), middle) * (end - start), middle))
    for load, size, where in loads:
        down = size * math.cos(load.inclination)
        across = size * math.sin(load.inclination) - kh * load.inertia * down
        yield across, -down * (1 - kv * load.inertia), where, at(section.ground, where)


def unbalanced(slices, F, tan_theta, pivot, sides=True):
    """The horizontal force on the last side, and the moment of all outside forces about `pivot`."""
    E = moment = 0
    for s, (before, after) in zip(slices, pairwise(tan_theta), strict=True):
        sin, cos, C, k = math.sin(s.alpha), math.cos(s.alpha), s.c * s.b / math.cos(s.alpha) / F, s.tan_phi / F
        fx, fy = sum(each[0] for each in s.forces), sum(each[1] for each in s.forces)
        known_x, known_y = fx + E - s.U * sin + C * cos, fy + E * before + s.U * cos + C * sin
        # known_x + N·(k·cos − sin) − E = 0 and known_y + N·(cos + k·sin) − E·after = 0
        N = (known_x * after - known_y) / (cos + k * sin - (k * cos - sin) * after)
        N = N if sides else fx * sin - fy * cos - s.U
        E = known_x + N * (k * cos - sin)
        normal, shear = N + s.U, C + k * N
        for px, py, x, y in [*s.forces, (shear * cos - normal * sin, shear * sin + normal * cos, s.x, s.y)]:
            moment += (x - pivot[0]) * py - (y - pivot[1]) * px
    return E, moment


def factor_of_safety(section, surface, method, kh=0.0, kv=0.0, count=400, near=1.5):
    """`near` is where the root is first looked for."""
    slices, toe, crest = slices_of(section, surface, kh, kv, count)
    pivot = (surface.x, surface.y) if isinstance(surface, Circle) else (toe[0], crest[1])
    flat = [0] * (count + 1)

    def root(tan_theta, which, sides=True):
        return brentq(lambda F: unbalanced(slices, F, tan_theta, pivot, sides)[which], near / 1.3, near * 1.3)

    if method in ("fellenius", "bishop"):
        return root(flat, 1, sides=method == "bishop")
    if method.startswith("janbu"):
        return root(flat, 0) * (janbu_correction(slices, toe, crest) if method == "janbu-corrected" else 1)
    if method == "corps":
        return root([(at(section.ground, crest[0]) - toe[1]) / (crest[0] - toe[0])] * (count + 1), 0)
    if method in ("corps-ground", "lowe-karafiath"):
        own = [s.beta if method == "corps-ground" else (s.alpha + s.beta) / 2 for s in slices]
        return root([math.tan((a + b) / 2) for a, b in pairwise([own[0], *own, own[-1]])], 0)

    def residuals(unknowns):
        F, lam = unknowns
        f = [1 if method == "spencer" else math.sin(math.pi * n / count) for n in range(count + 1)]
        return unbalanced(slices, F, [math.tan(lam * each) if method == "gle" else lam * each for each in f], pivot)

    (F, _lam), _info, status, message = fsolve(residuals, [near, 0.3], full_output=True, xtol=1e-7)
    assert status == 1, message
    return F


def janbu_correction(slices, toe, crest):
    L, dx, dy = math.dist(toe, crest), crest[0] - toe[0], crest[1] - toe[1]
    d = max(((s.x - toe[0]) * dy - (s.y - toe[1]) * dx) / L for s in slices)
    b_1 = 0.69 if not any(s.tan_phi for s in slices) else 0.5 if any(s.c for s in slices) else 0.31
    return 1 + b_1 * (d / L - 1.4 * (d / L) ** 2)
