"""Reads typeset maths as an eye does: from where the glyphs and bars lie, measured in the page's own fonts.

The order of the SVG's elements, and its label, play no part.
"""

import base64
import io
import re
from dataclasses import dataclass, replace

from fontTools.ttLib import TTFont

BOLD, WORD = "§", "¶"


class Fonts:
    """The fonts embedded in a page."""

    def __init__(self, page):
        self.faces = {}
        for rule in re.findall(r"@font-face\s*\{(.*?)\}", page, re.DOTALL):
            key = tuple(re.search(rf"font-{name}:\s*['\"]?([\w-]+)", rule)[1] for name in ("family", "style", "weight"))
            font = TTFont(io.BytesIO(base64.b64decode(re.search(r"base64,([\w+/=]+)", rule)[1])))
            self.faces[key] = font, font.getBestCmap()

    def measure(self, face, text):
        """The advance, and the ink's height and depth, in ems. A glyph that the font lacks is a KeyError."""
        font, names = self.faces[face]
        glyphs = [font["glyf"][names[ord(char)]] for char in text]
        inked = [glyph for glyph in glyphs if glyph.numberOfContours]
        advance = sum(font["hmtx"][names[ord(char)]][0] for char in text)
        sizes = advance, max(each.yMax for each in inked), -min(each.yMin for each in inked)
        return [each / font["head"].unitsPerEm for each in sizes]


@dataclass(frozen=True)
class Ink:
    text: str
    left: float
    right: float
    top: float
    bottom: float
    size: float
    baseline: float = 0.0


def _run(element, svg, fonts):
    def inherited(name):
        return element.get(name) or svg.get(name) or "normal"

    stretch, x, y = 1.0, element.get("x"), element.get("y")
    if element.get("transform"):
        stretch, x, y = re.fullmatch(r"matrix\(1 0 0 (\S+) (\S+) (\S+)\)", element.get("transform")).groups()
    stretch, x, y, size = float(stretch), float(x), float(y), float(inherited("font-size"))
    face = inherited("font-family"), inherited("font-style"), inherited("font-weight")
    advance, height, depth = fonts.measure(face, element.text)
    text = element.text
    if text != "√" and stretch == 1:
        height, depth = max(height, 0.65), max(depth, 0.1)
    if face[2] == "bold":
        text = BOLD + text
    elif 0.85 < size / float(svg.get("font-size")) < 0.95:
        text, size = f" {WORD}{text}{WORD} ", float(svg.get("font-size"))
    return Ink(text, x, x + advance * size, y - height * size * stretch, y + depth * size * stretch, size, y)


def _bands(inks):
    """Groups that overlap in height, from the top down."""
    bands, bottom = [], float("-inf")
    for ink in sorted(inks, key=lambda ink: ink.top):
        if ink.top > bottom:
            bands.append([])
        bands[-1].append(ink)
        bottom = max(bottom, ink.bottom)
    return bands


def _row(inks):
    """From left to right. Smaller type is a subscript if it hangs from a letter, and otherwise a power."""
    inks, text, before = sorted(inks, key=lambda ink: ink.left), "", None
    while inks:
        ink = inks.pop(0)
        if before and ink.size < before.size - 0.1:
            if re.search(r"[^\W\d]$|′$", before.text) and ink.baseline > before.baseline:
                text, before = f"{text}_{ink.text}", replace(before, right=ink.right)
                continue
            script = [ink]
            while inks and inks[0].size < before.size - 0.1:
                script.append(inks.pop(0))
            text, before = f"{text}^({_row(script)})", replace(before, right=script[-1].right)
            continue
        text += " " * bool(before and ink.left - before.right > 0.18 * ink.size) + ink.text
        before = ink
    return text


def _gathered(bar, inks):
    """A root or a fraction as one piece, with the pieces that it takes up."""
    spanned = [ink for ink in inks if ink.left >= bar.left - 1 and ink.right <= bar.right + 0.1]
    signs = [ink for ink in inks if ink.text == "√" and abs(ink.top - bar.top) < 1 and abs(ink.right - bar.left) < 2]
    if signs:
        body = [ink for ink in spanned if bar.top < (ink.top + ink.bottom) / 2 < signs[0].bottom]
        near = [ink for ink in inks if abs(ink.left - signs[0].left) < 2 and abs(ink.top - bar.top) < 0.6 * bar.size]
        index = [ink for ink in near if ink.text == "³"]
        text, used = f"{'³' * len(index)}√({_row(body)})", [*body, *index, signs[0]]
    else:
        above = _bands(ink for ink in spanned if ink.bottom < bar.top)[-1]
        below = _bands(ink for ink in spanned if ink.top > bar.top)[0]
        text, used = f"(({_row(above)})/({_row(below)}))", [*above, *below]
    left, top = min(ink.left for ink in (bar, *used)), min(ink.top for ink in (bar, *used))
    return Ink(text, left, bar.right, top, max(ink.bottom for ink in used), bar.size, top), used


def lines(svg, fonts):
    """Each line as text. Bold runs start with BOLD, small words stand between two WORDs, and branches are `{…}`."""
    inks = [_run(element, svg, fonts) for element in svg.iter("text")]
    bars, braces = [], []
    for path in svg.iter("path"):
        x, y, rest = re.fullmatch(r"M(\S+) ([-\d.]+)(.*)", path.get("d")).groups()
        x, y = float(x), float(y)
        if rest.startswith("h"):
            bars.append(Ink("", x, x + float(rest[1:]), y, y, 20 * float(path.get("stroke-width"))))
        else:
            drop = sum(float(move.split()[-1]) for move in re.split("[qv]", rest)[1:])
            braces.append(Ink("{…}", x, x, y, y + drop, float(svg.get("font-size"))))
    for bar in sorted(bars, key=lambda bar: bar.right - bar.left):
        whole, used = _gathered(bar, inks)
        inks = [*(ink for ink in inks if ink not in used), whole]
    for brace in braces:
        beside = [ink for ink in inks if ink.left > brace.left and brace.top < ink.bottom and ink.top < brace.bottom]
        end = min((ink.left for ink in beside if "→" in ink.text), default=float("inf"))
        inks = [*(ink for ink in inks if ink not in beside or ink.left >= end), brace]
    return [_row(band) for band in _bands(inks)]
