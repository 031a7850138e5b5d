"""The pivot depth by Hamderi's coefficients, beside the design. No check depends on it."""

from __future__ import annotations

from dataclasses import replace

from calcdoc.calculations.declaring import setting
from calcdoc.calculations.embedded_wall import coefficients
from calcdoc.calculations.embedded_wall.inputs import Hamderi
from calcdoc.calculations.embedded_wall.profile import Profile
from calcdoc.calculations.retaining import theories
from calcdoc.calculations.retaining.fill import Plane
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import _
from calcdoc.methods import hamderi
from calcdoc.methods.embedded_wall import PIVOT_DEPTH


def write(sheet: Sheet, profile: Profile, given: Hamderi) -> None:
    part, is_uniform = sheet.scope("hamderi"), given.passive_shape == "uniform"
    label = _(
        "Hamderi's passive coefficient is a reconstructed research formula, shown for comparison only. It must not be "
        "the only basis of a design, and no check here uses it."
    )
    sheet.heading(_("Comparison with Hamderi's coefficients"))
    sheet.paragraph(label)
    sheet.warn(label)
    shape = _("In the comparison with Hamderi, the passive pressure is a triangle.")
    if is_uniform:
        shape = _(
            "In the comparison with Hamderi, the passive pressure is a uniform block, as in the paper. It has three "
            "times the moment of a triangle, and is not for design."
        )
        sheet.warn(shape)
    sheet.assume(shape, setting=setting(sheet, given, "hamderi.passive_shape"))

    sides = profile.soils[0].sides
    assert sides
    soil, front = sides
    soil = replace(soil, wall_friction=theories.wall_friction(part, Plane([soil], []), soil))
    front = replace(front, wall_friction=front.wall_friction or soil.wall_friction)
    assert front.wall_friction
    coefficients.hamderi_active(part, part, soil)
    for term in hamderi.PASSIVE_TERMS:
        part.apply(term, phi=front.friction_angle, delta=front.wall_friction)
    part.apply(hamderi.PASSIVE)
    cap = coefficients.annex_c(part, front, is_passive=True)
    part.step("K_px = min(K_avg, K)", "", _("Passive coefficient, at most that of Annex C.2"), K=cap)

    passive = "3*K_px" if is_uniform else "K_px"
    active = "K_ax" if profile.inputs.design.factors_strength else "(F*K_ax)"
    ratio = part.step(f"R_K = {passive}/{active}", "", _("Ratio of the coefficients"))
    if part.holds("R_K > 1"):
        part.apply(PIVOT_DEPTH, name="d_pivot", R=ratio)
    else:
        reason = _("With these coefficients no depth balances the moments.")
        part.paragraph(reason)
        part.omit("d_pivot", reason)
    if profile.inputs.embedment:
        _at_given_depth(part.scope("provided"), is_uniform)


def _at_given_depth(sheet: Sheet, is_uniform: bool) -> None:
    sheet.heading(_("Moments at the given embedment"), 2)
    sheet.step("d = (h + D - H)/k_d", "m", _("Depth below the excavation that counts in the balance"))
    sheet.step("F_a = K_ax*gamma*(H + d)^2/2", "kN/m", _("Driving force"))
    sheet.step("M_a = F_a*(H + d)/3", "kN*m/m", _("Driving moment"))
    sheet.step("F_p = K_px*gamma*d^2" + ("" if is_uniform else "/2"), "kN/m", _("Passive force"))
    sheet.step("M_p = F_p*d/2" if is_uniform else "M_p = F_p*d/3", "kN*m/m", _("Passive moment"))
    sheet.step("FS_M = M_p/M_a", "", _("Ratio of the moments"), name="M_ratio")
    sheet.step("FS_F = F_p/F_a", "", _("Ratio of the forces"), name="F_ratio")
