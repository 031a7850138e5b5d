"""Passive resistance of level ground in front of a wall, with no wall friction."""

from __future__ import annotations

from calcdoc.calculations.retaining.fill import present
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import _
from calcdoc.methods import earth_pressure
from calcdoc.methods.sources import RANKINE, TBDY2018, equation
from calcdoc.methods.tbdy2018 import walls


def reliable_depth(sheet: Sheet) -> None:
    depth = sheet.step("D_p = max(0 m, D_f - d_0)", "m", _("Depth of the soil in front that is relied on"))
    if not depth.value:
        sheet.warn(_("The soil in front is no deeper than the depth ignored, so none of it is counted."))


def _weight(sheet: Sheet) -> Value:
    return sheet["gamma'_p" if "gamma'_p" in sheet else "gamma_p"]


def static(sheet: Sheet) -> None:
    """`P_p`. With any water in front, all of the soil is taken as submerged."""
    if "h_wf" in sheet and sheet["h_wf"].value:
        sheet.step("gamma'_p = gamma_p - gamma_w", "kN/m^3", _("Submerged unit weight"))
    sheet.apply(earth_pressure.RANKINE_PASSIVE_LEVEL, phi=sheet["phi_p"])
    if "c_p" in sheet:
        sheet.apply(earth_pressure.PASSIVE_FORCE, gamma=_weight(sheet), D=sheet["D_p"], c=sheet["c_p"])
    else:
        sheet.step("P_p = 1/2*K_p*gamma*D_p^2", "kN/m", _("Passive resistance"), cite=RANKINE, gamma=_weight(sheet))


def seismic(sheet: Sheet) -> None:
    """`P_p` anew, for this scope's sign of kv, and with no cohesion."""
    description = _("Seismic angle of the soil in front")
    if "gamma'_p" in sheet:
        weights = present(**{"gamma": sheet["gamma_p"], "gamma'": sheet["gamma'_p"]})
        theta = sheet.apply(walls.THETA_SUBMERGED, "theta_p", description, **weights)
    else:
        theta = sheet.apply(walls.THETA, "theta_p", description)
    sheet.apply(walls.PASSIVE_LEVEL, phi=sheet["phi_p"], theta=theta)
    cite = equation(TBDY2018, "16.23")
    sheet.step("P_p = K_pt*f_v*(1/2)*gamma*D_p^2", "kN/m", _("Passive resistance"), cite=cite, gamma=_weight(sheet))
