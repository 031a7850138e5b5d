"""One column of accelerations, or two with the times, as a program or a spreadsheet saves them.

The layout is told from the samples alone, since a title may hold any mark. Below the first sample nothing is passed
over that could have been one.
"""

from __future__ import annotations

import csv
import math
import re
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from calcdoc.calculations.displacement.reading.accelerogram import Stated, Unreadable, amount
from calcdoc.calculations.displacement.reading.samples import FAILED, NUMBER, Cell, numbers
from calcdoc.calculations.displacement.reading.titles import Titles
from calcdoc.engine.errors import excerpt
from calcdoc.engine.text import Amount, Text, _
from calcdoc.methods.newmark import Array

_BETWEEN = ' \t;,|"'
_SAMPLE = re.compile(f"{NUMBER}|{FAILED}")
_MOST_TITLES, _LONGEST_LINE = 200, 1000
# Times may stray from an even grid by this share of a step.
_JITTER = 0.01


def _words(line: str) -> list[str]:
    return re.findall(r'[^\s;,|"]+', line[:_LONGEST_LINE])


def read(lines: Sequence[str]) -> Stated:
    filled = [(at, line) for at, line in enumerate(lines, 1) if line.strip(_BETWEEN).strip()]
    is_data = (all(map(_SAMPLE.fullmatch, _words(line))) for _at, line in filled[:_MOST_TITLES])
    if (start := next((index for index, found in enumerate(is_data) if found), None)) is None:
        for at, line in filled[:_MOST_TITLES]:
            if len(cells := _cells(line, _separator([line.partition(" ")[0]]))) > 2 and all(
                map(_SAMPLE.fullmatch, cells[:2])
            ):
                raise _too_wide(len(cells), at)
        text = _(
            "No samples were found. A record is a PEER AT2, AFAD/ESM ASCII or USGS SMC file, or has one or two "
            "columns of plain numbers."
        )
        raise Unreadable(text)
    while filled[-1][1].startswith("# ") and len(filled) > start + 1:
        filled.pop()
    titles, body = Titles(filled[:start]), filled[start:]
    units, separator = titles.units(), _separator([line for _at, line in body])
    columns = _columns(body, separator)
    if start:
        _refuse_damaged_first_row(filled[start - 1], separator, len(columns))
    step, remarks = titles.time_step, list[Text]()
    if len(columns) == 1:
        samples = _alone(columns[0])
    else:
        times, samples = map(numbers, columns)
        if _rises(samples) and not _rises(times):
            times, samples = samples, times
        stated, step = step, float(f"{_time_step(times, body) * titles.time_unit:.7g}")
        if stated and not math.isclose(stated, step, rel_tol=1e-3):
            text = _(
                "The header gives a time step of {header}, but the times give {found}. The times are used.",
                header=amount(stated, "s"),
                found=amount(step, "s"),
            )
            remarks.append(text)
    format = _("one column of text") if len(columns) == 1 else _("two columns of text")
    return Stated(format, titles.title, samples, units, step, titles.count, titles.pga, remarks=tuple(remarks))


def _separator(lines: Sequence[str]) -> str | None:
    """None stands for any run of spaces, and serves a single column too."""
    first = lines[:50]
    sample = re.sub('"[^"]*"', "0", "\n".join(line.strip()[:_LONGEST_LINE] for line in first))
    if found := next((each for each in ";|" if each in sample), None):
        return found
    if "\t" in sample and not re.search(r",\t|[0-9] +[-+.0-9]|\t\t", sample):
        return "\t"
    if re.search(r"(?m),\s|\s,(?![0-9])|,$|^,(?![0-9])", sample) or ("," in sample and '"' in first[0]):
        return ","
    if re.search(r"\S[ \t]+\S", sample) or "," not in sample:
        return None
    # 0,25 is one number or two. It is two if the file has points, or if what comes before the comma counts upwards.
    leading = [line.partition(",")[0].strip() for line in first]
    counts = all(re.fullmatch("[0-9]{1,9}", each) for each in leading) and all(
        int(before) < int(after) for before, after in pairwise(leading)
    )
    has_two = any(line.count(",") > 1 for line in first)
    return "," if counts or has_two or any("." in line for line in lines) else None


def _cells(line: str, separator: str | None) -> list[str]:
    if separator is None:
        return line.replace('"', " ").split()
    if '"' in line and len(line) <= _LONGEST_LINE:
        return next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    return line.split(separator)


def _too_wide(count: int, line: int) -> Unreadable:
    text = _(
        "Found {count} columns. Keep only the times and the accelerations; with decimal commas, put a semicolon "
        "between them.",
        count=count,
    )
    return Unreadable(text, line)


def _columns(body: Sequence[Cell], separator: str | None) -> list[list[Cell]]:
    """The columns that the first row fills. No later row may fill another."""
    rows = [_cells(line, separator) for _at, line in body]
    used = [index for index, cell in enumerate(rows[0]) if cell.strip()]
    if not 0 < len(used) <= 2:
        raise _too_wide(len(used), body[0][0])
    if len(used) == 1 and len(rows) > 1 and len(rows[0]) == len(rows[1]) == 2 and all(map(str.strip, rows[1])):
        raise Unreadable(_("A number is missing on this line."), body[0][0])
    for (at, line), row in zip(body, rows, strict=True):
        if len(row) <= used[-1]:
            row += [""] * (used[-1] + 1 - len(row))
        elif len(row) > len(used) and any(cell.strip() for index, cell in enumerate(row) if index not in used):
            raise Unreadable(_("'{found}' has more columns than the first row of samples.", found=excerpt(line)), at)
    return [[(at, row[index].strip()) for (at, _line), row in zip(body, rows, strict=True)] for index in used]


def _refuse_damaged_first_row(above: Cell, separator: str | None, count: int) -> None:
    """It would pass for a title, and its sample would be lost."""
    at, line = above
    cells = [cell.strip() for cell in _cells(line, separator) if cell.strip()]
    if not cells or line.lstrip('" ').startswith(("#", "%")) or re.search("[:=]", line):
        return
    starts_as_number = bool(re.match(r"[-+]?[.,]?[0-9]\S*$", cells[0]))
    has_sample = len(cells) == count and bool(_SAMPLE.fullmatch(cells[-1]))
    # A word and then a number, such as "Vs30,350", is a fact about the record.
    is_marred = re.search(r"(?<![^\W_])[0-9]" if has_sample else r"^\S{1,2}[0-9]*[.,][0-9]{2}\S*$", cells[0])
    if len(cells) == count and (starts_as_number or is_marred):
        text = _("'{found}' is not a row of numbers. If it is a title, start it with #.", found=excerpt(line))
        raise Unreadable(text, at)


def _alone(column: Sequence[Cell]) -> Array:
    """With no times to show it, an empty row would shift every later sample."""
    samples = numbers(column)
    gaps = [after - before for (before, _cell), (after, _next) in pairwise(column)]
    if len(set(gaps)) > 1:
        raise Unreadable(_("A number is missing on this line."), column[gaps.index(max(gaps))][0] + 1)
    if len(samples) > 20 and samples[0] in (len(samples) - 1, len(samples) - 2) and samples[0] > samples[1:].max():
        text = _("This seems to be the number of samples, not a sample. Start the line with #.")
        raise Unreadable(text, column[0][0])
    if len(samples) > 20 and _rises(samples):
        raise Unreadable(_("The only column rises throughout: it holds times, not accelerations."), column[0][0])
    return samples


def _rises(values: Array) -> bool:
    return bool((values[1:] > values[:-1]).all())


def _time_step(times: Array, body: Sequence[Cell]) -> float:
    """Times lie on an even grid, but for the rounding of their last digit."""
    if len(times) < 2 or np.abs(times).max() > 1e12:
        raise Unreadable(_("The first column does not hold the times of a record."), body[0][0])
    offsets, elapsed = np.arange(len(times)) - (len(times) - 1) / 2, times - times[0]
    step = float((offsets * elapsed).sum() / (offsets**2).sum())
    strays = float(np.abs(elapsed - elapsed.mean() - step * offsets).max())
    places = (10.0**-count for count in range(7))
    last_place = next((each for each in places if np.abs(times / each - np.round(times / each)).max() < 1e-4), 0.0)
    if step > 0 and strays <= max(_JITTER * step, 0.55 * last_place if last_place < 0.35 * step else 0):
        return step
    steps = np.diff(times)
    usual = float(np.median(steps))
    odd = np.abs(steps - usual) if usual > 0 else (steps <= 0).astype(float)
    index = int(np.argmax(odd >= 0.5 * odd.max()))
    text = _(
        "The time steps are uneven: {after} follows {before}. Times must rise by one step throughout.",
        before=Amount(f"{times[index]:.9g}"),
        after=Amount(f"{times[index + 1]:.9g}"),
    )
    raise Unreadable(text, body[index + 1][0])
