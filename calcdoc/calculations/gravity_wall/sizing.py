"""What `calcdoc size` may change in a trapezoidal gravity wall: those of its dimensions that the project gives."""

from __future__ import annotations

from typing import Any

from calcdoc.calculations.gravity_wall.inputs import GravityWall
from calcdoc.calculations.kinds import Misfits
from calcdoc.calculations.sizing.space import Free, Lengths, Shape, Sizing
from calcdoc.engine.text import _

_KEYS = ("top_width", "bottom_width", "front_batter", "toe", "heel", "base_thickness")
_THINNEST, _ROUNDING = 0.3, 1e-9


def _shape(inputs: GravityWall) -> Shape:
    """The usual wall is 0.6H wide. A footing's bending is not checked, so it projects no further than it is thick."""
    geometry = inputs.geometry
    if geometry.courses:
        text = _("A wall of courses is not sized, as its units come in fixed sizes. Use --only to size other walls.")
        raise Misfits((("geometry", "courses"), text))
    H = geometry.whole_height.value
    given = {key: each.value for key in _KEYS if (each := getattr(geometry, key))}
    if "base_thickness" not in given:
        given = {key: value for key, value in given.items() if key not in ("toe", "heel")}
    # The usual size, the least, the most and the reach.
    sizes = {
        "top_width": (H / 10, _THINNEST, H, H / 3),
        "bottom_width": (0.6 * H, _THINNEST, min(30, 1.5 * H), H / 3),
        "front_batter": (H / 10, 0, H, H / 3),
        "toe": (H / 12, 0, H / 3, H / 3),
        "heel": (H / 12, 0, H / 3, H / 3),
        "base_thickness": (H / 7, _THINNEST, min(5, H / 3), H / 3),
    }
    free = {
        key: Free(usual, min(least, given[key]), max(most, given[key]), reach)
        for key, (usual, least, most, reach) in sizes.items()
        if key in given
    }

    def material(wall: Lengths) -> Any:
        footing = wall.get("base_thickness", 0)
        return (wall["top_width"] + wall["bottom_width"]) / 2 * (H - footing) + _width(wall) * footing

    def is_buildable(wall: Lengths) -> Any:
        footing = wall.get("base_thickness", 0)
        fits = wall["top_width"] + wall.get("front_batter", 0) <= wall["bottom_width"] + _ROUNDING
        return fits & (wall.get("toe", 0) <= footing) & (wall.get("heel", 0) <= footing) & (footing < H)

    caveat = _("The footing projects no further than it is thick, since its bending is not checked.")
    return Shape(free, material, _width, is_buildable, (caveat,) if "base_thickness" in given else ())


def _width(wall: Lengths) -> Any:
    return wall.get("toe", 0) + wall["bottom_width"] + wall.get("heel", 0)


SIZING = Sizing(_KEYS, _shape)
