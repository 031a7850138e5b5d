"""The forces on a joint. The part above it is worked as a wall of its own, with the coefficients of the whole."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from calcdoc.calculations.gravity_wall.inputs import GravityWall
from calcdoc.calculations.gravity_wall.profile import Block, joint_title
from calcdoc.calculations.gravity_wall.weights import Weights
from calcdoc.calculations.retaining import fill, wall_loads, water
from calcdoc.calculations.retaining.fill import is_above, present
from calcdoc.calculations.retaining.loads import Diagram, Load
from calcdoc.calculations.retaining.seismic import spreading
from calcdoc.calculations.retaining.seismic.increments import Earthquake
from calcdoc.calculations.retaining.static_pressure import Diagrams, Pressure
from calcdoc.calculations.retaining.theories import Coefficient
from calcdoc.calculations.retaining.wall import Worked
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Words, _, joined


@dataclass(frozen=True, slots=True)
class Forces:
    """On a joint of this `width`. The `moment` restores, and is about the joint's front edge."""

    number: int
    width: Value
    normal: Value
    shear: Value
    moment: Value


class Joint:
    """Its sheet has B, H, H_v and the water levels anew, so that the shared steps apply to it as they are."""

    def __init__(self, wall: Sheet, inputs: GravityWall, worked: Worked, number: int, above: Sequence[Block]) -> None:
        self.wall, self.inputs, self.worked, self.number, self.above = wall, inputs, worked, number, above
        self.sheet, self.cut = wall.scope(f"joint_{number}"), above[0].bottom

    def forces(self, weights: Weights) -> dict[str, Forces]:
        """By situation."""
        sheet, inputs = self.sheet, self.inputs
        sheet.heading(joined(joint_title(self.number), ": ", _("level {level}", level=self.cut.level.amount)), 2)
        self._geometry(weights)
        self.local = wall_loads.thrusts(sheet, inputs, sheet["b_j"]) if inputs.loads else []
        self.water = water.hydrostatic(sheet)[1] if self.plane.is_submerged else []
        static, whole = sheet.scope("static"), self.worked["static"]
        static.alias("q", whole.sheet["q"])
        diagrams = Diagrams(static, self.plane, self._own(whole.coefficients))
        is_cohesive = self.plane.is_cohesive and inputs.options.earth_pressure != "at-rest"
        pressure = diagrams.cohesive() if is_cohesive else diagrams.frictional()
        found = {"static": self._totals(static, [*pressure.diagrams, *self.local], self.water)}
        if self.worked.earthquake:
            found |= self._shaken(self.worked.earthquake, pressure)
        return found

    def _own(self, coefficients: Sequence[Coefficient]) -> Sequence[Coefficient]:
        return coefficients[: len(self.plane.bands)]

    def _geometry(self, weights: Weights) -> None:
        wall, sheet, cut, crest = self.wall, self.sheet, self.cut, self.above[-1].top
        z = present(z=cut.level)

        def anew(symbol: str, definition: str, description: Words, **operands: Value) -> Value:
            value = sheet.step(definition, "m", description, **present(**operands))
            sheet.alias(symbol, value)
            return value

        width = anew("B", "B_j = b - a", _("Width of the joint"), a=cut.front, b=cut.back)
        height = anew("H", "H_j = H - z", _("Height above the joint"), **z)
        is_sloping = wall["beta"].value and not self.inputs.is_loaded_on_face
        if is_sloping or self.inputs.loads:
            sheet.step("b_j = b - a", "m", _("Width of the ground over the steps"), a=crest.back, b=cut.back)
        surface = crest.level
        if is_sloping:
            surface = sheet.step("z_v = H + b_j*tan(beta)", "m", _("Level of the ground over the joint"), H=wall["H"])
            anew("H_v", "H_vj = z_v - z", _("Height of the loaded plane above the joint"), **z)
        else:
            sheet.alias("H_v", height)
        weights.tabulate(
            sheet, self.above, surface, joined(_("Weights and their moments"), ". ", joint_title(self.number))
        )
        sheet.step("x_W = M_x/W - a", "m", _("Centroid, from the front of the joint"), a=cut.front)
        if self.worked.earthquake:
            sheet.step("y_W = M_y/W - z", "m", _("Centroid, above the joint"), **z)
        bands = [band for band in self.worked.plane.bands if is_above(wall, band.top, cut.level)]
        if bands[-1].is_submerged:
            anew("h_w", "h_wj = h_w - z", _("Water level behind, above the joint"), **z)
            anew("h_wf", "h_wfj = max(0 m, h_wf - z)", _("Water level in front, above the joint"), **z)
        elif "h_w" in wall:
            sheet.alias("h_w", wall["z_0"])
        soils = self.worked.plane.soils[: bands[-1].soil.number]
        soils[-1] = replace(soils[-1], thickness=None)
        self.plane = replace(self.worked.plane, soils=soils, bands=fill.bands(sheet, soils), x=width)

    def _shaken(self, earthquake: Earthquake, pressure: Pressure) -> dict[str, Forces]:
        plane, method = self.plane, earthquake.method
        shared = self.sheet.scope("seismic_static")
        shared.alias("q", earthquake.sheet["q"])
        if list(earthquake.used) != list(self.worked["static"].coefficients):
            pressure = Diagrams(shared, plane, self._own(earthquake.used), "s").frictional()
        parts = spreading.parts(shared, plane, method.spreads(plane), may_merge=True)
        of_water = list(self.water)
        if plane.is_submerged and (formula := method.pore_water(plane)):
            of_water.append(water.hydrodynamic(shared, formula).load)
        if plane.is_submerged and shared["h_wf"].value:
            of_water.append(water.suction(shared, method.free_water))
        found = {}
        for situation in self.worked.situations:
            if not (shaking := situation.shaking):
                continue
            scope = shared.beside(situation.name)
            scope.paragraph(joined(situation.title, ":"))
            scope.alias("f_v", shaking.sheet["f_v"])
            earth = [*pressure.diagrams, *self.local]
            earth += [spreading.increment(scope, plane, part, self._own(shaking.factors)) for part in parts]
            earth += wall_loads.increments(scope, self.local, shaking.sheet["f_E"]) if self.local else []
            found[situation.name] = self._totals(scope, earth, of_water, shaking.sign)
        return found

    def _totals(
        self, sheet: Sheet, earth: Sequence[Diagram], of_water: Sequence[Load], sign: str | None = None
    ) -> Forces:
        """`sign` is that of kv; None if there is no earthquake."""
        weight = "f_v*W" if sign else "W"
        down, across, moment = [weight], ["k_h*W"] * (sign is not None), [f"{weight}*x_W"]
        moment += ["- k_h*W*y_W"] * (sign is not None)
        normals: dict[str, Value] = {}
        shears: dict[str, Value] = {}
        arms: dict[str, Value] = {}
        for n, load in enumerate([*(diagram.load for diagram in earth), *of_water], 1):
            plus, minus = ("-", "+") if load.reversed else ("+", "-")
            if load.vertical and load.x:
                normals[f"V_{n}"], arms[f"x_{n}"] = load.vertical, load.x
                down.append(f"{plus} V_{n}")
                moment.append(f"{plus} V_{n}*x_{n}")
            if load.horizontal and load.y:
                shears[f"P_{n}"], arms[f"y_{n}"] = load.horizontal, load.y
                across.append(f"{plus} P_{n}")
                moment.append(f"{minus} P_{n}*y_{n}")

        def total(symbol: str, terms: list[str], unit: str, description: Words, operands: dict[str, Value]) -> Value:
            formula = " ".join(terms).removeprefix("+ ") or "0 kN/m"
            return sheet.step(f"{symbol} = {formula}", unit, description, **present(**operands))

        return Forces(
            self.number,
            sheet["B"],
            total("N", down, "kN/m", _("Normal force on the joint"), normals),
            total("T", across, "kN/m", _("Shear force on the joint"), shears),
            total(
                "M", moment, "kN*m/m", _("Net restoring moment about the front of the joint"), normals | shears | arms
            ),
        )
