"""Loads on the toe and the heel, at z from their free ends.

A positive load lifts the toe, and presses the heel down: it puts the toe's bottom, or the heel's top, in tension.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from calcdoc.calculations.members import local_loads
from calcdoc.calculations.members.terms import FORCE, GRADIENT, PRESSURE, Loading, Term, Writer
from calcdoc.calculations.retaining.fill import Band, is_above
from calcdoc.calculations.retaining.loads import Load
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import _

TITLES = {
    "stem": _("Stem"),
    "toe": _("Toe"),
    "heel": _("Heel"),
    "shelf": _("Shelf"),
    "shaded_heel": _("Heel, while the shelf carries its load"),
}
LENGTHS = {"toe": "a_1", "heel": "a_3"}
GRADIENT_OF_CONTACT = "(q_max - q_min)/L_c"


@dataclass(frozen=True, slots=True)
class Contact:
    """The pressure under the base. `values` hold e, L_c, q_max, q_min, its gradient g and the lifted length L_0."""

    values: Mapping[str, Value]

    def on(self, sheet: Sheet, slab: str) -> list[Term]:
        values, up = self.values, 1 if slab == "toe" else -1
        is_lifted = "L_0" in values and sheet.holds("L > 0", L=values["L_0"])
        if sheet.holds("e >= 0", e=values["e"]) != (slab == "toe"):
            if is_lifted:
                return [Term(values["g"], GRADIENT, values["L_0"], up)]
            return [Term(values["q_min"], PRESSURE, None, up), Term(values["g"], GRADIENT, None, up)]
        terms = [Term(values["q_max"], PRESSURE, None, up), Term(values["g"], GRADIENT, None, -up)]
        if is_lifted and sheet.holds("L < a", L=values["L_c"], a=sheet[LENGTHS[slab]]):
            terms.append(Term(values["g"], GRADIENT, values["L_c"], up))
        return terms


class SlabLoads:
    """Works the weights on each slab that exists, and the uplift under it."""

    def __init__(self, sheet: Sheet, bands: Sequence[Band], loads: Sequence[Load]) -> None:
        self.sheet = sheet
        self.slabs = [slab for slab, length in LENGTHS.items() if sheet.holds(f"{length} > 0")]
        by_name = {load.name: load for load in loads}
        self.fixed: dict[str, list[Loading]] = {}
        self.surcharges: dict[str, Loading] = {}
        self.reach = sheet["b_s" if "b_s" in sheet else "a_3"]
        if "toe" in self.slabs:
            self.fixed["toe"] = self._toe(by_name.get("toe_water"))
        if "heel" in self.slabs:
            self._carry("heel", bands, self.reach)
        if "uplift" in by_name and self.slabs:
            self._uplift()

    def on(self, slab: str, loads: Sequence[Load]) -> list[Loading]:
        """With what a situation's `loads` add: the surcharge, and on the heel the thrusts' vertical components."""
        found = list(self.fixed[slab])
        for load in loads:
            if load.name == "heel_surcharge" and slab in self.surcharges:
                found.append(self.surcharges[slab])
            elif slab.endswith("heel") and load.total and load.vertical:
                found.append(Loading(load.action, [Term(load.vertical, FORCE)]))
        return found

    def _toe(self, water: Load | None) -> list[Loading]:
        sheet = self.sheet
        is_covered = f"{sheet.ledger.id}.weights.toe_soil.W" in sheet.ledger.values
        formula = "w_t = gamma_c*t" + " + gamma_p*(D_p - t)" * is_covered
        weight = sheet.step(formula, "kPa", _("Weight of the toe, with any soil that is counted on it"))
        found = [Loading("permanent", [Term(weight, PRESSURE, None, -1)], is_shaken=True)]
        if water and water.vertical:
            weight = sheet.step("w_w = W/a_1", "kPa", _("Water on the toe"), W=water.vertical)
            found.append(Loading("permanent", [Term(weight, PRESSURE, None, -1)]))
        return found

    def _carry(self, slab: str, bands: Sequence[Band], reach: Value) -> None:
        """A slab with the fill on it, whose free end is `reach` behind the top of the stem."""
        sheet, writer = self.sheet, Writer()
        thickness, level, mark = ("t", "t", "h") if slab == "heel" else ("t_sh", "z_sh", "sh")
        parts, is_sloping = [f"gamma_c*{thickness}"], is_above(sheet, sheet["H_v"], sheet["H"])
        for band in bands:
            if is_above(sheet, band.top, sheet[level]):
                is_under_slope = band is bands[0] and is_sloping and slab == "shelf"
                top = f"H + {writer.name(reach)}*tan(beta)" if is_under_slope else writer.name(band.top)
                bottom = (
                    writer.name(band.bottom) if band.bottom and is_above(sheet, band.bottom, sheet[level]) else level
                )
                parts.append(f"{writer.name(band.total_weight)}*({top} - {bottom})")
        description = _("{member}: its weight and its soil's, at the free end", member=TITLES[slab])
        terms = [Term(sheet.step(f"w_{mark} = {' + '.join(parts)}", "kPa", description, **writer.operands), PRESSURE)]
        if is_sloping:
            description = _("Gradient of that weight, under the slope")
            gradient = sheet.step(f"g_{mark} = gamma*tan(beta)", "kPa/m", description, gamma=bands[0].total_weight)
            terms.append(Term(gradient, GRADIENT, None, -1))
        self.fixed[slab] = [Loading("permanent", terms, is_shaken=True)]
        terms = [Term(sheet["q"], PRESSURE)] * bool(sheet["q"].value) + local_loads.on_slab(sheet, reach, mark)
        self.surcharges[slab] = Loading("surcharge", terms, is_shaken=True)

    def shelf(self, bands: Sequence[Band]) -> None:
        """Work the loads on the shelf; and those left on the heel while the shelf carries them, as `shaded_heel`."""
        sheet = self.sheet
        description = _("Distance from the top of the stem to the tip of the shelf")
        self._carry("shelf", bands, sheet.step("r_sh = x_sh - B + b", "m", description, b=self.reach))
        if "heel" in self.slabs:
            start = sheet.step("z_s = max(0 m, B - x_sh)", "m", _("Distance from the heel's end to the shelf"))
            shade = Loading("permanent", [Term(sheet["w_sh"], PRESSURE, start, -1)], is_shaken=True)
            self.fixed["shaded_heel"] = [*self.fixed["heel"], shade]

    def _uplift(self) -> None:
        sheet = self.sheet
        formula = "g_u = (u_1 - u_2)/B" if "u_2" in sheet else "g_u = u_1/B"
        rising = Term(sheet.step(formula, "kPa/m", _("Gradient of the uplift")), GRADIENT)
        terms = {
            "toe": [Term(sheet["u_2"], PRESSURE)] if "u_2" in sheet else [],
            "heel": [Term(sheet["u_1"], PRESSURE, None, -1)],
        }
        for slab in self.slabs:
            self.fixed[slab].append(Loading("water", [*terms[slab], rising]))
