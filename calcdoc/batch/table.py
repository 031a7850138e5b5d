"""Finds the table in a file: its sheet or its separator, its header row, and what each header names."""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path

from calcdoc.batch import columns, csv_file, xlsx_file
from calcdoc.batch.base import Base
from calcdoc.batch.cells import MAX_COLUMNS, MAX_ROWS, Cell, Grid, letters, too_large
from calcdoc.batch.columns import Column
from calcdoc.engine.errors import CalcError, Fault, Refusal, excerpt
from calcdoc.engine.text import Words, _, joined
from calcdoc.project.folder import Folder

MAX_BYTES = 20_000_000
# How far down a header is looked for, past titles.
_FIRST_ROWS = 30
_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


@dataclass(slots=True)
class Table:
    """Columns go by their number. `sheet` is named in faults only where the workbook has others."""

    file: str
    grid: Grid
    header_row: int
    sheet: str = ""
    name_column: int | None = None
    columns: dict[int, Column] = field(default_factory=dict)
    remarks: set[int] = field(default_factory=set)

    @property
    def body(self) -> list[int]:
        return sorted(number for number in self.grid.rows if number > self.header_row)

    @property
    def totals(self) -> list[int]:
        """The rows that sum others. Their label is where a name would be, or before their values."""

        def label(cells: dict[int, Cell]) -> Cell:
            first = min(cells)
            return cells.get(self.name_column or 0) or (Cell() if first in self.columns else cells[first])

        return [number for number in self.body if columns.is_total(label(self.grid.rows[number]))]

    def fault(self, row: int, column: int | None, text: Words) -> Fault:
        """With no column, the fault is of the whole row."""
        headers = self.grid.rows[self.header_row]
        if column is None:
            cell = f"{letters(min(headers))}{row}:{letters(max(headers))}{row}"
        else:
            header = headers[column].text if column in headers else ""
            cell = f"{letters(column)}{row}" + (f" ({excerpt(header, 80)})" if header else "")
        return Fault(text, self.file, row, f"{excerpt(self.sheet)}!{cell}" if self.sheet else cell)


def read(path: Path, base: Base, sheet: str | None = None) -> Table:
    """Raises `Refusal` for what spoils the whole table. A fault of one row is left for that row."""
    file, real = str(path), path.resolve()
    try:
        content = Folder(real.parent).read(real.name, MAX_BYTES)
    except Refusal as refusal:
        raise Refusal(Fault(refusal.faults[0].text, file)) from None
    if content.startswith(_OLD_EXCEL):
        raise Refusal(Fault(xlsx_file.NOT_A_WORKBOOK, file))
    if content.startswith(_ZIP):
        grids = xlsx_file.grids(content, file)
        grid = _sheet(grids, base, sheet, file)
        name = grid.name if len(grids) > 1 else ""
    elif sheet is not None:
        raise Refusal(Fault(_("Only a workbook has sheets."), file, key="--sheet"))
    else:
        grid, stop = max(csv_file.grids(content, file), key=lambda reading: _header(reading[0], base)[0])
        name = ""
        if stop:
            raise Refusal(stop)
    table = Table(file, grid, _header(grid, base)[1], name)
    if len(table.body) > MAX_ROWS or any(max(cells) > MAX_COLUMNS for cells in grid.rows.values()):
        raise too_large(file)
    if not table.body:
        raise Refusal(Fault(_("A table needs a header and at least one row."), file))
    if faults := _read_header(table, base) or _rows_above(table) or _row_of_units(table):
        raise Refusal(*faults)
    return table


def _header(grid: Grid, base: Base) -> tuple[tuple[int, int], int]:
    """How like a header the likeliest row is, and its number. Failing any known header, it is the first full row."""

    def likeness(number: int) -> tuple[int, int]:
        texts = [cell.text for cell in grid.rows[number].values()][:MAX_COLUMNS]
        known = sum(1 if columns.is_name(text) else 2 * columns.is_input(text, base) for text in dict.fromkeys(texts))
        # A row of values can have a name that is also an input's, such as 'A'.
        known = max(0, known - 2 * sum(map(columns.is_number, grid.rows[number].values())))
        return known, 0 if known else min(len(texts), 2)

    scored = ((likeness(number), number) for number in sorted(grid.rows)[:_FIRST_ROWS])
    return max(scored, key=lambda each: each[0], default=((0, 0), 0))


def _sheet(grids: list[Grid], base: Base, wanted: str | None, file: str) -> Grid:
    def listed(some: list[Grid]) -> str:
        return excerpt(", ".join(grid.name for grid in some), 300)

    if wanted is not None:
        if found := [grid for grid in grids if grid.name.casefold() == wanted.casefold()]:
            return found[0]
        text = _("There is no sheet '{name}'. The sheets are: {sheets}.", name=excerpt(wanted), sheets=listed(grids))
        raise Refusal(Fault(text, file))
    filled = [grid for grid in grids if grid.rows and not grid.is_hidden]
    # A sheet whose headers are all mistyped is still a table, and must not be passed over.
    tables = [grid for grid in filled if _header(grid, base)[0][0]] or filled
    if len(tables) > 1:
        raise Refusal(Fault(_("Choose a sheet with --sheet: {sheets}.", sheets=listed(tables)), file))
    return tables[0] if tables else Grid()


def _read_header(table: Table, base: Base) -> list[Fault]:
    faults = []
    seen: dict[object, int] = {}
    for number, cell in sorted(table.grid.rows[table.header_row].items()):
        try:
            if cell.problem:
                raise CalcError(joined(cell.problem))
            if columns.is_remark(cell.text, base):
                table.remarks.add(number)
                continue
            found = None if columns.is_name(cell.text) else columns.column(cell.text, base)
            if (first := seen.setdefault(found and found.place.path, number)) != number:
                raise CalcError(_("Column {column} gives this too.", column=letters(first)))
            if found:
                table.columns[number] = found
            else:
                table.name_column = number
        except CalcError as error:
            advice = "" if "." in cell.text else joined(" ", _("To keep a column of remarks, start its header with #."))
            faults.append(table.fault(table.header_row, number, joined(error.text, advice)))
    return faults


def _rows_above(table: Table) -> list[Fault]:
    """Titles are passed over, but a row that sorting has moved above the header must not be."""
    text = _("This row of values stands above the header. Move it below, or delete it.")
    numeric = [column for column, each in table.columns.items() if each.place.unit is not None]
    return [
        table.fault(number, None, text)
        for number, cells in sorted(table.grid.rows.items())
        if number < table.header_row
        and 2 * sum(column in cells and columns.is_number(cells[column]) for column in numeric) > len(numeric)
    ]


def _row_of_units(table: Table) -> list[Fault]:
    """Taken for a bad row, it would leave the others to be built in the wrong units."""
    text = _("This looks like a unit. Put it in the header, as in 'wall.geometry.height [m]', and delete this row.")
    return [
        table.fault(number, column, text)
        for number in sorted(table.grid.rows)
        if 0 < abs(number - table.header_row) <= 1 or number == table.body[0]
        for column, cell in table.grid.rows[number].items()
        if column in table.columns and columns.is_unit(cell.text.strip("[]() "), table.columns[column].place)
    ]
