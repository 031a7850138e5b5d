"""Pressure diagrams from coefficients: their ordinates, thrusts and heights. Active, passive and at rest alike."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from calcdoc.calculations.retaining.fill import TOUCHING, Band, Plane, present
from calcdoc.calculations.retaining.loads import Diagram, Load, Ordinate, Thrust, add, height_on, resultant
from calcdoc.calculations.retaining.theories import Coefficient
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import _
from calcdoc.methods import earth_pressure
from calcdoc.methods.sources import BELL

_AT_TOP, _AT_BOTTOM = _("Soil pressure at the top"), _("Soil pressure at the bottom")
SOIL_THRUST, SURCHARGE_THRUST = _("Soil thrust"), _("Surcharge thrust")
_SOIL_HEIGHT = _("Height of the soil thrust")
_TRAPEZOID = "h*(2*p_t + p_b)/(3*(p_t + p_b))"

Worked = tuple[Thrust | None, list[Ordinate]]


@dataclass(frozen=True, slots=True)
class Pressure:
    """The diagrams of soil and surcharge, and the sum of their thrusts; and the water in a tension crack."""

    earth: list[Diagram]
    total: Value
    crack: Diagram | None = None

    @property
    def diagrams(self) -> list[Diagram]:
        return [*self.earth, *filter(None, [self.crack])]


@dataclass(frozen=True, slots=True)
class Diagrams:
    """Works the diagrams on a plane. `mark` goes into their symbols, to tell them from an earlier set's."""

    sheet: Sheet
    plane: Plane
    coefficients: Sequence[Coefficient]
    mark: str = ""

    def frictional(self) -> Pressure:
        """The soil's diagram and the surcharge's, with no cohesion."""
        pairs = list(zip(self.plane.bands, self.coefficients, strict=True))
        diagrams = self._diagram(
            Load("soil", SOIL_THRUST, "earth"), self.plane.letter, [self._soil(*each) for each in pairs]
        )
        if self.sheet["q"].value:
            diagrams += self._diagram(
                Load("surcharge", SURCHARGE_THRUST, "surcharge"), "q", [self._surcharge(*each) for each in pairs]
            )
        return Pressure(diagrams, self._total(diagrams))

    def cohesive(self) -> Pressure:
        """One diagram for soil and surcharge together, since the surcharge closes part of the tension crack."""
        sheet, worked, cracked, is_open = self.sheet, [], [], True
        for band, coefficient in zip(self.plane.bands, self.coefficients, strict=True):
            top, bottom = self._with_cohesion(band, coefficient.K)
            tension = None
            if band.soil.cohesion.value and not self.plane.is_passive:
                formula = f"h_t{self.mark}{band.suffix} = 0 m if p_t >= 0 else h if p_b <= 0 else h*p_t/(p_t - p_b)"
                description = band.about(_("Depth of the tension zone, which carries no pressure"))
                tension = sheet.step(formula, "m", description, h=band.height, p_t=top, p_b=bottom)
            cracked += [tension] if is_open and tension and tension.value else []
            is_open = is_open and bottom.value <= 0
            worked.append(self._compressed(band, coefficient, top, bottom, tension))
        template = Load("soil", SOIL_THRUST, "earth")
        if sheet["q"].value:
            template = Load("soil", _("Soil and surcharge thrust"), "earth-and-surcharge")
        diagrams = self._diagram(template, self.plane.letter, worked)
        total = self._total(diagrams)
        if not cracked:
            return Pressure(diagrams, total)
        name = f"crack_depth{'_' if self.mark else ''}{self.mark}"
        crack = add(sheet, f"z_c{self.mark}", "m", _("Depth of the tension crack"), cracked, name=name)
        return Pressure(
            diagrams,
            total,
            crack_water(sheet, crack) if self.plane.water_in_crack and crack.value > TOUCHING else None,
        )

    def _diagram(self, template: Load, letter: str, worked: list[Worked]) -> list[Diagram]:
        if not (thrusts := [thrust for thrust, _ordinates in worked if thrust]):
            return []
        load = resultant(self.sheet, self.plane, template, f"P_{letter}{self.mark}", thrusts)
        return [Diagram(load, tuple(point for _thrust, ordinates in worked for point in ordinates))]

    def _total(self, diagrams: list[Diagram]) -> Value:
        forces = [diagram.load.total for diagram in diagrams if diagram.load.total]
        description = _("Static thrust of soil and surcharge")
        return add(self.sheet, f"P_s{self.mark}", "kN/m", description, forces, name=self.plane.total_name + self.mark)

    def _trapezoid(self, band: Band, coefficient: Coefficient, top: Value | None, bottom: Value) -> Worked:
        index, ends = f"{self.plane.letter}{self.mark}{band.suffix}", present(p_t=top, p_b=bottom)
        area = "(p_t + p_b)/2*h" if top else "1/2*p_b*h"
        force = self.sheet.step(f"P_{index} = {area}", "kN/m", band.about(SOIL_THRUST), h=band.height, **ends)
        y = height_on(
            self.sheet, f"y_{index}", band, _TRAPEZOID if top else "h/3", _SOIL_HEIGHT, **(ends if top else {})
        )
        ordinates = [
            Ordinate(band.top.value, top.value if top else 0.0, top),
            Ordinate(band.floor, bottom.value, bottom),
        ]
        return Thrust(force, coefficient.angle, y), ordinates

    def _soil(self, band: Band, coefficient: Coefficient) -> Worked:
        sheet, K, n = self.sheet, coefficient.K, self.mark + band.suffix
        top = None
        if band.stress_top:
            top = sheet.step(f"p_t{n} = K*sigma", "kPa", band.about(_AT_TOP), K=K, sigma=band.stress_top)
        bottom = sheet.step(f"p_b{n} = K*sigma", "kPa", band.about(_AT_BOTTOM), K=K, sigma=band.stress_bottom)
        return self._trapezoid(band, coefficient, top, bottom)

    def _surcharge(self, band: Band, coefficient: Coefficient) -> Worked:
        sheet, n = self.sheet, self.mark + band.suffix
        pressure = sheet.step(f"p_q{n} = K*q", "kPa", band.about(_("Pressure from the surcharge")), K=coefficient.K)
        force = sheet.step(f"P_q{n} = p*h", "kN/m", band.about(SURCHARGE_THRUST), p=pressure, h=band.height)
        y = height_on(sheet, f"y_q{n}", band, "h/2", _("Height of the surcharge thrust"))
        return Thrust(force, coefficient.angle, y), [
            Ordinate(band.top.value, pressure.value),
            Ordinate(band.floor, pressure.value, pressure),
        ]

    def _with_cohesion(self, band: Band, K: Value) -> tuple[Value, Value]:
        """The pressures at a band's top and bottom. A negative one is tension."""
        c = band.soil.cohesion
        formula = (
            earth_pressure.COHESIVE_PASSIVE_PRESSURE
            if self.plane.is_passive
            else earth_pressure.COHESIVE_ACTIVE_PRESSURE
        )
        found = []
        for end, description, stress in (("t", _AT_TOP, band.stress_top), ("b", _AT_BOTTOM, band.stress_bottom)):
            symbol, about = f"p_{end}{self.mark}{band.suffix}", band.about(description)
            if stress and c.value:
                found.append(
                    self.sheet.apply(
                        formula, symbol, about, sigma_v=stress, c=c, **present(**{f"K_{self.plane.letter}": K})
                    )
                )
                continue
            text = (
                "K*(sigma + q)" if stress else "K*q"
            ) + f" {'+' if self.plane.is_passive else '-'} 2*c*sqrt(K)" * bool(c.value)
            operands = present(K=K, sigma=stress, c=c if c.value else None)
            found.append(
                self.sheet.step(f"{symbol} = {text}", "kPa", about, cite=BELL if c.value else None, **operands)
            )
        return found[0], found[1]

    def _compressed(
        self, band: Band, coefficient: Coefficient, top: Value, bottom: Value, tension: Value | None
    ) -> Worked:
        """The part of a band's diagram that is not in tension."""
        if bottom.value <= 0:
            return None, [Ordinate(band.top.value, 0.0), Ordinate(band.floor, 0.0)]
        if top.value >= 0 or not tension:
            return self._trapezoid(band, coefficient, top, bottom)
        index = f"{self.plane.letter}{self.mark}{band.suffix}"
        force = self.sheet.step(
            f"P_{index} = 1/2*p_b*(h - h_t)", "kN/m", band.about(SOIL_THRUST), p_b=bottom, h=band.height, h_t=tension
        )
        y = height_on(self.sheet, f"y_{index}", band, "(h - h_t)/3", _SOIL_HEIGHT, h_t=tension)
        levels = band.top.value, band.top.value - tension.value
        return Thrust(force, coefficient.angle, y), [
            *(Ordinate(level, 0.0) for level in levels),
            Ordinate(band.floor, bottom.value, bottom),
        ]


def crack_water(sheet: Sheet, crack: Value) -> Diagram:
    if "gamma_w" not in sheet:
        sheet.step("gamma_w = 9.81 kN/m^3", "kN/m^3", _("Unit weight of water"))
    label = _("Water in the crack")
    pressure = sheet.step("u_c = gamma_w*z", "kPa", _("Water pressure at the tip of the crack"), z=crack)
    force = sheet.apply(earth_pressure.HYDROSTATIC_FORCE, "P_c", label, h_w=crack)
    y = sheet.step("y_c = H_v - 2/3*z", "m", _("{load}: height of the resultant", load=label), z=crack)
    top = sheet["H_v"].value
    ordinates = (Ordinate(top, 0.0), Ordinate(top - crack.value, pressure.value, pressure))
    return Diagram(Load("crack_water", label, "water", horizontal=force, y=y), ordinates)
