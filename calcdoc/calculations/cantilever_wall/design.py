"""The reinforced-concrete design of a cantilever wall, in the order of the note."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial
from itertools import product

from calcdoc.calculations.cantilever_wall.inputs import CantileverWall
from calcdoc.calculations.concrete import materials, schedule
from calcdoc.calculations.members import appendages, base_design, combinations, envelopes, figures
from calcdoc.calculations.members.combinations import Combination
from calcdoc.calculations.members.detailing import Detailing, Faces
from calcdoc.calculations.members.envelopes import Case, Envelope, Station
from calcdoc.calculations.members.slab_loads import SlabLoads
from calcdoc.calculations.members.stem_design import StemDesign
from calcdoc.calculations.members.stem_loads import StemLoads
from calcdoc.calculations.retaining.section_figure import Outline
from calcdoc.calculations.retaining.wall import Worked
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import _

_STEM_STEPS = 20


def write(
    sheet: Sheet, inputs: CantileverWall, worked: Worked, outline: Outline, stem_loads: StemLoads, slabs: SlabLoads
) -> None:
    design, reinforcement = sheet.scope("design"), inputs.reinforcement
    design.heading(_("Concrete and steel"))
    materials.write(design, inputs.concrete, inputs.steel, reinforcement, is_tbdy=inputs.is_tbdy)
    _state(design, inputs)

    cases, contacts = combinations.write(design, worked)
    found = {"stem": _stem_forces(design, inputs, cases, stem_loads)}
    stands = len(contacts) == len(cases)
    if inputs.shelf:
        design.heading(_("Shelf"), 2)
        slabs.shelf(worked.plane.bands)
    if stands:
        found |= base_design.forces(design, slabs, cases, contacts)
    caption = _("Envelopes of the design forces. A moment is drawn on the side in tension")
    design.figure("diagrams", caption, partial(figures.diagrams, design, outline, found), height=105)

    key = appendages.key(design, reinforcement, worked, contacts) if inputs.key and stands else None
    shelf = appendages.shelf(design, reinforcement, slabs, cases) if inputs.shelf else None
    _export_seismic(cases, found)
    base = base_design.write(design, reinforcement, found, key.moment if key else None) if stands else None
    stem = StemDesign(design, reinforcement, found["stem"]).write(
        base.toe if base else None, shelf.moment if shelf else None
    )
    if not base:
        reason = _("The wall has no equilibrium in a design combination, so its base is not designed.")
        design.warn(reason)
        for name in ("toe", "heel", "base_distribution", "key", "schedule", "steel_", "concrete_volume"):
            design.omit(name, reason)
        return

    design.heading(_("Reinforcement and quantities"))
    detailing = Detailing(design, Faces(design, inputs.geometry.battered_face))
    detailing.stem(stem)
    detailing.base(base)
    if key:
        detailing.key(key)
    if shelf:
        detailing.shelf(shelf)
    draw = partial(figures.reinforcement, design, outline, detailing.placed, stem.cut_off, (stem.foot, base.leg))
    design.figure("reinforcement", _("Reinforcement, with bar marks"), draw, height=170)
    formula = "V_c = B*t + (a_0 + a_2)/2*h_s" + " + b_k*d_k" * bool(key) + " + l_sh*t_sh" * bool(shelf)
    volume = design.step(formula, "m^3/m", _("Concrete per metre of wall"), name="concrete_volume")
    schedule.write(design, [each.mark for each in detailing.placed], volume)


def _export_seismic(every: Sequence[Combination], found: Mapping[str, Envelope]) -> None:
    """An earthquake's loads are unfactored, so its root values take names like the static ones."""
    for each in every:
        situation = each.situation
        if not situation.shaking or each.factors:
            continue
        is_own = len(each.loads) == len(situation.loads)
        for member, effect in product(("stem", "toe", "heel"), "MV"):
            value = found[member]["root"].get(f"{effect}_{each.number}") if member in found else None
            if value and (is_own or member == "stem"):
                situation.sheet.export(f"{effect}_{member}", value)


def _state(design: Sheet, inputs: CantileverWall) -> None:
    combinations.state_weights(design)
    design.assume(_("The joint of the stem and the base is checked only for anchorage and for shear friction."))
    if inputs.seismic:
        combinations.state_earthquake(design)
    design.assume(
        _(
            "Main bars are the outer layer. A bent bar is anchored by its whole length; in a stem, a key or a "
            "shelf, at least 0.4 of the anchorage length lies before the bend. Shear is checked at the roots, but in "
            "the toe at one effective depth from the stem."
        )
    )


def _stem_forces(design: Sheet, inputs: CantileverWall, every: Sequence[Combination], loads: StemLoads) -> Envelope:
    """Weights do not bend the stem, so the first combination of each situation stands for the others."""
    sheet = design.scope("stem")
    sheet.heading(_("Stem"), 2)
    cases: dict[str, Case] = {}
    for each in every:
        situation = each.situation
        if situation.name not in cases:
            if situation.shaking:
                sheet.paragraph(_("Loads on the stem in combination {combination}:", combination=each.label))
            cases[situation.name] = each, each.factored(loads.seismic(situation) if situation.shaking else loads.static)
    stations = envelopes.equal_steps(_STEM_STEPS)
    if inputs.reinforcement.may_curtail:
        depth = design.step("z_c = (1 - xi_c)*h_s", "m", _("Depth of the cut-off of the stem's bars"))
        stations = [each for each in stations if abs(each.distance(sheet["h_s"].value) - depth.value) > 1e-9]
        stations.append(Station("cut_off", depth, _("Cut-off")))
    return envelopes.tabulate(sheet, _("Stem"), "h_s", list(cases.values()), stations, both=False)
