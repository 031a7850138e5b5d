"""Embeds the glyphs that formulas and drawings use, as PDF/A asks: with their widths and their Unicode values."""

from __future__ import annotations

import hashlib
from typing import Any

import pydyf

from calcdoc.render import fonts
from calcdoc.render.fonts import Face

_TO_UNICODE = """/CIDInit /ProcSet findresource begin 12 dict begin begincmap
/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def
/CMapName /Adobe-Identity-UCS def /CMapType 2 def
1 begincodespacerange <0000> <ffff> endcodespacerange
{}
endcmap CMapName currentdict /CMap defineresource pop end end"""
_SYMBOLIC, _ITALIC = 4, 64


def _name(face: Face) -> str:
    return f"calcdoc{fonts.FACES.index(face)}"


class FontSet:
    """The characters used so far, by face and glyph index."""

    def __init__(self) -> None:
        self._used: dict[Face, dict[int, str]] = {}

    def encoded(self, face: Face, text: str) -> tuple[str, str]:
        """The font's resource name, and the text as hexadecimal glyph indices."""
        used, indices = self._used.setdefault(face, {}), [fonts.covering(face, char)[1].glyph_id for char in text]
        for index, char in zip(indices, text, strict=True):
            used.setdefault(index, char)
        return _name(face), "".join(f"{index:04x}" for index in indices)

    def added_to(self, pdf: Any) -> dict[str, bytes]:
        """Add the fonts to a PDF, and give their references by resource name."""
        return {_name(face): _font(pdf, face, dict(sorted(used.items()))) for face, used in self._used.items()}

    def embed(self, pdf: Any) -> None:
        """Add the fonts to WeasyPrint's pages, which all share one dictionary of fonts."""

        def resolved(reference: bytes) -> Any:
            return pdf.objects[int(reference.split()[0])]

        page = resolved(next(iter(pdf.page_references)))
        resolved(resolved(page["Resources"])["Font"]).update(self.added_to(pdf))


def _font(pdf: Any, face: Face, used: dict[int, str]) -> bytes:
    def added(item: Any) -> bytes:
        pdf.add_object(item)
        return bytes(item.reference)

    content = fonts.subset(face, set(used.values()), keep_indices=True)
    tag = "".join(chr(ord("A") + byte % 26) for byte in hashlib.sha256(content).digest()[:6])
    name = f"/{tag}+{face.file}"
    glyphs = {index: fonts.covering(face, char)[1] for index, char in used.items()}
    ascent, descent, right = (
        round(1000 * max(getattr(glyph, side) for glyph in glyphs.values())) for side in ("height", "depth", "right")
    )
    descriptor = {
        "Type": "/FontDescriptor",
        "FontName": name,
        "Flags": _SYMBOLIC + _ITALIC * (face.style == "italic"),
        "FontBBox": pydyf.Array([-200, -descent, right, ascent]),
        "ItalicAngle": -16 if face.style == "italic" else 0,
        "Ascent": 800,
        "Descent": -200,
        "CapHeight": 660,
        "StemV": 80,
        "FontFile2": added(pydyf.Stream([content], {"Length1": len(content)}, compress=True)),
    }
    widths = [each for index, glyph in glyphs.items() for each in (index, pydyf.Array([round(1000 * glyph.advance)]))]
    descendant = {
        "Type": "/Font",
        "Subtype": "/CIDFontType2",
        "BaseFont": name,
        "CIDSystemInfo": pydyf.Dictionary(
            {"Registry": pydyf.String("Adobe"), "Ordering": pydyf.String("Identity"), "Supplement": 0}
        ),
        "CIDToGIDMap": "/Identity",
        "W": pydyf.Array(widths),
        "FontDescriptor": added(pydyf.Dictionary(descriptor)),
    }
    pairs = "\n".join(
        f"1 beginbfchar <{index:04x}> <{char.encode('utf-16-be').hex()}> endbfchar" for index, char in used.items()
    )
    font = {
        "Type": "/Font",
        "Subtype": "/Type0",
        "BaseFont": name,
        "Encoding": "/Identity-H",
        "DescendantFonts": pydyf.Array([added(pydyf.Dictionary(descendant))]),
        "ToUnicode": added(pydyf.Stream([_TO_UNICODE.format(pairs).encode()], compress=True)),
    }
    return added(pydyf.Dictionary(font))
