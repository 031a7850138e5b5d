"""The outline of a cantilever wall, and its dimensioned section."""

from __future__ import annotations

import math

from calcdoc.calculations.cantilever_wall.inputs import Geometry
from calcdoc.calculations.retaining.fill import Soil
from calcdoc.calculations.retaining.section_figure import Naming, Outline, ground
from calcdoc.engine.figure import Dimension, Panel
from calcdoc.engine.sheet import Sheet


def outline(sheet: Sheet, geometry: Geometry) -> Outline:
    toe, root, top, base, height, width = (sheet[name].value for name in ("a_1", "a_2", "a_0", "t", "H", "B"))
    crest = toe + root if geometry.battered_face == "front" else toe + top
    return Outline(
        front=((0.0, 0.0), (0.0, base), (toe, base), (crest - top, height)),
        back=((width, 0.0), (width, base), (toe + root, base), (crest, height)),
        plane=sheet["H_v"].value,
    )


def section(sheet: Sheet, geometry: Geometry, soils: list[Soil], naming: Naming) -> list[Panel]:
    wall = outline(sheet, geometry)
    shapes = list(ground(sheet, wall, soils, math.tan(math.radians(sheet["beta"].value)), naming))
    start = 0.0
    for length in (sheet["a_1"], sheet["a_2"], sheet["a_3"]):
        if length.value:
            shapes.append(Dimension((start, 0.0), (start + length.value, 0.0), naming.length(length), "below", 2))
        start += length.value
    shapes += [
        Dimension((0.0, 0.0), (wall.width, 0.0), naming.length(sheet["B"]), "below", 3),
        Dimension(wall.front[-1], wall.crest, naming.length(sheet["a_0"]), "above"),
        Dimension(wall.back[0], wall.back[1], naming.length(sheet["t"]), "right", local=True),
    ]
    return [Panel(tuple(shapes))]
