"""Seeded random walls that between them use every option."""

import random


def random_wall(seed):
    dice = random.Random(seed)

    def number(low, high):
        return round(dice.uniform(low, high), 2)

    def sometimes(share=0.5):
        return dice.random() < share

    H = number(2.5, 9)
    geometry = {"height": H, "toe": number(0.1, 0.35 * H) * sometimes(0.9), "heel": number(0.3, H) * sometimes(0.95)}
    geometry |= {"stem_top": 0.3, "stem_bottom": number(0.35, 0.9) if sometimes(0.8) else 0.3}
    geometry |= {"base_thickness": number(0.3, 0.9), "battered_face": dice.choice(["front", "back"])}
    is_wet, is_seismic, is_cohesive = sometimes(), sometimes(), sometimes(0.4)
    options = {"earth_pressure": dice.choice(["rankine", "coulomb"]), "surcharge_on_heel": sometimes()}
    options |= {"vertical_thrust": sometimes(0.7), "water_in_crack": sometimes(), "factored": sometimes()}

    layers, count = [], dice.randint(1, 4)
    for index in range(count):
        layer = {"unit_weight": number(16, 20), "friction_angle": number(24, 40)}
        layer |= {"thickness": number(0.3, 0.98 * H / (count - 1))} if index < count - 1 else {}
        layer |= {"saturated_unit_weight": number(20, 22)} if is_wet else {}
        layer |= {"cohesion": number(1, 20)} if is_cohesive and sometimes(0.7) else {}
        layer |= {"wall_friction": number(5, 24)} if options["earth_pressure"] == "coulomb" and sometimes() else {}
        layer |= {"Ka": number(0.25, 0.5)} if sometimes(0.15) else {}
        layers.append(layer)
    backfill = {"slope": number(2, 22) * sometimes(), "surcharge": number(2, 25) * sometimes(0.7), "layers": layers}

    foundation = {"base_friction": number(0.35, 0.6), "depth": number(0.6, 2), "allowable_pressure": number(120, 400)}
    foundation |= {"adhesion": number(2, 15)} if sometimes(0.3) else {}
    if sometimes(0.75):
        foundation |= {"unit_weight": number(18, 21), "friction_angle": number(26, 40)}
        foundation |= {"cohesion": number(1, 20)} if sometimes() else {}
        if not (is_seismic or options["factored"]) and sometimes():
            options["bearing_factors"] = "vesic"
    if sometimes(0.3):
        foundation |= {"unit_weight": number(18, 21), "undrained_strength": number(40, 200)}

    wall = {"id": "wall", "kind": "cantilever-wall", "geometry": geometry, "concrete": {"unit_weight": number(23, 25)}}
    wall |= {"backfill": backfill, "foundation": foundation, "options": options}
    if options["factored"] and sometimes():
        wall["load_factors"] = {"permanent": 1.35, "favourable": 1, "surcharge": 1.5, "earth": 1.35, "water": 1.2}
    if is_wet:
        level = number(0.2, 0.8 * H) if sometimes(0.8) else number(-6, -0.1)
        wall["water"] = {"level": level, "front_level": number(0.1, level) if level > 0 and sometimes(0.6) else 0}
    if sometimes():
        wall["front"] = {"unit_weight": number(18, 21), "weight_on_toe": sometimes()}
        if sometimes(0.7):
            wall["front"] |= {"passive": True, "friction_angle": number(32, 38), "ignored_depth": number(0.1, 0.5)}
            wall["front"] |= {"cohesion": number(1, 10)} if sometimes() else {}
    if is_seismic:
        wall["seismic"] = {"code": "TBDY2018", "SDS": number(0.1, 0.55 if is_wet else 1.1)}
        wall["seismic"] |= {"r": dice.choice([1, 1.5, 2]), "increment_at": dice.choice(["mid-height", "static"])}
        if is_wet:
            wall["water"]["permeability"] = dice.choice(["pervious", "impervious"])
            wall["seismic"] |= {} if "undrained_strength" in foundation else {"submerged_base": "drained"}
    return wall
