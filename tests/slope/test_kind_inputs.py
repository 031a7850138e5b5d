"""What the slope kind refuses, and at which key."""

import pytest

from tests.slope.kind_cases import CIRCLE, GROUND, SOIL, slope, wedge
from tests.support.projects import faults, record_of, results, write_project

CLAY = {"cohesion": None, "friction_angle": None, "undrained_strength": 40}


@pytest.mark.parametrize(
    ("calculation", "key", "words"),
    [
        (slope({"top": [[0, 25]]}), "layers.1.top", "two points"),
        (slope({"top": []}), "layers.1.top", "two points"),
        (slope({"top": [[0, 25], [30, 25], [28, 30], [90, 35]]}), "layers.1.top.3", "doubles back"),
        (slope({"top": [[0, 25], [30, 25, 5], [90, 35]]}), "layers.1.top.2", "[x, y]"),
        (slope({"top": [[0, 25], [30, "high"], [90, 35]]}), "layers.1.top.2", "coordinate"),
        (slope({"top": [[0, 25], [30, "25 kPa"], [90, 35]]}), "layers.1.top.2", "something else"),
        (slope({"cohesion": 0, "friction_angle": 0}), "layers.1.cohesion", "no strength"),
        (slope({"friction_angle": None}), "layers.1.friction_angle", "missing"),
        (slope(CLAY | {"friction_angle": 20}), "layers.1.friction_angle", "only one"),
        (slope(CLAY | {"strength_gradient": 1}), "layers.1.strength_gradient", "strength_datum"),
        (slope({"seismic_undrained_strength": 30}), "layers.1.seismic_undrained_strength", "no effect"),
        (slope(zones=[SOIL | {"outline": [[0, 0], [9, 9], [9, 0], [0, 9]]}]), "zones.1.outline", "crosses itself"),
        (slope(zones=[SOIL | {"outline": []}]), "zones.1.outline", "three corners"),
        (slope(water={"piezometric_line": [[200, 30], [300, 30]]}), "water.piezometric_line", "outside the ground"),
        (slope(floor=35), "floor", "under the top"),
        (slope({"unit_weight": "120 pcf"}, length_unit="ft"), "layers.1.cohesion", "with its unit"),
        (slope(water={"unit_weight": 10}), "water", "no effect"),
        (slope(water={"level": 30, "piezometric_line": GROUND}), "water.level", "only one"),
        (slope(tension_crack={"depth": 1, "water_depth": 2}), "tension_crack.water_depth", "cannot exceed"),
        (slope(surcharges=[{"x": [95, 99], "pressure": 10}]), "surcharges.1.x", "outside the ground"),
        (slope(surcharges=[{"x": [55, 55], "pressure": 10}]), "surcharges.1.x", "needs a width"),
        (slope(surcharges=[{"x": [50, 55], "pressure": -10}]), "surcharges.1.pressure", "from 0"),
        (slope(line_loads=[{"x": 55, "force": 9, "inertia": 1}]), "line_loads.1.inertia", "no effect"),
        (slope(piles=[{"x": 99, "diameter": 1, "spacing": 3, "length": 9}]), "piles.1.x", "outside the ground"),
        (slope(seismic={"kv": 0.1}), "seismic.kh", "missing"),
        (slope(seismic={"kh": 0.1, "Ss": 1}), "seismic.Ss", "does not take"),
        (slope(seismic={"code": "TBDY2018", "Ss": 1}), "seismic.site_class", "missing"),
        (slope(seismic={"code": "Konuk", "pga": 0.3}), "seismic.magnitude", "missing"),
        (slope(seismic={"code": "Konuk", "pga": 0.3, "magnitude": 8}), "seismic", "7.7"),
        (slope(seismic={"code": "USACE", "severity": "severe"}), "seismic.severity", "major, great"),
        (slope(required={"seismic": 1.2}), "required.seismic", "no effect"),
        (slope(surface={"circle": CIRCLE, "search": "circular"}), "surface.circle", "only one"),
        (slope(surface={"circle": CIRCLE, "min_depth": 2}), "surface.min_depth", "no effect"),
        (slope(surface={"composite": CIRCLE}), "surface", "floor"),
        (slope(surface={"circle": CIRCLE | {"radius": 2}}), "surface.circle", "does not cut"),
        (slope(surface={"circle": CIRCLE | {"radius": 45}}), "surface.circle", "Extend the ground"),
        (wedge(surface={"polyline": [[0, 0], [12, 5]]}), "surface.polyline", "does not reach"),
        (wedge(methods=["spencer", "bishop"]), "methods.2", "non-circular"),
        (slope(methods=["bishop", "bishop"]), "methods.2", "twice"),
        (slope(methods=["bishop"], design_method="spencer"), "design_method", "not among"),
        (slope(interslice_function="constant"), "interslice_function", "no effect"),
        (slope(methods="gle", interslice_points=[[0, 1], [0.5, 1]]), "interslice_points", "from 0 at the toe"),
        (slope(slices=2.5), "slices", "whole number"),
        (slope(slices=None, slice_width=99, surface={"circle": {"x": 38, "y": 35, "radius": 6}}), "surface", "few"),
        (slope(surface={"block_on_seam": False}), "surface.block_on_seam", "no effect"),
        (slope(seismic={"code": "Konuk", "pga": 0.3, "magnitude": 7, "depth": 8}), "seismic.depth", "10 km"),
        (slope(slice_width=1), "slice_width", "only one"),
        (slope({"top": [[0, 25], [90, 25]]}, surface=None), "surface", "no surface"),
    ],
)
def test_a_refusal_names_its_key(tmp_path, calculation, key, words):
    (fault,) = faults(write_project(tmp_path, calculation))
    assert fault.key.startswith(f"slope.{key}") and words in str(fault.text)


def test_a_line_may_be_typed_from_right_to_left_with_decimal_commas_and_units():
    typed = [["90", "35.000"], ["50,0", "3500 cm"], [30, 25], [30, 25], [0, "25 m"]]
    assert results(slope({"top": typed}))["static.FS"] == results(slope())["static.FS"]


def test_interslice_points_are_the_function():
    flat = results(slope(methods="morgenstern-price", interslice_points=[[0, 1], [1, 1]]))
    assert flat["static.FS"] == pytest.approx(results(slope(methods="spencer"))["static.FS"], rel=1e-4)


def test_a_layer_that_is_nowhere_is_warned_of(tmp_path):
    layers = [SOIL | {"top": GROUND}, SOIL | {"top": [[0, 5], [90, 5]], "cohesion": 30, "name": "Deep clay"}]
    (warning,) = record_of(tmp_path, slope(layers=layers, floor=20)).warnings
    assert "Deep clay" in warning.message


@pytest.mark.parametrize(
    ("calculation", "words"),
    [
        (slope({"saturated_unit_weight": 21}), "has no effect"),
        (slope(CLAY, water={"ru": 0.2}), "has no effect"),
        (slope(tension_crack={"depth": 20}), "no crack"),
        (slope(slices=5), "fewer than 8 slices"),
        (slope(seismic={"code": "Konuk", "magnitude": 7, "distance": 80, "depth": 12}), "5 to 60 km"),
        (
            slope(zones=[SOIL | {"cohesion": 0, "friction_angle": 0, "outline": [[45, 30], [60, 30], [50, 40]]}]),
            "weight alone",
        ),
    ],
)
def test_a_doubtful_input_is_warned_of(tmp_path, calculation, words):
    (warning,) = record_of(tmp_path, calculation).warnings
    assert words in warning.message


def test_a_method_may_go_by_another_name():
    found = results(slope(methods="Ordinary, Simplified Bishop", design_method="bishop-simplified"))
    assert found["static.fellenius.FS"] < found["static.bishop.FS"] == found["static.FS"]
