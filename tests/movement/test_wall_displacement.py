"""A wall's displacement and the weight that it needs, against closed forms and against the wall's own sliding."""

import copy
from math import atan, cos, degrees, exp, radians, sin, tan

import pytest

import calcdoc
from calcdoc.audit.arithmetic import record_faults
from calcdoc.audit.trace import trace
from tests.checker.spreadsheets import recalculated
from tests.gravity.walls import gravity
from tests.movement.test_yield import FLOODED, WALLS
from tests.support import readback, wedge
from tests.support.projects import faults, record_of, values, wall, write_project

SLIDE = {"id": "slide", "kind": "seismic-displacement", "pga": 0.4, "pgv": 0.4}
LINKED = SLIDE | {"yield_coefficient": {"from": "wall.ky"}}
ALONE = SLIDE | {"yield_coefficient": 0.2, "wall": True}
PLAIN = wall(yield_coefficient=True)
TBDY = {"code": "TBDY2018", "SDS": 1.0, "r": 2}
# 250 kN/m of wall, 6 m high, with a vertical back.
BLOCK = gravity(
    {"height": 6, "top_width": 1, "bottom_width": 3},
    material={"type": "masonry", "unit_weight": "20.8333333", "allowable_compression": 2000, "joint_friction": 0.7},
    backfill={"surcharge": 0, "layers": [{"unit_weight": 18, "friction_angle": 30, "wall_friction": 15}]},
    foundation={"base_friction": f"{tan(radians(30)):.8f}"},
    options={"earth_pressure": "coulomb"},
    yield_coefficient=True,
)


def envelope(k_y, k_max=0.4, v_max=0.4):
    return 1000 * 0.087 * v_max**2 * (9.81 * k_max) ** 3 / (9.81 * k_y) ** 4


def found(folder, *calculations):
    return {name.removeprefix("slide."): each for name, each in values(record_of(folder, *calculations)).items()}


def verdicts(record):
    return {each.id.removeprefix("slide.wall."): each.passed for each in record.checks if "slide.wall." in each.id}


def warned(record, words):
    return any(words in str(each.text) for each in record.warnings)


def test_a_gravity_wall_from_its_shape_to_the_weight_that_it_needs(tmp_path):
    ours = found(tmp_path, BLOCK, LINKED | {"allowable": 50})
    assert ours["ky"] == pytest.approx(0.1480, abs=5e-5)
    assert ours["d"] == ours["richards_elms.d"] == pytest.approx(189, abs=0.5)
    assert ours["whitman_liao.d"] == pytest.approx(37e3 * 0.16 / 3.924 * exp(-9.4 * ours["ky"] / 0.4))
    k, mu, delta = ours["wall.ky_required"], tan(radians(30)), radians(15)
    assert envelope(k) == pytest.approx(50)
    weight = 324 * wedge.active(30, 15, theta=degrees(atan(k))) * (cos(delta) - sin(delta) * mu) / (mu - k)
    weights = [ours[f"wall.W_{name}"] for name in ("required", "design", "extra")]
    assert weights == pytest.approx([weight, 1.5 * weight, 1.5 * weight - 250], rel=1e-6)


FRICTIONAL = {name: each for name, each in WALLS.items() if name in ("loads", "shelf", "at rest", "ribs")} | {
    "flooded": FLOODED,
    "layers": wall(
        geometry={"heel": 5},
        backfill={
            "slope": 6,
            "layers": [
                {"unit_weight": 17, "friction_angle": 35, "thickness": 2},
                {"unit_weight": 18, "friction_angle": 31, "saturated_unit_weight": 20},
            ],
        },
        water={"level": 1.5, "permeability": "impervious"},
        options={"surcharge_on_heel": True},
    ),
    "cohesion": wall(backfill={"layers": [{"unit_weight": 18, "friction_angle": 30, "cohesion": 6}]}),
    "no vertical thrust": wall(backfill={"slope": 8}, options={"vertical_thrust": False}),
}


@pytest.mark.parametrize("name", FRICTIONAL)
def test_a_wall_needs_its_own_weight_to_move_as_far_as_it_does(tmp_path, name):
    calculation = copy.deepcopy(FRICTIONAL[name]) | {"yield_coefficient": True}
    k_y = found(tmp_path, calculation)["wall.ky"]
    motion = {"pga": f"{2 * k_y:.6f}", "allowable": f"{envelope(k_y, 2 * k_y):.4f} mm"}
    ours = found(tmp_path, calculation, LINKED | motion)
    has = sum(ours.get(f"wall.block.{symbol}", 0) for symbol in ("W", "W_r", "W_q"))
    assert ours["wall.W_required"] == pytest.approx(has, rel=2e-4)


@pytest.mark.parametrize(("frequency", "factor"), [(2, 1), (2.5, 1.3), (5, 1.3), (6, 1.5), (10, 1.5)])
def test_the_fill_amplifies_both_peaks(tmp_path, frequency, factor):
    ours = found(tmp_path, PLAIN, LINKED | {"wall": {"Vs": 200, "frequency": frequency}})
    assert ours["richards_elms.d"] == pytest.approx(envelope(ours["ky"], 0.4 * factor, 0.4 * factor))


def test_a_wall_that_never_yields_stays_put_and_a_weak_one_is_flagged(tmp_path):
    ours = found(tmp_path, ALONE | {"yield_coefficient": 0.4})
    assert ours["richards_elms.d"] == ours["whitman_liao.d"] == 0
    assert warned(record_of(tmp_path, ALONE | {"yield_coefficient": 0.11}), "envelope of Richards and Elms")
    assert not warned(record_of(tmp_path, ALONE), "envelope of Richards and Elms")


@pytest.mark.parametrize(
    ("r", "k_y", "allowable", "expected"),
    [
        (2, 0.18, 120, {"movement": True, "freedom": True}),
        (1.5, 0.18, 120, {"movement": False, "freedom": True}),
        (2, 0.18, 100, {"movement": True, "freedom": False}),
        (1, 0.39, 100, {"movement": False}),
        (1, 0.41, 100, {"movement": True}),
    ],
)
def test_the_movement_that_r_presumes(tmp_path, r, k_y, allowable, expected):
    given = {"yield_coefficient": k_y, "allowable": allowable, "wall": {"r": r, "SDS": 1}}
    record = record_of(tmp_path, SLIDE | given)
    assert verdicts(record) == expected
    assert record.results["slide.wall.d_r"].value == {1: 0, 1.5: 80, 2: 120}[r]


@pytest.mark.parametrize(
    ("seismic", "presumed"),
    [
        (TBDY, 120),
        (TBDY | {"r": 1}, 0),
        ({"code": "EN1998-5", "ag": 0.2, "S": 1.2, "r": 1.5}, 200 * 0.24),
        ({"code": "EN1998-5", "ag": 0.2, "S": 1.2, "r": 1}, 0),
    ],
)
def test_the_walls_own_code_gives_r(tmp_path, seismic, presumed):
    assert found(tmp_path, PLAIN | {"seismic": seismic}, LINKED)["wall.d_r"] == pytest.approx(presumed)


def test_a_motion_weaker_than_the_codes_is_flagged(tmp_path):
    assert warned(record_of(tmp_path, PLAIN | {"seismic": TBDY}, LINKED | {"pga": 0.3}), "is weaker than")


@pytest.mark.parametrize("calculation", [ALONE, SLIDE | {"wall": True}])
def test_the_yield_coefficient_needed_is_that_of_the_formulas_that_are_checked(tmp_path, calculation):
    result = found(tmp_path, calculation | {"allowable": 50})
    on_envelope, on_mean = (result[f"{name}.ky_required"] for name in ("richards_elms", "whitman_liao"))
    assert envelope(on_envelope) == pytest.approx(50)
    assert 1000 * 37 * 0.4**2 / (0.4 * 9.81) * exp(-9.4 * on_mean / 0.4) == pytest.approx(50)
    assert result["ky_required"] == max(on_envelope, on_mean)


def test_the_chart_against_ky_has_the_envelope(tmp_path):
    (chart,) = (each for each in record_of(tmp_path, ALONE).charts if each.id.endswith("against_ky"))
    (curve,) = (each for each in chart.plot.series if "Richards" in str(each.label))
    sliding = [(k_y, d) for k_y, d in curve.points if k_y < 0.4]
    assert [d for _k_y, d in sliding] == pytest.approx([envelope(k_y) for k_y, _d in sliding], rel=1e-4)
    assert len(sliding) > 30


def test_the_weight_alone_needs_no_yield_coefficient(tmp_path):
    alone = found(tmp_path, BLOCK, SLIDE | {"wall": "wall", "allowable": 50})
    assert alone["wall.W_required"] == found(tmp_path, BLOCK, LINKED | {"allowable": 50})["wall.W_required"]


@pytest.mark.parametrize(
    ("calculation", "motion", "words"),
    [
        (PLAIN, {"pga": 0.9, "pgv": 1.5, "allowable": 20}, "above the friction coefficient"),
        (wall(geometry={"heel": 5}, backfill={"slope": 18}), {"allowable": 10}, "fill itself cannot stand"),
        (wall(foundation={"depth": 1, "unit_weight": 19, "undrained_strength": 90}), {"allowable": 50}, "undrained"),
    ],
)
def test_where_no_weight_is_enough(tmp_path, calculation, motion, words):
    record = record_of(tmp_path, calculation | {"yield_coefficient": True}, LINKED | motion)
    assert warned(record, words) and "slide.wall.W_required" not in record.results


def test_a_wall_that_slides_with_no_earthquake_gets_no_displacement(tmp_path):
    record = record_of(tmp_path, wall(foundation={"base_friction": 0.2}, yield_coefficient=True), LINKED)
    assert record.verdict == "fail" and "slide.richards_elms.d" not in record.results


def test_the_walls_formulas_can_be_turned_off_and_need_a_velocity(tmp_path):
    assert "richards_elms.d" not in found(tmp_path, PLAIN, LINKED | {"wall": False})
    assert warned(record_of(tmp_path, PLAIN, {key: each for key, each in LINKED.items() if key != "pgv"}), "pgv")


@pytest.mark.parametrize(
    ("subject", "calculation", "key"),
    [
        (PLAIN, ALONE | {"wall": "nothing"}, "calculation"),
        (wall(), ALONE | {"wall": "wall"}, "calculation"),
        (PLAIN, ALONE | {"wall": {"Vs": 200}}, "Vs"),
        (PLAIN, ALONE | {"wall": {"Vs": 200, "frequency": 3}}, "height"),
        (PLAIN, LINKED | {"wall": {"Vs": 200, "frequency": 11}}, "frequency"),
        (PLAIN, LINKED | {"wall": {"weight_factor": 1.2}}, "weight_factor"),
        (PLAIN, ALONE | {"wall": {"r": 1.2, "SDS": 1}}, "r"),
        (PLAIN | {"seismic": TBDY}, LINKED | {"wall": {"r": 2, "SDS": 1}}, "r"),
    ],
)
def test_refusals(tmp_path, subject, calculation, key):
    (fault,) = faults(write_project(tmp_path, subject, calculation))
    assert fault.key in (f"slide.wall.{key}", "slide.wall" * isinstance(calculation["wall"], str))


def test_every_line_is_true_and_the_other_tools_follow_it(tmp_path):
    calculation = LINKED | {"allowable": 130, "wall": {"Vs": 200, "frequency": 3}}
    subject = PLAIN | {"seismic": TBDY}
    record = record_of(tmp_path, subject, calculation)
    assert list(record_faults(record)) == []
    assert readback.audit(calcdoc.to_html(record)).errors == []
    influences = trace(record, "slide.richards_elms.d").sensitivity.influences
    rate = next(each.derivative for each in influences if each.input.id == "slide.pgv")
    assert rate == pytest.approx(2 * values(record)["slide.richards_elms.d"] / 0.4)
    sheet = recalculated(tmp_path, {"faster": (record, {"slide.pgv": 0.5})})["faster"].values
    again = values(record_of(tmp_path, subject, calculation | {"pgv": 0.5}))
    names = ("slide.richards_elms.d", "slide.whitman_liao.d", "slide.wall.W_required")
    assert [sheet[name] for name in names] == pytest.approx([again[name] for name in names], rel=1e-6)


def test_a_study_varies_the_motion(tmp_path):
    study = {"id": "table", "kind": "study", "of": "slide", "report": ["wall.W_required"], "vary": {"pgv": [0.3, 0.5]}}
    page = calcdoc.to_html(record_of(tmp_path, BLOCK, LINKED | {"allowable": 50}, study))
    assert f"{found(tmp_path, BLOCK, LINKED | {'allowable': 50, 'pgv': 0.5})['wall.W_required']:.1f}" in page
