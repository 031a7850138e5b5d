"""Opens a note's PDF, which may come from a stranger, and reads its record and input files within size limits."""

from __future__ import annotations

import hashlib
import io
import logging
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pypdf
from pypdf.errors import LimitReachedError

from calcdoc.engine.errors import Fault, Refusal, excerpt
from calcdoc.engine.record import Record
from calcdoc.engine.serial import from_json
from calcdoc.engine.text import Text, _
from calcdoc.render.pdf.attachments import RECORD, attached_as

MAX_PDF_BYTES = 200_000_000
MAX_STREAM_BYTES = 40_000_000
MAX_ATTACHED_BYTES = 150_000_000
MAX_ATTACHMENTS = 2000
_END = b"%%EOF"

# What it would log about a damaged file, we report ourselves.
logging.getLogger("pypdf").addHandler(logging.NullHandler())


@dataclass(frozen=True, slots=True)
class StoredNote:
    """A PDF of ours, opened but not yet verified.

    `files` are the record's input files that are attached, by name. `strays` are the names of any other
    attachments, and `tail` is whatever follows the end of the PDF.
    """

    path: Path
    content: bytes
    reader: pypdf.PdfReader
    record: Record
    record_json: bytes
    files: Mapping[str, bytes]
    strays: tuple[str, ...]
    tail: bytes


@contextmanager
def reading(path: Path) -> Iterator[None]:
    """Bound what pypdf unpacks, and turn whatever a damaged file makes it raise into a refusal."""
    try:
        with pypdf.apply_configuration(
            maximum_declared_stream_length=MAX_STREAM_BYTES,
            zlib_maximum_output_length=MAX_STREAM_BYTES,
            zlib_maximum_recovery_input_length=1000,
            lzw_maximum_output_length=MAX_STREAM_BYTES // 100,
            stream_filters_maximum_length=2,
        ):
            yield
    except Refusal:
        raise
    except LimitReachedError:
        text = _("An attachment or another part is too large: the limit is {limit} bytes.", limit=MAX_STREAM_BYTES)
        raise Refusal(Fault(text, str(path))) from None
    except Exception:
        raise _damaged(path) from None


def _damaged(path: Path) -> Refusal:
    return Refusal(Fault(_("This PDF is damaged or cut short, and cannot be read."), str(path)))


def read_file(path: Path, limit: int) -> bytes:
    """The bytes of an ordinary file that the user named."""
    try:
        if not path.is_file():
            raise Refusal(Fault(_("There is no such file."), str(path)))
        if path.stat().st_size > limit:
            raise Refusal(Fault(_("The file is too large: the limit is {limit} bytes.", limit=limit), str(path)))
        return path.read_bytes()
    except OSError as error:
        text = _("The file cannot be read: {reason}.", reason=error.strerror or str(error))
        raise Refusal(Fault(text, str(path))) from None


def open_note(path: Path) -> StoredNote:
    """Raises `Refusal` for a file that is unreadable, too large or not a note of ours."""
    return note_from(read_file(path, MAX_PDF_BYTES), path)


def note_from(content: bytes, path: Path) -> StoredNote:
    """A note that is already in memory. `path` names it in messages."""
    if not content.startswith(b"%PDF-"):
        raise Refusal(Fault(_("This is not a PDF."), str(path)))
    body, end, tail = content.rpartition(_END)
    # A file that was cut inside its last signature would otherwise open as the note before that signature.
    if not end or b" obj" in tail:
        raise _damaged(path)
    with reading(path):
        reader = pypdf.PdfReader(io.BytesIO(body + end), strict=True)
        if reader.is_encrypted:
            raise Refusal(Fault(_("This PDF is encrypted, so it is not a calcdoc note."), str(path)))
        attached, repeated = _attachments(reader, path)
    if RECORD not in attached:
        raise Refusal(Fault(_("This PDF is not a calcdoc note: no record is attached to it."), str(path)))
    record_json = attached.pop(RECORD)
    record = from_json(record_json, str(path))
    files = {each.name: attached.pop(name) for each in record.files if (name := attached_as(each.name)) in attached}
    return StoredNote(path, content, reader, record, record_json, files, (*attached, *repeated), tail.strip())


def altered_files(note: StoredNote) -> Iterator[Text]:
    """A fault for each input file that is not attached as the record's hash describes it."""
    for file in note.record.files:
        if file.name not in note.files or hashlib.sha256(note.files[file.name]).hexdigest() != file.sha256:
            name = excerpt(file.name, 200)
            yield _("The attached {name} is missing, or is not the file that the record names.", name=name)


def _attachments(reader: pypdf.PdfReader, path: Path) -> tuple[dict[str, bytes], list[str]]:
    """The attachments by name, and the names that occur again. The last of a name is the one that counts."""
    attached: dict[str, bytes] = {}
    repeated, size = [], 0
    root: Any = reader.root_object
    tree = root["/Names"].get("/EmbeddedFiles") if "/Names" in root else None
    for count, specification in enumerate(_leaves(tree.get_object()) if tree else (), 1):
        name = str(specification["/UF" if "/UF" in specification else "/F"])
        streams = {stream.get_object().get_data() for stream in specification["/EF"].values()}
        # Viewers choose differently between two versions of one attachment.
        repeated += [name] * (name in attached or len(streams) > 1)
        attached[name] = min(streams)
        size += sum(map(len, streams))
        if size > MAX_ATTACHED_BYTES or count > MAX_ATTACHMENTS:
            text = _(
                "The attachments are too large: the limit is {count} files and {limit} bytes in all.",
                count=MAX_ATTACHMENTS,
                limit=MAX_ATTACHED_BYTES,
            )
            raise Refusal(Fault(text, str(path)))
    return attached, repeated


def _leaves(tree: Any) -> Iterator[Any]:
    """The values of a PDF name tree."""
    nodes = [tree]
    for node in nodes:
        if "/Names" in node:
            yield from (each.get_object() for each in node["/Names"][1::2])
        if "/Kids" in node:
            nodes += [each.get_object() for each in node["/Kids"]]
        if len(nodes) > MAX_ATTACHMENTS:
            raise ValueError("The name tree has a loop.")
