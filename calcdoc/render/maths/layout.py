"""Lays a formula out in two dimensions, and breaks it into lines. Nothing is ever cut off or shrunk."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from calcdoc.engine import notation, tree
from calcdoc.engine.notation import Item
from calcdoc.render import boxes, fonts, spans
from calcdoc.render.boxes import Box, Link, Run, Stroke, beside, short
from calcdoc.render.language import Locale
from calcdoc.render.spans import Span

# In ems: the height of a fraction bar above the baseline, and the thickness of bars.
_AXIS, _BAR = 0.255, 0.05
# In points: a piece higher than this is written on one line instead, so that it always fits on a page.
TALLEST = 220.0
_NARROWEST_CASES = 200.0
LINE_GAP = 3.5
# A line breaks most readily before a relation, then before a sum's operator, then before a product's.
_RELUCTANCE = {"*": 2, "/": 2, "+": 1, "-": 1}
_NO_BREAK = 10_000


class Piece(NamedTuple):
    """An unbreakable part of a line, and the reluctance to break just before it."""

    box: Box
    reluctance: int = _NO_BREAK


def _sized(char: str, total: float, size: float) -> tuple[Run, fonts.Glyph]:
    """The smallest form of a bracket or root that is this high. Its ink is centred on y = 0."""
    forms = [(face, found) for face in (fonts.ROMAN, *fonts.TALL) if (found := fonts.glyph(face, char))]
    face, glyph = next((form for form in forms if (form[1].height + form[1].depth) * size >= total), forms[-1])
    stretch = max(1.0, total / ((glyph.height + glyph.depth) * size))
    y = (glyph.height - glyph.depth) / 2 * size * stretch
    return Run(0.0, y, glyph.advance * size, char, face, size, stretch=stretch), glyph


def _fenced(left: str, body: Box, right: str, size: float) -> Box:
    if left == "|":
        # At the height of the text, a bar reads as the letter l.
        bar = boxes.characters(left, fonts.ROMAN, size).parts[0]
        top, bottom = body.height + 0.14 * size, body.depth + 0.06 * size
        assert isinstance(bar, Run)
        side = Box(
            bar.width + 0.14 * size,
            top,
            bottom,
            (bar._replace(x=0.07 * size, y=bottom, stretch=(top + bottom) / (0.69 * size)),),
        )
        return beside(side, body, side)
    if body.height + body.depth <= 1.3 * size:
        return beside(boxes.characters(left, fonts.ROMAN, size), body, boxes.characters(right, fonts.ROMAN, size))
    sides = []
    for char in (left, right):
        run, glyph = _sized(char, 0.88 * (body.height + body.depth), size)
        half = (glyph.height + glyph.depth) / 2 * size * run.stretch
        sides.append(Box(run.width, half, half, (run,)).raised((body.height - body.depth) / 2))
    return beside(sides[0], body, sides[1])


def _root(body: Box, size: float) -> Box:
    top = body.height + 0.16 * size
    run, glyph = _sized("√", top + body.depth, size)
    total = (glyph.height + glyph.depth) * size * run.stretch
    top += (total - top - body.depth) / 2
    start = (glyph.right - 0.03) * size
    bar = Stroke(start, -top + _BAR * size / 2, f"h{short(body.width + 0.15 * size)}", _BAR * size)
    parts = (run._replace(y=run.y - top + total / 2), bar, *body.moved(start + 0.05 * size, 0))
    return Box(start + body.width + 0.2 * size, top + 0.05 * size, total - top, parts)


def _fraction(top: Box, bottom: Box, size: float) -> Box:
    margin, gap = 0.12 * size, 0.14 * size
    width = max(top.width, bottom.width) + 4 * margin
    up, down = _AXIS * size + gap + max(top.depth, 0.22 * size), bottom.height + 1.4 * gap - _AXIS * size
    bar = Stroke(margin, -_AXIS * size, f"h{short(width - 2 * margin)}", _BAR * size)
    parts = (*top.moved((width - top.width) / 2, -up), bar, *bottom.moved((width - bottom.width) / 2, down))
    return Box(width, up + top.height, down + bottom.depth, parts)


def _braced(rows: Sequence[Box], size: float) -> Box:
    body = boxes.stacked(rows, 0.55 * size)
    total, turn = body.height + body.depth, 0.25 * size
    r, arm = short(turn), short(total / 2 - 2 * turn)
    path = f"q-{r} 0 -{r} {r}v{arm}q0 {r} -{r} {r}q{r} 0 {r} {r}v{arm}q0 {r} {r} {r}"
    brace = Stroke(2.4 * turn, -body.height, path, 1.4 * _BAR * size)
    return Box(body.width + 4 * turn, body.height, body.depth, (brace, *body.moved(4 * turn, 0))).raised(
        total / 2 - body.height + _AXIS * size
    )


def wrapped(pieces: Sequence[Piece], room: float) -> list[Box]:
    """Fill lines, breaking each at its least reluctant place among those that leave it a third full."""
    lines, start = [], 0
    while start < len(pieces):
        end, width, breaks = start, 0.0, []
        while end < len(pieces) and (end == start or width + pieces[end].box.width <= room):
            width += pieces[end].box.width
            end += 1
            if end < len(pieces):
                reluctance = pieces[end].reluctance
                breaks.append((reluctance >= _NO_BREAK, width < room / 3, reluctance, -end))
        end = end if end == len(pieces) else -min(breaks)[-1]
        lines.append(beside(*(piece.box for piece in pieces[start:end])))
        start = end
    return lines


@dataclass(frozen=True, slots=True)
class Typesetter:
    locale: Locale
    size: float

    def text(self, *parts: Span | str) -> Box:
        return boxes.text((Span(part) if isinstance(part, str) else part for part in parts), self.size)

    def _smaller(self) -> Typesetter:
        return Typesetter(self.locale, max(self.size * boxes.SCRIPT, boxes.SMALLEST))

    def _linked(self, box: Box, source: str) -> Box:
        link = Link(0.0, -box.height, box.width, box.height + box.depth, source)
        return Box(box.width, box.height, box.depth, (*box.parts, link)) if source else box

    def box(self, item: Item) -> Box:
        """The whole item, however wide."""
        match item:
            case notation.Numeral():
                return self._linked(self.text(*spans.numeral(item.printed, item.unit, self.locale)), item.source)
            case notation.Symbol():
                return self._linked(self.text(*spans.symbol(item.name)), item.source)
            case notation.Operator():
                return self.text(spans.operator(item.text, self.locale))
            case notation.Row():
                return beside(*map(self.box, item.items))
            case notation.Bracketed():
                return _fenced("(", self.box(item.body), ")", self.size)
            case notation.Fraction():
                return _fraction(self.box(item.top), self.box(item.bottom), self.size)
            case notation.Power():
                return self._power(item)
            case notation.Function():
                return self._function(item, "")
            case notation.Cases():
                values = [self.box(case.value) for case in item.cases]
                column = max(value.width for value in values) + self.size
                rows = [
                    self._case(case, beside(value, Box(column - value.width), self._condition(case)))
                    for case, value in zip(item.cases, values, strict=True)
                ]
                return _braced(rows, self.size)

    def _function(self, item: notation.Function, power: str) -> Box:
        argument = self.box(item.argument)
        if item.name in ("sqrt", "cbrt"):
            root = _root(argument, self.size)
            return (
                root
                if item.name == "sqrt"
                else beside(self.text("³").raised(root.height - self.size), Box(-0.4 * self.size), root)
            )
        left, right = spans.FENCES.get(item.name, ("(", ")"))
        name = Box() if item.name in spans.FENCES else self.text(*spans.function_name(item.name), power)
        return beside(name, _fenced(left, argument, right, self.size))

    def _power(self, item: notation.Power) -> Box:
        # The text font has these two as superscript characters, which keeps the line in one run.
        whole = spans.whole_power(item.exponent)
        whole = whole if whole in ("²", "³") else ""
        if whole and isinstance(item.base, notation.Function) and item.base.name in tree.TRIGONOMETRIC:
            return self._function(item.base, whole)
        base = self.box(item.base)
        return beside(base, self._exponent(item, base.height))

    def _exponent(self, item: notation.Power, base_height: float) -> Box:
        lift = base_height - 0.69 * self.size if base_height > 0.9 * self.size else 0.0
        if (whole := spans.whole_power(item.exponent)) in ("²", "³"):
            return self.text(whole).raised(lift)
        exponent = item.exponent.inline if isinstance(item.exponent, notation.Fraction) else item.exponent
        small = self._smaller().box(exponent)
        return beside(Box(0.04 * self.size), small.raised(lift + 0.28 * self.size + small.depth))

    def _condition(self, case: notation.Case) -> Box:
        if case.condition is None:
            return self.text(self.locale.plain(spans.OTHERWISE))
        return beside(self.text(self.locale.plain(spans.IF) + " "), Box(0.2 * self.size), self.box(case.condition))

    def _case(self, case: notation.Case, row: Box) -> Box:
        """A pointer marks the branch that applies, so that the mark survives a black-and-white printer."""
        pointer = self.text("▸ ")
        return beside(pointer, row) if case.active else beside(Box(pointer.width), row.coloured(boxes.FAINT))

    def pieces(self, item: Item, room: float, depth: int = 0) -> list[Piece]:
        """The item in pieces no wider than `room`. What cannot stand whole is written on one line."""
        if isinstance(item, notation.Row):
            return self._row(item, room, depth)
        whole = self.box(item)
        if whole.width <= room - 2 * self.size and whole.height + whole.depth <= TALLEST:
            return [Piece(whole)]
        match item:
            case notation.Bracketed():
                return self._opened("(", item.body, ")", room, depth)
            case notation.Fraction():
                return self._opened("[", item.inline, "]", room, depth) if depth else self._row(item.inline, room, 1)
            case notation.Function():
                left, right = spans.FENCES.get(item.name, ("(", ")"))
                name = [] if item.name in spans.FENCES else [Piece(self.text(*spans.function_name(item.name)))]
                return [*name, *self._opened(left, item.argument, right, room, depth)]
            case notation.Power():
                base, exponent = self.pieces(item.base, room, depth + 1), self._exponent(item, 0.0)
                if exponent.width <= room / 2 and exponent.height <= TALLEST / 2 and len(base) > 1:
                    return [*base[:-1], Piece(beside(base[-1].box, exponent))]
                return [*base, *self._opened("^(", item.exponent, ")", room, depth)]
            case notation.Cases():
                return self._long_cases(item, room, depth)
        return [Piece(whole)]

    def _opened(self, left: str, body: Item, right: str, room: float, depth: int) -> list[Piece]:
        return [Piece(self.text(left)), *self.pieces(body, room, depth + 1), Piece(self.text(right))]

    def _row(self, row: notation.Row, room: float, depth: int) -> list[Piece]:
        pieces = []
        is_product = any(each in (notation.Operator("*"), notation.Operator("/")) for each in row.items)
        for each in row.items:
            if isinstance(each, notation.Operator) and each.text not in ("neg", ","):
                pieces.append(Piece(self.box(each), 3 * depth + _RELUCTANCE.get(each.text, 0)))
                continue
            first, *rest = self.pieces(each, room, depth + is_product)
            follows_comma = (
                len(pieces) > 0 and row.items[1] == notation.Operator(",") and not isinstance(each, notation.Operator)
            )
            pieces += [Piece(first.box, 3 * depth if follows_comma else first.reluctance), *rest]
        return pieces

    def _long_cases(self, item: notation.Cases, room: float, depth: int) -> list[Piece]:
        inner = room - 5 * self.size if room >= _NARROWEST_CASES else room
        branches = []
        for case in item.cases:
            word = self.locale.plain(spans.IF if case.condition else spans.OTHERWISE)
            pieces = [*self.pieces(case.value, inner, depth), Piece(beside(Box(self.size), self.text(word + " ")), 0)]
            branches.append(pieces + (self.pieces(case.condition, inner, depth + 1) if case.condition else []))
        rows = [
            self._case(case, boxes.stacked(wrapped(each, inner), LINE_GAP))
            for case, each in zip(item.cases, branches, strict=True)
        ]
        braced = _braced(rows, self.size)
        if inner < room and braced.height + braced.depth <= 2 * TALLEST:
            return [Piece(braced)]
        listed = [Piece(self.text("{"))]
        for case, pieces in zip(item.cases, branches, strict=True):
            listed += [
                Piece(self.text("▸ " if case.active else " "), 0),
                *pieces,
                Piece(self.text("; " if case.condition else "}")),
            ]
        return listed
