"""Bar charts. Series differ by tint and hatching, so that they survive a black-and-white printer."""

from __future__ import annotations

import math
from collections.abc import Sequence

from calcdoc.engine import digits
from calcdoc.engine.figure import Plot, Point
from calcdoc.engine.text import Amount, Words
from calcdoc.render.boxes import INK, Box
from calcdoc.render.drawing.chart_frame import COLOURS, Axis, Frame, pen
from calcdoc.render.drawing.geometry import Rectangle, hatching
from calcdoc.render.drawing.panel import MM
from calcdoc.render.language import Locale

_WIDTH, _HEIGHT = 145 * MM, 58 * MM
_WIDEST_BAR = 30.0
_SAMPLE = 14.0
_VALUE_SIZE, _LABEL_SIZE = 6.8, 8.0
_LONGEST_SLANTED = 45 * MM
# Each series' tint, and the angles of its hatching.
_FILLS: tuple[tuple[str, tuple[int, ...]], ...] = (
    ("#41658c", ()),
    ("#fbe9dc", (45,)),
    ("#a9cdb4", ()),
    ("#ede4f6", (45, -45)),
    ("#ffffff", ()),
    ("#f6efcf", (-45,)),
    ("#dff1f3", (0,)),
    ("#f8e1ea", (0, 90)),
    ("#222222", ()),
    ("#e2e9f8", (90,)),
)


def _printed(values: Sequence[float]) -> dict[float, str]:
    """All to one place, which gives the largest four digits, or three where it is below a hundred."""
    largest = max(map(abs, values), default=0)
    last = digits.last_place(largest, 4 if largest >= 100 else 3)
    return {value: digits.rounded(value, last, trim=False) for value in values}


class Bars(Frame):
    def __init__(self, plot: Plot, locale: Locale) -> None:
        values = [y for each in plot.series for _x, y in each.points if y is not None]
        super().__init__(plot, locale, _WIDTH, _HEIGHT, Axis.covering([0, *values], from_zero=True))
        self.pitch = self.width / len(plot.categories)
        self.bar = min(_WIDEST_BAR, 0.82 * self.pitch / len(plot.series))
        self.values = {value: self.text(Amount(text), _VALUE_SIZE) for value, text in _printed(values).items()}
        widest = max((box.width for box in self.values.values()), default=0)
        self.is_upright = widest + 2.5 > (self.bar if len(plot.series) > 1 else self.pitch)
        if self.is_upright and self.bar < _VALUE_SIZE - 0.5:
            self.values = {}
        elif values:
            self._leave_room(values, (widest if self.is_upright else _VALUE_SIZE) + 4)

    def _leave_room(self, values: Sequence[float], room: float) -> None:
        """Lengthen the axis, so that the values stay inside the frame."""
        low, high = min(0, *values), max(0, *values)
        extra = (high - low) * room / max(_HEIGHT - room * (bool(low) + bool(high)), room)
        self.y = Axis.covering([low - extra if low else 0, high + extra if high else 0], from_zero=True)

    def draw(self) -> None:
        self.grid()
        series = self.plot.series
        for index, each in enumerate(series):
            for category, value in each.points:
                middle = (category + 0.5) * self.pitch + (index + 0.5 - len(series) / 2) * self.bar
                self._bar(index, middle, value)
                if category in each.failed and value is not None:
                    self.cross((middle, self.level(value / 2)))
        self.stroke([[(0, self.level(0)), (self.width, self.level(0))]], pen(INK, "", "0.6"))
        self._categories(self.plot.categories)
        self.title_below()
        if len(series) > 1:
            self.legend(self._sample, _SAMPLE)

    def _bar(self, index: int, middle: float, value: float | None) -> None:
        zero = self.level(0)
        if value is None:
            half, y = min(3.0, 0.35 * self.bar), zero + (4 if self.y.last <= 0 else -4)
            self.stroke([[(middle - half, y), (middle + half, y)]], pen(INK, "", "0.8"))
            return
        end = self.level(value)
        self._fill(index, Rectangle(middle - self.bar / 2, min(zero, end), middle + self.bar / 2, max(zero, end)))
        if box := self.values.get(value):
            if self.is_upright:
                self.put_turned(box, (middle + box.height / 2, end - 2 if value >= 0 else end + 2 + box.width), 90)
            else:
                self.put(box, middle - box.width / 2, end - 2.2 - box.height if value >= 0 else end + 2)

    def _fill(self, index: int, area: Rectangle) -> None:
        (tint, angles), colour = _FILLS[index % len(_FILLS)], COLOURS[index % len(COLOURS)]
        self.polygon(area.corners, tint)
        self.stroke([line for angle in angles for line in hatching(area.corners, angle, 2.8)], pen(colour, "", "0.45"))
        self.polygon(area.corners, "", colour, "0.5")

    def _sample(self, index: int, at: Point) -> None:
        self._fill(index, Rectangle(at[0], at[1] - 4, at[0] + _SAMPLE, at[1] + 3.5))

    def _categories(self, names: Sequence[Words]) -> None:
        """Wrapped under their bars if every word fits there, and otherwise slanted."""
        level = [self.lines(name, self.pitch - 3, _LABEL_SIZE) for name in names]
        if all(box.width <= self.pitch - 3 and box.depth < 4 * _LABEL_SIZE for box in level):
            for index, box in enumerate(level):
                self.put(box, (index + 0.5) * self.pitch - box.width / 2, 4)
            return
        labels = [self.lines(name, _LONGEST_SLANTED, _LABEL_SIZE, centred=False) for name in names]
        if max(map(_thickness, labels)) > self.pitch:
            labels = [self.text(name, min(_LABEL_SIZE, 0.9 * self.pitch)) for name in names]
        # The first label must not reach past the upright axis's title.
        is_slanted = max(map(_thickness, labels)) <= 0.7 * self.pitch and 0.7 * labels[0].width < self.pitch / 2 + 40
        for index, box in enumerate(labels):
            self._hang(box, (index + 0.5) * self.pitch, 45 if is_slanted else 90)

    def _hang(self, box: Box, x: float, degrees: float) -> None:
        """Turned text whose end is just under the axis."""
        cosine, sine = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
        middle = (box.height - box.depth) / 2
        self.put_turned(
            box, (x - box.width * cosine + middle * sine, 4 + box.width * sine + box.height * cosine), degrees
        )


def _thickness(box: Box) -> float:
    return box.height + box.depth + 1
