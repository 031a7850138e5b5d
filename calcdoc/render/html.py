"""Fills the templates. The same markup serves the screen and the PDF; only its fonts and links differ."""

from __future__ import annotations

import base64
import re
from collections.abc import Callable, Iterable
from html import unescape
from typing import Any

from markupsafe import Markup

from calcdoc.engine import notation
from calcdoc.engine.expression import parse
from calcdoc.engine.names import spelling
from calcdoc.engine.prose import Quoted, Rich
from calcdoc.engine.record import Operand
from calcdoc.engine.text import Amount, Words, _
from calcdoc.render import design_tables, fonts, spans
from calcdoc.render.drawing import charts, figures
from calcdoc.render.house import House, Sandbox
from calcdoc.render.language import Locale
from calcdoc.render.maths.lines import Maths
from calcdoc.render.note import Note
from calcdoc.render.outline import Outline
from calcdoc.render.spans import Span

_TAGS = {
    "italic": Markup("<i>{}</i>"),
    "sub": Markup("<sub>{}</sub>"),
    "power": Markup('<span class="power">{}</span>'),
}
_START = re.compile(r'(?:\s*<!DOCTYPE html>)?(?:\s*<html(?: lang="\w+")?>)?(?:\s*<head>)?', re.IGNORECASE)
_PREAMBLE = (
    '\n<meta charset="utf-8">\n<meta http-equiv="Content-Security-Policy" '
    "content=\"default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:\">\n"
)

FontUrl = Callable[[fonts.Face, str], str]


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
        "charted": lambda chart: charts.draw(chart, locale),
        "shaped": lambda table: design_tables.shape(table, locale),
        "drawn": lambda figure: figures.draw(figure, locale),
    }


def _words(words: Words, locale: Locale) -> Markup:
    """A number stays with its unit, and a short formula stays on one line."""
    pieces = []
    for part in locale.parts(words):
        markup = _inline(spans.of_words(part, locale))
        could_break = not isinstance(part, str) and re.fullmatch(r"(?=.*[ /-]).{1,30}", str(part))
        pieces.append(Markup('<span class="whole">{}</span>').format(markup) if could_break else markup)
    return Markup().join(pieces)


def environment(house: House, locale: Locale, maths: Maths) -> Sandbox:
    def shown(value: object) -> object:
        """Words print in the note's language wherever a template puts them."""
        return _words(value, locale) if isinstance(value, Words) and not isinstance(value, str) else value

    sandbox = house.environment(finalize=shown)
    sandbox.filters.update(_filters(locale, maths), image=house.image)
    sandbox.tests.update(rich=lambda item: isinstance(item, Rich), quoted=lambda item: isinstance(item, Quoted))
    sandbox.globals["_"] = _
    return sandbox


def font_styles(house: House, sandbox: Sandbox, font_url: FontUrl, page: str) -> str:
    faces = [(face, url) for face in fonts.FACES if (url := font_url(face, page))]
    return f"<style>{house.filled(sandbox, 'fonts.css', faces=faces)}</style>"


def filled(note: Note, font_url: FontUrl, *, links: bool, template: str = "note.html", **more: object) -> str:
    """The note, or another `template` in its style, which is given `more`.

    `font_url` gives the address of a face for the note's text, or nothing if it is not needed.
    """
    record, language = note.record, note.language or note.record.project.language
    house, outline = House(note.files, record.project.templates), Outline(record, note.detail)
    locale = Locale(language, house.translations(language))
    anchors = {id: home.anchor for id, home in outline.homes.items()} if links else {}
    sandbox = environment(house, locale, Maths(locale, anchors))
    page = house.filled(
        sandbox,
        template,
        record=record,
        project=record.project,
        outline=outline,
        detail=note.detail,
        changes=note.changes,
        changed=note.changes.ids if note.changes else frozenset(),
        language=language,
        screen=links,
        **more,
    )
    # These go first, where no template can leave them out or put anything before them.
    start = _START.match(page)
    assert start is not None
    return start[0] + _PREAMBLE + font_styles(house, sandbox, font_url, page) + page[start.end() :]


def embedded(face: fonts.Face, page: str) -> str:
    if face.family not in page:
        return ""
    return "data:font/ttf;base64," + base64.b64encode(fonts.subset(face, set(unescape(page)))).decode()


def html(note: Note) -> str:
    """The note as one file that needs no network and no scripts."""
    return filled(note, embedded, links=True)
