"""What a batch writes, what a rerun builds, and what it leaves behind."""

import openpyxl
import pytest

from calcdoc.batch import jobs, program
from calcdoc.engine.errors import Fault, Refusal
from calcdoc.render import pdf
from tests.batch.tables import BAR, TIE, WALL, built

pytestmark = pytest.mark.usefixtures("no_pango")


def test_each_row_gets_its_note_and_a_failed_check_is_status_1(job):
    assert job.run().status == 0
    assert (job.result("A"), job.result("B")) == (10, 20)
    job.rows("A,10", "B,150")
    assert job.run().status == 1
    lines = list(openpyxl.load_workbook(job.out / "summary.xlsx")["Summary"].values)[3:]
    assert [(line[1], line[3], line[4]) for line in lines] == [
        ("A", pytest.approx(0.1), "✓ Satisfied"),
        ("B", pytest.approx(1.5), "✗ Not satisfied"),
    ]


def test_a_fault_that_only_the_calculation_finds_is_traced_to_the_table(job):
    (job.root / "project.yaml").write_text(WALL)
    job.rows("A,,0.2", "B,,0.9", "C,0.4,", header="name,wall.geometry.height,wall.geometry.stem_top")
    outcome = job.run()
    assert outcome.status == 2 and job.files() == ["A.json"]
    assert "ties.csv:3: " in outcome.err and "ties.csv:4: " in outcome.err and "project.yaml" not in outcome.err
    assert job.result("A", "wall.geometry.stem_top") == 0.2
    job.rows("A,5,0.2", header="name,wall.geometry.height,wall.geometry.stem_bottom")
    assert "ties.csv:2: C2 (wall.geometry.stem_bottom): wall.geometry.stem_top: Found" in job.run().err


def test_a_rerun_builds_only_what_changed(job, monkeypatch):
    assert built(job.run()) == ["A", "B"]
    assert built(job.run()) == built(job.run("--lang", "en")) == []
    job.rows("C,30", "B,25", "A,10")
    assert built(job.run()) == ["B", "C"]
    job.rows("A,10")
    (job.root / "bar.md").write_text(BAR.replace("1000", "2000"))
    assert built(job.run()) == ["A"] and job.result("A") == 5
    (job.root / "project.yaml").write_text(TIE.replace("Ties", "Rods"))
    assert built(job.run()) == ["A"]
    assert built(job.run("--detail", "full")) == built(job.run("--lang", "tr")) == built(job.run()) == ["A"]
    newer = program.versions() | {"calcdoc": "99"}
    monkeypatch.setattr(program, "versions", lambda: newer)
    assert built(job.run()) == ["A"]


def test_a_damaged_or_missing_file_is_built_again(job):
    job.rows("A,10", "B,20", "C,30", "D,40")
    job.run()
    whole = {path: path.read_bytes() for path in job.out.glob("*.*") if path.is_file()}
    (job.out / "A.json").unlink()
    (job.out / "B.json").write_bytes(whole[job.out / "B.json"].replace(b"20", b"21"))
    stamp = job.out / ".calcdoc" / "C.json"
    stamp.write_text(stamp.read_text().replace('"passed": true', '"passed": false'))
    assert built(job.run()) == ["A", "B", "C"]
    assert {path: path.read_bytes() for path in whole} == whole


def test_another_format_leaves_the_current_files_alone(job):
    job.run()
    before = (job.out / "A.json").stat().st_ino
    assert built(job.run("--format", "xlsx")) == ["A", "B"]
    assert built(job.run("--format", "json,xlsx")) == []
    assert (job.out / "A.json").stat().st_ino == before
    job.rows("A,15")
    job.run()
    assert job.files("A.*") == ["A.json"]


def test_the_note_of_a_row_that_is_gone_or_bad_is_moved_aside(job):
    job.rows("A,10", "B,20", "C,30")
    job.run()
    (job.out / "mine.pdf").write_bytes(b"%PDF-")
    job.rows("A,10", "B,heavy")
    outcome = job.run()
    assert outcome.status == 2 and "ties.csv:3: B3 (tie.F [kN])" in outcome.err
    assert job.files() == ["A.json"] and job.files("superseded/*") == ["B.json", "C.json"]
    assert "mine.pdf is not a current note" in outcome.err and job.files("*.pdf") == ["mine.pdf"]
    job.rows("A,10", "B,25", "C,30")
    job.run()
    assert job.files() == ["A.json", "B.json", "C.json"] and not job.files("superseded")


def test_a_refused_table_leaves_everything_as_it_was(job):
    job.run()
    job.rows("A,10", header="name,tie.G")
    assert job.run().status == 2
    assert job.files("*.*") == [".calcdoc", "A.json", "B.json", "summary.xlsx"]


def test_an_interrupted_run_keeps_what_it_finished_and_nothing_stale(job, monkeypatch):
    job.run()
    job.rows("A,11", "B,21")
    build = jobs.build

    def interrupted(each):
        if each.stem == "B":
            raise KeyboardInterrupt
        return build(each)

    with monkeypatch.context() as patch:
        patch.setattr(jobs, "build", interrupted)
        assert job.run().status == 130
    assert job.files("*.*") == [".calcdoc", "A.json"] and job.result("A") == 11
    assert built(job.run()) == ["B"] and job.result("B") == 21


def test_a_fault_of_ours_in_one_row_spares_the_others(job, monkeypatch):
    findings = jobs.findings
    monkeypatch.setattr(jobs, "findings", lambda record: findings(record if record.verdict == "pass" else None))
    job.rows("A,150", "B,20")
    outcome = job.run()
    assert outcome.status == 70 and "A2:B2: This is a fault in calcdoc" in outcome.err
    assert job.files() == ["B.json"]


def test_the_table_is_never_written_over(job):
    book = openpyxl.Workbook()
    book.active.append(["name", "tie.F"])
    book.active.append(["A", 10])
    job.out, job.table = job.root, job.root / "summary.xlsx"
    book.save(job.table)
    before = job.table.read_bytes()
    assert job.run().status == 2
    assert job.table.read_bytes() == before


def test_without_pango_a_batch_of_pdfs_is_refused_before_anything_is_moved(job, monkeypatch):
    def missing():
        raise Refusal(Fault("A PDF needs Pango."))

    job.run()
    job.rows("A,15", "B,25")
    monkeypatch.setattr(pdf, "_weasyprint", missing)
    outcome = job.run("--format", "pdf")
    assert outcome.status == 2 and outcome.err.count("needs Pango") == 1 and job.files() == ["A.json", "B.json"]
