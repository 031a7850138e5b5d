"""Design resistances of a wall's base (16.8 and 16.12.1)."""

from calcdoc.engine.formula import Formula
from calcdoc.engine.text import _
from calcdoc.methods.sources import TBDY2018, equation, table

SLIDING = equation(TBDY2018, "16.9")
OVERTURNING = equation(TBDY2018, "16.21")
BEARING = equation(TBDY2018, "16.6")
BEARING_CAPACITY = equation(TBDY2018, "16.8")
RESISTANCE_FACTORS = table(TBDY2018, "16.2")

# Table 16.3: cast-in-place concrete on compacted soil, the highest entry.
GREATEST_BASE_FRICTION = 0.6

BASE_FRICTION = Formula(
    "R_th = N*mu/gamma_Rh",
    "kN/m",
    _("Design friction resistance of the base"),
    equation(TBDY2018, "16.10"),
    {"N": "kN/m", "mu": "", "gamma_Rh": ""},
    ["N >= 0"],
)
BASE_UNDRAINED = Formula(
    "R_tu = L_c*c_u/gamma_Rh",
    "kN/m",
    _("Design undrained resistance of the base"),
    equation(TBDY2018, "16.11"),
    {"L_c": "m", "c_u": "kPa", "gamma_Rh": ""},
)
PASSIVE = Formula(
    "R_pt = P_p/gamma_Rp",
    "kN/m",
    _("Design passive resistance"),
    equation(TBDY2018, "16.12"),
    {"P_p": "kN/m", "gamma_Rp": ""},
)
BEARING_RESISTANCE = Formula(
    "q_t = q_k/gamma_Rv",
    "kPa",
    _("Design bearing resistance"),
    equation(TBDY2018, "16.7"),
    {"q_k": "kPa", "gamma_Rv": ""},
)
