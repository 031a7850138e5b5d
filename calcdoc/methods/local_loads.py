"""Pressure on a rigid wall from a line, strip or point load on level ground. The doubling for a rigid wall is included.

m is the load's distance from the wall over H, but no less than 0.4; n is the depth over H. Each force and height is
the exact integral of its pressure.
"""

from calcdoc.engine.formula import Formula
from calcdoc.engine.text import _
from calcdoc.methods.sources import JARQUIO, NAVFAC

_PRESSURE, _FORCE, _HEIGHT = _("Pressure from the load"), _("Thrust from the load"), _("Height of the load's thrust")

DISTANCE = Formula("m = max(0.4, x/H)", "", _("Distance of the load, over the height"), NAVFAC, {"x": "m", "H": "m"})

LINE_PRESSURE = Formula(
    "p = Q/H*(1.28*m^2*n/(m^2 + n^2)^2)",
    "kPa",
    _PRESSURE,
    NAVFAC,
    {"Q": "kN/m", "H": "m", "m": "", "n": ""},
    ["m >= 0.4"],
)
LINE_FORCE = Formula("P = 0.64*Q/(m^2 + 1)", "kN/m", _FORCE, NAVFAC, {"Q": "kN/m", "m": ""}, ["m >= 0.4"])
LINE_HEIGHT = Formula(
    "y = H*(m^2 + 1)*(1 - m*(atan(1/m)/(1 rad)))", "m", _HEIGHT, None, {"H": "m", "m": ""}, ["m >= 0.4"]
)

# psi is the angle, in plan, between the normal to the wall and the line from the load to the section.
_POINT = {"Q": "kN", "H": "m", "m": "", "psi": "deg"}
_BESIDE = ["m >= 0.4", "abs(1.1*psi) <= 90 deg"]
POINT_PRESSURE = Formula(
    "p = Q/H^2*(1.77*m^2*n^2/(m^2 + n^2)^3)*cos(1.1*psi)^2", "kPa", _PRESSURE, NAVFAC, _POINT | {"n": ""}, _BESIDE
)
POINT_INTEGRAL = Formula(
    "J = (1 - m^2)/(8*(m^2 + 1)^2) + atan(1/m)/((8 rad)*m)",
    "",
    _("Integral of the pressure's shape"),
    None,
    {"m": ""},
    ["m >= 0.4"],
)
POINT_FORCE = Formula(
    "P = 1.77*J*(Q/H)*cos(1.1*psi)^2", "kN/m", _FORCE, NAVFAC, {"J": "", "Q": "kN", "H": "m", "psi": "deg"}, _BESIDE[1:]
)
POINT_HEIGHT = Formula("y = H*(1 - 1/(4*J*(m^2 + 1)^2))", "m", _HEIGHT, None, {"H": "m", "J": "", "m": ""})

# theta_1 and theta_2 are the angles from the vertical to the strip's edges x_1 and x_2, seen from the depth.
_EDGES = {"theta_1": "deg", "theta_2": "deg"}
STRIP_PRESSURE = Formula(
    "p = 2*q/pi*((theta_2 - theta_1)/(1 rad) - sin(theta_2 - theta_1)*cos(theta_1 + theta_2))",
    "kPa",
    _PRESSURE,
    NAVFAC,
    {"q": "kPa", **_EDGES},
)
STRIP_FORCE = Formula(
    "P = q*H*((theta_2 - theta_1)/(90 deg))", "kN/m", _FORCE, JARQUIO, {"q": "kPa", "H": "m", **_EDGES}
)
STRIP_HEIGHT = Formula(
    "y = H/2 - (x_2^2*(90 deg - theta_2) - x_1^2*(90 deg - theta_1) - H*(x_2 - x_1)*1 rad)/(2*H*(theta_2 - theta_1))",
    "m",
    _HEIGHT,
    JARQUIO,
    {"H": "m", "x_1": "m", "x_2": "m", **_EDGES},
    ["x_2 > x_1"],
)
