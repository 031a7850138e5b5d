"""A step, an input or a whole record, as HTML for Jupyter."""

from __future__ import annotations

from collections.abc import Mapping

from calcdoc.engine.record import Input, Record, Step
from calcdoc.render import html
from calcdoc.render.house import House
from calcdoc.render.language import Locale
from calcdoc.render.maths.lines import Maths
from calcdoc.render.note import Note


def fragment(shown: Record | Step | Input, files: Mapping[str, bytes]) -> str:
    """A record goes in a frame of its own, so that the note's styles and the notebook's stay apart."""
    page = html.html(Note(shown, files)) if isinstance(shown, Record) else ""
    house, locale = House({}, ""), Locale()
    environment = html.environment(house, locale, Maths(locale))
    markup = house.filled(environment, "notebook.html", page=page, item=shown, is_step=isinstance(shown, Step))
    return markup if page else html.font_styles(house, environment, html.embedded, markup) + markup
