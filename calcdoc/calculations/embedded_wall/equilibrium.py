"""The depth at which the moments balance, and the pressures and forces on a wall of that depth."""

from __future__ import annotations

import math
from dataclasses import dataclass

from calcdoc.calculations.embedded_wall import pressures
from calcdoc.calculations.embedded_wall.pressures import Strip
from calcdoc.calculations.embedded_wall.profile import Profile, in_order, is_below
from calcdoc.calculations.kinds import Misfits
from calcdoc.calculations.retaining.fill import present
from calcdoc.engine.errors import CalcError
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import _
from calcdoc.methods.embedded_wall import PIVOT_DEPTH, REACH, Mechanism

DIGITS = 7
# What a search rounded to those digits may leave unbalanced, as a share of the resistance.
RESIDUAL = 0.0001
_WEAKER = _("The pressures would reverse in weaker ground than that at the toe. Use the simplified method.")
_ABOUT_PIVOT = "M_0 + V_0*x + p*x^2/2 == -k*x^3/6"
_ABOUT_ANCHOR = "M_0 + p*x*(z - z_A + x/2) == -k*x^2*((z - z_A)/2 + x/3)"


@dataclass(frozen=True, slots=True)
class State:
    """A wall in equilibrium, worked on this part of the sheet. `factored` says whether F divides the passive side."""

    sheet: Sheet
    strips: list[Strip]
    factored: bool


def balanced(sheet: Sheet, profile: Profile, mechanism: Mechanism, found: float, *, factored: bool) -> State:
    """Work the depth d that the search has `found`, by a formula or an equation wherever there is one."""
    if profile.inputs.is_plain and not sheet.holds("q > 0"):
        formula = "R_K = K_px/(F*K_ax)" if factored else "R_K = K_px/K_ax"
        sheet.apply(PIVOT_DEPTH, R=sheet.step(formula, "", _("Ratio of the coefficients")))
        end_of_analysis(sheet, profile)
        strips = pressures.to_end(sheet, profile, factored=factored)
    elif mechanism.reversed:
        description = _(
            "Least depth below the excavation at which the moments balance, searched to {reach} times its depth",
            reach=REACH,
        )
        sheet.searched("d", found, "m", description, digits=DIGITS)
        end_of_analysis(sheet, profile)
        _reversal(sheet, profile, mechanism.reversal_height(profile.H.value + found), factored)
        strips = pressures.to_end(sheet, profile, factored=factored, reversal=True)
    else:
        strips = _solved(sheet, profile, profile.H.value + found, factored)
    pressures.totals(sheet, profile, strips)
    times = "F*" if factored else ""
    # The full method's moment jumps where the toe enters another layer, so its search can end on no root.
    if mechanism.reversed and not all(_agree(sheet, f"{each}_p", f"{times}{each}_a") for each in "MF"):
        raise Misfits((("design", "toe"), _WEAKER))
    confirm(sheet, "M_p", f"{times}M_a")
    return State(sheet, strips, factored)


def _agree(sheet: Sheet, symbol: str, other: str) -> bool:
    return sheet.holds(f"abs({symbol} - {other}) <= {RESIDUAL}*{symbol}")


def confirm(sheet: Sheet, symbol: str, other: str) -> None:
    """The steps and the search are separate calculations of one wall. They must agree."""
    if not _agree(sheet, symbol, other):
        raise CalcError(_("The wall does not balance at the depth that the search found."))


def _solved(sheet: Sheet, profile: Profile, end: float, factored: bool) -> list[Strip]:
    """The moment is a cubic in the length of the last strip. The search only tells which strip that is."""
    levels = in_order(sheet, profile.levels, None, None)
    above = [each for each in levels if each.value < max(end - 1e-6, profile.H.value + 1e-9)]
    strips, top = pressures.to_level(sheet, profile, above, factored=factored)
    formula = f"k = {profile.net_gradient(above[-1], factored=factored)}"
    k = sheet.step(formula, "kPa/m", _("Gradient of the net pressure in the last strip"))
    equation, operands = _ABOUT_PIVOT, present(p=top["p"])
    if profile.inputs.anchor:
        equation, operands = _ABOUT_ANCHOR, present(p=top["p"], z=top["z"])
    length, description = end - above[-1].value, _("Length of the last strip, for which the moments balance")
    try:
        sheet.solve("x", equation, (0.0, float(math.ceil(2 * length))), "m", description, k=k, **operands)
    except CalcError:
        # Where weak soil lets the moment rise again, the cubic has a second root further down.
        sheet.solve("x", equation, (0.0, length * (1 + RESIDUAL)), "m", description, k=k, **operands)
    sheet.step("d = z - H + x", "m", _("Depth below the excavation at which the moments balance"), z=top["z"])
    z_e = end_of_analysis(sheet, profile)
    if any(sheet.holds("z_e > z + 1e-4 m", z=each, z_e=z_e) for each in levels[len(above) :][:1]):
        raise CalcError(_("The wall does not balance at the depth that the search found."))
    return [*strips, pressures.last_strip(sheet, profile, top, factored=factored)]


def end_of_analysis(sheet: Sheet, profile: Profile) -> Value:
    description = _("Depth of the pivot") if profile.inputs.has_pivot else _("Depth of the toe in the analysis")
    return sheet.step("z_e = H + d", "m", description)


def _reversal(sheet: Sheet, profile: Profile, height: float, factored: bool) -> None:
    description = _("Height over which the pressures reverse, searched with the depth so that the forces balance")
    sheet.searched("h_r", height, "m", description, digits=DIGITS)
    top, toe = sheet.step("z_r = z_e - h_r", "m", _("Depth at which the reversal starts")), sheet["z_e"]
    *above, soil = (profile.soil_below(each) for each in (top, *in_order(sheet, profile.boundaries, top, toe)))
    over, at_toe = "/F" if factored else "", present(K_px=soil.K_px, K_ax=soil.K_ax)
    is_weaker = (
        sheet.holds(f"a{over} - b < K_px{over} - K_ax", **present(a=each.K_px, b=each.K_ax), **at_toe) for each in above
    )
    if is_below(sheet, profile.H, top) or any(is_weaker):
        raise Misfits((("design", "toe"), _WEAKER))
    behind, front, _water = profile.stresses()
    sheet.step(f"sigma'_ve = {behind}", "kPa", _("Vertical stress behind"), z=toe)
    sheet.step(f"sigma'_fe = {front}", "kPa", _("Vertical stress in front"), z=toe)
    formula = f"Deltap = (K_px{over} - K_ax)*(sigma'_ve + sigma'_fe)"
    sheet.step(formula, "kPa", _("Rise of the net pressure at the toe"), **at_toe)
