"""The greatest value of a function of one variable, which may have kinks and jumps at known places."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence

_GOLDEN = (math.sqrt(5) - 1) / 2
_REFINEMENTS = 28


def greatest(function: Callable[[float], float], trials: Sequence[float]) -> float:
    """Where the function is greatest: at one of the rising `trials`, or beside a peak among them.

    Every kink and jump must be a trial. The function gives -inf where it has no value.
    """
    values = [function(x) for x in trials]
    found = list(zip(values, trials, strict=True))
    for index, value in enumerate(values):
        before, after = max(index - 1, 0), min(index + 1, len(values) - 1)
        if value > -math.inf and value >= values[after] and (value > values[before] or not index):
            found += [_peak(function, trials[before], trials[index]), _peak(function, trials[index], trials[after])]
    return max(found, key=lambda each: each[0])[1]


def _peak(function: Callable[[float], float], low: float, high: float) -> tuple[float, float]:
    """By golden section, which needs no smoothness at the ends."""
    left, right = high - _GOLDEN * (high - low), low + _GOLDEN * (high - low)
    at_left, at_right = function(left), function(right)
    for _step in range(_REFINEMENTS):
        if at_left >= at_right:
            high, right, at_right = right, left, at_left
            left = high - _GOLDEN * (high - low)
            at_left = function(left)
        else:
            low, left, at_left = left, right, at_right
            right = low + _GOLDEN * (high - low)
            at_right = function(right)
    return max((at_left, left), (at_right, right))
