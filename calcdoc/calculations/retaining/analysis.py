"""The stability calculation of a wall on a spread base, in the order of the note."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import partial

from calcdoc.calculations.retaining import (
    bearing_checks,
    force_figures,
    passive,
    seismic_pressure,
    stability,
    static_pressure,
    water,
)
from calcdoc.calculations.retaining.design_inputs import WallInputs
from calcdoc.calculations.retaining.fill import Band, Soil
from calcdoc.calculations.retaining.ground_inputs import Seismic
from calcdoc.calculations.retaining.loads import Action, Diagram, Load
from calcdoc.calculations.retaining.section_figure import Outline
from calcdoc.calculations.retaining.stability import Situation
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Amount, Words, _, joined

_SIGNS = (("seismic_plus", "+", _("Earthquake, $1 + k_v$")), ("seismic_minus", "-", _("Earthquake, $1 - k_v$")))


@dataclass(frozen=True, slots=True)
class Wall:
    """A wall's shape and weights. Its sheet holds B, H and H_v, the height of the loaded plane.

    `weights` always act; `surcharge` is the surcharge's weight on the heel.
    """

    outline: Outline
    soils: list[Soil]
    bands: list[Band]
    weights: list[Load]
    surcharge: Load | None


class Analysis:
    """Writes pressures and checks on a sheet."""

    def __init__(self, sheet: Sheet, inputs: WallInputs, wall: Wall) -> None:
        self.sheet, self.inputs, self.wall = sheet, inputs, wall
        self.static = sheet.scope("static", _("Static"))
        self.water_diagrams: list[Diagram] = []
        self.water_loads: list[Load] = []

    def write(self) -> None:
        sheet, inputs, wall = self.sheet, self.inputs, self.wall
        sheet.heading(_("Static earth pressure"))
        by_layer = static_pressure.coefficients(self.static, wall.soils, inputs.options)
        work = static_pressure.cohesive if inputs.backfill.is_cohesive else static_pressure.frictional
        pressure = work(self.static, wall.bands, by_layer, inputs.options)
        if inputs.is_submerged:
            sheet.heading(_("Water"), 2)
            diagram, self.water_loads = water.hydrostatic(sheet)
            self.water_diagrams = [diagram]
        self._diagrams(self.static, _("Static pressures on the plane through the heel"), pressure.diagrams)
        if inputs.has_passive:
            sheet.heading(_("Passive resistance"))
            passive.static(sheet)
        if inputs.foundation.has_strength:
            sheet.heading(_("Ground under the base"))
            bearing_checks.ground(sheet, inputs)

        thrusts = [*(diagram.load for diagram in pressure.diagrams), *self.water_loads]
        sheet.heading(_("Static stability: global factors of safety"))
        self._verify(self._situation(self.static, _("Static"), wall.weights, thrusts, wall.surcharge))
        if inputs.is_factored:
            self._factored(thrusts)
        if inputs.seismic:
            self._seismic(inputs.seismic, pressure, by_layer)

    def _situation(
        self, sheet: Sheet, title: Words, weights: list[Load], thrusts: list[Load], surcharge: Load | None
    ) -> Situation:
        if surcharge and self.inputs.options.surcharge_on_heel:
            return Situation(sheet, title, "global", [*weights, surcharge, *thrusts])
        return Situation(sheet, title, "global", [*weights, *thrusts], surcharge)

    def _verify(self, situation: Situation) -> None:
        stands = stability.verify(situation, self.inputs)
        if situation.format != "factored":
            caption = _("Free body and base pressure") if stands else _("Free body")
            draw = partial(force_figures.free_body, situation.sheet, self.wall.outline, situation.loads)
            situation.sheet.figure("free_body", joined(caption, ". ", situation.title), draw, height=110)
        stability.verify_surcharged(situation, self.inputs)

    def _diagrams(self, sheet: Sheet, caption: Words, diagrams: list[Diagram]) -> None:
        if diagrams := [*diagrams, *self.water_diagrams]:
            sheet.figure("pressures", caption, partial(force_figures.pressures, self.wall.outline, diagrams), height=72)

    def _factored(self, thrusts: list[Load]) -> None:
        """Greatest weights, which can only govern the ground; then least weights, with nothing on the heel."""
        sheet, wall = self.sheet, self.wall
        for name, weight in (("factored_max", "gamma_G"), ("factored_min", "gamma_G_min")):
            is_heavy = weight == "gamma_G"
            if is_heavy and not self.inputs.foundation.has_strength:
                continue
            terms = [(weight, "G"), ("gamma_H", "H")]
            terms += [("gamma_Q", "Q")] * bool(sheet["q"].value)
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
                description = _("Load factor on the joint thrust of soil and surcharge")
                factors["earth-and-surcharge"] = scope.step("gamma_HQ = max(gamma_H, gamma_Q)", "", description)
            situation = self._situation(scope, title, wall.weights, thrusts, wall.surcharge if is_heavy else None)
            self._verify(replace(situation, format="factored", factors=factors, ground_only=is_heavy))

    def _seismic(
        self, seismic: Seismic, static: static_pressure.Pressure, by_layer: dict[int, static_pressure.Coefficient]
    ) -> None:
        sheet, inputs, wall = self.sheet, self.inputs, self.wall
        sheet.heading(_("Seismic coefficients"))
        seismic_pressure.ground_motion(sheet, seismic)
        sheet.heading(_("Seismic earth pressure"))
        shared = sheet.scope("seismic")
        part = seismic_pressure.static_part(shared, inputs, wall.bands, static, by_layer)
        moving_water: tuple[list[Diagram], list[Load]] = [], []
        if inputs.water and inputs.is_submerged:
            moving_water = water.hydrodynamic(shared, is_pervious=inputs.water.permeability == "pervious")
        scopes, increments = [], []
        for name, sign, title in _SIGNS:
            scopes.append(shared.beside(name, title))
            sheet.heading(title, 2)
            increments.append(
                seismic_pressure.increment(scopes[-1], inputs, wall.bands, part, sign, _("Seismic increment"))
            )
        labelled = [
            replace(diagram, load=replace(diagram.load, label=label))
            for diagram, label in zip(increments, (_("Increment, $1 + k_v$"), _("Increment, $1 - k_v$")), strict=True)
        ]
        caption = _("Pressures in the earthquake. The two increments are alternatives")
        self._diagrams(shared, caption, [*part.pressure.diagrams, *labelled, *moving_water[0]])

        for scope, increment, (_name, _sign, title) in zip(scopes, increments, _SIGNS, strict=True):
            sheet.heading(_("Stability: {situation}", situation=title))
            weights = [_shaken(scope, load) for load in wall.weights]
            surcharge = _shaken(scope, wall.surcharge) if wall.surcharge else None
            if inputs.has_passive:
                passive.seismic(scope)
            thrusts = [diagram.load for diagram in (*part.pressure.diagrams, increment)]
            thrusts += [*self.water_loads, *moving_water[1]]
            self._verify(replace(self._situation(scope, title, weights, thrusts, surcharge), format="seismic"))


def _shaken(sheet: Sheet, load: Load) -> Load:
    """A weight with its inertia. Water, which has no height given, keeps its static weight."""
    if not (load.vertical and load.y):
        return load
    mark = load.vertical.symbol.removeprefix("W")
    down = _("{load}: weight in the earthquake", load=load.label)
    across = _("{load}: inertia force", load=load.label)
    return replace(
        load,
        vertical=sheet.step(f"W{mark}_E = f_v*W", "kN/m", down, W=load.vertical),
        horizontal=sheet.step(f"I{mark} = k_h*W", "kN/m", across, W=load.vertical),
    )
