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
    """A result, and how its column is headed. A name alone stands for `{result: name}`."""

    result: Name
    label: Name = ""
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

    def objections(self) -> Iterator[Objection]:
        names = [each.result for each in self.report]
        for number, name in enumerate(names, 1):
            if name in names[: number - 1]:
                yield f"report.{number}", _("'{name}' is listed twice.", name=name)
