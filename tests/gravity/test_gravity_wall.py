"""The gravity wall against an independent calculation, closed forms and the cantilever."""

from math import atan, cos, degrees, radians, sin, sqrt, tan

import pytest

from tests.gravity.walls import MASONRY, TRAPEZOID, Part, cuts, gravity, random_gravity
from tests.support import wedge
from tests.support.projects import faults, record_of, results, wall, write_project

BARE = {"surcharge": None}
BATTERED = TRAPEZOID | {"front_batter": 0.9}
CONCRETE = {"type": "concrete", "allowable_compression": 6000}
STEEL = {"area": 500, "cover": 0.06, "allowable_stress": 200}
SLENDER = {"height": 4.5, "top_width": 0.8, "bottom_width": 0.8, "base_thickness": 1.5, "toe": 1, "heel": 1, "lifts": 2}
COURSE = {"height": 1, "width": 2}


@pytest.mark.parametrize("seed", range(40))
def test_random_wall_agrees_with_the_independent_calculation(seed):
    given = random_gravity(seed)
    found, (levels, joints) = results(given), cuts(given["geometry"])
    expected = Part(given, levels).calculated()
    for number, place in enumerate(joints, 1):
        part = Part(given, levels[place:])
        own = part.calculated()
        for name in ("static", "seismic_plus", "seismic_minus")[: 3 if "seismic" in given else 1]:
            N, T, M_r, M_o = (own[f"{name}.{key}"] for key in ("N", "T", "M_r", "M_o"))
            # A load's growth in the earthquake is that of the whole wall, which the part does not know.
            if name != "static" and "loads" in given:
                extra = [(found[f"{name}.f_E"] - own_growth(part, name)) * each for each in part.local()[0][1:]]
                T, M_o = T + extra[1], M_o + extra[3]
            expected |= {
                f"joint_{number}.{name}.{key}": each for key, each in zip("NTM", (N, T, M_r - M_o), strict=True)
            }
            if name == "static" and "static.q_max" in own:
                contact = min(part.B, 3 * (part.B / 2 - abs(own["static.e"])))
                expected[f"static.joints.{number}.sigma_max"] = own["static.q_max"]
                expected[f"static.joints.{number}.R_j"] = 0.7 * N + 10 * contact
    assert {name: found.get(name) for name in expected} == pytest.approx(expected, rel=1e-6, abs=1e-6)


def own_growth(part, name):
    kh = 0.4 * part.quake["SDS"] / part.quake["r"]
    part.seismic_thrusts(kh, 1 + kh / 2 * (1 if name == "seismic_plus" else -1))
    return part.growth


@pytest.mark.parametrize("seed", range(0, 40, 3))
def test_each_check_is_made_at_the_worst_joint(seed):
    found = results(random_gravity(seed))
    rows = {number: f"static.joints.{number}." for number in range(1, 4) if f"static.joints.{number}.e_j" in found}
    shares = {
        "sliding": [1.5 * found[f"joint_{n}.static.T"] / found[row + "R_j"] for n, row in rows.items()],
        "compression": [found[row + "sigma_max"] / 1500 for row in rows.values()],
        "eccentricity": [6 * abs(found[row + "e_j"]) / found[f"joint_{n}.B_j"] for n, row in rows.items()],
    }
    expected = {f"static.joint_{name}_utilisation": max(each, default=None) for name, each in shares.items()}
    assert {name: found.get(name) for name in expected} == pytest.approx(expected)


@pytest.mark.parametrize("code", [{"code": "TBDY2018", "SDS": 0.6, "r": 1.5}, {"code": "DBYBHY2007", "zone": 2}])
def test_a_cantilever_entered_as_a_gravity_wall_is_as_stable(code):
    shape = {"height": 5, "top_width": 0.3, "bottom_width": 0.5, "toe": 1, "heel": 2.5, "base_thickness": 0.5}
    ground = {"backfill": {"slope": 12}, "seismic": code}
    ours, theirs = results(gravity(shape, MASONRY | {"unit_weight": 24}, **ground)), results(wall(**ground))
    names = [name for name in theirs if name.endswith(("_utilisation", ".N", ".T", ".e")) and "member" not in name]
    assert len(names) > 20
    assert {name: ours.get(name) for name in names} == pytest.approx({name: theirs[name] for name in names})


def test_coulomb_on_the_back_face():
    """Trial wedges give the coefficients. Only the wall has weight, and the thrust acts on its face."""
    quake = {"code": "TBDY2018", "SDS": 0.5, "r": 2}
    found = results(gravity(BATTERED, backfill={"slope": 10}, options={"earth_pressure": "coulomb"}, seismic=quake))
    alpha, beta = atan(1.2 / 4.5), radians(10)
    dip = alpha + radians(20)
    K, K_E = (wedge.active(30, 20, 10, theta, degrees(alpha)) for theta in (0, degrees(atan(0.1 / 1.05))))
    for scope, H in (("", 4.5), ("joint_1.", 3.0)):
        front, back = 0.2 * H, H * tan(alpha)
        B, soil = front + 0.6 + back, 18 * H**2 / 2
        parts = [(11 * front * H, 2 * front / 3, H / 3), (22 * 0.6 * H, front + 0.3, H / 2)]
        parts.append((11 * back * H, B - 2 * back / 3, H / 3))
        on_wedge = 10 * cos(alpha) * cos(beta) / cos(alpha - beta)
        shaken = [(K * soil, H / 3), (K * 10 * H, H / 2), ((1.05 * K_E - K) * (soil + 10 * H), H / 2)]
        for name, fv, kh, thrusts in (
            ("static", 1, 0, [(K * soil, H / 3), (K * on_wedge * H, H / 2)]),
            ("seismic_plus", 1.05, 0.1, shaken),
        ):
            W, P, at = sum(part[0] for part in parts), sum(force for force, _y in thrusts), scope + name
            moment = sum(weight * (fv * x - kh * y) for weight, x, y in parts)
            moment += sum(force * (sin(dip) * (B - y * tan(alpha)) - cos(dip) * y) for force, y in thrusts)
            net = found[f"{at}.M"] if scope else found[f"{at}.M_r"] - found[f"{at}.M_o"]
            assert [found[f"{at}.N"], found[f"{at}.T"], net] == pytest.approx(
                [fv * W + P * sin(dip), kh * W + P * cos(dip), moment]
            )


def test_the_face_and_the_plane_agree_where_the_soil_is_in_rankines_state():
    """Under level ground, Rankine's stresses meet a face at this friction angle; Coulomb's thrust is then exact."""
    alpha = atan(1.2 / 4.5)
    delta = degrees(atan(3 * tan(alpha)) - alpha)
    layers = [{"unit_weight": 18, "friction_angle": 30, "wall_friction": delta}]
    face = results(gravity(BATTERED, backfill=BARE | {"layers": layers}, options={"earth_pressure": "coulomb"}))
    plane = results(gravity(BATTERED, backfill=BARE))
    assert "alpha" in face and face["W"] < plane["W"]
    for name in ("static.N", "static.T", "static.e", "static.joints.1.sigma_max", "static.joints.2.F_sj"):
        assert face[name] == pytest.approx(plane[name])


def test_a_rectangle_reaches_the_middle_third_at_the_textbook_width():
    """b = H √(Ka γ/γw), where the stress is twice the mean."""
    width = 4.5 * sqrt(18 / 3 / 22)
    found = results(gravity({"height": 4.5, "top_width": width, "bottom_width": width}, backfill=BARE))
    assert [found["static.eccentricity_utilisation"], found["static.q_max"]] == pytest.approx([1, 2 * 22 * 4.5])
    assert found["static.joint_eccentricity_utilisation"] == pytest.approx(4 / 9)


def test_tension_is_that_of_the_uncracked_section():
    found = results(gravity(SLENDER, CONCRETE | {"allowable_tension": 300}, backfill=BARE))
    bending, direct = 6 * (18 * 3**3 / 18) / 0.8**2, 23 * 3
    assert found["static.joints.1.sigma_max"] == pytest.approx(bending + direct)
    assert found["static.joint_tension_utilisation"] == pytest.approx((bending - direct) / 300)


def test_a_cracked_joint_is_in_equilibrium_and_stays_plane():
    found = results(gravity(SLENDER, CONCRETE | {"steel": STEEL}, backfill=BARE))
    x, concrete, steel = (found[f"static.joints.1.{name}"] for name in ("L_j", "sigma_max", "sigma_s"))
    push, pull = concrete * x / 2, steel * 500 / 1000
    assert push - pull == pytest.approx(23 * 3 * 0.8)
    assert push * (0.4 - x / 3) + pull * (0.4 - 0.06) == pytest.approx(18 * 3**3 / 18)
    assert 1000 * steel / 15 / (0.74 - x) == pytest.approx(concrete / x)
    assert found["static.joint_steel_utilisation"] == pytest.approx(steel / 200)
    assert found["static.joints.2.sigma_s"] == 0


def test_a_joint_that_tips_over_fails(tmp_path):
    record = record_of(tmp_path, gravity(SLENDER, backfill=BARE))
    assert [check.id for check in record.checks if not check.passed][-1:] == ["wall.static.joint_1_equilibrium"]
    assert "wall.static.joints.1.sigma_max" not in record.results


@pytest.mark.parametrize(
    ("parts", "weight"),
    [
        ({"type": "gabion", "stone_unit_weight": 26, "porosity": "30 %"}, 18.2),
        ({"type": "crib", "frame_unit_weight": 24, "infill_unit_weight": 18, "frame_share": 0.25}, 19.5),
        ({"type": "gabion", "unit_weight": 16}, 16),
    ],
)
def test_unit_weight(parts, weight):
    material = parts | {"allowable_compression": 400, "joint_friction": 0.6}
    assert results(gravity({"courses": [COURSE, COURSE]}, material))["W"] == pytest.approx(4 * weight)


QUAKES = {
    "TBDY2018": {"SDS": 0.6, "r": 1.5},
    "DBYBHY2007": {"zone": 2},
    "ABYYHY1998": {"zone": 2},
    "ABYYHY1975": {"zone": 2},
    "mononobe-okabe": {"kh": 0.15, "kv": 0.05},
    "seed-whitman": {"kh": 0.15},
}


@pytest.mark.parametrize("code", QUAKES)
def test_a_joint_carries_what_the_base_of_the_part_above_would(code):
    courses = [{"height": 1.5, "width": 3.2}, {"height": 1.5, "width": 2.4, "setback": 0.4}, COURSE]
    ground = {"seismic": {"code": code, **QUAKES[code]}}
    whole = results(gravity({"courses": courses}, **ground))
    part = results(gravity({"courses": [courses[1] | {"setback": 0}, COURSE]}, **ground))
    names = [name for name in ("static", "seismic", "seismic_plus", "seismic_minus") if f"{name}.e" in part]
    assert len(names) > 1
    for name in names:
        found = [whole[f"joint_1.{name}.N"], whole[f"joint_1.{name}.T"], whole[f"{name}.joints.1.e_j"]]
        assert found == pytest.approx([part[f"{name}.{key}"] for key in "NTe"])


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"geometry": {"height": 4, "top_width": 1}}, "or give courses"),
        ({"geometry": TRAPEZOID | {"top_width": 3}}, "cannot exceed bottom_width"),
        ({"geometry": TRAPEZOID | {"front_batter": 2.2}}, "cannot exceed"),
        ({"geometry": TRAPEZOID | {"toe": 0.3}}, "without base_thickness"),
        ({"geometry": TRAPEZOID | {"base_thickness": 4.5}}, "less than the height"),
        ({"geometry": {"height": 2, "courses": [COURSE]}}, "whole shape"),
        ({"geometry": {"courses": [COURSE, COURSE | {"setback": 0.1}]}}, "from the bottom up"),
        ({"geometry": {"courses": [COURSE | {"setback": 0.1}]}}, "no setback"),
        ({"material": MASONRY | {"type": "gabion", "allowable_tension": 50}}, "allowable_tension"),
        ({"material": MASONRY | {"type": "gabion", "porosity": 0.3}}, "Leave this out"),
        ({"material": CONCRETE | {"steel": STEEL, "allowable_tension": 100}}, "cracked"),
        ({"material": CONCRETE | {"steel": STEEL | {"cover": 0.3}}}, "half the width"),
        ({"options": {"thrust_on": "face"}}, "only with Coulomb"),
        ({"joints": {"seismic_sliding": 1.1}}, "without seismic"),
        ({"front": {"unit_weight": 18, "weight_on_toe": True}, "foundation": {"depth": 1}}, "never counted"),
    ],
)
def test_refusals(tmp_path, changes, words):
    (fault,) = faults(write_project(tmp_path, gravity(**changes)))
    assert words in str(fault.text)
