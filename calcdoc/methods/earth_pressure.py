"""Static earth pressure.

beta is the ground slope, positive when it rises away from the wall. alpha is the back face from the vertical,
positive when the soil rests on it. delta is the wall friction angle.
"""

from calcdoc.engine.formula import Formula
from calcdoc.engine.text import _
from calcdoc.methods.sources import (
    BELL,
    BROOKER_IRELAND,
    COULOMB,
    EN1997,
    JAKY,
    MASSARSCH,
    MAYNE_KULHAWY,
    RANKINE,
    TERZAGHI,
    annex,
)

_LEVEL = {"phi": "deg"}
_SLOPING = {"phi": "deg", "beta": "deg"}
_WEDGE = {"phi": "deg", "delta": "deg", "alpha": "deg", "beta": "deg"}
_FRICTION = "0 deg <= phi < 90 deg"

RANKINE_ACTIVE_LEVEL = Formula(
    "K_a = tan(45 deg - phi/2)^2", "", _("Active pressure coefficient"), RANKINE, _LEVEL, [_FRICTION]
)
RANKINE_PASSIVE_LEVEL = Formula(
    "K_p = tan(45 deg + phi/2)^2", "", _("Passive pressure coefficient"), RANKINE, _LEVEL, [_FRICTION]
)

# On a vertical plane, with the thrust parallel to the ground.
RANKINE_ACTIVE = Formula(
    "K_a = cos(beta)*((cos(beta) - sqrt(cos(beta)^2 - cos(phi)^2))/(cos(beta) + sqrt(cos(beta)^2 - cos(phi)^2)))",
    "",
    _("Active pressure coefficient"),
    RANKINE,
    _SLOPING,
    [_FRICTION, "abs(beta) <= phi"],
)
# It falls with the slope whichever way the ground goes, so it is not for ground that rises.
RANKINE_PASSIVE = Formula(
    "K_p = cos(beta)*((cos(beta) + sqrt(cos(beta)^2 - cos(phi)^2))/(cos(beta) - sqrt(cos(beta)^2 - cos(phi)^2)))",
    "",
    _("Passive pressure coefficient"),
    RANKINE,
    _SLOPING,
    [_FRICTION, "abs(beta) <= phi"],
)

COULOMB_ACTIVE = Formula(
    "K_a = cos(phi - alpha)^2/(cos(alpha)^2*cos(alpha + delta)"
    "*(1 + sqrt(sin(phi + delta)*sin(phi - beta)/(cos(alpha + delta)*cos(alpha - beta))))^2)",
    "",
    _("Active pressure coefficient"),
    COULOMB,
    _WEDGE,
    [
        _FRICTION,
        "abs(beta) <= phi",
        "0 deg <= delta <= phi",
        "phi - 90 deg < alpha < 90 deg - delta",
        "abs(alpha - beta) < 90 deg",
    ],
)
COULOMB_PASSIVE = Formula(
    "K_p = cos(phi + alpha)^2/(cos(alpha)^2*cos(alpha - delta)"
    "*(1 - sqrt(sin(phi + delta)*sin(phi + beta)/(cos(alpha - delta)*cos(alpha - beta))))^2)",
    "",
    _("Passive pressure coefficient"),
    COULOMB,
    _WEDGE,
    [
        _FRICTION,
        "abs(beta) <= phi",
        "0 deg <= delta <= phi",
        "delta - 90 deg < alpha < 90 deg - phi",
        "sin(phi + delta)*sin(phi + beta) < cos(alpha - delta)*cos(alpha - beta)",
    ],
)

# Exact for a smooth vertical back and level ground. A negative value is tension, which never acts on a wall.
COHESIVE_ACTIVE_PRESSURE = Formula(
    "p_a = K_a*(sigma_v + q) - 2*c*sqrt(K_a)",
    "kPa",
    _("Active pressure in cohesive soil"),
    BELL,
    {"K_a": "", "sigma_v": "kPa", "q": "kPa", "c": "kPa"},
    ["c >= 0"],
)
PASSIVE_FORCE = Formula(
    "P_p = 1/2*K_p*gamma*D^2 + 2*c*D*sqrt(K_p)",
    "kN/m",
    _("Passive resistance"),
    BELL,
    {"K_p": "", "gamma": "kN/m^3", "D": "m", "c": "kPa"},
    ["D >= 0", "c >= 0"],
)
HYDROSTATIC_FORCE = Formula(
    "P_w = 1/2*gamma_w*h_w^2", "kN/m", _("Water thrust"), None, {"gamma_w": "kN/m^3", "h_w": "m"}, ["h_w >= 0"]
)
COHESIVE_PASSIVE_PRESSURE = Formula(
    "p_p = K_p*(sigma_v + q) + 2*c*sqrt(K_p)",
    "kPa",
    _("Passive pressure in cohesive soil"),
    BELL,
    {"K_p": "", "sigma_v": "kPa", "q": "kPa", "c": "kPa"},
    ["c >= 0"],
)

# Neither height has any margin of safety.
_CUT = {"c": "kPa", "gamma": "kN/m^3", "phi": "deg", "q": "kPa"}
UNSUPPORTED_HEIGHT = Formula(
    "H_c = max(0 m, 4*c/(gamma*tan(45 deg - phi/2)) - 2*q/gamma)",
    "m",
    _("Height of a vertical cut that just stands"),
    BELL,
    _CUT,
)
UNSUPPORTED_HEIGHT_CRACKED = Formula(
    "H'_c = 2/3*H_c", "m", _("The same height, once the cut has cracked"), TERZAGHI, {"H_c": "m"}
)

# What the surcharge is multiplied by on an inclined back under sloping ground.
SURCHARGE_ON_PLAN = Formula(
    "q_e = q*(cos(alpha)*cos(beta)/cos(alpha - beta))",
    "kPa",
    _("Surcharge, as it loads the wedge"),
    COULOMB,
    {"q": "kPa", "alpha": "deg", "beta": "deg"},
    ["abs(alpha - beta) < 90 deg"],
)

_AT_REST = _("Coefficient of pressure at rest")
AT_REST = Formula("K_0 = 1 - sin(phi)", "", _AT_REST, JAKY, _LEVEL, [_FRICTION])
AT_REST_CLAY = Formula("K_0 = 0.95 - sin(phi)", "", _AT_REST, BROOKER_IRELAND, _LEVEL, ["0 deg <= phi <= 45 deg"])
AT_REST_PLASTICITY = Formula("K_0 = 0.44 + 0.42*(PI/100)", "", _AT_REST, MASSARSCH, {"PI": ""}, ["PI >= 0"])
AT_REST_OVERCONSOLIDATED = Formula(
    "K_0 = min((1 - sin(phi))*OCR^sin(phi), tan(45 deg + phi/2)^2)",
    "",
    _AT_REST,
    MAYNE_KULHAWY,
    {"phi": "deg", "OCR": ""},
    [_FRICTION, "OCR >= 1"],
)

# Curved slip surfaces behind a vertical wall. phi and delta are negative for active pressure.
_ANNEX_C = annex(EN1997, "C.2")
CURVED_AT_SURFACE = Formula(
    "m_t = (acos(-sin(beta)/sin(phi)) - phi - beta)/2",
    "deg",
    _("Angle of the slip line at the ground surface"),
    _ANNEX_C,
    _SLOPING,
    ["abs(phi) > 0", "abs(beta) <= abs(phi)"],
)
CURVED_AT_WALL = Formula(
    "m_w = (acos(sin(delta)/sin(phi)) - phi - delta)/2",
    "deg",
    _("Angle of the slip line at the wall"),
    _ANNEX_C,
    {"phi": "deg", "delta": "deg"},
    ["abs(phi) > 0", "abs(delta) <= abs(phi)"],
)
CURVED_ROTATION = Formula(
    "nu = m_t + beta - m_w",
    "rad",
    _("Rotation of the slip line"),
    _ANNEX_C,
    dict.fromkeys(("m_t", "beta", "m_w"), "deg"),
)
CURVED_NORMAL = Formula(
    "K_gamma = (1 + sin(phi)*sin(2*m_w + phi))/(1 - sin(phi)*sin(2*m_t + "
    "phi))*exp(2*(nu/(1 rad))*tan(phi))*cos(beta)^2",
    "",
    _("Coefficient of the pressure normal to the wall"),
    _ANNEX_C,
    {"phi": "deg", "m_w": "deg", "m_t": "deg", "nu": "rad", "beta": "deg"},
)
