"""The search against trying every wall."""

import random

import numpy as np
import pytest

from calcdoc.calculations.sizing.estimates import Trial
from calcdoc.calculations.sizing.grid import Grid
from calcdoc.calculations.sizing.search import Search
from calcdoc.calculations.sizing.space import Free, Shape
from calcdoc.project.sizing import size
from tests.sizing.exhaustive import area, lightest, passes
from tests.support.projects import wall, write_project


def sized(folder, calculation, **options):
    return size(write_project(folder, calculation), folder / "new.yaml", **options).walls[0]


def between(low, high):
    return {"min": round(low * 20) / 20, "max": round(high * 20) / 20}


def small_wall(seed):
    """Low walls, so that a few hundred sizes span both passing and failing ones. Soft ground punishes weight."""
    dice = random.Random(seed)
    return wall(
        geometry={"height": dice.choice([2.6, 2.8, 3.0]), "battered_face": dice.choice(["front", "back"])},
        backfill={"surcharge": dice.randint(0, 10), "slope": dice.choice([0, 10])},
        foundation={"base_friction": dice.choice([0.5, 0.6, 0.7]), "allowable_pressure": dice.choice([55, 70, 150])},
        sizing={
            "toe": between(0.1, 0.7),
            "heel": between(0.6, 1.5),
            "stem_top": "keep",
            "stem_bottom": between(0.3, 0.35),
            "base_thickness": between(0.25, 0.3),
        },
    )


@pytest.mark.parametrize("seed", range(5))
def test_the_sized_wall_is_the_lightest_of_the_grid(tmp_path, seed):
    calculation = small_wall(seed)
    found = sized(tmp_path, calculation)
    assert passes(calculation, found.lengths)
    assert area(calculation["geometry"] | found.lengths) == pytest.approx(lightest(calculation), abs=1e-9)
    assert len(found.outcome.trials) < found.grid.count / 5


def test_strength_decides_the_thickness_of_a_reinforced_wall(tmp_path):
    bounds = {"heel": between(2.6, 2.95), "stem_bottom": between(0.25, 0.35), "base_thickness": between(0.3, 0.45)}
    calculation = wall(
        geometry={"stem_top": 0.25},
        concrete={"class": "C25"},
        steel="B420C",
        foundation={"base_friction": 0.45},
        sizing=bounds | {"toe": "keep", "stem_top": "keep"},
    )
    found = sized(tmp_path, calculation)
    assert area({"height": 5} | found.lengths) == pytest.approx(lightest(calculation), abs=1e-9)
    assert found.lengths["base_thickness"] > 0.3


def test_a_gravity_wall_is_the_lightest_of_the_grid(tmp_path):
    calculation = wall(kind="gravity-wall", material={"type": "concrete", "allowable_compression": "4 MPa"})
    calculation["geometry"] = {"height": 3, "top_width": 0.6, "bottom_width": 2, "front_batter": 0.3}
    calculation["sizing"] = {
        "top_width": between(0.4, 0.6),
        "bottom_width": between(1.6, 2),
        "front_batter": between(0.1, 0.3),
    }

    def trapezoid(shape):
        return 1.5 * (shape["top_width"] + shape["bottom_width"])

    assert trapezoid(sized(tmp_path, calculation).lengths) == pytest.approx(lightest(calculation, trapezoid))


def test_no_wall_passes_where_the_search_says_so(tmp_path):
    bounds = {"toe": between(0.5, 0.9), "heel": between(1, 1.5), "stem_bottom": between(0.4, 0.45)}
    calculation = wall(sizing=bounds | {"stem_top": "keep", "base_thickness": "keep"})
    found = sized(tmp_path, calculation)
    assert lightest(calculation) is None
    assert not found.outcome.trial.passes and found.outcome.blocking[0] == "wall.static.sliding"


def test_the_volume_is_the_area_of_the_outline(tmp_path):
    found = sized(tmp_path, wall())
    assert found.grid.shape.material(found.lengths) == pytest.approx(area({"height": 5} | found.lengths))


def plain_grid(most):
    free = dict.fromkeys("abc", Free(1, 0.05, most, 1))
    shape = Shape(free, lambda w: w["a"] + 1.37 * w["b"] + 2.11 * w["c"], lambda w: w["a"], lambda w: w["a"] > 0)
    return Grid(shape, dict.fromkeys(free, 1.0), {})


def trial(**utilisations):
    return Trial(utilisations, {name: name for name, value in utilisations.items() if value > 1})


@pytest.mark.parametrize("seed", range(10))
def test_checks_that_pull_against_each_other_on_a_large_grid(seed):
    """Products of powers of either sign, and a band like that of eccentricity, on 216 000 points."""
    dice, grid = np.random.default_rng(seed), plain_grid(3)
    powers, inside = dice.uniform(-2, 0.7, (4, 3)), dice.uniform(0.8, 2, 3)

    def utilisations(x):
        found = {f"check_{n}": 0.8 * np.prod((x / inside) ** row, axis=-1) for n, row in enumerate(powers)}
        return found | {"band": abs((x - inside) @ (1, -1, 0)) / 0.4}

    points = grid.whole()
    passing = points[np.max(list(utilisations(points / 20).values()), axis=0) <= 1]
    outcome = Search(grid, lambda lengths: trial(**utilisations(np.array(list(lengths.values()))))).run()
    assert outcome.trial.passes
    assert grid.material(np.array([outcome.point]))[0] == grid.material(passing).min()


def test_an_exhaustive_search_finds_a_wall_that_no_estimate_could():
    def attempt(lengths):
        return trial(check=0.5 if list(lengths.values()) == [0.1, 0.15, 0.1] else 0.5 / lengths["a"])

    assert Search(plain_grid(0.6), attempt).run(exhaustive=True).point == (2, 3, 2)
