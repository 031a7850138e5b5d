"""A layer of bars: chosen from the user's diameters, or given by the user."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from calcdoc.calculations.concrete.inputs import BarChoice, GivenBars
from calcdoc.calculations.declaring import declare
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Amount, Text, Words, _, joined
from calcdoc.methods import ts500
from calcdoc.methods.sources import TS500

SPACING_STEP = 10
WIDEST_SECONDARY = 300


@dataclass(frozen=True, slots=True)
class Bars:
    """`required` is None where no amount of steel would do."""

    diameter: Value
    spacing: Value
    area: Value
    required: Value | None = None

    @property
    def stated(self) -> Text:
        """Ø16/150, both in mm."""
        return joined("Ø", Amount(self.diameter.printed), "/", Amount(self.spacing.printed))


@dataclass(frozen=True, slots=True)
class Source:
    """Where a set of bars comes from: the user's own at `key` in the file, or else a choice."""

    title: Words
    choice: BarChoice
    given: GivenBars | None = None
    key: str = ""


def area_of(diameter: float, spacing: float) -> float:
    """In mm²/m, from mm."""
    return 250 * math.pi * diameter**2 / spacing


def lightest(
    sizes: Sequence[float], spacings: Sequence[float], faults: Callable[[float, float], tuple[float, ...]]
) -> tuple[float, float]:
    """The diameter and spacing with the least `faults`, which are all zero for bars that pass; then the least area."""
    pairs = ((size, spacing) for size in sizes for spacing in spacings)
    return min(pairs, key=lambda pair: (*faults(*pair), round(area_of(*pair), 6), -pair[1]))


def spacings(closest: float, widest: float) -> list[float]:
    """Whole centimetres between two limits in mm; the widest of them alone, if the limits cross."""
    last = math.floor(widest / SPACING_STEP + 1e-9)
    return [float(step * SPACING_STEP) for step in range(min(math.ceil(closest / SPACING_STEP), last), last + 1)]


def place(sheet: Sheet, source: Source, choose: Callable[[], tuple[float, float]]) -> Bars:
    """Put phi, s and A_s in a scope of their own."""
    if source.given:
        declare(sheet, source.given, source.key, source.title, named="")
    else:
        diameter, spacing = choose()
        sheet.searched("phi", diameter, "mm", _("Bar diameter, as chosen"), name="diameter")
        sheet.searched("s", spacing, "mm", _("Bar spacing, as chosen"), name="spacing")
        if "s_min" in sheet and sheet.holds("s < s_min"):
            sheet.warn(_("The section is so thin that its bars must be closer than the closest spacing given."))
    return Bars(sheet["phi"], sheet["s"], sheet.apply(ts500.BAR_AREA))


def secondary(sheet: Sheet, source: Source, thickness: Value, main: Sequence[Value] = ()) -> Bars:
    """Bars on one face that carry no design moment: half of the minimum for walls, and a fifth of any `main` area."""
    terms: dict[str, Any] = {f"A_{number}": area for number, area in enumerate(main, 1)}
    formula = ", ".join(["0.0015*h/2", *(f"{name}/5" for name in terms)])
    definition = f"A_req = max({formula})" if terms else f"A_req = {formula}"
    required = sheet.step(definition, ts500.AREA, _("Steel required on one face"), cite=TS500, h=thickness, **terms)

    def choose() -> tuple[float, float]:
        allowed = spacings(source.choice.min_spacing.value, WIDEST_SECONDARY)
        return lightest(source.choice.sizes, allowed, lambda *bars: (max(0.0, required.value - area_of(*bars)),))

    bars = place(sheet, source, choose)
    sheet.check("A_s >= A_req", _("Minimum steel"), name="minimum_steel", cite=TS500)
    if source.given:
        sheet.check(f"s <= {WIDEST_SECONDARY} mm", _("Bar spacing"), name="widest_spacing", cite=TS500)
    return Bars(bars.diameter, bars.spacing, bars.area, required)
