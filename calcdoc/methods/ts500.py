"""TS 500:2000 for singly reinforced slabs and walls, cast in place with ribbed bars. Forces and areas are per metre."""

from calcdoc.engine.formula import Formula
from calcdoc.engine.text import _
from calcdoc.methods.sources import TS500

MATERIALS, LOADS, STRESS_BLOCK, LIMITS, SHEAR, ANCHORAGE, LAPS = map(
    TS500.at, ("6.2.5", "6.2.6", "7.1", "7.3", "8.1", "9.1", "9.2")
)
# Characteristic strengths in MPa.
CONCRETES = {f"C{strength}": strength for strength in (16, 18, 20, 25, 30, 35, 40, 45, 50)}
STEELS = {"S420": 420, "B420B": 420, "B420C": 420, "S500": 500, "B500B": 500, "B500C": 500}
JOINT_FRICTION = {"smooth": 0.6, "roughened": 1.0, "monolithic": 1.4}

AREA = "mm^2/m"
_BOTH = {"f_cd": "MPa", "f_yd": "MPa"}

F_CD = Formula("f_cd = f_ck/1.5", "MPa", _("Design compressive strength of the concrete"), MATERIALS, {"f_ck": "MPa"})
F_CTD = Formula(
    "f_ctd = 0.35*sqrt(f_ck)/1.5",
    "MPa",
    _("Design tensile strength of the concrete"),
    MATERIALS,
    {"f_ck": "MPa"},
    empirical=True,
)
F_YD = Formula("f_yd = f_yk/1.15", "MPa", _("Design yield strength of the steel"), MATERIALS, {"f_yk": "MPa"})
K_1 = Formula(
    "k_1 = min(0.85, max(0.7, 0.85 - 0.006*(f_ck - 25)))",
    "",
    _("Depth of the stress block over that of the neutral axis"),
    STRESS_BLOCK,
    {"f_ck": "MPa"},
    empirical=True,
)
BALANCED_RATIO = Formula(
    "rho_b = 0.85*k_1*(f_cd/f_yd)*(600 MPa/(600 MPa + f_yd))",
    "",
    _("Balanced steel ratio"),
    LIMITS,
    {"k_1": "", **_BOTH},
)
GREATEST_RATIO = Formula("rho_max = min(0.85*rho_b, 0.02)", "", _("Maximum steel ratio"), LIMITS, {"rho_b": ""})
LEAST_RATIO = Formula(
    "rho_min = 0.8*f_ctd/f_yd", "", _("Minimum ratio of tension steel"), LIMITS, {"f_ctd": "MPa", "f_yd": "MPa"}
)

BAR_AREA = Formula("A_s = pi*phi^2/(4*s)", AREA, _("Steel provided"), None, {"phi": "mm", "s": "mm"})
EFFECTIVE_DEPTH = Formula(
    "d = h - c - phi/2", "mm", _("Effective depth"), None, {"h": "m", "c": "mm", "phi": "mm"}, ["h > c + phi"]
)
FLEXURAL_STEEL = Formula(
    "A_M = 0.85*(f_cd/f_yd)*(d - sqrt(d^2 - 2*M_d/(0.85*f_cd)))",
    AREA,
    _("Steel that the moment needs"),
    STRESS_BLOCK,
    {"d": "mm", "M_d": "kN*m/m", **_BOTH},
    ["M_d >= 0"],
)
MOMENT_RESISTANCE = Formula(
    "M_r = A_s*f_yd*(d - A_s*f_yd/(1.7*f_cd))",
    "kN*m/m",
    _("Moment resistance"),
    STRESS_BLOCK,
    {"A_s": AREA, "d": "mm", **_BOTH},
)
CRACKING_SHEAR = Formula(
    "V_cr = 0.65*f_ctd*d", "kN/m", _("Shear resistance without links"), SHEAR, {"f_ctd": "MPa", "d": "mm"}
)
SHEAR_FRICTION = Formula(
    "V_r = min(mu*A_s*f_yd, 0.2*f_cd*h)",
    "kN/m",
    _("Shear friction across the construction joint"),
    TS500,
    {"mu": "", "A_s": AREA, "h": "m", **_BOTH},
)
ANCHORAGE_LENGTH = Formula(
    "l_b = max(0.12*(f_yd/f_ctd)*phi, 20*phi)",
    "mm",
    _("Anchorage length"),
    ANCHORAGE,
    {"f_yd": "MPa", "f_ctd": "MPa", "phi": "mm"},
)
TOP_ANCHORAGE_LENGTH = Formula(
    "l_b = 1.4*max(0.12*(f_yd/f_ctd)*phi, 20*phi)",
    "mm",
    _("Anchorage length of a bar at the top of the pour"),
    ANCHORAGE,
    ANCHORAGE_LENGTH.takes,
)
LAP_LENGTH = Formula("l_0 = (1 + 0.5*r)*l_b", "mm", _("Lap length"), LAPS, {"r": "", "l_b": "mm"}, ["r >= 0", "r <= 1"])
