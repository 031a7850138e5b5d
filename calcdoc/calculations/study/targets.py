"""The input that a key of `vary` names: where it is in the other calculation, and how a value for it is read."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal

from calcdoc.calculations.kinds import Subject
from calcdoc.calculations.markdown_sheet.inputs import AnyQuantity, SheetInputs
from calcdoc.calculations.measures import Given, Linked, Range
from calcdoc.calculations.model import Measure, Reader
from calcdoc.calculations.study import keys
from calcdoc.calculations.study.keys import Path
from calcdoc.engine import digits
from calcdoc.engine.errors import CalcError, suggestion
from calcdoc.engine.expression import Quantity
from calcdoc.engine.names import canonical
from calcdoc.engine.record import Input
from calcdoc.engine.study import Level
from calcdoc.engine.text import Amount, Words, _

_ANY_SIZE = 1e15


def _level(value: float, unit: str) -> Level:
    """Named by its value in the input's unit, so that 300 cm and 3 m are one case."""
    value += 0.0
    return Level(f"{value:.12g}", Amount(digits.significant(value, digits.given_digits(value)), unit), value)


@dataclass(frozen=True)
class Target:
    """An input that takes a word. `worked` is its value in the calculation as it stands."""

    path: Path
    reader: Reader
    description: Words
    worked: Words
    symbol: str = ""
    unit: str = ""

    def read(self, typed: object) -> tuple[Level, object]:
        """A value's level, and what to put in the calculation's inputs for it."""
        word = _word(self.reader.link(typed) if isinstance(typed, Linked) else self.reader.read(self.text(typed)))
        return Level(word or self.text(typed), word or self.text(typed)), typed

    def text(self, typed: object) -> str:
        if not isinstance(typed, str):
            raise CalcError(_("Found a list or a section; expected {expected}.", expected=self.reader.expected))
        return typed.strip()


@dataclass(frozen=True)
class Number(Target):
    """A number. One that its field does not accept is still a case, which the calculation then refuses."""

    def read(self, typed: object) -> tuple[Level, object]:
        return _level(self.number(typed), self.unit), typed

    def number(self, typed: object) -> float:
        wide = Range(self.unit, -_ANY_SIZE, _ANY_SIZE)
        if isinstance(typed, Linked):
            return wide.link(typed).value
        try:
            return float(self.reader.read(self.text(typed)).value)
        except CalcError:
            with suppress(CalcError):
                return wide.read(self.text(typed)).value
            raise

    def at(self, value: float) -> tuple[Level, object]:
        typed = f"{Decimal(repr(value)).normalize():f}"
        # Three decimals could be read as a group of thousands.
        return _level(value, self.unit), f"{typed}{'0' * (typed[-4:-3] == '.')} {self.unit}".strip()


@dataclass(frozen=True)
class Place(Number):
    """A coordinate. A bare one is in the unit that its calculation chose, and one with a unit is read in metres."""

    def number(self, typed: object) -> float:
        has_unit = bool(typed.unit) if isinstance(typed, Linked) else self.text(typed)[-1:].isalpha()
        read = self.reader.link(typed) if isinstance(typed, Linked) else self.reader.read(self.text(typed))
        return float(f"{Quantity(read.value, 'm').to(self.unit):.14g}") if has_unit else float(read.value)


@dataclass(frozen=True)
class SheetNumber(Number):
    """An input of a sheet. A bare number is in the unit that the note shows for it."""

    def read(self, typed: object) -> tuple[Level, object]:
        return self.at(self.number(typed))

    def number(self, typed: object) -> float:
        if isinstance(typed, Linked):
            return Quantity(typed.value, typed.unit).to(self.unit)
        quantity: Quantity = self.reader.read(self.text(typed)).quantity
        return quantity.to(self.unit) if quantity.unit else quantity.value

    def at(self, value: float) -> tuple[Level, object]:
        return _level(value, self.unit), Linked(str(self.path[-1]), value, self.unit)


def find(subject: Subject, key: str) -> Target:
    if isinstance(subject.inputs, SheetInputs):
        return _of_sheet(subject, key)
    path, field, held = keys.located(subject.inputs, key, subject.ledger.id)
    if not isinstance(field, Measure):
        return Target(path, field, getattr(field, "label", "") or key, _word(held))
    unit = field.range.unit
    worked = _level(held.value, unit).shown if isinstance(held, Given) else ""
    given = _declared(subject, key, path)
    if given and given.unit and not unit:
        return Place(path, field, field.label, _level(given.value, given.unit).shown, given.symbol, given.unit)
    return Number(path, field, field.label, worked, given.symbol if given else field.symbol, unit)


def _word(held: object) -> str:
    return str(held).lower() if isinstance(held, bool) else held if isinstance(held, str) else ""


def _declared(subject: Subject, key: str, path: Path) -> Input | None:
    """The note's own entry has the suffix that tells like sections apart."""
    by_position = ".".join(str(part + 1) if isinstance(part, int) else part for part in path)
    return next((each for each in subject.ledger.inputs if each.key in (key, by_position)), None)


def _of_sheet(subject: Subject, key: str) -> Target:
    ledger = subject.ledger
    inputs = {each.symbol: each for each in ledger.inputs if each.id == f"{ledger.id}.{each.symbol}"}
    name = canonical(key.removeprefix("inputs."))
    if not (given := inputs.get(name)):
        raise keys.no_input(key, ledger.id, suggestion(name, inputs))
    # The project file may already supply it, under another spelling.
    spelled = next((each for each in subject.content.get("inputs") or () if canonical(each) == name), name)
    worked = Amount(given.printed, given.unit)
    return SheetNumber(("inputs", spelled), AnyQuantity(), given.description, worked, name, given.unit)
