"""A table's header, and how each column's cells become the text of an input."""

from __future__ import annotations

import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass

from calcdoc.batch.base import Base, Place
from calcdoc.batch.cells import Cell
from calcdoc.calculations.markdown_sheet.inputs import AnyQuantity
from calcdoc.calculations.measures import Given, Range
from calcdoc.calculations.model import folded
from calcdoc.engine.errors import CalcError, excerpt
from calcdoc.engine.text import _
from calcdoc.project.header import Date

_NAMES = ("name", "ad", "adi", "isim")
_REMARKS = ("remark", "remarks", "notes", "comment", "comments", "açiklama", "açiklamalar", "notlar", "yorum")
_TOTALS = ("total", "totals", "subtotal", "grandtotal", "sum", "toplam", "aratoplam", "geneltoplam")
_HEADER = re.compile(r"(?P<key>[^\[\]()]+?) ?(?:\[(?P<unit>[^\[\]]*)\]|\((?P<round>.*)\))?")
_NUMBER = re.compile(
    r"(?P<digits>[-+−]? ?(?:[0-9]{1,3}(?:[ '’][0-9]{3})+(?:[.,][0-9]+)?|[.,]?[0-9][0-9.,]*))"
    r"(?P<tail>(?:[eE][-+]?[0-9]+)?(?: ?/ ?[0-9]+)?) ?(?P<unit>.*)"
)
# Either a number with three decimals, or thousands.
_GROUPED = re.compile(r"[-+−]? ?[1-9][0-9]{0,2}([.,])[0-9]{3}")
_ANY_SIZE = 1e15


def is_name(header: str) -> bool:
    return folded(header) in _NAMES


def is_input(header: str, base: Base) -> bool:
    with suppress(CalcError):
        return bool(base.find(header.partition("[")[0].partition("(")[0].strip()[:300]))
    return False


def is_remark(header: str, base: Base) -> bool:
    """No other word will do, since a mistyped key would then leave the project's value in every note."""
    return header.startswith("#") or (folded(header) in _REMARKS and not is_input(header, base))


def is_total(cell: Cell) -> bool:
    return folded(cell.text.rstrip(":")) in _TOTALS


def is_number(cell: Cell) -> bool:
    found = _NUMBER.fullmatch(cell.text)
    return bool(found and not found["unit"] and max(map(cell.text.count, ".,")) < 2)


@dataclass(frozen=True, slots=True)
class Marks:
    """`proved` are the decimal marks of the numbers that can be read in only one way. `usual` goes with the separator.

    `written` is the one that a workbook's numbers get in the project file.
    """

    proved: frozenset[str]
    usual: str
    written: str


def proved(cells: Iterable[Cell]) -> frozenset[str]:
    typed = (found["digits"] for cell in cells if cell.type == "text" and (found := _NUMBER.fullmatch(cell.text)))
    last = (re.search("([.,])[0-9]+$", digits) for digits in typed if not _GROUPED.fullmatch(digits))
    return frozenset(found[1] for found in last if found and found.string.count(found[1]) == 1)


def is_unit(text: str, place: Place) -> bool:
    """Whether the text is a unit of what the input measures. A coordinate has none of its own, yet takes one."""
    if place.unit is None or not text or _NUMBER.fullmatch(text):
        return False
    with suppress(CalcError):
        return bool(Range(place.unit, -_ANY_SIZE, _ANY_SIZE).read(f"1 {text}"))
    with suppress(CalcError):
        return isinstance(place.reader.read(f"1 {text}"), Given)
    return False


@dataclass(frozen=True, slots=True)
class Column:
    """`unit` is the header's, which a bare number takes."""

    header: str
    place: Place
    unit: str = ""

    def typed(self, cell: Cell, marks: Marks) -> str:
        """The cell as it would be typed in the project file. Raises `CalcError` if the input would not take it."""
        if cell.type == "date" and not isinstance(self.place.reader, Date):
            raise as_date(cell)
        text = cell.shown or cell.text if self.place.unit is None else self._number(cell, marks)
        self.place.reader.read(text)
        return text

    def _number(self, cell: Cell, marks: Marks) -> str:
        # Turkish puts the percent sign first.
        found = _NUMBER.fullmatch(re.sub("^(-?)% ?(.+)", r"\1\2 %", cell.text))
        if not found:
            return cell.text
        digits, rest = found["digits"], f"{found['tail']} {found['unit'] or cell.unit or self.unit}".rstrip()
        if cell.type == "number":
            digits = digits.replace(".", marks.written)
        return self._settled(cell, digits, rest, marks) if _GROUPED.fullmatch(digits) else digits + rest

    def _settled(self, cell: Cell, digits: str, rest: str, marks: Marks) -> str:
        """A number such as 1.250 is read only where the table and the input's range do not disagree."""
        # A fourth decimal leaves one reading.
        mark, as_typed, decimal, thousands = (
            digits[-4],
            digits + rest,
            f"{digits}0{rest}",
            digits[:-4] + digits[-3:] + rest,
        )
        if cell.type == "number" or marks.proved == {mark}:
            return as_typed if self._reads_as(as_typed, decimal) else decimal
        is_foreign = len(marks.proved) == 1
        if not is_foreign and self._reads_as(as_typed, decimal):
            return as_typed
        if self._reads_as(as_typed, thousands) and (is_foreign or (not marks.proved and marks.usual not in ("", mark))):
            return as_typed
        # A sheet's input has no range to go by.
        if isinstance(self.place.reader, AnyQuantity) and not marks.proved and mark == marks.usual == ".":
            return as_typed
        if not self._value(decimal) and not self._value(thousands):
            return as_typed
        raise CalcError(
            _(
                "'{found}' could be {small} or {large}. Write one of these.",
                found=cell.text,
                small=decimal,
                large=thousands,
            )
        )

    def _value(self, text: str) -> object:
        with suppress(CalcError):
            return self.place.reader.read(text)
        return None

    def _reads_as(self, text: str, other: str) -> bool:
        one, two = self._value(text), self._value(other)
        return isinstance(one, Given) and isinstance(two, Given) and one.value == two.value


def as_date(cell: Cell) -> CalcError:
    return CalcError(
        _(
            "The spreadsheet has made a date of this cell: {date}. Format it as General or Text, and type it again.",
            date=cell.text,
        )
    )


def column(header: str, base: Base) -> Column:
    if len(header) > 300 or not (found := _HEADER.fullmatch(header)):
        raise CalcError(_("Write a header as an input's key and its unit, such as 'wall.geometry.height [m]'."))
    place, unit = base.find(found["key"]), (found["unit"] or found["round"] or "").strip()
    unit = "" if unit in ("-", "–") else unit
    if unit and place.unit is None:
        raise CalcError(_("This input takes no unit; expected {expected}.", expected=place.reader.expected))
    if unit and not is_unit(unit, place):
        raise CalcError(
            _(
                "'{found}' is not a unit for this input, whose own is '{unit}'.",
                found=excerpt(unit),
                unit=place.unit or "-",
            )
        )
    return Column(header, place, unit)
