"""Each choice of an embedded wall acts, against a closed form; and what cannot be done is refused."""

from math import atan, cos, degrees, radians, sqrt, tan

import pytest

from tests.support.embedded import SAND, embedded
from tests.support.projects import faults, record_of, results, write_project

SMOOTH = {"unit_weight": 18, "friction_angle": 30}
WET = SMOOTH | {"saturated_unit_weight": 20}
HAMDERI = {"modulus": 10000, "rotation": 0.001}


def rankine(**keys):
    return embedded(**{"layers": [SMOOTH], "coefficients": "rankine"} | keys)


def verdicts(record):
    return {check.id.removeprefix("wall."): check.passed for check in record.checks}


def warnings(record):
    return " ".join(str(each) for each in record.warnings)


@pytest.mark.parametrize(("choice", "K_p"), [("unfactored", 3), ("factored", 1.5)])
def test_the_greatest_moment_of_one_dry_layer(choice, K_p):
    found = results(rankine(design={"passive_for_forces": choice}))
    x = 3 / (sqrt(3 * K_p) - 1)
    assert found["d_pivot"] == pytest.approx(3 / (4.5 ** (1 / 3) - 1))
    assert (found["z_M"], found["M_max"]) == pytest.approx((3 + x, 18 * ((3 + x) ** 3 / 3 - K_p * x**3) / 6))
    assert (found["L_req"], found["L"]) == pytest.approx((3 + 1.2 * found["d_pivot"], 8.55))


def test_the_factor_divides_the_tangent_if_asked():
    found = results(embedded(design={"method": "factored-parameter", "factor_on": "tangent"}))
    phi = degrees(atan(tan(radians(35)) / 1.25))
    assert (found["phi_d"], found["delta_d"]) == pytest.approx((phi, 2 * phi / 3))


@pytest.mark.parametrize("theory", ["coulomb", "EN1997-C2"])
def test_passive_wall_friction_is_nothing_unless_given(theory):
    for layer in (SMOOTH, SMOOTH | {"wall_friction": 20, "passive_wall_friction": 0}):
        found = results(embedded(layers=[layer], coefficients=theory))
        assert found["K_px"] == pytest.approx(3)
        assert 0.27 < found["K_ax"] < 0.29


def test_a_slope_raises_only_the_active_coefficient():
    found, c = results(rankine(slope=15)), cos(radians(15))
    root = sqrt(c**2 - 0.75)
    assert (found["K_ax"], found["K_px"]) == pytest.approx((c**2 * (c - root) / (c + root), 3))


def test_the_force_along_an_anchor():
    found = results(rankine(anchor={"depth": 0.5, "spacing": 2.5, "inclination": 20}))
    d = found["d_toe"]
    active, passive = 3 * (3 + d) ** 2, 13.5 * d**2
    assert active * (2 * (3 + d) / 3 - 0.5) == pytest.approx(passive * (2.5 + 2 * d / 3))
    assert found["T_A"] == pytest.approx((active - passive) * 2.5 / cos(radians(20)))


@pytest.mark.parametrize("anchor", [{}, {"anchor": {"depth": 0.5}}])
def test_a_given_embedment_passes_only_if_it_is_enough(tmp_path, anchor):
    wall = rankine(layers=[WET], water={"depth": 1}, **anchor)
    needed = results(wall)["L_req"] - 3
    assert set(verdicts(record_of(tmp_path, wall | {"embedment": round(needed + 0.01, 4)})).values()) == {True}
    short = verdicts(record_of(tmp_path, wall | {"embedment": round(needed - 0.01, 4)}))
    assert not short["length"] and not short["provided.moment"]


def test_weak_ground_under_the_pivot_fails_the_reaction(tmp_path):
    layers = [SMOOTH | {"thickness": 7.7}, SMOOTH | {"friction_angle": 10}]
    assert verdicts(record_of(tmp_path, rankine(layers=layers))) == {"length": True, "force": True, "reaction": False}


def test_weak_ground_under_an_anchored_toe_is_warned_of(tmp_path):
    layers = [SMOOTH | {"thickness": 5.2}, SMOOTH | {"friction_angle": 5}]
    wall = rankine(layers=layers, anchor={"depth": 0.5}, design={"depth_factor": 2})
    assert "weaker ground" in warnings(record_of(tmp_path, wall))


def test_heave(tmp_path):
    wall = embedded(layers=[SAND | {"saturated_unit_weight": 19.81}], anchor={"depth": 0}, embedment=4)
    found = results(wall | {"water": {"depth": 0}})
    assert (found["i"], found["heave_utilisation"]) == pytest.approx((3 / 11, 1.5 * 3 / 11 * 9.81 / 10))
    assert not verdicts(record_of(tmp_path, wall | {"water": {"depth": 0, "heave_factor": 4}}))["heave"]


@pytest.mark.parametrize("keys", [{}, {"water": {"depth": 1}}, {"anchor": {"depth": 1}}, {"design": {"toe": "full"}}])
def test_a_wall_that_no_depth_balances_fails_and_has_no_length(tmp_path, keys):
    layer = (WET if "water" in keys else SMOOTH) | {"friction_angle": 8}
    record = record_of(tmp_path, rankine(layers=[layer], **keys))
    assert verdicts(record) == {"deepest.moment": False}
    assert "wall.L" not in record.results and "wall.M_max" not in record.results


def test_hamderis_passive_formula_is_labelled_and_decides_nothing(tmp_path):
    alone, beside = results(embedded()), results(embedded(hamderi=HAMDERI))
    assert {name: beside[name] for name in alone} == alone
    assert beside["hamderi.d_pivot"] == pytest.approx(7.34, abs=0.005)
    by_parameter = results(embedded(hamderi=HAMDERI, design={"method": "factored-parameter"}))
    assert by_parameter["hamderi.d_pivot"] == pytest.approx(5.17, abs=0.005)
    assert "reconstructed" in warnings(record_of(tmp_path, embedded(hamderi=HAMDERI)))
    assert results(embedded(coefficients="hamderi"))["K_px"] == alone["K_px"]


@pytest.mark.parametrize("phi", [21, 35, 50])
def test_hamderis_passive_coefficient_rises_with_rotation_and_stays_below_annex_c(phi):
    layers = [SAND | {"friction_angle": phi, "wall_friction": 16}]
    found = [
        results(embedded(layers=layers, hamderi={"modulus": 50000, "rotation": each})) for each in (2e-4, 1e-3, 2e-3)
    ]
    least, middle, most = (each["hamderi.K_px"] for each in found)
    assert 0.6705 < least < middle < most <= found[-1]["K_px"]


def test_given_coefficients_are_compared_with_annex_c(tmp_path):
    def noted(Kpx):
        layers = [SAND | {"Kax": 0.22, "Kpx": Kpx}]
        return warnings(record_of(tmp_path, embedded(layers=layers, coefficients="given", coefficient_source="Tables")))

    assert "unsafe side" in noted(9.1) and not noted(7.0)


@pytest.mark.parametrize(
    ("keys", "key", "words"),
    [
        ({"layers": [SAND | {"cohesion": 5}]}, "cohesion", "without cohesion"),
        ({"layers": [SAND, SAND]}, "thickness", "missing"),
        ({"layers": [SAND | {"thickness": 4}]}, "thickness", "below the last layer"),
        ({"layers": [{"friction_angle": 30}]}, "unit_weight", "missing"),
        ({"layers": [{"unit_weight": 18}]}, "friction_angle", "missing"),
        ({"layers": [SAND | {"wall_friction": 40}]}, "wall_friction", "cannot exceed"),
        ({"layers": [SAND | {"Kpx": 7}]}, "Kpx", "no effect"),
        ({"layers": [WET]}, "saturated_unit_weight", "no effect"),
        ({"water": {"depth": 2}}, "saturated_unit_weight", "missing"),
        ({"layers": [WET], "water": {"depth": 2, "front_depth": 1}}, "depth", "cannot exceed"),
        ({"coefficients": "given"}, "coefficient_source", "missing"),
        ({"slope": 40}, "slope", "cannot exceed"),
        ({"anchor": {"depth": 3.5}}, "depth", "cannot exceed"),
        ({"anchor": {"depth": 2.5}}, "depth", "too low"),
        ({"anchor": {"depth": 1}, "design": {"toe": "full"}}, "toe", "no anchor"),
        ({"design": {"factor_on": "tangent"}}, "factor_on", "no effect"),
        ({"embedment": 0.3, "overdig": 0.5}, "embedment", "below the overdig"),
        ({"piles": {"spacing": 1, "active_width": 0.6, "passive_width": 1.8}}, "passive_width", "cannot exceed"),
        ({"hamderi": HAMDERI | {"rotation": 0.02}}, "rotation", "0.002"),
        ({"hamderi": {"modulus": "80 MPa", "rotation": 0.002}}, "rotation", "100 kPa"),
        ({"hamderi": HAMDERI, "slope": 5}, "hamderi", "level ground"),
        ({"coefficients": "hamderi", "layers": [SAND | {"wall_friction": 10}]}, "", "15"),
        ({"layers": [SMOOTH | {"thickness": 7}, SAND], "design": {"toe": "full"}}, "toe", "weaker ground"),
    ],
)
def test_what_cannot_be_done_is_refused(tmp_path, keys, key, words):
    found = faults(write_project(tmp_path, embedded(**keys)))
    assert any(each.key.endswith(key) and words in str(each.text) for each in found), found
