"""A study's charts: along one variable, with a series for each result or for each value of another variable."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from calcdoc.calculations.study.faults import at
from calcdoc.calculations.study.grid import Fixed, Grid
from calcdoc.calculations.study.inputs import ChartLayout
from calcdoc.calculations.study.remarks import FAILED, Footnotes
from calcdoc.calculations.study.results import names
from calcdoc.calculations.study.tables import lead
from calcdoc.engine.errors import CalcError
from calcdoc.engine.figure import Plot, Series
from calcdoc.engine.record import Chart, Footnote
from calcdoc.engine.study import Case
from calcdoc.engine.text import Words, _, joined

MOST_SERIES = 10
MOST_BARS = 120
MOST_CATEGORIES = 60
# Unasked, a study draws its charts only if they are this few.
_MOST_BY_DEFAULT = 6
_MOST_FOOTNOTES = 2


@dataclass(frozen=True, slots=True)
class _Line:
    label: Words
    result: int
    fixed: Fixed


def by_default(grid: Grid) -> list[ChartLayout]:
    """Along the first variable, for each unit among the results. One result is drawn for each value of the second."""
    variables = grid.study.variables
    by_unit: dict[str, list[str]] = {}
    for each in grid.study.results:
        if not each.is_verdict:
            by_unit.setdefault(each.unit, []).append(each.name)
    along, layouts, count = variables[0].levels, [], 0
    for results in by_unit.values():
        second = variables[1] if len(results) == 1 < len(variables) else None
        series = len(second.levels) if second else len(results)
        if len(along) > 1 and _fits(series, len(along), is_bar=along[0].value is None):
            layouts.append(ChartLayout(results=results, series=second.key if second else ""))
            count += math.prod(len(each.levels) for each in variables[2 if second else 1 :])
    return layouts if count <= _MOST_BY_DEFAULT else []


def _fits(series: int, points: int, *, is_bar: bool) -> bool:
    return series <= MOST_SERIES and (not is_bar or (points <= MOST_CATEGORIES and series * points <= MOST_BARS))


class Charts:
    """The charts of one entry of `charts`."""

    def __init__(self, grid: Grid, layout: ChartLayout) -> None:
        self.grid, self.layout, self.levels = grid, layout, grid.levels(layout)
        with at("series"):
            self.by = [grid.variable(layout.series)] if layout.series else []
        with at("x"):
            free = [index for index in range(len(self.levels)) if index not in self.by]
            self.x = grid.variable(layout.x) if layout.x else (free or self.by)[0]
        self.along = grid.study.variables[self.x]
        is_number = self.along.levels[0].value is not None
        if layout.type == "line" and not is_number:
            with at("type"):
                raise CalcError(_("'{name}' is not a number, so its chart must be of bars.", name=self.along.key))
        self.is_bar = layout.type == "bar" or not is_number
        self.results = grid.chosen(layout)
        if not layout.results:
            self.results = [each for each in self.results if not grid.study.results[each].is_verdict] or self.results
        self.columns = [grid.columns[each] for each in self.results]
        units = {grid.study.results[each].unit for each in self.results if self._has_values(each)}
        if len(units) > 1 or any(each.reported.is_verdict for each in self.columns):
            with at("results"):
                raise CalcError(_("A chart shows numbers in one unit. Choose its results."))
        self.unit = units.pop() if units else ""

    def _has_values(self, result: int) -> bool:
        return any(case.values[result] is not None for case in self.grid.study.cases)

    def __iter__(self) -> Iterator[Chart]:
        lines = list(self._lines())
        if not _fits(len(lines), len(self.levels[self.x]), is_bar=self.is_bar):
            text = _(
                "A chart holds up to {series} series, and {bars} bars in {groups} groups. "
                "Narrow it with 'results' or 'where'.",
                series=MOST_SERIES,
                bars=MOST_BARS,
                groups=MOST_CATEGORIES,
            )
            raise CalcError(text)
        for fixed in self.grid.slices(self.levels, [self.x, *self.by], len(self.results)):
            yield self._chart(fixed, lines)

    def _lines(self) -> Iterator[_Line]:
        for result, name in zip(self.results, names(self.columns), strict=True):
            if not self.by:
                yield _Line(name, result, {})
            for index in self.by:
                variable = self.grid.study.variables[index]
                for position in self.levels[index]:
                    level = variable.levels[position]
                    value = variable.stated(level) if variable.symbol else level.shown
                    yield _Line(
                        joined(name, ", ", value) if len(self.results) > 1 else value, result, {index: position}
                    )

    def _chart(self, fixed: Fixed, lines: Sequence[_Line]) -> Chart:
        grid, along, order = self.grid, self.along, self.levels[self.x]
        if not self.is_bar:
            order = sorted(order, key=lambda position: along.levels[position].value or 0.0)
        xs = [float(at) if self.is_bar else along.levels[each].value or 0.0 for at, each in enumerate(order)]
        cases = [[grid.case({**fixed, **line.fixed, self.x: each}) for each in order] for line in lines]
        series = tuple(
            Series(
                line.label,
                tuple((x, case.values[line.result]) for x, case in zip(xs, row, strict=True)),
                failed=tuple(x for x, case in zip(xs, row, strict=True) if case.failed),
            )
            for line, row in zip(lines, cases, strict=True)
        )
        titles = list(dict.fromkeys(each.title for each in self.columns))
        x_label = joined(along.description, " ", along.title) if along.symbol and along.description else along.title
        plot = Plot(
            x_label,
            "" if self.is_bar else along.unit,
            joined(*titles[:MOST_SERIES], separator=", "),
            self.unit,
            series,
            tuple(along.levels[each].shown for each in order) if self.is_bar else (),
        )
        caption = lead(self.columns, self.layout.caption)
        if not self.layout.caption:
            caption = _("{results} against {input}", results=caption, input=along.title)
        id = grid.id("chart", self.results[0], [self.x, *self.by], fixed)
        return Chart(id, grid.caption(caption, fixed), plot, tuple(self._footnotes(lines, cases, order)))

    def _footnotes(
        self, lines: Sequence[_Line], cases: Sequence[Sequence[Case]], order: Sequence[int]
    ) -> Iterator[Footnote]:
        """A chart has no room for letters, so each footnote says where it applies, or leaves that to the tables."""
        points = [
            (line, position, case, case.reasons[line.result])
            for line, row in zip(lines, cases, strict=True)
            for position, case in zip(order, row, strict=True)
        ]
        shown = list({case.id: case for _line, _position, case, _reason in points}.values())
        situations = {each.situation for each in self.columns}
        notes = Footnotes(self.grid.remarks, shown, (reason for *_point, reason in points), situations)
        is_tabled = all((case.id, line.result) in self.grid.tabled for line, _position, case, _reason in points)
        listed = list(notes.listed())
        yield from (note for note in listed if note.mark == FAILED or not (note.mark or is_tabled))
        lettered = [note for note in listed if note.mark not in ("", FAILED)]
        if is_tabled and len(lettered) > _MOST_FOOTNOTES:
            yield Footnote("", _("Some of these cases have warnings, or lack a result: see the tables that follow."))
            return
        for note in lettered:
            where: dict[Words, set[int]] = {}
            for line, position, case, reason in points:
                own = notes.of_situation(case, self.grid.columns[line.result].situation)
                if note.mark in (*notes.of_reason(reason), *notes.of_case(case), *own):
                    where.setdefault(line.label, set()).add(position)
            yield Footnote("", joined(self._places(order, where, len(lines)), " — ", note.text))

    def _places(self, order: Sequence[int], where: Mapping[Words, set[int]], count: int) -> Words:
        """Which series, at which levels. Series that share their levels are named together, and all of them not."""
        series: dict[Words, list[Words]] = {}
        for label, positions in where.items():
            series.setdefault(self._stretches(order, positions), []).append(label)
        places = (
            levels if len(labels) == count else joined(joined(*labels, separator=", "), " (", levels, ")")
            for levels, labels in series.items()
        )
        return joined(*places, separator="; ")

    def _stretches(self, order: Sequence[int], where: set[int]) -> Words:
        """These levels, with each run of neighbours on a curve given by its ends."""
        runs: list[list[Words]] = []
        for before, position in zip([None, *order], order, strict=False):
            if position in where:
                if self.is_bar or before not in where:
                    runs.append([])
                runs[-1][1:] = [self.along.levels[position].shown]
        listed = joined(*(joined(*run, separator=" … ") for run in runs), separator="; ")
        return joined(self.along.title, " = " if self.along.symbol else ": ", listed)
