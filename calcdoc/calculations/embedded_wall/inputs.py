"""Inputs of an embedded wall. Depths are from the top of the wall."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from calcdoc.calculations.measures import Given, Range, default
from calcdoc.calculations.model import Inputs, Measure, Name, Objection, Option
from calcdoc.calculations.overall.inputs import OR_SWITCH, Overall
from calcdoc.calculations.retaining.ground_inputs import COHESION, FRICTION, SOIL_WEIGHT, exceeds, no_effect, shown
from calcdoc.engine.arithmetic import holds
from calcdoc.engine.text import _

MAX_LAYERS = 20

_DEPTH = Range("m", 0, 100, unusual=0.04)
_WIDTH = Range("m", 0.05, 10)
_PRESSURE = Range("kPa", 0, 500, unusual=0.5)


class Layer(Inputs):
    name: Name = ""
    thickness: Annotated[
        Given | None, Measure("t", _("Thickness at the wall"), Range("m", 0.001, 100, unusual=0.04))
    ] = None
    unit_weight: Annotated[Given | None, Measure("gamma", _("Unit weight"), SOIL_WEIGHT)] = None
    saturated_unit_weight: Annotated[
        Given | None, Measure("gamma_sat", _("Saturated unit weight"), Range("kN/m^3", 11, 30))
    ] = None
    friction_angle: Annotated[Given | None, Measure("phi", _("Friction angle"), Range("deg", 5, 55))] = None
    cohesion: Annotated[Given | None, Measure("c", _("Cohesion"), COHESION)] = None
    wall_friction: Annotated[Given | None, Measure("delta_w", _("Wall friction angle"), FRICTION)] = None
    passive_wall_friction: Annotated[
        Given | None, Measure("delta_p", _("Wall friction angle under passive pressure"), FRICTION)
    ] = None
    Kax: Annotated[Given | None, Measure("K_ax", _("Horizontal active coefficient"), Range("", 0.05, 1))] = None
    Kpx: Annotated[Given | None, Measure("K_px", _("Horizontal passive coefficient"), Range("", 1, 40))] = None

    def objections(self) -> Iterator[Objection]:
        for field in ("wall_friction", "passive_wall_friction"):
            if (delta := getattr(self, field)) and not self.friction_angle:
                yield field, no_effect("friction_angle")
            elif delta and self.friction_angle and delta.value > self.friction_angle.value:
                yield field, exceeds(delta, self.friction_angle, "friction_angle", "deg")
        if (saturated := self.saturated_unit_weight) and self.unit_weight and self.unit_weight.value > saturated.value:
            yield "unit_weight", exceeds(self.unit_weight, saturated, "saturated_unit_weight", "kN/m^3")
        if self.cohesion and self.cohesion.value:
            yield "cohesion", _("An embedded wall is analysed drained and without cohesion. Remove this.")


class Water(Inputs):
    depth: Annotated[Given, Measure("z_w", _("Depth of the water table behind the wall"), _DEPTH)]
    front_depth: Annotated[Given | None, Measure("z_wf", _("Depth of the water in front of the wall"), _DEPTH)] = None
    unit_weight: Annotated[Given, Measure("gamma_w", _("Unit weight of water"), Range("kN/m^3", 9.7, 10.5))] = default(
        9.81
    )
    seepage: Annotated[str, Option(_("Flow round the toe"), ("linear", "none"))] = "linear"
    heave_factor: Annotated[
        Given | None, Measure("F_h", _("Required factor of safety against heave"), Range("", 1, 5))
    ] = None

    def objections(self) -> Iterator[Objection]:
        if self.front_depth and holds(self.depth.value, ">", self.front_depth.value):
            yield "depth", exceeds(self.depth, self.front_depth, "front_depth")
        if self.heave_factor and self.seepage == "none":
            yield "heave_factor", no_effect("seepage: linear")


class Anchor(Inputs):
    depth: Annotated[Given, Measure("z_A", _("Depth of the anchor"), _DEPTH)]
    spacing: Annotated[Given | None, Measure("s_A", _("Spacing of the anchors"), _WIDTH)] = None
    inclination: Annotated[
        Given | None, Measure("alpha_A", _("Angle of the anchor below the horizontal"), Range("deg", 0, 45))
    ] = None


class Piles(Inputs):
    spacing: Annotated[Given, Measure("s", _("Spacing of the piles"), _WIDTH)]
    active_width: Annotated[Given, Measure("b_a", _("Width of a pile under active pressure"), _WIDTH)]
    passive_width: Annotated[Given, Measure("b_p", _("Width of soil that resists a pile"), _WIDTH)]

    def objections(self) -> Iterator[Objection]:
        for field in ("active_width", "passive_width"):
            if holds(getattr(self, field).value, ">", self.spacing.value):
                yield field, exceeds(getattr(self, field), self.spacing, "spacing")


class Design(Inputs):
    method: Annotated[str, Option(_("Design method"), ("factored-moment", "factored-parameter"))] = "factored-moment"
    factor: Annotated[Given | None, Measure("F", _("Factor of safety"), Range("", 1, 4))] = None
    factor_on: Annotated[str, Option(_("What the factor divides"), ("angle", "tangent"))] = "angle"
    toe: Annotated[str, Option(_("Pressures at the toe"), ("simplified", "full"))] = "simplified"
    passive_for_forces: Annotated[
        str | None, Option(_("Passive pressure for the forces in the wall"), ("unfactored", "factored"))
    ] = None
    depth_factor: Annotated[
        Given | None, Measure("k_d", _("Factor on the depth below the excavation"), Range("", 1, 2))
    ] = None
    length_step: Annotated[
        Given | None, Measure("DeltaL", _("Step to which the length is rounded up"), Range("m", 0.001, 2))
    ] = None

    @property
    def factors_strength(self) -> bool:
        return self.method == "factored-parameter"

    def objections(self) -> Iterator[Objection]:
        if self.gave("factor_on") and not self.factors_strength:
            yield "factor_on", no_effect("method: factored-parameter")
        if self.passive_for_forces and self.factors_strength:
            yield "passive_for_forces", no_effect("method: factored-moment")


class Hamderi(Inputs):
    modulus: Annotated[Given, Measure("E_1", _("Soil modulus at 1 % strain"), Range("kPa", 1000, 200000))]
    rotation: Annotated[Given, Measure("theta", _("Rotation of the wall, in radians"), Range("", 0.0001, 0.002))]
    passive_shape: Annotated[str, Option(_("Shape of the passive pressure"), ("triangular", "uniform"))] = "triangular"

    def objections(self) -> Iterator[Objection]:
        if holds(product := self.modulus.value * self.rotation.value, ">", 100):
            text = _(
                "Modulus times rotation is {found}; the formula is used only up to 100 kPa.",
                found=shown(product, "kPa"),
            )
            yield "rotation", text


class EmbeddedWall(Inputs):
    retained_height: Annotated[Given, Measure("h", _("Retained height"), Range("m", 0.3, 40))]
    overdig: Annotated[Given, Measure("Deltah", _("Allowance for overdig"), Range("m", 0, 5))] = default(0)
    embedment: Annotated[
        Given | None, Measure("D", _("Embedment below the planned excavation"), Range("m", 0.1, 100))
    ] = None
    slope: Annotated[Given, Measure("beta", _("Slope of the ground, rising from the wall"), Range("deg", 0, 45))] = (
        default(0)
    )
    surcharge: Annotated[Given, Measure("q", _("Uniform surcharge"), _PRESSURE)] = default(0)
    lateral_pressure: Annotated[
        Given | None, Measure("p_h", _("Added horizontal pressure above the excavation"), _PRESSURE)
    ] = None
    layers: Annotated[list[Layer], Field(min_length=1, max_length=MAX_LAYERS)]
    water: Water | None = None
    anchor: Anchor | None = None
    piles: Piles | None = None
    coefficients: Annotated[
        str, Option(_("Earth pressure coefficients"), ("rankine", "coulomb", "EN1997-C2", "hamderi", "given"))
    ] = "EN1997-C2"
    coefficient_source: Name = ""
    design: Design = Field(default_factory=Design)
    hamderi: Hamderi | None = None
    overall_stability: Annotated[Overall | None, OR_SWITCH] = None

    @property
    def has_pivot(self) -> bool:
        """Whether the pressures below a pivot are replaced by one force."""
        return not self.anchor and self.design.toe == "simplified"

    @property
    def is_plain(self) -> bool:
        """Whether both pressures are single triangles on a continuous cantilever."""
        loaded = self.water or self.piles or self.lateral_pressure or self.surcharge.value
        return self.has_pivot and len(self.layers) == 1 and not loaded

    @property
    def factors_forces(self) -> bool:
        return self.design.passive_for_forces == "factored" if self.design.passive_for_forces else bool(self.anchor)

    def objections(self) -> Iterator[Objection]:
        yield from self._layer_objections()
        if self.anchor and holds(self.anchor.depth.value, ">", self.retained_height.value):
            yield "anchor.depth", exceeds(self.anchor.depth, self.retained_height, "retained_height")
        if self.design.toe == "full" and (self.anchor or self.piles):
            yield "design.toe", _("The full method is for a continuous wall with no anchor.")
        if self.embedment and holds(self.embedment.value, "<=", self.overdig.value):
            yield "embedment", _("The wall must reach below the overdig.")
        if self.embedment and self.design.length_step:
            yield "design.length_step", _("The embedment is given, so no length is rounded. Remove this.")
        is_given = self.coefficients == "given"
        if is_given and not self.coefficient_source:
            yield "coefficient_source", _("This is missing. Say where the coefficients come from.")
        if self.coefficient_source and not is_given:
            yield "coefficient_source", no_effect("coefficients: given")
        if self.hamderi and (not self.is_plain or self.slope.value or not self.layers[0].friction_angle):
            text = _(
                "This comparison is for a continuous cantilever by the simplified method, in one dry layer with a "
                "friction angle, under level ground with no load on it."
            )
            yield "hamderi", text
        if self.overall_stability:
            yield from self.overall_stability.against(slope=self.slope)
            for number, layer in enumerate(self.layers, 1):
                if is_given and not layer.friction_angle:
                    yield f"layers.{number}.friction_angle", _("This is missing. Overall stability needs it.")

    def _layer_objections(self) -> Iterator[Objection]:
        bottom, is_given = 0.0, self.coefficients == "given"
        dig = self.retained_height.value + self.overdig.value
        behind = self.water.depth.value if self.water else math.inf
        in_front = self.water.front_depth.value if self.water and self.water.front_depth else behind
        for number, layer in enumerate(self.layers, 1):
            key, is_last = f"layers.{number}", number == len(self.layers)
            if not layer.thickness and not is_last:
                yield f"{key}.thickness", _("This is missing. Every layer but the last has a thickness.")
                return
            top = bottom
            bottom += layer.thickness.value if layer.thickness and not is_last else math.inf
            if bottom > behind + 1e-9 and not layer.saturated_unit_weight:
                yield f"{key}.saturated_unit_weight", _("This is missing. The layer reaches below the water table.")
            if layer.saturated_unit_weight and not self.water:
                yield f"{key}.saturated_unit_weight", no_effect("water")
            is_buried = bottom > dig + 1e-9
            is_dry = top < behind - 1e-9 or (is_buried and max(top, dig) < in_front - 1e-9)
            if is_dry and not layer.unit_weight:
                yield f"{key}.unit_weight", _("This is missing. Only a layer wholly under water can do without it.")
            for field in ("Kax", "Kpx")[: 1 + is_buried] if is_given else ("friction_angle",):
                if not getattr(layer, field):
                    yield (
                        f"{key}.{field}",
                        _(
                            "This is missing. The choice {choice} needs it.",
                            choice=f"coefficients: {self.coefficients}",
                        ),
                    )
            for field in ("Kax", "Kpx"):
                if getattr(layer, field) and not is_given:
                    yield f"{key}.{field}", no_effect("coefficients: given")
            if layer.friction_angle and holds(self.slope.value, ">", layer.friction_angle.value):
                yield "slope", exceeds(self.slope, layer.friction_angle, f"{key}.friction_angle", "deg")
        if is_given and self.slope.value and not any(layer.friction_angle for layer in self.layers):
            yield "slope", no_effect("friction_angle")
