"""A page for each study: its cases as fixed numbers, since the workbook does not hold their steps."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from calcdoc.engine import digits
from calcdoc.engine.study import Case, Study
from calcdoc.engine.text import Words, _, joined
from calcdoc.render.workbook.page import Book, Page, Styled, number_format


def _heading(name: str, unit: str, book: Book) -> Words:
    return f"{name} [{book.locale.unit(unit)}]" if unit else name


def page(book: Book, study: Study, number: str) -> Page:
    """Named by its section of the note, since an id may hold what a sheet's name cannot."""
    named = [*((each.key, each.unit) for each in study.variables), *((each.name, each.unit) for each in study.results)]
    columns: list[tuple[float, Words]] = [(16, _heading(name, unit, book)) for name, unit in named]
    columns += [(30, _("Checks not satisfied")), (60, _("Warnings, and why a result is missing")), (40, _("Name"))]
    return Page(book, _("Study {number}", number=number), columns)


def fill(page: Page, study: Study) -> None:
    text = _(
        "Fixed: each row is a separate run of '{id}'. These numbers do not follow the page of inputs.", id=study.of
    )
    page.across(text, "banner", 20)
    page.headings()
    page.keep_in_view()
    numbers = [{level.name: level.value for level in each.levels} for each in study.variables]
    for case in study.cases:
        levels = (
            name if (value := known[name]) is None else value for name, known in zip(case.levels, numbers, strict=True)
        )
        remarks = (_said(study, case.failed), _said(study, (*case.warnings, *case.reasons)))
        page.add(*levels, *_results(study, case), *remarks, Styled(f"{study.id}@{case.id}", "faint"))


def _results(study: Study, case: Case) -> Iterator[Styled]:
    for result, value in zip(study.results, case.values, strict=True):
        if value is None or result.is_verdict:
            yield Styled("–" if value is None else _("Satisfied") if value else _("Not satisfied"), "fixed right")
        else:
            yield Styled(value, "fixed", number_format(value, digits.significant(value)))


def _said(study: Study, remarks: Iterable[int | None]) -> Words:
    return joined(*(study.remarks[each] for each in dict.fromkeys(remarks) if each is not None), separator=" | ")
