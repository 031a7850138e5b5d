"""The parts that a kind's input model is made of.

A field is annotated with a `Measure`, an `Option` or a `Switch`. That one annotation reads it, checks it, and
describes it in the note.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Annotated, Any, Generic, Self, TypeVar

from pydantic import BaseModel, ConfigDict, ValidationError, model_validator
from pydantic_core import core_schema

from calcdoc.calculations.measures import Given, Linked, Range
from calcdoc.engine.errors import CalcError, excerpt, suggestion
from calcdoc.engine.record import Citation
from calcdoc.engine.text import Text, Words, _, joined

# A key's path below the model that reports it, such as "layers.2.thickness", and what is wrong there.
Objection = tuple[str, Text]

SWITCH_WORDS = dict.fromkeys(("true", "yes", "on", "evet", "doğru"), True) | dict.fromkeys(
    ("false", "no", "off", "hayır", "hayir", "yanlış", "yanliş"), False
)


class Objections(ValueError):
    """Carries a model's or a field's objections through pydantic."""

    def __init__(self, *objections: Objection) -> None:
        super().__init__(*objections)
        self.objections = objections


class Reader:
    """A field that is read from one piece of text."""

    @property
    def expected(self) -> Words:
        raise NotImplementedError

    def read(self, text: str) -> Any:
        raise NotImplementedError

    def link(self, linked: Linked) -> Any:
        raise self.refusal(linked.source)

    def refusal(self, found: str, hint: Words = "") -> CalcError:
        return CalcError(
            joined(_("Found '{found}'; expected {expected}.", found=excerpt(found), expected=self.expected), hint)
        )

    def _validate(self, found: object) -> Any:
        try:
            if isinstance(found, Linked):
                return self.link(found)
            if isinstance(found, list | dict):
                raise CalcError(_("Found a list or a section; expected {expected}.", expected=self.expected))
            return self.read("" if found is None else str(found).strip())
        except CalcError as error:
            raise Objections(("", error.text)) from None

    def __get_pydantic_core_schema__(self, _source: object, _handler: Callable[..., object]) -> core_schema.CoreSchema:
        return core_schema.no_info_plain_validator_function(self._validate)


@dataclass(frozen=True)
class Measure(Reader):
    """A number. Its result name is its key path, unless `name` gives another."""

    symbol: str
    label: Words
    range: Range
    name: str | None = None
    cite: Citation | None = None

    @property
    def expected(self) -> Words:
        return self.range.expected

    def read(self, text: str) -> Given:
        return self.range.read(text)

    def link(self, linked: Linked) -> Given:
        return self.range.link(linked)


@lru_cache(maxsize=1024)
def folded(word: str) -> str:
    """Case, the Turkish dotted and dotless i, spaces and hyphens make no difference to a keyword."""
    return word.translate(str.maketrans("İıć", "iic", " -_")).lower()


@dataclass(frozen=True)
class Option(Reader):
    """One of a few words."""

    label: Words
    words: tuple[str, ...]

    @property
    def expected(self) -> Words:
        return _("one of: {words}", words=", ".join(self.words))

    def read(self, text: str) -> str:
        for word in self.words:
            if folded(word) == folded(text):
                return word
        raise self.refusal(text, suggestion(text, self.words))


@dataclass(frozen=True)
class Switch(Reader):
    """True or false."""

    label: Words

    @property
    def expected(self) -> Words:
        return _("true or false")

    def read(self, text: str) -> bool:
        if text.lower() not in SWITCH_WORDS:
            raise self.refusal(text)
        return SWITCH_WORDS[text.lower()]


@dataclass(frozen=True)
class Phrase(Reader):
    """The user's own words, kept as typed."""

    longest: int = 200

    @property
    def expected(self) -> Words:
        return _("text of at most {count} characters", count=self.longest)

    def read(self, text: str) -> str:
        text = " ".join(text.split())
        if len(text) > self.longest or any(char < " " or "\ud800" <= char <= "\udfff" for char in text):
            raise self.refusal(text)
        return text


@dataclass(frozen=True, init=False)
class File(Phrase):
    """A file's path from the project's folder. `suffixes` guide a file picker, and limit nothing."""

    suffixes: tuple[str, ...] = ()

    def __init__(self, suffixes: tuple[str, ...] = ()) -> None:
        object.__setattr__(self, "suffixes", suffixes)


Name = Annotated[str, Phrase()]


class Inputs(BaseModel):
    """A section of a project file. An unknown key is refused."""

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)

    def objections(self) -> Iterator[Objection]:
        """What is wrong between this section's fields, once each is right by itself."""
        yield from ()

    @model_validator(mode="before")
    @classmethod
    def _empty_section(cls, found: object) -> object:
        return {} if found in (None, "") else found

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if found := tuple(self.objections()):
            raise Objections(*found)
        return self

    def gave(self, field: str) -> bool:
        return field in self.model_fields_set


Variant = TypeVar("Variant", bound=Inputs, covariant=True)
Common = TypeVar("Common", bound=Inputs, covariant=True)


@dataclass(frozen=True)
class Chosen(Generic[Variant, Common]):
    """A section whose keys depend on a word in it: the word, that word's inputs, and those that all words share."""

    word: str
    model: Variant
    common: Common


class Faulty(ValueError):
    """Carries the errors of a chosen section through pydantic, each with the model that found it."""

    def __init__(self, errors: list[tuple[type[Inputs], ValidationError]], keys: list[str]) -> None:
        super().__init__(errors, keys)
        self.errors, self.keys = errors, keys


@dataclass(frozen=True, eq=False)
class OneOf:
    """Annotates a `Chosen` field. The word under `key` picks one of the `models`."""

    key: str
    models: Mapping[str, type[Inputs]]
    common: type[Inputs]

    def _validate(self, found: object) -> Chosen[Inputs, Inputs]:
        if not isinstance(found, dict) and found not in (None, ""):
            expected = _("a section of indented 'key: value' lines")
            raise Objections(
                ("", _("Found '{found}'; expected {expected}.", found=excerpt(str(found)), expected=expected))
            )
        content, option = dict(found) if isinstance(found, dict) else {}, Option("", tuple(self.models))
        if self.key not in content:
            raise Objections((self.key, _("This is missing; expected {expected}.", expected=option.expected)))
        try:
            word = option.read(str(content.pop(self.key)))
        except CalcError as error:
            raise Objections((self.key, error.text)) from None
        shared = {name: content.pop(name) for name in self.common.model_fields if name in content}
        read, errors = [], []
        for model, part in ((self.models[word], content), (self.common, shared)):
            try:
                read.append(model.model_validate(part))
            except ValidationError as error:
                errors.append((model, error))
        if errors:
            raise Faulty(errors, [self.key, *self.common.model_fields])
        return Chosen(word, *read)

    def __get_pydantic_core_schema__(self, _source: object, _handler: Callable[..., object]) -> core_schema.CoreSchema:
        return core_schema.no_info_plain_validator_function(self._validate)


@cache
def reader(model: type[Inputs], field: str) -> Reader | None:
    return next((each for each in model.model_fields[field].metadata if isinstance(each, Reader)), None)
