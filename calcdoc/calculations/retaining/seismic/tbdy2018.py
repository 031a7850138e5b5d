"""TBDY 2018, 16.12: walls that can yield."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Annotated

from calcdoc.calculations.declaring import setting
from calcdoc.calculations.measures import Given, Range
from calcdoc.calculations.model import Measure, Objection, Option
from calcdoc.calculations.retaining.fill import Band, Plane, present
from calcdoc.calculations.retaining.ground_inputs import shown
from calcdoc.calculations.retaining.seismic.method import (
    LIKE_STATIC,
    MID_HEIGHT,
    Angles,
    Spread,
    TwoSigns,
    warn_near_limit,
)
from calcdoc.calculations.retaining.seismic.tbdy_site import Site
from calcdoc.engine.formula import Formula, Value
from calcdoc.engine.record import Citation
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import _
from calcdoc.methods import seismic_pressure
from calcdoc.methods.sources import TBDY2018
from calcdoc.methods.tbdy2018 import walls


class Yielding(TwoSigns):
    """What TBDY 2018 has in common with EN 1998-5, which it follows."""

    needs_permeability = True
    r: Annotated[Given, Measure("r", _("Reduction factor for the wall's movement"), Range("", 1, 2))]
    increment_at: Annotated[str, Option(_("Height of the seismic increment"), ("mid-height", "static"))] = "mid-height"

    def objections(self) -> Iterator[Objection]:
        yield from super().objections()
        if self.r.value not in walls.MOVEMENT:
            yield "r", _("Found {found}; the code has only 1, 1.5 and 2.", found=shown(self.r, ""))

    def spreads(self, plane: Plane) -> tuple[Spread, Spread]:
        return (MID_HEIGHT, MID_HEIGHT) if self.increment_at == "mid-height" else (LIKE_STATIC, LIKE_STATIC)

    def state_movement(self, sheet: Sheet, formula: str | None, cite: Citation) -> None:
        r = sheet["r"].stated
        if not formula:
            sheet.assume(
                _("With {r}, no sliding is presumed; the wall still yields enough for active pressure.", r=r), cite=cite
            )
            return
        description = _("Movement that the wall must be free to make")
        allowed = sheet.step(f"d_r = {formula}", "mm", description, name="movement", cite=cite, digits=3)
        text = _(
            "With {r}, the wall must be free to move {movement} in the earthquake. The code gives that r for gravity "
            "walls; to use it for another kind is the designer's decision.",
            r=r,
            movement=allowed.amount,
        )
        sheet.assume(text, cite=cite)

    def state_position_and_water(
        self, sheet: Sheet, plane: Plane, key: str, position: Citation, water: Citation
    ) -> None:
        text = _("The whole seismic increment acts at mid-height.")
        if self.increment_at == "static":
            text = _(
                "The wall is free to rotate about its toe, so the seismic increment acts where the static thrust does."
            )
        sheet.assume(text, setting=setting(sheet, self, f"{key}.increment_at"), cite=position)
        if not plane.is_submerged:
            return
        text = _("The submerged fill is impervious: its water moves with it, and adds no hydrodynamic force.")
        if plane.permeability == "pervious":
            text = _("The submerged fill is pervious: its water moves freely, and adds a hydrodynamic force.")
        sheet.assume(text, setting=plane.permeability_setting, cite=water)
        if self.r.value > 1:
            text = _(
                "The fill is partly saturated and {r}. Where high pore pressure can build up, "
                "the code allows no more than 1.",
                r=sheet["r"].stated,
            )
            sheet.warn(text)

    def limited_friction(self, sheet: Sheet, plane: Plane, band: Band, delta: Value, cite: Citation) -> Value:
        """At most two thirds of φ under active pressure, and none under passive."""
        symbol, phi = f"delta_E{band.suffix}", band.soil.friction_angle
        description = band.about(_("Wall friction in an earthquake"))
        if plane.is_passive:
            return sheet.step(f"{symbol} = 0 deg", "deg", description, cite=cite) if delta.value else delta
        if sheet.holds("delta > 2/3*phi", delta=delta, phi=phi):
            return sheet.step(f"{symbol} = min(delta, 2/3*phi)", "deg", description, cite=cite, delta=delta, phi=phi)
        return delta


class Tbdy2018(Yielding, Site):
    title = "TBDY 2018"
    cite = TBDY2018.at("16.12")
    needs_alpha = False

    def ground_motion(self, sheet: Sheet, plane: Plane, key: str) -> None:
        self.spectrum(sheet, key)
        sheet.apply(walls.K_H, name="kh")
        sheet.apply(walls.K_V, name="kv")
        movement = walls.MOVEMENT[self.r.value]
        self.state_movement(sheet, f"{movement} mm*S_DS" if movement else None, walls.R_TABLE)
        self.state_position_and_water(sheet, plane, key, TBDY2018.at("16.12.2.8"), TBDY2018.at("16.12.3.2"))
        from_vertical = "90 deg - alpha" if "alpha" in sheet else "90 deg"
        sheet.step(f"psi = {from_vertical}", "deg", _("Angle of the loaded plane from the horizontal"))

    def surcharge(self, sheet: Sheet) -> None:
        """Eq. 16.23 takes q as it is."""

    def angles(self, sheet: Sheet, plane: Plane, band: Band, delta: Value) -> Angles:
        cite = TBDY2018.at("16.12.2.5" if plane.is_passive else "16.12.2.9")
        return Angles(band.soil.friction_angle, self.limited_friction(sheet, plane, band, delta, cite))

    def static_coefficient(self, sheet: Sheet, plane: Plane, band: Band, angles: Angles) -> Value:
        if plane.is_passive:
            if "theta_0" not in sheet:
                sheet.step("theta_0 = 0 deg", "deg", _("Seismic angle of the static part"))
            return self._passive(sheet, band, angles, sheet["theta_0"], "s")
        formula = walls.ACTIVE_STATIC
        return sheet.apply(
            formula, f"K_as{band.suffix}", band.about(formula.description), phi=angles.phi, delta=angles.delta
        )

    def dry_angle(self, sheet: Sheet, symbol: str = "theta") -> Value:
        return sheet.apply(walls.THETA, symbol)

    @property
    def submerged_angle(self) -> Formula:
        return walls.THETA_SUBMERGED

    def _passive(self, sheet: Sheet, band: Band, angles: Angles, theta: Value, index: str) -> Value:
        """For a battered face the printed formula is not the wedge's, and can be unsafe; so the smaller is taken."""
        symbol, operands = f"K_p{index}{band.suffix}", present(phi=angles.phi, theta=theta)
        printed = walls.PASSIVE_AS_PRINTED
        if not sheet["alpha"].value:
            return sheet.apply(printed, symbol, band.about(printed.description), **operands)
        code = sheet.apply(printed, f"{symbol}_code", band.about(printed.description), **operands)
        description = band.about(_("The same coefficient, from the equilibrium of the wedge"))
        wedge = sheet.apply(seismic_pressure.PASSIVE, f"{symbol}_wedge", description, delta=angles.delta, **operands)
        return sheet.step(f"{symbol} = min(a, b)", "", band.about(_("The smaller of the two")), a=code, b=wedge)

    def total_coefficient(self, sheet: Sheet, plane: Plane, band: Band, angles: Angles, theta: Value) -> Value:
        if plane.is_passive:
            return self._passive(sheet, band, angles, theta, "t")
        n, operands = band.suffix, present(phi=angles.phi, theta=theta, delta=angles.delta)
        term = sheet.apply(walls.ACTIVE_TERM, f"A{n}", band.about(walls.ACTIVE_TERM.description), **operands)
        K = sheet.apply(walls.ACTIVE, f"K_at{n}", band.about(walls.ACTIVE.description), A=term, **operands)
        warn_near_limit(sheet, angles.phi, theta)
        return K

    def increment(self, sheet: Sheet, plane: Plane, band: Band, angles: Angles, theta: Value, static: Value) -> Value:
        n, K = band.suffix, self.total_coefficient(sheet, plane, band, angles, theta)
        description = band.about(_("Dynamic part of the coefficient, for information"))
        sheet.step(
            f"K_{plane.letter}d{n} = K_t - K_s", "", description, cite=TBDY2018.at("16.12.2.7"), K_t=K, K_s=static
        )
        return sheet.apply(walls.INCREMENT, f"DeltaK{n}", band.about(walls.INCREMENT.description), K_at=K, K_as=static)

    def pore_water(self, plane: Plane) -> Formula | None:
        return walls.HYDRODYNAMIC_FORCE if plane.permeability == "pervious" else None

    @property
    def free_water(self) -> Formula:
        return walls.HYDRODYNAMIC_FORCE
