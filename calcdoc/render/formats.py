"""A record in each of the formats that `build` writes. Only the format asked for is imported."""

from __future__ import annotations

from collections.abc import Mapping

from calcdoc.engine.record import Language, Record
from calcdoc.engine.serial import to_json
from calcdoc.render.outline import Detail


def rendered(
    format: str, record: Record, files: Mapping[str, bytes], language: Language | None, detail: Detail
) -> bytes:
    if format == "html":
        from calcdoc.render.html import html

        return html(record, language=language, detail=detail).encode()
    if format == "pdf":
        from calcdoc.render.pdf import pdf

        return pdf(record, files, language=language, detail=detail)
    return to_json(record).encode()
