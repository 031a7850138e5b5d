"""The `slope-closed-form` kind: a slope of one soil, by a method that needs no slices."""

from __future__ import annotations

from calcdoc.calculations.declaring import declare, setting
from calcdoc.calculations.kinds import Kind, Project, packaged_starter
from calcdoc.calculations.slope_closed_form import circles, infinite, three_block, wedge
from calcdoc.calculations.slope_closed_form.inputs import ClosedForm
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import _


def write(sheet: Sheet, inputs: ClosedForm, _project: Project) -> None:
    (method,) = inputs.methods
    section = getattr(inputs, method)
    sheet.heading(_("Inputs"))
    declare(sheet, section, method, _("Geometry"))
    if circle := getattr(section, "circle", None):
        declare(sheet, circle, f"{method}.circle", _("Geometry"))
    inputs.soil.declare(sheet)
    if inputs.three_block:
        declare(sheet, inputs.three_block.weak_layer, "three_block.weak_layer", _("Weak layer"))
    if inputs.seismic:
        declare(sheet, inputs.seismic, "seismic", _("Earthquake"))
    required = inputs.required if inputs.seismic else inputs.required.model_copy(update={"seismic": None})
    declare(sheet, required, "required", _("Requirements"))
    if inputs.infinite:
        infinite.write(sheet)
    elif inputs.wedge:
        wedge.write(sheet)
    elif inputs.three_block:
        three_block.write(sheet, setting(sheet, section, "three_block.strength"))
    else:
        circles.write(sheet, method)


KIND = Kind(_("Slope stability in closed form"), ClosedForm, write, packaged_starter(__name__, yaml="project.yaml"))
