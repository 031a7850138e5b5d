"""A study's cells: equal to single runs and to closed forms, stably named, and never silent about a case."""

import math
import random
from itertools import product

import pytest

from calcdoc.engine.serial import from_json, to_json
from calcdoc.project.running import run
from tests.study.studies import beam, cells, footnotes, printed, studied, study, tables, thrust
from tests.support.projects import record_of, values, wall, write_project


@pytest.mark.parametrize("seed", range(4))
def test_each_cell_is_what_a_single_run_gives(tmp_path, seed):
    chance = random.Random(seed)
    heights = [each / 8 for each in chance.sample(range(28, 70), 2)]
    angles = [each / 2 for each in chance.sample(range(50, 80), 2)]
    report = ["static.FS_sliding", "static.q_max", "static.sliding_utilisation", "static.sliding"]
    vary = {"geometry.height": [f"{100 * each} cm" for each in heights], "backfill.layers.1.friction_angle": angles}
    found = cells(studied(tmp_path, wall(), vary, report))
    for height, angle in product(heights, angles):
        layers = [{"unit_weight": 18, "friction_angle": angle}]
        single = record_of(tmp_path, wall(geometry={"height": height}, backfill={"layers": layers}))
        expected = values(single) | {check.id: check.passed for check in single.checks}
        for name in report:
            cell = f"{name}@backfill.layers.1.friction_angle={angle:g}@geometry.height={height:g}"
            assert found.get(cell) == expected.get(f"wall.{name}")


def test_rankine_over_a_range_and_a_list(tmp_path):
    vary = {"height": {"start": "3 m", "stop": "8 m", "step": "250 cm"}, "backfill.surcharge": [0, "30 kPa"]}
    assert cells(studied(tmp_path, thrust(), vary, "static.P_total")) == {
        f"static.P_total@backfill.surcharge={q}@height={H}": pytest.approx((20 * H**2 / 2 + q * H) / 3, rel=1e-13)
        for H in (3, 5.5, 8)
        for q in (0, 30)
    }


@pytest.mark.parametrize(
    ("bounds", "expected"),
    [
        ((0.1, 0.4, 0.1), [0.1, 0.2, 0.3, 0.4]),
        ((1, 1.3, 0.125), [1, 1.125, 1.25]),
        ((20, 10, -5), [20, 15, 10]),
        ((5, 5, 1), [5]),
        (("0.01 MPa", "20 kPa", "5000 Pa"), [10, 15, 20]),
    ],
)
def test_a_range_gives_the_numbers_that_one_would_type(tmp_path, bounds, expected):
    vary = {"backfill.surcharge": dict(zip(("start", "stop", "step"), bounds, strict=True))}
    assert list(cells(studied(tmp_path, thrust(), vary, "backfill.surcharge")).values()) == expected


def test_names_do_not_depend_on_order_or_units(tmp_path):
    first = studied(tmp_path, thrust(), {"height": [3, 4], "methods.mo.kh": [0.1, 0.2]}, ["mo.Pad", "mo.Pas"])
    second = studied(tmp_path, thrust(), {"methods.mo.kh": ["0,2", 0.1], "height": ["400 cm", 3]}, ["mo.Pas", "mo.Pad"])
    assert cells(first) == cells(second) and len(cells(first)) == 8


def test_words_and_named_cases(tmp_path):
    code = {"method": "TBDY2018", "Ss": 1, "S1": 0.3, "site_class": "ZC", "r": 1.5}
    sites = {"Mild": {"methods.TBDY2018.Ss": 0.25, "methods.1.r": 1}, "Worked": {}}
    record = studied(tmp_path, thrust(code), {"site": sites, "methods.1.site_class": ["za", "ZE"]}, "TBDY2018.kh")
    # kh = 0.4·Ss·Fs/r, with Fs from TBDY 2018 Table 2.1.
    assert list(cells(record).values()) == pytest.approx([0.1 * 0.8, 0.1 * 2.4, 0.4 * 0.8 / 1.5, 0.4 * 1.1 / 1.5])
    assert "TBDY2018.kh@methods.1.site_class=ZA@site=Mild" in cells(record)
    assert record.studies[0].variables[0].worked == "Worked"


def test_the_method_itself_can_be_varied(tmp_path):
    of = thrust({"id": "m", "method": "rankine"})
    found = cells(studied(tmp_path, of, {"methods.m.method": ["rankine", "at-rest"]}, "m.Pas"))
    assert list(found.values()) == pytest.approx([20 * 5.5**2 / 2 * K for K in (1 / 3, 1 / 2)])


def test_a_named_case_can_leave_a_key_out(tmp_path):
    found = cells(studied(tmp_path, thrust(), {"load": {"none": {"backfill.surcharge": None}}}, "static.P_total"))
    assert found == {"static.P_total@load=none": pytest.approx(20 * 5.5**2 / 6)}


def test_an_alias_is_changed_only_where_the_key_says(tmp_path):
    layer = {"unit_weight": 20, "friction_angle": 30, "thickness": 3}
    of = thrust({"method": "rankine"}, height=6, backfill={"layers": [layer, layer]})
    found = cells(studied(tmp_path, of, {"backfill.layers.2.unit_weight": [10]}, "rankine.Pas"))
    assert "*id" in (tmp_path / "project.yaml").read_text()
    assert list(found.values()) == pytest.approx([(20 * 9 / 2 + 60 * 3 + 10 * 9 / 2) / 3])


def test_a_sheet_by_the_names_of_its_inputs(tmp_path):
    report = [{"result": "M", "unit": "N*m"}, "r"]
    record = studied(tmp_path, beam(tmp_path, φ="20 deg"), {"L": ["350 cm", 4.5], "inputs.phi": [60]}, report)
    assert list(cells(record).values()) == pytest.approx([1e4 * 3.5**2 / 8, 0.5, 1e4 * 4.5**2 / 8, math.sqrt(2) / 2])


def test_a_value_may_be_another_calculations_result(tmp_path):
    of, vary = thrust(), {"height": [{"from": "beam.L"}]}
    record = record_of(tmp_path, study(of, vary, "static.Pas"), of, beam(tmp_path))
    assert cells(record) == {"static.Pas@height=4": pytest.approx(20 * 16 / 6)}


def test_a_method_out_of_range_is_a_dash_with_one_footnote(tmp_path):
    record = studied(tmp_path, thrust(), {"backfill.slope": [0, 20, 25]}, ["static.Pas", "mo.Pad"])
    (table,) = tables(record)
    assert [[cell is None for cell in row] for row in printed(table)] == [[False, False], [False, True], [False, True]]
    assert [row.marks for row in table.rows] == [(), ("", "a"), ("", "a")]
    assert "beta = 20 deg … 25 deg" in footnotes(table)["a"]
    assert "mo.Pad@backfill.slope=20" not in cells(record)
    assert [each.message for each in record.warnings] == ["Cases that lack a result: 2 of 3."]


def test_a_refused_case_is_a_dash_with_its_reason(tmp_path):
    (table,) = tables(studied(tmp_path, thrust(), {"height": [3, 400]}, "static.Pas"))
    assert printed(table) == [["30.00"], [None]]
    assert footnotes(table)["a"].startswith("height: Found '400'")
    (table,) = tables(studied(tmp_path, beam(tmp_path), {"L": [2, 4]}, "M"))
    assert printed(table) == [[None], ["20.00"]] and "a negative number has no root" in footnotes(table)["a"]


def test_a_failed_check_is_marked_even_if_it_is_not_reported(tmp_path):
    record = studied(tmp_path, beam(tmp_path), {"L": [4, 5, 6]}, "r")
    (table,), (chart,) = tables(record), record.charts
    assert [row.mark for row in table.rows] == ["", "✗", "✗"]
    assert chart.plot.series[0].failed == (5, 6)
    assert "Bending" in footnotes(table)["✗"] and "Bending" in footnotes(chart)["✗"]
    hidden = studied(tmp_path, beam(tmp_path), {"L": [4, 5, 6]}, "r", tables=[], charts=[])
    assert [each.message for each in hidden.warnings] == ["Cases that fail a check: 2 of 3 (Bending)."]


def test_a_warning_marks_its_own_method_and_reaches_the_summary(tmp_path):
    of = thrust({"method": "coulomb"}, {"id": "tr", "method": "TBDY2018", "SDS": 1, "r": 1.5})
    record = studied(tmp_path, of, {"backfill.slope": [0, 24]}, ["coulomb.P_total", "tr.P_total"])
    (table,) = tables(record)
    assert [row.marks for row in table.rows] == [(), ("", "a")]
    assert "cannot stand" in footnotes(table)["a"]
    assert [each.message[:26] for each in record.warnings] == ["In 1 of 2 cases: TBDY 2018"]


def test_the_record_survives_json(tmp_path):
    record = studied(tmp_path, beam(tmp_path), {"c": {"x": {"w": 5}}, "L": [2, 4, 6]}, ["M", "bending"])
    assert from_json(to_json(record)) == record


def test_progress_is_told_of_every_case(tmp_path):
    told, of = [], thrust()
    run(write_project(tmp_path, of, study(of, {"height": [3, 4, 5]}, "mo.Pad")), lambda *news: told.append(news))
    assert told == [("s", 1, 3), ("s", 2, 3), ("s", 3, 3)]
