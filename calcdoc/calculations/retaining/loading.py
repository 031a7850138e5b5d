"""The loads that every situation of a wall starts from, and how a situation is put together, drawn and checked."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from calcdoc.calculations.retaining import force_figures, stability
from calcdoc.calculations.retaining.design_inputs import WallInputs
from calcdoc.calculations.retaining.fill import Plane
from calcdoc.calculations.retaining.loads import Diagram, Load
from calcdoc.calculations.retaining.stability import Situation
from calcdoc.calculations.retaining.wall import Wall
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Words, _, joined


@dataclass(frozen=True, slots=True)
class Loading:
    """`local` are the pressures of line and strip loads. `water_loads` include the resultants of `water_diagrams`."""

    inputs: WallInputs
    wall: Wall
    plane: Plane
    local: Sequence[Diagram]
    water_diagrams: Sequence[Diagram]
    water_loads: Sequence[Load]

    def situation(
        self, sheet: Sheet, title: Words, weights: list[Load], thrusts: list[Load], surcharge: Load | None
    ) -> Situation:
        if surcharge and self.inputs.options.surcharge_on_heel:
            return Situation(sheet, title, [*weights, surcharge, *thrusts])
        return Situation(sheet, title, [*weights, *thrusts], surcharge)

    def verify(self, situation: Situation) -> Situation:
        stands = stability.verify(situation, self.inputs)
        if not situation.factors:
            caption = _("Free body and base pressure") if stands else _("Free body")
            draw = partial(force_figures.free_body, situation.sheet, self.wall.outline, situation.loads)
            situation.sheet.figure("free_body", joined(caption, ". ", situation.title), draw, height=110)
        stability.verify_surcharged(situation, self.inputs)
        return situation

    def draw(self, sheet: Sheet, caption: Words, diagrams: list[Diagram]) -> None:
        if diagrams := [*diagrams, *self.water_diagrams]:
            outline = self.wall.outline
            draw = partial(force_figures.pressures, outline.body, outline.plane, diagrams)
            sheet.figure("pressures", caption, draw, height=72)
