"""Decides which rows need building, hands them to workers, and shelves each note as it arrives."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator
from concurrent.futures import FIRST_COMPLETED, Future, wait
from contextlib import suppress
from dataclasses import dataclass, field

from calcdoc.batch import program, rows
from calcdoc.batch.base import Base
from calcdoc.batch.jobs import Broken, Built, Findings, Job, Outcome, Refused
from calcdoc.batch.names import SUMMARY
from calcdoc.batch.rows import Row
from calcdoc.batch.shelf import Shelf, Stamp, Written, digest, written
from calcdoc.batch.table import Table
from calcdoc.batch.workers import Workers
from calcdoc.engine.errors import Refusal
from calcdoc.engine.record import Language, SourceFile
from calcdoc.engine.text import _
from calcdoc.render.note import Detail

_TRIES = 3
_LARGEST_FILE = 100_000_000


@dataclass(frozen=True, slots=True)
class Options:
    formats: tuple[str, ...]
    language: Language | None = None
    detail: Detail = "standard"


@dataclass(slots=True)
class Entry:
    """A row and what has come of it. With neither `findings` nor faults in its row, it is still to be built.

    `kept` are its files that are current, and `files` those that it reads beyond the project's own.
    """

    row: Row
    key: str = ""
    formats: tuple[str, ...] = ()
    kept: dict[str, Written] = field(default_factory=dict)
    files: list[str] = field(default_factory=list)
    findings: Findings | None = None
    is_new: bool = False
    broken: Broken | None = None
    tries: int = 0


class Batch:
    def __init__(self, base: Base, table: Table, options: Options, shelf: Shelf) -> None:
        self.base, self.table, self.options, self.shelf = base, table, options, shelf
        self._shared = list(base.folder.contents)
        self._digests: dict[str, str] = {}
        self.entries = [self._planned(row) for row in rows.read(table, base)]

    @property
    def waiting(self) -> list[Entry]:
        return [each for each in self.entries if not each.findings and not each.row.faults]

    def _planned(self, row: Row) -> Entry:
        if row.faults:
            return Entry(row)
        info = self.base.record.project
        # A file that is added to the firm's templates changes the notes, though none of them has read it.
        templates = [name for name in self._shared if info.templates and name.startswith(info.templates + "/")]
        changes = rows.changes(row, self.table, self.base)
        parts = (self.base.record.files[0], changes, templates, self._language(row), self.options.detail)
        entry = Entry(row, digest(repr((parts, program.versions())).encode()), self.options.formats)
        stamp = self.shelf.stamps.get(row.stem)
        if stamp and stamp.key == entry.key and all(map(self._is_unchanged, stamp.sources)):
            entry.kept = self.shelf.intact(row.stem)
            missing = [
                name
                for name in (*stamp.outputs, *(f"{row.stem}.{each}" for each in entry.formats))
                if name not in entry.kept
            ]
            entry.formats = tuple(
                dict.fromkeys(name.rpartition(".")[2] for name in missing if not name.endswith(".csv"))
            )
            entry.findings = None if missing else stamp.findings
        return entry

    def _language(self, row: Row) -> str | None:
        """Naming the language that the note would have anyway is no change."""
        is_own = any(self.table.columns[column].place.key == "project.language" for column in row.typed)
        return self.options.language or (None if is_own else self.base.record.project.language)

    def _is_unchanged(self, source: SourceFile) -> bool:
        if source.name not in self._digests:
            self._digests[source.name] = ""
            with suppress(Refusal):
                self._digests[source.name] = digest(self.base.folder.read(source.name, _LARGEST_FILE))
        return self._digests[source.name] == source.sha256

    def withdraw_stale(self) -> None:
        """Before anything is built, so that an interruption leaves no earlier note among the current ones."""
        current = {each.row.stem for each in self.entries if each.kept}
        stale = [stem for stem in self.shelf.stamps if stem not in current and stem != SUMMARY]
        if stale or any(each.kept == {} for each in self.waiting):
            self.shelf.withdraw(SUMMARY)
        for stem in stale:
            self.shelf.withdraw(stem)

    def build(self, workers: Workers) -> Iterator[Entry]:
        """Each entry as it is settled. Only a few jobs exist at a time, however long the table."""
        queue = deque(self.waiting)
        running: dict[Future[Outcome], Entry] = {}
        while queue or running:
            room = workers.room()
            # One that has lost its worker runs alone, so that it cannot take the others down again.
            while (
                queue
                and len(running) < room
                and not (running and any(each.tries for each in (queue[0], *running.values())))
            ):
                entry = queue.popleft()
                running[workers.submit(self._job(entry))] = entry
            # The timeout lets Ctrl-C through on Windows, and lets new workers on a cluster be seen.
            for future in wait(running, timeout=1, return_when=FIRST_COMPLETED).done:
                entry = running.pop(future)
                if self._settled(entry, self._outcome(future, entry, workers)):
                    yield entry
                else:
                    queue.appendleft(entry)

    def _job(self, entry: Entry) -> Job:
        files = {name: self.base.folder.contents[name] for name in (*self._shared, *entry.files)}
        return Job(
            stem=entry.row.stem,
            files=files,
            templates=self.base.record.project.templates,
            changes=rows.changes(entry.row, self.table, self.base),
            formats=entry.formats,
            language=self.options.language,
            detail=self.options.detail,
            versions=program.versions(),
        )

    def _outcome(self, future: Future[Outcome], entry: Entry, workers: Workers) -> Outcome | None:
        try:
            return future.result()
        except workers.lost:
            entry.tries += 1
            return (
                Broken(_("The process that builds this note keeps dying. It may be short of memory."))
                if entry.tries >= _TRIES
                else None
            )

    def _settled(self, entry: Entry, outcome: Outcome | None) -> bool:
        if outcome is None or (isinstance(outcome, Refused) and self._fetched(entry, outcome)):
            return False
        row = entry.row
        if isinstance(outcome, Built):
            self._shelve(entry, outcome)
        elif isinstance(outcome, Refused):
            row.faults += [rows.located(fault, row, self.table, self.base) for fault in outcome.faults]
        else:
            entry.broken = outcome
            row.faults.append(self.table.fault(row.number, None, outcome.text))
        return True

    def _fetched(self, entry: Entry, refused: Refused) -> bool:
        """A row can name files that the project does not. Whether any was found, and the row is worth another try."""
        before = len(entry.files)
        for name in refused.lacking:
            with suppress(Refusal):
                self.base.folder.read(name, _LARGEST_FILE)
                self.shelf.spare.add((self.base.folder.root / name).resolve())
                entry.files.append(name)
        return len(entry.files) > before

    def _shelve(self, entry: Entry, built: Built) -> None:
        files = {name: content for name, content in built.outputs.items() if name not in entry.kept}
        stamp = Stamp(entry.key, built.sources[1:], entry.kept | written(files), built.findings)
        try:
            self.shelf.put(entry.row.stem, files, stamp)
        except Refusal as refusal:
            entry.row.faults += [self.table.fault(entry.row.number, None, fault.words) for fault in refusal.faults]
        else:
            entry.findings, entry.is_new = built.findings, True
