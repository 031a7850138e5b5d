"""Columns, roots, the landslide's thrust, strips and the pile's section, against calculations made afresh."""

from math import atan, cos, degrees, pi, radians, sin, sqrt, tan

import numpy as np
import pytest
from scipy.optimize import brentq

from tests.support.projects import results
from tests.support.stabilisation import layer, measure, simple_ground, slope

STONE = {"diameter": 1, "spacing": 2, "friction_angle": 40, "unit_weight": 22}
LIME = {"diameter": 0.5, "spacing": 1, "strength": 100, "pattern": "triangular"}
ROOTS = {"tensile_strength": 20, "area_ratio": "0.05 %"}


def test_stone_columns_are_averaged_by_area_and_stress():
    share, ratio = pi / 16, 1 + 2 * cos(radians(60))
    stone = STONE | {"stress_ratio": 3, "slip_inclination": 60}
    point = {"depth": 4, "surcharge": 50, "pore_pressure": 20}
    found = results(measure(soil={"unit_weight": 17, "cohesion": 20}, stone_columns=stone, at=point))
    assert (found["c_eq"], found["gamma_eq"]) == pytest.approx((20 * (1 - share), 17 + 5 * share))
    assert tan(radians(found["phi_eq"])) == pytest.approx(ratio * share * tan(radians(40)) / (1 + share * (ratio - 1)))
    stress = 22 * 4 + 50 * 3 / (1 + 2 * share) - 20
    assert found["tau"] == pytest.approx(20 * (1 - share) + share * stress * tan(radians(40)) / 4)


def test_lime_columns_and_roots():
    share = pi * 0.25**2 / (sqrt(3) / 2)
    assert results(measure(soil={"cohesion": 20}, lime_columns=LIME))["c_eq"] == pytest.approx(20 + 80 * share)
    soil = {"cohesion": 2, "friction_angle": 30}
    assert results(measure(soil=soil, roots=ROOTS))["c_eq"] == pytest.approx(13.5)
    turned = results(measure(soil=soil, roots=ROOTS | {"distortion_angle": 60}))
    assert turned["c_eq"] == pytest.approx(2 + 10 / cos(radians(30)))


SHARE = pi / 16


@pytest.mark.parametrize(
    ("soil", "improved"),
    [
        (
            {"undrained_strength": 20, "stone_columns": STONE},
            (17 + 5 * SHARE, 20 * (1 - SHARE), degrees(atan(SHARE * tan(radians(40))))),
        ),
        ({"undrained_strength": 20, "lime_columns": LIME | {"pattern": "square"}}, (17, 20 + 80 * SHARE, 0)),
        ({"cohesion": 2, "friction_angle": 30, "roots": ROOTS}, (17, 13.5, 30)),
    ],
)
def test_an_improved_layer_is_a_layer_of_the_improved_soil(soil, improved):
    ground = simple_ground(6, 30)
    more = {"surface": {"circle": {"x": 5, "y": 11, "radius": 14}}, "water": {"piezometric_line": [[-60, 0], [70, 0]]}}
    found = results(slope({"top": ground, "unit_weight": 17, **soil}, **more))
    assert found["static.FS"] == pytest.approx(results(slope(layer(ground, *improved), **more))["static.FS"])


def block(weight, inclination, length, cohesion=5, friction_angle=15, **water):
    keys = "weight", "inclination", "length", "cohesion", "friction_angle"
    return dict(zip(keys, (weight, inclination, length, cohesion, friction_angle), strict=True)) | water


BLOCKS = [block(400, 40, 8), block(900, 18, 11, water_height=2, water_slope=10), block(500, -5, 7)]


def test_the_thrust_balances_each_block_in_turn():
    thrust = 0.0
    for each in BLOCKS:
        W, alpha, friction = each["weight"], radians(each["inclination"]), tan(radians(each["friction_angle"]))
        seepage = 9.81 * each.get("water_height", 0) * each["length"] * sin(radians(each.get("water_slope", 0)))
        driving = 1.3 * (W * sin(alpha) + 0.1 * W + seepage)
        # The added thrust and the normal force, from the balance along the base and across it.
        matrix = [[cos(alpha), friction], [-sin(alpha), 1]]
        thrust += np.linalg.solve(matrix, [driving - each["cohesion"] * each["length"], W * cos(alpha)])[0]
    found = results(measure(landslide={"blocks": BLOCKS, "factor": 1.3, "kh": 0.1}))
    assert found["E"] == pytest.approx(thrust)


def test_there_is_no_thrust_at_the_slides_own_factor_and_no_block_pulls():
    blocks = [block(400, 30, 8), block(900, 8, 11)]
    own = results(measure(landslide={"blocks": blocks}))["FS"]
    assert results(measure(landslide={"blocks": blocks, "factor": own}))["E"] == pytest.approx(0, abs=1e-9)
    alone, anchored = (results(measure(landslide={"blocks": top + BLOCKS}))["E"] for top in ([], [block(800, 0, 10)]))
    assert anchored == pytest.approx(alone)


def test_links_close_up_under_a_high_shear():
    section = {"diameter": 0.5, "moment": 50, "concrete": "C16", "steel": "S500", "bar_diameter": 16, "load_factor": 1}
    low, high = (results(measure(pile_section=section | {"link_diameter": 20, "shear": V})) for V in (100, 320))
    assert high["V_d"] > 3 * high["V_cr"] and high["s"] <= 250 * high["d"] < low["s"] <= 500 * low["d"]


def test_a_strip_of_the_length_found_has_the_factor_against_pull_out():
    strips = {"height": 6, "unit_weight": 19, "friction_angle": 30, "interface_friction": 25, "width": "5 cm"}
    found = results(measure(strips=strips | {"horizontal_spacing": 0.8, "vertical_spacing": 0.5, "factor": 1.5}))
    assert found["P_max"] == pytest.approx(19 * 6 / 3 * 0.4)
    assert 2 * found["L_e"] * 0.05 * 19 * 6 * tan(radians(25)) == pytest.approx(1.5 * found["P_max"])
    assert found["L_req"] == pytest.approx(found["L_e"] + 6 / sqrt(3))


@pytest.mark.parametrize(("moment", "steel"), [(20, "S420"), (700, "S420"), (1500, "S500"), (3000, "S420")])
def test_the_moment_resistance_of_a_pile_by_fibres_and_separate_bars(moment, steel):
    section = {"diameter": 1, "moment": moment, "shear": 300, "concrete": "C35", "steel": steel, "bar_diameter": 20}
    found = results(measure(pile_section=section | {"link_diameter": 12}))
    y, bars = np.arange(-0.49995, 0.5, 1e-4), 0.415 * np.cos(np.arange(found["n"]) * 2 * pi / found["n"])

    def resultants(x):
        concrete = (y > 0.5 - 0.79 * x) * 2 * np.sqrt(0.25 - y**2) * 1e-4 * 0.85 * 35e3 / 1.5
        yielding = int(steel[1:]) * 1e3 / 1.15
        forces = np.clip(600e3 * (bars - 0.5 + x) / x, -yielding, yielding) * pi * 0.01**2
        return concrete.sum() + forces.sum(), concrete @ y + forces @ bars

    assert found["M_r"] == pytest.approx(resultants(brentq(lambda x: resultants(x)[0], 0.01, 0.5))[1], rel=4e-3)
    assert found["M_r"] >= 1.6 * moment and found["A_s"] >= 0.01 * pi * 500**2
    assert found["b_w"] * found["d"] < found["A_c"] and found["V_r"] >= 1.6 * 300
