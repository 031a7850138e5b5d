"""The `earth-pressure` kind against the tables of two theses."""

from math import cos, radians

import pytest

from tests.support.pressures import calculation, worked
from tests.support.projects import results
from tests.validation.cases import cases, compare, report

METHODS = {
    "rankine": "rankine",
    "coulomb": "coulomb",
    "dbybhy2007": "DBYBHY2007",
    "dbybhy2007_coefficients": "DBYBHY2007",
    "mo_coefficient": "mononobe-okabe",
    "mononobe_okabe": "mononobe-okabe",
    "seed_whitman": "seed-whitman",
    "wood": "wood",
    "japan": "japan",
    "is1893": "IS1893",
    "ec8": "EN1998-5",
}
WALL = {"H": "H", "gamma": "gamma", "phi": "phi", "q": "q", "delta": "delta", "alpha": "alpha", "i": "beta"}
KEYS = {"I": "importance", "beta_soil": "soil_factor"}
NAMES = {"Ch": "kh", "Cv": "kv", "lam": "theta", "Pat": "P_total", "KAE": "K_AE", "Kas": "K_as", "Kad": "K_ad"}


def quantity(found, name, given):
    derived = {
        "Kat": lambda: found["K_as"] + found["K_ad"],
        "Psoil": lambda: found["Pas"] + found["Pad"],
        "PK": lambda: given["gamma"] * given["H"] ** 2 / 2 * found["K_AE"],
    }
    return derived[name]() if name in derived else found[NAMES.get(name, name)]


@cases("dynamic-pressures", *METHODS)
def test_thrusts_and_moments(case):
    given = case["inputs"]
    method = {KEYS.get(key, key): each for key, each in given.items() if key not in WALL}
    wall = {WALL[key]: each for key, each in given.items() if key in WALL}
    found = worked({"method": METHODS[case["method"]], **method}, **wall)
    if case["method"] == "rankine":
        # The thesis takes the moment of the whole thrust; only its horizontal component has one about the base.
        found |= {name: found[name] / cos(radians(given["i"])) for name in ("Mas", "Mqas")}
    found = {name: quantity(found, name, given) for name in case["recomputed"] | case["published"]}
    assert {name: found[name] for name in case["recomputed"]} == pytest.approx(case["recomputed"], rel=0, abs=1e-4)
    meets_published = {name: found[name] for name in case["published"]} == pytest.approx(
        case["published"], **case["tolerance"]
    )
    assert meets_published == (case["status"] == "agrees")
    report(case["data"], case["where"], case["published"], found, case["status"])


@cases("pesin-2021", "dbybhy_active_thrust")
def test_the_2007_code(case):
    given = case["inputs"]
    method = {"method": "DBYBHY2007", "A0": given["A0"], "importance": given["I"], "kv_sign": given["kv_sign"]}
    found = worked(method, H=given["H"], gamma=given["gamma"], phi=given["phi"])
    compare({name: quantity(found, name, given) for name in case["recomputed"]}, case, 6)


@cases("pesin-2021", "code_comparison")
def test_2007_against_2018(case):
    given = case["inputs"]
    old = {"method": "DBYBHY2007", "A0": given["A0"], "importance": given["I"]}
    new = {"method": "TBDY2018", "SDS": given["SDS"], "r": given["r"]}
    wall = {name: given[name] for name in ("H", "gamma", "phi")}
    found = results(calculation(old, new | {"kv_sign": given["kv_sign"]}, new, **wall))
    before, after, governing = (found[f"{id}.P_increment"] for id in "abc")
    found = {"Pad_2007": before, "Pad_2018": after, "increase_pct": 100 * (after / before - 1)}
    compare(
        found | {"Pad_2018_governing": governing, "increase_pct_governing": 100 * (governing / before - 1)}, case, 6
    )
