"""The infinite slope, the wedge and the three blocks, against statics written afresh and against the slices."""

import random
from math import atan, cos, degrees, pi, radians, sin, tan

import numpy as np
import pytest

from tests.support.projects import results
from tests.support.stabilisation import closed, layer, simple_ground, slope


def test_an_infinite_slope_of_sand_has_the_textbook_values():
    ratio = tan(radians(34)) / tan(radians(20))
    dry = results(closed((18, 0, 34), infinite={"slope_angle": 20, "depth": 3}))
    assert dry["static.FS"] == pytest.approx(ratio)
    assert dry["ky"] == pytest.approx(tan(radians(14)))
    wet = results(closed((18, 0, 34, 20), infinite={"slope_angle": 20, "depth": 3, "water_height": 3}))
    assert wet["static.FS"] == pytest.approx((20 - 9.81) / 20 * ratio)


def test_a_pore_pressure_ratio_and_an_undrained_strength_in_an_infinite_slope():
    section, beta = {"slope_angle": 20, "depth": 3}, radians(20)
    found = results(closed((18, 0, 34), infinite=section | {"ru": 0.3}))["static.FS"]
    assert found == pytest.approx((1 - 0.3 / cos(beta) ** 2) * tan(radians(34)) / tan(beta))
    clay = closed((), infinite=section) | {"soil": {"unit_weight": 18, "undrained_strength": 25}}
    assert results(clay)["static.FS"] == pytest.approx(2 * 25 / (18 * 3 * sin(2 * beta)))


def on_plane(weight, length, angle, c, phi, kh=0.0, kv=0.0, uplift=0.0):
    """By resolving the body force as a vector."""
    force = np.array([-kh * weight, -(1 - kv) * weight])
    along, across = force @ [-cos(angle), -sin(angle)], force @ [sin(angle), -cos(angle)]
    return (c * length + (across - uplift) * tan(phi)) / along


@pytest.mark.parametrize("seed", range(8))
def test_a_shaken_infinite_slope_with_seepage(seed):
    chance = random.Random(seed)
    beta, depth, c, phi = chance.randint(8, 30), chance.randint(2, 6), chance.randint(8, 20), chance.randint(28, 38)
    section, soil = {"slope_angle": beta, "depth": depth, "water_height": 0.7}, (17, c, phi, 21)
    found = results(closed(soil, infinite=section, seismic={"kh": 0.2, "kv": 0.1}))
    column = 17 * (depth - 0.7) + 21 * 0.7, 1 / cos(radians(beta)), radians(beta), c, radians(phi)
    uplift = 9.81 * 0.7 * cos(radians(beta))
    assert found["static.FS"] == pytest.approx(on_plane(*column, uplift=uplift))
    assert found["seismic.FS"] == pytest.approx(min(on_plane(*column, 0.2, kv, uplift) for kv in (0.1, -0.1)))
    assert on_plane(*column, found["ky"], 0, uplift) == pytest.approx(1)


def wedge_safety(H, beta, i, theta, soil, kh=0.0, kv=0.0):
    """The wedge as a triangle of coordinates."""
    crest = H / tan(beta)
    x = (H - crest * tan(i)) / (tan(theta) - tan(i))
    weight = soil[0] * (x * H - crest * x * tan(theta)) / 2
    return on_plane(weight, x / cos(theta), theta, soil[1], radians(soil[2]), kh, kv)


@pytest.mark.parametrize(
    ("beta", "i", "phi"), [(90, 0, 0), (90, 10, 30), (60, 0, 25), (45, 5, 35), (30, 0, 36), (70, 0, 0)]
)
def test_no_plane_is_worse_than_the_critical_one(beta, i, phi):
    soil, section = (19, 30 if not phi else 12, phi), {"height": 6, "slope_angle": beta, "crest_angle": i}
    found = results(closed(soil, wedge=section, seismic={"kh": 0.15, "kv": 0.05}))

    def least(kh=0.0, kv=0.0):
        planes = np.radians(np.linspace(i + 0.1, beta - 0.1, 1500))
        return min(wedge_safety(6, radians(beta), radians(i), theta, soil, kh, kv) for theta in planes)

    assert found["static.FS"] == pytest.approx(least(), rel=1e-5)
    assert found["seismic.FS"] == pytest.approx(min(least(0.15, 0.05), least(0.15, -0.05)), rel=1e-5)
    assert least(found["ky"]) == pytest.approx(1, rel=1e-5)
    if beta > phi:
        assert results(closed(soil, wedge=section | {"height": f"{found['H_crit']} m"}))["static.FS"] == pytest.approx(
            1
        )
    else:
        assert "H_crit" not in found


def test_a_wedge_that_the_earthquake_pulls_off_its_plane_is_a_result():
    soil = 19, 0.5, 35
    found = results(closed(soil, wedge={"height": 30, "slope_angle": 90}, seismic={"kh": 0.4}))["seismic.FS"]
    planes = np.radians(np.linspace(60, 89.9, 3000))
    assert 0 > found == pytest.approx(min(wedge_safety(30, pi / 2, 0, each, soil, 0.4) for each in planes), rel=1e-4)


def test_there_is_no_critical_height_if_its_plane_never_meets_the_ground():
    section = {"height": 6, "slope_angle": 50, "crest_angle": 36, "plane_angle": 42}
    assert "H_crit" not in results(closed((19, 20, 20), wedge=section))


def test_a_vertical_cut_in_clay_stands_to_four_times_its_strength_over_its_weight():
    found = results(closed((20, 40, 0), wedge={"height": 5, "slope_angle": 90}))
    assert (found["H_crit"], found["static.theta"], found["static.FS"]) == pytest.approx((8, 45, 1.6))


def test_a_wedge_is_what_the_slices_give_on_its_plane():
    quake = {"kh": 0.12, "kv": 0.06}
    found = results(closed((19, 8, 28), wedge={"height": 8, "slope_angle": 50, "plane_angle": 32}, seismic=quake))
    plane = {"polyline": [[0, 0], [8 / tan(radians(32)), 8]]}
    ground = layer(simple_ground(8, 50), 19, 8, 28)
    sliced = results(slope(ground, surface=plane, methods=["spencer"], seismic=quake, yield_coefficient=True))
    for name, other in (("static.FS", "static.spencer.FS"), ("seismic.FS", "seismic.spencer.FS"), ("ky", "spencer.ky")):
        assert found[name] == pytest.approx(sliced[other], rel=2e-5)


BLOCKS = {"length": 18, "active_height": 11, "passive_height": 3, "weak_layer": {"cohesion": 3, "friction_angle": 12}}


@pytest.mark.parametrize("strength", ["mobilised", "full"])
@pytest.mark.parametrize(("c", "behind", "in_front"), [(0, 0, 0), (6, 4, 2), (25, 10.5, 3), (10, 11, 0)])
def test_three_blocks_by_summing_the_pressures(strength, c, behind, in_front):
    section = BLOCKS | {"active_water": behind, "passive_water": in_front, "strength": strength}
    F = results(closed((18, c, 30, 21), three_block=section))["static.FS"]
    divisor = F if strength == "mobilised" else 1

    def thrust(height, water, sign):
        K = tan(radians(45) + sign * atan(tan(radians(30)) / divisor) / 2) ** 2
        z = np.linspace(0, height, 20001)
        under = np.maximum(z - (height - water), 0)
        soil = K * (18 * (z - under) + (21 - 9.81) * under) + sign * 2 * c / divisor * K**0.5
        return np.trapezoid(np.maximum(soil, 0) + 9.81 * under, z)

    effective = 18 * (18 * 7 + (21 - 18 - 9.81) * (behind + in_front) / 2)
    ratio = (thrust(3, in_front, 1) + (3 * 18 + effective * tan(radians(12))) / divisor) / thrust(11, behind, -1)
    assert ratio == pytest.approx(F / divisor, rel=2e-5)


def test_three_blocks_are_janbus_method_on_their_surface():
    found = results(closed((18, 0, 30), three_block=BLOCKS))
    rise = tan(radians(45 + degrees(atan(tan(radians(30)) / found["static.FS"])) / 2))
    surface = {"polyline": [[-3 * rise, 3], [0, 0], [18, 0], [18 + 11 / rise, 11]]}
    fill = layer([[-30, 3], [0, 3], [18, 11], [50, 11]], 18, 0, 30)
    seam = layer([[-30, 0.0001], [50, 0.0001]], 18, 3, 12)
    sliced = results(slope(fill, seam, surface=surface, methods=["janbu-simplified"]))
    assert found["static.FS"] == pytest.approx(sliced["static.FS"], rel=1e-4)
