"""The length to build, and its checks."""

from __future__ import annotations

from collections.abc import Callable

from calcdoc.calculations.embedded_wall import pressures
from calcdoc.calculations.embedded_wall.equilibrium import DIGITS, RESIDUAL, State, balanced, confirm, end_of_analysis
from calcdoc.calculations.embedded_wall.profile import Profile, is_below
from calcdoc.calculations.kinds import Misfits
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Words, _
from calcdoc.methods.embedded_wall import REACH, Mechanism

_GRADIENT = "(z_wf - z_w)/max(z_wf - z_w, 2*{toe} - z_w - z_o)"


def design(sheet: Sheet, profile: Profile) -> State | None:
    """The balanced wall that sets the length. None if no depth balances, which fails a check."""
    inputs, H = profile.inputs, profile.H.value
    factored = not inputs.design.factors_strength
    given = sheet["h"].value + inputs.embedment.value if inputs.embedment else 0.0
    mechanism = _mechanism(profile, factored, lambda end: max(given, H + sheet["k_d"].value * (end - H)))
    if inputs.anchor and mechanism.unbalanced(H) <= 0:
        text = _("The anchor is too low for free earth support: the wall would turn outwards above it. Raise it.")
        raise Misfits((("anchor", "depth"), text))
    sheet.heading(_("Equilibrium"))
    found = mechanism.least_depth()
    if found is None:
        _unbalanced(sheet, profile, factored)
        return None
    if profile.seeps and given >= H + sheet["k_d"].value * found:
        _gradient(sheet, "(h + D)")
    elif profile.seeps:
        gradient = mechanism.ground.gradient(mechanism.toe(H + found))
        description = _("Hydraulic gradient, searched together with the length that it depends on")
        sheet.searched("i", gradient, "", description, digits=DIGITS)
    state = balanced(sheet, profile, mechanism, found, factored=factored)
    sheet.export("d_pivot" if inputs.has_pivot else "d_toe", sheet["d"])
    sheet.heading(_("Length of the wall"))
    toe = _length(sheet, profile)
    if profile.seeps:
        sheet.step(f"i_L = {_GRADIENT.format(toe='toe')}", "", _("Hydraulic gradient for that length"), toe=toe)
        confirm(sheet, "i", "i_L")
    if inputs.has_pivot:
        sheet.check("F_a <= F_p", _("Passive force against driving force"), name="force")
        _reaction(sheet, profile, toe, factored)
    if profile.seeps:
        _heave(sheet, profile, toe)
    if inputs.embedment and inputs.design.toe == "simplified":
        _provided(sheet, profile, factored)
    elif inputs.anchor and mechanism.unbalanced(sheet["L"].value) > RESIDUAL * sheet["M_p"].value:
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
    return balanced(limit, profile, mechanism, found, factored=False)


def _mechanism(profile: Profile, factored: bool, toe: Callable[[float], float]) -> Mechanism:
    inputs = profile.inputs
    factor = profile.sheet["F"].value if factored else 1.0
    anchor = inputs.anchor.depth.value if inputs.anchor else None
    return Mechanism(profile.ground(), factor, toe, anchor, inputs.design.toe == "full")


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


def _gradient(sheet: Sheet, toe: str) -> None:
    sheet.step(f"i = {_GRADIENT.format(toe=toe)}", "", _("Hydraulic gradient round the toe"))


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
    end_of_analysis(sheet, profile)
    pressures.totals(sheet, profile, pressures.to_end(sheet, profile, factored=factored))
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
    if profile.seeps:
        _gradient(deepest, "max(h + D, H + k_d*d)" if profile.inputs.embedment else "(H + k_d*d)")
    if _moment_check(deepest, profile, factored, _("Moments at the greatest depth searched")):
        raise Misfits((("design", "toe"), reason))
    names = "d d_n d_pivot d_toe L_req L D F_a F_p M_a M_p M_ratio F_ratio R T anchor_force M_max z_M V_max"
    for name in names.split():
        sheet.omit(name, reason)
