"""`calcdoc build --watch`."""

import json

from calcdoc.project import watching
from tests.batch.tables import BAR, TIE
from tests.support.commands import calcdoc


def test_it_follows_every_file_through_refusals_and_renames(job, monkeypatch):
    root, note = job.root, job.out / f"{job.root.name}.json"
    (root / "house").mkdir()

    def save_by_rename():
        (root / "bar.tmp").write_text(BAR.replace("50", "60"))
        (root / "bar.tmp").replace(root / "bar.md")

    def name_another_sheet():
        (root / "project.yaml").write_text(TIE.replace("bar.md", "new.md").replace("Ties", "Ties, templates: house"))

    edits = [
        save_by_rename,
        lambda: (root / "project.yaml").write_text("calculations: ["),
        lambda: (root / "project.yaml").unlink(),
        name_another_sheet,
        lambda: (root / "new.md").write_text(BAR.replace("50", "70")),
        lambda: (root / "house" / "custom.css").write_text("p { color: navy }"),
    ]
    seen, wait, polls = [], watching.Watched.wait, iter(range(100))

    def edit_and_wait(watched):
        record = json.loads(note.read_text("utf-8"))
        seen.append((record["results"]["tie.sigma"]["value"], len(record["files"])))
        if not edits:
            raise KeyboardInterrupt
        edits.pop(0)()
        wait(watched)

    monkeypatch.setattr(watching.Watched, "wait", edit_and_wait)
    # An edit that goes unnoticed uses up the polls, and fails the test instead of hanging it.
    monkeypatch.setattr(watching, "sleep", lambda _seconds: next(polls))
    outcome = calcdoc("build", root, "-o", job.out, "--format", "json", "--watch")
    assert outcome.status == 0 and outcome.err.count("out of date") == 3
    assert seen == [(50, 2), (60, 2), (60, 2), (60, 2), (60, 2), (70, 2), (70, 3)]


def test_it_waits_while_only_other_files_change(job, monkeypatch):
    polls = []

    def sleep(_seconds):
        polls.append(job.table.write_text(str(len(polls))))
        if len(polls) == 5:
            raise KeyboardInterrupt

    monkeypatch.setattr(watching, "sleep", sleep)
    outcome = calcdoc("build", job.root, "-o", job.root, "--format", "json", "--watch")
    assert outcome.out.count("Wrote") == 1 and len(polls) == 5
