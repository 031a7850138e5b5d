"""Shahunyants' terms for one block of a landslide. alpha is positive where the base falls towards the toe."""

from calcdoc.engine.formula import Formula
from calcdoc.engine.text import _
from calcdoc.methods.sources import SHAHUNYANTS

SEEPAGE = Formula(
    "j = gamma_w*h_w*l*sin(beta_w)",
    "kN/m",
    _("Seepage force"),
    SHAHUNYANTS,
    {"gamma_w": "kN/m^3", "h_w": "m", "l": "m", "beta_w": "deg"},
)
RESISTANCE = Formula(
    "R = W*cos(alpha)*tan(phi) + c*l",
    "kN/m",
    _("Resisting force"),
    SHAHUNYANTS,
    {"W": "kN/m", "alpha": "deg", "phi": "deg", "c": "kPa", "l": "m"},
)
TO_HORIZONTAL = Formula(
    "w = cos(phi)/cos(alpha - phi)",
    "",
    _("Factor to the horizontal"),
    SHAHUNYANTS,
    {"phi": "deg", "alpha": "deg"},
    ["abs(alpha - phi) < 90 deg"],
)
THRUST = Formula(
    "DeltaE = K*T_h - R_h", "kN/m", _("Thrust added by the block"), SHAHUNYANTS, {"K": "", "T_h": "kN/m", "R_h": "kN/m"}
)
