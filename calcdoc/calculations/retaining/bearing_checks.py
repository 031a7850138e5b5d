"""Pressure under the base, and the ground's capacity to carry it."""

from __future__ import annotations

from dataclasses import replace

from calcdoc.calculations.retaining.design_inputs import WallInputs
from calcdoc.calculations.retaining.fill import present
from calcdoc.engine.formula import Formula, Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Words, _
from calcdoc.methods import base_pressure, bearing
from calcdoc.methods.tbdy2018 import foundations


def is_drained(sheet: Sheet) -> bool:
    return "phi_f" in sheet and sheet["phi_f"].value > 0


def undrained_strength(sheet: Sheet) -> Value | None:
    if "c_u" in sheet:
        return sheet["c_u"]
    return sheet["c_f"] if "phi_f" in sheet and not is_drained(sheet) else None


def _cited(formula: Formula, inputs: WallInputs) -> Formula:
    """TBDY 2018 prints the same factors and the same sum as EN 1997-1."""
    return replace(formula, citation=foundations.BEARING_CAPACITY) if inputs.is_tbdy or inputs.is_factored else formula


def ground(sheet: Sheet, inputs: WallInputs) -> None:
    """What every situation shares: the overburden, the weight of the ground and the bearing capacity factors."""
    has_front_water = inputs.water is not None and inputs.water.front_level.value > 0
    sheet.step(
        "sigma'_0 = gamma*D" + (" - gamma_w*min(h_wf, D)" if has_front_water else ""),
        "kPa",
        _("Effective overburden in front, at the level of the base"),
        gamma=sheet["gamma_p" if inputs.front else "gamma_f"],
        D=sheet["D_p" if "D_p" in sheet else "D_f"],
    )
    if not is_drained(sheet):
        return
    if inputs.water:
        sheet.step(
            "gamma'_f = gamma_f - gamma_w if h_w >= 0 else gamma_f - gamma_w*max(0, 1 + h_w/B)",
            "kN/m^3",
            _("Effective unit weight within one base width below the base"),
        )
    phi = sheet["phi_f"]
    sheet.apply(_cited(bearing.N_Q, inputs), phi=phi)
    if sheet["c_f"].value:
        sheet.apply(_cited(bearing.N_C, inputs), phi=phi)
    is_vesic = inputs.options.bearing_factors == "vesic"
    sheet.apply(bearing.N_GAMMA_VESIC if is_vesic else _cited(bearing.N_GAMMA, inputs), phi=phi)


def stands(sheet: Sheet) -> bool:
    """Whether the resultant meets the base. If not, there is no base pressure, and that is the failed check."""
    if sheet.holds("abs(e) < B/2"):
        return True
    sheet.warn(_("The resultant falls outside the base: the wall overturns, and has no base pressure."))
    return sheet.check("abs(e) < B/2", _("Resultant within the base"), name="equilibrium")


def pressure(sheet: Sheet, *, is_seismic: bool) -> None:
    """The pressure under the base, checked against the allowable pressure if one is given."""
    sheet.apply(base_pressure.GREATEST_PRESSURE)
    sheet.apply(base_pressure.LEAST_PRESSURE)
    if "q_a" in sheet:
        sheet.check("q_max <= f_q*q_a" if is_seismic else "q_max <= q_a", _("Base pressure"), name="pressure")


def capacity(sheet: Sheet, inputs: WallInputs, *, is_factored: bool) -> None:
    """Bearing capacity on the effective width: drained, undrained or both, as the soil's strength is given."""
    _uniform_pressure(sheet)
    if is_drained(sheet):
        _verify(sheet, _drained(sheet, inputs), "", _("Bearing capacity"), is_factored)
    if strength := undrained_strength(sheet):
        description = _("Undrained bearing capacity")
        if sheet.holds("T <= B'*c_u", c_u=strength):
            _verify(sheet, sheet.apply(bearing.UNDRAINED, c_u=strength), "_undrained", description, is_factored)
        else:
            sheet.paragraph(_("The horizontal force alone exhausts the undrained strength under the effective width."))
            sheet.check("T <= B'*c_u", description, name="bearing_undrained", cite=bearing.ANNEX_D, c_u=strength)


def is_exhausted(sheet: Sheet, inputs: WallInputs) -> bool:
    """Whether the ground fails under the base, with no margin. Without its strength, that is not known."""
    if not inputs.foundation.has_strength:
        return False
    _uniform_pressure(sheet)
    if is_drained(sheet) and sheet.holds("q_0 > q_k", q_k=_drained(sheet, inputs)):
        return True
    if not (strength := undrained_strength(sheet)):
        return False
    return sheet.holds("T > B'*c_u", c_u=strength) or sheet.holds(
        "q_0 > q_k", q_k=sheet.apply(bearing.UNDRAINED, c_u=strength)
    )


def _uniform_pressure(sheet: Sheet) -> None:
    sheet.apply(base_pressure.EFFECTIVE_WIDTH, name="B_effective")
    sheet.step("q_0 = N/B'", "kPa", _("Uniform pressure on the effective width"))


def _drained(sheet: Sheet, inputs: WallInputs) -> Value:
    phi, c = sheet["phi_f"], sheet["c_f"]
    gamma = sheet["gamma'_f" if inputs.water else "gamma_f"]
    sheet.apply(bearing.INCLINATION, c=c, phi=phi)
    sheet.apply(bearing.I_Q)
    sheet.apply(bearing.I_GAMMA)
    if c.value:
        sheet.apply(bearing.I_C, phi=phi)
    formula = bearing.DRAINED if c.value else bearing.DRAINED_COHESIONLESS
    return sheet.apply(_cited(formula, inputs), gamma=gamma, **present(c=c if c.value else None))


def _verify(sheet: Sheet, ultimate: Value, variant: str, description: Words, is_factored: bool) -> None:
    mark = "u" if variant else ""
    if is_factored:
        resistance = sheet.apply(foundations.BEARING_RESISTANCE, f"q_t{mark}", q_k=ultimate)
        sheet.check("q_0 <= q_t", description, name=f"bearing{variant}", cite=foundations.BEARING, q_t=resistance)
    else:
        title = (
            _("Factor of safety against undrained bearing failure")
            if variant
            else _("Factor of safety against bearing failure")
        )
        safety = sheet.step(f"F_b{mark} = q_k/q_0", "", title, name=f"FS_bearing{variant}", q_k=ultimate)
        sheet.check("F_b >= F_b_min", description, name=f"bearing{variant}", F_b=safety)
