"""A study's cases by their levels, and the slices of them that one table or chart shows."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from fnmatch import fnmatchcase
from itertools import product

from calcdoc.calculations.study.cases import Levels
from calcdoc.calculations.study.faults import at
from calcdoc.calculations.study.inputs import Layout, listed
from calcdoc.calculations.study.remarks import Remarks
from calcdoc.calculations.study.results import Column
from calcdoc.calculations.study.variables import Varied
from calcdoc.engine.errors import CalcError, excerpt, suggestion
from calcdoc.engine.study import Case, Study
from calcdoc.engine.text import Words, _, joined

MAX_PRINTED_CELLS = 20_000
MAX_EXHIBITS = 500

# The level of each of some variables, both by position.
Fixed = Mapping[int, int]


class Grid:
    def __init__(
        self,
        study: Study,
        varied: Sequence[Varied],
        columns: Sequence[Column],
        cases: Mapping[Levels, Case],
        remarks: Remarks,
    ) -> None:
        self.study, self.varied, self.columns, self._cases = study, varied, columns, cases
        self.remarks = remarks
        self._ids: set[str] = set()
        self._cells = 0
        # Each case and result that a table shows, with its footnotes.
        self.tabled: set[tuple[str, int]] = set()

    def case(self, fixed: Fixed) -> Case:
        return self._cases[tuple(fixed[index] for index in range(len(self.varied)))]

    def variable(self, key: str) -> int:
        keys = [each.key for each in self.study.variables]
        if key not in keys:
            raise CalcError(_("The study does not vary '{name}'.{hint}", name=excerpt(key), hint=suggestion(key, keys)))
        return keys.index(key)

    def results(self, names: Sequence[str]) -> list[int]:
        """The positions of some results. A * in a name stands for any text."""
        known, found = [each.name for each in self.study.results], []
        for name in names:
            matches = [index for index, each in enumerate(known) if fnmatchcase(each, name)]
            found += matches
            if not matches:
                hint = suggestion(name, known)
                raise CalcError(_("The study does not report '{name}'.{hint}", name=excerpt(name), hint=hint))
        return list(dict.fromkeys(found))

    def chosen(self, layout: Layout) -> list[int]:
        with at("results"):
            return self.results(layout.results) or list(range(len(self.columns)))

    def levels(self, layout: Layout) -> list[list[int]]:
        """Each variable's levels that `where` lets through."""
        levels = [list(range(len(each.levels))) for each in self.study.variables]
        for key, typed in layout.where.items():
            with at("where", key):
                index = self.variable(key)
                levels[index] = list(dict.fromkeys(map(self.varied[index].position, listed(typed))))
                if not levels[index]:
                    raise CalcError(_("The list is empty."))
        return levels

    def slices(self, levels: Sequence[Sequence[int]], shown: Sequence[int], results: int) -> Iterator[Fixed]:
        """Each combination of the variables that are not `shown`. The first of them changes fastest, as rows do."""
        if len(set(shown)) < len(shown):
            raise CalcError(_("A variable can run in only one direction."))
        others = [index for index in range(len(levels)) if index not in shown]
        self._cells += results * math.prod(map(len, levels))
        if self._cells > MAX_PRINTED_CELLS or len(self._ids) + math.prod(len(levels[i]) for i in others) > MAX_EXHIBITS:
            text = _(
                "Too much to print: the limit is {exhibits} tables and charts with {cells} values in all. "
                "Narrow it with 'where', or write 'tables: []' and use the CSV file.",
                exhibits=MAX_EXHIBITS,
                cells=MAX_PRINTED_CELLS,
            )
            raise CalcError(text)
        for combination in product(*(levels[index] for index in reversed(others))):
            yield dict(sorted(zip(reversed(others), combination, strict=True)))

    def caption(self, lead: Words, fixed: Fixed) -> Words:
        variables = self.study.variables
        stated = [variables[index].stated(variables[index].levels[level]) for index, level in fixed.items()]
        return joined(lead, *stated, separator="; ")

    def id(self, type: str, first: int, shown: Sequence[int], fixed: Fixed) -> str:
        """Named after what it shows, so that the name survives a change of position."""
        variables = self.study.variables
        parts = [self.study.results[first].name, *(variables[index].key for index in shown)]
        parts += sorted(f"{variables[index].key}={variables[index].levels[at].name}" for index, at in fixed.items())
        name = f"{self.study.id}.{type}." + "@".join(parts)
        repeats = (name if count == 1 else f"{name}_{count}" for count in range(1, len(self._ids) + 2))
        found = next(each for each in repeats if each not in self._ids)
        self._ids.add(found)
        return found
