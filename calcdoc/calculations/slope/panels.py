"""Makes a panel from shapes in a section's own coordinates, which may be those of a map grid."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from calcdoc.engine.figure import Area, Dimension, Key, Line, Panel, Point, Shape
from calcdoc.engine.text import Words

# A drawing further from the origin than so many times its own size would lose its digits on the paper.
_FAR = 3


def panel(shapes: Sequence[Shape], legend: Sequence[Key] = (), title: Sequence[Words] = ()) -> list[Panel]:
    points = [point for shape in shapes if isinstance(shape, Area | Line) for point in shape.points]
    xs, ys = zip(*points, strict=True)
    size = max(max(xs) - min(xs), max(ys) - min(ys))
    left, bottom = (round(least, 3) if abs(least) > _FAR * size else 0 for least in (min(xs), min(ys)))

    def at(point: Point) -> Point:
        return round(point[0] - left, 6) + 0.0, round(point[1] - bottom, 6) + 0.0

    def moved(shape: Shape) -> Shape:
        if isinstance(shape, Area | Line):
            return replace(shape, points=tuple(map(at, shape.points)))
        if isinstance(shape, Dimension):
            return replace(shape, start=at(shape.start), end=at(shape.end))
        return replace(shape, at=at(shape.at))

    return [Panel(tuple(map(moved, shapes)), tuple(title), tuple(legend))]
