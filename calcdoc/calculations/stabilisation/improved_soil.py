"""Columns or roots on their own: the improved soil, and for stone columns the strength at one point."""

from __future__ import annotations

import math
from functools import partial

from calcdoc.calculations.declaring import declare
from calcdoc.calculations.slope_closed_form.shapes import arc
from calcdoc.calculations.stabilisation import improvement
from calcdoc.calculations.stabilisation.inputs import Stabilisation
from calcdoc.engine.figure import Area, Arrow, Dimension, Label, Line, Panel, Shape
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Maths, _
from calcdoc.methods.sources import ABOSHI
from calcdoc.methods.stabilisation import improvement as formulas


def write(sheet: Sheet, inputs: Stabilisation) -> None:
    assert inputs.soil
    soil = inputs.soil.declare(sheet)
    given = improvement.declare_in(sheet, inputs, "", "")
    if inputs.at:
        declare(sheet, inputs.at, "at", _("Slip surface"))
    if columns := inputs.stone_columns or inputs.lime_columns:
        sheet.figure("plan", _("Plan of the columns"), partial(_plan, sheet, columns.pattern), height=48)
    else:
        sheet.figure("root", _("Sketch of a root across the zone of shear"), partial(_root, sheet), height=45)
    c, phi = sheet["c"], sheet["phi"]
    # Only stone columns read the unit weight, and only they have one.
    improvement.improve(sheet, inputs, "", "", given, improvement.Soil(soil.get("unit_weight", c), None, c, phi))
    if inputs.at:
        _at_point(sheet)


def _at_point(sheet: Sheet) -> None:
    sheet.heading(_("Strength at one point of the slip surface"))
    if "n" not in sheet:
        sheet.step("n = 1", "", _("No stress is taken to concentrate in the columns"))
    sheet.apply(formulas.COLUMN_STRESS)
    sheet.step("tau_s = max(sigma_s - u, 0)*cos(alpha_s)*tan(phi_s)", "kPa", _("Strength of a column"), cite=ABOSHI)
    sheet.apply(formulas.AVERAGE_STRENGTH, alpha=sheet["alpha_s"])


def _plan(sheet: Sheet, pattern: str) -> list[Panel]:
    d, s = sheet["d_c"].value, sheet["s_c"].value
    pitch, shift = (s, 0.0) if pattern == "square" else (s * math.sqrt(3) / 2, s / 2)
    left, right, low, high = -0.7 * s, 4.7 * s + shift, -0.55 * s, pitch + 0.55 * s
    shapes: list[Shape] = [Area(((left, low), (right, low), (right, high), (left, high)), "soil", "none")]
    for row in range(2):
        centres = ((column * s + row % 2 * shift, row * pitch) for column in range(5))
        shapes += [Area(arc(centre, d / 2, 0, 2 * math.pi, 32), "concrete", "thin") for centre in centres]
    for symbol, ends in (("s_c", (0.0, s)), ("d_c", (3 * s - d / 2, 3 * s + d / 2))):
        shapes += [Line(((x, 0.0), (x, low)), "hairline") for x in ends]
        shapes.append(Dimension((ends[0], low), (ends[1], low), sheet[symbol].stated, "below"))
    return [Panel(tuple(shapes))]


def _root(sheet: Sheet) -> list[Panel]:
    """The sizes are only typical. The root is turned through its own angle if one is given."""
    zone, left, right = 0.05, -0.25, 0.35
    offset = zone * min(math.tan(sheet["theta_R"].to("rad")) if "theta_R" in sheet else 1.2, 5.0)
    shapes: list[Shape] = [
        Area(((left, -0.1), (right, -0.1), (right, 0.15), (left, 0.15)), "soil", "none"),
        *(Line(((left, level), (right, level)), "dashed") for level in (0.0, zone)),
        Line(((0.0, -0.09), (0.0, 0.0), (offset, zone), (offset, 0.14)), "heavy"),
        Line(((0.0, 0.0), (0.0, 0.1)), "thin"),
        Line(arc((0.0, 0.0), 0.7 * zone, math.atan2(zone, offset), math.pi / 2, 8), "thin"),
        Label((0.0, zone / 2), (sheet["theta_R"].stated if "theta_R" in sheet else Maths("theta_R"),), "left"),
        Label((right, zone / 2), (_("Zone of shear"),), "right"),
        Arrow((-0.08, 0.1), (1, 0)),
        Arrow((0.15, -0.05), (-1, 0)),
    ]
    return [Panel(tuple(shapes), is_sketch=True)]
