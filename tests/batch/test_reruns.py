"""What a batch writes, what a rerun builds, and what it leaves behind."""

import openpyxl
import pytest

from calcdoc.batch import jobs, program
from tests.batch.tables import BAR, TIE, WALL, built
from tests.support.commands import calcdoc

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


def test_a_row_can_name_a_file_of_its_own_within_the_project(job):
    (job.root / "thick.md").write_text(BAR.replace("1000", "5000"))
    job.rows("A,", "B,thick.md", "C,none.md", "D,../bar.md", header="name,tie.file")
    outcome = job.run()
    assert (job.result("A"), job.result("B")) == (50, 10) and job.files() == ["A.json", "B.json"]
    assert "B4 (tie.file)" in outcome.err and "B5 (tie.file)" in outcome.err
    (job.root / "thick.md").write_text(BAR.replace("1000", "500"))
    assert built(job.run()) == ["B", "C", "D"] and job.result("B") == 100


def test_a_value_that_an_alias_shares_changes_in_one_place(job):
    (job.root / "project.yaml").write_text(
        "calculations:\n"
        "  - {id: tie, kind: sheet, file: bar.md, inputs: &both {F: 70 kN}}\n"
        "  - {id: other, kind: sheet, file: bar.md, inputs: *both}\n"
    )
    assert job.run().status == 0
    assert (job.result("A"), job.result("A", "other.sigma")) == (10, 70)


def test_a_lone_sheet_can_be_the_project(job):
    job.rows("A,0.01", header="name,F [MN]")
    job.root /= "bar.md"
    assert job.run().status == 0 and job.result("A", "sheet.sigma") == pytest.approx(10)


def test_the_table_is_never_written_over(job):
    book = openpyxl.Workbook()
    book.active.append(["name", "tie.F"])
    book.active.append(["A", 10])
    job.out, job.table = job.root, job.root / "summary.xlsx"
    book.save(job.table)
    before = job.table.read_bytes()
    assert job.run().status == 2
    assert job.table.read_bytes() == before


def test_a_row_can_move_one_coordinate_of_a_point(job):
    (job.root / "project.yaml").write_text(
        "calculations:\n"
        "  - id: slope\n"
        "    kind: slope\n"
        "    layers:\n"
        "      - {top: [[0, 0], [10, 0], [30, 10], [50, 10]], unit_weight: 19, cohesion: 10, friction_angle: 30}\n"
        "    surface: {circle: {x: 15, y: 25, through: [10, 0]}}\n"
        "    methods: [bishop]\n"
    )
    job.rows("A,,", "B,812.5,8.125", header="name,slope.layers.1.top.3.2 [cm],slope.layers.1.top.4.2")
    assert job.run().status in (0, 1)
    (job.root / "lower.yaml").write_text((job.root / "project.yaml").read_text().replace(", 10]", ", 8.125]"))
    typed = calcdoc("check", job.root / "lower.yaml", "--json").json["results"]["slope.static.FS"]["value"]
    assert job.result("A", "slope.static.FS") < job.result("B", "slope.static.FS") == typed
