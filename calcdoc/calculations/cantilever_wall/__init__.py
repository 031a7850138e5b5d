"""The `cantilever-wall` kind: stability of a reinforced-concrete cantilever retaining wall."""

from __future__ import annotations

from functools import partial

from calcdoc.calculations.cantilever_wall import drawing, members, shelf, weights
from calcdoc.calculations.cantilever_wall.inputs import CantileverWall
from calcdoc.calculations.cantilever_wall.sizing import SIZING
from calcdoc.calculations.declaring import declare, setting
from calcdoc.calculations.kinds import Kind, Project, packaged_starter
from calcdoc.calculations.retaining import basis, fill, passive, shear_key, wall_loads
from calcdoc.calculations.retaining.analysis import analyse
from calcdoc.calculations.retaining.declaration import declare_ground
from calcdoc.calculations.retaining.section_figure import Naming, room
from calcdoc.calculations.retaining.wall import Wall
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import _


def write(sheet: Sheet, inputs: CantileverWall, _project: Project) -> None:
    geometry = inputs.geometry
    sheet.heading(_("Inputs"))
    declare(sheet, geometry, "geometry", _("Wall"))
    declare(sheet, inputs.concrete, "concrete", _("Wall"))
    for name, part in (("key", inputs.key), ("shelf", inputs.shelf)):
        if part:
            declare(sheet, part, name, _("Wall"))
    declare(sheet, inputs.reinforcement, "reinforcement", _("Reinforcement"))
    soils = declare_ground(sheet, inputs)
    section = partial(drawing.section, sheet, geometry, soils)
    sheet.figure(
        "section",
        _("Section, with lengths in metres"),
        partial(section, Naming(by_symbol=False)),
        height=76 + room(sheet),
        overview=True,
    )
    sheet.figure("key", _("Key to the symbols"), partial(section, Naming(by_symbol=True)), height=75 + room(sheet))

    basis.state(sheet, inputs)
    faces = {"front": _("The front face of the stem tapers."), "back": _("The back face of the stem tapers.")}
    if geometry.is_tapered or geometry.gave("battered_face"):
        text = faces[geometry.battered_face] if geometry.is_tapered else _("The stem does not taper.")
        sheet.assume(text, setting=setting(sheet, geometry, "geometry.battered_face"))

    sheet.heading(_("Geometry and vertical stress"))
    sheet.step("B = a_1 + a_2 + a_3", "m", _("Width of the base"))
    sheet.step("h_s = H - t", "m", _("Height of the stem"))
    behind = sheet["a_3"]
    if geometry.is_tapered and geometry.battered_face == "back":
        behind = sheet.step("b_s = a_3 + a_2 - a_0", "m", _("Width of the ground over the heel"))
    sheet.step("H_v = H + b*tan(beta)", "m", _("Height of the vertical plane through the heel"), b=behind)
    if inputs.key:
        shear_key.state(sheet)
    if inputs.shelf:
        behind = shelf.geometry(sheet, geometry.is_tapered and geometry.battered_face == "back", behind)
    if inputs.front and (inputs.front.passive or inputs.front.weight_on_toe):
        passive.reliable_depth(sheet)
    bands = fill.bands(sheet, soils)

    sheet.heading(_("Weights"))
    permanent = weights.weights(sheet, inputs, bands)
    surcharge = wall_loads.surcharge(sheet, inputs, behind)

    wall = Wall(drawing.outline(sheet, geometry), soils, bands, permanent, surcharge, shelf.relief)
    members.write(sheet, inputs, analyse(sheet, inputs, wall), wall.outline)


KIND = Kind(
    _("Cantilever retaining wall"), CantileverWall, write, packaged_starter(__name__, yaml="project.yaml"), SIZING
)
