"""Runs a note's attached inputs again, and compares the outcome with its record."""

from __future__ import annotations

import dataclasses
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from calcdoc.audit import restoring
from calcdoc.audit.agreement import is_number, same
from calcdoc.audit.findings import Finding
from calcdoc.audit.stored import StoredNote
from calcdoc.calculations import kinds
from calcdoc.engine.errors import Fault, Refusal, excerpt
from calcdoc.engine.record import Record
from calcdoc.engine.text import Text, Words, _, joined
from calcdoc.project import output
from calcdoc.project.entries import unknown_kind
from calcdoc.project.running import run
from calcdoc.version import __version__

# These follow from the values or vary with their last bits, and the arithmetic is checked on them.
_NOT_COMPARED = ("version", "substitution", "residual")
# The numbers come first among the differences.
_FIRST = ("inputs", "settings", "checks", "steps")
# In a drawing's own units. A point that should lie on an axis misses it by a different residue on each machine.
_COORDINATE_NOISE = 1e-9


def reproduction(note: StoredNote) -> Finding:
    record = note.record
    if not record.files:
        return Finding("not-run", restoring.NO_INPUTS)
    try:
        files = restoring.input_files(note)
    except Refusal as refusal:
        return Finding("fail", _("The inputs cannot be run."), tuple(fault.text for fault in refusal.faults))
    again = _run(files)
    if isinstance(again, Record):
        return _outcome(record, tuple(differences(record, again)), _("The inputs do not give this record."))
    missing = sorted({each.kind for each in record.calculations} - set(kinds.names()))
    if missing and any(getattr(fault.text, "message", "") == unknown_kind("").message for fault in again):
        names = excerpt(", ".join(missing), 200)
        text = _("The note could not be reproduced: no installed package has the kind {kinds}.", kinds=names)
        return Finding("not-run", text)
    return _outcome(record, tuple(fault.words for fault in again), _("The inputs cannot be run."))


def _run(files: dict[str, bytes]) -> Record | list[Fault]:
    with tempfile.TemporaryDirectory(prefix="calcdoc-") as scratch:
        try:
            return run(output.write(Path(scratch), files)[0]).record
        except Refusal as refusal:
            return [
                dataclasses.replace(fault, file=fault.file.removeprefix(scratch).lstrip("/\\"))
                for fault in refusal.faults
            ]


def _outcome(record: Record, found: tuple[Words, ...], failed: Text) -> Finding:
    if not found:
        return Finding("pass", _("The attached inputs give this record again."))
    if record.version == __version__:
        return Finding("fail", failed, found)
    text = _(
        "The note was made by calcdoc {then}, and {now} does not give the same record. "
        "The differences between the versions follow. To settle them, verify with {then}.",
        then=excerpt(record.version),
        now=__version__,
    )
    return Finding("differs", text, found)


def differences(stored: Record, again: Record) -> Iterator[Text]:
    """Field by field, so that whatever a record comes to hold is compared."""
    names = dict.fromkeys([*_FIRST, *(field.name for field in dataclasses.fields(Record))])
    for name in names:
        if name not in _NOT_COMPARED:
            yield from _differences(getattr(stored, name), getattr(again, name), name)


def _differences(then: Any, now: Any, place: str) -> Iterator[Text]:
    if then == now:
        return
    if _has_ids(then) and _has_ids(now):
        yield from _by_id({each.id: each for each in then}, {each.id: each for each in now}, place)
    elif isinstance(then, tuple) and isinstance(now, tuple) and len(then) == len(now):
        for number, pair in enumerate(zip(then, now, strict=True), 1):
            yield from _differences(*pair, f"{place}.{number}")
    elif dataclasses.is_dataclass(then) and type(then) is type(now) and not _is_reworded(then, now):
        names = sorted((field.name for field in dataclasses.fields(then)), key=lambda name: name != "value")
        for name in names:
            if name not in _NOT_COMPARED:
                yield from _differences(getattr(then, name), getattr(now, name), f"{place}.{name}")
    elif not _is_close(then, now, place):
        yield _located(place, _("recorded as '{then}', now '{now}'", then=_shown(then), now=_shown(now)))


def _has_ids(listed: Any) -> bool:
    """Whether each entry has an id of its own. The blocks of a body only refer to entries by theirs."""
    return isinstance(listed, tuple) and len({each.id for each in listed if hasattr(each, "id")}) == len(listed)


def _is_reworded(then: Any, now: Any) -> bool:
    return isinstance(then, Text) and then.message != now.message


def _by_id(then: dict[str, Any], now: dict[str, Any], place: str) -> Iterator[Text]:
    """One difference for each entry is enough."""
    for id in then | now:
        if id not in now:
            yield _located(f"{place}: {id}", _("recorded, but no longer given"))
        elif id not in then:
            yield _located(f"{place}: {id}", _("given now, but not recorded"))
        elif first := next(_differences(then[id], now[id], f"{place}: {id}"), None):
            yield first
    if then.keys() == now.keys() and list(then) != list(now):
        yield _located(place, _("recorded in another order"))


def _is_close(then: Any, now: Any, place: str) -> bool:
    if isinstance(then, str) and isinstance(now, str) and place.endswith((".printed", ".balance")):
        return is_number(then) and is_number(now) and same(float(then), float(now))
    if type(then) in (int, float) and type(now) in (int, float):
        return same(then, now) or (place.startswith("figures") and abs(then - now) <= _COORDINATE_NOISE)
    return False


def _shown(item: Any) -> Words:
    return _("{count} entries", count=len(item)) if isinstance(item, tuple) else excerpt(str(item), 120)


def _located(place: str, text: Text) -> Text:
    return joined(excerpt(place, 200), ": ", text)
