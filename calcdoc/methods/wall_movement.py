"""Permanent displacement of a wall that slides on its base without tilting. k_y and k_max are fractions of g."""

from calcdoc.engine.formula import Formula
from calcdoc.engine.record import Citation
from calcdoc.engine.text import _


def _quoted(authors: str, year: int) -> Citation:
    reference = _("{work}, on the sliding of gravity walls, in the commonly quoted form.", work=f"{authors} ({year})")
    return Citation(f"{authors} {year}", reference=reference)


RICHARDS_ELMS = _quoted("Richards & Elms", 1979)
WHITMAN_LIAO = _quoted("Whitman & Liao", 1985)
NADIM_WHITMAN = _quoted("Nadim & Whitman", 1983)

_MOTION = {"k_y": "", "k_max": "", "v_max": "m/s"}
# Below this ratio of k_y to k_max, the envelope is extrapolated.
ENVELOPE_FROM = 0.3
# Richards and Elms multiply the weight by this.
WEIGHT_FACTOR = 1.5

ENVELOPE = Formula(
    "d = 0.087*v_max^2*k_max^3/(k_y^4*(9.81 m/s^2)) if k_y < k_max else 0 mm",
    "mm",
    _("Displacement of the wall: upper envelope"),
    RICHARDS_ELMS,
    _MOTION,
    ["k_y > 0"],
)
MEAN = Formula(
    "d = 37*v_max^2/(k_max*(9.81 m/s^2))*exp(-9.4*k_y/k_max) if k_y < k_max else 0 mm",
    "mm",
    _("Displacement of the wall: mean"),
    WHITMAN_LIAO,
    _MOTION,
    ["k_y > 0"],
)
# A wall that never slides meets any limit, so no more than k_max is needed.
REQUIRED_YIELD = Formula(
    "k_req = min(k_max, (0.087*v_max^2*k_max^3/(d_allow*(9.81 m/s^2)))^(1/4))",
    "",
    _("Yield coefficient that keeps the wall within the allowable displacement"),
    RICHARDS_ELMS,
    {"k_max": "", "v_max": "m/s", "d_allow": "mm"},
    ["d_allow > 0"],
)
REQUIRED_YIELD_MEAN = Formula(
    "k_req = k_max*min(1, max(0, ln(37*v_max^2/(k_max*d_allow*(9.81 m/s^2)))/9.4))",
    "",
    _("Yield coefficient at which the mean displacement is the allowable"),
    WHITMAN_LIAO,
    {"k_max": "", "v_max": "m/s", "d_allow": "mm"},
    ["d_allow > 0"],
)
REQUIRED_WEIGHT = Formula(
    "W_req = max(0 kN/m, (P_h - mu*P_v)/(mu - k_y))",
    "kN/m",
    _("Weight at which the wall yields at that coefficient"),
    RICHARDS_ELMS,
    {"P_h": "kN/m", "P_v": "kN/m", "mu": "", "k_y": ""},
    ["k_y < mu"],
)

FILL_FREQUENCY = Formula(
    "f_1 = V_s/(4*H)", "Hz", _("Natural frequency of the fill"), NADIM_WHITMAN, {"V_s": "m/s", "H": "m"}
)
# The authors give 1 below 0.25, 1.25 to 1.3 at about 0.5, and 1.5 from 0.7 to 1. A gap takes the band above it.
AMPLIFICATION = Formula(
    "A = 1 if r_f < 0.25 else 1.3 if r_f <= 0.5 else 1.5",
    "",
    _("Amplification of the motion in the fill"),
    NADIM_WHITMAN,
    {"r_f": ""},
    ["0 < r_f <= 1"],
)
