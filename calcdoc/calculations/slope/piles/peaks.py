"""The greatest shear and moment in a pile, for each unit of the force on it."""

from __future__ import annotations

from calcdoc.calculations.slope.piles.ground import Profile
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import _, joined
from calcdoc.methods.sources import HETENYI
from calcdoc.methods.stabilisation.pile_statics import Pile

_ARM = _("Greatest moment for a unit force")
_REVERSED = _("Greatest reversed shear for a unit force")


def _shapes(t: str) -> tuple[str, str, str]:
    """The three products from which a beam on springs with a free end is built."""
    sine, cosine = f"sin({t}*(1 rad))", f"cos({t}*(1 rad))"
    return f"sinh({t})*{sine}", f"(cosh({t})*{sine} - sinh({t})*{cosine})", f"(cosh({t})*{sine} + sinh({t})*{cosine})"


def work(sheet: Sheet, profile: Profile, pile: Pile) -> None:
    """Work the arm a_M, the ratio k_V, and the reversed shear k_r."""
    found = pile.peaks()
    z_M = sheet.searched("z_M", float(found.moment_depth[0]), "m", _("Depth of zero shear"))
    if "l_0" in sheet:
        _on_springs(sheet, float(found.shear_depth[0]))
    else:
        profile.down_to(sheet, z_M, "M", _("Zero shear"))
        sheet.step("a_M = z_M - z_g - (z_M*(P_M - P_s) - (Q_M - Q_s))/F_e", "m", _ARM)
        sheet.step("k_r = (P_L - P_r)/F_e", "", _REVERSED)
    sheet.step("k_V = max(1, k_r)", "", _("Greatest shear for a unit force"))


def _on_springs(sheet: Sheet, reversal: float) -> None:
    sheet.step("n = (L_p - z_s)/l_0", "", _("Embedment, in elastic lengths"))
    term = _("Auxiliary term")
    for symbol, shape in zip("SUW", _shapes("n"), strict=True):
        sheet.step(f"{symbol}_n = {shape if symbol == 'S' else shape[1:-1]}", "", term)
    sheet.step("N_n = sinh(n)^2 - sin(n*(1 rad))^2", "", term)
    constant = _("Constant of the beam on springs")
    sheet.step("C_1 = (2*S_n*(z_s - z_g) + U_n*l_0)/N_n", "m", constant, cite=HETENYI)
    sheet.step("C_2 = (W_n*(z_s - z_g) + S_n*l_0)/N_n", "m", constant, cite=HETENYI)
    height = _("height above the tip, in elastic lengths")
    sheet.step("t_M = (L_p - z_M)/l_0", "", joined(_("Zero shear"), ": ", height))
    S, U, _W = _shapes("t_M")
    sheet.step(f"a_M = C_1*{S} - C_2*{U}", "m", _ARM, cite=HETENYI)
    sheet.searched("z_V", reversal, "m", _("Depth at which the reaction changes sign"))
    sheet.step("t_V = (L_p - z_V)/l_0", "", joined(_("Zero reaction"), ": ", height))
    S, _U, W = _shapes("t_V")
    sheet.step(f"k_r = (C_1*{W} - 2*C_2*{S})/l_0", "", _REVERSED, cite=HETENYI)
