"""The load, shear and moment in one pile under the ultimate force of a slip surface, and their diagrams."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import groupby

import numpy as np

from calcdoc.calculations.slope.piles import peaks
from calcdoc.calculations.slope.piles.ground import Profile
from calcdoc.calculations.slope.piles.rows import Crossing
from calcdoc.engine.figure import Area, Dimension, Label, Line, Mark, Panel, Shape
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Amount, _, joined
from calcdoc.methods.stabilisation.pile_statics import Array, Pile

_SAMPLES = 160
_JUST = 1e-7
# Of a diagram, over the length of the pile.
_WIDTH = 0.36


def design(crossing: Crossing) -> None:
    row, sheet, pile = crossing.row, crossing.sheet, crossing.pile
    assert row.profile and pile
    if not crossing.has_peaks:
        peaks.work(sheet, row.profile, pile)
    sheet.step("w_s = F_p/F_u*p_s", "kN/m", _("Load just above the slip surface"))
    if "l_0" in sheet:
        formula = "w_e = 2*F_p*(C_1*cosh(n)*cos(n*(1 rad)) - C_2*W_n)/l_0^2"
        sheet.step(formula, "kN/m", _("Reaction just below the slip surface"))
        _warn_of_yield(sheet, pile)
    else:
        sheet.step("w_L = F_p/F_e*p", "kN/m", _("Reaction at the tip"), p=row.profile.rows[-1]["p_b"].called("p_L"))
    sheet.step("M_s = F_p*(z_s - z_g)", "kN*m", _("Moment at the slip surface"))
    sheet.step("M_max = F_p*a_M", "kN*m", _("Greatest moment in one pile"))
    sheet.step("V_r = -F_p*k_r", "kN", _("Greatest reversed shear"))
    sheet.step("V_max = F_p*k_V", "kN", _("Greatest shear in one pile"))
    if row.inputs.force:
        _check(sheet)
    caption = joined(row.title, ": ", _("load, shear and moment in one pile. The dashed line is the slip surface"))
    sheet.figure("diagrams", caption, partial(_diagrams, sheet, pile, row.profile), height=85)


def _warn_of_yield(sheet: Sheet, pile: Pile) -> None:
    if -sheet["w_e"].value > pile.load.at(pile.slip + _JUST)[0][0]:
        sheet.warn(
            _(
                "Just below the slip surface the springs push harder than the limit load. The soil yields there, and "
                "the moment in the pile is greater than the springs give."
            )
        )


def _check(sheet: Sheet) -> None:
    """A given force is never reduced, so it is compared with the limits instead."""
    if sheet.holds("F_p > min(F_u, F_e)"):
        sheet.warn(
            _(
                "The given force, {force}, is more than the soil puts on the pile or the embedment holds: {soil}; "
                "{held}.",
                force=sheet["F_p"].amount,
                soil=sheet["F_u"].stated,
                held=sheet["F_e"].stated,
            )
        )
    if "V_R" in sheet:
        sheet.check("V_max <= V_R", _("Shear in the pile"), name="shear")
    if "M_R" in sheet:
        sheet.check("M_max <= M_R", _("Bending of the pile"), name="bending")


def curves(pile: Pile) -> tuple[Array, Array, Array, Array]:
    """Depths, and the load, shear and moment at them for a unit force, with two depths at every jump."""
    slip, length = float(pile.slip[0]), pile.load.length
    jumps = np.concatenate([pile.load.tops[1:], pile.pivot, pile.slip])
    depths = np.union1d(np.linspace(0, length, _SAMPLES), np.concatenate([jumps - _JUST, jumps + _JUST]))
    upper, lower = depths[depths < slip], depths[depths > slip]
    load, shear, moment = (np.concatenate(parts) for parts in zip(pile.above(upper), pile.below(lower), strict=True))
    return np.concatenate([upper, lower]), load, shear, moment


def _diagrams(sheet: Sheet, pile: Pile, profile: Profile) -> list[Panel]:
    depths, *found = curves(pile)
    z_s, length, on_springs = sheet["z_s"], sheet["L_p"], "l_0" in sheet
    marked = (
        [(z_s, sheet["w_s"]), (z_s, sheet["w_e"]) if on_springs else (length, sheet["w_L"])],
        [(z_s, sheet["F_p"]), (sheet["z_V" if on_springs else "z_r"], sheet["V_r"])],
        [(sheet["z_M"], sheet["M_max"])],
    )
    panels = [_pile(sheet, profile)]
    for title, values, points in zip((_("Load"), _("Shear force"), _("Bending moment")), found, marked, strict=True):
        shapes = _diagram(depths, values * sheet["F_p"].value, points, z_s.to("m"))
        panels.append(Panel(tuple(shapes), (joined(title, ",", Amount("", points[0][1].unit)),)))
    return panels


def _pile(sheet: Sheet, profile: Profile) -> Panel:
    d, length, slip = (sheet[symbol].to("m") for symbol in ("d", "L_p", "z_s"))
    side = d + _WIDTH * length
    shapes: list[Shape] = [
        Area(((0.0, 0.0), (d, 0.0), (d, -length), (0.0, -length)), "concrete"),
        Line(((0.0, -slip), (side, -slip)), "dashed"),
    ]
    for title, parts in groupby(profile.strata, key=lambda each: each.title):
        strata = list(parts)
        top, bottom = strata[0].top, min(strata[-1].bottom, length)
        shapes += [Line(((d, -top), (side, -top)), "thin"), Label((d, -(top + bottom) / 2), (title,), "right")]
    for tier, symbol in enumerate(("z_s", "z_M", "L_p"), 1):
        label = replace(sheet[symbol], digits=3 if tier < 3 else 4).stated
        shapes.append(Dimension((0.0, 0.0), (0.0, -sheet[symbol].to("m")), label, "left", tier))
    return Panel(tuple(shapes), (_("Pile"),))


def _diagram(depths: Array, values: Array, marked: Sequence[tuple[Value, Value]], slip: float) -> list[Shape]:
    end, low, high = float(depths[-1]), min(0.0, float(values.min())), max(0.0, float(values.max()))
    scale = _WIDTH * end / (high - low)
    curve = [(round(float(x) * scale, 6), round(-float(z), 6)) for x, z in zip(values, depths, strict=True)]
    shapes: list[Shape] = [
        Area(((0.0, 0.0), *curve, (0.0, -end)), "pressure", "thin"),
        Line(((0.0, 0.0), (0.0, -end))),
        Line(((round(low * scale, 6), -slip), (round(high * scale, 6), -slip)), "dashed"),
    ]
    for z, value in marked:
        at = (round(value.value * scale, 6), -z.to("m"))
        shapes += [Mark(at, "dot"), Label(at, (Amount(value.printed),), "right" if value.value > 0 else "left")]
    return shapes
