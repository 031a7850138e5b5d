"""Shahunyants' thrust of a landslide on a structure below its last block."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from functools import partial
from itertools import accumulate

from calcdoc.calculations.declaring import declare
from calcdoc.calculations.retaining.fill import present
from calcdoc.calculations.stabilisation.inputs import Landslide
from calcdoc.engine.figure import Area, Arrow, Label, Line, Panel, Point, Shape
from calcdoc.engine.formula import Formula, Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.tables import Column, Row, Total
from calcdoc.engine.text import Amount, Words, _
from calcdoc.methods.sources import SHAHUNYANTS
from calcdoc.methods.stabilisation import landslide as formulas

_FORCE = "kN/m"
# With more blocks than this, the figure only numbers them.
_MOST_DESCRIBED = 5
Values = Mapping[str, Value]


def write(sheet: Sheet, inputs: Landslide) -> None:
    declare(sheet, inputs, "landslide", _("Landslide"))
    blocks = [
        declare(sheet, block, f"landslide.blocks.{number}", _title(number), suffix=f"_{number}")
        for number, block in enumerate(inputs.blocks, 1)
    ]
    _state(sheet, inputs)
    sheet.heading(_("Forces on the blocks"))
    rows = _balance(sheet, _forces(sheet, blocks, inputs))
    if sheet.holds("T_sum > 0"):
        F = sheet.step("F = R_sum/T_sum", "", _("Factor of safety with no structure"), name="FS", cite=SHAHUNYANTS)
        _warn_of_pull(sheet, rows, F.value)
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
    sheet.figure("thrust", caption, partial(_draw, blocks, thrusts), height=90)


def _warn_of_pull(sheet: Sheet, rows: Sequence[Values], F: float) -> None:
    pushes = list(accumulate(F * row["T_h"].value - row["R_h"].value for row in rows))[:-1]
    if pushes and (least := min(pushes)) < -1e-6 * sheet["T_sum"].value:
        text = _(
            "The factor of safety with no structure counts on a pull below block {number}, which soil cannot give. "
            "The blocks under it have a lower factor by themselves. The thrust counts no pull.",
            number=pushes.index(least) + 1,
        )
        sheet.warn(text)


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


def _column(formula: Formula) -> Column:
    return Column(formula.symbol, formula.unit or "", formula.description, formula.expression)


def _title(number: int) -> Words:
    return _("Block {number}", number=number)


def _forces(sheet: Sheet, blocks: Sequence[Values], inputs: Landslide) -> list[Values]:
    fields = {"W": "weight", "alpha": "inclination", "l": "length", "c": "cohesion", "phi": "friction_angle"}
    columns = [Column(symbol, blocks[0][field].unit) for symbol, field in fields.items()]
    driving = "W*sin(alpha)" + " + k_h*W" * bool(inputs.kh)
    if inputs.is_wet:
        fields |= {"h_w": "water_height", "beta_w": "water_slope"}
        columns += [Column("h_w", "m"), Column("beta_w", "deg")]
        columns.append(_column(formulas.SEEPAGE))
    columns += [
        Column("T", _FORCE, _("Driving force along the base"), driving + " + j" * inputs.is_wet),
        _column(formulas.RESISTANCE),
        _column(formulas.TO_HORIZONTAL),
    ]
    rows = []
    for number, block in enumerate(blocks, 1):
        cells = present(**{symbol: block.get(field) for symbol, field in fields.items()})
        rows.append(Row(str(number), _title(number), cells | ({} if "h_w" in cells else {"T": driving})))
    return sheet.table("forces", _("Forces along the base of each block"), columns, rows)


def _balance(sheet: Sheet, forces: Sequence[Values]) -> list[Values]:
    columns = [
        Column("w"),
        Column("T", _FORCE),
        Column("R", _FORCE),
        Column("T_h", _FORCE, _("Horizontal driving force"), "w*T", Total("T_sum", _("Sum of the driving forces"))),
        Column("R_h", _FORCE, _("Horizontal resisting force"), "w*R", Total("R_sum", _("Sum of the resisting forces"))),
        _column(formulas.THRUST),
    ]
    rows = [Row(str(n), _title(n), {symbol: row[symbol] for symbol in "wTR"}) for n, row in enumerate(forces, 1)]
    return sheet.table("balance", _("Horizontal forces of each block"), columns, rows)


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
    for number, (block, at, thrust) in enumerate(zip(blocks, curve, thrusts, strict=True), 1):
        start, end = corners[number - 1 : number + 1]
        middle = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
        shapes += [
            Line((end, at), "hairline"),
            Label(at, (Amount(thrust.printed),), "below"),
        ]
        if len(blocks) > _MOST_DESCRIBED:
            shapes.append(Label(middle, (str(number),), "above"))
        else:
            shapes.append(Arrow(middle, (0, -1), (block["weight"].stated, block["inclination"].stated), 8.0))
    return [Panel(tuple(shapes))]
