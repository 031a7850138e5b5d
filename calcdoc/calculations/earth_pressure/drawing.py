"""The loaded face and the ground behind it. The heel is at the origin, and the fill is on the right."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence

from calcdoc.calculations.earth_pressure.outcome import Ground
from calcdoc.calculations.retaining.fill import Soil
from calcdoc.calculations.retaining.section_figure import Naming, Outline, layers, water_levels
from calcdoc.engine.figure import Arrow, Dimension, Label, Line, Panel, Point, Shape
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.methods.culmann import Fill


def wall_outline(height: float, alpha: float) -> Outline:
    """Only the back face counts; the rest is drawn to show which side is the wall. `alpha` is in radians."""
    crest = -height * math.tan(alpha)
    front = (min(0.0, crest) - 0.13 * height if alpha >= 0 else -0.13 * height, 0.0), (crest - 0.07 * height, height)
    return Outline(front, ((0.0, 0.0), (crest, height)), height)


def _outline(sheet: Sheet) -> Outline:
    return wall_outline(sheet["H"].value, sheet["alpha"].to("rad"))


def _surface(sheet: Sheet, ground: Ground, reach: float) -> list[Point]:
    """From the crest to `reach` behind it. Falling ground stops short of the base."""
    crest = _outline(sheet).crest
    fill = Fill(
        [(0.0, 0.0), *((x.value, y.value) for x, y in ground.profile)], math.tan(sheet["beta"].to("rad")), 0, 0, 0, 0
    )
    xs = [*(x for x, _y in fill.ground if x < reach), reach]
    return [(crest[0] + x, max(crest[1] + fill.level(x), 0.02 * crest[1])) for x in xs]


def sketch(sheet: Sheet, soils: list[Soil], ground: Ground) -> list[Shape]:
    """The wall with a strip of its fill, to stand beside the pressure diagrams."""
    outline = _outline(sheet)
    surface = _surface(sheet, ground, 0.3 * outline.plane + max(0.0, -outline.crest[0]))
    shapes = [
        shape
        for shape in layers(outline, soils, surface, Naming(by_symbol=True))
        if not isinstance(shape, Label | Dimension)
    ]
    return [*shapes, Line(tuple(surface)), outline.concrete, *_surcharge(sheet, surface, 4, None)]


def section(
    sheet: Sheet, soils: list[Soil], ground: Ground, loads: Sequence[Mapping[str, Value]], naming: Naming
) -> list[Panel]:
    outline = _outline(sheet)
    height, crest = outline.plane, outline.crest
    far = [x.value for x, _y in ground.profile] + [
        each["distance"].value + (each["width"].value if "width" in each else 0) for each in loads
    ]
    reach = min(max(1.1 * height + max(0.0, -crest[0]), 1.15 * max(far, default=0.0)), 4 * height)
    surface = _surface(sheet, ground, reach)
    right = surface[-1][0]
    shapes: list[Shape] = [*layers(outline, soils, surface, naming), Line(tuple(surface)), outline.concrete]
    shapes += [
        Line((outline.front[0], (right, 0.0)), "thin"),
        Dimension(outline.front[0], outline.front[1], naming.length(sheet["H"]), "left"),
    ]
    shapes += [*water_levels(sheet, outline, 0.0, right, naming), *_surcharge(sheet, surface, 12, naming)]
    if sheet["alpha"].value:
        shapes += [
            Line(((0.0, 0.0), (0.0, 0.5 * height)), "dashed"),
            Label((0.0, 0.5 * height), (naming(sheet["alpha"]),), "right"),
        ]
    if sheet["beta"].value:
        start = surface[-2]
        end = (start[0] + 0.5 * (right - start[0]), start[1])
        shapes += [Line((start, end), "dashed"), Label(end, (naming(sheet["beta"]),), "right")]
    for tier, given in enumerate(sorted(loads, key=lambda each: each["distance"].value), 1):
        shapes += _load(given, sheet, ground, reach, tier, naming)
    return [Panel(tuple(shapes))]


def _surcharge(sheet: Sheet, surface: list[Point], count: int, naming: Naming | None) -> Iterator[Shape]:
    fill = Fill(surface, 0, 0, 0, 0, 0)
    for index in range(1, count) if sheet["q"].value else ():
        x = surface[0][0] + (surface[-1][0] - surface[0][0]) * index / (count - 0.5)
        label = (naming(sheet["q"]),) if naming and index == count - 2 else ()
        yield Arrow((x, fill.level(x)), (0, -1), label, 3.5, heavy=False)


def _load(
    given: Mapping[str, Value], sheet: Sheet, ground: Ground, reach: float, tier: int, naming: Naming
) -> Iterator[Shape]:
    near, width = given["distance"].value, given["width"].value if "width" in given else 0.0
    points = [_surface(sheet, ground, min(near + width * share / 4, reach))[-1] for share in range(5 if width else 1)]
    for index, point in enumerate(points):
        label = (naming(given.get("force") or given["pressure"]),) if index == len(points) // 2 else ()
        yield Arrow(point, (0, -1), label, 7.0 if width else 11.0, heavy=not width)
    if 0 < near <= reach:
        crest = _outline(sheet).crest
        yield Dimension((crest[0], 0.0), (crest[0] + near, 0.0), naming.length(given["distance"]), "below", tier)
