"""Labels the text on a page with the part of the record that it shows, so that `verify` can read it back.

A label is PDF marked content, which changes nothing that is seen. What each label must show is decided by the
reader from the record, never here, and is part of the stored format: see docs/signing.md.
"""

from __future__ import annotations

import json
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any, NamedTuple
from xml.etree.ElementTree import Element

from calcdoc.engine.record import Record
from calcdoc.render.outline import anchor

TAG = "Calcdoc"


class Mark(NamedTuple):
    """A `part` of the entry `id` of a `kind`, such as the value of an input. The empty part is all the rest."""

    kind: str
    id: str
    part: str = ""


Parts = Iterator[tuple[Element, str]]


def _has(element: Element, name: str) -> bool:
    return name in element.get("class", "").split()


def _all(parent: Element, name: str, tag: str | None = None) -> list[Element]:
    return [each for each in parent.iter(tag) if _has(each, name)]


def _named(parent: Element, *names: str) -> Parts:
    return ((each, name) for name in names for each in _all(parent, name))


def _input(row: Element) -> Parts:
    yield from zip(row.findall("td")[1:], ["symbol"], strict=False)
    yield from zip(_all(row, "n"), ["value"], strict=False)
    yield from _named(row, "unit")


def _worked(block: Element) -> Parts:
    yield from ((each, "formula") for each in _all(block, "drawn"))
    yield from _named(block, "verdict")


def _table(table: Element) -> Parts:
    for column, head in enumerate(_all(table, "n", "th")):
        yield from ((each, f"unit {column}") for each in head.iter("small"))
    for number, row in enumerate(table.findall("tbody/tr")):
        yield from ((each, f"mark {number}") for each in _all(row, "mark"))
        for column, cell in enumerate(_all(row, "n")):
            yield cell, f"cell {number} {column}"
            yield from ((each, f"mark {number} {column}" if _has(each, "mark") else "") for each in cell.iter("small"))


def _summary_row(row: Element) -> Parts:
    yield from zip(_all(row, "n")[1:], ["demand", "capacity"], strict=False)
    yield from ((each, "utilisation") for each in _all(row, "use"))
    yield from _named(row, "unit", "verdict")


def _outcome(paragraph: Element) -> Parts:
    yield from zip(paragraph.iter("b"), ["verdict"], strict=False)


def _title_block(block: Element) -> Parts:
    for cell, name in _named(block, "number", "revision"):
        yield cell, name
        yield from ((each, "") for each in cell.iter("small"))


def _whole(_element: Element) -> Parts:
    yield from ()


def _entries(root: Element, record: Record) -> Iterator[tuple[Element, str, str, Callable[[Element], Parts]]]:
    """Each element that shows an entry of the record, with its kind, its id and the finder of its parts."""
    by_id = {each.get("id"): each for each in root.iter()}
    for kind, listed, parts in (
        ("input", record.inputs, _input),
        ("step", record.steps, _worked),
        ("check", record.checks, _worked),
        ("table", record.tables, _table),
        ("figure", record.figures, _whole),
    ):
        yield from ((by_id[name], kind, each.id, parts) for each in listed if (name := anchor(kind, each.id)) in by_id)
    checks = {"#" + anchor("check", each.id): each.id for each in record.checks}
    for row in (row for table in _all(root, "checks", "table") for row in table.iter("tr")):
        for link in _all(row, "page", "a")[:1]:
            if link.get("href") in checks:
                yield row, "summary", checks[link.attrib["href"]], _summary_row
    warnings = (item for block in _all(root, "warnings")[:1] for item in block.iter("li"))
    yield from ((item, "warning", str(number), _whole) for number, item in enumerate(warnings))
    yield from ((each, "outcome", "", _outcome) for each in _all(root, "outcome")[:1])
    yield from ((each, "title", "", _title_block) for each in _all(root, "title-block"))
    yield from ((each, "fingerprint", "", _whole) for each in _all(root, "imprint"))
    quoted = (each for each in root.iter() if "data-quoted" in each.attrib)
    yield from ((each, "quoted", each.attrib["data-quoted"], partial(_numbered, n)) for n, each in enumerate(quoted))


def _numbered(number: int, element: Element) -> Parts:
    yield element, str(number)


def _marks(root: Element, record: Record) -> dict[Element, Mark]:
    marks: dict[Element, Mark] = {}
    for element, kind, id, parts in _entries(root, record):
        for inner, part in ((element, ""), *parts(element)):
            marks |= dict.fromkeys(inner.iter(), Mark(kind, id, part))
    return marks


def label(pages: list[Any], root: Element, record: Record) -> None:
    """Make WeasyPrint's laid-out pages label their text as they are painted."""
    marks = _marks(root, record)

    @contextmanager
    def marked(stream: Any, box: Any, _tag: str) -> Iterator[None]:
        mark = marks.get(box.element)
        if mark:
            shows = json.dumps(mark, separators=(",", ":")).encode().hex()
            stream.stream.append(f"/{TAG} <</Shows <{shows}>>> BDC".encode())
        yield
        if mark:
            stream.stream.append(b"EMC")

    def painted(paint: Callable[[Any, float], None], stream: Any, scale: float) -> None:
        # WeasyPrint calls this around each piece of text and each image, for tagged PDFs.
        stream.marked = partial(marked, stream)
        paint(stream, scale)

    for page in pages:
        page.paint = partial(painted, page.paint)
