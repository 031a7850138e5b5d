"""Slopes whose factor of safety has a closed form: a mass on a plane, and a circle in uniform soil.

k_h acts out of the slope, and k_v upwards. The ground of a simple slope rises at beta through the height H.
"""

from calcdoc.engine.formula import Formula
from calcdoc.engine.text import _
from calcdoc.methods.sources import ABRAMSON, CULMANN, TAYLOR, restated

FELLENIUS_1918 = restated("Fellenius 1918", "Fellenius (1918)")
TAYLOR_1937 = restated("Taylor 1937", "Taylor (1937)")

_SAFETY = _("Factor of safety")
_YIELD = _("Yield coefficient")
_SLOPE = {"H": "m", "beta": "deg"}

MOBILISED_FRICTION = Formula(
    "phi_m = atan(tan(phi)/F)", "deg", _("Mobilised friction angle"), None, {"phi": "deg", "F": ""}, ["F > 0"]
)

SEEPAGE_PRESSURE = Formula(
    "u = gamma_w*h_w*cos(beta)^2", "kPa", _("Pore pressure"), TAYLOR, {"gamma_w": "kN/m^3", "h_w": "m", "beta": "deg"}
)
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
# The root of c/c_m = tan(phi)/tan(phi_m) on Culmann's plane. beta_E is the angle of the face to the plane that is
# square to the body force: beta itself, with no earthquake.
CULMANN_TERM = Formula(
    "a = 4*c*sin(beta)/(gamma*H) + tan(phi)*sin(beta_E)",
    "",
    _("Auxiliary term"),
    None,
    {"c": "kPa", **_SLOPE, "gamma": "kN/m^3", "phi": "deg", "beta_E": "deg"},
)
CULMANN_SAFETY = Formula(
    "F_min = (a*cos(beta_E) + sqrt(a^2 - (tan(phi)*sin(beta_E))^2))/sin(beta_E)^2",
    "",
    _("Least factor of safety of any plane"),
    None,
    {"a": "", "beta_E": "deg", "phi": "deg"},
)
CRITICAL_PLANE = Formula(
    "theta = (beta + phi_m)/2", "deg", _("Angle of the critical plane"), CULMANN, {"beta": "deg", "phi_m": "deg"}
)
CRITICAL_HEIGHT = Formula(
    "H_crit = 4*c*sin(beta)*cos(phi)/(gamma*(1 - cos(beta - phi)))",
    "m",
    _("Height at which a plane through the toe fails"),
    CULMANN,
    {"c": "kPa", "beta": "deg", "phi": "deg", "gamma": "kN/m^3"},
    ["beta > phi"],
)

THREE_BLOCKS = Formula(
    "F = (P_p + S)/P_a", "", _SAFETY, ABRAMSON, dict.fromkeys(("P_p", "S", "P_a"), "kN/m"), ["P_a > 0"]
)

UNDRAINED_CIRCLE = Formula(
    "F = c*L_a*R/(W*x_W)",
    "",
    _SAFETY,
    FELLENIUS_1918,
    {"c": "kPa", "L_a": "m", "R": "m", "W": "kN/m", "x_W": "m"},
    ["x_W > 0"],
)
COHESION_ARM = Formula(
    "R_c = R*L_a/L_c",
    "m",
    _("Distance of the cohesion from the centre"),
    TAYLOR_1937,
    {"R": "m", "L_a": "m", "L_c": "m"},
)
FRICTION_RADIUS = Formula(
    "R_f = R*sin(phi_m)", "m", _("Radius of the friction circle"), TAYLOR_1937, {"R": "m", "phi_m": "deg"}
)
STABILITY_NUMBER = Formula(
    "N_s = c/(F*gamma*H)", "", _("Stability number"), TAYLOR, {"c": "kPa", "F": "", "gamma": "kN/m^3", "H": "m"}
)
