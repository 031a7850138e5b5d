"""A wall's note from its first build to its second revision."""

import shutil

from tests.audit.forging import report
from tests.audit.signers import sign
from tests.support.commands import calcdoc, process
from tests.support.places import need_tool
from tests.support.projects import wall, write_project


def issue(folder, project, keys, *options):
    assert calcdoc("build", project, "-o", folder, "--format", "pdf", *options).status == 0
    note = folder / "wall.pdf"
    for role, key in keys.items():
        outcome = sign(note, role, key, folder / f"{role}.pdf")
        assert outcome.status == 0, outcome.err
        note = folder / f"{role}.pdf"
    return note


def test_the_whole_life_of_a_note(tmp_path, trial_keys, pango):
    archive, source = tmp_path / "archive", tmp_path / "wall"
    first = issue(tmp_path / "a", write_project(source, wall(), number="W-1", revision="A"), trial_keys)
    assert calcdoc("archive", "add", archive, first).status == 0

    # Years later, only the archive is left.
    shutil.rmtree(source)
    held = archive / "W-1" / "A.pdf"
    assert calcdoc("extract", held, source).status == 0
    assert calcdoc("diff", held, source).status == 0
    project = source / "project.yaml"
    project.write_text(project.read_text().replace("revision: A", "revision: B").replace("heel: 2.5", "heel: 2.8"))
    second = issue(tmp_path / "b", project, {"prepared": trial_keys["prepared"]}, "--against", held)
    assert calcdoc("archive", "add", archive, second).status == 0

    difference = calcdoc("diff", held, archive / "W-1" / "B.pdf")
    assert difference.status == 1
    assert "2.5" in difference.out and "2.8" in difference.out
    trust = [each for key in trial_keys.values() for each in ("--trust", key.with_suffix(".pem"))]
    assert calcdoc("archive", "verify", archive, *trust).status == 0
    assert report(second, *trust)["verified"]
    found = report(held, *trust, "--require", "approved")
    assert {found[part]["status"] for part in ("arithmetic", "reproduction", "pages", "signatures")} == {"pass"}
    assert [(each["role"], each["signer"]) for each in found["signatures"]["signers"]] == [
        ("prepared", "Hazırlayan İĞŞ ığş"),
        ("checked", "Trial checker"),
        ("approved", "Trial approver"),
    ]

    poppler = process(need_tool("pdfsig"), "-nocert", held).out
    assert poppler.count("Signature is Valid") == poppler.count("ETSI.CAdES.detached") == 3
    assert poppler.count("- Total document signed") == 1
