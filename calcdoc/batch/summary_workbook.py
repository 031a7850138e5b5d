"""The summary as a workbook: the governing check of each row, and every check's utilisation."""

from __future__ import annotations

from calcdoc.batch.jobs import Checked
from calcdoc.batch.summary import Line, Summary
from calcdoc.engine.text import Words, _, joined
from calcdoc.render import workbook as books
from calcdoc.render.workbook.page import PROBLEM, Book, Content, Page, Styled, number_format

_UTILISATION, _VERDICT = 3, 4
_COLUMNS: list[tuple[float, Words]] = [
    (6, _("Row")),
    (18, _("Note")),
    (44, _("Governing check")),
    (12, _("Utilisation")),
    (17, _("Verdict")),
    (14, _("Checks not satisfied")),
    (10, _("Warnings")),
    (15, _("Input fingerprint")),
]
# Excel has 16,384 columns.
_MOST_CHECKS = 16_000
_CHECKS_ON_A_PAGE = 11


def workbook(summary: Summary) -> bytes:
    def fill(book: Book) -> list[Page]:
        return [_governing(book, summary), _checks(book, summary), _inputs(book, summary), _remarks(book, summary)]

    return books.written(summary.note, fill)


def _started(book: Book, summary: Summary, name: Words, columns: list[tuple[float, Words]], *right: int) -> Page:
    page = Page(book, name, columns)
    page.across(books.title(summary.note.record), "title", 22)
    page.across(summary.outcome, "prose")
    page.headings(*right)
    page.keep_in_view()
    return page


def _utilisation(check: Checked | None) -> Styled:
    if not check or not (used := check.utilisation):
        return Styled("" if not check else "–" if check.passed else PROBLEM, "right")
    return Styled(used.value, "", number_format(1, used.printed))


def _governing(book: Book, summary: Summary) -> Page:
    page = _started(book, summary, _("Summary"), [*_COLUMNS, (34, _("Name"))], _UTILISATION)
    first = page.row
    for line in summary.lines:
        found = line.findings
        worst = found.worst if found else None
        page.add(
            Styled(line.row, "indent"),
            line.name,
            worst.label if worst else joined(*line.faults[:1]),
            _utilisation(worst),
            Styled(line.verdict, "indent"),
            Styled(found.failed if found else "", "indent"),
            Styled(len(found.warnings) if found else "", "indent"),
            Styled(found.fingerprint if found else "", "faint"),
            Styled(worst.id if worst else "", "faint"),
        )
    page.highlight_problems(first, page.row - 1, _VERDICT)
    page.sheet.autofilter(first - 1, 0, page.row - 1, len(_COLUMNS))
    return page


def _own_checks(line: Line) -> dict[str, Checked]:
    return {check.id: check for check in line.findings.checks} if line.findings else {}


def _checks(book: Book, summary: Summary) -> Page:
    labels = {id: check.label for line in summary.lines for id, check in _own_checks(line).items()}
    ids = list(labels)[:_MOST_CHECKS]
    columns: list[tuple[float, Words]] = [
        (18, _("Note")),
        (17, _("Verdict")),
        *((14, labels[id]) for id in ids),
        (2, ""),
    ]
    page = _started(book, summary, _("Utilisations"), columns, *range(2, len(ids) + 2))
    first = page.row
    for line in summary.lines:
        own = _own_checks(line)
        cells = (_utilisation(own.get(id)) for id in ids)
        marked = (
            Styled(cell.content, f"{cell.style} failed", cell.number_format)
            if id in own and not own[id].passed
            else cell
            for id, cell in zip(ids, cells, strict=True)
        )
        page.add(line.name, line.verdict, *marked)
    page.highlight_problems(first, page.row - 1, 1)
    # Fitted to one page's width, dozens of checks could not be read.
    page.sheet.fit_to_pages(len(ids) // _CHECKS_ON_A_PAGE + 1, 0)
    page.sheet.repeat_columns(0)
    page.sheet.repeat_rows(first - 1)
    page.sheet.freeze_panes(first, 1)
    return page


def _inputs(book: Book, summary: Summary) -> Page:
    columns: list[tuple[float, Words]] = [
        (18, _("Note")),
        (17, _("Verdict")),
        *((max(14, len(key) * 0.9), key) for key in summary.keys),
        (2, ""),
    ]
    page = _started(book, summary, _("Inputs"), columns)
    for line in summary.lines:
        values: tuple[Content, ...] = line.values
        page.add(line.name, line.verdict, *values)
    return page


def _remarks(book: Book, summary: Summary) -> Page:
    name = _("Warnings and faults")
    page = _started(book, summary, name, [(6, _("Row")), (18, _("Note")), (120, name), (2, "")])
    for line in summary.lines:
        for remark in line.findings.warnings if line.findings else line.faults:
            page.add(Styled(line.row, "indent"), line.name, remark)
    return page
