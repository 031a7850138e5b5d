"""Inputs that give a slip surface, or that limit the search for one."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated

from calcdoc.calculations.measures import Given, Range
from calcdoc.calculations.model import Inputs, Measure, Objection, Option, Switch
from calcdoc.calculations.retaining.ground_inputs import no_effect
from calcdoc.calculations.slope.coordinates import SPAN, Coordinate, Vertex
from calcdoc.calculations.slope.ground_inputs import Polyline, only_one
from calcdoc.engine.text import Words, _

_FORMS = ("search", "circle", "composite", "polyline")
_LIMITS = ("exit", "entry", "min_depth", "trials", "block_on_seam")


@dataclass(frozen=True)
class Count(Measure):
    """A whole number."""

    @property
    def expected(self) -> Words:
        return _("a whole number from {low} to {high}", low=int(self.range.low), high=int(self.range.high))

    def read(self, text: str) -> Given:
        if not (text.isascii() and text.isdigit() and len(text) < 9 and self.range.accepts(int(text))):
            raise self.refusal(text)
        return Given(int(text), text)


class Circle(Inputs):
    x: Annotated[Given, Coordinate("x_c", _("Centre of the circle"))]
    y: Annotated[Given, Coordinate("y_c", _("Level of the circle's centre"))]
    radius: Annotated[Given | None, Coordinate("R", _("Radius"))] = None
    through: Vertex | None = None

    def objections(self) -> Iterator[Objection]:
        if self.radius and self.through:
            yield "through", only_one("radius", "through")
        elif not self.radius and not self.through:
            yield "radius", _("This is missing. Give radius, or a point that the circle passes through.")
        elif self.radius and self.radius.value <= 0:
            yield "radius", _("A radius must be greater than 0.")


class Surface(Inputs):
    search: Annotated[str | None, Option(_("Shape searched for"), ("circular", "composite", "non-circular"))] = None
    circle: Circle | None = None
    composite: Circle | None = None
    polyline: Polyline | None = None
    direction: Annotated[str | None, Option(_("Side towards which the mass slides"), ("left", "right"))] = None
    exit: Annotated[tuple[Given, Given] | None, SPAN] = None
    entry: Annotated[tuple[Given, Given] | None, SPAN] = None
    min_depth: Annotated[Given | None, Measure("d_min", _("Least depth of a surface"), Range("m", 0.001, 500))] = None
    trials: Annotated[
        Given | None, Count("n_s", _("Surfaces in the search's first sweep"), Range("", 100, 100_000))
    ] = None
    block_on_seam: Annotated[bool, Switch(_("A mass on a thin seam is a block of three parts"))] = True

    @property
    def form(self) -> str:
        return next((field for field in _FORMS if getattr(self, field) is not None), "search")

    @property
    def has_centre(self) -> bool:
        return self.form != "polyline" and self.search != "non-circular"

    def objections(self) -> Iterator[Objection]:
        if len(given := [field for field in _FORMS if getattr(self, field) is not None]) > 1:
            yield given[1], only_one(*given)
        if self.form != "search":
            yield from ((field, no_effect("search")) for field in _LIMITS if self.gave(field))
        elif self.gave("block_on_seam") and self.search != "non-circular":
            yield "block_on_seam", no_effect("search: non-circular")
