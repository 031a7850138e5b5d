"""How words, numbers, units and dates are written in a language."""

from __future__ import annotations

import datetime
import io
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache

from calcdoc.engine.record import Language
from calcdoc.engine.text import Amount, Maths, Text, Words
from calcdoc.render.resources import TEMPLATES

SUPERSCRIPTS = str.maketrans("0123456789-.", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻˙")
NO_BREAK_SPACE = "\u00a0"


def messages(po: str) -> dict[str, str]:
    """The translations in a `.po` file, by English wording."""
    from babel.messages.pofile import read_po

    entries = read_po(io.StringIO(po), abort_invalid=True)
    return {str(each.id): str(each.string) for each in entries if each.id and each.string}


@cache
def catalogue(language: Language) -> Mapping[str, str]:
    """Our own translations, from all of the language's files."""
    paths = sorted((TEMPLATES / "translations" / language).glob("*.po"))
    return {key: text for path in paths for key, text in messages(path.read_text(encoding="utf-8")).items()}


@dataclass(frozen=True, slots=True)
class Locale:
    """`own` is the firm's wording, which goes before ours."""

    language: Language = "en"
    own: Mapping[str, str] = field(default_factory=dict, hash=False)

    @property
    def separator(self) -> str:
        """Between arguments. Where the comma is the decimal mark, it cannot be this too."""
        return ";" if self.language == "tr" else ","

    def wording(self, text: Text) -> str:
        own = self.own.get(text.message) or dict(text.translations).get(self.language)
        return own or catalogue(self.language).get(text.message, text.message)

    def parts(self, words: Words) -> Iterator[str | Amount | Maths]:
        yield from words.parts(self.wording) if isinstance(words, Text) else (words,)

    def plain(self, words: Words) -> str:
        """For the terminal: names and units stay as they would be typed."""
        return "".join(
            f"{self._marked(part.printed)} {part.unit}".strip() if isinstance(part, Amount) else str(part)
            for part in self.parts(words)
        )

    def _marked(self, digits: str) -> str:
        return digits.replace(".", ",") if self.language == "tr" else digits

    def number(self, printed: str) -> tuple[str, str]:
        """What stands on the line, and the power of ten above it: `-1.5e-6` is −1.5×10 and ⁻⁶."""
        digits, _e, exponent = printed.lower().partition("e")
        digits = self._marked(re.sub(r"^\.", "0.", digits).rstrip(".")).replace("-", "−")
        return (f"{digits}×10", str(int(exponent)).translate(SUPERSCRIPTS)) if exponent else (digits, "")

    def unit(self, unit: str) -> str:
        raised = re.sub(r"\^(-?[0-9.]+)", lambda power: power[1].translate(SUPERSCRIPTS), unit)
        return "°" if unit == "deg" else raised.replace("*", "·")

    def after_number(self, unit: str) -> str:
        """A unit, with the space before it that all but the degree sign take."""
        return self.unit(unit) if unit in ("", "deg") else NO_BREAK_SPACE + self.unit(unit)

    def date(self, iso: str) -> str:
        return datetime.date.fromisoformat(iso).strftime("%d.%m.%Y") if iso and self.language == "tr" else iso

    def upper(self, text: str) -> str:
        return (text.replace("i", "İ") if self.language == "tr" else text).upper()
