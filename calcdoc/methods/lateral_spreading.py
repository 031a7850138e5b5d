"""Horizontal displacement of ground that spreads on a liquefied layer. All but Byrne's are bound to their units."""

from calcdoc.engine.formula import Formula
from calcdoc.engine.record import Citation
from calcdoc.engine.text import _
from calcdoc.methods.sources import restated

HAMADA_1986 = restated("Hamada et al. 1986", "Hamada et al. (1986)")
YOUD_PERKINS = restated("Youd & Perkins 1987", "Youd & Perkins (1987)")
BARTLETT_YOUD = Citation(
    _("Bartlett & Youd 1992, superseded"),
    reference=_("Bartlett and Youd (1992). The regression in its commonly quoted form."),
)
YOUD_2002 = Citation(
    "Youd, Hansen & Bartlett 2002",
    reference="Youd, T. L., Hansen, C. M. and Bartlett, S. F. (2002). Revised multilinear regression equations for "
    "prediction of lateral spread displacement. Journal of Geotechnical and Geoenvironmental Engineering, ASCE, 128.",
)
BYRNE_1991 = restated("Byrne 1991", "Byrne (1991)")

_DISPLACEMENT = _("Displacement of the ground")
_FREE_FACE, _SLOPE = _("Displacement towards the free face"), _("Displacement down the slope")
_SHARED = _("Terms of the earthquake and the soil")

HAMADA = Formula(
    "d = 0.75*sqrt(T_L)*cbrt(theta)",
    "m",
    _DISPLACEMENT,
    HAMADA_1986,
    {"T_L": "m", "theta": "%"},
    ["T_L > 0", "theta > 0"],
    empirical=True,
)

SEVERITY_INDEX = Formula(
    "LSI = min(100, 10^(-3.49 - 1.86*log10(R) + 0.98*M_w))",
    "in",
    _("Liquefaction severity index"),
    YOUD_PERKINS,
    {"R": "km", "M_w": ""},
    ["R > 0"],
    empirical=True,
)

_SOIL = {"M_w": "", "R": "km", "T_15": "m", "F_15": "%", "D_50": "mm"}
_POSITIVE = ["R > 0", "T_15 > 0", "F_15 < 100 %", "D_50 > 0"]
# The span of the case histories, as the least value, the greatest, and their unit.
FITTED = {
    "M_w": (6, 8, ""),
    "T_15": (0.3, 12, "m"),
    "F_15": (0, 50, "%"),
    "D_50": (0.1, 1, "mm"),
    "W": (1, 20, "%"),
    "S": (0.1, 6, "%"),
}


def _regression(constant: float, power: float, ratio: str, source: Citation) -> Formula:
    return Formula(
        f"d_{ratio} = 10^({constant} + B + {power}*log10({ratio}))",
        "m",
        _FREE_FACE if ratio == "W" else _SLOPE,
        source,
        {"B": "", ratio: "%"},
        [f"{ratio} > 0"],
        empirical=True,
    )


DISTANCE_2002 = Formula(
    "R' = R + 10^(0.89*M_w - 5.64)", "km", _("Modified distance"), YOUD_2002, {"R": "km", "M_w": ""}, empirical=True
)
TERMS_2002 = Formula(
    "B = 1.532*M_w - 1.406*log10(R') - 0.012*R + 0.54*log10(T_15) + 3.413*log10(100 - F_15) - 0.795*log10(D_50 + 0.1)",
    "",
    _SHARED,
    YOUD_2002,
    {**_SOIL, "R'": "km"},
    _POSITIVE,
    empirical=True,
)
FREE_FACE_2002 = _regression(-16.713, 0.592, "W", YOUD_2002)
SLOPE_2002 = _regression(-16.213, 0.338, "S", YOUD_2002)

TERMS_1992 = Formula(
    "B = 1.1782*M_w - 0.9275*log10(R) - 0.0133*R + 0.3483*log10(T_15) + 4.527*log10(100 - F_15) - 0.9224*D_50",
    "",
    _SHARED,
    BARTLETT_YOUD,
    _SOIL,
    _POSITIVE,
    empirical=True,
)
FREE_FACE_1992 = _regression(-16.3658, 0.6572, "W", BARTLETT_YOUD)
SLOPE_1992 = _regression(-15.787, 0.4293, "S", BARTLETT_YOUD)

# The shear strain at which liquefied sand reaches its residual strength, against (N1)60.
LIMITING_STRAIN = (
    (4, 1.0),
    (6, 0.8),
    (8, 0.63),
    (10, 0.5),
    (12, 0.4),
    (16, 0.25),
    (20, 0.16),
    (30, 0.05),
    (40, 0.015),
    (50, 0.0),
)
# The work of a parabolic spring, less that of gravity, takes up the crust's kinetic energy.
BYRNE_BALANCE = "S_r*d^3/(3*d_lim^2) == tau_st*d + m*v_0^2/2"
BYRNE_PLASTIC = Formula(
    "d = (3*m*v_0^2 + 4*S_r*d_lim)/(6*(S_r - tau_st))",
    "m",
    _DISPLACEMENT,
    BYRNE_1991,
    {"m": "t/m^2", "v_0": "m/s", "S_r": "kPa", "d_lim": "m", "tau_st": "kPa"},
    ["S_r > tau_st", "S_r*d_lim/3 <= tau_st*d_lim + m*v_0^2/2"],
)
