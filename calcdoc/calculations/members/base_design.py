"""The forces along the toe and the heel, and the two mats of bars that run across the whole base."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from calcdoc.calculations.concrete import bars, strip
from calcdoc.calculations.concrete.bars import Bars
from calcdoc.calculations.members import envelopes, resistance
from calcdoc.calculations.members.combinations import Combination
from calcdoc.calculations.members.envelopes import Case, Envelope, Station
from calcdoc.calculations.members.inputs import BARS, Reinforcement
from calcdoc.calculations.members.slab_loads import LENGTHS, TITLES, Contact, SlabLoads
from calcdoc.calculations.members.terms import Effect, Factored, Writer
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Words, _
from calcdoc.methods import ts500

_STEPS = 5
_OTHER = {"toe": "heel", "heel": "toe"}
_PEAKS: tuple[tuple[str, Effect, int, Words], ...] = (
    ("M_max", "M", 1, _("Section of the greatest moment")),
    ("M_min", "M", -1, _("Section of the greatest reverse moment")),
    ("V_max", "V", 1, _("Section of the greatest shear")),
    ("V_min", "V", -1, _("Section of the greatest reverse shear")),
)


@dataclass(frozen=True, slots=True)
class Base:
    toe: Bars
    heel: Bars
    distribution: Bars
    leg: Value


def forces(
    design: Sheet, loads: SlabLoads, combinations: Sequence[Combination], contacts: Mapping[str, Contact]
) -> dict[str, Envelope]:
    found = {}
    for name in (name for name in loads.fixed if name != "shelf"):
        sheet, slab = design.scope(name), name.removeprefix("shaded_")
        sheet.heading(TITLES[name], 2)
        cases: list[Case] = []
        for each in combinations:
            pressure, others = (
                Factored((), contacts[each.name].on(sheet, slab)),
                each.factored(loads.on(name, each.loads)),
            )
            cases.append((each, [pressure, *others] if slab == "toe" else [*others, pressure]))
        stations = envelopes.equal_steps(1 if sheet.ledger.is_unprinted else _STEPS) + _critical(sheet, slab, cases)
        found[name] = envelopes.tabulate(sheet, TITLES[name], LENGTHS[slab], cases, stations)
    return found


def _critical(sheet: Sheet, slab: str, cases: Sequence[Case]) -> list[Station]:
    """The toe's section for shear, and any section inside a slab at which an effect is greater than at its ends."""
    stations, length = [], sheet[LENGTHS[slab]].value
    if slab == "toe":
        about = _("Section for shear, one effective depth from the stem with bars of 32 mm")
        section = sheet.step("z_v = max(0 m, a_1 - (t - c_b - 16 mm))", "m", about, cite=ts500.SHEAR)
        stations.append(Station("shear", section, _("Shear")))
    for name, effect, sign, description in _PEAKS:
        end = sheet["z_v"].value if (slab, name) == ("toe", "V_max") else length
        if end and (z := envelopes.peak(cases, effect, sign, end)):
            stations.append(Station(name, sheet.searched(f"z_{name}", z, "m", description), _("Peak")))
    return stations


def _extremes(found: Mapping[str, Envelope], slab: str, column: str, *stations: str) -> list[Value]:
    """A column's values at some stations, and at its own peak."""
    own = [envelope for name, envelope in found.items() if name.endswith(slab)]
    marks = {"root": slab, "shear": "d", "0": "0", column: "z"}
    return [
        each[name][column].called(f"{column}_{marks[name]}")
        for each in own
        for name in (*stations, column)
        if name in each.stations
    ]


def _greatest(sheet: Sheet, symbol: str, unit: str, description: Words, ups: list[Value], downs: list[Value]) -> Value:
    writer = Writer()
    terms = [f"0 {unit}", *map(writer.name, ups), *(f"-{writer.name(each)}" for each in downs)]
    formula = f"max({', '.join(terms)})" if len(terms) > 1 else terms[0]
    return sheet.step(f"{symbol} = {formula}", unit, description, **writer.operands)


def write(design: Sheet, reinforcement: Reinforcement, found: Mapping[str, Envelope], key_moment: Value | None) -> Base:
    design.heading(_("Design of the base"))
    design.paragraph(
        _(
            "Both mats run across the whole base, and are bent at its edges. So the bottom bars also take any reverse "
            "moment in the heel, and the top bars any in the toe."
        )
    )
    if key_moment and design.holds("x_k + b_k/2 >= a_1 and x_k + b_k/2 <= a_1 + a_2"):
        design.paragraph(_("The key lies under the stem, so its moment does not bend the slabs."))
        key_moment = None
    leg = design.step("l_e = t - 2*c_b", "m", _("Bend at each end of a bar"))
    mats = {slab: _mat(design.scope(slab, BARS[slab]), reinforcement, slab, found, key_moment) for slab in LENGTHS}
    sheet = design.scope("base_distribution", BARS["base_distribution"])
    sheet.heading(BARS["base_distribution"], 2)
    areas = [mat.area for mat in mats.values()]
    return Base(
        mats["toe"],
        mats["heel"],
        bars.secondary(sheet, reinforcement.source("base_distribution"), sheet["t"], areas),
        leg,
    )


def _mat(
    sheet: Sheet, reinforcement: Reinforcement, slab: str, found: Mapping[str, Envelope], key_moment: Value | None
) -> Bars:
    sheet.heading(BARS[slab], 2)
    ups, downs = _extremes(found, slab, "M_max", "root"), _extremes(found, _OTHER[slab], "M_min", "root")
    if key_moment:
        _greatest(sheet, "M_e", "kN*m/m", _("Greatest moment in the envelopes"), ups, downs)
        moment = sheet.step("M_d = M_e + M", "kN*m/m", _("Design moment, with the key's"), M=key_moment)
    else:
        moment = _greatest(sheet, "M_d", "kN*m/m", _("Design moment"), ups, downs)
    source, section = reinforcement.source(slab), strip.Section(sheet["t"], sheet["c_b"], moment, slab == "heel")
    if slab not in found:
        return strip.design(sheet, source, section)
    ups = _extremes(found, slab, "V_max", *(["shear"] if slab == "toe" else ["0", "root"]))
    shear = _greatest(sheet, "V_d", "kN/m", _("Design shear"), ups, _extremes(found, slab, "V_min", "root"))
    inward = sheet.step(f"l_in = a_2 + {LENGTHS[_OTHER[slab]]} - c_b + l_e", "m", _("Length of bar past the root"))
    outward = sheet.step(f"l_out = {LENGTHS[slab]} - c_b + l_e", "m", _("Length of bar from the root to the free end"))
    at_root = found[slab]["root"]["M_max"]

    def choose(trial: strip.Trial, spacings: list[float]) -> tuple[float, float]:
        thickness = sheet["t"].to("mm")

        def fits(size: float, area: float) -> bool:
            length, share = trial.anchorage_ratio * size, at_root.value / trial.resistance(size, area, thickness)
            return length <= inward.to("mm") and length * share <= outward.to("mm")

        return trial.choose(reinforcement.sizes, spacings, [(thickness, moment.value)], fits)

    mat = strip.design(sheet, source, section, shear, anchorage=inward, choose=choose)
    description = _("Anchorage towards the free end, for the force that the bars carry")
    sheet.check("l_b*(max(M, 0 kN*m/m)/M_r) <= l_out", description, name="end_anchorage", M=at_root)
    if not sheet.ledger.is_unprinted:
        resistance.tabulate(sheet, TITLES[slab], found[slab], "t - c_b - phi/2", lambda _z: mat, checks=False)
    return mat
