"""Solves an equation for one unknown: in closed form if it can, otherwise for a root between two bounds."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import partial

from calcdoc.engine import closed_form, digits, notation, printing
from calcdoc.engine.arithmetic import finite, holds, total
from calcdoc.engine.errors import CalcError
from calcdoc.engine.expression import Expression, Quantity, in_base_units, parse
from calcdoc.engine.formula import Formula, Value, constant
from calcdoc.engine.record import Citation, Root, Step
from calcdoc.engine.text import Words, _
from calcdoc.engine.units import unit

_SAMPLES = 256
_RESIDUAL = 1e-9


class _SeveralRoots(CalcError):
    pass


def solved(
    equation: str,
    values: Mapping[str, Value],
    blank: Value,
    between: tuple[float, float] | None,
    description: Words,
    citation: Citation | None,
) -> tuple[Value, Callable[[], Step]]:
    """The root, in `blank`, and the maker of its step. The bounds are in the unit of `blank`."""
    expression, unknown = parse(equation), blank.symbol
    expression.unit({**values, unknown: blank})
    forms = _closed_forms(expression, values, blank)
    if between is None:
        if len(forms) != 1 or closed_form.is_periodic(expression, unknown):
            raise CalcError(_("the equation has no single closed-form root; give the range to search in"))
    else:
        low, high = (constant(finite(bound), blank.unit) for bound in sorted(between))
        if low.value == high.value:
            raise CalcError(_("the range to search in is empty"))
        forms = {text: x for text, x in forms.items() if holds(low.value, "<=", x) and holds(x, "<=", high.value)}
        if len(forms) > 1:
            raise _several(low, high)
        try:
            found = _root(expression, unknown, values, low, high)
        except CalcError as error:
            # The search misses a root that only touches zero, and stops where the equation is undefined.
            if isinstance(error, _SeveralRoots) or not forms:
                raise
        if not forms:
            result = replace(blank, value=found + 0.0)
            return result, partial(_step, equation, values, result, (low.value, high.value), description, citation)
    ((text, x),) = forms.items()
    result, formula = replace(blank, value=x), Formula(f"{unknown} = {text}", blank.unit, description, citation)
    used = {name: values[name] for name in parse(text).names}
    shown = notation.plain(notation.with_symbols(expression.tree, printing.fitted(values, bool)))
    return result, lambda: replace(printing.step(formula, used, result), equation=shown)


def _closed_forms(equation: Expression, values: Mapping[str, Value], blank: Value) -> dict[str, float]:
    """The distinct real solutions that really satisfy the equation, by formula."""
    left, _relation, right = printing.sides(equation)
    forms: dict[str, float] = {}
    for text in closed_form.solutions(equation, blank.symbol):
        with suppress(CalcError):
            form = parse(text)
            x = form.evaluate({name: values[name] for name in form.names}, blank.unit).value

            def residual(at: float) -> float:
                trial = in_base_units({**values, blank.symbol: Quantity(at, blank.unit)})
                return total((left.function(trial), -right.function(trial)))

            # A formula can lose digits by cancellation, or bring in a false root by squaring.
            is_root = residual(x) == 0 or residual(x * (1 - _RESIDUAL)) * residual(x * (1 + _RESIDUAL)) <= 0
            if is_root and not any(math.isclose(x, other, rel_tol=_RESIDUAL) for other in forms.values()):
                forms[text] = x
    return forms


def _several(low: Value, high: Value) -> CalcError:
    return _SeveralRoots(
        _("there are several roots between {low} and {high}; narrow the range", low=low.amount, high=high.amount)
    )


def _root(equation: Expression, unknown: str, values: Mapping[str, Value], low: Value, high: Value) -> float:
    """The one root from `low` to `high`, which share a unit. No root, several, a pole or a jump is an error."""
    from scipy.optimize import brentq

    left, _relation, right = printing.sides(equation)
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
            try:
                x, outcome = brentq(residual, start, end, xtol=1e-300, maxiter=1200, full_output=True, disp=False)
                is_root = outcome.converged and abs(residual(x)) <= _RESIDUAL * max(abs(before), abs(after))
            except CalcError:
                is_root = False
            if not is_root:
                raise CalcError(_("the equation jumps across zero between {low} and {high} without a root", **bounds))
            roots.append(float(x))
    if not roots:
        raise CalcError(_("no root was found between {low} and {high}", **bounds))
    if len(roots) > 1:
        raise _several(low, high)
    return roots[0]


def _step(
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
