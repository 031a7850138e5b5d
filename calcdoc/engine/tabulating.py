"""Tables on a sheet. Every computed cell and every total is a step like any other."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial

from calcdoc.engine import evaluation, printing, tables, units
from calcdoc.engine.digits import given_digits, significant
from calcdoc.engine.errors import CalcError, suggestion
from calcdoc.engine.expression import parse
from calcdoc.engine.formula import Formula, Value, blank_value, valid_symbol
from calcdoc.engine.names import canonical
from calcdoc.engine.record import Input, Placed
from calcdoc.engine.scope import Scope
from calcdoc.engine.shortcut import routine
from calcdoc.engine.tables import Above, Column, FilledRow, Found, Row, Total
from calcdoc.engine.text import Words, _, joined

_FOUND_DIGITS = 10


class Tabulating(Scope):
    def table(
        self,
        name: str,
        caption: Words,
        columns: Sequence[Column],
        rows: Sequence[Row],
        *,
        heading: Words = "",
        sample: int | None = None,
    ) -> list[Mapping[str, Value]]:
        """Add a table, and give each row's values. Its own cells are named `<name>.<row>.<column>`.

        With a `sample`, only the row of that index is ever worked in full, and a summary leaves the table out.
        """
        if len(rows) > tables.MAX_ROWS:
            raise CalcError(_("The table has too many rows: the limit is {limit}.", limit=tables.MAX_ROWS))
        id = self._id(name)
        if f"table {id}" in self.ledger.sources:
            raise CalcError(_("'{name}' is defined twice.", name=name))
        columns = list(map(_respelled, columns))
        symbols = {column.symbol for column in columns}
        filled: list[FilledRow] = []
        for row in rows:
            place = row.label or _("row {number}", number=len(filled) + 1)
            place = place if sample is None else joined(heading, " ", place)
            filled.append(self._fill(f"{id}.{row.name}", place, columns, symbols, row, filled))
        totals = {each.symbol: self._total(each, each.total, filled) for each in columns if each.total}
        self.ledger.sources[f"table {id}"] = [value for row in filled for value in row.values.values()]
        self.ledger.tables.append(partial(tables.record, id, caption, heading, columns, filled, totals, sample))
        self.ledger.body.append(Placed("table", id))
        return [row.values for row in filled]

    def _fill(
        self, id: str, place: Words, columns: Sequence[Column], symbols: set[str], row: Row, above: Sequence[FilledRow]
    ) -> FilledRow:
        filled = FilledRow(row.label)
        cells = {canonical(symbol): cell for symbol, cell in row.cells.items()}
        for symbol in cells.keys() - symbols:
            raise CalcError(_("The table has no column '{name}'.{hint}", name=symbol, hint=suggestion(symbol, symbols)))
        for column in columns:
            cell = cells.get(column.symbol, column.formula or None)
            if isinstance(cell, Above):
                cell = above[-1].values[cell.symbol]
            if isinstance(cell, Value):
                filled.values[column.symbol] = (
                    cell if cell.unit == column.unit else evaluation.in_unit(cell, column.unit)
                )
                continue
            if cell is None or cell == "":
                continue
            blank = blank_value(f"{id}.{column.symbol}", column.symbol)
            description = joined(place, ": ", column.description) if column.description else place
            if isinstance(cell, Found):
                filled.values[column.symbol] = self._found_cell(replace(blank, unit=column.unit), cell, description)
                filled.found.append(filled.values[column.symbol])
            elif not isinstance(cell, str):
                filled.values[column.symbol] = self._given_cell(replace(blank, unit=column.unit), cell, description)
            elif filled.values.keys() >= (needed := symbols.intersection(parse(cell).names)):
                self._refuse_ambiguous_units(cell, symbols)
                working = routine(f"{column.symbol} = {cell}", column.unit)
                values = self._bind(working.names, {name: filled.values[name].called(name) for name in needed})
                filled.values[column.symbol] = self._work(working, values, blank, description, named=False)
                filled.formulas[column.symbol] = cell, values
        return filled

    def _given_cell(self, blank: Value, number: float, description: Words) -> Value:
        if not math.isfinite(number):
            raise CalcError(_("{name} must be a finite number.", name=blank.id))
        value = replace(blank, value=float(number) + 0.0, digits=given_digits(number))
        entry = Input(value.id, value.symbol, description, value.value, value.unit, value.printed)
        return self._define(value, (), entry, named=False)

    def _found_cell(self, blank: Value, cell: Found, description: Words) -> Value:
        if not math.isfinite(cell.value):
            raise CalcError(_("{name} must be a finite number.", name=blank.id))
        number = significant(cell.value, _FOUND_DIGITS)
        value = replace(blank, value=float(number) + 0.0)
        formula = Formula(f"{value.symbol} = {number} {value.unit}", value.unit, description)
        return self._define(value, (), lambda: replace(printing.step(formula, {}, value), kind="searched"), named=False)

    def _total(self, column: Column, total: Total, rows: Sequence[FilledRow]) -> Value:
        terms = {
            f"x_{number}": row.values[column.symbol].called(f"{column.symbol}_{number}")
            for number, row in enumerate(rows, 1)
            if column.symbol in row.values
        }
        working = routine(f"{total.symbol} = {' + '.join(terms) or 0}", column.unit)
        blank = blank_value(self._id(total.name or working.symbol), working.symbol)
        return self._work(working, terms, blank, total.description)


def _respelled(column: Column) -> Column:
    symbol, unit = valid_symbol(column.symbol), units.unit(column.unit).text
    return column if (symbol, unit) == (column.symbol, column.unit) else replace(column, symbol=symbol, unit=unit)
