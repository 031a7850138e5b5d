"""The quick way of working a formula gives the very bits of the long way, and nothing where that refuses."""

import random

import pytest

from calcdoc.engine import evaluation, shortcut
from calcdoc.engine.arithmetic import total
from calcdoc.engine.errors import CalcError
from calcdoc.engine.expression import parse
from calcdoc.engine.formula import Value
from calcdoc.methods.catalogue import FORMULAS

ALIKE = {"m": "mm", "deg": "rad", "kPa": "MPa"}


def long_way(formula, values):
    try:
        return tuple(evaluation.result(formula, evaluation.prepared(formula, values)))
    except CalcError:
        return None


def test_every_built_in_formula_on_random_operands():
    chance, worked, refused = random.Random(5), 0, 0
    for formula in [*FORMULAS.values()] * 20:
        values = {}
        for name in dict.fromkeys(name for text in (formula.expression, *formula.valid) for name in parse(text).names):
            unit = formula.takes.get(name, "")
            unit = chance.choices([unit, ALIKE.get(unit, unit), "s"], [30, 5, 1])[0]
            values[name] = Value(name, name, chance.choice([0, chance.uniform(-5, 45), chance.random()]), unit)
        quick, expected = shortcut.routine_of(formula).result(values), long_way(formula, values)
        assert quick in (None, expected), formula.definition
        worked, refused = worked + bool(quick), refused + (expected is None)
    assert worked > 100 and refused > 100


@pytest.mark.parametrize("text", ["y = a*a", "y = min(a, 1 m)", "y = a + a"])
def test_an_overflow_is_left_to_the_long_way(text):
    assert shortcut.routine(text, None).result({"a": Value("a", "a", 1e308, "km")}) is None


def test_a_sum_of_two_is_the_general_sum():
    chance, function = random.Random(6), parse("a - b").function
    for _trial in range(2000):
        a = chance.uniform(-1, 1) * 10 ** chance.randint(-20, 20)
        b = a * (1 + chance.choice([-1, 1]) * 10 ** chance.uniform(-17, 1))
        assert repr(function({"a": a, "b": b})) == repr(total([a, -b]))
