"""The user's bounds: the `sizing` section of a calculation."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from typing import Annotated, Any

from pydantic import create_model, model_validator

from calcdoc.calculations.measures import Given, Range
from calcdoc.calculations.model import Inputs, Measure, Objection, Objections, folded
from calcdoc.engine.text import _

SECTION, WIDTH = "sizing", "base_width"
_LENGTH = Range("m", 0, 60)


class Bound(Inputs):
    """Written as `{min: ..., max: ...}`. The word `keep` stands for neither, and holds the dimension as given."""

    min: Annotated[Given | None, Measure("", "", _LENGTH)] = None
    max: Annotated[Given | None, Measure("", "", _LENGTH)] = None

    @property
    def is_kept(self) -> bool:
        return not (self.min or self.max)

    @model_validator(mode="before")
    @classmethod
    def _empty_section(cls, found: object) -> object:
        if isinstance(found, str) and folded(found) == "keep":
            return {}
        if not (found and isinstance(found, dict)):
            raise Objections(("", _("Give min, max or both, as in {example}; or the word keep.", example="{max: 2.5}")))
        return found

    def objections(self) -> Iterator[Objection]:
        if self.min and self.max and self.min.value > self.max.value:
            yield (
                "min",
                _("Found '{found}', which is more than max, '{limit}'.", found=self.min.text, limit=self.max.text),
            )


@cache
def model(keys: tuple[str, ...]) -> type[Inputs]:
    """The section's model, for a kind with these dimensions."""
    fields: dict[str, Any] = dict.fromkeys((*keys, WIDTH), (Bound, None))
    return create_model("Bounds", __base__=Inputs, **fields)
