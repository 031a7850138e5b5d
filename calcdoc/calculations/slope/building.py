"""Makes the model that is analysed from the declared inputs: static, and with the strengths of an earthquake."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise

from calcdoc.calculations.slope.declaration import Declared, DeclaredSoil
from calcdoc.calculations.slope.geometry_checks import rising
from calcdoc.calculations.slope.ground_inputs import Load, Water
from calcdoc.calculations.slope.inputs import Slope
from calcdoc.calculations.slope.model import Material, Model
from calcdoc.calculations.slope.piles import rows
from calcdoc.calculations.slope.piles.ground import Column, Stratum
from calcdoc.calculations.slope.section_figure import level
from calcdoc.calculations.stabilisation import improvement
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import _, joined
from calcdoc.methods.slopes import section
from calcdoc.methods.slopes.strata import regions

_THINNEST = 1e-6


def static(sheet: Sheet, inputs: Slope, declared: Declared) -> Model:
    if any(soil.inputs.improvements for soil in declared.soils):
        sheet.heading(_("Improved ground"))
    water = inputs.water or Water()
    materials = [_material(sheet, soil, declared.water.get("ru"), is_wet=water.has_line) for soil in declared.soils]
    built = _section(inputs, materials)
    is_wet = water.has_line or bool(built.crack and built.crack.water_depth)
    gamma_w = declared.water["unit_weight"] if is_wet else None
    model = Model(built, materials, gamma_w, inputs.frame, (), declared.consulted)
    present = {soil for soil, _corners in regions(built)}
    for index, soil in enumerate(declared.soils):
        if index not in present and materials[index].soil not in (materials[each].soil for each in present):
            sheet.warn(_("{soil} is nowhere between the ground and the floor. Check its coordinates.", soil=soil.title))
        elif not soil.inputs.has_strength:
            sheet.warn(_("{soil} has no cohesion and no friction: it acts by its weight alone.", soil=soil.title))
    piles = rows.prepare(sheet, inputs.piles, declared.piles, partial(_column, model))
    return replace(model, section=replace(built, piles=[row.in_section for row in piles]), piles=piles)


def _material(sheet: Sheet, soil: DeclaredSoil, ru: Value | None, *, is_wet: bool) -> Material:
    values = soil.values
    undrained = values.get("undrained_strength")
    plain = improvement.Soil(
        values["unit_weight"],
        values.get("saturated_unit_weight") if is_wet else None,
        undrained or values["cohesion"],
        None if undrained else values["friction_angle"],
    )
    gamma, gamma_sat, c, phi = improvement.improve(sheet, soil.inputs, soil.key, soil.title, soil.improvement, plain)
    return Material(
        soil.title,
        gamma,
        c,
        phi,
        gamma_sat,
        values.get("ru", ru) if phi else None,
        values.get("strength_gradient"),
        values.get("strength_datum"),
        drained=phi is not None,
    )


def _leaning(load: Load) -> tuple[float, float]:
    return math.radians(
        load.inclination.value
    ) if load.inclination else 0.0, load.inertia.value if load.inertia else 0.0


def _section(inputs: Slope, materials: Sequence[Material]) -> section.Section:
    frame, water, crack = inputs.frame, inputs.water or Water(), inputs.tension_crack
    soils = iter(each.soil for each in materials)
    layers = [section.Layer(rising(frame.points(layer.top)), next(soils)) for layer in inputs.layers]
    line = rising(frame.points(water.piezometric_line or []))
    if water.level:
        line = [(layers[0].top[end][0], frame.metres(water.level)) for end in (0, -1)]
    strips = []
    for strip in inputs.surcharges:
        (x_1, q_1), (x_2, q_2) = sorted(
            (frame.metres(x), q.value) for x, q in zip(strip.x, strip.pressure, strict=True)
        )
        strips.append(section.StripLoad((x_1, x_2), (q_1, q_2), *_leaning(strip)))
    return section.Section(
        layers,
        floor=frame.metres(inputs.floor) if inputs.floor else None,
        water=section.Water(line, water.ponded) if line else None,
        crack=section.Crack(crack.depth.value, crack.water_depth.value) if crack else None,
        strip_loads=strips,
        line_loads=[
            section.LineLoad(frame.metres(load.x), load.force.value, *_leaning(load)) for load in inputs.line_loads
        ],
        zones=[section.Zone(frame.points(zone.outline), next(soils)) for zone in inputs.zones],
        water_unit_weight=water.unit_weight.value,
    )


def _soils_at(built: section.Section, x: float) -> list[tuple[float, int]]:
    """The level of each soil's top on a vertical, from the ground down. They go on under the floor."""
    tops = []
    for soil, (top_left, top_right, low_right, low_left) in regions(replace(built, floor=None)):
        top = level((top_left, top_right), x)
        if top_left[0] <= x < top_right[0] and top - level((low_left, low_right), x) > _THINNEST:
            tops.append((top, soil))
    return sorted(tops, reverse=True)


def _column(model: Model, x: float) -> Column:
    """A strength that rises with depth is taken at its least."""
    built, tops = model.section, _soils_at(model.section, x)
    ground, gamma_w = tops[0][0], built.water_unit_weight
    table = level(built.water.line, x) if built.water else -math.inf
    if built.water and built.water.ponded:
        table = min(table, ground)
    levels = sorted({*(top for top, _soil in tops), min(table, ground), -math.inf}, reverse=True)
    strata, stress = [], 0.0
    for top, bottom in pairwise(levels):
        material = model.materials[min(each for each in tops if each[0] >= top)[1]]
        gamma = material.gamma_sat if material.gamma_sat and top <= table else material.gamma
        ru = material.ru.value if material.ru else 0.0
        pressures = [(ru * stress, ru * gamma.value)]
        if top <= table and material.drained:
            pressures.append((gamma_w * (table - top), gamma_w))
        u_top, u_gradient = (max(each) for each in zip(*pressures, strict=True))
        assert material.c
        strata.append(
            Stratum(material.title, ground - top, ground - bottom, gamma, material.c, material.phi, u_top, u_gradient)
        )
        stress += gamma.value * (top - bottom)
    return Column(ground, strata)


def seismic(sheet: Sheet, inputs: Slope, declared: Declared, model: Model) -> Model:
    """The model with any undrained strengths for the earthquake, and with the cut in strength that a rule asks for."""
    materials = list(model.materials)
    for index, soil in enumerate(declared.soils):
        if strength := soil.values.get("seismic_undrained_strength"):
            own = materials[index]
            materials[index] = Material(own.title, own.gamma, strength, gamma_sat=own.gamma_sat, drained=False)
            sheet.assume(
                _(
                    "In the earthquake, {soil} is undrained and has the strength {value}.",
                    soil=soil.title,
                    value=strength.stated,
                )
            )
    if inputs.seismic and (rule := inputs.seismic.rule).strength < 1:
        sheet.assume(_("In the earthquake, every strength is cut by 20 %."), cite=rule.source)
        scope = sheet.scope("reduced")
        materials = [_weakened(scope, each, number, rule.strength) for number, each in enumerate(materials, 1)]
    if model.piles and materials != list(model.materials):
        sheet.assume(_("The piles' forces are found with the static strengths, in the earthquake too."))
    return model.made_of(materials)


def _weakened(sheet: Sheet, material: Material, number: int, share: float) -> Material:
    def cut(symbol: str, formula: str, value: Value | None) -> Value | None:
        description = joined(material.title, ": ", _("reduced strength"))
        return value and sheet.step(f"{symbol}_E_{number} = {formula}", value.unit, description, x=value)

    return replace(
        material,
        c=cut("c", f"{share}*x", material.c),
        phi=cut("phi", f"atan({share}*tan(x))", material.phi),
        gradient=cut("rho", f"{share}*x", material.gradient),
    )
