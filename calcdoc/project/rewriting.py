"""Changes lengths in the text of a project file, and leaves every other character where it is."""

from __future__ import annotations

import codecs
import re
from collections.abc import Mapping

from calcdoc.engine.errors import Refusal
from calcdoc.engine.text import _
from calcdoc.project import document as yaml
from calcdoc.project.document import Document, Key

_METRIC = re.compile(r"[0-9.,]+(?P<unit>\s*(?P<name>m|cm|mm))?", re.IGNORECASE)
_COMMENT = re.compile("( {2,})#.*")
_PER_METRE = {"cm": 100, "mm": 1000}


def restyled(typed: str, metres: float) -> str:
    """A length in the unit and with the decimal mark of the one that it replaces; in metres if that is not metric."""
    style = _METRIC.fullmatch(typed.strip())
    unit = (style["unit"] or "") if style else " m"
    if scale := _PER_METRE.get(unit.strip().lower()):
        return f"{metres * scale:.0f}{unit}"
    return f"{metres:.2f}".replace(".", "," if "," in typed else ".") + unit


def refuse_shared(document: Document, keys: list[Key]) -> None:
    """A value under an anchor or an alias stands in two places, so it cannot change in one."""
    text = _("This value is shared through an anchor or an alias, or runs over lines. Write it out here to size it.")
    if faults := [document.fault(key, text) for key in keys if key not in document.spans]:
        raise Refusal(*faults)


def rewritten(text: str, name: str, lengths: Mapping[Key, float]) -> str:
    document = yaml.read(text, name)
    refuse_shared(document, list(lengths))
    lines = text.split("\n")
    for key in sorted(lengths, key=document.spans.__getitem__, reverse=True):
        number, *columns = document.spans[key]
        line = lines[number]
        start, end = (position(line, column) for column in columns)
        old, rest = line[start:end], line[end:]
        quote = old[0] if old[0] in "'\"" else ""
        new = quote + restyled(old.strip("'\""), lengths[key]) + quote
        if comment := _COMMENT.fullmatch(rest):
            rest = " " * max(1, len(comment[1]) + len(old) - len(new)) + rest.lstrip()
        lines[number] = line[:start] + new + rest
    return "\n".join(lines)


def position(line: str, column: int) -> int:
    """The reader counts columns with tabs expanded."""
    return next(index for index in range(len(line) + 1) if len(line[:index].expandtabs(4)) >= column)


def encoded(text: str, original: bytes) -> bytes:
    """UTF-8, with the original's line ends, and its byte order mark if it has UTF-8's."""
    ending = "\r\n" if b"\r\n" in original.replace(b"\0", b"") else "\n"
    return text.replace("\n", ending).encode("utf-8-sig" if original.startswith(codecs.BOM_UTF8) else "utf-8")
