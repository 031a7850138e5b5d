"""Stone columns, lime columns and roots, as the weight and strength of a uniform soil."""

from __future__ import annotations

from typing import NamedTuple

from calcdoc.calculations.declaring import declare, setting
from calcdoc.calculations.kinds import Misfits
from calcdoc.calculations.stabilisation.improvement_inputs import Columns, Improvable
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Words, _, joined
from calcdoc.methods.sources import BROMS, GOUGHNOUR, GRAY
from calcdoc.methods.stabilisation import improvement as formulas

TITLES = {"stone_columns": _("Stone columns"), "lime_columns": _("Lime columns"), "roots": _("Roots")}
_GRIDS = {
    "square": (formulas.SQUARE_GRID, _("The columns stand on a square grid.")),
    "triangular": (formulas.TRIANGULAR_GRID, _("The columns stand on a triangular grid.")),
}


class Soil(NamedTuple):
    """An undrained soil has no `phi`."""

    gamma: Value
    gamma_sat: Value | None
    c: Value
    phi: Value | None


def declare_in(sheet: Sheet, layer: Improvable, path: str, title: Words, suffix: str = "") -> dict[str, Value]:
    """Put the inputs of a layer's improvement on the sheet, if it has one."""
    for field in layer.improvements:
        group = joined(title, ": ", TITLES[field]) if title else TITLES[field]
        return declare(sheet, getattr(layer, field), f"{path}.{field}".lstrip("."), group, suffix=suffix)
    return {}


def improve(sheet: Sheet, layer: Improvable, path: str, title: Words, given: dict[str, Value], soil: Soil) -> Soil:
    """Work the improved soil, under the layer's `path`. `given` is what `declare_in` gave."""
    if not layer.improvements:
        return soil
    (field,) = layer.improvements
    key, own = f"{path}.{field}".lstrip("."), sheet.scope(path, title) if path else sheet
    own.heading(joined(title, ": ", TITLES[field]) if title else TITLES[field], 2 if title else 1)
    phi = soil.phi or own.step("phi_u = 0 deg", "deg", _("Friction angle of undrained soil"))
    if isinstance(columns := getattr(layer, field), Columns):
        formula, words = _GRIDS[columns.pattern]
        own.assume(words, setting=setting(sheet, columns, f"{key}.pattern"))
        own.apply(formula, d=given["diameter"], s=given["spacing"])
    if field == "stone_columns":
        return _stone(own, given, soil, phi)
    if field == "roots":
        return soil._replace(c=_roots(own, given, soil.c, phi))
    if own.holds("phi > 0", phi=phi):
        raise Misfits(
            (tuple(key.split(".")), _("Lime columns are averaged with undrained soil, which has no friction."))
        )
    own.assume(_("The soil and the lime columns reach their undrained strengths together."), cite=BROMS)
    return soil._replace(c=own.apply(formulas.LIME_COHESION, c=soil.c, S_col=given["strength"]))


def _stone(sheet: Sheet, given: dict[str, Value], soil: Soil, phi: Value) -> Soil:
    sheet.assume(
        _(
            "The soil and the stone columns act as one drained soil, in which pore pressure lessens the friction. The "
            "stone has one unit weight, wet or dry. Bulging of the columns is not checked."
        ),
        cite=GOUGHNOUR,
    )
    if sheet.holds("phi == 0 and c < 15 kPa", phi=phi, c=soil.c):
        sheet.warn(_("Clay weaker than about 15 kPa may not confine a stone column."))
    if "stress_ratio" in given:
        sheet.apply(formulas.STRESS_RATIO, n=given["stress_ratio"], alpha=given["slip_inclination"])
    else:
        sheet.step("S_r = 1", "", _("No stress is taken to concentrate in the columns"))
    stone = given["unit_weight"]
    gamma = sheet.apply(formulas.STONE_WEIGHT, gamma=soil.gamma, gamma_s=stone)
    gamma_sat = soil.gamma_sat and sheet.apply(
        formulas.STONE_WEIGHT,
        "gamma_sat_eq",
        _("Saturated unit weight of the improved soil"),
        gamma=soil.gamma_sat,
        gamma_s=stone,
    )
    c = sheet.apply(formulas.STONE_COHESION, c=soil.c)
    return Soil(gamma, gamma_sat, c, sheet.apply(formulas.STONE_FRICTION, phi=phi, phi_s=given["friction_angle"]))


def _roots(sheet: Sheet, given: dict[str, Value], c: Value, phi: Value) -> Value:
    sheet.assume(_("Roots cross the slip surface throughout this soil, and all break before any pulls out."), cite=GRAY)
    sheet.apply(formulas.ROOT_TENSION, T_R=given["tensile_strength"], a_R=given["area_ratio"])
    if "distortion_angle" in given:
        sheet.apply(formulas.ROOT_STRENGTH, theta=given["distortion_angle"], phi=phi)
    else:
        sheet.apply(formulas.USUAL_ROOT_STRENGTH)
        if sheet.holds("1.15*cos(phi) > 1", phi=phi):
            sheet.warn(
                _("With so little friction, no distortion gives the usual factor of 1.15. Give distortion_angle.")
            )
    return sheet.step("c_eq = c + Deltas", "kPa", formulas.STONE_COHESION.description, c=c)
