"""A solid round pile in bending and shear, with no axial force, by the stress block and shear rules of TS 500.

The bars are a thin ring. `omega` is their yield force over the crushing force of the whole section, and each angle is
measured at the centre from the most compressed fibre.
"""

from calcdoc.engine.formula import Formula
from calcdoc.engine.text import _
from calcdoc.methods.ts500 import SHEAR, STRESS_BLOCK

RELATIVE_MOMENT = Formula(
    "m_d = M_d/(0.85*f_cd*A_c*D)",
    "",
    _("Relative design moment"),
    None,
    {"M_d": "kN*m", "f_cd": "MPa", "A_c": "m^2", "D": "m"},
)
STEEL_RATIO = Formula(
    "rho = omega*0.85*f_cd/f_yd", "", _("Steel ratio"), STRESS_BLOCK, {"omega": "", "f_cd": "MPa", "f_yd": "MPa"}
)
CRACKING_SHEAR = Formula(
    "V_cr = 0.65*f_ctd*b_w*d", "kN", _("Shear resistance without links"), SHEAR, {"f_ctd": "MPa", "b_w": "m", "d": "m"}
)
CONCRETE_SHEAR = Formula("V_c = 0.8*V_cr", "kN", _("Share of the shear that the concrete takes"), SHEAR, {"V_cr": "kN"})
LINK_SPACING = Formula(
    "s_V = A_sw*f_yd*d/(V_d - V_c)",
    "mm",
    _("Spacing of links that the shear needs"),
    SHEAR,
    {"A_sw": "mm^2", "f_yd": "MPa", "d": "m", "V_d": "kN", "V_c": "kN"},
    ["V_d > V_c"],
)
LEAST_LINKS = Formula(
    "s_A = A_sw*f_yd/(0.3*f_ctd*b_w)",
    "mm",
    _("Spacing that gives the minimum area of links"),
    SHEAR,
    {"A_sw": "mm^2", "f_yd": "MPa", "f_ctd": "MPa", "b_w": "m"},
)
CRUSHING_SHEAR = Formula(
    "V_max = 0.22*f_cd*b_w*d", "kN", _("Shear at which the web crushes"), SHEAR, {"f_cd": "MPa", "b_w": "m", "d": "m"}
)
