"""The input model of a cantilever wall."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from calcdoc.calculations.measures import Given, Range, default
from calcdoc.calculations.model import Inputs, Measure, Objection, Option
from calcdoc.calculations.retaining.design_inputs import WallInputs
from calcdoc.calculations.retaining.ground_inputs import LENGTH, exceeds, shown
from calcdoc.engine.arithmetic import holds
from calcdoc.engine.text import _

_THICKNESS = Range("m", 0.08, 5)
# A slab longer than this many wall heights is a length typed in the wrong unit.
_LONGEST_SLAB = 4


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


class Concrete(Inputs):
    unit_weight: Annotated[Given, Measure("gamma_c", _("Unit weight of concrete"), Range("kN/m^3", 12, 40))] = default(
        24
    )


class CantileverWall(WallInputs):
    geometry: Geometry
    concrete: Concrete = Field(default_factory=Concrete)

    def objections(self) -> Iterator[Objection]:
        yield from self.ground_objections(self.geometry.height)
