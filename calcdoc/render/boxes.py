"""Measured pieces of text, and their SVG. Lengths are in points, with y down from the baseline."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple
from xml.etree.ElementTree import Element, SubElement, tostring

from markupsafe import Markup

from calcdoc.render import fonts
from calcdoc.render.fonts import Face
from calcdoc.render.spans import Span

INK, FAINT = "#111", "#5c5c5c"
SCRIPT = 0.72
SMALLEST = 5.5


class Run(NamedTuple):
    """Characters of one face and size. `stretch` scales them in height, for a very tall bracket."""

    x: float
    y: float
    width: float
    text: str
    face: Face
    size: float
    colour: str = INK
    stretch: float = 1.0


class Stroke(NamedTuple):
    """A fraction bar, the bar over a root, or a brace, as SVG path commands relative to (x, y)."""

    x: float
    y: float
    path: str
    thickness: float
    colour: str = INK


class Link(NamedTuple):
    """The area of an operand, and the id of the value that it shows."""

    x: float
    y: float
    width: float
    height: float
    source: str


Part = Run | Stroke | Link


@dataclass(frozen=True, slots=True)
class Box:
    """Its parts are in reading order."""

    width: float = 0.0
    height: float = 0.0
    depth: float = 0.0
    parts: tuple[Part, ...] = ()

    def moved(self, x: float, y: float) -> tuple[Part, ...]:
        return tuple(type(part)(part.x + x, part.y + y, *part[2:]) for part in self.parts)

    def raised(self, by: float) -> Box:
        return Box(self.width, self.height + by, self.depth - by, self.moved(0, -by))

    def coloured(self, colour: str) -> Box:
        parts = tuple(part if isinstance(part, Link) else part._replace(colour=colour) for part in self.parts)
        return Box(self.width, self.height, self.depth, parts)


def beside(*boxes: Box) -> Box:
    parts: list[Part] = []
    x = 0.0
    for box in boxes:
        parts += box.moved(x, 0) if x else box.parts
        x += box.width
    return Box(
        x, max((box.height for box in boxes), default=0), max((box.depth for box in boxes), default=0), tuple(parts)
    )


def stacked(boxes: Sequence[Box], gap: float, *, centred: bool = False) -> Box:
    """One under another, on the baseline of the first."""
    width = max(box.width for box in boxes)
    parts: list[Part] = []
    y = -boxes[0].height - gap
    for box in boxes:
        y += gap + box.height
        parts += box.moved((width - box.width) / 2 if centred else 0, y)
        y += box.depth
    return Box(width, boxes[0].height, y, tuple(parts))


def characters(text: str, face: Face, size: float, colour: str = INK) -> Box:
    """Every line of text is as high as a capital and as deep as a comma, so that neighbours line up."""
    runs, x, height, depth = [], 0.0, 0.69, 0.2
    for used, group in groupby(text, key=lambda char: fonts.covering(face, char)[0]):
        piece = "".join(group)
        glyphs = [fonts.covering(face, char)[1] for char in piece]
        width = size * sum(glyph.advance for glyph in glyphs)
        runs.append(Run(x, 0.0, width, piece, used, size, colour))
        x, height = x + width, max(height, *(glyph.height for glyph in glyphs))
    return Box(x, height * size, depth * size, tuple(runs))


def text(spans: Iterable[Span], size: float, *, bold: bool = False) -> Box:
    boxes = []
    for span in spans:
        if span.style == "sub":
            boxes.append(characters(span.text, fonts.ROMAN, max(size * SCRIPT, SMALLEST)).raised(-0.2 * size))
            boxes.append(Box(0.04 * size))
        elif span.style == "italic":
            last = fonts.covering(fonts.ITALIC, span.text[-1])[1]
            overhang = max(0.0, last.right - last.advance) * size
            boxes += [characters(span.text, fonts.ITALIC, size), Box(0.6 * overhang)]
        else:
            face = fonts.EXTRA if span.style == "power" else fonts.BOLD if bold else fonts.ROMAN
            boxes.append(characters(span.text, face, size, FAINT if span.style == "unit" and not bold else INK))
    return beside(*boxes)


def short(length: float) -> str:
    return f"{round(length, 2) + 0.0:g}"


def _joined(parts: Iterable[Part]) -> list[Part]:
    """Merge runs that follow on, since the PDF's cost goes with their number."""
    joined: list[Part] = []
    links = []
    for part in parts:
        last = joined[-1] if joined else None
        if isinstance(part, Link):
            links.append(part)
        elif (
            isinstance(part, Run)
            and isinstance(last, Run)
            and part[4:] == last[4:]
            and abs(part.y - last.y) + abs(last.x + last.width - part.x) < 0.01
            and "  " not in last.text[-1] + part.text
        ):
            joined[-1] = last._replace(text=last.text + part.text, width=last.width + part.width)
        else:
            joined.append(part)
    return [*joined, *links]


def draw(parent: Element, parts: Iterable[Part], size: float, anchors: dict[str, str] | None = None) -> None:
    """Add parts to an SVG element whose font is the roman of this size. Operands link to their `anchors`."""
    for part in _joined(parts):
        if isinstance(part, Stroke):
            path = f"M{short(part.x)} {short(part.y)}{part.path}"
            SubElement(
                parent,
                "path",
                {"d": path, "fill": "none", "stroke": part.colour, "stroke-width": short(part.thickness)},
            )
        elif isinstance(part, Run):
            _draw_run(parent, part, size)
        elif anchors and part.source in anchors:
            area = {name: short(getattr(part, name)) for name in ("x", "y", "width", "height")}
            SubElement(SubElement(parent, "a", href=f"#{anchors[part.source]}"), "rect", area)


def _draw_run(parent: Element, run: Run, size: float) -> None:
    shown = run.text.strip(" \u00a0")
    if not shown:
        return
    x = run.x + run.text.index(shown) * run.size * fonts.covering(run.face, " ")[1].advance
    attributes = {"x": short(x), "y": short(run.y)}
    if run.stretch != 1:
        attributes = {"transform": f"matrix(1 0 0 {run.stretch:.3f} {short(x)} {short(run.y)})"}
    style = {
        "font-family": (run.face.family, fonts.ROMAN.family),
        "font-style": (run.face.style, "normal"),
        "font-weight": (run.face.weight, "normal"),
        "font-size": (short(run.size), short(size)),
        "fill": (run.colour, INK),
    }
    attributes |= {name: value for name, (value, inherited) in style.items() if value != inherited}
    SubElement(parent, "text", attributes).text = shown.replace("\u00a0", " ")


def canvas(left: float, top: float, width: float, height: float, size: float, label: str = "") -> Element:
    """An SVG element whose units are points."""
    attributes = {
        "class": "drawn",
        "width": f"{short(width)}pt",
        "height": f"{short(height)}pt",
        "viewBox": " ".join(map(short, (left, top, width, height))),
        "font-family": fonts.ROMAN.family,
        "font-size": short(size),
        "fill": INK,
    }
    return Element("svg", attributes | ({"role": "img", "aria-label": label} if label else {}))


def markup(svg: Element) -> Markup:
    return Markup(tostring(svg, encoding="unicode"))
