"""Finds each label a place that no other label has, as near to its point and as clear of lines as it can."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count

from calcdoc.engine.figure import Point, Side
from calcdoc.render.boxes import Box
from calcdoc.render.drawing.geometry import Rectangle, Segment

_DIRECTIONS: dict[Side, Point] = {"left": (-1, 0), "right": (1, 0), "above": (0, -1), "below": (0, 1), "centre": (0, 0)}
_COMPASS = ((1, 0), (-1, 0), (0, -1), (0, 1), (1, -1), (1, 1), (-1, -1), (-1, 1))
_GAP, _STEP = 1.8, 6.0
# Costs, in points of distance: a label would rather move this far than cross a line or change sides.
_CROSSING, _TURNING = 22.0, 6.0
LEADER_FROM = 5.0


@dataclass(frozen=True, slots=True)
class Wish:
    """Where a label would like to be. An `upright` one reads up the page."""

    box: Box
    at: Point
    side: Side
    upright: bool = False

    def rectangle(self, direction: Point, distance: float) -> Rectangle:
        width, height = self.box.width, self.box.height + self.box.depth
        width, height = (height, width) if self.upright else (width, height)
        x = self.at[0] + direction[0] * (distance + width / 2)
        y = self.at[1] + direction[1] * (distance + height / 2)
        return Rectangle(x - width / 2, y - height / 2, x + width / 2, y + height / 2)


def _candidates(wish: Wish, ring: int) -> Iterator[tuple[float, Rectangle]]:
    preferred = _DIRECTIONS[wish.side]
    if wish.side == "centre" and not ring:
        yield 0.0, wish.rectangle(preferred, 0)
    for direction in _COMPASS:
        cost = ring * _STEP + _TURNING * math.dist(direction, preferred)
        yield cost, wish.rectangle(direction, _GAP + ring * _STEP)


def placed(wishes: Sequence[Wish], lines: Sequence[Segment]) -> list[Rectangle]:
    """A rectangle for each label. The earlier ones choose first."""
    taken: list[Rectangle] = []
    for wish in wishes:
        best: tuple[float, Rectangle] | None = None
        for ring in count():
            if best and best[0] <= ring * _STEP:
                break
            for cost, rectangle in _candidates(wish, ring):
                if (best and best[0] <= cost) or any(rectangle.grown(1.2).overlaps(other) for other in taken):
                    continue
                cost += _CROSSING * sum(map(rectangle.grown(0.6).is_crossed_by, lines))
                if not best or cost < best[0]:
                    best = cost, rectangle
        assert best is not None
        taken.append(best[1])
    return taken
