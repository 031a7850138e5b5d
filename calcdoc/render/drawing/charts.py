"""A chart as SVG: bars if its plot has categories, and curves if not."""

from __future__ import annotations

from markupsafe import Markup

from calcdoc.engine.record import Chart
from calcdoc.render import boxes, spans
from calcdoc.render.drawing.bars import Bars
from calcdoc.render.drawing.chart_frame import SIZE
from calcdoc.render.drawing.curves import Curves
from calcdoc.render.language import Locale


def draw(chart: Chart, locale: Locale) -> Markup:
    plot = chart.plot
    drawing = Bars(plot, locale) if plot.categories else Curves(plot, locale, is_strip=bool(chart.above))
    drawing.draw()
    if isinstance(drawing, Curves):
        drawing.stack(chart.above)
    left, top, right, bottom = drawing.extent.grown(3)
    svg = boxes.canvas(
        left, top, right - left, bottom - top, SIZE, spans.as_text(spans.of_words(chart.caption, locale))
    )
    svg.append(drawing.group)
    return boxes.markup(svg)
