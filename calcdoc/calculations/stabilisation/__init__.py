"""The `slope-stabilisation` kind: columns, roots, a landslide's thrust, reinforcing strips or a pile's section."""

from __future__ import annotations

from calcdoc.calculations.kinds import Kind, Project, packaged_starter
from calcdoc.calculations.stabilisation import improved_soil, landslide, pile_section, strips
from calcdoc.calculations.stabilisation.inputs import Stabilisation
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import _


def write(sheet: Sheet, inputs: Stabilisation, _project: Project) -> None:
    sheet.heading(_("Inputs"))
    if inputs.landslide:
        landslide.write(sheet, inputs.landslide)
    elif inputs.strips:
        strips.write(sheet, inputs.strips)
    elif inputs.pile_section:
        pile_section.write(sheet, inputs.pile_section)
    else:
        improved_soil.write(sheet, inputs)


KIND = Kind(_("Stabilisation of a slope"), Stabilisation, write, packaged_starter(__name__, yaml="project.yaml"))
