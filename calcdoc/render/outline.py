"""The note's order and numbering: what is shown at a level of detail, and where each value is defined."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import Any

from calcdoc.engine.record import (
    Assumption,
    Block,
    Calculation,
    Check,
    Citation,
    Heading,
    Input,
    Picture,
    Placed,
    Prose,
    Record,
    Step,
    Table,
    TableColumn,
    TableRow,
)
from calcdoc.engine.text import Words, _
from calcdoc.render.note import Detail

# In points. The room is that beside the rows' labels.
_WORKING_SIZE, _WORKING_ROOM = 7.8, 450


@dataclass(frozen=True, slots=True)
class Entry:
    """A block of the note. `type` names its template, and `item` is what the record holds for it."""

    type: str
    item: Any
    number: str = ""
    anchor: str = ""
    level: int = 0


@dataclass(slots=True)
class Chapter:
    calculation: Calculation
    number: str
    anchor: str
    overview: Entry | None = None
    entries: list[Entry] = field(default_factory=list)

    def of_type(self, type: str) -> list[Entry]:
        return [entry for entry in self.entries if entry.type == type]


def anchor(type: str, id: str) -> str:
    return f"{type}-{id}".replace("'", "-prime").replace(" ", "-")


def printed_blocks(calculation: Calculation, detail: Detail) -> Iterator[Block]:
    """A calculation's body, without the sections that only the full note has."""
    hidden_level = 0
    for block in calculation.body:
        if isinstance(block, Heading) and not 0 < hidden_level < block.level:
            hidden_level = block.level if block.full_only and detail != "full" else 0
        if not hidden_level:
            yield block


class Outline:
    """Steps, checks, tables and figures are each numbered straight through the note."""

    def __init__(self, record: Record, detail: Detail) -> None:
        self.record, self.detail = record, detail
        self.items: dict[tuple[str, str], Any] = {
            (type, each.id): each
            for type, listed in (
                ("input", record.inputs),
                ("step", record.steps),
                ("check", record.checks),
                ("table", record.tables),
                ("figure", record.figures),
                ("chart", record.charts),
                ("study", record.studies),
                ("setting", record.settings),
            )
            for each in listed
        }
        # By a value's id: the step that prints it, or else the table that holds it.
        self.homes: dict[str, Entry] = {}
        self._counts: Counter[str] = Counter()
        self.chapters = [
            Chapter(each, str(number), anchor("calculation", each.id))
            for number, each in enumerate(record.calculations, 1)
        ]
        for chapter in self.chapters:
            if overview := chapter.calculation.overview:
                chapter.overview = self._numbered("figure" if ("figure", overview) in self.items else "chart", overview)
        for chapter in self.chapters:
            self._fill(chapter)

    def chapter(self, id: str) -> Chapter:
        return next(each for each in self.chapters if each.calculation.id == id)

    def _next(self, type: str) -> str:
        series = "figure" if type in ("chart", "picture") else type
        self._counts[series] += 1
        return str(self._counts[series])

    def _numbered(self, type: str, id: str) -> Entry:
        return Entry(type, self.items[type, id], self._next(type), anchor(type, id))

    def _fill(self, chapter: Chapter) -> None:
        calculation, entries = chapter.calculation, chapter.entries
        if calculation.assumptions:
            entries += [
                Entry("heading", _("Basis and assumptions"), level=1),
                Entry("assumptions", calculation.assumptions),
            ]
        for block in printed_blocks(calculation, self.detail):
            self._add(entries, block)
        if self.detail == "summary":
            entries[:] = _without_empty_sections(entries)
        numbers: list[int] = []
        for index, entry in enumerate(entries):
            if entry.type == "heading":
                level = min(entry.level, len(numbers) + 1)
                numbers = [*numbers, 0][:level]
                numbers[-1] += 1
                number = ".".join([chapter.number, *map(str, numbers)])
                entries[index] = Entry("heading", entry.item, number, anchor("section", number), level)

    def _add(self, entries: list[Entry], block: Block) -> None:
        if isinstance(block, Heading):
            entries.append(Entry("heading", block.text, level=block.level))
        elif isinstance(block, Picture):
            number = self._next("picture")
            entries.append(Entry("picture", block, number, anchor("picture", number)))
        elif not isinstance(block, Placed):
            if self.detail != "summary" or isinstance(block, Prose):
                entries.append(Entry(block.type, block))
        elif block.type == "input":
            if not entries or entries[-1].type != "inputs":
                entries.append(Entry("inputs", []))
            entry = Entry("input", self.items["input", block.id], anchor=anchor("input", block.id))
            entries[-1].item.append(entry)
            self.homes[block.id] = entry
        elif block.type == "step":
            entries += self._steps([block.id])
        elif block.type == "table":
            if self.detail != "summary" or not self.items["table", block.id].is_working:
                entries += self._table(self._numbered("table", block.id))
        else:
            entries.append(self._numbered(block.type, block.id))
            if block.type == "check":
                self.homes[f"{block.id}_utilisation"] = entries[-1]

    def _steps(self, ids: Iterable[str]) -> list[Entry]:
        entries = [self._numbered("step", id) for id in ids if self.detail != "summary"]
        self.homes |= {entry.item.id: entry for entry in entries}
        return entries

    def _table(self, entry: Entry) -> list[Entry]:
        table: Table = entry.item
        if table.study:
            return [replace(entry, type="design-table")]
        worked = self._steps(table.steps if self.detail == "full" and not table.is_working else table.worked)
        # A reader looks for a cell in its table, even where a row of it is also worked below.
        self.homes |= dict.fromkeys(table.steps, entry)
        given = (
            cell.source for row in table.rows for cell in row.cells if cell and ("input", cell.source) in self.items
        )
        self.homes |= {id: entry for id in given if id not in self.homes}
        return [entry, *worked]

    def origins(self, item: Step | Check) -> list[Entry]:
        """The numbered places that an item's operands come from."""
        homes = (self.homes.get(operand.source) for operand in item.operands)
        unique = {home.anchor: home for home in homes if home and home.number}
        return sorted(unique.values(), key=lambda home: (home.type, int(home.number)))

    def row_origins(self, row: TableRow) -> list[Entry]:
        """The steps that a row's entries come from."""
        homes = (self.homes.get(cell.source) for cell in row.cells if cell)
        return list({home.anchor: home for home in homes if home and home.type == "step"}.values())

    @staticmethod
    def working_size(table: Table) -> float:
        """The size of a working table's type, in points: smaller than usual only if its rows would not fit."""
        lines = [row.cells for row in table.rows] + [table.totals] * bool(table.totals)
        # A digit is half an em wide, and a power of ten takes two more places than its "e".
        # A short formula stands in its column's heading, where its subscripts are narrower.
        heads = (0.8 * (len(each.formula) + 4) * (0 < len(each.formula) < 16) for each in table.columns)
        ems = sum(
            max(5, head, *(len(cell.printed) + 2 * ("e" in cell.printed) if cell else 0 for cell in column)) / 2
            for head, *column in zip(heads, *lines, strict=True)
        )
        return round(min(_WORKING_SIZE, (_WORKING_ROOM - 4 * len(table.columns)) / ems), 1)

    @property
    def has_symbols(self) -> bool:
        return any(map(self.symbols, self.chapters))

    def symbols(self, chapter: Chapter) -> list[Input | Step | TableColumn]:
        """Each symbol that a chapter prints, where it first appears."""
        found: dict[str, Input | Step | TableColumn] = {}
        for entry in chapter.entries:
            for each in self._defined(entry):
                if each.description and each.symbol:
                    found.setdefault(each.symbol, each)
        return list(found.values())

    def _defined(self, entry: Entry) -> list[Input | Step | TableColumn]:
        if entry.type in ("table", "design-table"):
            return [*entry.item.columns, *(self.items["step", cell.source] for cell in entry.item.totals if cell)]
        if entry.type == "inputs":
            return [each.item for each in entry.item]
        return [entry.item] if entry.type == "step" else []

    def references(self) -> list[Citation]:
        """Each source that the record cites with a full reference."""
        record = self.record
        citing: list[Input | Step | Check | Assumption] = [*record.inputs, *record.steps, *record.checks]
        citing += [each for calculation in record.calculations for each in calculation.assumptions]
        sources: dict[Words, Citation] = {}
        for each in citing:
            if each.citation and each.citation.reference:
                sources.setdefault(each.citation.source, each.citation)
        return sorted(sources.values(), key=lambda citation: str(citation.source).replace("Ö", "O"))


def _without_empty_sections(entries: list[Entry]) -> list[Entry]:
    kept: list[Entry] = []
    for entry in reversed(entries):
        is_empty = not kept or (kept[-1].type == "heading" and kept[-1].level <= entry.level)
        if entry.type != "heading" or not is_empty:
            kept.append(entry)
    return kept[::-1]
