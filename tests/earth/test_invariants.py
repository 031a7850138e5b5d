"""What must hold for every method, on random ground."""

import random

import pytest

from tests.support.pressures import worked

SHAKEN = [
    {"method": "TBDY2018", "SDS": 0.6, "r": 1.5},
    {"method": "TBDY2018", "SDS": 0.6, "r": 1.5, "increment_at": "static"},
    {"method": "DBYBHY2007", "A0": 0.3},
    {"method": "EN1998-5", "ag": 0.15, "S": 1.2, "r": 1.5},
    {"method": "IS1893", "alpha0": 0.08, "soil_factor": 1.2},
]
DRY_ONLY = [
    {"method": "mononobe-okabe", "kh": 0.15, "kv": 0.05},
    {"method": "japan", "Cz": 1, "CG": 1},
    {"method": "ABYYHY1975", "zone": 1},
]
STILL = [
    ({"method": "mononobe-okabe", "kh": 0}, "coulomb"),
    ({"method": "TBDY2018", "SDS": 0, "r": 1}, "coulomb"),
    ({"method": "DBYBHY2007", "A0": 0}, "coulomb"),
    ({"method": "ABYYHY1998", "A0": 0}, "coulomb"),
    ({"method": "EN1998-5", "ag": 0, "S": 1, "r": 1, "gamma_phi": 1}, "coulomb"),
    ({"method": "japan", "Cz": 1, "CG": 1, "k0": 0}, "coulomb"),
    ({"method": "IS1893", "alpha0": 0, "soil_factor": 1}, "coulomb"),
]
STILL_AND_LEVEL = [
    ({"method": "seed-whitman", "kh": 0}, "coulomb"),
    ({"method": "steedman-zeng", "kh": 0, "Vs": 150, "period": 0.3}, "coulomb"),
    ({"method": "prakash-saran", "kh": 0}, "coulomb"),
    ({"method": "wood", "kh": 0, "Fp": 1, "Fm": 0.55}, "at-rest"),
    ({"method": "EN1998-5-rigid", "ag": 0, "S": 1}, "at-rest"),
]
TOTALS = ("P_total", "M_total", "T", "M_o")


def totals(method, **wall):
    found = worked(method, **wall)
    return [found.get(name, 0) for name in TOTALS]


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize(("seismic", "static"), STILL + STILL_AND_LEVEL, ids=lambda each: str(each)[:32])
def test_with_no_earthquake_a_method_is_its_static_one(seismic, static, seed):
    draw = random.Random(seed).uniform
    wall = {"H": draw(2, 10), "phi": draw(25, 40), "delta": draw(2, 16), "q": draw(0, 30)}
    if (seismic, static) in STILL:
        # The codes differ in the area that a surcharge on a slope is measured over.
        wall |= {"alpha": draw(-10, 10)} | ({"beta": draw(-10, 15), "q": 0} if seed % 2 else {})
    assert totals(seismic, **wall) == pytest.approx(totals(static, **wall), rel=1e-8)
    assert worked(seismic, **wall)["P_dynamic"] == pytest.approx(0, abs=1e-9)


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("side", ["active", "passive"])
def test_splitting_a_layer_changes_nothing(side, seed):
    draw = random.Random(seed).uniform
    top, bottom = (
        {"unit_weight": draw(16, 19), "friction_angle": draw(30, 38)}
        | ({"saturated_unit_weight": draw(19, 22)} if seed % 3 else {})
        | ({"cohesion": draw(2, 15)} if seed % 2 else {})
        for _ in range(2)
    )
    whole = [top | {"thickness": 3}, bottom]
    cut = draw(0.2, 2.8)
    split = [top | {"thickness": cut}, top | {"thickness": 3 - cut}, bottom | {"thickness": draw(0.5, 3)}, bottom]
    wall, methods = {"H": 7, "q": draw(0, 25), "delta": draw(2, 10)}, ["rankine", "coulomb", "EN1997-C2", *SHAKEN]
    if seed % 3:
        wall["water"] = {"level": draw(1, 6), "permeability": ("pervious", "impervious")[seed % 3 - 1]}
    else:
        methods += DRY_ONLY
    if side == "active":
        methods += ["at-rest", {"method": "TBDY2018-basement", "SDS": 1, "soil": "soft-cohesive"}]
    for method in methods:
        entry = ({"method": method} if isinstance(method, str) else method) | {"side": side}
        assert totals(entry, layers=split, **wall) == pytest.approx(totals(entry, layers=whole, **wall), rel=1e-9), (
            entry
        )


@pytest.mark.parametrize("method", ["rankine", "culmann", *SHAKEN, *DRY_ONLY], ids=lambda each: str(each)[:32])
def test_units_change_nothing(method):
    metric = totals(method, H=6.096, q=20, gamma=18, phi=30)
    assert totals(method, H="20 ft", q="0.02 MPa", gamma="18000 N/m3", phi="30 deg") == pytest.approx(metric, rel=1e-9)
