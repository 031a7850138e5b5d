"""Passive resistance of level ground in front of a wall, with no wall friction."""

from __future__ import annotations

from dataclasses import replace

from calcdoc.calculations.retaining import bearing_checks
from calcdoc.calculations.retaining.fill import present
from calcdoc.calculations.retaining.seismic.foreign_codes import En1998
from calcdoc.calculations.retaining.seismic.method import PseudoStatic
from calcdoc.calculations.retaining.seismic.tbdy2018 import Tbdy2018
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import _
from calcdoc.methods import earth_pressure
from calcdoc.methods.en1998 import DESIGN_ANGLE
from calcdoc.methods.sources import MONONOBE_OKABE, RANKINE
from calcdoc.methods.tbdy2018 import walls


def reliable_depth(sheet: Sheet) -> None:
    depth = sheet.step("D_p = max(0 m, D_f - d_0)", "m", _("Depth of the soil in front that is relied on"))
    if not depth.value:
        sheet.warn(_("The soil in front is no deeper than the depth ignored, so none of it is counted."))


def _weight(sheet: Sheet) -> Value:
    return sheet["gamma'_p" if "gamma'_p" in sheet else "gamma_p"]


def static(sheet: Sheet) -> None:
    """`P_p`. With any water in front or at a key, all of the soil is taken as submerged."""
    if "h_wf" in sheet and (sheet["h_wf"].value or ("d_k" in sheet and sheet.holds("h_w + d_k > 0"))):
        sheet.step("gamma'_p = gamma_p - gamma_w", "kN/m^3", _("Submerged unit weight"))
    sheet.apply(earth_pressure.RANKINE_PASSIVE_LEVEL, phi=sheet["phi_p"])
    if "c_p" in sheet:
        sheet.apply(earth_pressure.PASSIVE_FORCE, gamma=_weight(sheet), D=sheet["D_p"], c=sheet["c_p"])
    else:
        sheet.step("P_p = 1/2*K_p*gamma*D_p^2", "kN/m", _("Passive resistance"), cite=RANKINE, gamma=_weight(sheet))
    if "d_k" in sheet:
        sheet.step("h_k = max(0 m, min(d_k, D_f - d_0 + d_k))", "m", _("Depth of the key that is relied on"))
        _on_key(sheet, "K_p*gamma*(D_p + h_k/2)" + " + 2*c_p*sqrt(K_p)" * ("c_p" in sheet))


def _on_key(sheet: Sheet, pressure: str, factor: str = "") -> None:
    """`P_pk`, from the mean pressure on a key. Undrained ground gives no more than its overburden and 2 c_u."""
    strength = bearing_checks.undrained_strength(sheet)
    mean = f"min({pressure}, {factor}gamma*(D_p + h_k/2) + 2*c_u)" if strength else f"({pressure})"
    description = _("Passive resistance on the key")
    sheet.step(f"P_pk = {mean}*h_k", "kN/m", description, **present(gamma=_weight(sheet), c_u=strength))


def seismic(sheet: Sheet, method: PseudoStatic) -> None:
    """`P_p` anew, for this scope's sign of kv, and with no cohesion."""
    if "gamma'_p" in sheet:
        weights = present(**{"gamma": sheet["gamma_p"], "gamma'": sheet["gamma'_p"]})
        theta = sheet.apply(method.submerged_angle, "theta_p", _("Seismic angle of the soil in front"), **weights)
    else:
        theta = method.dry_angle(sheet, "theta_p")
    phi = sheet["phi_p"]
    if isinstance(method, En1998):
        phi = sheet.apply(DESIGN_ANGLE, "phi_pd", phi=phi)
    formula = (
        walls.PASSIVE_LEVEL if isinstance(method, Tbdy2018) else replace(walls.PASSIVE_LEVEL, citation=MONONOBE_OKABE)
    )
    sheet.apply(formula, phi=phi, theta=theta)
    factor = "f_v*" if method.signs else ""
    sheet.step(
        f"P_p = K_pt*{factor}(1/2)*gamma*D_p^2", "kN/m", _("Passive resistance"), cite=method.cite, gamma=_weight(sheet)
    )
    if "d_k" in sheet:
        _on_key(sheet, f"K_pt*{factor}gamma*(D_p + h_k/2)", factor)
