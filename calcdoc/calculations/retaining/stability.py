"""The checks of one design situation: sliding, overturning, eccentricity, base pressure and bearing."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from calcdoc.calculations.retaining import bearing_checks, force_table, shear_key
from calcdoc.calculations.retaining.design_inputs import WallInputs
from calcdoc.calculations.retaining.fill import present
from calcdoc.calculations.retaining.loads import Action, Diagram, Load
from calcdoc.calculations.retaining.seismic.increments import Shaking
from calcdoc.calculations.retaining.theories import Coefficient
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Words, _, joined
from calcdoc.methods import base_pressure
from calcdoc.methods.tbdy2018 import foundations

_SLIDING, _OVERTURNING = _("Sliding"), _("Overturning")
_RESISTANCE = _("Resistance to sliding")


@dataclass(frozen=True, slots=True)
class Situation:
    """A set of loads, and the format that they are checked in.

    `surcharge` is the weight on the heel that is not relied on: it is added only to check the ground again.
    `diagrams` are the unfactored pressures on the loaded plane, and `coefficients` their static part's, by band.
    `on_key` are the forces that drive a shear key.
    """

    sheet: Sheet
    title: Words
    loads: Sequence[Load]
    surcharge: Load | None = None
    factors: Mapping[Action, Value] | None = None
    ground_only: bool = False
    is_seismic: bool = False
    has_resistance_factors: bool = False
    name: str = "static"
    diagrams: Sequence[Diagram] = ()
    coefficients: Sequence[Coefficient] = ()
    shaking: Shaking | None = None
    on_key: Sequence[Load] = ()


def verify(situation: Situation, inputs: WallInputs) -> bool:
    """Work the situation and its checks. False if the wall has no equilibrium."""
    sheet = situation.sheet
    caption = joined(_("Forces, and moments about the toe"), ". ", situation.title)
    force_table.tabulate(sheet, caption, situation.loads, situation.factors)
    if any(load.name == "uplift" for load in situation.loads):
        sheet.paragraph(_("$N$ is net of uplift. The uplift's moment is its force times $x$, and overturns."))
    if situation.ground_only:
        sheet.paragraph(_("Greater weights help against sliding and overturning, so only the ground is checked here."))
    if not sheet.holds("N > 0"):
        sheet.warn(_("Uplift exceeds the weight: the wall floats, and has no base pressure."))
        return sheet.check("N > 0", _("Weight exceeds uplift"), name="flotation")
    sheet.apply(base_pressure.ECCENTRICITY)
    if not situation.ground_only:
        used = sliding_terms(situation, inputs)
        (_partial_factors if situation.has_resistance_factors else _global_factors)(sheet, **used)
    return _ground(sheet, situation, inputs, checks_eccentricity=True)


def sliding_terms(situation: Situation, inputs: WallInputs) -> dict[str, Value]:
    """What stands for T, mu and any P_p in the check of sliding."""
    sheet = situation.sheet
    if not situation.factors or situation.on_key or bearing_checks.undrained_strength(sheet):
        sheet.apply(base_pressure.CONTACT_LENGTH)
    used = present(T=sheet["T"], mu=sheet["mu"], P_p=sheet["P_p"] if inputs.has_passive else None)
    return used | shear_key.sliding(sheet, situation.on_key, situation.factors) if situation.on_key else used


def verify_surcharged(situation: Situation, inputs: WallInputs) -> None:
    """The ground again, with the surcharge on the heel as well."""
    load, outer = situation.surcharge, situation.sheet
    if not (load and load.vertical and load.x) or "e" not in outer:
        return
    sheet = outer.scope("surcharged", _("{situation}, surcharge on the heel", situation=situation.title))
    sheet.heading(_("With the surcharge on the heel"), 2)
    factor = present(f=situation.factors["surcharge"] if situation.factors else None)
    added = "f*W" if factor else "W"
    totals = [("N", f"N + {added}", "kN/m", _("Total vertical force on the base"), present(W=load.vertical, **factor))]
    moment = present(W=load.vertical, x=load.x, **factor)
    totals.append(("M_r", f"M_r + {added}*x", "kN*m/m", _("Restoring moment about the toe"), moment))
    if load.horizontal:
        totals.append(("T", "T + F", "kN/m", _("Total horizontal force on the base"), present(F=load.horizontal)))
        moment = present(F=load.horizontal, y=load.y)
        totals.append(("M_o", "M_o + F*y", "kN*m/m", _("Overturning moment about the toe"), moment))
    for symbol, formula, unit, description, operands in totals:
        description = _("{total}, with the surcharge", total=description)
        sheet.alias(symbol, sheet.step(f"{symbol}_s = {formula}", unit, description, name=symbol, **operands))
    e = sheet.apply(base_pressure.ECCENTRICITY)
    is_further = sheet.holds("abs(e) > abs(before)", e=e, before=outer["e"])
    if not is_further and not situation.factors:
        sheet.paragraph(_("The eccentricity is no greater than without the surcharge, so its check is not repeated."))
    _ground(sheet, situation, inputs, checks_eccentricity=is_further)


def _ground(sheet: Sheet, situation: Situation, inputs: WallInputs, *, checks_eccentricity: bool) -> bool:
    is_seismic, is_factored = situation.is_seismic, situation.factors is not None
    if checks_eccentricity and not is_factored:
        limit = inputs.required.seismic_eccentricity if is_seismic else inputs.required.eccentricity
        sheet.check(f"abs(e) <= {limit}", _("Eccentricity"), name="eccentricity")
    if not bearing_checks.stands(sheet):
        return False
    if not is_factored:
        bearing_checks.pressure(sheet, is_seismic=is_seismic)
    if inputs.foundation.has_strength:
        bearing_checks.capacity(sheet, inputs, is_factored=situation.has_resistance_factors)
    return True


def resistance(sheet: Sheet, mu: Value, P_p: Value | None = None) -> Value:
    strength = bearing_checks.undrained_strength(sheet)
    base = "mu*N + c_a*L_c" if "c_a" in sheet else "mu*N"
    base = f"min({base}, c_u*L_c)" if strength else base
    operands = present(c_u=strength, mu=mu, P_p=P_p)
    return sheet.step(f"R = {base}" + " + P_p/F_p" * bool(P_p), "kN/m", _RESISTANCE, **operands)


def _global_factors(sheet: Sheet, T: Value, mu: Value, P_p: Value | None = None) -> None:
    resistance(sheet, mu, P_p)
    # With no driving force a factor of safety has no value, so the same requirement is checked as a product.
    if sheet.holds("T > 0", T=T):
        sheet.step("F_s = R/T", "", _("Factor of safety against sliding"), name="FS_sliding", T=T)
        sheet.check("F_s >= F_s_min", _SLIDING, name="sliding")
    else:
        sheet.check("F_s_min*T <= R", _SLIDING, name="sliding", T=T)
    if sheet.holds("M_o > 0"):
        sheet.step("F_o = M_r/M_o", "", _("Factor of safety against overturning"), name="FS_overturning")
    sheet.check("F_o >= F_o_min" if "F_o" in sheet else "F_o_min*M_o <= M_r", _OVERTURNING, name="overturning")


def _partial_factors(sheet: Sheet, T: Value, mu: Value, P_p: Value | None = None) -> None:
    sheet.apply(foundations.BASE_FRICTION, mu=mu)
    design = "R_th"
    if strength := bearing_checks.undrained_strength(sheet):
        sheet.apply(foundations.BASE_UNDRAINED, c_u=strength)
        design = "min(R_th, R_tu)"
    if P_p:
        sheet.apply(foundations.PASSIVE, P_p=P_p)
        design += " + 0.3*R_pt"
    sheet.check(f"T <= {design}", _SLIDING, name="sliding", cite=foundations.SLIDING, T=T)
    sheet.check("M_o <= M_r/gamma_Rdev", _OVERTURNING, name="overturning", cite=foundations.OVERTURNING)
