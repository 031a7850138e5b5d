"""The note's fonts and their metrics. They ship with matplotlib, so no system font is needed."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any, NamedTuple

import uharfbuzz


@dataclass(frozen=True, slots=True)
class Face:
    """A font file, and what CSS calls it."""

    file: str
    family: str
    style: str = "normal"
    weight: str = "normal"


ROMAN = Face("STIXGeneral", "calcdoc-serif")
ITALIC = Face("STIXGeneralItalic", "calcdoc-serif", style="italic")
BOLD = Face("STIXGeneralBol", "calcdoc-serif", weight="bold")
BOLD_ITALIC = Face("STIXGeneralBolIta", "calcdoc-serif", style="italic", weight="bold")
SANS = Face("DejaVuSans", "calcdoc-sans")
SANS_BOLD = Face("DejaVuSans-Bold", "calcdoc-sans", weight="bold")
# For what STIX lacks, the superscript digits above all.
EXTRA = Face("DejaVuSerif", "calcdoc-extra")
# Brackets and roots in growing sizes.
TALL = tuple(
    Face(f"STIXSiz{word}SymReg", f"calcdoc-tall-{size}") for size, word in enumerate(("One", "Two", "Three"), 1)
)
FACES = (ROMAN, ITALIC, BOLD, BOLD_ITALIC, SANS, SANS_BOLD, EXTRA, *TALL)


class Glyph(NamedTuple):
    """In ems. `right` is where the ink ends, and `depth` how far it goes below the baseline."""

    advance: float
    height: float
    depth: float
    right: float
    glyph_id: int


def path(face: Face) -> Path:
    """Found without importing matplotlib, which is slow."""
    spec = find_spec("matplotlib")
    assert spec is not None and spec.origin is not None
    return Path(spec.origin).parent / "mpl-data" / "fonts" / "ttf" / f"{face.file}.ttf"


@cache
def _font(face: Face) -> Any:
    return uharfbuzz.Font(uharfbuzz.Face(uharfbuzz.Blob(path(face).read_bytes())))


@cache
def glyph(face: Face, char: str) -> Glyph | None:
    font = _font(face)
    if not (index := font.get_nominal_glyph(ord(char))):
        return None
    left, top, width, height = (each / font.face.upem for each in font.get_glyph_extents(index))
    return Glyph(font.get_glyph_h_advance(index) / font.face.upem, top, -(top + height), left + width, index)


@cache
def covering(face: Face, char: str) -> tuple[Face, Glyph]:
    """The face itself if it has the character; otherwise the first that does, or the replacement character."""
    for candidate in (face, ROMAN, EXTRA, SANS):
        if found := glyph(candidate, char):
            return candidate, found
    return covering(SANS, "\ufffd")


def subset(face: Face, characters: set[str], *, keep_indices: bool = False) -> bytes:
    """The font file, cut down to some characters."""
    plan = uharfbuzz.SubsetInput()
    plan.unicode_set.update({*map(ord, characters), 0xFFFD})
    plan.flags = uharfbuzz.SubsetFlags.NO_HINTING | (uharfbuzz.SubsetFlags.RETAIN_GIDS if keep_indices else 0)
    return bytes(uharfbuzz.subset(_font(face).face, plan).blob.data)
