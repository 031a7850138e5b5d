"""A wall's yield coefficient, against trial wedges and against the wall's own seismic check."""

import copy
from math import atan, cos, degrees, radians, sin, tan

import pytest

import calcdoc
from calcdoc.audit.arithmetic import record_faults
from tests.counterfort.ribbed import ribbed
from tests.gravity.walls import gravity
from tests.support import readback, wedge
from tests.support.projects import faults, record_of, results, wall, write_project
from tests.support.walls import random_wall

SAND = {"unit_weight": 18, "friction_angle": 32}
PASSIVE = {"unit_weight": 19, "friction_angle": 33, "passive": True}
GROUND = {"depth": 1.2, "unit_weight": 19, "friction_angle": 36}
FLOODED = wall(
    backfill={"surcharge": 0, "layers": [SAND | {"saturated_unit_weight": 20}]},
    geometry={"heel": 5},
    water={"level": 5, "front_level": 4, "permeability": "pervious"},
    yield_coefficient=True,
)


def root(margin):
    low, high = 0.0, 0.5
    for _ in range(50):
        middle = (low + high) / 2
        low, high = (middle, high) if margin(middle) > 0 else (low, middle)
    return low


def warned(record, words):
    return any(words in str(each.text) for each in record.warnings)


@pytest.mark.parametrize(("slope", "front_batter"), [(0, 2.1), (0, 1.0), (8, 0.5)])
def test_a_gravity_wall_yields_where_richards_and_elms_say(slope, front_batter):
    shape = {"height": 4.5, "top_width": 0.6, "bottom_width": 2.7, "front_batter": front_batter}
    backfill = {"slope": slope, "surcharge": 0, "layers": [SAND | {"wall_friction": 20}]}
    found = results(gravity(shape, backfill=backfill, options={"earth_pressure": "coulomb"}, yield_coefficient=True))
    W, alpha = 22 * 4.5 * (0.6 + 2.7) / 2, degrees(atan((2.1 - front_batter) / 4.5))

    def margin(k):
        P = 18 * 4.5**2 / 2 * wedge.active(32, 20, slope, degrees(atan(k)), alpha)
        return 0.55 - P * (cos(radians(20 + alpha)) - sin(radians(20 + alpha)) * 0.55) / W - k

    assert found["ky"] == pytest.approx(root(margin), abs=2e-6)


def test_pervious_fill_and_open_water_add_their_hydrodynamic_forces():
    W = 24 * (6.5 * 0.5 + 0.4 * 4.5) + 20 * 5 * 4.5
    down = W + 9.81 * (1 * 3.5 - (5 + 4) / 2 * 6.5)

    def margin(k):
        P = 10.19 * 5**2 / 2 * wedge.active(32, theta=degrees(atan(18 / 10.19 * k)))
        return 0.55 * down - k * W - P - 9.81 * ((5**2 - 4**2) / 2 + 7 / 12 * k * (5**2 + 4**2))

    assert results(FLOODED)["ky"] == pytest.approx(root(margin), abs=2e-6)


def dry(seed):
    calculation = random_wall(seed)
    calculation["geometry"]["heel"] += 1.5
    calculation["backfill"]["slope"] /= 3
    for layer in calculation["backfill"]["layers"]:
        layer.pop("saturated_unit_weight", None)
    return {key: each for key, each in calculation.items() if key not in ("water", "seismic")}


WALLS = {
    "key": wall(key={"depth": 0.6, "width": 0.5}, front=PASSIVE, foundation=GROUND),
    "loads": wall(loads=[{"type": "strip", "pressure": 20, "distance": 1, "width": 3}]),
    "shelf": wall(shelf={"level": 3, "length": 3, "thickness": 0.3}),
    "at rest": wall(geometry={"heel": 4}, options={"earth_pressure": "at-rest"}),
    "ribs": ribbed(concrete=None, steel=None),
    **{f"random {seed}": dry(seed) for seed in range(12)},
}


@pytest.mark.parametrize("name", WALLS)
def test_the_wall_has_no_margin_against_sliding_at_its_yield_coefficient(name):
    calculation = copy.deepcopy(WALLS[name])
    k_y = results(calculation | {"yield_coefficient": True})["ky"]
    shaken = results(calculation | {"seismic": {"code": "mononobe-okabe", "kh": f"{k_y:.7f}"}})
    assert shaken["seismic.FS_sliding"] == pytest.approx(1, abs=2e-5) if k_y else shaken["seismic.FS_sliding"] < 1


@pytest.mark.parametrize(
    "seismic", [{"code": "TBDY2018", "SDS": 0.8, "r": 2}, {"code": "EN1998-5", "ag": 0.2, "S": 1.2, "r": 1.5}]
)
def test_the_code_and_the_yield_coefficient_leave_each_other_alone(seismic):
    plain = WALLS["key"]
    both, coded = (results(plain | {"seismic": seismic, "yield_coefficient": asked}) for asked in (True, False))
    assert both["ky"] == results(plain | {"yield_coefficient": True})["ky"]
    assert {name: both[name] for name in coded} == coded


def test_a_wall_that_slides_with_no_earthquake_fails(tmp_path):
    record = record_of(tmp_path, wall(foundation={"base_friction": 0.2}, yield_coefficient=True))
    assert record.results["wall.ky"].value == 0
    assert "wall.yield.margin" in [each.id for each in record.checks if not each.passed]


def test_steep_fill_gives_way_before_the_wall(tmp_path):
    record = record_of(tmp_path, wall(geometry={"heel": 9}, backfill={"slope": 27}, yield_coefficient=True))
    assert record.results["wall.ky"].value == pytest.approx(tan(radians(3)), abs=2e-6)
    assert warned(record, "reaches its own limit")


def test_a_wall_that_tilts_first_is_told_so(tmp_path):
    narrow = wall(geometry={"toe": 0, "heel": 2}, foundation={"base_friction": 0.9}, yield_coefficient=True)
    assert warned(record_of(tmp_path, narrow), "overturns before it slides")
    soft = wall(foundation=GROUND | {"friction_angle": 28}, yield_coefficient=True)
    assert warned(record_of(tmp_path, soft), "also tilts")


def test_submerged_fill_needs_its_permeability(tmp_path):
    (fault,) = faults(write_project(tmp_path, FLOODED | {"water": {"level": 5}}))
    assert fault.key == "wall.water.permeability"


def test_the_search_leaves_nothing_in_the_note_and_every_line_is_true(tmp_path):
    record = record_of(tmp_path, FLOODED)
    assert [each.id for each in record.steps if each.kind == "searched"] == ["wall.ky"]
    assert list(record_faults(record)) == []
    assert readback.audit(calcdoc.to_html(record)).errors == []
