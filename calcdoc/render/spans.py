"""Words and short formulas as one line of styled text, for sentences, tables and the labels of figures."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import Literal, NamedTuple

from calcdoc.engine import notation, tree
from calcdoc.engine.errors import CalcError
from calcdoc.engine.expression import parse
from calcdoc.engine.names import spelling
from calcdoc.engine.text import Amount, Maths, Words, _
from calcdoc.render import loose_maths
from calcdoc.render.language import SUPERSCRIPTS, Locale

# A `power` is written in superscript characters; a `sub` is ordinary characters, lowered and made small.
Style = Literal["roman", "italic", "unit", "power", "sub"]

_SIGNS = {"-": "−", "*": "·", "<=": "≤", ">=": "≥", "==": "=", "!=": "≠"}
_CONNECTIVES = {"and": _("and"), "or": _("or")}
IF, OTHERWISE = _("if"), _("otherwise")
FENCES = {"abs": ("|", "|"), "floor": ("⌊", "⌋"), "ceil": ("⌈", "⌉")}


class Span(NamedTuple):
    text: str
    style: Style = "roman"


def operator(text: str, locale: Locale) -> str:
    """An operator with the space around it."""
    if text in _CONNECTIVES:
        return f"  {locale.plain(_CONNECTIVES[text])}  "
    return {"neg": "−", "/": "/", ",": locale.separator + " "}.get(text) or f" {_SIGNS.get(text, text)} "


def numeral(printed: str, unit: str, locale: Locale) -> list[Span]:
    digits, power = locale.number(printed)
    spans = [Span(digits), Span(power, "power"), Span(locale.after_number(unit), "roman" if unit == "deg" else "unit")]
    return [span for span in spans if span.text]


def symbol(name: str) -> list[Span]:
    """A letter is italic. A word, a capital Greek letter and a subscript are upright."""
    spelled = spelling(name)
    letters = spelled.base.lstrip("ΔΣ")
    prefix = spelled.base.removesuffix(letters)
    is_italic = len(letters) == 1 and not "Α" <= letters <= "Ω"
    spans = [Span(prefix), Span(letters, "italic" if is_italic else "roman"), Span("′" * spelled.primes)]
    return [span for span in (*spans, Span(spelled.subscript, "sub")) if span.text]


def function_name(name: str) -> list[Span]:
    if name in ("log10", "log2"):
        return [Span("log"), Span(name[3:], "sub")]
    return [Span({"sqrt": "√", "cbrt": "³√"}.get(name, name))]


def whole_power(exponent: notation.Item) -> str:
    """The superscript characters for an exponent that is a plain whole number; otherwise nothing."""
    is_whole = isinstance(exponent, notation.Numeral) and exponent.printed.isdigit() and not exponent.unit
    return exponent.printed.translate(SUPERSCRIPTS) if isinstance(exponent, notation.Numeral) and is_whole else ""


def inline(item: notation.Item, locale: Locale) -> Iterator[Span]:
    """A formula on one line."""
    match item:
        case notation.Numeral():
            yield from numeral(item.printed, item.unit, locale)
        case notation.Symbol():
            yield from symbol(item.name)
        case notation.Operator():
            yield Span(operator(item.text, locale))
        case notation.Row():
            for each in item.items:
                yield from inline(each, locale)
        case notation.Bracketed():
            yield from (Span("("), *inline(item.body, locale), Span(")"))
        case notation.Fraction():
            yield from inline(item.inline, locale)
        case notation.Power():
            yield from inline(item.base, locale)
            raised = whole_power(item.exponent)
            yield from [Span(raised)] if raised else (Span("^("), *inline(item.exponent, locale), Span(")"))
        case notation.Function():
            left, right = FENCES.get(item.name, ("(", ")"))
            name = [] if item.name in FENCES else function_name(item.name)
            yield from (*name, Span(left), *inline(item.argument, locale), Span(right))
        case notation.Cases():
            for case in item.cases:
                yield from inline(case.value, locale)
                yield Span(f" {locale.plain(IF if case.condition else OTHERWISE)} ")
                if case.condition:
                    yield from (*inline(case.condition, locale), Span("; "))


@lru_cache(maxsize=8192)
def _maths(text: str, locale: Locale) -> tuple[Span, ...]:
    text = loose_maths.without_latex(text)
    try:
        return tuple(inline(notation.with_symbols(parse(re.sub(r"(?<![<>=!])=(?!=)", "==", text)).tree), locale))
    except CalcError:
        return tuple(span for kind, piece in loose_maths.pieces(text) for span in _loose(kind, piece, locale))


def _loose(kind: str, piece: str, locale: Locale) -> list[Span]:
    if kind == "power":
        return [Span(piece.translate(SUPERSCRIPTS) if re.fullmatch("-?[0-9]+", piece) else f"^({piece})")]
    if kind == "name":
        return function_name(piece) if piece in tree.FUNCTIONS else symbol(piece)
    return (
        numeral(piece, "", locale) if kind == "number" else [Span(_SIGNS.get(piece, " " if piece.isspace() else piece))]
    )


def of_words(words: Words, locale: Locale) -> list[Span]:
    spans: list[Span] = []
    for part in locale.parts(words):
        if isinstance(part, Amount):
            number = numeral(part.printed, part.unit, locale)
            spans += [span._replace(style="roman") if span.style == "unit" else span for span in number]
        else:
            spans += _maths(part.maths, locale) if isinstance(part, Maths) else [Span(part)]
    return merged(spans)


def merged(spans: Iterable[Span]) -> list[Span]:
    found: list[Span] = []
    for span in spans:
        if found and found[-1].style == span.style:
            found[-1] = Span(found[-1].text + span.text, span.style)
        elif span.text:
            found.append(span)
    return found


def as_text(spans: Iterable[Span]) -> str:
    """For a bookmark or a screen reader."""
    return "".join("_" + span.text if span.style == "sub" else span.text for span in spans)
