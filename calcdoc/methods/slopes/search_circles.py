"""The search for circles: a sweep of the whole section, then many local descents side by side.

A circle is its two ends on the ground and the half-angle θ of its arc. Arcs with the same ends lie one inside
another, so the ground, the floor, a wall and the least depth each bound θ, and every trial keeps within those bounds.
A row of `trials` is s of the exit, s of the entry, and θ as a fraction of its range.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from calcdoc.methods.slopes.search_ground import Random
from calcdoc.methods.slopes.search_judge import Judge, best_of_kinds, distinct
from calcdoc.methods.slopes.section import Array, Indices, Mask
from calcdoc.methods.slopes.slicing import enclosed
from calcdoc.methods.slopes.strata import pieces
from calcdoc.methods.slopes.surfaces import Arcs

_FLATTEST = 0.004  # θ, at which the radius is 125 chords
_BATCH = 4000
# For each stage: the best circles that go on, how unlike they must be, the kinds of circle whose best goes on too,
# the trials of each in a round, and the rounds.
_STAGES = ((18, 0.2, 22, 10, 6), (8, 0.08, 8, 16, 7), (3, 0.02, 1, 24, 11))
_MOVED = np.array([(1, 1, 1)] * 3 + [(0, 1, 1)] * 2 + [(1, 0, 1), (1, 1, 0), (1, 0, 0), (0, 1, 0), (0, 0, 1)])


class Circles(NamedTuple):
    trials: Array
    keys: Array  # the ends and the sag, by which circles are told apart
    values: Array

    def take(self, rows: Indices) -> Circles:
        return Circles(*(each[rows] for each in self))


class Chords:
    def __init__(self, xa: Array, ya: Array, xb: Array, yb: Array) -> None:
        self.xa, self.ya, self.xb, self.yb = xa, ya, xb, yb
        self.x, self.y, self.half = (xa + xb) / 2, (ya + yb) / 2, np.hypot(xb - xa, yb - ya) / 2
        self.nx, self.ny = (ya - yb) / (2 * self.half), (xb - xa) / (2 * self.half)  # towards the centre

    def through(self, points: Array) -> Array:
        """θ of the arc through each point: negative above the chord, and NaN beyond its ends."""
        x, y = points.T
        ax, ay, bx, by = x - self.xa, y - self.ya, self.xb - x, self.yb - y
        return np.where((ax >= 0) & (bx >= 0), np.arctan2(ax * by - ay * bx, ax * bx + ay * by), np.nan)

    def tangent(self, segments: Array) -> Array:
        """θ of the arc that rests on each segment, or NaN."""
        x1, y1, x2, y2 = segments.T
        length = np.hypot(x2 - x1, y2 - y1)
        ux, uy = (y1 - y2) / length, (x2 - x1) / length
        height, cosine = (self.x - x1) * ux + (self.y - y1) * uy, self.nx * ux + self.ny * uy
        root = np.sqrt(np.where(height > 0, height**2 - self.half**2 * (1 - cosine**2) + 1e-12 * height**2, np.nan))
        offset = (self.half**2 - height**2) / (height * cosine + root)
        at = self.x + offset * self.nx - np.hypot(self.half, offset) * ux
        slack = 1e-5 * self.half
        rests = (at >= np.maximum(x1, self.xa) - slack) & (at <= np.minimum(x2, self.xb) + slack)
        return np.where(rests, np.arctan2(self.half, offset), np.nan)

    def first_touch(self, segments: Array) -> Array:
        every = np.hstack([self.tangent(segments), self.through(segments.reshape(-1, 2))])
        return np.asarray(np.fmin.reduce(every, axis=1, initial=np.inf, keepdims=True))


class CircleSearch:
    def __init__(self, judge: Judge, composite: bool) -> None:
        self.judge, self.ground, self.strata = judge, judge.ground, judge.strata
        self.random = Random(0)
        strata, floor = self.strata, self.strata.section.floor
        self.floor = floor if composite else None
        self.bottom = np.array([] if floor is None or composite else [0, floor, strata.width, floor]).reshape(-1, 4)
        self.beneath = enclosed(strata)
        tips = [(row.x, row.tip - 1e-5 * strata.width) for row in strata.section.piles]
        self.corners = np.unique(np.vstack([strata.soil_boundaries.reshape(-1, 2), *tips]), axis=0)

    def run(self, count: int, effort: float) -> tuple[Circles, Circles]:
        """The weakest circles, and a variety of weak ones."""
        trials = self.ground.spread(count, self.random)
        trials[:, 2] = np.clip(1.16 * trials[:, 2] - 0.08, 0, 1)
        resting = self.random.rand(len(trials)) < 0.4
        batches = [slice(start, start + _BATCH) for start in range(0, len(trials), _BATCH)]
        scored = [self.scored(trials[batch], resting[batch]) for batch in batches]
        self.judge.keep(self.arcs(scored[0].trials)[0], scored[0].values, 150)
        stages = [Circles(*map(np.concatenate, zip(*scored, strict=True)))]
        steps = np.full(len(trials), 0.15)
        for best, apart, kinds, each, rounds in _STAGES:
            found = stages[-1]
            rows = np.union1d(
                distinct(found.keys, found.values, max(round(best * effort), 2), apart),
                best_of_kinds(self._kinds(found), found.values, round(kinds * effort)),
            )
            stages.append(found.take(rows))
            steps = np.maximum(steps[rows], apart / 2)
            drift = np.zeros((len(rows), 3))
            for _round in range(rounds if len(rows) else 0):
                steps = self._descend(stages[-1], steps, drift, each)
        return stages[-1], stages[1]

    def _kinds(self, circles: Circles) -> Array:
        """By size, depth and load: a broad family, such as skins of sand, must not crowd out a narrow one."""
        ends = self.ground.at(circles.trials[:, :2])[0]
        loaded = self.ground.least_depth(ends[:, 0], ends[:, 1]) > self.ground.depths[0]
        size = (circles.keys[:, 1] - circles.keys[:, 0]) / self.ground.height
        deep = circles.keys[:, 2] / self.ground.height > 0.2 * size
        return np.column_stack([np.floor(np.log2(size) + 0.123), deep, loaded])

    def _descend(self, found: Circles, steps: Array, drift: Array, each: int) -> Array:
        """Moves each circle to the best of its trials, and returns the size of the next step.

        Some trials go on in the way that the descent has been going, its `drift`, which follows a narrow valley.
        """
        random, count = self.random, len(steps)
        size = steps[:, None, None] * np.exp(random.uniform(-1, 1, (count, each, 1)))
        # Leaving some of the three alone lets a descent follow a corner of the ground, or a bound on θ.
        moved = _MOVED[random.randint(len(_MOVED), size=(count, each))]
        onward = random.uniform(0.3, 2, (count, each // 4, 1)) * drift[:, None]
        span = (found.trials[:, 1] - found.trials[:, 0])[:, None, None]
        moves = size * moved * random.standard_normal((count, each, 3))
        scale = np.concatenate([span, span, np.ones_like(span)], axis=2)
        going = drift.any(axis=1)
        moves[going, : each // 4] = (0.2 * moves[:, : each // 4] + onward)[going]
        trials = found.trials[:, None] + moves * scale
        reach = size * span * (random.rand(count, each, 2) < 0.25)
        trials[..., :2] = self.ground.within(self.ground.snapped(trials[..., :2], reach))
        trials[..., 2] = np.clip(trials[..., 2], 0, 1)
        tried = self.scored(trials.reshape(-1, 3), random.rand(count * each) < 0.4, 0.1 + 2 * np.repeat(steps, each))
        column = tried.values.reshape(count, each).argmin(axis=1)
        best = np.arange(count) * each + column
        better = tried.values[best] < found.values - 1e-9
        drift *= 0.7
        drift[better] += ((tried.trials[best] - found.trials) / scale[:, 0])[better]
        for kept, new in zip(found, tried, strict=True):
            kept[better] = new[best[better]]
        taken = np.abs(moves[np.arange(count), column]).max(axis=1)
        return np.where(better, np.sqrt(steps * np.clip(taken, steps / 3, 0.3)), steps * 0.45)

    def scored(self, trials: Array, resting: Mask, reach: Array | float = 1.0) -> Circles:
        arcs, possible, trials, sag = self.arcs(trials, resting, reach)
        return Circles(trials, np.column_stack([trials[:, :2], 2 * sag]), self.judge(arcs, possible))

    def arcs(
        self, trials: Array, resting: Mask | None = None, reach: Array | float = 1.0
    ) -> tuple[Arcs, Indices, Array, Array]:
        """Those that are `resting` move to touch the nearest boundary between soils, or to clear a pile's tip."""
        chords = Chords(*self.ground.at(trials[:, :1]), *self.ground.at(trials[:, 1:2]))
        low, high = self._bounds(chords, trials)
        part = trials[:, 2:]
        if resting is not None and len(self.corners):
            touches = np.hstack([chords.tangent(self.strata.soil_boundaries), chords.through(self.corners)])
            parts = (touches - low) / (high - low)
            gaps = np.where((parts >= 0) & (parts <= 1), np.abs(parts - part), np.inf)
            nearest = np.take_along_axis(parts, gaps.argmin(axis=1, keepdims=True), axis=1)
            part = np.where((resting & (gaps.min(axis=1) < reach))[:, None], nearest, part)
        theta = low + part * (high - low)
        offset = chords.half / np.tan(theta)
        circle = chords.x + offset * chords.nx, chords.y + offset * chords.ny, chords.half / np.sin(theta)
        arcs = Arcs(chords.xa, chords.xb, np.zeros(theta.shape, dtype=bool), *circle, self.floor)
        possible = np.flatnonzero((low <= high) & (chords.xb > chords.xa + self.strata.noise))
        return arcs, possible, np.hstack([trials[:, :2], part]), chords.half * np.tan(theta / 2)

    def _bounds(self, chords: Chords, trials: Array) -> tuple[Array, Array]:
        ground, noise = self.ground, self.strata.noise
        between = (ground.s > trials[:, :1] + noise) & (ground.s < trials[:, 1:2] - noise)
        lows = [np.where(between, chords.through(self.strata.ground), np.nan), chords.through(self.beneath)]
        least = ground.least_depth(chords.xa, chords.xb)
        for depth in np.unique(least):
            deep = chords.first_touch(pieces(self.strata.ground - [0, depth]))
            lows.append(np.where(least == depth, deep, np.nan))
        low = np.fmax.reduce(np.hstack(lows), axis=1, initial=_FLATTEST, keepdims=True)
        high = np.arcsin(np.clip(chords.ny, -1, 1))  # the centre is level with the higher end
        if len(self.bottom):
            high = np.fmin(high, chords.tangent(self.bottom))
        return low, high
