"""Line charts, drawn with the note's own fonts and decimal mark. Curves differ by their dashes, not only by colour."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import cycle, groupby
from xml.etree.ElementTree import Element, SubElement

from markupsafe import Markup

from calcdoc.engine import digits
from calcdoc.engine.figure import Plot, Point, Series
from calcdoc.engine.record import Chart
from calcdoc.engine.text import Amount, Words, joined
from calcdoc.render import boxes, spans
from calcdoc.render.boxes import INK, Box, short
from calcdoc.render.drawing.geometry import Rectangle
from calcdoc.render.drawing.panel import MM, path
from calcdoc.render.drawing.text import wrapped_words
from calcdoc.render.language import Locale

SIZE = 8.5
_WIDTH, _HEIGHT = 120 * MM, 58 * MM
_SAMPLE = 24.0
_PENS = (
    ("#1b3a5c", ""),
    ("#a3460f", "6 2.5"),
    ("#17602f", "1.5 2"),
    ("#5b2d86", "8 2 1.5 2"),
    ("#555555", "3.5 2"),
    ("#8a6d00", "12 3"),
)


@dataclass(frozen=True, slots=True)
class _Axis:
    """Runs from one round number to another, with a tick at every `step`."""

    first: int
    last: int
    step: float

    @classmethod
    def covering(cls, values: Sequence[float], *, from_zero: bool) -> _Axis:
        low, high = min(values), max(values)
        if high - low <= 1e-9 * max(abs(low), abs(high)):
            low, high = min(low, 0), max(high, 0) or (1 if low == 0 else 0)
        if from_zero and 0 < low < 0.4 * high:
            low = 0
        power = 10 ** math.floor(math.log10((high - low) / 7))
        step = next(each * power for each in (1, 2, 5, 10) if each * power * 7 >= (high - low) * (1 - 1e-9))
        return cls(math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9), step)

    def share(self, value: float) -> float:
        return (value / self.step - self.first) / (self.last - self.first)

    def ticks(self) -> Iterator[tuple[float, str]]:
        last = math.floor(math.log10(self.step) + 1e-9)
        for index in range(self.first, self.last + 1):
            value = index * self.step
            yield self.share(value), digits.rounded(value, last if self.step >= 1e7 else min(last, 0), trim=not index)


def _pen(colour: str, dashes: str, width: str = "1.3") -> dict[str, str]:
    return {"fill": "none", "stroke": colour, "stroke-width": width} | ({"stroke-dasharray": dashes} if dashes else {})


class _Drawing:
    def __init__(self, plot: Plot, locale: Locale) -> None:
        self.plot, self.locale, self.group = plot, locale, Element("g")
        self.x = _Axis.covering([x for each in plot.series for x, _y in each.points], from_zero=False)
        ys = [y for each in plot.series for _x, y in (*each.points, each.marked or (0, None)) if y is not None]
        self.y = _Axis.covering(ys, from_zero=True)
        self.extent = Rectangle(0, -_HEIGHT, _WIDTH, 0)

    def paper(self, x: float, y: float) -> Point:
        return self.x.share(x) * _WIDTH, -self.y.share(y) * _HEIGHT

    def text(self, words: Words) -> Box:
        return boxes.text(spans.of_words(words, self.locale), SIZE)

    def put(self, box: Box, left: float, top: float) -> None:
        boxes.draw(self.group, box.moved(left, top + box.height), SIZE)
        self.include(Rectangle(left, top, left + box.width, top + box.height + box.depth))

    def include(self, other: Rectangle) -> None:
        left, top, right, bottom = zip(self.extent, other, strict=True)
        self.extent = Rectangle(min(left), min(top), max(right), max(bottom))

    def title(self, label: Words, unit: str, room: float) -> Box:
        words = joined(label, f" [{self.locale.unit(unit)}]") if unit else label
        return boxes.stacked(wrapped_words(words, room, SIZE, self.locale) or [Box()], 1.8, centred=True)

    def axes(self) -> None:
        grid = [[(share * _WIDTH, 0), (share * _WIDTH, -_HEIGHT)] for share, _text in self.x.ticks()]
        grid += [[(0, -share * _HEIGHT), (_WIDTH, -share * _HEIGHT)] for share, _text in self.y.ticks()]
        SubElement(self.group, "path", {"d": path(grid), **_pen("#d3d7dc", "", "0.35")})
        SubElement(self.group, "path", {"d": path([self.extent.corners]) + "Z", **_pen(INK, "", "0.6")})
        for share, text in self.x.ticks():
            box = self.text(Amount(text))
            self.put(box, share * _WIDTH - box.width / 2, 4)
        for share, text in self.y.ticks():
            box = self.text(Amount(text))
            self.put(box, -box.width - 4, -share * _HEIGHT - box.height / 2)
        below = self.title(self.plot.x_label, self.plot.x_unit, _WIDTH)
        self.put(below, (_WIDTH - below.width) / 2, self.extent.bottom + 4)
        side = self.title(self.plot.y_label, self.plot.y_unit, _HEIGHT)
        right = self.extent.left - 5
        turn = f"translate({short(right - side.depth)} {short((side.width - _HEIGHT) / 2)}) rotate(-90)"
        boxes.draw(SubElement(self.group, "g", transform=turn), side.parts, SIZE)
        self.include(Rectangle(right - side.depth - side.height, -_HEIGHT, right, 0))

    def curve(self, series: Series, colour: str, dashes: str) -> None:
        stretches = groupby(series.points, key=lambda point: point[1] is None)
        lines = [[self.paper(x, y) for x, y in points if y is not None] for is_gap, points in stretches if not is_gap]
        SubElement(self.group, "path", {"d": path(lines), **_pen(colour, dashes)})
        dots = [(line[0], "1") for line in lines if len(line) == 1]
        for (x, y), radius in dots + ([(self.paper(*series.marked), "2.6")] if series.marked else []):
            SubElement(self.group, "circle", cx=short(x), cy=short(y), r=radius, fill=colour)

    def legend(self) -> None:
        x, top = 0.0, self.extent.bottom + 6
        for series, pen in zip(self.plot.series, cycle(_PENS), strict=False):
            box = self.text(series.label)
            if x and x + _SAMPLE + 4 + box.width > _WIDTH:
                x, top = 0.0, self.extent.bottom + 3
            SubElement(self.group, "path", {"d": path([[(x, top + 4), (x + _SAMPLE, top + 4)]]), **_pen(*pen)})
            self.put(box, x + _SAMPLE + 4, top)
            x += _SAMPLE + box.width + 18


def draw(chart: Chart, locale: Locale) -> Markup:
    drawing = _Drawing(chart.plot, locale)
    drawing.axes()
    for series, pen in zip(chart.plot.series, cycle(_PENS), strict=False):
        drawing.curve(series, *pen)
    if len(chart.plot.series) > 1:
        drawing.legend()
    left, top, right, bottom = drawing.extent.grown(3)
    svg = boxes.canvas(
        left, top, right - left, bottom - top, SIZE, spans.as_text(spans.of_words(chart.caption, locale))
    )
    svg.append(drawing.group)
    return boxes.markup(svg)
