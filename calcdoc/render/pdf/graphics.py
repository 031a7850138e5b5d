"""Paints our own formulas and drawings straight into the PDF.

WeasyPrint lays SVG text out letter by letter, which took half of a note's time, and it leaves out an SVG that
it fails to draw with only a line in its log. Our SVG is already laid out and uses few features, so each one is
handed to WeasyPrint as a ready image, through its image cache. A failure here stops the build.
"""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Mapping
from typing import Any
from xml.etree.ElementTree import Element, fromstring

from calcdoc.render import fonts
from calcdoc.render.pdf.embedding import FontSet

_OURS = re.compile(r'<svg class="drawn" .*?</svg>', re.DOTALL)
_COMMAND = re.compile(r"([MLhvqZ])([^MLhvqZ]*)")
_TRANSFORM = re.compile(r"(translate|rotate|matrix)\(([^)]*)\)")
_FACES = {(face.family, face.style, face.weight): face for face in fonts.FACES}
_PIXELS_IN_A_POINT = 96 / 72
# The handle length that makes four Bézier curves a circle.
_KAPPA = 0.5523


def _numbers(*values: float) -> str:
    return " ".join(f"{round(value, 4) + 0.0:.4f}".rstrip("0").rstrip(".") for value in values)


def _colour(code: str) -> str:
    digits = code[1:] if len(code) == 7 else "".join(2 * digit for digit in code[1:])
    return _numbers(*(channel / 255 for channel in bytes.fromhex(digits)))


def _path(data: str) -> Iterator[str]:
    x = y = 0.0
    for command, arguments in _COMMAND.findall(data):
        values = [float(each) for each in arguments.split()]
        if command == "Z":
            yield "h"
        elif command == "q":
            (cx, cy), (dx, dy) = values[:2], values[2:]
            yield (
                _numbers(x + 2 * cx / 3, y + 2 * cy / 3, x + (2 * cx + dx) / 3, y + (2 * cy + dy) / 3, x + dx, y + dy)
                + " c"
            )
            x, y = x + dx, y + dy
        else:
            x, y = (x + values[0], y) if command == "h" else (x, y + values[0]) if command == "v" else values
            yield _numbers(x, y) + (" m" if command == "M" else " l")


def _circle(x: float, y: float, r: float) -> Iterator[str]:
    yield _numbers(x + r, y) + " m"
    for u, v in ((r, 0.0), (0.0, r), (-r, 0.0), (0.0, -r)):
        yield (
            _numbers(x + u - _KAPPA * v, y + v + _KAPPA * u, x - v + _KAPPA * u, y + u + _KAPPA * v, x - v, y + u)
            + " c"
        )


def _transforms(text: str) -> Iterator[str]:
    for kind, arguments in _TRANSFORM.findall(text):
        values = [float(each) for each in arguments.split()]
        if kind == "rotate":
            cosine, sine = math.cos(math.radians(values[0])), math.sin(math.radians(values[0]))
            values = [cosine, sine, -sine, cosine, 0, 0]
        yield _numbers(*([1, 0, 0, 1, *values] if kind == "translate" else values)) + " cm"


def _painted(element: Element, inherited: Mapping[str, str], used: FontSet) -> Iterator[str]:
    style = {**inherited, **element.attrib}
    yield "q"
    yield from _transforms(style.pop("transform", ""))
    if style["fill"] != "none":
        yield _colour(style["fill"]) + " rg"
    if element.tag == "text":
        face = _FACES[style["font-family"], style.get("font-style", "normal"), style.get("font-weight", "normal")]
        font, glyphs = used.encoded(face, element.text or "")
        yield f"BT /{font} {style['font-size']} Tf 1 0 0 -1 {style.get('x', 0)} {style.get('y', 0)} Tm <{glyphs}> Tj ET"
    elif element.tag == "circle":
        yield from (*_circle(*(float(style[name]) for name in ("cx", "cy", "r"))), "f")
    elif element.tag == "path" and "stroke" in style:
        yield f"{_colour(style['stroke'])} RG {style['stroke-width']} w 1 j [{style.get('stroke-dasharray', '')}] 0 d"
        yield from (*_path(style["d"]), "S")
    elif element.tag == "path":
        yield from (*_path(style["d"]), "f")
    elif element.tag in ("svg", "g"):
        for child in element:
            yield from _painted(child, style, used)
    else:
        raise NotImplementedError(element.tag)
    yield "Q"


class Graphic:
    """What WeasyPrint asks of an image: its size, and to draw itself."""

    def __init__(self, svg: Element, used: FontSet) -> None:
        self.left, self.top, self.width, self.height = map(float, svg.attrib["viewBox"].split())
        self.operators = "\n".join(_painted(svg, {}, used))

    def get_intrinsic_size(self, _resolution: float, _font_size: float) -> tuple[float, float, float]:
        return self.width * _PIXELS_IN_A_POINT, self.height * _PIXELS_IN_A_POINT, self.width / self.height

    def draw(self, stream: Any, width: float, height: float, _style: object) -> None:
        across, down = width / self.width, height / self.height
        matrix = _numbers(across, 0, 0, down, -self.left * across, -self.top * down)
        stream.stream.append(f"q {matrix} cm\n{self.operators}\nQ".encode())


def extracted(page: str, used: FontSet) -> tuple[str, dict[str, Graphic]]:
    """The page with an `img` in place of each of our SVGs, and the images by address."""
    graphics: dict[str, Graphic] = {}

    def replace(svg: re.Match[str]) -> str:
        address = f"drawn:{len(graphics)}"
        graphics[address] = Graphic(fromstring(svg[0]), used)
        return f'<img class="drawn" src="{address}">'

    return _OURS.sub(replace, page), graphics
