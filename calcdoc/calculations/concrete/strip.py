"""The design of a slab strip for a moment and a shear: bars, flexure, steel limits, shear and anchorage length."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from calcdoc.calculations.concrete import bars
from calcdoc.calculations.concrete.bars import Bars, Source
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import _
from calcdoc.methods import ts500
from calcdoc.methods.sources import TS500

WIDEST_MAIN = 200
# The share of its anchorage length that a bent bar has before the bend.
BEFORE_BEND = 0.4


@dataclass(frozen=True, slots=True)
class Section:
    """A section and its design moment, which is not negative. `is_top` bars lie at the top of a pour."""

    thickness: Value
    cover: Value
    moment: Value
    is_top: bool = False


class Trial:
    """Tries bars in plain numbers, in mm and N. What it finds is then worked by recorded steps."""

    def __init__(self, sheet: Sheet, cover: Value, *, is_top: bool = False) -> None:
        self.f_cd, self.f_ctd, self.f_yd = (sheet[symbol].to("MPa") for symbol in ("f_cd", "f_ctd", "f_yd"))
        self.least, self.greatest = sheet["rho_min"].value, sheet["rho_max"].value
        self.cover = cover.to("mm")
        self.anchorage_ratio = max(0.12 * self.f_yd / self.f_ctd, 20) * (1.4 if is_top else 1)

    def limits(self, diameter: float, sections: Sequence[tuple[float, float]]) -> tuple[float, float]:
        """The least and the greatest area in mm²/m, for sections given by thickness and moment in kN·m/m.

        The first is the critical section, and it alone limits the greatest area.
        """
        least = 0.0
        for thickness, moment in sections:
            d = self.depth(diameter, thickness)
            block = d - math.sqrt(max(d**2 - 2e3 * moment / (0.85 * self.f_cd), 0.0))
            least = max(least, 850 * self.f_cd / self.f_yd * block, 1e3 * self.least * d)
        return least, 1e3 * self.greatest * self.depth(diameter, sections[0][0])

    def depth(self, diameter: float, thickness: float) -> float:
        return max(thickness - self.cover - diameter / 2, 1.0)

    def resistance(self, diameter: float, area: float, thickness: float) -> float:
        """In kN·m/m."""
        d = self.depth(diameter, thickness)
        force = min(area / 1e3, self.greatest * d) * self.f_yd
        return force * (d - force / (1.7 * self.f_cd)) / 1e3

    def choose(
        self,
        sizes: Sequence[float],
        spacings: Sequence[float],
        sections: Sequence[tuple[float, float]],
        fits: Callable[[float, float], bool] = lambda _diameter, _area: True,
    ) -> tuple[float, float]:
        """The lightest bars that pass. Strength comes before whatever else `fits` asks of a diameter and an area."""
        limits = {size: self.limits(size, sections) for size in sizes}

        def faults(size: float, spacing: float) -> tuple[float, ...]:
            area, (least, greatest) = bars.area_of(size, spacing), limits[size]
            return max(0.0, min(least, greatest) - area), area > greatest, not fits(size, area)

        return bars.lightest(sizes, spacings, faults)


# Gives a diameter and a spacing, from the spacings allowed.
Chooser = Callable[[Trial, list[float]], tuple[float, float]]


def design(
    sheet: Sheet,
    source: Source,
    section: Section,
    shear: Value | None = None,
    *,
    anchorage: Value | None = None,
    choose: Chooser | None = None,
) -> Bars:
    """Design a strip in a scope of its own, which gains phi, s, A_s, d, A_req, M_r and l_b.

    `anchorage` is the length that the bars have beyond the section; it is checked, and bars are chosen to fit it.
    `choose` replaces the usual choice.
    """
    h, M = section.thickness, section.moment

    def chosen() -> tuple[float, float]:
        trial = Trial(sheet, section.cover, is_top=section.is_top)
        allowed = bars.spacings(source.choice.min_spacing.value, min(1.5 * h.to("mm"), WIDEST_MAIN))
        if choose:
            return choose(trial, allowed)
        room = anchorage.to("mm") if anchorage else math.inf
        sections = [(h.to("mm"), M.to("kN*m/m"))]
        return trial.choose(
            source.choice.sizes, allowed, sections, lambda size, _area: trial.anchorage_ratio * size <= room
        )

    layer = bars.place(sheet, source, chosen)
    sheet.apply(ts500.EFFECTIVE_DEPTH, h=h, c=section.cover)
    required = _flexure(sheet, M)
    if source.given:
        sheet.check(f"s <= min(1.5*h, {WIDEST_MAIN} mm)", _("Bar spacing"), name="widest_spacing", cite=TS500, h=h)
    if shear:
        check_shear(sheet, shear)
    sheet.apply(ts500.TOP_ANCHORAGE_LENGTH if section.is_top else ts500.ANCHORAGE_LENGTH)
    if anchorage:
        sheet.check("l_b <= l", _("Room for anchorage"), name="anchorage", cite=ts500.ANCHORAGE, l=anchorage)
    return replace(layer, required=required)


def _flexure(sheet: Sheet, moment: Value) -> Value | None:
    least = sheet.step("A_min = rho_min*d", ts500.AREA, _("Minimum steel"), cite=ts500.LIMITS)
    greatest = sheet.step("A_max = rho_max*d", ts500.AREA, _("Maximum steel"), cite=ts500.LIMITS)
    required = None
    if sheet.holds("2*M < 0.85*f_cd*d^2", M=moment):
        sheet.apply(ts500.FLEXURAL_STEEL, M_d=moment)
        required = sheet.step("A_req = max(A_M, A)", ts500.AREA, _("Steel required"), A=least)
    else:
        reason = _("The section is too thin: no amount of tension steel can carry the moment.")
        sheet.paragraph(reason)
        sheet.omit("A_req", reason)
    counted = sheet["A_s"]
    if sheet.holds("A_s > A_max"):
        sheet.paragraph(_("Steel above the maximum is not counted."))
        counted = greatest
    sheet.apply(ts500.MOMENT_RESISTANCE, A_s=counted)
    sheet.check("M <= M_r", _("Bending"), name="flexure", cite=ts500.STRESS_BLOCK, M=moment)
    sheet.check("A_s >= A_min", _("Minimum steel"), name="minimum_steel", cite=ts500.LIMITS)
    sheet.check("A_s <= A_max", _("Maximum steel"), name="maximum_steel", cite=ts500.LIMITS)
    return required


def check_shear(sheet: Sheet, shear: Value) -> None:
    """In a scope that holds d."""
    sheet.apply(ts500.CRACKING_SHEAR)
    sheet.check("V <= V_cr", _("Shear without links"), name="shear", cite=ts500.SHEAR, V=shear)


def foot(sheet: Sheet) -> Value:
    """Work the length after the bend, in a scope that holds l_b and the straight length l_v."""
    return sheet.step("l_h = max(12*phi, l_b - l_v)", "m", _("Length of the bent foot"))


def lap(sheet: Sheet) -> Value:
    """Work l_0 in a scope that holds l_b, for all bars lapped at one section."""
    sheet.step("r = 1", "", _("Share of the bars lapped at one section"), name="lapped_share")
    return sheet.apply(ts500.LAP_LENGTH)
