"""Estimates of a slope's permanent displacement. ky and kmax are in units of g, and q is their ratio.

A formula's `valid` range is where it has a meaning at all. The narrower range of its data is `Regression.fitted`.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass

from calcdoc.engine.formula import Formula
from calcdoc.engine.record import Citation
from calcdoc.engine.text import Text, _

NEWMARK = Citation(
    "Newmark 1965",
    reference="Newmark, N. M. (1965). Effects of earthquakes on dams and embankments. Géotechnique, 15 (2).",
)
ARIAS = Citation(
    "Arias 1970",
    reference="Arias, A. (1970). A measure of earthquake intensity. In Seismic Design for Nuclear Power Plants. "
    "MIT Press.",
)
_AMBRASEYS_MENU = Citation(
    "Ambraseys & Menu 1988",
    reference="Ambraseys, N. N. and Menu, J. M. (1988). Earthquake-induced ground displacements. Earthquake "
    "Engineering and Structural Dynamics, 16.",
)
_AMBRASEYS_SRBULOV = Citation(
    "Ambraseys & Srbulov 1995",
    reference="Ambraseys, N. N. and Srbulov, M. (1995). Earthquake induced displacements of slopes. Soil Dynamics and "
    "Earthquake Engineering, 14.",
)
_JIBSON = Citation(
    "Jibson 1993",
    reference="Jibson, R. W. (1993). Predicting earthquake-induced landslide displacements using Newmark's sliding "
    "block analysis. Transportation Research Record, 1411.",
)
_JIBSON_HARP_MICHAEL = Citation(
    "Jibson et al. 1998",
    reference="Jibson, R. W., Harp, E. L. and Michael, J. A. (1998). A method for producing digital probabilistic "
    "seismic landslide hazard maps. US Geological Survey, Open-File Report 98-113.",
)
_YEGIAN = Citation(
    "Yegian et al. 1991",
    reference="Yegian, M. K., Marciano, E. A. and Ghahraman, V. G. (1991). Earthquake-induced permanent deformations: "
    "probabilistic approach. Journal of Geotechnical Engineering, ASCE, 117.",
)

_SLIDES = ["0 < q < 1"]
_MEDIAN = _("Median displacement")

NEWMARK_BOUND = Formula(
    "d = v_max^2/(2*k_y*(9.81 m/s^2))*(1/q)",
    "mm",
    _("Upper bound on the displacement"),
    NEWMARK,
    {"v_max": "m/s", "k_y": "", "q": ""},
    _SLIDES,
)
AMBRASEYS_MENU = Formula(
    "d = 10^0.90*(1 - q)^2.53*q^(-1.09)", "cm", _MEDIAN, _AMBRASEYS_MENU, {"q": ""}, _SLIDES, empirical=True
)
SOURCE_DISTANCE = Formula(
    "r = sqrt(R^2 + h^2)", "km", _("Distance from the focus"), _AMBRASEYS_SRBULOV, {"R": "km", "h": "km"}
)
AMBRASEYS_SRBULOV = Formula(
    "d = 10^(-2.41 + 0.47*M_s - 0.010*r)*(1 - q)^2.64*q^(-1.02)",
    "cm",
    _MEDIAN,
    _AMBRASEYS_SRBULOV,
    {"M_s": "", "r": "km", "q": ""},
    _SLIDES,
    empirical=True,
)
# Neither of Jibson's formulas falls to nil where ky reaches kmax. Whoever applies them must see to that.
JIBSON_1993 = Formula(
    "d = 10^(1.460*log10(I_a) - 6.642*k_y + 1.546)",
    "cm",
    _MEDIAN,
    _JIBSON,
    {"I_a": "m/s", "k_y": ""},
    ["k_y > 0"],
    empirical=True,
)
JIBSON_1998 = Formula(
    "d = 10^(1.521*log10(I_a) - 1.993*log10(k_y) - 1.546)",
    "cm",
    _MEDIAN,
    _JIBSON_HARP_MICHAEL,
    {"I_a": "m/s", "k_y": ""},
    ["k_y > 0"],
    empirical=True,
)
# The polynomial is the logarithm of a ratio, not of a length.
YEGIAN = Formula(
    "d = 10^(0.22 - 10.12*q + 16.38*q^2 - 11.48*q^3)*k_max*(9.81 m/s^2)*N_eq*T^2",
    "mm",
    _MEDIAN,
    _YEGIAN,
    {"q": "", "k_max": "", "N_eq": "", "T": "s"},
    _SLIDES,
)


@dataclass(frozen=True, slots=True)
class Regression:
    """`sigma` is the standard deviation of log10 d, where it is known. Outside `fitted`, a result is extrapolated."""

    name: str
    label: str
    formula: Formula
    sigma: float | None
    fitted: tuple[str, ...]
    remark: Text | None = None


_USUAL_RATIOS = "0.1 <= q <= 0.9"
_BORROWED = _("That range is the earlier regression's: this one grows without limit as $k_y$ falls.")
REGRESSIONS = (
    Regression("newmark_1965", "Newmark 1965", NEWMARK_BOUND, None, ("q >= 0.17",)),
    Regression(
        "ambraseys_menu_1988", "Ambraseys & Menu 1988", AMBRASEYS_MENU, 0.30, (_USUAL_RATIOS, "6.6 <= M_s <= 7.3")
    ),
    Regression(
        "ambraseys_srbulov_1995",
        "Ambraseys & Srbulov 1995",
        AMBRASEYS_SRBULOV,
        0.58,
        (_USUAL_RATIOS, "5.8 <= M_s <= 7.7"),
    ),
    Regression("jibson_1993", "Jibson 1993", JIBSON_1993, 0.41, ("0.02 <= k_y <= 0.40",)),
    Regression("jibson_1998", "Jibson 1998", JIBSON_1998, 0.375, ("0.02 <= k_y <= 0.40",), _BORROWED),
    Regression("yegian_1991", "Yegian 1991", YEGIAN, None, (), _("Neither a range nor its scatter is counted.")),
)


def least_yield(displacement: Callable[[float], float], allowable: float, peak: float, digits: int) -> float:
    """The least ky at which a falling displacement is allowable, rounded up. Nothing slides at the `peak`.

    Zero means that any positive ky will do. The bisection is of the logarithm, so a small root is as exact as any.
    """
    low, high = peak * 1e-6, peak
    if displacement(low) <= allowable:
        return 0.0
    while high - low > high * 10.0 ** -(digits + 1):
        middle = math.sqrt(low * high)
        low, high = (low, middle) if displacement(middle) <= allowable else (middle, high)
    step = 10.0 ** (math.floor(math.log10(high)) - digits + 1)
    return math.ceil(high / step - 1e-7) * step
