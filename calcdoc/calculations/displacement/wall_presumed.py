"""A code divides a wall's seismic coefficient by r only for a wall that may move so far. This checks that movement."""

from __future__ import annotations

from calcdoc.calculations.displacement.wall_inputs import REDUCTION, SPECTRUM
from calcdoc.calculations.displacement.wall_source import Source
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import _
from calcdoc.methods import en1998
from calcdoc.methods.tbdy2018 import walls

_PRESUMED = _("Movement that the reduction factor presumes")
_WITHIN = _("The wall moves no more than its reduction factor presumes")


def take(sheet: Sheet, source: Source) -> None:
    """Declare what the wall's own code presumes, if that code has an r."""
    if not (r := source.result("seismic.r")):
        return
    source.take(sheet, "r", REDUCTION, r)
    if source.inputs.is_tbdy:
        source.take(sheet, "S_DS", SPECTRUM, source.result("SDS"))
    elif movement := source.result("movement"):
        source.take(sheet, "d_r", _PRESUMED, movement)


def write(sheet: Sheet, d: Value | None) -> None:
    if "r" not in sheet or not (d or "d_allow" in sheet):
        return
    cite = walls.R_TABLE if "S_DS" in sheet else en1998.CLAUSE
    sheet.heading(_PRESUMED)
    if "S_DS" in sheet and "k_max" in sheet and sheet.holds("k_max < 0.99*0.4*S_DS"):
        text = _(
            "{value} is less than 0.4 times {spectrum}: this motion is weaker than the one that $r$ is meant for.",
            value=sheet["k_max"].stated,
            spectrum=sheet["S_DS"].stated,
        )
        sheet.warn(text)
    r = sheet["r"]
    # The table's row is chosen by r, so a checker's tools must know that the steps depend on it.
    sheet.holds(f"r == {r.value:g}")
    if "d_r" not in sheet:
        per_unit = walls.MOVEMENT[r.value]
        sheet.step(f"d_r = {per_unit} mm" + "*S_DS" * ("S_DS" in sheet), "mm", _PRESUMED, cite=cite)
    if d:
        sheet.check("d <= d_r", _WITHIN, name="movement", cite=cite, d=d)
    if "d_allow" in sheet and r.value > 1:
        description = _("The wall may move as far as its reduction factor presumes")
        sheet.check("d_r <= d_allow", description, name="freedom", cite=cite)
