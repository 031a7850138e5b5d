"""The `wall` section of a displacement: the sliding block is a retaining wall."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Annotated

from pydantic import BeforeValidator

from calcdoc.calculations.measures import Given, Range, default
from calcdoc.calculations.model import Inputs, Measure, Name, Objection, Switch
from calcdoc.calculations.retaining.ground_inputs import no_effect, shown
from calcdoc.engine.errors import CalcError
from calcdoc.engine.text import _
from calcdoc.methods.tbdy2018.walls import MOVEMENT
from calcdoc.methods.wall_movement import RICHARDS_ELMS, WEIGHT_FACTOR

FILL_HEIGHT, REDUCTION = _("Height of the fill"), _("Reduction factor for the wall's movement")
SPECTRUM = _("Short-period design spectral coefficient")
_NEEDS = (("Vs", "frequency"), ("frequency", "Vs"), ("height", "Vs"), ("r", "SDS"), ("SDS", "r"))


class Wall(Inputs):
    calculation: Name = ""
    Vs: Annotated[Given | None, Measure("V_s", _("Shear wave velocity of the fill"), Range("m/s", 20, 5000))] = None
    frequency: Annotated[Given | None, Measure("f", _("Dominant frequency of the motion"), Range("Hz", 0.05, 50))] = (
        None
    )
    height: Annotated[Given | None, Measure("H_f", FILL_HEIGHT, Range("m", 0.3, 60))] = None
    r: Annotated[Given | None, Measure("r", REDUCTION, Range("", 1, 2))] = None
    SDS: Annotated[Given | None, Measure("S_DS", SPECTRUM, Range("", 0.01, 4))] = None
    weight_factor: Annotated[
        Given, Measure("F_W", _("Factor of safety on the wall's weight"), Range("", 1, 3), cite=RICHARDS_ELMS)
    ] = default(WEIGHT_FACTOR)

    def objections(self) -> Iterator[Objection]:
        for field, other in _NEEDS:
            if self.gave(field) and not self.gave(other):
                yield field, no_effect(other)
        if self.r and self.r.value not in MOVEMENT:
            yield "r", _("Found {found}; the code has only 1, 1.5 and 2.", found=shown(self.r, ""))


def _short_form(found: object) -> object:
    """`true` stands for a section with every default, and any other word names the wall's calculation."""
    if found is None or isinstance(found, dict | list):
        return found or {}
    try:
        return {} if found == "" or Switch("").read(str(found).strip()) else None
    except CalcError:
        return {"calculation": found}


OptionalWall = Annotated[Wall | None, BeforeValidator(_short_form)]
