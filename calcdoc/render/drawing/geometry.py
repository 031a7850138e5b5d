"""Plane geometry on the paper, in points, with y down."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from calcdoc.engine.figure import Point

Segment = tuple[Point, Point]


class Rectangle(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    def grown(self, by: float) -> Rectangle:
        return Rectangle(self.left - by, self.top - by, self.right + by, self.bottom + by)

    def overlaps(self, other: Rectangle) -> bool:
        return (
            self.left < other.right and other.left < self.right and self.top < other.bottom and other.top < self.bottom
        )

    def nearest(self, point: Point) -> Point:
        return min(max(point[0], self.left), self.right), min(max(point[1], self.top), self.bottom)

    def is_crossed_by(self, segment: Segment) -> bool:
        (x0, y0), (x1, y1) = segment
        if (
            max(x0, x1) <= self.left
            or min(x0, x1) >= self.right
            or max(y0, y1) <= self.top
            or min(y0, y1) >= self.bottom
        ):
            return False
        sides = [(x1 - x0) * (y - y0) - (y1 - y0) * (x - x0) for x, y in self.corners]
        return min(sides) < 0 < max(sides)

    @property
    def corners(self) -> list[Point]:
        return [(self.left, self.top), (self.right, self.top), (self.right, self.bottom), (self.left, self.bottom)]


def bounds(points: Sequence[Point]) -> Rectangle:
    xs, ys = zip(*points, strict=True)
    return Rectangle(min(xs), min(ys), max(xs), max(ys))


def along(point: Point, direction: Point, distance: float) -> Point:
    length = math.hypot(*direction) or 1.0
    return point[0] + direction[0] / length * distance, point[1] + direction[1] / length * distance


def hatching(polygon: Sequence[Point], degrees: float, spacing: float) -> Iterator[Segment]:
    """Parallel lines, cut to a polygon."""
    cosine, sine = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    turned = [(x * cosine - y * sine, x * sine + y * cosine) for x, y in polygon]
    extent = bounds(turned)
    for index in range(math.ceil(extent.top / spacing), math.floor(extent.bottom / spacing) + 1):
        v = index * spacing + 1e-6
        crossings = sorted(
            u0 + (u1 - u0) * (v - v0) / (v1 - v0)
            for (u0, v0), (u1, v1) in zip(turned, [*turned[1:], turned[0]], strict=True)
            if (v0 <= v) != (v1 <= v)
        )
        for start, end in zip(crossings[::2], crossings[1::2], strict=True):
            yield (
                (start * cosine + v * sine, v * cosine - start * sine),
                (end * cosine + v * sine, v * cosine - end * sine),
            )
