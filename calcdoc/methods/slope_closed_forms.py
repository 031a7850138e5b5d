"""Slopes whose factor of safety has a closed form: a mass on a plane, and a circle in uniform soil.

k_h acts out of the slope, and k_v upwards. The ground of a simple slope rises at beta through the height H.
"""

from calcdoc.engine.formula import Formula
from calcdoc.engine.text import _
from calcdoc.methods.sources import CULMANN, FELLENIUS, TAYLOR

_SAFETY = _("Factor of safety")
_YIELD = _("Yield coefficient")
_SLOPE = {"H": "m", "beta": "deg"}

INFINITE_SLOPE = Formula(
    "F = (c + (sigma - u)*tan(phi))/tau",
    "",
    _SAFETY,
    TAYLOR,
    {"c": "kPa", "sigma": "kPa", "u": "kPa", "phi": "deg", "tau": "kPa"},
    ["tau > 0"],
)
INFINITE_YIELD = Formula(
    "k_y = (c + (sigma - u)*tan(phi) - tau)/(sigma + tau*tan(phi))", "", _YIELD, None, INFINITE_SLOPE.takes
)

_CUTS = ["i < theta <= beta"]
PLANE_LENGTH = Formula(
    "L = H*sin(beta - i)/(sin(beta)*sin(theta - i))",
    "m",
    _("Length of the slip plane"),
    CULMANN,
    {**_SLOPE, "i": "deg", "theta": "deg"},
    _CUTS,
)
WEDGE_WEIGHT = Formula(
    "W = gamma*H*L*sin(beta - theta)/(2*sin(beta))",
    "kN/m",
    _("Weight of the wedge"),
    CULMANN,
    {"gamma": "kN/m^3", **_SLOPE, "L": "m", "theta": "deg"},
    ["theta <= beta"],
)
WEDGE = Formula(
    "F = (c*L + N*tan(phi))/T",
    "",
    _SAFETY,
    CULMANN,
    {"c": "kPa", "L": "m", "N": "kN/m", "phi": "deg", "T": "kN/m"},
    ["T > 0"],
)
WEDGE_YIELD = Formula("k_y = (c*L + N*tan(phi) - T)/(N + T*tan(phi))", "", _YIELD, None, WEDGE.takes)
CRITICAL_HEIGHT = Formula(
    "H_crit = 4*c*sin(beta)*cos(phi)/(gamma*(1 - cos(beta - phi)))",
    "m",
    _("Height at which a plane through the toe fails"),
    CULMANN,
    {"c": "kPa", "beta": "deg", "phi": "deg", "gamma": "kN/m^3"},
    ["beta > phi"],
)

UNDRAINED_CIRCLE = Formula(
    "F = c*L_a*R/(W*x_W)",
    "",
    _SAFETY,
    FELLENIUS,
    {"c": "kPa", "L_a": "m", "R": "m", "W": "kN/m", "x_W": "m"},
    ["x_W > 0"],
)
COHESION_ARM = Formula(
    "R_c = R*L_a/L_c", "m", _("Distance of the cohesion from the centre"), TAYLOR, {"R": "m", "L_a": "m", "L_c": "m"}
)
