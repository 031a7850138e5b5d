"""Seismic coefficients of the 1975 Turkish code, the Japanese highway rules and IS 1893.

They are as secondary sources report them, so no clause is cited.
"""

from calcdoc.engine.formula import Formula
from calcdoc.engine.text import _
from calcdoc.methods.sources import IS1893, JAPAN

# By seismic zone: C0, and the degrees by which the code lowers the friction angle behind a wall over 6 m high.
TURKEY_1975 = {"1": (0.10, 6), "2": (0.08, 6), "3": (0.06, 4), "4": (0.03, 4)}

_HORIZONTAL = _("Horizontal seismic coefficient")
JAPAN_K_H = Formula(
    "k_h = C_z*C_G*C_I*C_T*k_0", "", _HORIZONTAL, JAPAN, dict.fromkeys(("C_z", "C_G", "C_I", "C_T", "k_0"), "")
)
INDIA_K_H = Formula("k_h = beta_s*I*alpha_0", "", _HORIZONTAL, IS1893, dict.fromkeys(("beta_s", "I", "alpha_0"), ""))
INDIA_K_V = Formula("k_v = k_h/2", "", _("Vertical seismic coefficient"), IS1893, {"k_h": ""})
