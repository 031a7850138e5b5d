"""A wall that fails, or lacks a part, is a result: it gets its note."""

import math

import pytest

from calcdoc.render.formats import rendered
from calcdoc.render.note import Note
from tests.support import readback
from tests.support.projects import faults, record_of, values, wall, write_project

QUAKE = {"code": "TBDY2018", "SDS": 0.5, "r": 1.5}
STRENGTH = {"unit_weight": 19, "friction_angle": 32, "cohesion": 5, "depth": 1}
SOAKED = {"unit_weight": 11, "saturated_unit_weight": 11, "friction_angle": 30}
CLAY = {"unit_weight": 18, "friction_angle": 0, "cohesion": 20}


@pytest.fixture
def note(tmp_path):
    """Runs a wall, sees that its note can be written and is true as printed, and gives its record."""

    def make(**changes):
        record = record_of(tmp_path, wall(**changes))
        assert readback.audit(rendered(Note(record), "html").decode()).errors == []
        return record

    return make


def failed(record):
    return {check.id.removeprefix("wall.") for check in record.checks if not check.passed}


def test_a_wall_that_overturns_has_no_base_pressure(note):
    record = note(geometry={"toe": 0.1, "heel": 0.2}, foundation=STRENGTH, seismic=QUAKE)
    assert {"static.overturning", "static.equilibrium", "seismic_minus.equilibrium"} <= failed(record)
    assert "wall.static.q_max" not in record.results
    assert record.warnings


def test_a_wall_that_floats_fails(note):
    record = note(
        geometry={"toe": 8, "heel": 0.2},
        backfill={"layers": [SOAKED]},
        water={"level": 5},
        foundation=STRENGTH,
        options={"factored": True},
    )
    assert values(record)["wall.static.N"] < 0
    assert "static.flotation" in failed(record)
    assert "wall.static.FS_sliding" not in record.results


@pytest.mark.parametrize(("toe", "heel"), [(0, 3), (3, 0), (0, 0)])
def test_a_wall_may_lack_its_toe_or_its_heel(note, toe, heel):
    record = note(geometry={"toe": toe, "heel": heel}, foundation=STRENGTH)
    concrete = 24 * ((toe + 0.5 + heel) * 0.5 + 0.4 * 4.5)
    assert values(record)["wall.static.N"] == pytest.approx(concrete + 18 * heel * 4.5)


def test_fill_that_stands_by_itself_gives_no_thrust_and_no_factor_of_safety(note):
    record = note(backfill={"layers": [CLAY | {"cohesion": 100}]}, options={"water_in_crack": False})
    assert values(record)["wall.static.T"] == 0
    assert "wall.static.FS_sliding" not in record.results
    assert not {"static.sliding", "static.overturning"} & failed(record)


def test_frictionless_fill_gives_bells_thrust_and_crack(note):
    found = values(note(backfill={"surcharge": None, "layers": [CLAY]}))
    crack = 2 * 20 / 18
    assert found["wall.static.crack_depth"] == pytest.approx(crack)
    assert found["wall.static.T"] == pytest.approx(18 * 25 / 2 - 2 * 20 * 5 + 2 * 20**2 / 18 + 9.81 * crack**2 / 2)


def test_fill_with_no_strength_presses_like_a_liquid(note):
    found = values(note(backfill={"layers": [CLAY | {"cohesion": 0}]}))
    assert found["wall.static.T"] == pytest.approx(18 * 25 / 2 + 10 * 5)


def test_frictionless_ground_has_prandtls_capacity(note):
    found = values(note(foundation=STRENGTH | {"friction_angle": 0, "cohesion": 80}))
    inclination = (1 + math.sqrt(1 - found["wall.static.T"] / (80 * found["wall.static.B_effective"]))) / 2
    assert found["wall.static.q_ku"] == pytest.approx((math.pi + 2) * 80 * inclination + 19)


def test_ground_too_soft_for_the_thrust_fails(note):
    assert "static.bearing_undrained" in failed(
        note(foundation={"unit_weight": 17, "undrained_strength": 8, "depth": 1})
    )


def test_the_second_branch_of_the_seismic_coefficient_is_warned_of(note):
    record = note(backfill={"slope": 18}, seismic=QUAKE | {"SDS": 1.8}, foundation=STRENGTH)
    assert any("second branch" in warning.message for warning in record.warnings)
    assert record.verdict == "fail"


def test_fill_at_its_angle_of_repose(note):
    found = values(note(backfill={"slope": 30, "surcharge": None}))
    height = 5 + 2.5 * math.tan(math.radians(30))
    assert found["wall.static.P_total"] == pytest.approx(math.cos(math.radians(30)) * 18 * height**2 / 2)


def test_equal_water_levels_cancel(note):
    layers = [{"unit_weight": 18, "saturated_unit_weight": 20, "friction_angle": 30}]
    found = values(note(backfill={"surcharge": None, "layers": layers}, water={"level": 5, "front_level": 5}))
    assert found["wall.static.T"] == pytest.approx((20 - 9.81) * 25 / 6)


def test_fill_steeper_than_its_friction_angle_is_refused(tmp_path):
    assert [fault.key for fault in faults(write_project(tmp_path, wall(backfill={"slope": 31})))] == [
        "wall.backfill.slope"
    ]


def test_an_earthquake_beyond_the_formula_is_refused_and_never_gives_a_smaller_thrust(tmp_path):
    calculation = wall(seismic=QUAKE | {"SDS": 4, "r": 1}, options={"earth_pressure": "coulomb"})
    (fault,) = faults(write_project(tmp_path, calculation))
    assert "theta" in str(fault.text)
