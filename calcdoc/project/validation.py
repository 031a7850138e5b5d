"""Reads a section into its input model, and turns pydantic's errors into faults with a file, line and key."""

from __future__ import annotations

import re
import typing
from collections.abc import Iterator, Sequence
from typing import Any, TypeVar

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from calcdoc.calculations.model import Faulty, Inputs, Objections, reader
from calcdoc.engine.errors import Refusal, excerpt, suggestion
from calcdoc.engine.text import Text, Words, _, joined
from calcdoc.project.document import Document, Key

Model = TypeVar("Model", bound=Inputs)


class Pending:
    """Stands for a linked value whose own calculation was refused, so that no second fault is reported for it."""


def validated(model: type[Model], content: Any, document: Document, at: Key, shown_as: Key | None = None) -> Model:
    """Read the section at `at`. Faults name its keys under `shown_as`, which is a calculation's id."""
    try:
        return model.model_validate(content)
    except ValidationError as error:
        found = [each for details in error.errors() for each in _explained(model, details)]
    prefix = at if shown_as is None else shown_as
    raise Refusal(*(document.fault((*at, *key), text, (*prefix, *key)) for key, text in found))


def _section(model: type[Inputs], location: tuple[int | str, ...]) -> type[Inputs]:
    """The model of the section at a location."""
    for part in location:
        if isinstance(part, str):
            model = _model_in(model.model_fields[part].annotation) or model
    return model


def _model_in(annotation: Any) -> type[Inputs] | None:
    if isinstance(annotation, type) and issubclass(annotation, Inputs):
        return annotation
    return next(filter(None, map(_model_in, typing.get_args(annotation))), None)


def _described(found: object) -> Words:
    if isinstance(found, list | dict):
        return _("a list") if isinstance(found, list) else _("a section")
    return f"'{excerpt(str(getattr(found, 'source', found)))}'"


def _explained(model: type[Inputs], details: ErrorDetails, beside: Sequence[str] = ()) -> Iterator[tuple[Key, Text]]:
    """`beside` are keys that the model's section also takes."""
    location, kind, context = details["loc"], details["type"], details.get("ctx", {})
    key = tuple(str(part + 1) if isinstance(part, int) else part for part in location)
    if isinstance(details["input"], Pending):
        return
    if isinstance(error := context.get("error"), Objections):
        for path, text in error.objections:
            yield (*key, *filter(None, path.split("."))), text
    elif isinstance(error, Faulty):
        for chosen, inner in error.errors:
            found = (each for fault in inner.errors() for each in _explained(chosen, fault, error.keys))
            yield from (((*key, *path), text) for path, text in found)
    elif kind == "extra_forbidden":
        known = [*_section(model, location[:-1]).model_fields, *(beside if len(key) == 1 else ())]
        yield key, _unknown(key[-1], known)
    elif kind == "missing":
        field = reader(_section(model, location[:-1]), key[-1])
        yield (
            key,
            _("This is missing; expected {expected}.", expected=field.expected) if field else _("This is missing."),
        )
    elif kind in ("too_short", "too_long"):
        limit = context.get("min_length") or context["max_length"]
        text = _("Found {count} entries; the limit is {limit}.", count=len(details["input"]), limit=limit)
        yield key, _("The list is empty.") if kind == "too_short" else text
    else:
        expected = {
            "list_type": _("a list, each entry of which starts with '- '"),
            "model_type": _("a section of indented 'key: value' lines"),
            "dict_type": _("a section of indented 'key: value' lines"),
        }
        wanted = expected.get(kind, details["msg"])
        yield key, _("Found {found}; expected {expected}.", found=_described(details["input"]), expected=wanted)


def _unknown(name: str, known: Sequence[str]) -> Text:
    hint = suggestion(name, known)
    if re.match(r"[0-9]", name):
        hint = joined(" ", _("Inside { }, a comma ends a value: put a number with a decimal comma in quotes."))
    hint = hint or joined(" ", _("The keys here are: {keys}.", keys=", ".join(known)))
    return joined(_("Unknown key '{name}'.", name=excerpt(name)), hint)
