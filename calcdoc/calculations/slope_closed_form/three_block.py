"""A central block that slides on a level weak layer, between an active and a passive wedge."""

from __future__ import annotations

import math
from collections.abc import Iterator

from calcdoc.calculations import trials
from calcdoc.calculations.kinds import Misfits
from calcdoc.calculations.slope_closed_form import situations
from calcdoc.calculations.slope_closed_form.shapes import place_figure, soil_label
from calcdoc.engine.figure import Area, Arrow, Dimension, Label, Line, Mark, Shape
from calcdoc.engine.record import Setting
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Maths, _, joined
from calcdoc.methods import slope_closed_forms as formulas
from calcdoc.methods.earth_pressure import RANKINE_ACTIVE_LEVEL, RANKINE_PASSIVE_LEVEL
from calcdoc.methods.sources import ABRAMSON

_LEAST, _GREATEST = 0.01, 1000.0
_OPERANDS = ("c", "phi", "c_b", "phi_b", "gamma", "gamma_sat", "gamma_w", "L", "H_a", "H_p", "h_wa", "h_wp", "W", "U")
_STRENGTHS = {
    "mobilised": _("The factor of safety divides every strength, those in the earth pressures too."),
    "full": _("The factor of safety is the resistance over the active force, both at full strength."),
}


def write(sheet: Sheet, strength: Setting) -> None:
    place_figure(sheet, _("The three blocks, and the forces on the central one"), lambda: _shapes(static))
    sheet.assume(
        _(
            "The weak layer is level. The ground is straight over the central block and level beyond it. The faces "
            "of that block are smooth, and soil carries no tension."
        ),
        cite=ABRAMSON,
    )
    sheet.assume(_STRENGTHS[strength.value], setting=strength)
    sheet.assume(_("Only the given surface is worked. Another may have a lower factor of safety."))
    sheet.heading(_("The central block"))
    weight = "gamma*(H_a + H_p)*L/2"
    if "h_wa" in sheet:
        sheet.assume(_("The water table is straight between the two faces, and its pressure is hydrostatic."))
        sheet.step(f"W = {weight} + (gamma_sat - gamma)*(h_wa + h_wp)*L/2", "kN/m", _("Weight"))
        sheet.step("U = gamma_w*(h_wa + h_wp)*L/2", "kN/m", _("Uplift"))
    else:
        sheet.step(f"W = {weight}", "kN/m", _("Weight"))
    normal = "(W - U)" if "U" in sheet else "W"
    if sheet.holds(f"c_b*L + {normal}*tan(phi_b) > c*L + {normal}*tan(phi)"):
        sheet.warn(_("The weak layer is stronger than the soil on it, in which the block would slide more easily."))
    static = situations.static(sheet)
    if strength.value == "mobilised":
        safety = static.searched("F", _balanced(sheet), "", _("Factor of safety at which the block is in balance"))
        _forces(static, mobilised=True)
        static.step("r = (P_p + S)/P_a", "", _("Resistance over thrust, which is 1 in balance"))
    else:
        _forces(static, mobilised=False)
        if not static.holds("P_a > 0"):
            text = _("At full strength the cohesion leaves no active force to divide by. Use mobilised.")
            raise Misfits((("three_block", "strength"), text))
        safety = static.apply(formulas.THREE_BLOCKS)
    situations.conclude(static, safety)


def _balanced(sheet: Sheet) -> float:
    def surplus(safety: float) -> float:
        trial = trials.trial(sheet, _OPERANDS, "F", safety)
        _forces(trial, mobilised=True)
        return trial["P_p"].value + trial["S"].value - trial["P_a"].value

    if (found := trials.root(surplus, _LEAST, _GREATEST)) is None:
        raise Misfits((("three_block",), _("No factor of safety from 0.01 to 1000 balances the block.")))
    return found


def _forces(sheet: Sheet, *, mobilised: bool) -> None:
    if mobilised:
        sheet.step("c_m = c/F", "kPa", _("Mobilised cohesion"))
        sheet.apply(formulas.MOBILISED_FRICTION)
    c, phi = ("c_m", "phi_m") if mobilised else ("c", "phi")
    is_wet = "h_wa" in sheet
    for side, sign, formula, force in (
        ("a", "-", RANKINE_ACTIVE_LEVEL, _("Active force, with any water")),
        ("p", "+", RANKINE_PASSIVE_LEVEL, _("Passive force, with any water")),
    ):
        K, H, h, top = sheet.apply(formula, phi=sheet[phi]).symbol, f"H_{side}", f"h_w{side}", f"sigma_{side}0"
        sheet.step(f"{top} = {sign.strip('+')}2*{c}*sqrt({K})", "kPa", _("Earth pressure at the ground"))
        strata = [(_("Earth pressure at the weak layer"), "gamma", H)]
        if is_wet:
            strata = [(_("Earth pressure at the water table"), "gamma", f"({H} - {h})")]
            strata.append((_("Earth pressure at the weak layer"), "(gamma_sat - gamma_w)", h))
        parts = []
        for number, (description, weight, height) in enumerate(strata, 1):
            bottom = f"sigma_{side}{number}"
            sheet.step(f"{bottom} = {top} + {K}*{weight}*{height}", "kPa", description)
            if sheet.holds(f"{top} >= 0"):
                parts.append(f"({top} + {bottom})*{height}/2")
            else:
                parts.append(f"max({bottom}, 0)^2/(2*{K}*{weight})")
            top = bottom
        sheet.step(f"P_{side} = {' + '.join(parts + [f'gamma_w*{h}^2/2'] * is_wet)}", "kN/m", force)
    resistance = f"c_b*L + {'(W - U)' if is_wet else 'W'}*tan(phi_b)"
    sheet.step(f"S = ({resistance})/F" if mobilised else f"S = {resistance}", "kN/m", _("Shear on the weak layer"))


def _shapes(static: Sheet) -> list[Shape]:
    L, H_a, H_p = (static[symbol].value for symbol in ("L", "H_a", "H_p"))
    spread = math.sqrt(static["K_a"].value)
    front, back = -H_p / spread, L + H_a * spread
    left, right, base = min(front, -0.5 * H_a) - 0.15 * H_a, max(back, L + 0.7 * H_a) + 0.15 * H_a, -0.07 * H_a
    ground = (left, H_p), (0.0, H_p), (L, H_a), (right, H_a)
    surface = (front, H_p), (0.0, 0.0), (L, 0.0), (back, H_a)
    layer = joined(_("Weak layer"), ": ", static["c_b"].stated, "; ", static["phi_b"].stated)
    return [
        Area((*ground, (right, 0.0), (left, 0.0)), "soil", "none"),
        Area((*surface, (L, H_a), (0.0, H_p)), "other-soil", "none"),
        Area(((left, 0.0), (right, 0.0), (right, base), (left, base)), "ground", "thin"),
        Line(ground),
        Line(surface, "heavy"),
        *(Line(((x, 0.0), (x, height)), "thin") for x, height in ((0.0, H_p), (L, H_a))),
        Dimension((0.0, base), (L, base), static["L"].stated, "below"),
        Dimension((right, 0.0), (right, H_a), static["H_a"].stated, "right"),
        *([Dimension((left, 0.0), (left, H_p), static["H_p"].stated, "left")] if H_p else []),
        *_arrows(static),
        *_water(static, left, right),
        Label((L / 2, base - 0.06 * (right - left)), (layer,), "below"),
        soil_label(static, (left / 2, max(H_a, H_p + 0.06 * (right - left)))),
    ]


def _arrows(static: Sheet) -> Iterator[Shape]:
    L, H_a, H_p = (static[symbol].value for symbol in ("L", "H_a", "H_p"))
    yield Arrow((L, H_a / 3), (-1, 0), (Maths("P_a"),), 7.0)
    if H_p:
        yield Arrow((0.0, H_p / 2), (1, 0), (Maths("P_p"),), 6.0)
    yield Arrow((0.6 * L, (H_a + H_p) / 6), (0, -1), (Maths("W"),), 7.0)
    yield Arrow((0.4 * L, 0.05 * H_a), (1, 0), (Maths("S"),), 7.0)


def _water(static: Sheet, left: float, right: float) -> Iterator[Shape]:
    if "h_wa" in static:
        L, behind, in_front = (static[symbol].value for symbol in ("L", "h_wa", "h_wp"))
        yield Line(((left, in_front), (0.0, in_front), (L, behind), (right, behind)), "water")
        yield Mark((0.85 * right + 0.15 * L, behind), "water")
