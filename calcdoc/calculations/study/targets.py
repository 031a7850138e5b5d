"""The input that a key of `vary` names: where it is in the other calculation, and how a value for it is read."""

from __future__ import annotations

import typing
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from calcdoc.calculations.kinds import Subject
from calcdoc.calculations.markdown_sheet.inputs import AnyQuantity, SheetInputs
from calcdoc.calculations.measures import Given, Linked, Range
from calcdoc.calculations.model import Inputs, Measure, Reader, reader
from calcdoc.engine import digits
from calcdoc.engine.errors import CalcError, excerpt, suggestion
from calcdoc.engine.expression import Quantity
from calcdoc.engine.names import canonical
from calcdoc.engine.record import Input
from calcdoc.engine.study import Level
from calcdoc.engine.text import Amount, Words, _, joined

# Keys, and positions in lists from 0.
Path = tuple[str | int, ...]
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
    path, owner, model = _located(subject, key)
    name = str(path[-1])
    if not (field := reader(model, name)):
        raise CalcError(_("'{name}' is a list or a section. Vary one of the values in it.", name=excerpt(key)))
    held = getattr(owner, name, None)
    if not isinstance(field, Measure):
        return Target(path, field, getattr(field, "label", key), _word(held))
    unit = field.range.unit
    worked = _level(held.value, unit).shown if isinstance(held, Given) else ""
    given = _declared(subject, key, path)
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
        raise _no_input(key, ledger.id, suggestion(name, inputs))
    # The project file may already supply it, under another spelling.
    spelled = next((each for each in subject.content.get("inputs") or () if canonical(each) == name), name)
    worked = Amount(given.printed, given.unit)
    return SheetNumber(("inputs", spelled), AnyQuantity(), given.description, worked, name, given.unit)


def _no_input(key: str, id: str, hint: Words) -> CalcError:
    return CalcError(_("'{id}' has no input '{name}'.{hint}", id=id, name=excerpt(key), hint=hint))


def _located(subject: Subject, key: str) -> tuple[Path, object, type[Inputs]]:
    """A key's path, with the section that holds it and that section's model. The section may have been left out."""
    parts, path = key.split("."), []
    held: Any = subject.inputs
    owner, model, inner = held, type(held), typing.cast("type[Inputs] | None", type(held))
    for index, part in enumerate(parts):
        known = _entries(held) if isinstance(held, list | tuple) else {name: name for name in _fields(inner)}
        if part not in known:
            others = (".".join([*parts[:index], name, *parts[index + 1 :]]) for name in known)
            near = others if suggestion(part, known) and not part.isdigit() else ()
            keys = joined(" ", _("The keys here are: {keys}.", keys=", ".join(known))) if known else ""
            raise _no_input(key, subject.ledger.id, suggestion(key, near) or keys)
        step: str | int = known[part]
        path.append(step)
        if isinstance(step, int):
            held = held[step]
        elif inner:
            owner, model, held = held, inner, getattr(held, step, None)
            inner = _model_in(model.model_fields[step].annotation)
            if held is None and _is_list(model.model_fields[step].annotation):
                held = []
        inner = type(held) if isinstance(held, Inputs) else inner
    if isinstance(path[-1], int):
        raise CalcError(_("'{name}' is a list or a section. Vary one of the values in it.", name=excerpt(key)))
    return tuple(path), owner, model


def _fields(model: type[Inputs] | None) -> list[str]:
    return list(model.model_fields) if model else []


def _entries(items: typing.Sequence[object]) -> dict[str, Any]:
    """A list's entries, by position from 1 and by id."""
    ids = {id: index for index, item in enumerate(items) if (id := getattr(item, "id", ""))}
    return {str(index + 1): index for index in range(len(items))} | ids


def _model_in(annotation: Any) -> type[Inputs] | None:
    if isinstance(annotation, type) and issubclass(annotation, Inputs):
        return annotation
    return next(filter(None, map(_model_in, typing.get_args(annotation))), None)


def _is_list(annotation: Any) -> bool:
    return typing.get_origin(annotation) in (list, tuple) or any(map(_is_list, typing.get_args(annotation)))


def changed(content: Any, path: Path, value: object) -> Any:
    """A copy with one value set, or left out if it is None. Only the way to it is copied, as aliases share the rest."""
    if not path:
        return value
    step, below = path[0], path[1:]
    if isinstance(step, int):
        if not isinstance(content, list):
            raise CalcError(_("Write this list out in the calculation, so that its entries can be varied."))
        return [*content[:step], changed(content[step], below, value), *content[step + 1 :]]
    if content and not isinstance(content, dict):
        raise CalcError(_("Write this section out in the calculation, so that its keys can be varied."))
    section = dict(content or {})
    if value is None and (not below or step not in section):
        section.pop(step, None)
    else:
        section[step] = changed(section.get(step), below, value)
    return section
