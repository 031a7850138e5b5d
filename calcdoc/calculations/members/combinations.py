"""The load combinations of TS 500 for the members, and the pressure under the base in each."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from calcdoc.calculations.members.slab_loads import GRADIENT_OF_CONTACT, Contact
from calcdoc.calculations.members.terms import Factored, Loading, Writer, summed
from calcdoc.calculations.retaining.loads import Action, Load, joint_factor
from calcdoc.calculations.retaining.seismic.tbdy2018 import Yielding
from calcdoc.calculations.retaining.stability import Situation
from calcdoc.calculations.retaining.wall import Worked
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.tables import Column, Row
from calcdoc.engine.text import Amount, Words, _, joined
from calcdoc.methods import base_pressure, ts500


@dataclass(frozen=True, slots=True)
class Combination:
    """`factors` leave out the actions whose factor is one. That on weights does not act on their inertia."""

    name: str
    title: Words
    situation: Situation
    loads: Sequence[Load]
    factors: Mapping[Action, Value] = field(default_factory=dict)
    number: int = 0

    @property
    def label(self) -> Words:
        return joined(str(self.number), ". ", self.title)

    def factored(self, loadings: Sequence[Loading]) -> list[Factored]:
        shaking, found = self.situation.shaking, []
        vertical = shaking.sheet["f_v"] if shaking and shaking.sign else None
        for each in loadings:
            factors = self.factors.get(each.action), vertical if each.is_shaken else None, each.growth
            found.append(Factored([factor for factor in factors if factor], each.terms))
        return found


def state_weights(design: Sheet) -> None:
    design.assume(
        _(
            "The members are designed for the greatest weights, with the surcharge's weight both on and off the heel; "
            "and for the least weights, with it off."
        ),
        cite=ts500.LOADS,
    )


def state_earthquake(design: Sheet) -> None:
    design.assume(
        _(
            "In the earthquake the stem carries the increment and its own inertia. Loads are unfactored and are "
            "not reduced for ductility; each case is worked again with the favourable factor on weights."
        )
    )


def write(design: Sheet, worked: Worked) -> tuple[list[Combination], dict[str, Contact]]:
    """Every combination, and the base pressure of those in which the wall stands."""
    design.heading(_("Design forces"))
    design.paragraph(
        _(
            "G is weight, H earth pressure, Q surcharge and F water pressure. The base pressure is worked anew for "
            "each combination. Subscripts in the tables are the numbers of the combinations."
        )
    )
    every = _combinations(design, worked)
    return every, _contacts(design, every)


def _combinations(sheet: Sheet, worked: Worked) -> list[Combination]:
    """The surcharge's thrust always acts. Its weight on the heel is taken both ways, even if stability counts on it."""
    static = worked["static"]
    factors: dict[Action, Value] = {"earth": sheet["gamma_H"], "surcharge": sheet["gamma_Q"], "water": sheet["gamma_F"]}
    actions = {load.action for load in static.loads}
    if "earth-and-surcharge" in actions:
        factors["earth-and-surcharge"] = joint_factor(sheet)
    terms = [("gamma_H", "H")] + [("gamma_Q", "Q")] * bool(actions & {"surcharge", "earth-and-surcharge"})
    terms += [("gamma_F", "F")] * ("water" in actions)
    found = []
    for name, weight in (("factored_max", "gamma_G"), ("factored_min", "gamma_G_min")):
        parts = (joined(Amount(sheet[factor].printed), letter) for factor, letter in ((weight, "G"), *terms))
        both = _both_ways(name, joined(*parts, separator=" + "), static, factors | {"permanent": sheet[weight]})
        found += list(both) if weight == "gamma_G" else [next(both)]
    shaken = [situation for situation in worked.situations if situation.shaking]
    for situation in shaken:
        found += _both_ways(situation.name, situation.title, situation, {})
    for situation in shaken:
        title = joined(situation.title, ", ", Amount(sheet["gamma_G_min"].printed), "G")
        found.append(next(_both_ways(f"{situation.name}_light", title, situation, {"permanent": sheet["gamma_G_min"]})))
    if isinstance(worked.method, Yielding) and worked.method.r.value > 1:
        text = _(
            "The members are designed for a seismic coefficient that is reduced by {r}. That holds only if the wall "
            "can slide before they yield.",
            r=sheet["r"].stated,
        )
        sheet.warn(text)
    return [replace(each, number=number) for number, each in enumerate(found, 1)]


def _both_ways(name: str, title: Words, situation: Situation, factors: Mapping[Action, Value]) -> Iterator[Combination]:
    bare = [load for load in situation.loads if load.name != "heel_surcharge"]
    yield Combination(name, title, situation, bare, factors)
    surcharge = situation.surcharge or next((load for load in situation.loads if load.name == "heel_surcharge"), None)
    if surcharge:
        title = _("{situation}, surcharge on the heel", situation=title)
        yield Combination(f"{name}_surcharged", title, situation, [*bare, surcharge], factors)


def _totals(sheet: Sheet, combination: Combination) -> tuple[Value, Value]:
    """The vertical force on the base, and the restoring less the overturning moment about the toe."""
    forces, moments, down, turning = Writer(), Writer(), [], []
    for load in combination.loads:
        factor, sign = combination.factors.get(load.action), -1 if load.reversed else 1
        if load.vertical and load.x:
            down.append((sign, "*".join(forces.name(each) for each in (factor, load.vertical) if each)))
            turning.append((sign, "*".join(moments.name(each) for each in (factor, load.vertical, load.x) if each)))
        if load.horizontal and load.y:
            parts = None if load.action == "permanent" else factor, load.horizontal, load.y
            turning.append((-sign, "*".join(moments.name(each) for each in parts if each)))
    number, name = combination.number, combination.name
    description = _("Combination {number}: vertical force on the base", number=number)
    N = sheet.step(f"N_{number} = {summed(down)}", "kN/m", description, name=f"{name}.N", **forces.operands)
    description = _("Combination {number}: net moment about the toe", number=number)
    formula = f"M_n_{number} = {summed(turning)}"
    return N, sheet.step(formula, "kN*m/m", description, name=f"{name}.M_n", **moments.operands)


def _contacts(sheet: Sheet, combinations: Sequence[Combination]) -> dict[str, Contact]:
    """The base pressure, by combination. One in which the wall has no equilibrium fails a check, and has none."""
    rows = []
    for each in combinations:
        N, moment = _totals(sheet, each)
        if sheet.holds("M > 0 and M < N*B", N=N, M=moment):
            rows.append(Row(each.name, each.label, {"N": N, "M_n": moment}))
            continue
        description = _("Equilibrium of the base in combination {number}", number=each.number)
        sheet.check("abs(N*B/2 - M) < N*B/2", description, name=f"{each.name}.equilibrium", N=N, M=moment)
    if not rows:
        return {}
    columns = [
        Column("N", "kN/m", _("Total vertical force on the base")),
        Column("M_n", "kN*m/m", _("Net moment about the toe")),
        Column("e", "m", base_pressure.ECCENTRICITY.description, "B/2 - M_n/N"),
        *(
            Column(formula.symbol, formula.unit or "", formula.description, formula.expression)
            for formula in (base_pressure.CONTACT_LENGTH, base_pressure.GREATEST_PRESSURE, base_pressure.LEAST_PRESSURE)
        ),
        Column("g", "kPa/m", _("Gradient of the base pressure"), GRADIENT_OF_CONTACT),
    ]
    filled = sheet.table("base", _("Base pressure in each combination"), columns, rows, heading=_("Combination"))
    numbers = {each.name: each.number for each in combinations}
    return {row.name: _contact(sheet, numbers[row.name], values) for row, values in zip(rows, filled, strict=True)}


def _contact(sheet: Sheet, number: int, row: Mapping[str, Value]) -> Contact:
    """A row of the table, whose symbols take the combination's number."""
    values = {name: replace(value, symbol=f"{name}_{number}") for name, value in row.items()}
    if sheet.holds("L < B", L=values["L_c"]):
        description = _("Length of the base that lifts off")
        values["L_0"] = sheet.step(f"L_0_{number} = B - L", "m", description, L=values["L_c"])
    return Contact(values)
