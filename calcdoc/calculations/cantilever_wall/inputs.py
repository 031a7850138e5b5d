"""The input model of a cantilever wall."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from calcdoc.calculations.cantilever_wall.shelf import Shelf
from calcdoc.calculations.concrete.inputs import Concrete, Steel, material_objections
from calcdoc.calculations.measures import Given, Range
from calcdoc.calculations.members.inputs import Reinforcement
from calcdoc.calculations.model import Inputs, Measure, Objection, Option
from calcdoc.calculations.retaining.design_inputs import WallInputs
from calcdoc.calculations.retaining.ground_inputs import LENGTH, exceeds, no_effect, shown
from calcdoc.calculations.retaining.shear_key import Key
from calcdoc.engine.arithmetic import holds
from calcdoc.engine.text import _

_THICKNESS = Range("m", 0.08, 5)
# A slab longer than this many wall heights is a length typed in the wrong unit.
_LONGEST_SLAB = 4
# Between the covers of a member's two faces, in metres.
_ROOM_FOR_BARS = 0.05
_MOST_LAYERS_DESIGNED = 12


class Geometry(Inputs):
    height: Annotated[Given, Measure("H", _("Height, from the underside of the base"), Range("m", 0.3, 40))]
    toe: Annotated[Given, Measure("a_1", _("Length of the toe"), LENGTH)]
    stem_bottom: Annotated[Given, Measure("a_2", _("Thickness of the stem at its root"), _THICKNESS)]
    heel: Annotated[Given, Measure("a_3", _("Length of the heel"), LENGTH)]
    stem_top: Annotated[Given, Measure("a_0", _("Thickness of the stem at its top"), _THICKNESS)]
    base_thickness: Annotated[Given, Measure("t", _("Thickness of the base"), _THICKNESS)]
    battered_face: Annotated[str, Option(_("Face of the stem that tapers"), ("front", "back"))] = "front"

    @property
    def is_tapered(self) -> bool:
        return holds(self.stem_top.value, "<", self.stem_bottom.value)

    def objections(self) -> Iterator[Objection]:
        if holds(self.stem_top.value, ">", self.stem_bottom.value):
            yield "stem_top", exceeds(self.stem_top, self.stem_bottom, "stem_bottom")
        if holds(self.base_thickness.value, ">=", self.height.value):
            found, limit = shown(self.base_thickness), shown(self.height)
            yield (
                "base_thickness",
                _("Found {found}; it must be less than the height, {limit}.", found=found, limit=limit),
            )
        for field, length in (("toe", self.toe), ("heel", self.heel)):
            if length.value > _LONGEST_SLAB * self.height.value:
                yield (
                    field,
                    _(
                        "Found {found}, over {times} times the height. Check the unit.",
                        found=shown(length),
                        times=_LONGEST_SLAB,
                    ),
                )


class CantileverWall(WallInputs):
    geometry: Geometry
    key: Key | None = None
    shelf: Shelf | None = None
    concrete: Concrete = Field(default_factory=Concrete)
    steel: Steel = None
    reinforcement: Reinforcement = Field(default_factory=Reinforcement)

    @property
    def is_designed(self) -> bool:
        return self.concrete.grade is not None

    def _design_objections(self) -> Iterator[Objection]:
        yield from material_objections(self.concrete, self.steel)
        if not self.is_designed:
            if self.gave("reinforcement"):
                yield "reinforcement", no_effect("concrete.class")
            return
        for name in ("key", "key_secondary", "shelf", "shelf_secondary"):
            if self.reinforcement.gave(name) and not getattr(self, part := name.partition("_")[0]):
                yield f"reinforcement.{name}", no_effect(part)
        if len(self.backfill.layers) > _MOST_LAYERS_DESIGNED:
            text = _("The concrete is designed for at most {count} layers.", count=_MOST_LAYERS_DESIGNED)
            yield "backfill.layers", text
        cover, below = self.concrete.cover, self.concrete.base_cover or self.concrete.cover
        members = {
            "geometry.stem_top": (self.geometry.stem_top, cover),
            "geometry.base_thickness": (self.geometry.base_thickness, below),
            "key.width": (self.key.width if self.key else None, below),
            "shelf.thickness": (self.shelf.thickness if self.shelf else None, cover),
        }
        for key, (thickness, each) in members.items():
            least = 2 * each.value / 1000 + _ROOM_FOR_BARS
            if thickness and holds(thickness.value, "<", least):
                text = _(
                    "Found {found}; two covers and the bars need {least}.",
                    found=shown(thickness),
                    least=shown(round(least, 6)),
                )
                yield key, text

    def objections(self) -> Iterator[Objection]:
        yield from self.ground_objections(self.geometry.height)
        yield from self._design_objections()
        shape = self.geometry
        toe, root, heel = shape.toe.value, shape.stem_bottom.value, shape.heel.value
        if self.key:
            yield from self.key.against(self, toe, toe + root + heel)
        if self.shelf:
            taper = (root - shape.stem_top.value) * (shape.battered_face == "back")
            yield from self.shelf.against(self, shape.height.value, shape.base_thickness.value, (heel, heel + taper))
