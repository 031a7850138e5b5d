"""A partly mobilised row in an earthquake: it keeps the share of its force that it had before."""

from __future__ import annotations

from dataclasses import replace

from calcdoc.calculations.slope.model import Model
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import _
from calcdoc.methods.ground_motion import KONUK_2005


def held(sheet: Sheet, model: Model, static: Value) -> Model:
    """The model for the seismic situation and for the yield coefficient, given the static factor of safety.

    Both take the same force, so F is 1 at the yield coefficient, and is the static F at no shaking.
    """
    if not any(row.inputs.mobilised == "partial" for row in model.piles):
        return model
    text = _(
        "In an earthquake, and at the yield coefficient, a partly mobilised row keeps its static share: its first "
        "division is by the static factor of safety."
    )
    sheet.assume(text, cite=KONUK_2005)
    rows = [row.held_at(static) if row.inputs.mobilised == "partial" else row for row in model.piles]
    section = replace(model.section, piles=[row.in_section for row in rows])
    return replace(model, section=section, piles=rows, consulted=[*model.consulted, static])
