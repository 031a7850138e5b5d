"""What a workbook's number means under its format: a date, a percentage, or a number with a unit after it."""

from __future__ import annotations

import datetime
import re
from decimal import Decimal

from calcdoc.batch.cells import Cell, tidy
from calcdoc.engine.text import _

_DATES = (*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59), *range(71, 82))
# The formats that a workbook names by number alone, where they matter.
BUILT_IN = {"2": "0.00", "9": "0%", "10": "0.00%", "67": "0%", "68": "0.00%"} | {str(each): "d" for each in _DATES}

_TOKEN = re.compile(r'"(?P<quoted>[^"]*)"|\\(?P<escaped>.)|[_*].|\[(?![hms]+\])[^\]]*\]|general|e[-+]|.', re.I | re.S)


def _parts(format: str) -> tuple[str, str]:
    """The codes of the format for positive numbers, and the words that it prints after the digits."""
    codes, after = "", ""
    for token in _TOKEN.finditer(format):
        word = token[0].lower()
        if word == ";":
            break
        if word in ("0", "#", "?", "general"):
            codes, after = codes + (word if word != "general" else "#"), ""
        elif len(word) == 1 and word in "ymdhs%.,":
            codes += word
        elif literal := token["quoted"] or token["escaped"] or (token[0] if len(word) == 1 and word != "@" else ""):
            after += literal
    return codes, tidy(after)


def cell(stored: str, format: str, *, from_1904: bool) -> Cell:
    # A workbook stores 17 digits and means 15.
    number = Decimal(f"{float(stored):.15g}") + 0
    if not number.is_finite():
        raise ValueError(stored)
    codes, unit = _parts(format)
    if re.search("[ymdhs]", codes):
        start = datetime.date(1904, 1, 1) if from_1904 else datetime.date(1899, 12, 30)
        days = min(max(int(number), 0), (datetime.date.max - start).days)
        return Cell((start + datetime.timedelta(days)).isoformat(), "date")
    if re.search("[0#?],+(?![0#?,])", codes):
        return Cell(problem=_("The cell's format shows its number in thousands. Give it a plain number format."))
    if "%" in codes:
        number, unit = number * 100, "%"
    plain = f"{number.normalize():f}" if not number or -12 < number.adjusted() < 15 else f"{number.normalize():e}"
    shown = plain
    if zeros := re.fullmatch(r"(0+)(?:\.(0+))?", codes):
        whole, _point, decimals = plain.partition(".")
        shown = f"{whole.zfill(len(zeros[1]))}.{decimals.ljust(len(zeros[2] or ''), '0')}".rstrip(".")
    return Cell(plain, "number", shown, unit)
