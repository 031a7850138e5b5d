"""What verify, diff and trace make of a study's cells, and of a value that a search found."""

from dataclasses import replace

import pytest

from calcdoc.audit.arithmetic import record_faults
from calcdoc.audit.diff import compare
from calcdoc.audit.reproduction import differences
from calcdoc.project.running import run
from calcdoc.render.language import Locale
from calcdoc.render.note import Note
from calcdoc.render.pdf import pdf
from tests.study.studies import beam, studied, study, tables, thrust
from tests.support.commands import calcdoc
from tests.support.projects import record_of, write_project

VARY = {"L": [2, 4, 6], "case": {"light": {"w": 5}, "heavy": {"w": 10}}}
REPORT = ["M", "bending"]
CELL = "s.M@L=6@case=heavy"


def with_moment(record, value):
    (found,) = record.studies
    last = replace(found.cases[-1], values=(value, 0.0))
    return replace(record, studies=(replace(found, cases=(*found.cases[:-1], last)),))


@pytest.mark.parametrize("lang", ["en", "tr"])
def test_a_note_with_a_study_and_a_search_verifies(tmp_path, pango, lang):
    of = beam(tmp_path)
    table = study(of, VARY, REPORT, tables=[{}, {"columns": "case"}])
    path = write_project(tmp_path, of, table, thrust({"method": "culmann"}))
    assert any(step["kind"] == "searched" for step in calcdoc("check", path, "--json").json["steps"])
    calcdoc("build", path, "-o", tmp_path / "out", "--format", "pdf", "--lang", lang)
    report = calcdoc("verify", *(tmp_path / "out").glob("*.pdf"), "--json").json
    assert [report[part]["status"] for part in ("arithmetic", "reproduction", "pages")] == ["pass"] * 3


def test_a_forged_cell_fails_its_table_and_its_reproduction(tmp_path):
    record = studied(tmp_path, beam(tmp_path), VARY, REPORT)
    assert list(record_faults(record)) == []
    assert "is printed as 45.00" in str(next(record_faults(with_moment(record, 29.0))))
    assert "L=6@case=heavy" in str(next(differences(with_moment(record, 45.001), record)))


def test_a_page_that_misprints_a_cell_fails(tmp_path, pango, monkeypatch):
    of = beam(tmp_path)
    project, number = run(write_project(tmp_path, of, study(of, VARY, REPORT))), Locale.number
    with monkeypatch.context() as patch:
        patch.setattr(Locale, "number", lambda self, printed: number(self, printed.replace("45.00", "25.00")))
        (tmp_path / "a.pdf").write_bytes(pdf(Note(project.record, project.files)))
    assert calcdoc("verify", tmp_path / "a.pdf", "--json").json["pages"]["status"] == "fail"


def test_diff_lists_the_cells_and_cases_that_changed(tmp_path):
    old = studied(tmp_path, beam(tmp_path), VARY, "M", charts=[])
    new = studied(tmp_path, beam(tmp_path), VARY | {"case": {"light": {"w": 7}, "heavy": {"w": 10}}}, "M", charts=[])
    changes = compare(old, new)
    assert [(each.id, each.old.quantity.value, each.new.quantity.value) for each in changes.results] == [
        ("s.M@L=4@case=light", 10, 14),
        ("s.M@L=6@case=light", 22.5, 31.5),
    ]
    said = {each.id: str(each.new.shown) for each in changes.other}
    assert (said["s@case=light"], said["s@L=6@case=light"]) == ("w = 7 kN/m", "Not satisfied: Bending")
    assert [each.id in changes.ids for each in tables(new)] == [True, False]
    assert compare(old, old).count == 0


def test_diff_finds_no_cell_changed_by_reordering(tmp_path):
    of = beam(tmp_path)
    old, new = (record_of(tmp_path, of, study(of, {"L": each}, "M")) for each in ([3, 4], ["400 cm", 3]))
    assert compare(old, new).results == ()


def test_trace_names_a_cells_case(tmp_path):
    of = beam(tmp_path)
    path = write_project(tmp_path, of, study(of, VARY, REPORT))
    said = calcdoc("trace", path, CELL).out
    for expected in ("= 45 kN*m", "a cell of the study 's'", "w = 10 kN/m", "Not satisfied: Bending", "trace beam.M"):
        assert expected in said
    assert calcdoc("trace", path, CELL, "--json").json["study"] == {"id": "s", "of": "beam", "case": "L=6@case=heavy"}


def test_trace_says_that_a_search_is_held_fixed(tmp_path):
    path = write_project(tmp_path, thrust({"method": "culmann"}))
    assert "Found by a search, and held fixed" in calcdoc("trace", path, "culmann.P_total").out
    assert calcdoc("trace", path, "culmann.P_total", "--json").json["held_fixed"]
