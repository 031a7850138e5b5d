"""A note in each of the formats that `build` writes. Only the format asked for is imported."""

from __future__ import annotations

from calcdoc.engine.serial import to_json
from calcdoc.render.note import Note


def rendered(note: Note, format: str) -> bytes:
    if format == "html":
        from calcdoc.render.html import html

        return html(note).encode()
    if format == "pdf":
        from calcdoc.render.pdf import pdf

        return pdf(note)
    if format == "xlsx":
        from calcdoc.render.workbook import workbook

        return workbook(note)
    return to_json(note.record).encode()
