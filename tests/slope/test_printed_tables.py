"""F is found again from the printed numbers alone, by statics that share nothing with the note's formulas."""

import math

import numpy as np
import pytest
from scipy.optimize import fsolve

from tests.slope.kind_cases import METHODS, loaded, slope
from tests.support.projects import record_of

COLUMNS = ("b", "alpha", "c", "phi", "u", "W", "Q_v", "Q_h", "M_Q", "M_c", "y_m", "y_g", "h_g", "f", "theta_R")


class Printed:
    """One working as a checker reads it: the columns of its slice tables, and the steps beside them."""

    def __init__(self, record, scope):
        rows = {}
        for table in (each for each in record.tables if each.id.startswith(f"{scope}.slices.table")):
            for row in table.rows:
                cells = zip(table.columns, row.cells, strict=True)
                rows.setdefault(row.label, {}).update({each.symbol: float(at.printed) for each, at in cells if at})
        self.rows = list(rows.values())
        for symbol in COLUMNS:
            setattr(self, symbol, np.array([row.get(symbol, 0.0) for row in self.rows]))
        self.arm = np.array([row.get("a", 1.0) for row in self.rows])
        self.sin, self.cos = np.sin(np.radians(self.alpha)), np.cos(np.radians(self.alpha))
        self.steps = {each.id.removeprefix(f"{scope}."): each for each in record.steps}

    def step(self, name):
        return float(self.steps[name].printed)

    def piles(self, F):
        """Each slice's pile force, which falls as 1/F, and its level. The slice is named in the step's description."""
        forces = np.zeros(len(self.rows))
        if "P_1" not in self.steps:
            return forces, 0.0
        forces[int(str(self.steps["P_1"].description).split()[-1]) - 1] = self.step("P_1") * self.step("F_t") / F
        return forces, self.step("y_p_1")


def on_the_base(p, F):
    """The shear on each base is `fixed + friction*N`, where N is the total normal force."""
    length, friction = p.b / p.cos, np.tan(np.radians(p.phi)) / F
    return p.c * length / F - p.u * length * friction, friction


def about_the_centre(p, method, kh, down, circle, F):
    (y_c, R), (P, y_p), (fixed, friction) = circle, p.piles(F), on_the_base(p, F)
    V, H = p.W * (1 + down) + p.Q_v, kh * p.W + p.Q_h - P
    N = V * p.cos - H * p.sin if method == "fellenius" else (V - fixed * p.sin) / (p.cos + friction * p.sin)
    driving = p.W * (1 + down) * R * p.sin + kh * p.W * (y_c - p.y_g) + p.M_c - P * (y_c - y_p)
    return (R * p.arm * (fixed + friction * N) - driving).sum()


def left_over(p, kh, down, F, angles):
    """The force after the last slice, and the moment of all loads and base forces about the toe."""
    (P, y_p), (fixed, friction) = p.piles(F), on_the_base(p, F)
    V, H, slopes = p.W * (1 + down) + p.Q_v, kh * p.W + p.Q_h - P, np.tan(angles)
    E = X = moment = x = y = 0.0
    for i, (sin, cos) in enumerate(zip(p.sin, p.cos, strict=True)):
        sides = [[friction[i] * cos - sin, -1], [cos + friction[i] * sin, -slopes[i]]]
        N, E = np.linalg.solve(sides, [H[i] - E - fixed[i] * cos, V[i] - X - fixed[i] * sin])
        X, T, rise = E * slopes[i], fixed[i] + friction[i] * N, p.b[i] * sin / cos
        moment += (x + p.b[i] / 2) * (N * cos + T * sin - V[i]) - (y + rise / 2) * (T * cos - N * sin - H[i])
        moment += kh * p.W[i] * p.h_g[i] - p.M_Q[i] - P[i] * (y_p - p.y_m[i])
        x, y = x + p.b[i], y + rise
    return E, moment


def factor(p, method, kh, down, circle):
    ones = np.ones(len(p.rows))
    if method in ("fellenius", "bishop"):
        return fsolve(lambda F: about_the_centre(p, method, kh, down, circle, F[0]), 1.5)[0]
    if method in ("spencer", "morgenstern-price", "gle"):
        shape = {"spencer": lambda s: s * ones, "gle": lambda s: s * p.f}.get(method, lambda s: np.arctan(s * p.f))
        return fsolve(lambda z: left_over(p, kh, down, z[0], shape(z[1])), [1.5, 0.2])[0]
    angles = np.radians(p.step("theta") * ones if method == "corps" else p.theta_R)
    F = fsolve(lambda F: left_over(p, kh, down, F[0], angles)[0], 1.5)[0]
    sag = p.step("d") / p.step("L") if method == "janbu" else 0
    return F * (1 + 0.5 * (sag - 1.4 * sag**2))


@pytest.mark.parametrize(("method", "sense"), [(method, (-1) ** place) for place, method in enumerate(METHODS)])
def test_under_every_kind_of_load(tmp_path, method, sense):
    record = record_of(tmp_path, loaded(sense, methods=[method], yield_coefficient=True))
    results = {name: each.value for name, each in record.results.items()}
    down = 0.05 if results[f"slope.seismic.{method}.FS_plus"] < results[f"slope.seismic.{method}.FS_minus"] else -0.05
    ky = float(next(each for each in record.tables if each.id == "slope.yield.methods").rows[0].cells[0].printed)
    for situation, kh, kv in (("static", 0, 0), ("seismic", 0.1, down), ("yield", ky, 0)):
        printed = Printed(record, f"slope.{situation}.{method}")
        assert factor(printed, method, kh, kv, (43, 21)) == pytest.approx(printed.step("FS"), rel=1e-3), situation
    assert printed.step("FS") == 1


@pytest.mark.parametrize("method", ["bishop", "spencer"])
def test_on_a_circle_that_was_searched_for(tmp_path, method):
    record = record_of(tmp_path, slope(methods=[method], water={"ru": 0.2}, slices=None, surface={"trials": 100}))
    printed = Printed(record, f"slope.static.{method}")
    circle = printed.step("yc"), printed.step("R")
    assert factor(printed, method, 0, 0, circle) == pytest.approx(printed.step("FS"), rel=1e-3)


def test_the_outside_forces_add_up_to_the_loads(tmp_path):
    """A pond 2 m deep over the toe, a crack with 1.5 m of water, a strip that leans and a line load."""
    calculation = slope(
        water={"level": 27, "unit_weight": 10},
        tension_crack={"depth": 2, "water_depth": 1.5},
        surcharges=[{"x": [50, 53], "pressure": [20, 10], "inclination": -30}],
        line_loads=[{"x": 51, "force": 50}],
        methods=["spencer"],
    )
    printed = Printed(record_of(tmp_path, calculation), "slope.static.spencer")
    pond = 10 * (2 * (30 - 36 + math.sqrt(21**2 - 18**2)) + 2 * 4 / 2)
    assert printed.Q_v.sum() == pytest.approx(pond + 45 * math.cos(math.pi / 6) + 50, abs=0.1)
    assert printed.Q_h.sum() == pytest.approx(-10 * 2**2 / 2 + 45 / 2 + 10 * 1.5**2 / 2, abs=0.1)
