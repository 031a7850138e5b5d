"""Static walls, layers and coefficients against Özbey (2003). Each case names its table in data/ozbey-2003.json."""

import pytest

from calcdoc.methods import base_pressure, bearing, earth_pressure
from tests.support.formulas import total_active, worked
from tests.support.projects import record_of, values, wall
from tests.validation.cases import cases, compare

SOURCE, DIGITS = "ozbey-2003", 5


def layers_of(given):
    keys = {"h": "thickness", "gamma": "unit_weight", "phi": "friction_angle", "delta": "wall_friction", "K": "Ka"}
    return [{keys[key]: value for key, value in layer.items()} for layer in given]


def run(tmp_path, **changes):
    found = values(record_of(tmp_path, wall(**changes)))
    return {name.removeprefix("wall.").removeprefix("static."): value for name, value in found.items()}


def on_a_plane(tmp_path, layers, given):
    """With no heel, the loaded plane is as high as the wall whatever the slope."""
    return run(
        tmp_path,
        geometry={"height": sum(layer["h"] for layer in layers), "heel": 0, "toe": 6},
        backfill={"slope": given.get("beta", 0), "surcharge": given["q"], "layers": layers_of(layers)},
        options={"earth_pressure": given.get("theory", "rankine")},
    )


@cases(SOURCE, "cantilever_wall")
def test_wall(case, tmp_path):
    given = case["inputs"]
    geometry = {key: given[key] for key in ("toe", "heel", "stem_top", "stem_bottom")}
    geometry |= {"height": given["H"], "base_thickness": given["base_t"]}
    found = run(
        tmp_path,
        geometry=geometry | {"battered_face": given.get("battered_face", "front")},
        concrete={"unit_weight": given["gamma_c"]},
        backfill={"surcharge": given["q"], "layers": layers_of(given["layers"])},
        foundation={"base_friction": given["mu"]},
        options={"surcharge_on_heel": given["surcharge_on_heel"]},
    )
    found |= {"Pa": found["P_total"], "y_Pa": found["M_o"] / found["T"]}
    if extra := given.get("extra_horizontal"):
        # A project file takes no loose forces, so the thesis's are added here and the library works the base again.
        T = found["T"] + sum(force for force, _height in extra)
        M_o = found["M_o"] + sum(force * height for force, height in extra)
        e = worked(base_pressure.ECCENTRICITY, B=found["B"], N=found["N"], M_r=found["M_r"], M_o=M_o)
        found |= {"T": T, "M_o": M_o, "e": e, "FS_sliding": found["R"] / T, "FS_overturning": found["M_r"] / M_o}
        found["q_max"] = worked(base_pressure.GREATEST_PRESSURE, N=found["N"], B=found["B"], e=e)
        found["q_min"] = worked(base_pressure.LEAST_PRESSURE, N=found["N"], B=found["B"], e=e)
        found["contact"] = worked(base_pressure.CONTACT_LENGTH, B=found["B"], e=e)
    compare(found | {"M_resist": found["M_r"], "M_overturn": found["M_o"]}, case, DIGITS)


@cases(SOURCE, "active_layers")
def test_layers(case, tmp_path):
    layers = case["inputs"]["layers"]
    ours, found = on_a_plane(tmp_path, layers, case["inputs"]), {}
    for number in range(1, len(layers) + 1):
        n = f"_{number}" if len(layers) > 1 else ""
        soil, surcharge = ours[f"P_a{n}"], ours[f"P_q{n}"]
        found[f"K_{number}"], found[f"P_{number}"] = ours.get(f"K_a{n}"), soil + surcharge
        found[f"y_{number}"] = (soil * ours[f"y_a{n}"] + surcharge * ours[f"y_q{n}"]) / (soil + surcharge)
        found[f"p_top_{number}"] = ours.get(f"p_t{n}", 0) + ours[f"p_q{n}"]
        found[f"p_bot_{number}"] = ours[f"p_b{n}"] + ours[f"p_q{n}"]
    # The note resolves the layers' thrusts in one sum, so the components are compared as sums.
    for component, total in (("Ph_", ours["T"]), ("Pv_", ours["N"] - ours["W"])):
        if parts := [value for key, value in case["recomputed"].items() if key.startswith(component)]:
            assert total == pytest.approx(sum(parts), rel=5e-5)
    rest = {
        part: {key: value for key, value in case[part].items() if not key.startswith(("Ph_", "Pv_"))}
        for part in ("recomputed", "published")
    }
    compare(found, case | rest, DIGITS)


@cases(SOURCE, "coulomb_thrust")
def test_coulomb_thrust(case, tmp_path):
    given = case["inputs"]
    layer = {"h": given["H"]} | {key: given[key] for key in ("gamma", "phi", "delta")}
    found = on_a_plane(tmp_path, [layer], given | {"theory": "coulomb"})
    compare({"Pa": found["P_total"], "K": found["K_a"]}, case, DIGITS)


@cases(SOURCE, "coulomb_ka", "coulomb_kp", "rankine_ka", "rankine_kp")
def test_coefficient(case):
    formula = {
        "coulomb_ka": earth_pressure.COULOMB_ACTIVE,
        "coulomb_kp": earth_pressure.COULOMB_PASSIVE,
        "rankine_ka": earth_pressure.RANKINE_ACTIVE,
        "rankine_kp": earth_pressure.RANKINE_PASSIVE,
    }[case["method"]]
    compare({"K": worked(formula, **case["inputs"])}, case, DIGITS)


@cases(SOURCE, "mononobe_okabe")
def test_mononobe_okabe(case):
    given = case["inputs"]
    K = total_active(given["phi"], given["theta"], given["delta"], given["beta"], 90 - given["alpha"])
    compare({"K": K, "K_times_multiplier": K * given["multiplier"]}, case, DIGITS)


@cases(SOURCE, "bearing_factors")
def test_bearing_factors(case):
    N_q = worked(bearing.N_Q, **case["inputs"])
    others = {"Nc": bearing.N_C, "Ngamma_vesic": bearing.N_GAMMA_VESIC, "Ngamma_hansen1961": bearing.N_GAMMA_HANSEN}
    found = {key: worked(formula, N_q=N_q, **case["inputs"]) for key, formula in others.items()}
    compare(found | {"Nq": N_q}, case, DIGITS)
