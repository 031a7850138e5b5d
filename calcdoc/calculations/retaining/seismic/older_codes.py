"""The superseded Turkish codes, for assessing walls that were designed to them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated

from calcdoc.calculations.declaring import setting
from calcdoc.calculations.measures import Given, Range, default
from calcdoc.calculations.model import Measure, Objection, Option
from calcdoc.calculations.retaining import theories
from calcdoc.calculations.retaining.fill import Band, Plane
from calcdoc.calculations.retaining.seismic.method import TWO_THIRDS, Angles, PseudoStatic, Spread, TwoSigns, require
from calcdoc.engine.formula import Formula, Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import _
from calcdoc.methods import dbybhy2007, earth_pressure, other_codes
from calcdoc.methods.sources import ABYYHY1975, ABYYHY1998

Zone = Option(_("Seismic zone"), tuple(dbybhy2007.ZONES))


_SUPERSEDED = _("TBDY 2018 has replaced this code. Use it only to assess an older design.")


class HalvedUnderWater(TwoSigns):
    """Under water the wall friction is halved, and the water moves with the soil. The surcharge lies on the slope."""

    def cited(self, formula: Formula) -> Formula:
        return replace(formula, citation=self.cite)

    def surcharge(self, sheet: Sheet) -> None:
        theories.surcharge_on_wedge(sheet, self.cited(dbybhy2007.SURCHARGE))

    def angles(self, sheet: Sheet, plane: Plane, band: Band, delta: Value) -> Angles:
        if band.is_submerged:
            sheet.assume(_("Under water the wall friction is halved, and there is no separate hydrodynamic force."))
            description = band.about(_("Wall friction under water"))
            delta = sheet.step(f"delta_E{band.suffix} = delta/2", "deg", description, cite=self.cite, delta=delta)
        return Angles(band.soil.friction_angle, delta)


class Turkey2007(HalvedUnderWater):
    title = _("DBYBHY 2007 (superseded)")
    cite = dbybhy2007.CLAUSE
    margins = (1.0, 1.2)
    A0: Annotated[Given | None, Measure("A_0", _("Effective ground acceleration coefficient"), Range("", 0, 0.6))] = (
        None
    )
    zone: Annotated[str | None, Zone] = None
    importance: Annotated[Given, Measure("I", _("Importance factor"), Range("", 1, 1.5))] = default(1)
    support: Annotated[str, Option(_("Support of the wall"), ("cantilever", "propped", "basement"))] = "cantilever"

    def objections(self) -> Iterator[Objection]:
        if bool(self.A0) == bool(self.zone):
            yield "A0", _("Give either A0 or zone.")

    @property
    def signs(self) -> str:
        return "" if self.support == "basement" else super().signs

    def spreads(self, plane: Plane) -> tuple[Spread, Spread]:
        return (
            Spread("formula", "1/2", self.cited(dbybhy2007.SOIL_INCREMENT)),
            Spread("formula", "2/3", self.cited(dbybhy2007.SURCHARGE_INCREMENT)),
        )

    def ground_motion(self, sheet: Sheet, plane: Plane, key: str) -> None:
        sheet.warn(_SUPERSEDED)
        supports = {
            "cantilever": _("The wall stands free."),
            "propped": _("The wall is held by floor slabs or anchors."),
            "basement": _("The wall is a basement wall held by floor slabs, and takes no vertical acceleration."),
        }
        sheet.assume(supports[self.support], setting=setting(sheet, self, f"{key}.support"), cite=self.cite)
        sheet.assume(_("The soil's increment is a parabola, and the surcharge's an inverted triangle."), cite=self.cite)
        if self.zone:
            sheet.assume(_("The seismic zone is {zone}.", zone=self.zone), setting=setting(sheet, self, f"{key}.zone"))
            description = _("Effective ground acceleration coefficient")
            sheet.step(
                f"A_0 = {dbybhy2007.ZONES[self.zone]}", "", description, name="A0", cite=replace(self.cite, clause="")
            )
        sheet.apply(
            self.cited(dbybhy2007.K_H_FREE if self.support == "cantilever" else dbybhy2007.K_H_PROPPED), name="kh"
        )
        if self.signs:
            sheet.apply(self.cited(dbybhy2007.K_V), name="kv")


class Turkey1998(Turkey2007):
    title = _("ABYYHY 1998 (superseded)")
    cite = ABYYHY1998.at("12.4")
    margins = (1.1, 1.3)


class Turkey1975(PseudoStatic):
    title = _("ABYYHY 1975 (superseded)")
    cite = ABYYHY1975
    zone: Annotated[str, Zone]
    approach: Annotated[str, Option(_("Way of finding the thrust"), ("mononobe-okabe", "reduced-friction"))] = (
        "mononobe-okabe"
    )

    @property
    def signs(self) -> str:
        return ""

    def spreads(self, plane: Plane) -> tuple[Spread, Spread]:
        return TWO_THIRDS, TWO_THIRDS

    def ground_motion(self, sheet: Sheet, plane: Plane, key: str) -> None:
        require(not plane.is_submerged, _("it is for dry fill"))
        sheet.warn(_SUPERSEDED)
        sheet.assume(_("The seismic zone is {zone}.", zone=self.zone), setting=setting(sheet, self, f"{key}.zone"))
        text = _("The thrust is Mononobe-Okabe's, with the zone's coefficient. The increment is an inverted triangle.")
        if self.approach == "reduced-friction":
            text = _(
                "The thrust is Coulomb's, with the friction angle lowered as the code asks for walls over 6 "
                "m. The increment is an inverted triangle."
            )
        sheet.assume(text, setting=setting(sheet, self, f"{key}.approach"), cite=self.cite)
        description = _("Horizontal seismic coefficient")
        sheet.step(f"k_h = {other_codes.TURKEY_1975[self.zone][0]}", "", description, name="kh", cite=self.cite)

    def total_coefficient(self, sheet: Sheet, plane: Plane, band: Band, angles: Angles, theta: Value) -> Value:
        if self.approach != "reduced-friction":
            return super().total_coefficient(sheet, plane, band, angles, theta)
        n, lowered = band.suffix, other_codes.TURKEY_1975[self.zone][1]
        description = band.about(_("Friction angle in an earthquake"))
        phi = sheet.step(f"phi_E{n} = phi - {lowered} deg", "deg", description, cite=self.cite, phi=angles.phi)
        formula = earth_pressure.COULOMB_PASSIVE if plane.is_passive else earth_pressure.COULOMB_ACTIVE
        return sheet.apply(formula, f"K_E{n}", band.about(formula.description), phi=phi, delta=angles.delta)
