"""An input model as plain data, for whatever presents one: the workbench's form, the JSON Schema and the docs."""

from __future__ import annotations

import types
import typing
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator

from calcdoc.calculations.kinds import Kind
from calcdoc.calculations.measures import Given
from calcdoc.calculations.model import File, Inputs, Measure, OneOf, Option, Phrase, Reader, Switch
from calcdoc.calculations.sizing import bounds
from calcdoc.calculations.slope.coordinates import Pair
from calcdoc.engine.text import Amount, Words
from calcdoc.project.entries import Identity
from calcdoc.project.header import Cover
from calcdoc.project.headings import heading

Type = Literal["number", "choice", "switch", "text", "file", "section", "variants", "list", "mapping", "pair", "any"]


@dataclass(frozen=True, slots=True)
class Input:
    """One key of a project file, or an entry of a list or a mapping, which has no key.

    A number, choice, switch, text or file is one value, and has a `reader`. A section has `fields`. So has a section
    of `variants`, whose first field is the word that picks one of them. A list, a mapping or a pair, such as
    `[x, y]`, has from `fewest` to `most` of its `entry`. What is `any` is left to the kind.

    `is_implied` marks a section that acts with its defaults when it is left out. `has_short_form` marks a section
    that can also be one value or a list of values, and a list or pair for which one value serves. `short_key` is
    the key of a section that a name alone stands for.
    """

    type: Type
    key: str = ""
    label: Words = ""
    is_required: bool = False
    default: Words = ""
    reader: Reader | None = None
    fields: tuple[Input, ...] = ()
    variants: tuple[Input, ...] = ()
    entry: Input | None = None
    fewest: int = 0
    most: int | None = None
    is_implied: bool = False
    has_short_form: bool = False
    short_key: str = ""

    @property
    def symbol(self) -> str:
        return self.reader.symbol if isinstance(self.reader, Measure) else ""

    @property
    def unit(self) -> str:
        """The unit of a bare number."""
        return self.reader.range.unit if isinstance(self.reader, Measure) else ""

    @property
    def words(self) -> tuple[str, ...]:
        return tuple(getattr(self.reader, "words", ()))

    @property
    def expected(self) -> Words:
        return self.reader.expected if self.reader else ""

    @property
    def takes_link(self) -> bool:
        """Whether `{from: other.result}` can stand here."""
        return self.reader is not None and type(self.reader).link is not Reader.link

    def walk(self, path: tuple[str, ...] = ()) -> Iterator[tuple[tuple[str, ...], Input]]:
        """Everything below, with its path. An entry stands as `*`, and a variant as `(word)`."""
        below = [(each.key, each) for each in self.fields] + [(f"({each.key})", each) for each in self.variants]
        for step, each in [*below, *([("*", self.entry)] if self.entry else [])]:
            yield (*path, step), each
            yield from each.walk((*path, step))


def cover() -> Input:
    """The `project:` section."""
    return replace(section(Cover), key="project", label=heading("project"), is_implied=True)


def calculation(kind: Kind[Any]) -> Input:
    """An entry of `calculations:`: its id, kind and title, the kind's own inputs, and the bounds of its sizing."""
    own = section(kind.inputs).fields
    fields = [*section(Identity).fields, *own]
    if kind.sizing:
        labels = {each.key: each.label for part in own if part.key == "geometry" for each in part.fields}
        limits = section(bounds.model(kind.sizing.keys))
        named = tuple(replace(each, label=labels.get(each.key, each.label)) for each in limits.fields)
        fields.append(replace(limits, key=bounds.SECTION, label=heading(bounds.SECTION), fields=named, is_implied=True))
    return Input("section", label=kind.title, fields=tuple(fields))


def section(model: type[Inputs], within: tuple[type[Inputs], ...] = ()) -> Input:
    """`within` are the models around this one. A model that holds itself is described to one level."""
    if model in within:
        return Input("any")
    model.model_rebuild()
    fields = []
    for name, field in model.model_fields.items():
        found, key = _described(field.annotation, field.metadata, (*within, model)), field.alias or name
        default = None if field.is_required() else field.get_default(call_default_factory=True)
        fields.append(
            replace(
                found,
                key=key,
                label=found.label or heading(key),
                is_required=field.is_required(),
                default=_shown(default, found),
                is_implied=isinstance(default, Inputs),
            )
        )
    return _shortened(Input("section", fields=tuple(fields)), _rewriters(model))


def _rewriters(model: type[Inputs]) -> list[Callable[..., Any]]:
    usual = {each.func.__qualname__ for each in Inputs.__pydantic_decorators__.model_validators.values()}
    validators = model.__pydantic_decorators__.model_validators.values()
    return [each.func for each in validators if each.info.mode != "after" and each.func.__qualname__ not in usual]


def _shortened(found: Input, rewriters: Sequence[Callable[..., Any]]) -> Input:
    """Each function that rewrites a section is tried on a name, to see where it puts it."""
    for rewrite in rewriters:
        found = replace(found, has_short_form=True)
        with suppress(ValueError, TypeError):
            if isinstance(spelled := rewrite("a-name"), dict) and list(spelled.values()) == ["a-name"]:
                found = replace(found, short_key=next(iter(spelled)))
    return found


def _shown(default: object, field: Input) -> Words:
    if isinstance(default, Given):
        return Amount(f"{default.value:g}")
    if isinstance(default, bool):
        return str(default).lower()
    if isinstance(default, int | float):
        return Amount(f"{default:g}")
    return default if isinstance(default, str) and field.reader else ""


def _described(annotation: Any, notes: Sequence[Any], within: tuple[type[Inputs], ...]) -> Input:
    origin, arguments = typing.get_origin(annotation), typing.get_args(annotation)
    if origin is Annotated:
        inner = [each for note in arguments[1:] for each in getattr(note, "metadata", [note])]
        return _described(arguments[0], [*notes, *inner], within)
    for note in notes:
        if isinstance(note, Reader):
            return Input(_type(note), label=getattr(note, "label", ""), reader=note)
        if isinstance(note, Pair):
            each = Input("number", label=note.expected, reader=note.each)
            return Input("pair", entry=each, fewest=2, most=2, has_short_form=note.one_serves)
        if isinstance(note, OneOf):
            return _variants(note, within)
    if origin in (typing.Union, types.UnionType):
        members = [each for each in arguments if each is not types.NoneType]
        return _described(members[0], notes, within) if len(members) == 1 else Input("any")
    rewriters = [note.func for note in notes if isinstance(note, BeforeValidator)]
    if isinstance(annotation, type) and issubclass(annotation, Inputs):
        return _shortened(section(annotation, within), rewriters)
    if arguments and (origin in (list, dict) or (origin is tuple and arguments[-1] is ...)):
        return Input(
            "mapping" if origin is dict else "list",
            entry=_described(arguments[-1 if origin is dict else 0], (), within),
            fewest=max((getattr(note, "min_length", 0) for note in notes), default=0),
            most=next((note.max_length for note in notes if hasattr(note, "max_length")), None),
            has_short_form=bool(rewriters),
        )
    return Input("any")


def _type(reader: Reader) -> Type:
    if isinstance(reader, Measure):
        return "number"
    if isinstance(reader, Switch):
        return "switch"
    if isinstance(reader, Phrase):
        return "file" if isinstance(reader, File) else "text"
    return "choice" if getattr(reader, "words", ()) else "text"


def _variants(choice: OneOf, within: tuple[type[Inputs], ...]) -> Input:
    label = heading(choice.key)
    word = Input("choice", choice.key, label, is_required=True, reader=Option(label, tuple(choice.models)))
    variants = tuple(replace(section(model, within), key=name, label=name) for name, model in choice.models.items())
    return Input("variants", fields=(word, *section(choice.common, within).fields), variants=variants)
