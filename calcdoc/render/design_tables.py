"""The shape of a study's tables on the page: the tiers of a header, and the widths that centre its numbers."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import groupby

from calcdoc.engine.record import Table
from calcdoc.engine.text import Words
from calcdoc.render import boxes, fonts, spans
from calcdoc.render.drawing.panel import MM
from calcdoc.render.language import Locale

_PAGE = 172.0
_SIZE, _TIER_SIZE = 9.0, 8.2
_WIDEST_COLUMN = 34.0


@dataclass(frozen=True, slots=True)
class Shape:
    """A tier is a row of headings, each with its count of columns, in type of `tier_size` points.

    Lengths are in mm. `insets` are from the right.
    """

    tiers: list[list[tuple[Words, int]]]
    tier_size: float
    width: float
    label_width: float
    insets: list[float]


def _tiers(table: Table) -> list[list[tuple[Words, int]]]:
    """Neighbours share a heading only if they share all those above it."""
    depth = max(len(column.under) for column in table.columns)
    stacks = [("",) * (depth - len(column.under)) + column.under for column in table.columns]
    return [
        [(above[-1], len(list(run))) for above, run in groupby(stack[: tier + 1] for stack in stacks)]
        for tier in range(depth)
    ]


def _tier_size(tiers: list[list[tuple[Words, int]]], column: float, locale: Locale) -> float:
    """Small enough that no word of a heading has to be broken."""
    sizes = (
        (count * column - 1.8) * MM / boxes.characters(word, fonts.BOLD, 1).width
        for tier in tiers
        for heading, count in tier
        for word in locale.plain(heading).replace("-", "- ").split()
    )
    return round(max(min([_TIER_SIZE, *sizes]), boxes.SMALLEST), 1)


def shape(table: Table, locale: Locale) -> Shape:
    labels = [table.heading, *(row.label for row in table.rows)]
    longest = max(boxes.text(spans.of_words(each, locale), _SIZE, bold=True).width for each in labels) / MM
    label_width = min(longest + 4 + 3 * max(len(row.mark) for row in table.rows), 50)
    each = min((_PAGE - label_width) / len(table.columns), _WIDEST_COLUMN)
    cells = zip(*(row.cells for row in table.rows), strict=True)
    # A digit is half as wide as the type is high.
    widths = [max(len(cell.printed) - 0.5 if cell else 1 for cell in column) * _SIZE / 2 / MM for column in cells]
    insets = [round(max((each - width) / 2 - 0.3, 0.5), 1) for width in widths]
    tiers, width = _tiers(table), round(label_width + each * len(widths), 1)
    return Shape(tiers, _tier_size(tiers, each, locale), width, round(label_width, 1), insets)
