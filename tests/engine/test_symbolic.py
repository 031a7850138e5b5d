"""The tree that is printed also gives derivatives and a numpy function."""

import math

import numpy as np
import pytest

from calcdoc.engine.expression import parse
from calcdoc.engine.symbolic import as_sympy, symbol, vectorised
from calcdoc.methods import base_pressure, earth_pressure


def test_derivative_of_rankines_coefficient():
    phi = math.radians(30)
    slope = as_sympy(parse(earth_pressure.RANKINE_ACTIVE_LEVEL.expression)).diff(symbol("phi"))
    assert float(slope.subs(symbol("phi"), phi)) == pytest.approx(-2 * math.cos(phi) / (1 + math.sin(phi)) ** 2)


def test_vectorised_branches():
    expression = parse(base_pressure.GREATEST_PRESSURE.expression)
    operands = {"N": 300.0, "B": 3.0, "e": np.array([0, -0.25, 0.5, 1])}
    assert vectorised(expression)(*(operands[name] for name in expression.names)) == pytest.approx([100, 150, 200, 400])


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("x + 200 mm", lambda x: x + 0.2),
        ("max(x, 1) - min(x, 1, 0.75)", lambda x: max(x, 1) - min(x, 0.75)),
        ("cbrt(-x) + ln(x) + log10(x)", lambda x: -math.cbrt(x) + math.log(x) + math.log10(x)),
        ("atan2(x, 2) + ceil(x) + floor(x)", lambda x: math.atan2(x, 2) + math.ceil(x) + math.floor(x)),
        ("1 if 1 < x < 2 or x > 3 else 0", lambda x: float(1 < x < 2 or x > 3)),
    ],
)
def test_vectorised_functions(formula, expected):
    points = [0.5, 1.5, 2.5, 3.5]
    assert vectorised(parse(formula))(np.array(points)) == pytest.approx([expected(x) for x in points])
