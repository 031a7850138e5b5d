"""A worksheet, written a row at a time. Words reach a cell only as text, never as a formula or a link."""

from __future__ import annotations

import textwrap
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from xlsxwriter.utility import quote_sheetname, xl_rowcol_to_cell

from calcdoc.engine import digits
from calcdoc.engine.record import ProjectInfo
from calcdoc.engine.text import Words, _
from calcdoc.render import spans
from calcdoc.render.language import Locale
from calcdoc.render.spans import Span
from calcdoc.render.workbook.formulas import quoted

# A status that starts with this mark makes every verdict void.
PROBLEM = "✗"
_LONGEST_TEXT = 2000
# Heights are in points. A column's width counts digits of the default font, which is wider than ours.
_LINE, _TALLEST, _CHARACTERS_IN_A_UNIT = 12, 400, 1.3
_ACCENT, _BAD = "#1B3A5C", "#A3160F"
_FONT = {"font_name": "Arial", "font_size": 9}
_STYLES: dict[str, dict[str, Any]] = {
    "cell": {"valign": "top", "text_wrap": True, "bottom": 7, "bottom_color": "#B8BEC6"},
    "title": {"font_size": 13, "bold": True, "font_color": _ACCENT, "bottom": 0},
    "prose": {"bottom": 0},
    "banner": {"bold": True, "valign": "vcenter", "border": 1, "bottom": 1, "bottom_color": "#000000"},
    "head": {"bold": True, "bg_color": "#EEF1F5", "top": 1, "bottom": 1, "bottom_color": "#000000"},
    "group": {"bold": True, "font_color": _ACCENT, "valign": "bottom"},
    "faint": {"font_color": "#555555", "font_size": 8},
    "failed": {"bold": True, "font_color": "#FFFFFF", "bg_color": _BAD},
    "right": {"align": "right"},
    "indent": {"align": "left", "indent": 1},
    "editable": {"font_color": "#0000C0", "bg_color": "#FFF9DB", "border": 1, "bottom": 1, "bottom_color": "#000000"},
    "fixed": {"italic": True, "font_color": "#444444", "bg_color": "#DDDDDD"},
}
_FRAGMENTS: dict[str, dict[str, Any]] = {"sub": {"font_script": 2}, "italic": {"italic": True}}


@dataclass(frozen=True, slots=True)
class Live:
    """A formula, with the value that it has until the workbook is next calculated."""

    formula: str
    value: float | str


@dataclass(frozen=True, slots=True)
class Styled:
    content: Content
    style: str = ""
    number_format: str = "General"


Content = Words | list[Span] | float | Live


def number_format(value: float, printed: str) -> str:
    """At least the note's digits, and spare ones: a value that was exactly 5 must not hide a change to 5.4."""
    places = max(2 if abs(value) < 1e4 else 0, -digits.place(printed), -digits.last_place(value))
    return "0.0000E+00" if "e" in printed else "0." + "0" * min(places, 15) if places else "0"


class Book:
    """The workbook, its language and its formats."""

    def __init__(self, workbook: Any, locale: Locale, project: ProjectInfo, imprint: str) -> None:
        self.workbook, self.locale, self.project, self.imprint = workbook, locale, project, imprint
        self._formats: dict[str, Any] = {}

    def format(self, **properties: Any) -> Any:
        key = repr(sorted(properties.items()))
        if key not in self._formats:
            self._formats[key] = self.workbook.add_format(properties)
        return self._formats[key]


def _properties(style: str) -> dict[str, Any]:
    return _FONT | {key: value for name in ("cell", *style.split()) for key, value in _STYLES[name].items()}


def _in_margin(text: str) -> str:
    """In a header or footer, & starts a code."""
    return "".join(char for char in text[:70] if char.isprintable()).replace("&", "&&")


class Page:
    """`columns` are the width and the heading of each column. `row` is the next row to be written.

    The last column holds names for programs. It is left off the paper, so that the rest prints large enough to read.
    """

    def __init__(self, book: Book, name: Words, columns: Sequence[tuple[float, Words]]) -> None:
        self.book, self.name, self.columns, self.row = book, book.locale.plain(name), columns, 0
        self.sheet = book.workbook.add_worksheet(self.name)
        for column, (width, _heading) in enumerate(columns):
            self.sheet.set_column(column, column, width)
        self._set_up_printing()

    def _set_up_printing(self) -> None:
        sheet, project = self.sheet, self.book.project
        sheet.hide_gridlines(2)
        sheet.set_landscape()
        sheet.set_paper(9 if project.paper == "A4" else 1)
        sheet.fit_to_pages(1, 0)
        sheet.set_margins(left=0.5, right=0.5, top=0.75, bottom=0.7)
        sheet.set_header(f"&L&8 {_in_margin(project.title)}&R&8 &A")
        counter = self.book.locale.plain(_("Page {page} of {pages}", page="&P", pages="&N"))
        sheet.set_footer(f"&L&8 {_in_margin(self.book.imprint)}&R&8 {counter}")

    def address(self, row: int, column: int, seen_from: Page | None = None) -> str:
        cell: str = xl_rowcol_to_cell(row, column)
        return cell if seen_from is self else f"{quote_sheetname(self.name)}!{cell}"

    def column_range(self, column: int, first: int) -> str:
        """A column from a row to the last one written, as another page refers to it."""
        return f"{self.address(first, column)}:{self.address(max(first, self.row - 1), column, self)}"

    def add(self, *cells: Content | Styled) -> None:
        for column, cell in enumerate([*cells, *[""] * (len(self.columns) - len(cells))]):
            self.put(self.row, column, cell)
        lines = max(self._lines(cell, width) for cell, (width, _heading) in zip(cells, self.columns, strict=False))
        self.sheet.set_row(self.row, min(_LINE * lines + 2, _TALLEST))
        self.row += 1

    def _lines(self, cell: Content | Styled, width: float) -> int:
        """Merged cells, and in LibreOffice those with subscripts, do not grow to fit their text."""
        content = cell.content if isinstance(cell, Styled) else cell
        if isinstance(content, Live | float | int):
            return 1
        text = "".join(span.text for span in self._spans(content))
        return max(1, len(textwrap.wrap(text[:_LONGEST_TEXT], int(width * _CHARACTERS_IN_A_UNIT))))

    def _spans(self, content: Words | list[Span]) -> list[Span]:
        return spans.merged(content) if isinstance(content, list) else spans.of_words(content, self.book.locale)

    def across(self, content: Content, style: str, height: float | None = None) -> None:
        """One cell as wide as the page."""
        self.sheet.merge_range(self.row, 0, self.row, len(self.columns) - 2, "", self.book.format(**_properties(style)))
        self.put(self.row, 0, Styled(content, style))
        lines = self._lines(content, sum(width for width, _heading in self.columns[:-1]))
        self.sheet.set_row(self.row, height or min(_LINE * lines + (7 if style == "group" else 2), _TALLEST))
        self.row += 1

    def headings(self, *right: int) -> None:
        """`right` are the columns of numbers."""
        styles = dict.fromkeys(right, "head right") | {
            column + 1: "head indent" for column in right if column + 1 not in right
        }
        self.add(*(Styled(text, styles.get(column, "head")) for column, (_width, text) in enumerate(self.columns)))

    def finish(self) -> None:
        self.sheet.print_area(0, 0, self.row - 1, len(self.columns) - 2)

    def keep_in_view(self) -> None:
        """The rows written so far, on the screen and on each printed page."""
        self.sheet.freeze_panes(self.row, 0)
        self.sheet.repeat_rows(0, self.row - 1)

    def highlight_problems(self, first: int, last: int, column: int) -> None:
        rule = f'=LEFT({xl_rowcol_to_cell(first, column, col_abs=True)},1)="{PROBLEM}"'
        alarm = self.book.format(bold=True, font_color="#FFFFFF", bg_color=_BAD)
        self.sheet.conditional_format(
            first,
            column,
            max(first, last),
            column,
            {"type": "formula", "criteria": rule, "format": alarm, "stop_if_true": True},
        )

    def highlight_unless(self, row: int, text: str) -> None:
        """Colour a row's first cell while it says anything else."""
        amber = self.book.format(bg_color="#FFE2A8")
        rule = {"type": "cell", "criteria": "!=", "value": quoted(text), "format": amber}
        self.sheet.conditional_format(row, 0, row, 0, rule)

    def put(self, row: int, column: int, cell: Content | Styled) -> None:
        styled = cell if isinstance(cell, Styled) else Styled(cell)
        content, properties = styled.content, _properties(styled.style)
        format = self.book.format(**properties, num_format=styled.number_format)
        if isinstance(content, Live):
            self.sheet.write_formula(row, column, "=" + content.formula, format, content.value)
        elif isinstance(content, int | float):
            self.sheet.write_number(row, column, content, format)
        else:
            self._text(row, column, self._spans(content), properties)

    def _text(self, row: int, column: int, pieces: list[Span], properties: dict[str, Any]) -> None:
        # With the quote prefix, text that starts with = stays text even after the cell is edited.
        text = spans.as_text(pieces)
        format = self.book.format(**properties, quote_prefix=text.startswith(("=", "+", "-", "@")))
        if not text:
            self.sheet.write_blank(row, column, None, format)
        elif len(pieces) > 1 and len(text) <= _LONGEST_TEXT:
            font = {key: value for key, value in properties.items() if key.startswith("font") or key == "bold"}
            fonts = (self.book.format(**font, **_FRAGMENTS.get(piece.style, {})) for piece in pieces)
            fragments = (part for each, piece in zip(fonts, pieces, strict=True) for part in (each, piece.text))
            self.sheet.write_rich_string(row, column, *fragments, format)
        else:
            text = text if len(text) <= _LONGEST_TEXT else text[:_LONGEST_TEXT] + "…"
            # XlsxWriter takes a string in <r>…</r> for markup of its own, and writes it unescaped.
            self.sheet.write_string(row, column, text + " " * text.endswith("</r>"), format)
