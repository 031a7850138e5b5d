"""Design tables: rows by some variables, and one table for each combination of the others."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product

from calcdoc.calculations.study.faults import at
from calcdoc.calculations.study.grid import Fixed, Grid
from calcdoc.calculations.study.inputs import TableLayout
from calcdoc.calculations.study.remarks import Footnotes
from calcdoc.calculations.study.results import Column, names
from calcdoc.engine import digits
from calcdoc.engine.errors import CalcError
from calcdoc.engine.record import Cell, Table, TableColumn, TableRow
from calcdoc.engine.study import Case, Study
from calcdoc.engine.text import Words, _, joined

# More than this do not fit the page, and go on in another table.
MOST_COLUMNS = 12


@dataclass(frozen=True, slots=True)
class _Slot:
    """A column: its result, and the levels across that it stands for. That is several where it is printed `once`."""

    head: TableColumn
    result: int
    across: Sequence[Fixed]


def last_place(study: Study, result: int, column: Column) -> int:
    """Unless stated, four digits of the largest value; up to six, to give the smallest two."""
    if column.asked.decimals is not None or column.reported.is_verdict:
        return -(column.asked.decimals or 0)
    sizes = [abs(value) for case in study.cases if (value := case.values[result])] or [1.0]
    usual = min(digits.last_place(max(sizes)), digits.last_place(min(sizes), 2))
    return max(usual, digits.last_place(max(sizes), 6))


def _heads(columns: Sequence[Column]) -> list[TableColumn]:
    """Each result under its method or load case, if they differ. Two that would look alike go by their names."""
    is_mixed = len({each.situation for each in columns}) > 1
    heads = []
    for column in columns:
        reported, asked = column.reported, column.asked
        situation = (column.situation,) if is_mixed and column.situation and not asked.label else ()
        under = (*situation, *asked.under)
        label = asked.label or ("" if reported.symbol else column.quantity)
        heads.append(
            TableColumn(reported.symbol, reported.unit, column.quantity, "", under, label, reported.is_verdict)
        )
    looks = [(head.under, head.label or head.symbol) for head in heads]
    return [
        replace(head, label=column.quantity if _is_unique(column, columns) else column.asked.result)
        if looks.count(look) > 1
        else head
        for head, look, column in zip(heads, looks, columns, strict=True)
    ]


def _is_unique(column: Column, columns: Sequence[Column]) -> bool:
    alike = sum(each.reported.description == column.reported.description for each in columns)
    return bool(column.quantity) and alike == 1


def lead(columns: Sequence[Column], caption: str = "") -> Words:
    """What a caption calls these results. A method or load case that they share is in no heading, so it is here."""
    first = columns[0]
    what = joined(first.quantity, " (", first.title, ")") if first.reported.symbol and first.quantity else first.title
    if len({(each.quantity, each.title) for each in columns}) > 1:
        what = _("Results")
    is_one_situation = first.situation and len({each.situation for each in columns}) == 1
    return joined(first.situation, ": ", caption or what) if is_one_situation else caption or what


class Tables:
    """The tables of one entry of `tables`."""

    def __init__(self, grid: Grid, layout: TableLayout) -> None:
        self.grid, self.layout, self.variables = grid, layout, grid.study.variables
        self.levels = grid.levels(layout)
        with at("columns"):
            self.across = [grid.variable(layout.columns)] if layout.columns else []
        with at("rows"):
            free = [index for index in range(len(self.variables)) if index not in self.across]
            self.down = list(map(grid.variable, layout.rows)) or free[:1]
        with at("once"):
            self.once = grid.results(layout.once)
        self.results = list(dict.fromkeys([*self.once, *grid.chosen(layout)]))
        self.last = {result: last_place(grid.study, result, grid.columns[result]) for result in self.results}

    def __iter__(self) -> Iterator[Table]:
        slots = list(self._slots())
        width = math.ceil(len(slots) / math.ceil(len(slots) / MOST_COLUMNS))
        for fixed in self.grid.slices(self.levels, [*self.down, *self.across], len(self.results)):
            for start in range(0, len(slots), width):
                yield self._table(fixed, slots[start : start + width])

    def _slots(self) -> Iterator[_Slot]:
        columns = [self.grid.columns[result] for result in self.results]
        for result, head, name in zip(self.results, _heads(columns), names(columns), strict=True):
            if not self.across:
                yield _Slot(head, result, [{}])
                continue
            (index,) = self.across
            if result in self.once:
                yield _Slot(head, result, [{index: level} for level in self.levels[index]])
                continue
            variable, asked = self.variables[index], self.grid.columns[result].asked
            title = head.label or self.grid.columns[result].title
            under = (*asked.under, title if asked.under else name, variable.title)
            for level in self.levels[index]:
                yield _Slot(replace(head, under=under, label=variable.levels[level].shown), result, [{index: level}])

    def _table(self, fixed: Fixed, slots: Sequence[_Slot]) -> Table:
        grid = self.grid
        rows = [dict(zip(self.down, each, strict=True)) for each in product(*(self.levels[i] for i in self.down))]
        cases = [[[grid.case({**fixed, **row, **each}) for each in slot.across] for slot in slots] for row in rows]
        shown = {case.id: case for row in cases for cell in row for case in cell}
        cells = (pair for row in cases for pair in zip(slots, row, strict=True))
        reasons = (self._source(slot, alike).reasons[slot.result] for slot, alike in cells)
        columns = [grid.columns[slot.result] for slot in slots]
        notes = Footnotes(grid.remarks, list(shown.values()), reasons, {each.situation for each in columns})
        return Table(
            id=grid.id("table", slots[0].result, [*self.down, *self.across], fixed),
            caption=grid.caption(lead(columns, self.layout.caption), fixed),
            heading=joined(*(self.variables[index].title for index in self.down), separator=" · "),
            columns=tuple(slot.head for slot in slots),
            rows=tuple(self._row(row, slots, each, notes) for row, each in zip(rows, cases, strict=True)),
            totals=(),
            steps=(),
            worked=(),
            study=grid.study.id,
            footnotes=tuple(notes.listed()),
        )

    def _source(self, slot: _Slot, cases: Sequence[Case]) -> Case:
        """The case that a cell is taken from. One that stands for several must be the same in all that have it."""
        valued = [case for case in cases if case.values[slot.result] is not None]
        if len({case.values[slot.result] for case in valued}) > 1:
            name = self.grid.study.results[slot.result].name
            with at("once"):
                raise CalcError(_("'{name}' changes with '{key}'.", name=name, key=self.layout.columns))
        return (valued or cases)[0]

    def _row(self, row: Fixed, slots: Sequence[_Slot], cases: Sequence[Sequence[Case]], notes: Footnotes) -> TableRow:
        """Where a row is one case, that case's marks stand once, by its label."""
        cells, marks = [], []
        for slot, alike in zip(slots, cases, strict=True):
            case = self._source(slot, alike)
            self.grid.tabled.update((each.id, slot.result) for each in alike)
            cells.append(self._cell(slot.result, case))
            own = [mark for each in alike for mark in notes.of_case(each)] if self.across else []
            situation = self.grid.columns[slot.result].situation
            own += [mark for each in alike for mark in notes.of_situation(each, situation)]
            marks.append(",".join(dict.fromkeys([*notes.of_reason(case.reasons[slot.result]), *own])))
        labels = [self.variables[index].levels[level].shown for index, level in row.items()]
        mark = "" if self.across else ",".join(notes.of_case(cases[0][0]))
        return TableRow(joined(*labels, separator=" · "), tuple(cells), mark, tuple(marks) if any(marks) else ())

    def _cell(self, result: int, case: Case) -> Cell | None:
        value, study = case.values[result], self.grid.study
        if value is None:
            return None
        return Cell(study.cell_id(study.results[result], case), digits.rounded(value, self.last[result], trim=False))
