"""Puts the inputs that all walls share on the sheet."""

from __future__ import annotations

from calcdoc.calculations.declaring import declare
from calcdoc.calculations.measures import default
from calcdoc.calculations.overall.inputs import KEY, UnderBase, declare_options
from calcdoc.calculations.retaining import wall_loads
from calcdoc.calculations.retaining.design_inputs import WallInputs
from calcdoc.calculations.retaining.fill import Soil
from calcdoc.calculations.retaining.ground_inputs import Backfill
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Words, _, joined
from calcdoc.methods.tbdy2018 import slopes

# Özbey (2003) asks for more where the base relies on cohesion.
_SLIDING_ON_COHESIVE_SOIL = 2.0


def declare_fill(sheet: Sheet, backfill: Backfill) -> list[Soil]:
    """Declare the fill, and give its layers."""
    declare(sheet, backfill, "backfill", _("Backfill"))
    soils = []
    several = len(backfill.layers) > 1
    for number, layer in enumerate(backfill.layers, 1):
        title: Words = _("Layer {number}", number=number) if several else layer.name or _("Fill")
        title = joined(title, ": ", layer.name) if layer.name and several else title
        suffix = f"_{number}" if several else ""
        values = declare(sheet, layer, f"backfill.layers.{number}", title, suffix=suffix)
        soils.append(Soil(number, suffix, title, **values))
    return soils


def declare_ground(sheet: Sheet, inputs: WallInputs) -> list[Soil]:
    """Declare the ground and the design settings, and give the layers of the fill."""
    soils = declare_fill(sheet, inputs.backfill)
    for number, load in enumerate(inputs.loads, 1):
        declare(sheet, load.model, f"loads.{number}", wall_loads.title(inputs, number), suffix=f"_{number}")
    if inputs.water:
        declare(sheet, inputs.water, "water", _("Water"))
    if inputs.front:
        declare(sheet, inputs.front, "front", _("Soil in front"))
    foundation = inputs.foundation
    if foundation.friction_angle and not foundation.cohesion:
        foundation = foundation.model_copy(update={"cohesion": default(0)})
    declare(sheet, foundation, "foundation", _("Foundation soil"))
    if inputs.seismic:
        declare(sheet, inputs.seismic.model, "seismic", _("Earthquake"))
    required = inputs.required
    if not required.gave("sliding") and (
        foundation.is_undrained or (foundation.adhesion and foundation.adhesion.value)
    ):
        required = required.model_copy(update={"sliding": default(_SLIDING_ON_COHESIVE_SOIL)})
    if inputs.seismic and (margins := inputs.seismic.model.margins):
        fields = zip(("seismic_sliding", "seismic_overturning"), margins, strict=True)
        required = required.model_copy(update={name: default(each) for name, each in fields if not required.gave(name)})
    declare(sheet, required, "required", _("Required margins"))
    declare(sheet, inputs.load_factors, "load_factors", _("Load factors"))
    declare(sheet, inputs.resistance_factors, "resistance_factors", _("Resistance factors"))
    if inputs.overall_stability:
        _declare_overall(sheet, inputs, inputs.overall_stability)
    return soils


def _declare_overall(sheet: Sheet, inputs: WallInputs, options: UnderBase) -> None:
    # EN 1998-5 puts its margin on the strength, which is where a slope's factor of safety acts.
    least = max(slopes.REQUIRED, sheet["gamma_phi"].value) if "gamma_phi" in sheet else slopes.REQUIRED
    declare_options(sheet, options, is_seismic=bool(inputs.seismic), is_tbdy=inputs.is_tbdy, least=least)
    for number, layer in enumerate(options.layers, 1):
        declare(sheet, layer, f"{KEY}.layers.{number}", options.title(number), suffix=f"_{number}")
