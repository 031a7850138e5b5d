"""The search for polylines: blocks on each boundary and the weakest circles, reshaped with ever more points.

A surface is concave upwards, except where it follows a boundary. A row of `shapes` is a surface's points as (x, y),
but for its two ends, which are (s, 0).
"""

from __future__ import annotations

from itertools import combinations
from typing import NamedTuple

import numpy as np

from calcdoc.methods.slopes.search_blocks import Starts, starts, underside
from calcdoc.methods.slopes.search_ground import Random
from calcdoc.methods.slopes.search_judge import Judge, best_of_kinds, distinct
from calcdoc.methods.slopes.section import Array, Mask
from calcdoc.methods.slopes.slicing import enclosed
from calcdoc.methods.slopes.surfaces import Arcs, Chains

_STEEPEST_EXIT, _STEEPEST_ENTRY, _MOST_CONVEX = np.radians([-60, 80, 1])
_SEAM = 0.1  # a layer thinner than this, against the depth of the mass, is a seam
_BATCH = 2000
# For each stage: the best polylines that go on, the kinds of polyline whose best goes on too, the trials of each in a
# round, the rounds, and whether the points are doubled first.
_STAGES = ((16, 20, 16, 8, False), (7, 5, 24, 14, False), (4, 0, 40, 22, True), (2, 0, 60, 22, True))
_BLENDS = np.array([0.5, 1, 2])


class Polylines(NamedTuple):
    shapes: Array
    values: Array


class PolylineSearch:
    def __init__(self, judge: Judge) -> None:
        self.judge, self.ground, self.strata = judge, judge.ground, judge.strata
        self.random, self.floor = Random(1), self.strata.section.floor
        floor = [] if self.floor is None else [(0, self.floor, self.strata.width, self.floor)]
        self.rails = np.vstack([self.strata.soil_boundaries, *floor])
        self.corners = np.unique(self.strata.soil_boundaries.reshape(-1, 2), axis=0)
        self.beneath = underside(enclosed(self.strata))
        self.on = 1e3 * self.strata.noise

    def run(self, circles: Arcs, ends: Array, count: int, effort: float) -> Polylines:
        """The weakest polylines, the weakest first."""
        x = circles.left + (circles.right - circles.left) * np.array([0, 0.2, 0.45, 0.7, 0.88, 1])
        families = [Starts(ends, x, circles.level(x)), *starts(self.ground, count, self.random)]
        family = np.repeat(np.arange(len(families)), [len(each.ends) for each in families])
        shapes = np.concatenate([self._shapes(*each) for each in families])
        values = np.empty(len(shapes))
        for batch in (slice(at, at + _BATCH) for at in range(0, len(shapes), _BATCH)):
            shapes[batch] = self._repaired(shapes[batch])
            values[batch] = self._scored(shapes[batch])
        self.judge.keep(self.chains(shapes), values, 100)
        for stage, (best, kinds, each, rounds, doubled) in enumerate(_STAGES):
            chains = self.chains(shapes)
            levels = chains.level(chains.left + (chains.right - chains.left) * np.array([0.25, 0.5, 0.75]))
            keys = np.column_stack([shapes[:, 0, 0], shapes[:, -1, 0], 2 * levels])
            size = np.floor(np.log2((keys[:, 1] - keys[:, 0]) / self.ground.height) + 0.123)
            rows = np.union1d(
                distinct(keys, values, max(round(best * effort), 2), 0.2 / 2.5**stage),
                best_of_kinds(np.column_stack([size, family]), values, round(kinds * effort)),
            )
            shapes, values, family = shapes[rows], values[rows], family[rows]
            if not len(rows):
                break
            if doubled:
                finer = self._doubled(shapes)
                shapes, values = finer, np.where(np.isfinite(anew := self._scored(finer)), anew, values)
            self._descend(shapes, values, 0.06 / 1.8**stage, each, rounds)
            self.judge.keep(self.chains(shapes), values, 20)
        order = np.argsort(values, kind="stable")
        return Polylines(shapes[order], values[order])

    def chains(self, shapes: Array) -> Chains:
        x, y = shapes[..., 0].copy(), shapes[..., 1].copy()
        x[:, [0, -1]], y[:, [0, -1]] = self.ground.at(shapes[:, [0, -1], 0])
        return Chains(x[:, :1], x[:, -1:], np.zeros((len(x), 1), dtype=bool), x, y, self.on)

    def _shapes(self, ends: Array, x: Array, y: Array) -> Array:
        shapes = np.stack([x, y], axis=2)
        shapes[:, [0, -1], 0], shapes[:, [0, -1], 1] = ends, 0
        return shapes

    def _doubled(self, shapes: Array) -> Array:
        chains, count = self.chains(shapes), shapes.shape[1]
        x = np.empty((len(shapes), 2 * count - 1))
        x[:, ::2], x[:, 1::2] = chains.x, (chains.x[:, 1:] + chains.x[:, :-1]) / 2
        return self._shapes(shapes[:, [0, -1], 0], x, chains.level(x))

    def _descend(self, shapes: Array, values: Array, step: float, each: int, rounds: int) -> None:
        """Each round also tries the sum of the last round's good moves, and the way that the descent has been going."""
        count, steps = len(values), np.full(len(values), step)
        summed, drift, every = np.zeros_like(shapes), np.zeros_like(shapes), np.arange(len(values))
        for _round in range(rounds):
            trials = self._moved(np.repeat(shapes, each, axis=0), np.repeat(steps, each)).reshape(count, each, -1, 2)
            guided = [shapes[:, None] + _BLENDS[:, None, None] * move[:, None] for move in (summed, drift)]
            trials = np.concatenate([trials, *guided], axis=1)
            trials = self._repaired(trials.reshape(-1, *shapes.shape[1:])).reshape(trials.shape)
            scores = self._scored(trials.reshape(-1, *shapes.shape[1:])).reshape(count, -1)
            good, best = scores < values[:, None] - 1e-9, scores.argmin(axis=1)
            moves, better = trials - shapes[:, None], np.asarray(good.any(axis=1))
            others = good & (np.arange(good.shape[1]) != best[:, None])
            others[:, each:] = False
            summed = (moves * others[..., None, None]).sum(axis=1) / np.sqrt(1 + others.sum(axis=1))[:, None, None]
            drift = 0.7 * drift + moves[every, best] * better[:, None, None]
            shapes[better], values[better] = trials[every, best][better], scores[every, best][better]
            steps = np.minimum(steps * np.clip(0.7 + 2.5 * good[:, :each].mean(axis=1), 0, 1.3), 0.15)

    def _moved(self, shapes: Array, steps: Array) -> Array:
        """Moves a point or a run of them up, across, or along a side, and keeps on a boundary most that were on it."""
        random, (count, points, _two) = self.random, shapes.shape
        chains, rows, index = self.chains(shapes), np.arange(count), np.arange(points)
        centre = random.randint(points, size=(count, 1))
        width = np.exp(random.uniform(-0.3, np.log(points), (count, 1)))
        weights = np.where(
            random.rand(count, 1) < 0.3, np.abs(index - centre) < width, 1 - ((index - centre) / width) ** 2
        )
        size = (chains.right - chains.left) * steps[:, None] * np.exp(random.uniform(-1.5, 1, (count, 1)))
        size *= random.choice([-1, 1], (count, 1))
        side = np.clip(centre[:, 0] - random.randint(2, size=count), 0, points - 2)
        along = np.arctan2(np.diff(chains.y)[rows, side], np.diff(chains.x)[rows, side])
        angle = np.choose(random.randint(4, size=count), [along, 0, np.pi / 2, along + np.pi / 2])[:, None]
        shift = np.maximum(weights, 0) * size
        x, y = shapes[..., 0] + shift * np.cos(angle), shapes[..., 1] + shift * np.sin(angle)
        reach = np.abs(shift) * (random.rand(count, 1) < 0.25)
        ends = self.ground.snapped(x[:, [0, -1]], reach[:, [0, -1]])
        if len(self.rails):
            sticks = self._railed(chains.x, chains.y) & (random.rand(count, 1) < 0.7)
            gap = self._gap(x, y)
            y = np.where(np.abs(gap) < np.where(sticks, 2 * np.abs(shift), 2 * reach), y + gap, y)
        if len(self.corners):
            apart = np.hypot(x[..., None] - self.corners[:, 0], y[..., None] - self.corners[:, 1])
            nearest, near = self.corners[apart.argmin(axis=2)], (apart.min(axis=2) < 2 * reach) & (index == centre)
            x, y = np.where(near, nearest[..., 0], x), np.where(near, nearest[..., 1], y)
        return self._shapes(ends, x, y)

    def _gaps(self, x: Array, y: Array) -> Array:
        """From each point up to each boundary."""
        x1, y1, x2, y2 = self.rails.T
        x = x[..., None]
        return np.where((x >= x1) & (x <= x2), y1 + (y2 - y1) / (x2 - x1) * (x - x1) - y[..., None], np.inf)

    def _gap(self, x: Array, y: Array) -> Array:
        gaps = self._gaps(x, y)
        return np.take_along_axis(gaps, np.abs(gaps).argmin(axis=2, keepdims=True), axis=2)[..., 0]

    def _railed(self, x: Array, y: Array) -> Mask:
        return np.abs(self._gap(x, y)) < self.on if len(self.rails) else np.zeros(x.shape, dtype=bool)

    def _following(self, chains: Chains) -> Mask:
        """The corners whose sides both run along a boundary. A step from one boundary to another does not."""
        railed = self._railed(chains.x, chains.y)
        along = railed[:, :-1] & railed[:, 1:]
        along[along] = self._railed(*((each[:, :-1] + each[:, 1:])[along][None] / 2 for each in (chains.x, chains.y)))[
            0
        ]
        return along[:, :-1] & along[:, 1:]

    def _repaired(self, shapes: Array) -> Array:
        """Lowers the points that make a hump or that fail to clear a wall, and lifts those under the floor."""
        ends = self.ground.within(shapes[:, [0, -1], 0])
        chains = self.chains(self._shapes(ends, shapes[..., 0], shapes[..., 1]))
        x, y, rows = chains.x, chains.y, np.arange(len(shapes))
        for corner_x, corner_y in self.beneath:
            after = np.clip((x < corner_x).sum(axis=1), 1, x.shape[1] - 1)
            part = (corner_x - x[rows, after - 1]) / (x[rows, after] - x[rows, after - 1])
            over = np.maximum(y[rows, after - 1] * (1 - part) + y[rows, after] * part - corner_y, 0)
            shares = (1 - part) * (after > 1), part * (after < x.shape[1] - 1)
            for column, share in zip((after - 1, after), shares, strict=True):
                y[rows, column] -= np.nan_to_num(over * share / (shares[0] ** 2 + shares[1] ** 2))
        free, part = ~self._following(chains), (x[:, 1:-1] - x[:, :-2]) / (x[:, 2:] - x[:, :-2])
        for _pass in range(x.shape[1] // 2):
            y[:, 1:-1] = np.where(free, np.fmin(y[:, 1:-1], y[:, :-2] + part * (y[:, 2:] - y[:, :-2])), y[:, 1:-1])
        return self._shapes(ends, x, y if self.floor is None else np.maximum(y, self.floor))

    def _scored(self, shapes: Array) -> Array:
        chains = self.chains(shapes)
        run = np.diff(chains.x)
        angle = np.arctan2(np.diff(chains.y), run)
        sound = (run > 1e-3 * (chains.right - chains.left)) & (run > self.on)
        sound &= (angle >= _STEEPEST_EXIT) & (angle <= _STEEPEST_ENTRY)
        concave = (np.diff(angle) >= -_MOST_CONVEX) | self._following(chains)
        return self.judge(chains, np.flatnonzero(sound.all(axis=1) & concave.all(axis=1)))

    def as_block(self, shape: Array) -> Polylines | None:
        """If the polyline runs along a seam, the weakest one near it that has only three sides."""
        chains = self.chains(shape[None])
        x, y = chains.x[0, 1:-1], chains.y[0, 1:-1]
        gaps = np.sort(self._gaps(x, y))
        under, thickness = gaps[:, :-1], np.diff(gaps)
        thin = (thickness > self.on) & (thickness < _SEAM * (self.strata.ground_at(x) - y).max())
        inside = 1 + np.flatnonzero((thin & (np.abs(under + thickness / 2) < 0.6 * thickness)).any(axis=1))
        if len(inside) < 2 or np.ptp(shape[inside, 0]) < 0.2 * np.ptp(chains.x):
            return None
        shapes = np.array([shape[[0, first, last, -1]] for first, last in combinations(inside.tolist(), 2)])
        values = self._scored(shapes)
        rows = np.argsort(values, kind="stable")[:4]
        shapes, values = shapes[rows], values[rows]
        self._descend(shapes, values, 0.03, 24, 24)
        return Polylines(shapes[[values.argmin()]], values[[values.argmin()]])
