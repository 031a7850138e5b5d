"""A study in the CSV file, the note, the workbook and the terminal."""

import csv
import io
import sys

import pytest
import typer

from calcdoc.cli import progress
from calcdoc.cli.notes import check
from calcdoc.engine.sheet import Sheet
from calcdoc.render.html import html
from calcdoc.render.note import Note
from tests.checker.spreadsheets import opened, recalculated
from tests.study.studies import beam, studied, study
from tests.support.commands import calcdoc
from tests.support.projects import write_project

FORMULA = '=HYPERLINK("<b>x</b>")'
VARY = {"L": [2, "3.3333 m", 6], "case": {FORMULA: {"w": "7 kN/m"}}}
REPORT = ["M", "bending"]


@pytest.mark.parametrize("lang", ["en", "tr"])
def test_build_writes_every_case_as_csv(tmp_path, lang):
    of = beam(tmp_path)
    path = write_project(tmp_path, of, study(of, VARY, REPORT))
    assert calcdoc("build", path, "-o", tmp_path / "out", "--format", "json", "--lang", lang).status == 0
    (file,) = (tmp_path / "out").glob("*.s.csv")
    head, refused, passed, failed = csv.reader(io.StringIO(file.read_text("utf-8-sig")))
    assert head == ["L [m]", "case", "M [kN*m]", "bending", "failed_checks", "warnings", "reasons"]
    assert refused[:4] == ["2.0", "'" + FORMULA, "–", "–"] and "beam.r" in refused[6]
    assert float(passed[2]) == pytest.approx(7 * 3.3333**2 / 8, rel=1e-15) and passed[3:] == ["pass", "", "", ""]
    assert failed[2:5] == ["31.5", "fail", "Bending"]


def test_the_note_says_where_the_case_is_worked_and_keeps_text_as_text(tmp_path):
    page = html(Note(studied(tmp_path, beam(tmp_path), VARY, REPORT), language="tr"))
    assert "Bölüm 1 içinde" in page and 'href="#calculation-beam"' in page
    assert "31,50" in page and "<b>x</b>" not in page and "&lt;b&gt;x" in page


def test_the_workbook_holds_the_cells_as_fixed_numbers(tmp_path):
    page = opened(studied(tmp_path, beam(tmp_path), VARY, REPORT))["Study 2"]
    assert page["A2"].value.startswith("Fixed")
    assert [cell.value for cell in page[6]][:5] == [6, FORMULA, 31.5, "Not satisfied", "Bending"]
    assert not any(cell.data_type == "f" for row in page.iter_rows() for cell in row)


def searched():
    sheet = Sheet("s")
    sheet.input("H", 4, "m")
    sheet.searched("x", 1.25, "m", "Found")
    sheet.step("y = x*H", "m^2")
    sheet.step("z = 2*H", "m")
    return sheet.record()


def test_the_workbook_fixes_a_search_and_what_follows_from_it():
    rows = {row[-1].value: row for row in opened(searched())["Steps"].iter_rows()}
    assert [bool(rows[f"s.{name}"][4].font.i) for name in "xyz"] == [True, True, False]
    assert "search" in rows["s.x"][8].value and "search" in rows["s.y"][8].value


def test_the_workbook_is_void_once_a_search_is_stale(tmp_path):
    found = recalculated(tmp_path, {"same": (searched(), {}), "moved": (searched(), {"s.H": 5})})
    assert (found["same"].problems, found["moved"].problems) == (set(), {"s.x"})


@pytest.mark.parametrize("is_terminal", [True, False])
def test_progress_shows_only_on_a_terminal_and_never_in_the_json(tmp_path, monkeypatch, capsys, is_terminal):
    class Screen(io.StringIO):
        def isatty(self):
            return is_terminal

    of, screen = beam(tmp_path), Screen()
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(progress, "PATIENCE", 0)
    monkeypatch.setattr(sys, "stderr", screen)
    with pytest.raises(typer.Exit):
        check(write_project(tmp_path, of, study(of, VARY, REPORT)), as_json=True)
    assert ("3/3" in screen.getvalue()) == is_terminal
    assert capsys.readouterr().out.startswith('{\n "format": 1')


@pytest.mark.parametrize("lang", ["en", "tr"])
def test_the_starter_runs_with_no_warning(tmp_path, lang):
    assert calcdoc("new", "study", tmp_path, "--lang", lang).status == 0
    record = calcdoc("check", tmp_path, "--json").json
    assert len(record["studies"][0]["cases"]) == 14 and record["warnings"] == []
