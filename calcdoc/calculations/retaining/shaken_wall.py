"""The situations of a wall on a spread base in an earthquake."""

from __future__ import annotations

from dataclasses import replace

from calcdoc.calculations.retaining import passive, shear_key, wall_loads, water
from calcdoc.calculations.retaining.loading import Loading
from calcdoc.calculations.retaining.loads import Diagram, Load, shaken
from calcdoc.calculations.retaining.seismic.increments import SITUATIONS, Earthquake, Prior, Shaking
from calcdoc.calculations.retaining.seismic.method import PseudoStatic, require
from calcdoc.calculations.retaining.stability import Situation
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Maths, _, joined


def write(sheet: Sheet, loading: Loading, method: PseudoStatic, prior: Prior) -> tuple[Earthquake, list[Situation]]:
    sheet.heading(_("Seismic coefficients"))
    method.ground_motion(sheet, loading.plane, "seismic")
    sheet.heading(_("Seismic earth pressure"))
    # Where there is no kv, the one situation takes the name "seismic" for itself.
    shared = sheet.scope("seismic" if method.signs else "seismic_static")
    earthquake = Earthquake(shared, loading.plane, method, prior)
    of_water = water_loads(loading, earthquake)
    shakings = []
    for sign in method.signs or [""]:
        name, title = SITUATIONS[sign]
        sheet.heading(title, 2)
        shakings.append(earthquake.shake(shared.beside(name, title), sign))
    increments = [_signed(diagram, each.sign) for each in shakings for diagram in each.increments]
    caption = _("Pressures in the earthquake")
    if method.signs:
        caption = joined(caption, ". ", _("The increments of the two signs do not act together"))
    loading.draw(shared, caption, [*earthquake.static.diagrams, *loading.local, *increments, *earthquake.pore_water])
    found, is_tbdy = [], loading.inputs.is_tbdy
    for shaking in shakings:
        scope = shaking.sheet
        scope.heading(_("Stability: {situation}", situation=shaking.title))
        for check in "" if is_tbdy else "sob":
            scope.alias(f"F_{check}_min", scope[f"F_{check}E_min"])
        found.append(
            loading.verify(replace(situation(loading, earthquake, shaking, of_water), has_resistance_factors=is_tbdy))
        )
    return earthquake, found


def water_loads(loading: Loading, earthquake: Earthquake) -> list[Load]:
    """The hydrostatic forces, and the hydrodynamic ones."""
    loads = [*loading.water_loads, *(diagram.load for diagram in earthquake.pore_water)]
    if loading.inputs.is_submerged and earthquake.sheet["h_wf"].value:
        loads.append(water.suction(earthquake.sheet, earthquake.method.free_water))
    return loads


def situation(loading: Loading, earthquake: Earthquake, shaking: Shaking, of_water: list[Load]) -> Situation:
    """Work the inertia, the growth of the other thrusts, and the passive resistance."""
    scope, wall, local = shaking.sheet, loading.wall, loading.local
    weights = [shaken(scope, load, shaking.sign) for load in wall.weights]
    surcharge = shaken(scope, wall.surcharge, shaking.sign) if wall.surcharge else None
    earth, on_key = [*earthquake.static.diagrams, *shaking.increments], []
    if local or "d_k" in scope:
        require(not earthquake.is_cohesive, _("with cohesion it takes neither local loads nor a key"))
        description = _("Growth of the thrust in the earthquake")
        growth = scope.step("f_E = max(1, P_E/P)", "", description, P=earthquake.static.total)
        earth += [*local, *wall_loads.increments(scope, local, growth)]
        if "d_k" in scope:
            on_key = shear_key.driving(scope, wall.bands[-1], earthquake.used[-1], local, growth)
    thrusts = [*(diagram.load for diagram in earth), *of_water]
    if loading.inputs.has_passive:
        passive.seismic(scope, earthquake.method)
    return replace(
        loading.situation(scope, shaking.title, weights, thrusts, surcharge),
        name=SITUATIONS[shaking.sign][0],
        on_key=on_key,
        diagrams=[*earth, *loading.water_diagrams, *earthquake.pore_water],
        coefficients=earthquake.used,
        shaking=shaking,
        is_seismic=True,
    )


def _signed(diagram: Diagram, sign: str) -> Diagram:
    label = joined(diagram.load.label, ", ", Maths(f"1 {sign} k_v")) if sign else diagram.load.label
    return replace(diagram, load=replace(diagram.load, label=label))
