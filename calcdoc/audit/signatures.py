"""Who signed a note, in what role and when; and whether each signature is intact, trusted and the last word."""

from __future__ import annotations

import datetime
import io
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from pypdf import PdfReader
from pypdf.generic import IndirectObject, StreamObject

from calcdoc.audit.findings import Finding
from calcdoc.audit.stored import StoredNote, reading
from calcdoc.engine.errors import excerpt
from calcdoc.engine.text import Text, Words, _, joined
from calcdoc.project.output import is_signed
from calcdoc.render.pdf.digests import annotations_of, is_signature
from calcdoc.render.pdf.seal import ROLES

ROLE_NAMES = dict(zip(ROLES, (_("Prepared"), _("Checked"), _("Approved")), strict=True))


@dataclass(frozen=True, slots=True)
class Signature:
    """`role` is empty in a field that is not one of ours. `time` is the timestamp's, or else the signer's claim."""

    field: str
    role: str
    signer: str
    subject: str
    issuer: str
    certificate_sha256: str
    time: datetime.datetime | None
    timestamped: bool
    timestamp_trusted: bool
    intact: bool
    trusted: bool
    changed_afterwards: bool

    @property
    def words(self) -> Text:
        states = [
            _("intact") if self.intact else _("BROKEN"),
            _("trusted") if self.trusted else _("not trusted"),
            *[_("the PDF was CHANGED afterwards")] * self.changed_afterwards,
        ]
        who = joined(ROLE_NAMES.get(self.role, excerpt(self.field)), ": ", excerpt(self.signer, 200))
        return joined(who, self._when, *states, separator="; ")

    @property
    def _when(self) -> Words:
        if not self.time:
            return _("no time given")
        time = utc(self.time)
        if self.timestamp_trusted:
            return _("{time}, by a trusted timestamp", time=time)
        if self.timestamped:
            return _("{time}, by a timestamp that is not trusted", time=time)
        return _("{time}, by the signer's own clock", time=time)


def utc(time: datetime.datetime) -> str:
    return time.astimezone(datetime.UTC).strftime("%Y-%m-%d %H:%M UTC")


def signatures(
    note: StoredNote, trust: Sequence[Any] = (), required: Collection[str] = ()
) -> tuple[Finding, tuple[Signature, ...]]:
    """`trust` are certificates; with any, every signature must lead to one. `required` roles must have signed."""
    found: list[Signature] = []
    faults: list[Text] = []
    with reading(note.path):
        filled = sum("/V" in each for page in note.reader.pages for each in annotations_of(page) if is_signature(each))
    if filled or is_signed(note.content):
        # Loading pyHanko takes as long as all the rest, and an unsigned note does not need it.
        from calcdoc.audit import validating

        with reading(note.path):
            _unpack_object_streams(note.reader)
        found, faults = validating.validated(io.BytesIO(note.content), trust, filled)
        found = [replace(each, changed_afterwards=True) for each in found] if note.tail else found
    faults += _faults(found, bool(trust), required)
    return _finding(found, faults), tuple(found)


def _unpack_object_streams(reader: PdfReader) -> None:
    """pyHanko unpacks these with no limit, so they go through pypdf's first."""
    for generation, offsets in reader.xref.items():
        free = reader.xref_free_entry.get(generation, {})
        for number in offsets:
            found = None if free.get(number) else reader.get_object(IndirectObject(number, generation, reader))
            if isinstance(found, StreamObject) and "/First" in found:
                found.get_data()


def _faults(found: Sequence[Signature], needs_trust: bool, required: Collection[str]) -> Iterator[Text]:
    if not all(each.intact for each in found):
        yield _("A signature is broken: it does not match what it signed.")
    if any(each.changed_afterwards for each in found):
        yield _("Something other than signing was done to the PDF after a signature.")
    if needs_trust and not found:
        yield _("Trust was asked for, but the note is not signed.")
    elif needs_trust and not all(each.trusted for each in found):
        yield _("A signer's certificate does not lead to a trusted one, has expired, or is not for signing.")
    for role in required:
        if role not in [each.role for each in found]:
            yield _("There is no signature in the role '{role}'.", role=role)


def _finding(found: Sequence[Signature], faults: Sequence[Text]) -> Finding:
    if faults:
        return Finding("fail", _("The signatures do not hold."), tuple(faults))
    if not found:
        return Finding("unsigned", _("The note is not signed, so nothing shows who made it."))
    if all(each.trusted for each in found):
        return Finding("pass", _("Every signature is intact and trusted."))
    return Finding("untrusted", _("Every signature is intact. Who signed is not proved until you give --trust."))
