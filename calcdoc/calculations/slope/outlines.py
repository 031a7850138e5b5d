"""The polygons of a section's soils, and the true boundaries between them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise

from calcdoc.engine.figure import Point
from calcdoc.methods.slopes.section import Section
from calcdoc.methods.slopes.strata import regions


def bodies(section: Section, bottom: float) -> Iterator[tuple[int, list[Point]]]:
    """Each soil's trapezoids, joined into polygons where they meet."""
    strips: list[tuple[int, list[Point], list[Point]]] = []
    for soil, corners in sorted(regions(section, bottom), key=lambda region: min(region[1])):
        low_left, high_left, low_right, high_right = sorted((round(x, 3) + 0.0, round(y, 3) + 0.0) for x, y in corners)
        for other, lower, upper in strips:
            touches = max(lower[-1], low_left) < min(upper[-1], high_left) and lower[-1][0] == low_left[0]
            if other == soil and (touches or (lower[-1], upper[-1]) == (low_left, high_left)):
                lower += [low_left, low_right][lower[-1] == low_left :]
                upper += [high_left, high_right][upper[-1] == high_left :]
                break
        else:
            strips.append((soil, [low_left, low_right], [high_left, high_right]))
    return ((soil, [*lower, *reversed(upper)]) for soil, lower, upper in strips)


def boundaries(outline: Sequence[Point], kin: Sequence[Sequence[Point]]) -> list[list[Point]]:
    """A polygon's sides, less the vertical seams that it shares with its `kin`, the other polygons of its soil."""
    seams = [sorted(side) for other in kin for side in pairwise([*other, other[0]]) if side[0][0] == side[1][0]]
    lines: list[list[Point]] = []
    for start, end in pairwise([*outline, outline[0]]):
        shared = [(low[1], high[1]) for low, high in seams if low[0] == start[0] == end[0]]
        cuts = {(start[0], y) for seam in shared for y in seam if min(start[1], end[1]) < y < max(start[1], end[1])}
        for first, second in pairwise([start, *sorted(cuts, reverse=start > end), end]):
            if first != second and not any(low < (first[1] + second[1]) / 2 < high for low, high in shared):
                lines.append([*lines.pop(), second] if lines and lines[-1][-1] == first else [first, second])
    return lines
