"""The circles that Konuk (2005) lists, by Bishop's method with the thesis's own rule for slices."""

import math
import re

import pytest

from tests.support.projects import record_of, values
from tests.validation.cases import cases, report

DATA = "konuk-2005-slopes"


def solved(folder, given):
    """The results of Bishop's method, the yield coefficient, and a function that gives a column of the slices."""
    tops = [given["ground"], *(each["bottom"] for each in given["layers"][:-1])]
    layers = [
        {"top": top, "unit_weight": each["gamma"], "cohesion": each["c"], "friction_angle": each["phi"]}
        for top, each in zip(tops, given["layers"], strict=True)
    ]
    x, y = given["centre"]
    inputs = {"id": "slope", "kind": "slope", "layers": layers, "methods": ["bishop"], "yield_coefficient": True}
    inputs |= {"surface": {"circle": {"x": x, "y": y, "through": given["through"]}}, "slice_width": given["max_width"]}
    if given["water_table"]:
        inputs["water"] = {"piezometric_line": given["water_table"]}
    found = values(record_of(folder, inputs))

    def column(symbol):
        cell = re.compile(rf"slope\.static\.bishop\.slices\.table_\d+\.(\d+)\.{symbol}")
        cells = {int(match[1]): value for name, value in found.items() if (match := cell.fullmatch(name))}
        return [cells[number] for number in sorted(cells)]

    ours = {key: found[f"slope.static.bishop.{key}"] for key in ("FS", "resisting", "driving", "R")}
    return ours | {"ky": found["slope.bishop.ky"]}, column


def meets(case, source, ours):
    return all(ours[key] == pytest.approx(value, **case["tolerance"][key]) for key, value in case[source].items())


def settle(case, ours):
    assert meets(case, "recomputed", ours), ours
    assert meets(case, "published", ours) == (case["status"] == "agrees")


@cases(DATA, "bishop_simplified")
def test_a_circle(case, tmp_path):
    ours, column = solved(tmp_path, case["inputs"])
    x, b = column("x"), column("b")
    ours |= {"x_left": x[0], "x_right": x[-1] + b[-1]}
    settle(case, ours)
    report(DATA, case["where"], case["published"], ours, case["status"])


@cases(DATA, "slice_table")
def test_the_table_of_slices(case, tmp_path):
    _ours, column = solved(tmp_path, case["inputs"])
    settle(case, {"W": column("W"), "alpha_rad": [math.radians(alpha) for alpha in column("alpha")]})
    report(DATA, case["where"], {"W": sum(case["published"]["W"])}, {"W": sum(column("W"))})


@cases(DATA, "bishop_simplified_from_slices")
def test_the_sums_of_the_printed_slices(case, tmp_path):
    """A project file gives no slices, so they are those of the section that the table belongs to."""
    (section,) = cases(DATA, "slice_table").args[1]
    ours, column = solved(tmp_path, section["inputs"])
    assert column("b") == pytest.approx(case["inputs"]["b"], abs=0.001)
    assert column("W") == pytest.approx(case["inputs"]["W"], abs=0.1)
    settle(case, ours)
    report(DATA, f"{case['where']}, sums", case["published"], ours)
