"""The public benchmarks for slopes, from project files in their own units, with the default search and slices."""

import re

import pytest

from calcdoc.project.running import run
from tests.support.places import shared
from tests.support.projects import record_of, results, values
from tests.validation.cases import assert_published, cases, report

DATA = "public-slopes"


def slope(given, methods):
    units, water, surface = given["units"], given["water"], given["surface"]
    layers = [
        {
            "top": each["top"],
            "unit_weight": f"{each['gamma']} {units['unit_weight']}",
            "cohesion": f"{each['c']} {units['stress']}",
            "friction_angle": f"{each['phi']} deg",
        }
        for each in given["layers"]
    ]
    circle = {"x": surface.get("xc"), "y": surface.get("yc"), "radius": surface.get("r")}
    forms = {
        "search_circular": {"search": "circular"},
        "search_noncircular": {"search": "non-circular"},
        "circle": {"circle": circle},
        "composite": {"composite": circle},
        "polyline": {"polyline": surface.get("points")},
    }
    inputs = {"id": "slope", "kind": "slope", "length_unit": units["length"], "layers": layers}
    inputs |= {"floor": given["base_y"], "surface": forms[surface["type"]]}
    if water["type"] == "piezometric_line":
        inputs["water"] = {
            "piezometric_line": water["points"],
            "unit_weight": f"{water['gamma_w']} {units['unit_weight']}",
        }
    if "kh" in given:
        inputs["seismic"] = {"kh": given["kh"]}
    return inputs | {"methods": [method.replace("_", "-") for method in methods]}


def factors(folder, case, methods):
    found = values(record_of(folder, slope(case["inputs"], methods)))
    situation = "seismic" if "kh" in case["inputs"] else "static"
    return {method: found[f"slope.{situation}.{method.replace('_', '-')}.FS"] for method in methods}


def target(case):
    """The source that a case is held to, and its values by method."""
    source, *only = case["tolerance"].get("against", "Slide2").split()
    published = case["published"][source]
    if source == "referee":
        return "the referees", {"spencer": published, "morgenstern_price": published}
    chosen = {method: F for method, F in published.items() if not only or method in only}
    return source.replace("paper", "the paper"), chosen


@cases(DATA, "search_circular", "search_noncircular", "circle", "composite", "polyline")
def test_the_factor_of_safety(case, tmp_path):
    source, published = target(case)
    ours, tolerance = factors(tmp_path, case, list(published | case["xslope"])), case["tolerance"]
    where = f"{case['where'].split(';')[0]}, {case['method'].replace('_', ', ')}, against {source}"
    if "fs_range" in tolerance:
        low, high = tolerance["fs_range"]
        assert all(low <= ours[method] <= high for method in published)
        report(DATA, where, published, ours)
    else:
        assert_published(DATA, where, published, ours, rel=tolerance["fs_rel"])
    for method, F in case["xslope"].items():
        if case["method"].startswith("search"):
            assert ours[method] <= F * 1.002, method
        else:
            assert ours[method] == pytest.approx(F, rel=0.003), method


def test_the_yield_coefficient():
    (case,) = (each for each in cases(DATA, "search_circular").args[1] if "ky_abs" in each["tolerance"])
    inputs = slope(case["inputs"], ["spencer"]) | {"yield_coefficient": True}
    del inputs["seismic"]
    ours = {"ky": results(inputs)["spencer.ky"]}
    where = f"{case['where'].split(';')[0]}, yield coefficient by Spencer"
    assert_published(DATA, where, case["published"]["paper"], ours, abs=case["tolerance"]["ky_abs"])


def test_the_reference_file_runs_unchanged():
    path = shared("examples/slope.yaml")
    expected = {name: float(F) for name, F in re.findall(r"^# expect (\S+) (\S+)$", path.read_text("utf-8"), re.M)}
    found = values(run(path).record)
    assert len(expected) == 4
    assert {name: found[name] for name in expected} == pytest.approx(expected, rel=0.01)


def test_a_plane_wedge_by_slices():
    """Against the closed form of Duncan, Wright and Brandon (2014), section 10.1.2."""
    layer = {"top": [[-10, 0], [0, 0], [10, 10], [30, 10]], "unit_weight": 20, "cohesion": 10, "friction_angle": 30}
    methods = ["janbu", "janbu-simplified", "spencer", "morgenstern-price", "lowe-karafiath", "corps"]
    wedge = {"id": "slope", "kind": "slope", "layers": [layer], "floor": -5, "methods": methods}
    wedge["surface"] = {"polyline": [[0, 0], [17.3205, 10]]}
    level = results(wedge | {"seismic": {"kh": 0.1}, "yield_coefficient": True})
    both = results(wedge | {"seismic": {"kh": 0.1, "kv": 0.05}})
    for method in methods:
        assert level[f"{method}.ky"] == pytest.approx(0.2366, abs=0.0005)
        ours = {"FS": level[f"seismic.{method}.FS"]}
        ours |= {key: both[f"seismic.{method}.{key}"] for key in ("FS_plus", "FS_minus")}
        published = {"FS": 1.2689, "FS_plus": 1.2579, "FS_minus": 1.2809}
        assert ours == pytest.approx(published, rel=0.0005), method
