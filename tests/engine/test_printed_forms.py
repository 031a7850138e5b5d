"""What a line looks like on the page: faults that users of other calculation tools have met."""

import pytest

from calcdoc.engine.names import spelling
from tests.support import readback
from tests.support.formulas import page_of, sheet_with


def printed(sheet, language="en"):
    audit = readback.audit(page_of(sheet, language))
    assert audit.errors == []
    return audit


@pytest.mark.parametrize(
    ("formula", "inputs", "line"),
    [
        ("a*(b+c)", {"a": 2, "b": 3, "c": 4}, "a · (b + c) = 2 · (3 + 4) = 14"),
        ("a-(b-c)", {"a": 2, "b": 3, "c": 4}, "a − (b − c) = 2 − (3 − 4) = 3"),
        ("1/2*(a+b)", {"a": 4, "b": 6}, "((1)/(2)) · (a + b) = ((1)/(2)) · (4 + 6) = 5"),
        ("k*(a^2+b)", {"k": 2, "a": 3, "b": 1}, "k · (a² + b) = 2 · (3² + 1) = 20"),
        ("2*x", {"x": -3}, "2 · x = 2 · (−3) = −6"),
        ("5 - x", {"x": -3}, "5 − x = 5 − (−3) = 8"),
        ("x^2", {"x": -3}, "x² = (−3)² = 9"),
        ("-x^2", {"x": 3}, "−x² = −3² = −9"),
        ("k*i", {"k": 2e-6, "i": 0.5}, "k · i = 2.00×10⁻⁶ · 0.5 = 1.00×10⁻⁶"),
        ("0.6 - 6*0.1", {}, "0.6 − 6 · 0.1 = 0"),
        ("z + b + a", {"a": 1, "b": 2, "z": 3}, "z + b + a = 3 + 2 + 1 = 6"),
        ("tan(45 deg - phi/2)^2", {"phi": (30, "deg")}, "tan²(45° − ((φ)/(2))) = tan²(45° − ((30°)/(2))) = 0.3333"),
        ("sqrt(a^2 + b^2)", {"a": (3, "kN"), "b": (4, "kN")}, "√(a² + b²) = √((3 kN)² + (4 kN)²) = 5 kN"),
        ("a + b", {"a": (1, "m"), "b": (200, "mm")}, "a + b = 1 m + 200 mm = 1.2 m"),
    ],
)
def test_line(formula, inputs, line):
    sheet = sheet_with(**inputs)
    sheet.step(f"y = {formula}")
    assert printed(sheet).text("s.y").replace(" ", "") == f"y = {line}".replace(" ", "")


def test_a_cancelled_sum_leaves_no_residue():
    assert str(sheet_with().step("y = 0.6 - 6*0.1").value) == "0.0"


def test_operands_get_the_digits_that_the_result_needs():
    sheet = sheet_with(phi=(32, "deg"), gamma=(19, "kN/m^3"), H=(4, "m"))
    sheet.step("K = tan(45 deg - phi/2)^2")
    sheet.step("P = 0.5*K*gamma*H^2", "kN/m")
    sheet.step("d = K - 0.3072")
    audit = printed(sheet)
    assert {"s.P", "s.d"} <= audit.retyped
    # tan²29° = 0.307258525
    assert (audit.results["s.P"], audit.results["s.d"]) == ("46.70 kN/m", "5.852×10⁻⁵")


def test_a_declared_unit_is_kept_as_written():
    sheet = sheet_with(P=(30, "kN/m"), y=(2, "m"))
    sheet.step("M = P*y", "kN*m/m")
    assert printed(sheet).results["s.M"] == "60 kN·m/m"


def test_a_near_miss_fails_and_shows_why():
    sheet = sheet_with(R=149.996, T=100)
    sheet.step("F = R/T")
    assert not sheet.check("F >= 1.5", name="sliding")
    assert "1.49996 < 1.5" in printed(sheet).text("s.sliding")


def test_a_long_sum_wraps_at_its_operators():
    sheet = sheet_with(**{f"W_{n}": (100.5 + n, "kN/m") for n in range(12)}, x=(1.25, "m"))
    sheet.step("M = " + " + ".join(f"W_{n}*x" for n in range(12)), "kN*m/m")
    audit = printed(sheet)
    assert audit.results["s.M"] == "1590 kN·m/m"
    assert len(audit.lines["s.M"]) >= 4
    assert {line[0] for line in audit.lines["s.M"][1:]} == {"+", "="}


@pytest.mark.parametrize(
    ("name", "symbol"), [("N_pl_Rd", "N_pl,Rd"), ("DeltaH", "ΔH"), ("phi'", "φ′"), ("deflection", "deflection")]
)
def test_symbol(name, symbol):
    sheet = sheet_with()
    step = sheet.step(f"{name} = 1 + 1")
    assert str(spelling(name)) == symbol
    assert printed(sheet).text(step.id).startswith(f"{symbol} =")


@pytest.mark.parametrize(("e", "condition", "result"), [(0.2, "true", "1.400"), (1, "false", "4")])
def test_both_branches_are_shown_and_the_active_one_is_marked(e, condition, result):
    sheet = sheet_with(e=e, B=3)
    sheet.step("k = 1 + 6*e/B if e <= B/6 else 2*B/(3*(B/2 - e))")
    page, audit = page_of(sheet), printed(sheet)
    assert f"→ {e} ≤ ((3)/(6)) {condition}" in audit.text("s.k")
    assert float(audit.results["s.k"]) == float(result)
    drawn = page[page.index('data-id="s.k"') :].partition(">")[2].partition("</svg>")[0]
    assert drawn.count("▸") == 1
    assert (drawn.index("▸") < drawn.index(">if<") < drawn.index(">otherwise<")) == (condition == "true")


def test_turkish_has_the_decimal_comma_and_semicolons():
    sheet = sheet_with()
    sheet.step("y = max(1.5, 2.5)")
    assert printed(sheet, "tr").text("s.y") == "y = max(1,5; 2,5) = 2,5"
