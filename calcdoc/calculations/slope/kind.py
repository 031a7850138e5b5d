"""The `slope` kind: its note, in order."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial

from calcdoc.calculations.kinds import Kind, Misfits, Project, packaged_starter
from calcdoc.calculations.slope import analysis, basis, building, choices, declaration, drawing, yielding
from calcdoc.calculations.slope.analysis import Result
from calcdoc.calculations.slope.inputs import Slope
from calcdoc.calculations.slope.methods import METHODS
from calcdoc.calculations.slope.model import Model, Quake, Settings
from calcdoc.calculations.slope.piles import earthquake, governing
from calcdoc.calculations.slope.solving import NoAnswer
from calcdoc.engine.formula import Value
from calcdoc.engine.record import Citation
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Words, _, joined

_TITLES = {"static": _("Static"), "seismic": _("Seismic")}
# TBDY 2018 asks for topographic amplification on relief higher than this, in m.
_HIGH_RELIEF = 30


def write(sheet: Sheet, inputs: Slope, _project: Project) -> None:
    try:
        _write(sheet, inputs)
    except NoAnswer as error:
        form = inputs.surface.form
        raise Misfits((("surface",) if form == "search" else ("surface", form), error.text)) from None


def _write(sheet: Sheet, inputs: Slope) -> None:
    sheet.heading(_("Inputs"))
    declared = declaration.declare(sheet, inputs)
    caption = _("The whole section, with coordinates in {unit}", unit=inputs.length_unit)
    sheet.figure("section", caption, lambda: drawing.section(model), height=85)
    basis.state(sheet, inputs)
    settings = choices.settings(sheet, inputs, declared)
    model = building.static(sheet, inputs, declared)
    quake = inputs.seismic.work(sheet) if inputs.seismic else None
    shaken = building.seismic(sheet, inputs, declared, model)

    results = {"static": _situation(sheet, "static", model, None, settings, sheet["F_req"], None)}
    if inputs.seismic or inputs.yield_coefficient:
        shaken = earthquake.held(sheet, shaken, results["static"].F)
    if inputs.seismic:
        source = None if inputs.required.seismic else inputs.seismic.rule.source
        results["seismic"] = _situation(sheet, "seismic", shaken, quake, settings, sheet["F_req_E"], source)
    if inputs.yield_coefficient:
        yielding.write(sheet, shaken, settings)
    _warn(sheet, inputs, model, results.values())
    _overview(sheet, model, results)


def _situation(
    sheet: Sheet,
    name: str,
    model: Model,
    quake: Quake | None,
    settings: Settings,
    required: Value,
    source: Citation | None,
) -> Result:
    scope = sheet.scope(name, _TITLES[name])
    scope.heading(_("Seismic stability") if quake else _("Static stability"))
    result = analysis.analyse(scope, model, quake, settings)
    scope.export("FS", result.F)
    description = _("Slope stability by {method}", method=METHODS[result.method].title)
    scope.check("F >= F_req", description, name="stability", cite=source, F=result.F, F_req=required)
    if model.section.crack and not result.solution.slices.crack_depth:
        scope.warn(_("The surface is nowhere as deep as the tension crack, so it has no crack and no water in one."))
    governing.write(scope, model.section, model.piles, result.crossings, result.unpiled)
    return result


def _warn(sheet: Sheet, inputs: Slope, model: Model, results: Iterable[Result]) -> None:
    if any(each.solution.slices.arm.min() < 1 for each in results):
        text = _("The circle reaches the floor, so the surface is composite: it runs along the floor there.")
        sheet.assume(text)
        if inputs.surface.form == "circle":
            sheet.warn(text)
    levels = [y for _x, y in model.section.ground]
    is_high = max(levels) - min(levels) > _HIGH_RELIEF
    if is_high and inputs.seismic and inputs.seismic.code == "TBDY2018" and not inputs.seismic.ST:
        sheet.warn(_("The slope is over 30 m high. Give ST, which the code may require to be more than 1."))


def _overview(sheet: Sheet, model: Model, results: dict[str, Result]) -> None:
    """The surface of the situation that is nearest to its limit."""
    required = {"static": "F_req", "seismic": "F_req_E"}
    name = min(results, key=lambda name: round(results[name].F.value / sheet[required[name]].value, 9))
    result = results[name]
    case: Words = joined(_TITLES[name], ", ", METHODS[result.method].title)
    caption = _("Section and governing surface, with coordinates in {unit}", unit=model.frame.unit)
    draw = partial(drawing.solved, model, result.solution, [result.F], case)
    sheet.figure("overview", caption, draw, height=90, overview=True)


KIND = Kind(_("Slope stability"), Slope, write, packaged_starter("calcdoc.calculations.slope", yaml="project.yaml"))
