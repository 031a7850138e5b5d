"""The bar schedule, and the quantities per metre of wall."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from calcdoc.calculations.concrete.bars import Bars
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.tables import Column, Row, Total
from calcdoc.engine.text import Words, _, joined
from calcdoc.methods.ts500 import AREA

_LONGEST_BAR = 12


@dataclass(frozen=True, slots=True)
class Mark:
    """A line of the schedule. `length` is one bar's; for bars `along` the wall, it is the extent that they cover."""

    name: str
    title: Words
    bars: Bars
    length: Value
    along: bool = False


def write(sheet: Sheet, marks: Sequence[Mark], volume: Value) -> None:
    """Marks are numbered from 1 in this order. `volume` is the concrete's, in m³/m."""
    sheet.paragraph(
        _(
            "$L$ is the length of one bar, bends included. For bars that run along the wall it is the extent that they "
            "cover in the section. Laps along the wall, chairs and waste are not counted."
        )
    )
    sheet.step("rho_s = 7850 kg/m^3", "kg/m^3", _("Density of steel"))
    columns = [
        Column("phi", "mm", _("Bar diameter")),
        Column("s", "mm", _("Bar spacing")),
        Column("A_req", AREA, _("Steel required")),
        Column("A_s", AREA, _("Steel provided")),
        Column("L", "m", _("Length or extent")),
        Column("m", "kg/m", _("Mass"), "rho_s*A_s*L", Total("m_s", _("Steel per metre of wall"), "steel_mass")),
    ]
    rows = []
    for number, mark in enumerate(marks, 1):
        bars = mark.bars
        cells = {"phi": bars.diameter, "s": bars.spacing, "A_req": bars.required, "A_s": bars.area, "L": mark.length}
        rows.append(Row(mark.name, joined(str(number), ". ", mark.title), cells))
        if not mark.along and mark.length.to("m") > _LONGEST_BAR:
            sheet.warn(
                _("Mark {number} is longer than 12 m. The lap that it needs is not in the schedule.", number=number)
            )
    sheet.table("schedule", _("Bar schedule, per metre of wall"), columns, rows, heading=_("Mark"))
    sheet.step("r_s = m_s/V", "kg/m^3", _("Steel per cubic metre of concrete"), name="steel_content", V=volume)
