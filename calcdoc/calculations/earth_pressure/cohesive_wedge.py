"""Prakash and Saran's wedge, for cohesive fill in an earthquake."""

from __future__ import annotations

import math
from typing import Annotated

from calcdoc.calculations.earth_pressure.outcome import Job, Outcome, OwnMethod
from calcdoc.calculations.measures import Given, Range
from calcdoc.calculations.model import Measure
from calcdoc.calculations.retaining import theories
from calcdoc.calculations.retaining.loads import Diagram, Load, Thrust, resultant
from calcdoc.calculations.retaining.seismic import spreading
from calcdoc.calculations.retaining.seismic.method import require, require_plain_fill
from calcdoc.calculations.retaining.seismic.theories import Horizontal
from calcdoc.calculations.retaining.static_pressure import SOIL_THRUST, SURCHARGE_THRUST, crack_water
from calcdoc.engine import digits
from calcdoc.engine.expression import in_base_units
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Amount, Words, _
from calcdoc.methods import prakash_saran
from calcdoc.methods.sources import BELL, PRAKASH_SARAN


class PrakashSaran(OwnMethod):
    title = _("Prakash-Saran (rederived)")
    kh: Horizontal
    crack_depth: Annotated[
        Given | None, Measure("z_c", _("Depth of the tension crack"), Range("m", 0, 40, unusual=0.04))
    ] = None

    def work(self, job: Job) -> Outcome:
        sheet, plane, soil = job.sheet, job.plane, job.plane.soils[0]
        require_plain_fill(sheet, plane, vertical=False, layers=False)
        sheet.assume(
            _(
                "The formulas are rederived from the equilibrium of the wedge, and not "
                "compared with the paper. The wall's "
                "adhesion equals the cohesion, and there is no vertical acceleration."
            ),
            cite=PRAKASH_SARAN,
        )
        sheet.assume(
            _("The method gives no heights. They are taken as for Mononobe-Okabe: 1/3, 1/2, 0.6 and 2/3 of the wall's.")
        )
        delta = theories.wall_friction(sheet, plane, soil)
        if not self.crack_depth:
            sheet.step(
                "z_c = 2*c/(gamma*tan(45 deg - phi/2))",
                "m",
                _("Depth of the tension crack"),
                name="crack_depth",
                cite=BELL,
            )
        stated = _("the crack, {depth}, reaches the base", depth=sheet["z_c"].stated)
        require(sheet.holds("z_c < H"), stated)
        sheet.step("H_1 = H - z_c", "m", _("Height below the crack"))
        sheet.step("n = z_c/H_1", "", _("Depth of the crack, over that height"))
        still = sheet.scope("static")
        still.heading(_("Static"), 2)
        still.step("k_h = 0", "", _("Horizontal seismic coefficient"))
        before = _wedge(still, delta, "s")
        sheet.heading(_("Earthquake"), 2)
        after = _wedge(sheet.scope("seismic"), delta, "t")
        sheet.heading(_("Thrusts and moments"), 2)
        angle = theories.inclination(sheet, plane, delta, "")

        def diagram(template: Load, index: str, force: Value, share: str) -> Diagram:
            y = sheet.step(f"y_{index} = {share}*H", "m", _("{load}: height of the resultant", load=template.label))
            load = resultant(sheet, plane, template, force.symbol, [Thrust(force, angle, y)])
            return Diagram(load, spreading.straight(force.value, y.value, sheet["H"].value))

        def added(symbol: str, label: Words, index: int) -> Value:
            return sheet.step(f"{symbol} = a - b", "kN/m", label, a=after[index], b=before[index])

        static = [diagram(Load("soil", SOIL_THRUST, "earth"), "a", before[0], "1/3")]
        dynamic = [
            diagram(
                Load("increment", spreading.SOIL_INCREMENT, "seismic"),
                "ad",
                added("DeltaP_a", spreading.SOIL_INCREMENT, 0),
                "0.6",
            )
        ]
        if sheet["q"].value:
            static.append(diagram(Load("surcharge", SURCHARGE_THRUST, "surcharge"), "q", before[1], "1/2"))
            label = spreading.SURCHARGE_INCREMENT
            dynamic.append(
                diagram(Load("surcharge_increment", label, "seismic"), "qd", added("DeltaP_q", label, 1), "2/3")
            )
        return Outcome(
            static, dynamic, [crack_water(sheet, sheet["z_c"])] if plane.water_in_crack and sheet["z_c"].value else []
        )


def _wedge(sheet: Sheet, delta: Value, mark: str) -> tuple[Value, Value]:
    """The critical wedge's thrust, in the shares of the soil and of the surcharge."""
    sheet.alias("delta", delta)
    names = ("k_h", "phi", "alpha", "delta", "n", "gamma", "H_1", "q", "c")
    found = prakash_saran.critical(in_base_units({name: sheet[name] for name in names}))
    low, high = prakash_saran.extent(math.radians(sheet["alpha"].value))
    is_inside = (
        found < high - 1e-4
        and math.cos(found + math.radians(sheet["phi"].value + delta.value + sheet["alpha"].value)) > -1 + 1e-8
    )
    require(
        is_inside,
        _(
            "the thrust has no greatest value, so the fill cannot stand at {coefficient}",
            coefficient=sheet["k_h"].stated,
        ),
    )
    ends = {
        name: Amount(digits.significant(math.degrees(each), 3), "deg") for name, each in (("low", low), ("high", high))
    }
    sheet.searched(
        "theta_1",
        math.degrees(found),
        "deg",
        _("Critical plane from the vertical, searched from {low} to {high}", **ends),
    )
    for formula in prakash_saran.STEPS:
        sheet.apply(formula)
    surcharge = sheet.step(f"P_q{mark} = min(max(P, 0), q*H_1*N_q)", "kN/m", _("The surcharge's share of the thrust"))
    return sheet.step(f"P_a{mark} = max(P, 0) - P_q{mark}", "kN/m", _("The soil's share of the thrust")), surcharge
