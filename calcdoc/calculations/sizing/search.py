"""The search: walk from the usual proportions to a wall that passes, then try or rule out the lighter ones."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import permutations

import numpy as np

from calcdoc.calculations.sizing.estimates import Estimate, Numbers, Trial
from calcdoc.calculations.sizing.grid import STEPS_PER_METRE, Grid, Point, Points

MAX_TRIALS = 3000
MAX_EXHAUSTIVE = 200_000
_NEAR, _LATTICE = 3000, 150_000
# Slopes serve again within this share of a reach from the wall that they were measured at.
_SAME_SLOPES = 0.15


@dataclass(frozen=True, slots=True)
class Outcome:
    """`point` is the lightest wall that passes or, if none does, the one that comes closest.

    `is_complete` is false if the search stopped at its limit of trials.
    """

    point: Point
    trials: dict[Point, Trial]
    is_complete: bool = True

    @property
    def trial(self) -> Trial:
        return self.trials[self.point]

    @property
    def blocking(self) -> list[str]:
        """The closest wall's failed checks, the worst first; only those that no wall passed, if there are such."""
        failed = sorted(self.trial.failed, key=self.trial.utilisation, reverse=True)
        passed = {check for trial in self.trials.values() for check in trial.utilisations if check not in trial.failed}
        return [check for check in failed if check not in passed] or failed


class Search:
    """`attempt` runs the whole calculation for a wall's free dimensions."""

    def __init__(self, grid: Grid, attempt: Callable[[dict[str, float]], Trial]) -> None:
        self.grid, self._attempt = grid, attempt
        self.trials: dict[Point, Trial] = {}
        self.estimates: list[Estimate] = []
        self._slopes: dict[Point, dict[str, Numbers]] = {}
        self.best: Point | None = None
        self.least = math.inf
        # Counts the events after which the candidates must be listed afresh.
        self._revision = 0

    def run(self, *, exhaustive: bool = False) -> Outcome | None:
        """None if the bounds admit no wall at all. An `exhaustive` search also tries every wall that was ruled out."""
        usual = tuple(axis.usual for axis in self.grid.axes)
        start = next((points for points in self.grid.around(usual, _LATTICE) if len(points)), None)
        if start is None:
            return None
        self._approach(_point(start[np.argmin(self._distances(start, usual))]))
        given = [self.grid.given[axis.key] * STEPS_PER_METRE for axis in self.grid.axes]
        self._try_if_lighter([self.grid.moved(tuple(map(round, given)), {})])
        while len(self.trials) < MAX_TRIALS and (self._improve(_NEAR) or self._improve(_LATTICE) or self._trim()):
            pass
        is_complete = len(self.trials) < MAX_TRIALS
        if exhaustive:
            points = self.grid.whole()
            self._try_if_lighter([_point(each) for each in points[np.argsort(self.grid.material(points))]])
        elif self.best is None:
            self._approach(self._closest())
        return Outcome(self.best or self._closest(), self.trials, is_complete or exhaustive)

    def _distances(self, points: Points, centre: Point) -> Numbers:
        return np.asarray((((points - centre) / self.grid.reach) ** 2).sum(axis=1))

    def _admits(self, point: Point) -> bool:
        return bool(len(self.grid.admitted(np.array([point]))))

    def _material(self, point: Point) -> float:
        return float(self.grid.material(np.array([point]))[0])

    def _closest(self) -> Point:
        return min(filter(self._admits, self.trials), key=lambda point: self.trials[point].shortfall)

    def _try(self, point: Point) -> Trial:
        if point not in self.trials:
            trial = self.trials[point] = self._attempt(self.grid.lengths(point))
            if trial.passes and self._admits(point) and (material := self._material(point)) < self.least:
                self.best, self.least = point, material
                self._revision += 1
            for index, estimate in enumerate(self.estimates):
                if estimate.check in trial.utilisations and estimate.check not in trial.failed:
                    self.estimates[index] = self._chastened(estimate, np.array([point]))
        return self.trials[point]

    def _chastened(self, estimate: Estimate, passing: Points) -> Estimate:
        """The estimate, with doubt enough to rule out none of these walls, at which its check is known to pass."""
        while len(passing) and estimate.rules_out(passing).any():
            estimate = replace(estimate, caution=2 * estimate.caution)
            self._revision += 1
        return estimate

    def _try_if_lighter(self, points: list[Point]) -> None:
        for point in points:
            if self._admits(point) and self._material(point) < self.least:
                self._try(point)

    def _approach(self, point: Point) -> None:
        """Move one dimension at a time, or trade one for another, for as long as the wall comes closer to passing."""
        axes = range(len(self.grid.axes))
        for share in (0.25, 0.1, 0):
            stride = [max(1, round(share * reach)) for reach in self.grid.reach]
            moves = [{index: sign * stride[index]} for sign in (1, -1) for index in axes]
            if self.grid.widths[1] < math.inf:
                moves += [
                    {a: min(stride[a], stride[b]), b: -min(stride[a], stride[b])} for a, b in permutations(axes, 2)
                ]
            before = None
            while point != before and len(self.trials) < MAX_TRIALS:
                before = point
                for move in moves:
                    if not self._try(point).passes and self._is_closer(other := self.grid.moved(point, move), point):
                        point = other

    def _is_closer(self, point: Point, than: Point) -> bool:
        return self._admits(point) and self._try(point).shortfall < self._try(than).shortfall - 1e-6

    def _improve(self, size: int) -> bool:
        """Try the lighter walls of the lattices about the best one. True as soon as there is reason to start again."""
        revision, centre = self._revision, self.best or self._closest()
        for points in self.grid.around(centre, size):
            points = points[self.grid.material(points) < self.least]
            for estimate in reversed(self.estimates):
                points = points[~estimate.rules_out(points)]
            while len(points) and len(self.trials) < MAX_TRIALS:
                index = self._most_promising(points, centre)
                point, known = _point(points[index]), len(self.estimates)
                self._learn(point)
                if self._revision != revision:
                    return True
                points = np.delete(points, index, axis=0)
                for estimate in self.estimates[known:]:
                    points = points[~estimate.rules_out(points)]
            if size == _NEAR:
                break
        return False

    def _most_promising(self, points: Points, centre: Point) -> int:
        """The lightest of those that are likely to pass; if none is, the one that is likely to fail by least."""
        likely = np.ones(len(points))
        for estimate in self.estimates:
            likely = np.maximum(likely, estimate.likely(points))
        hopeful = np.flatnonzero(likely == likely.min())
        order = self.grid.material(points[hopeful]) if self.best else self._distances(points[hopeful], centre)
        return int(hopeful[np.argmin(order)])

    def _learn(self, point: Point) -> None:
        """Try a wall, and make an estimate from each of its worst checks."""
        trial = self._try(point)
        if any(estimate.at == point for estimate in self.estimates):
            return
        measured = sorted((check for check in trial.failed if check in trial.utilisations), key=trial.utilisation)
        # One check in several situations says much the same each time, so only its worst is kept.
        for check in {check.rpartition(".")[2]: check for check in measured}.values():
            if (slopes := self._slopes_near(point, check)) is not None:
                passing = [
                    at for at, each in self.trials.items() if check in each.utilisations and check not in each.failed
                ]
                is_stepped = self.grid.shape.is_stepped(check)
                estimate = Estimate(check, point, trial.utilisations[check], slopes, self.grid.reach, is_stepped)
                self.estimates.append(self._chastened(estimate, np.array(passing)))

    def _slopes_near(self, point: Point, check: str) -> Numbers | None:
        """Slopes are kept as shares of the utilisation, which change less from wall to wall."""
        if known := [at for at, slopes in self._slopes.items() if check in slopes and check in self.trials[at].failed]:
            distances = self._distances(np.array(known), point)
            if distances.min() <= _SAME_SLOPES**2:
                return self._slopes[known[distances.argmin()]][check] * self.trials[point].utilisations[check]
        if point not in self._slopes:
            self._slopes[point] = self._measured(point)
        shares = self._slopes[point].get(check)
        return None if shares is None else shares * self.trials[point].utilisations[check]

    def _measured(self, point: Point) -> dict[str, Numbers]:
        """Take one step in each dimension: up, or down where that cannot be done."""
        here = {check: value for check, value in self.trials[point].utilisations.items() if value > 0}
        slopes = {check: np.zeros(len(point)) for check in here}
        for index in range(len(point)):
            for step in (1, -1):
                other = self.grid.moved(point, {index: step})
                if other != point and not self._try(other).refusal:
                    there = self.trials[other].utilisations
                    slopes = {check: each for check, each in slopes.items() if check in there}
                    for check, each in slopes.items():
                        each[index] = step * (there[check] / here[check] - 1)
                    break
        return slopes

    def _trim(self) -> bool:
        """Whatever the estimates say, try every lighter wall that is one step away, or one step traded for another."""
        if not (best := self.best):
            return False
        axes = range(len(best))
        moves = [{index: step} for index in axes for step in (1, -1)] + [
            {a: 1, b: -1} for a, b in permutations(axes, 2)
        ]
        self._try_if_lighter([self.grid.moved(best, move) for move in moves])
        return self.best != best


def _point(row: Points) -> Point:
    return tuple(map(int, row))
