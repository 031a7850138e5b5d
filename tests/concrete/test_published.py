"""Member forces and steel against Özbey (2003), and the illustration of TS 500:2000 on its Example 2."""

import pytest

from calcdoc.calculations.members.slab_loads import Contact
from calcdoc.calculations.members.terms import PRESSURE, Factored, Term, Writer
from calcdoc.engine.sheet import Sheet
from calcdoc.methods import base_pressure, ts500
from tests.concrete.designs import designed
from tests.support.formulas import worked
from tests.support.projects import results, wall
from tests.validation.cases import cases, compare

SOURCE, DIGITS = "ozbey-2003-members", 5
KEYS = {"gamma": "unit_weight", "phi": "friction_angle", "delta": "wall_friction", "K": "Ka"}
EXAMPLE_2 = {
    "geometry": {"height": 5.4, "toe": 1.35, "heel": 1.75, "stem_top": 0.4, "stem_bottom": 0.4, "base_thickness": 0.4},
    "backfill": {"surcharge": 20, "layers": [{"unit_weight": 16, "friction_angle": 30, "Ka": 0.33}]},
    "options": {"surcharge_on_heel": True},
}


@cases(SOURCE, "root_forces")
def test_root_forces_need_no_concrete_class(case):
    found = results(wall(**EXAMPLE_2))
    compare({name: found[f"static.{name}"] for name in case["recomputed"]}, case, DIGITS)


@cases(SOURCE, "stem_forces")
def test_stem(case):
    """The wall is cut so that the section of the case is its root."""
    given = case["inputs"]
    layers, top = [], 0
    for layer in given["layers"]:
        if top < given["z"]:
            layers.append({KEYS[key]: layer[key] for key in KEYS if key in layer} | {"thickness": layer["h"]})
        top += layer["h"]
    del layers[-1]["thickness"]
    found = results(
        wall(
            geometry={"height": given["z"] + 0.5, "heel": 6},
            backfill={"surcharge": given["q"], "slope": given.get("beta", 0), "layers": layers},
            options={"earth_pressure": given.get("theory", "rankine")},
        )
    )
    compare({"V": found["static.V_stem"], "M": found["static.M_stem"]}, case, DIGITS)


def on_a_slab(slab, z, weight, *, B, e, q_max, q_min, contact):
    """A project file takes no loose base pressure, so it is given to the library."""
    sheet = Sheet()
    lengths = {"e": e, "L_c": contact, "L_0": B - contact, "a_1": z, "a_3": z, "z": z}
    values = {symbol: sheet.input(symbol, length, "m") for symbol, length in lengths.items()}
    values |= {symbol: sheet.input(symbol, each, "kPa") for symbol, each in (("q_max", q_max), ("q_min", q_min))}
    values["g"] = sheet.input("g", (q_max - q_min) / contact, "kPa/m")
    down = Term(sheet.input("w", weight, "kPa"), PRESSURE, None, -1 if slab == "toe" else 1)
    loads, writer = [Factored((), [*Contact(values).on(sheet, slab), down])], Writer()
    return {
        effect: sheet.step(f"{effect} = {writer.effect(effect, loads)}", unit, **writer.operands).value
        for effect, unit in (("V", "kN/m"), ("M", "kN*m/m"))
    }


@cases(SOURCE, "slab_forces")
def test_slab(case):
    given = case["inputs"]
    B, z = given["B"], given["x"] if given["part"] == "toe" else given["B"] - given["x"]
    found = on_a_slab(
        given["part"], z, given["w_down"], B=B, e=0.1, q_max=given["q_toe"], q_min=given["q_heel"], contact=B
    )
    compare(found, case, DIGITS)


@cases(SOURCE, "lifted_base")
def test_slabs_with_partial_contact(case):
    static = results(wall(**EXAMPLE_2))
    N, M_o = static["static.N"], static["static.M_o"] + sum(F * y for F, y in case["inputs"]["extra_horizontal"])
    e = worked(base_pressure.ECCENTRICITY, B=3.5, N=N, M_r=static["static.M_r"], M_o=M_o)
    base = {"B": 3.5, "e": e, "q_min": 0, "contact": worked(base_pressure.CONTACT_LENGTH, B=3.5, e=e)}
    base["q_max"] = worked(base_pressure.GREATEST_PRESSURE, N=N, B=3.5, e=e)
    found = {
        f"{effect}_{slab}": value
        for slab, z, weight in (("toe", 1.35, 9.6), ("heel", 1.75, 109.6))
        for effect, value in on_a_slab(slab, z, weight, **base).items()
    }
    compare(found, case, DIGITS)


@cases(SOURCE, "steel_area")
def test_steel_area(case):
    """The thesis rounds the stress block's 1/1.7 to 0.59, which is worth up to 0.05 %."""
    given = case["inputs"]
    area = worked(ts500.FLEXURAL_STEEL, M_d=given["M"], d=1e3 * given["d"], f_cd=given["fcd"], f_yd=given["fyd"]) / 100
    assert area == pytest.approx(case["recomputed"]["As"], rel=5e-4)
    assert area == pytest.approx(case["published"]["As"], **case["tolerance"])


@cases(SOURCE, "moment_capacity")
def test_moment_resistance(case):
    given = case["inputs"]
    area = 1e6 * given["omega"] * given["d"] * given["fcd"] / 365
    found = worked(ts500.MOMENT_RESISTANCE, A_s=area, d=1e3 * given["d"], f_cd=given["fcd"], f_yd=365)
    assert found == pytest.approx(case["published"]["Mr"], **case["tolerance"])


@cases(SOURCE, "bar_area")
def test_bar_area(case):
    given = case["inputs"]
    compare({"As": worked(ts500.BAR_AREA, phi=given["dia_mm"], s=10 * given["spacing_cm"]) / 100}, case, DIGITS)


def test_example_2_to_ts_500():
    """1.6 times the published root forces, on d = 400 - 50 - 20/2 mm."""
    found = results(designed(**EXAMPLE_2, reinforcement={"diameters": [20]}))
    stem = {
        name: found[f"design.stem.{name}"] for name in ("M_d", "V_d", "d", "A_req", "V_cr", "spacing", "l_b", "l_0")
    }
    l_b = 0.12 * (420 / 1.15) / (0.35 * 5 / 1.5) * 20
    expected = {"M_d": 308, "V_d": 158.4, "d": 340, "A_req": 2772, "V_cr": 257.8, "spacing": 110}
    assert stem == pytest.approx(expected | {"l_b": l_b, "l_0": 1.5 * l_b}, rel=2e-4)
