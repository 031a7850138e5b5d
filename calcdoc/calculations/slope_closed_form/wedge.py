"""A wedge on a plane through the toe, given or critical, and Culmann's critical height."""

from __future__ import annotations

import math
from functools import partial

from calcdoc.calculations.kinds import Misfits
from calcdoc.calculations.slope_closed_form import situations
from calcdoc.calculations.slope_closed_form.shapes import angle, place_figure, soil_label
from calcdoc.engine.figure import Area, Arrow, Dimension, Label, Line, Shape
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Maths, _
from calcdoc.methods import slope_closed_forms as formulas
from calcdoc.methods.sources import CULMANN

_NORMAL, _SHEAR = _("Force across the slip plane"), _("Force along the slip plane")
_CRITICAL = formulas.CRITICAL_PLANE.description
_TERM = _("Auxiliary term")
_UNBOUNDED = _(
    "The critical plane never meets the ground behind the crest, so the wedge has no end. Give plane_angle, or use the "
    "kind 'slope'."
)


def write(sheet: Sheet) -> None:
    place_figure(sheet, _("The wedge of the static situation"), lambda: _shapes(static))
    sheet.assume(
        _("The soil is uniform and dry. It slides as one wedge on a plane through the toe, with no tension crack."),
        cite=CULMANN,
    )
    is_given = "theta" in sheet
    if is_given:
        sheet.assume(_("Only the given surface is worked. Another may have a lower factor of safety."))
        sheet.heading(_("The wedge"))
        _weigh(sheet)
    else:
        sheet.assume(_("Each situation has its own critical plane."))
        sheet.warn(
            _("A curved surface has a lower factor of safety than the critical plane, above all in a flat slope.")
        )
    if sheet.holds("i > phi"):
        sheet.warn(
            _("The ground behind the crest is steeper than the friction angle. If it goes on far, it slides by itself.")
        )
    static = situations.static(sheet)
    if not is_given:
        static.paragraph(
            _(
                "The least factor of safety is the one that, dividing $c$ and $tan(phi)$, makes $H$ Culmann's critical "
                "height. The forces on its plane then give it again."
            )
        )
        _critical_plane(static)
    N = static.step("N = W*cos(theta)", "kN/m", _NORMAL)
    T = static.step("T = W*sin(theta)", "kN/m", _SHEAR)
    situations.conclude(static, static.apply(formulas.WEDGE))
    situations.seismic(sheet, partial(_shaken, is_given=is_given))
    situations.yielding(sheet)
    if is_given:
        sheet.apply(formulas.WEDGE_YIELD, name="ky", N=N, T=T)
    else:
        _critical_yield(sheet)
    _critical_height(sheet)


def _critical_height(sheet: Sheet) -> None:
    sheet.heading(_("Critical height"))
    if not sheet.holds("beta > phi"):
        reason = _("The slope is no steeper than the friction angle, so no height fails.")
    elif not sheet.holds("beta + phi > 2*i"):
        reason = _("The critical plane never meets the ground behind the crest, so no height is given.")
    else:
        sheet.apply(formulas.CRITICAL_HEIGHT)
        return
    sheet.paragraph(reason)
    sheet.omit("H_crit", reason)


def _weigh(sheet: Sheet) -> None:
    sheet.apply(formulas.PLANE_LENGTH)
    sheet.apply(formulas.WEDGE_WEIGHT)


def _critical_plane(scope: Sheet, vertical: str = "") -> None:
    """Culmann's plane halves the angle between the face and the mobilised friction, which gives F as a root.

    An earthquake tilts gravity through psi.
    """
    face, weight = scope["beta"], scope["gamma"]
    if vertical:
        scope.step(f"psi = atan(k_h/{vertical})", "deg", _("Tilt of the resultant body force"))
        weight = scope.step(f"gamma_E = gamma*{vertical}/cos(psi)", "kN/m^3", _("Resultant body force"))
        face = scope.step("beta_E = beta + psi", "deg", _("Angle of the slope, with gravity so tilted"))
    scope.apply(formulas.CULMANN_TERM, gamma=weight, beta_E=face)
    safety = scope.apply(formulas.CULMANN_SAFETY, beta_E=face)
    if scope.holds("F_min > 0"):
        scope.apply(formulas.MOBILISED_FRICTION, F=safety)
    else:
        # The earthquake pulls the wedge off its plane, and the angle goes on past 90°.
        scope.step("phi_m = 90 deg - atan(F_min/tan(phi))", "deg", formulas.MOBILISED_FRICTION.description)
    if vertical:
        scope.step("theta = (beta + phi_m - psi)/2", "deg", _CRITICAL)
    else:
        scope.apply(formulas.CRITICAL_PLANE)
    if not scope.holds("theta > i"):
        raise Misfits((("wedge",), _UNBOUNDED))
    _weigh(scope)


def _shaken(scope: Sheet, vertical: str, *, is_given: bool) -> Value:
    if not is_given:
        _critical_plane(scope, vertical)
    scope.step(f"N = W*({vertical}*cos(theta) - k_h*sin(theta))", "kN/m", _NORMAL)
    scope.step(f"T = W*({vertical}*sin(theta) + k_h*cos(theta))", "kN/m", _SHEAR)
    situations.warn_of_tension(scope, "N < 0")
    return scope.apply(formulas.WEDGE)


def _critical_yield(sheet: Sheet) -> None:
    scope = sheet.scope("yield")
    scope.step("b = 4*c*sin(beta)*cos(phi)/(gamma*H) + cos(beta - phi)", "", _TERM)
    root = "sqrt(b^2 - cos(beta - phi)^2)"
    # Two forms of one root, since the first is 0/0 for a vertical face with no friction.
    if scope.holds("beta - phi < 45 deg"):
        formula = f"k_y = ({root} - b*sin(beta - phi))/cos(beta - phi)^2"
    else:
        formula = f"k_y = (b^2 - 1)/({root} + b*sin(beta - phi))"
    scope.step(formula, "", _("Least yield coefficient of any plane"))
    scope.step("theta = (beta + phi - atan(k_y))/2", "deg", _CRITICAL)
    if scope.holds("theta > i"):
        sheet.export("ky", scope["k_y"])
    else:
        sheet.paragraph(_("That plane never meets the ground behind the crest, so no yield coefficient is given."))
        sheet.omit("ky", _UNBOUNDED)


def _shapes(static: Sheet) -> list[Shape]:
    H, L = static["H"].value, static["L"].value
    beta, theta, i = (static[symbol].to("rad") for symbol in ("beta", "theta", "i"))
    crest, end = (H / math.tan(beta), H), (L * math.cos(theta), L * math.sin(theta))
    left, right, base = -0.45 * H, end[0] + 0.9 * H, -0.35 * H
    ground = (left, 0.0), (0.0, 0.0), crest, (right, H + (right - crest[0]) * math.tan(i))
    centre = (crest[0] + end[0]) / 3, (crest[1] + end[1]) / 3
    shapes: list[Shape] = [
        Area((*ground, (right, base), (left, base)), "soil", "none"),
        Area(((0.0, 0.0), crest, end), "other-soil", "none"),
        Line(ground),
        Line(((0.0, 0.0), end), "heavy"),
        Dimension((left, 0.0), crest, static["H"].stated, "left"),
        Arrow(centre, (0, -1), (Maths("W"),), 6.0),
        Label((0.8 * end[0], 0.8 * end[1]), (static["L"].stated,), "right"),
        Label((0.5 * crest[0], 0.5 * H), (static["beta"].stated,), "left"),
        *angle((0.0, 0.0), theta, 0.25 * L, static["theta"]),
        soil_label(static, (0.7 * right, base / 2)),
    ]
    return shapes + (angle(crest, i, 0.8 * (right - crest[0]), static["i"]) if i else [])
