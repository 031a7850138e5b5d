"""Bars in a section, each with its mark."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from calcdoc.calculations.concrete.schedule import Mark
from calcdoc.engine import digits, figure
from calcdoc.engine.figure import Label, Line, Point, Shape, Side
from calcdoc.engine.text import Amount, Maths, joined

_OUTWARDS: dict[Side, Point] = {"left": (-1, 0), "right": (1, 0), "above": (0, 1), "below": (0, -1)}


@dataclass(frozen=True, slots=True)
class Placed:
    """A mark's path. For bars along the wall, each pair of points is the two ends of a row of them.

    Its label stands on one `side`, `at` a share of the longest leg.
    """

    mark: Mark
    path: tuple[Point, ...]
    side: Side
    at: float = 0.5


def _between(start: Point, end: Point, share: float) -> Point:
    return start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share


def _row(start: Point, end: Point, spacing: float) -> list[Point]:
    length = math.dist(start, end)
    count = max(1, math.floor(length / spacing))
    return [
        _between(start, end, min(1.0, 0.5 + (step - count / 2) * spacing / (length or 1))) for step in range(count + 1)
    ]


def shapes(placed: Sequence[Placed], size: float) -> Iterator[Shape]:
    """`size` is that of the whole section, which sets the length of the leaders."""
    for number, each in enumerate(placed, 1):
        mark, path = each.mark, each.path
        if mark.along:
            rows = [_row(*ends, mark.bars.spacing.to("m")) for ends in zip(path[::2], path[1::2], strict=True)]
            yield from (figure.Mark(point, "dot") for row in rows for point in row)
            target = rows[0][round(each.at * (len(rows[0]) - 1))]
        else:
            yield Line(path)
            target = _between(*max(pairwise(path), key=lambda leg: math.dist(*leg)), each.at)
        across, up = _OUTWARDS[each.side]
        end = target[0] + across * 0.07 * size, target[1] + up * 0.05 * size
        yield Line((target, end), "thin")
        lines = [joined(f"({number}) ", mark.bars.stated)]
        if not mark.along:
            lines.append(joined(Maths("L"), " = ", Amount(digits.dimension(mark.length.value), "m")))
        yield Label(end, tuple(lines), each.side)
