"""What the note says about the way in which a row of piles acts."""

from __future__ import annotations

from calcdoc.calculations.slope.piles.inputs import PileRow
from calcdoc.engine.record import Setting
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import _
from calcdoc.methods.sources import CAI_UGAI, HETENYI, ITO_MATSUI

_MOBILISED = {
    "active": _("The pile force is taken whole, and lessens what drives the mass."),
    "passive": _("The pile force adds to the resistance, and is divided by the factor of safety as the soil's is."),
    "partial": _(
        "The pile force is only partly mobilised: it is divided by the factor of safety, and then adds to the "
        "resistance, which is divided by it again."
    ),
}


def state(sheet: Sheet, inputs: PileRow, mobilisation: Setting) -> None:
    sheet.assume(
        _(
            "The piles are vertical, with free heads at the ground. Their force is horizontal, and acts where the slip "
            "surface cuts the row. A surface that misses the row gets none."
        )
    )
    cite = CAI_UGAI if inputs.mobilised == "partial" else None
    sheet.assume(_MOBILISED[inputs.mobilised], setting=mobilisation, cite=cite)
    if inputs.force:
        sheet.assume(_("The given force acts at any depth above the tip, however little of the pile is embedded."))
    if not inputs.diameter:
        return
    sheet.assume(
        _(
            "The limit load on a pile is that of soil flowing between rigid piles, above the slip surface and below "
            "it. It leaves out loads and water on the ground. The lowest soil is taken to reach the tip."
        ),
        cite=ITO_MATSUI,
    )
    if inputs.subgrade_modulus:
        text = _("For its shear and moment, the pile is solid, and bends on uniform springs below the slip surface.")
        sheet.assume(text, cite=HETENYI)
    else:
        sheet.assume(
            _(
                "For its shear and moment, the pile is rigid below the slip surface. It turns about a pivot, against "
                "the same share of the limit load at every depth."
            )
        )
    if sheet.holds("D_1 < 2*d"):
        sheet.warn(
            _(
                "The piles are less than two diameters apart. Ito and Matsui's load grows without limit as the gap "
                "closes, and can overstate what the row does for the slope."
            )
        )
    if not inputs.force and not (inputs.shear_capacity and inputs.moment_capacity):
        sheet.assume(
            _(
                "Where no capacity is given, the pile is taken to be strong enough on every surface, and some need "
                "more than the shear and moment found here. Once the pile is designed, run again with its capacities."
            )
        )


def explain(sheet: Sheet) -> None:
    sheet.paragraph(
        _(
            "The limit load on a unit length of one pile has a part from the cohesion and a part from the vertical "
            "stress, which is effective in drained soil and total in undrained soil. Depths are from the head."
        )
    )
