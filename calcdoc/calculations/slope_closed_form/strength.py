"""The strength of one soil: a cohesion and a friction angle, or an undrained strength."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Annotated

from calcdoc.calculations.declaring import declare
from calcdoc.calculations.measures import Given, Range, default
from calcdoc.calculations.model import Inputs, Measure, Objection
from calcdoc.calculations.retaining.ground_inputs import COHESION, FRICTION
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import _


class Strength(Inputs):
    cohesion: Annotated[Given, Measure("c", _("Cohesion"), COHESION)] = default(0)
    undrained_strength: Annotated[
        Given | None, Measure("c", _("Undrained shear strength"), Range("kPa", 0.5, 2000))
    ] = None
    friction_angle: Annotated[Given, Measure("phi", _("Friction angle"), FRICTION)] = default(0)

    @property
    def has_cohesion(self) -> bool:
        return bool(self.undrained_strength or self.cohesion.value)

    def objections(self) -> Iterator[Objection]:
        if not self.has_cohesion and not self.friction_angle.value:
            yield "friction_angle", _("The soil has no strength. Give a cohesion or a friction angle.")
        for field in ("cohesion", "friction_angle"):
            if self.undrained_strength and getattr(self, field).value:
                yield field, _("Give only one of: {keys}.", keys=f"undrained_strength, {field}")

    def declare(self, sheet: Sheet) -> dict[str, Value]:
        """Either strength is the sheet's c."""
        shown = self.model_copy(update={"cohesion": None}) if self.undrained_strength else self
        return declare(sheet, shown, "soil", _("Soil"))
