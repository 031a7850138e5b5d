"""The forces in the members of a cantilever wall, and their design if the concrete has a class."""

from __future__ import annotations

from functools import partial

from calcdoc.calculations.cantilever_wall import design
from calcdoc.calculations.cantilever_wall.inputs import CantileverWall
from calcdoc.calculations.members import figures, roots
from calcdoc.calculations.members.slab_loads import SlabLoads
from calcdoc.calculations.members.stem_loads import StemLoads
from calcdoc.calculations.retaining.section_figure import Outline
from calcdoc.calculations.retaining.wall import Worked
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import _


def write(sheet: Sheet, inputs: CantileverWall, worked: Worked, outline: Outline) -> None:
    static, scope = worked["static"], sheet.scope("members")
    sheet.heading(_("Unfactored forces in the members"))
    sheet.assume(
        _(
            "The stem, the toe and the heel are cantilevers from the faces of their joint. The stem carries the "
            "horizontal pressure of the same coefficients, with depths from its own top. The vertical component of the "
            "thrust loads the heel at its end."
        )
    )
    sheet.paragraph(
        _(
            "In each member $z$ runs from the free end. A positive moment puts in tension the soil face of the stem, "
            "the bottom of the toe and the top of the heel. Each load runs on to the root from where it sets in; where "
            "it changes, the jump is added as a new load."
        )
    )
    if inputs.loads:
        sheet.assume(_("On the stem, a local load presses from its true distance. On a slab, it bears straight down."))
    if inputs.shelf:
        sheet.assume(
            _(
                "The shelf is not relied on to relieve the stem or the heel: both carry the fill as if it were not "
                "there. In design, the moment that it does give them is taken by their other faces."
            )
        )
    if inputs.is_designed:
        caption = _("Critical sections")
        sheet.figure("critical_sections", caption, partial(figures.sections, sheet, outline), height=70)
    sheet.heading(_("Stem"), 2)
    is_cohesive = worked.plane.is_cohesive and inputs.options.earth_pressure != "at-rest"
    stem = StemLoads(scope, worked, is_cohesive=is_cohesive)
    roots.stem(static, stem.static)
    sheet.heading(_("Toe and heel"), 2)
    slabs = SlabLoads(scope, worked.plane.bands, static.loads)
    roots.slabs(static, slabs)
    if inputs.is_designed:
        design.write(sheet, inputs, worked, outline, stem, slabs)
