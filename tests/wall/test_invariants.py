"""Changes of input that must not change the answer, and formulas that must agree with wedge equilibrium."""

import copy
import random

import pytest

from calcdoc.methods import earth_pressure
from calcdoc.methods.tbdy2018 import walls
from tests.support import wedge
from tests.support.formulas import total_active, worked
from tests.support.projects import results, wall
from tests.support.walls import random_wall

FOOT, POUND = 0.3048, 4.4482216152605e-3


def outcome(calculation):
    found = results(calculation)
    kept = ("N", "T", "M_r", "M_o", "e", "q_max", "P_total")
    return {
        name: value
        for name, value in found.items()
        if name.endswith("_utilisation") or (name.count(".") == 1 and name.partition(".")[2] in kept)
    }


@pytest.mark.parametrize("seed", range(200, 220))
def test_splitting_a_layer_changes_nothing(seed):
    whole = random_wall(seed)
    split = copy.deepcopy(whole)
    first = split["backfill"]["layers"][0]
    upper = round(0.37 * first.get("thickness", whole["geometry"]["height"]), 2)
    split["backfill"]["layers"].insert(0, first | {"thickness": upper})
    if "thickness" in first:
        first["thickness"] = round(first["thickness"] - upper, 2)
    assert outcome(split) == pytest.approx(outcome(whole), rel=1e-9, abs=1e-9)


@pytest.mark.parametrize(
    ("length", "weight", "stress"),
    [
        (("ft", FOOT), ("pcf", POUND / FOOT**3), ("psf", POUND / FOOT**2)),
        (("cm", 0.01), ("t/m³", 9.80665), ("kg/cm²", 98.0665)),
        (("mm", 0.001), ("N/m3", 0.001), ("MPa", 1000)),
    ],
)
@pytest.mark.parametrize("seed", range(3))
def test_units_change_nothing(seed, length, weight, stress):
    lengths = "height toe heel stem_top stem_bottom base_thickness thickness level front_level depth ignored_depth"
    units = dict.fromkeys(lengths.split(), length) | dict.fromkeys(("unit_weight", "saturated_unit_weight"), weight)
    units |= dict.fromkeys(("surcharge", "cohesion", "adhesion", "allowable_pressure", "undrained_strength"), stress)

    def converted(content, key=""):
        if isinstance(content, dict):
            return {name: converted(item, name) for name, item in content.items()}
        if isinstance(content, list):
            return [converted(item) for item in content]
        return f"{content / units[key][1]:.12f} {units[key][0]}" if key in units else content

    metric = random_wall(seed)
    assert outcome(converted(metric)) == pytest.approx(outcome(metric), rel=1e-8, abs=1e-8)


@pytest.mark.parametrize("theory", ["rankine", "coulomb"])
@pytest.mark.parametrize("sign", ["seismic_plus", "seismic_minus"])
def test_no_acceleration_returns_to_the_static_wall(theory, sign):
    layers = [
        {"thickness": 2, "unit_weight": 17, "friction_angle": 28},
        {"unit_weight": 19, "saturated_unit_weight": 21, "friction_angle": 34},
    ]
    found = results(
        wall(
            backfill={"slope": 12, "layers": layers},
            water={"level": 1.5, "front_level": 0.8, "permeability": "pervious"},
            seismic={"code": "TBDY2018", "SDS": 0, "r": 1, "submerged_base": "drained"},
            options={"earth_pressure": theory},
        )
    )
    for name in ("P_total", "N", "T", "M_r", "M_o", "e", "q_max"):
        assert found[f"{sign}.{name}"] == pytest.approx(found[f"static.{name}"], rel=1e-12)


@pytest.mark.parametrize("seed", range(25))
def test_coefficients_are_those_of_the_critical_wedge(seed):
    dice = random.Random(seed)
    phi = dice.uniform(20, 42)
    delta, beta, alpha = dice.uniform(0, 2 / 3 * phi), dice.uniform(0, phi / 2), dice.uniform(-10, 15)
    theta = dice.uniform(0, 0.95 * (phi - beta))
    face = {"phi": phi, "delta": delta, "beta": beta}
    pairs = [
        (worked(earth_pressure.COULOMB_ACTIVE, alpha=alpha, **face), wedge.active(alpha=alpha, **face)),
        (worked(walls.ACTIVE_STATIC, psi=90 - alpha, **face), wedge.active(alpha=alpha, **face)),
        (total_active(psi=90 - alpha, theta=theta, **face), wedge.active(alpha=alpha, theta=theta, **face)),
        (worked(earth_pressure.RANKINE_ACTIVE, phi=phi, beta=beta), wedge.active(phi, beta, beta)),
        (worked(walls.PASSIVE_LEVEL, phi=phi, theta=theta), wedge.passive(phi, theta=theta)),
        (
            worked(earth_pressure.COULOMB_PASSIVE, alpha=0, phi=phi, delta=delta / 2, beta=beta / 2),
            wedge.passive(phi, delta / 2, beta / 2),
        ),
    ]
    assert [found for found, _ in pairs] == pytest.approx([expected for _, expected in pairs], rel=1e-9)


def test_the_thrust_never_falls_as_the_seismic_angle_passes_the_friction_angle():
    angles = [29, 29.9, 29.999999, 30, 30.000001, 30.1, 31, 35]
    coefficients = [total_active(phi=30, theta=theta) for theta in angles]
    assert coefficients == sorted(coefficients)
    assert coefficients[2:5] == pytest.approx([4 / 3] * 3, rel=1e-3)
