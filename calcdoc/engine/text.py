"""Words whose language is chosen only when they are shown.

A `Text` is one of our own messages, identified by its English wording; `$...$` in it is inline maths.
A plain `str` is the user's own text, and is never translated or interpreted.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache

_PART = re.compile(r"\{(\w+)\}|\$([^$]+)\$")


@dataclass(frozen=True, slots=True)
class Amount:
    """A printed number with its unit. The language decides the decimal mark."""

    printed: str
    unit: str = ""

    def __str__(self) -> str:
        return f"{self.printed} {self.unit}".strip()


@dataclass(frozen=True, slots=True)
class Maths:
    """A symbol or a short formula inside a sentence."""

    maths: str

    def __str__(self) -> str:
        return self.maths


@dataclass(frozen=True, slots=True)
class Text:
    """A message with `{name}` slots. `translations` serves messages that no catalogue holds."""

    message: str
    args: tuple[tuple[str, Words], ...] = ()
    translations: tuple[tuple[str, str], ...] = ()

    def parts(self, wording: Callable[[Text], str]) -> Iterator[str | Amount | Maths]:
        """The pieces of the sentence, given a function that picks each message's wording."""
        message, args, position = wording(self), dict(self.args), 0
        for match in _PART.finditer(message):
            yield message[position : match.start()]
            position = match.end()
            part = Maths(match[2]) if match[2] else args.get(match[1], match[0])
            if isinstance(part, Text):
                yield from part.parts(wording)
            else:
                yield part
        yield message[position:]

    def __str__(self) -> str:
        return "".join(map(str, self.parts(lambda text: text.message)))


Words = Text | Amount | Maths | str


_plain = lru_cache(maxsize=8192)(Text)


def _(message: str, /, **args: Words | int) -> Text:
    """Mark a message for translation, and fill its slots."""
    if not args:
        return _plain(message)
    return Text(message, tuple([(name, str(arg) if isinstance(arg, int) else arg) for name, arg in args.items()]))


def bilingual(en: str, tr: str) -> Text:
    """Words in both languages, for a sheet or a kind of one's own. `$...$` in them is inline maths."""
    return Text(en, translations=(("tr", tr),))


def joined(*parts: Words, separator: str = "") -> Text:
    """Several parts as one text that has no words of its own to translate."""
    message, names = _slots(len(parts), separator)
    return Text(message, tuple(zip(names, parts)))  # noqa: B905 - `strict` would double its cost


@lru_cache(maxsize=256)
def _slots(count: int, separator: str) -> tuple[str, tuple[str, ...]]:
    names = tuple(f"p{index}" for index in range(count))
    return separator.join(f"{{{name}}}" for name in names), names
