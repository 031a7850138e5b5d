"""The input model of the `earth-pressure` kind."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from calcdoc.calculations.earth_pressure.methods import METHODS
from calcdoc.calculations.measures import Given, Range, default
from calcdoc.calculations.model import Chosen, Inputs, Measure, Name, Objection, OneOf, Option, Phrase, Switch
from calcdoc.calculations.retaining.ground_inputs import FRICTION, Backfill, Groundwater, exceeds, shown
from calcdoc.calculations.retaining.local_loads import LOADS, LocalLoad
from calcdoc.engine.arithmetic import holds
from calcdoc.engine.text import _

MAX_METHODS = 30
MAX_LOADS = 20
MAX_POINTS = 30
# Names of the calculation's own results, which a method's id would shadow.
_TAKEN = ("backfill", "water", "loads", "comparison")


class GroundPoint(Inputs):
    x: Annotated[
        Given, Measure("x_G", _("Distance from the top of the back face"), Range("m", 0.01, 1000, unusual=0.04))
    ]
    y: Annotated[Given, Measure("y_G", _("Height above the top of the wall"), Range("m", -100, 200, unusual=0.04))]


class Fill(Backfill):
    slope: Annotated[Given, Measure("beta", _("Slope of the fill, rising from the wall"), Range("deg", -55, 55))] = (
        default(0)
    )
    profile: Annotated[list[GroundPoint], Field(max_length=MAX_POINTS)] = Field(default_factory=list)

    def objections(self) -> Iterator[Objection]:
        yield from super().objections()
        for number, (before, point) in enumerate(zip(self.profile, self.profile[1:], strict=False), 2):
            if point.x.value <= before.x.value:
                yield f"profile.{number}.x", _("Each point must lie further from the wall than the one before.")
        for number, layer in enumerate(self.layers, 1):
            if layer.Ka:
                yield f"layers.{number}.Ka", _("Here each method finds its own coefficient. Leave this out.")


class Entry(Inputs):
    """What every entry of `methods` may say."""

    id: Annotated[str, Phrase(40)] = ""
    title: Name = ""
    side: Annotated[str, Option(_("Side of the wall"), ("active", "passive"))] = "active"


class Choices(Inputs):
    water_in_crack: Annotated[bool, Switch(_("Fill the tension crack with water"))] = True


Method = Chosen[Inputs, Entry]


def id_of(method: Method) -> str:
    return method.common.id or method.word


class EarthPressure(Inputs):
    height: Annotated[Given, Measure("H", _("Height of the loaded face"), Range("m", 0.3, 40))]
    back_face: Annotated[
        Given,
        Measure("alpha", _("Back face from the vertical, positive where the soil rests on it"), Range("deg", -45, 45)),
    ] = default(0)
    wall_friction: Annotated[Given | None, Measure("delta_w", _("Wall friction angle"), FRICTION)] = None
    backfill: Fill
    water: Groundwater | None = None
    loads: Annotated[
        list[Annotated[Chosen[LocalLoad, Inputs], OneOf("type", LOADS, Inputs)]], Field(max_length=MAX_LOADS)
    ] = Field(default_factory=list)
    options: Choices = Field(default_factory=Choices)
    methods: Annotated[
        list[Annotated[Method, OneOf("method", METHODS, Entry)]], Field(min_length=1, max_length=MAX_METHODS)
    ]

    def objections(self) -> Iterator[Objection]:
        yield from self.backfill.against(self.height.value, self.water)
        if self.water and holds(self.water.level.value, ">", self.height.value):
            yield "water.level", exceeds(self.water.level, self.height, "height")
        for number, layer in enumerate(self.backfill.layers, 1):
            if self.wall_friction and not layer.wall_friction and self.wall_friction.value > layer.friction_angle.value:
                other = f"backfill.layers.{number}.friction_angle"
                yield "wall_friction", exceeds(self.wall_friction, layer.friction_angle, other, "deg")
        for number, point in enumerate(self.backfill.profile, 1):
            if point.y.value <= -self.height.value:
                yield (
                    f"backfill.profile.{number}.y",
                    _("Found {found}; the ground must stay above the base.", found=shown(point.y)),
                )
        if self.loads and (self.backfill.slope.value or self.back_face.value or self.backfill.profile):
            is_wedge = all(method.word == "culmann" for method in self.methods)
            if any(load.word == "point" for load in self.loads) or not (is_wedge or len(self.methods) > 1):
                yield (
                    "loads",
                    _(
                        "These loads need level ground and a vertical back. Culmann's method takes "
                        "line and strip loads anywhere."
                    ),
                )
        yield from self._id_objections()

    def _id_objections(self) -> Iterator[Objection]:
        seen = set(_TAKEN)
        for number, method in enumerate(self.methods, 1):
            id = id_of(method)
            if not re.fullmatch(r"\w[\w-]*", id):
                yield (
                    f"methods.{number}.id",
                    _("Found '{found}'; an id has only letters, digits, '_' and '-'.", found=id),
                )
            elif id in seen:
                yield f"methods.{number}.id", _("The id '{id}' is used twice.", id=id)
            seen.add(id)
