"""An embedded wall's note is true as printed, and the other tools can follow it."""

import re

import pytest

import calcdoc
from calcdoc.audit.arithmetic import record_faults
from calcdoc.audit.trace import trace
from calcdoc.calculations.embedded_wall import inputs
from calcdoc.calculations.model import Inputs
from tests.checker.spreadsheets import recalculated
from tests.support import commands, readback
from tests.support.embedded import SAND, embedded, random_wall
from tests.support.places import ROOT
from tests.support.projects import record_of, results, values

LAYERED = embedded(layers=[SAND | {"thickness": 2, "friction_angle": 30}, SAND], surcharge=10, anchor={"depth": 0.8})
WALLS = {
    "hamderi": embedded(embedment=3, hamderi={"modulus": 10000, "rotation": 0.001, "passive_shape": "uniform"}),
    "unbalanced": embedded(layers=[{"unit_weight": 18, "friction_angle": 8}], slope=5),
    **{f"random {seed}": random_wall(seed) for seed in range(3)},
}


@pytest.mark.parametrize("name", WALLS)
def test_every_line_follows_from_what_is_printed(tmp_path, name):
    record = record_of(tmp_path, WALLS[name])
    assert list(record_faults(record)) == []
    assert readback.audit(calcdoc.to_html(record)).errors == []


@pytest.mark.parametrize("language", ["en", "tr"])
def test_the_starter_passes_with_no_warning(tmp_path, language):
    assert commands.calcdoc("new", "embedded-wall", tmp_path / "new", "--lang", language).status == 0
    record = calcdoc.run(tmp_path / "new").record
    assert record.verdict == "pass" and not record.warnings


def test_trace_follows_an_input_through_the_depth(tmp_path):
    found = trace(record_of(tmp_path, LAYERED), "wall.T")
    assert not found.searched
    influence = next(each for each in found.sensitivity.influences if each.input.id == "wall.anchor.depth")
    higher, lower = (results(LAYERED | {"anchor": {"depth": depth}})["T"] for depth in (0.7999, 0.8001))
    assert influence.derivative == pytest.approx((lower - higher) / 0.0002, rel=1e-4)


def test_the_workbook_follows_a_plain_wall(tmp_path):
    before, after = (record_of(tmp_path, embedded(retained_height=height)) for height in (3, 4.2))
    found = recalculated(tmp_path, {"higher": (before, {"wall.retained_height": 4.2})})["higher"]
    assert found.problems == set()
    assert found.values == pytest.approx(values(after), rel=1e-9, abs=1e-9)


def test_a_study_varies_the_wall(tmp_path):
    study = {"id": "table", "kind": "study", "of": "wall", "report": ["d_toe", "M_max", "length"], "charts": []}
    record = record_of(tmp_path, LAYERED, study | {"vary": {"retained_height": [2, 5]}})
    page = calcdoc.to_html(record)
    for height in (2, 5):
        assert f"{results(LAYERED | {'retained_height': height})['d_toe']:.3f}"[:4] in page


def test_every_input_is_documented():
    models = [each for each in vars(inputs).values() if isinstance(each, type) and issubclass(each, Inputs)]
    for model in models:
        page = "overall-stability.md" if ".overall." in model.__module__ else "embedded-wall.md"
        manual = (ROOT / "docs" / page).read_text("utf-8")
        assert [key for key in model.model_fields if not re.search(f"`{key}[`:]", manual)] == []
