"""The comparison, the refusals, and that every printed line is true."""

import pytest

import calcdoc
from calcdoc.calculations.earth_pressure.inputs import EarthPressure, Entry, Fill
from calcdoc.calculations.earth_pressure.methods import METHODS
from calcdoc.calculations.retaining.local_loads import LOADS
from calcdoc.calculations.retaining.seismic.tbdy_site import Stratum
from tests.support import readback
from tests.support.commands import calcdoc as run_command
from tests.support.places import ROOT
from tests.support.pressures import calculation
from tests.support.projects import example, record_of, values, wall, write_project

SEED_WHITMAN = {"method": "seed-whitman", "kh": 0.15}
WET = {"water": {"level": 2}, "layers": [{"unit_weight": 18, "saturated_unit_weight": 20, "friction_angle": 30}]}


def test_every_input_and_method_is_documented():
    manual = (ROOT / "docs" / "earth-pressure.md").read_text("utf-8")
    models = [EarthPressure, Entry, Fill, Stratum, *METHODS.values(), *LOADS.values()]
    words = [*METHODS, *LOADS, *(name for model in models for name in model.model_fields)]
    assert [word for word in words if f"`{word}`" not in manual] == []


def test_a_trace_says_what_a_search_found(tmp_path):
    outcome = run_command("trace", write_project(tmp_path, calculation("culmann")), "thrust.a.P_total", "--json")
    assert outcome.json["held_fixed"] == ["thrust.a.x_e"]


def test_the_change_is_against_the_first_method(tmp_path):
    found = values(record_of(tmp_path, calculation("rankine", "at-rest", SEED_WHITMAN)))
    assert [found[f"thrust.{id}.change"] for id in "abc"] == pytest.approx([0, 50, 33.75])


def test_a_method_that_does_not_apply_leaves_its_reason_and_no_number(tmp_path):
    run = calcdoc.run(write_project(tmp_path, calculation(SEED_WHITMAN, "coulomb", "rankine", beta=10)))
    assert [name for name in run.record.results if name.startswith("thrust.a.")] == ["thrust.a.kh"]
    assert run.record.results["thrust.b.change"].value == 0
    assert calcdoc.to_html(run).count("it is for level ground") == 2


@pytest.mark.parametrize(
    ("method", "ground", "words"),
    [
        (SEED_WHITMAN, {"beta": 10}, "level ground"),
        ({"method": "seed-whitman", "kh": 0.7}, {}, "cannot stand"),
        ({"method": "mononobe-okabe", "kh": 0.3}, {"beta": 20}, "at most 13.30"),
        ({"method": "mononobe-okabe", "kh": 0.1}, WET, "dry fill"),
        ({"method": "prakash-saran", "kh": 0.9}, {}, "cannot stand"),
        ({"method": "TBDY2018", "SDS": 1, "r": 1}, WET, "permeability"),
        ({"method": "TBDY2018", "Ss": 1, "site_class": "ZF", "r": 1}, {}, "ZF"),
        ({"method": "at-rest", "side": "passive"}, {}, "no passive"),
        ("rankine", {"alpha": 5}, "vertical back"),
        ("rankine", {"beta": 35}, "35"),
        ("culmann", {"beta": 35}, "35"),
        ("coulomb", {"profile": [(2, 1)]}, "plane ground"),
        ("coulomb", {"delta": 35}, "friction_angle"),
        ("coulumb", {}, "coulomb"),
        ({"method": "coulomb", "kh": 0.1}, {}, "kh"),
    ],
)
def test_on_its_own_it_is_refused_with_the_limit(tmp_path, method, ground, words):
    outcome = run_command("check", write_project(tmp_path, calculation(method, **ground)))
    assert outcome.status == 2 and words in outcome.err


@pytest.mark.parametrize("name", ["layered-thrust", "broken-ground"])
def test_an_example_reads_back(name):
    assert readback.audit(calcdoc.to_html(example(name))).errors == []


@pytest.mark.parametrize(
    "method",
    [
        {"method": "TBDY2018", "SDS": 0.6, "r": 1.5},
        {"method": "DBYBHY2007", "zone": 2},
        {"method": "ABYYHY1998", "zone": 2},
        {"method": "ABYYHY1975", "zone": 2},
        {"method": "EN1998-5", "ag": 0.15, "S": 1.2, "r": 1},
        {"method": "japan", "Cz": 1, "CG": 1},
        {"method": "IS1893", "alpha0": 0.08, "soil_factor": 1.2},
        {"method": "mononobe-okabe", "kh": 0.1, "kv": 0.05},
        {"method": "steedman-zeng", "kh": 0.1, "Vs": 150, "period": 0.3},
        SEED_WHITMAN,
    ],
    ids=lambda method: method["method"],
)
def test_a_wall_takes_the_same_thrust_and_adds_its_own_inertia(tmp_path, method):
    seismic = {"code" if key == "method" else key: each for key, each in method.items()}
    found = values(record_of(tmp_path, wall(seismic=seismic), calculation(method, H=5, q=10)))
    names = [name for name in ("seismic", "seismic_plus", "seismic_minus") if f"wall.{name}.T" in found]
    governing = max(names, key=lambda name: found[f"wall.{name}.T"])
    inertia = found["thrust.a.kh"] * found["wall.W"]
    assert found[f"wall.{governing}.T"] == pytest.approx(found["thrust.a.P_total"] + inertia)
