"""The input model of reinforced concrete: its materials, its covers and its bars."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated

from pydantic import Field, create_model

from calcdoc.calculations.measures import Given, Range, default
from calcdoc.calculations.model import Inputs, Measure, Objection, Option
from calcdoc.engine.text import _
from calcdoc.methods import ts500

USUAL_DIAMETERS = (10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30, 32)
# Above 32 mm, the anchorage length needs a factor that is not offered.
_DIAMETER = Range("mm", 8, 32)
_COVER = Range("mm", 20, 150)


@dataclass(frozen=True)
class ConcreteClass(Option):
    """C25, which may also be written with its cube strength: C25/30."""

    def read(self, text: str) -> str:
        return super().read(re.sub(r" ?/ ?\d\d$", "", text))


Class = Annotated[str | None, ConcreteClass(_("Concrete class"), tuple(ts500.CONCRETES))]
Steel = Annotated[str | None, Option(_("Steel grade"), tuple(ts500.STEELS))]
Diameter = Annotated[Given, Measure("phi", _("Bar diameter"), _DIAMETER)]

if TYPE_CHECKING:
    _Classed = Inputs
else:
    # "class" is a Python keyword, so it cannot be declared in a class body.
    _Classed = create_model("Classed", __base__=Inputs, **{"class": (Class, None)})


class Concrete(_Classed):
    unit_weight: Annotated[Given, Measure("gamma_c", _("Unit weight of concrete"), Range("kN/m^3", 12, 40))] = default(
        24
    )
    steel: Steel = None
    cover: Annotated[Given, Measure("c_c", _("Clear cover to the main bars"), _COVER)] = default(50)
    base_cover: Annotated[Given | None, Measure("c_b", _("Clear cover in the base"), _COVER)] = None

    @property
    def grade(self) -> str | None:
        grade: str | None = getattr(self, "class")
        return grade


class GivenBars(Inputs):
    """The user's own bars, which are checked and never changed."""

    diameter: Diameter
    spacing: Annotated[Given, Measure("s", _("Bar spacing"), Range("mm", 50, 500))]


class BarChoice(Inputs):
    """What bars are chosen from. A kind adds a `GivenBars | None` field for each of its sets of bars."""

    diameters: Annotated[list[Diameter], Field(min_length=1, max_length=25)] | None = None
    min_spacing: Annotated[Given, Measure("s_min", _("Closest spacing of chosen bars"), Range("mm", 70, 200))] = (
        default(100)
    )

    @property
    def sizes(self) -> list[float]:
        """In mm, from the smallest."""
        return sorted({each.value for each in self.diameters} if self.diameters else USUAL_DIAMETERS)


def material_objections(concrete: Concrete, steel: str | None) -> Iterator[Objection]:
    """`steel` is the key beside `concrete`; the grade may stand there or inside it. Keys are from the calculation."""
    if steel and concrete.steel:
        yield "concrete.steel", _("The steel is given twice. Leave this out.")
    if concrete.grade and not (steel or concrete.steel):
        yield "steel", _("This is missing. The design of the concrete needs both concrete.class and steel.")
    if (steel or concrete.steel) and not concrete.grade:
        yield "concrete.class", _("This is missing. The design of the concrete needs both concrete.class and steel.")
    for field in ("cover", "base_cover"):
        if concrete.gave(field) and not concrete.grade:
            yield (
                f"concrete.{field}",
                _("This has no effect without {other}. Add that, or remove this.", other="concrete.class"),
            )
