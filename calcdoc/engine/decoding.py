"""Text from bytes, as people's editors save it."""

from __future__ import annotations

import codecs
import unicodedata

from calcdoc.engine.errors import Fault, Refusal
from calcdoc.engine.text import _

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def _encodings(content: bytes) -> list[str]:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return [encoding]
    if content.count(0) > len(content) // 4:
        return ["utf-16-be" if content[0::2].count(0) > content[1::2].count(0) else "utf-16-le"]
    return ["utf-8"] if content.startswith(codecs.BOM_UTF8) else ["utf-8", "cp1254"]


def decoded(content: bytes, name: str) -> str:
    """Text from UTF-8, UTF-16 or Windows-1254, with plain line ends."""
    for encoding in _encodings(content):
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError:
            continue
        text = (
            text.replace("\ufeff", "").replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")
        )
        if "\0" not in text:
            return unicodedata.normalize("NFC", text)
    raise Refusal(Fault(_("This is not a text file in UTF-8, UTF-16 or Windows-1254."), name))
