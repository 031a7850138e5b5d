"""EN 1998-5, the Japanese highway rules and IS 1893."""

from __future__ import annotations

from typing import Annotated

from calcdoc.calculations.measures import Given, Range, default
from calcdoc.calculations.model import Measure
from calcdoc.calculations.retaining.fill import Band, Plane
from calcdoc.calculations.retaining.seismic.method import (
    COEFFICIENT,
    LIKE_STATIC,
    MID_HEIGHT,
    Angles,
    PseudoStatic,
    Spread,
    require,
)
from calcdoc.calculations.retaining.seismic.older_codes import HalvedUnderWater
from calcdoc.calculations.retaining.seismic.tbdy2018 import Yielding
from calcdoc.engine.formula import Formula, Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import _
from calcdoc.methods import en1998, other_codes, seismic_pressure
from calcdoc.methods.sources import IS1893, JAPAN

Acceleration = Annotated[Given, Measure("a_g", _("Design ground acceleration on rock, over g"), COEFFICIENT)]
SoilFactor = Annotated[Given, Measure("S", _("Soil factor"), Range("", 0.8, 2))]
_SECOND_HAND = _("The code's rules are as secondary sources report them. Compare them with the edition that applies.")
_FACTOR = Range("", 0.5, 2)


class En1998(Yielding):
    title = "EN 1998-5"
    cite = en1998.ANNEX_E
    # Sliding: the base's friction takes the recommended factor on tan φ.
    margins = (1.25, 1.3)
    ag: Acceleration
    S: SoilFactor
    kv_ratio: Annotated[
        Given, Measure("r_v", _("Vertical over horizontal seismic coefficient"), Range("", 0, 0.5), cite=en1998.CLAUSE)
    ] = default(0.5)
    gamma_phi: Annotated[Given, Measure("gamma_phi", _("Partial factor on $tan(phi)$"), Range("", 1, 2))] = default(
        1.25
    )

    def ground_motion(self, sheet: Sheet, plane: Plane, key: str) -> None:
        sheet.apply(en1998.K_H, name="kh")
        sheet.step("k_v = r_v*k_h", "", _("Vertical seismic coefficient"), name="kv", cite=en1998.CLAUSE)
        movement = en1998.MOVEMENT[self.r.value]
        self.state_movement(sheet, f"{movement} mm*a_g*S" if movement else None, en1998.CLAUSE)
        self.state_position_and_water(sheet, plane, key, en1998.CLAUSE, en1998.ANNEX_E)
        sheet.assume(
            _(
                "The static part and the increment both take the design friction angles. The "
                "surcharge is treated like the soil's weight."
            )
        )
        if plane.is_submerged and plane.permeability == "pervious":
            sheet.assume(
                _("The natural unit weight stands for the dry one in the seismic angle, which is on the safe side.")
            )
        if sheet["H_v"].value > 10:
            sheet.warn(_("The wall is over 10 m high, so a constant seismic coefficient is outside EN 1998-5."))

    def angles(self, sheet: Sheet, plane: Plane, band: Band, delta: Value) -> Angles:
        phi, delta = band.soil.friction_angle, self.limited_friction(sheet, plane, band, delta, en1998.CLAUSE)
        formula, n = en1998.DESIGN_ANGLE, band.suffix
        phi = sheet.apply(formula, f"phi_d{n}", band.about(formula.description), phi=phi)
        if delta.value:
            delta = sheet.apply(formula, f"delta_d{n}", band.about(_("Design angle of wall friction")), phi=delta)
        return Angles(phi, delta)

    @property
    def active_formula(self) -> Formula:
        return en1998.ACTIVE

    def pore_water(self, plane: Plane) -> Formula | None:
        return seismic_pressure.HYDRODYNAMIC_FORCE if plane.permeability == "pervious" else None

    @property
    def free_water(self) -> Formula:
        return en1998.FREE_WATER


class Japan(PseudoStatic):
    title = _("Japanese highway rules")
    cite = JAPAN
    counts_cohesion = True
    Cz: Annotated[Given, Measure("C_z", _("Zone factor"), _FACTOR)]
    CG: Annotated[Given, Measure("C_G", _("Ground factor"), _FACTOR)]
    CI: Annotated[Given, Measure("C_I", _("Importance factor"), _FACTOR)] = default(0.8)
    CT: Annotated[Given, Measure("C_T", _("Response factor"), _FACTOR)] = default(1)
    k0: Annotated[Given, Measure("k_0", _("Standard seismic coefficient"), Range("", 0, 0.5))] = default(0.2)

    @property
    def signs(self) -> str:
        return ""

    def spreads(self, plane: Plane) -> tuple[Spread, Spread]:
        return LIKE_STATIC, LIKE_STATIC

    def ground_motion(self, sheet: Sheet, plane: Plane, key: str) -> None:
        require(not plane.is_submerged, _("it is for dry fill"))
        sheet.assume(
            _("There is no vertical acceleration, and the increment lies like the static pressure."), cite=JAPAN
        )
        sheet.assume(_SECOND_HAND)
        sheet.apply(other_codes.JAPAN_K_H, name="kh")


class India(HalvedUnderWater):
    title = "IS 1893"
    cite = IS1893
    alpha0: Annotated[Given, Measure("alpha_0", _("Basic horizontal seismic coefficient"), Range("", 0, 0.4))]
    soil_factor: Annotated[Given, Measure("beta_s", _("Soil factor"), Range("", 1, 1.5))]
    importance: Annotated[Given, Measure("I", _("Importance factor"), Range("", 1, 6))] = default(1)

    def spreads(self, plane: Plane) -> tuple[Spread, Spread]:
        return Spread("share", "0.66") if plane.is_passive else MID_HEIGHT, Spread("share", "0.66")

    def ground_motion(self, sheet: Sheet, plane: Plane, key: str) -> None:
        text = _(
            "The active increment acts at mid-height; the passive one, and the surcharge's, at 0.66 of the height."
        )
        sheet.assume(text, cite=IS1893)
        sheet.assume(_SECOND_HAND)
        sheet.apply(other_codes.INDIA_K_H, name="kh")
        sheet.apply(other_codes.INDIA_K_V, name="kv")
