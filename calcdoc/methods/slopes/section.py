"""What a slope is made of. Lengths are in m, forces in kN per metre run, stresses in kPa and angles in radians."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]
Point = tuple[float, float]
# From left to right. Two points with the same x make a vertical step. A line is held level beyond its ends.
Line = Sequence[Point]


@dataclass(frozen=True)
class Soil:
    unit_weight: float
    cohesion: float = 0.0
    friction_angle: float = 0.0
    saturated_unit_weight: float | None = None  # under the piezometric line
    drained: bool = True  # an undrained soil is in total stress: it has no pore pressure
    ru: float = 0.0  # u is the greater of ru·W/b and the pressure under the piezometric line
    cohesion_gradient: float = 0.0  # kPa per metre under the level `datum`
    datum: float = 0.0
    rigid: bool = False  # it has weight, and no surface may cut it


@dataclass(frozen=True)
class Layer:
    """A point under the ground belongs to the last layer whose top is above it."""

    top: Line
    soil: Soil


@dataclass(frozen=True)
class Zone:
    """A polygon that replaces the layers, and earlier zones, where it is under the ground."""

    outline: Sequence[Point]
    soil: Soil
    enclosed: bool = False  # every surface must pass beneath the whole of it, as under a wall


@dataclass(frozen=True)
class Water:
    line: Line
    ponded: bool = True  # where the line is above the ground, water stands on it; otherwise the head is artesian


@dataclass(frozen=True)
class Crack:
    """A surface ends at its last point that is `depth` under the ground. One that is never so deep has no crack."""

    depth: float
    water_depth: float = 0.0


@dataclass(frozen=True)
class StripLoad:
    x: tuple[float, float]  # rising
    pressure: tuple[float, float]  # per metre of plan, along the load's own direction
    inclination: float = 0.0  # from the vertical, positive where it pushes towards +x
    inertia: float = 0.0  # the part of its vertical component on which kh and kv act


@dataclass(frozen=True)
class LineLoad:
    x: float
    force: float
    inclination: float = 0.0
    inertia: float = 0.0


@dataclass(frozen=True)
class PileRow:
    """A horizontal force against the sliding, where the surface cuts the row above its tip."""

    x: float
    tip: float  # level
    force: Callable[[Array], Array]  # kN per metre run, from the depths of surfaces under the ground at the row
    # The force in the equilibrium is P/F**power. With Bishop's sums, 0 is F = S/(D − P), 1 is F = (S + P)/D
    # and 2 is F = (S + P/F)/D.
    power: int = 1


@dataclass(frozen=True)
class Section:
    layers: Sequence[Layer]  # from the top; the first one's top is the ground
    floor: float | None = None
    water: Water | None = None
    crack: Crack | None = None
    strip_loads: Sequence[StripLoad] = ()
    line_loads: Sequence[LineLoad] = ()
    piles: Sequence[PileRow] = ()
    zones: Sequence[Zone] = ()
    water_unit_weight: float = 9.81

    @property
    def ground(self) -> Line:
        return self.layers[0].top

    @property
    def soils(self) -> tuple[Soil, ...]:
        """Those of the layers, then those of the zones. Results name a soil by its place here."""
        return (*(layer.soil for layer in self.layers), *(zone.soil for zone in self.zones))
