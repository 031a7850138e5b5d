"""What a project file says about a row of piles."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from calcdoc.calculations.measures import Given, Range
from calcdoc.calculations.model import Inputs, Measure, Objection, Option
from calcdoc.calculations.retaining.ground_inputs import no_effect, shown
from calcdoc.calculations.slope.coordinates import Coordinate
from calcdoc.engine.arithmetic import holds
from calcdoc.engine.text import _

MAX_ROWS = 10
# By the power of F that divides the force in the equilibrium of the sliding mass.
MOBILISATIONS = ("active", "passive", "partial")
# In a narrower gap the limit load has no meaning, and soon overflows.
_CLOSEST = 1.2

_FORCE = Range("kN", 0.1, 100_000, unusual=5)


class PileRow(Inputs):
    x: Annotated[Given, Coordinate("x_p", _("Position of the row"))]
    diameter: Annotated[Given | None, Measure("d", _("Pile diameter"), Range("m", 0.05, 5))] = None
    spacing: Annotated[Given, Measure("D_1", _("Spacing of the piles"), Range("m", 0.1, 20))]
    length: Annotated[Given, Measure("L_p", _("Pile length"), Range("m", 0.5, 100))]
    force: Annotated[Given | None, Measure("F_g", _("Given force on one pile"), _FORCE)] = None
    mobilisation: Annotated[str | None, Option(_("How the pile force is factored"), MOBILISATIONS)] = None
    shear_capacity: Annotated[Given | None, Measure("V_R", _("Shear capacity of one pile"), _FORCE)] = None
    moment_capacity: Annotated[
        Given | None, Measure("M_R", _("Moment capacity of one pile"), Range("kN*m", 0.1, 500_000, unusual=5))
    ] = None
    subgrade_modulus: Annotated[
        Given | None, Measure("k_s", _("Subgrade modulus below the slip surface"), Range("kN/m^3", 500, 1e6))
    ] = None
    elastic_modulus: Annotated[
        Given | None, Measure("E_p", _("Elastic modulus of the pile"), Range("MPa", 5000, 250_000))
    ] = None

    @property
    def mobilised(self) -> str:
        """Ito and Matsui's force is an upper limit, so by default it is factored once more than a given force."""
        return self.mobilisation or ("passive" if self.force else "partial")

    def objections(self) -> Iterator[Objection]:
        if self.elastic_modulus and not self.subgrade_modulus:
            yield "elastic_modulus", no_effect("subgrade_modulus")
        if not self.diameter:
            if not self.force:
                yield "diameter", _("This is missing. Give the diameter, or the force on one pile.")
            for field in ("shear_capacity", "moment_capacity", "subgrade_modulus") if self.force else ():
                if getattr(self, field):
                    yield field, no_effect("diameter")
        elif holds(self.spacing.value, "<", least := _CLOSEST * self.diameter.value):
            text = _(
                "The spacing is from centre to centre, and must be at least {least}. Closer piles act as a wall: give "
                "their force, and leave out the diameter.",
                least=shown(round(least, 6)),
            )
            yield "spacing", text


Piles = Annotated[list[PileRow], Field(max_length=MAX_ROWS)]
