"""What a gravity wall is built of: its weight, and the strength of its joints."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Annotated, ClassVar

from calcdoc.calculations.measures import Given, Range, default
from calcdoc.calculations.model import Inputs, Measure, Objection
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Words, _

_WEIGHT = Measure("gamma_c", _("Unit weight of the wall"), Range("kN/m^3", 8, 40))
_FRICTION = Measure("mu_j", _("Friction coefficient of a joint"), Range("", 0.1, 1.4))
_SOLID = Range("kN/m^3", 4, 35)


class Material(Inputs):
    title: ClassVar[Words]
    parts: ClassVar[tuple[str, ...]] = ()
    unit_weight: Annotated[Given | None, _WEIGHT] = None
    allowable_compression: Annotated[
        Given, Measure("sigma_ca", _("Allowable compressive stress"), Range("kPa", 50, 30000))
    ]
    joint_friction: Annotated[Given, _FRICTION]
    joint_cohesion: Annotated[Given, Measure("c_j", _("Cohesion of a joint"), Range("kPa", 0, 2000, unusual=0.5))] = (
        default(0)
    )

    def objections(self) -> Iterator[Objection]:
        """The unit weight is given, or else all the `parts` that it is worked from."""
        for field in self.parts:
            if self.unit_weight and self.gave(field):
                yield field, _("The unit weight of the wall is given. Leave this out.")
            elif not (self.unit_weight or self.gave(field)):
                yield field, _("This is missing. Give {keys}; or give unit_weight.", keys=", ".join(self.parts))

    def weigh(self, sheet: Sheet) -> None:
        """Work `gamma_c`, where it is not given."""


class Masonry(Material):
    title = _("Masonry")
    unit_weight: Annotated[Given, _WEIGHT]
    allowable_tension: Annotated[
        Given, Measure("sigma_ta", _("Allowable tensile stress"), Range("kPa", 0, 3000, least=5))
    ] = default(0)


class Steel(Inputs):
    """Vertical bars at the back of a semi-gravity wall."""

    area: Annotated[Given, Measure("A_s", _("Area of the bars at the back"), Range("mm^2/m", 50, 20000))]
    cover: Annotated[Given, Measure("c_s", _("Cover to the centre of the bars"), Range("m", 0.02, 0.3))]
    allowable_stress: Annotated[Given, Measure("sigma_sa", _("Allowable stress in the bars"), Range("MPa", 50, 400))]
    modular_ratio: Annotated[Given, Measure("n_s", _("Modular ratio"), Range("", 5, 25))] = default(15)


class Concrete(Masonry):
    title = _("Concrete")
    unit_weight: Annotated[Given, _WEIGHT] = default(23)
    # TS 500's coefficient for a construction joint that is not roughened.
    joint_friction: Annotated[Given, _FRICTION] = default(0.6)
    steel: Steel | None = None

    def objections(self) -> Iterator[Objection]:
        if self.steel and self.allowable_tension.value:
            yield "allowable_tension", _("With steel the concrete is cracked, and takes no tension. Leave this out.")


class Gabion(Material):
    title = _("Gabions")
    parts = ("stone_unit_weight", "porosity")
    stone_unit_weight: Annotated[
        Given | None, Measure("gamma_st", _("Unit weight of the stone"), Range("kN/m^3", 15, 35))
    ] = None
    porosity: Annotated[Given | None, Measure("n_g", _("Porosity of the filled baskets"), Range("", 0.1, 0.5))] = None

    def weigh(self, sheet: Sheet) -> None:
        if not self.unit_weight:
            sheet.step("gamma_c = gamma_st*(1 - n_g)", "kN/m^3", _WEIGHT.label)


class Crib(Material):
    title = _("Crib")
    parts = ("frame_unit_weight", "infill_unit_weight", "frame_share")
    frame_unit_weight: Annotated[Given | None, Measure("gamma_fr", _("Unit weight of the frame"), _SOLID)] = None
    infill_unit_weight: Annotated[
        Given | None, Measure("gamma_in", _("Unit weight of the infill"), Range("kN/m^3", 8, 30))
    ] = None
    frame_share: Annotated[
        Given | None, Measure("n_fr", _("Share of the volume that is frame"), Range("", 0.02, 0.7))
    ] = None

    def weigh(self, sheet: Sheet) -> None:
        sheet.assume(
            _("The crib and its infill act as one body. Its headers and stretchers are not checked one by one.")
        )
        if not self.unit_weight:
            sheet.step("gamma_c = n_fr*gamma_fr + (1 - n_fr)*gamma_in", "kN/m^3", _WEIGHT.label)


MATERIALS: dict[str, type[Material]] = {"concrete": Concrete, "masonry": Masonry, "gabion": Gabion, "crib": Crib}
