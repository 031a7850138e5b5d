"""Empirical formulas, look-ups, solved values and scopes."""

import math

import pytest

from calcdoc.engine.errors import CalcError
from calcdoc.engine.formula import Formula
from tests.support import readback
from tests.support.formulas import page_of, sheet_with

ROWS = [(0.25, 1.6), (0.5, 1.4), (0.75, 1.2)]


def assert_retyped(sheet, id):
    audit = readback.audit(page_of(sheet))
    assert audit.errors == []
    assert id in audit.retyped


@pytest.mark.parametrize("strength", [(25, "MPa"), (25_000, "kPa"), (25, "N/mm^2")])
def test_an_empirical_formula_takes_its_own_units(strength):
    sheet = sheet_with(f_ck=strength)
    found = sheet.apply(Formula("f_ctk = 0.35*sqrt(f_ck)", "MPa", takes={"f_ck": "MPa"}, empirical=True))
    assert (found.value, found.unit) == (pytest.approx(1.75), "MPa")
    assert "[MPa]" in page_of(sheet)
    assert_retyped(sheet, "s.f_ctk")


@pytest.mark.parametrize(("x", "y"), [(0.25, 1.6), (0.361, 1.5112), (0.5, 1.4), (0.6, 1.32), (0.75, 1.2)])
def test_lookup_interpolates(x, y):
    sheet = sheet_with(x=x)
    assert sheet.lookup("F", sheet["x"], ROWS).value == pytest.approx(y)
    assert_retyped(sheet, "s.F")


def test_lookup_records_its_bracketing_rows():
    sheet = sheet_with(x=0.6)
    sheet.lookup("F", sheet["x"], ROWS)
    operands = {each.name: each.value for each in sheet.record().steps[0].operands}
    assert operands == {"x": 0.6, "x_1": 0.5, "y_1": 1.4, "x_2": 0.75, "y_2": 1.2}


@pytest.mark.parametrize(("x", "y"), [(0.1, 1.6), (2, 1.2)])
def test_lookup_beyond_the_table_holds_the_end_only_if_told_to(x, y):
    sheet = sheet_with(x=x)
    with pytest.raises(CalcError, match=r"0\.25.*0\.75"):
        sheet.lookup("F", sheet["x"], ROWS)
    assert sheet.lookup("F", sheet["x"], ROWS, hold_ends=True).value == y


def test_lookup_needs_rising_rows():
    sheet = sheet_with(x=0.6)
    with pytest.raises(CalcError):
        sheet.lookup("F", sheet["x"], ROWS[::-1])


def test_solve_with_units():
    sheet = sheet_with(K_p=3, K_a=1 / 3, H=(4, "m"))
    depth = sheet.solve("d", "K_p*d^3 == K_a*(H + d)^3", (100, 20_000), "mm")
    assert depth.value == pytest.approx(4000 / (9 ** (1 / 3) - 1), rel=1e-10)
    assert_retyped(sheet, "s.d")


def test_solve_records_its_residual():
    sheet = sheet_with()
    # The Dottie number.
    assert sheet.solve("x", "cos(x*1 rad) == x", (0, 1)).value == pytest.approx(0.7390851332151607, rel=1e-12)
    assert abs(sheet.record().steps[0].root.residual) < 1e-12
    assert_retyped(sheet, "s.x")


@pytest.mark.parametrize(
    "equation",
    ["x^2 == -1", "x^2 == 2", "1/(x - 0.3) == 0", "(1 if x > 0.3 else -1) == 0"],
    ids=["no root", "two roots", "pole", "jump"],
)
def test_solve_without_exactly_one_root(equation):
    with pytest.raises(CalcError):
        sheet_with().solve("x", equation, (-2, 2))


def test_values_keep_full_precision():
    sheet = sheet_with()
    sheet.step("r = sqrt(2)", digits=2)
    assert sheet.step("y = r*1000").value == math.sqrt(2) * 1000


def test_a_scope_redefines_a_symbol_only_for_itself():
    sheet = sheet_with(W=100)
    for name, factor in (("up", 0.9), ("down", 1.1)):
        sheet.scope(name).step(f"W = {factor}*W")
    found = {name: each.value for name, each in sheet.record().results.items()}
    assert found == pytest.approx({"s.W": 100, "s.up.W": 90, "s.down.W": 110})
