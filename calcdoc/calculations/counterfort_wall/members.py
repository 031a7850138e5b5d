"""The forces in the members of a counterfort wall, and their design if the concrete has a class."""

from __future__ import annotations

import copy
from collections.abc import Mapping, Sequence
from functools import partial

from calcdoc.calculations.concrete import materials
from calcdoc.calculations.counterfort_wall import detailing, slabs, strips
from calcdoc.calculations.counterfort_wall.inputs import CounterfortWall
from calcdoc.calculations.counterfort_wall.ribs import RibDesign
from calcdoc.calculations.members import base_design, combinations, envelopes, figures, roots
from calcdoc.calculations.members.combinations import Combination
from calcdoc.calculations.members.envelopes import Case, Envelope
from calcdoc.calculations.members.slab_loads import LENGTHS, TITLES, Contact, SlabLoads
from calcdoc.calculations.members.stem_loads import StemLoads
from calcdoc.calculations.members.terms import GRADIENT, Factored, Term
from calcdoc.calculations.retaining.section_figure import Outline
from calcdoc.calculations.retaining.wall import Worked
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import _
from calcdoc.methods.sources import OZBEY


def write(sheet: Sheet, inputs: CounterfortWall, worked: Worked, outline: Outline) -> None:
    static, scope = worked["static"], sheet.scope("members")
    sheet.heading(_("Unfactored forces in the members"))
    sheet.assume(
        _(
            "The stem carries the horizontal pressure of the same coefficients, with depths from its own top. The "
            "vertical component of the thrust loads the heel at its end."
        )
    )
    sheet.paragraph(
        _(
            "In each member $z$ runs from the free end, and $V$ and $M$ are the resultant and the moment of the load "
            "up to $z$, per metre of wall. A positive load pushes the stem outwards, the toe up and the heel down. "
            "The stem, and the slab under the ribs, hand their loads to the ribs; the other slab is a cantilever."
        )
    )
    sheet.heading(_("Stem"), 2)
    is_cohesive = worked.plane.is_cohesive and inputs.options.earth_pressure != "at-rest"
    stem = StemLoads(scope, worked, is_cohesive=is_cohesive)
    roots.stem(static, stem.static)
    static.sheet.step("V_rib = l_r*V_stem", "kN", _("{member}: shear at the root", member=_("Rib")))
    static.sheet.step("M_rib = l_r*M_stem", "kN*m", _("{member}: moment at the root", member=_("Rib")))
    sheet.heading(_("Toe and heel"), 2)
    base = SlabLoads(scope, worked.plane.bands, static.loads)
    roots.slabs(static, base)
    if inputs.is_designed:
        _design(sheet.scope("design"), inputs, worked, outline, stem, base)


def _design(
    design: Sheet, inputs: CounterfortWall, worked: Worked, outline: Outline, stem_loads: StemLoads, loads: SlabLoads
) -> None:
    reinforcement, ribbed = inputs.reinforcement, inputs.geometry.ribbed_slab
    design.heading(_("Concrete and steel"))
    materials.write(design, inputs.concrete, inputs.steel, reinforcement, is_tbdy=inputs.is_tbdy)
    _state(design, inputs)

    every, contacts = combinations.write(design, worked)
    if len(contacts) < len(every):
        reason = _("The wall has no equilibrium in a design combination, so its members are not designed.")
        design.warn(reason)
        design.omit("", reason)
        return
    stem, stem_cases = _stem_forces(design, every, stem_loads)
    free = copy.copy(loads)
    free.fixed = {slab: each for slab, each in loads.fixed.items() if slab != ribbed}
    cantilevers = base_design.forces(design, free, every, contacts)
    under_ribs = _ribbed_forces(design, ribbed, every, contacts, loads)
    caption = _("Design forces per metre of wall: in the ribs, drawn on the stem, and in the cantilever slab")
    design.figure(
        "diagrams", caption, partial(figures.diagrams, design, outline, {"stem": stem, **cantilevers}), height=95
    )

    design.heading(_("Strips between the ribs"))
    on_stem = strips.of_stem(design.scope("stem_strips"), stem, stem_cases)
    on_base = strips.of_base(design.scope("base_strips"), under_ribs, every, next(iter(cantilevers.values()), None))
    base = base_design.write(design, reinforcement, cantilevers, None)
    spanning = slabs.base_strips(design, reinforcement, on_base, base)
    wall = slabs.stem(design, reinforcement, on_stem, stem, base, ribbed)
    rib = RibDesign(design, inputs, stem, base.toe).write(on_stem, on_base)
    detailing.write(design, inputs.geometry, outline, wall, base, spanning, rib)


def _state(design: Sheet, inputs: CounterfortWall) -> None:
    combinations.state_weights(design)
    if inputs.seismic:
        combinations.state_earthquake(design)
    design.assume(
        _(
            "The stem and the slab under the ribs are strips, continuous over the ribs, with spans between centres and "
            "the same bars on both faces. They get no relief from two-way action."
        ),
        cite=OZBEY,
    )
    design.assume(
        _(
            "The ribs do have links, which are their horizontal ties. The outer bars are the horizontal ones in the "
            "stem, and those across the base. A bent bar is anchored by its whole length, with at least 0.4 of the "
            "anchorage length before the bend. End bays and construction joints are not checked."
        )
    )


def _stem_forces(design: Sheet, every: Sequence[Combination], loads: StemLoads) -> tuple[Envelope, list[Combination]]:
    """Weights do not push on the stem, so the first combination of each situation stands for the others."""
    sheet = design.scope("stem")
    sheet.heading(_("Stem"), 2)
    cases: dict[str, Case] = {}
    for each in every:
        situation = each.situation
        if situation.name in cases:
            continue
        if not situation.shaking:
            cases[situation.name] = each, each.factored(loads.static)
            continue
        sheet.paragraph(_("Loads on the stem in combination {combination}:", combination=each.label))
        shaken = each.factored(loads.seismic(situation))
        description = _("Inertia of the ribs, spread on the stem: gradient of the pressure")
        inertia = situation.sheet.step("g_r = k_h*gamma_c*(b_r/l_r)*(a_r/h_s)", "kPa/m", description)
        cases[situation.name] = each, [*shaken, Factored((), [Term(inertia, GRADIENT)])]
    stations = envelopes.equal_steps(strips.IN_STEM)
    envelope = envelopes.tabulate(sheet, _("Stem"), "h_s", list(cases.values()), stations, both=False)
    return envelope, [each for each, _loads in cases.values()]


def _ribbed_forces(
    design: Sheet, slab: str, every: Sequence[Combination], contacts: Mapping[str, Contact], loads: SlabLoads
) -> Envelope:
    sheet = design.scope(slab)
    sheet.heading(TITLES[slab], 2)
    cases: list[Case] = []
    for each in every:
        pressure, others = Factored((), contacts[each.name].on(sheet, slab)), each.factored(loads.on(slab, each.loads))
        cases.append((each, [pressure, *others] if slab == "toe" else [*others, pressure]))
    return envelopes.tabulate(sheet, TITLES[slab], LENGTHS[slab], cases, envelopes.equal_steps(strips.IN_BASE)[1:])
