"""A table as it stands in its file, before any cell is given a meaning."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal

from calcdoc.engine.errors import Fault, Refusal, excerpt
from calcdoc.engine.text import Words, _

MAX_ROWS = 10_000
MAX_COLUMNS = 500


@dataclass(frozen=True, slots=True)
class Cell:
    """A workbook's `number` has a decimal point, and its `date` is ISO 8601. `shown` is a number with its format's
    zeros, and `unit` the text that the format puts after it. A cell with a `problem` has no value to be trusted.
    """

    text: str = ""
    type: Literal["text", "number", "date"] = "text"
    shown: str = ""
    unit: str = ""
    problem: Words = ""

    def __bool__(self) -> bool:
        return bool(self.text or self.problem)


@dataclass(slots=True)
class Grid:
    """The cells that are not empty, by row and column from 1.

    A text file has a `separator`, and `widths` counts the cells on each of its rows.
    """

    name: str = ""
    rows: dict[int, dict[int, Cell]] = field(default_factory=dict)
    separator: str = ""
    widths: dict[int, int] = field(default_factory=dict)
    is_hidden: bool = False
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)

    def put(self, row: int, column: int, cell: Cell) -> None:
        if cell:
            self.rows.setdefault(row, {})[column] = cell


def too_large(file: str) -> Refusal:
    text = _(
        "The table is too large: the limit is {rows} rows and {columns} columns.", rows=MAX_ROWS, columns=MAX_COLUMNS
    )
    return Refusal(Fault(text, file))


def letters(column: int) -> str:
    return letters((column - 1) // 26) + chr(ord("A") + (column - 1) % 26) if column else ""


def tidy(text: str) -> str:
    """Without the spaces, visible or not, that come with pasted text."""
    return " ".join(text.replace("\u200b", "").replace("\ufeff", "").split())


def error_shown(error: str) -> Words:
    return _("The cell shows the error {error}.", error=excerpt(error))
