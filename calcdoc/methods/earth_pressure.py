"""Static earth pressure.

beta is the ground slope, positive when it rises away from the wall. alpha is the back face from the vertical,
positive when the soil rests on it. delta is the wall friction angle.
"""

from calcdoc.engine.formula import Formula
from calcdoc.engine.text import _
from calcdoc.methods.sources import BELL, COULOMB, RANKINE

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
