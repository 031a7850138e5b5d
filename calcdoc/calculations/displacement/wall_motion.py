"""The peak acceleration and velocity that move a wall: the ground's, or those amplified in the fill."""

from __future__ import annotations

from dataclasses import dataclass

from calcdoc.calculations.kinds import Misfits
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import _
from calcdoc.methods import wall_movement
from calcdoc.methods.wall_movement import NADIM_WHITMAN


@dataclass(frozen=True, slots=True)
class Peaks:
    k_max: Value
    v_max: Value


def peaks(sheet: Sheet) -> Peaks | None:
    if "k_max" not in sheet or "v_max" not in sheet:
        reason = _("The formulas for walls need the peak acceleration and velocity. Give pga and pgv.")
        if "V_s" in sheet:
            raise Misfits((("wall", "Vs"), reason))
        sheet.paragraph(reason)
        sheet.warn(reason)
        return None
    if "V_s" in sheet:
        return _amplified(sheet)
    sheet.assume(_("The motion is not amplified in the fill. To allow for that, give Vs and frequency under wall."))
    return Peaks(sheet["k_max"], sheet["v_max"])


def _amplified(sheet: Sheet) -> Peaks:
    natural = sheet.apply(wall_movement.FILL_FREQUENCY, H=sheet["H_f"])
    sheet.step("r_f = f/f_1", "", _("Ratio of the frequencies"), name="frequency_ratio")
    if not sheet.holds("r_f <= 1"):
        text = _(
            "Nadim and Whitman give no amplification above the natural frequency of the fill, which is {frequency}.",
            frequency=natural.amount,
        )
        raise Misfits((("wall", "frequency"), text))
    text = _(
        "The fill amplifies the motion in the formulas for walls only, not in a record or a regression. A ratio of "
        "frequencies between the published bands takes the band above it."
    )
    sheet.assume(text, cite=NADIM_WHITMAN)
    sheet.apply(wall_movement.AMPLIFICATION, name="amplification")
    return Peaks(
        sheet.step("k'_max = A*k_max", "", _("Amplified peak acceleration, in g"), name="pga", cite=NADIM_WHITMAN),
        sheet.step("v'_max = A*v_max", "m/s", _("Amplified peak velocity"), name="pgv", cite=NADIM_WHITMAN),
    )


def is_extrapolated(sheet: Sheet, k: Value, peaks: Peaks) -> bool:
    """Warn if Richards and Elms's envelope is used below its range."""
    if sheet.holds(f"k >= {wall_movement.ENVELOPE_FROM}*peak", k=k, peak=peaks.k_max):
        return False
    text = _(
        "{value} is less than 0.3 of the peak acceleration, so the envelope of Richards and Elms is extrapolated.",
        value=k.stated,
    )
    sheet.warn(text)
    return True
