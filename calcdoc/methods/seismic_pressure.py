"""Seismic earth pressure by theory. Angles are as in `earth_pressure`; theta is the seismic angle.

f_v is 1 ± kv. The same sign goes into theta and into the thrust, and the coefficients do not contain it.
"""

from calcdoc.engine.formula import Formula
from calcdoc.engine.text import _
from calcdoc.methods.sources import MONONOBE_OKABE, SEED_WHITMAN, STEEDMAN_ZENG, WOOD

_ANGLES = dict.fromkeys(("phi", "delta", "alpha", "beta", "theta"), "deg")
_ACTIVE = _("Seismic active coefficient")
ACTIVE_WITHOUT_ROOT = "cos(phi - theta - alpha)^2/(cos(theta)*cos(alpha)^2*cos(delta + alpha + theta)"
ACTIVE_ROOT = "*(1 + sqrt(sin(phi + delta)*sin(phi - theta - beta)/(cos(delta + alpha + theta)*cos(beta - alpha))))^2"
ACTIVE_RANGE = (
    "0 deg <= delta <= phi",
    "delta + alpha + theta < 90 deg",
    "phi - theta - alpha < 90 deg",
    "abs(beta - alpha) < 90 deg",
)

THETA = Formula("theta = atan(k_h/f_v)", "deg", _("Seismic angle"), MONONOBE_OKABE, {"k_h": "", "f_v": ""}, ["f_v > 0"])
# Past beta = phi - theta the fill itself cannot stand.
ACTIVE = Formula(
    f"K_AE = {ACTIVE_WITHOUT_ROOT}{ACTIVE_ROOT})",
    "",
    _ACTIVE,
    MONONOBE_OKABE,
    _ANGLES,
    ["beta <= phi - theta", *ACTIVE_RANGE],
)
PASSIVE = Formula(
    "K_PE = cos(phi - theta + alpha)^2/(cos(theta)*cos(alpha)^2*cos(delta - alpha + theta)"
    "*(1 - sqrt(sin(phi + delta)*sin(phi - theta + beta)/(cos(delta - alpha + theta)*cos(beta - alpha))))^2)",
    "",
    _("Seismic passive coefficient"),
    MONONOBE_OKABE,
    _ANGLES,
    [
        "theta <= phi + beta",
        "0 deg <= delta <= phi",
        "delta - alpha + theta < 90 deg",
        "phi - theta + alpha < 90 deg",
        "sin(phi + delta)*sin(phi - theta + beta) < cos(delta - alpha + theta)*cos(beta - alpha)",
    ],
)

SEED_WHITMAN_INCREMENT = Formula("K_ad = 3/4*k_h", "", _("Coefficient of the increment"), SEED_WHITMAN, {"k_h": ""})

PHASE_LAG = Formula(
    "x = 2*pi*H/(V_s*T)",
    "",
    _("Phase lag between the base and the surface"),
    STEEDMAN_ZENG,
    {"H": "m", "V_s": "m/s", "T": "s"},
)
# The peak pseudo-dynamic thrust is Mononobe-Okabe's at this coefficient. The series guards against cancellation.
PHASED_COEFFICIENT = Formula(
    "k_he = k_h*(2/x^2)*sqrt((x - sin(x*1 rad))^2 + (1 - cos(x*1 rad))^2) if x > 0.01 else k_h*(1 - x^2/36)",
    "",
    _("Effective seismic coefficient of the wedge"),
    STEEDMAN_ZENG,
    {"k_h": "", "x": ""},
    ["x >= 0"],
)

WOOD_THRUST = Formula(
    "DeltaP_a = gamma*H^2*k_h*F_p",
    "kN/m",
    _("Seismic increment"),
    WOOD,
    {"gamma": "kN/m^3", "H": "m", "k_h": "", "F_p": ""},
)
WOOD_HEIGHT = Formula(
    "y_E = H*(F_m/F_p)", "m", _("Height of the seismic increment"), WOOD, {"H": "m", "F_m": "", "F_p": ""}
)
HYDRODYNAMIC_FORCE = Formula(
    "DeltaP_w = 7/12*k_h*gamma_w*h_w^2",
    "kN/m",
    _("Hydrodynamic force"),
    None,
    {"k_h": "", "gamma_w": "kN/m^3", "h_w": "m"},
    ["h_w >= 0"],
)
