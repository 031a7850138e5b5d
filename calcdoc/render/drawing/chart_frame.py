"""What line and bar charts share: the axes, the titles and the legend, in the note's own fonts and decimal mark."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from xml.etree.ElementTree import Element, SubElement

from calcdoc.engine import digits
from calcdoc.engine.figure import Plot, Point
from calcdoc.engine.text import Amount, Words, joined
from calcdoc.render import boxes, spans
from calcdoc.render.boxes import INK, Box, short
from calcdoc.render.drawing.geometry import Rectangle
from calcdoc.render.drawing.panel import path
from calcdoc.render.drawing.text import wrapped_words
from calcdoc.render.language import Locale

SIZE = 8.5
COLOURS = ("#1b3a5c", "#a3460f", "#17602f", "#5b2d86", "#555555", "#8a6d00", "#0b6e7a", "#a3164f", "#111111", "#3a62b8")


@dataclass(frozen=True, slots=True)
class Axis:
    """Runs from one round number to another, with a tick at every `step`."""

    first: int
    last: int
    step: float

    @classmethod
    def covering(cls, values: Sequence[float], *, from_zero: bool) -> Axis:
        low, high = min(values, default=0), max(values, default=0)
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


def pen(colour: str, dashes: str = "", width: str = "1.3") -> dict[str, str]:
    return {"fill": "none", "stroke": colour, "stroke-width": width} | ({"stroke-dasharray": dashes} if dashes else {})


class Frame:
    """The origin is the plot's lower left corner. `extent` grows around whatever is put on the paper."""

    def __init__(self, plot: Plot, locale: Locale, width: float, height: float, y: Axis) -> None:
        self.height = height
        self.plot, self.locale, self.width, self.y = plot, locale, width, y
        self.group = Element("g")
        self.extent = Rectangle(0, -self.height, width, 0)

    def level(self, y: float) -> float:
        return -self.y.share(y) * self.height

    def text(self, words: Words, size: float = SIZE) -> Box:
        return boxes.text(spans.of_words(words, self.locale), size)

    def lines(self, words: Words, room: float, size: float = SIZE, *, centred: bool = True) -> Box:
        return boxes.stacked(wrapped_words(words, room, size, self.locale) or [Box()], 1.8, centred=centred)

    def stroke(self, lines: Sequence[Sequence[Point]], style: dict[str, str]) -> None:
        if lines:
            SubElement(self.group, "path", {"d": path(lines), **style})

    def polygon(self, corners: Sequence[Point], fill: str, outline: str = "", width: str = "0.6") -> None:
        """The PDF's painter either fills a path or strokes it."""
        if fill:
            SubElement(self.group, "path", d=path([corners]) + "Z", fill=fill)
        if outline:
            SubElement(self.group, "path", {"d": path([corners]) + "Z", **pen(outline, "", width)})

    def put(self, box: Box, left: float, top: float) -> None:
        boxes.draw(self.group, box.moved(left, top + box.height), SIZE)
        self.include(Rectangle(left, top, left + box.width, top + box.height + box.depth))

    def put_turned(self, box: Box, start: Point, degrees: float) -> None:
        """Text that rises from the start of its baseline."""
        turn = f"translate({short(start[0])} {short(start[1])}) rotate({short(-degrees)})"
        boxes.draw(SubElement(self.group, "g", transform=turn), box.parts, SIZE)
        cosine, sine = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
        for u, v in Rectangle(0, -box.height, box.width, box.depth).corners:
            x, y = start[0] + u * cosine + v * sine, start[1] - u * sine + v * cosine
            self.include(Rectangle(x, y, x, y))

    def cross(self, at: Point) -> None:
        """The mark of a case that fails a check."""
        x, y = at
        lines = [[(x - 3, y - 3), (x + 3, y + 3)], [(x - 3, y + 3), (x + 3, y - 3)]]
        self.stroke(lines, pen("#ffffff", "", "3"))
        self.stroke(lines, pen("#a3160f", "", "1.4"))

    def include(self, other: Rectangle) -> None:
        left, top, right, bottom = zip(self.extent, other, strict=True)
        self.extent = Rectangle(min(left), min(top), max(right), max(bottom))

    def _title(self, label: Words, unit: str, room: float) -> Box:
        return self.lines(joined(label, f" [{self.locale.unit(unit)}]") if unit else label, room)

    def grid(self, verticals: Sequence[float] = ()) -> None:
        """The box, its grid, and the upright axis with its title."""
        lines = [[(x, 0.0), (x, -self.height)] for x in verticals]
        lines += [[(0, -share * self.height), (self.width, -share * self.height)] for share, _text in self.y.ticks()]
        self.stroke(lines, pen("#d3d7dc", "", "0.35"))
        self.polygon(Rectangle(0, -self.height, self.width, 0).corners, "", INK)
        for share, text in self.y.ticks():
            box = self.text(Amount(text))
            self.put(box, -box.width - 4, -share * self.height - box.height / 2)
        side = self._title(self.plot.y_label, self.plot.y_unit, self.height)
        self.put_turned(side, (self.extent.left - 5 - side.depth, (side.width - self.height) / 2), 90)

    def title_below(self) -> None:
        below = self._title(self.plot.x_label, self.plot.x_unit, self.width)
        if below.width:
            self.put(below, (self.width - below.width) / 2, self.extent.bottom + 4)

    def legend(self, sample: Callable[[int, Point], None], sample_width: float) -> None:
        """In columns under the chart. `sample` draws a series' key, from the middle of its left end."""
        labels = [self.lines(each.label, self.width - sample_width - 4, centred=False) for each in self.plot.series]
        pitch = sample_width + max(label.width for label in labels) + 18
        rows = math.ceil(len(labels) / max(1, int((self.width + 14) // pitch)))
        columns = math.ceil(len(labels) / rows)
        left, top = (self.width + 14 - columns * pitch) / 2, self.extent.bottom + 7
        for index, label in enumerate(labels):
            if index and not index % columns:
                top = self.extent.bottom + 3.5
            x = left + index % columns * pitch
            sample(index, (x, top + 3.6))
            self.put(label, x + sample_width + 4, top)
