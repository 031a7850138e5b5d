"""Counterfort walls for the tests."""

import random

from tests.support.projects import wall
from tests.support.walls import random_wall

GEOMETRY = {"height": 8.6, "toe": 1.6, "heel": 4, "stem_top": 0.3, "stem_bottom": 0.3, "base_thickness": 0.6}


def ribbed(geometry=(), **changes):
    """A stem 8 m high, behind which Ka = 1/3, gamma = 18 and q = 10."""
    shape = GEOMETRY | {"rib_spacing": 3, "rib_thickness": 0.4} | dict(geometry)
    usual = {"concrete": {"class": "C30"}, "steel": "B420C", "foundation": {"allowable_pressure": 300}}
    return wall(kind="counterfort-wall", geometry=shape, **(usual | changes))


def random_ribbed(seed):
    dice, calculation = random.Random(seed), random_wall(seed)
    side, geometry = ("back", "front")[seed % 2], calculation["geometry"]
    H = geometry["height"]
    geometry |= {"rib_side": side, "battered_face": "front" if side == "back" else "back", "rib_thickness": 0.3}
    geometry |= {"rib_spacing": round(dice.uniform(0.3, 0.6) * H, 2), "heel": max(geometry["heel"], round(0.7 * H, 2))}
    geometry["toe"] = max(geometry["toe"], 0.6) if side == "front" else geometry["toe"]
    calculation["concrete"]["class"] = "C30"
    return calculation | {"kind": "counterfort-wall", "steel": "B420C"}
