"""Whether a drawn formula is a recorded step or check: the same symbols, numbers, units and signs, in order.

Brackets, roots and fraction bars are left out, since they depend on where the lines break. Words such as "if"
may be any words, since they depend on the language and the version. The order of the terms is that of seal
format 1, and is written out here so that it stays readable when the typesetter moves on.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import groupby

from calcdoc.engine import digits, notation
from calcdoc.engine.errors import excerpt
from calcdoc.engine.expression import parse
from calcdoc.engine.notation import Item, Numeral, Operator, Row, Symbol
from calcdoc.engine.record import Check, Root, Step
from calcdoc.render import spans
from calcdoc.render.language import Locale

_EQUALS = Operator("==")
_WORDS = Operator("and")
_FAILED = {"<": ">=", "<=": ">", ">": "<=", ">=": "<"}
# Squares and cubes are only counted: tan²(x) is tan(x)² where it has to break. Beyond Greek, a font may lack a letter.
_DROPPED = re.compile(r"[\s()\[\]{}|/^;²³]|[^\x00-\u03ff−≤≥≠′⁻⁰⁴-⁹]")


def step_terms(step: Step) -> list[Item]:
    empirical = step.kind == "empirical"

    def both(formula: str) -> tuple[Item, Item]:
        tree = parse(formula).tree
        return (
            notation.with_symbols(tree, step.operands, empirical=empirical),
            notation.with_values(tree, step.operands, empirical=empirical),
        )

    (formula, values), result = both(step.formula), Numeral(step.printed, step.unit)
    if step.root:
        return _solved(step, step.root, formula, values)
    terms = [term for term, after in ((formula, values), (values, result)) if not _same(term, after)]
    tested = [each.condition for each in step.decisions] + list(step.limits if step.kind == "lookup" else ())
    conditions = [each for condition in tested for each in (*both(condition), _WORDS)]
    first = [_EQUALS, terms[0], *conditions] if terms else []
    return [Symbol(step.symbol), *first, *(each for term in (*terms[1:], result) for each in (_EQUALS, term))]


def _solved(step: Step, root: Root, equation: Item, values: Item) -> list[Item]:
    low, high = (
        Numeral(digits.significant(each, digits.given_digits(each)), step.unit) for each in (root.low, root.high)
    )
    unknown, at_most = Symbol(step.symbol), Operator("<=")
    return [
        *(equation, low, at_most, unknown, at_most, high),
        *(unknown, _EQUALS, Numeral(step.printed, step.unit)),
        *(values, _EQUALS, Numeral(root.balance, root.unit)),
        *(_WORDS, Numeral(digits.significant(root.residual, 2), root.unit)),
    ]


def check_terms(check: Check) -> list[Item]:
    tree = parse(check.formula).tree
    left, right = (Numeral(side.printed, side.unit) for side in check.sides)
    terms, values = [notation.with_symbols(tree, check.operands)], notation.with_values(tree, check.operands)
    if not _same(values, Row((left, Operator(check.relation), right))):
        terms.append(values)
    terms += [left, Operator(check.relation if check.passed else _FAILED[check.relation]), right]
    if check.utilisation:
        ratio = Numeral(check.demand.printed), Numeral(check.capacity.printed)
        terms += [_WORDS, *ratio, _EQUALS, Numeral(check.utilisation.printed)]
    return terms


def _same(first: Item, second: Item) -> bool:
    return notation.plain(first) == notation.plain(second)


def _pieces(items: Sequence[Item], locale: Locale) -> Iterator[str | None]:
    """The text in reading order, with None for a word."""
    for item in items:
        match item:
            case Operator(text="and" | "or"):
                yield None
            case Numeral() | Symbol() | Operator():
                yield from (span.text for span in spans.inline(item, locale))
            case Row():
                yield from _pieces(item.items, locale)
            case notation.Bracketed():
                yield from _pieces([item.body], locale)
            case notation.Fraction():
                yield from _pieces([item.top, item.bottom], locale)
            case notation.Power():
                yield from _pieces([item.base], locale)
                whole = spans.whole_power(item.exponent)
                yield from [whole] if whole in ("²", "³") else _pieces([item.exponent], locale)
            case notation.Function():
                yield from (span.text for span in spans.function_name(item.name) if item.name not in spans.FENCES)
                yield from _pieces([item.argument], locale)
            case notation.Cases():
                for case in item.cases:
                    yield from _pieces([case.value, _WORDS, *filter(None, [case.condition])], locale)


def _skeleton(text: str) -> str:
    """A space is kept only where it parts two numbers: 1 over 23 is not 12 over 3."""
    return re.sub(r"(?<![0-9]) | (?![0-9])", "", " ".join(_DROPPED.sub(" ", text).split()))


def is_drawn(terms: Sequence[Item], runs: Sequence[str], locale: Locale) -> bool:
    pieces = list(_pieces(terms, locale))
    drawn = re.sub(r"\^\( ?([23]) ?\)", lambda power: "²³"[int(power[1]) - 2], " ".join(runs))
    if any(drawn.count(power) != "".join(filter(None, pieces)).count(power) for power in "²³"):
        return False
    rest, follows_word = _skeleton(drawn), False
    for is_word, group in groupby(pieces, key=lambda piece: piece is None):
        if not is_word:
            stretch = _skeleton(" ".join(filter(None, group)))
            start = rest.find(stretch)
            if start < 0 or (start and not (follows_word and rest[:start].isalpha())):
                return False
            rest = rest[start + len(stretch) :]
        follows_word = is_word
    return not rest or (follows_word and rest.isalpha())


def quoted(terms: Sequence[Item], locale: Locale) -> str:
    """The terms for a message, as they would be read off a page."""
    return excerpt(" ".join(" ".join(piece or "…" for piece in _pieces(terms, locale)).split()), 200)
