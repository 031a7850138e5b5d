"""Draws one panel of a figure at a given scale."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import get_args
from xml.etree.ElementTree import Element, SubElement

from calcdoc.engine.figure import Area, Arrow, Dimension, Fill, Key, Label, Line, Mark, Panel, Point, Rank, Side, Stroke
from calcdoc.engine.text import Words
from calcdoc.render import boxes, spans
from calcdoc.render.boxes import INK, Box, short
from calcdoc.render.drawing import labels
from calcdoc.render.drawing.geometry import Rectangle, Segment, along, bounds, hatching
from calcdoc.render.drawing.labels import Wish
from calcdoc.render.language import Locale

SIZE = 8.0
MM = 72 / 25.4
_TIER = 13.0
_LONGEST_LINE = 40
_SAMPLE = 20.0
_NARROWEST_LEGEND = 380.0
_WATER = "#1c5d99"
_STROKES: dict[Stroke, dict[str, str]] = {
    "solid": {"stroke": INK, "stroke-width": "0.8"},
    "thin": {"stroke": "#333", "stroke-width": "0.4"},
    "dashed": {"stroke": "#333", "stroke-width": "0.45", "stroke-dasharray": "4 2"},
    "water": {"stroke": _WATER, "stroke-width": "0.7", "stroke-dasharray": "6 1.5"},
    "none": {},
    "heavy": {"stroke": INK, "stroke-width": "1.6"},
    "hairline": {"stroke": "#444", "stroke-width": "0.2"},
    "chain": {"stroke": "#9b1c1c", "stroke-width": "0.9", "stroke-dasharray": "5 1.2 1 1.2"},
    # The ranks grow lighter and more broken as well as changing hue.
    "rank-1": {"stroke": "#a50f15", "stroke-width": "0.75"},
    "rank-2": {"stroke": "#e0661a", "stroke-width": "0.55", "stroke-dasharray": "7 1.5"},
    "rank-3": {"stroke": "#4f9d45", "stroke-width": "0.45", "stroke-dasharray": "3 1.5"},
    "rank-4": {"stroke": "#5b9bd0", "stroke-width": "0.45", "stroke-dasharray": "1 1.3"},
    "rank-5": {"stroke": "#b8b8c4", "stroke-width": "0.3"},
}
_FAINT = ("hairline", *get_args(Rank))
# Each fill differs in its hatching as well as its tint, so that it survives a black-and-white printer.
# Tint; then the hatching's angle, spacing, colour and dashes.
_FILLS: dict[Fill, tuple[str, tuple[float, float, str, str] | None]] = {
    "concrete": ("#c9ccd1", None),
    "soil": ("#faf4e4", (35, 4.2, "#8a7a55", "0.7 4.1")),
    "other-soil": ("#efe6d2", (-45, 5.0, "#9c8d69", "3 2.6")),
    "third-soil": ("#e9eedc", (0, 3.4, "#86936a", "5 2.5")),
    "fourth-soil": ("#f5e4da", (60, 5.0, "#ad8a75", "")),
    "fifth-soil": ("#e6e4ee", (-20, 2.6, "#85809c", "0.8 1.8")),
    "sixth-soil": ("#e0ebe8", (-65, 3.4, "#73928a", "6 1.5 1 1.5")),
    "ground": ("#f1eee8", (45, 3.2, "#77705f", "")),
    "pressure": ("#f3f5f8", (0, 3.6, "#7d8794", "")),
    "reaction": ("#f3f5f8", (90, 3.6, "#7d8794", "")),
    "water": ("#e6f0fa", (0, 3.6, "#5b8dbb", "3 1.5")),
    "none": ("none", None),
}


def path(lines: Iterable[Sequence[Point]]) -> str:
    return "".join("M" + "L".join(f"{short(x)} {short(y)}" for x, y in line) for line in lines)


class Drawing:
    """A panel on paper: its SVG group, its extent, and the rectangles of its labels."""

    def __init__(self, panel: Panel, scale: float, locale: Locale) -> None:
        self.scale, self.locale = scale, locale
        self.group = Element("g")
        self._points: list[Point] = []
        self._lines: list[Segment] = []
        self._wishes: list[Wish] = []
        for shape in panel.shapes:
            match shape:
                case Area():
                    self._area([self._paper(point) for point in shape.points], shape.fill, shape.stroke)
                case Line():
                    points = [self._paper(point) for point in shape.points]
                    self._stroke([points], _STROKES[shape.stroke], is_obstacle=shape.stroke not in _FAINT)
                case Mark():
                    self._mark(shape)
        dimensions = [shape for shape in panel.shapes if isinstance(shape, Dimension)]
        for dimension in dimensions:
            self._dimension(dimension, dimensions)
        for shape in panel.shapes:
            if isinstance(shape, Arrow):
                self._arrow(shape)
        for shape in panel.shapes:
            if isinstance(shape, Label):
                self._wishes.append(Wish(self._stack(shape.lines), self._paper(shape.at), shape.side))
        self.labels = labels.placed(self._wishes, self._lines)
        for wish, rectangle in zip(self._wishes, self.labels, strict=True):
            self._leader(wish, rectangle)
        for wish, rectangle in zip(self._wishes, self.labels, strict=True):
            self._label(wish, rectangle)
        self._legend(panel.legend)
        self.extent = bounds(self._points or [(0.0, 0.0)]).grown(1.5)

    def _paper(self, point: Point) -> Point:
        return point[0] * self.scale, -point[1] * self.scale

    def _text(self, words: Words) -> Box:
        """A long name is cut short; the table of inputs has it in full."""
        cut = (
            span._replace(text=span.text[:_LONGEST_LINE].rstrip() + "…") if len(span.text) > _LONGEST_LINE else span
            for span in spans.of_words(words, self.locale)
        )
        return boxes.text(cut, SIZE)

    def _stack(self, lines: Sequence[Words]) -> Box:
        return boxes.stacked([self._text(line) for line in lines], 1.6, centred=True)

    def _stroke(self, lines: Sequence[Sequence[Point]], style: dict[str, str], *, is_obstacle: bool = True) -> None:
        self._points += [point for line in lines for point in line]
        if style:
            SubElement(self.group, "path", {"d": path(lines), "fill": "none", "stroke-linejoin": "round", **style})
            self._lines += [segment for line in lines for segment in pairwise(line) if is_obstacle]

    def _solid(self, points: Sequence[Point], colour: str) -> None:
        SubElement(self.group, "path", d=path([points]) + "Z", fill=colour)
        self._points += points

    def _area(self, points: Sequence[Point], fill: Fill, stroke: Stroke) -> None:
        tint, hatch = _FILLS[fill]
        if tint != "none":
            self._solid(points, tint)
        if hatch and (lines := list(hatching(points, *hatch[:2]))):
            style = {"stroke": hatch[2], "stroke-width": "0.6" if fill == "soil" else "0.3"}
            self._stroke(lines, style | ({"stroke-dasharray": hatch[3]} if hatch[3] else {}), is_obstacle=False)
        self._stroke([[*points, points[0]]], _STROKES[stroke])

    def _legend(self, keys: Sequence[Key]) -> None:
        """Rows of samples under all that has been drawn."""
        drawn = bounds(self._points or [(0.0, 0.0)])
        room = max(drawn.right - drawn.left, _NARROWEST_LEGEND)
        rows: list[list[tuple[float, Key, Box]]] = []
        used = math.inf
        for key in keys:
            box = self._text(key.label)
            if used + _SAMPLE + 4 + box.width > room:
                rows.append([])
                used = 0.0
            rows[-1].append((used, key, box))
            used += _SAMPLE + 4 + box.width + 12
        width = max((row[-1][0] + _SAMPLE + 4 + row[-1][2].width for row in rows), default=0.0)
        for number, row in enumerate(rows):
            y = drawn.bottom + 11 + 13 * number
            for start, key, box in row:
                x = (drawn.left + drawn.right - width) / 2 + start
                if key.fill == "none":
                    self._stroke([[(x, y), (x + _SAMPLE, y)]], _STROKES[key.stroke])
                else:
                    self._area(Rectangle(x, y - 4.5, x + _SAMPLE, y + 4.5).corners, key.fill, key.stroke)
                boxes.draw(self.group, box.moved(x + _SAMPLE + 4, y + 2.7), SIZE)
                self._points += Rectangle(x, y - 5, x + _SAMPLE + 4 + box.width, y + 6).corners

    def _mark(self, mark: Mark) -> None:
        x, y = self._paper(mark.at)
        if mark.shape == "dot":
            SubElement(self.group, "circle", cx=short(x), cy=short(y), r="1.4")
            return
        triangle = [(x, y), (x - 3, y - 5), (x + 3, y - 5), (x, y)]
        self._solid(triangle, "#fff")
        ripples = [[(x - half, y + below), (x + half, y + below)] for half, below in ((3.5, 1.8), (1.8, 3.4))]
        self._stroke([triangle, *ripples], {"stroke": _WATER, "stroke-width": "0.6"})

    def _arrow(self, arrow: Arrow) -> None:
        direction = arrow.direction[0], -arrow.direction[1]
        at, sense = self._paper(arrow.at), 1 if arrow.leaves else -1
        free = along(at, direction, sense * arrow.length * MM)
        tail, tip = (at, free) if arrow.leaves else (free, at)
        length, half = (5.5, 2.0) if arrow.heavy else (3.4, 1.2)
        neck, across = along(tip, direction, -length), (direction[1], -direction[0])
        self._stroke([[tail, neck]], {"stroke": INK, "stroke-width": "1.1" if arrow.heavy else "0.45"})
        self._solid([tip, along(neck, across, half), along(neck, across, -half)], INK)
        self._lines += [(tip, along(neck, across, half)), (tip, along(neck, across, -half))]
        if arrow.lines:
            dx, dy = free[0] - at[0], free[1] - at[1]
            side: Side = ("right" if dx > 0 else "left") if abs(dx) > abs(dy) else "below" if dy > 0 else "above"
            self._wishes.append(Wish(self._stack(arrow.lines), free, side))

    def _dimension(self, dimension: Dimension, others: Sequence[Dimension]) -> None:
        is_upright = dimension.side in ("left", "right")
        axis, sense = (0 if is_upright else 1), (1 if dimension.side in ("right", "below") else -1)
        kin = [each for each in others if each.side == dimension.side and not each.local and not dimension.local]
        edge = max(sense * self._paper(point)[axis] for each in kin or [dimension] for point in (each.start, each.end))
        level = sense * (edge + dimension.tier * _TIER - 3)

        def at(point: Point, offset: float) -> Point:
            return (offset, point[1]) if is_upright else (point[0], offset)

        points = [self._paper(dimension.start), self._paper(dimension.end)]
        ends = [at(point, level) for point in points]
        extensions = [[at(point, point[axis] + 1.5 * sense), at(point, level + 2 * sense)] for point in points]
        self._stroke(extensions, {"stroke": "#555", "stroke-width": "0.25"}, is_obstacle=False)
        self._stroke([ends], {"stroke": "#333", "stroke-width": "0.35"})
        ticks = [[(x - 1.7, y + 1.7), (x + 1.7, y - 1.7)] for x, y in ends]
        self._stroke(ticks, {"stroke": INK, "stroke-width": "0.7"}, is_obstacle=False)
        box, middle = self._text(dimension.label), ((ends[0][0] + ends[1][0]) / 2, (ends[0][1] + ends[1][1]) / 2)
        fits = box.width + 3 <= math.dist(*ends)
        # A dimension that is too short for its label goes last, so that the others keep their usual places.
        self._wishes.insert(
            0 if fits else len(self._wishes), Wish(box, middle, dimension.side, is_upright and fits and box.width > 20)
        )

    def _leader(self, wish: Wish, rectangle: Rectangle) -> None:
        end = rectangle.grown(0.8).nearest(wish.at)
        if math.dist(end, wish.at) > labels.LEADER_FROM:
            self._stroke([[wish.at, end]], {"stroke": "#555", "stroke-width": "0.25"})

    def _label(self, wish: Wish, rectangle: Rectangle) -> None:
        backing = {"d": path([rectangle.grown(0.6).corners]) + "Z", "fill": "#fff", "class": "label"}
        SubElement(self.group, "path", backing)
        self._points += rectangle.corners
        if wish.upright:
            turn = f"translate({short(rectangle.left + wish.box.height)} {short(rectangle.bottom)}) rotate(-90)"
            boxes.draw(SubElement(self.group, "g", transform=turn), wish.box.parts, SIZE)
        else:
            boxes.draw(self.group, wish.box.moved(rectangle.left, rectangle.top + wish.box.height), SIZE)
