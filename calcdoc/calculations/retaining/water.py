"""Water behind, in front of and under a wall. Uplift varies linearly from heel to toe."""

from __future__ import annotations

import math

from calcdoc.calculations.retaining.loads import Diagram, Load, Ordinate
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import _
from calcdoc.methods.earth_pressure import HYDROSTATIC_FORCE
from calcdoc.methods.tbdy2018.walls import HYDRODYNAMIC_FORCE

_CURVE_POINTS = 12


def hydrostatic(sheet: Sheet) -> tuple[Diagram, list[Load]]:
    """The diagram behind the wall; and every water force, that diagram's included."""
    behind, in_front = _("Water behind the wall"), _("Water in front of the wall")
    heel = sheet.step("u_1 = gamma_w*h_w", "kPa", _("Water pressure under the heel"))
    force = sheet.apply(HYDROSTATIC_FORCE, "P_w", behind)
    y = sheet.step("y_w = h_w/3", "m", _("{load}: height of the resultant", load=behind))
    loads = [Load("water", behind, "water", horizontal=force, y=y)]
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
    return Diagram(loads[0], (Ordinate(sheet["h_w"].value, 0.0), Ordinate(0.0, heel.value, heel))), loads


def hydrodynamic(sheet: Sheet, *, is_pervious: bool) -> tuple[list[Diagram], list[Load]]:
    """The added thrust of free pore water, and the suction of water in front. Neither takes r or kv."""
    diagrams, loads = [], []
    if is_pervious:
        label = _("Hydrodynamic force")
        force = sheet.apply(HYDRODYNAMIC_FORCE)
        y = sheet.step("y_wE = 0.4*h_w", "m", _("{load}: height of the resultant", load=label))
        loads.append(Load("hydrodynamic", label, "seismic", horizontal=force, y=y))
        depth = sheet["h_w"].value
        peak = sheet.step("Deltap_w = 3/2*(DeltaP_w/h_w)", "kPa", _("Hydrodynamic pressure at the base"))
        shares = [(point / _CURVE_POINTS) ** 2 for point in range(_CURVE_POINTS)]
        curve = [Ordinate(depth * (1 - share), peak.value * math.sqrt(share)) for share in shares]
        diagrams.append(Diagram(loads[0], (*curve, Ordinate(0.0, peak.value, peak))))
    if sheet["h_wf"].value:
        label = _("Hydrodynamic suction in front")
        force = sheet.apply(HYDRODYNAMIC_FORCE, "DeltaP_wf", label, h_w=sheet["h_wf"])
        y = sheet.step("y_wfE = 0.4*h_wf", "m", _("{load}: height of the resultant", load=label))
        loads.append(Load("suction", label, "seismic", horizontal=force, y=y, face="front"))
    return diagrams, loads
