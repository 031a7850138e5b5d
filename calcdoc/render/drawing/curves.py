"""Line charts. Curves differ by their dashes and markers, not only by colour."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import groupby
from xml.etree.ElementTree import SubElement

from calcdoc.engine.figure import Plot, Point, Series
from calcdoc.engine.text import Amount
from calcdoc.render.boxes import short
from calcdoc.render.drawing.chart_frame import COLOURS, Axis, Frame, pen
from calcdoc.render.drawing.geometry import Rectangle
from calcdoc.render.drawing.panel import MM
from calcdoc.render.language import Locale

# With more points than this, markers would hide the curve.
MOST_MARKED = 25
_WIDTH, _HEIGHT, _CROWDED_HEIGHT = 145 * MM, 58 * MM, 78 * MM
_STRIP_HEIGHT, _STRIP_GAP = 29 * MM, 4.5 * MM
_SAMPLE = 26.0
_GREY = "#444444"
_DASHES = ("", "6 2.5", "1.5 2", "8 2 1.5 2", "3.5 2", "12 3", "8 2 1.5 2 1.5 2", "4 4", "0.8 1.4", "12 2 4 2")
# Regular polygons: corners, the bearing of the first in degrees, and the radius that makes them look one size.
_MARKERS = ((4, 45, 2.6), (3, 90, 2.9), (4, 0, 2.7), (3, 270, 2.9), (12, 0, 2.0))


class Curves(Frame):
    def __init__(self, plot: Plot, locale: Locale, *, is_strip: bool = False) -> None:
        ys = [y for each in plot.series for _x, y in (*each.points, each.marked or (0, None)) if y is not None]
        height = _CROWDED_HEIGHT if len(plot.series) > len(_MARKERS) else _HEIGHT
        super().__init__(plot, locale, _WIDTH, _STRIP_HEIGHT if is_strip else height, Axis.covering(ys, from_zero=True))
        self.x = Axis.covering([x for each in plot.series for x, _y in each.points], from_zero=False)
        self.has_markers = not is_strip and all(len(each.points) <= MOST_MARKED for each in plot.series)

    def draw(self) -> None:
        self.grid([share * self.width for share, _text in self.x.ticks()])
        for share, text in self.x.ticks():
            box = self.text(Amount(text))
            self.put(box, share * self.width - box.width / 2, 4)
        self.title_below()
        for index, series in enumerate(self.plot.series):
            self._curve(index, series)
        if len(self.plot.series) > 1:
            self.legend(self._sample, _SAMPLE)

    def stack(self, plots: Sequence[Plot]) -> None:
        """Draw further plots over this one, on its x axis."""
        for tier, plot in enumerate(reversed(plots), 1):
            strip, rise = Curves(plot, self.locale, is_strip=True), tier * (_STRIP_HEIGHT + _STRIP_GAP)
            strip.x = self.x
            strip.grid([share * self.width for share, _text in self.x.ticks()])
            for index, series in sorted(enumerate(plot.series), key=lambda each: not each[1].is_fine):
                strip._curve(index, series)
            strip.group.set("transform", f"translate(0 {short(-rise)})")
            self.group.append(strip.group)
            left, top, right, bottom = strip.extent
            self.include(Rectangle(left, top - rise, right, bottom - rise))

    def _paper(self, x: float, y: float) -> Point:
        return self.x.share(x) * self.width, self.level(y)

    def _pen(self, index: int) -> dict[str, str]:
        if (series := self.plot.series[index]).is_fine:
            colour = COLOURS[index % len(COLOURS)] if series.label else _GREY
            return pen(colour, "", "0.55") | {"stroke-linejoin": "round"}
        return pen(COLOURS[index % len(COLOURS)], _DASHES[index % len(_DASHES)], "1" if self.has_markers else "1.3")

    def _curve(self, index: int, series: Series) -> None:
        stretches = groupby(series.points, key=lambda point: point[1] is None)
        lines = [[self._paper(x, y) for x, y in points if y is not None] for is_gap, points in stretches if not is_gap]
        self.stroke(lines, self._pen(index))
        for line in lines:
            for point in line if self.has_markers or len(line) == 1 else ():
                self._marker(index, point)
        failed = set(series.failed)
        for x, y in series.points:
            if x in failed and y is not None:
                self.cross(self._paper(x, y))
        if series.marked:
            cx, cy = map(short, self._paper(*series.marked))
            SubElement(self.group, "circle", cx=cx, cy=cy, r="2.6", fill=COLOURS[index % len(COLOURS)])

    def _marker(self, index: int, at: Point) -> None:
        """Open and solid in turn, so that ten series each have their own."""
        count, bearing, radius = _MARKERS[index % len(_MARKERS)]
        angles = [math.radians(bearing + 360 * corner / count) for corner in range(count)]
        corners = [(at[0] + radius * math.cos(angle), at[1] - radius * math.sin(angle)) for angle in angles]
        colour = COLOURS[index % len(COLOURS)]
        self.polygon(corners, colour if index % 2 else "#ffffff", colour, "0.7")

    def _sample(self, index: int, at: Point) -> None:
        self.stroke([[at, (at[0] + _SAMPLE, at[1])]], self._pen(index))
        if self.has_markers:
            self._marker(index, (at[0] + _SAMPLE / 2, at[1]))
