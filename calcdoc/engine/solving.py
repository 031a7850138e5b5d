"""Finds the root of an equation between two bounds, and records it with its residual."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from calcdoc.engine import digits, notation, printing
from calcdoc.engine.errors import CalcError
from calcdoc.engine.expression import Expression, in_base_units, parse
from calcdoc.engine.formula import Value
from calcdoc.engine.record import Citation, Root, Step
from calcdoc.engine.text import Words, _
from calcdoc.engine.units import unit

_SAMPLES = 64
_RESIDUAL = 1e-9


def root(equation: Expression, unknown: str, values: Mapping[str, Value], low: Value, high: Value) -> float:
    """The one root from `low` to `high`, which share a unit. No root, several, a pole or a jump is an error."""
    from scipy.optimize import brentq

    left, _relation, right = printing.sides(equation)
    equation.unit({**values, unknown: low})
    known, size = in_base_units(values), unit(low.unit).size

    def residual(x: float) -> float:
        trial = known | {unknown: x * size}
        return left.function(trial) - right.function(trial)

    bounds = {"low": low.amount, "high": high.amount}
    points = [low.value + (high.value - low.value) * index / _SAMPLES for index in range(_SAMPLES + 1)]
    residuals = [residual(x) for x in points]
    roots = [x for x, found in zip(points, residuals, strict=True) if found == 0]
    for start, end, before, after in zip(points, points[1:], residuals, residuals[1:], strict=False):
        if min(before, after) < 0 < max(before, after):
            x, outcome = brentq(residual, start, end, xtol=1e-300, maxiter=1200, full_output=True, disp=False)
            if not outcome.converged or abs(residual(x)) > _RESIDUAL * max(abs(before), abs(after)):
                raise CalcError(_("the equation jumps across zero between {low} and {high} without a root", **bounds))
            roots.append(float(x))
    if not roots:
        raise CalcError(_("no root was found between {low} and {high}", **bounds))
    if len(roots) > 1:
        raise CalcError(_("there are several roots between {low} and {high}; narrow the range", **bounds))
    return roots[0]


def step(
    equation: str,
    values: Mapping[str, Value],
    result: Value,
    bounds: tuple[float, float],
    description: Words,
    citation: Citation | None,
) -> Step:
    """The record of a root: retyping each side, with the printed root, gives the printed value of that side."""
    expression, values = parse(equation), {**values, result.symbol: result}
    left, _relation, right = printing.sides(expression)
    unit_text = expression.unit(values).text
    exact = [side.evaluate(values, unit_text).value for side in (left, right)]
    # A side that should be zero comes out as the solver's residue, which no retyped line would give.
    balance = Value("", "", min(exact, key=abs), unit_text)
    tests = [printing.gives(side, balance.printed, unit_text, balance.last_place) for side in (left, right)]
    operands = printing.fitted(values, lambda typed: all(test(typed) for test in tests))
    residual = float(digits.significant(exact[0] - exact[1], 2))
    return Step(
        id=result.id,
        symbol=result.symbol,
        description=description,
        formula=equation,
        operands=tuple(replace(each, source="") if each.source == result.id else each for each in operands),
        substitution=notation.plain(notation.with_values(expression.tree, operands)),
        value=result.value,
        unit=result.unit,
        printed=result.printed,
        kind="solved",
        citation=citation,
        root=Root(result.symbol, *bounds, balance.printed, residual, unit_text),
    )
