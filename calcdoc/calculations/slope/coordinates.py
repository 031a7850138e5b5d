"""Coordinates, which are typed in the calculation's `length_unit` and worked in metres."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated

from pydantic_core import core_schema

from calcdoc.calculations.declaring import declare_one, measures
from calcdoc.calculations.measures import Given, Linked, Range
from calcdoc.calculations.model import Inputs, Measure, Objections
from calcdoc.engine import digits, units
from calcdoc.engine.errors import CalcError
from calcdoc.engine.figure import Point
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Amount, Words, _

LENGTH_UNITS = ("m", "cm", "mm", "ft", "in")
MAX_POINTS = 500

_BARE = Range("", -1e7, 1e7)
_LENGTH = Range("m", -1e7, 1e7)
_THREE_DECIMALS = re.compile(r"^([-+−]? ?[0-9]+\.[0-9]{3})(?![0-9.,])")


@dataclass(frozen=True, slots=True)
class Metric(Given):
    """A coordinate that was typed with a unit of its own. Its value is in metres."""


@dataclass(frozen=True)
class Coordinate(Measure):
    """A bare number is in the calculation's `length_unit`. A point is always a decimal point, as in 24.103."""

    range: Range = _BARE

    @property
    def expected(self) -> Words:
        return _("a coordinate, as a number in length_unit")

    def read(self, text: str) -> Given:
        if not re.match(r"[-+−]? ?[.,]?[0-9]", text):
            raise self.refusal(text)
        decimal = _THREE_DECIMALS.sub(r"\g<1>0", text)
        if text[-1].isalpha():
            return Metric(_LENGTH.read(decimal).value, text)
        return Given(_BARE.read(decimal).value, text)

    def link(self, linked: Linked) -> Given:
        if linked.unit:
            return Metric(_LENGTH.link(linked).value, source=linked.source)
        return _BARE.link(linked)


class Pair:
    """Annotates two numbers in brackets, such as `[x, y]`. Where `one_serves`, a single number stands for both."""

    def __init__(self, each: Measure, expected: Words, *, one_serves: bool = False) -> None:
        self.each, self.expected, self.one_serves = each, expected, one_serves

    def _validate(self, found: object) -> tuple[Given, Given]:
        if self.one_serves and not isinstance(found, list | dict):
            found = [found, found]
        if not isinstance(found, list | tuple) or len(found) != 2 or any(isinstance(x, list | dict) for x in found):
            raise Objections(
                ("", _("Expected {expected}. Put a number with a decimal comma in quotes.", expected=self.expected))
            )
        try:
            first, second = (
                self.each.link(each) if isinstance(each, Linked) else self.each.read(str(each).strip())
                for each in found
            )
        except CalcError as error:
            raise Objections(("", error.text)) from None
        return first, second

    def __get_pydantic_core_schema__(self, _source: object, _handler: Callable[..., object]) -> core_schema.CoreSchema:
        return core_schema.no_info_plain_validator_function(self._validate)


Vertex = Annotated[tuple[Given, Given], Pair(Coordinate("x", ""), _("a point, as [x, y]"))]
SPAN = Pair(Coordinate("x", ""), _("a range, as [from, to]"))


@dataclass(frozen=True, slots=True)
class Frame:
    """The unit of a calculation's coordinates."""

    unit: str = "m"

    @property
    def size(self) -> float:
        return units.unit(self.unit).size / units.unit("m").size

    def metres(self, given: Given) -> float:
        return given.value if isinstance(given, Metric) else float(f"{given.value * self.size:.15g}")

    def own(self, metres: float) -> float:
        return float(f"{metres / self.size:.14g}")

    def points(self, line: list[tuple[Given, Given]]) -> list[Point]:
        return [(self.metres(x), self.metres(y)) for x, y in line]

    def amount(self, metres: float) -> Amount:
        """A length in this unit, to two decimals at most."""
        return Amount(digits.significant(round(self.own(metres), 2), 10), self.unit)

    def declare(self, sheet: Sheet, inputs: Inputs, path: str, group: Words, *, suffix: str = "") -> dict[str, Value]:
        """Put a section's numbers on the sheet, as `declare` does, with its coordinates in this unit."""
        return {
            field: self.input(sheet, measure, given, f"{path}.{field}".lstrip("."), group, suffix)
            for field, measure, given in measures(inputs)
        }

    def input(self, sheet: Sheet, measure: Measure, given: Given, key: str, group: Words, suffix: str = "") -> Value:
        value = self.own(given.value) if isinstance(given, Metric) else given.value
        unit = self.unit if isinstance(measure, Coordinate) else measure.range.unit
        return declare_one(sheet, measure, given, key, group, suffix=suffix, amount=(value, unit))
