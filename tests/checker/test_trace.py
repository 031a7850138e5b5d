"""The chain behind a number, and its derivatives against closed forms and real reruns."""

import math

import pytest

from calcdoc.audit.trace import trace
from calcdoc.engine.errors import Refusal
from calcdoc.engine.serial import to_json
from tests.checker.cases import (
    MIXED,
    RANDOM_INPUTS,
    input_id,
    mixed_sheet,
    numeric_inputs,
    random_sheet,
    weighed_wall,
    with_value,
)
from tests.support.commands import calcdoc
from tests.support.formulas import sheet_with
from tests.support.places import PROJECTS
from tests.support.projects import record_of, results, values, wall, write_project
from tests.support.walls import random_wall

STEP = 1e-6


def influences(record, name):
    return {each.input.id: each for each in trace(record, name).sensitivity.influences}


def of_formula(formula, **inputs):
    sheet = sheet_with(**inputs)
    sheet.step(f"y = {formula}")
    return influences(sheet.record(), "y")


def assert_matches(influence, value, below, above, result):
    """Compared as the change for 100 % of the input, where a central difference is good to about 1e-9 of the result."""
    found = influence.derivative * value if influence else 0.0
    assert found == pytest.approx((above - below) / (2 * STEP), rel=1e-5, abs=1e-7 * abs(result) + 1e-9)


def test_rankine_thrust_in_closed_form():
    sheet = sheet_with(H=(240, "cm"), gamma=(18, "kN/m^3"), phi=(30, "deg"), idle=1)
    sheet.step("K = tan(45 deg - phi/2)^2")
    sheet.step("P = 1/2*K*gamma*H^2", "kN/m")
    found = influences(sheet.record(), "P")
    assert list(found) == ["s.H", "s.phi", "s.gamma"]
    by_phi = -2 * math.cos(math.radians(30)) / 1.5**2 * math.pi / 180 * 0.5 * 18 * 2.4**2
    assert [each.derivative for each in found.values()] == pytest.approx([2 * 17.28 / 240, by_phi, 17.28 / 18])


@pytest.mark.parametrize("symbol", MIXED)
def test_every_kind_of_step_against_reruns(symbol):
    record, value = mixed_sheet().record(), MIXED[symbol][0]
    below, above = (values(mixed_sheet(**{symbol: value * (1 + sign * STEP)}).record()) for sign in (-1, 1))
    for step in record.steps:
        found = influences(record, step.id).get(f"s.{symbol}")
        assert_matches(found, value, below[step.id], above[step.id], step.value)


def test_random_formulas_against_reruns():
    record = random_sheet(2, 80).record()
    found = {step.id: influences(record, step.id) for step in record.steps}
    compared = 0
    for symbol, (value, _unit) in RANDOM_INPUTS.items():
        below, above = (random_sheet(2, 80, **{symbol: value * (1 + sign * STEP)}).ledger.values for sign in (-1, 1))
        for step in record.steps:
            influence = found[step.id].get(f"s.{symbol}")
            if not influence or influence.derivative is not None:
                assert_matches(influence, value, below[step.id].value, above[step.id].value, step.value)
                compared += 1
    assert compared > 500


@pytest.mark.parametrize("seed", range(4))
def test_walls_against_reruns(tmp_path, seed):
    calculation = random_wall(seed)
    record = record_of(tmp_path, calculation)
    names = [f"{check.id}_utilisation" for check in record.checks if check.utilisation][::3]
    found, built = {name: influences(record, name) for name in names}, results(calculation)
    geometry, compared = calculation["geometry"], 0
    for path, value in numeric_inputs(calculation):
        # The factor r takes only its three listed values, and a stem cannot be thicker at its top.
        if not value or path[-1] == "r" or (geometry["stem_top"] == geometry["stem_bottom"] and "stem" in path[-1]):
            continue
        below, above = (results(with_value(calculation, path, value * (1 + sign * STEP))) for sign in (-1, 1))
        for name in names:
            key = name.partition(".")[2]
            assert_matches(found[name].get(input_id(record, path)), value, below[key], above[key], built[key])
            compared += 1
    assert compared > 10


@pytest.mark.parametrize(
    ("formula", "x", "rising", "falling"),
    [
        ("max(3*x, 0)", 0, 3, 0),
        ("min(x, 2*x - 1)", 1, 1, 2),
        ("abs(x)", 0, 1, -1),
        ("sqrt(x)", 0, None, None),
        ("sqrt(x^2)", 0, None, None),
        ("floor(x)", 2, 0, None),
        ("ceil(x)", 2, None, 0),
        ("5*x if x <= 1 else 9", 1, None, 5),
        ("x if x == 1 else 9", 1, None, None),
    ],
)
def test_a_corner_is_named_and_has_no_single_derivative(formula, x, rising, falling):
    found = of_formula(formula, x=x)["s.x"]
    assert (found.rising, found.falling, found.derivative, found.corner.id) == (rising, falling, None, "s.y")


@pytest.mark.parametrize(
    ("formula", "x", "derivative"),
    [
        ("x^2", 0, 0),
        ("x^3", -2, 12),
        ("cbrt(x)", -8, 1 / 12),
        ("max(x, x)", 1, 1),
        ("x if x > 5 and 1/(x - 1) > 0 else 2*x", 1, 2),
    ],
)
def test_what_only_looks_like_a_corner(formula, x, derivative):
    assert of_formula(formula, x=x)["s.x"].derivative == pytest.approx(derivative)


def test_on_a_row_of_a_table_only_the_recorded_side_has_a_derivative():
    found = influences(mixed_sheet(alpha=30).record(), "c")["s.alpha"]
    assert (found.rising, found.falling) == (None, pytest.approx(0.04))


def test_a_move_that_would_bring_other_steps_has_no_derivative(tmp_path):
    path = write_project(tmp_path, wall(geometry={"stem_top": 0.4, "stem_bottom": 0.4}))
    found = {each["input"]: each for each in calcdoc("trace", path, "FS_sliding", "--json").json["influences"]}
    assert found["wall.geometry.stem_bottom"]["rising"] is found["wall.geometry.stem_top"]["falling"] is None
    assert found["wall.geometry.heel"]["derivative"] > 0
    assert "choice of steps turns on" in calcdoc("trace", path, "FS_sliding").out


def test_the_chain_follows_a_link_into_another_calculation(tmp_path):
    second = wall(id="upper", geometry={"heel": {"from": "wall.B"}})
    found = influences(record_of(tmp_path, second, wall()), "upper.B")
    assert "upper.geometry.heel" not in found
    assert found["wall.geometry.toe"].derivative == found["upper.geometry.toe"].derivative == 1


def test_a_linked_mass_acts_as_its_weight(tmp_path):
    found = influences(weighed_wall(tmp_path), "wall.backfill.layers.1.unit_weight")
    assert found["soil.rho"].derivative == pytest.approx(9.80665e-3)


def test_a_long_chain():
    sheet = sheet_with(x_0=1)
    for index in range(1500):
        sheet.step(f"x_{index + 1} = 1.001*x_{index}")
    assert influences(sheet.record(), "x_1500")["s.x_0"].derivative == pytest.approx(1.001**1500)


def test_a_check_with_no_utilisation_is_traced_by_its_margin():
    sheet = sheet_with(N=(-20, "kN"), R=(5000, "N"))
    sheet.check("2*N <= R", name="uplift")
    found = trace(sheet.record(), "uplift")
    assert (found.result.value, found.result.unit) == (45, "kN")
    assert [each.derivative for each in found.sensitivity.influences] == pytest.approx([-2, 0.001])


def test_the_command_says_what_the_rates_rest_on(tmp_path):
    (path := tmp_path / "beam.json").write_text(to_json(mixed_sheet().record()), encoding="utf-8")
    outcome = calcdoc("trace", path, "shear")
    assert outcome.status == 0
    assert "In s.R, only while x < d / 2 stays true." in outcome.out
    assert "30 deg … 40 deg" in outcome.out
    assert "0,35 * sqrt(30)" in calcdoc("trace", path, "shear", "--lang", "tr").out
    report = calcdoc("trace", path, "s.shear", "--json").json
    assert {each["id"] for each in report["inputs"]} == {f"s.{symbol}" for symbol in MIXED}
    assert {each["input"]: each["elasticity"] for each in report["influences"]}["s.V"] == pytest.approx(1)


def test_a_zero_that_left_terms_out_is_named(tmp_path):
    path = write_project(tmp_path, wall(backfill={"surcharge": 0}))
    assert "wall.backfill.surcharge" in calcdoc("trace", path, "FS_sliding", "--json").json["absent_zeros"]
    assert "A zero may have left terms out" in calcdoc("trace", path, "FS_sliding").out


def test_a_pdf_gives_the_trace_of_its_project(built):
    from_pdf = calcdoc("trace", built("textbook-wall"), "FS_sliding")
    assert from_pdf.status == 0
    assert from_pdf == calcdoc("trace", PROJECTS / "textbook-wall", "wall.static.FS_sliding")


def test_unknown_and_ambiguous_names_are_refused(tmp_path):
    outcome = calcdoc("trace", PROJECTS / "textbook-wall", "wall.static.FS_slidng")
    assert outcome.status == 2
    assert "Did you mean 'wall.static.FS_sliding'?" in outcome.err
    with pytest.raises(Refusal, match=r"wall\.B, other\.B"):
        trace(record_of(tmp_path, wall(), wall(id="other")), "B")
