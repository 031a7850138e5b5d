"""Measures of a record's strength, from its samples. Integrals are by the trapezoidal rule, with no filtering."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from calcdoc.engine.units import GRAVITY
from calcdoc.methods.newmark import Array


class Intensity(NamedTuple):
    """`pga` is in g, and the rest in metres and seconds. `final_velocity` is the ground's when the record ends."""

    pga: float
    pgv: float
    arias: float
    significant_duration: float
    final_velocity: float


def _running_integral(values: Array, time_step: float) -> Array:
    return np.concatenate(([0.0], np.cumsum(values[:-1] + values[1:]) * (time_step / 2)))


def _reached(rising: Array, share: float) -> float:
    """Where a rising series first comes to a share of its last value, in samples."""
    level = share * rising[-1]
    after = int(np.searchsorted(rising, level))
    return float(after - (rising[after] - level) / (rising[after] - rising[after - 1]))


def measured(acceleration: Array, time_step: float) -> Intensity:
    """For a record in g that is not nil throughout. Its significant duration is from 5 % to 95 % of Arias's."""
    velocity = _running_integral(acceleration, time_step) * GRAVITY
    arias = _running_integral(acceleration**2, time_step) * (math.pi * GRAVITY / 2)
    return Intensity(
        float(np.abs(acceleration).max()),
        float(np.abs(velocity).max()),
        float(arias[-1]),
        (_reached(arias, 0.95) - _reached(arias, 0.05)) * time_step,
        float(velocity[-1]),
    )
