"""Seismic earth and water pressure on retaining walls (16.12).

psi is the loaded face from the horizontal; 90° is vertical. f_v is the code's (1 ∓ kv), and the same sign
goes into the seismic angle and the thrust. The coefficients do not contain f_v.
"""

from calcdoc.engine.formula import Formula
from calcdoc.engine.text import _
from calcdoc.methods.sources import TBDY2018, equation, table

# For each r, the movement that the wall must be free to make, in mm per unit of SDS.
R_TABLE = table(TBDY2018, "16.7")
MOVEMENT = {1.0: 0, 1.5: 80, 2.0: 120}

K_H = Formula(
    "k_h = 0.4*S_DS/r",
    "",
    _("Horizontal seismic coefficient"),
    equation(TBDY2018, "16.22"),
    {"S_DS": "", "r": ""},
    ["S_DS >= 0", "1 <= r <= 2"],
)
K_V = Formula("k_v = 0.5*k_h", "", _("Vertical seismic coefficient"), equation(TBDY2018, "16.22"), {"k_h": ""})

_ANGLE = equation(TBDY2018, "16.26")
THETA = Formula("theta = atan(k_h/f_v)", "deg", _("Seismic angle"), _ANGLE, {"k_h": "", "f_v": ""}, ["f_v > 0"])
# gamma is the saturated unit weight in impervious soil, and the natural one in pervious soil.
THETA_SUBMERGED = Formula(
    "theta = atan(gamma/gamma'*(k_h/f_v))",
    "deg",
    _("Seismic angle under water"),
    _ANGLE,
    {"gamma": "kN/m^3", "gamma'": "kN/m^3", "k_h": "", "f_v": ""},
    ["f_v > 0", "gamma' > 0"],
)

_ANGLES = dict.fromkeys(("psi", "phi", "theta", "delta", "beta"), "deg")
ACTIVE_TERM = Formula(
    "A = sin(psi + phi - theta)^2/(cos(theta)*sin(psi)^2*sin(psi - theta - delta))",
    "",
    _("Leading term of the total active coefficient"),
    equation(TBDY2018, "16.24"),
    {name: _ANGLES[name] for name in ("psi", "phi", "theta", "delta")},
    ["theta + delta < psi"],
)
ACTIVE = Formula(
    "K_at = A/(1 + sqrt(sin(phi + delta)*sin(phi - beta - theta)/(sin(psi - theta - delta)*sin(psi + beta))))^2"
    " if beta <= phi - theta else A",
    "",
    _("Total active coefficient, static plus dynamic"),
    equation(TBDY2018, "16.24"),
    {"A": "", **_ANGLES},
    ["beta <= phi", "theta + delta < psi", "psi + beta < 180 deg"],
)
ACTIVE_STATIC = Formula(
    "K_as = sin(psi + phi)^2/(sin(psi)^2*sin(psi - delta)"
    "*(1 + sqrt(sin(phi + delta)*sin(phi - beta)/(sin(psi - delta)*sin(psi + beta))))^2)",
    "",
    _("Static part of the active coefficient"),
    TBDY2018.at("16.12.2.7"),
    {name: _ANGLES[name] for name in ("psi", "phi", "delta", "beta")},
    ["beta <= phi", "delta < psi", "psi + beta < 180 deg"],
)
# Eq. 16.25 with psi = 90° and level ground. For other psi the printed numerator is unsafe.
PASSIVE_LEVEL = Formula(
    "K_pt = cos(phi - theta)^2/(cos(theta)^2*(1 - sqrt(sin(phi)*sin(phi - theta)/cos(theta)))^2)",
    "",
    _("Total passive coefficient, for a vertical face and level ground"),
    equation(TBDY2018, "16.25"),
    {"phi": "deg", "theta": "deg"},
    ["theta <= phi"],
)

_PASSIVE = (
    "/(cos(theta)*sin(psi)^2*sin(psi + theta)"
    "*(1 - sqrt(sin(phi)*sin(phi + beta - theta)/(sin(psi + theta)*sin(psi + beta))))^2)"
)
PASSIVE_AS_PRINTED = Formula(
    f"K_pt = sin(psi + phi - theta)^2{_PASSIVE}",
    "",
    _("Total passive coefficient, as the code prints it"),
    equation(TBDY2018, "16.25"),
    {name: _ANGLES[name] for name in ("psi", "phi", "theta", "beta")},
    ["theta <= phi + beta", "sin(phi)*sin(phi + beta - theta) < sin(psi + theta)*sin(psi + beta)"],
)

# The code's thrust is K·f_v·(½γ*H² + qH). Its Kad times that area would not add up to it, so the increment is this.
INCREMENT = Formula(
    "DeltaK = K_at*f_v - K_as",
    "",
    _("Coefficient of the total thrust, less its static part"),
    equation(TBDY2018, "16.23"),
    {"K_at": "", "f_v": "", "K_as": ""},
)

# Rigid basement walls (16.11). m is 0.2 or 0.3, by Table 16.6.
BASEMENT_STATIC = Formula(
    "p = m*(gamma*H + q)",
    "kPa",
    _("Uniform static pressure"),
    table(TBDY2018, "16.6"),
    {"m": "", "gamma": "kN/m^3", "H": "m", "q": "kPa"},
)
BASEMENT_SEISMIC = Formula(
    "Deltap = 0.4*S_DS*gamma*H",
    "kPa",
    _("Uniform seismic pressure"),
    equation(TBDY2018, "16.18"),
    {"S_DS": "", "gamma": "kN/m^3", "H": "m"},
)
HYDRODYNAMIC_FORCE = Formula(
    "DeltaP_w = 7/12*(0.4*S_DS)*gamma_w*h_w^2",
    "kN/m",
    _("Hydrodynamic force"),
    equation(TBDY2018, "16.20"),
    {"S_DS": "", "gamma_w": "kN/m^3", "h_w": "m"},
    ["h_w >= 0"],
)
