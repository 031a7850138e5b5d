"""Each row of a table as changes to the project, or as the faults that keep it from being built."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import pairwise

from calcdoc.batch import columns, names
from calcdoc.batch.base import COVER, Base
from calcdoc.batch.cells import Cell, letters
from calcdoc.batch.overriding import Changes, file_name
from calcdoc.batch.table import Table
from calcdoc.calculations.model import Phrase
from calcdoc.calculations.study import keys
from calcdoc.engine.errors import CalcError, Fault, excerpt
from calcdoc.engine.text import Words, _, joined

_TITLE = (COVER, "title")


@dataclass(slots=True)
class Row:
    """`stem` names its files, and is empty if it has no usable name. `typed` are its values, by column."""

    number: int
    name: str = ""
    stem: str = ""
    typed: dict[int, str] = field(default_factory=dict)
    faults: list[Fault] = field(default_factory=list)


def read(table: Table, base: Base) -> list[Row]:
    grid, body = table.grid, sorted({*table.body} - {*table.totals})
    numeric = [number for number, column in table.columns.items() if column.place.unit is not None]
    marks = columns.Marks(
        columns.proved(grid.rows[row].get(column, Cell()) for row in body for column in numeric),
        usual={",": ".", ";": ","}.get(grid.separator, ""),
        written="," if base.record.project.language == "tr" else ".",
    )
    rows = [_row(table, number, marks, base) for number in body if grid.rows[number].keys() - table.remarks]
    first: dict[str, Row] = {}
    for row in rows:
        if row.stem and (other := first.setdefault(names.identity(row.stem), row)) is not row:
            text = _("Row {row} has this name too, or one that gives the same file name.", row=other.number)
            row.faults.append(table.fault(row.number, table.name_column, text))
            row.stem = ""
    return rows


def _row(table: Table, number: int, marks: columns.Marks, base: Base) -> Row:
    row, cells = Row(number), table.grid.rows[number]

    def refuse(column: int | None, text: Words) -> None:
        row.faults.append(table.fault(number, column, text))

    named = cells.get(table.name_column, Cell()) if table.name_column else Cell(f"{base.name[:50]}-{number}")
    row.name = excerpt(f"{named.shown or named.text} {named.unit}".strip(), 200)
    try:
        row.stem = _stem(named)
    except CalcError as error:
        refuse(table.name_column, error.text)
    if misfit := _misfit(table, number):
        # Its cells are in the wrong columns, so their own faults would mislead.
        refuse(None, misfit)
        return row
    for column, cell in sorted(cells.items()):
        if column == table.name_column or column in table.remarks:
            continue
        if cell.problem or column not in table.columns:
            refuse(column, cell.problem or _("This cell has no header. Give its column one, or clear it."))
            continue
        try:
            row.typed[column] = table.columns[column].typed(cell, marks)
            keys.changed(base.document.content, table.columns[column].place.path, "")
        except CalcError as error:
            refuse(column, error.text)
    return row


def _stem(cell: Cell) -> str:
    if cell.problem or not cell:
        raise CalcError(joined(cell.problem) if cell else _("The row has no name."))
    if cell.type == "date":
        raise columns.as_date(cell)
    return names.stem(f"{cell.shown or cell.text} {cell.unit}".strip())


def _misfit(table: Table, number: int) -> Words:
    """In a text file, a separator too few or too many moves every later value into another column."""
    grid = table.grid
    if not grid.separator:
        return ""
    found, expected = grid.widths[number], max(grid.rows[table.header_row])
    text = _("The row has {found} cells, and the header has {expected}.", found=found, expected=expected)
    if found < expected:
        return joined(text, " ", _("Write a separator for each empty cell."))
    typed = [grid.rows[number].get(column, Cell()).text for column in range(1, min(found, expected + 1) + 1)]
    could_be_split = grid.separator == "," and any(
        a[-1:].isdigit() and b[:1].isdigit() and "." not in a + b for a, b in pairwise(typed)
    )
    if could_be_split and (found > grid.widths[table.header_row] or max(grid.rows[number]) > expected):
        return joined(text, " ", _("Put a number with a decimal comma in quotes."))
    return ""


def warnings(table: Table, rows: list[Row]) -> Iterator[Words]:
    """What is used though it cannot be seen in the spreadsheet, and what is seen though it is not used."""
    if totals := table.totals:
        yield _("Rows of totals get no note: {rows}.", rows=excerpt(", ".join(map(str, totals)), 200))
    good = (row for row in rows if not row.faults)
    if empty := [
        f"{letters(column)}{row.number}" for row in good for column in table.columns if column not in row.typed
    ]:
        yield _("Empty cells keep the project's values: {cells}.", cells=excerpt(", ".join(empty), 200))
    if hidden := [str(row.number) for row in rows if row.number in table.grid.hidden_rows]:
        yield _("Hidden rows are built too: {rows}.", rows=excerpt(", ".join(hidden), 200))
    if hidden := [letters(column) for column in table.columns if column in table.grid.hidden_columns]:
        yield _("Hidden columns are used too: {columns}.", columns=", ".join(hidden))


def changes(row: Row, table: Table, base: Base) -> Changes:
    """The title tells the note from the other rows'. Nothing here depends on the order of rows or columns."""
    found = {table.columns[column].place.path: text for column, text in row.typed.items()}
    lead = base.record.project.title[: Phrase().longest - len(row.name) - 3]
    found.setdefault(_TITLE, f"{lead} – {row.name}" if lead else row.name)
    return tuple(sorted(found.items(), key=repr))


def located(fault: Fault, row: Row, table: Table, base: Base) -> Fault:
    """A fault of the row's project, at the cell that gave the input, or the one that it speaks of; else at the row."""
    is_own = fault.file == file_name(base.file.name)
    cells = [column for column in row.typed if is_own and table.columns[column].place.key == fault.key]
    if cells:
        return table.fault(row.number, cells[0], fault.text)
    section, said = fault.key.rpartition(".")[0], re.findall(r"\w+", str(fault.text))
    neighbours = {f"{section}.{word}" for word in said}
    cells = [column for column in row.typed if len(row.typed) == 1 or table.columns[column].place.key in neighbours]
    text = (replace(fault, file="", line=None) if is_own else fault).words
    return table.fault(row.number, cells[0] if len(cells) == 1 else None, text)
