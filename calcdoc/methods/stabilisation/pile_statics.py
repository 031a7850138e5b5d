"""The statics of one pile with a free head, for many depths of the slip surface at once.

Above the slip surface the load has the shape of the limit load. Below it the pile is rigid and turns against the same
limit load, or bends on springs. Depths are from the head. Shear and moment are proportional to the force that the pile
takes, so they are given for a force of 1.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

_HALVINGS = 40
_TABULATED = 1200
_TINY = 1e-12
# The share of the pile's length, at each end, in which the statics lose their digits and the force is nil.
END = 1e-4


class LimitLoad:
    """A load per unit length that is linear in each stratum: (top, bottom, load at the top, load at the bottom)."""

    def __init__(self, strata: Sequence[tuple[float, float, float, float]]) -> None:
        self.tops, bottoms, self._loads, ends = np.array(strata, dtype=float).T
        self.length = float(bottoms[-1])
        self._gradients = (ends - self._loads) / (bottoms - self.tops)
        forces, moments = _trapezoid(self.tops, bottoms, self._loads, ends)
        self.force, self.moment = float(forces.sum()), float(moments.sum())
        self._forces, self._moments = np.cumsum(forces) - forces, np.cumsum(moments) - moments

    def at(self, z: Array) -> tuple[Array, Array, Array]:
        """The load at each depth, the force above that depth, and its moment about the head."""
        index = np.maximum(np.searchsorted(self.tops, z) - 1, 0)
        top, start = self.tops[index], self._loads[index]
        load = start + self._gradients[index] * (z - top)
        force, moment = _trapezoid(top, z, start, load)
        return load, self._forces[index] + force, self._moments[index] + moment


def _trapezoid(top: Array, bottom: Array, start: Array, end: Array) -> tuple[Array, Array]:
    height = bottom - top
    return (start + end) * height / 2, (start * (2 * top + bottom) + end * (top + 2 * bottom)) * height / 6


def _rise(function: Callable[[Array], Array], low: Array, high: Array) -> Array:
    """Where a function turns from negative to positive."""
    for _step in range(_HALVINGS):
        middle = (low + high) / 2
        is_before = function(middle) < 0
        low, high = np.where(is_before, middle, low), np.where(is_before, high, middle)
    return (low + high) / 2


class Peaks(NamedTuple):
    """Below the slip surface: the greatest moment and the greatest reversed shear, and their depths."""

    moment_depth: Array
    moment: Array
    shear_depth: Array
    shear: Array


class Pile:
    """A pile cut by slip surfaces at the depths `slip`. With an `elastic_length` it bends on springs below them."""

    def __init__(self, load: LimitLoad, slip: Array, elastic_length: float | None = None) -> None:
        self.load, self.slip, self._elastic_length = load, slip, elastic_length
        _load, self.soil_force, self._soil_moment = load.at(slip)
        self.centre = self._soil_moment / np.maximum(self.soil_force, _TINY)
        self.pivot = _rise(lambda z: self._unbalanced(z)[1], slip, np.full_like(slip, load.length))
        net, unbalanced = self._unbalanced(self.pivot)
        self.held = np.maximum(net - unbalanced / (self.pivot - self.centre), _TINY)

    def _unbalanced(self, pivot: Array) -> tuple[Array, Array]:
        """The net reaction of the embedment, and its moment about the centre of the load."""
        _load, force, moment = self.load.at(pivot)
        net = 2 * force - self.soil_force - self.load.force
        return net, 2 * moment - self._soil_moment - self.load.moment - net * self.centre

    def above(self, z: Array) -> tuple[Array, Array, Array]:
        """The load, shear and moment at depths above the slip surface."""
        load, force, moment = self.load.at(z)
        return load / self.soil_force, force / self.soil_force, (z * force - moment) / self.soil_force

    def below(self, z: Array) -> tuple[Array, Array, Array]:
        """The load, shear and moment at depths below the slip surface."""
        if self._elastic_length:
            return self._on_springs(z, self._elastic_length)
        load, force, moment = self.load.at(z)
        _load, front, front_moment = self.load.at(np.minimum(z, self.pivot))
        reaction = 2 * front - self.soil_force - force
        turning = z * reaction - (2 * front_moment - self._soil_moment - moment)
        return (
            np.where(z > self.pivot, load, -load) / self.held,
            1 - reaction / self.held,
            z - self.centre - turning / self.held,
        )

    def _on_springs(self, z: Array, length: float) -> tuple[Array, Array, Array]:
        """Measured from the free tip, the solution has two terms, and loses no digits in a long pile."""
        n, arm = (self.load.length - self.slip) / length, self.slip - self.centre
        S, U, W, _C = _shapes(n)
        divisor = np.maximum(np.sinh(n) ** 2 - np.sin(n) ** 2, 1e-300)
        a, b = (2 * S * arm + U * length) / divisor, (W * arm + S * length) / divisor
        S, U, W, C = _shapes((self.load.length - z) / length)
        return 2 * (a * C - b * W) / length**2, (2 * b * S - a * W) / length, a * S - b * U

    def peaks(self) -> Peaks:
        turn = self.pivot
        if self._elastic_length:
            # The reaction first changes sign within two elastic lengths.
            reach = np.minimum(self.slip + 2 * self._elastic_length, self.load.length)
            turn = _rise(lambda z: self.below(z)[0], self.slip, reach)
        depth = _rise(lambda z: -self.below(z)[1], self.slip, turn)
        return Peaks(depth, self.below(depth)[2], turn, -self.below(turn)[1])


def _shapes(t: Array) -> tuple[Array, Array, Array, Array]:
    sine, cosine, sinh, cosh = np.sin(t), np.cos(t), np.sinh(t), np.cosh(t)
    return sinh * sine, cosh * sine - sinh * cosine, cosh * sine + sinh * cosine, cosh * cosine


@dataclass(frozen=True, slots=True)
class Resistance:
    """A row's force per unit run against the depth of the slip surface: the least of some tabulated limits."""

    depths: Array
    limits: tuple[Array, ...]

    def __call__(self, depth: Array) -> Array:
        least: Array = np.minimum.reduce([np.interp(depth, self.depths, each) for each in self.limits])
        return np.where((depth > self.depths[0]) & (depth < self.depths[-1]), least, 0.0)

    def over(self, divisor: float) -> Resistance:
        return Resistance(self.depths, tuple(each / divisor for each in self.limits))


def given_resistance(force: float, spacing: float, length: float) -> Resistance:
    return Resistance(np.array([END, 1 - END]) * length, (np.full(2, force / spacing),))


def limit_resistance(
    load: LimitLoad,
    spacing: float,
    elastic_length: float | None = None,
    shear_capacity: float = math.inf,
    moment_capacity: float = math.inf,
) -> Resistance:
    ends = END * load.length, (1 - END) * load.length
    depths = np.union1d(np.linspace(*ends, _TABULATED), np.clip(load.tops, *ends))
    pile = Pile(load, depths, elastic_length)
    limits = [pile.soil_force, pile.held]
    if math.isfinite(min(shear_capacity, moment_capacity)):
        peaks = pile.peaks()
        for capacity, demand in (
            (shear_capacity, np.ones_like(depths)),
            (shear_capacity, peaks.shear),
            (moment_capacity, peaks.moment),
        ):
            if math.isfinite(capacity):
                limits.append(capacity / np.maximum(demand, _TINY))
    return Resistance(depths, tuple(each / spacing for each in limits))
