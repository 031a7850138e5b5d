"""Everything that bends the stem. A positive load pushes it towards the toe, and puts the soil face in tension."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from calcdoc.calculations.members import local_loads
from calcdoc.calculations.members.stem_earth import Earth, slices
from calcdoc.calculations.members.terms import FORCE, GRADIENT, PRESSURE, Curve, Loading, Term
from calcdoc.calculations.retaining.fill import is_above, present
from calcdoc.calculations.retaining.loads import Load
from calcdoc.calculations.retaining.seismic.spreading import Part
from calcdoc.calculations.retaining.stability import Situation
from calcdoc.calculations.retaining.theories import Coefficient
from calcdoc.calculations.retaining.wall import Worked
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Words, _, joined

_SOIL, _SURCHARGE, _BOTH = _("Soil"), _("Surcharge"), _("Soil and surcharge")
_WETTED = "(max(0 m, {z} - {z_w})/{h_w})"


class StemLoads:
    """Works the static loads at once, and an earthquake's when they are asked for."""

    def __init__(self, sheet: Sheet, worked: Worked, *, is_cohesive: bool) -> None:
        self.sheet, self.worked = sheet, worked
        self.slices = slices(sheet, worked.plane.bands)
        self.depths: dict[str, Value] = {}
        static = worked["static"]
        self.crack: list[Loading] = []
        self.earth = self._earth(sheet, list(static.coefficients), "", is_cohesive=is_cohesive)
        curves = local_loads.on_stem(sheet)
        self.local = [Loading("surcharge", curves)] if curves else []
        self.water = self._water()
        self._shaken_earth: list[Loading] | None = None
        self._own_inertia: list[Term] = []

    @property
    def static(self) -> list[Loading]:
        return [*self.earth, *self.local, *self.crack, *self.water]

    def _earth(self, sheet: Sheet, coefficients: list[Coefficient], mark: str, *, is_cohesive: bool) -> list[Loading]:
        is_loaded = bool(sheet["q"].value)
        if is_cohesive:
            earth = Earth(sheet, self.slices, coefficients, f"a{mark}", _BOTH if is_loaded else _SOIL)
            terms = earth.cohesive()
            if earth.crack and self.worked.plane.water_in_crack and not mark:
                self.crack = [self._crack_water(earth.crack)]
            return [Loading("earth-and-surcharge" if is_loaded else "earth", terms)]
        found = [Loading("earth", Earth(sheet, self.slices, coefficients, f"a{mark}", _SOIL).frictional())]
        if is_loaded:
            surcharge = Earth(sheet, self.slices, coefficients, f"q{mark}", _SURCHARGE)
            found.append(Loading("surcharge", surcharge.frictional(soil=False, surcharge=True)))
        return found

    def _crack_water(self, depth: Value) -> Loading:
        sheet = self.sheet
        if "gamma_w" not in sheet:
            sheet.step("gamma_w = 9.81 kN/m^3", "kN/m^3", _("Unit weight of water"))
        weight = sheet["gamma_w"]
        tip = sheet.step("u_c = gamma_w*z", "kPa", _("Water pressure at the tip of the crack"), z=depth)
        terms = Term(weight, GRADIENT), Term(tip, PRESSURE, depth, -1), Term(weight, GRADIENT, depth, -1)
        return Loading("water", terms)

    def _water(self) -> list[Loading]:
        sheet, terms = self.sheet, []
        sides = (
            ("h_w", 1, _("Depth of the water table, below the top of the stem")),
            ("h_wf", -1, _("Depth of the water in front, below the top of the stem")),
        )
        for level, sign, description in sides:
            if level in sheet and is_above(sheet, sheet[level], sheet["t"]):
                self.depths[level] = sheet.step(f"z{level[1:]} = H - {level}", "m", description)
                terms.append(Term(sheet["gamma_w"], GRADIENT, self.depths[level], sign))
        return [Loading("water", terms)] if terms else []

    def seismic(self, situation: Situation) -> list[Loading]:
        """All the loads of one sign of kv, the static ones included."""
        earthquake, shaking = self.worked.earthquake, situation.shaking
        assert earthquake and shaking
        sheet = situation.sheet.scope("stem")
        loads = {load.name: load for load in situation.loads}
        if earthquake.is_cohesive:
            earth = [*self._earth(sheet, shaking.factors, "E", is_cohesive=True), *self.crack]
        else:
            if self._shaken_earth is None:
                self._shaken_earth = self.earth
                if earthquake.used != list(self.worked["static"].coefficients) or self._is_reworked(situation):
                    sheet.paragraph(_("The static part has the seismic method's own coefficient, angles and rules."))
                    self._shaken_earth = self._earth(sheet, earthquake.used, "s", is_cohesive=False)
            terms = [
                term
                for part in earthquake.parts
                for term in self._increment(sheet, part, shaking.factors, loads[part.template.name])
            ]
            earth = [*self._shaken_earth, Loading("seismic", terms)]
        earth += [replace(each, growth=sheet["f_E"]) for each in self.local]
        self._own_inertia = self._own_inertia or list(self._inertia(sheet))
        return [*earth, *self.water, Loading("seismic", [*self._own_inertia, *self._moving_water(loads)])]

    def _is_reworked(self, situation: Situation) -> bool:
        return self.worked.plane.is_cohesive or situation.sheet["q"] is not self.sheet["q"]

    def _increment(self, sheet: Sheet, part: Part, factors: list[Coefficient], load: Load) -> list[Term]:
        earth = Earth(sheet, self.slices, factors, f"{part.index}d", part.template.label)
        if part.spread.kind == "static":
            return earth.frictional(soil=part.has_soil, surcharge=part.has_surcharge)
        if part.spread.kind == "formula":
            return earth.fading(part)

        def step(symbol: str, formula: str, unit: str, what: Words, **operands: Value | None) -> Value:
            description = joined(part.template.label, ": ", what)
            return sheet.step(f"{symbol}_{part.index}d = {formula}", unit, description, **present(**operands))

        if part.spread.share == "1/2":
            return [Term(step("p", "P/H_v", "kPa", _("uniform pressure"), P=load.horizontal), PRESSURE)]
        gradient = step(
            "g", "6*P*(H_v - 2*y)/H_v^3", "kPa/m", _("gradient of the pressure"), P=load.horizontal, y=load.y
        )
        top = step("p", "P/H_v - g*(H - H_v/2)", "kPa", _("pressure at the top"), P=load.horizontal, g=gradient)
        return [Term(top, PRESSURE), Term(gradient, GRADIENT)]

    def _inertia(self, sheet: Sheet) -> Iterator[Term]:
        label = _("Inertia of the stem")
        yield Term(sheet.step("p_I = k_h*gamma_c*a_0", "kPa", joined(label, ": ", _("pressure at the top"))), PRESSURE)
        if sheet.holds("a_0 < a_2"):
            description = joined(label, ": ", _("gradient of the pressure"))
            yield Term(sheet.step("g_I = k_h*gamma_c*((a_2 - a_0)/h_s)", "kPa/m", description), GRADIENT)
        if "z_sh" in sheet:
            force = sheet.step("F_sh = k_h*gamma_c*l_sh*t_sh", "kN/m", _("Inertia of the shelf"))
            yield Term(force, FORCE, sheet.step("z_I = H - z_sh + t_sh/2", "m", _("Depth of the middle of the shelf")))

    def _moving_water(self, loads: dict[str, Load]) -> Iterator[Curve]:
        """Westergaard's pressure grows as the root of the depth."""
        curve = Curve(f"{{P}}*{_WETTED}^1.5", f"0.4*{{P}}*{{h_w}}*{_WETTED}^2.5", {})
        for name, level in (("hydrodynamic", "h_w"), ("suction", "h_wf")):
            if name in loads and level in self.depths:
                operands = present(P=loads[name].horizontal, z_w=self.depths[level], h_w=self.sheet[level])
                yield replace(curve, operands=operands)
