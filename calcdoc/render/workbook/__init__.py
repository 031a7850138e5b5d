"""The note as a workbook with live formulas. The same record gives the same bytes."""

from __future__ import annotations

import datetime
import io
from collections.abc import Callable
from functools import partial

import xlsxwriter

from calcdoc.engine.record import Record
from calcdoc.engine.text import Words, _, joined
from calcdoc.render.language import Locale
from calcdoc.render.note import Note
from calcdoc.render.outline import Outline
from calcdoc.render.workbook import inputs, steps, studies, summary
from calcdoc.render.workbook.page import Book, Live, Page
from calcdoc.render.workbook.wiring import Wiring

# For a project with no date. Any fixed date keeps the bytes repeatable.
_UNDATED = "2000-01-01"
_OPTIONS = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}


def title(record: Record) -> Words:
    project = record.project
    revision = joined(_("Revision"), " ", project.revision) if project.revision else ""
    title = project.title or record.calculations[0].title
    return joined(*filter(None, (title, project.number, revision)), separator="  ·  ")


def written(note: Note, fill: Callable[[Book], list[Page]]) -> bytes:
    """A workbook with the note's imprint and language, and the pages that `fill` gives it."""
    record, file = note.record, io.BytesIO()
    locale = Locale(note.language or record.project.language)
    imprint = f"calcdoc {record.version} · {locale.plain(_('Input fingerprint'))} {record.fingerprint}"
    with xlsxwriter.Workbook(file, _OPTIONS) as document:
        created = datetime.datetime.fromisoformat(record.project.date or _UNDATED)
        document.set_properties({"comments": imprint, "created": created})
        for page in fill(Book(document, locale, record.project, imprint)):
            page.finish()
    return file.getvalue()


def workbook(note: Note) -> bytes:
    return written(note, partial(_pages, note))


def _pages(note: Note, book: Book) -> list[Page]:
    record, locale, outline = note.record, book.locale, Outline(note.record, note.detail)
    front = Page(book, _("Summary"), summary.COLUMNS)
    pages = [front, Page(book, _("Inputs"), inputs.COLUMNS), Page(book, _("Steps"), steps.COLUMNS)]
    for page in pages:
        page.across(title(record), "title", 22)
        page.across(Live(front.address(summary.STATE_ROW, 0), locale.plain(summary.AS_BUILT)), "banner", 20)
        page.highlight_problems(summary.STATE_ROW, summary.STATE_ROW, 0)
        page.highlight_unless(summary.STATE_ROW, locale.plain(summary.AS_BUILT))
        page.across("", "prose", 6)
    wiring = Wiring(book, record)
    given, worked = inputs.InputsPage(pages[1], wiring), steps.StepsPage(pages[2], wiring, outline)
    given.lay_out()
    worked.lay_out()
    summary.SummaryPage(front, wiring, outline).fill(given.fill(), worked.fill())
    for study in record.studies:
        pages.append(studies.page(book, study, outline.chapter(study.id).number))
        pages[-1].across(title(record), "title", 22)
        studies.fill(pages[-1], study)
    return pages
