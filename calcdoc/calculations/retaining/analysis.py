"""The stability calculation of a wall on a spread base, in the order of the note."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial

from calcdoc.calculations.model import setting
from calcdoc.calculations.retaining import (
    bearing_checks,
    force_figures,
    passive,
    shear_key,
    stability,
    theories,
    wall_loads,
    water,
)
from calcdoc.calculations.retaining.design_inputs import WallInputs
from calcdoc.calculations.retaining.fill import Band, Plane, Soil
from calcdoc.calculations.retaining.loads import Action, Diagram, Load, joint_factor, shaken
from calcdoc.calculations.retaining.section_figure import Outline
from calcdoc.calculations.retaining.seismic.increments import SITUATIONS, Earthquake, Prior, Shaking
from calcdoc.calculations.retaining.seismic.method import PseudoStatic, require
from calcdoc.calculations.retaining.stability import Situation
from calcdoc.calculations.retaining.static_pressure import Diagrams
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Amount, Maths, Words, _, joined
from calcdoc.methods.earth_pressure import AT_REST

_THEORIES: dict[str, theories.Theory] = {
    "rankine": theories.rankine,
    "coulomb": theories.coulomb,
    "EN1997-C2": theories.curved,
    "at-rest": theories.at_rest(AT_REST),
}


@dataclass(frozen=True, slots=True)
class Wall:
    """A wall's shape and weights. Its sheet holds B, H and H_v, the height of the loaded plane.

    `weights` always act; `surcharge` is the surcharge's weight on the heel. `relief` works what a shelf takes off
    the static pressure, and `lean` is the batter of a back face that is itself the loaded plane.
    """

    outline: Outline
    soils: list[Soil]
    bands: list[Band]
    weights: list[Load]
    surcharge: Load | None
    relief: Callable[[Sheet, Plane, Sequence[theories.Coefficient]], list[Diagram]] | None = None
    lean: Value | None = None


@dataclass(frozen=True, slots=True)
class Worked:
    """What an analysis worked: the static situation, then the factored ones, then the seismic ones.

    `resting` are the parts of the local loads that stand over the heel.
    """

    plane: Plane
    situations: list[Situation]
    method: PseudoStatic | None = None
    earthquake: Earthquake | None = None
    resting: Sequence[Load] = ()

    def __getitem__(self, name: str) -> Situation:
        return {situation.name: situation for situation in self.situations}[name]


class Analysis:
    """Writes pressures and checks on a sheet."""

    def __init__(self, sheet: Sheet, inputs: WallInputs, wall: Wall) -> None:
        self.sheet, self.inputs, self.wall = sheet, inputs, wall
        self.static = sheet.scope("static", _("Static"))
        self.water_diagrams: list[Diagram] = []
        self.water_loads: list[Load] = []
        self.local: list[Diagram] = []
        self.situations: list[Situation] = []
        has_permeability = inputs.water and inputs.water.permeability
        self.plane = Plane(
            wall.soils,
            wall.bands,
            sheet["B"],
            counts_vertical=inputs.options.vertical_thrust,
            water_in_crack=inputs.options.water_in_crack,
            permeability_setting=setting(sheet, inputs.water, "water.permeability")
            if inputs.water and has_permeability
            else None,
            lean=wall.lean,
        )

    def write(self) -> Worked:
        sheet, inputs = self.sheet, self.inputs
        if inputs.loads:
            sheet.heading(_("Local loads"))
            self.local = wall_loads.thrusts(sheet, inputs, wall_loads.carried(sheet)[1])
        resting = wall_loads.resting(sheet, inputs)
        wall = self.wall = replace(self.wall, surcharge=wall_loads.together(sheet, self.wall.surcharge, resting))
        sheet.heading(_("Static earth pressure"))
        if wall.lean:
            theories.surcharge_on_wedge(self.static)
        theory = inputs.options.earth_pressure
        coefficients = theories.coefficients(self.static, self.plane, _THEORIES[theory], "K_0" * (theory == "at-rest"))
        self._warn_of_friction_on_soil(coefficients)
        diagrams = Diagrams(self.static, self.plane, coefficients)
        pressure = diagrams.cohesive() if self.plane.is_cohesive and theory != "at-rest" else diagrams.frictional()
        earth = [
            *pressure.diagrams,
            *self.local,
            *(wall.relief(self.static, self.plane, coefficients) if wall.relief else ()),
        ]
        if inputs.is_submerged:
            sheet.heading(_("Water"), 2)
            diagram, self.water_loads = water.hydrostatic(sheet)
            self.water_diagrams = [diagram]
        caption = _("Static pressures on the plane through the heel")
        self._diagrams(self.static, _("Static pressures on the back face") if wall.lean else caption, earth)
        if inputs.has_passive:
            sheet.heading(_("Passive resistance"))
            passive.static(sheet)
        on_key = []
        if "d_k" in sheet:
            sheet.heading(_("Pressures behind the key"), 2)
            on_key = shear_key.driving(self.static, wall.bands[-1], coefficients[-1], self.local)
        if inputs.foundation.has_strength:
            sheet.heading(_("Ground under the base"))
            bearing_checks.ground(sheet, inputs)

        thrusts = [*(diagram.load for diagram in earth), *self.water_loads]
        sheet.heading(_("Static stability: global factors of safety"))
        static = replace(
            self._situation(self.static, _("Static"), wall.weights, thrusts, wall.surcharge),
            on_key=on_key,
            diagrams=[*earth, *self.water_diagrams],
            coefficients=coefficients,
        )
        self._verify(static)
        if inputs.is_factored:
            self._factored(static, thrusts)
        if not inputs.seismic:
            return Worked(self.plane, self.situations, resting=resting)
        is_exact = theory in ("rankine", "coulomb") and self.static["q"] is sheet["q"]
        earthquake = self._seismic(inputs.seismic.model, Prior(pressure, coefficients, is_exact))
        return Worked(self.plane, self.situations, inputs.seismic.model, earthquake, resting)

    def _warn_of_friction_on_soil(self, coefficients: list[theories.Coefficient]) -> None:
        """Over a long heel the soil reaches Rankine's state, in which the thrust is no steeper than the ground."""
        outline = self.wall.outline
        # The soil that lies wholly over the heel: behind the root of a stem, or behind the top course.
        heel, stem = outline.width - outline.back[-2][0], outline.crest[1] - outline.back[1][1]
        for band, coefficient in zip(self.plane.bands, coefficients, strict=True):
            is_long = heel > 0 and heel >= stem * math.tan(math.radians(45 - band.soil.friction_angle.value / 2))
            if is_long and coefficient.delta.value > self.sheet["beta"].value + 1e-9:
                self.sheet.warn(
                    _(
                        "The heel is long enough for Rankine's state to form over it, so the thrust may be less steep, "
                        "and less favourable, than at the friction angle used here."
                    )
                )

    def _situation(
        self, sheet: Sheet, title: Words, weights: list[Load], thrusts: list[Load], surcharge: Load | None
    ) -> Situation:
        if surcharge and self.inputs.options.surcharge_on_heel:
            return Situation(sheet, title, [*weights, surcharge, *thrusts])
        return Situation(sheet, title, [*weights, *thrusts], surcharge)

    def _verify(self, situation: Situation) -> None:
        self.situations.append(situation)
        stands = stability.verify(situation, self.inputs)
        if not situation.factors:
            caption = _("Free body and base pressure") if stands else _("Free body")
            draw = partial(force_figures.free_body, situation.sheet, self.wall.outline, situation.loads)
            situation.sheet.figure("free_body", joined(caption, ". ", situation.title), draw, height=110)
        stability.verify_surcharged(situation, self.inputs)

    def _diagrams(self, sheet: Sheet, caption: Words, diagrams: list[Diagram]) -> None:
        if diagrams := [*diagrams, *self.water_diagrams]:
            sheet.figure(
                "pressures",
                caption,
                partial(force_figures.pressures, self.wall.outline.body, self.wall.outline.plane, diagrams),
                height=72,
            )

    def _factored(self, static: Situation, thrusts: list[Load]) -> None:
        """Greatest weights, which can only govern the ground; then least weights, with nothing on the heel."""
        sheet, wall = self.sheet, self.wall
        for name, weight in (("factored_max", "gamma_G"), ("factored_min", "gamma_G_min")):
            is_heavy = weight == "gamma_G"
            if is_heavy and not self.inputs.foundation.has_strength:
                continue
            terms = [(weight, "G"), ("gamma_H", "H")]
            terms += [("gamma_Q", "Q")] * bool(sheet["q"].value or self.local)
            terms += [("gamma_F", "F")] * any(load.action == "water" for load in thrusts)
            title = joined(
                *(joined(Amount(sheet[factor].printed), letter) for factor, letter in terms), separator=" + "
            )
            scope = sheet.scope(name, title)
            sheet.heading(_("Factored static loads: {combination}", combination=title))
            symbols: dict[Action, str] = {
                "permanent": weight,
                "surcharge": "gamma_Q",
                "earth": "gamma_H",
                "water": "gamma_F",
            }
            factors = {action: sheet[symbol] for action, symbol in symbols.items()}
            if any(load.action == "earth-and-surcharge" for load in thrusts):
                factors["earth-and-surcharge"] = joint_factor(scope)
            situation = self._situation(scope, title, wall.weights, thrusts, wall.surcharge if is_heavy else None)
            situation = replace(
                situation, name=name, diagrams=static.diagrams, coefficients=static.coefficients, on_key=static.on_key
            )
            self._verify(replace(situation, factors=factors, ground_only=is_heavy, has_resistance_factors=True))

    def _seismic(self, method: PseudoStatic, prior: Prior) -> Earthquake:
        sheet = self.sheet
        sheet.heading(_("Seismic coefficients"))
        method.ground_motion(sheet, self.plane, "seismic")
        sheet.heading(_("Seismic earth pressure"))
        # Where there is no kv, the one situation takes the name "seismic" for itself.
        shared = sheet.scope("seismic" if method.signs else "seismic_static")
        earthquake = Earthquake(shared, self.plane, method, prior)
        moving = [diagram.load for diagram in earthquake.pore_water]
        if self.inputs.is_submerged and sheet["h_wf"].value:
            moving.append(water.suction(shared, method.free_water))
        shakings = []
        for sign in method.signs or [""]:
            name, title = SITUATIONS[sign]
            sheet.heading(title, 2)
            shakings.append(earthquake.shake(shared.beside(name, title), sign))
        increments = [_signed(diagram, each.sign) for each in shakings for diagram in each.increments]
        caption = _("Pressures in the earthquake")
        caption = (
            joined(caption, ". ", _("The increments of the two signs do not act together")) if method.signs else caption
        )
        self._diagrams(shared, caption, [*earthquake.static.diagrams, *self.local, *increments, *earthquake.pore_water])
        for shaking in shakings:
            self._shaken_stability(earthquake, shaking, [*self.water_loads, *moving])
        return earthquake

    def _shaken_stability(self, earthquake: Earthquake, shaking: Shaking, of_water: list[Load]) -> None:
        scope, wall, is_tbdy = shaking.sheet, self.wall, self.inputs.is_tbdy
        scope.heading(_("Stability: {situation}", situation=shaking.title))
        weights = [shaken(scope, load, shaking.sign) for load in wall.weights]
        surcharge = shaken(scope, wall.surcharge, shaking.sign) if wall.surcharge else None
        earth, on_key = [*earthquake.static.diagrams, *shaking.increments], []
        if self.local or "d_k" in scope:
            require(not earthquake.is_cohesive, _("with cohesion it takes neither local loads nor a key"))
            description = _("Growth of the thrust in the earthquake")
            growth = scope.step("f_E = max(1, P_E/P)", "", description, P=earthquake.static.total)
            earth += [*self.local, *wall_loads.increments(scope, self.local, growth)]
            if "d_k" in scope:
                on_key = shear_key.driving(scope, wall.bands[-1], earthquake.used[-1], self.local, growth)
        thrusts = [*(diagram.load for diagram in earth), *of_water]
        if self.inputs.has_passive:
            passive.seismic(scope, earthquake.method)
        for check in "" if is_tbdy else "sob":
            scope.alias(f"F_{check}_min", scope[f"F_{check}E_min"])
        situation = self._situation(scope, shaking.title, weights, thrusts, surcharge)
        situation = replace(
            situation,
            name=SITUATIONS[shaking.sign][0],
            on_key=on_key,
            diagrams=[*earth, *self.water_diagrams, *earthquake.pore_water],
            coefficients=earthquake.used,
            shaking=shaking,
        )
        self._verify(replace(situation, is_seismic=True, has_resistance_factors=is_tbdy))


def _signed(diagram: Diagram, sign: str) -> Diagram:
    label = joined(diagram.load.label, ", ", Maths(f"1 {sign} k_v")) if sign else diagram.load.label
    return replace(diagram, load=replace(diagram.load, label=label))
