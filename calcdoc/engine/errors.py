"""The two ways in which calcdoc declines to give a number."""

from __future__ import annotations

import difflib
from collections.abc import Iterable
from dataclasses import dataclass

from calcdoc.engine.text import Text, Words, _, joined


class CalcError(Exception):
    """A formula cannot be read or evaluated. `sources` are the ids of the values involved."""

    def __init__(self, text: Text, sources: tuple[str, ...] = ()) -> None:
        super().__init__(text, sources)
        self.text = text
        self.sources = sources

    def __str__(self) -> str:
        return str(self.text)


@dataclass(frozen=True, slots=True)
class Fault:
    """One thing wrong with the input, and where it is."""

    text: Words
    file: str = ""
    line: int | None = None
    key: str = ""

    @property
    def words(self) -> Text:
        place = f"{self.file}:{self.line}" if self.line else self.file
        return joined(*filter(None, (place, self.key)), self.text, separator=": ")


class Refusal(Exception):
    """The input was refused. Holds every fault that was found."""

    def __init__(self, *faults: Fault) -> None:
        super().__init__(*faults)
        self.faults = faults

    def __str__(self) -> str:
        return "\n".join(str(fault.words) for fault in self.faults)


def suggestion(word: str, known: Iterable[str]) -> Words:
    """A sentence that offers the nearest known word, to follow another; empty if none is near."""
    by_lower_case = {name.lower(): name for name in known}
    nearest = difflib.get_close_matches(word.lower()[:100], by_lower_case, n=1)
    return joined(" ", _("Did you mean '{name}'?", name=by_lower_case[nearest[0]])) if nearest else ""


def excerpt(text: str, length: int = 60) -> str:
    """The user's text, made short and printable enough to quote in a message."""
    shown = "".join(char if char.isprintable() else " " for char in text[:length])
    return shown + "…" if len(text) > length else shown
