"""Fields that a record has only where they are used."""

from __future__ import annotations

from dataclasses import Field, field
from typing import Any, TypeVar

T = TypeVar("T")


def optional(default: T) -> T:
    """A field that the JSON leaves out while it has its default.

    Every field added to a released format is one, so that a stored record is written back as it was read.
    """
    return field(default=default, metadata={"optional": True})


def is_written(of: Field[Any], value: object) -> bool:
    return not (of.metadata and value == of.default)
