"""Lateral spreading, against the formulas as products of powers and against Byrne's crust stepped through time."""

import random

import pytest

import calcdoc
from calcdoc.audit.arithmetic import record_faults
from calcdoc.audit.trace import trace
from tests.checker.spreadsheets import recalculated
from tests.support import commands, readback
from tests.support.projects import faults, record_of, results, values, write_project

KIND = {"id": "spread", "kind": "lateral-spreading"}
SITE = KIND | {"magnitude": 7.5, "distance": 20, "ground_slope": 1.5, "T15": 4, "F15": 10, "D50": 0.3}
CRUST = {"velocity": 0.5, "mass": 4, "residual_strength": 12, "static_shear": 1, "N160": 11}
EVERY = SITE | {"free_face": {"height": 3, "distance": 30}, "liquefied_thickness": 4, "byrne": CRUST, "allowable": 900}


def test_hamada_takes_the_steeper_gradient_in_percent():
    found = results(KIND | {"liquefied_thickness": "400 cm", "ground_slope": "1 %", "base_slope": 8})
    assert found["hamada.d"] == found["d"] == pytest.approx(0.75 * 2 * 2)


def test_the_severity_index_is_in_inches_and_has_a_cap(tmp_path):
    assert results(KIND | {"magnitude": 7, "distance": "10000 m"})["d"] == pytest.approx(10**1.51 * 0.0254)
    record = record_of(tmp_path, KIND | {"magnitude": 8, "distance": 2})
    assert record.results["spread.d"].value == pytest.approx(2.54) and record.warnings


@pytest.mark.parametrize("seed", range(10))
def test_the_regressions(seed):
    dice = random.Random(seed)
    spans = (6, 8), (5, 80), (0.3, 12), (0, 50), (0.1, 1), (0.1, 6), (1, 20)
    M, R, T, F, D, S, W = (round(dice.uniform(*span), 2) for span in spans)
    given = {"magnitude": M, "distance": R, "T15": T, "F15": F, "D50": D, "ground_slope": S, "free_face": {"ratio": W}}
    found = results(KIND | given)
    new = 10 ** (1.532 * M - 0.012 * R) * T**0.54 * (100 - F) ** 3.413 / (D + 0.1) ** 0.795
    new /= (R + 10 ** (0.89 * M - 5.64)) ** 1.406
    old = 10 ** (1.1782 * M - 0.0133 * R - 0.9224 * D) * T**0.3483 * (100 - F) ** 4.527 / R**0.9275
    expected = {
        "youd_2002.d_free_face": new * W**0.592 / 10**16.713,
        "youd_2002.d_slope": new * S**0.338 / 10**16.213,
        "bartlett_youd.d_free_face": old * W**0.6572 / 10**16.3658,
        "bartlett_youd.d_slope": old * S**0.4293 / 10**15.787,
    }
    assert {name: found[name] for name in expected} == pytest.approx(expected, rel=1e-9)
    assert found["youd_2002.d"] == max(found["youd_2002.d_free_face"], found["youd_2002.d_slope"])
    assert found["d"] == max(found["youd_2002.d"], found["youd_perkins.d"])


@pytest.mark.parametrize(("shear", "blows", "strain"), [(0, 4, 1.0), (1, 11, 0.45), (7, 11, 0.45), (3, 50, 0.0)])
def test_byrne_stops_where_the_crust_does(shear, blows, strain):
    found = results(KIND | {"liquefied_thickness": 3, "byrne": CRUST | {"static_shear": shear, "N160": blows}})
    limit, x, v, dt = 3 * strain, 0.0, 0.5, 2e-5
    while v > 0:
        x += v * dt
        v += (shear - (12 if x >= limit else 12 * (x / limit) ** 2)) / 4 * dt
    assert found["byrne.d"] == pytest.approx(x, rel=5e-4)


@pytest.mark.parametrize("taken", ["byrne", "greatest"])
def test_a_flow_slide_fails_and_has_no_displacement(tmp_path, taken):
    record = record_of(tmp_path, EVERY | {"byrne": CRUST | {"static_shear": 12}, "design_method": taken})
    assert record.verdict == "fail" and not {"spread.byrne.d", "spread.d"} & set(record.results)


def test_a_method_that_is_not_checked_may_still_warn(tmp_path):
    record = record_of(tmp_path, EVERY | {"magnitude": 6.8, "design_method": "youd-2002"})
    assert record.verdict == "pass" and any("Hamada" in str(each.text) for each in record.warnings)


def test_a_site_outside_the_case_histories_is_flagged(tmp_path):
    assert not record_of(tmp_path, SITE).warnings
    (warning,) = record_of(tmp_path, SITE | {"ground_slope": 7, "methods": ["youd-2002"]}).warnings
    assert "extrapolated" in str(warning.text)


@pytest.mark.parametrize(
    ("calculation", "key"),
    [
        (KIND, "spread"),
        (KIND | {"magnitude": 7, "distance": 20, "T15": 3}, "spread.T15"),
        (KIND | {"liquefied_thickness": 3, "ground_slope": 0}, "spread.liquefied_thickness"),
        (SITE | {"methods": ["youd-2002", "hamada"]}, "spread.methods"),
        (SITE | {"ground_slope": "2 deg"}, "spread.ground_slope"),
        (SITE | {"free_face": {"height": 3}}, "spread.free_face"),
        (SITE | {"allowable": 500, "design_method": "byrne"}, "spread.design_method"),
        (EVERY | {"byrne": CRUST | {"limiting_strain": 0.3}}, "spread.byrne.N160"),
        (EVERY | {"byrne": CRUST | {"unit_weight": 18}}, "spread.byrne.mass"),
    ],
)
def test_refusals(tmp_path, calculation, key):
    assert [fault.key for fault in faults(write_project(tmp_path, calculation))] == [key]


def test_every_line_is_true_and_the_other_tools_follow_it(tmp_path):
    record = record_of(tmp_path, EVERY)
    assert list(record_faults(record)) == []
    assert readback.audit(calcdoc.to_html(record)).errors == []
    influences = trace(record, "spread.youd_2002.d").sensitivity.influences
    rate = next(each.derivative for each in influences if each.input.id == "spread.T15")
    assert rate == pytest.approx(0.54 * values(record)["spread.youd_2002.d"] / 4)
    found = recalculated(tmp_path, {"far": (record, {"spread.distance": 35})})["far"]
    assert found.problems == set()
    assert found.values == pytest.approx(values(record_of(tmp_path, EVERY | {"distance": 35})), rel=1e-6)


def test_a_study_varies_the_site(tmp_path):
    study = {"id": "table", "kind": "study", "of": "spread", "report": ["youd_2002.d"], "vary": {"distance": [30, 40]}}
    page = calcdoc.to_html(record_of(tmp_path, SITE, study))
    assert f"{results(SITE | {'distance': 40})['youd_2002.d']:.4f}"[:4] in page


@pytest.mark.parametrize("language", ["en", "tr"])
def test_the_starter_passes_with_no_warning(tmp_path, language):
    assert commands.calcdoc("new", "lateral-spreading", tmp_path / "new", "--lang", language).status == 0
    record = calcdoc.run(tmp_path / "new").record
    assert record.verdict == "pass" and not record.warnings
