"""The peak acceleration at a site, and the share of it that a pseudo-static analysis takes. Both are in units of g."""

from calcdoc.engine.formula import Formula
from calcdoc.engine.record import Citation
from calcdoc.engine.text import _

FUKUSHIMA_TANAKA_1990 = Citation(
    "Fukushima & Tanaka 1990",
    reference="Fukushima, Y. and Tanaka, T. (1990). A new attenuation relation for peak horizontal acceleration of "
    "strong earthquake ground motion in Japan. Bulletin of the Seismological Society of America, 80.",
)
KONUK_2005 = Citation(
    "Konuk 2005",
    reference=_("Konuk, Ç. (2005). Şev Stabilitesi Analizi ve Şevlerde Deprem Etkisinin İncelenmesi. MSc thesis."),
)

# The relation gives cm/s², hence the 981. R is the shortest distance to the rupture.
FUKUSHIMA_TANAKA = Formula(
    "k_max = 10^(0.41*M_s - log10(R + 0.032*10^(0.41*M_s)) - 0.0034*R + 1.30)/981",
    "",
    _("Peak ground acceleration at an average site, in g"),
    FUKUSHIMA_TANAKA_1990,
    {"M_s": "", "R": "km"},
    ["M_s >= 5.8", "0.1 km <= R <= 300 km"],
    empirical=True,
)
FUKUSHIMA_TANAKA_CAUTION = _(
    "The attenuation relation gives a median, for foci less than 100 km deep. It was fitted to the shortest distance "
    "to the rupture: near a long fault, the epicentral distance understates the shaking."
)

# The published bands leave gaps, from 6.3 to 6.4 and from 7.0 to 7.1. A magnitude in a gap takes the higher band.
KONUK = Formula(
    "k_h = 0.25*k_max if M_s <= 6.3 else 0.40*k_max if M_s <= 7.0 else 0.50*k_max",
    "",
    _("Horizontal seismic coefficient"),
    KONUK_2005,
    {"k_max": "", "M_s": ""},
    ["5.8 <= M_s <= 7.7"],
)
KONUK_CAUTION = _(
    "Konuk's coefficient is a research proposal, not a code rule. It was derived for foci 10 km deep or more, 5 to "
    "60 km away. It aims at a median displacement of 50 mm; one standard deviation higher is 190 mm."
)

# What Fukushima and Tanaka suggest for ground other than their average.
SITE_FACTORS = {"rock": 0.6, "average": 1.0, "soft": 1.4}
