"""Columns and roots as the strength of a uniform soil, and the length that a strip needs against pull-out."""

from calcdoc.engine.formula import Formula
from calcdoc.engine.text import _
from calcdoc.methods.ground_motion import KONUK_2005
from calcdoc.methods.sources import ABOSHI, BROMS, GOUGHNOUR, GRAY

_GRID = {"d": "m", "s": "m"}
_AREA = _("Share of the plan area in columns")

SQUARE_GRID = Formula("A_r = pi*d^2/(4*s^2)", "", _AREA, None, _GRID, ["d <= s"])
TRIANGULAR_GRID = Formula("A_r = pi*d^2/(4*s^2*cos(30 deg))", "", _AREA, None, _GRID, ["d <= s"])

STONE_COHESION = Formula(
    "c_eq = (1 - A_r)*c", "kPa", _("Cohesion of the improved soil"), GOUGHNOUR, {"A_r": "", "c": "kPa"}
)
STONE_WEIGHT = Formula(
    "gamma_eq = (1 - A_r)*gamma + A_r*gamma_s",
    "kN/m^3",
    _("Unit weight of the improved soil"),
    GOUGHNOUR,
    {"A_r": "", "gamma": "kN/m^3", "gamma_s": "kN/m^3"},
)
STRESS_RATIO = Formula(
    "S_r = 1 + (n - 1)*cos(alpha)", "", _("Stress ratio on the slip surface"), GOUGHNOUR, {"n": "", "alpha": "deg"}
)
STONE_FRICTION = Formula(
    "phi_eq = atan(((1 - A_r)*tan(phi) + S_r*A_r*tan(phi_s))/(1 + A_r*(S_r - 1)))",
    "deg",
    _("Friction angle of the improved soil"),
    GOUGHNOUR,
    {"A_r": "", "phi": "deg", "S_r": "", "phi_s": "deg"},
)
COLUMN_STRESS = Formula(
    "sigma_s = gamma_s*z + q*n/(1 + (n - 1)*A_r)",
    "kPa",
    _("Vertical stress in a column"),
    ABOSHI,
    {"gamma_s": "kN/m^3", "z": "m", "q": "kPa", "n": "", "A_r": ""},
)
AVERAGE_STRENGTH = Formula(
    "tau = (1 - A_r)*c + A_r*tau_s*cos(alpha)",
    "kPa",
    _("Average shear strength on the slip surface"),
    ABOSHI,
    {"A_r": "", "c": "kPa", "tau_s": "kPa", "alpha": "deg"},
)

LIME_COHESION = Formula(
    "c_eq = c*(1 - A_r) + S_col*A_r", "kPa", STONE_COHESION.description, BROMS, {"c": "kPa", "A_r": "", "S_col": "kPa"}
)

ROOT_TENSION = Formula(
    "t_R = T_R*a_R", "kPa", _("Tension in the roots, over the area of soil"), GRAY, {"T_R": "MPa", "a_R": ""}
)
ROOT_STRENGTH = Formula(
    "Deltas = t_R*(cos(theta)*tan(phi) + sin(theta))",
    "kPa",
    _("Strength added by the roots"),
    GRAY,
    {"t_R": "kPa", "theta": "deg", "phi": "deg"},
)
USUAL_ROOT_STRENGTH = Formula("Deltas = 1.15*t_R", "kPa", ROOT_STRENGTH.description, GRAY, {"t_R": "kPa"})

STRIP_LOAD = Formula(
    "P = K*gamma*z*S_h*S_v",
    "kN",
    _("Tension in a strip"),
    KONUK_2005,
    {"K": "", "gamma": "kN/m^3", "z": "m", "S_h": "m", "S_v": "m"},
)
PULL_OUT_LENGTH = Formula(
    "L_e = F*K*S_h*S_v/(2*w*tan(delta))",
    "m",
    _("Length needed beyond the active wedge"),
    KONUK_2005,
    {"F": "", "K": "", "S_h": "m", "S_v": "m", "w": "mm", "delta": "deg"},
    ["delta > 0"],
)
