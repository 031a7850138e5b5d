"""Reads a text table under each separator that it could have. The header decides between them."""

from __future__ import annotations

import csv
import io
import re

from calcdoc.batch.cells import MAX_COLUMNS, MAX_ROWS, Cell, Grid, error_shown, tidy, too_large
from calcdoc.engine.decoding import decoded
from calcdoc.engine.errors import Fault
from calcdoc.engine.text import _

# The comma is last: in a table of one column, it is a decimal mark.
_SEPARATORS = ";\t|,"
# As English and Turkish Excel and LibreOffice write them; a run of # is a number too wide for its column.
_ERROR = re.compile(r"#(N/A|YOK|[^\W\d_]+(/0)?[!?])|###+|(Err|Hata):[0-9]+")


def grids(content: bytes, file: str) -> list[tuple[Grid, Fault | None]]:
    """Each reading as far as it goes, and what stopped it."""
    text = decoded(content, file)
    if declared := re.match(r'"?sep=(.)"?[ ,;\t]*(?=\n)', text, re.IGNORECASE):
        return [_grid(text[declared.end() :], declared[1], file)]
    return [_grid(text, separator, file) for separator in _SEPARATORS]


def _grid(text: str, separator: str, file: str) -> tuple[Grid, Fault | None]:
    grid, line = Grid(separator=separator), 1
    # Spaces after a closing quote are harmless. Anything else there, or a quote left open, would swallow other cells.
    text = re.sub(f'" +(?={re.escape(separator)}|\n|$)', '"', text)
    try:
        reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=True)
        for row in reader:
            for column, typed in enumerate(map(tidy, row), 1):
                is_error = _ERROR.fullmatch(typed)
                grid.put(line, column, Cell(typed, problem=error_shown(typed) if is_error else ""))
            if line in grid.rows:
                grid.widths[line] = len(row)
                if len(grid.rows) > MAX_ROWS + 1 or max(grid.rows[line]) > MAX_COLUMNS:
                    return grid, too_large(file).faults[0]
            line = reader.line_num + 1
    except (csv.Error, ValueError) as error:
        return grid, Fault(_("The file cannot be read: {reason}.", reason=str(error)), file, line)
    return grid, None
