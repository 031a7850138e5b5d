"""Line, strip and point loads behind the wall: their inputs, and their elastic pressure on it."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from typing import Annotated, ClassVar

from calcdoc.calculations.measures import Given, Range, default
from calcdoc.calculations.model import Inputs, Measure
from calcdoc.calculations.retaining.fill import present
from calcdoc.calculations.retaining.loads import Diagram, Load, Ordinate
from calcdoc.engine.expression import in_base_units, parse
from calcdoc.engine.formula import Formula, Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Words, _, joined
from calcdoc.methods import local_loads

_CURVE_POINTS = 30
_AWAY = Range("m", 0, 200, unusual=0.04)
Distance = Annotated[Given, Measure("x_L", _("Distance from the wall"), _AWAY)]
# A force, its height, and the pressure at a depth.
Elastic = tuple[Value, Value, Callable[[float], float]]


class LocalLoad(Inputs):
    title: ClassVar[Words]

    def elastic(self, work: Work) -> Elastic:
        raise NotImplementedError


class Work:
    """Works one load's steps. `given` are its inputs, by field."""

    def __init__(self, sheet: Sheet, given: Mapping[str, Value], suffix: str, label: Words) -> None:
        self.sheet, self.given, self.suffix, self.label = sheet, given, suffix, label

    def apply(self, formula: Formula, **operands: Value) -> Value:
        description = joined(self.label, ": ", formula.description)
        return self.sheet.apply(formula, f"{formula.symbol}_L{self.suffix}", description, **present(**operands))

    def step(self, symbol: str, formula: str, unit: str, description: Words, **operands: Value) -> Value:
        definition = f"{symbol}_L{self.suffix} = {formula}"
        return self.sheet.step(definition, unit, joined(self.label, ": ", description), **present(**operands))

    def by_depth(self, formula: Formula, **operands: Value) -> Callable[[float], float]:
        known = in_base_units({**operands, "H": self.sheet["H"]})
        return lambda depth: parse(formula.expression).function({**known, "n": depth / known["H"]})


class LineLoad(LocalLoad):
    title = _("Line load")
    force: Annotated[Given, Measure("Q_L", _("Force per metre"), Range("kN/m", 0, 5000, unusual=0.1))]
    distance: Distance

    def elastic(self, work: Work) -> Elastic:
        m, Q = work.apply(local_loads.DISTANCE, x=work.given["distance"]), work.given["force"]
        force, y = work.apply(local_loads.LINE_FORCE, Q=Q, m=m), work.apply(local_loads.LINE_HEIGHT, m=m)
        return force, y, work.by_depth(local_loads.LINE_PRESSURE, Q=Q, m=m)


class PointLoad(LocalLoad):
    title = _("Point load")
    force: Annotated[Given, Measure("Q_L", _("Force"), Range("kN", 0, 50000, unusual=0.1))]
    distance: Distance
    offset: Annotated[Given, Measure("s_L", _("Distance along the wall, to the section"), _AWAY)] = default(0)

    def elastic(self, work: Work) -> Elastic:
        x, offset, Q = (work.given[field] for field in ("distance", "offset", "force"))
        m, description = work.apply(local_loads.DISTANCE, x=x), _("Angle in plan, from the normal to the wall")
        psi = (
            work.step("psi", "atan2(a, x)", "deg", description, a=offset, x=x)
            if offset.value
            else work.step("psi", "0 deg", "deg", description)
        )
        J = work.apply(local_loads.POINT_INTEGRAL, m=m)
        force, y = (
            work.apply(local_loads.POINT_FORCE, J=J, Q=Q, psi=psi),
            work.apply(local_loads.POINT_HEIGHT, J=J, m=m),
        )
        return force, y, work.by_depth(local_loads.POINT_PRESSURE, Q=Q, m=m, psi=psi)


class StripLoad(LocalLoad):
    title = _("Strip load")
    pressure: Annotated[Given, Measure("q_L", _("Pressure"), Range("kPa", 0, 2000, unusual=0.5))]
    distance: Annotated[Given, Measure("x_L", _("Distance from the wall to the near edge"), _AWAY)]
    width: Annotated[Given, Measure("b_L", _("Width"), Range("m", 0.05, 200))]

    def elastic(self, work: Work) -> Elastic:
        q, near = work.given["pressure"], work.given["distance"]
        far = work.step("x'", "x + b", "m", _("Distance to the far edge"), x=near, b=work.given["width"])
        angles = {
            "theta_1": work.step("theta", "atan(x/H)", "deg", _("Angle to the near edge, from the base"), x=near),
            "theta_2": work.step("theta'", "atan(x/H)", "deg", _("Angle to the far edge, from the base"), x=far),
        }

        def pressure(depth: float) -> float:
            edges = {"theta_1": math.atan2(near.value, depth), "theta_2": math.atan2(far.value, depth)}
            return parse(local_loads.STRIP_PRESSURE.expression).function({"q": q.value, **edges})

        force = work.apply(local_loads.STRIP_FORCE, q=q, **angles)
        return force, work.apply(local_loads.STRIP_HEIGHT, x_1=near, x_2=far, **angles), pressure


LOADS: dict[str, type[LocalLoad]] = {"line": LineLoad, "strip": StripLoad, "point": PointLoad}


def diagram(load: LocalLoad, work: Work) -> Diagram:
    force, y, pressure = load.elastic(work)
    height = work.sheet["H"].value
    depths = [height * point / _CURVE_POINTS for point in range(_CURVE_POINTS + 1)]
    ordinates = tuple(Ordinate(height - depth, pressure(depth)) for depth in depths)
    return Diagram(Load(f"load{work.suffix}", work.label, "surcharge", horizontal=force, y=y), ordinates)
