"""Gravity walls for the tests, and their independent calculation from polygons."""

import copy
import random
from itertools import accumulate

from tests.support.projects import wall
from tests.support.walls import random_wall
from tests.wall.reference import clipped, mass
from tests.wall.reference_parts import Equipped

MASONRY = {"type": "masonry", "unit_weight": 22, "allowable_compression": 1500, "joint_friction": 0.7}
TRAPEZOID = {"height": 4.5, "top_width": 0.6, "bottom_width": 2.7}


def gravity(geometry=TRAPEZOID, material=MASONRY, **changes):
    return wall(kind="gravity-wall", **changes) | {"geometry": geometry, "material": material}


def random_gravity(seed):
    """The ground of a random cantilever, behind a wall of the same height."""
    given, dice = random_wall(seed), random.Random(-seed)
    H, width = given["geometry"]["height"], given["geometry"]["height"] * dice.uniform(0.45, 0.9)
    if seed % 2:
        shape = {"height": H, "top_width": 0.5, "bottom_width": width, "lifts": dice.randint(1, 3)}
        shape |= {"front_batter": dice.choice([0, dice.uniform(0, width - 0.5)])} if seed % 3 else {}
        shape |= {"base_thickness": 0.5, "toe": 0.4, "heel": dice.choice([0, 0.4])} if seed % 4 == 1 else {}
    else:
        widths = [width * share for share in (1, 0.8, 0.5)]
        setbacks = [0, *(dice.choice([0, 0.5, 1]) * width * step for step in (0.2, 0.3))]
        heights = [0.3 * H, 0.3 * H, 0.4 * H]
        shape = {
            "courses": [
                dict(zip(("height", "width", "setback"), each, strict=True))
                for each in zip(heights, widths, setbacks, strict=True)
            ]
        }
    del given["concrete"]
    given.get("front", {}).pop("weight_on_toe", None)
    given["options"]["thrust_on"] = "plane"
    if not given["backfill"]["slope"] and dice.random() < 0.6:
        given["loads"] = [{"type": "strip", "pressure": 15, "distance": dice.uniform(0, 4), "width": 2}]
    return given | {"kind": "gravity-wall", "geometry": shape, "material": MASONRY | {"joint_cohesion": 10}}


def cuts(shape):
    """(level, front, back) up the wall, and the place in that list of each joint."""
    if courses := shape.get("courses"):
        fronts, tops = (list(accumulate(each[key] for each in courses)) for key in ("setback", "height"))
        found = [
            (level, front, front + each["width"])
            for each, front, top in zip(courses, fronts, tops, strict=True)
            for level in (top - each["height"], top)
        ]
        return found, range(2, len(found), 2)
    t, toe, bottom, top = shape.get("base_thickness", 0), shape.get("toe", 0), shape["bottom_width"], shape["top_width"]
    batter, B = shape.get("front_batter", bottom - top), toe + bottom + shape.get("heel", 0)
    found = [(0, 0, B), (t, 0, B)] if t else []
    for share in (lift / shape["lifts"] for lift in range(shape["lifts"] + 1)):
        front = toe + share * batter
        found.append((t + share * (shape["height"] - t), front, front + bottom + share * (top - bottom)))
    return found, range(2 if t else 1, len(found) - 1)


class Part(Equipped):
    """What stands on the first of some cuts."""

    def __init__(self, given, above):
        floor, edge, _back = above[0]
        self.cuts = [(level - floor, front - edge, back - edge) for level, front, back in above]
        given, (height, _front, crest) = copy.deepcopy(given), self.cuts[-1]
        given["geometry"] = {"height": height, "toe": 0, "heel": 0, "base_thickness": 0, "battered_face": "back"}
        given["geometry"] |= {"stem_top": crest, "stem_bottom": self.cuts[0][2]}
        if floor:
            layers = given["backfill"]["layers"]
            depths = accumulate((layer.get("thickness", 1e9) for layer in layers), initial=0)
            layers[:] = [layer for layer, depth in zip(layers, depths, strict=False) if depth < height]
            given["options"]["surcharge_on_heel"] = False
            if water := given.get("water"):
                water |= {"level": water["level"] - floor, "front_level": max(0, water["front_level"] - floor)}
        super().__init__(given)

    def weight(self):
        front, back = ([(cut[side], cut[0]) for cut in self.cuts] for side in (1, 2))
        fill = [(self.B, 0), (self.B, self.top), *reversed(back)]
        parts = [mass([*back, *reversed(front)], self.given["material"]["unit_weight"])]
        parts += [mass(clipped(clipped(fill, each.low, 1), each.high, -1), each.gamma) for each in self.strips]
        return [sum(column) for column in zip(*parts, strict=True)]
