"""Reads a number and its unit as engineers type them, and never guesses between two plausible readings."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from functools import lru_cache

from calcdoc.engine import digits, units
from calcdoc.engine.arithmetic import holds
from calcdoc.engine.errors import CalcError, excerpt
from calcdoc.engine.text import Amount, Text, Words, _, joined
from calcdoc.engine.units import Unit

_TYPED = re.compile(
    r"(?P<sign>[-+]?) ?(?P<digits>[0-9]{1,3}(?:[ '’][0-9]{3})+(?:[.,][0-9]+)?|[.,]?[0-9][0-9.,]*)"
    r"(?P<exponent>[eE][-+]?[0-9]{1,3})?(?: ?/ ?(?P<divisor>[1-9][0-9]{0,5})\b)? ?(?P<unit>[^0-9.,].*)?"
)
_UNIT_NAMES = {name.lower(): name for name in units.ATOMS} | {
    **dict.fromkeys(("degree", "degrees", "derece", "der"), "deg"),
    **dict.fromkeys(("metre", "metres", "meter", "meters"), "m"),
    **dict.fromkeys(("tonne", "tonnes"), "t"),
    **dict.fromkeys(("feet", "foot"), "ft"),
    **dict.fromkeys(("inch", "inches"), "in"),
    "gr": "g",
    "tonf": "tf",
    "kips": "kip",
    "lbs": "lb",
}
_MISTAKEN_UNITS = ("cm", "mm", "t/m^3", "kg/m^3", "N/m^3", "pcf", "Pa", "kg/cm^2", "MPa", "t/m^2", "psf", "rad", "%")


@dataclass(frozen=True, slots=True)
class Given:
    """A number in its field's unit. `text` is how it was typed; `source` is the result it was taken from."""

    value: float
    text: str = ""
    source: str = ""
    default: bool = False


@dataclass(frozen=True, slots=True)
class Linked:
    """Another calculation's result, standing where a number is expected."""

    source: str
    value: float
    unit: str


def default(value: float) -> Given:
    """A field's default, which the note marks as one."""
    return Given(value, default=True)


def _typed_unit(text: str) -> Unit:
    # A ton is the tonne only among metric units; beside feet it could be the short ton.
    names = _UNIT_NAMES if re.search("ft|in", text.lower()) else _UNIT_NAMES | {"ton": "t"}
    text = re.sub(r"(?<=[A-Za-z])\.(?=[A-Za-z])", "*", re.sub("[º˚]", "°", text)).removesuffix(".")
    return units.unit(re.sub("[A-Za-z]+", lambda word: names.get(word[0].lower(), word[0]), text))


def _size(given: Unit, wanted: Unit) -> float | None:
    """How many of `wanted` make one `given`. A mass stands for its weight where a force is meant."""
    if given.dimension == wanted.dimension:
        return given.size / wanted.size
    if any(units.ATOMS[name][1] == units.MASS for name, _power in given.powers):
        weight = units.product([*given.powers, *units.unit("g").powers])
        if weight.dimension == wanted.dimension:
            return given.size * units.GRAVITY / wanted.size
    return None


def _readings(typed: str) -> list[str]:
    """What a run of digits, points and commas can mean. Of two readings, the decimal one is first."""
    typed = re.sub("[ '’]", "", typed)
    if re.fullmatch(r"[1-9][0-9]{0,2}[.,][0-9]{3}", typed):
        return [typed.replace(",", "."), re.sub("[.,]", "", typed)]
    if re.fullmatch(r"[0-9]*[.,]?[0-9]*", typed):
        return [typed.replace(",", ".")]
    grouped = re.fullmatch(r"([1-9][0-9]{0,2}([.,])[0-9]{3}(?:\2[0-9]{3})*)(?:(?!\2)[.,]([0-9]+))?", typed)
    return [f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}"] if grouped else []


@dataclass(frozen=True, slots=True)
class Range:
    """The values that a field accepts, in its unit.

    Values between zero and `least` are refused as a likely wrong unit. Those between zero and `unusual` are
    accepted, but do not count as plausible when a comma or point could also group thousands.
    """

    unit: str
    low: float
    high: float
    least: float = 0.0
    unusual: float = 0.0

    def accepts(self, value: float) -> bool:
        is_inside = math.isfinite(value) and holds(self.low, "<=", value) and holds(value, "<=", self.high)
        return is_inside and not 0 < abs(value) < self.least

    @property
    def expected(self) -> Text:
        low, high = (Amount(digits.significant(each), self.unit) for each in (self.least or self.low, self.high))
        if self.least:
            return _("0, or a number from {low} to {high}", low=low, high=high)
        return _("a number from {low} to {high}", low=low, high=high)

    def _refusal(self, found: str, hint: Words = "") -> CalcError:
        text = _("Found '{found}'; expected {expected}.", found=excerpt(found), expected=self.expected)
        return CalcError(joined(text, " ", hint) if hint else text)

    def _in_unit(self, numbers: list[float], given: Unit, found: str) -> list[float]:
        size = _size(given, units.unit(self.unit))
        if size is None:
            raise self._refusal(found, _("That unit measures something else."))
        return [number if size == 1 else float(f"{number * size:.15g}") for number in numbers]

    def link(self, linked: Linked) -> Given:
        found = f"{linked.source} = {Amount(digits.significant(linked.value), linked.unit)}"
        (value,) = self._in_unit([linked.value], units.unit(linked.unit), found)
        if not self.accepts(value):
            raise self._refusal(found)
        return Given(value, source=linked.source)

    def read(self, text: str) -> Given:
        """A bare number takes the field's unit."""
        return _remembered(self, text)

    def _read(self, text: str) -> Given:
        text = " ".join(text.split())
        typed = _TYPED.fullmatch(text.replace("−", "-")) if len(text) <= 80 else None
        readings = _readings(typed["digits"]) if typed else []
        if not typed or not readings:
            raise self._refusal(text)
        try:
            given = _typed_unit(typed["unit"]) if typed["unit"] else units.unit(self.unit)
        except CalcError as error:
            raise self._refusal(text, error.text) from None
        if typed["divisor"] and given.dimension == units.DEGREE.dimension:
            raise self._refusal(text, _("Give the angle itself, not a gradient or a share of another angle."))
        numbers = [
            float(typed["sign"] + each + (typed["exponent"] or "")) / int(typed["divisor"] or 1) for each in readings
        ]
        values = self._in_unit(numbers, given, text)
        plausible = [value for value in values if self.accepts(value) and abs(value) >= self.unusual]
        if len(values) == 2 and values[1] in plausible:
            # Thousands are taken only when nothing else fits and the unit is stated.
            if values[0] in plausible or not typed["unit"]:
                options = [Amount(digits.significant(number, 4), given.text) for number in numbers]
                raise CalcError(
                    _(
                        "'{found}' could be {small} or {large}. Write one of these.",
                        found=text,
                        small=options[0],
                        large=options[1],
                    )
                )
            return Given(values[1], text)
        if not self.accepts(values[0]):
            raise self._refusal(text, self._wrong_unit(numbers[0], given))
        return Given(values[0], text)

    def _wrong_unit(self, number: float, given: Unit) -> Words:
        """The unit that would bring the number into range."""
        wanted = units.unit(self.unit)
        for other in (wanted, *map(units.unit, _MISTAKEN_UNITS)):
            size = _size(other, wanted)
            if number > 0 and size and other.text != given.text and self.accepts(number * size):
                return _("If {amount} is meant, write it so.", amount=Amount(digits.significant(number, 6), other.text))
        return ""


# A study, or a search for a size, reads the same text many times.
_remembered = lru_cache(maxsize=4096)(Range._read)


@dataclass(frozen=True, slots=True)
class ShareOfGravity(Range):
    """A plain number, which may also be typed as an acceleration: 0.3, 0.3 g or 294 cm/s²."""

    def _in_unit(self, numbers: list[float], given: Unit, found: str) -> list[float]:
        wanted = Range("g" if given.dimension == units.unit("g").dimension else "", self.low, self.high)
        return wanted._in_unit(numbers, given, found)
