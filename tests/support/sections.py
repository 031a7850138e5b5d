"""Sections for the slope solver: a plain one, random ones, and the same ones drawn in other ways."""

import math
import random
from dataclasses import replace
from itertools import pairwise

import numpy as np

from calcdoc.methods.slopes.problem import Circle, Polyline
from calcdoc.methods.slopes.section import Crack, Layer, LineLoad, Section, Soil, StripLoad, Water

GROUND = ((0, 25), (30, 25), (50, 35), (90, 35))
FEATURES = ("bench", "vertical", "layers", "seam", "sand", "clay", "water", "pond", "ru", "loads", "floor", "crack")


def soil(c, phi, gamma=20, **more):
    return Soil(gamma, c, math.radians(phi), **more)


def uniform(c=10, phi=25, ground=GROUND, **more):
    return Section([Layer(ground, soil(c, phi))], **more)


def level(line, x):
    return float(np.interp(x, *zip(*line, strict=True)))


def random_section(seed, *features):
    """It rises to the right from a toe at (0, 0). With no features named, it draws some of its own."""
    draw = random.Random(seed)
    features = features or [each for each in FEATURES if draw.random() < (0.12 if each == "vertical" else 0.3)]
    H = draw.uniform(5, 30)
    ground = _ground(draw, H, features)
    (left, _), (crest, _), (right, _) = ground[0], ground[-2], ground[-1]

    def across(part, tilt=0.06):
        slope = draw.uniform(-tilt / 3, tilt)
        return [(left, part * H + slope * left), (right, part * H + slope * right)]

    def drained():
        ru = draw.uniform(0.05, 0.3) if "ru" in features else 0
        weights = {"gamma": draw.uniform(17, 20), "saturated_unit_weight": draw.uniform(20, 22)}
        return soil(H * draw.uniform(0.3, 2), draw.uniform(15, 35), ru=ru, **weights)

    layers = [Layer(ground, soil(0, draw.uniform(32, 42)) if "sand" in features else drained())]
    if "layers" in features or "sand" in features:
        layers.append(Layer(across(draw.uniform(0.2, 0.8)), drained()))
    if "seam" in features:
        top, thickness = across(draw.uniform(-0.4, 0.5), 0.15), H * draw.uniform(0.01, 0.06)
        layers.append(Layer(top, soil(H * draw.uniform(0, 0.2), draw.uniform(8, 16))))
        layers.append(Layer([(x, y - thickness) for x, y in top], drained()))
    if "clay" in features:
        clay = soil(H * draw.uniform(2.5, 5), 0, 17, drained=False, cohesion_gradient=draw.choice([0, 1.5]))
        layers.append(Layer(across(draw.uniform(-0.6, 0), 0.02), clay))
    section = Section(layers, floor=-H * draw.uniform(0.1, 1.2) if {"floor", "clay"} & set(features) else None)
    if "water" in features or "pond" in features:
        low = H * (draw.uniform(0.1, 0.5) if "pond" in features else draw.uniform(-0.2, 0))
        shore = next(
            (a[0] + (b[0] - a[0]) * (low - a[1]) / (b[1] - a[1]) for a, b in pairwise(ground) if a[1] < low < b[1]), 0
        )
        high = low + H * draw.uniform(0, 0.3)
        section = replace(section, water=Water([(left, low), (shore, low), (crest + H, high), (right, high)]))
    if "loads" in features:
        start = crest + H * draw.uniform(0, 0.5)
        pressures = H * draw.uniform(1, 4), H * draw.uniform(1, 4)
        strip = StripLoad((start, start + H * draw.uniform(0.3, 1)), pressures, draw.uniform(-0.2, 0.2), 0.5)
        line = LineLoad(crest + H * draw.uniform(-0.2, 0.8), H * H * draw.uniform(0.1, 0.6), draw.uniform(-0.2, 0.2))
        section = replace(section, strip_loads=[strip], line_loads=[line])
    if "crack" in features:
        depth = H * draw.uniform(0.05, 0.2)
        section = replace(section, crack=Crack(depth, draw.choice([0, depth / 2, depth])))
    return section


def _ground(draw, H, features):
    faces = draw.choice([2, 3]) if "bench" in features else 1
    shares = [draw.uniform(0.5, 1.5) for _ in range(faces)]
    upright = draw.randrange(faces) if "vertical" in features else None
    points, x, y = [(-H * draw.uniform(2, 5), 0.0)], 0.0, 0.0
    for face, share in enumerate(shares):
        points.append((x, y))
        rise = H * share / sum(shares)
        x, y = x + (0 if face == upright else rise * draw.uniform(0.8, 3)), y + rise
        points.append((x, y))
        x += H * draw.uniform(0.15, 1)
    return [*points, (x + H * draw.uniform(2.5, 5), y)]


def moved(thing, sense=1, dx=0.0, dy=0.0, scale=1.0, weight=1.0):
    """A section or a surface, mirrored by a `sense` of -1, shifted, and in other units of length and unit weight."""
    stress = scale * weight

    def X(x):
        return sense * scale * x + dx

    def line(points):
        return [(X(x), scale * y + dy) for x, y in points][::sense]

    def material(s):
        wet = s.saturated_unit_weight and s.saturated_unit_weight * weight
        strength = {"cohesion": s.cohesion * stress, "cohesion_gradient": s.cohesion_gradient * weight}
        return replace(
            s, unit_weight=s.unit_weight * weight, saturated_unit_weight=wet, datum=scale * s.datum + dy, **strength
        )

    if isinstance(thing, Circle):
        return Circle(X(thing.x), scale * thing.y + dy, scale * thing.radius, thing.composite)
    if isinstance(thing, Polyline):
        return Polyline(line(thing.points))
    strips = [
        StripLoad(
            tuple(map(X, each.x))[::sense],
            tuple(stress * q for q in each.pressure)[::sense],
            sense * each.inclination,
            each.inertia,
        )
        for each in thing.strip_loads
    ]
    return Section(
        layers=[Layer(line(each.top), material(each.soil)) for each in thing.layers],
        floor=None if thing.floor is None else scale * thing.floor + dy,
        water=thing.water and replace(thing.water, line=line(thing.water.line)),
        crack=thing.crack and Crack(scale * thing.crack.depth, scale * thing.crack.water_depth),
        strip_loads=strips,
        line_loads=[
            LineLoad(X(each.x), each.force * stress * scale, sense * each.inclination, each.inertia)
            for each in thing.line_loads
        ],
        water_unit_weight=thing.water_unit_weight * weight,
    )


def with_vertices(section):
    """One more on every segment of every line."""

    def line(points):
        between = [
            (0.63 * a[0] + 0.37 * b[0], 0.63 * a[1] + 0.37 * b[1]) if a[0] < b[0] else a for a, b in pairwise(points)
        ]
        return list(dict.fromkeys([*(p for pair in zip(points, between, strict=False) for p in pair), points[-1]]))

    water = section.water and replace(section.water, line=line(section.water.line))
    return replace(section, layers=[replace(each, top=line(each.top)) for each in section.layers], water=water)


def with_split_layers(section):
    """Each soil as two layers."""
    (left, low), (right, high) = section.ground[0], section.ground[-1]
    layers = []
    for each in section.layers:
        drop = 0.13 * (high - low)
        under = [(left, level(each.top, left) - drop), (right, level(each.top, left) - drop)]
        lower = (
            [(x, min(y, level(each.top, x) - drop / 2)) for x, y in under] if layers else [(left, low), (right, high)]
        )
        layers += [each, Layer(lower, each.soil)]
    return replace(section, layers=layers)
