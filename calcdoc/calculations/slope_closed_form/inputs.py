"""Inputs of a slope that has a closed form: one soil, and the section of one method."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import Annotated

from pydantic import Field

from calcdoc.calculations.measures import Given, Range, default
from calcdoc.calculations.model import Inputs, Measure, Objection, Option
from calcdoc.calculations.retaining.ground_inputs import COHESION, FRICTION, SOIL_WEIGHT, exceeds, no_effect, shown
from calcdoc.calculations.slope_closed_form.strength import Strength
from calcdoc.engine.arithmetic import holds
from calcdoc.engine.text import Text, _

METHODS = ("infinite", "wedge", "three_block", "undrained_circle", "friction_circle")

_SIZE = Range("m", 0.05, 300)
_DEPTH = Range("m", 0, 300, unusual=0.04)
_PLACE = Range("m", -900, 900)
_FACTOR = Range("", 1, 4)

Height = Annotated[Given, Measure("H", _("Height of the slope"), _SIZE)]
SlopeAngle = Annotated[Given, Measure("beta", _("Angle of the slope"), Range("deg", 2, 90))]
WaterWeight = Annotated[Given, Measure("gamma_w", _("Unit weight of water"), Range("kN/m^3", 9.7, 10.5))]
PoreRatio = Annotated[Given | None, Measure("r_u", _("Pore pressure ratio"), Range("", 0, 0.8))]


def _lifts(ru: Given | None, slope_angle: Given) -> Iterator[Objection]:
    """Above this limit, the effective stress on a plane parallel to the face is a tension."""
    if ru and holds(ru.value, ">", limit := math.cos(math.radians(slope_angle.value)) ** 2):
        text = _(
            "Found {found}; above cos²β, which is {limit}, the water would lift the face of the slope.",
            found=shown(ru, ""),
            limit=shown(math.floor(1000 * limit) / 1000, ""),
        )
        yield "ru", text


def _not_below(found: Given, limit: Given, other: str, unit: str) -> Text:
    return _(
        "Found {found}; it must be less than {other}, {limit}.",
        found=shown(found, unit),
        other=other,
        limit=shown(limit, unit),
    )


class Soil(Strength):
    unit_weight: Annotated[Given, Measure("gamma", _("Unit weight"), SOIL_WEIGHT)]
    saturated_unit_weight: Annotated[
        Given | None, Measure("gamma_sat", _("Saturated unit weight"), Range("kN/m^3", 11, 30))
    ] = None

    def objections(self) -> Iterator[Objection]:
        yield from super().objections()
        if (saturated := self.saturated_unit_weight) and self.unit_weight.value > saturated.value:
            yield "unit_weight", exceeds(self.unit_weight, saturated, "saturated_unit_weight", "kN/m^3")


class Infinite(Inputs):
    slope_angle: Annotated[Given, Measure("beta", _("Angle of the slope"), Range("deg", 1, 80))]
    depth: Annotated[Given, Measure("h", _("Vertical depth of the slip plane"), _SIZE)]
    water_height: Annotated[
        Given | None, Measure("h_w", _("Vertical height of the water table above the slip plane"), _DEPTH)
    ] = None
    water_unit_weight: WaterWeight = default(9.81)
    ru: PoreRatio = None

    def objections(self) -> Iterator[Objection]:
        yield from _lifts(self.ru, self.slope_angle)
        if self.water_height and self.ru:
            yield "ru", _("Give only one of: {keys}.", keys="water_height, ru")
        if self.water_height and holds(self.water_height.value, ">", self.depth.value):
            yield "water_height", exceeds(self.water_height, self.depth, "depth")
        if self.gave("water_unit_weight") and not self.water_height:
            yield "water_unit_weight", no_effect("water_height")


class Wedge(Inputs):
    height: Height
    slope_angle: SlopeAngle
    crest_angle: Annotated[Given, Measure("i", _("Slope of the ground behind the crest"), Range("deg", 0, 60))] = (
        default(0)
    )
    plane_angle: Annotated[Given | None, Measure("theta", _("Angle of the slip plane"), Range("deg", 1, 90))] = None

    def objections(self) -> Iterator[Objection]:
        fields = [field for field in ("crest_angle", "plane_angle", "slope_angle") if getattr(self, field)]
        for field, other in pairwise(fields):
            if holds(getattr(self, field).value, ">=", getattr(self, other).value):
                yield field, _not_below(getattr(self, field), getattr(self, other), other, "deg")


class WeakLayer(Inputs):
    cohesion: Annotated[Given, Measure("c_b", _("Cohesion of the weak layer"), COHESION)] = default(0)
    friction_angle: Annotated[Given, Measure("phi_b", _("Friction angle of the weak layer"), FRICTION)] = default(0)


class ThreeBlock(Inputs):
    length: Annotated[Given, Measure("L", _("Length of the central block"), _SIZE)]
    active_height: Annotated[Given, Measure("H_a", _("Height of its face towards the crest"), _SIZE)]
    passive_height: Annotated[Given, Measure("H_p", _("Height of its face towards the toe"), _DEPTH)]
    active_water: Annotated[Given | None, Measure("h_wa", _("Height of water on the face at the crest"), _DEPTH)] = None
    passive_water: Annotated[Given | None, Measure("h_wp", _("Height of water on the face at the toe"), _DEPTH)] = None
    water_unit_weight: WaterWeight = default(9.81)
    weak_layer: WeakLayer
    strength: Annotated[str, Option(_("Strength in the earth pressures"), ("mobilised", "full"))] = "mobilised"

    def objections(self) -> Iterator[Objection]:
        if holds(self.passive_height.value, ">=", self.active_height.value):
            yield "passive_height", _not_below(self.passive_height, self.active_height, "active_height", "m")
        for side, other in (("active", "passive"), ("passive", "active")):
            water, height = getattr(self, f"{side}_water"), getattr(self, f"{side}_height")
            if water and holds(water.value, ">", height.value):
                yield f"{side}_water", exceeds(water, height, f"{side}_height")
            if not water and getattr(self, f"{other}_water"):
                yield f"{side}_water", _("This is missing. The choice {choice} needs it.", choice=f"{other}_water")
        if self.gave("water_unit_weight") and not (self.active_water or self.passive_water):
            yield "water_unit_weight", no_effect("active_water")


class Circle(Inputs):
    x: Annotated[Given, Measure("x_c", _("Distance of the centre behind the toe"), _PLACE)]
    y: Annotated[Given, Measure("y_c", _("Height of the centre above the toe"), _PLACE)]
    radius: Annotated[Given | None, Measure("R", _("Radius"), Range("m", 0.1, 900))] = None


class UndrainedCircle(Inputs):
    height: Height
    slope_angle: SlopeAngle
    circle: Circle | None = None
    floor_depth: Annotated[Given | None, Measure("D", _("Depth of firm ground below the toe"), _DEPTH)] = None

    def objections(self) -> Iterator[Objection]:
        if bool(self.circle) == bool(self.floor_depth):
            yield "floor_depth", _("Give either a circle, or the floor_depth down to which circles are searched.")


class FrictionCircle(UndrainedCircle):
    ru: PoreRatio = None

    def objections(self) -> Iterator[Objection]:
        yield from super().objections()
        yield from _lifts(self.ru, self.slope_angle)


class Seismic(Inputs):
    kh: Annotated[Given, Measure("k_h", _("Horizontal seismic coefficient"), Range("", 0, 1))]
    kv: Annotated[Given, Measure("k_v", _("Vertical seismic coefficient"), Range("", 0, 0.6))] = default(0)


class Required(Inputs):
    static: Annotated[Given, Measure("F_req", _("Required factor of safety, static"), _FACTOR)] = default(1.5)
    seismic: Annotated[Given, Measure("F_req_E", _("Required factor of safety, seismic"), _FACTOR)] = default(1.1)


class ClosedForm(Inputs):
    soil: Soil
    infinite: Infinite | None = None
    wedge: Wedge | None = None
    three_block: ThreeBlock | None = None
    undrained_circle: UndrainedCircle | None = None
    friction_circle: FrictionCircle | None = None
    seismic: Seismic | None = None
    required: Required = Field(default_factory=Required)

    @property
    def methods(self) -> list[str]:
        return [field for field in METHODS if getattr(self, field)]

    def objections(self) -> Iterator[Objection]:
        if len(given := self.methods) != 1:
            yield given[1] if given else "", _("Give exactly one of: {keys}.", keys=", ".join(METHODS))
            return
        if self.seismic and not (self.infinite or self.wedge):
            yield "seismic", _("This method is static. The kind 'slope' takes an earthquake on any surface.")
        if self.required.gave("seismic") and not self.seismic:
            yield "required.seismic", no_effect("seismic")
        yield from self._soil_objections()

    def _soil_objections(self) -> Iterator[Objection]:
        soil = self.soil
        is_wet = (self.infinite and self.infinite.water_height) or (self.three_block and self.three_block.active_water)
        if is_wet and not soil.saturated_unit_weight:
            yield "soil.saturated_unit_weight", _("This is missing. The layer reaches below the water table.")
        if soil.saturated_unit_weight and not is_wet:
            yield "soil.saturated_unit_weight", _("There is no water table in this calculation. Remove this.")
        if self.undrained_circle and soil.friction_angle.value:
            yield "soil.friction_angle", _("This method is for soil with no friction. Use friction_circle.")
        if not soil.friction_angle.value and getattr(getattr(self, method := self.methods[0]), "ru", None):
            yield f"{method}.ru", no_effect("soil.friction_angle")
        is_sought = self.wedge and not self.wedge.plane_angle
        if (is_sought or self.friction_circle) and not soil.has_cohesion:
            yield "soil.cohesion", _("With no cohesion, the critical surface is the face itself. Use infinite.")
