"""Fills the templates. The same markup serves the screen and the PDF; only its fonts and links differ."""

from __future__ import annotations

import base64
from collections.abc import Callable, Iterable
from html import unescape
from typing import Any

from jinja2 import FileSystemLoader, StrictUndefined
from jinja2.sandbox import ImmutableSandboxedEnvironment
from markupsafe import Markup

from calcdoc.engine import notation
from calcdoc.engine.expression import parse
from calcdoc.engine.names import spelling
from calcdoc.engine.record import Operand
from calcdoc.engine.text import Amount, Words, _
from calcdoc.render import fonts, spans
from calcdoc.render.drawing import figures
from calcdoc.render.language import Locale
from calcdoc.render.maths.lines import Maths
from calcdoc.render.note import Note
from calcdoc.render.outline import Outline
from calcdoc.render.resources import TEMPLATES
from calcdoc.render.spans import Span

_TAGS = {
    "italic": Markup("<i>{}</i>"),
    "sub": Markup("<sub>{}</sub>"),
    "power": Markup('<span class="power">{}</span>'),
}
_FONTS = Markup("/* fonts */")


def _inline(pieces: Iterable[Span]) -> Markup:
    return Markup().join(_TAGS.get(span.style, Markup("{}")).format(span.text) for span in spans.merged(pieces))


def _alphabetical(item: Any) -> tuple[bool, str, bool, str]:
    """Latin before Greek, and each letter's capital with it."""
    spelled = spelling(item.symbol)
    subscript = spelled.subscript.rjust(3) if spelled.subscript.isdigit() else spelled.subscript.lower()
    return not spelled.base.isascii(), spelled.base.lower(), spelled.base.islower(), subscript


def _filters(locale: Locale, maths: Maths) -> dict[str, Callable[..., object]]:
    def formula(text: str, operands: Iterable[Operand] = ()) -> Markup:
        return _inline(spans.inline(notation.with_symbols(parse(text).tree, tuple(operands)), locale))

    return {
        "plain": lambda words: spans.as_text(spans.of_words(words, locale)),
        "capitals": lambda words: locale.upper(locale.plain(words)),
        "symbol": lambda name: _inline(spans.symbol(name)),
        "formula": formula,
        "number": lambda printed: _inline(spans.numeral(printed, "", locale)),
        "amount": lambda item: Amount(item.printed, item.unit),
        "unit": locale.unit,
        "date": locale.date,
        "alphabetical": lambda items: sorted(items, key=_alphabetical),
        "step_maths": maths.step,
        "check_maths": maths.check,
        "drawn": lambda figure: figures.draw(figure, locale),
    }


def _environment(locale: Locale, maths: Maths) -> ImmutableSandboxedEnvironment:
    def shown(value: object) -> object:
        """Words print in the note's language wherever a template puts them."""
        return (
            _inline(spans.of_words(value, locale)) if isinstance(value, Words) and not isinstance(value, str) else value
        )

    environment = ImmutableSandboxedEnvironment(
        loader=FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=shown,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    environment.filters.update(_filters(locale, maths))
    environment.globals["_"] = _
    return environment


def filled(note: Note, font_url: Callable[[fonts.Face, str], str], *, links: bool) -> str:
    """The note. `font_url` gives the address of a face for the note's text, or nothing if it is not needed."""
    record = note.record
    locale, outline = Locale(note.language or record.project.language), Outline(record, note.detail)
    anchors = {id: home.anchor for id, home in outline.homes.items()} if links else {}
    environment = _environment(locale, Maths(locale, anchors))
    page = environment.get_template("note.html").render(
        record=record,
        project=record.project,
        outline=outline,
        detail=note.detail,
        changes=note.changes,
        changed=note.changes.ids if note.changes else frozenset(),
        language=locale.language,
        fonts=_FONTS,
    )
    faces = [(face, url) for face in fonts.FACES if (url := font_url(face, page))]
    return page.replace(_FONTS, environment.get_template("fonts.css").render(faces=faces), 1)


def _embedded(face: fonts.Face, page: str) -> str:
    if face.family not in page:
        return ""
    return "data:font/ttf;base64," + base64.b64encode(fonts.subset(face, set(unescape(page)))).decode()


def html(note: Note) -> str:
    """The note as one file that needs no network and no scripts."""
    return filled(note, _embedded, links=True)
