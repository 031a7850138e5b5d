"""Scores trial surfaces in chunks, so that memory does not grow with their number, and keeps the tally."""

from __future__ import annotations

import numpy as np

from calcdoc.methods.slopes.problem import Loading, Method, Slicing
from calcdoc.methods.slopes.results import Trial
from calcdoc.methods.slopes.search_ground import Ground
from calcdoc.methods.slopes.section import Array, Indices
from calcdoc.methods.slopes.slicing import sliced
from calcdoc.methods.slopes.solving import solve
from calcdoc.methods.slopes.surfaces import Arcs, Chains, Surfaces, with_crack

_CHUNK = 15_000  # slices at a time: arrays of this size stay in the processor's cache
_DRAWN_POINTS = 25


class Judge:
    def __init__(self, ground: Ground, method: Method, loading: Loading, slicing: Slicing) -> None:
        self.ground, self.strata = ground, ground.strata
        self.method, self.loading, self.slicing = method, loading, slicing
        self.tried = self.unsolved = 0
        # The least guesses: Bishop's of the unsolved circles, and Janbu's of the unsolved and the solved polylines.
        self.unsolved_circle = self.unsolved_polyline = self.solved_polyline = np.inf
        self.trials: list[Trial] = []
        slices = self.strata.width / 2 / slicing.max_width if slicing.max_width else slicing.count
        self.chunk = max(int(_CHUNK / (slices + (len(self.strata.sides) + len(self.strata.boundaries)) / 4)), 16)

    def __call__(self, surfaces: Surfaces, rows: Indices | None = None) -> Array:
        """F or ky of each surface; inf if it is not among `rows`, is not permitted, or has no root to trust."""
        values = np.full(len(surfaces.left), np.inf)
        rows = np.arange(len(values)) if rows is None else rows
        for part in np.array_split(rows, -(-len(rows) // self.chunk)) if len(rows) else ():
            values[part] = self.of_ended(with_crack(self.strata, surfaces.take(part)))
        return values

    def of_ended(self, surfaces: Surfaces, slack: float = 0.0) -> Array:
        """A mass may be smaller than the least size by `slack`."""
        masses = sliced(self.strata, surfaces, self.slicing)
        solved = solve(masses, self.method, self.loading)
        counted = masses.permitted & ~np.isinf(solved.value)
        counted &= (surfaces.right - surfaces.left)[:, 0] >= self.ground.depths[0] - slack
        if isinstance(surfaces, Chains):  # circles are made deep enough
            least = self.ground.least_depth(surfaces.left, surfaces.right)[:, 0]
            counted &= masses.heights().max(axis=1) >= least - slack
        failed = counted & ~solved.trusted
        self.tried += int(counted.sum())
        self.unsolved += int(failed.sum())
        if isinstance(surfaces, Arcs):
            self.unsolved_circle = np.fmin.reduce(solved.guess[failed], initial=self.unsolved_circle)
        else:
            self.unsolved_polyline = np.fmin.reduce(solved.guess[failed], initial=self.unsolved_polyline)
            self.solved_polyline = np.fmin.reduce(solved.guess[counted & ~failed], initial=self.solved_polyline)
        return np.where(counted & solved.trusted, solved.value, np.inf)

    def keep(self, surfaces: Surfaces, values: Array, count: int) -> None:
        """Some of the surfaces, for a drawing: most from among the weakest."""
        ranked = np.argsort(values, kind="stable")[: np.isfinite(values).sum()]
        if not len(ranked):
            return
        rows = ranked[np.unique((np.linspace(0, 0.85, count) ** 2.5 * len(ranked)).astype(int))]
        kept, frame = with_crack(self.strata, surfaces.take(rows)), self.strata.frame
        x = kept.left + (kept.right - kept.left) * (1 - np.cos(np.linspace(0, np.pi, _DRAWN_POINTS))) / 2
        if isinstance(kept, Chains):
            x = np.minimum(kept.x, kept.right)
        points = np.stack([frame.outward(x), kept.level(x) + frame.y], axis=2)
        self.trials += [Trial(float(value), each) for value, each in zip(values[rows], points, strict=True)]


def distinct(keys: Array, values: Array, count: int, apart: float) -> Indices:
    """The best rows that are unlike each other. `keys` are lengths, of which the first two are the ends."""
    order = np.argsort(values, kind="stable")[: np.isfinite(values).sum()]
    chosen: list[int] = []
    while len(order) and len(chosen) < count:
        best = order[0]
        chosen.append(best)
        size = np.minimum(keys[order, 1] - keys[order, 0], keys[best, 1] - keys[best, 0])
        order = order[np.abs(keys[order] - keys[best]).max(axis=1) > apart * size]
    return np.array(chosen, dtype=np.intp)


def best_of_kinds(kinds: Array, values: Array, count: int) -> Indices:
    """The best row of each kind, for the `count` best kinds. A kind is a row of whole numbers."""
    order = np.argsort(values, kind="stable")[: np.isfinite(values).sum()]
    _kinds, firsts = np.unique(kinds[order] @ 100.0 ** np.arange(kinds.shape[1]), return_index=True)
    return order[np.sort(firsts)[:count]]
