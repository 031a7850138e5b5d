"""The calculations that a project file lists, and the links between them."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Annotated, Any

from calcdoc.calculations import kinds
from calcdoc.calculations.kinds import Kind
from calcdoc.calculations.model import Inputs, Name, Objection, Phrase
from calcdoc.calculations.sizing import bounds
from calcdoc.engine.errors import excerpt, suggestion
from calcdoc.engine.text import Text, _
from calcdoc.project.document import Document, Key
from calcdoc.project.validation import validated


class Identity(Inputs):
    id: Annotated[str, Phrase(60)]
    kind: Annotated[str, Phrase(60)]
    title: Name = ""

    def objections(self) -> Iterator[Objection]:
        if not re.fullmatch(r"\w[\w-]*", self.id):
            yield "id", _("Found '{found}'; an id has only letters, digits, '_' and '-'.", found=self.id)
        if not kinds.find(self.kind.lower()):
            yield "kind", unknown_kind(self.kind)


def unknown_kind(name: str) -> Text:
    known = kinds.names()
    hint = suggestion(name, known)
    return _(
        "Unknown kind '{name}'. The kinds are: {kinds}.{hint}", name=excerpt(name), kinds=", ".join(known), hint=hint
    )


@dataclass(frozen=True, slots=True)
class Entry:
    """One calculation, with its inputs still as text. `key` is its place in the file. `bounds` limit its sizing."""

    id: str
    kind_name: str
    kind: Kind[Any]
    title: str
    key: Key
    inputs: dict[str, Any]
    bounds: Inputs | None = None

    def linked(self, resolve: Callable[[Key, str], object]) -> Any:
        """The inputs, with each link replaced by what `resolve` gives for it."""

        def walk(content: Any, key: Key) -> Any:
            if isinstance(content, dict) and set(content) == {"from"} and isinstance(content["from"], str):
                return resolve(key, content["from"].strip())
            if isinstance(content, dict):
                return {name: walk(item, (*key, name)) for name, item in content.items()}
            if isinstance(content, list):
                return [walk(item, (*key, str(number))) for number, item in enumerate(content, 1)]
            return content

        return {name: walk(item, (name,)) for name, item in self.inputs.items()}


def entry(content: Any, document: Document, key: Key) -> Entry:
    own = (
        content
        if not isinstance(content, dict)
        else {name: content[name] for name in Identity.model_fields if name in content}
    )
    identity = validated(Identity, own, document, key)
    kind = kinds.find(identity.kind.lower())
    assert kind is not None
    inputs = {name: item for name, item in content.items() if name not in own}
    limits = None
    if kind.sizing and bounds.SECTION in inputs:
        model, section = bounds.model(kind.sizing.keys), inputs.pop(bounds.SECTION)
        limits = validated(model, section, document, (*key, bounds.SECTION), (identity.id, bounds.SECTION))
    return Entry(identity.id, identity.kind.lower(), kind, identity.title, key, inputs, limits)
