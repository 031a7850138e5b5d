"""What cannot be computed stops with a message, and never becomes a number or a pass."""

import math

import pytest

from calcdoc.engine.errors import CalcError
from calcdoc.engine.formula import Formula
from calcdoc.methods import earth_pressure
from tests.support.formulas import sheet_with, worked


@pytest.mark.parametrize(
    "formula",
    [
        *["1/z", "a/(a - a)*0", "1/(0.6 - 6*0.1)", "z^-1", "sqrt(-a)", "(-a)^0.5", "ln(z)", "log10(-a)", "asin(a)"],
        *["tan(90 deg)", "cot(0 deg)", "exp(1000)", "10^10^10", "1e308*a", "max(1, 1/z)", "1 if 1/z > 0 else 2"],
    ],
)
def test_arithmetic_with_no_answer(formula):
    sheet = sheet_with(a=2, z=0)
    with pytest.raises(CalcError, match=r"s\.y"):
        sheet.step(f"y = {formula}")
    assert "y" not in sheet


@pytest.mark.parametrize(
    "formula", ["30 deg + 1", "L + 1", "L + 1 kN", "sin(L)", "exp(L)", "2^L", "max(L, 1 kN)", "L if L > 1 kN else L"]
)
def test_units_that_do_not_fit(formula):
    with pytest.raises(CalcError):
        sheet_with(L=(2, "m")).step(f"y = {formula}")


def test_a_result_in_a_unit_of_another_kind():
    with pytest.raises(CalcError):
        sheet_with(L=(2, "m")).step("y = L^2", "m")


@pytest.mark.parametrize(
    "formula",
    [
        *["a.real", "a[0]", "'a'", "open(a)", "(lambda: 1)()", "a; a", "a if a else a", "a < 3", "1,5*a", "2a", "a b"],
        *["a +", "(a", "log(a)", "sqrt(a, a)", "max(a)", "missing", "", "(" * 100 + "a" + ")" * 100, "a+" * 5000 + "a"],
    ],
    ids=lambda formula: formula[:20],
)
def test_text_that_is_not_a_formula(formula):
    with pytest.raises(CalcError):
        sheet_with(a=2).step(f"y = {formula}")


@pytest.mark.parametrize("value", [math.nan, math.inf])
def test_an_input_that_is_not_finite(value):
    with pytest.raises(CalcError):
        sheet_with(a=value)


def test_a_name_is_defined_once():
    with pytest.raises(CalcError):
        sheet_with(a=2).step("a = 3")


def test_division_by_zero_in_a_check_is_no_verdict():
    sheet = sheet_with(E=5, R=0)
    with pytest.raises(CalcError):
        sheet.check("E/R <= 1")
    assert sheet.record().checks == ()


def test_a_branch_that_is_not_taken_is_not_evaluated():
    assert sheet_with(z=0).step("y = 1/z if z > 0 else 7").value == 7


def test_a_broken_range_names_the_step_the_inputs_and_the_limit():
    sheet = sheet_with(phi=(30, "deg"), beta=(30.00001, "deg"))
    with pytest.raises(CalcError, match=r"s\.K_a.*abs\(beta\) <= phi.*30\.00001 deg"):
        sheet.apply(earth_pressure.RANKINE_ACTIVE)


def test_a_range_includes_its_end():
    assert worked(earth_pressure.RANKINE_ACTIVE, phi=20, beta=20) == pytest.approx(math.cos(math.radians(20)))


def test_mononobe_okabe_just_past_its_limit_is_refused():
    formula = Formula(
        "K = cos(phi - theta)^2/(cos(theta)^2*(1 + sqrt(sin(phi)*sin(phi - theta)/cos(theta)))^2)",
        valid=["theta <= phi"],
    )
    sheet = sheet_with(phi=(30, "deg"), k_h=math.tan(math.radians(30)) + 1e-6)
    sheet.step("theta = atan(k_h)", "deg")
    with pytest.raises(CalcError, match="theta <= phi"):
        sheet.apply(formula)


def test_a_library_formula_refuses_an_operand_of_another_kind():
    with pytest.raises(CalcError, match="phi"):
        sheet_with(phi=30).apply(earth_pressure.RANKINE_ACTIVE_LEVEL)
