"""The ties of a rib: two-legged bars that hold the stem and the base on to it."""

from __future__ import annotations

from dataclasses import dataclass, replace

from calcdoc.calculations.concrete import bars, strip
from calcdoc.calculations.concrete.bars import Bars, Source
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import _
from calcdoc.methods import ts500
from calcdoc.methods.sources import TS500

LARGEST_CHOSEN = 20


@dataclass(frozen=True, slots=True)
class Ties:
    """`spare` is the area of both legs that the pull leaves over. Each leg is `embedded`, and ends in a `foot`."""

    bars: Bars
    spare: Value
    embedded: Value
    foot: Value


def design(sheet: Sheet, source: Source, least: str, *, for_shear: float = 0.0, widest: float = 300) -> Ties:
    """In a scope that holds the pull F_d per metre, and the straight length l_v in the member that is held.

    `least` is the formula of the minimum for both legs. Chosen ties have `for_shear` mm²/m to spare.
    """
    pull = sheet.step("A_F = F_d/f_yd", ts500.AREA, _("Steel that the pull needs, in both legs"))
    minimum = sheet.step(f"A_min = {least}", ts500.AREA, _("Minimum steel"), cite=TS500)
    room = sheet.step(f"l_a = l_v/{strip.BEFORE_BEND}", "m", _("Anchorage length that there is room for, with a bend"))

    def choose() -> tuple[float, float]:
        needed, ratio = max(pull.value + for_shear, minimum.value), strip.Trial(sheet, sheet["c_c"]).anchorage_ratio
        sizes = [size for size in source.choice.sizes if size <= LARGEST_CHOSEN] or source.choice.sizes[:1]
        return bars.lightest(
            sizes,
            bars.spacings(source.choice.min_spacing.value, widest),
            lambda size, spacing: (max(0.0, needed - 2 * bars.area_of(size, spacing)), ratio * size > room.to("mm")),
        )

    layer = bars.place(sheet, source, choose)
    sheet.check("A_F <= 2*A_s", _("Pull on the ties"), name="pull")
    sheet.check("2*A_s >= A_min", _("Minimum steel"), name="minimum_steel", cite=TS500)
    if source.given:
        sheet.check(f"s <= {bars.WIDEST_SECONDARY} mm", _("Bar spacing"), name="widest_spacing", cite=TS500)
    spare = sheet.step("A_w = max(0 mm^2/m, 2*A_s - A_F)", ts500.AREA, _("Steel to spare in both legs"))
    sheet.apply(ts500.ANCHORAGE_LENGTH)
    sheet.check("l_b <= l_a", _("Anchorage"), name="anchorage", cite=ts500.ANCHORAGE)
    return Ties(replace(layer, required=pull), spare, sheet["l_v"], strip.foot(sheet))
