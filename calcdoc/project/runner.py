"""Runs a project's calculations: each after those that it takes results from, and every fault reported at once."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

from calcdoc.calculations.kinds import Misfits, Subject
from calcdoc.calculations.measures import Linked
from calcdoc.calculations.model import Inputs
from calcdoc.engine.errors import CalcError, Fault, Refusal, excerpt, suggestion
from calcdoc.engine.expression import Quantity
from calcdoc.engine.ledger import Ledger, assemble
from calcdoc.engine.record import ProjectInfo, Record
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Maths, Words, _
from calcdoc.project import front_matter
from calcdoc.project.attachments import Attachments, normalised
from calcdoc.project.document import Document, Key
from calcdoc.project.entries import Entry, entry
from calcdoc.project.folder import Folder
from calcdoc.project.header import MAX_CALCULATIONS, Header
from calcdoc.project.validation import Pending, validated

MAX_CHAIN = 40

# Is told a calculation's id, how many of its cases are done, and how many there are.
Progress = Callable[[str, int, int], None]


class Runner(Attachments):
    """Runs the calculations, and is the `Project` that each of them sees."""

    def __init__(self, folder: Folder, document: Document, progress: Progress | None) -> None:
        super().__init__(folder)
        self.document, self._progress = document, progress
        self.faults: list[Fault] = []
        self.entries: dict[str, Entry] = {}
        self.done: dict[str, Subject | None] = {}
        self.running: list[str] = []

    @contextmanager
    def collecting(self) -> Iterator[None]:
        try:
            yield
        except Refusal as refusal:
            self.faults += refusal.faults

    def record(self) -> Record:
        ledgers, info = self.calculate()
        return assemble(ledgers, info, self.folder.files)

    def calculate(self) -> tuple[list[Ledger], ProjectInfo]:
        content, info = self.document.content, None
        with self.collecting():
            info = validated(Header, content, self.document, ()).project.info()
        for key, attach in (("logo", self.with_logo), ("templates", self.with_templates)):
            with self.collecting(), self._at(("project", key), ("project", key)):
                info = attach(info) if info else None
        # Under another format, the calculations' keys mean nothing to this version.
        is_ours = not any(fault.key == "format" for fault in self.faults)
        listed = content.get("calculations") if is_ours and isinstance(content, dict) else None
        for number, each in enumerate(listed[:MAX_CALCULATIONS] if isinstance(listed, list) else [], 1):
            with self.collecting():
                self._list(each, ("calculations", str(number)))
        ledgers = [done.ledger for id in self.entries if (done := self._done(id))]
        if self.faults or not info:
            raise Refusal(*self.faults)
        return ledgers, info

    def _list(self, content: Any, key: Key) -> None:
        found = entry(content, self.document, key)
        if found.id in self.entries:
            raise Refusal(self.document.fault((*key, "id"), _("The id '{id}' is used twice.", id=found.id)))
        self.entries[found.id] = found

    def _done(self, id: str) -> Subject | None:
        """A calculation, once it has run; None if it was refused."""
        if id not in self.done:
            done = None
            self.running.append(id)
            with self.collecting():
                done = self._calculate(self.entries[id])
            self.done[self.running.pop()] = done
        return self.done[id]

    def _calculate(self, entry: Entry) -> Subject:
        links: list[Linked | Pending] = []

        def link(key: Key, source: str) -> Linked | Pending:
            links.append(self._link(entry, key, source))
            return links[-1]

        content = entry.linked(link)
        inputs = self._inputs(entry, content)
        if any(isinstance(each, Pending) for each in links):
            raise Refusal
        ledger = self._write(entry, inputs, entry.title or self._own_title(entry) or entry.kind.title)
        return Subject(content, inputs, ledger, partial(self._again, entry))

    def _again(self, entry: Entry, content: dict[str, Any]) -> Ledger:
        return self._write(entry, self._inputs(entry, content), "", is_unprinted=True)

    def _inputs(self, entry: Entry, content: dict[str, Any]) -> Inputs:
        inputs: Inputs = validated(entry.kind.inputs, content, self.document, entry.key, (entry.id,))
        return inputs

    def fault(self, entry: Entry, key: Key, text: Words) -> Fault:
        return self.document.fault((*entry.key, *key), text, (entry.id, *key))

    def _write(self, entry: Entry, inputs: Inputs, title: Words, *, is_unprinted: bool = False) -> Ledger:
        sheet = Sheet(entry.id, title, kind=entry.kind_name)
        sheet.ledger.is_unprinted = is_unprinted
        try:
            entry.kind.write(sheet, inputs, self)
        except CalcError as error:
            raise Refusal(self.fault(entry, _first_input(sheet.ledger, error.sources), error.text)) from None
        except Misfits as error:
            raise Refusal(*(self.fault(entry, key, text) for key, text in error.misfits)) from None
        unused = sheet.ledger.unused_inputs()
        # A default that played no part would only mislead a reader.
        sheet.ledger.drop([each for each in unused if each.default])
        # A part that does not apply has given its reason, which covers its inputs.
        omitted = tuple(f"{prefix}." for prefix in sheet.ledger.omitted)
        for idle in unused:
            if idle.key and not idle.default and not idle.id.startswith(omitted):
                sheet.warn(_("{symbol} ({key}) has no effect on the results.", symbol=Maths(idle.symbol), key=idle.key))
        return sheet.ledger

    @contextmanager
    def _at(self, key: Key, shown: Key) -> Iterator[None]:
        """Report an error as a fault of a key."""
        try:
            yield
        except CalcError as error:
            raise Refusal(self.document.fault(key, error.text, shown)) from None

    def _own_title(self, entry: Entry) -> str:
        """A sheet's title is in its front matter."""
        if entry.kind_name != "sheet":
            return ""
        with self._at((*entry.key, "file"), (entry.id, "file")):
            name = normalised(entry.inputs["file"])
            document = front_matter.as_project(self.text(name), name)
        return validated(Header, document.content, document, ()).project.title

    def _link(self, entry: Entry, key: Key, source: str) -> Linked | Pending:
        with self.collecting(), self._at((*entry.key, *key), (entry.id, *key)):
            return Linked(source, *self.result(source))
        return Pending()

    def subject(self, id: str) -> Subject:
        """A refusal with no faults means that the other calculation was refused, and has reported why."""
        if id not in self.entries:
            hint = suggestion(id, self.entries)
            raise CalcError(_("There is no calculation '{id}'.{hint}", id=excerpt(id), hint=hint))
        if id in self.running:
            circle = " → ".join([*self.running[self.running.index(id) :], id])
            raise CalcError(_("These calculations take results from each other: {circle}.", circle=circle))
        if id not in self.done and len(self.running) >= MAX_CHAIN:
            raise CalcError(
                _("More than {limit} calculations wait on later ones. List each after its sources.", limit=MAX_CHAIN)
            )
        if not (done := self._done(id)):
            raise Refusal
        return done

    def result(self, name: str) -> Quantity:
        ledger = self.subject(name.partition(".")[0]).ledger
        if ledger.studies:
            raise CalcError(_("A study's cell is not worked in the note, so it cannot be an input. Work that case."))
        if not (value := ledger.values.get(name)):
            raise CalcError(
                _("There is no result '{name}'.{hint}", name=excerpt(name), hint=suggestion(name, ledger.values))
            )
        return Quantity(value.value, value.unit)

    def progress(self, done: int, total: int) -> None:
        if self._progress:
            self._progress(self.running[-1], done, total)


def _first_input(ledger: Ledger, sources: tuple[str, ...]) -> Key:
    """The key of the given input that is nearest behind a failed step."""
    keys = {each.id: each.key for each in ledger.inputs if each.key and not each.default}
    queue = list(sources)
    for source in queue:
        if source in keys:
            return tuple(keys[source].split("."))
        queue += [each.id for each in ledger.sources.get(source, ()) if each.id not in queue]
    return ()
