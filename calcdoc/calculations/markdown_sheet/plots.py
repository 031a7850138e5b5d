"""Plots results against an input, by working the statements behind them again for each point."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass

from calcdoc.calculations.markdown_sheet.inputs import Supplied
from calcdoc.calculations.markdown_sheet.interpreter import Interpreter, split_range
from calcdoc.calculations.markdown_sheet.spelling import arguments
from calcdoc.calculations.markdown_sheet.statements import Statement
from calcdoc.engine.errors import CalcError
from calcdoc.engine.expression import Quantity
from calcdoc.engine.figure import Plot, Series
from calcdoc.engine.formula import Value
from calcdoc.engine.record import Input
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Maths, _, joined

PLOT = re.compile(r"plot\s+(?!=)(.*)")
POINTS = 61
MAX_SERIES = 6
# Values worked again for the plots of one sheet, at each point.
MAX_REWORKED = 3000


@dataclass(frozen=True, slots=True)
class Done:
    """A statement that ran, and the ids of the values that it defined."""

    statement: Statement
    ids: frozenset[str]


class Plotter:
    def __init__(self, interpreter: Interpreter, done: Sequence[Done]) -> None:
        self.interpreter, self.done = interpreter, done
        self.reworked = 0

    def plot(self, statement: Statement, text: str) -> None:
        """`plot M, M_R against L from 2 m to 8 m`. With no range, the input goes from half to one and a half times."""
        interpreter, sheet = self.interpreter, self.interpreter.sheet
        head, bounds = split_range(text)
        named = re.split(r"\sagainst\s", head)
        if (
            len(named) != 2
            or not 0 < len(names := arguments(interpreter.formula(f"of({named[0]})")[3:-1])) <= MAX_SERIES
        ):
            raise CalcError(
                _("Write a plot as 'plot M against L from 2 m to 8 m', with up to {limit} results.", limit=MAX_SERIES)
            )
        results, x = [sheet[name] for name in names], sheet[named[1].strip()]
        if not isinstance(x.entry, Input):
            raise CalcError(_("{name} is computed. A plot runs along an input.", name=x.symbol))
        low, high = (
            sorted(interpreter.quantity(each, x.unit).value for each in bounds)
            if bounds
            else sorted((x.value / 2, 1.5 * x.value))
        )
        if not high - low > 1e-9 * max(abs(low), abs(high)):
            raise CalcError(_("Write a range as 'from 1 m to 5 m'."))
        needed = self._behind(results, x)
        xs = [low + (high - low) * index / (POINTS - 1) for index in range(POINTS)]
        sheets = [self._again(needed, x.symbol, Quantity(at, x.unit)) for at in xs]
        unit = results[0].unit
        series = tuple(
            Series(
                Maths(result.symbol),
                tuple(
                    (at, each[result.symbol].to(unit) if result.symbol in each else None)
                    for at, each in zip(xs, sheets, strict=True)
                ),
                (x.value, result.to(unit)) if low <= x.value <= high else None,
            )
            for result in results
        )
        if not all(any(y is not None for _x, y in each.points) for each in series):
            raise CalcError(_("The result cannot be computed anywhere in this range."))
        symbols = joined(*(each.label for each in series), separator=", ")
        caption = statement.remark()[0] or _("{results} against {input}", results=symbols, input=Maths(x.symbol))
        name = "_".join(["plot", *(result.symbol for result in results), x.symbol, str(len(sheet.ledger.charts) + 1)])
        sheet.chart(
            name,
            caption,
            Plot(joined(x.entry.description, Maths(x.symbol), separator=" "), x.unit, symbols, unit, series),
        )

    def _behind(self, results: Sequence[Value], x: Value) -> list[Statement]:
        sources = self.interpreter.sheet.ledger.sources
        needed, waiting = {x.id}, [result.id for result in results]
        reaches_x = x.id in waiting
        # A table is worked whole, so all that any of its cells needs is needed.
        defined_with = {id: done.ids for done in self.done for id in done.ids}
        while waiting:
            id = waiting.pop()
            reaches_x = reaches_x or id == x.id
            for each in defined_with.get(id, frozenset()) - needed:
                needed.add(each)
                waiting += [source.id for source in sources[each]]
        if not reaches_x:
            raise CalcError(_("None of these results depends on {name}.", name=x.symbol))
        self.reworked += len(needed)
        if self.reworked > MAX_REWORKED:
            raise CalcError(
                _("The plots work too many steps again: the limit is {limit} for a sheet.", limit=MAX_REWORKED)
            )
        return [done.statement for done in self.done if done.ids & needed]

    def _again(self, statements: Sequence[Statement], symbol: str, value: Quantity) -> Sheet:
        """The sheet with one input changed. What cannot be computed there is left undefined."""
        first = self.interpreter
        again = Interpreter(
            Sheet(first.sheet.ledger.id),
            first.project,
            first.file,
            {**first.supplied, symbol: Supplied(value, source=symbol)},
        )
        again.declare_extra_inputs(first.extra_inputs)
        for statement in statements:
            try:
                again.run(statement)
            except CalcError:
                continue
        return again.sheet
