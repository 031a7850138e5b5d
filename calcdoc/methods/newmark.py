"""Newmark's rigid block, sliding one way, on a record that is straight between its samples.

Let V be the integral of a - ky·g from the start. The block's relative velocity is V less the lowest value that V has
had so far, which is nil for as long as V keeps falling. That needs no loop over time, and it is exact: within a step V
is a parabola, so every start and stop falls where it should, and not at the next sample.

Accelerations are in units of g; everything else is in metres and seconds.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from calcdoc.engine.units import GRAVITY

Array = NDArray[np.float64]
# Steps worked at a time. So few stay in the processor's cache, and a long record then costs no more for each sample.
_STRETCH = 8192


class Episode(NamedTuple):
    """One spell of sliding, from rest to rest."""

    start: float
    duration: float
    peak_velocity: float
    displacement: float


@dataclass(frozen=True, slots=True)
class Sliding:
    """The block's motion. `velocity` has an entry for each sample, and the other arrays one for each of `steps`.

    In each of those steps the block slides for a time `first` from the step's start. It may then rest, and slide
    again for the time `second` up to the step's end. `excess` is a - ky·g at the start, and `rate` its slope.
    """

    time_step: float
    deceleration: float
    velocity: Array
    steps: NDArray[np.intp]
    excess: Array
    rate: Array
    first: Array
    second: Array

    def _distances(self) -> tuple[Array, Array]:
        first, second = self.first, self.second
        travel = first * (self.velocity[self.steps] + first * (self.excess / 2 + first * self.rate / 6))
        return np.maximum(travel, 0), self.rate * second * second * second / 6

    @property
    def run_out(self) -> float:
        """How far a block that is still moving when the record ends goes on, over still ground."""
        return float(self.velocity[-1]) ** 2 / (2 * self.deceleration)

    @property
    def travel(self) -> float:
        """How far the block slides while the record lasts."""
        first, second = self._distances()
        return float(first.sum() + second.sum())

    @property
    def displacement(self) -> float:
        return self.travel + self.run_out

    def history(self) -> Array:
        """The displacement at each sample."""
        gained = np.zeros_like(self.velocity)
        gained[self.steps + 1] = np.add(*self._distances())
        return np.cumsum(gained)

    def episodes(self) -> list[Episode]:
        """In order of time. Their displacements add up to the whole."""
        at_start, at_end = self.velocity[self.steps], self.velocity[self.steps + 1]
        times = self.steps * self.time_step
        turns = (self.excess > 0) & (self.excess + self.rate * self.time_step < 0)
        crest = at_start - np.divide(self.excess**2, 2 * self.rate, out=np.zeros_like(times), where=turns)
        lasts = np.column_stack((self.first, self.second)).ravel()
        if not (moving := lasts > 0).any():
            return []

        def pieces(first: NDArray[np.generic], second: NDArray[np.generic]) -> NDArray[np.generic]:
            return np.column_stack((first, second)).ravel()[moving]

        from_rest = pieces(at_start == 0, np.ones_like(turns))
        from_rest[0] = True
        begins = np.flatnonzero(from_rest)
        columns = (
            pieces(times, times + self.time_step - self.second)[begins],
            np.add.reduceat(lasts[moving], begins),
            np.maximum.reduceat(pieces(np.where(self.second > 0, crest, np.maximum(crest, at_end)), at_end), begins),
            np.add.reduceat(pieces(*self._distances()), begins),
        )
        columns[1][-1] += self.velocity[-1] / self.deceleration
        columns[3][-1] += self.run_out
        return [Episode(*row) for row in np.column_stack(columns).tolist()]


def slide(acceleration: Array, time_step: float, ky: float) -> Sliding:
    """Positive samples above `ky` drive the block. Negate the record for the other polarity."""
    parts = list(_stretches(acceleration, time_step, ky, 1))
    velocity = np.concatenate([np.zeros(1), *(each.velocity[1:] for each in parts)])
    steps = np.concatenate([each.steps + index * _STRETCH for index, each in enumerate(parts)])
    others = zip(*((each.excess, each.rate, each.first, each.second) for each in parts), strict=True)
    return Sliding(time_step, ky * GRAVITY, velocity, steps, *map(np.concatenate, others))


def _stretches(acceleration: Array, time_step: float, ky: float, sign: int) -> Iterator[Sliding]:
    """Each starts at the last sample of the one before, and at its velocity."""
    if not ky > 0:
        raise ValueError("a block with no positive yield coefficient never stops")
    speed = 0.0
    for at in range(0, len(acceleration) - 1, _STRETCH):
        part = _stretch((sign * acceleration[at : at + _STRETCH + 1] - ky) * GRAVITY, time_step, ky, speed)
        speed = float(part.velocity[-1])
        yield part


def _stretch(excess: Array, time_step: float, ky: float, initial_speed: float) -> Sliding:
    before, after = excess[:-1], excess[1:]
    integral = np.zeros_like(excess)
    np.cumsum((before + after) * (time_step / 2), out=integral[1:])

    # The lowest V in the step that ends at each sample. Where the excess turns positive, it lies inside the step.
    lowest = integral.copy()
    lowest[0] = -initial_speed
    rising = np.flatnonzero((before < 0) & (after > 0))
    dip = before[rising] ** 2 * time_step / (2 * (after[rising] - before[rising]))
    lowest[rising + 1] = np.minimum(integral[rising] - dip, integral[rising + 1])
    floor = np.minimum.accumulate(lowest)
    velocity = integral - floor

    steps = np.flatnonzero((velocity[:-1] > 0) | (before > 0) | (after > 0))
    start, end, speed = before[steps], after[steps], velocity[steps]
    rate = (end - start) / time_step
    stops = (lowest[steps + 1] <= floor[steps]) & (np.minimum(start, end) < 0)
    first, second = np.full(len(steps), time_step), np.zeros(len(steps))
    first[stops] = np.minimum(_time_to_rest(speed[stops], start[stops], rate[stops]), time_step)
    restarts = stops & (end > 0)
    second[restarts] = end[restarts] / rate[restarts]
    return Sliding(time_step, ky * GRAVITY, velocity, steps, start, rate, first, second)


def _time_to_rest(speed: Array, excess: Array, rate: Array) -> Array:
    """The falling root of speed + excess·t + rate·t²/2, in whichever form loses no digits."""
    root = np.sqrt(np.maximum(excess**2 - 2 * rate * speed, 0))
    top, bottom = np.where(excess > 0, excess + root, 2 * speed), np.where(excess > 0, -rate, root - excess)
    return np.divide(top, bottom, out=np.zeros_like(top), where=bottom > 0)


def both_polarities(acceleration: Array, time_step: float, ky: float) -> tuple[float, float]:
    """The displacements under the record as it is, and negated."""
    totals = []
    for sign in (1, -1):
        travel = run_out = 0.0
        for part in _stretches(acceleration, time_step, ky, sign):
            travel, run_out = travel + part.travel, part.run_out
        totals.append(travel + run_out)
    return totals[0], totals[1]
