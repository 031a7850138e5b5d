"""Shahunyants' thrust of a landslide on a structure below its last block."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from functools import partial

from calcdoc.calculations.model import declare
from calcdoc.calculations.retaining.fill import present
from calcdoc.calculations.stabilisation.inputs import Landslide
from calcdoc.engine.figure import Area, Arrow, Label, Line, Panel, Point, Shape
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.tables import Column, Row, Total
from calcdoc.engine.text import Amount, _
from calcdoc.methods.sources import SHAHUNYANTS

_FORCE = "kN/m"
Values = Mapping[str, Value]


def write(sheet: Sheet, inputs: Landslide) -> None:
    declare(sheet, inputs, "landslide", _("Landslide"))
    blocks = [
        declare(sheet, block, f"landslide.blocks.{number}", _("Block {number}", number=number), suffix=f"_{number}")
        for number, block in enumerate(inputs.blocks, 1)
    ]
    _state(sheet, inputs)
    sheet.heading(_("Forces on the blocks"))
    rows = _balance(sheet, _forces(sheet, blocks, inputs))
    if sheet.holds("T_sum > 0"):
        sheet.step("F = R_sum/T_sum", "", _("Factor of safety with no structure"), name="FS", cite=SHAHUNYANTS)
    else:
        sheet.omit("FS", _("Nothing drives these blocks as a whole."))
    sheet.heading(_("Thrust"))
    thrusts: list[Value] = []
    for number, row in enumerate(rows, 1):
        formula = f"E_{number} = max({f'E_{number - 1} + ' * bool(thrusts)}DeltaE, 0)"
        own = row["DeltaE"].called(f"DeltaE_{number}")
        thrusts.append(sheet.step(formula, _FORCE, _("Thrust below block {number}", number=number), DeltaE=own))
    sheet.step(f"E = E_{len(rows)}", _FORCE, _("Horizontal thrust on the structure"), cite=SHAHUNYANTS)
    if inputs.resistance:
        sheet.check("E <= E_R", _("Thrust on the structure"), name="thrust")
    caption = _("The slip surface, and the thrust below each block in kN/m")
    sheet.figure("thrust", caption, partial(_draw, blocks, thrusts), height=75)


def _state(sheet: Sheet, inputs: Landslide) -> None:
    text = _(
        "The blocks are numbered from the top of the slide. They push each other horizontally, and never pull. The "
        "factor multiplies every force along the base."
    )
    sheet.assume(text, cite=SHAHUNYANTS)
    if inputs.is_wet:
        sheet.assume(_("Water acts only by its seepage force, so each weight is the submerged one below the water."))
    if inputs.kh:
        sheet.assume(_("The seismic force acts along the base, and leaves the force across it unchanged."))
    if inputs.kh and inputs.is_wet:
        sheet.warn(_("The seismic force is taken on the submerged weights, and leaves out the inertia of the water."))


def _forces(sheet: Sheet, blocks: Sequence[Values], inputs: Landslide) -> list[Values]:
    fields = {"W": "weight", "alpha": "inclination", "l": "length", "c": "cohesion", "phi": "friction_angle"}
    columns = [Column(symbol, blocks[0][field].unit) for symbol, field in fields.items()]
    driving = "W*sin(alpha)" + " + k_h*W" * bool(inputs.kh)
    if inputs.is_wet:
        fields |= {"h_w": "water_height", "beta_w": "water_slope"}
        columns += [Column("h_w", "m"), Column("beta_w", "deg")]
        columns.append(Column("j", _FORCE, _("Seepage force"), "gamma_w*h_w*l*sin(beta_w)"))
    columns += [
        Column("T", _FORCE, _("Driving force"), driving + " + j" * inputs.is_wet),
        Column("R", _FORCE, _("Resisting force"), "W*cos(alpha)*tan(phi) + c*l"),
        Column("w", "", _("Factor to the horizontal"), "cos(phi)/cos(alpha - phi)"),
    ]
    rows = []
    for number, block in enumerate(blocks, 1):
        cells = present(**{symbol: block.get(field) for symbol, field in fields.items()})
        rows.append(Row(str(number), str(number), cells | ({} if "h_w" in cells else {"T": driving})))
    return sheet.table("forces", _("Forces along the base of each block"), columns, rows, heading=_("Block"))


def _balance(sheet: Sheet, forces: Sequence[Values]) -> list[Values]:
    columns = [
        Column("w"),
        Column("T", _FORCE),
        Column("R", _FORCE),
        Column("T_h", _FORCE, _("Driving force"), "w*T", Total("T_sum", _("Sum of the driving forces"))),
        Column("R_h", _FORCE, _("Resisting force"), "w*R", Total("R_sum", _("Sum of the resisting forces"))),
        Column("DeltaE", _FORCE, _("Thrust added by the block"), "K*T_h - R_h"),
    ]
    rows = [Row(str(n), str(n), {symbol: row[symbol] for symbol in "wTR"}) for n, row in enumerate(forces, 1)]
    return sheet.table("balance", _("Horizontal forces of each block"), columns, rows, heading=_("Block"))


def _draw(blocks: Sequence[Values], thrusts: Sequence[Value]) -> list[Panel]:
    """The slide moves to the right. The thrust is plotted under its slip surface."""
    corners: list[Point] = [(0.0, 0.0)]
    for block in blocks:
        length, alpha = block["length"].value, block["inclination"].to("rad")
        corners.append((corners[-1][0] + length * math.cos(alpha), corners[-1][1] - length * math.sin(alpha)))
    span, greatest = corners[-1][0], max(each.value for each in thrusts)
    axis, scale = min(y for _x, y in corners) - 0.1 * span, 0.18 * span / greatest if greatest else 0.0
    curve = [(x, axis - scale * each.value) for (x, _y), each in zip(corners[1:], thrusts, strict=True)]
    shapes: list[Shape] = [
        Area(((0.0, axis), *curve, (span, axis)), "reaction", "thin"),
        Line(tuple(corners), "heavy"),
        Arrow((span, corners[-1][1] + 0.03 * span), (1, 0), (_("On the structure"),), leaves=True),
    ]
    for number, (start, end, at, thrust) in enumerate(zip(corners, corners[1:], curve, thrusts, strict=False), 1):
        shapes += [
            Line((end, at), "hairline"),
            Label(((start[0] + end[0]) / 2, (start[1] + end[1]) / 2), (str(number),), "above"),
            Label(at, (Amount(thrust.printed),), "below"),
        ]
    return [Panel(tuple(shapes))]
