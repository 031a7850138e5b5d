"""What a calculation has written so far, and how that becomes a record.

Values are computed at once. Their printed forms cost far more, so they wait as functions until a record is
asked for; a run that only needs results never pays for them.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field
from itertools import chain
from operator import attrgetter

from calcdoc.engine.formula import Value
from calcdoc.engine.record import (
    Assumption,
    Block,
    Calculation,
    Chart,
    Check,
    Figure,
    Input,
    Notice,
    Placed,
    Premise,
    ProjectInfo,
    Record,
    Setting,
    SourceFile,
    Step,
    Table,
)
from calcdoc.engine.study import Study
from calcdoc.engine.text import Words
from calcdoc.version import __version__


@dataclass(slots=True)
class Ledger:
    """One calculation's entries, shared by its sheet and that sheet's scopes.

    `omitted` gives, by the start of their ids, the reason why some results do not exist: `thrust.wood`, say.
    `situations` gives the labels of the scopes in the same way. A study's case `is_unprinted`: only its
    values, verdicts and warnings are read.
    """

    id: str
    kind: str
    title: Words
    overview: str = ""
    values: dict[str, Value] = field(default_factory=dict)
    sources: dict[str, Collection[Value]] = field(default_factory=dict)
    verdicts: dict[str, bool] = field(default_factory=dict)
    check_titles: dict[str, tuple[Words, Words]] = field(default_factory=dict)
    body: list[Block] = field(default_factory=list)
    assumptions: list[Assumption] = field(default_factory=list)
    warnings: list[Words] = field(default_factory=list)
    inputs: list[Input] = field(default_factory=list)
    settings: list[Setting] = field(default_factory=list)
    steps: list[Callable[[], Step]] = field(default_factory=list)
    checks: list[Callable[[], Check]] = field(default_factory=list)
    tables: list[Callable[[], Table]] = field(default_factory=list)
    figures: list[Callable[[], Figure]] = field(default_factory=list)
    charts: list[Chart] = field(default_factory=list)
    premises: list[Callable[[], Premise]] = field(default_factory=list)
    omitted: dict[str, Words] = field(default_factory=dict)
    situations: dict[str, Words] = field(default_factory=dict)
    studies: list[Study] = field(default_factory=list)
    is_unprinted: bool = False

    def checkpoint(self) -> Callable[[], None]:
        """A function that takes back everything entered from now on."""
        sizes = [(held, len(held)) for name in self.__slots__ if isinstance(held := getattr(self, name), (list, dict))]

        def undo() -> None:
            for held, size in sizes:
                while len(held) > size:
                    held.popitem() if isinstance(held, dict) else held.pop()

        return undo

    def unused_inputs(self) -> list[Input]:
        """The inputs that no step, check or table has read. A zero acts by leaving its terms out."""
        used = set(map(attrgetter("id"), chain.from_iterable(self.sources.values())))
        return [each for each in self.inputs if each.id not in used and each.value != 0]

    def drop(self, inputs: Sequence[Input]) -> None:
        """Take out inputs that nothing has read."""
        dropped = {each.id for each in inputs}
        if not dropped:
            return
        self.inputs = [each for each in self.inputs if each.id not in dropped]
        self.body = [block for block in self.body if not (isinstance(block, Placed) and block.id in dropped)]
        self.values = {id: value for id, value in self.values.items() if id not in dropped}


def assemble(ledgers: Sequence[Ledger], project: ProjectInfo, files: Sequence[SourceFile] = ()) -> Record:
    """The record of a project's calculations, in the order of the note."""
    return Record(
        version=__version__,
        project=project,
        files=tuple(files),
        calculations=tuple(
            Calculation(each.id, each.kind, each.title, tuple(each.assumptions), tuple(each.body), each.overview)
            for each in ledgers
        ),
        inputs=tuple(entry for each in ledgers for entry in each.inputs),
        settings=tuple(entry for each in ledgers for entry in each.settings),
        steps=tuple(make() for each in ledgers for make in each.steps),
        checks=tuple(make() for each in ledgers for make in each.checks),
        tables=tuple(make() for each in ledgers for make in each.tables),
        figures=tuple(make() for each in ledgers for make in each.figures),
        charts=tuple(chart for each in ledgers for chart in each.charts),
        premises=tuple(dict.fromkeys(make() for each in ledgers for make in each.premises)),
        studies=tuple(study for each in ledgers for study in each.studies),
        warnings=tuple(Notice(each.id, text, str(text)) for each in ledgers for text in each.warnings),
    )
