"""Each method of slices against plain loops and closed forms, and the faults that other programs have had."""

import math
import random
from dataclasses import replace
from typing import get_args

import numpy as np
import pytest

from calcdoc.methods.slopes.analysis import analyse, cut
from calcdoc.methods.slopes.problem import (
    NEED_A_CENTRE,
    RIGOROUS,
    Circle,
    Earthquake,
    Method,
    MethodName,
    Polyline,
    Slicing,
    Unsolvable,
    Yield,
)
from calcdoc.methods.slopes.section import Crack, Layer, LineLoad, Section, Water
from tests.support import slices_by_hand
from tests.support.sections import GROUND, moved, random_section, soil, uniform, with_split_layers, with_vertices

METHODS = get_args(MethodName)
ANY_SHAPE = [name for name in METHODS if name not in NEED_A_CENTRE]
CIRCLE = Circle(36, 43, 21)
STEEP = ((-10, 0), (0, 0), (10, 10), (30, 10))
PLANE = Polyline([(0, 0), (10 / math.tan(math.radians(30)), 10)])
MIXES = [
    ("layers", "water", "loads"),
    ("seam", "pond", "crack"),
    ("bench", "clay", "ru", "loads", "crack"),
    ("sand", "floor", "pond", "loads"),
]


def drawn(seed, circular):
    """A random section with a deep surface through it, and an earthquake."""
    section, draw = random_section(seed, *MIXES[seed % len(MIXES)]), random.Random(seed)
    crest, H = section.ground[-2]
    left, right = -H * draw.uniform(0.2, 0.5), crest + H * draw.uniform(0.9, 1.3)
    lever = 1 / math.tan(draw.uniform(0.7, 0.8))
    x, y = (left + right - H * lever) / 2, (H + (right - left) * lever) / 2
    circle = Circle(x, y, math.hypot(x - left, y), composite=section.floor is not None)
    polyline = Polyline([(left, 0), (left + 0.4 * H, -0.09 * H), (right - H, 0.1 * H), (right, H)])
    earthquake = Earthquake(draw.uniform(0, 0.15), draw.uniform(-0.07, 0.07))
    return section, circle if circular else polyline, earthquake


def each_shape(name):
    return (True,) if name in NEED_A_CENTRE else (True, False)


@pytest.mark.parametrize("name", METHODS)
def test_a_method_agrees_with_plain_loops(name):
    # Where the inclination is prescribed it jumps at each corner of the ground, which equal slices find slowly.
    count = 2000 if name in ("lowe-karafiath", "corps-ground") else 500
    for seed in range(4):
        section, surface, quake = drawn(seed, circular=name in NEED_A_CENTRE or seed != METHODS.index(name) % 4)
        ours = analyse(section, surface, Method(name), quake, Slicing(200)).F
        by_hand = slices_by_hand.factor_of_safety(section, surface, name, quake.kh, quake.kv, count, near=1.1 * ours)
        assert ours == pytest.approx(by_hand, rel=0.003), seed


REDRAWINGS = {
    "mirrored": {"sense": -1},
    "shifted": {"dx": 512_345.678, "dy": -1_234.5},
    "in feet and pounds": {"scale": 1 / 0.3048, "weight": 6.36588},
}


@pytest.mark.parametrize("name", METHODS)
def test_the_way_that_a_section_is_drawn_does_not_change_f(name):
    for seed in range(4):
        for circular in each_shape(name):
            section, surface, quake = drawn(seed, circular)
            same = {how: (moved(section, **change), moved(surface, **change)) for how, change in REDRAWINGS.items()}
            same |= {"vertices": (with_vertices(section), surface), "split": (with_split_layers(section), surface)}
            F = analyse(section, surface, Method(name), quake).F
            found = {how: analyse(*each, Method(name), quake).F for how, each in same.items()}
            assert found == pytest.approx(dict.fromkeys(same, F), rel=1e-6), (seed, circular)


@pytest.mark.parametrize("name", METHODS)
@pytest.mark.parametrize("asked", [Yield(), Yield(kv=0.05), Yield(kv_ratio=-0.5)], ids=["level", "kv", "ratio"])
def test_f_is_1_at_the_yield_coefficient(name, asked):
    for seed in range(4):
        for circular in each_shape(name):
            section, surface, _quake = drawn(seed, circular)
            at_yield = analyse(section, surface, Method(name), asked).earthquake
            assert at_yield.kv == pytest.approx(asked.kv + asked.kv_ratio * at_yield.kh)
            F = analyse(section, surface, Method(name), at_yield).F
            assert pytest.approx(1, abs=1e-6) == F, (seed, circular)


@pytest.mark.parametrize("name", RIGOROUS)
def test_the_forces_of_a_rigorous_solution_are_in_equilibrium(name):
    for seed in range(4):
        section, surface, quake = drawn(seed, circular=seed % 2)
        found = analyse(section, surface, Method(name), quake)
        s, small = found.slices, 1e-7 * found.slices.W.sum()
        normal, sin, cos = found.N + s.u * s.length, np.sin(s.alpha), np.cos(s.alpha)
        up, inward = normal * cos + found.T * sin - found.V, found.T * cos - normal * sin - found.H
        x, y = (s.x[1:] + s.x[:-1]) / 2, (s.base[1:] + s.base[:-1]) / 2
        assert (up.sum(), inward.sum()) == pytest.approx((0, 0), abs=small)
        assert (x * up - y * inward - found.M).sum() == pytest.approx(0, abs=small * s.chord)


@pytest.mark.parametrize("name", ["fellenius", "bishop", *RIGOROUS])
def test_a_circle_in_undrained_clay(name):
    """A segment under a plane face: F = c·R²·2θ / (γ·(2/3)·R³·sin³θ·sin β)."""
    R, theta, beta = 20, 0.7, math.radians(25)
    section = uniform(30, 0, [(-50, -50 * math.tan(beta)), (50, 50 * math.tan(beta))])
    circle = Circle(-R * math.cos(theta) * math.sin(beta), R * math.cos(theta) * math.cos(beta), R)
    exact = 30 * 2 * theta / (20 * 2 / 3 * R * math.sin(theta) ** 3 * math.sin(beta))
    F = analyse(section, circle, Method(name), slicing=Slicing(200)).F
    assert pytest.approx(exact, rel=2e-4) == F


@pytest.mark.parametrize("name", ["bishop", "janbu-simplified"])
def test_a_submerged_slope_is_a_dry_one_of_buoyant_weight(name):
    buoyant = Section([Layer(GROUND, soil(10, 25, 20 - 9.81))])
    for depth in (36, 300):
        submerged = uniform(water=Water([(0, depth), (90, depth)]))
        under, dry = (analyse(each, CIRCLE, Method(name), slicing=Slicing(300)).F for each in (submerged, buoyant))
        assert under == pytest.approx(dry, rel=1e-3)


def test_a_slice_through_two_soils_weighs_both():
    section = Section([Layer(STEEP, soil(5, 30, 16)), Layer([(-10, 5), (30, 5)], soil(5, 30, 22))])
    slices, whole = cut(section, PLANE, Slicing(4)), 50 * (math.sqrt(3) - 1)
    assert ((slices.areas[:, :, 0] > 0).sum(axis=1) == 2).any()
    assert pytest.approx(slices.areas[:, :, 0] @ [16, 22]) == slices.W
    assert slices.W.sum() == pytest.approx(22 * whole / 4 + 16 * whole * 3 / 4)


@pytest.mark.parametrize("name", METHODS)
def test_a_line_load_acts_only_on_the_mass(name):
    bare, on, off = (
        analyse(uniform(line_loads=[LineLoad(x, 200) for x in at]), CIRCLE, Method(name)).F for at in ([], [52], [70])
    )
    assert on < 0.97 * bare
    assert off == bare


def test_a_circle_centred_at_the_level_of_the_crest():
    slices = cut(uniform(), Circle(38, 35, 15))
    assert slices.x[[0, -1]] == pytest.approx([38 - math.sqrt(15**2 - 10**2), 53])
    assert slices.b.sum() == pytest.approx(15 + math.sqrt(15**2 - 10**2))


@pytest.mark.parametrize("name", METHODS)
def test_soil_with_no_strength_has_an_f_of_0(name):
    found = analyse(uniform(0, 0), CIRCLE, Method(name))
    assert (found.F, list(found.flags)) == (0, ["no-strength"])


@pytest.mark.parametrize("name", ANY_SHAPE)
def test_a_plane_wedge_in_dry_sand(name):
    F = analyse(uniform(0, 35, STEEP), PLANE, Method(name)).F
    assert pytest.approx(math.tan(math.radians(35)) / math.tan(math.radians(30))) == F


@pytest.mark.parametrize("name", ANY_SHAPE)
def test_a_wedge_with_water_in_its_crack(name):
    sin, cos, tan = math.sin(math.pi / 6), math.cos(math.pi / 6), math.tan(math.pi / 6)
    W, push, length = 20 * (50 / tan - 50 - 2 / tan), 9.81 * 2**2 / 2, 8 / sin
    exact = (10 * length + (W * cos - push * sin) * math.tan(math.radians(25))) / (W * sin + push * cos)
    F = analyse(uniform(ground=STEEP, crack=Crack(2, 2)), PLANE, Method(name)).F
    assert pytest.approx(exact) == F


@pytest.mark.parametrize(
    ("surface", "reason"),
    [
        (Circle(36, 60, 10), "misses-ground"),
        (Circle(20, 60, 45), "leaves-section"),
        (Circle(40, 30, 12), "ends-underground"),
        (Circle(36, 43, 24), "below-floor"),
        (Circle(70, 40, 8), "not-driven"),
        (Polyline([(30, 25), (45, 24), (43, 28), (56, 35)]), "doubles-back"),
        (Polyline([(30, 25), (45, 24), (52, 30)]), "ends-underground"),
    ],
)
def test_a_surface_with_no_answer_says_why(surface, reason):
    with pytest.raises(Unsolvable, match=reason):
        analyse(replace(uniform(), floor=20), surface, Method("spencer"))
