"""Finds an input by its key, such as `methods.tr2018.site_class`, and sets it in a calculation's content."""

from __future__ import annotations

import typing
from collections.abc import Iterator
from typing import Any, NamedTuple

from calcdoc.calculations.measures import Given
from calcdoc.calculations.model import Chosen, Inputs, OneOf, Option, Reader, reader
from calcdoc.engine.errors import CalcError, excerpt, suggestion
from calcdoc.engine.text import Words, _, joined

# Keys, and positions in lists from 0.
Path = tuple[str | int, ...]


class _Place(NamedTuple):
    """What a calculation holds at one step of a path. `hints` are all the parts of its annotation."""

    step: str | int
    held: Any
    hints: tuple[Any, ...] = ()
    reader: Reader | None = None


def _unfolded(annotation: Any) -> Iterator[Any]:
    yield typing.get_origin(annotation) or annotation
    for each in typing.get_args(annotation):
        yield from _unfolded(each)


def _fields(model: type[Inputs], section: Inputs | None) -> dict[str, _Place]:
    return {
        name: _Place(
            name, getattr(section, name, None), (*field.metadata, *_unfolded(field.annotation)), reader(model, name)
        )
        for name, field in model.model_fields.items()
    }


def _id(entry: object) -> str:
    if isinstance(entry, Chosen):
        return getattr(entry.common, "id", "") or entry.word
    return getattr(entry, "id", "")


def _below(place: _Place) -> dict[str, _Place]:
    """A list's entries go by their position from 1, and by an id that is theirs alone."""
    held = place.held
    if isinstance(held, list | tuple):
        entries = [_Place(index, entry, place.hints) for index, entry in enumerate(held)]
        ids = [_id(entry) for entry in held]
        named = {id: entry for id, entry in zip(ids, entries, strict=True) if id and ids.count(id) == 1}
        return named | {str(number): entry for number, entry in enumerate(entries, 1)}
    if isinstance(held, Chosen):
        choice = next(each for each in place.hints if isinstance(each, OneOf))
        word = _Place(choice.key, held.word, (), Option("", tuple(choice.models)))
        return {choice.key: word} | _fields(type(held.model), held.model) | _fields(type(held.common), held.common)
    if isinstance(held, Inputs):
        return _fields(type(held), held)
    # A section that the calculation leaves out can still be given by a study.
    models = [each for each in place.hints if isinstance(each, type) and issubclass(each, Inputs)]
    return _fields(models[0], None) if models and list not in place.hints and Chosen not in place.hints else {}


def no_input(key: str, id: str, hint: Words) -> CalcError:
    return CalcError(_("'{id}' has no input '{name}'.{hint}", id=id, name=excerpt(key), hint=hint))


def _single(place: _Place, in_pairs: bool) -> tuple[Reader | None, object]:
    """The reader and the value of what one piece of text can give: a field, a list's entry, or a pair's number."""
    held = place.held
    if place.reader:
        return place.reader, held
    if pair := next((hint for hint in place.hints if isinstance(getattr(hint, "each", None), Reader)), None):
        if isinstance(held, Given):
            return pair.each if in_pairs else None, held
        if not pair.one_serves or isinstance(held, list):
            return None, held
        # One number stands for both, as for a pressure that is the same at both ends.
        return pair.each, held[0] if held and held[0].value == held[1].value else None
    is_entry = isinstance(place.step, int) and isinstance(held, str | Given)
    return next((hint for hint in place.hints if is_entry and isinstance(hint, Reader)), None), held


def located(inputs: Inputs, key: str, id: str, *, in_pairs: bool = False) -> tuple[Path, Reader, object]:
    """A key's path, its field, and the value that the calculation `id` has there.

    `in_pairs` lets the key name one number of a pair.
    """
    parts, places = key.split("."), [_Place("", inputs)]
    for index, part in enumerate(parts):
        known = _below(places[-1])
        if part not in known:
            others = [
                ".".join([*parts[:index], name, *parts[index + 1 :]]) for name in known if suggestion(part, [name])
            ]
            listed = joined(" ", _("The keys here are: {keys}.", keys=", ".join(known))) if known else ""
            raise no_input(key, id, suggestion(key, others) or listed)
        places.append(known[part])
    field, held = _single(places[-1], in_pairs)
    if not field:
        raise CalcError(_("'{name}' is a list or a section. Vary one of the values in it.", name=excerpt(key)))
    return tuple(place.step for place in places[1:]), field, held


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
