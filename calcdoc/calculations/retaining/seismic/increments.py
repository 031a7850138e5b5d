"""Works a pseudo-static method on a plane: its static part once, and its increments for each sign of kv."""

from __future__ import annotations

from dataclasses import dataclass, replace

from calcdoc.calculations.retaining import theories, water
from calcdoc.calculations.retaining.fill import Band, Plane, present
from calcdoc.calculations.retaining.loads import Diagram, add
from calcdoc.calculations.retaining.seismic import spreading
from calcdoc.calculations.retaining.seismic.method import Angles, PseudoStatic, require
from calcdoc.calculations.retaining.static_pressure import Diagrams, Pressure
from calcdoc.calculations.retaining.theories import Coefficient
from calcdoc.engine.formula import Value, constant
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Words, _

SITUATIONS = {
    "+": ("seismic_plus", _("Earthquake, $1 + k_v$")),
    "-": ("seismic_minus", _("Earthquake, $1 - k_v$")),
    "": ("seismic", _("Earthquake")),
}


@dataclass(frozen=True, slots=True)
class Prior:
    """A wall's own static pressure. It is `exact` if it is Coulomb's or Rankine's, wherever no Ka is imposed."""

    pressure: Pressure
    coefficients: list[Coefficient]
    is_exact: bool


@dataclass(frozen=True, slots=True)
class Shaking:
    """One sign of kv: its scope, its increments, and the whole thrust of soil and surcharge.

    `factors` are each band's coefficient of the increment; with cohesion, that of the whole pressure.
    """

    sheet: Sheet
    sign: str
    title: Words
    increments: list[Diagram]
    total: Value
    factors: list[Coefficient]


class Earthquake:
    """`sheet` is the scope of what the signs share. For a wall, like increments of soil and surcharge are one force."""

    def __init__(self, sheet: Sheet, plane: Plane, method: PseudoStatic, prior: Prior | None = None) -> None:
        self.sheet, self.plane, self.method = sheet, plane, method
        self.is_cohesive = method.counts_cohesion and plane.is_cohesive
        if plane.is_cohesive and not method.counts_cohesion:
            sheet.assume(_("In the earthquake the fill has no cohesion, and so no tension crack."))
        if len(plane.bands) > 1:
            sheet.assume(
                _(
                    "The method is for one soil, wholly dry or wholly submerged. As an extension, it "
                    "is applied sublayer by sublayer."
                )
            )
        require(
            not (method.needs_permeability and plane.is_submerged) or bool(plane.permeability),
            _("it needs water.permeability"),
        )
        if method.needs_alpha:
            theories.vertical_plane(sheet)
        surcharge = sheet["q"]
        method.surcharge(sheet)
        deltas = (
            [each.delta for each in prior.coefficients]
            if prior
            else [theories.wall_friction(sheet, plane, band.soil) for band in plane.bands]
        )
        self.angles = [
            method.angles(sheet, plane, band, delta) for band, delta in zip(plane.bands, deltas, strict=True)
        ]
        is_unchanged = sheet["q"] is surcharge and self.angles == [
            Angles(band.soil.friction_angle, delta) for band, delta in zip(plane.bands, deltas, strict=True)
        ]
        is_plain = not (plane.is_cohesive or any(soil.Ka for soil in plane.soils))
        if prior and prior.is_exact and is_unchanged and is_plain:
            sheet.paragraph(
                _("The static part is the static thrust found above: with no earthquake, the method gives the same.")
            )
            self.coefficients, self.static = prior.coefficients, prior.pressure
            self.used = self.coefficients
        else:
            self._static_part(prior)
        self.parts = (
            []
            if self.is_cohesive
            else spreading.parts(sheet, plane, method.spreads(plane), may_merge=prior is not None)
        )
        formula = method.pore_water(plane) if plane.is_submerged else None
        self.pore_water = [water.hydrodynamic(sheet, formula, is_relief=plane.is_passive)] if formula else []

    def _static_part(self, prior: Prior | None) -> None:
        sheet, plane = self.sheet, self.plane
        if prior:
            sheet.paragraph(_("The static part is worked again, with the method's own coefficient, angles and rules."))
        self.coefficients = []
        for band, angles in zip(plane.bands, self.angles, strict=True):
            K = self.method.static_coefficient(sheet, plane, band, angles)
            theories.warn_of_plane_wedge(sheet, plane, angles.phi, angles.delta)
            angle = theories.inclination(sheet, plane, angles.delta, band.suffix) if "alpha" in sheet else angles.delta
            self.coefficients.append(Coefficient(K, angles.delta, angle))
        self.used = self.coefficients
        if prior:
            self.used = [
                own if prior.is_exact and not band.soil.Ka else self._no_less(band, own, walls)
                for band, own, walls in zip(plane.bands, self.coefficients, prior.coefficients, strict=True)
            ]
        diagrams = Diagrams(sheet, plane, self.used, "s" if prior else "")
        self.static = diagrams.cohesive() if self.is_cohesive else diagrams.frictional()

    def _no_less(self, band: Band, own: Coefficient, walls: Coefficient) -> Coefficient:
        description = band.about(_("Coefficient of the static part: no less than in the static situation"))
        return replace(own, K=self.sheet.step(f"K_s{band.suffix} = max(a, b)", "", description, a=walls.K, b=own.K))

    def shake(self, sheet: Sheet, sign: str) -> Shaking:
        """Work one sign in a scope of its own. The empty sign is for a method with no kv."""
        if sign:
            sheet.step(f"f_v = 1 {sign} k_v", "", _("Factor on weights for the vertical acceleration"))
        else:
            sheet.alias("f_v", replace(constant(1), symbol="f_v"))
        bands, method = self.plane.bands, self.method
        dry = None if all(band.is_submerged for band in bands) else method.dry_angle(sheet)
        thetas = [dry if dry and not band.is_submerged else self._submerged_angle(sheet, band) for band in bands]
        if self.is_cohesive:
            increments, factors = self._with_cohesion(sheet, thetas)
        else:
            factors = [
                replace(static, K=method.increment(sheet, self.plane, band, angles, theta, static.K))
                for band, angles, theta, static in zip(bands, self.angles, thetas, self.coefficients, strict=True)
            ]
            increments = [spreading.increment(sheet, self.plane, part, factors) for part in self.parts]
        forces = [self.static.total, *(each.load.total for each in increments if each.load.total)]
        total = add(sheet, "P_E", "kN/m", _("Thrust of soil and surcharge in the earthquake"), forces, name="P_total")
        return Shaking(sheet, sign, SITUATIONS[sign][1], increments, total, factors)

    def _submerged_angle(self, sheet: Sheet, band: Band) -> Value:
        weights = present(**{"gamma": self.method.moving_weight(self.plane, band), "gamma'": band.effective_weight})
        formula = self.method.submerged_angle
        return sheet.apply(formula, f"theta_w{band.suffix}", band.about(formula.description), **weights)

    def _with_cohesion(self, sheet: Sheet, thetas: list[Value]) -> tuple[list[Diagram], list[Coefficient]]:
        """The whole diagram is worked with the seismic coefficient, and the increment is what it adds."""
        plane = replace(self.plane, water_in_crack=False, total_name="P_earth")
        totals = [
            replace(static, K=self.method.total_coefficient(sheet, plane, band, angles, theta))
            for band, angles, theta, static in zip(plane.bands, self.angles, thetas, self.coefficients, strict=True)
        ]
        whole = Diagrams(sheet, plane, totals, "E").cohesive()
        return spreading.difference(sheet, whole.earth, self.static.earth), totals
