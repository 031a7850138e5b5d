"""What a kind says about its shape, so that it can be sized. Lengths are in metres."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from calcdoc.engine.text import Words

# Dimensions by key: numbers for one wall, or numpy arrays for many at once.
Lengths = Mapping[str, Any]


@dataclass(frozen=True, slots=True)
class Free:
    """A dimension that may change: its usual size, and the bounds that hold unless the user gives others.

    `reach` is the change in it that makes a quite different wall. An estimate is not trusted that far.
    """

    usual: float
    least: float
    most: float
    reach: float


@dataclass(frozen=True, slots=True)
class Shape:
    """One wall's free dimensions, by their keys under `geometry`.

    `material` is in m³ per metre run, and `width` is that of the base. `is_buildable` spares the search the
    shapes that the kind would refuse. `caveats` say what the checks leave undecided. The `kept` dimensions
    change only if the user bounds them. A check `is_stepped` if it jumps with a choice, such as that of the bars.
    """

    free: Mapping[str, Free]
    material: Callable[[Lengths], Any]
    width: Callable[[Lengths], Any]
    is_buildable: Callable[[Lengths], Any]
    caveats: tuple[Words, ...] = ()
    kept: tuple[str, ...] = ()
    is_stepped: Callable[[str], bool] = lambda _check: False


@dataclass(frozen=True, slots=True)
class Sizing:
    """`keys` are all the dimensions that may be bounded. `shape` takes the kind's inputs, and may raise `Misfits`.

    `slow` are the keys that only add checks, and slow ones. The search first does without them.
    """

    keys: tuple[str, ...]
    shape: Callable[[Any], Shape]
    slow: tuple[str, ...] = ("overall_stability",)
