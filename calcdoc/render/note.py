"""Everything that decides what a note looks like."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from calcdoc.engine.changes import Changes
from calcdoc.engine.record import Language, Record

Detail = Literal["summary", "standard", "full"]


@dataclass(frozen=True, slots=True)
class Note:
    """A record, and how to present it.

    `files` are the contents of the record's input files, by name. With no `language`, the project's applies.
    `changes` adds change bars and a page of changes.
    """

    record: Record
    files: Mapping[str, bytes] = field(default_factory=dict)
    language: Language | None = None
    detail: Detail = "standard"
    changes: Changes | None = None
