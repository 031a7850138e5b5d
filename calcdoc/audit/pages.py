"""Whether a PDF's pages and attachments are those of its record."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Iterator
from itertools import zip_longest
from typing import Any

from pydantic import TypeAdapter

from calcdoc.audit import page_text
from calcdoc.audit.findings import Finding, judged
from calcdoc.audit.page_numbers import Comparison
from calcdoc.audit.stored import StoredNote, altered_files, reading
from calcdoc.engine.errors import CalcError, Fault, Refusal, excerpt
from calcdoc.engine.text import Text, _, joined
from calcdoc.render.pdf.digests import SEAL_KEY, Digests, annotations_of, is_signature
from calcdoc.render.pdf.seal import FORMAT, ROLES, Seal, SignatureBox

# In points: how far a signature that was placed by hand may stand out of its box.
_LEEWAY = 3.0


def seal_of(note: StoredNote) -> Seal | None:
    """None if the seal is missing or is not one. Refuses a seal of a later format."""
    root: Any = note.reader.root_object
    with reading(note.path):
        text = root[SEAL_KEY].get_data() if SEAL_KEY in root else b""
    try:
        stored = json.loads(text)
        if stored["format"] != FORMAT:
            message = _(
                "The note's seal has format {found}; this version reads format {known}.",
                found=excerpt(str(stored["format"])),
                known=FORMAT,
            )
            raise Refusal(Fault(message, str(note.path)))
        return TypeAdapter(Seal).validate_python(stored)
    except (ValueError, TypeError, KeyError, RecursionError):
        return None


def pages(note: StoredNote) -> Finding:
    failed = _("The pages or the attachments are not those of the record.")
    if not (seal := seal_of(note)):
        return Finding("fail", failed, (_("The seal that calcdoc puts in every note is missing."),))
    with reading(note.path):
        sealed = [*_attachments(note, seal), *_digests(note, seal), *_signatures(note, seal)]
        text = page_text.read(note.reader)
    comparison = Comparison(note.record, seal, text)
    try:
        comparison.run()
    except (CalcError, ArithmeticError, LookupError, ValueError, RecursionError):
        sealed.append(_("The record cannot be compared with the pages."))
    sealed += [_("Page {page} draws text in a way that calcdoc does not.", page=page) for page in text.foreign]
    return judged([*comparison.faults, *sealed], _passed(comparison), failed)


def _passed(comparison: Comparison) -> Text:
    passed = _(
        "The pages show the record's numbers and verdicts (pages: {pages}, entries compared: {count}).",
        pages=len(comparison.seal.pages),
        count=comparison.compared,
    )
    if comparison.seal.detail == "summary":
        passed = joined(passed, " ", _("The note is a summary, so no step was looked for on its pages."))
    if comparison.is_stock:
        return passed
    own = _("The note uses its firm's templates (entries not found on the pages: {count}).", count=comparison.absent)
    return joined(passed, " ", own)


def _attachments(note: StoredNote, seal: Seal) -> Iterator[Text]:
    if hashlib.sha256(note.record_json).hexdigest() != seal.record:
        yield _("The attached record is not the one that these pages were made from.")
    yield from altered_files(note)
    yield from (_("The attachment {name} does not belong to the note.", name=excerpt(name)) for name in note.strays)
    if note.tail:
        yield _("Something was added after the end of the PDF.")


def _digests(note: StoredNote, seal: Seal) -> Iterator[Text]:
    digests = Digests(note.reader)
    found = digests.pages()
    if len(found) != len(seal.pages):
        yield _("The PDF has {found} pages; the note was made with {made}.", found=len(found), made=len(seal.pages))
    changed = [str(page) for page, (now, then) in enumerate(zip_longest(found, seal.pages), 1) if now != then]
    if changed:
        yield _("These pages have changed since the note was made: {pages}.", pages=excerpt(", ".join(changed), 200))
    if digests.document() != seal.document:
        yield _("The PDF's links, layers, scripts or colours have changed since the note was made.")


def _signatures(note: StoredNote, seal: Seal) -> Iterator[Text]:
    """A signature can look like anything, so outside its box it could hide a number or pass for another role."""
    for number, page in enumerate(note.reader.pages):
        for widget in filter(is_signature, annotations_of(page)):
            x_1, y_1, x_2, y_2 = map(float, widget["/Rect"])
            if x_1 == x_2 or y_1 == y_2:
                continue
            role = str(widget.get("/T"))
            boxes = [box for name, box in seal.boxes.items() if name == role or role not in ROLES]
            if not any(box.page == number and _holds(box, x_1, y_1) and _holds(box, x_2, y_2) for box in boxes):
                yield _("A signature lies over page {page}, outside its box.", page=number + 1)
            elif "/AP" in widget and "/V" not in widget:
                yield _("A signature box on page {page} is filled in, but holds no signature.", page=number + 1)


def _holds(box: SignatureBox, x: float, y: float) -> bool:
    left, bottom, right, top = box.rectangle
    return left - _LEEWAY <= x <= right + _LEEWAY and bottom - _LEEWAY <= y <= top + _LEEWAY
