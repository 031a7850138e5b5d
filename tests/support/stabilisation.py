"""Slopes in closed form, measures of stabilisation and piled slopes, as a project file would give them."""

import math

from tests.support.projects import results


def closed(soil, **sections):
    """`soil` is a unit weight, a cohesion and a friction angle, and may end with a saturated unit weight."""
    keys = "unit_weight", "cohesion", "friction_angle", "saturated_unit_weight"
    return {"id": "slope", "kind": "slope-closed-form", "soil": dict(zip(keys, soil, strict=False)), **sections}


def measure(**sections):
    return {"id": "measure", "kind": "slope-stabilisation", **sections}


def layer(top, unit_weight, cohesion, friction_angle, **more):
    return {"top": top, "unit_weight": unit_weight, "cohesion": cohesion, "friction_angle": friction_angle, **more}


def slope(*layers, **more):
    return {"id": "slope", "kind": "slope", "layers": list(layers), **more}


def simple_ground(height, angle, reach=60):
    crest = height / math.tan(math.radians(angle))
    return [[-reach, 0], [0, 0], [crest, height], [crest + reach, height]]


def at_depth(depth, *soils, **row):
    """The results of a pile row at x = 20 m, where a given surface is level and `depth` below the head.

    Each soil is the depth of its top at the row, and a unit weight, a cohesion and a friction angle.
    """
    water = row.pop("water", None)
    ground = [[-40, 0], [0, 0], [10, 20], [90, 20]]
    layers = [layer([[x, min(y, 20 - top)] for x, y in ground], *soil) for top, *soil in soils]
    surface = {"polyline": [[(20 - depth) / 2, 20 - depth], [25, 20 - depth], [45, 20]]}
    more = {"water": water} if water else {}
    found = results(slope(*layers, piles=[{"x": 20, **row}], surface=surface, methods=["janbu-simplified"], **more))
    return {name.rpartition("piles.1.")[2]: value for name, value in found.items() if "piles.1." in name}
