"""Many slip surfaces at once, one to a row, in the frame of a `Strata`."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from calcdoc.methods.slopes.section import Array, Indices, Mask
from calcdoc.methods.slopes.strata import Strata, pieces


@dataclass(frozen=True)
class Arcs:
    """The lower halves of circles. Every array is a column."""

    left: Array
    right: Array
    cracked: Mask
    xc: Array
    yc: Array
    radius: Array
    floor: float | None = None  # composite surfaces run along it

    def take(self, rows: slice | Indices) -> Arcs:
        columns = self.left, self.right, self.cracked, self.xc, self.yc, self.radius
        return Arcs(*(column[rows] for column in columns), self.floor)  # type: ignore[call-arg, arg-type]

    def level(self, x: Array) -> Array:
        y = self.yc - np.sqrt(np.maximum(self.radius**2 - (x - self.xc) ** 2, 0))
        return y if self.floor is None else np.maximum(y, self.floor)

    def lowest(self) -> Array:
        return self.level(np.clip(self.xc, self.left, self.right))

    def corners(self) -> Array:
        if self.floor is None:
            return self.left[:, :0]
        half = np.sqrt(self.radius**2 - (self.yc - self.floor) ** 2)
        return np.hstack([self.xc - half, self.xc + half])

    def crossings(self, segments: Array, noise: float) -> Array:
        """x of each crossing, or NaN. Touching is not crossing."""
        x1, y1, x2, y2 = segments.T
        slope = (y2 - y1) / (x2 - x1)
        square = 1 + slope**2
        offset = y1 + slope * (self.xc - x1) - self.yc
        reach = self.radius**2 * square - offset**2
        half = np.sqrt(np.where(reach > noise * self.radius * square, reach, np.nan))
        found = []
        for root in (-half, half):
            t = (root - slope * offset) / square
            x = self.xc + t
            found.append(np.where((x >= x1 - noise) & (x <= x2 + noise) & (offset + slope * t <= noise), x, np.nan))
        return np.hstack(found)


@dataclass(frozen=True)
class Chains:
    """Polylines with the same number of points, whose x does not fall."""

    left: Array
    right: Array
    cracked: Mask
    x: Array
    y: Array
    reach: float  # a base within this of a boundary between soils lies on it

    def take(self, rows: slice | Indices) -> Chains:
        return Chains(self.left[rows], self.right[rows], self.cracked[rows], self.x[rows], self.y[rows], self.reach)

    def level(self, x: Array) -> Array:
        # The rows are laid end to end, so that one interpolation serves them all.
        first, last = self.x[:, :1], self.x[:, -1:]
        shift = np.arange(len(first))[:, None] * (float((last - first).max(initial=0)) + 1) - first
        return np.interp(np.clip(x, first, last) + shift, (self.x + shift).ravel(), self.y.ravel())

    def lowest(self) -> Array:
        level: Array = self.level(np.clip(self.x, self.left, self.right)).min(axis=1, keepdims=True)
        return level

    def corners(self) -> Array:
        slope = np.diff(self.y) / np.diff(self.x)
        return np.where(np.abs(np.diff(slope)) <= 1e-9, np.nan, self.x[:, 1:-1])

    def crossings(self, segments: Array, noise: float) -> Array:
        x1, y1, x2, y2 = segments.T
        x = self.x[:, :, None]
        above = self.y[:, :, None] - y1 - (y2 - y1) / (x2 - x1) * (x - x1)
        above[np.abs(above) <= max(noise, 0.9 * self.reach)] = 0
        a, b = above[:, :-1], above[:, 1:]
        at = x[:, :-1] + np.diff(x, axis=1) * a / (a - b)
        meets = (a * b <= 0) & (at >= x1 - noise) & (at <= x2 + noise)
        return np.where(meets, at, np.nan).reshape(len(x), -1)


Surfaces = Arcs | Chains


def with_crack(strata: Strata, surfaces: Surfaces) -> Surfaces:
    """Each surface cut short at its last point that is as deep as the section's crack."""
    crack, noise = strata.section.crack, strata.noise
    if not crack or crack.depth <= 0:
        return surfaces
    lowered = pieces(strata.ground - [0, crack.depth])
    ends = np.minimum(lowered[:, 2], surfaces.right)
    deep = strata.ground_at(ends - noise) - surfaces.level(ends) >= crack.depth
    x = np.hstack([surfaces.crossings(lowered, noise), np.where(deep, ends, np.nan)])
    last = np.where((x > surfaces.left + 10 * noise) & (x <= surfaces.right), x, -np.inf).max(axis=1, keepdims=True)
    found = np.isfinite(last)
    return replace(surfaces, right=np.where(found, last, surfaces.right), cracked=surfaces.cracked | found)
