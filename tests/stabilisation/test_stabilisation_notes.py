"""The notes are true as printed, the other tools can follow them, and bad input is refused by its key."""

import random
import re

import pytest

import calcdoc
from calcdoc.audit.arithmetic import record_faults
from calcdoc.audit.trace import trace
from calcdoc.calculations.kinds import Misfits
from calcdoc.calculations.model import Inputs
from calcdoc.calculations.slope.piles import inputs as pile_inputs
from calcdoc.calculations.slope_closed_form import inputs as closed_inputs
from calcdoc.calculations.stabilisation import improvement_inputs, inputs
from tests.checker.spreadsheets import recalculated
from tests.support import commands, readback
from tests.support.places import ROOT
from tests.support.projects import faults, record_of, results, values, write_project
from tests.support.stabilisation import closed, layer, measure, simple_ground, slope

SOIL = 19, 10, 28
WEDGE = closed(SOIL, wedge={"height": 6, "slope_angle": 55}, seismic={"kh": 0.1, "kv": 0.05})
ROW = {"x": 6, "diameter": 0.8, "spacing": 2.4, "length": 12}
CIRCLE = {"height": 8, "slope_angle": 30}
BLOCKS = {"length": 10, "active_height": 4, "passive_height": 0, "weak_layer": {"friction_angle": 10}}
BLOCK = {"weight": 500, "inclination": 30, "length": 8, "friction_angle": 20}


def piled(*rows, **more):
    surface = {"circle": {"x": 4, "y": 15, "radius": 16}}
    return slope(layer(simple_ground(8, 30), *SOIL), piles=list(rows), surface=surface, slices=8, **more)


@pytest.mark.parametrize(
    "calculation",
    [
        piled(ROW | {"subgrade_modulus": 9000}, ROW | {"x": 11, "force": 90, "shear_capacity": 500}, water={"ru": 0.2}),
        closed(SOIL, friction_circle=CIRCLE | {"circle": {"x": 3, "y": 12, "radius": 9.5}, "ru": 0.2}),
        closed(SOIL, three_block=BLOCKS),
        piled(ROW, seismic={"kh": 0.1}),
        closed((19, 0.5, 35), wedge={"height": 30, "slope_angle": 90}, seismic={"kh": 0.4}),
    ],
)
def test_every_line_follows_from_what_is_printed(tmp_path, calculation):
    record = record_of(tmp_path, calculation)
    assert list(record_faults(record)) == []
    assert readback.audit(calcdoc.to_html(record)).errors == []


@pytest.mark.parametrize("language", ["en", "tr"])
@pytest.mark.parametrize("kind", ["slope-closed-form", "slope-stabilisation"])
def test_the_starters_pass_with_no_warning(tmp_path, kind, language):
    assert commands.calcdoc("new", kind, tmp_path / "new", "--lang", language).status == 0
    record = calcdoc.run(tmp_path / "new").record
    assert record.verdict == "pass" and not record.warnings


def test_trace_and_the_workbook_follow_the_critical_plane(tmp_path):
    before = record_of(tmp_path, WEDGE)
    influences = trace(before, "slope.seismic.FS").sensitivity.influences
    lower, higher = (results(WEDGE | {"wedge": {"height": H, "slope_angle": 55}}) for H in (5.9999, 6.0001))
    derivative = next(each.derivative for each in influences if each.input.id == "slope.wedge.height")
    assert derivative == pytest.approx((higher["seismic.FS"] - lower["seismic.FS"]) / 0.0002, rel=1e-4)
    after = record_of(tmp_path, WEDGE | {"wedge": {"height": 7, "slope_angle": 55}})
    found = recalculated(tmp_path, {"higher": (before, {"slope.wedge.height": 7})})["higher"]
    assert found.problems == set()
    assert found.values == pytest.approx(values(after), rel=1e-9, abs=1e-9)


def test_a_study_moves_the_row(tmp_path):
    study = {
        "id": "place",
        "kind": "study",
        "of": "slope",
        "report": ["static.FS"],
        "vary": {"piles.1.x": [3, "900 cm"]},
    }
    record = record_of(tmp_path, piled(ROW), study)
    (variable,) = record.studies[0].variables
    assert (variable.unit, [level.name for level in variable.levels]) == ("m", ["3", "9"])
    page = calcdoc.to_html(record)
    assert all(f"{results(piled(ROW | {'x': x}))['static.FS']:.3f}" in page for x in (3, 9))


@pytest.mark.parametrize(
    ("calculation", "words"),
    [
        (piled(ROW | {"spacing": 1.4}), "less than two diameters"),
        (piled(ROW | {"spacing": 1.6}), "passive pressure on a continuous wall"),
        (closed(SOIL, wedge={"height": 6, "slope_angle": 60, "crest_angle": 30}), "steeper than the friction angle"),
        (closed(SOIL, three_block=BLOCKS | {"weak_layer": {"friction_angle": 45}}), "stronger than the soil"),
        (measure(landslide={"blocks": [BLOCK | {"inclination": 2}, BLOCK]}), "counts on a pull"),
        (piled(ROW | {"force": 5000}), "more than the soil"),
        (piled(ROW | {"length": 1}), "neither critical surface"),
        (piled(ROW | {"subgrade_modulus": 200_000}), "springs push harder"),
        (measure(soil={"cohesion": 9}, roots={"tensile_strength": 9, "area_ratio": 0.001}), "so little friction"),
    ],
)
def test_a_doubtful_case_is_warned_of(tmp_path, calculation, words):
    assert any(words in str(each.text) for each in record_of(tmp_path, calculation).warnings)


def test_every_input_of_a_row_counts_as_used_by_the_search(tmp_path):
    record = record_of(tmp_path, piled({"x": 6, "spacing": 2, "length": 12, "force": 90}))
    assert not record.warnings


LIME = {"diameter": 0.5, "spacing": 1, "strength": 100}


@pytest.mark.parametrize(
    ("calculation", "key"),
    [
        (piled(ROW | {"spacing": 0.8}), "piles.1.spacing"),
        (piled({"x": 6, "spacing": 2, "length": 9}), "piles.1.diameter"),
        (piled(ROW | {"elastic_modulus": 30_000}), "piles.1.elastic_modulus"),
        (piled(ROW | {"diameter": 0.05, "length": 100, "subgrade_modulus": 1e6}), "piles.1.subgrade_modulus"),
        (slope(layer(simple_ground(8, 30), *SOIL, lime_columns=LIME)), "layers.1.lime_columns"),
        (closed(SOIL), "slope"),
        (closed((19, 0, 0), infinite={"slope_angle": 20, "depth": 2}), "soil.friction_angle"),
        (closed(SOIL, infinite={"slope_angle": 20, "depth": 2, "water_height": 1}), "soil.saturated_unit_weight"),
        (closed(SOIL, wedge={"height": 6, "slope_angle": 40, "plane_angle": 45}), "wedge.plane_angle"),
        (closed(SOIL, wedge={"height": 6, "slope_angle": 40, "crest_angle": 35}), "wedge"),
        (closed((19, 0, 30), wedge={"height": 6, "slope_angle": 40}), "soil.cohesion"),
        (closed(SOIL, three_block=BLOCKS, seismic={"kh": 0.1}), "seismic"),
        (closed((19, 90, 30), three_block=BLOCKS | {"strength": "full"}), "three_block.strength"),
        (closed(SOIL, undrained_circle=CIRCLE | {"floor_depth": 2}), "soil.friction_angle"),
        (closed(SOIL, friction_circle=CIRCLE), "friction_circle.floor_depth"),
        (closed(SOIL, friction_circle=CIRCLE | {"circle": {"x": 0, "y": 20, "radius": 5}}), "friction_circle.circle"),
        (closed(SOIL, friction_circle=CIRCLE | {"circle": {"x": 6, "y": 5, "radius": 12}}), "friction_circle.circle"),
        (closed(SOIL, friction_circle={"height": 8, "slope_angle": 60, "floor_depth": 2, "ru": 0.3}), "circle.ru"),
        (closed(SOIL, infinite={"slope_angle": 60, "depth": 2, "ru": 0.3}), "infinite.ru"),
        (closed((19, 30), infinite={"slope_angle": 20, "depth": 2, "ru": 0.3}), "infinite.ru"),
        (measure(soil={"cohesion": 5, "undrained_strength": 20}, lime_columns=LIME), "soil.cohesion"),
        (measure(lime_columns=LIME), "soil"),
        (measure(soil={"cohesion": 20}, lime_columns=LIME, at={"depth": 2}), "at"),
        (measure(soil={"cohesion": 20}, lime_columns=LIME | {"spacing": 0.4}), "lime_columns.diameter"),
    ],
)
def test_bad_input_is_refused_by_its_key(tmp_path, calculation, key):
    (fault,) = faults(write_project(tmp_path, calculation))
    assert fault.key.endswith(key)


def test_any_circle_is_worked_or_refused_and_none_beats_the_search():
    chance, worked = random.Random(7), 0
    for beta in (20, 50, 90):
        section = {"height": 8, "slope_angle": beta}
        least = results(closed(SOIL, friction_circle=section | {"floor_depth": 60}))["static.FS"]
        for _trial in range(120):
            circle = {"x": chance.randint(-15, 25), "y": chance.randint(-3, 25), "radius": chance.randint(2, 30)}
            circle.pop("radius" if chance.random() < 0.3 else "", None)
            try:
                found = results(closed(SOIL, friction_circle=section | {"circle": circle}))
            except Misfits:
                continue
            worked += 1
            assert found["static.FS"] >= least * (1 - 1e-5) and found["W"] > 0
    assert worked > 50


@pytest.mark.parametrize(
    ("page", "module"),
    [
        ("slope-closed-forms", closed_inputs),
        *(("stabilisation", each) for each in (pile_inputs, improvement_inputs, inputs)),
    ],
)
def test_every_input_is_documented(page, module):
    manual = (ROOT / "docs" / f"{page}.md").read_text("utf-8")
    models = [each for each in vars(module).values() if isinstance(each, type) and issubclass(each, Inputs)]
    assert [key for model in models for key in model.model_fields if not re.search(f"`{key}[`:]", manual)] == []
