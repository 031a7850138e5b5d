"""The undrained circle and the friction circle, against integration, Taylor's numbers and the slices."""

import numpy as np
import pytest

from tests.support.projects import results
from tests.support.stabilisation import closed, layer, simple_ground, slope

# In a slope 8 m high at 30°: under the toe, through it, and from the face, each to the crest or the face.
CIRCLES = [(6, 14, 18), (4, 16, None), (8, 15, 13), (1, 9, 10), (1, 12, None), (3, 12, 9.5), (-2, 30, None)]


def given(x, y, radius):
    return {"height": 8, "slope_angle": 30, "circle": {"x": x, "y": y} | ({"radius": radius} if radius else {})}


def integrated(x_c, y_c, radius):
    """Short pieces of the arc: their angles from the vertical, their length, and the depth of soil over them."""
    R = radius or np.hypot(x_c, y_c)
    step = np.pi / 400_000
    angles = np.arange(-np.pi / 2 + step / 2, np.pi / 2, step)
    x, y = x_c + R * np.sin(angles), y_c - R * np.cos(angles)
    depths = np.interp(x, *np.array(simple_ground(8, 30)).T) - y
    inside = (depths > 0) & ((x > 0) | bool(radius))
    return R, angles[inside], R * step, depths[inside]


@pytest.mark.parametrize("circle", CIRCLES)
def test_an_undrained_circle_by_integration(circle):
    _R, angles, length, depths = integrated(*circle)
    weights = 18 * depths * length * np.cos(angles)
    found = results(closed((18, 30), undrained_circle=given(*circle)))
    assert found["W"] == pytest.approx(weights.sum(), rel=1e-4)
    assert found["static.FS"] == pytest.approx(30 * length * len(angles) / (weights @ np.sin(angles)), rel=1e-4)
    assert results(closed((18, 30), friction_circle=given(*circle)))["static.FS"] == pytest.approx(
        found["static.FS"], rel=1e-5
    )


@pytest.mark.parametrize("circle", CIRCLES)
def test_the_reaction_is_tangent_to_the_friction_circle(circle):
    R, angles, length, depths = integrated(*circle)
    F = results(closed((18, 12, 24), friction_circle=given(*circle) | {"ru": 0.3}))["static.FS"]
    inwards, along = np.array([-np.sin(angles), np.cos(angles)]), np.array([np.cos(angles), np.sin(angles)])
    weights = 18 * depths * length * np.cos(angles)
    force = inwards @ (0.3 * 18 * depths * length) + along.sum(axis=1) * 12 / F * length - [0, weights.sum()]
    moment = R * (weights @ np.sin(angles) - 12 / F * length * len(angles))
    assert moment / np.hypot(*force) == pytest.approx(R * np.sin(np.arctan(np.tan(np.radians(24)) / F)), rel=3e-4)


@pytest.mark.parametrize(
    ("beta", "depth", "number"), [(90, 0, 0.261), (75, 0, 0.219), (60, 5, 0.191), (30, 290, 0.181)]
)
def test_the_search_finds_taylors_stability_numbers_for_clay(beta, depth, number):
    found = results(closed((18, 30), undrained_circle={"height": 5, "slope_angle": beta, "floor_depth": depth}))
    assert found["static.N_s"] == pytest.approx(number, abs=6e-4)


@pytest.mark.parametrize(("beta", "depth"), [(15, 0), (30, 3), (45, 8)])
def test_the_critical_undrained_circle_is_that_of_the_slices(beta, depth):
    found = results(closed((18, 30), undrained_circle={"height": 8, "slope_angle": beta, "floor_depth": depth}))
    clay = {"top": simple_ground(8, beta), "unit_weight": 18, "undrained_strength": 30}
    assert found["static.FS"] == pytest.approx(results(slope(clay, floor=-depth))["static.bishop.FS"], rel=2e-3)


@pytest.mark.parametrize(
    ("beta", "c", "phi", "ru"), [(30, 12, 24, 0), (45, 20, 15, 0), (20, 8, 30, 0.3), (15, 25, 3, 0)]
)
def test_the_friction_circle_is_a_little_below_the_slices(beta, c, phi, ru):
    section = {"height": 8, "slope_angle": beta, "floor_depth": 6, "ru": ru}
    found = results(closed((18, c, phi), friction_circle=section))["static.FS"]
    water = {"water": {"ru": ru}} if ru else {}
    sliced = results(slope(layer(simple_ground(8, beta), 18, c, phi), floor=-6, methods=["spencer"], **water))
    assert 0.95 < found / sliced["static.spencer.FS"] < 1.002
