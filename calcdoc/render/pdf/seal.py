"""The seal: how a note was presented, where its signatures go, and digests of its record and its pages.

It shows up any change made without calcdoc's help. Anyone can compute it again, so only a signature makes it proof.
"""

from __future__ import annotations

import dataclasses
import hashlib
import io
import json
from dataclasses import dataclass
from typing import Any

import pydyf
from pypdf import PdfReader

from calcdoc.engine.record import Language
from calcdoc.render.note import Detail
from calcdoc.render.pdf.digests import SEAL_KEY, Digests

FORMAT = 1
ROLES = ("prepared", "checked", "approved")
_POINTS_IN_A_PIXEL = 72 / 96
_BLANK = "0" * 64


@dataclass(frozen=True, slots=True)
class SignatureBox:
    """`page` counts from 0. `rectangle` is left, bottom, right and top, in points."""

    page: int
    rectangle: tuple[float, float, float, float]


@dataclass(frozen=True, slots=True)
class Seal:
    format: int
    language: Language
    detail: Detail
    boxes: dict[str, SignatureBox]
    record: str
    document: str
    pages: tuple[str, ...]

    def __bytes__(self) -> bytes:
        return json.dumps(dataclasses.asdict(self), separators=(",", ":")).encode()


def blank(pages: list[Any], language: Language, detail: Detail, record_json: bytes) -> Seal:
    """The seal of WeasyPrint's laid-out pages, with room for the digests of the finished file."""
    boxes: dict[str, SignatureBox] = {}
    for number, page in enumerate(pages):
        for role in ROLES:
            if area := page.anchors.get(f"signature-{role}"):
                corners = (area[0], page.height - area[3], area[2], page.height - area[1])
                left, bottom, right, top = (round(each * _POINTS_IN_A_PIXEL, 2) for each in corners)
                boxes.setdefault(role, SignatureBox(number, (left, bottom, right, top)))
    record = hashlib.sha256(record_json).hexdigest()
    return Seal(FORMAT, language, detail, boxes, record, _BLANK, (_BLANK,) * len(pages))


def add(pdf: Any, seal: Seal) -> None:
    """Uncompressed, so that `completed` can fill it in without moving a byte."""
    stream = pydyf.Stream([bytes(seal)])
    pdf.add_object(stream)
    pdf.catalog[SEAL_KEY[1:]] = stream.reference


def completed(content: bytes, seal: Seal) -> bytes:
    """The digests are taken from the written file, by the same code that will check them."""
    digests = Digests(PdfReader(io.BytesIO(content)))
    full = dataclasses.replace(seal, document=digests.document(), pages=digests.pages())
    return content.replace(bytes(seal), bytes(full))
