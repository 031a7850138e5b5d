"""Solving an equation for one unknown."""

import math
import random

import pytest

import calcdoc
from tests.sheets.writing import calc, refused, step
from tests.support import readback


@pytest.mark.parametrize(
    ("lines", "value"),
    [
        ("F = 6 kN\nk = 3 kN/m\nsolve x: k*x = F -> mm", 2000),
        ("A = 9 m^2\nsolve x: x^2 = A from 0 m to 10 m", 3),
        ("A = 9 m^2\nsolve x: x^2 == A from -10 m to 0 m", -3),
        ("V = 27 m^3\nsolve x: x^3 = V -> m", 3),
        ("b = 1 m\nc = 6 m^2\nsolve x: x^2 + b*x - c = 0 from 0 m to 5 m", 2),
        ("solve x: x^2 - 2*x + 1 = 0 from 0 to 3.1", 1),
        ("solve x: exp(2*x) = 5", math.log(5) / 2),
        ("solve x: ln(x) = 1", math.e),
        ("solve x: log10(x) = 2", 100),
        ("n = 2.5\nsolve x: x^n = 32", 4),
        ("solve x: sqrt(x) = 3", 9),
        ("solve x: 1/x + 1/2 = 1", 2),
        ("mu = 1\nsolve x: tan(x) = mu from 0 deg to 80 deg", 45),
        ("solve x: sin(x) = 0.5 from 90 deg to 180 deg", 150),
    ],
)
def test_a_closed_form_is_printed(tmp_path, lines, value):
    record = calc(tmp_path, lines)
    found = step(record, "x")
    assert found.value == pytest.approx(value, rel=1e-12)
    assert (found.kind, "x" in found.equation) == ("formula", True)
    assert readback.audit(calcdoc.to_html(record)).errors == []


@pytest.mark.parametrize(
    ("lines", "value"),
    [
        ("solve x: cos(x*1 rad) = x from 0 to 1", 0.7390851332151607),
        ("solve x: x^3 - x - 1 = 0 from 1 to 2", 1.324717957244746),
        ("solve x: x*exp(x) = 1 from 0 to 1", 0.5671432904097838),
        ("solve x: x^3 = -8 from -5 to 5", -2),
        ("solve x: sin(x) = 0.5 from 360 deg to 420 deg", 390),
        # The quadratic formula loses its digits here, by cancellation.
        ("b = 1e9\nsolve x: x^2 - b*x + 1 = 0 from 0 to 1", 1e-9),
    ],
)
def test_otherwise_a_bracketed_root_with_its_residual(tmp_path, lines, value):
    """The first three are the Dottie, plastic and omega constants."""
    record = calc(tmp_path, lines)
    found = step(record, "x")
    assert found.value == pytest.approx(value, rel=1e-12)
    assert found.kind == "solved" and abs(found.root.residual) < 1e-12
    assert readback.audit(calcdoc.to_html(record)).errors == []


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        ("solve x: x^2 = 4", "give the range"),
        ("solve x: sqrt(x) = -3", "give the range"),
        ("solve x: tan(x) = 1 -> deg", "give the range"),
        ("solve x: x^2 = 4 from -3 to 3", "several roots"),
        ("solve x: sin(x) = 0.5 from 100 deg to 400 deg", "several roots"),
        ("solve x: x^2 = -4 from -3 to 3", "no root"),
        ("solve x: tan(x*1 rad) = x from 1 to 2", "jumps"),
        ("solve x: floor(x) = 0.5 from 0 to 2.1", "jumps"),
        ("solve x: 2*x = 1 m from 0 s to 1 s", "do not match"),
        ("a = 1\nsolve x: a = 1", "equation in x"),
        ("solve x: x = 1 from 1 to 1", "empty"),
    ],
)
def test_no_single_root_is_refused(tmp_path, lines, words):
    assert words in refused(tmp_path, lines)[1]


def test_a_planted_root_is_found_again(tmp_path):
    chance = random.Random(3)
    for _case in range(25):
        a, b, root = (round(chance.uniform(0.2, 5), 3) for _each in range(3))
        form = chance.choice(["a*x + b", "a*x^2 + b*x", "a*x^3 + b*x", "a*exp(x/b)", "a*ln(x + b)", "a*x/(x + b)"])
        level = eval(form.replace("^", "**"), {"a": a, "b": b, "x": root, "exp": math.exp, "ln": math.log})
        record = calc(tmp_path, f"a = {a}\nb = {b}\nc = {level!r}\nsolve x: {form} = c from 0 to 6")
        assert step(record, "x").value == pytest.approx(root, rel=1e-9), form
