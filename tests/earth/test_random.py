"""Any ground and any methods give a true note or a refusal."""

import random
from math import isfinite

import pytest

import calcdoc
from tests.support import readback
from tests.support.pressures import calculation
from tests.support.projects import write_project


def random_methods(generator):
    draw = generator.uniform
    kh = round(generator.choice([0, draw(0.02, 0.25), draw(0.2, 0.7)]), 3)
    methods = [
        *({"method": name} for name in ("at-rest", "rankine", "coulomb", "EN1997-C2", "culmann")),
        {"method": "mononobe-okabe", "kh": kh, "kv": kh / 2},
        {"method": "seed-whitman", "kh": kh},
        {"method": "steedman-zeng", "kh": kh, "Vs": 150, "period": generator.choice([0.1, 0.4, 90])},
        {"method": "prakash-saran", "kh": kh},
        {"method": "wood", "kh": kh, "Fp": 1, "Fm": 0.55},
        {
            "method": "TBDY2018",
            "SDS": round(3 * kh, 2),
            "r": 1.5,
            "increment_at": generator.choice(["static", "mid-height"]),
        },
        {"method": "TBDY2018-basement", "SDS": round(3 * kh, 2), "soil": "soft-cohesive"},
        {"method": "DBYBHY2007", "zone": 1, "support": generator.choice(["cantilever", "basement"])},
        {"method": "ABYYHY1975", "zone": 1, "approach": "reduced-friction"},
        {"method": "EN1998-5", "ag": kh, "S": 1.2, "r": 1},
        {"method": "EN1998-5-rigid", "ag": kh, "S": 1.2},
        {"method": "japan", "Cz": 1, "CG": 1.2},
        {"method": "IS1893", "alpha0": 0.08, "soil_factor": 1.5},
    ]
    return [each | {"side": generator.choice(["active", "active", "passive"])} for each in generator.sample(methods, 4)]


def random_calculation(seed):
    generator = random.Random(seed)

    def draw(low, high, chance=1.0):
        return round(generator.uniform(low, high), 2) if generator.random() < chance else 0

    H, count, is_wet = draw(1, 12), generator.choice([1, 1, 2, 3]), generator.random() < 0.25
    layers = [
        {"unit_weight": draw(15, 20), "friction_angle": draw(18, 42), "cohesion": draw(1, 40, 0.35)}
        | ({"thickness": round(H / count, 2)} if number < count else {})
        | ({"saturated_unit_weight": 21} if is_wet else {})
        for number in range(1, count + 1)
    ]
    more = {"water": {"level": draw(0.1, H), "permeability": "pervious"}} if is_wet else {}
    if generator.random() < 0.25:
        more["loads"] = [
            {"type": "line", "force": draw(5, 90), "distance": draw(0.1, 8, 0.8)},
            {"type": "strip", "pressure": draw(5, 50), "distance": draw(0.1, 8, 0.8), "width": draw(0.5, 9)},
        ]
    if generator.random() < 0.1:
        more["profile"] = [(draw(0.5, 3), draw(-0.9, 2)), (draw(4, 9), draw(-0.9, 3))]
    angles = {"beta": draw(-25, 30, 0.4), "alpha": draw(-25, 30, 0.3), "delta": draw(2, 18, 0.6)}
    return calculation(*random_methods(generator), H=H, layers=layers, q=draw(1, 60, 0.6), **angles, **more)


@pytest.mark.parametrize("seed", [*range(30), 672])
def test_a_random_wall_gives_a_true_note_or_a_refusal(tmp_path, seed):
    try:
        run = calcdoc.run(write_project(tmp_path, random_calculation(seed)))
    except calcdoc.Refusal as refusal:
        assert all(fault.line for fault in refusal.faults)
        return
    totals = [each.value for name, each in run.results.items() if name.endswith(".P_total")]
    assert totals and all(isfinite(total) and total >= -1e-9 for total in totals)
    if seed % 10 == 0:
        assert readback.audit(calcdoc.to_html(run)).errors == []
