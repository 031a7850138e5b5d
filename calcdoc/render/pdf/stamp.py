"""What a signature shows in its box: a one-page PDF, with its fonts embedded."""

from __future__ import annotations

import io
from collections.abc import Iterator, Sequence
from xml.etree.ElementTree import Element

import pydyf

from calcdoc.render import boxes, fonts
from calcdoc.render.boxes import Box
from calcdoc.render.pdf.embedding import FontSet
from calcdoc.render.pdf.graphics import Graphic

_MARGIN, _GAP = 3.0, 2.4
_NAME_SIZE, _SIZE = 8.5, 6.8


def _lines(text: str, face: fonts.Face, size: float, room: float) -> Iterator[Box]:
    line = ""
    for word in text.split():
        if line and boxes.characters(f"{line} {word}", face, size).width > room:
            yield boxes.characters(line, face, size)
            line = ""
        line = f"{line} {word}".strip()
    yield boxes.characters(line, face, size)


def _drawing(name: str, remarks: Sequence[str], width: float, height: float) -> Element:
    """A long name is wrapped; and where that is not enough, the whole is made smaller."""
    lines = list(_lines(name, fonts.SANS_BOLD, _NAME_SIZE, width - 2 * _MARGIN))
    lines += [line for remark in remarks for line in _lines(remark, fonts.SANS, _SIZE, width - 2 * _MARGIN)]
    block = boxes.stacked(lines, _GAP)
    scale = max(1.0, (block.width + 2 * _MARGIN) / width, (block.height + block.depth + 2 * _MARGIN) / height)
    top = (block.depth - block.height - height * scale) / 2
    svg = boxes.canvas(-_MARGIN, top, width * scale, height * scale, _SIZE)
    boxes.draw(svg, block.parts, _SIZE)
    return svg


def stamp(name: str, remarks: Sequence[str], width: float, height: float) -> bytes:
    """The signer's name over some smaller lines. The size is in points."""
    pdf, used, content = pydyf.PDF(), FontSet(), pydyf.Stream(compress=True)
    content.set_matrix(1, 0, 0, -1, 0, height)
    Graphic(_drawing(name, remarks, width, height), used).draw(content, width, height, None)
    pdf.add_object(content)
    page = {
        "Type": "/Page",
        "Parent": pdf.pages.reference,
        "MediaBox": pydyf.Array([0, 0, width, height]),
        "Contents": content.reference,
        "Resources": pydyf.Dictionary({"Font": pydyf.Dictionary(used.added_to(pdf))}),
    }
    pdf.add_page(pydyf.Dictionary(page))
    written = io.BytesIO()
    pdf.write(written)
    return written.getvalue()
