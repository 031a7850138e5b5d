"""The resultant on a rigid strip footing, and the pressure under it. The ground takes no tension.

Moments are about the toe; e is positive towards the toe.
"""

from calcdoc.engine.formula import Formula
from calcdoc.engine.text import _

_LOADED = {"N": "kN/m", "B": "m", "e": "m"}
_STANDING = ["N > 0", "abs(e) < B/2"]

ECCENTRICITY = Formula(
    "e = B/2 - (M_r - M_o)/N",
    "m",
    _("Eccentricity of the resultant, positive towards the toe"),
    takes={"B": "m", "M_r": "kN*m/m", "M_o": "kN*m/m", "N": "kN/m"},
    valid=["N > 0"],
)
CONTACT_LENGTH = Formula(
    "L_c = B if abs(e) <= B/6 else 3*(B/2 - abs(e)) if abs(e) < B/2 else 0 m",
    "m",
    _("Length of the base in contact"),
    takes={"B": "m", "e": "m"},
)
GREATEST_PRESSURE = Formula(
    "q_max = N/B*(1 + 6*abs(e)/B) if abs(e) <= B/6 else 2*N/(3*(B/2 - abs(e)))",
    "kPa",
    _("Maximum base pressure"),
    takes=_LOADED,
    valid=_STANDING,
)
LEAST_PRESSURE = Formula(
    "q_min = N/B*(1 - 6*abs(e)/B) if abs(e) <= B/6 else 0 kPa",
    "kPa",
    _("Minimum base pressure"),
    takes=_LOADED,
    valid=_STANDING,
)
EFFECTIVE_WIDTH = Formula(
    "B' = B - 2*abs(e)", "m", _("Effective width"), takes={"B": "m", "e": "m"}, valid=["abs(e) < B/2"]
)
SHARE_IN_FRONT = Formula(
    "s = x/B*(1 + 6*e*(B - x)/B^2) if abs(e) <= B/6 else 1 - max(0, 1 - x/L_c)^2 if e > 0 "
    "else max(0, 1 - (B - x)/L_c)^2",
    "",
    _("Share of the vertical force that acts between the toe and $x$"),
    takes={"x": "m", "B": "m", "e": "m", "L_c": "m"},
    valid=["abs(e) < B/2"],
)
