"""Runs a project: each calculation after those that it takes results from, and every fault reported at once."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from calcdoc.calculations.measures import Linked
from calcdoc.engine.errors import CalcError, Fault, Refusal, excerpt, suggestion
from calcdoc.engine.ledger import Ledger, assemble
from calcdoc.engine.record import Record
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Maths, _
from calcdoc.project import document as yaml
from calcdoc.project.document import Document, Key
from calcdoc.project.entries import Entry, entry
from calcdoc.project.folder import Folder
from calcdoc.project.header import MAX_CALCULATIONS, Header
from calcdoc.project.validation import Pending, validated

PROJECT_FILE = "project.yaml"


@dataclass(frozen=True, slots=True)
class Run:
    """A project's record, with the files that it came from. `name` is the name of its output."""

    name: str
    record: Record
    files: Mapping[str, bytes]
    folder: Path

    @property
    def paths(self) -> list[Path]:
        return [(self.folder / name).resolve() for name in self.files]


def run(path: Path) -> Run:
    """Run a project file, or a folder with `project.yaml`. Raises `Refusal` if the input cannot be used."""
    file = path / PROJECT_FILE if path.is_dir() else path
    folder = Folder(file.parent)
    try:
        record = _Runner(folder, yaml.read(folder.text(file.name), file.name)).record()
    except Refusal as refusal:
        faults = (Fault(each.text, str(file.parent / each.file), each.line, each.key) for each in refusal.faults)
        raise Refusal(*sorted(faults, key=lambda fault: (fault.file, fault.line or 0))) from None
    name = folder.root.name if file.name == PROJECT_FILE else ""
    return Run(name or file.stem, record, folder.contents, folder.root)


class _Runner:
    def __init__(self, folder: Folder, document: Document) -> None:
        self.folder, self.document = folder, document
        self.faults: list[Fault] = []
        self.entries: dict[str, Entry] = {}
        self.ledgers: dict[str, Ledger | None] = {}
        self.running: list[str] = []

    @contextmanager
    def collecting(self) -> Iterator[None]:
        try:
            yield
        except Refusal as refusal:
            self.faults += refusal.faults

    def record(self) -> Record:
        content, header = self.document.content, None
        with self.collecting():
            header = validated(Header, content, self.document, ())
        # Under another format, the calculations' keys mean nothing to this version.
        is_ours = not any(fault.key == "format" for fault in self.faults)
        listed = content.get("calculations") if is_ours and isinstance(content, dict) else None
        for number, each in enumerate(listed[:MAX_CALCULATIONS] if isinstance(listed, list) else [], 1):
            with self.collecting():
                self._list(each, ("calculations", str(number)))
        ledgers = [ledger for id in self.entries if (ledger := self._ledger(id))]
        if self.faults or not header:
            raise Refusal(*self.faults)
        return assemble(ledgers, header.project.info(), self.folder.files)

    def _list(self, content: Any, key: Key) -> None:
        found = entry(content, self.document, key)
        if found.id in self.entries:
            raise Refusal(self.document.fault((*key, "id"), _("The id '{id}' is used twice.", id=found.id)))
        self.entries[found.id] = found

    def _ledger(self, id: str) -> Ledger | None:
        """A calculation's entries; None if it was refused."""
        if id not in self.ledgers:
            ledger = None
            self.running.append(id)
            with self.collecting():
                ledger = self._calculate(self.entries[id])
            self.ledgers[self.running.pop()] = ledger
        return self.ledgers[id]

    def _calculate(self, entry: Entry) -> Ledger:
        for _key, source in entry.links():
            # Run here, and not while the inputs are being walked, to keep a long chain of links shallow.
            if (other := source.partition(".")[0]) in self.entries and other not in self.running:
                self._ledger(other)
        content = entry.linked(lambda key, source: self._link(entry, key, source))
        inputs = validated(entry.kind.inputs, content, self.document, entry.key, (entry.id,))
        sheet = Sheet(entry.id, entry.title or entry.kind.title, kind=entry.kind_name)
        try:
            entry.kind.write(sheet, inputs)
        except CalcError as error:
            key = _first_input(sheet.ledger, error.sources)
            raise Refusal(self.document.fault((*entry.key, *key), error.text, (entry.id, *key))) from None
        sheet.ledger.drop_unused_defaults()
        for idle in sheet.ledger.unused_inputs():
            if idle.key:
                sheet.warn(_("{symbol} ({key}) has no effect on the results.", symbol=Maths(idle.symbol), key=idle.key))
        return sheet.ledger

    def _link(self, entry: Entry, key: Key, source: str) -> Linked | Pending:
        other = source.partition(".")[0]
        if other not in self.entries:
            text = _("There is no calculation '{id}'.{hint}", id=excerpt(other), hint=suggestion(other, self.entries))
        elif other in self.running:
            circle = " → ".join([*self.running[self.running.index(other) :], other])
            text = _("These calculations take results from each other: {circle}.", circle=circle)
        elif not (ledger := self._ledger(other)):
            return Pending()
        elif value := ledger.values.get(source):
            return Linked(source, value.value, value.unit)
        else:
            text = _("There is no result '{name}'.{hint}", name=excerpt(source), hint=suggestion(source, ledger.values))
        self.faults.append(self.document.fault((*entry.key, *key), text, (entry.id, *key)))
        return Pending()


def _first_input(ledger: Ledger, sources: tuple[str, ...]) -> Key:
    """The key of the given input that is nearest behind a failed step."""
    keys = {each.id: each.key for each in ledger.inputs if each.key and not each.default}
    queue = list(sources)
    for source in queue:
        if source in keys:
            return tuple(keys[source].split("."))
        queue += [each for each in ledger.sources.get(source, ()) if each not in queue]
    return ()
