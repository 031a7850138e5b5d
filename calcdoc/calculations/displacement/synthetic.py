"""An invented record, for a starter project that has to build as it is. It matches no spectrum and no site."""

from __future__ import annotations

import math
import random

import numpy as np

from calcdoc.methods.newmark import Array

_WAVES, _LOWEST, _HIGHEST, _STRONGEST = 90, 0.3, 12.0, 1.6


def acceleration(seed: int, peak: float = 0.35, duration: float = 20.0, time_step: float = 0.01) -> Array:
    """In g. Waves of random phase under an envelope make the velocity, so that the ground ends at rest."""
    phases = random.Random(seed)
    times = np.arange(round(duration / time_step) + 1) * time_step
    velocity = np.zeros_like(times)
    for frequency in np.geomspace(_LOWEST, _HIGHEST, _WAVES):
        size = 1 / (frequency * math.hypot(frequency / _STRONGEST / 2, _STRONGEST / frequency / 2, 1))
        velocity += size * np.sin(2 * math.pi * (frequency * times + phases.random()))
    share = times / duration
    found: Array = np.gradient(velocity * share**2 * (1 - share) ** 5)
    return found * (peak / float(np.abs(found).max()))


def table(seed: int, peak: float = 0.35, duration: float = 20.0, time_step: float = 0.01) -> str:
    samples = acceleration(seed, peak, duration, time_step)
    rows = (f"{index * time_step:.3f},{round(value, 5) + 0.0:.5f}" for index, value in enumerate(samples.tolist()))
    return "\n".join([f"# Synthetic record {seed}, not for design", "Time (s),Acceleration (g)", *rows, ""])
