"""Checks at their limit, and tables that add up as printed."""

import random

import pytest

from calcdoc.engine.tables import Column, Row, Total
from tests.support import readback
from tests.support.formulas import page_of, sheet_with


@pytest.mark.parametrize(("relation", "passes"), [("<=", True), (">=", True), ("<", False), (">", False)])
def test_equal_sides_that_differ_only_in_binary(relation, passes):
    sheet = sheet_with(a=0.1, b=0.3)
    assert sheet.check(f"3*a {relation} b") is passes
    assert readback.audit(page_of(sheet)).errors == []


@pytest.mark.parametrize("language", ["en", "tr"])
def test_close_checks_show_their_verdict(language):
    sheet = sheet_with(R=(150, "kN"))
    for power in range(2, 11):
        for name, sign in (("over", 1), ("under", -1)):
            case = sheet.scope(f"{name}{power}")
            case.input("E", 50_000 * (1 + sign * 10.0**-power / 3), "N")
            case.step("E_d = 3*E", "kN")
            assert case.check("E_d <= R", name="lone") == case.check("R/3 >= E_d/3", name="worked") == (sign < 0)
    assert readback.audit(page_of(sheet, language)).errors == []
    for check in sheet.record().checks:
        assert (float(check.utilisation.printed) <= 1) == check.passed


def test_utilisation_is_demand_over_capacity_whichever_way_it_is_written():
    sheet = sheet_with(F=2, q=(0.15, "MPa"), q_a=(200, "kPa"))
    sheet.check("F >= 1.5")
    sheet.check("q <= q_a")
    assert [check.utilisation.value for check in sheet.record().checks] == pytest.approx([0.75, 0.75])


@pytest.mark.parametrize("capacity", [0, -5])
def test_no_capacity_fails_and_governs(capacity):
    sheet = sheet_with(E=5, R=capacity)
    sheet.check("E <= 1", name="over")
    sheet.check("E <= R", name="none")
    record = sheet.record()
    assert (record.verdict, record.governing.id, record.governing.utilisation) == ("fail", "s.none", None)


@pytest.mark.parametrize("seed", range(10))
def test_a_table_adds_up_as_printed(seed):
    dice, sheet = random.Random(seed), sheet_with()
    loads = [(dice.uniform(-1, 1) * 10 ** dice.randint(-1, 3), dice.uniform(0, 5)) for _ in range(dice.randint(2, 25))]
    rows = [
        Row(f"r{n}", f"Row {n}", {"F": sheet.input(f"F_{n}", F, "kN"), "x": sheet.input(f"x_{n}", 1000 * x, "mm")})
        for n, (F, x) in enumerate(loads)
    ]
    columns = [Column("F", "kN", total=Total("N")), Column("x", "m"), Column("M", "kN*m", "", "F*x", Total("M"))]
    sheet.table("forces", "Forces", columns, rows)
    assert sheet["N"].value == pytest.approx(sum(F for F, _x in loads))
    assert sheet["M"].value == pytest.approx(sum(F * x for F, x in loads))
    audit = readback.audit(page_of(sheet, "tr" if seed % 2 else "en"))
    assert (audit.errors, audit.cells) == ([], len(loads) + 2)


def test_rows_that_all_round_the_same_way_still_add_up():
    sheet = sheet_with(a=100.449)
    rows = [Row(f"r{n}", "", {"F": sheet["a"]}) for n in range(9)]
    sheet.table("forces", "Forces", [Column("F", total=Total("N"))], rows)
    audit = readback.audit(page_of(sheet))
    assert (audit.errors, audit.cells) == ([], 1)
