"""The depth at which the wall balances, the length to build, and their checks."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from calcdoc.calculations.embedded_wall import pressures
from calcdoc.calculations.embedded_wall.pressures import Strip
from calcdoc.calculations.embedded_wall.profile import Profile, in_order, is_below
from calcdoc.calculations.kinds import Misfits
from calcdoc.calculations.retaining.fill import present
from calcdoc.engine.errors import CalcError
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Words, _
from calcdoc.methods.embedded_wall import PIVOT_DEPTH, REACH, Mechanism

_DIGITS = 7
# What a depth rounded to those digits may leave unbalanced, as a share of the resistance.
_RESIDUAL = 0.0001
_WEAKER = _("The pressures would reverse in weaker ground than that at the toe. Use the simplified method.")


@dataclass(frozen=True, slots=True)
class State:
    """A wall in equilibrium, worked on this part of the sheet. `factored` says whether F divides the passive side."""

    sheet: Sheet
    strips: list[Strip]
    factored: bool


def design(sheet: Sheet, profile: Profile) -> State | None:
    """The balanced wall that sets the length. None if no depth balances, which fails a check."""
    inputs, H = profile.inputs, profile.H.value
    factored = not inputs.design.factors_strength
    given = sheet["h"].value + inputs.embedment.value if inputs.embedment else 0.0
    mechanism = _mechanism(profile, factored, lambda end: max(given, H + sheet["k_d"].value * (end - H)))
    if inputs.anchor and mechanism.unbalanced(H) <= 0:
        text = _("The anchor is too low for free earth support: the wall would turn outwards above it. Raise it.")
        raise Misfits((("anchor", "depth"), text))
    sheet.heading(_("Depth and length"))
    found = mechanism.least_depth()
    if found is None:
        _unbalanced(sheet, profile, factored)
        return None
    d = _depth(sheet, profile, found, factored)
    sheet.export("d_pivot" if inputs.has_pivot else "d_toe", d)
    toe = _length(sheet, profile)
    _gradient(sheet, profile, toe)
    sheet.heading(_("Equilibrium"))
    state = _balanced(sheet, profile, mechanism, factored)
    if inputs.has_pivot:
        sheet.check("F_a <= F_p", _("Passive force against driving force"), name="force")
        _reaction(sheet, profile, toe, factored)
    if profile.seeps:
        _heave(sheet, profile, toe)
    if inputs.embedment and inputs.design.toe == "simplified":
        _provided(sheet, profile, factored)
    elif inputs.anchor and mechanism.unbalanced(sheet["L"].value) > _RESIDUAL * sheet["M_p"].value:
        sheet.warn(_("The toe reaches weaker ground, and the moments no longer balance at the length to build."))
    return state


def unfactored(sheet: Sheet, profile: Profile) -> State:
    """The same wall and water, at the depth that just balances with the whole passive pressure."""
    toe = sheet["z_s"].value if "z_s" in sheet else sheet["L_req"].value
    mechanism = _mechanism(profile, False, lambda _end: toe)
    found = mechanism.least_depth()
    assert found is not None, "more resistance balances no deeper"
    limit = sheet.scope("limit")
    limit.heading(_("Equilibrium with the whole passive pressure"))
    limit.paragraph(_("The forces in the wall are found at the lesser depth that balances with no factor of safety."))
    _depth(limit, profile, found, False)
    return _balanced(limit, profile, mechanism, False)


def _mechanism(profile: Profile, factored: bool, toe: Callable[[float], float]) -> Mechanism:
    inputs = profile.inputs
    factor = profile.sheet["F"].value if factored else 1.0
    anchor = inputs.anchor.depth.value if inputs.anchor else None
    return Mechanism(profile.ground(), factor, toe, anchor, inputs.design.toe == "full")


def _depth(sheet: Sheet, profile: Profile, found: float, factored: bool) -> Value:
    if profile.inputs.is_plain and not sheet.holds("q > 0"):
        formula = "R_K = K_px/(F*K_ax)" if factored else "R_K = K_px/K_ax"
        return sheet.apply(PIVOT_DEPTH, R=sheet.step(formula, "", _("Ratio of the coefficients")))
    description = _(
        "Least depth below the excavation at which the moments balance, searched to {reach} times its depth",
        reach=REACH,
    )
    return sheet.searched("d", found, "m", description, digits=_DIGITS)


def _end(sheet: Sheet, profile: Profile) -> Value:
    description = _("Depth of the pivot") if profile.inputs.has_pivot else _("Depth of the toe in the analysis")
    return sheet.step("z_e = H + d", "m", description)


def _length(sheet: Sheet, profile: Profile) -> Value:
    """Work the length, and give the depth of the toe that the checks use."""
    toe = sheet.step("L_req = H + k_d*d", "m", _("Length required"))
    if profile.inputs.embedment:
        sheet.step("L = h + D", "m", _("Length to build"))
        sheet.export("D", sheet["D"])
        toe = sheet.step("z_s = max(L, L_req)", "m", _("Depth of the toe for the checks"))
    else:
        sheet.step("L = ceil(L_req/DeltaL)*DeltaL", "m", _("Length to build"), digits=5)
        sheet.step("D = L - h", "m", _("Embedment below the planned excavation"), digits=5)
    sheet.check("L_req <= L", _("Length of the wall"), name="length")
    layers = [soil.layer for soil in profile.soils]
    if "thickness" in layers[-1].values:
        known = " + ".join(f"t{layer.suffix}" for layer in layers)
        if sheet.holds(f"max(L, L_req) > {known}"):
            text = _("The wall reaches below the last layer. Describe the ground further down, or leave this out.")
            raise Misfits((("layers", str(len(layers)), "thickness"), text))
    return toe


def _gradient(sheet: Sheet, profile: Profile, toe: Value) -> None:
    if profile.seeps:
        formula = "i = (z_wf - z_w)/max(z_wf - z_w, 2*toe - z_w - z_o)"
        sheet.step(formula, "", _("Hydraulic gradient round the toe"), toe=toe)


def _balanced(sheet: Sheet, profile: Profile, mechanism: Mechanism, factored: bool) -> State:
    end = _end(sheet, profile)
    if mechanism.reversed:
        _reversal(sheet, profile, mechanism.reversal_height(end.value), factored)
    strips = pressures.balance(sheet, profile, factored=factored, reversal=mechanism.reversed)
    _ratios(sheet)
    for letter in "MF" if mechanism.reversed else "M":
        demand = f"F*{letter}_a" if factored else f"{letter}_a"
        if not sheet.holds(f"abs({letter}_p - {demand}) <= {_RESIDUAL}*{letter}_p"):
            # The full method's moment jumps where the toe enters another layer.
            if mechanism.reversed:
                raise Misfits((("design", "toe"), _WEAKER))
            raise CalcError(_("The wall does not balance at the depth that the search found."))
    return State(sheet, strips, factored)


def _ratios(sheet: Sheet) -> None:
    sheet.step("FS_M = M_p/M_a", "", _("Ratio of the moments"), name="M_ratio")
    sheet.step("FS_F = F_p/F_a", "", _("Ratio of the forces"), name="F_ratio")


def _reversal(sheet: Sheet, profile: Profile, height: float, factored: bool) -> None:
    description = _("Height over which the pressures reverse, searched with the depth so that the forces balance")
    sheet.searched("h_r", height, "m", description, digits=_DIGITS)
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


def _reaction(sheet: Sheet, profile: Profile, toe: Value, factored: bool) -> None:
    sheet.heading(_("Reaction below the pivot"))
    sheet.step("R = F_p/F - F_a" if factored else "R = F_p - F_a", "kN/m", _("Reaction needed at the pivot"))
    if is_below(sheet, toe, sheet["z_e"]):
        most = pressures.below_pivot(sheet.scope("toe"), profile, toe, factored=factored)
    else:
        most = sheet.scope("toe").step("R_max = 0 kN/m", "kN/m", _("Reaction that the soil below the pivot can give"))
    sheet.check("R <= R_max", _("Reaction below the pivot"), name="reaction", R_max=most)


def _heave(sheet: Sheet, profile: Profile, toe: Value) -> None:
    sheet.heading(_("Hydraulic heave"))
    sheet.step("Deltau = i*gamma_w*max(0 m, toe - z_o)", "kPa", _("Excess water pressure at the toe"), toe=toe)
    description = _("Effective weight of the soil in front, down to the toe")
    sheet.step(f"sigma'_s = {profile.weight(profile.H, 'z_wf')}", "kPa", description, z=toe)
    sheet.check("F_h*Deltau <= sigma'_s", _("Hydraulic heave"), name="heave")


def _moment_check(sheet: Sheet, profile: Profile, factored: bool, description: Words) -> bool:
    _end(sheet, profile)
    pressures.balance(sheet, profile, factored=factored)
    _ratios(sheet)
    return sheet.check("F*M_a <= M_p" if factored else "M_a <= M_p", description, name="moment")


def _provided(sheet: Sheet, profile: Profile, factored: bool) -> None:
    given = sheet.scope("provided")
    given.heading(_("Moments at the given embedment"))
    given.step("d = (L - H)/k_d", "m", _("Depth below the excavation that counts in the balance"))
    _moment_check(given, profile, factored, _("Moments at the given embedment"))


def _unbalanced(sheet: Sheet, profile: Profile, factored: bool) -> None:
    reason = _("No depth balances the moments, down to {reach} times the depth of the excavation.", reach=REACH)
    sheet.paragraph(reason)
    sheet.warn(reason)
    deepest = sheet.scope("deepest")
    deepest.step(f"d = {REACH}*H", "m", _("Greatest depth searched"))
    toe = "H + k_d*d"
    formula = f"z_s = max(h + D, {toe})" if profile.inputs.embedment else f"z_s = {toe}"
    if profile.seeps:
        _gradient(deepest, profile, deepest.step(formula, "m", _("Depth of the toe for the checks")))
    if _moment_check(deepest, profile, factored, _("Moments at the greatest depth searched")):
        raise Misfits((("design", "toe"), reason))
    names = "d d_n d_pivot d_toe L_req L D F_a F_p M_a M_p M_ratio F_ratio R T anchor_force M_max z_M V_max"
    for name in names.split():
        sheet.omit(name, reason)
