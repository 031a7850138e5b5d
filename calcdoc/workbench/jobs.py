"""The work that can take long. A job runs in a worker, and tells the page what it finds as it goes."""

from __future__ import annotations

import base64
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

from calcdoc.engine.decoding import decoded
from calcdoc.engine.errors import Refusal
from calcdoc.engine.ledger import assemble
from calcdoc.engine.text import Amount, Words, _
from calcdoc.project.runner import Runner
from calcdoc.project.running import document_in, located, run_in
from calcdoc.render.formats import rendered
from calcdoc.render.language import Locale
from calcdoc.render.note import Note
from calcdoc.workbench import glance, views
from calcdoc.workbench.views import Data
from calcdoc.workbench.workspace import Drafts, version

# In seconds: between two reports of progress, and before the note is begun, so that typing does not wait on it.
_REPORT_EVERY = 0.1
_PAUSE = 0.25


class Job:
    """`order` names the job and holds what it needs. `tell` sends the page one message."""

    def __init__(self, order: Data, tell: Callable[[Data], None]) -> None:
        self.order, self.tell = order, tell
        self.locale = Locale(order["language"])
        self.file = Path(order.get("file", ""))
        self.folder = Drafts(self.file.parent, order.get("texts", {}))
        self._reported = time.monotonic()

    def do(self) -> None:
        try:
            getattr(self, self.order["job"])()
        except Refusal as refusal:
            self.tell({"faults": views.faults(refusal, self.locale, self.file.parent)})

    def _progress(self, id: str, done: int, total: int) -> None:
        if time.monotonic() - self._reported > _REPORT_EVERY:
            self._reported = time.monotonic()
            self.tell({"progress": {"id": id, "done": done, "total": total}})

    def calculate(self) -> None:
        try:
            with located(self.file):
                ledgers, info = Runner(self.folder, document_in(self.folder, self.file), self._progress).calculate()
            self.tell({"results": glance.results(ledgers, self.locale)})
        finally:
            self.tell({"read": {name: version(self.folder.contents.get(name)) for name in self.folder.asked}})
        for _tick in range(25):
            time.sleep(_PAUSE / 25)
        record = assemble(ledgers, info, self.folder.files)
        self.tell({"names": views.names(record)})
        self.tell({"note": rendered(Note(record, self.folder.contents), "html").decode()})

    def build(self) -> None:
        run, format = run_in(self.folder, self.file, self._progress), self.order["format"]
        content = rendered(Note(run.record, run.files), format)
        self.tell({"name": f"{run.name}.{format}", "content": base64.b64encode(content).decode()})

    def size(self) -> None:
        from calcdoc.project import sizing

        opened = partial(Drafts, texts=self.order["texts"])
        result = sizing.size(self.file, self.file, self.order["only"], opened=opened)
        plain = self.locale.plain
        walls = [
            {
                "id": wall.id,
                "lines": [plain(wall.headline), *(f"  {plain(each)}" for each in wall.remarks)],
                "rows": [
                    [key, *(plain(Amount(f"{each[key]:.2f}", "m")) for each in (wall.grid.given, wall.lengths))]
                    for key in wall.grid.given
                ],
            }
            for wall in result.walls
        ]
        text = decoded(result.content, self.file.name) if result.record else None
        self.tell({"text": text, "walls": walls})

    def examine(self) -> None:
        """Verify one PDF, or compare two."""
        from calcdoc.audit import comparands, diff, diff_report, stored, verification

        notes = [stored.note_from(base64.b64decode(each["content"]), Path(each["name"])) for each in self.order["pdfs"]]
        failing: Words = ""
        if len(notes) == 1:
            report = verification.verify(notes[0])
            *lines, headline = report.lines()
            verdict = "pass" if report.verified else "fail"
            # A note can be verified and its design still fail, which a green line alone would hide.
            if report.verified and notes[0].record.verdict == "fail":
                failing = glance.summary(notes[0].record.checks)
        else:
            for note in notes:
                comparands.require_readable(note.record, str(note.path))
            *lines, headline = diff_report.lines(diff.compare(*(note.record for note in notes)))
            verdict = "none"
        plain = self.locale.plain
        self.tell(
            {
                "verdict": verdict,
                "headline": plain(headline),
                "failing": plain(failing),
                "lines": list(map(plain, lines)),
            }
        )

    def warm(self) -> None:
        """Import and cache what the first edit of a wall would wait for."""
        from calcdoc.calculations import kinds
        from calcdoc.render import html  # noqa: F401

        self.locale.plain(_("Summary"))
        kinds.find(kinds.names()[0])
