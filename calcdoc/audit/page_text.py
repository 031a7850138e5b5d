"""Reads back the labelled text that a note's pages draw, from their glyphs and their fonts' Unicode maps."""

from __future__ import annotations

import json
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from pypdf import PdfReader

from calcdoc.render.pdf.marks import TAG, Mark

# calcdoc writes few operators and writes them one way, so a pattern reads them far faster than a parser would.
_OPERATOR = re.compile(
    rb"/" + TAG.encode() + rb" <</Shows <(?P<mark>[0-9a-f]*)>>> BDC"
    rb"|(?P<end>EMC)"
    rb"|/(?P<font>[^\s/]+) [0-9.]+ Tf"
    rb"|(?<!\S)(?:(?P<save>q)|(?P<restore>Q)|(?P<mode>[0-7])\sTr)(?!\S)"
    rb"|(?P<glyphs>\[[^\[\]]*\] ?TJ|<[0-9a-fA-F]*> ?Tj)"
)
# A comment would be read here and not seen; a literal string would be seen and not read.
_FOREIGN = (b"%", b"(")
_INVISIBLE = (b"3", b"7")
_HEXADECIMAL = re.compile(rb"<([0-9a-fA-F]*)>")
_PAIR = re.compile(rb"<([0-9a-fA-F]{4})> <([0-9a-fA-F]*)>")


@dataclass(slots=True)
class PageText:
    """`runs` has each mark's pieces of text in order, by page. `foreign` pages draw text as calcdoc never does."""

    runs: dict[Mark, dict[int, list[str]]] = field(default_factory=lambda: defaultdict(dict))
    foreign: list[int] = field(default_factory=list)


def read(reader: PdfReader) -> PageText:
    """Pages count from 1."""
    found = PageText()
    maps: dict[int, dict[int, str]] = {}
    for number, page in enumerate(reader.pages, 1):
        content = _content(page)
        if any(each in content for each in _FOREIGN):
            found.foreign.append(number)
        fonts = {}
        for name, font in _fonts(page):
            if id(font) not in maps:
                maps[id(font)] = _unicode_map(font)
            fonts[name] = maps[id(font)]
        for mark, text in _labelled(content, fonts):
            found.runs[mark].setdefault(number, []).append(text)
    return found


def _content(page: Any) -> bytes:
    contents = page["/Contents"] if "/Contents" in page else []  # noqa: SIM401 (`get` leaves a reference unresolved)
    return b"\n".join(each.get_object().get_data() for each in (contents if isinstance(contents, list) else [contents]))


def _fonts(page: Any) -> Iterator[tuple[bytes, Any]]:
    if "/Resources" in page and "/Font" in page["/Resources"]:
        yield from ((name[1:].encode(), font.get_object()) for name, font in page["/Resources"]["/Font"].items())


def _unicode_map(font: Any) -> dict[int, str]:
    text = font["/ToUnicode"].get_data().partition(b"endcodespacerange")[2] if "/ToUnicode" in font else b""
    return {int(glyph, 16): _bytes(code).decode("utf-16-be", "replace") for glyph, code in _PAIR.findall(text)}


def _bytes(hexadecimal: bytes) -> bytes:
    return bytes.fromhex(hexadecimal.decode() + "0" * (len(hexadecimal) % 2))


def _labelled(content: bytes, fonts: Mapping[bytes, Mapping[int, str]]) -> Iterator[tuple[Mark, str]]:
    mark: Mark | None = None
    font: Mapping[int, str] = {}
    is_visible, saved = True, []
    for found in _OPERATOR.finditer(content):
        if found.lastgroup == "mark":
            mark = _mark(found["mark"])
        elif found.lastgroup == "end":
            mark = None
        elif found.lastgroup == "font":
            font = fonts.get(found["font"], {})
        elif found.lastgroup == "mode":
            is_visible = found["mode"] not in _INVISIBLE
        elif found.lastgroup == "save":
            saved.append((font, is_visible))
        elif found.lastgroup == "restore":
            font, is_visible = saved.pop() if saved else (font, is_visible)
        elif mark and is_visible:
            codes = b"".join(_HEXADECIMAL.findall(found["glyphs"]))
            yield mark, "".join(font.get(int(codes[at : at + 4], 16), "?") for at in range(0, len(codes), 4))


def _mark(hexadecimal: bytes) -> Mark | None:
    try:
        return Mark(*map(str, json.loads(_bytes(hexadecimal))))
    except (ValueError, TypeError):
        return None
