"""Reads workbooks, changes their inputs, and has LibreOffice recalculate them."""

import io
from typing import NamedTuple

import openpyxl

from calcdoc.render.note import Note
from calcdoc.render.workbook import workbook
from tests.support.commands import process
from tests.support.places import need_tool

# The columns of the value and of the status, on the pages of inputs and of steps.
_COLUMNS = ((2, 5), (4, 7))


class Reading(NamedTuple):
    """`checks` gives each check's demand, capacity, utilisation and verdict."""

    values: dict
    statuses: dict
    checks: dict
    state: str

    @property
    def problems(self):
        return {id for id, status in self.statuses.items() if status.startswith("✗")}


def opened(record, language="en", *, cached=False):
    return openpyxl.load_workbook(io.BytesIO(workbook(Note(record, language=language))), data_only=cached)


def _named_rows(page):
    return {row[-1].value: row for row in page.iter_rows() if "." in str(row[-1].value)}


def value_cells(book):
    pages = zip(book.worksheets[1:], _COLUMNS, strict=False)
    return {id: row[value] for page, (value, _status) in pages for id, row in _named_rows(page).items()}


def study_values(book):
    """The numbers on the studies' pages, by their names in the record."""
    found = {}
    for page in book.worksheets[3:]:
        if str(page.cell(page.max_row, page.max_column).value).partition("@")[1]:
            heads, *rows = page.iter_rows(min_row=3)
            for row in rows:
                study, _at, case = row[-1].value.partition("@")
                for head, cell in zip(heads, row, strict=True):
                    if cell.font.i and cell.data_type == "n":
                        found[f"{study}.{head.value.partition(' [')[0]}@{case}"] = cell.value
    return found


def reading(book):
    pages = zip(book.worksheets[1:], _COLUMNS, strict=False)
    statuses = {id: row[status].value for page, (_value, status) in pages for id, row in _named_rows(page).items()}
    front = book.worksheets[0]
    checks = {id: tuple(row[column].value for column in (3, 4, 6, 7)) for id, row in _named_rows(front).items()}
    numbers = {id: cell.value for id, cell in value_cells(book).items()} | study_values(book)
    return Reading(numbers, statuses, checks, front["A2"].value)


def recalculated(folder, cases):
    """`cases` are, by name, a record and new values for its cells. Saving with openpyxl drops every cached value."""
    office = need_tool("soffice", "libreoffice")
    paths = {name: folder / f"case-{number}.xlsx" for number, name in enumerate(cases)}
    for name, (record, changes) in cases.items():
        book = opened(record, record.project.language)
        cells = value_cells(book)
        for id, value in changes.items():
            cells[id].value = value
        book.save(paths[name])
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    done = process(office, profile, "--headless", "--convert-to", "xlsx", "--outdir", folder / "out", *paths.values())
    assert done.status == 0, done.err
    return {
        name: reading(openpyxl.load_workbook(folder / "out" / path.name, data_only=True))
        for name, path in paths.items()
    }
