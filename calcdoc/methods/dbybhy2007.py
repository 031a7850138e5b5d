"""DBYBHY 2007 for retaining walls. The 1998 edition has the same formulas. Both are superseded by TBDY 2018."""

from calcdoc.engine.formula import Formula
from calcdoc.engine.text import _
from calcdoc.methods.sources import DBYBHY2007

CLAUSE = DBYBHY2007.at("6.4")
# A0 in seismic zones 1 to 4.
ZONES = {"1": 0.4, "2": 0.3, "3": 0.2, "4": 0.1}

_HORIZONTAL = _("Horizontal seismic coefficient")
K_H_FREE = Formula("k_h = 0.2*(I + 1)*A_0", "", _HORIZONTAL, CLAUSE, {"I": "", "A_0": ""})
K_H_PROPPED = Formula("k_h = 0.3*(I + 1)*A_0", "", _HORIZONTAL, CLAUSE, {"I": "", "A_0": ""})
K_V = Formula("k_v = 2/3*k_h", "", _("Vertical seismic coefficient"), CLAUSE, {"k_h": ""})

# The code takes the surcharge per area of the sloping surface.
SURCHARGE = Formula(
    "q_e = q*(cos(alpha)/cos(alpha - beta))",
    "kPa",
    _("Surcharge, as it loads the wedge"),
    CLAUSE,
    {"q": "kPa", "alpha": "deg", "beta": "deg"},
    ["abs(alpha - beta) < 90 deg"],
)
# The code's 1 - z/H is y/H, with y the height above the base.
SOIL_INCREMENT = Formula(
    "Deltap = 3*K_d*(y/H)*sigma_v",
    "kPa",
    _("Seismic pressure"),
    CLAUSE,
    {"K_d": "", "y": "m", "H": "m", "sigma_v": "kPa"},
)
SURCHARGE_INCREMENT = Formula(
    "Deltap = 2*K_d*(y/H)*sigma_v",
    "kPa",
    _("Seismic pressure"),
    CLAUSE,
    {"K_d": "", "y": "m", "H": "m", "sigma_v": "kPa"},
)
