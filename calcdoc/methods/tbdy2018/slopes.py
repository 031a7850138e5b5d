"""TBDY 2018, 16.13: slopes under earthquake load."""

from calcdoc.engine.formula import Formula
from calcdoc.engine.text import _
from calcdoc.methods.sources import TBDY2018, equation

K_H = Formula(
    "k_h = 0.5*0.4*S_DS*S_T",
    "",
    _("Horizontal seismic coefficient"),
    equation(TBDY2018, "16.28"),
    takes={"S_DS": "", "S_T": ""},
    valid=["S_T >= 1"],
)
K_V = Formula("k_v = 0.5*k_h", "", _("Vertical seismic coefficient"), equation(TBDY2018, "16.28"), takes={"k_h": ""})

TOPOGRAPHY = TBDY2018.at("16.13.10")
LIMITS = TBDY2018.at("16.13.7")
REQUIRED = 1.10
REQUIRED_CLAUSE = TBDY2018.at("16.13.11")
