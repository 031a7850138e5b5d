"""Sliding blocks and empirical displacements against published numbers."""

import functools
import re
import shutil

import numpy as np
import pytest

from calcdoc.calculations.displacement import reading
from calcdoc.engine.decoding import decoded
from tests.support.commands import calcdoc
from tests.support.places import shared
from tests.support.records import millimetres, number, table, worked
from tests.validation.cases import assert_published, cases, report, to_digits

KONUK, BLOCKS = "konuk-2005-displacements", "sliding-blocks"
KEYS = {"ky": "yield_coefficient", "kmax": "pga", "vmax": "pgv", "Ia": "arias"}
KEYS |= {"Ms": "magnitude", "R_km": "distance", "h_km": "depth"}
SRBULOV = "ambraseys_srbulov_1995"


def given(case):
    return {KEYS[key]: value for key, value in case["inputs"].items() if key in KEYS}


def compare(found, case):
    """Each value has a tolerance of its own."""
    recomputed, published = case["recomputed"], case["published"]
    assert {key: found[key] for key in recomputed} == {key: to_digits(each, 5) for key, each in recomputed.items()}
    meets = all(found[key] == pytest.approx(each, **case["tolerance"][key]) for key, each in published.items())
    assert meets == (case["status"] == "agrees")
    report(case["data"], case["where"], published, found, case["status"])


@cases(KONUK, "empirical_displacement")
def test_estimates(case):
    ledger = worked(**given(case))
    compare({name: millimetres(ledger, f"{name}.d") / 1000 for name in case["recomputed"]}, case)
    if "expect a range warning" in case["note"]:
        assert any(re.match("Newmark 1965: q = .* extrapolated", str(each)) for each in ledger.warnings)


@cases(KONUK, SRBULOV)
def test_ambraseys_srbulov(case):
    compare({"u": millimetres(worked(**given(case)), f"{SRBULOV}.d") / 1000}, case)


@cases(KONUK, "fukushima_tanaka_1990 + ambraseys_srbulov_1995 inverted")
def test_yield_coefficient_for_50_mm(case):
    ledger = worked(**given(case), allowable=f"{case['inputs']['u']} m", methods=[SRBULOV])
    names = {"kmax": "pga", "ratio": f"required.{SRBULOV}.q", "ky": "ky_required"}
    compare({key: number(ledger, name) for key, name in names.items()}, case)


@cases(KONUK, "konuk_kh + ambraseys_srbulov_1995")
def test_displacement_at_a_quarter_of_the_peak(case):
    peak = number(worked(**given(case), yield_coefficient=0.1), "pga")
    compare({"u": millimetres(worked(**given(case), yield_coefficient=0.25 * peak), f"{SRBULOV}.d") / 1000}, case)


@cases(KONUK, "yegian_1991_normalised")
def test_yegian(case):
    d = millimetres(worked(**given(case), cycles=10, period=0.5), "yegian_1991.d") / 1000
    compare({"u_star": d / (case["inputs"]["kmax"] * 9.81 * 10 * 0.5**2)}, case)


@pytest.mark.parametrize(("ky", "published"), [(0.1, 73.575), (0.2, 18.394)])
def test_rectangular_pulse(ky, published):
    pulse = table(np.where(np.arange(3001) <= 500, 0.3, 0.0), step=0.001)
    ledger = worked({"p": pulse}, yield_coefficient=ky, records=["p"])
    found = {"d": millimetres(ledger, "p.normal") / 10}
    assert_published(BLOCKS, f"Pulse of 0.3 g for 0.5 s, ky {ky}", {"d": published}, found, rel=0.005)
    assert millimetres(ledger, "p.inverse") == 0


@functools.cache
def text_of(name):
    return decoded(shared(f"records/{name}").read_bytes(), name)


def polarities(case, **record):
    records = [{"id": "r", "file": "r", **record}]
    ledger = worked({"r": text_of(case["file"])}, yield_coefficient=case["ky"], records=records)
    return {name: millimetres(ledger, f"r.{name}") / 10 for name in ("normal", "inverse")}


@cases(BLOCKS, "reading")
def test_real_record_is_read(case):
    record = reading.read(text_of(case["file"]))
    assert (len(record.acceleration), record.time_step) == (case["samples"], case["time_step"])
    assert [record.acceleration.max(), record.acceleration.min()] == pytest.approx(case["extremes"], abs=5.1e-5)
    if "2708" in case["file"]:
        assert "PGA of 1.132 g, but the samples give 0.9782 g" in str(record.warnings[0])
    elif "AAD" not in case["file"]:
        assert not record.warnings


@cases(BLOCKS, "unscaled")
def test_real_record(case):
    found = polarities(case)
    assert list(found.values()) == pytest.approx(case["pyslammer"], rel=0.02, abs=0.05)
    # xslope integrates exactly too, but with g = 9.81.
    assert list(found.values()) == pytest.approx(case["xslope"], rel=0.002, abs=0.001)


@cases(BLOCKS, "scaled")
def test_scaled_record(case):
    found, published = polarities(case, scale_to_pga=case["pga"]), case["slammer"]
    assert list(found.values()) == pytest.approx(published, rel=0.02, abs=0.05)


def test_reference_file_runs_unchanged(tmp_path):
    for name in ("examples/displacement.yaml", "records/NIS090.AT2"):
        shutil.copy(shared(name), tmp_path)
    outcome = calcdoc("check", tmp_path / "displacement.yaml", "--json")
    expected = re.findall(r"(?m)^# expect (\S+) (\S+) (\S+)$", (tmp_path / "displacement.yaml").read_text("utf-8"))
    assert (outcome.status, len(expected)) == (1, 2)
    for name, value, unit in expected:
        assert outcome.json["results"][name] == {"value": pytest.approx(float(value), rel=0.02), "unit": unit}
