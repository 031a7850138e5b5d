"""A step or a check as the lines that the note prints."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from markupsafe import Markup

from calcdoc.engine import digits, notation
from calcdoc.engine.expression import parse
from calcdoc.engine.notation import Item, Numeral, Operator, Row, Symbol
from calcdoc.engine.record import Check, Step
from calcdoc.engine.text import Words, _
from calcdoc.render import boxes, spans
from calcdoc.render.boxes import Box, beside
from calcdoc.render.language import Locale
from calcdoc.render.maths.layout import LINE_GAP, TALLEST, Piece, Typesetter, wrapped

SIZE = 10.0
# In points: the text width of the page, less the indent of a step and the padding of a check.
WIDTH = 462.0
_DEEPEST_INDENT = 90.0
_FAILED = {"<": ">=", "<=": ">", ">": "<=", ">=": "<"}


@dataclass(frozen=True, slots=True)
class Maths:
    """Typesets for one note. `anchors` gives, by id, the place that an operand links to."""

    locale: Locale
    anchors: dict[str, str] = field(default_factory=dict)

    @property
    def _setter(self) -> Typesetter:
        return Typesetter(self.locale, SIZE)

    def step(self, step: Step) -> list[Markup]:
        """`symbol = formula = substituted values = result`, with any conditions before the values."""
        tree, empirical = parse(step.formula).tree, step.kind == "empirical"
        formula = notation.with_symbols(tree, step.operands, empirical=empirical)
        values = notation.with_values(tree, step.operands, empirical=empirical)
        result = Numeral(step.printed, step.unit)
        if step.root:
            return self._solved(step, formula, values, result)
        tested = [(each.condition, each.holds) for each in step.decisions]
        tested += [(limit, True) for limit in step.limits if step.kind == "lookup"]
        conditions = [self._condition(step, condition, holds) for condition, holds in tested]
        terms = [formula, values]
        terms = [term for index, term in enumerate(terms) if not _same(term, [*terms, result][index + 1])]
        lead = self._setter.box(Symbol(step.symbol))
        if conditions and terms:
            indent = min(lead.width, _DEEPEST_INDENT)
            lines = self._chain(lead, terms[:1], None)
            lines += [
                beside(Box(indent + 1.2 * SIZE), line)
                for each in conditions
                for line in wrapped(each, WIDTH - indent - 1.2 * SIZE)
            ]
            lines += self._chain(Box(indent), terms[1:], result)
        else:
            lines = self._chain(lead, terms, result)
        return self._drawn(step.id, lines, _equation(Symbol(step.symbol), *terms, result))

    def _words(self, words: Words) -> Box:
        return boxes.text(spans.of_words(words, self.locale), 0.9 * SIZE).coloured(boxes.FAINT)

    def _condition(self, step: Step, condition: str, holds: bool) -> list[Piece]:
        tree, empirical = parse(condition).tree, step.kind == "empirical"
        room = WIDTH - _DEEPEST_INDENT - 1.2 * SIZE
        return [
            *self._setter.pieces(notation.with_symbols(tree, step.operands, empirical=empirical), room),
            Piece(self._arrow(), -1),
            *self._setter.pieces(notation.with_values(tree, step.operands, empirical=empirical), room),
            Piece(beside(Box(SIZE), self._words(_("true") if holds else _("false"))), 20),
        ]

    def _arrow(self) -> Box:
        return beside(Box(0.6 * SIZE), self._setter.text("→").coloured(boxes.FAINT), Box(0.6 * SIZE))

    def _bold(self, number: Numeral) -> Box:
        return boxes.text(spans.numeral(number.printed, number.unit, self.locale), SIZE, bold=True)

    def _chain(self, lead: Box, terms: Sequence[Item], result: Numeral | None) -> list[Box]:
        """Break at each `=` that does not fit, under the first; and only then at operators."""
        equals, indent = self._setter.text(" = "), min(lead.width, _DEEPEST_INDENT)
        room = WIDTH - indent - equals.width
        parts = [wrapped(self._setter.pieces(term, room), room) for term in terms]
        parts += [[self._bold(result)]] if result else []
        fits_on_one = all(len(part) == 1 for part in parts) and (
            lead.width + sum(equals.width + part[0].width for part in parts) <= WIDTH
        )
        lines = [lead]
        for index, (first, *rest) in enumerate(parts):
            may_follow = fits_on_one or index == 0 or (result is not None and index == len(parts) - 1)
            if not may_follow or lines[-1].width + equals.width + first.width > WIDTH:
                lines.append(Box(indent))
            lines[-1] = beside(lines[-1], equals, first)
            lines += [beside(Box(indent + equals.width), line) for line in rest]
        return lines

    def _solved(self, step: Step, equation: Item, values: Item, result: Numeral) -> list[Markup]:
        assert step.root is not None
        root, setter = step.root, self._setter
        balance = Numeral(root.balance, root.unit)
        residual = Numeral(digits.significant(root.residual, 2), root.unit)
        low, high = (
            Numeral(digits.significant(bound, digits.given_digits(bound)), step.unit) for bound in (root.low, root.high)
        )
        bracket = Row((low, Operator("<="), Symbol(step.symbol), Operator("<="), high))
        gap = Box(1.5 * SIZE)
        lines = wrapped([*setter.pieces(equation, WIDTH), Piece(beside(gap, setter.box(bracket)), -1)], WIDTH)
        lines += self._chain(setter.box(Symbol(step.symbol)), [], result)
        leftover = beside(gap, self._words(_("residual")), setter.text(" "), setter.box(residual))
        lines += wrapped([*setter.pieces(_equation(values, balance), WIDTH), Piece(leftover, -1)], WIDTH)
        return self._drawn(step.id, lines, Row((equation, Operator(","), _equation(Symbol(step.symbol), result))))

    def check(self, check: Check) -> list[Markup]:
        """The requirement, its values, and the comparison as it turned out; then the utilisation."""
        tree, setter = parse(check.formula).tree, self._setter
        left, right = (Numeral(side.printed, side.unit) for side in check.sides)
        relation = Operator(check.relation if check.passed else _FAILED[check.relation])
        terms = [notation.with_symbols(tree, check.operands), notation.with_values(tree, check.operands)]
        if _same(terms[1], Row((left, Operator(check.relation), right))):
            terms.pop()
        pieces = []
        for term in terms:
            pieces += [*setter.pieces(term, WIDTH), Piece(self._arrow(), -1)]
        pieces.append(Piece(beside(self._bold(left), setter.box(relation), self._bold(right))))
        if check.utilisation:
            demand, capacity = (Numeral(side.printed) for side in (check.demand, check.capacity))
            ratio = notation.Fraction(demand, capacity, Row((demand, Operator("/"), capacity)))
            worked = beside(setter.box(ratio), setter.text(" = "), self._bold(Numeral(check.utilisation.printed)))
            pieces.append(Piece(beside(Box(2 * SIZE), self._words(_("utilisation")), Box(0.5 * SIZE), worked), -2))
        said = [each for term in terms for each in (term, Operator("→"))]
        return self._drawn(check.id, wrapped(pieces, WIDTH), Row((*said, left, relation, right)))

    def _drawn(self, id: str, lines: Sequence[Box], said: Item) -> list[Markup]:
        """One SVG, or several where a page break may be needed between them."""
        groups: list[list[Box]] = [[]]
        for line in lines:
            if groups[-1] and sum(each.height + each.depth + LINE_GAP for each in (*groups[-1], line)) > TALLEST:
                groups.append([])
            groups[-1].append(line)
        label = spans.as_text(spans.inline(said, self.locale))
        drawn = []
        for group in groups:
            box = boxes.stacked(group, LINE_GAP)
            svg = boxes.canvas(-1, -box.height - 1.5, box.width + 2, box.height + box.depth + 3, SIZE, label)
            svg.set("data-id", id)
            boxes.draw(svg, box.parts, SIZE, self.anchors)
            drawn.append(boxes.markup(svg))
            label = ""
        return drawn


def _equation(*items: Item) -> Row:
    return Row(tuple(each for item in items for each in (Operator("=="), item))[1:])


def _same(first: Item, second: Item) -> bool:
    """Whether the second would only repeat the first."""
    return notation.plain(first) == notation.plain(second)
