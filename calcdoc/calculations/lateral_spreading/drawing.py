"""A sketch of the ground, with the symbols that the calculation has."""

from __future__ import annotations

from calcdoc.engine.figure import Area, Arrow, Dimension, Label, Line, Panel, Point, Shape
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Maths, _, joined

_WIDTH, _CRUST, _LAYER, _GRADIENT = 40.0, 3.0, 4.0, 0.03
_FOOT, _BROW, _SITE = 6.0, 9.0, 27.0


def key(sheet: Sheet) -> list[Panel]:
    def at(x: float, depth: float) -> Point:
        return x, x * _GRADIENT - depth

    has_face, base = "W" in sheet, _CRUST + _LAYER
    edge = (at(_FOOT, _CRUST), at(_BROW, 0)) if has_face else (at(0, _CRUST), at(0, 0))
    surface = (at(0, _CRUST), *edge, at(_WIDTH, 0)) if has_face else (at(0, 0), at(_WIDTH, 0))
    shapes: list[Shape] = [
        Area((*edge, at(_WIDTH, 0), at(_WIDTH, _CRUST)), "soil", "none"),
        Area((at(0, base), at(0, _CRUST), at(_WIDTH, _CRUST), at(_WIDTH, base)), "other-soil", "none"),
        Area((at(0, base + 1), at(0, base), at(_WIDTH, base), at(_WIDTH, base + 1)), "ground", "none"),
        Line(surface),
        *(Line((at(0, depth), at(_WIDTH, depth)), "thin") for depth in (_CRUST, base)),
        Label(at(17, _CRUST / 2), (_("Crust"),), "centre"),
        Label(at(17, _CRUST + _LAYER / 2), (_("Liquefied layer"),), "centre"),
        Arrow(at(_SITE, _CRUST / 2), (-1, 0), (Maths("d"),), leaves=True),
    ]
    if thicknesses := [Maths(symbol) for symbol in ("T_L", "T_15") if symbol in sheet]:
        shapes.append(Dimension(at(_WIDTH, base), at(_WIDTH, _CRUST), joined(*thicknesses, separator="; "), "right"))
    if "T_c" in sheet:
        shapes.append(Dimension(at(_WIDTH, _CRUST), at(_WIDTH, 0), Maths("T_c"), "right"))
    if "S" in sheet:
        shapes.append(Label(at(34, 0), (Maths("S"),), "above"))
    if "S_b" in sheet:
        shapes.append(Label(at(34, base), (Maths("S_b"),), "above"))
    if has_face:
        shapes.append(Dimension(edge[0], edge[1], Maths("H"), "left", local=True))
        shapes.append(Dimension(edge[0], at(_SITE, 0), Maths("L"), "above"))
    return [Panel(tuple(shapes), is_sketch=True)]
