"""Lays the columns of a calculation by slices out in as few tables as fit the page."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from calcdoc.engine.expression import parse
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.tables import Above, Column, Found, Row
from calcdoc.engine.text import Words, _, joined

FORCE, MOMENT = "kN/m", "kN*m/m"
# In columns of the usual width. Strengths are short numbers.
WIDEST = 12.4
_NARROW = {"c": 0.6, "phi": 0.6}
Cell = Value | Found | Above | str | None


def found(numbers: Iterable[float]) -> list[Cell]:
    """The residue of a number that should be 0 is dropped."""
    return [Found(round(float(number), 10)) for number in numbers]


@dataclass(frozen=True)
class _Entry:
    column: Column
    cells: Sequence[Cell]


class Columns:
    """Data enter a table only where a formula needs them, and a table repeats the earlier columns that it uses."""

    def __init__(self, count: int) -> None:
        self.count = count
        self._entries: dict[str, _Entry] = {}
        self._groups: list[tuple[Words, tuple[str, ...]]] = []

    def __contains__(self, symbol: object) -> bool:
        return symbol in self._entries

    def define(self, column: Column, cells: Sequence[Cell] | Mapping[int, Cell] | None = None) -> None:
        """A column of data, or of its formula. A mapping gives the rows that have another cell."""
        if cells is None or isinstance(cells, Mapping):
            cells = [(cells or {}).get(row, column.formula) for row in range(self.count)]
        self._entries[column.symbol] = _Entry(column, cells)

    def carry(self, column: Column, source: str, first: float) -> None:
        """A column that takes the value which `source` has in the row above."""
        self.define(column, [Found(first), *[Above(source)] * (self.count - 1)])

    def show(self, topic: Words, *symbols: str) -> None:
        """Have these columns in one table, after those shown so far."""
        self._groups.append((topic, symbols))

    def add(self, topic: Words, column: Column, cells: Sequence[Cell] | Mapping[int, Cell] | None = None) -> None:
        self.define(column, cells)
        self.show(topic, column.symbol)

    def _with_operands(self, symbols: Iterable[str]) -> list[str]:
        needed: list[str] = []
        for symbol in symbols:
            formulas = dict.fromkeys(cell for cell in self._entries[symbol].cells if isinstance(cell, str))
            needed += [*(name for formula in formulas for name in parse(formula).names if name in self), symbol]
        return needed

    def _packed(self) -> list[tuple[list[Words], list[str]]]:
        tables: list[tuple[list[Words], list[str]]] = []
        for number, (topic, symbols) in enumerate(self._groups, 1):
            # The last column is squeezed in, so that it has no table to itself.
            needed, room = self._with_operands(symbols), WIDEST + (number == len(self._groups))
            if not tables or sum(_NARROW.get(each, 1) for each in {*tables[-1][1], *needed}) > room:
                tables.append(([], []))
            tables[-1][0].append(topic)
            tables[-1][1].extend(needed)
        order = list(self._entries)
        return [(list(dict.fromkeys(topics)), sorted(set(needed), key=order.index)) for topics, needed in tables]

    def write(self, sheet: Sheet, title: Words, sample: int) -> list[dict[str, Value]]:
        """Write the tables, and give each slice's values."""
        rows: list[dict[str, Value]] = [{} for _row in range(self.count)]
        written: set[str] = set()

        def cell(symbol: str, row: int) -> Cell:
            own = rows[row].get(symbol) if symbol in written else self._entries[symbol].cells[row]
            return rows[row - 1][own.symbol] if isinstance(own, Above) and own.symbol in written else own

        for number, (topics, symbols) in enumerate(self._packed(), 1):
            columns = [self._entries[symbol].column for symbol in symbols]
            filled = sheet.table(
                f"table_{number}",
                joined(title, ": ", joined(*topics, separator=", ")),
                [replace(each, formula="", total=None) if each.symbol in written else each for each in columns],
                [
                    Row(str(row + 1), str(row + 1), {symbol: cell(symbol, row) for symbol in symbols})
                    for row in range(self.count)
                ],
                heading=_("Slice"),
                sample=sample,
            )
            for values, new in zip(rows, filled, strict=True):
                values |= new
            written.update(symbols)
        return rows
