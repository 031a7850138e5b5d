"""The input model of a gravity wall."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from calcdoc.calculations.gravity_wall.geometry_inputs import Geometry
from calcdoc.calculations.gravity_wall.materials import MATERIALS, Concrete, Material, Steel
from calcdoc.calculations.measures import Given, Range, default
from calcdoc.calculations.model import Chosen, Inputs, Measure, Objection, OneOf, Option
from calcdoc.calculations.retaining.design_inputs import Options, WallInputs
from calcdoc.calculations.retaining.ground_inputs import no_effect, shown
from calcdoc.engine.text import _

_SAFETY = Range("", 1, 10)


class Joints(Inputs):
    sliding: Annotated[Given, Measure("F_j", _("Minimum factor of safety against sliding at a joint"), _SAFETY)] = (
        default(1.5)
    )
    seismic_sliding: Annotated[
        Given, Measure("F_jE", _("Minimum factor of safety against sliding at a joint, in an earthquake"), _SAFETY)
    ] = default(1.2)
    seismic_stress_factor: Annotated[
        Given, Measure("f_j", _("Rise in the allowable stresses in an earthquake"), Range("", 1, 1.5))
    ] = default(1)


class GravityOptions(Options):
    thrust_on: Annotated[str | None, Option(_("Where the thrust acts"), ("plane", "face"))] = None


class GravityWall(WallInputs):
    geometry: Geometry
    material: Annotated[Chosen[Material, Inputs], OneOf("type", MATERIALS, Inputs)]
    joints: Joints = Field(default_factory=Joints)
    options: GravityOptions = Field(default_factory=GravityOptions)

    @property
    def checks_strength(self) -> bool:
        return True

    @property
    def steel(self) -> Steel | None:
        return self.material.model.steel if isinstance(self.material.model, Concrete) else None

    @property
    def _suits_face(self) -> bool:
        is_plain = not (self.is_submerged or self.backfill.is_cohesive or self.loads or self.options.surcharge_on_heel)
        return is_plain and self.options.earth_pressure == "coulomb" and self.geometry.has_battered_back

    @property
    def is_loaded_on_face(self) -> bool:
        return self._suits_face and self.options.thrust_on != "plane"

    def objections(self) -> Iterator[Objection]:
        yield from self.ground_objections(self.geometry.whole_height)
        if self.options.thrust_on == "face" and not self._suits_face:
            text = _(
                "The thrust can act on the face only with Coulomb's theory, a battered back with no footing, and dry "
                "fill with no cohesion, no local loads and no surcharge counted as weight."
            )
            yield "options.thrust_on", text
        if self.front and self.front.weight_on_toe:
            yield (
                "front.weight_on_toe",
                _("Soil in front of a gravity wall is never counted as weight. Leave this out."),
            )
        for field in ("seismic_sliding", "seismic_stress_factor"):
            if self.joints.gave(field) and not self.seismic:
                yield f"joints.{field}", no_effect("seismic")
        top = self.geometry.top_width or self.geometry.courses[-1].width
        if self.steel and self.steel.cover.value >= top.value / 2:
            text = _("Found {found}; it must be less than half the width at the top.", found=shown(self.steel.cover))
            yield "material.steel.cover", text
