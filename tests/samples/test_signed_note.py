"""A note and an archive in the first stored formats still open and verify."""

from pathlib import Path

from tests.audit.forging import report
from tests.support.commands import calcdoc

FOLDER = Path(__file__).parent / "format-1"
NOTE = FOLDER / "archive" / "2026%2F14" / "A.pdf"


def test_the_note_verifies():
    found = report(NOTE, "--trust", FOLDER / "signer.pem", "--require", "checked")
    assert [found[part]["status"] for part in ("arithmetic", "pages", "signatures")] == ["pass"] * 3
    assert found["reproduction"]["status"] == "pass"
    signers = found["signatures"]["signers"]
    assert [(each["role"], each["timestamped"]) for each in signers] == [("prepared", False), ("checked", True)]


def test_its_project_still_runs_to_the_same_thrust(tmp_path):
    assert calcdoc("extract", NOTE, tmp_path).status == 0
    assert round(calcdoc("check", tmp_path, "--json").json["results"]["sheet.P_a"]["value"], 9) == 17.28


def test_the_archive_lists_and_verifies():
    listed = calcdoc("archive", "list", FOLDER / "archive", "--json").json["notes"]
    assert [(each["project"], each["revision"]) for each in listed] == [("2026/14", "A")]
    assert calcdoc("archive", "verify", FOLDER / "archive", "--trust", FOLDER / "signer.pem").status == 0
