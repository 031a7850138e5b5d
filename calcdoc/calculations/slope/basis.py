"""The basis and assumptions of a slope: each convention that changes the answer, beside the choice behind it."""

from __future__ import annotations

from collections.abc import Sequence

from calcdoc.calculations.declaring import setting
from calcdoc.calculations.slope.inputs import Slope
from calcdoc.calculations.slope.methods import METHODS, compared
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import _


def state(sheet: Sheet, inputs: Slope) -> None:
    text = _(
        "Limit equilibrium in plane strain, with forces per metre of slope. One factor $F$ divides $c$ and $tan(phi)$ "
        "all along the surface. Coordinates are in {unit}, with $y$ upwards.",
        unit=inputs.length_unit,
    )
    sheet.assume(text, setting=setting(sheet, inputs, "length_unit"))
    if len(inputs.soils) > 1:
        sheet.assume(_("A point belongs to the last layer whose top is above it, or to the last zone that holds it."))
    if len(inputs.layers) > 1 or (inputs.water and inputs.water.piezometric_line):
        sheet.assume(_("A line that stops short of the section's side goes on level."))
    _surface(sheet, inputs)
    _water(sheet, inputs)
    _loads(sheet, inputs)
    _methods(sheet, inputs)


def _surface(sheet: Sheet, inputs: Slope) -> None:
    surface = inputs.surface
    if surface.form == "search":
        shape = surface.search or "circular"
        texts = {
            "circular": _("Each method has its own search, among circles. A surface of another shape may be worse."),
            "composite": _(
                "Each method has its own search, among circles that run along the floor where they meet it."
            ),
            "non-circular": _("Each method has its own search, among surfaces made of straight lines."),
        }
        sheet.assume(texts[shape], setting=setting(sheet, surface, "surface.search", shape))
        if shape == "non-circular":
            blocks = {
                True: _("A mass on a thin seam is a block of three parts, unless a free shape is over 4 % weaker."),
                False: _("A mass on a thin seam has a free shape."),
            }
            sheet.assume(blocks[surface.block_on_seam], setting=setting(sheet, surface, "surface.block_on_seam"))
    else:
        sheet.assume(
            _(
                "Only the given surface is analysed. Another may be worse. Where it cuts out several masses, that "
                "whose ends differ most in level is taken."
            )
        )
    if surface.polyline:
        sheet.assume(_("The polyline is cut off at the ground. A vertical piece at its upper end is a crack."))
    if surface.direction:
        way = _("to the left") if surface.direction == "left" else _("to the right")
        sheet.assume(
            _("Only sliding {way} is analysed.", way=way), setting=setting(sheet, surface, "surface.direction")
        )
    if len(inputs.soils) > 1 and not surface.has_centre:
        sheet.assume(_("A base that lies on the boundary of two soils shears the weaker."))
    if not inputs.floor:
        sheet.assume(_("There is no floor: the lowest soil goes on downwards."))
    else:
        sheet.assume(_("No surface passes under the floor. One that runs along it has the strength of the soil above."))


def _water(sheet: Sheet, inputs: Slope) -> None:
    water, soils = inputs.water, [soil for _key, soil in inputs.soils]
    has_ratio = bool(water and water.ru) or any(soil.ru for soil in soils)
    if water and water.has_line:
        sheet.assume(
            _(
                "Pore pressure is $gamma_w$ times the vertical depth under the piezometric line, with no correction "
                "for its slope and no suction. Weights are total: saturated under the line, where that is given."
            )
        )
        texts = {
            True: _("Where the line is above the ground, water stands there and presses on it. It has no inertia."),
            False: _("Where the line is above the ground, the head is artesian: no water stands there."),
        }
        sheet.assume(texts[water.ponded], setting=setting(sheet, water, "water.ponded"))
    elif not has_ratio:
        sheet.assume(_("There is no pore pressure."))
    if has_ratio:
        sheet.assume(_("With $r_u$, pore pressure is at least $r_u*W/b$. Surface loads and inertia do not add to it."))
    if any(soil.undrained_strength for soil in soils):
        sheet.assume(_("An undrained soil is in total stress: it has no friction and no pore pressure."))
    if any(soil.strength_gradient for soil in soils):
        sheet.assume(_("Under the level $y_u$, the undrained strength rises by $rho$ for each metre of depth."))
    if inputs.tension_crack:
        sheet.assume(
            _(
                "A surface ends in a vertical crack where it is last $z_c$ under the ground. Water in the crack "
                "pushes on the last slice. A surface that is never so deep has no crack."
            )
        )
    elif not inputs.surface.polyline:
        sheet.assume(_("There is no tension crack."))
    if water and water.has_line and (inputs.tension_crack or inputs.surface.polyline):
        sheet.assume(_("A crack holds water at least up to the piezometric line."))


def _loads(sheet: Sheet, inputs: Slope) -> None:
    if inputs.surcharges or inputs.line_loads:
        sheet.assume(
            _(
                "A surface load is unfactored, and acts on the slice under it even where it helps. A strip's pressure "
                "is per metre of plan."
            )
        )
        if inputs.seismic or inputs.yield_coefficient:
            sheet.assume(_("A surface load acts in full in the earthquake. Only its share $psi$ has inertia."))


def state_slices(sheet: Sheet, names: Sequence[str]) -> None:
    """The conventions of the slices, and of these methods."""
    sheet.assume(
        _(
            "Slices are vertical, with straight bases, and end at every corner and boundary. A slice's weight sums its "
            "soils and acts through the middle of its base, where its strength and pore pressure are taken. $alpha$ is "
            "positive where the base rises towards the crest."
        )
    )
    for name in compared(names):
        sheet.assume(METHODS[name].assumption, cite=METHODS[name].source)
    sheet.assume(_("A negative normal force on a base or a side is kept as it is, and not set to 0."))
    if any(name not in ("fellenius", "bishop") and not name.startswith("janbu") for name in names):
        sheet.assume(_("The forces between slices are total: they include the water's."))


def _methods(sheet: Sheet, inputs: Slope) -> None:
    names = inputs.method_names
    state_slices(sheet, names)
    if inputs.interslice_points:
        sheet.assume(_("The interslice function $f$ is straight between the given points."))
    elif inputs.has_function:
        shapes = {
            "half-sine": _("The interslice function $f$ is half a sine wave over the width of the surface."),
            "constant": _("The interslice function $f$ is 1 throughout."),
            "clipped-sine": _("The interslice function $f$ is half a sine wave that rises from 0.5 at the ends to 1."),
            "trapezoid": _(
                "The interslice function $f$ is 1 over the middle half of the surface, and falls to 0 at its ends."
            ),
        }
        sheet.assume(shapes[inputs.interslice_function], setting=setting(sheet, inputs, "interslice_function"))
    if inputs.design_method:
        text = _(
            "The method checked is {method}. Any others are for comparison.", method=METHODS[inputs.design_method].title
        )
        sheet.assume(text, setting=setting(sheet, inputs, "design_method"))
    elif len(compared(names)) > 1:
        titles = ", ".join(names)
        sheet.assume(_("The least factor of safety is checked, among: {methods}.", methods=titles))
