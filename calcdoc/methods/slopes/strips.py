"""Divides a section into vertical strips, in each of which every boundary is straight and none crosses another.

The division depends only on what the section is, not on how it was drawn: a vertex on a straight line, a boundary
between equal soils and a line that is hidden above the ground or under the floor leave no trace.
"""

from __future__ import annotations

from bisect import bisect_right
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from calcdoc.methods.slopes.section import Array, Line, Point, Section

NOISE = 1e-9  # of the section's width: lengths under this are rounding error


class Straight(NamedTuple):
    """A line across a strip, by its levels at the two sides."""

    left: float
    right: float

    @property
    def middle(self) -> float:
        return (self.left + self.right) / 2


class Band(NamedTuple):
    top: Straight
    soil: int
    wet: bool


@dataclass(frozen=True)
class Strip:
    left: float
    right: float
    bands: tuple[Band, ...]  # from the ground down; the last has no bottom
    water: Straight | None


def strips(section: Section) -> list[Strip]:
    left, right = section.ground[0][0], section.ground[-1][0]
    noise = NOISE * (right - left)
    load_ends = [x for load in section.strip_loads for x in load.x]
    sides = [left]
    for x in sorted([*_corners(section, left, right), *load_ends]):
        if sides[-1] + noise < x < right - noise:
            sides.append(x)
    found: list[Strip] = []
    for start, end in pairwise([*sides, right]):
        strip = _strip(section, start, end, noise)
        at_load = any(abs(x - start) <= noise for x in load_ends)
        joined = _joined(found[-1], strip, noise) if found and not at_load else None
        if joined:
            found[-1] = joined
        else:
            found.append(strip)
    return found


def _corners(section: Section, left: float, right: float) -> list[float]:
    """x of every vertex, and of every crossing of two lines."""
    lines = [layer.top for layer in section.layers]
    lines += [section.water.line] if section.water else []
    lines += [[(left, section.floor)]] if section.floor is not None else []
    paths = [[(min(left, line[0][0]), line[0][1]), *line, (max(right, line[-1][0]), line[-1][1])] for line in lines]
    paths += [[*zone.outline, zone.outline[0]] for zone in section.zones]
    found = [x for path in paths for x, _y in path]
    pieces = [np.array([(*a, *b) for a, b in pairwise(path)], dtype=float) for path in paths]
    for index, first in enumerate(pieces):
        for second in pieces[:index]:
            found += _crossings(first, second).tolist()
    return found


def _crossings(first: Array, second: Array) -> Array:
    x, y, dx, dy = first[:, :1], first[:, 1:2], first[:, 2:3] - first[:, :1], first[:, 3:] - first[:, 1:2]
    u, v, du, dv = second[:, 0], second[:, 1], second[:, 2] - second[:, 0], second[:, 3] - second[:, 1]
    with np.errstate(all="ignore"):
        along_first = ((u - x) * dv - (v - y) * du) / (dx * dv - dy * du)
        along_second = ((u - x) * dy - (v - y) * dx) / (dx * dv - dy * du)
        meet = (along_first > 0) & (along_first < 1) & (along_second > 0) & (along_second < 1)
        return np.asarray((x + along_first * dx)[meet])


def _through(a: Point, b: Point, left: float, right: float) -> Straight:
    slope = (b[1] - a[1]) / (b[0] - a[0])
    return Straight(a[1] + slope * (left - a[0]), a[1] + slope * (right - a[0]))


def _across(line: Line, left: float, right: float) -> Straight:
    after = bisect_right(line, (left + right) / 2, key=lambda point: point[0])
    if 0 < after < len(line):
        return _through(line[after - 1], line[after], left, right)
    level = line[-1 if after else 0][1]
    return Straight(level, level)


def _strip(section: Section, left: float, right: float, noise: float) -> Strip:
    middle, soils = (left + right) / 2, section.soils
    tops = [_across(layer.top, left, right) for layer in section.layers]
    outlines = [
        [
            _through(a, b, left, right)
            for a, b in pairwise([*zone.outline, zone.outline[0]])
            if (a[0] < middle) != (b[0] < middle)
        ]
        for zone in section.zones
    ]
    lowest = -np.inf if section.floor is None else section.floor + noise
    water = _across(section.water.line, left, right) if section.water else None
    if water and water.middle <= lowest:
        water = None

    def soil_at(y: float) -> int:
        zones = [k for k, sides in enumerate(outlines) if sum(side.middle > y for side in sides) % 2]
        if zones:
            return len(tops) + zones[-1]
        layer = max(k for k, top in enumerate(tops) if top.middle > y)
        while layer and soils[layer] == soils[layer - 1]:
            layer -= 1
        return layer

    lines = [*tops[1:], *(side for sides in outlines for side in sides), *([water] if water else [])]
    buried = sorted((line for line in lines if lowest < line.middle < tops[0].middle), key=lambda line: -line.middle)
    bands: list[Band] = []
    for top in [tops[0], *buried]:
        under = top.middle - noise
        band = Band(top, soil_at(under), water is not None and water.middle > under)
        if not bands or band[1:] != bands[-1][1:]:
            bands.append(band)
    return Strip(left, right, tuple(bands), water)


def _joined(first: Strip, second: Strip, noise: float) -> Strip | None:
    """The two as one, if nothing happens where they meet."""
    if [band[1:] for band in first.bands] != [band[1:] for band in second.bands]:
        return None
    if (first.water is None) != (second.water is None):
        return None
    pairs = [(a.top, b.top) for a, b in zip(first.bands, second.bands, strict=True)]
    water = None
    if first.water and second.water:
        pairs.append((first.water, second.water))
        water = Straight(first.water.left, second.water.right)
        ground = first.bands[0].top.left, second.bands[0].top.right
        ponded = water.left - ground[0], water.right - ground[1]
        if min(ponded) < -noise and max(ponded) > noise:
            return None
    part = (first.right - first.left) / (second.right - first.left)
    for a, b in pairs:
        level = a.left + part * (b.right - a.left)
        if max(abs(level - a.right), abs(level - b.left)) > noise:
            return None
    bands = (band._replace(top=Straight(a.left, b.right)) for band, (a, b) in zip(first.bands, pairs, strict=False))
    return replace(first, right=second.right, bands=tuple(bands), water=water)
