"""The order of a seismic displacement's note."""

from __future__ import annotations

from collections.abc import Sequence

from calcdoc.calculations.declaring import declare
from calcdoc.calculations.displacement import (
    comparison,
    curves,
    drawing,
    inverse,
    motion,
    records,
    regressions,
    sliding,
    synthetic,
    wall_hook,
)
from calcdoc.calculations.displacement.estimate import Estimate
from calcdoc.calculations.displacement.inputs import NEEDS, Displacement
from calcdoc.calculations.kinds import Kind, Misfits, Project, packaged_starter
from calcdoc.calculations.retaining.ground_inputs import no_effect
from calcdoc.engine.formula import Value
from calcdoc.engine.record import Language
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import _

_RESULTS = ("d", "mean", "median", "maximum", "suite", "ky_required", "wall", *NEEDS, *wall_hook.NAMES)


def write(sheet: Sheet, inputs: Displacement, project: Project) -> None:
    sheet.heading(_("Inputs"))
    declare(sheet, inputs, "", _("Sliding mass and earthquake"))
    sources = records.read(sheet, inputs.records, project)
    wall = wall_hook.begin(sheet, inputs.wall, project, is_stated=inputs.gave("wall"))
    if not wall and inputs.design_method in wall_hook.NAMES:
        raise Misfits((("design_method",), no_effect("wall")))
    if not wall:
        caption = _("The mass as a rigid block, which yields under a horizontal force of $k_y$ times its weight")
        sheet.figure("key", caption, drawing.key, height=42)
    if inputs.yield_coefficient and not _stands(sheet, sources):
        return
    _state(sheet, inputs)
    shakings = records.measure(sheet, sources) if sources else []

    estimates, of_records, d = list[Estimate](), list[Value](), None
    if inputs.yield_coefficient and shakings:
        of_suite, of_records = sliding.write(sheet, inputs, shakings)
        estimates.append(Estimate("records", sliding.label(inputs), of_suite))
    motion.write(sheet, inputs, shakings, of_records)
    if inputs.yield_coefficient:
        estimates += regressions.write(sheet, inputs)
        estimates += wall.estimates(sheet) if wall else []
        d = comparison.write(sheet, inputs, estimates)

    needed = inverse.write(sheet, inputs, shakings, wall) if inputs.allowable else None
    if not sheet.ledger.is_unprinted:
        curves.plot(sheet, inputs, shakings, needed, wall.peaks if wall else None)
    if wall:
        wall.conclude(sheet, d)


def _stands(sheet: Sheet, sources: Sequence[records.Source]) -> bool:
    sheet.heading(_("Stability with no earthquake"))
    sheet.check("k_y > 0", _("The mass is stable with no earthquake"), name="static")
    if sheet.holds("k_y > 0"):
        return True
    reason = _(
        "With {value}, the mass slides under its own weight and would not stop. No displacement is worked.",
        value=sheet["k_y"].stated,
    )
    sheet.paragraph(reason)
    sheet.warn(reason)
    for name in (*_RESULTS, *(each.name for each in sources)):
        sheet.omit(name, reason)
    # That reason covers every input that now has nothing to act on.
    sheet.consult([sheet.ledger.values[each.id] for each in sheet.ledger.inputs if not each.default])
    return False


def _state(sheet: Sheet, inputs: Displacement) -> None:
    sheet.assume(
        _(
            "The mass is a rigid block that slides one way only, at a constant yield coefficient. No loss of strength, "
            "rise in pore pressure, vertical shaking or amplification within the mass is counted. The displacement is "
            "an index of how the mass performs, and does not apply to soil that liquefies."
        )
    )
    if inputs.records:
        sliding.state(sheet, inputs)
    regressions.state(sheet, inputs)
    if not inputs.allowable:
        sheet.assume(_("No allowable displacement is given, so the displacement is not checked against one."))


def _starter(language: Language) -> dict[str, str]:
    files = packaged_starter(__package__, yaml="project.yaml")(language)
    return files | {"synthetic.csv": synthetic.table(seed=1)}


KIND = Kind(_("Seismic displacement"), Displacement, write, _starter)
