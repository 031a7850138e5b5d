"""The JSON Schema of a project file, for completion in editors.

It accepts all that calcdoc accepts. It refuses what one value shows by itself: an unknown or missing key, an unknown
word, a bare number out of range. Units, and whatever depends on two inputs, are left to `calcdoc check`.
"""

from __future__ import annotations

import hashlib
import json
import re
from collections.abc import Callable, Iterable
from typing import Any

from calcdoc.calculations import kinds
from calcdoc.calculations.model import SWITCH_WORDS, Measure, Option, folded
from calcdoc.engine.text import Words
from calcdoc.project import description
from calcdoc.project.description import Input
from calcdoc.project.header import FORMAT, MAX_CALCULATIONS

Schema = dict[str, Any]

_SCALAR = ["string", "number", "boolean", "null"]
_EMPTY = {"enum": [None, ""]}
_LINK = {
    "type": "object",
    "properties": {"from": {"type": "string", "description": "<id>.<result>"}},
    "required": ["from"],
    "additionalProperties": False,
}
_LETTERS = {"i": "iIİı", "c": "cCć"}


def schema(plain: Callable[[Words], str]) -> Schema:
    """Draft 7, which editors know best. `plain` puts the descriptions into a language."""
    writer = _Writer(plain)
    found = {name: kind for name in kinds.names() if (kind := kinds.find(name))}
    cases = [
        _case("kind", name, writer.section(description.calculation(kind).fields) | {"title": plain(kind.title)})
        for name, kind in found.items()
    ]
    calculation = {"type": "object", "required": ["id", "kind"], "properties": {"kind": _one_of(found)}, "allOf": cases}
    return {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "calcdoc",
        "type": "object",
        "properties": {
            "format": {"anyOf": [{"const": FORMAT}, {"type": "string", "pattern": rf"^\s*0*{FORMAT}([.,]0+)?\s*$"}]},
            "project": writer.field(description.cover()),
            "calculations": {"type": "array", "minItems": 1, "maxItems": MAX_CALCULATIONS, "items": calculation},
        },
        "required": ["calculations"],
        "additionalProperties": False,
        "definitions": writer.definitions,
    }


def _spellings(words: Iterable[str]) -> Schema:
    """A pattern has no flag for case, so each letter is given both ways."""

    def letter(char: str) -> str:
        return f"[{_LETTERS.get(char, char + char.upper())}]" if char.isalpha() else re.escape(char)

    patterns = (r"[\s_-]*".join(map(letter, folded(word))) for word in words)
    return {"type": "string", "pattern": rf"^[\s_-]*({'|'.join(patterns)})[\s_-]*$"}


def _one_of(words: Iterable[str]) -> Schema:
    """The list is what an editor offers. To an editor, a word of digits is a number."""
    words = list(words)
    numbers = [float(word) for word in words if re.fullmatch(r"[-+]?[0-9]+(\.[0-9]+)?", word)]
    truths = [word == "true" for word in words if word in ("true", "false")]
    return {"anyOf": [{"enum": [*words, *numbers, *truths]}, _spellings(words)]}


def _case(key: str, word: str, then: Schema) -> Schema:
    return {"if": {"properties": {key: _one_of([word])}, "required": [key]}, "then": then}


class _Writer:
    def __init__(self, plain: Callable[[Words], str]) -> None:
        self.plain = plain
        self.definitions: dict[str, Schema] = {"link": _LINK}

    def section(self, fields: Iterable[Input]) -> Schema:
        fields = list(fields)
        return {
            "type": "object",
            "properties": {each.key: self.field(each) for each in fields},
            "required": [each.key for each in fields if each.is_required],
            "additionalProperties": False,
        }

    def field(self, field: Input) -> Schema:
        found = self._shape(field)
        if label := self.plain(field.label):
            about = [f"{label} ({field.symbol})" if field.symbol else label, self.plain(field.expected)]
            found |= {"title": label, "description": ": ".join(filter(None, about))}
        if field.default:
            default = f"{field.default} {field.unit}".strip()
            found["default"] = default == "true" if field.type == "switch" else default
        return self._shared(field.key, found) if field.fields and field.key else found

    def _shared(self, key: str, found: Schema) -> Schema:
        """Several kinds have the same sections."""
        name = f"{key}-{hashlib.sha256(json.dumps(found).encode()).hexdigest()[:6]}"
        self.definitions[name] = found
        return {"$ref": f"#/definitions/{name}"}

    def _shape(self, field: Input) -> Schema:
        if field.reader:
            forms = _values(field) + [{"$ref": "#/definitions/link"}] * field.takes_link
        elif field.type == "section":
            whole = self.section(field.fields)
            forms = [whole, *([] if whole["required"] else [_EMPTY])]
            forms += [{"type": [*_SCALAR, "array"]}] * field.has_short_form
        elif field.type == "variants":
            word = field.fields[0]
            cases = [_case(word.key, each.key, self.section(field.fields + each.fields)) for each in field.variants]
            properties = {word.key: self.field(word)}
            forms = [{"type": "object", "properties": properties, "required": [word.key], "allOf": cases}]
        elif field.entry:
            forms = self._collection(field, self.field(field.entry))
        else:
            return {}
        return dict(forms[0]) if len(forms) == 1 else {"anyOf": forms}

    def _collection(self, field: Input, entry: Schema) -> list[Schema]:
        if field.type != "mapping":
            whole = {"type": "array", "items": entry, "minItems": field.fewest}
        else:
            whole = {"type": "object", "additionalProperties": entry, "minProperties": field.fewest}
        if field.most is not None:
            whole["maxProperties" if field.type == "mapping" else "maxItems"] = field.most
        return [whole, entry] if field.has_short_form else [whole]


def _values(field: Input) -> list[Schema]:
    """A reader of a kind's own may take more than the one that it is built on, so it is left to judge for itself."""
    reader = field.reader
    if isinstance(reader, Measure) and type(reader).read is Measure.read:
        bare = {"type": "number", "minimum": reader.range.low, "maximum": reader.range.high}
        return [bare, {"type": "string", "pattern": r"^\s*[-+−]?\s*[.,]?[0-9]"}]
    if field.type == "switch":
        return [{"type": "boolean"}, _spellings(SWITCH_WORDS)]
    if isinstance(reader, Option) and type(reader).read is Option.read:
        return list(_one_of(field.words)["anyOf"])
    return [*([{"enum": list(field.words)}] if field.words else []), {"type": _SCALAR}]
