"""Numbers in a record's file. Whatever is not plainly a finite number is refused, with its line."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence

import numpy as np

from calcdoc.calculations.displacement.reading.accelerogram import Unreadable
from calcdoc.engine.errors import excerpt
from calcdoc.engine.text import _
from calcdoc.methods.newmark import Array

NUMBER = r"[-+]?(?:[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)(?:[eEdD][-+]?[0-9]+)?"
# What programs and spreadsheets write where a number has failed. A line of these is data, and not a title.
FAILED = r"(?i:[-+]?(?:nan|inf(?:inity)?)|n/?a|null|#[\w/]+[!?]|#n/a|#yok|\*{4,})"

_NUMBER = re.compile(NUMBER)
_GROUPED = re.compile(r"[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_AS_PYTHON = str.maketrans(",dD", ".ee")
_FOREIGN = re.compile(r"[^-+0-9.,eEdD\n]")

# A piece of text, and the line that it is on.
Cell = tuple[int, str]


def number(text: str, line: int) -> float:
    if _NUMBER.fullmatch(text) and math.isfinite(value := float(text.translate(_AS_PYTHON))):
        return value
    if not text:
        raise Unreadable(_("A number is missing on this line."), line)
    raise Unreadable(_("Found '{found}'; expected a finite number.", found=excerpt(text)), line)


def whole_number(text: str, line: int) -> int:
    if not re.fullmatch("[0-9]{1,9}", text):
        raise Unreadable(_("Found '{found}'; expected the number of samples.", found=excerpt(text)), line)
    return int(text)


def numbers(cells: Sequence[Cell]) -> Array:
    """A series with one decimal mark throughout, a point or a comma."""
    if not cells:
        return np.zeros(0)
    text = "\n".join([cell for _line, cell in cells])
    try:
        values = np.array([float(each) for each in text.translate(_AS_PYTHON).split("\n")])
        if _FOREIGN.search(text) or not np.isfinite(values).all():
            raise ValueError
    except ValueError:
        # The slow way finds the line.
        values = np.array([number(cell, line) for line, cell in cells])
    _refuse_doubtful_marks(cells, text)
    return values


def _refuse_doubtful_marks(cells: Sequence[Cell], text: str) -> None:
    if "." in text and "," in text:
        rarer = min(".,", key=text.count)
        line, cell = next(each for each in cells if rarer in each[1])
        raise Unreadable(_("Found '{found}' among numbers with another decimal mark.", found=excerpt(cell)), line)
    # Among whole numbers, 1,250 may well be one too.
    marked = (each for each in cells if "." in each[1] or "," in each[1])
    if (first := next(marked, None)) and _GROUPED.fullmatch(first[1]):
        line, cell = first
        if all(_GROUPED.fullmatch(other) for _line, other in marked):
            small, large = cell.replace(",", ".") + "0", re.sub("[.,]", "", cell)
            raise Unreadable(
                _("'{found}' could be {small} or {large}. Write one of these.", found=cell, small=small, large=large),
                line,
            )
