"""Published embedded walls. Those of Das and Caltrans are from the transcriptions named, not from the originals."""

from math import cos, radians, sin, sqrt

import pytest

from tests.support.commands import calcdoc
from tests.support.embedded import embedded
from tests.support.places import shared
from tests.support.projects import results
from tests.validation.cases import assert_published, cases, compare, to_digits

FOOT, KIP = 0.3048, 4.4482216152605
BALANCE = {"Fa": "F_a", "Fp": "F_p", "Ma": "M_a", "Mp": "M_p", "M_ratio": "M_ratio", "F_ratio": "F_ratio"}


def soil(phi, delta):
    return [{"unit_weight": 18, "friction_angle": phi, "wall_friction": delta}]


def with_coefficients(given, **keys):
    """The paper's uniform block belongs to the comparison with Hamderi, whose results are named under it."""
    keys["retained_height"] = given["h"]
    if given["passive_shape"] == "triangular":
        layer = {"unit_weight": 18, "Kax": given["kax"], "Kpx": given["kpx"]}
        return results(embedded(layers=[layer], coefficients="given", coefficient_source="Table 3", **keys))
    phi = {0.24513: 35, 0.33101: 28}[given["kax"]]
    hamderi = {"modulus": 10000, "rotation": 0.001, "passive_shape": "uniform"}
    found = results(embedded(layers=soil(phi, 2 * phi / 3), hamderi=hamderi, **keys))
    return {name.removeprefix("hamderi."): each for name, each in found.items() if name.startswith("hamderi.")}


def digits(case):
    """The uniform cases were recomputed from coefficients rounded to five digits, which calcdoc works in full."""
    return 6 if case["inputs"]["passive_shape"] == "triangular" else 4


@cases("hamderi-embedded", "coulomb_horizontal", "en1997_c2", "hamderi_active")
def test_coefficients(case):
    theory = {"coulomb_horizontal": "coulomb", "en1997_c2": "EN1997-C2", "hamderi_active": "hamderi"}[case["method"]]
    found = results(embedded(layers=soil(case["inputs"]["phi"], case["inputs"]["delta"]), coefficients=theory))
    compare({"kax": found["K_ax"], "kpx": found["K_px"]}, case, 6)


@cases("hamderi-embedded", "hamderi_passive")
def test_hamderis_passive_coefficient(case):
    given = case["inputs"]
    hamderi = {"modulus": given["E1"], "rotation": given["rotation"]}
    found = results(embedded(layers=soil(given["phi"], given["delta"]), hamderi=hamderi))
    compare({"kpx_avg": found["hamderi.K_px"]}, case, 6)


@cases("hamderi-embedded", "cantilever_balance")
def test_balance_at_a_given_depth(case):
    found = with_coefficients(case["inputs"], embedment=case["inputs"]["d"], design={"depth_factor": 1})
    balance = {key: found[f"provided.{name}"] for key, name in BALANCE.items()}
    compare(balance, case, digits(case))


@cases("hamderi-embedded", "cantilever_depth")
def test_pivot_depth(case):
    found = with_coefficients(case["inputs"], design={"factor": case["inputs"]["moment_factor"]})
    compare({"d": found["d_pivot"]}, case, digits(case))


def test_the_factored_parameter_method_gives_the_papers_row_b():
    found = results(embedded(coefficients="coulomb", design={"method": "factored-parameter"}))
    assert [found[name] for name in ("phi_d", "delta_d", "K_ax", "K_px", "d_pivot")] == pytest.approx(
        [28, 18.6667, 0.30439, 4.88145, 1.97138], rel=2e-5
    )


def test_the_reference_file_runs_unchanged():
    """Its 1.7326 m is for δ = 2φ/3 exactly. For the 23.333° in the file, the closed form gives 1.73266 m."""
    outcome = calcdoc("check", shared("examples/embedded-wall.yaml"), "--json")
    found = [outcome.json["results"][f"wall.{name}"]["value"] for name in ("K_ax", "K_px", "d_pivot")]
    assert outcome.status == 0
    assert found == [to_digits(0.22442, 5), to_digits(9.147, 4), to_digits(1.7326, 5)]
    phi, delta = radians(35), radians(23.333)
    root = sqrt(sin(phi + delta) * sin(phi) / cos(delta))
    assert found[2] == pytest.approx(3 / ((((1 + root) / (1 - root)) ** 2 / 2) ** (1 / 3) - 1), rel=1e-12)


def test_caltrans_soldier_piles():
    """Caltrans Trenching and Shoring Manual (2025), example 7-1B; from soconnell345-geotech/GeotechStaffEngineer."""
    found = results(
        embedded(
            retained_height="15 ft",
            layers=[{"unit_weight": "0.125 kcf", "friction_angle": 35}],
            piles={"spacing": "8 ft", "active_width": "2 ft", "passive_width": "5.6 ft"},
            lateral_pressure="0.072 ksf",
            coefficients="rankine",
            design={"factor": 1},
        )
    )
    lengths = [found["d_pivot"], found["L_req"] - found["H"], found["z_M"] - found["H"], found["M_pile"] / KIP]
    published = {"D0 (ft)": 12.272, "D (ft)": 14.73, "zero shear (ft)": 6.0, "M (kip·ft)": 379.7}
    ours = {name: each / FOOT for name, each in zip(published, lengths, strict=True)}
    assert_published("public-walls", "Caltrans (2025), example 7-1B", published, ours, rel=0.003)


def das(height, water, soil, **keys):
    layer = dict(zip(("unit_weight", "saturated_unit_weight", "friction_angle"), soil, strict=True))
    levels = {"depth": water, "front_depth": water, "unit_weight": 9.80665}
    return results(embedded(retained_height=height, layers=[layer], water=levels, coefficients="rankine", **keys))


def test_das_cantilever():
    """Das, Principles of Foundation Engineering, 8th ed., example 14.1; unrounded results of xcfem/xc, verif/tests."""
    found = das(5, 2, (15.9, 19.33, 32), design={"factor": 1, "toe": "full"})
    published = {"d_n": 0.6609, "d_toe": 5.402, "M_max": 209.57}
    assert_published("public-walls", "Das, example 14.1", published, found, rel=0.002)


def test_das_anchored():
    """The same book and source, example 14.7."""
    found = das(9.15, 3.05, (16, 19.5, 30), design={"factor": 1}, anchor={"depth": 1.52})
    published = {"d_toe": 4.075, "anchor_force": 116.1, "z_M": 7.063, "M_max": 353.01}
    assert_published("public-walls", "Das, example 14.7", published, found, rel=0.002)
