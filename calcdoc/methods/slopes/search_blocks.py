"""The polylines from which a search starts: bowls, and blocks that slide on each boundary between two wedges."""

from __future__ import annotations

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from calcdoc.methods.slopes.search_ground import Ground, Random
from calcdoc.methods.slopes.section import Array, Section

POINTS = 6
_PASSIVE, _ACTIVE = (math.radians(5), math.radians(50)), (math.radians(35), math.radians(79))


class Starts(NamedTuple):
    ends: Array  # s of the exit and of the entry
    x: Array
    y: Array


def starts(ground: Ground, count: int, random: Random) -> list[Starts]:
    """Bowls, and then the blocks on each track."""
    tracks, ends = _tracks(ground.strata.section), ground.spread(count, random)[:, :2]
    choice = random.randint(len(tracks) + 1, size=len(ends))
    found = [_bowls(ground, ends[choice == len(tracks)], random)]
    for index, track in enumerate(tracks):
        own = ends[choice == index]
        both = _between(ground, track, own, random), _upon(ground, track, own, random)
        found.append(Starts(*map(np.concatenate, zip(*both, strict=True))))
    return found


def _tracks(section: Section) -> list[Array]:
    tracks = [np.array(layer.top, dtype=float) for layer in section.layers[1:]]
    tracks += [underside(np.array(zone.outline, dtype=float)) for zone in section.zones]
    return tracks if section.floor is None else [*tracks, np.array([[0, section.floor]])]


def _bowls(ground: Ground, ends: Array, random: Random) -> Starts:
    (xa, ya), (xb, yb), along = ground.at(ends[:, :1]), ground.at(ends[:, 1:]), np.linspace(0, 1, POINTS)
    sag = 0.4 * (xb - xa) * random.rand(len(ends), 1) ** 2
    y = ya + (yb - ya) * along - sag * np.sin(np.pi * along ** random.uniform(0.7, 2, (len(ends), 1)))
    return Starts(ends, xa + (xb - xa) * along, y)


def _between(ground: Ground, track: Array, ends: Array, random: Random) -> Starts:
    """Wedges run down from the ends to the track."""
    (xa, xb), (ya, yb) = (each.T for each in ground.at(ends))
    passive, active = (np.tan(random.uniform(*angles, len(ends))) for angles in (_PASSIVE, _ACTIVE))
    first = xa + np.maximum((ya - np.interp(xa, *track.T)) / passive, 0.02 * (xb - xa))
    last = xb - np.maximum((yb - np.interp(xb, *track.T)) / active, 0.02 * (xb - xa))
    return _block(track, ends, first, np.maximum(last, first + 0.1 * (xb - xa)))


def _upon(ground: Ground, track: Array, ends: Array, random: Random) -> Starts:
    """Wedges run up from a stretch of the track, which may begin where it crops out and end at the foot of a crack."""
    strata, count = ground.strata, len(ends)
    x = np.union1d(np.linspace(0, strata.width, 500), [*ground.at(ground.marks)[0], *track[:, 0]])
    x = x[(x >= 0) & (x <= strata.width)]
    cover = strata.ground_at(x + strata.noise) - np.interp(x, *track.T)

    def onwards(start: Array, depth: float) -> Array:
        """The first place from `start` at which the track is as deep as that."""
        deep = cover >= depth - 1e3 * strata.noise
        entering = np.flatnonzero(deep[1:] & ~deep[:-1])
        part = np.clip((depth - cover[entering]) / np.diff(cover)[entering], 0, 1)
        places = np.append(x[entering] + part * np.diff(x)[entering], strata.width)
        reached = places[np.searchsorted(places[:-1], start)]
        return np.where(np.interp(start, x, cover) >= depth, start, reached)

    start, end = ground.at(ends)[0].T
    first = onwards(start, 0)
    last = np.minimum(first + end - start, strata.width)
    if crack := strata.section.crack:
        foot = onwards(first, 1.01 * crack.depth)
        last = np.where((foot > first) & (random.rand(count) < 0.25), foot, last)
    passive, active = np.pi - random.uniform(*_PASSIVE, count), random.uniform(*_ACTIVE, count)
    exit_, entry = (_reached(ground, at, np.interp(at, *track.T), up) for at, up in ((first, passive), (last, active)))
    first = np.maximum(first, ground.at(exit_)[0] + 0.02 * (last - first))
    made = np.isfinite(exit_ + entry)
    return _block(track, np.column_stack([exit_, entry])[made], first[made], last[made])


def _reached(ground: Ground, x: Array, y: Array, angle: Array) -> Array:
    """s where a ray from each point first meets the ground, or NaN."""
    cos, sin, nearest, s = np.cos(angle), np.sin(angle), np.full_like(x, np.inf), np.full_like(x, np.nan)
    for (x1, y1, s1), (x2, y2, s2) in pairwise(zip(ground.x, ground.y, ground.s, strict=True)):
        across = cos * (y2 - y1) - sin * (x2 - x1)
        distance = ((x1 - x) * (y2 - y1) - (y1 - y) * (x2 - x1)) / across
        part = ((x1 - x) * sin - (y1 - y) * cos) / across
        meets = (np.abs(part - 0.5) <= 0.5 + 1e-9) & (distance > -1e4 * ground.strata.noise) & (distance < nearest)
        nearest, s = np.where(meets, distance, nearest), np.where(meets, s1 + part * (s2 - s1), s)
    return s


def _block(track: Array, ends: Array, first: Array, last: Array) -> Starts:
    """Its inner points move to the track's own corners, where those are near."""
    length = (last - first)[:, None]
    inner = first[:, None] + length * np.linspace(0, 1, POINTS - 2)
    corners = track[:, 0]
    nearest = corners[np.searchsorted((corners[1:] + corners[:-1]) / 2, inner)]
    x = np.pad(np.where(np.abs(nearest - inner) < length / 6.5, nearest, inner), ((0, 0), (1, 1)))
    return Starts(ends, x, np.interp(x, *track.T))


def underside(points: Array) -> Array:
    """The lower half of their convex hull, from left to right."""
    hull: list[Array] = []
    for point in np.unique(points, axis=0):
        if hull and hull[-1][0] == point[0]:
            continue
        while len(hull) > 1 and np.linalg.det([hull[-1] - hull[-2], point - hull[-1]]) <= 0:
            hull.pop()
        hull.append(point)
    return np.array(hull).reshape(-1, 2)
