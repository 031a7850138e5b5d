"""The section and the plan of a counterfort wall."""

from __future__ import annotations

from calcdoc.calculations.cantilever_wall import drawing as cantilever
from calcdoc.calculations.counterfort_wall.inputs import Geometry
from calcdoc.calculations.retaining.fill import Soil
from calcdoc.calculations.retaining.section_figure import Naming, Outline
from calcdoc.engine.figure import Area, Dimension, Label, Line, Panel, Point, Shape
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import _


def rib(outline: Outline, geometry: Geometry) -> tuple[Point, ...]:
    """Its corners: at the end of the slab, at the root of the stem, and at the top."""
    return (outline.front if geometry.is_buttressed else outline.back)[1:]


def section(sheet: Sheet, geometry: Geometry, soils: list[Soil], naming: Naming) -> list[Panel]:
    """The cut runs between two ribs, so the next one is seen beyond it."""
    (panel,) = cantilever.section(sheet, geometry, soils, naming)
    end, root, top = rib(cantilever.outline(sheet, geometry), geometry)
    middle = (2 * root[0] + end[0]) / 3, (3 * root[1] + top[1]) / 4
    return [Panel((*panel.shapes, Line((top, end)), Label(middle, (_("Rib"),), "centre")))]


def _box(left: float, right: float, low: float, high: float) -> tuple[Point, ...]:
    return (left, low), (right, low), (right, high), (left, high)


def plan(sheet: Sheet, geometry: Geometry) -> list[Panel]:
    """The wall runs across the page, with the toe at the bottom."""
    toe, stem, width, spacing, half = (sheet[name].value for name in ("a_1", "a_2", "B", "l_r", "b_r"))
    half, left, right = half / 2, -0.35 * spacing, 2.35 * spacing
    low, high = (0.0, toe) if geometry.is_buttressed else (toe + stem, width)
    shapes: list[Shape] = [Line(((left, y), (right, y))) for y in (0.0, width)]
    shapes += [Line(((x, 0.0), (x, width)), "dashed") for x in (left, right)]
    shapes.append(Area(_box(left, right, toe, toe + stem), "concrete"))
    shapes += [Area(_box(x - half, x + half, low, high), "concrete") for x in (0.0, spacing, 2 * spacing)]
    shapes += [
        Dimension((0.0, width), (spacing, width), sheet["l_r"].stated, "above"),
        Dimension((2 * spacing - half, width), (2 * spacing + half, width), sheet["b_r"].stated, "above"),
    ]
    start = 0.0
    for name, title in (("a_1", _("Toe")), ("a_2", None), ("a_3", _("Heel"))):
        if length := sheet[name].value:
            shapes.append(
                Dimension((right, start), (right, start + length), Naming(False).length(sheet[name]), "right")
            )
            shapes += [Label((spacing / 2, start + length / 2), (title,), "centre")] if title else []
        start += length
    return [Panel(tuple(shapes))]
