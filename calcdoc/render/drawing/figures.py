"""Sets a figure's panels side by side, at the largest usual scale that fits the page."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import count

from markupsafe import Markup

from calcdoc.engine.figure import Area, Line, Panel
from calcdoc.engine.record import Figure
from calcdoc.engine.text import Words
from calcdoc.render import boxes, spans
from calcdoc.render.boxes import Box, short
from calcdoc.render.drawing.geometry import bounds
from calcdoc.render.drawing.panel import MM, SIZE, Drawing
from calcdoc.render.drawing.text import wrapped_words
from calcdoc.render.language import Locale

WIDTH = 171 * MM
_GAP = 9.0
_NARROWEST_TITLE = 76.0
_MOST_IN_A_ROW = 5
_SERIES = (10, 12.5, 15, 20, 25, 30, 40, 50, 60, 75, 80)
_SCALES = [each * 10**power for power in range(-2, 5) for each in _SERIES if (each * 10**power) % 1 == 0]
# Labels keep their size, so a smaller scale soon stops helping. After this many, a row is wrapped instead.
_ATTEMPTS = 6


@dataclass(frozen=True, slots=True)
class Drawn:
    """`scale` is the n of 1:n. There is an SVG for each row of panels."""

    rows: list[Markup]
    scale: int


def _title(lines: Sequence[Words], room: float, locale: Locale) -> Box:
    wrapped_lines = [
        each for words in lines for each in wrapped_words(words, max(room, _NARROWEST_TITLE), SIZE, locale)
    ]
    return boxes.stacked(wrapped_lines, 1.8, centred=True) if wrapped_lines else Box()


class _Row:
    def __init__(self, panels: Sequence[Panel], scale: float, locale: Locale) -> None:
        self.drawings = [Drawing(panel, 1000 * MM / scale, locale) for panel in panels]
        extents = [drawing.extent for drawing in self.drawings]
        self.titles = [
            _title(panel.title, each.right - each.left, locale) for panel, each in zip(panels, extents, strict=True)
        ]
        self.widths = [
            max(each.right - each.left, title.width) for each, title in zip(extents, self.titles, strict=True)
        ]
        self.top, self.bottom = min(each.top for each in extents), max(each.bottom for each in extents)
        self.width = sum(self.widths) + _GAP * (len(panels) - 1)
        self.height = self.bottom - self.top + max(title.height + title.depth + 5 for title in self.titles)

    def svg(self, label: str) -> Markup:
        gap = _GAP + min(24.0, max(0.0, WIDTH - self.width) / len(self.widths))
        svg = boxes.canvas(0, self.top, sum(self.widths) + gap * (len(self.widths) - 1), self.height, SIZE, label)
        x = 0.0
        for drawing, title, width in zip(self.drawings, self.titles, self.widths, strict=True):
            middle = (drawing.extent.left + drawing.extent.right) / 2
            drawing.group.set("transform", f"translate({short(x + width / 2 - middle)} 0)")
            svg.append(drawing.group)
            boxes.draw(svg, title.moved(x + (width - title.width) / 2, self.bottom + 4 + title.height), SIZE)
            x += width + gap
        return boxes.markup(svg)


def _least_scale(panels: Sequence[Panel], height: float) -> float:
    """The scale at which the bare shapes would fill the room."""
    outlines = [
        [point for shape in panel.shapes if isinstance(shape, Area | Line) for point in shape.points]
        for panel in panels
    ]
    extents = [bounds(points) for points in outlines if points]
    wide, high = (
        sum(each.right - each.left for each in extents),
        max((each.bottom - each.top for each in extents), default=0),
    )
    return 1000 * MM * max(wide / WIDTH, high / height)


def draw(figure: Figure, locale: Locale) -> Drawn:
    height, label = figure.height * MM, spans.as_text(spans.of_words(figure.caption, locale))
    for rows in count(-(-len(figure.panels) // _MOST_IN_A_ROW)):
        each = -(-len(figure.panels) // rows)
        groups = [figure.panels[start : start + each] for start in range(0, len(figure.panels), each)]
        least = max(_least_scale(group, height) for group in groups)
        scales = [scale for scale in _SCALES if scale >= least][:_ATTEMPTS] or _SCALES[-1:]
        fitting = None
        for scale in scales:
            laid = [_Row(group, scale, locale) for group in groups]
            if all(row.width <= WIDTH for row in laid):
                if all(row.height <= height for row in laid):
                    return Drawn([row.svg(label) for row in laid], int(scale))
                fitting = fitting or (laid, scale)
        if fitting or each == 1:
            laid, scale = fitting or (laid, scale)
            return Drawn([row.svg(label) for row in laid], int(scale))
    raise AssertionError
