"""Slopes as a project file gives them."""

GROUND = [[0, 25], [30, 25], [50, 35], [90, 35]]
SOIL = {"unit_weight": 20, "cohesion": 10, "friction_angle": 25}
CIRCLE = {"x": 36, "y": 43, "radius": 21}
METHODS = [
    "fellenius",
    "bishop",
    "janbu",
    "spencer",
    "morgenstern-price",
    "gle",
    "lowe-karafiath",
    "corps",
    "corps-ground",
]


def slope(soil=None, **changes):
    """One soil and a given circle, with few slices. None removes a key."""
    layer = {key: each for key, each in (SOIL | {"top": GROUND} | (soil or {})).items() if each is not None}
    plain = {"id": "slope", "kind": "slope", "layers": [layer], "surface": {"circle": CIRCLE}, "slices": 8}
    return {key: each for key, each in (plain | changes).items() if each is not None}


def wedge(soil=None, **changes):
    """A plane at 30° through the toe of a 45° slope, 10 m high. The mass weighs 732.05 kN/m."""
    top = {"top": [[-10, 0], [0, 0], [10, 10], [30, 10]], "friction_angle": 30}
    surface = {"polyline": [[0, 0], [17.320508, 10]]}
    return slope(top | (soil or {}), **{"surface": surface, "methods": ["spencer"]} | changes)


def loaded(sense=1, **changes):
    """Every kind of load at once, on a composite surface. With a `sense` of -1 it is mirrored."""

    def line(*points):
        return [[sense * x, y] for x, y in points]

    return slope(
        layers=[
            {"top": line(*GROUND), "unit_weight": 19, "saturated_unit_weight": 21, "friction_angle": 36},
            {"top": line((0, 25), (30, 25), (54, 31), (90, 31)), **SOIL, "ru": 0.2},
            {"top": line((0, 23), (90, 24)), "unit_weight": 18, "undrained_strength": 70},
        ],
        floor=22.5,
        water={"piezometric_line": line((0, 27), (34, 27), (50, 32), (90, 33))},
        tension_crack={"depth": 2, "water_depth": 1},
        surcharges=[{"x": [sense * 48, sense * 60], "pressure": [20, 10], "inertia": 0.5, "inclination": -10 * sense}],
        line_loads=[{"x": sense * 45, "force": 50}],
        piles=[{"x": sense * 40, "diameter": 0.8, "spacing": 3.2, "length": 15}],
        seismic={"kh": 0.1, "kv": 0.05},
        surface={"composite": CIRCLE | {"x": sense * 36}},
        **changes,
    )
