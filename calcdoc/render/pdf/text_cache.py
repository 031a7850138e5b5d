"""Keeps WeasyPrint from shaping the same text again.

It shapes a piece of text for every trial width of its table, float or column, and once more to paint it. It has no
hook for this, so three of its functions are wrapped. They act only on a document whose fonts carry a `TextCache`,
and give what the originals would: tests compare the bytes.
"""

from __future__ import annotations

import threading
from collections.abc import Callable
from functools import partial
from typing import Any

# All that WeasyPrint reads from a style to measure, break and shape text.
_PROPERTIES = (
    *("font_family", "font_size", "font_style", "font_stretch", "font_weight", "font_kerning", "line_height"),
    *("font_variant_ligatures", "font_variant_position", "font_variant_caps", "font_variant_numeric"),
    *("font_variant_alternates", "font_variant_east_asian", "font_feature_settings", "font_variation_settings"),
    *("font_language_override", "lang", "direction", "text_decoration_line", "letter_spacing", "word_spacing"),
    *("white_space", "tab_size", "overflow_wrap", "word_break"),
    *("hyphens", "hyphenate_character", "hyphenate_limit_chars", "hyphenate_limit_zone"),
)
# In ems. Text that would overflow even in letters this narrow is not worth measuring unbroken.
_NARROW = 0.3
_INSTALLING = threading.Lock()

Split = tuple[Any, int, int | None, float, float, float]


class _Setting:
    """What is known about text in one combination of the properties."""

    def __init__(self) -> None:
        self.splits: dict[tuple[object, ...], Split] = {}
        self.lines: dict[tuple[str, int], _Line] = {}
        self.strut: tuple[float, float] | None = None


class TextCache(dict[str, _Setting]):
    """One document's settings, by their properties."""


def _setting(style: Any) -> _Setting | None:
    found: _Setting | None = style.__dict__.get("calcdoc_setting")
    if found is None and (cache := getattr(style.font_config, "calcdoc_cache", None)) is not None:
        found = style.calcdoc_setting = cache.setdefault(repr([style[name] for name in _PROPERTIES]), _Setting())
    return found


class _Line:
    """Stands for WeasyPrint's layout of a line. `calls` are those that paint it, once it has been painted."""

    def __init__(self, layout: Any) -> None:
        self.original = layout
        self.calls: list[tuple[str, tuple[object, ...]]] | None = None

    def __getattr__(self, name: str) -> Any:
        return getattr(self.original, name)

    def reactivate(self, _style: object) -> None:
        pass

    def deactivate(self) -> None:
        pass


class _Recorder:
    """A page's stream that notes what is written to it, apart from the position."""

    def __init__(self, stream: Any) -> None:
        self.stream = stream
        self.calls: list[tuple[str, tuple[object, ...]]] = []

    def _call(self, name: str, *arguments: object) -> None:
        self.calls.append((name, arguments))
        getattr(self.stream, name)(*arguments)

    def __getattr__(self, name: str) -> Any:
        is_kept = name in ("set_font_size", "show_text", "set_text_rise")
        return partial(self._call, name) if is_kept else getattr(self.stream, name)


def _split(
    original: Callable[..., Split],
    text: str,
    style: Any,
    context: object,
    max_width: float | None,
    spacing: float,
    is_line_start: bool = True,
    minimum: bool = False,
) -> Split:
    if spacing or not (setting := _setting(style)):
        return original(text, style, context, max_width, spacing, is_line_start, minimum)
    key = (text,) if max_width is None else (text, max_width, is_line_start, minimum)
    if found := setting.splits.get(key):
        return found
    size = style["font_size"]
    if max_width is not None and len(text) * size * _NARROW < max_width:
        # With an em to spare, the width makes no difference.
        unbroken = _split(original, text, style, context, None, spacing)
        if unbroken[2] is None and unbroken[3] + size < max_width:
            return unbroken
    found = original(text, style, context, max_width, spacing, is_line_start, minimum)
    line = setting.lines.setdefault((found[0].text, found[0].first_line_direction), _Line(found[0]))
    return setting.splits.setdefault(key, (line, *found[1:]))


def _strut(original: Callable[[Any], tuple[float, float]], style: Any) -> tuple[float, float]:
    if not (setting := _setting(style)):
        return original(style)
    setting.strut = setting.strut or original(style)
    return setting.strut


def _paint(original: Callable[..., Any], stream: Any, box: Any, overflow: str, ellipsis: object, matrix: Any) -> Any:
    line = box.pango_layout
    if not isinstance(line, _Line):
        return original(stream, box, overflow, ellipsis, matrix)
    if line.calls:
        stream.set_text_matrix(*matrix.values)
        for name, arguments in line.calls:
            getattr(stream, name)(*arguments)
        return []
    recorder = _Recorder(stream)
    line.original.reactivate(box.style)
    pictures = original(recorder, box, overflow, ellipsis, matrix)
    line.original.deactivate()
    line.calls = None if pictures else recorder.calls
    return pictures


def attach(font_config: Any) -> None:
    """Give a document's fonts a cache of their own."""
    from weasyprint.draw import text
    from weasyprint.layout import inline, preferred

    with _INSTALLING:
        for module, name, wrapper in (
            (inline, "split_first_line", _split),
            (preferred, "split_first_line", _split),
            (inline, "strut", _strut),
            (text, "draw_first_line", _paint),
        ):
            if getattr(getattr(module, name), "func", None) is not wrapper:
                setattr(module, name, partial(wrapper, getattr(module, name)))
    font_config.calcdoc_cache = TextCache()
