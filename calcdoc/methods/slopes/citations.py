"""The publications of the methods of slices, and the one formula of theirs that is not a sum over slices."""

from calcdoc.engine.formula import Formula
from calcdoc.engine.record import Citation
from calcdoc.engine.text import _

BISHOP = Citation(
    "Bishop 1955",
    reference="Bishop, A. W. (1955). The use of the slip circle in the stability analysis of slopes. Géotechnique, 5.",
)
CHUGH = Citation(
    "Chugh 1986",
    reference="Chugh, A. K. (1986). Variable interslice force inclination in slope stability analysis. Soils and "
    "Foundations, 26.",
)
CORPS = Citation(
    "USACE 1970", reference="US Army Corps of Engineers (1970). Stability of earth and rock-fill dams. EM 1110-2-1902."
)
JANBU = Citation(
    "Janbu 1973",
    reference="Janbu, N. (1973). Slope stability computations. In Embankment-dam engineering: Casagrande volume. "
    "Wiley.",
)
LOWE_KARAFIATH = Citation(
    "Lowe & Karafiath 1960",
    reference="Lowe, J. and Karafiath, L. (1960). Stability of earth dams upon drawdown. First Pan-American "
    "Conference on Soil Mechanics and Foundation Engineering.",
)
MORGENSTERN_PRICE = Citation(
    "Morgenstern & Price 1965",
    reference="Morgenstern, N. R. and Price, V. E. (1965). The analysis of the stability of general slip surfaces. "
    "Géotechnique, 15.",
)
SPENCER = Citation(
    "Spencer 1967",
    reference="Spencer, E. (1967). A method of analysis of the stability of embankments assuming parallel "
    "inter-slice forces. Géotechnique, 17.",
)

# The original gives a chart, to which this is the usual fit.
JANBU_CORRECTION = Formula(
    "f_0 = 1 + b_1*(d/L - 1.4*(d/L)^2)",
    "",
    _("Janbu's correction for the shear between slices"),
    JANBU,
    {"b_1": "", "d": "m", "L": "m"},
)
