"""Where a circle cuts a simple slope, and the weight above it. The toe is the origin."""

from __future__ import annotations

from calcdoc.calculations.kinds import Misfits
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.tables import Column, Row, Total
from calcdoc.engine.text import _, joined

_EXIT, _ENTRY = _("Lower end of the arc"), _("Upper end of the arc")


def cut(sheet: Sheet, method: str, *, is_given: bool) -> None:
    """Work the ends A and B, the chord, the arc, and the weight W with its arm x_W. With no R, A is the toe."""
    missed = Misfits(((method, "circle"), _("The circle must cut a mass from the face, with no end above its centre.")))
    sheet.step("b = H*cos(beta)/sin(beta)", "m", _("Distance of the crest behind the toe"))
    at_toe = "R" not in sheet
    if at_toe:
        sheet.step("R = sqrt(x_c^2 + y_c^2)", "m", _("Radius of the circle through the toe"))
    has_toe = not at_toe and sheet.holds("x_c^2 + y_c^2 < R^2")
    has_crest = sheet.holds("(b - x_c)^2 + (H - y_c)^2 < R^2")
    root = "sqrt(m^2 + R^2 - x_c^2 - y_c^2)"
    if not has_crest or not (at_toe or has_toe):
        sheet.step("m = x_c*cos(beta) + y_c*sin(beta)", "m", _("Distance up the face to the point nearest the centre"))
        cuts_face = "m^2 + R^2 > x_c^2 + y_c^2 and (m > 0 and m*sin(beta) < H)"
        if not (has_toe or has_crest or sheet.holds(cuts_face)):
            raise missed
    if at_toe or has_toe:
        _point(sheet, "A", "x_c - sqrt(R^2 - y_c^2)" if has_toe else "0 m", "0 m")
    else:
        _point(sheet, "A", f"(m - {root})*cos(beta)", f"(m - {root})*sin(beta)")
    if has_crest:
        _point(sheet, "B", "x_c + sqrt(R^2 - (y_c - H)^2)", "H")
    else:
        _point(sheet, "B", f"(m + {root})*cos(beta)", f"(m + {root})*sin(beta)")
    if is_given and sheet.holds("y_B > y_c"):
        raise missed
    sheet.step("L_c = sqrt((x_B - x_A)^2 + (y_B - y_A)^2)", "m", _("Length of the chord"))
    sheet.step("omega = asin((y_B - y_A)/L_c)", "deg", _("Inclination of the chord"))
    sheet.step("alpha = asin(L_c/(2*R))", "rad", _("Half the angle at the centre"))
    sheet.step("L_a = 2*R*alpha/(1 rad)", "m", _("Length of the arc"))
    _weigh(sheet, has_toe=has_toe, has_crest=has_crest)


def _point(sheet: Sheet, name: str, x: str, y: str) -> None:
    place = _EXIT if name == "A" else _ENTRY
    sheet.step(f"x_{name} = {x}", "m", joined(place, ": ", _("distance behind the toe")))
    sheet.step(f"y_{name} = {y}", "m", joined(place, ": ", _("height above the toe")))


def _segment(half: str) -> str:
    return f"R^2*({half}/(1 rad) - sin({half})*cos({half}))"


def _weigh(sheet: Sheet, *, has_toe: bool, has_crest: bool) -> None:
    rows = [Row("segment", _("Segment under the chord"), {"A": _segment("alpha"), "e": "L_c^3*sin(omega)/(12*A)"})]
    if has_crest:
        arm = "(b + x_B)/3 - x_c" if has_toe else "(x_A + b + x_B)/3 - x_c"
        rows.append(Row("crest", _("Triangle at the crest"), {"A": "(x_B - b)*(H - y_A)/2", "e": arm}))
    if has_toe:
        rows.append(Row("toe", _("Triangle of air at the toe"), {"A": "x_A*y_B/2", "e": "(x_A + x_B)/3 - x_c"}))
    columns = [
        Column("A", "m^2", _("Area")),
        Column("e", "m", _("Distance behind the centre")),
        Column("G", "kN/m", _("Weight"), "gamma*A", Total("W", _("Weight of the sliding mass"))),
        Column("M", "kN*m/m", _("Moment"), "G*e", Total("M_W", _("Moment of the weight about the centre"))),
    ]
    sheet.table("parts", _("The sliding mass"), columns, rows)
    sheet.step("x_W = M_W/W", "m", _("Distance of the weight behind the centre"))


def water(sheet: Sheet) -> None:
    """The pore pressure is a share of the overburden. Its horizontal part comes only from the soil under the face."""
    for number, x, place in ((1, "max(x_A, 0)", _("Foot of the face")), (2, "min(x_B, b)", _("Top of the face"))):
        sheet.step(f"x_{number} = {x}", "m", joined(place, ": ", _("distance behind the toe")))
        sheet.step(f"y_{number} = y_c - sqrt(R^2 - (x_{number} - x_c)^2)", "m", _("Level of the arc there"))
    sheet.step(
        "alpha_f = asin(sqrt((x_2 - x_1)^2 + (y_2 - y_1)^2)/(2*R))",
        "rad",
        _("Half the angle of the arc under the face"),
    )
    area = f"(y_A - y_1 + y_B - y_2)*(x_2 - x_1)/2 + {_segment('alpha_f')}"
    sheet.step(f"A_f = {area}", "m^2", _("Area of the mass under the face"))
    sheet.step("U_x = r_u*gamma*A_f*tan(beta)", "kN/m", _("Water force on the arc, out of the slope"))
    sheet.step("U_y = r_u*W", "kN/m", _("Water force on the arc, upwards"))
