"""An infinite slope: dry, with seepage along it, or shaken."""

from __future__ import annotations

import math
from functools import partial

from calcdoc.calculations.slope_closed_form import situations
from calcdoc.calculations.slope_closed_form.shapes import angle, place_figure, soil_label
from calcdoc.engine.figure import Area, Arrow, Dimension, Line, Mark, Point, Shape
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Maths, _
from calcdoc.methods import slope_closed_forms as formulas
from calcdoc.methods.sources import TAYLOR

_NORMAL, _SHEAR = _("Normal stress on the slip plane"), _("Shear stress on the slip plane")


def write(sheet: Sheet) -> None:
    place_figure(sheet, _("Infinite slope, and the weight of one column of soil"), partial(_shapes, sheet))
    sheet.assume(_("The slip plane is parallel to the ground, and so long that its ends do not matter."), cite=TAYLOR)
    sheet.heading(_("Stresses at the slip plane"))
    if "h_w" in sheet:
        sheet.assume(_("Water seeps parallel to the ground."))
        sheet.step("sigma_v = gamma*(h - h_w) + gamma_sat*h_w", "kPa", _("Total vertical stress"))
        sheet.apply(formulas.SEEPAGE_PRESSURE)
    else:
        sheet.step("sigma_v = gamma*h", "kPa", _("Total vertical stress"))
        sheet.step("u = r_u*sigma_v" if "r_u" in sheet else "u = 0 kPa", "kPa", _("Pore pressure"))
    static = situations.static(sheet)
    sigma = static.step("sigma = sigma_v*cos(beta)^2", "kPa", _NORMAL)
    tau = static.step("tau = sigma_v*sin(beta)*cos(beta)", "kPa", _SHEAR)
    situations.conclude(static, static.apply(formulas.INFINITE_SLOPE))
    situations.seismic(sheet, _shaken)
    situations.yielding(sheet)
    sheet.apply(formulas.INFINITE_YIELD, name="ky", sigma=sigma, tau=tau)


def _shaken(scope: Sheet, vertical: str) -> Value:
    scope.step(f"sigma = sigma_v*cos(beta)*({vertical}*cos(beta) - k_h*sin(beta))", "kPa", _NORMAL)
    scope.step(f"tau = sigma_v*cos(beta)*({vertical}*sin(beta) + k_h*cos(beta))", "kPa", _SHEAR)
    situations.warn_of_tension(scope, "sigma < u")
    return scope.apply(formulas.INFINITE_SLOPE)


def _shapes(sheet: Sheet) -> list[Shape]:
    h, beta = sheet["h"].value, sheet["beta"].to("rad")
    span = 5.5 * h * math.cos(beta)

    def at(share: float, height: float) -> Point:
        """A share of the way up the slope, and a height above the slip plane."""
        return share * span, share * span * math.tan(beta) + height

    shapes: list[Shape] = [
        Area((at(0, 0), at(1, 0), at(1, h), at(0, h)), "soil", "none"),
        Area((at(0, 0), at(1, 0), at(1, -0.3 * h), at(0, -0.3 * h)), "ground", "none"),
        Area((at(0.38, 0), at(0.58, 0), at(0.58, h), at(0.38, h)), "other-soil", "thin"),
        Line((at(0, h), at(1, h))),
        Line((at(0, 0), at(1, 0)), "heavy"),
        Dimension(at(0, 0), at(0, h), sheet["h"].stated, "left"),
        Arrow(at(0.48, 0.5 * h), (0, -1), (Maths("W"),), 14.0),
        *angle(at(0, -0.3 * h), beta, 0.3 * span, sheet["beta"]),
        soil_label(sheet, at(0.75, -0.9 * h - 0.2 * span * math.tan(beta))),
    ]
    if "k_h" in sheet:
        shapes.append(Arrow(at(0.48, 0.5 * h), (-1, 0), (Maths("k_h*W"),), 9.0, leaves=True))
    if "h_w" in sheet:
        water = sheet["h_w"]
        shapes += [Line((at(0, water.value), at(1, water.value)), "water"), Mark(at(0.8, water.value), "water")]
        shapes.append(Dimension(at(1, 0), at(1, water.value), water.stated, "right"))
    return shapes
