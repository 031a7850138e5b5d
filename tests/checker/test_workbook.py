"""The workbook as it is written, with no spreadsheet program."""

import io
import zipfile
from itertools import accumulate

import pytest

from calcdoc.engine.record import ProjectInfo
from calcdoc.engine.sheet import Sheet
from calcdoc.render.note import Note
from calcdoc.render.workbook import workbook
from tests.checker.cases import huge_sheet, mixed_sheet
from tests.checker.spreadsheets import opened, reading, value_cells
from tests.support.commands import calcdoc_process
from tests.support.formulas import sheet_with
from tests.support.places import EXAMPLES, PROJECTS
from tests.support.projects import example, record_of, values, wall


def formulas(book):
    return [cell.value for page in book for row in page.iter_rows() for cell in row if cell.data_type == "f"]


@pytest.mark.parametrize("name", EXAMPLES)
def test_cached_values_are_the_records(name):
    record = example(name).record
    found = reading(opened(record, cached=True))
    assert found.values == pytest.approx(values(record), rel=1e-15, abs=0)
    assert {id: row[3].startswith("✓") for id, row in found.checks.items()} == {
        each.id: each.passed for each in record.checks
    }


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("-x^2", "-(X^2)"),
        ("-x^2*y", "(-(X^2))*Y"),
        ("(-x)^2", "(-X)^2"),
        ("x^y^2", "X^(Y^2)"),
        ("x/(y*x) - (x - y)", "X/(Y*X)-(X-Y)"),
        ("atan2(y, x)", "DEGREES(ATAN2(X,Y))"),
        ("sin(30 deg)*2 mm", "SIN(RADIANS(30))*(2/1000)*1000"),
        ("x if 1 < x <= y else 0", "IF(AND(1<X,X<=Y),X,0)"),
    ],
)
def test_formulas_follow_excels_rules(formula, expected):
    sheet = sheet_with(x=2, y=3)
    sheet.step(f"z = {formula}")
    cells = value_cells(opened(sheet.record()))
    written = cells["s.z"].value
    for name in "xy":
        written = written.replace(f"Inputs!{cells[f's.{name}'].coordinate}", name.upper())
    assert written == "=" + expected


def test_huge_formulas_stay_within_excels_limits():
    for formula in formulas(opened(huge_sheet().record())):
        assert len(formula) <= 8192
        assert max(accumulate((char == "(") - (char == ")") for char in formula)) <= 64
        assert formula.count(",") < 255


def test_only_inputs_that_act_look_editable(tmp_path):
    cells = value_cells(opened(record_of(tmp_path, wall(backfill={"surcharge": 0}))))
    fills = {name: cells[f"wall.{name}"].fill.fgColor.rgb for name in ("geometry.heel", "backfill.surcharge")}
    mixed = value_cells(opened(mixed_sheet().record()))
    assert fills["geometry.heel"] == mixed["s.b"].fill.fgColor.rgb != fills["backfill.surcharge"]
    assert (mixed["s.x"].data_type, mixed["s.x"].fill.fgColor.rgb) == ("n", fills["backfill.surcharge"])


@pytest.mark.parametrize("text", ["=1+1", "{=1+1}", "+A1", "@A1", "https://example.org", "<r><t>x</t></r>", 'a"&F'])
def test_users_text_stays_text(text):
    def record(words):
        sheet = Sheet("s", words)
        sheet.heading(words)
        sheet.input("a", 1, "", words, group=words)
        sheet.step("b = 2*a", None, words)
        sheet.check("a < b", words)
        sheet.warn(words)
        return sheet.record(ProjectInfo(title=words))

    book = opened(record(text))
    cells = [cell for page in book for row in page.iter_rows() for cell in row]
    assert formulas(book) == formulas(opened(record("plain")))
    assert sum(str(cell.value).strip() == text for cell in cells) == 9
    assert not any(cell.hyperlink for cell in cells)
    assert text.replace("&", "&&") in book.worksheets[0].oddHeader.left.text


def test_it_says_that_its_steps_are_fixed_in_both_languages():
    for language, words in (("en", "Which steps and checks exist was fixed"), ("tr", "Hangi adımların")):
        content = workbook(Note(mixed_sheet().record(), language=language))
        assert words in zipfile.ZipFile(io.BytesIO(content)).read("xl/sharedStrings.xml").decode()


def test_the_bytes_are_repeatable(tmp_path, built):
    arguments = ("build", PROJECTS / "textbook-wall", "--format", "xlsx", "-o", tmp_path)
    assert calcdoc_process(*arguments, env={"PYTHONHASHSEED": "7", "TZ": "Asia/Tokyo"}).status == 1
    assert (tmp_path / "textbook-wall.xlsx").read_bytes() == built("textbook-wall", "xlsx").read_bytes()
