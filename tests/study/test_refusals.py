"""A study that cannot be meant is refused at its key, with what was expected."""

import pytest

from tests.study.studies import beam, study, thrust
from tests.support.projects import faults, write_project

HEIGHTS = {"height": [3, 4]}
TWO = HEIGHTS | {"backfill.surcharge": [10, 20]}


def span(start, stop, step):
    return {"start": start, "stop": stop, "step": step}


@pytest.mark.parametrize(
    ("changes", "key", "words"),
    [
        ({"of": "thrast"}, "of", "Did you mean 'thrust'?"),
        ({"of": "s"}, "of", "s → s"),
        ({"vary": {}}, "vary", "empty"),
        ({"vary": {"hieght": [3]}}, "vary.hieght", "Did you mean 'height'?"),
        ({"vary": {"methods.mo.k_h": [0.1]}}, "vary.methods.mo.k_h", "Did you mean 'methods.mo.kh'?"),
        ({"vary": {"backfill.layers.2.cohesion": [1]}}, "vary.backfill.layers.2.cohesion", "The keys here are: 1."),
        ({"vary": {"backfill.layers": [1]}}, "vary.backfill.layers", "a list or a section"),
        ({"vary": {"height.x": [1]}}, "vary.height.x", "has no input"),
        ({"vary": {"height": []}}, "vary.height", "empty"),
        ({"vary": {"height": [3, "4 kPa"]}}, "vary.height.2", "measures something else"),
        ({"vary": {"height": [3, [4]]}}, "vary.height.2", "a list or a section"),
        ({"vary": {"backfill.slope": ["1/3"]}}, "vary.backfill.slope.1", "not a gradient"),
        ({"vary": {"height": [3, "300 cm"]}}, "vary.height", "'3 m' is listed twice"),
        ({"vary": {"height": [300, 400]}}, "vary", "Every case is refused"),
        ({"vary": {"methods.mo.side": ["activ"]}}, "vary.methods.mo.side.1", "Did you mean 'active'?"),
        ({"vary": {"methods.mo.side": span(1, 2, 1)}}, "vary.methods.mo.side", "not a number"),
        ({"vary": {"height": {"start": 3, "stop": 4}}}, "vary.height.step", "start, stop and step"),
        ({"vary": {"height": span(3, 4, 0)}}, "vary.height.step", "do not lead"),
        ({"vary": {"height": span(4, 3, 1)}}, "vary.height.step", "do not lead"),
        ({"vary": {"height": span(3, 4, "1e-300")}}, "vary.height.step", "the limit is 10000"),
        ({"vary": {"height": span(3, 4, 0.01), "back_face": span(0, 10, 0.1)}}, "vary", "has 10201 cases"),
        ({"vary": {"methods.2.kh": [0.1], "c": {"a": {"methods.mo.kh": 0.2}}}}, "vary.c", "already varies"),
        ({"vary": {"c": {"a": {"hight": 3}}}}, "vary.c.a.hight", "Did you mean 'height'?"),
        ({"vary": {"c": {"a@b": {}}}}, "vary.c.a@b", "'@'"),
        ({"report": ["mo.P_totl"]}, "report.1", "Did you mean 'mo.P_total'?"),
        ({"report": ["mo.Pad", "mo.Pad"]}, "report.2", "listed twice"),
        ({"report": [{"result": "mo.Pad", "unit": "m"}]}, "report.1", "kN/m"),
        ({"report": [{"result": "mo.Pad", "decimals": -1}]}, "report.1.decimals", "whole number"),
        ({"tables": [{"rows": "heigth"}]}, "tables.1.rows", "Did you mean 'height'?"),
        ({"tables": [{"rows": "height", "columns": "height"}]}, "tables.1", "one direction"),
        ({"tables": [{"results": "mo.Pas"}]}, "tables.1.results", "does not report"),
        ({"tables": [{"where": {"height": 5}}]}, "tables.1.where.height", "no case with '5'"),
        ({"vary": TWO, "tables": [{"columns": "height", "once": "mo.Pad"}]}, "tables.1.once", "changes with"),
        ({"report": ["mo.Pad", "mo.Mad"], "charts": [{}]}, "charts.1.results", "one unit"),
        ({"vary": {"c": {"a": {}}}, "charts": [{"type": "line"}]}, "charts.1.type", "bars"),
        ({"vary": TWO | {"height": span(3, 13, 1)}, "charts": [{"series": "height"}]}, "charts.1", "10 series"),
    ],
)
def test_a_fault_is_named_with_its_key_and_line(tmp_path, changes, key, words):
    path = write_project(tmp_path, thrust(), study(thrust(), HEIGHTS, "mo.Pad") | changes)
    (fault,) = faults(path)
    assert fault.key == f"s.{key}" and words in str(fault.text)
    assert fault.line > path.read_text().splitlines().index("- id: s")


def test_all_faults_are_reported_at_once(tmp_path):
    vary = {"hieght": [3], "back_face": ["a", "b"]}
    assert len(faults(write_project(tmp_path, thrust(), study(thrust(), vary, "mo.Pad")))) == 3


def test_a_computed_value_of_a_sheet_cannot_be_varied(tmp_path):
    of = beam(tmp_path)
    (fault,) = faults(write_project(tmp_path, of, study(of, {"M": [1]}, "r")))
    assert "'beam' has no input 'M'" in str(fault.text)


def test_a_refused_calculation_is_reported_once(tmp_path):
    of = thrust(height=400)
    others = study(of, HEIGHTS, "mo.Pad"), study(beam(tmp_path), {"L": [{"from": "thrust.height"}]}, "M", id="t")
    assert [each.key for each in faults(write_project(tmp_path, of, beam(tmp_path), *others))] == ["thrust.height"]


def test_a_study_is_neither_studied_nor_an_input(tmp_path):
    first = study(thrust(), HEIGHTS, "mo.Pad")
    later = study(first, HEIGHTS, "x", id="t"), beam(tmp_path, w={"from": "s.mo.Pad@height=3"})
    assert [each.key for each in faults(write_project(tmp_path, thrust(), first, *later))] == ["t.of", "beam.inputs.w"]
