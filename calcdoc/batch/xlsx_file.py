"""Reads the sheets of an xlsx workbook.

It is read from its XML, since the usual readers pass over what decides whether a value can be trusted: they give a
formula that was never calculated as empty or as 0, and in their bounded modes see no merged or hidden cells.
"""

from __future__ import annotations

import io
import posixpath
import re
import unicodedata
import zipfile
import zlib
from xml.etree.ElementTree import Element, ParseError, TreeBuilder, XMLParser

from calcdoc.batch import xlsx_numbers
from calcdoc.batch.cells import MAX_COLUMNS, Cell, Grid, error_shown, tidy
from calcdoc.engine.errors import Fault, Refusal
from calcdoc.engine.text import _

MAX_UNPACKED_BYTES = 50_000_000
_MAX_MERGED_CELLS = 1_000_000
_TRUE = ("1", "true")
_DAMAGE = (zipfile.BadZipFile, zlib.error, ParseError, LookupError, ValueError, ArithmeticError, RuntimeError, EOFError)
NOT_A_WORKBOOK = _("This is not an xlsx workbook, or it is damaged or has a password. Save it as .xlsx or .csv.")
_UNCALCULATED = _("The formula has no stored result. Open the workbook in a spreadsheet, recalculate it and save it.")
_MERGED_ACROSS = _("The cell is merged across columns. Give each column its own cell.")


class _Builder(TreeBuilder):
    """Drops namespaces, which differ between the two editions of the format."""

    def start(self, tag: str, attributes: dict[str, str], /) -> Element:
        return super().start(tag.rpartition("}")[2], {key.rpartition("}")[2]: item for key, item in attributes.items()})

    def end(self, tag: str, /) -> Element:
        return super().end(tag.rpartition("}")[2])

    def doctype(self, *_declared: object) -> None:
        raise ValueError("a workbook declares no entities")


def grids(content: bytes, file: str) -> list[Grid]:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            return _Workbook(archive, file).grids()
    except _DAMAGE:
        raise Refusal(Fault(NOT_A_WORKBOOK, file)) from None


def _place(reference: str) -> tuple[int, int]:
    if not (found := re.fullmatch(r"\$?([A-Z]{1,3})\$?([0-9]+)", reference.upper())):
        raise ValueError(reference)
    return int(found[2]), sum((ord(letter) - 64) * 26**power for power, letter in enumerate(reversed(found[1])))


def _tidy(stored: str) -> str:
    text = re.sub("_x([0-9A-Fa-f]{4})_", lambda code: chr(int(code[1], 16)), stored)
    return unicodedata.normalize("NFC", tidy(text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")))


def _string(item: Element) -> str:
    return _tidy("".join(each.text or "" for each in (*item.findall("t"), *item.findall("r/t"))))


class _Workbook:
    def __init__(self, archive: zipfile.ZipFile, file: str) -> None:
        self.archive, self.file, self.unpacked = archive, file, 0
        path = dict(self._related("").values())["officeDocument"]
        self.book, self.parts = self._xml(path), self._related(path)
        others = {type: self._xml(part) for type, part in self.parts.values() if type in ("sharedStrings", "styles")}
        self.strings = [_string(each) for each in others.get("sharedStrings", ())]
        styles = others.get("styles", Element(""))
        own = {each.attrib["numFmtId"]: each.get("formatCode", "") for each in styles.findall("numFmts/numFmt")}
        codes = xlsx_numbers.BUILT_IN | own
        self.formats = [codes.get(each.get("numFmtId", ""), "") for each in styles.findall("cellXfs/xf")] or [""]
        self.from_1904 = self._setting("workbookPr", "date1904") in _TRUE
        # A library that writes a formula stores 0 for it, and asks the spreadsheet to calculate on opening.
        self.has_placeholders = self._setting("calcPr", "fullCalcOnLoad") in _TRUE
        is_manual = self._setting("calcPr", "calcMode") == "manual"
        self.is_stale = is_manual and self._setting("calcPr", "calcOnSave") in ("0", "false")

    def _setting(self, tag: str, name: str) -> str:
        return next((each.get(name, "") for each in self.book.findall(tag)), "")

    def _xml(self, path: str) -> Element:
        self.unpacked += self.archive.getinfo(path).file_size
        if self.unpacked > MAX_UNPACKED_BYTES:
            text = _("The file is too large: the limit is {limit} bytes.", limit=MAX_UNPACKED_BYTES)
            raise Refusal(Fault(text, self.file))
        parser = XMLParser(target=_Builder())
        with self.archive.open(path) as part:
            parser.feed(part.read(MAX_UNPACKED_BYTES))
        root: Element = parser.close()
        return root

    def _related(self, path: str) -> dict[str, tuple[str, str]]:
        """The type and the path of each part that a part refers to, by id."""
        folder, name = posixpath.split(path)
        return {
            each.attrib["Id"]: (
                each.attrib["Type"].rpartition("/")[2],
                posixpath.normpath(posixpath.join(folder, each.attrib["Target"])).lstrip("/"),
            )
            for each in self._xml(posixpath.join(folder, "_rels", f"{name}.rels"))
        }

    def grids(self) -> list[Grid]:
        found = []
        for sheet in self.book.findall("sheets/sheet"):
            type, path = self.parts[sheet.attrib["id"]]
            if type == "worksheet":
                found.append(Grid(sheet.get("name", ""), is_hidden=sheet.get("state", "visible") != "visible"))
                self._fill(found[-1], self._xml(path))
        return found

    def _fill(self, grid: Grid, sheet: Element) -> None:
        number = 0
        for row in sheet.findall("sheetData/row"):
            number, column = int(row.get("r") or number + 1), 0
            if row.get("hidden") in _TRUE or float(row.get("ht", 1)) == 0:
                grid.hidden_rows.add(number)
            for cell in row.findall("c"):
                column = _place(cell.attrib["r"])[1] if cell.get("r") else column + 1
                grid.put(number, column, self._cell(cell))
        for span in sheet.findall("cols/col"):
            if span.get("hidden") in _TRUE or float(span.get("width", 1)) == 0:
                grid.hidden_columns.update(
                    range(int(span.attrib["min"]), min(int(span.attrib["max"]), MAX_COLUMNS) + 1)
                )
        _spread(grid, [each.attrib["ref"] for each in sheet.findall("mergeCells/mergeCell")])

    def _cell(self, cell: Element) -> Cell:
        type, stored = cell.get("t", "n"), cell.findtext("v")
        if cell.find("f") is not None:
            is_missing = stored is None or (not stored and type != "str")
            if is_missing or self.is_stale or (self.has_placeholders and stored in ("0", "")):
                return Cell(problem=_UNCALCULATED)
        if type == "inlineStr":
            return Cell("".join(map(_string, cell.findall("is"))))
        if not stored:
            return Cell()
        if type == "n":
            return xlsx_numbers.cell(stored, self.formats[int(cell.get("s", 0))], from_1904=self.from_1904)
        if type == "e":
            return Cell(stored, problem=error_shown(stored))
        if type == "d":
            return Cell(stored.partition("T")[0], "date")
        if type == "b":
            return Cell("true" if stored in _TRUE else "false")
        return Cell(self.strings[int(stored)] if type == "s" else _tidy(stored))


def _spread(grid: Grid, merged: list[str]) -> None:
    """A cell merged down a column is each of those rows' cell, as it looks to be. What it covers is not seen."""
    last_row, count = max(grid.rows, default=0), 0
    for reference in merged:
        (top, left), (bottom, right) = _place(reference.partition(":")[0]), _place(reference.rpartition(":")[2])
        first = grid.rows.get(top, {}).get(left, Cell())
        rows, columns = range(top, min(bottom, last_row) + 1), range(left, min(right, MAX_COLUMNS) + 1)
        count += len(rows) * len(columns)
        if count > _MAX_MERGED_CELLS:
            raise ValueError(reference)
        for cells in (grid.rows[row] for row in rows if row in grid.rows):
            for column in columns:
                cells.pop(column, None)
                if first:
                    cells[column] = first if column == left else Cell(problem=_MERGED_ACROSS)
    grid.rows = {number: cells for number, cells in grid.rows.items() if cells}
