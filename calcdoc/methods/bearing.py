"""Bearing capacity of a level strip footing in level ground, under an inclined and eccentric load.

Shape, depth, ground and base factors are 1. For a strip, Vesić's inclination factors are those of EN 1997-1.
"""

from calcdoc.engine.formula import Formula
from calcdoc.engine.text import _
from calcdoc.methods.sources import BRINCH_HANSEN, EN1997, VESIC, annex

ANNEX_D = annex(EN1997, "D")
_FACTORS = {"N_q": "", "phi": "deg"}
_WEIGHT_FACTOR = _("Bearing capacity factor for the soil's weight")

N_Q = Formula(
    "N_q = exp(pi*tan(phi))*tan(45 deg + phi/2)^2",
    "",
    _("Bearing capacity factor for the overburden"),
    ANNEX_D,
    {"phi": "deg"},
    ["0 deg <= phi <= 55 deg"],
)
N_C = Formula(
    "N_c = (N_q - 1)/tan(phi) if phi > 0 deg else pi + 2",
    "",
    _("Bearing capacity factor for cohesion"),
    ANNEX_D,
    _FACTORS,
)
N_GAMMA = Formula("N_gamma = 2*(N_q - 1)*tan(phi)", "", _WEIGHT_FACTOR, ANNEX_D, _FACTORS)
N_GAMMA_VESIC = Formula("N_gamma = 2*(N_q + 1)*tan(phi)", "", _WEIGHT_FACTOR, VESIC, _FACTORS)
N_GAMMA_HANSEN = Formula("N_gamma = 1.8*(N_q - 1)*tan(phi)", "", _WEIGHT_FACTOR, BRINCH_HANSEN, _FACTORS)

# The floor at zero keeps a load flatter than 45° from gaining capacity when the term is squared.
INCLINATION = Formula(
    "k_i = max(0, 1 - T/(N + B'*c/tan(phi)))",
    "",
    _("Load inclination term"),
    ANNEX_D,
    {"T": "kN/m", "N": "kN/m", "B'": "m", "c": "kPa", "phi": "deg"},
    ["T >= 0", "N > 0", "phi > 0 deg"],
)
I_Q = Formula("i_q = k_i^2", "", _("Inclination factor for the overburden"), ANNEX_D, {"k_i": ""})
I_GAMMA = Formula("i_gamma = k_i^3", "", _("Inclination factor for the soil's weight"), ANNEX_D, {"k_i": ""})
I_C = Formula(
    "i_c = i_q - (1 - i_q)/(N_c*tan(phi))",
    "",
    _("Inclination factor for cohesion"),
    ANNEX_D,
    {"i_q": "", "N_c": "", "phi": "deg"},
)

_FRICTIONAL = {"sigma'_0": "kPa", "gamma": "kN/m^3", "B'": "m", "N_q": "", "i_q": "", "N_gamma": "", "i_gamma": ""}
DRAINED = Formula(
    "q_k = c*N_c*i_c + sigma'_0*N_q*i_q + 1/2*gamma*B'*N_gamma*i_gamma",
    "kPa",
    _("Bearing capacity"),
    ANNEX_D,
    {"c": "kPa", "N_c": "", "i_c": "", **_FRICTIONAL},
)
DRAINED_COHESIONLESS = Formula(
    "q_k = sigma'_0*N_q*i_q + 1/2*gamma*B'*N_gamma*i_gamma", "kPa", _("Bearing capacity"), ANNEX_D, _FRICTIONAL
)
UNDRAINED = Formula(
    "q_ku = (pi + 2)*c_u*(1/2)*(1 + sqrt(1 - T/(B'*c_u))) + sigma'_0",
    "kPa",
    _("Undrained bearing capacity"),
    ANNEX_D,
    {"c_u": "kPa", "T": "kN/m", "B'": "m", "sigma'_0": "kPa"},
    ["0 <= T <= B'*c_u"],
)
