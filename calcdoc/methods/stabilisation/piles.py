"""The limit pressure of soil that squeezes between the piles of a row, and a pile on springs.

D_1 is the spacing of the piles and D_2 the clear gap. The load on a unit length of one pile is linear in the cohesion
and in the vertical stress, so Ito and Matsui's equation is written here as p = B_c*c + B_q*sigma_v.
"""

from calcdoc.engine.formula import Formula
from calcdoc.engine.text import _
from calcdoc.methods.sources import HETENYI, ITO_MATSUI

_GAP = {"D_1": "m", "D_2": "m"}
_FLOW = {"N_phi": "", "phi": "deg"}
_OPEN = ["0 < D_2 < D_1"]

FLOW_VALUE = Formula("N_phi = tan(45 deg + phi/2)^2", "", _("Flow value"), ITO_MATSUI, {"phi": "deg"})
G_1 = Formula("G_1 = sqrt(N_phi)*tan(phi) + N_phi - 1", "", _("Auxiliary term"), ITO_MATSUI, _FLOW)
G_2 = Formula("G_2 = 2*tan(phi) + 2*sqrt(N_phi) + 1/sqrt(N_phi)", "", _("Auxiliary term"), ITO_MATSUI, _FLOW)
SQUEEZE = Formula("A = D_1*(D_1/D_2)^G_1", "m", _("Auxiliary term"), ITO_MATSUI, {**_GAP, "G_1": ""}, _OPEN)
ARCHING = Formula(
    "E = exp((D_1 - D_2)/D_2*N_phi*tan(phi)*tan(22.5 deg + phi/4))",
    "",
    _("Auxiliary term"),
    ITO_MATSUI,
    _GAP | _FLOW,
    _OPEN,
)
COHESION_WIDTH = Formula(
    "B_c = A*((E - 2*sqrt(N_phi)*tan(phi) - 1)/(N_phi*tan(phi)) + G_2/G_1) - D_1*G_2/G_1 + 2*D_2/sqrt(N_phi)",
    "m",
    _("Limit load per unit of cohesion"),
    ITO_MATSUI,
    {"A": "m", "E": "", "G_1": "", "G_2": "", **_FLOW, **_GAP},
    ["phi > 0"],
)
STRESS_WIDTH = Formula(
    "B_q = (A*E - D_2)/N_phi",
    "m",
    _("Limit load per unit of vertical stress"),
    ITO_MATSUI,
    {"A": "m", "E": "", "D_2": "m", "N_phi": ""},
)
UNDRAINED_COHESION_WIDTH = Formula(
    "B_c = D_1*(3*ln(D_1/D_2) + (D_1 - D_2)/D_2*tan(22.5 deg)) - 2*(D_1 - D_2)",
    "m",
    COHESION_WIDTH.description,
    ITO_MATSUI,
    _GAP,
    _OPEN,
)
UNDRAINED_STRESS_WIDTH = Formula("B_q = D_1 - D_2", "m", STRESS_WIDTH.description, ITO_MATSUI, _GAP, _OPEN)

SPRING_LENGTH = Formula(
    "l_0 = (4*E_p*I/(k_s*d))^(1/4)",
    "m",
    _("Elastic length of the pile"),
    HETENYI,
    {"E_p": "MPa", "I": "m^4", "k_s": "kN/m^3", "d": "m"},
)
