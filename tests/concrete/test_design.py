"""Bars, curtailment, the key and the shelf, quantities, refusals, and the note."""

from math import pi, radians, tan

import pytest

import calcdoc
from tests.concrete.designs import designed, failed, ledger_of
from tests.support import readback
from tests.support.projects import example, faults, results, wall, write_project

TALL = {"height": 7.5, "toe": 1.5, "heel": 4, "stem_bottom": 0.6, "base_thickness": 0.7}
FRONT = {"unit_weight": 18, "friction_angle": 30, "passive": True, "ignored_depth": 0}
KEYED = {"front": FRONT, "foundation": {"depth": 1}, "key": {"depth": 0.6, "width": 0.4}}
SHELF = {"level": 3, "length": 1.2, "thickness": 0.3}


def test_the_design_changes_no_result_of_stability():
    before, after = results(wall()), results(designed())
    assert before.keys() < after.keys() and all(after[name] == value for name, value in before.items())


@pytest.mark.parametrize("spelling", [{"class": "C25/30"}, {"class": "c 25"}])
def test_the_materials_can_be_written_in_the_usual_ways(spelling):
    assert results(wall(concrete=spelling | {"steel": "B420C"})) == results(designed())


def test_chosen_bars_are_the_lightest_that_pass():
    sizes = [14, 20]
    chosen = results(designed(geometry=TALL, reinforcement={"diameters": sizes}))
    assert chosen["design.stem.diameter"] in sizes
    lighter = [
        (size, s)
        for size in sizes
        for s in range(100, 201, 10)
        if 250 * pi * size**2 / s < chosen["design.stem.A_s"] - 1e-6
    ]
    for size, spacing in sorted(lighter, key=lambda bars: bars[0] ** 2 / bars[1])[-3:]:
        assert "stem.flexure" in failed(
            designed(geometry=TALL, reinforcement={"stem": {"diameter": size, "spacing": spacing}})
        )


@pytest.mark.parametrize(
    ("changes", "checks"),
    [
        ({}, set()),
        ({"reinforcement": {"toe": {"diameter": 12, "spacing": 200}}}, {"toe.minimum_steel"}),
        ({"reinforcement": {"toe": {"diameter": 25, "spacing": 250}}}, {"toe.widest_spacing"}),
        ({"reinforcement": {"toe": {"diameter": 32, "spacing": 90}}}, {"toe.maximum_steel"}),
        ({"reinforcement": {"stem": {"diameter": 32, "spacing": 200}}}, {"stem.anchorage"}),
        ({"reinforcement": {"stem_front": {"diameter": 8, "spacing": 300}}}, {"stem_front.minimum_steel"}),
        ({"reinforcement": {"stem_horizontal": {"diameter": 16, "spacing": 350}}}, {"stem_horizontal.widest_spacing"}),
        ({"geometry": {"toe": 0}, "reinforcement": {"heel": {"diameter": 25, "spacing": 200}}}, {"heel.anchorage"}),
    ],
)
def test_given_bars_are_checked_and_never_changed(changes, checks):
    assert failed(designed(**changes)) == checks
    found = results(designed(**changes))
    for name, bars in changes.get("reinforcement", {}).items():
        assert {key: found[f"design.{name}.{key}"] for key in bars} == bars


def test_a_section_too_thin_for_any_steel_fails_and_has_no_required_area():
    thin = designed(geometry=TALL | {"stem_top": 0.2, "stem_bottom": 0.2})
    assert {"stem.flexure", "stem_sections.flexure"} <= failed(thin)
    assert "design.stem.A_req" not in results(thin)


def test_diameters_too_small_fail_and_are_not_exceeded():
    small = designed(geometry=TALL, reinforcement={"diameters": [10]})
    assert "stem.flexure" in failed(small) and results(small)["design.stem.diameter"] == 10


def test_a_wall_that_overturns_when_factored_fails_and_has_no_schedule():
    narrow = designed(geometry={"toe": 0.3, "heel": 1})
    assert "factored_min.equilibrium" in failed(narrow) and "design.steel_mass" not in results(narrow)


def test_curtailment_saves_steel_and_laps_past_the_cut_off():
    cut, whole = (results(designed(geometry=TALL, reinforcement={"curtail_at": share})) for share in (0.4, 0))
    assert cut["design.steel_mass"] < whole["design.steel_mass"] and "design.stem_upper.A_s" not in whole
    z = 0.6 * 6.8
    assert cut["design.stem_upper.M_d"] == pytest.approx(1.6 / 3 * (18 * z**3 / 6 + 10 * z**2 / 2))
    ratio = 0.12 * (420 / 1.15) / (0.35 * 5 / 1.5) / 1000
    lap = max(1.5 * ratio * cut["design.stem_upper.diameter"], ratio * cut["design.stem.diameter"])
    assert cut["design.stem_upper.l_c"] == pytest.approx(lap)
    in_base = cut["design.stem.l_v"] + cut["design.stem.l_h"]
    assert 0 <= cut["design.stem.length"] - (in_base + 0.4 * 6.8 + lap) < 0.01


def test_upper_bars_that_are_too_light_fail():
    bars = {"stem_upper": {"diameter": 10, "spacing": 200}, "curtail_at": 0.2}
    assert {"stem_upper.flexure", "stem_sections.flexure"} <= failed(designed(geometry=TALL, reinforcement=bars))


def test_quantities():
    names = ("stem", "stem_front", "stem_horizontal", "toe", "heel", "base_distribution")
    bars = {name: {"diameter": 16, "spacing": 125} for name in names}
    found = results(designed(geometry={"stem_top": 0.5}, reinforcement=bars))
    straight = 0.5 - 0.05 - 0.016
    # The main bars end 12 diameters past the front face; each cut length is rounded up to a centimetre.
    lengths = [5.53, 4.89, 2 * 4.5, 3.9 + 0.8, 3.9 + 0.8, 2 * 4]
    assert lengths[0] - 0.01 < 4.45 + straight + 0.45 + 12 * 0.016 < lengths[0]
    assert found["design.steel_mass"] == pytest.approx(sum(lengths) * 8 * 7850 * pi * 0.008**2)
    assert found["design.concrete_volume"] == pytest.approx(4 * 0.5 + 4.5 * 0.5)


def test_the_key_carries_its_passive_force_and_bends_a_slab_that_it_stands_under():
    under_stem, under_heel = (results(designed(**KEYED | {"key": KEYED["key"] | {"position": x}})) for x in (1, 3.5))
    force = 1.6 * 3 * 18 * (1.6**2 - 1) / 2
    assert (under_stem["design.key.V_d"], under_stem["design.key.M_d"]) == pytest.approx((force, force * 0.4))
    assert under_heel["design.heel.M_d"] - under_stem["design.heel.M_d"] == pytest.approx(force * (0.4 + 0.25))
    assert under_stem["design.concrete_volume"] == pytest.approx(2 + 1.8 + 0.24)


def test_the_key_carries_the_friction_that_it_adds():
    soil = {"depth": 1, "unit_weight": 19, "friction_angle": 36}
    found = results(designed(**KEYED | {"foundation": soil}))
    greatest = max(value for name, value in found.items() if name.startswith("design.base.") and name.endswith("q_max"))
    assert found["design.key.V_d"] - found["design.key.F_pd"] == pytest.approx((tan(radians(36)) - 0.55) * greatest)


def test_the_shelf_carries_what_is_over_it_and_bends_the_front_of_the_stem():
    found = results(designed(shelf=SHELF, loads=[{"type": "line", "force": 20, "distance": 0.5}]))
    load = 1.4 * (24 * 0.3 + 18 * 2) + 1.6 * 10
    V, M = load * 1.2 + 1.6 * 20, load * 1.2**2 / 2 + 1.6 * 20 * 0.5
    assert (found["design.shelf.V_d"], found["design.shelf.M_d"]) == pytest.approx((V, M))
    assert found["design.stem_front.M_r"] >= M + V * (0.3 + 0.2 * 2 / 4.5) / 2
    heel, shaded = (found[f"design.{name}.moments.root.M_1"] for name in ("heel", "shaded_heel"))
    assert heel - shaded == pytest.approx(1.4 * (24 * 0.3 + 18 * 2) * 1.2**2 / 2)


def test_a_shelf_under_sloping_fill_carries_the_wedge_too():
    found, rise = results(designed(shelf=SHELF, backfill={"slope": 15, "surcharge": 0})), 1.2 * tan(radians(15))
    moment = (24 * 0.3 + 18 * 2) * 1.2**2 / 2 + 18 * rise * 1.2 / 2 * 0.8
    assert found["design.shelf.M_d"] == pytest.approx(1.4 * moment)


def test_a_long_shelf_reverses_the_heel_and_the_bottom_bars_take_it():
    found = results(designed(geometry={"heel": 1.5, "toe": 0.4}, shelf=SHELF | {"length": 2.2, "thickness": 0.45}))
    reverse = -found["design.shaded_heel.moments.root.M_min"]
    assert found["design.toe.M_d"] >= reverse > found["design.toe.moments.root.M_max"]


@pytest.mark.parametrize(
    ("calculation", "key", "words"),
    [
        (wall(concrete={"class": "C25"}), "steel", "needs both"),
        (wall(steel="S420"), "concrete.class", "needs both"),
        (designed(concrete={"steel": "S420"}), "concrete.steel", "given twice"),
        (designed(concrete={"class": "C27"}), "concrete.class", "C25, C30"),
        (designed(steel="S220"), "steel", "S420"),
        (wall(concrete={"cover": 40}), "concrete.cover", "no effect"),
        (wall(reinforcement={"diameters": [12]}), "reinforcement", "no effect"),
        (designed(concrete={"cover": 5}), "concrete.cover", "5 cm"),
        (designed(reinforcement={"stem": {"diameter": 18, "spacing": 20}}), "reinforcement.stem.spacing", "20 cm"),
        (designed(reinforcement={"diameters": [12, 40]}), "reinforcement.diameters.2", "32 mm"),
        (designed(reinforcement={"key": {"diameter": 12, "spacing": 200}}), "reinforcement.key", "no effect"),
        (designed(geometry={"stem_top": 0.12}), "geometry.stem_top", "two covers"),
    ],
)
def test_refusals(tmp_path, calculation, key, words):
    (fault,) = faults(write_project(tmp_path, calculation))
    assert fault.key == f"wall.{key}" and words in str(fault.text)


def test_thin_cover_and_weak_concrete_are_warned_of():
    seismic = {"code": "TBDY2018", "SDS": 0.3, "r": 2}
    warnings = " ".join(map(str, ledger_of(designed(concrete={"class": "C20", "cover": 30}, seismic=seismic)).warnings))
    assert "50 mm" in warnings and "at least C25" in warnings


def test_the_example_passes_and_holds_every_part():
    record = example("reinforced-wall").record
    shown = {each.id.removeprefix("wall.") for each in (*record.figures, *record.tables)}
    assert record.verdict == "pass" and "wall.design.stem_upper.A_s" in record.results
    parts = {f"design.{member}.{table}" for member in ("stem", "toe", "heel") for table in ("moments", "shears")}
    assert parts | {"critical_sections", "design.diagrams", "design.reinforcement", "design.schedule"} <= shown


def test_every_printed_line_of_a_wall_with_everything_can_be_retyped(tmp_path):
    loads = [{"type": "line", "force": 20, "distance": 1}, {"type": "strip", "pressure": 15, "distance": 0, "width": 2}]
    everything = designed(**KEYED, shelf=SHELF, loads=loads, geometry={"heel": 3}, reinforcement={"curtail_at": 0.3})
    assert readback.audit(calcdoc.to_html(calcdoc.run(write_project(tmp_path, everything)))).errors == []
