"""Random formulas print lines that give their results, and those are the results that Python gives."""

import math
import random
import re

import pytest

from tests.support import readback
from tests.support.formulas import page_of, sheet_with

NAMES = ("a", "b_1", "gamma", "K_a", "x", "DeltaH", "q_max", "mu")
PYTHON = {name: getattr(math, name) for name in ("sqrt", "cbrt", "exp", "sin", "cos", "tan", "atan", "log10", "pi")}
PYTHON |= {"ln": math.log, "deg": math.pi / 180}
# Each keeps its operands within the function's domain.
SHAPES = (
    *["({} + {})", "({} - {})", "{}*{}", "{}/{}", "{}/({}*{})", "({} - {} + {})"] * 3,
    *["(-{})", "({})^2", "({})^3", "({})^-1", "({})^4", "abs({})^1.5", "2^sin(x*1 deg)*{}", "pi*{}"],
    *["sqrt(abs({}))", "sqrt(({})^2 + ({})^2)", "cbrt({})", "ln(1 + abs({}))", "log10(2 + abs({}))"],
    *["sin(atan({}))", "cos(atan({}))^2", "exp(cos(atan({})))", "max({}, {})", "min({}, {}, {})"],
)


def formula(dice, depth):
    if depth == 0 or dice.random() < 0.15:
        return dice.choice((*NAMES, *NAMES, "2", "0.5", "1.35", "12"))
    shape = dice.choice(SHAPES)
    return shape.format(*(formula(dice, depth - 1) for _ in range(shape.count("{}"))))


def in_python(text, values):
    return eval(text.replace("^", "**").replace("1 deg", "deg"), PYTHON | values)


def random_sheet(seed, count, make):
    """A sheet of steps, with Python's value for each. Operands are results, so they have endless digits."""
    dice = random.Random(seed)
    values = {name: dice.choice((1, 1, -1)) * dice.uniform(1, 10) * 10 ** dice.randint(-4, 3) for name in NAMES}
    sheet = sheet_with(**{f"given{index}": value * 7 for index, value in enumerate(values.values())})
    values = {name: sheet.step(f"{name} = given{index}/7").value for index, name in enumerate(NAMES)}
    expected = {}
    while len(expected) < count:
        text = make(dice)
        try:
            value = in_python(text, values)
            nudged = in_python(text, {name: each * (1 + dice.uniform(-1e-12, 1e-12)) for name, each in values.items()})
        except ArithmeticError:
            continue
        # Where rounding in the last bits decides the answer, Python is no better a judge than the engine.
        if 1e-30 < abs(value) < 1e30 and abs(nudged / value - 1) < 1e-9:
            expected[sheet.step(f"r{len(expected)} = {text}").id] = value
    return sheet, expected


def assert_true_as_printed(sheet, expected, seed):
    audit = readback.audit(page_of(sheet, "tr" if seed % 2 else "en"))
    assert audit.errors == []
    for id, value in expected.items():
        assert sheet.ledger.values[id].value == pytest.approx(value, rel=1e-8, abs=0)
        assert audit.value(id)[0] == pytest.approx(value, rel=5.1e-4, abs=0)
    return audit


@pytest.mark.parametrize("seed", range(8))
def test_short_formulas(seed):
    sheet, expected = random_sheet(seed, 50, lambda dice: formula(dice, 3))
    assert len(assert_true_as_printed(sheet, expected, seed).retyped & expected.keys()) >= 35


@pytest.mark.parametrize("seed", range(4))
def test_formulas_that_wrap(seed):
    def long(dice):
        def chain(operators):
            return "".join(formula(dice, 2) + dice.choice(operators) for _ in range(9)) + "1"

        shape = dice.choice(("{}", "({})/({})", "sqrt(abs({}))", "({})^2", "max({}, {})", "a*({})/b_1 - x"))
        return shape.format(*(chain((" + ", " - ", " + ", "*")) for _ in range(shape.count("{}"))))

    sheet, expected = random_sheet(seed, 10, long)
    audit = assert_true_as_printed(sheet, expected, seed)
    assert expected.keys() <= audit.retyped
    assert max(len(audit.lines[id]) for id in expected) > 4


@pytest.mark.parametrize("seed", range(2))
def test_branches(seed):
    def branched(dice):
        return "{} if {} < {} else {} if {} >= {} else {}".format(*(formula(dice, 1) for _ in range(7)))

    sheet, expected = random_sheet(seed, 25, branched)
    assert len(assert_true_as_printed(sheet, expected, seed).retyped & expected.keys()) >= 15


@pytest.mark.parametrize("seed", range(4))
def test_mixed_units(seed):
    dice = random.Random(seed)
    sizes = {"m": 1, "mm": 1e-3, "cm": 1e-2, "ft": 0.3048}, {"kPa": 1, "MPa": 1e3, "kN/m^2": 1, "kgf/cm^2": 98.0665}
    sheet, expected = sheet_with(), {}
    for n in range(20):
        given = {}
        for name, kind in (("a", 0), ("b", 0), ("p", 1), ("q", 1)):
            unit, given[name] = dice.choice(sorted(sizes[kind])), dice.uniform(0.5, 20)
            sheet.input(f"{name}{n}", given[name] / sizes[kind][unit], unit)
        text = dice.choice(("p*a^2/2 - q*a*b", "(p + q)/2*sqrt(a^2 + b^2)*b", "max(p, q)*a^3/(a + b)", "p^2/q*a*b"))
        numbered = re.sub(r"\b[abpq]\b", rf"\g<0>{n}", text)
        expected[sheet.step(f"F{n} = {numbered}", dice.choice(("kN", "N", "tf"))).id] = 1000 * in_python(text, given)
    audit = readback.audit(page_of(sheet, "tr" if seed % 2 else "en"))
    assert audit.errors == []
    assert {id: audit.value(id)[0] for id in audit.retyped} == pytest.approx(expected, rel=5.1e-4)
