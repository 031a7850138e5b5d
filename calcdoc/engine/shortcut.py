"""A formula worked without checking its units again, once they have been checked for operands in these units.

This only ever gives what `evaluation` gives. Whatever is out of the ordinary is left to that, which explains it.
"""

from __future__ import annotations

import math
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from calcdoc.engine.arithmetic import Function
from calcdoc.engine.errors import CalcError
from calcdoc.engine.expression import Quantity, parse
from calcdoc.engine.formula import Formula, Value
from calcdoc.engine.units import unit

_MOST_PLANS = 64


class _Plan(NamedTuple):
    """`size` takes the result back from base units."""

    limits: tuple[Function, ...]
    function: Function
    size: float
    unit: str


class Routine:
    """What stays the same each time that a formula is worked. The `formula` has no description or citation."""

    __slots__ = ("_plans", "formula", "names", "symbol")

    def __init__(self, formula: Formula) -> None:
        self.formula, self.symbol = formula, formula.symbol
        self.names = names_in(formula.expression, *formula.valid)
        self._plans: dict[tuple[str, ...], _Plan | None] = {}

    def result(self, values: Mapping[str, Value]) -> tuple[float, str] | None:
        """The value and its unit; None where the formula has to be worked the long way."""
        base, units, magnitude = {}, [], 0.0
        try:
            for name in self.names:
                value = values[name]
                units.append(value.unit)
                base[name] = number = value.value * unit(value.unit).size
                magnitude += number
            plan = self._plans.get(key := tuple(units)) or self._planned(key)
            if plan is None or not math.isfinite(magnitude):
                return None
            limits, function, size, text = plan
            for limit in limits:
                if not limit(base):
                    return None
            found = function(base) / size + 0.0
        except CalcError:
            return None
        return (found, text) if math.isfinite(found) else None

    def _planned(self, units: tuple[str, ...]) -> _Plan | None:
        if len(self._plans) >= _MOST_PLANS:
            self._plans.clear()
        plan = self._plans[units] = _plan(self.formula, dict(zip(self.names, units, strict=True)))
        return plan


def _plan(formula: Formula, units: Mapping[str, str]) -> _Plan | None:
    expression, limits = parse(formula.expression), [parse(each) for each in formula.valid]
    # The unit of a power depends on the value of its exponent.
    if formula.empirical or expression.is_condition or any(each.exponent_names for each in (expression, *limits)):
        return None
    if any(name in units and unit(units[name]).dimension != unit(to).dimension for name, to in formula.takes.items()):
        return None
    operands = {name: Quantity(1.0, each) for name, each in units.items()}
    for limit in limits:
        limit.unit(operands)
    result = expression.unit(operands, formula.unit)
    return _Plan(tuple(each.function for each in limits), expression.function, result.size, result.text)


@lru_cache(maxsize=8192)
def names_in(*texts: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(name for text in texts for name in parse(text).names))


@lru_cache(maxsize=8192)
def routine(
    definition: str,
    declared: str | None,
    valid: tuple[str, ...] = (),
    takes: tuple[tuple[str, str], ...] = (),
    empirical: bool = False,
) -> Routine:
    return Routine(Formula(definition, declared, takes=dict(takes), valid=valid, empirical=empirical))


def routine_of(formula: Formula) -> Routine:
    takes = tuple(formula.takes.items())
    return routine(formula.definition, formula.unit, tuple(formula.valid), takes, formula.empirical)
