"""Where the ends of trial surfaces go. A place on the ground is its distance s along it, which suits vertical faces."""

from __future__ import annotations

import numpy as np

from calcdoc.methods.slopes.problem import Search
from calcdoc.methods.slopes.section import Array
from calcdoc.methods.slopes.slicing import enclosed
from calcdoc.methods.slopes.strata import Strata

Random = np.random.RandomState  # numpy keeps this generator's sequence the same in every release

_LEAST_DEPTH, _LEAST_LOADED_DEPTH = 0.01, 0.1  # of the height of the ground
_CORNERS = 30


class Ground:
    def __init__(self, strata: Strata, options: Search) -> None:
        self.strata, section = strata, strata.section
        self.x, self.y = strata.ground.T
        self.s = np.append(0, np.hypot(np.diff(self.x), np.diff(self.y)).cumsum())
        self.height = float(np.ptp(self.y)) if np.ptp(self.y) > strata.noise else strata.width / 10
        self.loads = [*(load.x for load in section.strip_loads), *((load.x, load.x) for load in section.line_loads)]
        given = options.min_depth
        self.depths = [self.height * part if given is None else given for part in (_LEAST_DEPTH, _LEAST_LOADED_DEPTH)]
        self.exit, self.entry = self._range(options.exit), self._range(options.entry)
        if len(corners := enclosed(strata)):
            self.exit = self.exit[0], min(self.exit[1], self.last_at(corners[:, 0].min()))
            self.entry = max(self.entry[0], self.first_at(corners[:, 0].max())), self.entry[1]
        ends = strata.boundaries.reshape(-1, 2)
        near = [strata.ground_at(ends[:, 0] + side * strata.noise) - ends[:, 1] for side in (-2, 2)]
        outcrops = [self._nearest(x, y) for x, y in ends[np.minimum(*near) < 1e3 * strata.noise]]
        # A load or a pile row is either on a mass or off it, so each side of it is a mark.
        jumps = [*(x for load in self.loads for x in load), *(row.x for row in section.piles)]
        sides = [self.first_at(x + side * 1e-5 * strata.width) for x in jumps for side in (-1, 1)]
        turns = np.abs(np.diff(np.arctan2(np.diff(self.y), np.diff(self.x)))) * np.minimum(
            np.diff(self.s)[1:], np.diff(self.s)[:-1]
        )
        self.features = np.array([*outcrops, *sides, *self.s[1:-1][np.argsort(-turns, kind="stable")[:_CORNERS]]])
        self.marks = np.unique([*self.features, *self.s, *self.exit, *self.entry])

    def first_at(self, x: float) -> float:
        return float(np.interp(x - self.strata.noise / 2, self.x, self.s))

    def last_at(self, x: float) -> float:
        return float(np.interp(x + self.strata.noise / 2, self.x, self.s))

    def _nearest(self, x: float, y: float) -> float:
        first, last = self.first_at(x), self.last_at(x)
        return min(first + abs(y - float(np.interp(first, self.s, self.y))), last)

    def _range(self, given: tuple[float, float] | None) -> tuple[float, float]:
        low, high = sorted(map(self.strata.frame.inward, given)) if given else (-np.inf, np.inf)
        return self.first_at(low), self.last_at(high)

    def at(self, s: Array) -> tuple[Array, Array]:
        return np.interp(s, self.s, self.x), np.interp(s, self.s, self.y)

    def within(self, ends: Array) -> Array:
        held: Array = np.clip(ends, *np.array([self.exit, self.entry]).T)
        return held

    def least_depth(self, left: Array, right: Array) -> Array:
        """Under a load, ever smaller surfaces are ever weaker: that is a bearing failure, not the slope's."""
        loaded = np.zeros(left.shape, dtype=bool)
        for start, end in self.loads:
            loaded |= (left < end + self.strata.noise) & (right > start - self.strata.noise)
        return np.where(loaded, self.depths[1], self.depths[0])

    def snapped(self, s: Array, reach: Array) -> Array:
        """To the nearest corner, outcrop, load or pile row, if it is within reach. Minima often lie on them."""
        nearest = self.marks[np.searchsorted((self.marks[1:] + self.marks[:-1]) / 2, s)]
        return np.where(np.abs(nearest - s) < reach, nearest, s)

    def spread(self, count: int, random: Random) -> Array:
        """Pairs of ends of every size, astride the faces and the features, however much level ground is drawn.

        A third column has numbers spread evenly from 0 to 1. Each load adds some small pairs of its own.
        """
        u = evenly(count, 4)
        middle = self._on_faces(u[:, 0])
        if len(self.features):
            middle = np.where(random.rand(count) < 0.2, random.choice(self.features, count), middle)
        size = self._sizes(u[:, 1])
        if self.loads:
            more = evenly(count * min(len(self.loads), 4) // 6, 4)
            points = np.array([self.first_at(x) for load in self.loads for x in load])
            middle = np.append(middle, points[(more[:, 0] * len(points)).astype(int)])
            size, u = np.append(size, self.height / 8 * 16 ** more[:, 1]), np.vstack([u, more])
        low, high = sorted((self.exit[1], self.entry[0]))
        middle = np.clip(middle, low, high)
        before = size * (0.05 + 0.9 * u[:, 2])
        ends = np.column_stack([middle - before, middle - before + size])
        for column, (low, high) in enumerate((self.exit, self.entry)):
            outside = ((ends[:, column] < low) | (ends[:, column] > high)) & (random.rand(len(u)) < 0.7)
            near, far = np.clip(middle, low, high), (low, high)[column]
            ends[:, column] = np.where(outside, near + (far - near) * random.rand(len(u)) ** 1.5, ends[:, column])
        reach = 0.25 * size[:, None] * (random.rand(len(u), 2) < [0.4, 0.2])
        wide = np.column_stack([self.snapped(ends, reach), u[:, 3]])
        pairs = np.vstack([wide, self._pockets(count, random)])
        return np.column_stack([self.within(pairs[:, :2]), pairs[:, 2]])

    def _pockets(self, count: int, random: Random) -> Array:
        """Pairs between neighbouring features, where a thin weak layer comes to the surface or a step stands."""
        features = np.unique(self.features)
        first, last = np.concatenate([features[:-1], features[:-2]]), np.concatenate([features[1:], features[2:]])
        rises = (self.at(last)[1] > self.at(first)[1] + self.strata.noise) & (last - first > 2 * self.depths[0])
        first, last = first[rises], last[rises]
        u = evenly(count * min(len(first), 20) // 50, 4)
        chosen = (u[:, 0] * len(first)).astype(int)
        inwards = (2 * u[:, 1:3] - 0.9) * [0.5, -0.5] * (random.rand(len(u), 2) < 0.6)
        ends = np.column_stack([first, last])[chosen] + inwards * (last - first)[chosen, None]
        return np.column_stack([ends, u[:, 3]])

    def _on_faces(self, u: Array) -> Array:
        """Most where the ground rises most, and as many again where it is steepest."""
        rise, length = np.maximum(np.diff(self.y), 0), np.diff(self.s)
        weights = 0.05 * length / length.sum()
        if rise.max() > self.strata.noise:
            steep = rise**1.5 / length
            weights += rise / rise.sum() + steep / steep.sum()
        return np.asarray(np.interp(u, np.append(0, weights.cumsum()) / weights.sum(), self.s))

    def _sizes(self, u: Array) -> Array:
        """Most are between the height of the slope and a few times that, or half as long again as its faces."""
        faces, whole = np.flatnonzero(np.diff(self.y) > self.strata.noise), self.s[-1]
        extent = self.s[faces[-1] + 1] - self.s[faces[0]] if len(faces) else 0
        usual = np.minimum([self.height, max(1.5 * extent, 4 * self.height)], whole)
        sizes = np.maximum.accumulate([max(3 * self.depths[0], 0.03 * self.height), *usual, 2 * whole])
        return np.exp(np.interp(u, [0, 0.25, 0.85, 1], np.log(sizes)))


def evenly(count: int, dimensions: int) -> Array:
    """Points that fill the unit cube more evenly than random ones: multiples of the roots of primes."""
    return np.asarray(np.outer(np.arange(count) + 0.5, np.sqrt([2, 3, 5, 7, 11][:dimensions])) % 1)
