"""Mononobe-Okabe, Seed-Whitman and Steedman-Zeng, each with a stated seismic coefficient."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Annotated

from calcdoc.calculations.declaring import setting
from calcdoc.calculations.measures import Given, Range, default
from calcdoc.calculations.model import Measure, Objection, Option
from calcdoc.calculations.retaining.fill import Band, Plane
from calcdoc.calculations.retaining.ground_inputs import no_effect
from calcdoc.calculations.retaining.seismic.method import (
    COEFFICIENT,
    TWO_THIRDS,
    Angles,
    PseudoStatic,
    Spread,
    TwoSigns,
    require,
    require_plain_fill,
)
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Maths, _
from calcdoc.methods import seismic_pressure
from calcdoc.methods.sources import SEED_WHITMAN, STEEDMAN_ZENG

_SHARES = {"H/3": "1/3", "H/2": "1/2", "0.6H": "0.6", "2H/3": "2/3"}
Horizontal = Annotated[Given, Measure("k_h", _("Horizontal seismic coefficient"), COEFFICIENT, name="kh")]


class _Stated(PseudoStatic):
    kh: Horizontal
    increment_at: Annotated[str, Option(_("Height of the seismic increment"), tuple(_SHARES))] = "0.6H"

    @property
    def signs(self) -> str:
        return ""

    def spreads(self, plane: Plane) -> tuple[Spread, Spread]:
        return Spread("share", _SHARES[self.increment_at]), TWO_THIRDS

    def state_heights(self, sheet: Sheet, key: str) -> None:
        text = _(
            "The soil's increment is taken to act at {height}, and the surcharge's at two thirds of the height.",
            height=Maths(f"{_SHARES[self.increment_at]}*H"),
        )
        sheet.assume(text, setting=setting(sheet, self, f"{key}.increment_at"))


class MononobeOkabe(TwoSigns, _Stated):
    title = "Mononobe-Okabe"
    kv: Annotated[Given, Measure("k_v", _("Vertical seismic coefficient"), Range("", 0, 0.9), name="kv")] = default(0)

    def objections(self) -> Iterator[Objection]:
        if self.gave("kv_sign") and not self.gave("kv"):
            yield "kv_sign", no_effect("kv")

    @property
    def signs(self) -> str:
        return super().signs if self.kv.value else ""

    def ground_motion(self, sheet: Sheet, plane: Plane, key: str) -> None:
        require(not plane.is_submerged, _("it is for dry fill"))
        self.state_heights(sheet, key)


class SeedWhitman(_Stated):
    title = "Seed-Whitman"
    cite = SEED_WHITMAN

    def ground_motion(self, sheet: Sheet, plane: Plane, key: str) -> None:
        require_plain_fill(sheet, plane)
        sheet.assume(
            _("The increment is a fit for granular fill with $phi$ near 35°. It is extended here to the surcharge.")
        )
        self.state_heights(sheet, key)
        if sheet["k_h"].value > 0.3:
            sheet.warn(
                _(
                    "Above {limit}, Seed and Whitman's increment falls short of Mononobe-Okabe's.",
                    limit=Maths("k_h = 0.3"),
                )
            )

    def increment(self, sheet: Sheet, plane: Plane, band: Band, angles: Angles, theta: Value, static: Value) -> Value:
        # The fit would go on giving a thrust after the fill itself has failed.
        stands = sheet.holds("theta <= phi", theta=theta, phi=angles.phi)
        require(
            stands,
            _(
                "the fill cannot stand, since {angle} exceeds {friction}",
                angle=theta.stated,
                friction=angles.phi.stated,
            ),
        )
        formula = seismic_pressure.SEED_WHITMAN_INCREMENT
        return sheet.apply(formula, formula.symbol + band.suffix, band.about(formula.description))


class SteedmanZeng(_Stated):
    title = "Steedman-Zeng"
    cite = STEEDMAN_ZENG
    Vs: Annotated[Given, Measure("V_s", _("Shear wave velocity of the fill"), Range("m/s", 20, 5000))]
    period: Annotated[Given, Measure("T_E", _("Period of the shaking"), Range("s", 0.02, 100))]

    def ground_motion(self, sheet: Sheet, plane: Plane, key: str) -> None:
        require_plain_fill(sheet, plane, layers=False)
        sheet.assume(
            _(
                "A harmonic shear wave rises through the fill without amplification. The peak "
                "thrust is Mononobe-Okabe's at "
                "an effective coefficient; the surcharge is given the same one."
            ),
            cite=STEEDMAN_ZENG,
        )
        self.state_heights(sheet, key)
        lag = sheet.apply(seismic_pressure.PHASE_LAG, "x_E", H=sheet["H_v"], T=sheet["T_E"])
        sheet.apply(seismic_pressure.PHASED_COEFFICIENT, name="kh_effective", x=lag)

    def dry_angle(self, sheet: Sheet, symbol: str = "theta") -> Value:
        """Only the wedge behind the wall has the phase lag."""
        return self.angle_of(sheet, symbol, sheet["k_he" if symbol == "theta" else "k_h"])
