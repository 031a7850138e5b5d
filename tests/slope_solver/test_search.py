"""The search: it finds each kind of mechanism, is not beaten by brute force, and says where it was limited."""

import math
import tracemalloc
from dataclasses import replace

import numpy as np
import pytest

from calcdoc.methods.slopes.analysis import analyse
from calcdoc.methods.slopes.problem import STATIC, Earthquake, Method, Polyline, Search, Unsolvable, Yield
from calcdoc.methods.slopes.search import search
from calcdoc.methods.slopes.section import Crack, Layer, Section, StripLoad
from tests.support.random_circles import weakest_random_circle
from tests.support.sections import GROUND, moved, random_section, soil, uniform, with_split_layers, with_vertices

BISHOP, SPENCER = Method("bishop"), Method("spencer")
ANY_SHAPE = Search("non-circular")
STRONG, WEAK = soil(28.5, 20), soil(0, 10)
SEAM = Section([Layer(GROUND, STRONG), Layer([(0, 24.2)], WEAK), Layer([(0, 24)], STRONG)], floor=15)


def least(*arguments, **keywords):
    return search(*arguments, **keywords).solution.F


def face(degrees, height=10, margin=60):
    run = height / math.tan(math.radians(degrees)) if degrees < 90 else 0
    return [(-margin, 0), (0, 0), (run, height), (run + margin, height)]


@pytest.mark.parametrize(
    "features",
    [
        ("bench", "layers", "water"),
        ("seam", "pond"),
        ("sand", "floor"),
        ("clay", "loads"),
        ("bench", "seam", "ru", "crack"),
        ("vertical", "layers"),
    ],
    ids="-".join,
)
@pytest.mark.parametrize(
    ("seed", "sense", "method", "loading"), [(1, 1, BISHOP, STATIC), (2, -1, SPENCER, Earthquake(0.1))]
)
def test_no_random_circle_beats_the_search(features, seed, sense, method, loading):
    section = moved(random_section(seed, *features), sense)
    F, circle = weakest_random_circle(section, method, loading, direction="left" if sense > 0 else "right")
    assert pytest.approx(F, rel=1e-4) == analyse(section, circle, method, loading).F
    assert least(section, method, loading) <= 1.005 * F


@pytest.mark.parametrize(("seed", "features"), [(3, ("bench", "layers", "pond", "crack")), (4, ("clay", "loads"))])
def test_the_way_that_a_section_is_drawn_does_not_change_the_minimum(seed, features):
    section = random_section(seed, *features)
    redrawn = [moved(section, -1), moved(section, dx=512_345.678, dy=-1_234.5), moved(section, scale=3.28, weight=6.37)]
    redrawn += [with_vertices(section), with_split_layers(section)]
    assert [least(each, BISHOP) for each in redrawn] == pytest.approx([least(section, BISHOP)] * 5, rel=5e-4)


def test_a_mirrored_section_has_the_same_non_circular_minimum():
    assert least(moved(SEAM, -1), SPENCER, options=ANY_SHAPE) == pytest.approx(
        least(SEAM, SPENCER, options=ANY_SHAPE), rel=1e-3
    )


@pytest.mark.parametrize(
    "options", [Search(), Search("composite"), Search("non-circular", 500)], ids=lambda each: each.shape
)
def test_every_run_gives_the_same_surface_and_it_can_be_typed_in(options):
    section, method = random_section(5, "seam", "floor", "water"), Method("janbu-corrected")
    first = search(section, method, options=options)
    np.random.seed(7)
    again = search(section, method, options=options)
    assert (again.solution.surface, again.solution.F, again.tried) == (
        first.solution.surface,
        first.solution.F,
        first.tried,
    )
    assert analyse(section, first.solution.surface, method).F == first.solution.F


@pytest.mark.parametrize("method", [BISHOP, SPENCER], ids=lambda each: each.name)
def test_the_least_f_is_1_at_the_yield_coefficient(method):
    section = random_section(6, "layers", "water")
    ky = search(section, method, Yield()).solution.earthquake.kh
    assert least(section, method, Earthquake(ky)) == pytest.approx(1, abs=0.002)


@pytest.mark.parametrize(("degrees", "number"), [(90, 3.83), (75, 4.57), (60, 5.24)])
def test_a_steep_slope_of_clay_fails_at_its_toe(degrees, number):
    """Taylor's (1937) stability numbers, as γH/c."""
    found = search(uniform(40, 0, face(degrees)), BISHOP)
    assert pytest.approx(number * 40 / 200, rel=0.005) == found.solution.F
    assert found.solution.slices.x[0] == pytest.approx(0, abs=0.02)
    assert not found.edges


def test_a_flat_slope_of_clay_fails_along_the_floor():
    found = search(uniform(40, 0, face(25), floor=-10), BISHOP)
    assert found.solution.slices.base.min() == pytest.approx(-10, abs=0.02)
    assert found.solution.slices.x[0] < -3
    assert not found.edges


def test_with_no_floor_it_reaches_the_side_of_the_section_and_says_so():
    found = search(uniform(40, 0, face(25, margin=200)), BISHOP)
    assert pytest.approx(5.52 * 40 / 200, rel=0.005) == found.solution.F
    assert {"section-left", "section-right"} & set(found.edges)


@pytest.mark.parametrize("options", [Search(), Search("non-circular", 500)], ids=lambda each: each.shape)
def test_a_skin_of_sand_slides_on_the_steepest_face(options):
    ground = [(-50, 0), (0, 0), (40, 12), (45, 12), (51, 16), (100, 16)]
    found = search(uniform(0, 36, ground), SPENCER, options=options)
    assert pytest.approx(math.tan(math.radians(36)) * 3 / 2, rel=0.005) == found.solution.F
    assert found.edges == ("min-depth",)
    assert found.solution.slices.depth >= 0.9 * found.min_depth


def test_a_load_on_level_clay_fails_in_bearing():
    """Fellenius's circle gives q = 5.52·c."""
    section = uniform(20, 0, [(0, 0), (60, 0)], strip_loads=[StripLoad((28, 32), (100, 100))])
    assert least(section, BISHOP) == pytest.approx(5.52 * 20 / 100, rel=0.005)


def test_a_thin_seam_is_found_with_no_starting_surface():
    found = search(SEAM, SPENCER, options=ANY_SHAPE)
    slices = found.solution.slices
    blocks = [Polyline([(28.5, 25), (30, 24), (x, 24), (x + run, 35)]) for x in (43, 45, 47) for run in (9, 11)]
    assert min(analyse(SEAM, each, SPENCER).F for each in blocks) >= found.solution.F
    assert slices.b[slices.soil == 1].sum() > 0.4 * slices.b.sum()
    free = least(SEAM, SPENCER, options=replace(ANY_SHAPE, block_on_seam=False))
    assert free <= found.solution.F <= 1.04 * free
    assert (found.free_shape or found.solution.F) == pytest.approx(free, rel=0.002)


def test_a_small_block_between_a_seams_outcrop_and_a_crack_is_found():
    clay, seam = soil(43, 17), soil(3.4, 15)
    layers = [Layer(face(46, 22), clay), Layer([(0, 9), (100, 4)], seam), Layer([(0, 7.8), (100, 2.8)], clay)]
    section, method = Section(layers, crack=Crack(2.3, 2.3)), Method("janbu-simplified")
    block = analyse(section, Polyline([(7.2, 7.46), (10.4, 8.45), (12, 13)]), method).F
    assert (
        least(section, method, options=ANY_SHAPE) <= block < 0.8 * least(section, method, options=Search(min_depth=4))
    )


def test_spencers_second_root_does_not_win_a_search():
    """On a seam under stiff clay that root is far under Janbu's value, with the mass held together by tension."""
    layers = [Layer(face(42.5, 13), soil(25, 16, 17)), Layer([(0, 0)], soil(1.6, 13)), Layer([(0, -0.3)], soil(12, 17))]
    section = Section(layers, floor=-5)
    found = search(section, SPENCER, Earthquake(0.12), Search("non-circular", block_on_seam=False)).solution
    assert analyse(section, found.surface, Method("janbu-simplified"), Earthquake(0.12)).F < found.F


def test_a_bank_is_searched_on_both_sides():
    bank = [(0, 0), (20, 0), (50, 10), (58, 10), (73, 0), (95, 0)]
    found = search(uniform(ground=bank), BISHOP)
    assert (found.directions, found.solution.slices.direction) == (("left", "right"), "right")
    assert least(uniform(ground=bank), BISHOP, options=Search(direction="left")) > 1.3 * found.solution.F


def test_level_ground_far_from_the_slope_does_not_hide_it():
    near, far = (least(uniform(ground=face(30, margin=margin)), BISHOP) for margin in (30, 3000))
    assert far == pytest.approx(near, rel=0.001)


@pytest.mark.parametrize(
    ("limit", "edge"),
    [({"exit": (0, 24)}, "exit-range"), ({"entry": (60, 80)}, "entry-range"), ({"min_depth": 9}, "min-depth")],
)
def test_a_minimum_on_a_given_limit_is_reported(limit, edge):
    assert search(uniform(), BISHOP, options=Search(**limit)).edges == (edge,)


def test_unsolved_surfaces_are_counted():
    section = uniform(40, 0, face(75))
    by_spencer, cracked = search(section, SPENCER), search(replace(section, crack=Crack(3)), SPENCER)
    assert search(section, BISHOP).unsolved == 0 < by_spencer.unsolved < by_spencer.tried
    assert cracked.unsolved / cracked.tried < by_spencer.unsolved / by_spencer.tried


def test_a_root_that_cannot_be_refined_is_still_the_result():
    """A sliver of sand on a vertical face, whose side forces are as steep as they may be."""
    section = random_section(78)
    assert least(section, Method("morgenstern-price")) < 0.2


def test_level_ground_has_no_surface():
    with pytest.raises(Unsolvable, match="no-surface"):
        search(uniform(ground=[(0, 0), (50, 0)]), BISHOP)


def test_memory_stays_small_at_ten_times_the_surfaces():
    tracemalloc.start()
    try:
        search(uniform(), BISHOP, options=Search(surfaces=10 * Search().surfaces))
        assert tracemalloc.get_traced_memory()[1] < 50e6
    finally:
        tracemalloc.stop()
