"""A wall as a block on a frictional base: the few values from which another calculation can work its balance anew.

They are the results `<id>.block.<symbol>`. A band's symbols end in its number.
"""

from __future__ import annotations

from collections.abc import Iterator

from calcdoc.calculations.retaining import bearing_checks
from calcdoc.calculations.retaining.loading import Loading
from calcdoc.calculations.retaining.seismic.increments import Earthquake
from calcdoc.calculations.retaining.stability import Situation
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet

SCOPE = "block"


def export(sheet: Sheet, loading: Loading, earthquake: Earthquake, situation: Situation) -> None:
    scope = sheet.scope(SCOPE)
    for symbol, value in (*_of_wall(loading, earthquake, situation), *_of_bands(loading, earthquake)):
        scope.export(symbol, value)


def _of_wall(loading: Loading, earthquake: Earthquake, situation: Situation) -> Iterator[tuple[str, Value]]:
    sheet, wall = situation.sheet, loading.wall
    yield from ((symbol, sheet[symbol]) for symbol in ("mu", "alpha", "beta", "H_v", "B"))
    if "e" in sheet:
        yield "e", sheet["e"]
    if strength := bearing_checks.undrained_strength(sheet):
        yield "c_u", strength
    counted = wall.surcharge if loading.inputs.options.surcharge_on_heel else None
    for load in (*wall.weights, *filter(None, [counted])):
        if load.vertical:
            yield {"weight": "W", "ribs": "W_r", "toe_water": "W_t", "heel_surcharge": "W_q"}[load.name], load.vertical
    for number, diagram in enumerate(loading.local, 1):
        if diagram.load.horizontal:
            yield f"P_L_{number}", diagram.load.horizontal
    if loading.local:
        yield "P_s", earthquake.static.total
    if loading.inputs.is_submerged:
        yield from ((symbol, sheet[symbol]) for symbol in ("gamma_w", "P_w", "P_u"))
        if earthquake.pore_water:
            yield "h_w", sheet["h_w"]
        if "P_wf" in sheet:
            yield from ((symbol, sheet[symbol]) for symbol in ("h_wf", "P_wf"))


def _of_bands(loading: Loading, earthquake: Earthquake) -> Iterator[tuple[str, Value]]:
    plane = loading.plane
    for index, band in enumerate(plane.bands):
        n, angles = band.number, earthquake.angles[index]
        yield f"phi_{n}", angles.phi
        yield f"delta_{n}", angles.delta
        for part in earthquake.parts:
            yield f"S_{'a' if part.has_soil else 'q'}_{n}", part.areas[index]
        if band.is_submerged:
            yield f"gamma_{n}", earthquake.method.moving_weight(plane, band)
            yield f"gamma'_{n}", band.effective_weight
        own, used = earthquake.coefficients[index].K, earthquake.used[index].K
        if used is not own:
            yield f"K_s_{n}", used
            yield f"K_as_{n}", own
