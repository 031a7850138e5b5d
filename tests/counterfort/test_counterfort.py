"""Counterfort walls against published stem forces, closed forms and statics."""

import math
import re

import pytest

import calcdoc
from calcdoc.calculations.counterfort_wall.inputs import BARS, Geometry
from calcdoc.project.sizing import size
from tests.counterfort.ribbed import random_ribbed, ribbed
from tests.sizing.exhaustive import area, lightest
from tests.support import readback
from tests.support.commands import calcdoc as command
from tests.support.places import ROOT
from tests.support.projects import faults, record_of, results, write_project
from tests.validation.cases import cases

F_CD, F_YD, F_CTD = 20e3, 420e3 / 1.15, 350 * math.sqrt(30) / 1.5
KEYS = {"gamma": "unit_weight", "phi": "friction_angle", "delta": "wall_friction", "K": "Ka", "h": "thickness"}
BUTTRESSED = {"rib_side": "front", "toe": 2.4}


def failed(folder, calculation):
    return {
        check.id.removeprefix("wall.design.") for check in record_of(folder, calculation).checks if not check.passed
    }


@cases("ozbey-2003-members", "stem_forces")
def test_a_rib_carries_one_bay_of_the_published_stem_forces(case):
    given, above, layers = case["inputs"], 0, []
    for each in given["layers"]:
        if above < given["z"] - 1e-9:
            layers.append({name: each[key] for key, name in KEYS.items() if key in each})
        above += each["h"]
    del layers[-1]["thickness"]
    backfill = {"surcharge": given["q"], "slope": given.get("beta", 0), "layers": layers}
    options = {"earth_pressure": given.get("theory", "rankine")}
    found = results(ribbed({"height": given["z"] + 0.6}, backfill=backfill, options=options, concrete=None, steel=None))
    per_metre = {effect: found[f"static.{effect}_rib"] / 3 for effect in "VM"}
    assert per_metre == pytest.approx({effect: case["recomputed"][effect] for effect in "VM"}, rel=1e-4)


@pytest.mark.parametrize(("shape", "unit_weight", "x"), [({}, 24 - 18, 1.9 + 4 / 3), (BUTTRESSED, 24, 1.6)])
def test_stability_is_the_cantilevers_with_the_weight_of_the_ribs(shape, unit_weight, x):
    calculation = ribbed(shape, concrete=None, steel=None)
    geometry = {key: each for key, each in calculation["geometry"].items() if "rib" not in key}
    found, plain = results(calculation), results(calculation | {"kind": "cantilever-wall", "geometry": geometry})
    weight = unit_weight * 0.4 / 3 * 8 * shape.get("toe", 4) / 2
    added = [found[f"static.{name}"] - plain[f"static.{name}"] for name in ("N", "M_r", "T", "M_o")]
    assert added == pytest.approx([weight, weight * x, 0, 0])


def test_the_stems_strips_and_ties_by_hand():
    found = results(ribbed())
    pressures = [1.6 * (18 * (number - 0.5) + 10) / 3 for number in range(1, 9)]
    assert [found[f"design.stem_strips.strips.{n}.p"] for n in range(1, 9)] == pytest.approx(pressures)
    assert found["design.stem_strips.strips.8.M"] == pytest.approx(pressures[7] * 9 / 12)
    assert found["design.strips_lower.M_d"] == pytest.approx(pressures[6] * 9 / 10)
    assert found["design.strips_lower.V_d"] == pytest.approx(pressures[7] * 1.5)
    assert found["design.strips_upper.M_d"] == pytest.approx(pressures[3] * 9 / 10)
    assert found["design.horizontal_ties.A_F"] == pytest.approx(1e6 * pressures[7] * 3 / F_YD)
    assert found["design.stem.M_d"] == pytest.approx(0.03 * 1.6 * (18 * 8 + 20) / 3 * 8 * 3)


def test_a_counterfort_is_in_tension_with_the_lever_arm_of_its_geometry():
    """The arm is the distance from the middle of the stem's root to the line of the bars."""
    found = results(ribbed())
    moment = 3 * 1.6 * (18 * 8**3 / 6 + 10 * 8**2 / 2) / 3
    arm = 8 * (4 + 0.15) / math.hypot(4, 8) - found["design.rib.c_r"] / 1e3
    assert found["design.rib.M_d"] == pytest.approx(moment)
    assert found["design.rib.bending.root.A_M"] == pytest.approx(1e6 * moment / (F_YD * arm))
    depth = 4.3 * 8 / math.hypot(4, 8) - found["design.rib.c_r"] / 1e3
    links = (2 * found["design.horizontal_ties.A_s"] - found["design.horizontal_ties.A_F"]) / 1e6
    assert found["design.rib.shears.root.V_r"] == pytest.approx((0.52 * F_CTD * 0.4 + links * F_YD) * depth)


def test_a_buttress_balances_its_bars_with_a_block_along_its_edge():
    found = results(ribbed(BUTTRESSED))
    tension, cosine = found["design.rib.A_s"] / 1e6 * F_YD, 8 / math.hypot(2.4, 8)
    strut_width = tension / cosine / (0.85 * F_CD * 0.4)
    arm = 2.7 - found["design.rib.c_r"] / 1e3 - strut_width / cosine / 2
    assert found["design.rib.bending.root.j"] == pytest.approx(arm)
    assert found["design.horizontal_ties.F_d"] == 0


def test_the_heels_strips_by_hand():
    """With no toe, and an eccentricity that keeps the base in contact."""
    found = results(ribbed({"toe": 0, "heel": 7}, backfill={"surcharge": 0}))
    weights = [(24 * 7.3 * 0.6, 3.65), (24 * 0.3 * 8, 0.15), (18 * 7 * 8, 3.8), (6 * 0.4 / 3 * 28, 0.3 + 7 / 3)]
    N, overturning = 1.4 * sum(w for w, _x in weights), 1.6 * 18 / 3 * 8.6**3 / 6
    e = 3.65 - (1.4 * sum(w * x for w, x in weights) - overturning) / N
    net = 1.4 * (24 * 0.6 + 18 * 8) - N / 7.3 * (1 - 12 * e * (6.6 - 3.65) / 7.3**2)
    assert found["design.heel.shears.1.V_1"] / 1.4 == pytest.approx(net)
    greatest = max(found[f"design.heel.shears.1.V_{n}"] for n in (1, 2)) / 1.4
    assert found["design.base_strips.strips.1.M"] == pytest.approx(greatest * 9 / 10)
    assert found["design.vertical_ties.F_d"] == pytest.approx(3 * greatest)


@pytest.mark.parametrize("seed", range(16))
def test_the_strips_cover_every_load_and_balance_the_other_slab(seed):
    calculation = random_ribbed(seed)
    found, shape = results(calculation), calculation["geometry"]
    if "design.rib.M_d" not in found:
        assert any("equilibrium" in name for name in found) or found["static.N"] < 0
        return
    slab, other = ("toe", "heel") if shape["rib_side"] == "front" else ("heel", "toe")
    stem, length = shape["height"] - shape["base_thickness"], shape[slab]
    on_stem = sum(found[f"design.stem_strips.strips.{n}.p"] for n in range(1, 9)) * stem / 8
    assert on_stem * shape["rib_spacing"] >= found["design.rib.V_d"] * (1 - 1e-9)
    combinations = [match[1] for name in found if (match := re.fullmatch(rf"design.{slab}.shears.root.V_(\d+)", name))]
    for number in combinations:
        shears = [0, *(found[f"design.{slab}.shears.{at}.V_{number}"] for at in (1, 2, 3, 4, "root"))]
        handed = found.get(f"design.{other}.moments.root.M_{number}", 0)
        # A triangle of pressure, with this moment about the stem.
        added = [3 * handed / length**2 * (1 - (strip + 0.5) / 5) for strip in range(5)]
        for strip in range(5):
            load = (shears[strip + 1] - shears[strip]) * 5 / length + added[strip]
            row = f"design.base_strips.strips.{strip + 1}"
            assert min(0, found.get(f"{row}_reverse.p", found[f"{row}.p"])) - 1e-9 <= load <= found[f"{row}.p"] + 1e-9
            pull = (-load if slab == "toe" else load) * shape["rib_spacing"]
            assert pull <= found["design.vertical_ties.F_d"] + 1e-9
            assert abs(load) * shape["rib_spacing"] ** 2 / 10 <= found["design.base_strips.M_d"] + 1e-9


def test_the_joint_under_the_stem_is_in_equilibrium():
    """The slabs balance the ribs' moment, but for the pressures on the base's own thickness and the ribs' weight."""
    found = results(ribbed(backfill={"surcharge": 0}))
    M, V = ({member: found[f"static.{effect}_{member}"] for member in ("stem", "toe", "heel")} for effect in "MV")
    on_base_edge = 18 / 3 * (8 * 0.6**2 / 2 + 0.6**3 / 6)
    under_stem = (found["static.q_max"] - found["static.q_min"]) / 5.9 * 0.3**3 / 12
    ribs = 6 * 0.4 / 3 * 16 * (0.15 + 4 / 3)
    resisting = M["toe"] + M["heel"] + (V["toe"] + V["heel"]) * 0.15 + under_stem + ribs
    assert found["static.M_rib"] / 3 + V["stem"] * 0.6 + on_base_edge == pytest.approx(resisting)


@pytest.mark.parametrize(
    ("bars", "checks"),
    [
        ({}, set()),
        ({"rib": {"diameter": 16, "count": 4}}, {"rib.flexure", "rib.minimum_steel"}),
        ({"rib": {"diameter": 20, "count": 30}}, {"rib.room"}),
        ({"vertical_ties": {"diameter": 10, "spacing": 250}}, {"vertical_ties.pull"}),
        ({"strips_lower": {"diameter": 10, "spacing": 200}}, {"strips_lower.flexure", "strips_lower.minimum_steel"}),
    ],
)
def test_the_users_own_bars_are_checked(tmp_path, bars, checks):
    assert failed(tmp_path, ribbed(reinforcement=bars)) == checks


def test_the_quantities_by_hand():
    found = results(ribbed())
    assert found["design.concrete_volume"] == pytest.approx(5.9 * 0.6 + 0.3 * 8 + 16 * 0.4 / 3)
    bar = 7850 * math.pi * (found["design.rib.diameter"] / 1e3) ** 2 / 4
    assert found["design.rib.length"] > math.hypot(4, 8)
    assert found["design.rib_schedule.rib.m"] == pytest.approx(
        bar * found["design.rib.count"] * found["design.rib.length"]
    )
    assert found["design.steel_mass"] == pytest.approx(
        found["design.slabs.steel_mass"] + found["design.rib.steel_mass"] / 3
    )


def test_a_wall_that_overturns_fails_and_is_not_designed(tmp_path):
    record = record_of(tmp_path, ribbed({"toe": 0, "heel": 1}))
    assert record.verdict == "fail" and "wall.design.rib.M_d" not in record.results


@pytest.mark.parametrize(
    ("shape", "changes", "key"),
    [
        ({"heel": 0.3}, {}, "geometry.heel"),
        ({"rib_thickness": 1.6}, {}, "geometry.rib_thickness"),
        ({"rib_thickness": 0.15}, {}, "geometry.rib_thickness"),
        ({"rib_side": "front", "stem_bottom": 0.4}, {}, "geometry.battered_face"),
        ({}, {"key": {"depth": 0.5, "width": 0.5}}, "key"),
        ({}, {"reinforcement": {"curtail_at": 0.5}}, "reinforcement.curtail_at"),
        ({}, {"reinforcement": {"rib": {"diameter": 20, "count": 4.5}}}, "reinforcement.rib.count"),
    ],
)
def test_what_is_not_offered_is_refused(tmp_path, shape, changes, key):
    assert [fault.key for fault in faults(write_project(tmp_path, ribbed(shape, **changes)))] == [f"wall.{key}"]


def test_every_printed_line_of_a_buttressed_wall_can_be_retyped(tmp_path):
    calculation = ribbed(BUTTRESSED | {"stem_bottom": 0.45, "battered_face": "back"})
    assert readback.audit(calcdoc.to_html(calcdoc.run(write_project(tmp_path, calculation)))).errors == []


@pytest.mark.parametrize("language", ["en", "tr"])
def test_the_starter_passes(tmp_path, language):
    assert command("new", "counterfort-wall", tmp_path, "--lang", language).status == 0
    assert calcdoc.run(tmp_path).record.verdict == "pass"


def test_the_sized_wall_is_the_lightest_of_a_small_grid(tmp_path):
    bounds = {"heel": (3.6, 4.1), "toe": (1.1, 1.2), "base_thickness": (0.4, 0.5)}
    sizing = dict.fromkeys(("stem_top", "stem_bottom", "rib_spacing", "rib_thickness"), "keep")
    calculation = ribbed(sizing=sizing | {key: {"min": low, "max": high} for key, (low, high) in bounds.items()})

    def volume(shape):
        return area(shape) + shape["heel"] * (8.6 - shape["base_thickness"]) / 2 * 0.4 / 3

    found = size(write_project(tmp_path, calculation), tmp_path / "new.yaml").record
    assert found.results["wall.design.concrete_volume"].value == pytest.approx(lightest(calculation, volume))


def test_the_inputs_are_documented():
    manual = (ROOT / "docs" / "counterfort-wall.md").read_text("utf-8")
    assert [key for key in (*Geometry.model_fields, *BARS) if f"`{key}`" not in manual] == []
