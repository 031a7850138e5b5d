"""Digests of all that decides how a PDF's pages look. Saving the file again, or signing it, does not change them."""

from __future__ import annotations

import hashlib
from collections.abc import Collection
from typing import Any

from pypdf import PdfReader
from pypdf.errors import LimitReachedError
from pypdf.generic import ArrayObject, DictionaryObject, IndirectObject, StreamObject

SEAL_KEY = "/CalcdocSeal"
_MAX_UNPACKED_BYTES = 200_000_000
# What signing changes, what is checked by other means, and the bookmarks.
_NOT_OF_THE_PAGES = (
    *("/AcroForm", "/DSS", "/Extensions", "/Metadata", "/Perms", "/Version"),
    *("/AF", "/Names", "/Pages", SEAL_KEY),
    "/Outlines",
)
_PACKING = ("/Length", "/Filter", "/DecodeParms")


def is_signature(annotation: Any) -> bool:
    return bool(annotation.get("/Subtype") == "/Widget" and annotation.get("/FT") == "/Sig")


def annotations_of(page: Any) -> list[Any]:
    return [each.get_object() for each in page["/Annots"]] if "/Annots" in page else []


class Digests:
    """SHA-256 over objects by their content, whatever their numbers and their order in the file."""

    def __init__(self, reader: PdfReader) -> None:
        self._reader = reader
        self._unpacked = 0
        # A link to a page stands for that page's number.
        self._known = {
            page.indirect_reference.idnum: b"page %d" % number
            for number, page in enumerate(reader.pages)
            if page.indirect_reference
        }

    def pages(self) -> tuple[str, ...]:
        """For each page: its size, contents, fonts, images, and annotations other than signatures."""
        return tuple(
            _hash(
                self._entries(page, ("/Parent", "/Annots")),
                *(self._of(each) for each in annotations_of(page) if not is_signature(each)),
            ).hex()
            for page in self._reader.pages
        )

    def document(self) -> str:
        """What applies to every page: destinations, colours, and any layers, scripts or forms that draw."""
        root: Any = self._reader.root_object
        form = root["/AcroForm"] if "/AcroForm" in root else {}  # noqa: SIM401 (`get` leaves a reference unresolved)
        return _hash(
            self._entries(root, _NOT_OF_THE_PAGES),
            self._entries(root["/Names"], ("/EmbeddedFiles",)),
            b"XFA" * ("/XFA" in form),
        ).hex()

    def _entries(self, dictionary: Any, skipped: Collection[str] = ()) -> bytes:
        kept = sorted(key for key in dictionary if key not in skipped)
        return _hash(b"dictionary", *(_hash(key.encode(), self._of(dictionary.raw_get(key))) for key in kept))

    def _of(self, item: Any) -> bytes:
        if isinstance(item, IndirectObject):
            if item.idnum not in self._known:
                self._known[item.idnum] = b"loop"
                self._known[item.idnum] = self._of(item.get_object())
            return self._known[item.idnum]
        if isinstance(item, StreamObject):
            return self._stream(item)
        if isinstance(item, DictionaryObject):
            return self._entries(item)
        if isinstance(item, ArrayObject):
            return _hash(b"array", *map(self._of, item))
        if isinstance(item, int | float):
            return b"number %.6g" % (item + 0.0)
        if hasattr(item, "original_bytes"):
            return b"string " + bytes(item.original_bytes)
        return b"name " + str(item if isinstance(item, str) else getattr(item, "value", None)).encode()

    def _stream(self, stream: StreamObject) -> bytes:
        # A photograph is slow to unpack, and is taken as it is stored.
        if stream.get("/Subtype") == "/Image":
            return _hash(self._entries(stream, ("/Length",)), StreamObject.get_data(stream))
        content = stream.get_data()
        self._unpacked += len(content)
        if self._unpacked > _MAX_UNPACKED_BYTES:
            raise LimitReachedError("The pages are too large.")
        return _hash(self._entries(stream, _PACKING), content)


def _hash(*parts: bytes) -> bytes:
    return hashlib.sha256(b"".join(b"%d:%b" % (len(part), part) for part in parts)).digest()
