"""What a project file says about columns and roots. They improve a layer of a slope, or a soil on its own."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Annotated, Self

from pydantic import model_validator

from calcdoc.calculations.measures import Given, Range
from calcdoc.calculations.model import Inputs, Measure, Objection, Objections, Option
from calcdoc.calculations.retaining.ground_inputs import SOIL_WEIGHT, exceeds, no_effect
from calcdoc.engine.arithmetic import holds
from calcdoc.engine.text import _


class Columns(Inputs):
    diameter: Annotated[Given, Measure("d_c", _("Column diameter"), Range("m", 0.1, 3))]
    spacing: Annotated[Given, Measure("s_c", _("Spacing of the columns"), Range("m", 0.1, 10))]
    pattern: Annotated[str, Option(_("Grid of the columns"), ("square", "triangular"))] = "square"

    def objections(self) -> Iterator[Objection]:
        if holds(self.diameter.value, ">", self.spacing.value):
            yield "diameter", exceeds(self.diameter, self.spacing, "spacing")


class StoneColumns(Columns):
    friction_angle: Annotated[Given, Measure("phi_s", _("Friction angle of the stone"), Range("deg", 25, 55))]
    unit_weight: Annotated[Given, Measure("gamma_s", _("Unit weight of the stone"), SOIL_WEIGHT)]
    stress_ratio: Annotated[
        Given | None, Measure("n", _("Vertical stress in a column over that in the soil"), Range("", 1, 10))
    ] = None
    slip_inclination: Annotated[
        Given | None, Measure("alpha_s", _("Inclination of the slip surface at the columns"), Range("deg", 0, 85))
    ] = None

    def objections(self) -> Iterator[Objection]:
        yield from super().objections()
        if self.stress_ratio and not self.slip_inclination:
            yield "slip_inclination", _("This is missing. The choice {choice} needs it.", choice="stress_ratio")


class LimeColumns(Columns):
    strength: Annotated[Given, Measure("S_col", _("Shear strength of a column"), Range("kPa", 10, 2000))]


class Roots(Inputs):
    tensile_strength: Annotated[Given, Measure("T_R", _("Tensile strength of the roots"), Range("MPa", 1, 200))]
    area_ratio: Annotated[Given, Measure("a_R", _("Area of the roots over that of the soil"), Range("", 1e-6, 0.02))]
    distortion_angle: Annotated[
        Given | None, Measure("theta_R", _("Angle through which shear turns the roots"), Range("deg", 10, 90))
    ] = None


class Improvable(Inputs):
    stone_columns: StoneColumns | None = None
    lime_columns: LimeColumns | None = None
    roots: Roots | None = None

    @property
    def improvements(self) -> list[str]:
        return [field for field in Improvable.model_fields if getattr(self, field)]

    @property
    def has_point(self) -> bool:
        """Whether the strength at one point of a slip surface is asked for."""
        return False

    @model_validator(mode="after")
    def _one_improvement(self) -> Self:
        """Apart from `objections`, so that a model that has its own need not call these."""
        if len(given := self.improvements) > 1:
            raise Objections((given[1], _("Give only one of: {keys}.", keys=", ".join(given))))
        stone = self.stone_columns
        if stone and stone.slip_inclination and not stone.stress_ratio and not self.has_point:
            raise Objections(("stone_columns.slip_inclination", no_effect("stress_ratio")))
        return self
