"""An entry of `records`, and the fields that it shares with the calculation."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated

from pydantic import model_validator

from calcdoc.calculations.displacement.reading.accelerogram import LONGEST_STEP, SHORTEST_STEP, UNITS, unit_named
from calcdoc.calculations.measures import Given, Range
from calcdoc.calculations.model import File, Inputs, Measure, Name, Objection, Option, Switch
from calcdoc.engine import units
from calcdoc.engine.text import _
from calcdoc.engine.units import Unit

_G = units.unit("g")


@dataclass(frozen=True, slots=True)
class ShareOfGravity(Range):
    """A plain number, which may also be typed as an acceleration: 0.3, 0.3 g or 294 cm/s²."""

    def _in_unit(self, numbers: list[float], given: Unit, found: str) -> list[float]:
        wanted = Range("g" if given.dimension == _G.dimension else "", self.low, self.high)
        return wanted._in_unit(numbers, given, found)


@dataclass(frozen=True)
class _Units(Option):
    def read(self, text: str) -> str:
        return unit_named(text) or super().read(text)


class Record(Inputs):
    id: Name = ""
    file: Annotated[str, File((".at2", ".asc", ".smc", ".csv", ".txt"))]
    title: Name = ""
    units: Annotated[str | None, _Units(_("Units of the samples"), tuple(UNITS))] = None
    time_step: Annotated[
        Given | None, Measure("Deltat", _("Time step of the record"), Range("s", SHORTEST_STEP, LONGEST_STEP))
    ] = None
    scale_to_pga: Annotated[
        Given | None,
        Measure("k_t", _("Peak acceleration that the record is scaled to, in g"), ShareOfGravity("", 0.005, 3)),
    ] = None
    scale: Annotated[Given | None, Measure("f", _("Scale factor"), Range("", 0.01, 100))] = None
    synthetic: Annotated[bool, Switch(_("The record is synthetic"))] = False

    @model_validator(mode="before")
    @classmethod
    def _file_alone(cls, found: object) -> object:
        return {"file": found} if found and isinstance(found, str) else found

    @property
    def name(self) -> str:
        """What its results are named under: by default, the file's name without its ending."""
        stem = re.sub(r"\.[^.]*$", "", re.split(r"[/\\]", self.file)[-1])
        return self.id or re.sub(r"[^\w-]+", "_", stem) or "record"

    def objections(self) -> Iterator[Objection]:
        if self.id and not re.fullmatch(r"\w[\w-]*", self.id):
            yield "id", _("Found '{found}'; an id has only letters, digits, '_' and '-'.", found=self.id)
        if not self.file:
            yield "file", _("Name the record's file.")
        if self.scale and self.scale_to_pga:
            yield "scale", _("Give either scale or scale_to_pga.")
