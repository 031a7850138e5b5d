"""Local loads, the shear key and the relief shelf."""

import random
from math import atan, pi, radians, tan

import pytest

from tests.support.projects import faults, results, wall, write_project
from tests.support.walls import random_wall
from tests.wall.reference_parts import Equipped

FRONT = {"unit_weight": 18, "friction_angle": 30, "passive": True}
KEYED = {"front": FRONT, "foundation": {"depth": 1.5}, "key": {"depth": 0.6, "width": 0.4}}
LINE = {"type": "line", "force": 40, "distance": 5.5}
SHELF = {"level": 3, "length": 3.5, "thickness": 0.4}


def equipped(seed):
    given, dice = random_wall(seed), random.Random(-seed)
    shape, layers = given["geometry"], given["backfill"]["layers"]
    given["backfill"]["slope"], shape["battered_face"] = 0, "front"
    given["options"]["loads_from"] = dice.choice(["plane", "wall"])
    given["loads"] = [
        {"type": "line", "force": dice.uniform(5, 40), "distance": dice.uniform(0, 9)},
        {"type": "strip", "pressure": dice.uniform(5, 30), "distance": dice.uniform(0, 7), "width": dice.uniform(1, 5)},
    ][:: dice.choice([1, -1, 2])]
    if given.get("front", {}).get("passive"):
        width = shape["toe"] + shape["stem_bottom"] + shape["heel"]
        given["key"] = {"depth": dice.uniform(0.3, 1.2), "width": 0.3, "position": dice.uniform(0, width - 0.3)}
    level = shape["height"] - (layers[0]["thickness"] - 0.21 if len(layers) > 1 else 0.4 * shape["height"])
    if seed % 3 and level - 0.2 > max(shape["base_thickness"], given.get("water", {}).get("level", 0)):
        given["shelf"] = {"level": level, "thickness": 0.2, "length": max(0.1, shape["heel"] + dice.uniform(-1, 2))}
        for layer in layers:
            layer.pop("cohesion", None)
    return given


@pytest.mark.parametrize("seed", range(45))
def test_random_wall_agrees_with_the_independent_calculation(seed):
    given = equipped(seed)
    expected, found = Equipped(given).calculated(), results(given)
    assert {name: found.get(name) for name in expected} == pytest.approx(expected, rel=1e-6, abs=1e-6)


def test_the_random_walls_have_keys_and_both_kinds_of_shelf():
    walls = [equipped(seed) for seed in range(45)]
    passes_heel = [each["shelf"]["length"] > each["geometry"]["heel"] for each in walls if "shelf" in each]
    assert min(sum("key" in each for each in walls), passes_heel.count(True), passes_heel.count(False)) >= 3


def test_thrusts_are_those_of_navfac():
    """DM-7.2: 0.64 Q/(m² + 1) for a line, and 2qH/π times the angle that a strip subtends at the base."""
    strip = {"type": "strip", "pressure": 20, "distance": 3, "width": 2}
    found = results(wall(loads=[LINE, strip], options={"loads_from": "wall"}))
    thrusts = [0.64 * 40 / (1.1**2 + 1), 2 * 20 * 5 / pi * (atan(1) - atan(0.6))]
    assert [found["P_L_1"], found["P_L_2"]] == pytest.approx(thrusts)
    assert found["static.T"] == pytest.approx(results(wall())["static.T"] + sum(thrusts))


def test_a_load_on_the_heel_resists_nothing_but_loads_the_ground():
    plain, loaded = results(wall()), results(wall(loads=[LINE | {"distance": 1}]))
    assert loaded["static.N"] == plain["static.N"]
    assert loaded["static.surcharged.N"] == pytest.approx(plain["static.surcharged.N"] + 40)


def test_key_by_hand():
    """Ka = 1/3 and Kp = 3. The soil in front is relied on from 1 m above the base to the tip, 0.6 m under it."""
    quake = {"code": "TBDY2018", "SDS": 0.5, "r": 1}
    found, plain = (results(wall(**KEYED | change, seismic=quake)) for change in ({}, {"key": None}))
    passive, soil, surcharge = 3 * 18 * 1.6**2 / 2, 18 * 5.6**2 / 6, 10 * 5.6 / 3
    assert found["static.FS_sliding"] == pytest.approx((0.55 * plain["static.N"] + passive / 2) / (soil + surcharge))
    resistance = 0.55 * plain["factored_min.N"] / 1.1 + 0.3 * passive / 1.4
    assert found["factored_min.sliding_utilisation"] == pytest.approx(1.6 * (soil + surcharge) / resistance)
    for name in ("seismic_plus", "seismic_minus"):
        thrust = plain[f"{name}.P_total"] * (soil + surcharge) / plain["static.P_total"]
        resistance = 0.55 * plain[f"{name}.N"] / 1.1 + 0.3 * plain[f"{name}.P_p"] * 1.6**2 / 1.4
        assert found[f"{name}.sliding_utilisation"] == pytest.approx((thrust + 0.2 * plain["W"]) / resistance)
        assert found[f"{name}.e"] == plain[f"{name}.e"]


def test_a_key_in_ground_that_may_be_dug_away_counts_only_below_it():
    found = results(wall(**KEYED | {"front": FRONT | {"ignored_depth": 1.9}}))
    assert found["static.P_pt"] == pytest.approx(3 * 18 * 0.2**2 / 2)


def test_relief_by_hand():
    """An overhang of 1 m, under 2.4 m of soil."""
    found = results(wall(shelf=SHELF))
    assert found["static.P_r"] == pytest.approx(-18 * 2.4 / 3 * (tan(radians(30)) + tan(radians(60))) / 2)
    assert found["W"] == pytest.approx(results(wall())["W"] + 18 * 2.4 + 6 * 3.5 * 0.4)


@pytest.mark.parametrize("face", ["front", "back"])
def test_nothing_jumps_as_a_shelf_passes_the_heel(face):
    room = 2.5 + 0.2 * 2.3 / 4.5 * (face == "back")
    short, long = (
        results(wall(geometry={"battered_face": face}, shelf=SHELF | {"length": room + step})) for step in (-1e-6, 1e-6)
    )
    assert "o_sh" in long and "o_sh" not in short
    for name in ("static.T", "static.e", "static.surcharged.q_max"):
        assert long[name] == pytest.approx(short[name], rel=1e-4)


CLAY = [{"unit_weight": 18, "friction_angle": 25, "cohesion": 5}]
TWO = [{"thickness": 2.2, "unit_weight": 18, "friction_angle": 30}, {"unit_weight": 19, "friction_angle": 33}]
WET = [{"unit_weight": 18, "saturated_unit_weight": 20, "friction_angle": 30}]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"loads": [LINE], "backfill": {"slope": 10}}, "only for level ground"),
        ({"loads": [LINE | {"type": "point"}]}, "line, strip"),
        ({"options": {"loads_from": "wall"}}, "no effect without loads"),
        ({"key": KEYED["key"]}, "front.passive"),
        (KEYED | {"key": {"depth": 0.5, "width": 0.5, "position": 3.6}}, "beyond the base"),
        ({"shelf": SHELF | {"level": 0.8}}, "between the top of the base"),
        ({"shelf": SHELF | {"level": 5}}, "between the top of the base"),
        ({"shelf": SHELF, "backfill": {"slope": 10}}, "level fill with no cohesion"),
        ({"shelf": SHELF, "backfill": {"layers": CLAY}}, "level fill with no cohesion"),
        ({"shelf": SHELF, "backfill": {"layers": TWO}}, "within the thickness"),
        ({"shelf": SHELF, "backfill": {"layers": WET}, "water": {"level": 2.8}}, "above the water"),
    ],
)
def test_refusals(tmp_path, changes, words):
    (fault,) = faults(write_project(tmp_path, wall(**changes)))
    assert words in str(fault.text)
