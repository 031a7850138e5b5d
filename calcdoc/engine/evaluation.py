"""Evaluates a formula on a sheet's values, and explains a failure with the step, its inputs and the limit."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from itertools import pairwise

from calcdoc.engine import digits, notation, printing
from calcdoc.engine.arithmetic import holds
from calcdoc.engine.errors import CalcError
from calcdoc.engine.expression import Expression, Quantity, parse
from calcdoc.engine.formula import Formula, Value
from calcdoc.engine.text import Amount, Maths, Text, Words, _, joined
from calcdoc.engine.units import convert, unit

_MOST_OPERANDS_QUOTED = 12


class _OutOfRange(CalcError):
    """Its text already quotes the operands, with the digits that show the limit broken."""


def _quoted(operands: Sequence[notation.Shown]) -> Text:
    stated = (joined(Maths(each.symbol), " = ", Amount(each.printed, each.unit)) for each in operands if each.symbol)
    return joined(*list(stated)[:_MOST_OPERANDS_QUOTED], separator="; ")


@contextmanager
def explained(id: str, description: Words, values: Mapping[str, Value]) -> Iterator[None]:
    """Name the step and its operands in any error raised inside."""
    try:
        yield
    except CalcError as error:
        step = joined(id, " (", description, ")") if description else id
        text = _("Cannot compute {step}: {problem}.", step=step, problem=error.text)
        if values and not isinstance(error, _OutOfRange):
            text = joined(text, " ", _("Here {operands}.", operands=_quoted(printing.fitted(values, bool))))
        sources = error.sources or tuple(value.id for value in values.values())
        raise CalcError(text, sources) from None


def in_unit(value: Value, target: str) -> Value:
    """The same value, with the same source, in another unit."""
    if value.unit == unit(target).text:
        return value
    converted = convert(value.value, unit(value.unit), unit(target))
    return replace(value, value=converted, unit=unit(target).text, digits=digits.given_digits(converted), decimals=None)


def prepared(formula: Formula, values: Mapping[str, Value]) -> dict[str, Value]:
    """Check operands against the units that a formula takes, and against its range."""
    bound = values
    for name, target in formula.takes.items():
        if (
            name in values
            and values[name].unit != target
            and unit(values[name].unit).dimension != unit(target).dimension
        ):
            found, wanted = unit(values[name].unit).words, unit(target).words
            raise CalcError(_("{name} must be in {wanted}, not {found}", name=Maths(name), wanted=wanted, found=found))
    for limit in formula.valid:
        _require(parse(limit), values)
    if formula.empirical:
        bound = {name: in_unit(value, formula.takes.get(name, "")) for name, value in values.items()}
    return {name: bound[name] for name in parse(formula.expression).names}


def _require(limit: Expression, values: Mapping[str, Value]) -> None:
    used = {name: values[name] for name in limit.names}
    if not limit.holds(used):
        operands = printing.fitted(used, lambda typed: not limit.function(typed))
        condition = Maths(notation.plain(notation.with_symbols(limit.tree, operands)))
        raise _OutOfRange(
            _(
                "the formula needs {condition}, but {operands}",
                condition=condition,
                operands=_quoted(operands),
            ),
            tuple(value.id for value in used.values()),
        )


def result(formula: Formula, operands: Mapping[str, Value]) -> Quantity:
    """The value of a formula, for operands that are `prepared`."""
    expression = parse(formula.expression)
    if expression.is_condition:
        raise CalcError(_("a comparison is not a number; make it a check"))
    if not formula.empirical:
        return expression.evaluate(operands, formula.unit)
    numbers = {name: Quantity(value.value) for name, value in operands.items()}
    return Quantity(expression.evaluate(numbers, "").value, unit(formula.unit or "").text)


def interpolation(x: Value, points: Sequence[tuple[Value, Value]], hold_ends: bool) -> tuple[Formula, dict[str, Value]]:
    """The formula and the rows that read a table at `x`."""
    levels = [in_unit(level, x.unit).value for level, _entry in points]
    if len(points) < 2 or any(after <= before for before, after in pairwise(levels)):
        raise CalcError(_("a table to interpolate in needs two or more rows, in rising order"))
    for index, relation in ((0, "<"), (-1, ">")):
        if holds(x.value, relation, levels[index]):
            if not hold_ends:
                ends = {"low": points[0][0].amount, "high": points[-1][0].amount}
                raise CalcError(_("the table only covers {low} to {high}", **ends))
            rows = {"x_1": points[index][0], "y_1": points[index][1]}
            return Formula("y = y_1", valid=[f"x {relation} x_1"]), {"x": x, **rows}
    upper = next(index for index in range(1, len(levels)) if holds(x.value, "<=", levels[index]))
    (x_1, y_1), (x_2, y_2) = points[upper - 1 : upper + 1]
    formula = Formula("y = y_1 + (x - x_1)/(x_2 - x_1)*(y_2 - y_1)", valid=["x_1 <= x <= x_2"])
    return formula, {"x": x, "x_1": x_1, "x_2": x_2, "y_1": y_1, "y_2": y_2}


def with_row_symbols(rows: Mapping[str, Value], x_symbol: str, y_symbol: str) -> dict[str, Value]:
    """Name a table's entries after their columns: S_s,1 and F_s,1."""
    symbols = {"x": x_symbol, "y": y_symbol}
    return {name: replace(value, symbol=symbols[name[0]] + name[1:]) for name, value in rows.items()}
