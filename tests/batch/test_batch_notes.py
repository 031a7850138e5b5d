"""The PDFs of a batch: each note verifies with its row's inputs, and the summary tells of them all."""

import pytest
from pypdf import PdfReader

from tests.batch.tables import WALL, built
from tests.support.commands import calcdoc
from tests.support.places import PROJECTS

pytestmark = pytest.mark.usefixtures("pango")


def text(path):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(path).pages).split())


def test_a_note_holds_its_rows_project_and_verifies(job):
    (job.root / "project.yaml").write_text(WALL)
    job.rows("<b>K1;4,5", "K2;tall", header="name;wall.geometry.height [m]")
    assert job.run("--format", "pdf", "--detail", "summary", "--lang", "tr").status == 2
    note = job.out / "_b_K1.pdf"
    assert calcdoc("verify", note).status == 0
    (attached,) = PdfReader(note).attachments["project.yaml"]
    assert attached.decode() == WALL.replace("5 m,", '"4,5 m",').replace("Road", "Road – <b>K1")
    summary = text(job.out / "summary.pdf")
    assert "Belirleyici: <b>K1" in summary and "Raporu olmayan satırlar" in summary and "'tall'" in summary


def test_a_signed_note_is_current_until_its_row_changes_and_is_never_replaced(job):
    job.rows("A,10")
    job.run("--format", "pdf")
    note, key, secret = job.out / "A.pdf", job.root / "key.p12", {"CALCDOC_PASSPHRASE": "a long passphrase"}
    assert calcdoc("trial-key", key, env=secret).status == 0
    assert calcdoc("sign", note, "--role", "prepared", "--key", key, env=secret).status == 0
    signed = (job.out / "A-prepared.pdf").read_bytes()
    note.write_bytes(signed)
    summary = (job.out / "summary.pdf").stat().st_ino
    assert job.run("--format", "pdf").err == "" and (job.out / "summary.pdf").stat().st_ino == summary
    job.rows("A,20")
    outcome = job.run("--format", "pdf")
    assert outcome.status == 2 and note.read_bytes() == signed
    assert "never overwritten" in outcome.err and outcome.err.count("is not a current note") == 2


def test_the_example_table_passes(tmp_path):
    wall = PROJECTS / "car-park-wall"
    outcome = calcdoc("batch", wall, wall / "sections.csv", "-o", tmp_path, "--format", "json", "--jobs", "1")
    assert outcome.status == 0 and built(outcome) == ["K1", "K2", "K3", "K4", "K5"]
    assert "Tüm tahkikler sağlanıyor" in text(tmp_path / "summary.pdf")
