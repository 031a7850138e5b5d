"""What a project file says about a study. The keys of `vary` belong to another kind, and are read as it runs."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import BeforeValidator, Field, model_validator

from calcdoc.calculations.model import Inputs, Name, Objection, Option, Phrase, Reader
from calcdoc.engine.formula import MOST_DIGITS
from calcdoc.engine.text import Words, _

MAX_RESULTS = 100
MAX_TIERS = 3
MAX_LAYOUTS = 50


@dataclass(frozen=True)
class Decimals(Reader):
    @property
    def expected(self) -> Words:
        return _("a whole number from 0 to {limit}", limit=MOST_DIGITS)

    def read(self, text: str) -> int:
        if text not in map(str, range(MOST_DIGITS + 1)):
            raise self.refusal(text)
        return int(text)


def listed(found: object) -> list[Any]:
    """One entry needs no brackets."""
    return found if isinstance(found, list) else [found]


Names = Annotated[list[Name], BeforeValidator(listed)]


class Report(Inputs):
    """A result, and how its column is headed. A name alone stands for `{result: name}`.

    With `within`, it stands for the result of that name in each of those methods or load cases.
    """

    result: Name
    within: Annotated[Names, Field(max_length=MAX_RESULTS)] = Field(default_factory=list)
    label: Name = ""
    symbol: Annotated[str, Phrase(40)] = ""
    under: Annotated[list[Name], BeforeValidator(listed), Field(max_length=MAX_TIERS)] = Field(default_factory=list)
    unit: Annotated[str, Phrase(40)] = ""
    decimals: Annotated[int | None, Decimals()] = None

    @model_validator(mode="before")
    @classmethod
    def _name_alone(cls, found: object) -> object:
        return {"result": found} if isinstance(found, str) else found


class Layout(Inputs):
    """What tables and charts share. Each is repeated for every combination of the variables that it does not name."""

    caption: Name = ""
    results: Names = Field(default_factory=list)
    where: dict[str, Any] = Field(default_factory=dict)


class TableLayout(Layout):
    rows: Names = Field(default_factory=list)
    columns: Name = ""
    once: Names = Field(default_factory=list)

    def objections(self) -> Iterator[Objection]:
        if self.once and not self.columns:
            yield "once", _("This has a meaning only together with 'columns'.")


class ChartLayout(Layout):
    type: Annotated[str, Option(_("Chart"), ("line", "bar"))] = ""
    x: Name = ""
    series: Name = ""


class StudyInputs(Inputs):
    of: Annotated[str, Phrase(60)]
    vary: dict[str, Any] = Field(min_length=1, max_length=8)
    report: Annotated[list[Report], BeforeValidator(listed), Field(min_length=1, max_length=MAX_RESULTS)]
    tables: list[TableLayout] = Field(default_factory=lambda: [TableLayout()], max_length=MAX_LAYOUTS)
    charts: list[ChartLayout] = Field(default_factory=list, max_length=MAX_LAYOUTS)

    def reported(self) -> Iterator[tuple[int, Report]]:
        """Each result by its whole name, with the number of the entry that asks for it."""
        for number, entry in enumerate(self.report, 1):
            for name in [f"{scope}.{entry.result}" for scope in entry.within] or [entry.result]:
                yield number, entry.model_copy(update={"result": name})

    def objections(self) -> Iterator[Objection]:
        seen: set[str] = set()
        for number, each in self.reported():
            if each.result in seen:
                yield f"report.{number}", _("'{name}' is listed twice.", name=each.result)
            seen.add(each.result)
        if len(seen) > MAX_RESULTS:
            yield "report", _("Found {count} entries; the limit is {limit}.", count=len(seen), limit=MAX_RESULTS)
