"""The section, and the diagrams of net pressure, shear and moment. The top of the wall is the origin."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from calcdoc.calculations.embedded_wall.forces import Forces
from calcdoc.calculations.embedded_wall.profile import Profile
from calcdoc.calculations.retaining.section_figure import Naming
from calcdoc.engine.figure import Area, Arrow, Dimension, Label, Line, Mark, Panel, Point, Shape, Side
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Amount, Words, _, joined

_SAMPLES = 16


def _box(left: float, right: float, top: float, bottom: float) -> tuple[Point, ...]:
    return (left, -top), (right, -top), (right, -bottom), (left, -bottom)


def section(sheet: Sheet, profile: Profile, naming: Naming) -> list[Panel]:
    """The excavation is on the left. A wall that no depth balances is drawn with no length."""
    h, H = sheet["h"].value, profile.H.value
    length = sheet["L"].value if "L" in sheet else 2 * H
    face, left, right, floor = -0.03 * length, -0.6 * length, 1.15 * length, 1.08 * length
    rise = right * math.tan(sheet["beta"].to("rad"))
    shapes = list(_layers(profile, (left, face, right), floor, rise, naming))
    shapes += [Line(((0.0, 0.0), (right, rise))), Line(((left, -H), (face, -H)))]
    shapes += [
        Area(_box(face, 0.0, 0.0, length), "concrete"),
        Dimension((face, 0.0), (left, -h), naming.length(sheet["h"]), "left", 2),
    ]
    if h < H:
        shapes.append(Line(((left, -h), (face, -h)), "dashed"))
        shapes.append(Dimension((left, -h), (left, -H), naming.length(sheet["Deltah"]), "left"))
    if "L" in sheet:
        shapes.append(Dimension((left, -h), (left, -length), naming.length(sheet["D"]), "left", 2))
        shapes.append(Dimension((face, 0.0), (face, -length), naming.length(sheet["L"]), "left", 3))
        end = (face / 2, -sheet["z_e"].value)
        shapes.append(Dimension((face, -H), (face, end[1]), naming.length(sheet["d"]), "left", local=True))
        if profile.inputs.has_pivot:
            shapes += [Mark(end, "dot"), Label((0.0, end[1]), (_("Pivot"),), "right")]
    for symbol, wall, edge, share in (("z_w", 0.0, right, 0.85), ("z_wf", face, left, 0.55)):
        if symbol in sheet and (depth := sheet[symbol].value) < floor:
            mark = (edge * share, -depth)
            shapes += [Line(((wall, -depth), (edge, -depth)), "water"), Mark(mark, "water")]
            shapes.append(Label(mark, (naming(sheet[symbol]),), "above"))
    found = [sheet[name].stated for name in ("M_max", "V_max", "T", "T_A") if name in sheet and not naming.by_symbol]
    title = (joined(*found, separator="; "),) if found else ()
    return [Panel((*shapes, *_loads(sheet, face, right, rise, naming)), title)]


def _layers(
    profile: Profile, edges: tuple[float, float, float], floor: float, rise: float, naming: Naming
) -> Iterator[Shape]:
    (left, face, right), H = edges, profile.H.value
    spans = pairwise([0.0, *(each.value for each in profile.boundaries), math.inf])
    for soil, (top, underside) in zip(profile.soils, spans, strict=True):
        if top >= floor:
            return
        layer, bottom = soil.layer, min(underside, floor)
        outlines: list[tuple[Point, ...]] = [
            ((0.0, -top), (right, -top if top else rise), (right, -bottom), (0.0, -bottom))
        ]
        if bottom > H:
            outlines.append(_box(left, 0.0, max(top, H), bottom))
        for outline in outlines:
            yield Area(outline, "soil" if layer.number % 2 else "other-soil", "none")
        if underside < floor:
            yield Line(((left if bottom > H else face, -bottom), (right, -bottom)), "thin")
            yield Dimension((right, -top), (right, -bottom), naming.length(layer.values["thickness"]), "right")
        weight = "unit_weight" if "unit_weight" in layer.values else "saturated_unit_weight"
        values = [layer.values[field] for field in (weight, "friction_angle") if field in layer.values]
        properties = joined(*map(naming, values), separator="; ")
        yield Label((0.55 * right, -(top + bottom) / 2), (layer.title, properties), "centre")


def _loads(sheet: Sheet, face: float, right: float, rise: float, naming: Naming) -> Iterator[Shape]:
    for index in range(1, 12) if sheet["q"].value else ():
        label = (naming(sheet["q"]),) if index == 6 else ()
        yield Arrow((right * index / 11.5, rise * index / 11.5), (0, -1), label, 4.0, heavy=False)
    if rise:
        yield Line(((0.0, 0.0), (0.4 * right, 0.0)), "dashed")
        yield Label((0.4 * right, 0.0), (naming(sheet["beta"]),), "right")
    if "p_h" in sheet:
        yield Arrow((0.0, -0.6 * sheet["h"].value), (-1, 0), (naming(sheet["p_h"]),), 6.0, heavy=False)
    if "z_A" in sheet:
        depth, angle = sheet["z_A"].value, sheet["alpha_A"].to("rad") if "alpha_A" in sheet else 0.0
        yield Arrow((0.0, -depth), (math.cos(angle), -math.sin(angle)), length=12.0, leaves=True)
        yield Mark((face / 2, -depth), "dot")
        if depth:
            yield Dimension((face, 0.0), (face, -depth), naming.length(sheet["z_A"]), "left", local=True)


def curves(sheet: Sheet, forces: Forces) -> list[tuple[float, float, float, float]]:
    """The depth, net pressure, shear and moment, closely spaced, with two entries at every jump."""
    found, V, M, anchor = [], 0.0, 0.0, forces.anchor
    for strip in forces.strips:
        top, p = strip.top["z"].value, strip.top["p"].value
        length = strip.bottom["z"].value - top
        k = (strip.bottom["p"].value - p) / length
        if anchor and top > sheet["z_A"].value - 1e-9:
            V, anchor = V - anchor.value, None
        for x in (length * index / _SAMPLES for index in range(_SAMPLES + 1)):
            found.append((top + x, p + k * x, V + p * x + k * x**2 / 2, M + V * x + p * x**2 / 2 + k * x**3 / 6))
        V, M = found[-1][2:]
    return found


def diagrams(sheet: Sheet, profile: Profile, forces: Forces) -> list[Panel]:
    samples = curves(sheet, forces)
    pressures = [(point["z"], point["p"]) for strip in forces.strips for point in (strip.top, strip.bottom)]
    titles = _("Net pressure"), _("Shear force"), _("Bending moment")
    panels = []
    for index, (title, worked) in enumerate(zip(titles, (pressures, forces.shears, forces.moments), strict=True), 1):
        curve = [(each[index], each[0]) for each in samples]
        shapes = _diagram(curve, worked, profile.H.value)
        if index == 1:
            shapes += _supports(sheet, profile, forces, samples[-1][0])
        if index == 3:
            depth = sheet["z_M"]
            side: Side = "right" if forces.anchor else "left"
            shapes.append(Dimension((0.0, 0.0), (0.0, -depth.value), depth.stated, side, 2))
        panels.append(Panel(tuple(shapes), (joined(title, ",", Amount("", worked[0][1].unit)),)))
    return panels


def _diagram(curve: list[Point], worked: Sequence[tuple[Value, Value]], excavation: float) -> list[Shape]:
    """Positive values lie to the right. The greatest of each sign is labelled."""
    end, low, high = curve[-1][1], min(0.0, *(x for x, _z in curve)), max(0.0, *(x for x, _z in curve))
    scale = 0.42 * end / (high - low)
    shapes: list[Shape] = [
        Area(((0.0, 0.0), *((x * scale, -z) for x, z in curve), (0.0, -end)), "pressure", "thin"),
        Line(((0.0, 0.0), (0.0, -end))),
        Line(((low * scale - 0.03 * end, -excavation), (high * scale + 0.03 * end, -excavation)), "dashed"),
    ]
    for sign in (1, -1):
        z, value = max(worked, key=lambda each: sign * each[1].value)
        if sign * value.value > 1e-3 * (high - low):
            lines: tuple[Words, ...] = (Amount(value.printed),)
            at = (value.value * scale, -z.value)
            shapes += [Mark(at, "dot"), Label(at, lines, "right" if sign > 0 else "left")]
    return shapes


def _supports(sheet: Sheet, profile: Profile, forces: Forces, end: float) -> list[Shape]:
    """Net pressure is drawn on the side that it acts from."""
    if forces.anchor:
        return [Arrow((0.0, -sheet["z_A"].value), (1, 0), (forces.anchor.stated,))]
    return [Arrow((0.0, -end), (-1, 0), (_("Pivot"),))] if profile.inputs.has_pivot else []
