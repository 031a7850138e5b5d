"""Each method against a value worked from its source's formulas, and loads against numerical integration."""

from math import atan2, cos, degrees, pi, radians, sin, sqrt, tan

import numpy as np
import pytest

from tests.support.pressures import worked

K_A = 1 / 3


def test_at_rest():
    assert worked("at-rest", q=10)["P_total"] == pytest.approx(0.5 * (324 + 60))
    for inputs, K in [
        ({"formula": "brooker-ireland"}, 0.45),
        ({"OCR": 4}, 1.0),
        ({"OCR": 100}, 3.0),
        ({"plasticity_index": 50}, 0.65),
    ]:
        assert worked({"method": "at-rest", **inputs})["K_0"] == pytest.approx(K)


def test_cohesion_the_crack_and_the_unsupported_height():
    crack = 2 * 10 / (18 * sqrt(K_A))
    found = worked("rankine", c=10)
    assert found["crack_depth"] == pytest.approx(crack)
    assert found["P_total"] == pytest.approx(K_A * 18 * (6 - crack) ** 2 / 2)
    assert found["T"] - found["P_total"] == pytest.approx(9.81 * crack**2 / 2)
    assert found["H_c"] == pytest.approx(2 * crack)
    assert worked({"method": "rankine", "side": "passive"}, c=10)["P_total"] == pytest.approx(972 + 120 * sqrt(3))


def test_soil_that_stands_by_itself_gives_no_thrust():
    found = worked("rankine", H=2, c=40, options={"water_in_crack": False})
    assert (found["P_total"], found["M_total"]) == (0, 0)


@pytest.mark.parametrize(("phi", "delta", "active", "passive"), [(35, 35 * 2 / 3, 0.2291, 6.510), (30, 0, K_A, 3)])
def test_annex_c2(phi, delta, active, passive):
    """The normal coefficients, worked by the annex's formulas."""
    found = [
        worked({"method": "EN1997-C2", "side": side}, phi=phi, delta=delta)["T"] / 324 for side in ("active", "passive")
    ]
    assert found == pytest.approx([active, passive], rel=3e-4)


def test_rigid_walls():
    wood = worked({"method": "wood", "kh": 0.2, "Fp": 0.96, "Fm": 0.55})
    assert (wood["Pas"], wood["Pad"], wood["Mad"]) == pytest.approx((162, 648 * 0.2 * 0.96, 3888 * 0.2 * 0.55))
    rigid = worked({"method": "EN1998-5-rigid", "ag": 0.25, "S": 1.2})
    assert (rigid["Pad"], rigid["Mad"]) == pytest.approx((648 * 0.3, 648 * 0.3 * 3))


@pytest.mark.parametrize(("soil", "factor"), [("cohesionless", 0.2), ("stiff-cohesive", 0.3), ("soft-cohesive", 0.28)])
def test_basement_wall(soil, factor):
    found = worked({"method": "TBDY2018-basement", "SDS": 1.2, "soil": soil}, q=10)
    assert (found["P_static"], found["P_dynamic"]) == pytest.approx((factor * 118 * 6, 0.4 * 1.2 * 18 * 36))


def test_tbdy_passive_on_a_battered_face_is_never_above_the_wedge():
    for alpha in (10, -10):
        method = {"method": "TBDY2018", "SDS": 0.75, "r": 1.5, "side": "passive"}
        wedge = {"method": "mononobe-okabe", "kh": 0.2, "kv": 0.1, "side": "passive"}
        assert worked(method, alpha=alpha)["P_total"] <= worked(wedge, alpha=alpha)["P_total"] * (1 + 1e-12)


@pytest.mark.parametrize(
    ("measure", "values", "expected"),
    [
        ("Vs", (200, 500), "ZD"),
        ("Vs", (400, 900), "ZC"),
        ("Vs", (900, 1600), "ZB"),
        ("N60", (8, 20), "ZE"),
        ("cu", (260, 400), "ZC"),
    ],
)
def test_site_class_from_a_profile(measure, values, expected):
    """Only the top 30 m count: 10 m of the first layer and 20 m of the second."""
    profile = [{"thickness": thickness, measure: each} for thickness, each in zip((10, 35), values, strict=True)]
    method = {"method": "TBDY2018", "Ss": 0.6, "r": 1.5}
    found = worked(method | {"profile": profile})
    assert found["site.average"] == pytest.approx(30 / (10 / values[0] + 20 / values[1]))
    assert found["SDS"] == worked(method | {"site_class": expected})["SDS"]


@pytest.mark.parametrize("permeability", ["pervious", "impervious"])
def test_submerged_fill_to_en_1998(permeability):
    layers = [{"unit_weight": 16, "saturated_unit_weight": 20, "friction_angle": 34}]
    method = {"method": "EN1998-5", "ag": 0.1, "S": 1, "r": 1, "kv_ratio": 0, "gamma_phi": 1}
    found = worked(method, layers=layers, water={"level": 6, "permeability": permeability, "unit_weight": 10})
    theta, phi = atan2(0.1 * (16 if permeability == "pervious" else 20), 10), radians(34)
    K = cos(phi - theta) ** 2 / (cos(theta) ** 2 * (1 + sqrt(sin(phi) * sin(phi - theta) / cos(theta))) ** 2)
    moving = 7 / 12 * 0.1 * 10 * 36 * (permeability == "pervious")
    assert (found["seismic_plus.theta_w"], found["P_total"]) == pytest.approx((degrees(theta), 180 * K))
    assert found["T"] == pytest.approx(180 * K + 180 + moving)


def test_prakash_saran():
    """The value of a separate derivation from the wedge's equilibrium."""
    found = worked({"method": "prakash-saran", "kh": 0.2, "crack_depth": 1}, delta=15, c=10, q=10)
    assert (found["P_total"], found["seismic.theta_1"]) == pytest.approx((90.96, 43.9), rel=1e-3)


def test_the_1975_code_lowers_the_friction_angle():
    found = worked({"method": "ABYYHY1975", "zone": 1, "approach": "reduced-friction"}, H=8)
    assert found["P_total"] == pytest.approx(576 * tan(radians(45 - 24 / 2)) ** 2)


def line(z, x):
    m, n = x / 6, z / 6
    return 50 / 6 * (1.28 * m**2 * n / (m**2 + n**2) ** 2 if m > 0.4 else 0.2048 * n / (0.16 + n**2) ** 2)


def point(z, x):
    m, n = max(x / 6, 0.4), z / 6
    return 50 / 36 * 1.77 * m**2 * n**2 / (m**2 + n**2) ** 3 * cos(1.1 * atan2(1, x)) ** 2


def strip(z, x):
    """Flamant's line load, doubled for a rigid wall, summed across the strip."""
    edges = np.linspace(x, x + 2, 401)
    across = ((edges[1:] + edges[:-1]) / 2)[:, None]
    return (4 * 50 * (2 / 400) / pi * across**2 * z / (across**2 + z**2) ** 2).sum(axis=0)


@pytest.mark.parametrize("x", [1, 4])
@pytest.mark.parametrize(
    ("load", "pressure"),
    [
        ({"type": "line", "force": 50}, line),
        ({"type": "point", "force": 50, "offset": 1}, point),
        ({"type": "strip", "pressure": 50, "width": 2}, strip),
    ],
    ids=["line", "point", "strip"],
)
def test_a_local_load_is_the_integral_of_its_pressure(load, pressure, x):
    z = np.linspace(0, 6, 3001)
    found = worked("rankine", loads=[load | {"distance": x}])
    expected = np.trapezoid(pressure(z, x), z), np.trapezoid(pressure(z, x) * (6 - z), z)
    assert (found["T"] - 108, found["M_o"] - 216) == pytest.approx(expected, rel=1e-5)
