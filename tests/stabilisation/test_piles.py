"""A pile's force, shear and moment, against Ito and Matsui's equation and against a pile cut into short pieces."""

import random
from math import exp, log, pi, radians, sqrt, tan

import numpy as np
import pytest
from scipy.optimize import linprog

from calcdoc.calculations.slope.piles.design import curves
from calcdoc.methods.stabilisation.pile_statics import LimitLoad, Pile, limit_resistance
from tests.support.projects import results
from tests.support.stabilisation import at_depth, layer, slope

ROW = {"diameter": 0.8, "spacing": 2.4, "length": 14}
SOILS = (0, 18, 8, 22), (2.5, 19, 35, 0), (6, 21, 15, 30)


def limit_load(c, phi, stress, D1=2.4, D2=1.6):
    if not phi:
        return c * (D1 * (3 * log(D1 / D2) + (D1 - D2) / D2 * tan(pi / 8)) - 2 * (D1 - D2)) + stress * (D1 - D2)
    t, N = tan(radians(phi)), tan(radians(45 + phi / 2)) ** 2
    G1, G2 = sqrt(N) * t + N - 1, 2 * t + 2 * sqrt(N) + 1 / sqrt(N)
    A, E = D1 * (D1 / D2) ** G1, exp((D1 - D2) / D2 * N * t * tan(pi / 8 + radians(phi) / 4))
    cohesive = A * ((E - 2 * sqrt(N) * t - 1) / (N * t) + G2 / G1) - (D1 * G2 / G1 - 2 * D2 / sqrt(N))
    return c * cohesive + stress / N * (A * E - D2)


def pieces(length, step=0.01):
    """The middle of each piece of a pile in SOILS, and the limit force on it."""
    z = np.arange(step / 2, length, step)
    soils = [max(soil for soil in SOILS if soil[0] < each) for each in z]
    weights = np.array([soil[1] for soil in soils]) * step
    stresses = np.cumsum(weights) - weights / 2
    return z, step * np.array([limit_load(*soil[2:], stress) for soil, stress in zip(soils, stresses, strict=True)])


@pytest.mark.parametrize("depth", [1.5, 4, 8, 12])
def test_the_force_in_layers_is_the_lesser_of_flow_and_embedment(depth):
    z, limits = pieces(14)
    above = z < depth
    centre = np.average(z[above], weights=limits[above])
    held = -linprog(-limits[~above], A_eq=[limits[~above] * (z[~above] - centre)], b_eq=[0], bounds=(-1, 1)).fun
    found = at_depth(depth, *SOILS, **ROW)
    assert found["F_t"] == pytest.approx(limits[above].sum(), rel=1e-6)
    assert found["F_e"] == pytest.approx(held, rel=2e-4)
    assert found["T"] == pytest.approx(min(limits[above].sum(), held) / 2.4, rel=2e-4)


def test_little_friction_tends_to_none():
    assert limit_load(20, 1e-3, 60) == pytest.approx(limit_load(20, 0, 60), rel=1e-3)
    slight, none = (at_depth(4, (0, 18, 20, phi), **ROW)["F_t"] for phi in (2, 0))
    assert none < slight < 1.15 * none


def test_water_lessens_the_stress_in_drained_soil():
    found = at_depth(5, (0, 20, 0, 30), **ROW, water={"piezometric_line": [[-40, -1], [0, -1], [12, 18], [90, 18]]})
    assert found["F_t"] == pytest.approx(limit_load(0, 30, 20 * 5**2 / 2 - 9.81 * 3**2 / 2))


@pytest.mark.parametrize("depth", [3, 9])
def test_a_rigid_pile_is_in_balance_under_its_load(depth):
    found = at_depth(depth, *SOILS, **ROW)
    z, limits = pieces(14, 0.002)
    shares = np.where(z < depth, 1 / found["F_t"], np.where(z < found["z_r"], -1, 1) / found["F_e"])
    shear = np.cumsum(found["F_p"] * shares * limits)
    moment = np.cumsum(shear) * 0.002
    assert (found["M_max"], found["V_max"]) == pytest.approx((moment.max(), abs(shear).max()), rel=2e-3)
    assert abs(shear[-1]) < 3e-3 * found["V_max"] and abs(moment[-1]) < 5e-3 * found["M_max"]


@pytest.mark.parametrize(("depth", "modulus"), [(4, 3000), (4, 200_000), (11, 10_000)])
def test_a_pile_on_springs_by_beam_elements(depth, modulus):
    found = at_depth(depth, *SOILS, **ROW, subgrade_modulus=modulus)
    count, stiffness = 200, 30e6 * pi * 0.8**4 / 64
    h = (14 - depth) / count
    element = np.array(
        [
            [12, 6 * h, -12, 6 * h],
            [6 * h, 4 * h * h, -6 * h, 2 * h * h],
            [-12, -6 * h, 12, -6 * h],
            [6 * h, 2 * h * h, -6 * h, 4 * h * h],
        ]
    )
    springs = modulus * 0.8 * h * np.r_[0.5, np.ones(count - 1), 0.5]
    matrix = np.diag(np.ravel([springs, 0 * springs], "F"))
    for first in range(0, 2 * count, 2):
        matrix[first : first + 4, first : first + 4] += stiffness / h**3 * element
    deflection = np.linalg.solve(matrix, np.r_[found["F_p"], -found["M_s"], np.zeros(2 * count)])[::2]
    shear = found["F_p"] - np.cumsum(springs * deflection)
    assert found["M_max"] == pytest.approx(found["M_s"] + h * np.cumsum(shear).max(), rel=1e-3)
    assert (found["V_r"], found["w_e"]) == pytest.approx((shear.min(), -modulus * 0.8 * deflection[0]), rel=2e-3)


@pytest.mark.parametrize("springs", [{}, {"subgrade_modulus": 20_000}])
def test_a_capacity_caps_the_force_so_that_it_is_just_reached(springs):
    assert at_depth(5, *SOILS, **ROW, **springs, moment_capacity=400)["M_max"] == pytest.approx(400)
    assert at_depth(9, *SOILS, **ROW, **springs, shear_capacity=150)["V_max"] == pytest.approx(150)


@pytest.mark.parametrize("seed", range(12))
def test_the_search_uses_the_force_that_the_steps_give(seed):
    chance = random.Random(seed)
    row = ROW | {"moment_capacity": chance.randint(300, 3000), "shear_capacity": chance.randint(200, 1500)}
    depth = round(chance.uniform(0.3, 13.5), 2)
    found = at_depth(depth, *SOILS, **row, **({"subgrade_modulus": chance.randint(2000, 90_000)} if seed % 2 else {}))
    tops = 0, 2.5, 6, 14
    load = LimitLoad([(tops[n - 1], tops[n], found[f"load.{n}.p_t"], found[f"load.{n}.p_b"]) for n in (1, 2, 3)])
    force = limit_resistance(load, 2.4, found.get("l_0"), row["shear_capacity"], row["moment_capacity"])
    assert force(np.array([-1, 0, depth, 14, 20])) == pytest.approx([0, 0, found["T"], 0, 0], rel=1e-4)


@pytest.mark.parametrize("elastic_length", [None, 0.7, 3.0])
def test_each_diagram_is_the_integral_of_the_one_before(elastic_length):
    pile = Pile(LimitLoad([(0, 3, 20, 90), (3, 10, 150, 400)]), np.array([4.0]), elastic_length)
    z, load, shear, moment = curves(pile)
    for rate, total in ((load, shear), (shear, moment)):
        summed = np.r_[0, np.cumsum(np.diff(z) * (rate[1:] + rate[:-1]) / 2)]
        assert summed == pytest.approx(total, abs=0.025 * abs(total).max())
        assert total[-1] == pytest.approx(0, abs=1e-6)


GROUND = layer([[0, 0], [10, 0], [25, 10], [45, 10]], 20, 10, 20)
CIRCLE = {"circle": {"x": 10, "y": 20, "radius": 21}}


@pytest.mark.parametrize(("mobilisation", "power"), [("active", 0), ("passive", 1), ("partial", 2)])
def test_each_mobilisation_in_undrained_soil(mobilisation, power):
    clay = {"top": GROUND["top"], "unit_weight": 20, "undrained_strength": 45}
    row = {"x": 17, "spacing": 2, "length": 12, "force": 300, "mobilisation": mobilisation}
    bare, found = (results(slope(clay, surface=CIRCLE, piles=piles)) for piles in ([], [row]))
    F, pile = found["static.FS"], 150 * sqrt(21**2 - 7**2) / 21
    assert found["static.bishop.FS_without_piles"] == pytest.approx(bare["static.FS"], rel=1e-3)
    assert bare["static.bishop.resisting"] / F + pile / F**power == pytest.approx(
        bare["static.bishop.driving"], rel=1e-3
    )


@pytest.mark.parametrize("method", ["bishop", "spencer"])
@pytest.mark.parametrize("mobilisation", ["active", "passive", "partial"])
def test_a_piled_slope_has_its_static_factor_with_no_shaking_and_1_at_its_yield(mobilisation, method):
    piled = slope(GROUND, surface=CIRCLE, piles=[{"x": 17, **ROW, "mobilisation": mobilisation}], methods=[method])
    still = results(piled | {"seismic": {"kh": 0}, "yield_coefficient": True})
    assert still["seismic.FS"] == pytest.approx(still["static.FS"], rel=1e-4)
    assert results(piled | {"seismic": {"kh": f"{still['ky']:.6f}"}})["seismic.FS"] == pytest.approx(1, abs=1e-4)


def test_a_slope_that_fails_gets_no_more_than_the_whole_force_in_an_earthquake():
    weak = layer(GROUND["top"], 20, 3, 12)
    row = {"x": 17, "spacing": 2, "length": 12, "force": 60}
    partial, passive = (
        results(slope(weak, surface=CIRCLE, piles=[row | {"mobilisation": each}], seismic={"kh": 0.1}))
        for each in ("partial", "passive")
    )
    assert partial["static.FS"] < 1 and partial["seismic.FS"] == pytest.approx(passive["seismic.FS"])


def test_piles_are_the_same_in_a_mirror_and_in_feet():
    row = {"x": 17, **ROW}
    plain = results(slope(GROUND, surface=CIRCLE, piles=[row]))
    mirrored = layer([[-x / 0.3048, y / 0.3048] for x, y in GROUND["top"][::-1]], "20 kN/m3", "10 kPa", 20)
    circle = {"circle": {"x": -10 / 0.3048, "y": 20 / 0.3048, "radius": 21 / 0.3048}}
    other = results(
        slope(
            mirrored,
            surface=circle,
            piles=[{key: f"{size} m" for key, size in (row | {"x": -17}).items()}],
            length_unit="ft",
        )
    )
    for name in ("static.FS", "static.piles.1.M_max"):
        assert other[name] == pytest.approx(plain[name], rel=1e-5)


def test_a_row_that_the_critical_surface_avoids_is_designed_for_the_surface_that_it_holds():
    row = {"x": 14, "diameter": 1, "spacing": 1.5, "length": 14}
    bare, found = (results(slope(GROUND, floor=-10, piles=piles)) for piles in ([], [row]))
    x, y, R = (bare[f"static.bishop.{name}"] for name in ("xc", "yc", "R"))
    assert found["static.bishop.FS_without_piles"] == pytest.approx(bare["static.FS"], rel=1e-3)
    assert found["static.FS"] > 1.1 * bare["static.FS"]
    assert found["static.unpiled.z_s_1"] == pytest.approx(4 / 1.5 - y + sqrt(R**2 - (14 - x) ** 2), rel=0.02)
    assert found["static.piles.1.M_max"] == found["static.unpiled.piles.1.M_max"]
