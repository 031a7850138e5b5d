"""The eight faults of the program in Özbey (2003), each on a wall that would show it."""

from itertools import pairwise
from math import atan, degrees, pi, radians, tan

import pytest

from tests.concrete.designs import designed, failed, forces, stations
from tests.concrete.test_published import EXAMPLE_2
from tests.support import wedge
from tests.support.projects import results

CODE = {"code": "ABYYHY1998", "zone": 1}
KH, KV = 0.16, 2 / 3 * 0.16
SOILS = [(1.5, 17, 26), (3, 18, 30), (1.5, 19, 25)]
LAYERED = {
    "geometry": {"height": 6, "toe": 1.5, "heel": 4, "stem_top": 0.5, "stem_bottom": 0.5, "base_thickness": 0.5},
    "backfill": {
        "surcharge": 15,
        "layers": [{"thickness": h, "unit_weight": gamma, "friction_angle": phi} for h, gamma, phi in SOILS],
    },
    "seismic": CODE,
}


def increments(sign):
    """The code's pressures, 3 Kad (1 - z/H) σ and 2 Kad (1 - z/H) q, summed over 600 slices: each force and depth."""
    fv, top, stress, found = 1 + sign * KV, 0, 0, []
    for h, gamma, phi in SOILS:
        K = fv * wedge.active(phi, theta=degrees(atan(KH / fv))) - wedge.active(phi)
        for z in ((step + 0.5) / 100 for step in range(round(100 * h))):
            found.append((K * (1 - (top + z) / 6) * (3 * (stress + gamma * z) + 2 * 15) / 100, top + z))
        top, stress = top + h, stress + gamma * h
    return found


def test_1_design_loads_are_factored_and_shear_is_checked_against_cracking():
    found = results(designed(**EXAMPLE_2))
    assert found["design.stem.M_d"] == pytest.approx(1.6 * 192.5)
    thin = designed(**EXAMPLE_2 | {"geometry": EXAMPLE_2["geometry"] | {"stem_top": 0.25, "stem_bottom": 0.25}})
    # The program's only limit, 0.25 fcd d, would pass this stem by far.
    assert results(thin)["design.stem.V_d"] < 0.25 * 25 / 1.5 * results(thin)["design.stem.d"] / 4
    assert "stem.shear" in failed(thin)


def test_2_bars_per_metre_are_one_over_the_spacing():
    found = results(designed(**EXAMPLE_2))
    for bars in ("stem", "toe", "heel", "stem_front", "stem_horizontal", "base_distribution"):
        diameter, spacing, area, required = (
            found[f"design.{bars}.{name}"] for name in ("diameter", "spacing", "A_s", "A_req")
        )
        assert area == pytest.approx(pi * diameter**2 / 4 * 1000 / spacing) and area >= required
    given = designed(**EXAMPLE_2, reinforcement={"stem": {"diameter": 20, "spacing": 120}})
    # Counted as 1000/120 + 1 bars, these would give 2932 mm²/m against the 2772 required.
    assert "stem.flexure" in failed(given)


@pytest.mark.parametrize(("name", "sign"), [("seismic_plus", 1), ("seismic_minus", -1)])
def test_3_one_sign_of_kv_serves_angle_and_factor_and_every_layer_keeps_its_surcharge(name, sign):
    found = results(designed(**LAYERED))
    whole = found[f"{name}.DeltaP_a"] + found[f"{name}.DeltaP_q"]
    assert whole == pytest.approx(sum(force for force, _z in increments(sign)), rel=1e-4)
    assert found[f"{name}.DeltaP_q_3"] != 0


def test_4_sliding_and_overturning_have_the_same_seismic_loads():
    found = results(designed(**LAYERED))
    inertia, added = KH * found["W"], increments(1)
    assert found["seismic_plus.T"] == pytest.approx(found["static.T"] + inertia + sum(F for F, _z in added), rel=1e-4)
    moment = found["static.M_o"] + inertia * found["y_W"] + sum(F * (6 - z) for F, z in added)
    assert found["seismic_plus.M_o"] == pytest.approx(moment, rel=1e-4)
    assert found["seismic_plus.FS_sliding"] == pytest.approx(0.55 * found["seismic_plus.N"] / found["seismic_plus.T"])


def test_5_every_layer_weighs_on_the_heel_and_the_base_pressure_carries_the_same_weight():
    found = results(designed(**LAYERED))
    column = 17 * 1.5 + 18 * 3 + 19 * 1.0
    assert found["static.N"] == pytest.approx(4 * column + 24 * (6 * 0.5 + 0.5 * 5.5))
    assert (found["static.q_max"] + found["static.q_min"]) / 2 * 6 == pytest.approx(found["static.N"])
    assert found["members.w_h"] == pytest.approx(column + 24 * 0.5)


def test_6_a_tapered_stem_has_true_lever_arms_and_its_own_depth_at_each_level():
    geometry = {"height": 7, "toe": 0.85, "heel": 5.9, "stem_top": 0.3, "stem_bottom": 0.65, "base_thickness": 0.6}
    found = results(designed(geometry=geometry, reinforcement={"stem": {"diameter": 20, "spacing": 100}}))
    assert found["weights.soil.x"] == pytest.approx(4.45)
    half = {name: found[f"design.stem_sections.resistance.10.{name}"] for name in ("d", "A_req")}
    assert half["d"] == pytest.approx(475 - 50 - 10)
    assert half["A_req"] == pytest.approx(0.8 * (0.35 * 5 / 1.5) / (420 / 1.15) * 415e3)


def test_7_partial_contact_is_integrated_and_seismic_shear_matches_stability():
    geometry = EXAMPLE_2["geometry"] | {"heel": 1.2}
    found = results(designed(**EXAMPLE_2 | {"geometry": geometry}))
    q, L = found["static.q_max"], found["static.L_c"]
    assert 1.75 < L < 2.95 and q * L / 2 == pytest.approx(found["static.N"])
    under_heel = q * (1 - 1.75 / L) * (L - 1.75) / 2
    assert found["static.V_heel"] == pytest.approx(109.6 * 1.2 - under_heel)
    assert found["static.M_heel"] == pytest.approx(109.6 * 1.2**2 / 2 - under_heel * (L - 1.75) / 3)

    found = results(designed(**LAYERED))
    down = sorted(stations(found, "stem").items(), key=lambda each: each[1])
    shears = [forces(found, "stem", name, 4)[0] for name, _z in down]
    assert all(upper < lower for upper, lower in pairwise(shears))
    added = sum(force for force, z in increments(1) if z < 5.5) + KH * 24 * 0.5 * 5.5
    assert found["seismic_plus.V_stem"] == pytest.approx(found["static.V_stem"] + added, rel=1e-4)


def test_8_nothing_is_rounded_before_it_is_used():
    layers = [{"unit_weight": 18, "friction_angle": 31.7}]
    found = results(designed(backfill={"layers": layers}, geometry={"height": 5.123}))
    K = tan(radians(45 - 31.7 / 2)) ** 2
    assert found["static.M_stem"] == pytest.approx(K * (18 * 4.623**3 / 6 + 10 * 4.623**2 / 2), rel=1e-12)
