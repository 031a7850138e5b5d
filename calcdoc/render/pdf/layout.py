"""Lays a note out with WeasyPrint, sparing it work whose outcome is known. The pages are the same without this."""

from __future__ import annotations

import copy
import re
from typing import Any

from calcdoc.render.pdf import text_cache

# What a firm's style sheet could use and the shortcuts do not allow for.
_UNUSUAL = re.compile(r"ellipsis|line-clamp|[:@]\s*(?:foot)?note|first-l(?:ine|etter)", re.IGNORECASE)


def has_shortcuts(source: Any) -> bool:
    root = source.etree_element
    styles = (each.get("style", "") + (each.text or "" if each.tag == "style" else "") for each in root.iter())
    return not any(map(_UNUSUAL.search, styles))


def laid_out(source: Any, options: dict[str, object]) -> Any:
    """What `source.render(**options)` gives."""
    import weasyprint
    from weasyprint.text.fonts import FontConfiguration

    if not has_shortcuts(source):
        return source.render(**options)

    class Document(weasyprint.Document):  # type: ignore[misc]
        @classmethod
        def _build_layout_context(cls, *arguments: object) -> Any:
            context = super()._build_layout_context(*arguments)
            _share(context.style_for.get_computed_styles(), source.etree_element)
            return context

    defaults = [_without_notes(each) for each in source._ua_stylesheets()]
    source._ua_stylesheets = lambda _forms=False: defaults
    fonts = FontConfiguration()
    text_cache.attach(fonts)
    return Document._render(source, fonts, None, None, weasyprint.DEFAULT_OPTIONS | options)


def _without_notes(sheet: Any) -> Any:
    """The default style sheet gives every element five styles for its footnotes, in case it has any."""
    lean = copy.copy(sheet)
    lean.matcher = copy.copy(sheet.matcher)
    lean.matcher.other_selectors = [each for each in sheet.matcher.other_selectors if "note" not in (each[3] or "")]
    return lean


def _share(styles: dict[tuple[Any, str | None], Any], root: Any) -> None:
    """Like elements share one style, which is then worked out once.

    WeasyPrint does this too, but not below an element with an id, and every step has one. An id is not inherited.
    """
    kinds: dict[object, int] = {}
    shared: dict[int, Any] = {}
    waiting = [(root, -1)]
    while waiting:
        element, parents = waiting.pop()
        if (style := styles.get((element, None))) is None:
            continue
        declared = tuple(
            (name, id(value), weight) for name, (value, weight) in style.cascaded.items() if name != "anchor"
        )
        kind = kinds.setdefault((parents, declared), len(kinds))
        if "anchor" not in style.cascaded:
            styles[element, None] = shared.setdefault(kind, style)
        waiting += [(child, kind) for child in element]
