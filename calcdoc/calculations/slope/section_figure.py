"""Draws a slope's section, or the part of it between two verticals: soils, water, loads and scales."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple, get_args

import numpy as np

from calcdoc.calculations.slope.model import Model
from calcdoc.calculations.slope.outlines import bodies, boundaries
from calcdoc.engine.digits import significant
from calcdoc.engine.figure import Area, Arrow, Fill, Key, Label, Line, Mark, Point, Shape, Stratum
from calcdoc.engine.text import Amount, _
from calcdoc.methods.slopes.section import Section

_STRATA: tuple[Fill, ...] = get_args(Stratum)
_MOST_TICKS = 9


class Window(NamedTuple):
    left: float
    right: float
    bottom: float

    @property
    def width(self) -> float:
        return self.right - self.left


def level(line: Sequence[Point], x: float) -> float:
    xs, ys = zip(*line, strict=True)
    return float(np.interp(x, xs, ys))


def whole(section: Section) -> Window:
    ground = section.ground
    lines = [*(each.top for each in section.layers), *(each.outline for each in section.zones)]
    levels = [y for line in lines for _x, y in line] + [row.tip for row in section.piles]
    room = max(0.3 * (max(levels) - min(levels)), 0.04 * (ground[-1][0] - ground[0][0]))
    return Window(ground[0][0], ground[-1][0], min(levels) - room if section.floor is None else section.floor)


def _cut(points: Sequence[Point], axis: int, limit: float, sense: int) -> list[Point]:
    """The part of a line on one side of a limit. Where it is beyond, it runs along the limit."""
    kept = [point for point in points[:1] if sense * (point[axis] - limit) >= 0]
    for start, end in pairwise(points):
        near, far = (sense * (point[axis] - limit) for point in (start, end))
        if near * far < 0:
            share = near / (near - far)
            kept.append((start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])))
        if far >= 0:
            kept.append(end)
    return kept


def within(points: Sequence[Point], window: Window, *, closed: bool = False) -> tuple[Point, ...]:
    for axis, limit, sense in ((0, window.left, 1), (0, window.right, -1), (1, window.bottom, 1)):
        points = _cut([*points, *points[:closed]], axis, limit, sense)
    return rounded(points)


def parts_within(points: Sequence[Point], window: Window) -> list[tuple[Point, ...]]:
    """The pieces of a line that show in a window."""
    parts: list[tuple[Point, ...]] = []
    for start, end in pairwise(within(points, window)):
        if max(start[1], end[1]) > window.bottom + 1e-3:
            parts.append((*parts.pop(), end) if parts and parts[-1][-1] == start else (start, end))
    return parts


def rounded(points: Sequence[Point] | np.ndarray) -> tuple[Point, ...]:
    return tuple((round(float(x), 3) + 0.0, round(float(y), 3) + 0.0) for x, y in points)


def draw(model: Model, window: Window, *, hatched: bool = True) -> tuple[list[Shape], list[Key]]:
    """The shapes, and the legend of those that appear."""
    section, shapes, keys = model.section, list[Shape](), dict[object, Key]()
    polygons, edges = sorted(bodies(section, window.bottom)), list[Shape]()
    for index, outline in polygons:
        material = model.materials[index]
        fill = material.fill or _STRATA[index % len(_STRATA)]
        if len(points := within(outline, window, closed=True)) > 2:
            shapes.append(Area(points, fill if hatched or material.rigid else "none", "none"))
            kin = [other for soil, other in polygons if soil == index and other is not outline]
            edges += (Line(part, "thin") for line in boundaries(outline, kin) for part in parts_within(line, window))
            if hatched:
                keys[material.title, fill] = Key(material.title, fill)
    shapes += edges
    if section.floor is not None and section.floor >= window.bottom:
        floor, under = section.floor, section.floor - 0.012 * window.width
        band = (window.left, floor), (window.right, floor), (window.right, under), (window.left, under)
        shapes += [Area(band, "ground", "none"), Line(band[:2])]
        keys["floor"] = Key(_("Rigid floor"), "ground")
        window = window._replace(bottom=under)
    if water := list(_water(section, window)):
        shapes += water
        keys["water"] = Key(_("Piezometric line"), stroke="water")
        if any(isinstance(shape, Area) for shape in water):
            keys["pond"] = Key(_("Standing water"), "water")
    shapes.append(Line(within(section.ground, window)))
    shapes += (shape for row in model.piles if window.left <= row.x <= window.right for shape in row.shapes())
    return [*shapes, *_loads(section, window), *_scales(model, window)], list(keys.values())


def _water(section: Section, window: Window) -> Iterator[Shape]:
    if not section.water:
        return
    given, ground = section.water.line, section.ground
    line = [(min(ground[0][0], given[0][0]), given[0][1]), *given, (max(ground[-1][0], given[-1][0]), given[-1][1])]
    if max(y for _x, y in line) <= window.bottom:
        return
    if section.water.ponded:
        yield from _ponds(within(line, window), within(ground, window))
    yield from (Line(part, "water") for part in parts_within(line, window))
    x = window.left + 0.93 * window.width
    if level(line, x) > window.bottom:
        yield Mark(rounded([(x, level(line, x))])[0], "water")


def _ponds(line: Sequence[Point], ground: Sequence[Point]) -> Iterator[Shape]:
    xs = sorted({x for x, _y in (*line, *ground)})
    for left, right in pairwise(xs):
        ends = left + 1e-6, right - 1e-6
        depths = _cut([(x, level(line, x) - level(ground, x)) for x in ends], 1, 1e-3, 1)
        if depths:
            bed = [(x, level(ground, x)) for x, _depth in depths]
            yield Area(rounded([*bed, *((x, level(line, x)) for x, _depth in reversed(depths))]), "water", "none")


def _loads(section: Section, window: Window) -> Iterator[Shape]:
    def arrow(x: float, inclination: float, length: float, *lines: Amount, heavy: bool = False) -> Arrow:
        direction = round(math.sin(inclination), 6), round(-math.cos(inclination), 6)
        return Arrow(rounded([(x, level(section.ground, x))])[0], direction, lines, round(length, 2), heavy)

    for strip in section.strip_loads:
        left, right = max(strip.x[0], window.left), min(strip.x[1], window.right)
        if left < right and (most := max(strip.pressure)):
            count = 2 * math.ceil(20 * (right - left) / window.width) + 1
            labelled = (count // 2,) if len(set(strip.pressure)) == 1 else (0, count - 1)
            for number, x in enumerate(np.linspace(left, right, count).tolist()):
                pressure = float(np.interp(x, strip.x, strip.pressure))
                label = [Amount(significant(pressure), "kPa")] if number in labelled else []
                yield arrow(x, strip.inclination, 1.5 + 3.5 * pressure / most, *label)
    for load in section.line_loads:
        if window.left <= load.x <= window.right:
            yield arrow(load.x, load.inclination, 10, Amount(significant(load.force), "kN/m"), heavy=True)


def _scales(model: Model, window: Window) -> Iterator[Shape]:
    """Ticks along the bottom and up the left side, in the unit of the coordinates."""
    size, tick = model.frame.size, 0.006 * window.width
    least = window.width / size / _MOST_TICKS
    decade = 10 ** math.floor(math.log10(least))
    step = next(each * decade for each in (1, 2, 5, 10) if each * decade >= least)
    top = max(y for _x, y in within(model.section.ground, window))

    def marks(low: float, high: float, step: float) -> Iterator[tuple[float, Amount]]:
        for count in range(math.ceil(low / size / step - 1e-9), math.floor(high / size / step + 1e-9) + 1):
            yield count * step * size, Amount(significant(round(count * step, 9), 10))

    yield Line(rounded([(window.left, top), (window.left, window.bottom), (window.right, window.bottom)]), "thin")
    for x, number in marks(window.left, window.right, step):
        yield Line(ends := rounded([(x, window.bottom), (x, window.bottom - tick)]), "thin")
        yield Label(ends[1], (number,), "below")
    for y, number in marks(window.bottom, top, step / 2):
        yield Line(ends := rounded([(window.left, y), (window.left - tick, y)]), "thin")
        yield Label(ends[1], (number,), "left")
