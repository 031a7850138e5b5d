"""Walls that cannot yield, in an earthquake: Wood, EN 1998-5's rigid wall, and TBDY 2018's basement wall."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Annotated

from calcdoc.calculations.declaring import setting
from calcdoc.calculations.earth_pressure.outcome import Job, Outcome, OwnMethod
from calcdoc.calculations.earth_pressure.static import AtRest
from calcdoc.calculations.measures import Given, Range
from calcdoc.calculations.model import Measure, Objection, Option
from calcdoc.calculations.retaining import water
from calcdoc.calculations.retaining.fill import Band, is_above, present
from calcdoc.calculations.retaining.loads import Diagram, Load, Ordinate, Thrust, resultant
from calcdoc.calculations.retaining.seismic import spreading
from calcdoc.calculations.retaining.seismic.foreign_codes import Acceleration, SoilFactor
from calcdoc.calculations.retaining.seismic.method import require, require_level, require_plain_fill, require_vertical
from calcdoc.calculations.retaining.seismic.tbdy_site import Site
from calcdoc.calculations.retaining.seismic.theories import Horizontal
from calcdoc.calculations.retaining.theories import NO_ANGLE
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import _
from calcdoc.methods import en1998, seismic_pressure
from calcdoc.methods.sources import TBDY2018, WOOD
from calcdoc.methods.tbdy2018 import walls

_NO_SURCHARGE_RULE = _("The surcharge adds only its pressure at rest.")
# A uniform stretch of a diagram: its top, its bottom or None for the base, and its pressure.
Block = tuple[Value, Value | None, Value]


def _increment(sheet: Sheet, force: Value, y: Value) -> Diagram:
    load = Load("increment", spreading.SOIL_INCREMENT, "seismic", horizontal=force, y=y, total=force)
    return Diagram(load, spreading.straight(force.value, y.value, sheet["H"].value))


class Wood(AtRest):
    title = "Wood"
    kh: Horizontal
    Fp: Annotated[Given, Measure("F_p", _("Thrust factor, from Wood's chart"), Range("", 0.05, 1.5))]
    Fm: Annotated[Given, Measure("F_m", _("Moment factor, from Wood's chart"), Range("", 0.02, 1))]

    def objections(self) -> Iterator[Objection]:
        yield from super().objections()
        if not 1 / 3 <= self.Fm.value / self.Fp.value <= 2 / 3 + 1e-9:
            yield "Fm", _("Fm/Fp is the height of the thrust over that of the wall, and lies between 1/3 and 2/3.")

    def work(self, job: Job) -> Outcome:
        sheet = job.sheet
        require_plain_fill(sheet, job.plane, layers=False)
        static = super().work(job).static
        sheet.assume(
            _(
                "The fill is elastic, and is shaken at under half its own frequency. $k_h$ is "
                "the unreduced peak acceleration."
            ),
            cite=WOOD,
        )
        if sheet["q"].value:
            sheet.assume(_NO_SURCHARGE_RULE)
        force = sheet.apply(seismic_pressure.WOOD_THRUST, gamma=job.plane.soils[0].unit_weight)
        return Outcome(static, [_increment(sheet, force, sheet.apply(seismic_pressure.WOOD_HEIGHT))])


class RigidEn1998(AtRest):
    title = _("EN 1998-5, rigid wall")
    ag: Acceleration
    S: SoilFactor

    def work(self, job: Job) -> Outcome:
        sheet = job.sheet
        require_plain_fill(sheet, job.plane, layers=False)
        static = super().work(job).static
        if sheet["q"].value:
            sheet.assume(_NO_SURCHARGE_RULE)
        force = sheet.apply(en1998.RIGID_WALL, gamma=job.plane.soils[0].unit_weight)
        y = sheet.step("y_E = H/2", "m", _("Height of the seismic increment"), cite=en1998.ANNEX_E)
        return Outcome(static, [_increment(sheet, force, y)])


class BasementTbdy2018(Site, OwnMethod):
    title = _("TBDY 2018, basement wall")
    soil: Annotated[str, Option(_("Kind of soil"), ("cohesionless", "stiff-cohesive", "soft-cohesive"))]

    def work(self, job: Job) -> Outcome:
        sheet, plane = job.sheet, job.plane
        require(not plane.is_passive, _("it gives no passive pressure"))
        require_level(sheet)
        require_vertical(sheet)
        soils = {
            "cohesionless": _("The wall is rigid, and the soil cohesionless."),
            "stiff-cohesive": _("The wall is rigid, and the soil stiff to hard and cohesive."),
            "soft-cohesive": _("The wall is rigid, and the soil soft to medium-stiff and cohesive."),
        }
        sheet.assume(soils[self.soil], setting=setting(sheet, self, f"{job.key}.soil"), cite=TBDY2018.at("16.11"))
        if len(plane.bands) > 1:
            sheet.assume(_("Each sublayer takes the code's pressure for its own unit weight, over the whole height."))
        self.spectrum(sheet, job.key)
        template = (
            Load("soil", _("Soil and surcharge thrust"), "earth-and-surcharge")
            if sheet["q"].value
            else Load("soil", _("Soil thrust"), "earth")
        )
        static = _uniform(job, template, "P_a", list(self._static_blocks(sheet, plane.bands)))
        formula = walls.BASEMENT_SEISMIC
        blocks = [
            (
                band.top,
                band.bottom,
                sheet.apply(formula, f"Deltap{band.suffix}", band.about(formula.description), gamma=band.total_weight),
            )
            for band in plane.bands
        ]
        dynamic = _uniform(job, Load("increment", spreading.SOIL_INCREMENT, "seismic"), "DeltaP_E", blocks)
        is_free = plane.is_submerged and self.soil == "cohesionless"
        return Outcome([static], [dynamic], [water.hydrodynamic(sheet, walls.HYDRODYNAMIC_FORCE)] if is_free else [])

    def _static_blocks(self, sheet: Sheet, bands: Sequence[Band]) -> Iterator[Block]:
        formula, description = walls.BASEMENT_STATIC, _("Pressure factor")
        lower = sheet.step(f"m = {0.2 if self.soil == 'cohesionless' else 0.3}", "", description, cite=formula.citation)
        spans = [(band, band.top, band.bottom, lower) for band in bands]
        if self.soil == "soft-cohesive":
            upper = sheet.step("m_t = 0.2", "", _("Pressure factor for the top fifth"), cite=formula.citation)
            cut = sheet.step("z_t = 0.8*H", "m", _("Level of the top fifth"), cite=formula.citation)
            above = [
                (band, band.top, band.bottom if is_above(sheet, band.bottom, cut) else cut, upper)
                for band in bands
                if is_above(sheet, band.top, cut)
            ]
            below = [
                (band, band.top if is_above(sheet, cut, band.top) else cut, band.bottom, lower)
                for band in bands
                if is_above(sheet, cut, band.bottom)
            ]
            spans = above + below
        for number, (band, top, bottom, factor) in enumerate(spans, 1):
            symbol = f"p_{number}" if len(spans) > 1 else "p"
            yield (
                top,
                bottom,
                sheet.apply(formula, symbol, band.about(formula.description), m=factor, gamma=band.effective_weight),
            )


def _uniform(job: Job, template: Load, symbol: str, blocks: Sequence[Block]) -> Diagram:
    sheet, thrusts, ordinates = job.sheet, [], []
    for number, (top, bottom, pressure) in enumerate(blocks, 1):
        n, levels = f"_{number}" * (len(blocks) > 1), present(top=top, bottom=bottom)
        force = sheet.step(
            f"{symbol}{n} = " + ("p*(top - bottom)" if bottom else "p*top"),
            "kN/m",
            template.label,
            p=pressure,
            **levels,
        )
        description = _("{load}: height of the resultant", load=template.label)
        y = sheet.step(
            f"y_{symbol[-1]}{n} = " + ("(top + bottom)/2" if bottom else "top/2"), "m", description, **levels
        )
        thrusts.append(Thrust(force, NO_ANGLE, y))
        ordinates += [
            Ordinate(top.value, pressure.value),
            Ordinate(bottom.value if bottom else 0.0, pressure.value, pressure),
        ]
    return Diagram(resultant(sheet, job.plane, template, symbol, thrusts), tuple(ordinates))
