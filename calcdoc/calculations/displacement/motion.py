"""The ground motion that the estimates take: a record's, given, or predicted from an earthquake."""

from __future__ import annotations

from collections.abc import Sequence

from calcdoc.calculations.declaring import setting
from calcdoc.calculations.displacement.inputs import PEAK, Displacement
from calcdoc.calculations.displacement.records import Shaking
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Words, _, joined
from calcdoc.methods import ground_motion

_SITES = {
    "rock": _("The site is on rock."),
    "average": _("The site is on average ground."),
    "soft": _("The site is on soft soil."),
}


def write(sheet: Sheet, inputs: Displacement, shakings: Sequence[Shaking], displacements: Sequence[Value]) -> None:
    """Puts k_max on the sheet, with v_max and I_a where they are known."""
    if inputs.motion_is_recorded:
        _from_record(sheet, inputs, shakings, displacements)
    elif inputs.motion_is_predicted:
        _predict(sheet, inputs)
    elif shakings:
        sheet.assume(_("The estimates take the ground motion that is given, and nothing from the records."))


def _from_record(
    sheet: Sheet, inputs: Displacement, shakings: Sequence[Shaking], displacements: Sequence[Value]
) -> None:
    if inputs.estimates_from or len(shakings) == 1:
        chosen = next(each for each in shakings if inputs.estimates_from in ("", each.source.name))
        reason: Words = ""
    else:
        moves = any(each.value > 0 for each in displacements)
        sizes = displacements if moves else [each.measures["k_max"] for each in shakings]
        greatest, chosen = max(zip(sizes, shakings, strict=True), key=lambda pair: pair[0].value)
        for other in sizes:
            sheet.holds("a >= b", a=greatest, b=other)
        reason = _("It moves the block furthest.") if moves else _("It has the greatest peak acceleration.")
    choice = setting(sheet, inputs, "estimates_from", chosen.source.name) if len(shakings) > 1 else None
    text = _("The estimates take the ground motion of the record {id}.", id=chosen.source.name)
    sheet.assume(joined(text, " ", reason) if reason else text, setting=choice)
    for name, (symbol, value) in zip(("pga", "pgv", "arias"), chosen.measures.items(), strict=True):
        sheet.alias(symbol, value)
        sheet.export(name, value)


def _predict(sheet: Sheet, inputs: Displacement) -> None:
    source = ground_motion.FUKUSHIMA_TANAKA_1990
    sheet.heading(_("Ground motion"))
    sheet.assume(ground_motion.FUKUSHIMA_TANAKA_CAUTION, cite=source)
    sheet.assume(_SITES[inputs.site], setting=setting(sheet, inputs, "site"))
    distance = sheet.get("R_rup") or sheet["R"]
    if not inputs.rupture_distance:
        sheet.assume(_("The epicentral distance stands for the distance to the rupture."))
    if (factor := ground_motion.SITE_FACTORS[inputs.site]) == 1:
        sheet.apply(ground_motion.FUKUSHIMA_TANAKA, name="pga", R=distance)
    else:
        sheet.apply(ground_motion.FUKUSHIMA_TANAKA, "k_av", name="pga_average", R=distance)
        sheet.step(f"k_max = {factor}*k_av", "", PEAK, name="pga", cite=source)
