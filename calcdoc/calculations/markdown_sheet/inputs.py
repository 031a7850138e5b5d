"""What a project file says about a sheet: its file, and any values for its inputs."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Annotated

from pydantic import Field

from calcdoc.calculations.markdown_sheet import numbers
from calcdoc.calculations.measures import Linked
from calcdoc.calculations.model import File, Inputs, Reader
from calcdoc.engine.expression import Quantity
from calcdoc.engine.text import Words, _


@dataclass(frozen=True, slots=True)
class Supplied:
    """A value for an input. `key` is its place in the project file, and `source` the result that it comes from."""

    quantity: Quantity
    key: str = ""
    text: str = ""
    source: str = ""


@dataclass(frozen=True)
class AnyQuantity(Reader):
    @property
    def expected(self) -> Words:
        return _("a number with its unit")

    def read(self, text: str) -> Supplied:
        if not (number := numbers.typed(text)):
            raise self.refusal(text)
        return Supplied(number.quantity, text=text)

    def link(self, linked: Linked) -> Supplied:
        return Supplied(Quantity(linked.value, linked.unit), source=linked.source)


class SheetInputs(Inputs):
    file: Annotated[str, File((".md",))]
    inputs: dict[str, Annotated[Supplied, AnyQuantity()]] = Field(default_factory=dict)
