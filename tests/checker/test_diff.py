"""What `diff` reports, and what it does not."""

import json
import random
from dataclasses import replace

import pytest

from calcdoc.audit.diff import compare
from calcdoc.audit.diff_numbers import side_by_side
from calcdoc.engine.formula import Value
from calcdoc.engine.record import ProjectInfo
from calcdoc.engine.serial import to_json
from tests.checker.cases import mixed_sheet
from tests.support.commands import calcdoc
from tests.support.formulas import sheet_with
from tests.support.places import PROJECTS
from tests.support.projects import wall, write_project


def ids(section):
    return [each.id for each in section]


def formula_record(formula, unit=None, **inputs):
    sheet = sheet_with(**inputs)
    sheet.step(f"y = {formula}", unit)
    return sheet.record()


def markdown(folder, name, text):
    (folder / f"{name}.md").write_text(text, encoding="utf-8")
    return folder / f"{name}.md"


def test_a_pdf_a_record_and_their_project_do_not_differ(built):
    project = PROJECTS / "textbook-wall"
    for other in (built("textbook-wall", "pdf"), built("textbook-wall", "json")):
        assert calcdoc("diff", other, project) == (0, "No differences.\n", "")


def test_inputs_come_first_then_verdicts_then_results(tmp_path):
    old = write_project(tmp_path / "old", wall())
    new = write_project(tmp_path / "new", wall(foundation={"base_friction": 0.275}))
    text, report = calcdoc("diff", old, new), calcdoc("diff", old, new, "--json")
    assert text.status == report.status == 1
    names = ("wall.foundation.base_friction: 0.55 → 0.275", "wall.static.sliding: pass", "wall.static.FS_sliding:")
    places = [text.out.index(name) for name in names]
    assert places == sorted(places)
    (flip,) = report.json["verdicts"]
    assert (flip["old"]["verdict"], flip["new"]["verdict"]) == ("pass", "fail")
    assert flip["new"]["utilisation"] == pytest.approx(2 * flip["old"]["utilisation"], rel=1e-12)
    assert "0,55 → 0,275" in calcdoc("diff", old, new, "--lang", "tr").out


def test_a_setting_and_what_it_adds_and_removes(tmp_path):
    plain = write_project(tmp_path / "plain", wall())
    factored = write_project(tmp_path / "factored", wall(options={"factored": True}))
    forward, back = calcdoc("diff", plain, factored, "--json").json, calcdoc("diff", factored, plain, "--json").json
    assert [(each["old"]["text"], each["new"]["text"]) for each in forward["settings"]] == [("false", "true")]
    for section in ("inputs", "verdicts", "results"):
        added = {each["id"] for each in forward[section] if each["status"] == "added"}
        assert added
        assert added == {each["id"] for each in back[section] if each["status"] == "removed"}


def test_a_wall_retyped_in_other_units_has_not_changed(tmp_path):
    retyped = wall(geometry={"height": "500 cm", "stem_top": "300 mm"}, backfill={"surcharge": "0.01 MPa"})
    assert calcdoc("diff", write_project(tmp_path / "a", wall()), write_project(tmp_path / "b", retyped)).status == 0


def test_every_kind_of_step_is_unchanged_by_units():
    retyped = mixed_sheet(b=(0.3, "m"), d=(45 / 2.54, "in"), f=(30000, "kPa"), rho=(0.012, ""), V=(80000, "N"))
    assert compare(mixed_sheet().record(), retyped.record()).count == 0


def test_prose_is_compared_but_not_the_units_that_it_quotes(tmp_path):
    text = "---\ntitle: T\n---\n```calc\nL = {}\nh = L/7 + {}\n```\n\nThe depth is {{{{ h }}}}, {}.\n"
    old = markdown(tmp_path, "old", text.format("2.4 m", "20 mm", "at least"))
    assert calcdoc("diff", old, markdown(tmp_path, "units", text.format("2400 mm", "0.02 m", "at least"))).status == 0
    report = calcdoc("diff", old, markdown(tmp_path, "words", text.format("2.4 m", "20 mm", "at most")), "--json").json
    assert report["differences"] == 1
    assert report["other"][0]["new"]["text"].endswith("at most.")


def test_a_chart_is_compared_but_not_the_units_of_its_axes(tmp_path):
    text = "---\ntitle: T\n---\n```calc\nL = {}\nh = L/7\nplot h against L from 1 m to {}\n```\n"
    old = markdown(tmp_path, "old", text.format("2.4 m", "4 m"))
    assert calcdoc("diff", old, markdown(tmp_path, "units", text.format("2400 mm", "4 m"))).status == 0
    assert calcdoc("diff", old, markdown(tmp_path, "range", text.format("2400 mm", "5 m"))).status == 1


@pytest.mark.parametrize(
    ("old", "new", "differs"),
    [
        ("a + b", "(a+b)", False),
        ("a^2", "a**2.0", False),
        ("a + b", "a*b", True),
        ("a - b", "b - a", True),
        ("min(a, b)", "max(a, b)", True),
        ("a if a <= b else 9", "a if a <= b else 8", True),
    ],
)
def test_formulas_are_compared_as_arithmetic_even_where_the_result_stays(old, new, differs):
    changes = compare(formula_record(old, a=2, b=2), formula_record(new, a=2, b=2))
    assert (ids(changes.formulas), changes.results) == (["s.y"] * differs, ())


def test_a_lookup_in_other_rows_is_a_changed_result_and_not_a_changed_formula():
    changes = compare(mixed_sheet().record(), mixed_sheet(alpha=45).record())
    (found,) = (each for each in changes.results if each.id == "s.c")
    assert (found.old.quantity.value, found.new.quantity.value) == pytest.approx((1.8, 2.35))
    assert changes.formulas == ()


def test_a_result_that_changed_with_no_cause_is_reported():
    record = formula_record("a*b", a=2, b=3)
    edited = replace(record, steps=(replace(record.steps[0], value=6.00001),))
    (change,) = compare(record, edited).results
    assert (str(change.old.shown), str(change.new.shown)) == ("6", "6.00001")


def test_the_same_number_in_a_unit_of_another_size_or_kind_is_a_change():
    for unit in ("mm", "kN"):
        changes = compare(sheet_with(a=(2, "m")).record(), sheet_with(a=(2, unit)).record())
        assert ids(changes.inputs) == ["s.a"]


def test_changed_numbers_never_look_alike_and_keep_their_order():
    dice = random.Random(1)
    for _case in range(3000):
        value = dice.choice([-1, 1]) * round(dice.uniform(1, 10), dice.randint(0, 9)) * 10.0 ** dice.randint(-9, 9)
        other = value * (1 + dice.choice([-1, 1]) * 10 ** dice.uniform(-13.5, 1))
        unit, factor = dice.choice([("m", 1), ("mm", 1000)])
        old = Value("", "", value * factor, unit, dice.randint(1, 8), dice.choice([None, None, 0, 2]))
        first, second = (float(each.printed) for each in side_by_side(old, Value("", "", other, "m")))
        assert first != second
        assert (first < second) == (value < other)


def test_a_failed_check_keeps_the_digits_that_show_why():
    def record(F):
        sheet = sheet_with(F=F)
        sheet.step("S = 1*F")
        sheet.check("S >= 1.5")
        return sheet.record()

    (flip,) = compare(record(1.49996), record(1.5004)).verdicts
    assert (str(flip.old.shown), str(flip.new.shown)) == ("1.49996 < 1.5", "1.5004 ≥ 1.5")


def test_the_cover_counts_but_the_version_and_the_files_hashes_do_not():
    sheet = mixed_sheet()
    record = sheet.record(ProjectInfo(client="North"))
    assert ids(compare(record, sheet.record(ProjectInfo(client="South"))).other) == ["project.client"]
    assert compare(record, replace(record, version="0.0.1")).count == 0


def test_bars_go_to_lines_that_print_a_changed_number():
    bars = compare(mixed_sheet().record(), mixed_sheet(f=32).record()).ids
    assert bars == {"s.f", "s.f_t", "s.R", "s.shear", "s.shear_utilisation"}
    same_result = compare(formula_record("max(a, b)", a=1, b=5), formula_record("max(a, b)", a=2, b=5))
    assert (same_result.ids, same_result.results) == ({"s.a", "s.y"}, ())


def test_both_sides_faults_are_refused_at_once(tmp_path):
    (tmp_path / "other.json").write_text("[1, 2]")
    outcome = calcdoc("diff", tmp_path / "other.json", tmp_path / "absent.pdf")
    assert (outcome.status, outcome.out) == (2, "")
    assert "other.json" in outcome.err
    assert "absent.pdf" in outcome.err


@pytest.mark.parametrize(
    "edit",
    [
        {"unit": "parsec"},
        {"formula": "b*("},
        {"formula": "z"},
        {"printed": "many"},
        {"value": float("inf")},
        {"kind": "solved"},
        {"decisions": [{"condition": "b <", "substitution": "", "holds": True}]},
    ],
)
def test_a_damaged_record_is_refused(tmp_path, edit):
    content = json.loads(to_json(mixed_sheet().record()))
    content["steps"][0] |= edit
    (path := tmp_path / "record.json").write_text(json.dumps(content))
    for command in (("diff", path, path), ("trace", path, "R")):
        outcome = calcdoc(*command)
        assert outcome.status == 2
        assert "record.json" in outcome.err
