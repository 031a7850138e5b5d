"""Tables as a sheet's author describes them, and the decimals that make them add up as printed."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from calcdoc.engine import digits, printing
from calcdoc.engine.expression import parse
from calcdoc.engine.formula import Value
from calcdoc.engine.record import Cell, Input, Table, TableColumn, TableRow
from calcdoc.engine.text import Words
from calcdoc.engine.units import convert, unit

MAX_ROWS = 1000
# One row in so many may have digits that the rest of its column lacks.
_FEW = 8


@dataclass(frozen=True, slots=True)
class Total:
    """The value that a column adds up to."""

    symbol: str
    description: Words = ""
    name: str | None = None


@dataclass(frozen=True, slots=True)
class Column:
    """A column. Its `formula` may use the columns before it, and any value on the sheet.

    It has at least its `decimals`, unless every entry is exact with fewer.
    """

    symbol: str
    unit: str = ""
    description: Words = ""
    formula: str = ""
    total: Total | None = None
    decimals: int | None = None


@dataclass(frozen=True, slots=True)
class Found:
    """A cell that a search or a numeric solver found, such as the width of a slice. It is a `searched` step."""

    value: float


@dataclass(frozen=True, slots=True)
class Above:
    """A cell that carries on the value which the row above has in the column `symbol`."""

    symbol: str


@dataclass(frozen=True, slots=True)
class Row:
    """A row, with cells by column symbol: a value, a given or found number, a formula of its own, or None.

    A formula column is left empty in a row that lacks one of its operands.
    """

    name: str
    label: Words
    cells: Mapping[str, Value | Found | Above | float | str | None]


@dataclass(slots=True)
class FilledRow:
    """A row's values, and the formula behind each one that the table computed."""

    label: Words
    values: dict[str, Value] = field(default_factory=dict)
    formulas: dict[str, tuple[str, Mapping[str, Value]]] = field(default_factory=dict)
    found: list[Value] = field(default_factory=list)


class _Decimals:
    """The last place of each column.

    In a `ragged` table, the few rows that need more digits have them alone, so that one small difference does not
    widen every row.
    """

    def __init__(
        self, columns: Sequence[Column], rows: Sequence[FilledRow], totals: Mapping[str, Value], *, ragged: bool
    ) -> None:
        self.rows, self.ragged = rows, ragged
        # By column and id, the last place of a cell that has its own.
        self.own: dict[tuple[str, str], int] = {}
        self.units = {column.symbol: column.unit for column in columns}
        self.last = {column.symbol: self._usual(column, totals.get(column.symbol)) for column in columns}
        self.total_last = dict(self.last)
        # A line can be true because two roundings cancel, and a digit added for another line undoes that.
        for _attempt in range(printing.ALL_DIGITS):
            before = dict(self.last), dict(self.own)
            self._fit(columns, totals)
            if (self.last, self.own) == before:
                break

    def _fit(self, columns: Sequence[Column], totals: Mapping[str, Value]) -> None:
        """A column's digits depend on those of the columns computed from it, which come later."""
        for column in reversed(columns):
            places = sorted(place for (symbol, _id), place in self.own.items() if symbol == column.symbol)
            self.last[column.symbol] = min([self.last[column.symbol], *places[len(self.rows) // _FEW :]])
            if column.symbol in totals:
                self._fit_total(column.symbol, totals[column.symbol])
            for row in self.rows:
                if column.symbol in row.formulas:
                    self._fit_operands(column.symbol, row)

    def _in_unit(self, symbol: str, value: Value) -> float:
        return convert(value.value, unit(value.unit), unit(self.units[symbol]))

    def _usual(self, column: Column, total: Value | None) -> int:
        """Four or five digits of the largest entry, and all of an input's; fewer where every entry is exact so."""
        symbol = column.symbol
        numbers = [self._in_unit(symbol, row.values[symbol]) for row in self.rows if symbol in row.values]
        largest = max([*numbers, total.value if total else 0.0], key=abs)
        last = digits.last_place(largest, digits.DEFAULT_DIGITS + (1e3 <= abs(largest) < 1e4))
        given = [
            row.values[symbol]
            for row in self.rows
            if symbol in row.values and isinstance(row.values[symbol].entry, Input)
        ]
        last = min([last, *(digits.place(value.printed) for value in given)])
        if column.decimals is not None:
            last = min(last, -column.decimals)
        shortest = [digits.rounded(number, last) for number in numbers]
        if numbers and all(map(digits.is_exact, shortest, numbers)):
            return max(last, min(map(digits.place, shortest)))
        return last

    def _place(self, symbol: str, value: Value) -> int:
        return min(self.last[symbol], self.own.get((symbol, value.id), self.last[symbol]))

    def printed(self, symbol: str, value: Value, last: int | None = None) -> str:
        place = self._place(symbol, value) if last is None else last
        return digits.rounded(self._in_unit(symbol, value), place, trim=False)

    def adds_up(self, symbol: str, total: Value, last: int) -> bool:
        added = sum(float(self.printed(symbol, row.values[symbol])) for row in self.rows if symbol in row.values)
        return digits.agrees(added, self.printed(symbol, total, last), last)

    def _fit_total(self, symbol: str, total: Value) -> None:
        for _attempt in range(printing.ALL_DIGITS):
            if self.adds_up(symbol, total, self.last[symbol]):
                self.total_last[symbol] = self.last[symbol]
                return
            if self.adds_up(symbol, total, self.total_last[symbol]):
                return
            self.last[symbol] -= 1

    def _fit_operands(self, symbol: str, row: FilledRow) -> None:
        formula, operands = row.formulas[symbol]
        result = self.printed(symbol, row.values[symbol])
        test = printing.gives(parse(formula), result, self.units[symbol], self._place(symbol, row.values[symbol]))
        in_table = [name for name in operands if name in row.values and name != symbol]
        units = {name: self.units[name] if name in in_table else value.unit for name, value in operands.items()}

        def passes(rounded: Sequence[str]) -> bool:
            printed = {
                name: self.printed(name, value) if name in rounded else repr(self._exact(name, value, in_table))
                for name, value in operands.items()
            }
            return printing.retyped(printed, units, test)

        for _attempt in range(printing.ALL_DIGITS):
            if passes(in_table):
                return
            for name in [name for name in in_table if not passes([name])] or in_table:
                if not self.ragged:
                    self.last[name] -= 1
                elif not digits.is_exact(self.printed(name, value := operands[name]), self._in_unit(name, value)):
                    self.own[name, value.id] = self._place(name, value) - 1

    def _exact(self, name: str, value: Value, in_table: Sequence[str]) -> float:
        return self._in_unit(name, value) if name in in_table else value.value


def record(
    id: str,
    caption: Words,
    heading: Words,
    columns: Sequence[Column],
    rows: Sequence[FilledRow],
    totals: Mapping[str, Value],
    sample: int | None = None,
) -> Table:
    """The table as printed. Each formula is worked in full for the first row that uses it, or for the `sample`."""
    decimals = _Decimals(columns, rows, totals, ragged=sample is not None)

    def cells(values: Mapping[str, Value], last: Mapping[str, int]) -> tuple[Cell | None, ...]:
        found = ((column.symbol, values.get(column.symbol)) for column in columns)
        return tuple(
            Cell(value.id, decimals.printed(name, value, last.get(name))) if value else None for name, value in found
        )

    computed = [((symbol, row.formulas[symbol][0]), row.values[symbol].id) for row in rows for symbol in row.formulas]
    worked = set(dict(reversed(computed)).values())
    if sample is not None:
        worked = {row.values[symbol].id for row in rows[sample : sample + 1] for symbol in row.formulas}
    found = (value.id for row in rows for value in row.found)
    return Table(
        id=id,
        caption=caption,
        heading=heading,
        columns=tuple(TableColumn(each.symbol, each.unit, each.description, each.formula) for each in columns),
        rows=tuple(TableRow(row.label, cells(row.values, {})) for row in rows),
        totals=cells(totals, decimals.total_last) if totals else (),
        steps=(*found, *(step for _formula, step in computed), *(total.id for total in totals.values())),
        worked=tuple(step for _formula, step in computed if step in worked),
        is_working=sample is not None,
    )
