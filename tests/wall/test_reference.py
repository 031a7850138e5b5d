"""The product against an independent calculation, on random walls."""

import pytest

from tests.support.projects import results
from tests.support.walls import random_wall
from tests.wall.reference import Wall

SEEDS = range(150)


@pytest.mark.parametrize("seed", SEEDS)
def test_random_wall_agrees_with_the_independent_calculation(seed):
    given = random_wall(seed)
    expected, found = Wall(given).calculated(), results(given)
    assert {name: found.get(name) for name in expected} == pytest.approx(expected, rel=1e-7, abs=1e-7)


def test_the_random_walls_reach_every_option():
    def choices(content, path=""):
        if isinstance(content, dict):
            return {each for key, item in content.items() for each in choices(item, f"{path}.{key}")}
        if isinstance(content, list):
            return {f"{path}={len(content)}"}.union(*(choices(item, path) for item in content))
        return {f"{path}={content if isinstance(content, str | bool) else (content > 0) - (content < 0)}"}

    reached = set().union(*(choices(random_wall(seed)) for seed in SEEDS))
    wanted = """geometry.battered_face=front geometry.battered_face=back geometry.toe=0 geometry.heel=0
        backfill.layers=1 backfill.layers=4 backfill.layers.cohesion=1 backfill.layers.Ka=1 backfill.slope=1
        backfill.layers.wall_friction=1 water.level=-1 water.front_level=1 water.permeability=pervious
        water.permeability=impervious front.passive=True front.cohesion=1 front.weight_on_toe=True
        foundation.adhesion=1 foundation.undrained_strength=1 options.bearing_factors=vesic options.factored=True
        options.vertical_thrust=False options.water_in_crack=False options.surcharge_on_heel=True
        load_factors.earth=1 seismic.increment_at=static seismic.increment_at=mid-height"""
    assert {f".{each}" for each in wanted.split()} - reached == set()
