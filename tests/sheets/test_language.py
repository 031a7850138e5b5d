"""What a calc block can say. Expected values are worked by hand or by the `math` module."""

import math
import re

import pytest

import calcdoc
from tests.sheets.writing import calc, fenced, refusal, refused, sheet, step
from tests.support import readback
from tests.support.places import shared


def test_the_shared_example_gives_its_values():
    path = shared("examples/sheet.md")
    run = calcdoc.run(path)
    expected = re.findall(r"# expect (\S+) (\S+) ?(.*)", path.read_text("utf-8"))
    assert len(expected) == 3
    for name, value, unit in expected:
        assert run.results[name] == (pytest.approx(float(value), rel=2e-5), unit)
    page = calcdoc.to_html(run)
    assert "17.28" in page and "expect" not in page


@pytest.mark.parametrize(
    ("lines", "printed"),
    [
        ("a = 2\nb = 3\nc = 4\ny = a*(b+c)", "y = a · (b + c) = 2 · (3 + 4) = 14"),
        ("a = 2\nb = 3\nc = 4\ny = a-(b-c)", "y = a − (b − c) = 2 − (3 − 4) = 3"),
        ("a = 4\nb = 6\ny = 1/2*(a+b)", "y = 1/2 · (a + b) = 1/2 · (4 + 6) = 5"),
        ("k = 2\na = 3\nb = 1\ny = k*(a^2+b)", "y = k · (a² + b) = 2 · (3² + 1) = 20"),
        ("x = -3\ny = 2*x", "y = 2 · x = 2 · (−3) = −6"),
        ("x = -3\ny = 5 - x", "y = 5 − x = 5 − (−3) = 8"),
        ("x = -3\ny = x^2", "y = x² = (−3)² = 9"),
        ("k = 2e-6\ni = 0.5\ny = k*i", "y = k · i = 2.00×10⁻⁶ · 0.5 = 1.00×10⁻⁶"),
        ("y = 0.6 - 6*0.1", "y = 0.6 − 6 · 0.1 = 0"),
        (
            "K = 0.30726\ngamma = 19\nH = 4\ny = 0.5*K*gamma*H^2",
            "y = 0.5 · K · γ · H² = 0.5 · 0.30726 · 19 · 4² = 46.70",
        ),
        ("y = sqrt((3 kN)^2 + (4 kN)^2)", "y = √((3 kN)² + (4 kN)²) = 5 kN"),
        ("y = 30 kN/m*(2 m) -> kN*m/m", "y = 30 kN/m · 2 m = 60 kN·m/m"),
        ("y = 1 m + 200 mm", "y = 1 m + 200 mm = 1.2 m"),
        (
            "N_pl_Rd = 1\nDeltaH = 2\nphi' = 3\ndeflection = N_pl_Rd + DeltaH + phi'",
            "deflection = N_pl,Rd + ΔH + φ′ = 1 + 2 + 3 = 6",
        ),
    ],
)
def test_faults_of_other_tools_are_absent(tmp_path, lines, printed):
    page = calcdoc.to_html(calc(tmp_path, lines))
    assert re.findall(r'aria-label="(.*?)"', page)[-1].replace("\u00a0", " ") == printed
    assert readback.audit(page).errors == []


def test_a_near_miss_fails_and_shows_why(tmp_path):
    record = calc(tmp_path, "F = 2.99992/2\ncheck F >= 1.5")
    assert record.verdict == "fail"
    assert record.checks[0].substitution == "1.49996 >= 1.5"


def test_twelve_products_wrap_at_full_size(tmp_path):
    given = "".join(f"P_{n} = {n}1.25 kN/m\nx_{n} = 1.{n}5 m\n" for n in range(1, 13))
    page = calcdoc.to_html(calc(tmp_path, given + "M = " + " + ".join(f"P_{n}*x_{n}" for n in range(1, 13))))
    audit = readback.audit(page)
    assert audit.errors == [] and len(audit.lines["sheet.M"]) >= 4
    assert max(map(float, re.findall(r'class="drawn" width="([\d.]+)pt"', page))) <= 172 / 25.4 * 72 - 17


def test_a_branch_prints_its_condition(tmp_path):
    record = calc(tmp_path, "e = 0.7 m\nB = 3 m\ny = 1 if e <= B/6 else 2")
    assert step(record, "y").value == 2
    assert [(each.substitution, each.holds) for each in step(record, "y").decisions] == [("0.7 m <= (3 m) / 6", False)]


def test_turkish_separates_arguments_with_a_semicolon(tmp_path):
    assert "max(1,5; 2,5)" in calcdoc.to_html(calc(tmp_path, "y = max(1.5, 2.5)"), language="tr")


@pytest.mark.parametrize(
    ("lines", "value", "unit"),
    [
        ("φ = 30°\ny = sin(phi)", 0.5, ""),
        ("phi' = 30 deg\ny = sin(φ′)", 0.5, ""),
        ("γ_M0 = 2\ny = gamma_M0**3", 8, ""),
        ("ΔH = 2 m\ny = DeltaH²", 4, "m^2"),
        ("N_pl,Rd = 5 kN\nb = 7 kN\ny = max(N_pl,Rd,b) + N_pl_Rd", 12, "kN"),
        ("a_1 = 5\nb = 7\ny = max(a_1,b)", 7, ""),
        ("y = max(1,5)", 5, ""),
        ("E = 2\nI = 3\nN = 4\nS = 5\ne = 6\ngamma = 7\nlambda = 8\ny = E*I*N*S*e*gamma*lambda", 40320, ""),
        ("check = 1\ntable = 2\nplot = 3\nsolve = 4\ny = check + table + plot + solve", 10, ""),
        ("y = 1 +\n  2", 3, ""),
        ("y = 1\n  + 2\n  - 4", -1, ""),
        ("y = (1\n  + 2)*2", 6, ""),
        ("y = 2 \\\n  *3", 6, ""),
        ("y = 1500 mm*2\n  -> m", 3, "m"),
        ("x = 3\ny = 1 if x < 1\n  else 2 if x < 2\n  else 5", 5, ""),
        ("y = 2,4 m", 2.4, "m"),
        ("y = 2400 mm -> m", 2.4, "m"),
        ("t = 4\ny = (2 m)/t", 0.5, "m"),
        ("t = 4\ny = 2 [m/t]*1 [t] -> m", 2, "m"),
        ("m = 3 kg\ny = 2 m", 2, "m"),
        ("y = 2 t*1 g -> kN", 2 * 9.80665, "kN"),
        ("y = ln(exp(2)) + log10(1000) + abs(-1) + cbrt(27) + min(4, 5)", 13, ""),
        ("y = atan2(1 m, 1000 mm)", 45, "deg"),
        ("phi = 30 deg\ny = tan(pi/4 - phi/2)^2", 1 / 3, ""),
        ("f = 25 MPa\ny = 0.35*sqrt(f/(1 MPa))*1 MPa", 1.75, "MPa"),
        ("y = 50 %*(4 m)", 2, "m"),
        ("y = 0.25*1 -> %", 25, "%"),
    ],
)
def test_what_can_be_written(tmp_path, lines, value, unit):
    assert calc(tmp_path, lines).results["sheet.y"] == (pytest.approx(value, rel=1e-12), unit)


@pytest.mark.parametrize(
    ("target", "printed"), [("m, 2 decimals", "3.14"), ("6 digits", "3.14159"), ("mm, 0 ondalık", "3142")]
)
def test_precision_is_for_print_only(tmp_path, target, printed):
    record = calc(tmp_path, f"x = pi*1 m -> {target}\ny = x*1000 -> m")
    assert step(record, "x").printed == printed
    assert step(record, "y").value == pytest.approx(1000 * math.pi, rel=1e-14)


def test_a_comment_gives_the_description_and_the_citation(tmp_path):
    record = calc(tmp_path, "a = 2 m  # Width [m]\ny = 2*a  # Twice that [EN 1990, 6.4]")
    assert (record.inputs[0].description, record.inputs[0].citation) == ("Width [m]", None)
    assert step(record, "y").description == "Twice that"
    assert step(record, "y").citation == calcdoc.Citation("EN 1990", "6.4")


def test_a_chain_is_a_check_for_each_link(tmp_path):
    record = calc(tmp_path, "e = 2 m\ncheck middle: 1 m <= e <= 1.5 m and e > 0")
    assert [(each.id, each.passed) for each in record.checks] == [
        ("sheet.middle_1", True),
        ("sheet.middle_2", False),
        ("sheet.middle_3", True),
    ]


def test_a_check_keeps_its_name_when_it_moves(tmp_path):
    first = calc(tmp_path, "a = 1\nb = 2\ncheck a <= b\ncheck b <= 3")
    second = calc(tmp_path, "a = 1\nb = 2\ncheck b <= 3\ncheck a <= b")
    assert [each.id for each in first.checks] == [each.id for each in reversed(second.checks)]


@pytest.mark.parametrize(
    ("call", "value"),
    [
        ("rankine_active_level()", 1 / 3),
        ("rankine_active_level(phi)", 1 / 3),
        ("rankine_active(phi, beta=30 deg)", math.cos(math.radians(30))),
        ("rankine_passive_level(φ = 2*phi)", math.tan(math.radians(75)) ** 2),
        ("hydrostatic_force(10 kN/m3,\n  h_w = 200 cm) -> N/m", 20000),
    ],
)
def test_a_built_in_formula_is_called_by_name(tmp_path, call, value):
    found = step(calc(tmp_path, f"phi = 30 deg\ny = {call}"), "y")
    assert found.value == pytest.approx(value, rel=1e-12)
    assert found.formula == calcdoc.FORMULAS[call.partition("(")[0]].expression
    assert found.citation == calcdoc.FORMULAS[call.partition("(")[0]].citation


@pytest.mark.parametrize(
    ("lines", "line", "words"),
    [
        ("gamma = 18\ny = 2*gama", 3, ["'gama' is not defined", "'gamma'"]),
        ("y = x\nx = 1", 2, ["before it is defined", "line 3"]),
        ("x = x + 1", 2, ["before it is defined"]),
        ("x = 1\n\nx = 2", 4, ["defined twice", "line 2"]),
        ("phi = 1 deg\nφ = 2 deg", 3, ["defined twice"]),
        ("a = 1 m\nb = 2 kN\ny = a + b", 4, ["m and kN"]),
        ("y = 30 deg + 1", 2, ["deg and a plain number"]),
        ("y = 2 m*3 -> kN", 2, ["in m, not kN"]),
        ("y = sin(30)", 2, ["angle"]),
        ("y = 1 m if 1 < 2 else 1 s", 2, ["m and s"]),
        ("R = 0 kN\nu = (5 kN)/R\ncheck u <= 1", 3, ["division by zero", "R = 0 kN"]),
        ("y = sqrt(-4)", 2, ["no root"]),
        ("y = tan(90 deg)", 2, ["division by zero"]),
        ("y = log(10)", 2, ["ln or log10"]),
        ("t = 3 s\ny = 2 m/t", 3, ["2 [m/t]", "(2 m)/t"]),
        ("h = 3 m\ny = 2 h + 1 h", 3, ["2*h", "2 [h]"]),
        ("table t\n| h [m] | p = 18 kN/m^3*h [kPa] |\n| 1 | |", 2, ["(18 kN/m^3)*h"]),
        ("a = 3\ny = 2 a", 3, ["2*a"]),
        ("a = 3\ny = 0,5*a", 3, ["0.5"]),
        ("a = 3\ny = max(a, 1,5)", 3, ["1.5"]),
        ("y = 1,500 kN", 2, ["1.500", "1500"]),
        ("a_1 = 1\nb = 2\na_1,b = 3\ny = max(a_1,b, 4)", 5, ["one name or two"]),
        ("pi = 3", 2, ["cannot be the name"]),
        ("y = 1 < 2", 2, ["make it a check"]),
        ("check 1 + 1", 2, ["compares two values"]),
        ("check 1 < 2 or 2 < 1", 2, ["compares two values"]),
        ("y = 2 -> 0 digits", 2, ["digits"]),
        ("y = 2*1 -> m, kN", 2, ["precision"]),
        ("just words", 2, ["name = formula"]),
        ("y = rankine_active(30 deg, 31 deg)", 2, ["abs(beta) <= phi", "31 deg"]),
        ("y = rankine_active_level(30)", 2, ["must be in deg"]),
        ("y = rankine_activ(30 deg, 0 deg)", 2, ["rankine_active"]),
        ("y = rankine_active_level(psi=30 deg)", 2, ["takes: phi"]),
        ("y = 2*rankine_active_level(30 deg)", 2, ["line of its own"]),
        ("y = other.x", 2, ["no calculation 'other'"]),
    ],
)
def test_an_error_gives_its_line_and_its_cause(tmp_path, lines, line, words):
    found_line, message = refused(tmp_path, lines)
    assert found_line == line
    assert [word for word in words if word not in message] == [], message


def test_all_faults_come_at_once_and_none_follows_from_another(tmp_path):
    text = "---\ntitle: T\n---\n\n" + fenced("a = 1/0\nb = 2*a\nc = 1 m + 1 s") + "\nHere\n{{ b }} and {{ d }}.\n"
    assert [line for line, _message in refusal(sheet(tmp_path, text))] == [6, 8, 12]
