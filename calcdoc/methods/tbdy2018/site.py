"""Site factors and design spectral coefficients (chapter 2)."""

from calcdoc.engine.formula import Formula
from calcdoc.engine.text import _
from calcdoc.methods.sources import TBDY2018, equation, table

# Linear between the columns, and constant beyond the ends (2.3.3.1). Class ZF has no factors.
SHORT_PERIOD_TABLE = table(TBDY2018, "2.1")
S_S = (0.25, 0.50, 0.75, 1.00, 1.25, 1.50)
F_S = {
    "ZA": (0.8, 0.8, 0.8, 0.8, 0.8, 0.8),
    "ZB": (0.9, 0.9, 0.9, 0.9, 0.9, 0.9),
    "ZC": (1.3, 1.3, 1.2, 1.2, 1.2, 1.2),
    "ZD": (1.6, 1.4, 1.2, 1.1, 1.0, 1.0),
    "ZE": (2.4, 1.7, 1.3, 1.1, 0.9, 0.8),
}
ONE_SECOND_TABLE = table(TBDY2018, "2.2")
S_1 = (0.10, 0.20, 0.30, 0.40, 0.50, 0.60)
F_1 = {
    "ZA": (0.8, 0.8, 0.8, 0.8, 0.8, 0.8),
    "ZB": (0.8, 0.8, 0.8, 0.8, 0.8, 0.8),
    "ZC": (1.5, 1.5, 1.5, 1.5, 1.5, 1.4),
    "ZD": (2.4, 2.2, 2.0, 1.9, 1.8, 1.7),
    "ZE": (4.2, 3.3, 2.8, 2.4, 2.2, 2.0),
}

S_DS = Formula(
    "S_DS = S_S*F_S",
    "",
    _("Short-period design spectral coefficient"),
    equation(TBDY2018, "2.1"),
    {"S_S": "", "F_S": ""},
)
S_D1 = Formula(
    "S_D1 = S_1*F_1", "", _("One-second design spectral coefficient"), equation(TBDY2018, "2.1"), {"S_1": "", "F_1": ""}
)

# Table 16.1, as a number: 1 is ZA and 5 is ZE. A value on a limit, which it does not settle, takes the softer class.
CLASSES = tuple(F_S)
AVERAGE = equation(TBDY2018, "16.2")
_CLASS, _CLASS_TABLE = _("Site class, from 1 for ZA to 5 for ZE"), table(TBDY2018, "16.1")
CLASS_BY_VELOCITY = Formula(
    "n_Z = 1 if X > 1500 m/s else 2 if X > 760 m/s else 3 if X > 360 m/s else 4 if X > 180 m/s else 5",
    "",
    _CLASS,
    _CLASS_TABLE,
    {"X": "m/s"},
)
CLASS_BY_BLOWS = Formula("n_Z = 3 if X > 50 else 4 if X > 15 else 5", "", _CLASS, _CLASS_TABLE, {"X": ""})
CLASS_BY_STRENGTH = Formula(
    "n_Z = 3 if X > 250 kPa else 4 if X > 70 kPa else 5", "", _CLASS, _CLASS_TABLE, {"X": "kPa"}
)
