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


class _Plan(NamedTuple):
    """`sizes` take the operands to base units, and `size` takes the result back from them."""

    sizes: tuple[float, ...]
    limits: tuple[Function, ...]
    function: Function
    size: float
    unit: str


@lru_cache(maxsize=8192)
def _plan(
    text: str,
    declared: str | None,
    valid: tuple[str, ...],
    takes: tuple[tuple[str, str], ...],
    names: tuple[str, ...],
    units: tuple[str, ...],
) -> _Plan | None:
    expression, limits = parse(text), [parse(each) for each in valid]
    # The unit of a power depends on the value of its exponent.
    if expression.is_condition or any(each.exponent_names for each in (expression, *limits)):
        return None
    operands = {name: Quantity(1.0, each) for name, each in zip(names, units, strict=True)}
    if any(name in operands and unit(operands[name].unit).dimension != unit(to).dimension for name, to in takes):
        return None
    for limit in limits:
        limit.unit(operands)
    result, sizes = expression.unit(operands, declared), tuple(unit(each).size for each in units)
    return _Plan(sizes, tuple(each.function for each in limits), expression.function, result.size, result.text)


def result(formula: Formula, values: Mapping[str, Value]) -> tuple[float, str] | None:
    """The value and its unit; None where the formula has to be worked the long way."""
    if formula.empirical:
        return None
    units = tuple([each.unit for each in values.values()])
    try:
        plan = _plan(
            formula.expression, formula.unit, tuple(formula.valid), tuple(formula.takes.items()), tuple(values), units
        )
        if plan is None:
            return None
        base = {name: each.value * size for (name, each), size in zip(values.items(), plan.sizes, strict=True)}
        if not math.isfinite(sum(base.values())):
            return None
        for limit in plan.limits:
            if not limit(base):
                return None
        found = plan.function(base) / plan.size + 0.0
    except CalcError:
        return None
    return (found, plan.unit) if math.isfinite(found) else None
