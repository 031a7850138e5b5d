"""Finds what is missing, changed or out of place in an archive. It writes nothing, so it works on a read-only copy."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from calcdoc.audit.archive import MANIFEST, Archive, DamagedManifest, Held, name_for, sha256_of
from calcdoc.audit.signatures import signatures
from calcdoc.audit.stored import open_note
from calcdoc.engine.errors import Refusal, excerpt
from calcdoc.engine.text import Words, _, joined


class State(NamedTuple):
    """Of one file."""

    name: str
    ok: bool
    text: Words


def states(archive: Archive, trust: Sequence[Any] = ()) -> Iterator[State]:
    # In this order, a note that another process is adding is in one of the two lists.
    present, pending = archive.notes(), archive.pending()
    try:
        held = archive.held()
    except DamagedManifest as damage:
        (fault,) = damage.faults
        yield State(f"{MANIFEST}:{fault.line}" if fault.line else MANIFEST, False, fault.text)
        return
    for each in held:
        wrong = _fault(archive, each, trust)
        yield State(each.name, not wrong, wrong or _("intact"))
    for name in sorted(set(present) - {each.name for each in held}):
        if Held(name, sha256_of(archive.folder / name) or "") in pending:
            yield State(name, True, _("Its addition was interrupted. The next 'archive add' completes it."))
        else:
            yield State(excerpt(name, 300), False, _("The file is not in the manifest."))


def _fault(archive: Archive, held: Held, trust: Sequence[Any]) -> Words:
    """The signatures and the place are checked too, since whoever changes a file can change the manifest."""
    path = archive.folder / held.name
    if not (found := sha256_of(path)):
        return _("The file is missing.")
    if found != held.sha256:
        return _("The file has changed.")
    try:
        note = open_note(path)
        finding, _signers = signatures(note, trust)
    except Refusal as refusal:
        return refusal.faults[0].text
    if name_for(note.record.project) != held.name:
        return _("The file is a note of another project or revision.")
    return joined(finding.summary, *finding.details, separator=" ") if finding.status in ("fail", "unsigned") else ""
