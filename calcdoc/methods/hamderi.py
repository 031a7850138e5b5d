"""Hamderi's fitted coefficients for granular soil. Both give the horizontal pressure."""

from calcdoc.engine.formula import Formula
from calcdoc.engine.text import _
from calcdoc.methods.sources import HAMDERI, HAMDERI_RECONSTRUCTED

_FITTED = ["phi > 20 deg", "delta > 15 deg", "delta <= phi"]
_PHI, _DELTA = "((phi + 20 deg)/(36 deg))", "((delta + 0.1 deg)/(30 deg))"

ACTIVE = Formula(
    f"K_ax = 2.686955 - 2.338920*{_PHI}^0.194972*{_DELTA}^0.041700*((beta + 15 deg)/(5 deg))^(-0.026646)",
    "",
    _("Horizontal active coefficient"),
    HAMDERI,
    {"phi": "deg", "delta": "deg", "beta": "deg"},
    # On falling ground the fit drops below Coulomb's value.
    [*_FITTED, "0 deg <= beta < phi/2"],
)

# The passive formula is a reconstruction from a partly legible copy, matched to two published values. It is for
# level ground, where its slope factor is 1. Beyond the limits on rotation the polynomial can turn negative.
PASSIVE_TERMS = tuple(
    Formula(
        f"X_{n} = {b}*(E_1/(50000 kPa))^{c}*{_PHI}^({d})*{_DELTA}^({e})*(1000*theta + 0.0001)",
        "",
        _("Term {number} of the passive formula", number=n),
        HAMDERI_RECONSTRUCTED,
        {"E_1": "kPa", "phi": "deg", "delta": "deg", "theta": ""},
        [*_FITTED, "0 < theta <= 0.002", "E_1*theta <= 100 kPa"],
    )
    for n, b, c, d, e in (
        (1, 0.0664, 0.9228, 0.2888, 0.0406),
        (2, 0.1596, 0.8914, -1.8668, 0.1214),
        (3, 0.4577, 0.8605, -2.6712, 0.2287),
        (4, -0.3215, 0.8349, -2.9180, 0.2616),
        (5, 0.0539, 0.5568, 0.3958, -1.3184),
    )
)
PASSIVE = Formula(
    "K_avg = 0.6705 + 44.6176*X_1 - 189.3166*X_2^2 + 45.8769*X_3^3 - 113.8981*X_4^4 + 8.4099*X_5^5",
    "",
    _("Passive coefficient that the rotation mobilises"),
    HAMDERI_RECONSTRUCTED,
    {f"X_{n}": "" for n in range(1, 6)},
)
