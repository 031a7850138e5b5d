"""The search for polylines: blocks on each boundary and the weakest circles, reshaped with ever more points.

A surface is concave upwards, except where it follows a boundary. A row of `shapes` is a surface's points as (x, y),
but for its two ends, which are (s, 0).
"""

from __future__ import annotations

from itertools import combinations
from typing import NamedTuple

import numpy as np

from calcdoc.methods.slopes.search_ground import Random
from calcdoc.methods.slopes.search_judge import Judge, distinct
from calcdoc.methods.slopes.section import Array, Mask
from calcdoc.methods.slopes.slicing import enclosed
from calcdoc.methods.slopes.surfaces import Arcs, Chains

_POINTS = 6
_STEEPEST_EXIT, _STEEPEST_ENTRY, _MOST_CONVEX = np.radians([-60, 80, 1])
_SEAM = 0.1  # a layer thinner than this, against the depth of the mass, is a seam
_BATCH = 2000
# Descents side by side, trials of each in a round, rounds, and whether the points are doubled first.
_STAGES = ((20, 16, 8, False), (8, 24, 14, False), (4, 40, 22, True), (2, 60, 22, True))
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
        self.beneath = _underside(enclosed(self.strata))
        self.on = 1e3 * self.strata.noise

    def run(self, circles: Arcs, ends: Array, count: int, effort: float) -> Polylines:
        """The weakest polylines, the weakest first."""
        x = circles.left + (circles.right - circles.left) * np.array([0, 0.2, 0.45, 0.7, 0.88, 1])
        shapes = self._repaired(np.concatenate([self._shapes(ends, x, circles.level(x)), self._blocks(count)]))
        values = np.concatenate([self._scored(shapes[at : at + _BATCH]) for at in range(0, len(shapes), _BATCH)])
        self.judge.keep(self.chains(shapes), values, 100)
        for stage, (descents, each, rounds, doubled) in enumerate(_STAGES):
            chains = self.chains(shapes)
            levels = chains.level(chains.left + (chains.right - chains.left) * np.array([0.25, 0.5, 0.75]))
            keys = np.column_stack([shapes[:, 0, 0], shapes[:, -1, 0], 2 * levels])
            rows = distinct(keys, values, max(round(descents * effort), 2), 0.2 / 2.5**stage)
            shapes, values = shapes[rows], values[rows]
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

    def _blocks(self, count: int) -> Array:
        """A passive wedge, a block on a layer's top, the floor or a zone's underside, and an active wedge."""
        random, section = self.random, self.strata.section
        tracks = [np.array(layer.top, dtype=float) for layer in section.layers[1:]]
        tracks += [_underside(np.array(zone.outline, dtype=float)) for zone in section.zones]
        tracks += [] if self.floor is None else [np.array([[0, self.floor]])]
        ends = self.ground.spread(count, random)[:, :2]
        count = len(ends)
        (xa, xb), (ya, yb) = (each.T for each in self.ground.at(ends))
        span, choice = xb - xa, random.randint(len(tracks) + 1, size=count)
        along = np.linspace(0, 1, _POINTS)
        x = xa[:, None] + span[:, None] * along
        sag = np.column_stack([random.rand(count) ** 2 * 0.4 * span]) * np.sin(
            np.pi * along ** random.uniform(0.7, 2, (count, 1))
        )
        y = ya[:, None] + (yb - ya)[:, None] * along - sag
        passive, active = np.tan(np.radians(random.uniform([15, 35], [50, 70], (count, 2)))).T
        for index, (track_x, track_y) in enumerate(track.T for track in tracks):
            rows = choice == index
            first = xa + np.maximum((ya - np.interp(xa, track_x, track_y)) / passive, 0.02 * span)
            last = xb - np.maximum((yb - np.interp(xb, track_x, track_y)) / active, 0.02 * span)
            last = np.maximum(last, first + 0.1 * span)
            inner = first[rows, None] + (last - first)[rows, None] * np.linspace(0, 1, _POINTS - 2)
            nearest = track_x[np.abs(inner[..., None] - track_x).argmin(axis=2)]
            x[rows, 1:-1] = np.where(np.abs(nearest - inner) < (last - first)[rows, None] / 6.5, nearest, inner)
            y[rows] = np.interp(x[rows], track_x, track_y)
        return self._shapes(ends, x, y)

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
            moves, better = trials - shapes[:, None], good.any(axis=1)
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
        railed = self._railed(chains.x, chains.y)
        return railed[:, :-2] & railed[:, 1:-1] & railed[:, 2:]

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
        shapes = np.array([shape[[0, first, last, -1]] for first, last in combinations(inside, 2)])
        values = self._scored(shapes)
        rows = np.argsort(values, kind="stable")[:4]
        shapes, values = shapes[rows], values[rows]
        self._descend(shapes, values, 0.03, 24, 24)
        return Polylines(shapes[[values.argmin()]], values[[values.argmin()]])


def _underside(points: Array) -> Array:
    """The lower half of their convex hull, from left to right."""
    hull: list[Array] = []
    for point in np.unique(points, axis=0):
        if hull and hull[-1][0] == point[0]:
            continue
        while len(hull) > 1 and np.linalg.det([hull[-1] - hull[-2], point - hull[-1]]) <= 0:
            hull.pop()
        hull.append(point)
    return np.array(hull).reshape(-1, 2)
