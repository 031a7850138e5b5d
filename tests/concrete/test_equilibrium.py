"""Each member of a random wall is in equilibrium with its loads, at every section and in every combination."""

from functools import cache

import pytest

from tests.concrete.designs import designed, forces, ledger_of, stations
from tests.concrete.statics import Members, along_a_line_load, along_a_strip_load, effects
from tests.support.projects import results
from tests.support.walls import random_wall

SEEDS = range(40)
USUAL = {"permanent": 1.4, "favourable": 0.9, "surcharge": 1.6, "earth": 1.6, "water": 1.4}
PLAIN = dict.fromkeys(("weight", "surcharge", "earth", "joint", "water"), 1)


def close(expected):
    return pytest.approx(expected, rel=1e-6, abs=1e-5)


def classed(seed):
    given = random_wall(seed)
    return given | {"concrete": given["concrete"] | {"class": "C30"}, "steel": "B420C"}


@cache
def results_of(seed):
    return results(classed(seed))


def combinations(wall):
    """In the note's order: the factors, kh, 1 ± kv, and whether the surcharge is on the heel."""
    given = USUAL | wall.given.get("load_factors", {})
    factors = given | {"joint": max(given["earth"], given["surcharge"])}
    ways = [False, True] if wall.q and wall.crest + 1e-9 < wall.B else [False]
    found = [(factors | {"weight": given["permanent"]}, 0, 1, way) for way in ways]
    found.append((factors | {"weight": given["favourable"]}, 0, 1, False))
    if wall.quake:
        kh = 0.4 * wall.quake["SDS"] / wall.quake["r"]
        found += [(PLAIN, kh, 1 + sign * kh / 2, way) for sign in (1, -1) for way in ways]
        found += [(PLAIN | {"weight": given["favourable"]}, kh, 1 + sign * kh / 2, False) for sign in (1, -1)]
    return found


def slab_loads(wall, factors, kh, fv, is_surcharged):
    """The net load on each slab, the kink in it, and the force at its end; or None with no equilibrium."""
    thrusts = wall.seismic_thrusts(kh, fv) if kh else wall.static_thrusts()
    loads = [*wall.body(kh, fv), *thrusts, *[wall.heel_surcharge(kh, fv)] * is_surcharged]
    N = sum(factors[each.kind] * each.down for each in loads)
    moment = sum(factors[each.kind] * each.restoring for each in loads)
    moment -= sum(each.overturning * (1 if each.kind == "weight" else factors[each.kind]) for each in loads)
    if not 0 < moment < N * wall.B:
        return None
    ground, kink = wall.base_pressure(N, moment / N)

    def down(x):
        pond = wall.gamma_w * max(0, wall.before - wall.toe_cover) * (x < wall.toe)
        surcharge = factors["surcharge"] * fv * wall.q * (is_surcharged and x > wall.toe)
        return (
            factors["weight"] * (fv * wall.column(x) + pond) + surcharge - factors["water"] * wall.uplift(x) - ground(x)
        )

    at_end = sum(factors[each.kind] * each.down for each in thrusts)
    return {"toe": (lambda z: -down(z), kink, 0), "heel": (lambda z: down(wall.B - z), wall.B - kink, at_end)}


def on_slab(load, z):
    pressure, kink, at_end = load
    V, M = effects(pressure, z, [kink])
    return V + at_end, M + at_end * z


@pytest.mark.parametrize("seed", SEEDS)
def test_every_section_balances_the_loads_before_it(seed):
    given = classed(seed)
    wall, found = Members(given), results_of(seed)
    roots = {
        member: (found.get(f"static.V_{member}"), found.get(f"static.M_{member}")) for member in ("stem", "toe", "heel")
    }
    assert roots["stem"] == close(effects(wall.static_on_stem(PLAIN), wall.height, wall.kinks))
    static = slab_loads(wall, PLAIN, 0, 1, wall.options["surcharge_on_heel"])
    for slab in ("toe", "heel"):
        length = given["geometry"][slab]
        assert roots[slab] == (
            (None, None) if not static else close(on_slab(static[slab], length) if length else (0, 0))
        )

    cases = combinations(wall)
    slabs = [slab_loads(wall, *case) for case in cases]
    assert ("design.steel_mass" in found) == all(slabs)
    for number, (factors, kh, fv, _way) in enumerate(cases, 1):
        if f"design.stem.moments.root.M_{number}" in found:
            pressure = wall.seismic_on_stem(kh, fv) if kh else wall.static_on_stem(factors)
            for name, z in list(stations(found, "stem").items()):
                if name in ("root", "cut_off", "5", "16"):
                    assert forces(found, "stem", name, number) == close(effects(pressure, z, wall.kinks))
        for slab in ("toe", "heel"):
            for name, z in stations(found, slab).items():
                assert forces(found, slab, name, number) == close(on_slab(slabs[number - 1][slab], z))

    # No section between those worked has a greater moment than the one designed for.
    for slab, other, sign in (("toe", "toe", 1), ("toe", "heel", -1), ("heel", "heel", 1), ("heel", "toe", -1)):
        if all(slabs) and (length := given["geometry"][other]):
            greatest = max(sign * on_slab(load[other], length * step / 7)[1] for load in slabs for step in range(8))
            assert greatest <= found[f"design.{slab}.M_d"] + 1e-5


def test_the_random_walls_lift_off_and_reverse():
    walls = [results_of(seed) for seed in SEEDS]
    assert sum(any(name.startswith("design.L_0_") for name in found) for found in walls) > 8
    assert any(found.get("design.heel.moments.root.M_min", 0) < 0 for found in walls)
    assert sum("design.stem_upper.A_s" in found for found in walls) > 8


@pytest.mark.parametrize("seed", SEEDS[:6])
def test_an_unprinted_run_gives_the_same_design(seed):
    printed, quick = (ledger_of(classed(seed), is_unprinted=flag) for flag in (False, True))
    assert quick.verdicts == printed.verdicts
    kept = [name for name in printed.values if name.endswith(("_utilisation", "steel_mass"))]
    assert [quick.values[name].value for name in kept] == close([printed.values[name].value for name in kept])


def test_the_joint_is_in_equilibrium():
    """The block under the stem balances the three root forces, the stem's weight, and the pressures on itself."""
    found = results(designed(geometry={"stem_top": 0.5, "heel": 1.2}, options={"surcharge_on_heel": True}))
    static = {name.removeprefix("static."): value for name, value in found.items()}
    assert static["L_c"] < static["B"]
    up, about_back = effects(lambda x: static["q_max"] * (1 - (1 + x) / static["L_c"]), 0.5)
    assert static["V_toe"] + up == close(static["V_heel"] + 24 * 0.5 * 5)
    _across, on_slab_end = effects(lambda z: (18 * (4.5 + z) + 10) / 3, 0.5)
    overturning = static["M_stem"] + static["V_stem"] * 0.5 + on_slab_end
    resisting = static["M_toe"] + static["V_toe"] * 0.5 + about_back + static["M_heel"] - 24 * 0.5 * 5 * 0.25
    assert overturning == close(resisting)


CODES = [
    {"code": "TBDY2018", "SDS": 0.5, "r": 1.5},
    {"code": "DBYBHY2007", "zone": 2},
    {"code": "ABYYHY1998", "zone": 3},
    {"code": "ABYYHY1975", "zone": 1},
    {"code": "ABYYHY1975", "zone": 1, "approach": "reduced-friction"},
    {"code": "EN1998-5", "ag": 0.15, "S": 1.2, "r": 1.5},
    {"code": "japan", "Cz": 1, "CG": 1},
    {"code": "IS1893", "alpha0": 0.08, "soil_factor": 1.2},
    {"code": "mononobe-okabe", "kh": 0.15, "kv": 0.05},
    {"code": "seed-whitman", "kh": 0.15},
]


@pytest.mark.parametrize("cohesion", [0, 12])
@pytest.mark.parametrize("seismic", CODES, ids=lambda each: each["code"])
def test_the_stem_carries_the_thrust_that_stability_uses(seismic, cohesion):
    """Over a very thin base, all but a sliver of the thrust bears on the stem."""
    layers = [{"unit_weight": 17, "friction_angle": 30, "cohesion": cohesion, "thickness": 7}]
    layers += [{"unit_weight": 20, "friction_angle": 38, "thickness": 6}, {"unit_weight": 19, "friction_angle": 33}]
    geometry = {"height": 20, "toe": 5, "heel": 14, "stem_top": 1, "stem_bottom": 1, "base_thickness": 0.1}
    found = results(
        designed(
            geometry=geometry,
            concrete={"cover": 20},
            backfill={"layers": layers, "surcharge": 15},
            options={"earth_pressure": "coulomb"} | ({} if cohesion else {"loads_from": "wall"}),
            loads=[] if cohesion else [{"type": "line", "force": 80, "distance": 15}],
            seismic=seismic,
        )
    )
    names = [name for name in ("seismic", "seismic_plus", "seismic_minus") if f"{name}.M_stem" in found]
    assert names
    for name in names:
        inertia = found["kh"] * 24 * 19.9
        V, M = found[f"{name}.V_stem"] - inertia, found[f"{name}.M_stem"] - inertia * 19.9 / 2
        thrust_moment = found[f"{name}.M_o"] - found[f"{name}.F_I"] * found["y_W"]
        assert thrust_moment == pytest.approx(M + 0.1 * V, rel=2e-4)


LOADS = [{"type": "line", "force": 40, "distance": 1}, {"type": "strip", "pressure": 30, "distance": 2, "width": 1.5}]


@pytest.mark.parametrize("near", [0, 2])
def test_local_loads_bend_the_stem_and_bear_on_the_heel(near):
    loads = [LOADS[0], LOADS[1] | {"distance": near}]
    bare, found = (results(designed(loads=each, options={"surcharge_on_heel": True})) for each in ([], loads))
    line, strip = along_a_line_load(40, 1, 5), along_a_strip_load(30, near, near + 1.5)
    for name, z in stations(found, "stem").items():
        added = [a - b for a, b in zip(forces(found, "stem", name, 1), forces(bare, "stem", name, 1), strict=True)]
        assert added == close([1.6 * each for each in effects(lambda at: line(at) + strip(at), z, [1])])

    wall = Members(designed(concrete={"unit_weight": 24}))
    ground, kink = wall.base_pressure(found["static.N"], 2 - found["static.e"])
    first, last = max(0, 1 - near), 2.5 - near
    V, M = effects(lambda z: 12 + 81 + 10 + 30 * (first < z < last) - ground(4 - z), 2.5, [first, last, 4 - kink])
    assert (found["static.V_heel"], found["static.M_heel"]) == close((V + 40, M + 40 * 1))
