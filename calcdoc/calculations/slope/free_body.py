"""One slice on its own: the forces on its base, worked and drawn."""

from __future__ import annotations

import math
from collections.abc import Mapping
from functools import partial

from calcdoc.calculations.slope.columns import FORCE
from calcdoc.calculations.slope.equilibrium import is_parallel
from calcdoc.calculations.slope.panels import panel
from calcdoc.calculations.slope.slices import Slicework
from calcdoc.engine.figure import Area, Arrow, Dimension, Label, Line, Mark, Panel, Shape
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Words, _


def write(sheet: Sheet, work: Slicework, row: Mapping[str, Value], index: int) -> Value:
    """Gives the effective normal force on the base."""
    own = {symbol: value.called(symbol) for symbol, value in row.items()}
    for symbol, value in own.items():
        sheet.alias(symbol, value)
    name, V = work.solution.method.name, work.V

    def step(definition: str, description: Words, unit: str = FORCE, name: str | None = None) -> Value:
        value = sheet.step(definition, unit, description, name=name)
        own[value.symbol] = value
        return value

    sheet.paragraph(_("The other forces on slice {number} follow.", number=index + 1))
    step("l = b/cos(alpha)", _("Length of the base"), "m")
    water = ""
    if work.u:
        water = " - " + step("U = u*l", _("Water force on the base")).symbol
    normal = f"{V}*cos(alpha)" + (" - H*sin(alpha)" if work.H else "")
    if work.solution.sides:
        left, right = ("theta", "theta") if is_parallel(work) else ("theta_L", "theta_R")
        normal += f" + Z_L*sin(alpha - {left}) - Z_R*sin(alpha - {right}){water}"
    elif name == "fellenius":
        normal += water
    else:
        normal = f"({V}{water}{'*cos(alpha)' if water else ''} - c*l*sin(alpha)/F_t)/m_alpha"
    N = step(f"N' = {normal}", _("Effective normal force on the base"), name="N")
    step(f"T = (c*l + N'*tan(phi))/{'F' if name == 'fellenius' else 'F_t'}", _("Shear mobilised on the base"))
    if work.solution.sides:
        pull = f"{V}*sin(alpha)" + (" + H*cos(alpha)" if work.H else "")
        pull += f" - Z_L*cos(alpha - {left}) + Z_R*cos(alpha - {right})"
        step(f"T_eq = {pull}", _("Shear that the slice's equilibrium needs, for comparison"))
    if name == "bishop" and (pushing := _horizontal(sheet, work, index)):
        step(f"H = {pushing}", _("Horizontal force, out of the slope"))
    if not work.solution.sides and name != "fellenius":
        total = "(N' + U)" if water else "N'"
        formula = f"DeltaE = T*cos(alpha) - {total}*sin(alpha)" + (" - H" if "H" in own else "")
        step(formula, _("Net horizontal force from its neighbours"))
    caption = _("Free body of slice {number}", number=index + 1)
    sheet.figure("figure", caption, partial(_drawn, own, work, index), height=72)
    return N


def _horizontal(sheet: Sheet, work: Slicework, index: int) -> str:
    """The formula of H, for which Bishop's table has no use."""
    terms, slices = ["k_h*W"] * work.is_shaken, work.solution.slices
    if outside := round(slices.Q_h[index] + work.solution.earthquake.kh * slices.Q_e[index], 8):
        terms.append(sheet.searched("Q_h", outside, FORCE, _("Horizontal outside force, out of the slope")).symbol)
    return (" + ".join(terms) + "".join(f" - P_{n}" for n in work.piles.get(index, ()))).strip()


def _drawn(values: Mapping[str, Value], work: Slicework, index: int) -> list[Panel]:
    slices, sides = work.solution.slices, work.solution.sides
    uphill, alpha = (1 if slices.direction == "left" else -1), float(slices.alpha[index])
    (x_0, x_1), (y_0, y_1) = slices.x[index : index + 2].tolist(), slices.base[index : index + 2].tolist()
    top_0, top_1 = slices.top[index].tolist()
    base, centre = ((x_0 + x_1) / 2, (y_0 + y_1) / 2), ((x_0 + x_1) / 2, float(slices.y_g[index]))

    def stated(*symbols: str) -> tuple[Words, ...]:
        return tuple(values[each].stated for each in symbols if each in values)

    along, normal = (uphill * math.cos(alpha), math.sin(alpha)), (-uphill * math.sin(alpha), math.cos(alpha))
    shapes: list[Shape] = [
        Area(((x_0, y_0), (x_1, y_1), (x_1, top_1), (x_0, top_0)), "none"),
        Line(((x_0, y_0), (x_1, y_1)), "heavy"),
        Dimension((x_0, top_0), (x_1, top_1), values["b"].stated, "above"),
        Mark(centre, "dot"),
        Arrow(centre, (0, -1), (), 9, leaves=True),
        Arrow(base, normal, stated("N'", "U"), 12),
        Arrow((x_1, y_1), along, stated("T"), 11, leaves=True),
        Label((x_0, y_0), stated("alpha"), "left" if uphill > 0 else "right"),
        Label(
            centre,
            stated("W", "V") if "V" in values and values["V"].value != values["W"].value else stated("W"),
            "right" if uphill > 0 else "left",
        ),
    ]
    if "H" in values and values["H"].value:
        shapes.append(Arrow(centre, (-uphill, 0), stated("H"), 12, leaves=True))
    if sides:
        for side, (symbol, x, foot, top) in enumerate((("Z_L", x_0, y_0, top_0), ("Z_R", x_1, y_1, top_1))):
            theta, level, sense = float(sides.theta[index + side]), float(sides.thrust[index + side]), 1 - 2 * side
            at = x, level if foot <= level <= top else foot + (top - foot) / 3
            shapes.append(Arrow(at, (sense * uphill * math.cos(theta), sense * math.sin(theta)), stated(symbol), 13))
    elif "DeltaE" in values:
        shapes.append(Arrow((x_1, y_1 + (top_1 - y_1) / 3), (-uphill, 0), stated("DeltaE"), 12))
    note = _("A negative force acts against its arrow.")
    has_negative = any(values[each].value < 0 for each in ("N'", "T", "H", "Z_L", "Z_R", "DeltaE") if each in values)
    return panel(shapes, title=[note] if has_negative else [])
