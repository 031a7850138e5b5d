"""The input model of a counterfort wall: a cantilever wall's, with ribs."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from calcdoc.calculations.cantilever_wall import inputs as cantilever
from calcdoc.calculations.concrete.bars import Source
from calcdoc.calculations.concrete.inputs import Diameter, GivenBars
from calcdoc.calculations.measures import Given, Range
from calcdoc.calculations.members import inputs as members
from calcdoc.calculations.model import Inputs, Measure, Objection, Option
from calcdoc.calculations.retaining.ground_inputs import shown
from calcdoc.engine.arithmetic import holds
from calcdoc.engine.text import _

BARS = {
    "strips_lower": _("Stem, horizontal bars of the lower half"),
    "strips_upper": _("Stem, horizontal bars of the upper half"),
    "stem": _("Stem, vertical bars on the soil face"),
    "stem_front": _("Stem, vertical bars on the front face"),
    **{name: members.BARS[name] for name in ("toe", "heel", "base_distribution")},
    "base_strips": _("Base, bars from rib to rib"),
    "rib": _("Rib, main bars"),
    "horizontal_ties": _("Rib, horizontal ties"),
    "vertical_ties": _("Rib, vertical ties"),
}
# In metres: the least that a rib stands out from the stem, and the room for ties and bars between its covers.
SHORTEST_RIB, ROOM_IN_RIB = 0.5, 0.1


class Geometry(cantilever.Geometry):
    rib_spacing: Annotated[Given, Measure("l_r", _("Spacing of the ribs, between centres"), Range("m", 0.5, 15))]
    rib_thickness: Annotated[Given, Measure("b_r", _("Thickness of a rib"), Range("m", 0.15, 3))]
    rib_side: Annotated[str, Option(_("Side of the stem that has the ribs"), ("back", "front"))] = "back"

    @property
    def is_buttressed(self) -> bool:
        return self.rib_side == "front"

    @property
    def ribbed_slab(self) -> str:
        return "toe" if self.is_buttressed else "heel"

    def objections(self) -> Iterator[Objection]:
        yield from super().objections()
        if self.is_tapered and self.battered_face == self.rib_side:
            other = "back" if self.is_buttressed else "front"
            yield "battered_face", _("The face with the ribs is vertical. Set battered_face: {face}.", face=other)
        if holds(2 * self.rib_thickness.value, ">", self.rib_spacing.value):
            text = _("Found {found}; it must be at most half of rib_spacing.", found=shown(self.rib_thickness))
            yield "rib_thickness", text
        if holds((slab := getattr(self, self.ribbed_slab)).value, "<", SHORTEST_RIB):
            text = _(
                "Found {found}; the slab under the ribs needs {least}.", found=shown(slab), least=shown(SHORTEST_RIB)
            )
            yield self.ribbed_slab, text


class RibBars(Inputs):
    diameter: Diameter
    count: Annotated[Given, Measure("n", _("Number of bars"), Range("", 2, 100))]

    def objections(self) -> Iterator[Objection]:
        if self.count.value % 1:
            yield "count", _("Found '{found}'; expected a whole number of bars.", found=self.count.text)


class Reinforcement(members.Reinforcement):
    strips_lower: GivenBars | None = None
    strips_upper: GivenBars | None = None
    base_strips: GivenBars | None = None
    rib: RibBars | None = None
    horizontal_ties: GivenBars | None = None
    vertical_ties: GivenBars | None = None

    def objections(self) -> Iterator[Objection]:
        for field in sorted(self.model_fields_set - {*BARS, "diameters", "min_spacing"}):
            yield field, _("This belongs to a cantilever wall. The bars here are: {keys}.", keys=", ".join(BARS))

    def source(self, name: str) -> Source:
        return Source(BARS[name], self, getattr(self, name), f"reinforcement.{name}")


class CounterfortWall(cantilever.CantileverWall):
    geometry: Geometry
    reinforcement: Reinforcement = Field(default_factory=Reinforcement)

    def objections(self) -> Iterator[Objection]:
        for part in ("key", "shelf"):
            if getattr(self, part):
                yield part, _("This is offered only for a cantilever wall.")
                return
        yield from super().objections()
        least = round(2 * self.concrete.cover.value / 1000 + ROOM_IN_RIB, 6)
        if self.is_designed and holds(self.geometry.rib_thickness.value, "<", least):
            found = shown(self.geometry.rib_thickness)
            text = _("Found {found}; two covers and the bars need {least}.", found=found, least=shown(least))
            yield "geometry.rib_thickness", text
