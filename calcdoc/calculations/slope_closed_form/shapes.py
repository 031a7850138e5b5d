"""Parts that the figures of the closed forms share."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence

from calcdoc.engine.figure import Label, Line, Panel, Point, Shape, Side
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Words, joined


def place_figure(sheet: Sheet, caption: Words, shapes: Callable[[], Sequence[Shape]], height: float = 75) -> None:
    """The shapes are made only once the whole sheet is written."""
    sheet.figure("section", caption, lambda: [Panel(tuple(shapes()))], height=height)
    sheet.figure("overview", caption, lambda: [Panel(tuple(shapes()))], height=0.8 * height, overview=True)


def arc(centre: Point, radius: float, start: float, end: float, count: int = 48) -> tuple[Point, ...]:
    """Angles are anticlockwise from +x."""
    angles = (start + (end - start) * index / count for index in range(count + 1))
    return tuple((centre[0] + radius * math.cos(each), centre[1] + radius * math.sin(each)) for each in angles)


def angle(vertex: Point, size: float, radius: float, value: Value) -> list[Shape]:
    """An angle above the horizontal, with its value."""
    curve = arc(vertex, radius, 0, size, 12)
    return [
        Line((vertex, (vertex[0] + 1.1 * radius, vertex[1])), "dashed"),
        Line(curve, "thin"),
        Label(curve[4], (value.stated,), "right"),
    ]


def soil_label(sheet: Sheet, at: Point, side: Side = "centre") -> Label:
    def line(*symbols: str) -> Words:
        return joined(*(sheet[each].stated for each in symbols if each in sheet), separator="; ")

    return Label(at, (line("gamma", "gamma_sat"), line("c", "phi", "r_u")), side)
