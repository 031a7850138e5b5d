"""The key to a displacement: a block on a plane that the ground shakes."""

from __future__ import annotations

import math

from calcdoc.engine.figure import Area, Arrow, Label, Line, Panel, Point
from calcdoc.engine.text import Maths, _

_ANGLE = math.radians(16)


def _on_plane(along: float, above: float = 0.0) -> Point:
    cosine, sine = math.cos(_ANGLE), math.sin(_ANGLE)
    return along * cosine - above * sine, along * sine + above * cosine


def _block(start: float) -> tuple[Point, ...]:
    return _on_plane(start), _on_plane(start + 3), _on_plane(start + 3, 1.5), _on_plane(start, 1.5)


def key() -> list[Panel]:
    top, moved, start, end = _on_plane(15), _block(1.5), _on_plane(10, 3.2), _on_plane(1.5, 3.2)
    shapes = (
        Area(((-2.0, -0.7), (-2.0, 0.0), (0.0, 0.0), top, (top[0], -0.7)), "soil", "none"),
        Line(((-2.0, 0.0), (0.0, 0.0), top)),
        Area(_block(10), "concrete"),
        Line((*moved, moved[0]), "dashed"),
        Arrow(_on_plane(10, 0.75), (-1, 0), (Maths("k_y*W"),), length=6, leaves=True),
        Arrow(_on_plane(11.5, 1.5), (0, -1), (Maths("W"),), length=6),
        Line((_on_plane(1.5, 1.7), _on_plane(1.5, 3.5)), "thin"),
        Line((_on_plane(10, 1.7), _on_plane(10, 3.5)), "thin"),
        Line((start, end), "thin"),
        Arrow(end, _on_plane(-1), length=4, heavy=False),
        Label(_on_plane(5.75, 3.4), (Maths("d"),), "above"),
        Arrow((top[0] + 0.3, 0.4), (1, 0), (_("Ground acceleration,"), _("normal polarity")), leaves=True),
    )
    return [Panel(shapes)]
