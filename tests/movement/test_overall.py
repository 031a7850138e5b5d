"""A wall's overall stability, against the same section written out as a slope, and against Bishop on a fine grid."""

import random
import re

import numpy as np
import pytest

import calcdoc
from calcdoc.audit.arithmetic import record_faults
from calcdoc.calculations.overall.inputs import METHODS
from calcdoc.calculations.slope import methods
from calcdoc.project.sizing import size
from tests.counterfort.ribbed import ribbed
from tests.gravity.walls import gravity, random_gravity
from tests.support import readback
from tests.support.embedded import embedded
from tests.support.projects import faults, record_of, results, wall, write_project
from tests.support.walls import random_wall

GROUND = {"depth": 1.2, "unit_weight": 19, "friction_angle": 28, "cohesion": 4}
SAND = {"unit_weight": 18, "friction_angle": 30}
CLAY = {"unit_weight": 18, "undrained_strength": 30}
TBDY = {"code": "TBDY2018", "SDS": 0.8, "r": 2}
ALWAYS_LOADED = {"surcharge_on_heel": True}
PLAIN = wall(foundation=GROUND, options=ALWAYS_LOADED, overall_stability=True)
# A slope has no rigid body, so a strength that no surface would cut stands for one.
BODY = {"unit_weight": 24, "cohesion": 2000, "friction_angle": 45}
CONCRETE = [[0, 0], [0, 0.5], [1, 0.5], [1.2, 5], [1.5, 5], [1.5, 0.5], [4, 0.5], [4, 0]]
SURFACE = [[-40, 1.2], [1 + 0.2 * 0.7 / 4.5, 1.2], [1.2, 5], [45, 5]]
BELOW = {"top": [[-40, 1.2], [1.3, 1.2], [1.3, 0], [45, 0]], "unit_weight": 19, "friction_angle": 28, "cohesion": 4}
UNIFORM = {"x": [1.5, 45], "pressure": 10}


def level(y):
    return [[-40, y], [45, y]]


def slope(**keys):
    usual = {"layers": [SAND | {"top": SURFACE}, BELOW], "zones": [BODY | {"outline": CONCRETE}]}
    return {"id": "slope", "kind": "slope", "surcharges": [UNIFORM], **usual, **keys}


WET = SAND | {"saturated_unit_weight": 21}
UPPER = {"unit_weight": 17, "friction_angle": 33}
FRONT = {"unit_weight": 20, "friction_angle": 26}
# Each wall, and its section by hand.
PAIRS = {
    "layers, key, water and loads": (
        wall(
            foundation=GROUND,
            backfill={"layers": [UPPER | {"thickness": 2}, WET]},
            front=FRONT | {"passive": True, "ignored_depth": 0.9},
            key={"depth": 1.5, "width": 0.5, "position": 3.5},
            water={"level": 2.5, "front_level": 1.5},
            loads=[
                {"type": "line", "force": 40, "distance": 3},
                {"type": "strip", "pressure": 25, "distance": 1, "width": 4},
            ],
            overall_stability=True,
        ),
        slope(
            layers=[
                UPPER | {"top": [[-40, 0.3], [0, 0.3], [0, 0.5], [1, 0.5], [1.2, 5], [45, 5]]},
                WET | {"top": level(3)},
                FRONT | {"top": [[-40, 0.3], [1.3, 0.3], [1.3, 0], [45, 0]]},
                BELOW | {"top": level(0)},
            ],
            zones=[BODY | {"outline": [*CONCRETE, [4, -1.5], [3.5, -1.5], [3.5, 0]]}],
            water={"piezometric_line": [[-40, 1.5], [1.35, 1.5], [1.35, 2.5], [45, 2.5]]},
            surcharges=[UNIFORM, {"x": [2.5, 6.5], "pressure": 25}],
            line_loads=[{"x": 4.5, "force": 40}],
        ),
    ),
    "earthquake, slope and clay": (
        wall(
            foundation=GROUND,
            backfill={"slope": 14.036243468},
            seismic=TBDY,
            overall_stability={"slope_length": 8, "layers": [CLAY | {"depth": 2}], "floor_depth": 4, "ST": 1.2},
        ),
        slope(
            layers=[SAND | {"top": [*SURFACE[:3], [1.5, 5], [9.5, 7], [45, 7]]}, BELOW, CLAY | {"top": level(-2)}],
            floor=-4,
            surcharges=[UNIFORM | {"inertia": 1}],
            seismic={"kh": 0.192, "kv": 0.096},
        ),
    ),
    "crack": (
        wall(foundation=GROUND, backfill={"surcharge": 0, "layers": [SAND | {"cohesion": 9}]}, overall_stability=True),
        slope(
            layers=[SAND | {"top": SURFACE, "cohesion": 9}, BELOW],
            surcharges=[],
            tension_crack={"depth": "1.73205 m", "water_depth": "1.73205 m"},
        ),
    ),
    "gravity": (
        gravity(
            {"courses": [{"height": 2, "width": 3}, {"height": 3, "width": 1.5, "setback": 0.5}]},
            foundation=GROUND,
            overall_stability={"methods": ["spencer"]},
        ),
        slope(
            layers=[SAND | {"top": [[-40, 1.2], [0, 1.2], [0, 2], [0.5, 2], [0.5, 5], [45, 5]]}, BELOW],
            zones=[
                BODY
                | {"unit_weight": 22, "outline": [[0, 0], [0, 2], [0.5, 2], [0.5, 5], [2, 5], [2, 2], [3, 2], [3, 0]]}
            ],
            surcharges=[UNIFORM | {"x": [2, 45]}],
            methods=["spencer"],
        ),
    ),
    "embedded": (
        embedded(
            retained_height=4,
            overdig=0.5,
            embedment=6,
            surcharge=10,
            layers=[UPPER | {"thickness": 2}, WET],
            water={"depth": 3},
            overall_stability={"kh": 0.1},
        ),
        slope(
            layers=[UPPER | {"top": [[-40, -4.5], [0, -4.5], [0, 0], [45, 0]]}, WET | {"top": level(-2)}],
            zones=[BODY | {"unit_weight": 20, "outline": [[0, 0], [0.1, 0], [0.1, -10], [0, -10]]}],
            water={"piezometric_line": [[-40, -4.5], [0, -4.5], [0, -3], [45, -3]]},
            surcharges=[{"x": [0.1, 45], "pressure": 10, "inertia": 1}],
            seismic={"kh": 0.1},
        ),
    ),
}


@pytest.mark.parametrize("name", PAIRS)
def test_the_section_is_the_one_that_would_be_written_by_hand(name):
    calculation, by_hand = PAIRS[name]
    calculation = calculation | ({} if name == "embedded" else {"options": ALWAYS_LOADED})
    found, method = results(calculation), by_hand.get("methods", ["bishop"])[0]
    for situation in ("static", "seismic")[: 1 + ("seismic" in by_hand)]:
        at = f"{situation}.{method}"
        circle = {
            key: f"{found[f'overall.{at}.{each}']:.5f}" for key, each in (("x", "xc"), ("y", "yc"), ("radius", "R"))
        }
        same = results(by_hand | {"surface": {"circle": circle}})
        assert found[f"overall.{situation}.FS"] == pytest.approx(same[f"{at}.FS"], rel=0.004)


def test_a_slope_finds_the_same_minimum_beneath_a_strong_wall():
    searched = results(slope(surface={"exit": [-30, 0], "entry": [4, 30]}))["static.bishop.FS"]
    assert results(PLAIN)["overall.static.FS"] == pytest.approx(searched, rel=0.005)


def bishop(xc, yc, R, kh):
    """The plain wall, in columns that know nothing of its corners. The surcharge's inertia acts at the surface."""
    x = np.linspace(xc - np.sqrt(R**2 - (yc - 1.2) ** 2), xc + np.sqrt(R**2 - (yc - 5) ** 2), 401)
    b, x = x[1] - x[0], (x[1:] + x[:-1]) / 2
    base, top = yc - np.sqrt(R**2 - (x - xc) ** 2), np.interp(x, *zip(*SURFACE, strict=True))
    y = base + (np.arange(60)[:, None] + 0.5) / 60 * (top - base)
    is_concrete = (y > 0) & (((x > 0) & (x < 4) & (y < 0.5)) | ((x > 1 + (y - 0.5) * 0.2 / 4.5) & (x < 1.5)))
    cells = np.where(is_concrete, 24, np.where((y < 0) | (x < 1.2), 19, 18)) * (top - base) / 60 * b
    Q = 10 * b * (x > 1.5)
    W, sine, is_fill = cells.sum(axis=0) + Q, (x - xc) / R, (base > 0) & (x > 1.5)
    c, friction = np.where(is_fill, 0, 4), np.tan(np.radians(np.where(is_fill, 30, 28)))
    driving, F = (W * sine).sum() + kh * ((cells * (yc - y)).sum() + (Q * (yc - 5)).sum()) / R, 1.5
    for _ in range(25):
        F = ((c * b + W * friction) / (np.sqrt(1 - sine**2) + sine * friction / F)).sum() / driving
    return F


@pytest.mark.parametrize(("situation", "kh"), [("static", 0), ("seismic", 0.2)])
def test_no_circle_beneath_the_wall_is_worse(situation, kh):
    found = results(PLAIN | {"seismic": {"code": "mononobe-okabe", "kh": 0.2}})
    F, *circle = (found[f"overall.{situation}.bishop.{name}"] for name in ("FS", "xc", "yc", "R"))
    assert bishop(*circle, kh) == pytest.approx(F, rel=0.004)
    dice = random.Random(1)
    for _ in range(150):
        xc, yc = dice.uniform(-2, 4), dice.uniform(5.2, 14)
        R = max(np.hypot(xc, yc), np.hypot(4 - xc, yc)) + dice.choice([0, dice.uniform(0, 3)])
        assert bishop(xc, yc, R, kh) > 0.995 * F


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("make", [random_wall, random_gravity])
def test_the_circle_passes_beneath_the_base_and_other_results_stay(make, seed):
    calculation = make(seed)
    calculation["foundation"] = {"unit_weight": 19, "friction_angle": 30} | calculation["foundation"]
    before, found = results(calculation), results(calculation | {"overall_stability": {"floor_depth": 9}})
    assert {name: found[name] for name in before} == before
    xc, yc, R = (found[f"overall.static.bishop.{name}"] for name in ("xc", "yc", "R"))
    assert max(np.hypot(xc, yc), np.hypot(found["B"] - xc, yc)) <= R + 1e-6 <= yc + 9.001


def test_a_load_on_the_heel_is_not_relied_on():
    bare = wall(foundation=GROUND, backfill={"surcharge": 0}, overall_stability=True)
    line = {"loads": [{"type": "line", "force": 300, "distance": 0}]}
    without, found = results(bare)["overall.static.FS"], results(bare | line)
    assert found["overall.static.FS"] == pytest.approx(without, rel=1e-3)
    always = results(bare | line | {"options": ALWAYS_LOADED})["overall.static.FS"]
    assert found["overall.static.FS_other"] == pytest.approx(always, rel=1e-3) and always > 1.01 * without


def test_a_polyline_follows_a_weak_seam_that_circles_miss():
    layers = [CLAY | {"depth": 1, "undrained_strength": 15}, SAND | {"depth": 1.3, "friction_angle": 38}]
    circle, polyline = (
        results(PLAIN | {"overall_stability": {"layers": layers, "search": search}})["overall.static.FS"]
        for search in ("circular", "non-circular")
    )
    assert polyline < 0.9 * circle


def test_both_strengths_are_checked_in_both_situations(tmp_path):
    both = PLAIN | {"foundation": PLAIN["foundation"] | {"undrained_strength": 18}, "seismic": TBDY}
    both |= {"overall_stability": {"floor_depth": 3}}
    record = record_of(tmp_path, both)
    verdicts = {each.id.split(".")[2]: each.passed for each in record.checks if ".overall." in each.id}
    assert verdicts == {"static": True, "static_undrained": False, "seismic": True, "seismic_undrained": False}
    found = {
        name: record.results[f"wall.{name}"].value for name in ("overall.kh", "overall_stability.seismic_required")
    }
    assert list(found.values()) == pytest.approx([0.16, 1.1])
    said = [*record.warnings, *record.calculations[0].assumptions]
    assert not any(re.search("does not make|Overall stability, ", str(each.text)) for each in said)


def test_a_wall_without_the_check_says_so(tmp_path):
    record = record_of(tmp_path, wall(seismic=TBDY, overall_stability=False))
    assert any("overall stability, which this calculation does not make" in str(each.text) for each in record.warnings)


def test_any_wall_takes_tbdys_coefficients_for_a_slope():
    for calculation in (PLAIN, embedded(embedment=6)):
        coded = results(calculation | {"overall_stability": {"SDS": 0.8, "ST": 1.2}})
        given = results(calculation | {"overall_stability": {"kh": 0.192, "kv": 0.096}})
        assert coded["overall.seismic.FS"] == pytest.approx(given["overall.seismic.FS"], rel=1e-6)


@pytest.mark.parametrize(("strength", "stands"), [(150, True), (6, False)])
def test_the_ground_is_tried_at_the_walls_yield_coefficient(tmp_path, strength, stands):
    below = {"layers": [CLAY | {"depth": 2, "undrained_strength": strength}], "floor_depth": 4}
    calculation = PLAIN | {"foundation": PLAIN["foundation"] | {"friction_angle": 38}, "overall_stability": below}
    record = record_of(tmp_path, calculation | {"yield_coefficient": True})
    shaken = results(calculation | {"overall_stability": below | {"kh": f"{record.results['wall.ky'].value:.6f}"}})
    assert record.results["wall.overall.FS_at_ky"].value == pytest.approx(shaken["overall.seismic.FS"], abs=5e-4)
    warnings = " ".join(str(each.text) for each in record.warnings)
    assert ("is too small" not in warnings) == stands and "non-circular" in warnings


def test_eurocode_8_asks_for_its_factor_on_friction():
    found = results(PLAIN | {"seismic": {"code": "EN1998-5", "ag": 0.2, "S": 1.2, "r": 1.5}})
    assert found["overall.seismic.stability_utilisation"] == pytest.approx(1.25 / found["overall.seismic.FS"])


def test_every_method_on_offer_is_one_of_a_slope():
    assert set(METHODS) <= set(methods.METHODS)


@pytest.mark.parametrize(
    ("calculation", "key"),
    [
        (wall(overall_stability=True), "foundation.friction_angle"),
        (wall(foundation=GROUND | CLAY, overall_stability=True), "overall_stability.floor_depth"),
        (PLAIN | {"overall_stability": "perhaps"}, "overall_stability"),
        (PLAIN | {"overall_stability": {"ST": 1.2}}, "overall_stability.ST"),
        (PLAIN | {"overall_stability": {"SDS": 1, "kh": 0.2}}, "overall_stability.SDS"),
        (PLAIN | {"seismic": TBDY, "overall_stability": {"SDS": 1}}, "overall_stability.SDS"),
        (PLAIN | {"overall_stability": {"slope_length": 5}}, "overall_stability.slope_length"),
        (PLAIN | {"overall_stability": {"seismic_required": 1.2}}, "overall_stability.seismic_required"),
        (PLAIN | {"overall_stability": {"search": "non-circular", "methods": ["bishop"]}}, "overall_stability.methods"),
        (PLAIN | {"overall_stability": {"layers": [SAND | {"depth": 2}] * 2}}, "overall_stability.layers.2.depth"),
        (
            PAIRS["layers, key, water and loads"][0] | {"overall_stability": {"floor_depth": 1}},
            "overall_stability.floor_depth",
        ),
        (embedded(embedment=5, overall_stability={"floor_depth": 6}), "overall_stability.floor_depth"),
    ],
)
def test_refusals(tmp_path, calculation, key):
    assert [fault.key for fault in faults(write_project(tmp_path, calculation))] == [f"wall.{key}"]


def test_every_line_follows_from_what_is_printed(tmp_path):
    record = record_of(tmp_path, ribbed(foundation=GROUND, concrete=None, steel=None, overall_stability=True))
    assert list(record_faults(record)) == []
    assert readback.audit(calcdoc.to_html(record)).errors == []


@pytest.mark.parametrize("required", [1.5, 2.05])
def test_sizing_finds_the_lightest_wall_whether_or_not_it_governs(tmp_path, required):
    fixed = {
        key: {"min": each, "max": each} for key, each in PLAIN["geometry"].items() if key not in ("height", "heel")
    }
    calculation = PLAIN | {"overall_stability": {"required": required}}
    file = write_project(tmp_path, calculation | {"sizing": fixed | {"heel": {"min": 1.5, "max": 5}}})
    (sized,) = size(file, tmp_path / "sized.yaml").walls

    def utilisations(heel):
        found = results(calculation | {"geometry": PLAIN["geometry"] | {"heel": round(heel, 2)}})
        return {name: value for name, value in found.items() if name.endswith("_utilisation")}

    assert max(utilisations(sized.lengths["heel"]).values()) <= 1
    failed = [name for name, value in utilisations(sized.lengths["heel"] - 0.05).items() if value > 1]
    assert failed and (failed == ["overall.static.stability_utilisation"]) == (required > 2)
