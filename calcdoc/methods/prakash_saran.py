"""Prakash and Saran's wedge in level c-φ fill, rebuilt from equilibrium. The wall's adhesion equals the cohesion.

theta_1 is the slip plane from the vertical, H_1 the height below the crack, and n the crack's depth over H_1.
The wedge is searched as a whole; the original charts take each factor at its own worst plane, and give more.
"""

from __future__ import annotations

import math
from collections.abc import Mapping

from calcdoc.engine.expression import parse
from calcdoc.engine.formula import Formula
from calcdoc.engine.text import Text, _
from calcdoc.methods.sources import PRAKASH_SARAN

_SHORT_OF_THE_POLE = 1e-7


def _formula(definition: str, description: Text, unit: str = "", **units: str) -> Formula:
    names = parse(definition.partition("=")[2]).names
    takes = {name: units.get(name, "deg" if name in ("theta_1", "phi", "alpha", "delta") else "") for name in names}
    return Formula(definition, unit, description, PRAKASH_SARAN, takes)


DRIVING = _formula("f = cos(theta_1 + phi) + k_h*sin(theta_1 + phi)", _("Driving term of the wedge"))
DIVISOR = _formula("D = sin(alpha + theta_1 + phi + delta)", _("Divisor of the wedge's equilibrium"))
WEIGHT_FACTOR = _formula(
    "N_gamma = ((n + 1/2)*(tan(alpha) + tan(theta_1)) + 1/2*n^2*tan(alpha))*(f/D)",
    _("Thrust factor for the soil's weight"),
)
SURCHARGE_FACTOR = _formula("N_q = ((n + 1)*tan(alpha) + tan(theta_1))*(f/D)", _("Thrust factor for the surcharge"))
COHESION_FACTOR = _formula(
    "N_c = (cos(alpha + theta_1 + phi)/cos(alpha) + cos(phi)/cos(theta_1))/D", _("Thrust factor for cohesion")
)
THRUST = _formula(
    "P = gamma*H_1^2*N_gamma + q*H_1*N_q - c*H_1*N_c",
    _("Thrust of the wedge"),
    "kN/m",
    gamma="kN/m^3",
    H_1="m",
    q="kPa",
    c="kPa",
)
STEPS = (DRIVING, DIVISOR, WEIGHT_FACTOR, SURCHARGE_FACTOR, COHESION_FACTOR, THRUST)


def extent(alpha: float) -> tuple[float, float]:
    """The planes that are tried, in radians: from the back face, or the vertical, almost to the horizontal."""
    return max(0.0, -alpha) + 1e-3, math.radians(89.5)


def critical(values: Mapping[str, float]) -> float:
    """The plane of the greatest thrust. `values` are the formulas' other operands, in base units.

    With t = tan(theta_1), the thrust is a quadratic in t over the straight line D/cos(theta_1). Three planes fix
    both, and so the planes at which the thrust is stationary. The greatest is at one of those, or at an end.
    """
    functions = [(formula.symbol, parse(formula.expression).function) for formula in STEPS]

    def worked(theta: float) -> dict[str, float]:
        known = {**values, "theta_1": theta}
        for symbol, function in functions:
            known[symbol] = function(known)
        return known

    # No wedge is in equilibrium beyond the plane at which D vanishes.
    turn = values["alpha"] + values["phi"] + values["delta"]
    low, high = extent(values["alpha"])
    high = min(high, math.pi - turn - _SHORT_OF_THE_POLE)
    thetas = low, (2 * low + high) / 3, high
    planes = [worked(theta) for theta in thetas]
    t_0, t_1, t_2 = map(math.tan, thetas)
    n_0, n_1, n_2 = (each["P"] * each["D"] / math.cos(each["theta_1"]) for each in planes)
    slope = (n_1 - n_0) / (t_1 - t_0)
    a = ((n_2 - n_1) / (t_2 - t_1) - slope) / (t_2 - t_0)
    b, c = slope - a * (t_0 + t_1), n_0 - slope * t_0 + a * t_0 * t_1
    p, q = math.sin(turn), math.cos(turn)
    stationary = map(math.atan, _roots(a * q, 2 * a * p, b * p - c * q))
    planes += [worked(theta) for theta in stationary if low < theta < high]
    return max(planes, key=lambda each: each["P"])["theta_1"]


def _roots(a: float, b: float, c: float) -> list[float]:
    """The real roots of a quadratic, in the form that stays exact as `a` vanishes."""
    if b * b < 4 * a * c:
        return []
    half = -(b + math.copysign(math.sqrt(b * b - 4 * a * c), b)) / 2
    return [top / bottom for top, bottom in ((half, a), (c, half)) if bottom]
