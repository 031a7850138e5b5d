"""The `counterfort-wall` kind: a stem and a base joined by ribs, behind the stem or as buttresses in front."""

from __future__ import annotations

from functools import partial

from calcdoc.calculations.cantilever_wall import weights
from calcdoc.calculations.cantilever_wall.drawing import outline
from calcdoc.calculations.counterfort_wall import drawing, members
from calcdoc.calculations.counterfort_wall.inputs import CounterfortWall
from calcdoc.calculations.counterfort_wall.sizing import SIZING
from calcdoc.calculations.declaring import declare, setting
from calcdoc.calculations.kinds import Kind, Project, packaged_starter
from calcdoc.calculations.retaining import basis, fill, passive, wall_loads
from calcdoc.calculations.retaining.analysis import analyse
from calcdoc.calculations.retaining.declaration import declare_ground
from calcdoc.calculations.retaining.fill import Band
from calcdoc.calculations.retaining.loads import Load, numbered
from calcdoc.calculations.retaining.section_figure import Naming
from calcdoc.calculations.retaining.wall import Wall
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import _


def write(sheet: Sheet, inputs: CounterfortWall, _project: Project) -> None:
    geometry = inputs.geometry
    sheet.heading(_("Inputs"))
    declare(sheet, geometry, "geometry", _("Wall"))
    declare(sheet, inputs.concrete, "concrete", _("Wall"))
    declare(sheet, inputs.reinforcement, "reinforcement", _("Reinforcement"))
    soils = declare_ground(sheet, inputs)
    section = partial(drawing.section, sheet, geometry, soils)
    caption = _("Section, with lengths in metres")
    sheet.figure("section", caption, partial(section, Naming(by_symbol=False)), height=76, overview=True)
    sheet.figure("key", _("Key to the symbols"), partial(section, Naming(by_symbol=True)), height=75)
    sheet.figure("plan", _("Plan of two bays, just above the base"), partial(drawing.plan, sheet, geometry), height=60)
    basis.state(sheet, inputs)
    _state(sheet, inputs)

    sheet.heading(_("Geometry and vertical stress"))
    sheet.step("B = a_1 + a_2 + a_3", "m", _("Width of the base"))
    sheet.step("h_s = H - t", "m", _("Height of the stem"))
    sheet.alias("a_r", sheet["a_1" if geometry.is_buttressed else "a_3"])
    behind = sheet["a_3"]
    if geometry.is_tapered and geometry.battered_face == "back":
        behind = sheet.step("b_s = a_3 + a_2 - a_0", "m", _("Width of the ground over the heel"))
    sheet.step("H_v = H + b*tan(beta)", "m", _("Height of the vertical plane through the heel"), b=behind)
    if inputs.front and (inputs.front.passive or inputs.front.weight_on_toe):
        passive.reliable_depth(sheet)
    bands = fill.bands(sheet, soils)

    sheet.heading(_("Weights"))
    permanent = weights.weights(sheet, inputs, bands)
    permanent.append(_ribs(sheet, inputs, bands))
    wall = Wall(outline(sheet, geometry), soils, bands, permanent, wall_loads.surcharge(sheet, inputs, behind))
    members.write(sheet, inputs, analyse(sheet, inputs, wall), wall.outline)


def _state(sheet: Sheet, inputs: CounterfortWall) -> None:
    geometry = inputs.geometry
    text = _("The ribs are counterforts: triangles in the fill, from the top of the stem to the end of the heel.")
    if geometry.is_buttressed:
        text = _("The ribs are buttresses: triangles in front, from the top of the stem to the tip of the toe.")
    sheet.assume(text, setting=setting(sheet, geometry, "geometry.rib_side"))
    faces = {"front": _("The front face of the stem tapers."), "back": _("The back face of the stem tapers.")}
    if geometry.is_tapered or geometry.gave("battered_face"):
        text = faces[geometry.battered_face] if geometry.is_tapered else _("The stem does not taper.")
        sheet.assume(text, setting=setting(sheet, geometry, "geometry.battered_face"))
    sheet.assume(
        _(
            "One inner bay of a long wall is worked, per metre. The ribs' weight is spread along the wall, less that "
            "of the heaviest soil or water that is counted in their place."
        )
    )


def _ribs(sheet: Sheet, inputs: CounterfortWall, bands: list[Band]) -> Load:
    label, is_buttressed = _("Ribs"), inputs.geometry.is_buttressed
    displaced = [band.total_weight for band in bands]
    if is_buttressed:
        displaced = [sheet["gamma_w"]] if "W_t" in sheet else []
        displaced = [sheet["gamma_p"]] if inputs.front and inputs.front.weight_on_toe else displaced
    others = numbered("gamma", list({each.id: each for each in displaced}.values()))
    heaviest = f"max({', '.join(others)})" if len(others) > 1 else "".join(others)
    net = f"(gamma_c - {heaviest})" if others else "gamma_c"
    sheet.step("V_ribs = (b_r/l_r)*(a_r*h_s/2)", "m^3/m", _("Volume of the ribs per metre of wall"))
    weight = sheet.step(f"W_r = {net}*V_ribs", "kN/m", _("{load}: weight", load=label), **others)
    place = "2/3*a_1" if is_buttressed else "B - 2/3*a_3"
    x = sheet.step(f"x_r = {place}", "m", _("{load}: distance from the toe", load=label))
    description = _("{load}: height of the centroid", load=label)
    y = sheet.step("y_r = t + h_s/3", "m", description) if inputs.has_inertia else None
    return Load("ribs", label, "permanent", weight, x, y=y, face="body")


KIND = Kind(
    _("Counterfort retaining wall"), CounterfortWall, write, packaged_starter(__name__, yaml="project.yaml"), SIZING
)
