"""TBDY 2018 against Pesin (2021), whose tables are named in data/pesin-2021.json, and against hand calculations."""

import pytest

from calcdoc.methods import bearing
from calcdoc.methods.tbdy2018 import walls
from tests.support.formulas import worked
from tests.support.projects import record_of, values, wall
from tests.validation.cases import cases, compare

SOURCE, DIGITS = "pesin-2021", 6


def run(tmp_path, **changes):
    record = record_of(tmp_path, wall(options={"factored": False} | changes.pop("options", {}), **changes))
    return {name.removeprefix("wall."): value for name, value in values(record).items()}, record


@cases(SOURCE, "tbdy_site_coefficients")
def test_site_coefficients(case, tmp_path):
    found, _record = run(tmp_path, seismic={"code": "TBDY2018", "r": 1.5, **case["inputs"]})
    compare(found, case, DIGITS)


@cases(SOURCE, "tbdy_active_thrust")
def test_thrust(case, tmp_path):
    given = case["inputs"]
    ours, record = run(
        tmp_path,
        geometry={"height": given["H"], "toe": 1.5, "heel": 3},
        backfill={"surcharge": None, "layers": [{"unit_weight": given["gamma"], "friction_angle": given["phi"]}]},
        seismic={"code": "TBDY2018", "SDS": given["SDS"], "r": given["r"]},
    )
    names = {"theta": "theta", "Kat": "K_at", "Kad": "K_ad", "Pt": "P_total", "Pad": "DeltaP_E"}
    found = {key: ours[f"seismic_minus.{name}"] for key, name in names.items()}
    found |= {"kh": ours["kh"], "kv": ours["kv"], "Kas": ours["static.K_a"], "Pas": ours["static.P_total"]}
    found["Pad_governing"], found["governing_kv_sign"] = max((found["Pad"], -1), (ours["seismic_plus.DeltaP_E"], 1))
    (decision,) = next(step.decisions for step in record.steps if step.id == "wall.seismic_minus.K_at")
    compare(found | {"branch": "a" if decision.holds else "b"}, case, DIGITS)


@pytest.mark.parametrize(
    ("permeability", "theta", "K", "thrust", "hydrodynamic"),
    [
        (None, (12.529, 10.305), (0.4127, 0.3780), (142.63, 159.68), 0),
        ("impervious", (23.565, 19.639), (0.6788, 0.5593), (148.72, 149.75), 0),
        ("pervious", (21.432, 17.805), (0.6090, 0.5148), (133.43, 137.84), 61.80),
    ],
)
def test_the_three_water_cases(tmp_path, permeability, theta, K, thrust, hydrodynamic):
    """Eqs. 16.20, 16.23, 16.24 and 16.26, calculated separately for (1 - kv) and (1 + kv). Not published values."""
    layer = {"unit_weight": 18, "friction_angle": 34, "wall_friction": 17}
    seismic, water = {"code": "TBDY2018", "SDS": 0.75, "r": 1.5}, None
    if permeability:
        layer["saturated_unit_weight"], seismic["submerged_base"] = 20, "drained"
        water = {"level": 6, "permeability": permeability}
    found, _record = run(
        tmp_path,
        geometry={"height": 6, "heel": 6},
        backfill={"layers": [layer]},
        water=water,
        seismic=seismic,
        options={"earth_pressure": "coulomb"},
    )

    def both(name):
        return tuple(found[f"seismic_{sign}.{name}"] for sign in ("minus", "plus"))

    assert found["static.K_a"] == pytest.approx(0.2564, abs=5e-5)
    assert both("theta_w" if permeability else "theta") == pytest.approx(theta, abs=5e-4)
    assert both("K_at") == pytest.approx(K, abs=5e-5)
    assert both("P_total") == pytest.approx(thrust, abs=5e-3)
    assert found.get("seismic.DeltaP_w", 0) == pytest.approx(hydrodynamic, abs=5e-3)


def test_passive_coefficient():
    """Eq. 16.25, calculated separately. Not a published value."""
    assert worked(walls.PASSIVE_LEVEL, phi=30, theta=10) == pytest.approx(2.6761, abs=5e-5)


def test_bearing_factors():
    """Eq. 16.8, calculated separately. Its N_gamma has N_q - 1, unlike Vesić's."""
    N_q = worked(bearing.N_Q, phi=30)
    found = worked(bearing.N_C, phi=30, N_q=N_q), N_q, worked(bearing.N_GAMMA, phi=30, N_q=N_q)
    assert found == pytest.approx((30.140, 18.401, 20.093), abs=5e-4)
