"""The record as JSON, and back."""

from __future__ import annotations

import dataclasses
import json
from functools import cache
from typing import TYPE_CHECKING, Any

from calcdoc.engine.errors import Fault, Refusal, excerpt
from calcdoc.engine.optional import is_written
from calcdoc.engine.record import FORMAT, Record
from calcdoc.engine.text import _

if TYPE_CHECKING:
    from pydantic import TypeAdapter


def _fields(item: Any) -> dict[str, Any]:
    return {
        each.name: value for each in dataclasses.fields(item) if is_written(each, value := getattr(item, each.name))
    }


def to_json(record: Record) -> str:
    """One line for each entry of each list, so that the file is compact and still compares well by line."""

    def line(item: Any) -> str:
        return json.dumps(item, default=_fields, ensure_ascii=False, allow_nan=False)

    def section(content: Any) -> str:
        if isinstance(content, dict) and content:
            return "{\n  " + ",\n  ".join(f"{line(key)}: {line(item)}" for key, item in content.items()) + "\n }"
        if isinstance(content, tuple) and content:
            return "[\n  " + ",\n  ".join(map(line, content)) + "\n ]"
        return line(content)

    document = {
        "format": FORMAT,
        "verdict": record.verdict,
        "fingerprint": record.fingerprint,
        "results": {name: result._asdict() for name, result in record.results.items()},
        **_fields(record),
    }
    return "{\n" + ",\n".join(f" {line(key)}: {section(content)}" for key, content in document.items()) + "\n}\n"


@cache
def _adapter() -> TypeAdapter[Record]:
    from pydantic import TypeAdapter

    return TypeAdapter(Record)


def from_json(text: str | bytes, file: str = "") -> Record:
    """Read a stored record. Its verdict, fingerprint and results are derived again, not taken from the text."""
    try:
        document = json.loads(text)
        found = document["format"]
        if found != FORMAT:
            message = _(
                "The record has format {found}; this version reads format {known}.",
                found=excerpt(str(found)),
                known=FORMAT,
            )
            raise Refusal(Fault(message, file))
        return _adapter().validate_python(document)
    except (ValueError, TypeError, KeyError, RecursionError):
        raise Refusal(Fault(_("This is not a calcdoc record."), file)) from None
