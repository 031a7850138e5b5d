"""A circle in a simple slope: in undrained soil, or by the friction circle."""

from __future__ import annotations

import math
from collections.abc import Iterator

from calcdoc.calculations.kinds import Misfits
from calcdoc.calculations.slope_closed_form import arc, shapes, situations
from calcdoc.engine.figure import Area, Arrow, Dimension, Label, Line, Mark, Point, Shape
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Maths, _
from calcdoc.methods import simple_circles
from calcdoc.methods import slope_closed_forms as formulas
from calcdoc.methods.sources import TAYLOR

_UNDRIVEN = _("The weight above this circle hardly turns it out of the slope, so it has no factor of safety.")


def write(sheet: Sheet, method: str) -> None:
    has_friction, is_given = method == "friction_circle", "D" not in sheet
    caption = _("The slip circle, and the forces on the mass above it")
    shapes.place_figure(sheet, caption, lambda: _shapes(static), height=100)
    if has_friction:
        text = _(
            "The soil is uniform. The reaction on the arc is tangent to the friction circle, which errs a little on "
            "the safe side. There is no tension crack."
        )
        sheet.assume(text, cite=formulas.TAYLOR_1937)
    else:
        sheet.assume(_("The soil is uniform and undrained, and has no tension crack."), cite=formulas.FELLENIUS_1918)
    sheet.heading(_("The slip circle"))
    if is_given:
        sheet.assume(_("Only the given surface is worked. Another may have a lower factor of safety."))
    else:
        _search(sheet)
    arc.cut(sheet, method, is_given=is_given)
    if not sheet.holds("x_W > 0"):
        raise Misfits(((method, "circle"), _UNDRIVEN))
    static = situations.static(sheet)
    if has_friction:
        _friction_circle(static)
    else:
        static.apply(formulas.UNDRAINED_CIRCLE)
    situations.conclude(static, static["F"])
    static.apply(formulas.STABILITY_NUMBER)


def _search(sheet: Sheet) -> None:
    H, D, gamma, c = (sheet[symbol].value for symbol in ("H", "D", "gamma", "c"))
    ru = sheet["r_u"].value if "r_u" in sheet else 0.0
    found = simple_circles.Slope(H, sheet["beta"].to("rad"), D, gamma, c, sheet["phi"].to("rad"), ru).critical()
    sheet.paragraph(
        _(
            "The search covers circles that enter behind the crest, leave on the face, at the toe or in front of it, "
            "and stay above the firm ground. The one with the least factor of safety is worked below."
        )
    )
    sheet.searched("x_c", round(found.x, 6), "m", _("Distance of the centre behind the toe"))
    sheet.searched("y_c", found.y, "m", _("Height of the centre above the toe"))
    if found.exit:
        sheet.searched("R", found.radius, "m", _("Radius"))
    sheet.step("n_d = (H + D)/H", "", _("Depth factor of the firm ground"), cite=TAYLOR)


def _friction_circle(static: Sheet) -> None:
    across, along = "W*cos(omega)", "W*sin(omega)"
    if "r_u" in static and static.holds("r_u > 0"):
        arc.water(static)
        across, along = "(W - U_y)*cos(omega) - U_x*sin(omega)", "(W - U_y)*sin(omega) + U_x*cos(omega)"
    static.step(f"N = {across}", "kN/m", _("Load across the chord"))
    static.step(f"T = {along}", "kN/m", _("Load along the chord"))
    static.step("C = c*L_c", "kN/m", _("Full cohesion, along the chord"))
    static.apply(formulas.COHESION_ARM)
    static.paragraph(
        _(
            "The cohesion acts along the chord, and the reaction closes the triangle of forces and touches the "
            "friction circle. One factor of safety makes their moments about the centre balance that of the weight."
        )
    )
    equation = "(C/F*R_c + sqrt(N^2 + (T - C/F)^2)*R*sin(atan(tan(phi)/F)))/M_W == 1"
    static.solve("F", equation, _bracket(static), "", _("Factor of safety"), cite=formulas.TAYLOR_1937)
    static.apply(formulas.MOBILISED_FRICTION)
    static.apply(formulas.FRICTION_RADIUS)
    static.step("C_m = C/F", "kN/m", _("Mobilised cohesion"))
    static.step("P = sqrt(N^2 + (T - C_m)^2)", "kN/m", _("Reaction that closes the triangle of forces"))


def _bracket(static: Sheet) -> tuple[float, float]:
    """Round bounds on the factor of safety."""
    M_W, N, T, C, R_c, R = (static[symbol].value for symbol in ("M_W", "N", "T", "C", "R_c", "R"))
    near = simple_circles.balanced(M_W, N, T, C, R_c, R, math.tan(static["phi"].to("rad")))
    if math.isinf(near):
        raise Misfits((("friction_circle",), _UNDRIVEN))
    return float(f"{near / 2:.1g}"), float(f"{2 * near:.1g}")


def _shapes(static: Sheet) -> list[Shape]:
    H, R, b = (static[symbol].value for symbol in ("H", "R", "b"))
    centre, A, B = ((static[f"x_{name}"].value, static[f"y_{name}"].value) for name in "cAB")
    middle, half = static["omega"].to("rad") - math.pi / 2, static["alpha"].value
    curve = shapes.arc(centre, R, middle - half, middle + half)
    lowest = -static["D"].value if "D" in static else min(0.0, *(y for _x, y in curve)) - 0.2 * H
    left, right = min(A[0], 0.0) - 0.4 * H, max(B[0], b) + 0.5 * H
    under = lowest - 0.08 * (H - lowest) * ("D" in static)
    ground = (left, 0.0), (0.0, 0.0), (b, H), (right, H)
    corners = [point for point in ground[2:0:-1] if A[0] <= point[0] <= B[0] and A[1] <= point[1] <= B[1]]
    drawn: list[Shape] = [
        Area((*ground, (right, lowest), (left, lowest)), "soil", "none"),
        Area((*curve, *corners), "other-soil", "none"),
        Line(ground),
        Line(curve, "heavy"),
        Line((A, centre, B), "thin"),
        Line((A, B), "dashed"),
        Mark(centre, "dot"),
        Label(((centre[0] + B[0]) / 2, (centre[1] + B[1]) / 2), (static["R"].stated,), "above"),
        Label((0.3 * b, 0.3 * H), (static["beta"].stated,), "left"),
        Label(A, ("A",), "left"),
        Label(B, ("B",), "right"),
        Dimension((right, 0.0), (right, H), static["H"].stated, "right"),
        Arrow((centre[0] + static["x_W"].value, _height(static, curve)), (0, -1), (Maths("W"),), 8.0),
        shapes.soil_label(static, ((left + right) / 2, under - 0.02 * (right - left)), "below"),
        *_reactions(static, centre),
    ]
    if "D" in static:
        drawn.append(Area(((left, lowest), (right, lowest), (right, under), (left, under)), "ground", "thin"))
        drawn += [Dimension((right, lowest), (right, 0.0), static["D"].stated, "right")] if lowest else []
    return drawn


def _height(static: Sheet, curve: tuple[Point, ...]) -> float:
    """A level on the line of the weight, a little above the arc."""
    x = static["x_c"].value + static["x_W"].value
    return float(min(curve, key=lambda point: abs(point[0] - x))[1] + 0.12 * static["H"].value)


def _reactions(static: Sheet, centre: Point) -> Iterator[Shape]:
    """The friction circle, and the lines of the cohesion and the reaction."""
    if "R_f" not in static:
        return
    omega, C, R_c, R_f = static["omega"].to("rad"), *(static[symbol].value for symbol in ("C_m", "R_c", "R_f"))
    U_x, U_y = (static[symbol].value if symbol in static else 0.0 for symbol in ("U_x", "U_y"))
    along = math.atan2(static["W"].value - U_y - C * math.sin(omega), U_x - C * math.cos(omega))
    cos, sin, reach = math.cos(along), math.sin(along), math.sqrt(static["R"].value ** 2 - R_f**2)
    touch = centre[0] + R_f * sin, centre[1] - R_f * cos
    foot = touch[0] - reach * cos, touch[1] - reach * sin
    yield Line(shapes.arc(centre, R_f, 0, 2 * math.pi), "chain")
    yield Line((foot, touch), "dashed")
    yield Arrow(foot, (cos, sin), (Maths("P"),), 8.0)
    if U_y:
        size, (x, y) = math.hypot(U_x, U_y), centre
        R = static["R"].value
        yield Arrow((x + R * U_x / size, y - R * U_y / size), (-U_x / size, U_y / size), (Maths("U"),), 6.0)
    # Set along its line, clear of the other forces.
    shift = 0.2 * static["L_c"].value
    on_line = (
        centre[0] + R_c * math.sin(omega) + shift * math.cos(omega),
        centre[1] - R_c * math.cos(omega) + shift * math.sin(omega),
    )
    yield Arrow(on_line, (math.cos(omega), math.sin(omega)), (Maths("C_m"),), 9.0, leaves=True)
