"""The bars and links of a solid round pile in bending and shear."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial

from calcdoc.calculations import trials
from calcdoc.calculations.declaring import declare, setting
from calcdoc.calculations.kinds import Misfits
from calcdoc.calculations.slope_closed_form.shapes import arc
from calcdoc.calculations.stabilisation.inputs import PileSection
from calcdoc.engine.figure import Area, Dimension, Label, Line, Panel, Shape
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Amount, _, joined
from calcdoc.methods import ts500
from calcdoc.methods.sources import TS500
from calcdoc.methods.stabilisation import pile_section as formulas

_OPERANDS = ("D", "r_s", "k_1", "f_yd")
# Depths of the neutral axis over the diameter. At a half, the bars balance each other and the steel is infinite.
_SHALLOWEST, _DEEPEST = 1e-3, 0.4999


def write(sheet: Sheet, inputs: PileSection) -> None:
    declare(sheet, inputs, "pile_section", _("Pile"))
    sheet.figure("section", _("Section of the pile"), partial(_draw, sheet), height=55)
    _materials(sheet, inputs)
    sheet.assume(
        _(
            "The pile has no axial force. Its bars act as a thin ring, and the concrete crushes at a strain of 0.003. "
            "In shear it is a web 0.9 diameters wide, down to the centre of the bars in the tension half, and round "
            "links give π/4 of their area. Crack widths and laps are not checked."
        )
    )
    _bending(sheet)
    _shear(sheet)


def _materials(sheet: Sheet, inputs: PileSection) -> None:
    words = _("The concrete is {grade}, cast in place, and is designed to TS 500:2000.", grade=inputs.concrete)
    sheet.assume(words, setting=setting(sheet, inputs, "pile_section.concrete"), cite=TS500)
    words = _("The bars and links are of {steel}.", steel=inputs.steel)
    sheet.assume(words, setting=setting(sheet, inputs, "pile_section.steel"))
    sheet.heading(_("Materials"))
    for symbol, grade, strengths in (("f_ck", inputs.concrete, ts500.CONCRETES), ("f_yk", inputs.steel, ts500.STEELS)):
        description = _("Characteristic strength of {material}", material=grade)
        sheet.step(f"{symbol} = {strengths[grade]} MPa", "MPa", description)
    for formula in (ts500.F_CD, ts500.F_CTD, ts500.F_YD, ts500.K_1):
        sheet.apply(formula)


def _bending(sheet: Sheet) -> None:
    sheet.heading(_("Bending"))
    sheet.step("M_d = gamma_F*M", "kN*m", _("Design moment"))
    sheet.step("A_c = pi*D^2/4", "m^2", _("Area of the section"))
    sheet.step("r_s = D/2 - c_c - phi_l/2", "m", _("Radius of the ring of bars"))
    wanted = sheet.apply(formulas.RELATIVE_MOMENT).value
    needed = _balance(sheet, lambda trial: trial["m_c"].value + _steel(trial) * trial["m_s"].value - wanted)
    omega = sheet.searched("omega_req", _steel(needed), "", _("Mechanical steel ratio that the moment needs"), digits=5)
    sheet.apply(formulas.STEEL_RATIO, "rho_req", _("Steel ratio that the moment needs"), omega=omega)
    sheet.step("A_req = max(rho_req, rho_min)*A_c", "mm^2", _("Steel needed"))
    sheet.step("n = max(ceil(A_req/(pi*phi_l^2/4)), 8)", "", _("Number of bars"))
    sheet.step("A_s = n*pi*phi_l^2/4", "mm^2", _("Steel provided"))
    provided = sheet.step("omega = A_s*f_yd/(0.85*f_cd*A_c)", "", _("Mechanical steel ratio")).value
    found = _balance(sheet, lambda trial: _steel(trial) - provided)
    sheet.searched("x", found["x"].value, "m", _("Depth of the neutral axis at which the forces balance"))
    _stresses(sheet)
    sheet.step("r = -omega*n_s/n_c", "", _("Net tension in the bars over the force in the concrete, which is 1"))
    sheet.step("M_r = (m_c + omega*m_s)*0.85*f_cd*A_c*D", "kN*m", _("Moment resistance"), cite=ts500.STRESS_BLOCK)
    sheet.check("M_d <= M_r", _("Bending of the pile"), name="bending")
    sheet.check("A_s/A_c <= rho_max", _("Maximum steel ratio"), name="steel_ratio")
    sheet.step("s_l = 2*r_s*sin(180 deg/n) - phi_l", "mm", _("Clear gap between the bars"))
    sheet.check("s_l >= max(1.5*phi_l, 40 mm)", _("Room between the bars"), name="bar_spacing")


def _steel(trial: Sheet) -> float:
    """The mechanical ratio that balances the concrete."""
    return -trial["n_c"].value / trial["n_s"].value


def _balance(sheet: Sheet, residual: Callable[[Sheet], float]) -> Sheet:
    """The trial whose neutral axis leaves no residual, or the shallowest if that is already more than enough."""

    def at(share: float) -> Sheet:
        trial = trials.trial(sheet, _OPERANDS, "x", share * sheet["D"].value, "m")
        _stresses(trial)
        return trial

    if residual(shallowest := at(_SHALLOWEST)) >= 0:
        return shallowest
    if (share := trials.root(lambda each: residual(at(each)), _SHALLOWEST, _DEEPEST)) is None:
        raise Misfits((("pile_section", "moment"), _("No amount of steel lets this section carry the moment.")))
    return at(share)


def _stresses(sheet: Sheet) -> None:
    """Forces are over the crushing force of the section, or the yield force of the ring; moments are over D too."""
    sheet.step("theta = acos(1 - 2*k_1*x/D)", "rad", _("Half the angle of the stress block"))
    sheet.step("n_c = (theta/(1 rad) - sin(theta)*cos(theta))/pi", "", _("Relative force in the concrete"))
    sheet.step("m_c = sin(theta)^3/(3*pi)", "", _("Relative moment of the concrete"))
    sheet.step("y = D/2 - x", "m", _("Height of the neutral axis above the centre"))
    sheet.step("e = x*f_yd/(600 MPa)", "m", _("Distance from that axis at which a bar yields"))
    sheet.step("psi_1 = acos(min((y + e)/r_s, 1))", "rad", _("Angle up to which the ring yields in compression"))
    sheet.step("psi_2 = acos(max(min((y - e)/r_s, 1), -1))", "rad", _("Angle from which it yields in tension"))
    term = _("Auxiliary term")
    sheet.step("a_1 = (psi_2 - psi_1)/(1 rad)", "", term)
    sheet.step("a_2 = sin(psi_2) - sin(psi_1)", "", term)
    sheet.step("a_3 = a_1/2 + (sin(2*psi_2) - sin(2*psi_1))/4", "", term)
    sheet.step("n_s = (psi_1 + psi_2)/(180 deg) - 1 + (r_s*a_2 - y*a_1)/(pi*e)", "", _("Relative force in the bars"))
    sheet.step("m_s = r_s/(pi*D)*(sin(psi_1) + sin(psi_2) + (r_s*a_3 - y*a_2)/e)", "", _("Relative moment of the bars"))


def _shear(sheet: Sheet) -> None:
    sheet.heading(_("Shear"))
    sheet.step("V_d = gamma_F*V", "kN", _("Design shear"))
    sheet.step("b_w = 0.9*D", "m", _("Width of the web"))
    sheet.step("d = D/2 + 2*r_s/pi", "m", _("Effective depth"))
    sheet.step("A_sw = 2*(pi/4)*(pi*phi_w^2/4)", "mm^2", _("Area of one link that acts in shear"))
    for formula in (formulas.CRACKING_SHEAR, formulas.CONCRETE_SHEAR, formulas.CRUSHING_SHEAR, formulas.LEAST_LINKS):
        sheet.apply(formula)
    limits = "s_A, d/4" if sheet.holds("V_d > 3*V_cr") else "s_A, d/2"
    limits += f", {sheet.apply(formulas.LINK_SPACING).symbol}" if sheet.holds("V_d > V_c") else ""
    sheet.step(f"s = max(floor(min({limits})/(10 mm))*(10 mm), 60 mm)", "mm", _("Spacing of the links"))
    sheet.step("V_r = min(V_c + A_sw*f_yd*d/s, V_max)", "kN", _("Shear resistance"), cite=ts500.SHEAR)
    sheet.check("V_d <= V_r", _("Shear in the pile"), name="shear")
    sheet.check("s <= s_A", _("Minimum area of links"), name="links")


def _draw(sheet: Sheet) -> list[Panel]:
    R, r_s, bar, count = sheet["D"].value / 2, sheet["r_s"].value, sheet["phi_l"].to("m"), int(sheet["n"].value)
    centres = arc((0.0, 0.0), r_s, 0, 2 * math.pi, min(count, 200))[1:]
    link = r_s + bar / 2 + sheet["phi_w"].to("m") / 2
    bars = joined(Amount(sheet["n"].printed), "Ø", Amount(sheet["phi_l"].printed))
    links = joined("Ø", Amount(sheet["phi_w"].printed), "/", Amount(sheet["s"].printed))
    shapes: list[Shape] = [
        Area(arc((0.0, 0.0), R, 0, 2 * math.pi, 72), "concrete"),
        Line(arc((0.0, 0.0), link, 0, 2 * math.pi, 72), "thin"),
        *(Line(arc(centre, bar / 2, 0, 2 * math.pi, 10), "solid") for centre in centres),
        Dimension((-R, -R), (R, -R), sheet["D"].stated, "below"),
        Label((0.0, 0.0), (bars, links), "centre"),
    ]
    return [Panel(tuple(shapes))]
