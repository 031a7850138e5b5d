"""A cracked elastic strip with one layer of bars, under an eccentric compression. The concrete takes no tension.

d is the depth to the bars, x that to the neutral axis, and e_s the distance from the bars to the force N.
"""

from calcdoc.engine.formula import Formula
from calcdoc.engine.text import _

# The moment about the bars is e_s times the net force. There is one root between 0 and d, if e_s > 2d/3.
EQUILIBRIUM = "x^2/2*(d - x/3) == e_s*(x^2/2 - n_s*A_s*(d - x))"

CONCRETE_STRESS = Formula(
    "sigma_c = 2*N*e_s/(x*(d - x/3))",
    "kPa",
    _("Greatest compressive stress"),
    takes={"N": "kN/m", "e_s": "m", "x": "m", "d": "m"},
    valid=["x > 0"],
)
STEEL_STRESS = Formula(
    "sigma_s = n_s*sigma_c*((d - x)/x)",
    "MPa",
    _("Stress in the bars"),
    takes={"n_s": "", "sigma_c": "kPa", "x": "m", "d": "m"},
    valid=["x > 0"],
)
