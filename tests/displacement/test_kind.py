"""The kind: suites, scaling, estimates, the inverse, links and refusals."""

import math
import statistics

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calcdoc.calculations.displacement.inputs import NEEDS
from tests.support.projects import faults, record_of, values, wall, write_project
from tests.support.records import SAMPLES, G, column, millimetres, number, peer, table, worked

MOTION = {"pga": 0.4, "pgv": 0.5, "arias": 2, "magnitude": 7, "distance": 24, "depth": 10, "cycles": 10, "period": 0.4}
PEAKS = (0.3, 0.2, 0.5, 0.25)
# Each lasts 0.5 s; the second pushes the other way.
PULSES = {f"p{n}": table(np.full(51, -peak if n == 1 else peak)) for n, peak in enumerate(PEAKS)}
SLIDE = {"id": "s", "kind": "seismic-displacement", "yield_coefficient": 0.1}


def pulse(peak, ky=0.1):
    """Newmark's closed form, in mm."""
    return 1000 * G * 0.25 * peak * (peak - ky) / (2 * ky)


@pytest.mark.parametrize("count", [1, 3, 4])
@pytest.mark.parametrize("statistic", ["mean", "median", "maximum"])
def test_suite(count, statistic):
    ledger = worked(PULSES, yield_coefficient=0.1, records=list(PULSES)[:count], statistic=statistic)
    each = [pulse(peak) for peak in PEAKS[:count]]
    expected = {"mean": statistics.mean(each), "median": statistics.median(each), "maximum": max(each)}
    assert {name: millimetres(ledger, name) for name in expected} == pytest.approx(expected)
    assert millimetres(ledger, "d") == pytest.approx(expected[statistic])
    assert number(ledger, "pga") == max(PEAKS[:count])
    assert any("still sliding when the record ends" in str(warning) for warning in ledger.warnings)


@pytest.mark.parametrize(("polarity", "share"), [("greater", 1), ("mean", 0.5), ("normal", 0), ("inverse", 1)])
def test_polarity(polarity, share):
    ledger = worked(PULSES, yield_coefficient=0.1, records=["p1"], polarity=polarity)
    assert millimetres(ledger, "d") == pytest.approx(share * pulse(0.2))


@pytest.mark.parametrize("scaling", [{"scale": 2}, *({"scale_to_pga": x} for x in (0.6, "0,6 g", "588.399 cm/s2"))])
def test_scaling(scaling):
    ledger = worked(PULSES, yield_coefficient="0.1 g", records=[{"file": "p0", **scaling}, "p2"], estimates_from="p2")
    found = [number(ledger, name) for name in ("p0.normal", "p0.scale", "p0.pgv", "p0.arias", "p2.normal", "pga")]
    assert found == pytest.approx([pulse(0.6), 2, 0.3 * G, math.pi * G / 2 * 0.36 * 0.5, pulse(0.5), 0.5])


def test_nothing_slides_at_the_peak():
    records = [{"file": "r", "scale_to_pga": 0.37}]
    ledger = worked({"r": table()}, yield_coefficient=0.37, records=records, allowable=10, design_method="greatest")
    assert [number(ledger, name) for name in ("r.normal", "r.inverse", "jibson_1993.d", "jibson_1998.d", "d")] == [
        0
    ] * 5
    assert all(ledger.verdicts.values())


def test_given_motion_replaces_the_records_in_the_estimates_alone():
    ledger = worked(PULSES, yield_coefficient=0.1, records=["p0"], pga=0.2)
    assert (number(ledger, "q"), number(ledger, "d")) == pytest.approx((0.5, pulse(0.3)))
    assert "s.jibson_1993.d" not in ledger.values


def test_scatter():
    plain, raised = (worked(yield_coefficient=0.1, **MOTION, standard_deviations=p) for p in (0, 1))
    for name, sigma in zip(NEEDS, (0, 0.30, 0.58, 0.41, 0.375, 0), strict=True):
        expected = millimetres(plain, f"{name}.d") * 10**sigma
        assert millimetres(raised, f"{name}.d") == pytest.approx(expected)
        for ledger in (plain, raised) if sigma else ():
            assert millimetres(ledger, f"comparison.{name}.d_84") == pytest.approx(expected)
    assert number(plain, "d") == pytest.approx(max(millimetres(plain, f"{name}.d") for name in NEEDS))


@pytest.mark.parametrize(("site", "factor"), [("rock", 0.6), ("average", 1), ("soft", 1.4)])
def test_predicted_motion(site, factor):
    ledger = worked(yield_coefficient=0.05, magnitude=7, rupture_distance=45, distance=60, depth=11, site=site)
    assert (number(ledger, "pga"), number(ledger, "r")) == pytest.approx((factor * 0.154254, 61), rel=1e-5)


@settings(max_examples=25)
@given(st.sampled_from(list(NEEDS)), st.integers(20, 400), st.sampled_from([0, 1]))
def test_the_coefficient_needed_passes_and_a_little_less_fails(method, allowable, p):
    inputs = {**MOTION, "allowable": allowable, "design_method": method, "standard_deviations": p}
    needed = number(worked(**inputs), "ky_required")
    passes = [worked(**inputs, yield_coefficient=needed * x).verdicts["s.displacement"] for x in (1, 0.9999)]
    assert passes == [True, False]


def test_the_coefficient_needed_on_a_record():
    """The pulse's closed form, solved for ky."""
    ledger = worked(PULSES, records=["p0", "p1"], allowable="500 mm")
    assert number(ledger, "ky_required") == pytest.approx(0.3 / (1 + 2 * 0.5 / (G * 0.25 * 0.3)), rel=1e-5)


def test_the_ends_of_the_inverse():
    """Jibson's first regression is finite at both ends: 967 mm at ky = 0, and 209 mm at 0.1."""
    inputs = {"pga": 0.1, "arias": 2, "methods": ["jibson-1993"]}
    assert [number(worked(**inputs, allowable=each), "ky_required") for each in (1000, 200)] == [0, pytest.approx(0.1)]


SLOPE = {
    "id": "slope",
    "kind": "slope",
    "surface": {"circle": {"x": 12, "y": 25, "radius": 16}},
    "floor": 0,
    "methods": ["bishop"],
    "yield_coefficient": True,
}


def linked(folder, source, name):
    (folder / "r.AT2").write_text(peer())
    slide = SLIDE | {"yield_coefficient": {"from": name}, "records": ["r.AT2"], "allowable": 500, "magnitude": 7}
    return record_of(folder, slide, source)


def slope(cohesion):
    soil = {"top": [[0, 10], [10, 10], [22, 18], [40, 18]], "unit_weight": 19, "friction_angle": 20}
    return SLOPE | {"layers": [soil | {"cohesion": cohesion}]}


@pytest.mark.parametrize(
    ("source", "name"),
    [(slope(12), "slope.ky"), (slope(12), "slope.bishop.ky"), (wall(yield_coefficient=True), "wall.ky")],
)
def test_linked_yield_coefficient(tmp_path, source, name):
    found = values(linked(tmp_path, source, name))
    alone = worked({"r": peer()}, yield_coefficient=found[name], records=["r"])
    assert found["s.ky"] == found[name] and found["s.d"] == number(alone, "d") > 0


@pytest.mark.parametrize(
    ("source", "name"),
    [(slope(1), "slope.ky"), (wall(yield_coefficient=True, foundation={"base_friction": 0.2}), "wall.ky")],
)
def test_an_unstable_mass_fails_with_no_displacement(tmp_path, source, name):
    record = linked(tmp_path, source, name)
    assert [(each.id, each.passed) for each in record.checks if each.id.startswith("s.")] == [("s.static", False)]
    assert not {"s.d", "s.r.normal", "s.jibson_1993.d", "s.mean"} & set(record.results)
    (warning,) = (each.message for each in record.warnings if each.calculation == "s")
    assert "No displacement is worked" in warning
    assert "r.AT2" in [each.name for each in record.files]


@pytest.mark.parametrize("ky", [0, -0.05])
def test_a_given_coefficient_that_is_not_positive_fails(tmp_path, ky):
    record = record_of(tmp_path, SLIDE | MOTION | {"yield_coefficient": ky})
    assert record.verdict == "fail" and "s.d" not in record.results


@pytest.mark.parametrize(
    ("inputs", "key", "words"),
    [
        ({}, "s", "Give the ground motion"),
        ({"records": ["r.csv", "r.csv"]}, "s.records.2.id", "used twice"),
        ({"records": [{"id": "suite", "file": "r.csv"}]}, "s.records.1.id", "other results"),
        ({"records": [{"id": "a.b", "file": "r.csv"}]}, "s.records.1.id", "only letters"),
        ({"records": ["absent.csv"]}, "s.records.1.file", "no such file"),
        ({"records": ["../r.csv"]}, "s.records.1.file", "outside its own folder"),
        ({"records": ["binary"]}, "s.records.1.file", "not a text file"),
        ({"records": ["nan.csv"]}, "s.records.1.file", "nan.csv:3: Found 'nan'"),
        ({"records": ["bare.txt"]}, "s.records.1.units", "Add 'units'"),
        ({"records": [{"file": "bare.txt", "units": "G"}]}, "s.records.1.time_step", "Add 'time_step'"),
        ({"records": [{"file": "bare.txt", "units": "cm/s"}]}, "s.records.1.units", "one of"),
        ({"records": [{"file": "r.csv", "scale": 2, "scale_to_pga": 0.4}]}, "s.records.1.scale", "either"),
        ({"records": [{"file": "r.csv", "scale": 50}]}, "s.records.1.scale", "no earthquake"),
        ({"records": ["r.csv"], "pgv": 0.3}, "s.pgv", "without pga"),
        ({"records": ["r.csv"], "site": "rock"}, "s.site", "only to predict"),
        ({"records": ["r.csv"], "estimates_from": "x"}, "s.estimates_from", "no record 'x'"),
        ({"pga": 340}, "s.pga", "0.001 to 3"),
        ({"pga": "0.3 m"}, "s.pga", "something else"),
        ({"pga": 0.3, "cycles": 5}, "s.cycles", "without period"),
        ({"pga": 0.3, "statistic": "mean"}, "s.statistic", "without records"),
        ({"pga": 0.3, "methods": ["jibson_1993"]}, "s.methods", "also needs: arias"),
        ({"pga": 0.3, "design_method": "yegian_1991"}, "s.design_method", "not among"),
        ({"pga": 0.3, "design_method": "richards_elms"}, "s.design_method", "without wall"),
        ({"pga": 0.3, "allowable": 0.05}, "s.allowable", "2 mm"),
        ({"magnitude": 5, "distance": 10}, "s.magnitude", "5.8"),
    ],
)
def test_refused(tmp_path, inputs, key, words):
    for name, text in {"r.csv": table(), "nan.csv": table([0, math.nan, 0]), "bare.txt": column(SAMPLES)}.items():
        (tmp_path / name).write_text(text)
    (tmp_path / "binary").write_bytes(bytes(range(256)))
    (fault,) = faults(write_project(tmp_path, SLIDE | inputs))
    assert fault.key == key and words in str(fault.text)


def test_every_unreadable_record_is_reported_at_once(tmp_path):
    assert len(faults(write_project(tmp_path, SLIDE | {"records": ["a", "b"]}))) == 2


def test_a_study_varies_the_coefficient_and_the_scale(tmp_path):
    (tmp_path / "p.csv").write_text(PULSES["p0"])
    slide = SLIDE | {"records": [{"file": "p.csv", "scale": 1}]}
    vary = {"yield_coefficient": [0, 0.1, 0.2], "records.1.scale": [1, 2]}
    record = record_of(tmp_path, slide, {"id": "t", "kind": "study", "of": "s", "vary": vary, "report": ["p.normal"]})
    found = [case.values[0] for case in record.studies[0].cases]
    assert found == [None, None, *(pytest.approx(pulse(peak, ky)) for ky in (0.1, 0.2) for peak in (0.3, 0.6))]
