"""A sheet's tables of data, typed inline or read from a CSV file."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Sequence
from dataclasses import dataclass

from calcdoc.calculations.markdown_sheet.spelling import WRITTEN_NAME
from calcdoc.engine import units
from calcdoc.engine.errors import CalcError, Fault, Refusal, excerpt
from calcdoc.engine.formula import valid_symbol
from calcdoc.engine.tables import MAX_ROWS, Column, Row
from calcdoc.engine.text import Text, _

MAX_COLUMNS = 10
MAX_LABEL = 200

Line = tuple[int, list[str]]
_HEADER = re.compile(rf"({WRITTEN_NAME})\s*(?:=(.+?)|\(([^()]*)\))?\s*(?:\[([^\[\]]*)\])?")
_NUMBER = re.compile(r"[-+]?(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:[eE][-+]?[0-9]{1,2})?")
_GROUPED = re.compile(r"[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}")


@dataclass(frozen=True, slots=True)
class Data:
    """`heading` is that of the rows' labels."""

    heading: str
    columns: list[Column]
    rows: list[Row]


def inline_lines(rows: Sequence[tuple[int, str]]) -> list[Line]:
    cells = ((number, row.removeprefix("|").removesuffix("|").split("|")) for number, row in rows)
    return [(number, row) for number, row in cells if not all(re.fullmatch(r"\s*:?-+:?\s*", cell) for cell in row)]


def csv_lines(text: str, file: str) -> tuple[list[Line], str]:
    """The rows, and the separator. Excel's `sep=` line, title rows and empty rows and columns are passed over."""
    lines = text.split("\n")
    declared = re.fullmatch(r'"?sep=(.)"?\s*', lines[0])
    lines = [""] * bool(declared) + lines[bool(declared) :]
    sample = re.sub(r'"[^"]*"', "", "\n".join(lines[:50]))
    separator = declared[1] if declared else next((each for each in "\t;" if each in sample), ",")
    header, *rest = [line.strip() for line in lines if line.strip()] or [""]
    if "," not in header and any("," in line for line in rest) and all(map(_NUMBER.fullmatch, rest)):
        # One column, so its commas are decimal marks.
        separator = ";"
    reader = csv.reader(io.StringIO("\n".join(lines)), delimiter=separator, skipinitialspace=True)
    try:
        rows = [(reader.line_num, row) for row in reader if any(cell.strip() for cell in row)]
    except csv.Error as error:
        raise Refusal(
            Fault(_("The file cannot be read: {reason}.", reason=str(error)), file, reader.line_num)
        ) from None
    filled = [sum(bool(cell.strip()) for cell in row) for _number, row in rows]
    while len(rows) > 2 and filled[0] == 1 and _is_title(rows, filled):
        del rows[0], filled[0]
    return rows, separator


def _is_title(rows: list[Line], filled: list[int]) -> bool:
    """A lone cell is a title if a row of words follows it."""
    return max(filled) > 1 and not any(_NUMBER.fullmatch(cell.strip()) for cell in rows[1][1])


class _Reader:
    def __init__(self, lines: Sequence[Line], file: str, separator: str) -> None:
        self.file, self.separator = file, separator
        self.faults: list[Fault] = []
        (self.header_line, header), *self.body = [(n, [" ".join(cell.split()) for cell in row]) for n, row in lines]
        self.header = dict(enumerate(header))
        numbers = [cell for _line, row in self.body for cell in row if _NUMBER.fullmatch(cell)]
        # The decimal marks that the table itself proves, by numbers that cannot be groups of thousands.
        self.marks = {mark for cell in numbers if not _GROUPED.fullmatch(cell) for mark in ".," if mark in cell}

    def fault(self, line: int, text: Text) -> None:
        self.faults.append(Fault(text, self.file, line))

    def cells(self, index: int) -> list[str]:
        return [row[index] for _line, row in self.body if index < len(row) and row[index]]

    def is_label(self, index: int) -> bool:
        """A column of words names the rows. One with a unit, or with numbers in it, is data."""
        title, cells = self.header[index], self.cells(index)
        if "[" in title or "=" in title or not cells:
            return False
        return 2 * sum(bool(_NUMBER.fullmatch(cell.replace("−", "-"))) for cell in cells) < len(cells)

    def column(self, index: int) -> Column | None:
        title = self.header[index]
        try:
            if len(title) > 2000 or not (found := _HEADER.fullmatch(title)):
                raise CalcError(
                    _("Write the column '{title}' as 'name [unit]' or 'name = formula [unit]'.", title=excerpt(title))
                )
            if found[2] and self.cells(index):
                raise CalcError(
                    _("The column '{title}' is computed, so its cells must be empty.", title=excerpt(title))
                )
            unit = (found[3] or found[4] or "").strip()
            return Column(
                valid_symbol(found[1]), units.unit("" if unit == "-" else unit).text, formula=(found[2] or "").strip()
            )
        except CalcError as error:
            self.fault(self.header_line, error.text)
            return None

    def number(self, cell: str, line: int, column: Column) -> float:
        cell = cell.replace("−", "-")
        if not _NUMBER.fullmatch(cell):
            self.fault(
                line,
                _("Column {name}: found '{found}'; expected a plain number.", name=column.symbol, found=excerpt(cell)),
            )
            return 0.0
        if _GROUPED.fullmatch(cell) and not self._is_decimal("," if "," in cell else "."):
            small, large = cell.replace(",", ".") + "0", re.sub("[.,]", "", cell)
            self.fault(
                line,
                _("'{found}' could be {small} or {large}. Write one of these.", found=cell, small=small, large=large),
            )
        return float(cell.replace(",", "."))

    def _is_decimal(self, mark: str) -> bool:
        """Whether the mark in 1,250 or 1.250 is surely the decimal one."""
        return self.marks == {mark} or (not self.marks and mark == "." and self.separator != ";")

    def data(self) -> Data:
        used = [index for index, title in self.header.items() if title or self.cells(index)]
        labels = [index for index in used if self.is_label(index)]
        columns = {index: column for index in used if index not in labels and (column := self.column(index))}
        if len({column.symbol for column in columns.values()}) < len(columns):
            self.fault(self.header_line, _("Two columns have the same name."))
        if not self.faults and not 0 < len(columns) <= MAX_COLUMNS:
            self.fault(self.header_line, _("A table has 1 to {limit} columns of numbers.", limit=MAX_COLUMNS))
        rows = []
        for number, (line, row) in enumerate(self.body, 1):
            if any(row[len(self.header) :]):
                self.fault(line, _("This row has more cells than the header."))
            row = row + [""] * len(self.header)
            label = " – ".join(row[index] for index in labels if row[index])
            if len(label) > MAX_LABEL:
                self.fault(
                    line,
                    _(
                        "'{word}' is too long: the limit is {limit} characters.",
                        word=excerpt(label, 20),
                        limit=MAX_LABEL,
                    ),
                )
            cells = {
                each.symbol: self.number(row[index], line, each) for index, each in columns.items() if not each.formula
            }
            rows.append(Row(str(number), label or str(number), cells))
        if self.faults:
            raise Refusal(*self.faults)
        return Data(" – ".join(excerpt(self.header[index]) for index in labels), list(columns.values()), rows)


def read(lines: Sequence[Line], file: str, separator: str = "|") -> Data:
    """The first line is the header. Every cell of a column of numbers must hold one."""
    if len(lines) < 2:
        raise CalcError(_("A table needs a header and at least one row."))
    if len(lines) > MAX_ROWS + 1 or len(lines[0][1]) > 10 * MAX_COLUMNS:
        raise CalcError(
            _(
                "The table is too large: the limit is {rows} rows and {columns} columns.",
                rows=MAX_ROWS,
                columns=MAX_COLUMNS,
            )
        )
    return _Reader(lines, file, separator).data()
