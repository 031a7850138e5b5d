"""The walls that may be chosen: every dimension in whole steps, within its bounds."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from calcdoc.calculations.kinds import Misfits
from calcdoc.calculations.sizing.bounds import SECTION, WIDTH, Bound
from calcdoc.calculations.sizing.space import Free, Lengths, Shape
from calcdoc.engine import digits
from calcdoc.engine.text import Amount, Words, _

STEPS_PER_METRE = 20
# A wall, as the number of steps in each free dimension; and many walls, one to a row.
Point = tuple[int, ...]
Points = NDArray[np.int64]
_ROUNDING = 1e-9


def metres(length: float) -> Amount:
    return Amount(digits.dimension(length), "m")


@dataclass(frozen=True, slots=True)
class Axis:
    """One free dimension, in steps."""

    key: str
    low: int
    high: int
    usual: int
    reach: float

    def clipped(self, steps: int) -> int:
        return min(max(steps, self.low), self.high)


class Grid:
    """`given` holds every dimension as the project has it. Those in `held` stay so, as do those the user keeps."""

    def __init__(
        self, shape: Shape, given: Mapping[str, float], bounds: Mapping[str, Bound], held: Sequence[str] = ()
    ) -> None:
        self.shape, self.given, self.widths = shape, given, (0.0, math.inf)
        if width := bounds.get(WIDTH):
            kept = shape.width(given)
            self.widths = (kept, kept) if width.is_kept else _ends(width, *self.widths)
        kept_keys = {*held, *(key for key, bound in bounds.items() if bound.is_kept), *(set(shape.kept) - set(bounds))}
        self.axes = [_axis(key, free, bounds.get(key)) for key, free in shape.free.items() if key not in kept_keys]
        misfits: list[tuple[tuple[str, ...], Words]] = [
            ((SECTION, axis.key), _("No multiple of 5 cm lies within these bounds. To hold a dimension, write keep."))
            for axis in self.axes
            if axis.low > axis.high
        ]
        misfits += [
            ((SECTION, key), _("This dimension is taken from another calculation, so it cannot be sized."))
            for key in held
            if key in bounds and not bounds[key].is_kept
        ]
        misfits += [
            ((SECTION, key), _("Only a dimension that the geometry gives can be sized. Give it, or remove this."))
            for key in bounds
            if key not in (*shape.free, WIDTH)
        ]
        if not self.axes:
            misfits.append(((SECTION,), _("Every dimension is held, so there is nothing to size.")))
        if misfits:
            raise Misfits(*misfits)
        self.reach = np.array([axis.reach for axis in self.axes], float)

    @property
    def count(self) -> int:
        return math.prod(axis.high - axis.low + 1 for axis in self.axes)

    def lengths(self, point: Point) -> dict[str, float]:
        """The free dimensions of one wall."""
        return {axis.key: steps / STEPS_PER_METRE for axis, steps in zip(self.axes, point, strict=True)}

    def _lengths(self, points: Points) -> Lengths:
        free = {axis.key: points[:, index] / STEPS_PER_METRE for index, axis in enumerate(self.axes)}
        return {key: free[key] if key in free else np.full(len(points), value) for key, value in self.given.items()}

    def material(self, points: Points) -> NDArray[np.float64]:
        """Rounded, so that walls with the same amount compare as equal."""
        return np.asarray(np.round(self.shape.material(self._lengths(points)), 9))

    def admitted(self, points: Points) -> Points:
        """Those that can be built, with a base of a permitted width."""
        lengths = self._lengths(points)
        width = self.shape.width(lengths)
        is_inside = (width >= self.widths[0] - _ROUNDING) & (width <= self.widths[1] + _ROUNDING)
        return np.asarray(points[is_inside & self.shape.is_buildable(lengths)])

    def moved(self, point: Point, changes: Mapping[int, int]) -> Point:
        return tuple(axis.clipped(point[index] + changes.get(index, 0)) for index, axis in enumerate(self.axes))

    def whole(self) -> Points:
        return self._product([np.arange(axis.low, axis.high + 1) for axis in self.axes])

    def around(self, centre: Point, size: int) -> Iterator[Points]:
        """Lattices of about `size` walls: every wall near the centre, then ever coarser ones out to the bounds."""
        radii = self._radii(centre, size)
        for stride in (2**level for level in range(12)):
            levels = [
                np.unique(np.clip(middle + stride * np.arange(-radius, radius + 1), axis.low, axis.high))
                for axis, middle, radius in zip(self.axes, centre, radii, strict=True)
            ]
            yield self._product(levels)
            if all((each[0], each[-1]) == (axis.low, axis.high) for each, axis in zip(levels, self.axes, strict=True)):
                return

    def _radii(self, centre: Point, size: int) -> list[int]:
        """The widest window, in proportion to each dimension's reach, that holds no more than `size` walls."""
        radii = [1] * len(self.axes)
        for share in np.geomspace(0.02, 50, 60):
            wider = [math.ceil(share * axis.reach) for axis in self.axes]
            spans = (
                axis.clipped(middle + radius) - axis.clipped(middle - radius) + 1
                for axis, middle, radius in zip(self.axes, centre, wider, strict=True)
            )
            if math.prod(spans) > size:
                break
            radii = wider
        return radii

    def _product(self, levels: Sequence[Points]) -> Points:
        return self.admitted(np.stack(np.meshgrid(*levels, indexing="ij"), axis=-1).reshape(-1, len(levels)))


def _ends(bound: Bound | None, least: float, most: float) -> tuple[float, float]:
    return bound.min.value if bound and bound.min else least, bound.max.value if bound and bound.max else most


def _axis(key: str, free: Free, bound: Bound | None) -> Axis:
    """A default bound gives way to the user's opposite one."""
    least, most = _ends(bound, free.least, free.most)
    low, high = math.ceil(least * STEPS_PER_METRE - _ROUNDING), math.floor(most * STEPS_PER_METRE + _ROUNDING)
    if not (bound and bound.max):
        high = max(low, high)
    elif not bound.min:
        low = min(low, high)
    usual = min(max(round(free.usual * STEPS_PER_METRE), low), high)
    return Axis(key, low, high, usual, free.reach * STEPS_PER_METRE)
