"""The slope kind's results, against closed forms and published values."""

import math
import random
import re
from dataclasses import replace

import pytest

from calcdoc.calculations.slope import solving
from tests.slope.kind_cases import CIRCLE, GROUND, METHODS, SOIL, loaded, slope, wedge
from tests.support.places import shared
from tests.support.projects import faults, record_of, results, run, write_project

WEIGHT, LENGTH, ANGLE = 732.0508, 20, math.radians(30)


def on_the_plane(kh=0.0, down=0.0, push=0.0, c=10, tan_phi=3**-0.5, water=0.0):
    """The wedge's F with a further force `down`, a `push` out of the slope and a `water` force on the plane."""
    V, H = WEIGHT + down, kh * WEIGHT + push
    normal = V * math.cos(ANGLE) - H * math.sin(ANGLE) - water
    return (c * LENGTH + normal * tan_phi) / (V * math.sin(ANGLE) + H * math.cos(ANGLE))


def close(number):
    return pytest.approx(number, rel=1.5e-4)


def test_the_reference_file_runs_unchanged():
    path = shared("examples/slope.yaml")
    found = run(path).record.results
    expected = re.findall(r"^# expect (\S+) (\S+)$", path.read_text("utf-8"), re.MULTILINE)
    assert len(expected) == 4
    for name, number in expected:
        assert found[name].value == pytest.approx(float(number), rel=0.01), name


def test_feet_psf_and_pcf():
    """Fredlund and Krahn (1977), with the piezometric line."""
    soil = {"unit_weight": "120 pcf", "cohesion": "600 psf", "friction_angle": 20}
    found = results(
        slope(
            soil | {"top": [[0, 60], [60, 60], [140, 20], [180, 20]]},
            length_unit="ft",
            water={"piezometric_line": [[0, 40], [140, 20], [180, 20]], "unit_weight": "62.4 pcf"},
            surface={"circle": {"x": "120.000", "y": "27.432 m", "radius": 80}},
            methods=["fellenius", "bishop", "spencer", "morgenstern-price"],
            slices=None,
        )
    )
    for method, published in (("fellenius", 1.693), ("bishop", 1.834), ("spencer", 1.83), ("morgenstern_price", 1.832)):
        assert found[f"static.{method}.FS"] == pytest.approx(published, rel=0.006)
        assert [found[f"static.{method}.{name}"] for name in ("xc", "yc", "R")] == pytest.approx([120, 90, 80])


def test_a_circle_through_a_point_with_slices_of_a_given_width():
    """Konuk (2005), problem I."""
    soil = {"top": [[0, 15], [18, 15], [48, 35], [66, 35]], "unit_weight": 18.82, "cohesion": 41.65}
    circle = {"x": 24.5, "y": 50.28, "through": [17.814, 15]}
    found = results(
        slope(
            soil | {"friction_angle": 15},
            surface={"circle": circle},
            slices=None,
            slice_width=1.5,
            yield_coefficient=True,
        )
    )
    assert found["static.bishop.FS"] == pytest.approx(1.409, abs=0.005)
    assert found["static.bishop.resisting"] == pytest.approx(3462.11, rel=0.005)
    assert found["static.bishop.driving"] == pytest.approx(2457.42, rel=0.005)
    assert found["bishop.ky"] == pytest.approx(0.205, abs=0.002)


@pytest.mark.parametrize("method", METHODS[2:])
def test_both_signs_of_kv_on_a_plane(method):
    found = results(wedge(methods=[method], seismic={"kh": 0.1, "kv": 0.05}, yield_coefficient=True))
    assert found[f"static.{method}.FS"] == close(on_the_plane())
    assert found[f"seismic.{method}.FS"] == close(on_the_plane(0.1, 0.05 * WEIGHT))
    assert found[f"seismic.{method}.FS_minus"] == close(on_the_plane(0.1, -0.05 * WEIGHT))
    assert on_the_plane(found[f"{method}.ky"]) == close(1)


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"seismic": {"kh": 0.1, "kv": 0.05, "kv_sign": -1}}, on_the_plane(0.1, -0.05 * WEIGHT)),
        ({"surcharges": [{"x": [15, 11], "pressure": [30, 10]}]}, on_the_plane(down=80)),
        ({"line_loads": [{"x": 12, "force": 100, "inclination": -30}]}, on_the_plane(down=50 * 3**0.5, push=50)),
        (
            {"line_loads": [{"x": 12, "force": 100, "inertia": 0.5}], "seismic": {"kh": 0.2}},
            on_the_plane(0.2, down=100, push=10),
        ),
        ({"water": {"ru": 0.25}}, on_the_plane(water=0.25 * WEIGHT / math.cos(ANGLE))),
        ({"water": {"level": 40, "unit_weight": 10}}, on_the_plane(down=-WEIGHT / 2)),
        (
            {"soil": {"cohesion": None, "friction_angle": None, "undrained_strength": 30}, "water": {"level": -1}},
            on_the_plane(c=30, tan_phi=0),
        ),
        ({"soil": {"seismic_undrained_strength": 30}, "seismic": {"kh": 0.1}}, on_the_plane(0.1, c=30, tan_phi=0)),
        ({"seismic": {"code": "Seed", "magnitude": 7}}, on_the_plane(0.15, c=8, tan_phi=0.8 * 3**-0.5)),
    ],
)
def test_each_load_on_a_plane(changes, expected):
    found = results(wedge(**changes))
    assert found.get("seismic.FS", found["static.FS"]) == close(expected)


def test_strength_that_rises_with_depth():
    clay = {"cohesion": None, "friction_angle": None, "undrained_strength": 20}
    found = results(wedge(clay | {"strength_gradient": 2, "strength_datum": 10}))
    assert found["static.FS"] == close(on_the_plane(c=30, tan_phi=0))


def test_a_zone_replaces_the_layers():
    zone = SOIL | {"cohesion": 40, "friction_angle": 30, "outline": [[-5, -5], [25, -5], [25, 15], [-5, 15]]}
    assert results(wedge(zones=[zone]))["static.FS"] == close(on_the_plane(c=40))


@pytest.mark.parametrize(
    ("seismic", "kh", "required"),
    [
        ({"kh": 0.15}, 0.15, 1.1),
        ({"kh": "0.15 g"}, 0.15, 1.1),
        ({"code": "TBDY2018", "SDS": 0.9, "ST": 1.2}, 0.216, 1.1),
        ({"code": "TBDY2018", "Ss": 1.0, "site_class": "ZC"}, 0.24, 1.1),
        ({"code": "Konuk2005", "magnitude": 7.1, "distance": 35}, 0.5 * 0.206, 1),
        ({"code": "konuk", "magnitude": 6.5, "pga": "0,3 g"}, 0.12, 1),
        ({"code": "Terzaghi1950", "severity": "destructive"}, 0.2, 1),
        ({"code": "USACE1982", "severity": "great"}, 0.15, 1),
        ({"code": "Seed1979", "magnitude": 6.5}, 0.1, 1.15),
        ({"code": "Marcuson-Franklin1983", "pga": 0.3, "ratio": "1/3"}, 0.1, 1),
        ({"code": "Hynes-Griffin-Franklin1984", "pga": 0.3}, 0.15, 1),
    ],
)
def test_seismic_rules(seismic, kh, required):
    found = results(wedge(seismic=seismic))
    assert found["kh"] == pytest.approx(kh, abs=5e-4)
    assert found["required.seismic"] == required
    assert found.get("kv") == (pytest.approx(kh / 2) if seismic.get("code") == "TBDY2018" else None)


@pytest.mark.parametrize("method", METHODS)
def test_the_steps_agree_with_the_solver_under_every_load_and_facing_either_way(method):
    """The run stops unless they do."""
    left, right = (results(loaded(sense, methods=[method])) for sense in (1, -1))
    for situation in ("static", "seismic"):
        name = f"{situation}.{method}"
        assert left[f"{name}.FS"] == close(right[f"{name}.FS"])
        assert left[f"{name}.FS"] > left[f"{name}.FS_without_piles"]
        assert left[f"{name}.resisting"] / left[f"{name}.driving"] == close(left[f"{name}.F_t"])


@pytest.mark.parametrize("method", ["bishop", "spencer"])
def test_a_solver_that_is_wrong_stops_the_run(tmp_path, monkeypatch, method):
    def wrong(*arguments, right=solving.analyse):
        solution = right(*arguments)
        return replace(solution, F=solution.F * 1.002)

    monkeypatch.setattr(solving, "analyse", wrong)
    (fault,) = faults(write_project(tmp_path, slope(methods=[method])))
    assert "the solver gave" in str(fault.text)


def test_janbu_has_both_values():
    found = results(slope(methods=["janbu"]))
    assert found["static.janbu.FS"] == found["static.janbu_corrected.FS"] == found["static.FS"]
    assert found["static.janbu_simplified.FS"] == close(found["static.janbu.FS_uncorrected"])
    assert found["static.janbu.FS"] == close(found["static.janbu.f_0"] * found["static.janbu-simplified.FS"])


def test_the_least_method_is_checked_unless_one_is_named():
    methods = ["bishop", "fellenius"]
    least, named = (results(slope(methods=methods, design_method=name)) for name in (None, "bishop"))
    assert least["static.FS"] == least["static.fellenius.FS"] < named["static.FS"] == named["static.bishop.FS"]


def test_an_unstable_slope_is_a_result_with_a_negative_yield_coefficient(tmp_path):
    record = record_of(tmp_path, wedge({"cohesion": 0, "friction_angle": 20}, yield_coefficient=True))
    assert record.verdict == "fail"
    assert record.results["slope.spencer.ky"].value == close(math.tan(math.radians(-10)))
    assert any("fails without an earthquake" in each.message for each in record.warnings)


def test_a_circle_that_meets_the_floor_runs_along_it_with_a_warning(tmp_path):
    record = record_of(tmp_path, slope(floor=23))
    assert any("composite" in each.message for each in record.warnings)
    composite = results(slope(floor=23, surface={"composite": CIRCLE}))
    assert record.results["slope.static.FS"].value == composite["static.FS"] != results(slope())["static.FS"]


def test_a_search_keeps_to_its_limits_and_warns_on_them(tmp_path):
    record = record_of(tmp_path, slope(surface={"exit": [10, 20], "trials": 200}))
    x, y, radius = (record.results[f"slope.static.bishop.{name}"].value for name in ("xc", "yc", "R"))
    assert x - math.sqrt(radius**2 - (y - 25) ** 2) == pytest.approx(20, abs=0.05)
    assert any("lower end" in each.message for each in record.warnings)


def test_many_soils_split_the_weight_and_change_nothing():
    layers = [
        SOIL | {"top": GROUND if not n else [[0, 35 - n], [90, 35 - n]], "cohesion": 10 + n * 1e-6} for n in range(13)
    ]
    found = results(slope(layers=layers, slices=30))
    assert found["static.FS"] == pytest.approx(results(slope(slices=30))["static.FS"], rel=2e-3)
    assert any(name.endswith(".W_2") for name in found)


def test_a_dry_crack_fills_to_the_piezometric_line():
    """The crack is 4 m deep, and the line is 3 m over its foot."""

    def factor(water_depth):
        crack = {"depth": 4, "water_depth": water_depth}
        return results(slope(tension_crack=crack, water={"piezometric_line": [[30, 24], [50, 34]]}))["static.FS"]

    assert factor(0) == close(factor(3)) and factor(4) < 0.99 * factor(3)


@pytest.mark.parametrize("surface", [{"circle": CIRCLE}, {"polyline": [[27, 25], [31, 23], [43, 23], [55, 35]]}])
def test_along_the_floor_a_surface_has_the_strength_of_the_soil_above(surface):
    weak = SOIL | {"top": [[0, 23], [90, 23]], "cohesion": 1, "friction_angle": 5}
    layered = slope(layers=[SOIL | {"top": GROUND}, weak], floor=23, surface=surface)
    assert results(layered)["static.FS"] == close(results(slope(floor=23, surface=surface))["static.FS"])


def test_a_base_on_a_boundary_shears_the_weaker_soil():
    ground, plane = [[-10, 0], [0, 0], [10, 10], [30, 10]], [[0, 0], [17.320508, 10]]
    for upper, lower in ((10, 40), (40, 10)):
        layers = [
            SOIL | {"top": top, "cohesion": c, "friction_angle": 30} for top, c in ((ground, upper), (plane, lower))
        ]
        assert results(wedge(layers=layers))["static.FS"] == close(on_the_plane(c=10))


def test_methods_are_also_compared_on_the_surface_that_is_checked():
    found = results(slope(methods=["fellenius", "bishop"], surface={"trials": 100}))
    circle = {key: found[f"static.fellenius.{name}"] for key, name in (("x", "xc"), ("y", "yc"), ("radius", "R"))}
    alone = results(slope(surface={"circle": {key: f"{each:.6f}" for key, each in circle.items()}}))
    assert found["static.bishop.FS"] < found["static.bishop.FS_same_surface"] == close(alone["static.FS"])


def test_a_block_on_a_seam_tells_of_the_weaker_free_shape(tmp_path):
    seam = {"top": [[0, 24], [90, 24]], "unit_weight": 18, "friction_angle": 10}
    layers = [SOIL | {"top": GROUND}, seam, SOIL | {"top": [[0, 23.5], [90, 23.5]]}]
    search = {"search": "non-circular"}
    block = record_of(tmp_path, slope(layers=layers, surface=search, slices=14))
    free = results(slope(layers=layers, surface=search | {"block_on_seam": False}, slices=14))["static.FS"]
    (warning,) = (each.message for each in block.warnings if "free shape" in each.message)
    assert float(re.search(r"less: (\d\.\d+)", warning)[1]) == pytest.approx(free, rel=2e-3)
    assert free < block.results["slope.static.FS"].value


@pytest.mark.parametrize("seed", range(8))
def test_a_random_loaded_slope_is_the_same_mirrored_and_far_from_the_origin(seed):
    def made(sense, east, up):
        draw = random.Random(seed)

        def number(low, high):
            return round(draw.uniform(low, high), 2)

        def line(*points):
            return [[round(sense * x + east, 2), round(y + up, 2)] for x, y in points]

        (x, y), (start, _y), (end, _y) = line((36, 43), (number(35, 50), 0), (number(51, 70), 0))
        strip = {"x": [start, end], "pressure": [number(1, 40), 10], "inclination": sense * number(-20, 20)}
        clay = {"unit_weight": 18, "undrained_strength": number(50, 90), "strength_gradient": 2}
        return slope(
            layers=[
                SOIL | {"top": line(*GROUND)},
                clay | {"top": line((0, 21), (90, number(22, 28))), "strength_datum": up + 24},
            ],
            water={"piezometric_line": line((0, number(22, 28)), (90, number(26, 33)))},
            tension_crack={"depth": 2, "water_depth": number(0.1, 2)},
            surcharges=[strip | {"inertia": number(0, 1)}],
            line_loads=[{"x": start, "force": number(10, 90)}],
            seismic={"kh": number(0, 0.2), "kv": number(0, 0.1)},
            surface={"circle": {"x": x, "y": y, "radius": 21}},
            methods=[METHODS[seed]],
        )

    near, far = results(made(1, 0, 0)), results(made(-1, 512_000, 1200))
    assert [far["static.FS"], far["seismic.FS"]] == close([near["static.FS"], near["seismic.FS"]])
