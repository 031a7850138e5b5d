"""What `calcdoc size` may change in a cantilever wall."""

from __future__ import annotations

from typing import Any

from calcdoc.calculations.cantilever_wall.inputs import CantileverWall
from calcdoc.calculations.sizing.space import Free, Lengths, Shape, Sizing
from calcdoc.engine.text import _

_THINNEST = 0.3


def _shape(inputs: CantileverWall) -> Shape:
    """The usual wall has a base 0.65H wide, a third of it toe, and members H/10 thick."""
    geometry, is_designed = inputs.geometry, inputs.is_designed
    H = geometry.height.value
    key_area = inputs.key.width.value * inputs.key.depth.value if inputs.key else 0.0
    shelf_area = inputs.shelf.length.value * inputs.shelf.thickness.value if inputs.shelf else 0.0

    def thickness(key: str, usual: float) -> Free:
        """Where no check decides a thickness, it stays at H/12; or at the user's own, down to H/15."""
        given = getattr(geometry, key).value
        least = min(_THINNEST, given)
        if not is_designed and key != "stem_top":
            least = max(least, H / 15, min(H / 12, given))
        return Free(usual, least, min(5, max(H / 4, given)), max(H / 8, 0.4))

    def material(wall: Lengths) -> Any:
        stem = (wall["stem_top"] + wall["stem_bottom"]) / 2 * (H - wall["base_thickness"])
        return stem + _width(wall) * wall["base_thickness"] + key_area + shelf_area

    def is_buildable(wall: Lengths) -> Any:
        fits = (wall["stem_top"] <= wall["stem_bottom"]) & (wall["base_thickness"] < H)
        if key := inputs.key:
            fits &= (key.position.value if key.position else wall["toe"]) + key.width.value <= _width(wall) + 1e-9
        if shelf := inputs.shelf:
            fits &= wall["base_thickness"] < shelf.level.value - shelf.thickness.value
        return fits

    free = {
        "toe": Free(0.22 * H, 0, max(H, geometry.toe.value), H / 2),
        "heel": Free(0.33 * H, 0, max(2 * H, geometry.heel.value), H / 2),
        "stem_top": thickness("stem_top", _THINNEST),
        "stem_bottom": thickness("stem_bottom", H / 10),
        "base_thickness": thickness("base_thickness", H / 10),
    }
    unchecked = _("The strength of the stem and the base is not checked. Give concrete.class and steel to size for it.")
    return Shape(free, material, _width, is_buildable, () if is_designed else (unchecked,), is_stepped=_depends_on_bars)


def _depends_on_bars(check: str) -> bool:
    return ".design." in check and not check.endswith((".shear", ".equilibrium"))


def _width(wall: Lengths) -> Any:
    return wall["toe"] + wall["stem_bottom"] + wall["heel"]


SIZING = Sizing(("toe", "heel", "stem_top", "stem_bottom", "base_thickness"), _shape)
