"""The `embedded-wall` kind: a cantilever or singly anchored wall in granular soil, by limit equilibrium."""

from __future__ import annotations

from functools import partial

from calcdoc.calculations.declaring import declare
from calcdoc.calculations.embedded_wall import basis, comparison, drawing, embedment, forces, profile
from calcdoc.calculations.embedded_wall.coefficients import Declared
from calcdoc.calculations.embedded_wall.inputs import EmbeddedWall
from calcdoc.calculations.kinds import Kind, Project, packaged_starter
from calcdoc.calculations.measures import default
from calcdoc.calculations.overall.inputs import declare_options
from calcdoc.calculations.retaining.section_figure import Naming
from calcdoc.engine.figure import Panel
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Words, _


def write(sheet: Sheet, inputs: EmbeddedWall, _project: Project) -> None:
    sheet.heading(_("Inputs"))
    layers = _declare(sheet, inputs)

    def section(*, by_symbol: bool) -> list[Panel]:
        return drawing.section(sheet, ground, Naming(by_symbol))

    caption = _("Section, with lengths in metres")
    sheet.figure("section", caption, partial(section, by_symbol=False), height=90, overview=True)
    sheet.figure("key", _("Key to the symbols"), partial(section, by_symbol=True), height=85)
    basis.state(sheet, inputs)

    ground = profile.work(sheet, inputs, layers)
    if state := embedment.design(sheet, ground):
        if state.factored and not inputs.factors_forces and sheet.holds("F > 1"):
            state = embedment.unfactored(sheet, ground)
        found = forces.work(sheet, ground, state)
        caption = _("Net pressure, shear and moment. The dashed line is the excavation")
        sheet.figure("diagrams", caption, partial(drawing.diagrams, sheet, ground, found), height=90)
    if inputs.overall_stability:
        # The slope analysis brings in numpy, which no other part of this wall needs.
        from calcdoc.calculations.embedded_wall import overall

        overall.write(sheet, ground, inputs.overall_stability)
    if inputs.hamderi:
        comparison.write(sheet, ground, inputs.hamderi)


def _declare(sheet: Sheet, inputs: EmbeddedWall) -> list[Declared]:
    """Put the inputs on the sheet, with the defaults that depend on other choices."""
    declare(sheet, inputs, "", _("Wall"))
    layers = []
    for number, layer in enumerate(inputs.layers, 1):
        suffix = f"_{number}" if len(inputs.layers) > 1 else ""
        title: Words = layer.name or (_("Layer {number}", number=number) if suffix else _("Soil"))
        layers.append(Declared(number, suffix, title, declare(sheet, layer, f"layers.{number}", title, suffix=suffix)))
    if water := inputs.water:
        if water.seepage == "linear" and not water.heave_factor:
            water = water.model_copy(update={"heave_factor": default(1.5)})
        declare(sheet, water, "water", _("Water"))
    for key, part, group in (("anchor", inputs.anchor, _("Anchor")), ("piles", inputs.piles, _("Piles"))):
        if part:
            declare(sheet, part, key, group)
    design = inputs.design
    defaults = {
        "factor": design.factor or default(1.25 if design.factors_strength else 2.0),
        "depth_factor": design.depth_factor or default(1.2 if inputs.has_pivot else 1.0),
        "length_step": None if inputs.embedment else design.length_step or default(0.05),
    }
    declare(sheet, design.model_copy(update=defaults), "design", _("Design method"))
    if inputs.hamderi:
        declare(sheet, inputs.hamderi, "hamderi", _("Comparison with Hamderi's coefficients"))
    if inputs.overall_stability:
        declare_options(sheet, inputs.overall_stability)
    return layers


KIND = Kind(_("Embedded retaining wall"), EmbeddedWall, write, packaged_starter(__name__, yaml="project.yaml"))
