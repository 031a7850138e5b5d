"""The outline of a cantilever wall, and its dimensioned section."""

from __future__ import annotations

import math

from calcdoc.calculations.cantilever_wall.inputs import Geometry
from calcdoc.calculations.retaining.fill import Soil
from calcdoc.calculations.retaining.section_figure import Naming, Outline, between, ground
from calcdoc.engine.figure import Dimension, Panel, Point
from calcdoc.engine.sheet import Sheet


def outline(sheet: Sheet, geometry: Geometry) -> Outline:
    toe, root, top, base, height, width = (sheet[name].value for name in ("a_1", "a_2", "a_0", "t", "H", "B"))
    crest = toe + root if geometry.battered_face == "front" else toe + top
    shelf: tuple[Point, ...] = ()
    key: tuple[Point, ...] = ()
    if "z_sh" in sheet:
        high, low, tip = (sheet[name].value for name in ("z_sh", "z_u", "x_sh"))
        face = between(((toe + root, base), (crest, height)), low, high)
        shelf = face[1], (tip, high), (tip, low), face[0]
    if "d_k" in sheet:
        near, far, depth = (sheet[name].value for name in ("x_k", "x'_k", "d_k"))
        key = (far, 0.0), (far, -depth), (near, -depth), (near, 0.0)
    return Outline(
        front=((0.0, 0.0), (0.0, base), (toe, base), (crest - top, height)),
        back=((width, 0.0), (width, base), (toe + root, base), (crest, height)),
        plane=sheet["H_v"].value,
        shelf=shelf,
        key=key,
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
        Dimension(wall.front[-1], wall.crest, naming.length(sheet["a_0"]), "above", local="x_L_1" in sheet),
        Dimension(wall.back[0], wall.back[1], naming.length(sheet["t"]), "right", local=True),
    ]
    if wall.key:
        tip = wall.key[1][1]
        shapes += [
            Dimension(wall.key[1], wall.key[0], naming.length(sheet["d_k"]), "right", local=True),
            Dimension(wall.key[2], wall.key[1], naming.length(sheet["b_k"]), "below", 1),
        ]
        if sheet["x_k"].value:
            shapes.append(Dimension((0.0, tip), wall.key[2], naming.length(sheet["x_k"]), "below", 1))
    if wall.shelf:
        root, top, underside = wall.shelf[:3]
        shapes += [
            Dimension(root, top, naming.length(sheet["l_sh"]), "above", local=True),
            Dimension(underside, top, naming.length(sheet["t_sh"]), "right", local=True),
            Dimension((0.0, 0.0), (0.0, top[1]), naming.length(sheet["z_sh"]), "left", local=True),
        ]
    return [Panel(tuple(shapes))]
