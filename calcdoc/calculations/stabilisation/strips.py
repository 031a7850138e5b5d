"""The length that reinforcing strips need against pull-out."""

from __future__ import annotations

import math
from functools import partial

from calcdoc.calculations.declaring import declare
from calcdoc.calculations.stabilisation.inputs import Strips
from calcdoc.engine.figure import Area, Dimension, Line, Panel, Shape
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import _
from calcdoc.methods.earth_pressure import RANKINE_ACTIVE_LEVEL
from calcdoc.methods.sources import RANKINE
from calcdoc.methods.stabilisation import improvement as formulas


def write(sheet: Sheet, inputs: Strips) -> None:
    declare(sheet, inputs, "strips", _("Reinforcing strips"))
    sheet.figure("section", _("The strips and the active wedge"), partial(_draw, sheet), height=75)
    sheet.assume(
        _(
            "The face is vertical, and the fill is level, dry and unloaded. Friction acts on both sides of a strip, "
            "and only beyond the active wedge. Rupture of the strips and the stability of the block are not checked."
        )
    )
    sheet.heading(_("Pull-out"))
    if not inputs.coefficient:
        sheet.apply(RANKINE_ACTIVE_LEVEL, "K")
    sheet.apply(formulas.STRIP_LOAD, "P_max", _("Tension in a strip at the base"), z=sheet["H"])
    sheet.apply(formulas.PULL_OUT_LENGTH)
    sheet.step("L_a = H*tan(45 deg - phi/2)", "m", _("Width of the active wedge at the top"), cite=RANKINE)
    sheet.step("L_req = L_a + L_e", "m", _("Length needed by the top strip"))
    if inputs.length:
        sheet.check("L_req <= L", _("Pull-out of the strips"), name="pull_out")


def _draw(sheet: Sheet) -> list[Panel]:
    H, S_v, L_a, needed = (sheet[symbol].value for symbol in ("H", "S_v", "L_a", "L_req"))
    length = sheet["L"].value if "L" in sheet else needed
    right, face = 1.12 * max(length, needed), -0.04 * H
    levels = [S_v * (index + 0.5) for index in range(math.floor(H / S_v + 1e-9))]
    shapes: list[Shape] = [
        Area(((0.0, 0.0), (right, 0.0), (right, H), (0.0, H)), "soil", "none"),
        Area(((0.0, 0.0), (L_a, H), (0.0, H)), "other-soil", "dashed"),
        Area(((face, 0.0), (0.0, 0.0), (0.0, H), (face, H)), "concrete"),
        *(Line(((0.0, level), (length, level))) for level in levels),
        Line(((0.0, H), (right, H)), "thin"),
        Dimension((face, 0.0), (face, H), sheet["H"].stated, "left"),
        Dimension((0.0, H), (L_a, H), sheet["L_a"].stated, "above"),
        Dimension((L_a, H), (needed, H), sheet["L_e"].stated, "above"),
    ]
    if "L" in sheet:
        shapes.append(Dimension((0.0, 0.0), (length, 0.0), sheet["L"].stated, "below"))
    return [Panel(tuple(shapes))]
