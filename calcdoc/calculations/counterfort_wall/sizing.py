"""What `calcdoc size` may change in a counterfort wall."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from calcdoc.calculations.cantilever_wall import sizing as cantilever
from calcdoc.calculations.counterfort_wall.inputs import ROOM_IN_RIB, SHORTEST_RIB, CounterfortWall
from calcdoc.calculations.sizing.space import Free, Lengths, Shape, Sizing
from calcdoc.engine.text import _

_MEMBERS = ("stem_top", "stem_bottom", "base_thickness", "rib_thickness", "rib_spacing")


def _shape(inputs: CounterfortWall) -> Shape:
    """The usual ribs are 0.3H to 0.6H apart. With no check of strength, only the toe and the heel may change."""
    plain, geometry = cantilever.SIZING.shape(inputs), inputs.geometry
    H, slab = geometry.height.value, geometry.ribbed_slab
    spacing, thickness = geometry.rib_spacing.value, geometry.rib_thickness.value
    free = dict(plain.free)
    free[slab] = replace(free[slab], least=SHORTEST_RIB)
    free["stem_bottom"] = replace(free["stem_bottom"], usual=H / 24)
    free["base_thickness"] = replace(free["base_thickness"], usual=H / 14)
    free["rib_spacing"] = Free(0.4 * H, max(0.5, min(0.3 * H, spacing)), min(15, max(0.6 * H, spacing)), H / 2)
    # Nothing checks the free, compressed edge of a buttress for buckling.
    slenderest = max(0.2, H / 20) if geometry.is_buttressed else 0.2
    thinnest = max(min(slenderest, thickness), 2 * inputs.concrete.cover.value / 1000 + ROOM_IN_RIB)
    free["rib_thickness"] = Free(H / 24, thinnest, min(3, max(H / 8, thickness)), max(H / 12, 0.4))

    def material(wall: Lengths) -> Any:
        rib = wall[slab] * (H - wall["base_thickness"]) / 2 * wall["rib_thickness"]
        return plain.material(wall) + rib / wall["rib_spacing"]

    def is_buildable(wall: Lengths) -> Any:
        may_taper = (wall["stem_top"] == wall["stem_bottom"]) | (geometry.battered_face != geometry.rib_side)
        return plain.is_buildable(wall) & may_taper & (2 * wall["rib_thickness"] <= wall["rib_spacing"])

    def depends_on_bars(check: str) -> bool:
        return plain.is_stepped(check) or ".design.rib." in check

    if inputs.is_designed:
        return Shape(free, material, plain.width, is_buildable, is_stepped=depends_on_bars)
    unchecked = _("The strength of the members is not checked. Give concrete.class and steel to size them too.")
    return Shape(free, material, plain.width, is_buildable, (unchecked,), _MEMBERS)


SIZING = Sizing((*cantilever.SIZING.keys, "rib_spacing", "rib_thickness"), _shape)
