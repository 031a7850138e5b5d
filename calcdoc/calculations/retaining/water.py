"""Water behind, in front of and under a wall. Uplift varies linearly from heel to toe."""

from __future__ import annotations

import math

from calcdoc.calculations.retaining.loads import Diagram, Load, Ordinate
from calcdoc.engine.formula import Formula
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import _
from calcdoc.methods.earth_pressure import HYDROSTATIC_FORCE

_CURVE_POINTS = 12


def behind(sheet: Sheet) -> Diagram:
    label = _("Water behind the wall")
    heel = sheet.step("u_1 = gamma_w*h_w", "kPa", _("Water pressure at the base, behind"))
    force = sheet.apply(HYDROSTATIC_FORCE, "P_w", label)
    y = sheet.step("y_w = h_w/3", "m", _("{load}: height of the resultant", load=label))
    ordinates = Ordinate(sheet["h_w"].value, 0.0), Ordinate(0.0, heel.value, heel)
    return Diagram(Load("water", label, "water", horizontal=force, y=y), ordinates)


def hydrostatic(sheet: Sheet) -> tuple[Diagram, list[Load]]:
    """The diagram behind the wall; and every water force, that diagram's included."""
    diagram, in_front = behind(sheet), _("Water in front of the wall")
    loads = [diagram.load]
    area, arm = "1/2*u_1*B", "2/3*B"
    if sheet["h_wf"].value:
        sheet.step("u_2 = gamma_w*h_wf", "kPa", _("Water pressure under the toe"))
        force = sheet.apply(HYDROSTATIC_FORCE, "P_wf", in_front, h_w=sheet["h_wf"])
        y = sheet.step("y_wf = h_wf/3", "m", _("{load}: height of the resultant", load=in_front))
        loads.append(Load("front_water", in_front, "water", horizontal=force, y=y, reversed=True, face="front"))
        area, arm = "(u_1 + u_2)/2*B", "B*(2*u_1 + u_2)/(3*(u_1 + u_2))"
    uplift = sheet.step(f"P_u = {area}", "kN/m", _("Uplift"), name="uplift")
    x = sheet.step(f"x_u = {arm}", "m", _("{load}: distance from the toe", load=_("Uplift")))
    loads.append(Load("uplift", _("Uplift"), "water", vertical=uplift, x=x, reversed=True))
    return diagram, loads


def hydrodynamic(sheet: Sheet, formula: Formula, *, is_relief: bool = False) -> Diagram:
    """The force of pore water that moves freely. On the passive side it draws away from the wall."""
    label = _("Hydrodynamic force")
    force = sheet.apply(formula)
    peak = sheet.step("Deltap_w = 3/2*(DeltaP_w/h_w)", "kPa", _("Hydrodynamic pressure at the base"))
    y = sheet.step("y_wE = 0.4*h_w", "m", _("{load}: height of the resultant", load=label))
    if is_relief:
        force = sheet.step("DeltaP'_w = -DeltaP_w", "kN/m", _("The same force, which lessens the passive side's"))
    depth, shares = sheet["h_w"].value, [(point / _CURVE_POINTS) ** 2 for point in range(_CURVE_POINTS)]
    curve = [Ordinate(depth * (1 - share), peak.value * math.sqrt(share)) for share in shares]
    return Diagram(
        Load("hydrodynamic", label, "seismic", horizontal=force, y=y), (*curve, Ordinate(0.0, peak.value, peak))
    )


def suction(sheet: Sheet, formula: Formula) -> Load:
    """The water in front draws away as the wall moves out."""
    label = _("Hydrodynamic suction in front")
    force = sheet.apply(formula, "DeltaP_wf", label, h_w=sheet["h_wf"])
    y = sheet.step("y_wfE = 0.4*h_wf", "m", _("{load}: height of the resultant", load=label))
    return Load("suction", label, "seismic", horizontal=force, y=y, face="front")
