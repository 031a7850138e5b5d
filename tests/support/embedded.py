"""Embedded walls for tests: a plain one, and random ones."""

import random

SAND = {"unit_weight": 18, "friction_angle": 35, "wall_friction": 70 / 3}


def embedded(**keys):
    """The 3 m wall of Hamderi's paper, with any keys replaced."""
    return {"id": "wall", "kind": "embedded-wall", "retained_height": 3, "layers": [SAND]} | keys


def random_wall(seed):
    """Layers, water and loads at random, with Rankine's coefficients. Depths often coincide."""
    rng = random.Random(seed)

    def between(low, high):
        return round(rng.uniform(low, high), rng.choice((0, 1, 2)))

    height, support = between(3, 8), ("simplified", "anchor", "full")[seed % 3]
    layers = [
        {"thickness": between(1, 5), "unit_weight": between(16, 19), "friction_angle": between(28, 40)}
        for _layer in range(rng.randint(1, 4))
    ]
    del layers[-1]["thickness"]
    design = {"method": "factored-moment", "factor": round(rng.uniform(1, 2), 2)}
    design["passive_for_forces"] = rng.choice(("factored", "unfactored"))
    if rng.random() < 0.3:
        design = {"method": "factored-parameter", "factor": 1.25, "factor_on": rng.choice(("angle", "tangent"))}
    design["depth_factor"] = rng.choice((1.1, 1.2, 1.3))
    wall = embedded(retained_height=height, layers=layers, coefficients="rankine", design=design)
    wall |= {"overdig": rng.choice((0, 0.3, 0.5)), "surcharge": rng.choice((0, 10, 25))}
    if rng.random() < 0.75:
        depth = between(0, height + 2)
        wall["water"] = {"depth": depth, "seepage": rng.choice(("linear", "linear", "none")), "unit_weight": 10}
        if rng.random() < 0.6:
            wall["water"]["front_depth"] = round(depth + between(0, 3), 2)
        for layer in layers:
            layer["saturated_unit_weight"] = layer["unit_weight"] + 2
    if rng.random() < 0.2:
        wall["lateral_pressure"] = 4
    if support == "anchor":
        wall["anchor"] = {"depth": between(0, height / 3)}
    if support == "full":
        # The method needs the toe's soil to be no stronger than that above it.
        design["toe"] = "full"
        for layer, angle in zip(layers, sorted((each["friction_angle"] for each in layers), reverse=True), strict=True):
            layer["friction_angle"] = angle
    elif rng.random() < 0.25:
        wall["piles"] = {"spacing": 2, "active_width": 0.6, "passive_width": 1.6}
    return wall
