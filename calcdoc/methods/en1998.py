"""EN 1998-5:2004 for retaining walls. ag is in units of g."""

from calcdoc.engine.formula import Formula
from calcdoc.engine.text import _
from calcdoc.methods import seismic_pressure
from calcdoc.methods.seismic_pressure import ACTIVE_RANGE, ACTIVE_ROOT, ACTIVE_WITHOUT_ROOT
from calcdoc.methods.sources import EN1998, annex

CLAUSE, ANNEX_E = EN1998.at("7.3.2"), annex(EN1998, "E")
# For each r, the movement that the wall must be free to make, in mm per unit of ag·S.
MOVEMENT = {1.0: 0, 1.5: 200, 2.0: 300}

K_H = Formula(
    "k_h = a_g*S/r", "", _("Horizontal seismic coefficient"), CLAUSE, {"a_g": "", "S": "", "r": ""}, ["1 <= r <= 2"]
)
DESIGN_ANGLE = Formula(
    "phi_d = atan(tan(phi)/gamma_phi)", "deg", _("Design friction angle"), ANNEX_E, {"phi": "deg", "gamma_phi": ""}
)
ACTIVE = Formula(
    f"K_AE = {ACTIVE_WITHOUT_ROOT}{ACTIVE_ROOT}) if beta <= phi - theta else {ACTIVE_WITHOUT_ROOT})",
    "",
    seismic_pressure.ACTIVE.description,
    ANNEX_E,
    seismic_pressure.ACTIVE.takes,
    ACTIVE_RANGE,
)
FREE_WATER = Formula(
    "DeltaP_w = 7/12*a_g*S*gamma_w*h_w^2",
    "kN/m",
    _("Hydrodynamic force"),
    ANNEX_E,
    {"a_g": "", "S": "", "gamma_w": "kN/m^3", "h_w": "m"},
)
RIGID_WALL = Formula(
    "DeltaP_a = a_g*S*gamma*H^2",
    "kN/m",
    _("Seismic increment"),
    ANNEX_E,
    {"a_g": "", "S": "", "gamma": "kN/m^3", "H": "m"},
)
