"""The `gravity-wall` kind: stability of a gravity or semi-gravity wall, and the strength of its joints."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from itertools import pairwise

from calcdoc.calculations.declaring import declare, setting
from calcdoc.calculations.gravity_wall import drawing, profile
from calcdoc.calculations.gravity_wall.inputs import GravityWall
from calcdoc.calculations.gravity_wall.joint_checks import Checks
from calcdoc.calculations.gravity_wall.joint_loads import Joint
from calcdoc.calculations.gravity_wall.profile import Block
from calcdoc.calculations.gravity_wall.sizing import SIZING
from calcdoc.calculations.gravity_wall.weights import Weights
from calcdoc.calculations.kinds import Kind, Project, packaged_starter
from calcdoc.calculations.retaining import basis, fill, passive, wall_loads
from calcdoc.calculations.retaining.analysis import analyse
from calcdoc.calculations.retaining.declaration import declare_ground
from calcdoc.calculations.retaining.loads import Load
from calcdoc.calculations.retaining.section_figure import Naming, room
from calcdoc.calculations.retaining.seismic.method import require
from calcdoc.calculations.retaining.wall import Wall, Worked
from calcdoc.engine.formula import Value
from calcdoc.engine.record import Setting
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import _


def write(sheet: Sheet, inputs: GravityWall, _project: Project) -> None:
    material = inputs.material.model
    sheet.heading(_("Inputs"))
    profile.declare_geometry(sheet, inputs.geometry)
    declare(sheet, material, "material", material.title)
    if inputs.steel:
        declare(sheet, inputs.steel, "material.steel", material.title)
    soils = declare_ground(sheet, inputs)
    declare(sheet, inputs.joints, "joints", _("Joints"))
    blocks: list[Block] = []
    section = partial(drawing.section, sheet, inputs, blocks, soils)
    caption = _("Section, with lengths in metres")
    sheet.figure("section", caption, partial(section, Naming(by_symbol=False)), height=76 + room(sheet), overview=True)
    caption = _("Key to the symbols, and the numbers of the joints")
    sheet.figure("key", caption, partial(section, Naming(by_symbol=True)), height=75 + room(sheet))
    basis.state(sheet, inputs)
    _state_basis(sheet, inputs)

    sheet.heading(_("Geometry and vertical stress"))
    blocks += profile.blocks(sheet, inputs.geometry)
    _warn_of_projections(sheet, blocks)
    lean = _loaded_plane(sheet, inputs, blocks)
    if inputs.has_passive:
        passive.reliable_depth(sheet)
    bands = fill.bands(sheet, soils)

    sheet.heading(_("Weights"))
    material.weigh(sheet)
    weights = Weights(sheet, bands, has_soil=not lean, with_heights=inputs.has_inertia)
    weights.tabulate(sheet, blocks, sheet["H_v"], _("Weights and their moments"))
    label = _("Wall") if lean else _("Wall and soil")
    x = sheet.step("x_W = M_x/W", "m", _("{load}: distance from the toe", load=label))
    description = _("{load}: height of the centroid", load=label)
    y = sheet.step("y_W = M_y/W", "m", description) if inputs.has_inertia else None
    weight = Load("weight", label, "permanent", sheet["W"], x, y=y, face="body")
    surcharge = None if lean else wall_loads.surcharge(sheet, inputs, sheet["b_s"])

    wall = Wall(drawing.outline(sheet, inputs, blocks), soils, bands, [weight], surcharge, lean=lean)
    _joints(sheet, inputs, analyse(sheet, inputs, wall), blocks, weights)


def _state_basis(sheet: Sheet, inputs: GravityWall) -> None:
    kind = Setting(f"{sheet.ledger.id}.material.type", "material.type", inputs.material.word)
    text = _("A joint takes no tension. Its eccentricity has the same limit as that of the base.")
    if inputs.steel:
        text = _(
            "The joints are cracked elastic sections, with the same bars at each, anchored in full. The bars are not "
            "counted in compression or against sliding."
        )
    elif "sigma_ta" in sheet and sheet["sigma_ta"].value:
        text = _("The joints are uncracked elastic sections, and take tension up to the allowable stress.")
    sheet.assume(text, setting=kind)
    sheet.assume(
        _(
            "At a joint, the part above is worked as a wall of its own, for unfactored loads, with no passive "
            "resistance and no weight of surcharge. Cohesion of the joint acts on its length in compression."
        )
    )
    if inputs.is_submerged:
        sheet.assume(_("Uplift acts on every joint under water. Water in the wall or on its front adds no weight."))
    if inputs.options.gave("thrust_on") or inputs.geometry.has_battered_back:
        text = _("The soil between the back face and the loaded plane is part of the wall's weight.")
        if inputs.is_loaded_on_face:
            text = _("The back face is the loaded plane, so neither soil nor surcharge is counted as weight.")
        chosen = "face" if inputs.is_loaded_on_face else "plane"
        sheet.assume(text, setting=setting(sheet, inputs.options, "options.thrust_on", chosen))


def _warn_of_projections(sheet: Sheet, blocks: Sequence[Block]) -> None:
    """Beyond a spread at 45 degrees, a step works in bending."""
    for below, above in pairwise(blocks):
        ledge, rest = below.top, above.bottom
        levels = fill.present(top=ledge.level, bottom=below.bottom.level)
        for near, far in ((ledge.front, rest.front), (rest.back, ledge.back)):
            if near is not far and sheet.holds("b - a > top - bottom", a=near, b=far, **levels):
                sheet.warn(_("{part} projects by more than its height. Its bending is not checked.", part=below.label))


def _loaded_plane(sheet: Sheet, inputs: GravityWall, blocks: Sequence[Block]) -> Value | None:
    """Work H_v; and give the batter of the back face, if the thrust acts on that."""
    sheet.step("b_s = B - x", "m", _("Width of the ground over the heel"), x=blocks[-1].top.back)
    if not inputs.is_loaded_on_face:
        sheet.step("H_v = H + b_s*tan(beta)", "m", _("Height of the vertical plane through the heel"))
        return None
    sheet.step("H_v = H", "m", _("Height of the loaded plane"))
    return sheet.step("alpha = atan(b_s/H)", "deg", _("Angle of the loaded plane from the vertical"))


def _joints(sheet: Sheet, inputs: GravityWall, worked: Worked, blocks: Sequence[Block], weights: Weights) -> None:
    if len(blocks) > 1:
        is_cohesive = worked.earthquake is not None and worked.earthquake.is_cohesive
        require(not is_cohesive, _("with cohesion it gives no forces on joints"))
        sheet.heading(_("Forces on the joints"))
        sheet.paragraph(
            _(
                "In the tables of weights, lengths run from the toe. "
                "All other arms and levels run from the joint's front edge."
            )
        )
    joints = [Joint(sheet, inputs, worked, number, blocks[number:]).forces(weights) for number in range(1, len(blocks))]
    sheet.heading(_("Strength of the wall"))
    for situation in worked.situations:
        if not situation.factors:
            Checks(situation, inputs).write([forces[situation.name] for forces in joints])


KIND = Kind(_("Gravity retaining wall"), GravityWall, write, packaged_starter(__name__, yaml="project.yaml"), SIZING)
