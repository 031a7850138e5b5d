"""What every wall's check of overall stability shares: its assumptions, and the search and check of each situation."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from calcdoc.calculations.declaring import setting
from calcdoc.calculations.overall.inputs import KEY, TITLE, Overall
from calcdoc.calculations.slope import basis, drawing
from calcdoc.calculations.slope.analysis import Result, analyse
from calcdoc.calculations.slope.methods import METHODS
from calcdoc.calculations.slope.model import Model, Quake, Settings
from calcdoc.engine.formula import Value
from calcdoc.engine.record import Citation
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Words, _, joined
from calcdoc.methods.slopes.problem import Search, Slicing
from calcdoc.methods.slopes.section import Point
from calcdoc.methods.tbdy2018 import slopes

# The section reaches so many times the wall's whole height to each side; the further, if the surface comes near a side.
_REACHES, _CLEAR = (6, 24), 0.95
_SLICES = 30
_DRAWN = 2
# Circles that must pass beneath a wall are a narrow family, so a third of a slope's sweep finds the same minimum.
_CIRCLES = Search("circular", surfaces=600, direction="left")
_UNBOUNDED = _(
    "The critical surface grows with the section, so the ground governs and not the wall. A longer surface may have a "
    "lower factor: analyse the real extent of the ground as a slope."
)

# Gives the section that reaches so many heights to each side.
Maker = Callable[[float], Model]


@dataclass(frozen=True, slots=True)
class Case:
    """`unloaded` is the same section with no load on the heel, where that has to be tried too."""

    name: str
    title: Words
    model: Maker
    quake: Quake | None = None
    cite: Citation | None = None
    unloaded: Maker | None = None


def state(sheet: Sheet, options: Overall) -> None:
    shapes = {
        "circular": _("Overall stability is checked on circles that pass beneath the whole wall, never through it."),
        "non-circular": _("Overall stability is checked on polylines that pass beneath the whole wall."),
    }
    text = joined(shapes[options.search], " ", _("The ground in front is level, and loads are unfactored."))
    sheet.assume(text, setting=setting(sheet, options, f"{KEY}.search"))
    titles = joined(*(METHODS[name].title for name in options.chosen), separator=", ")
    text = _("Overall stability takes the least factor of safety by: {methods}.", methods=titles)
    sheet.assume(text, setting=setting(sheet, options, f"{KEY}.methods", ", ".join(options.chosen)))
    basis.state_slices(sheet, options.chosen)
    if sheet["beta"].value and not options.slope_length:
        sheet.assume(_("The slope behind the wall rises without end. Give slope_length if it levels off."))


def draw_section(sheet: Sheet, make: Maker) -> None:
    """The ground near the wall, down to the last layer. A surface's own figure goes only as deep as the surface."""
    caption = _("The section for overall stability, near the wall. Lengths are in metres")
    sheet.heading(joined(TITLE, ": ", _("Section")))
    sheet.figure("section", caption, lambda: drawing.section(make(_DRAWN)), height=80)


def behind(sheet: Sheet, crest: Point, right: float) -> list[Point]:
    """The ground from the top of the wall to the side of the section."""
    x, y = crest
    brow = min(x + sheet["l_g"].value, right) if "l_g" in sheet else right
    level = y + (brow - x) * math.tan(sheet["beta"].to("rad"))
    return list(dict.fromkeys([crest, (brow, level), (right, level)]))


def quake(sheet: Sheet) -> Quake:
    """The coefficients that are given, or else TBDY's for a slope."""
    if "k_hg" in sheet:
        return Quake(sheet["k_hg"], sheet.get("k_vg"))
    text = _(
        "For overall stability, the seismic coefficients are those of a slope, with no reduction by $r$. The soil "
        "neither liquefies nor loses strength."
    )
    sheet.assume(text, cite=slopes.LIMITS)
    sheet.heading(joined(TITLE, ": ", _("Seismic coefficients")))
    k_h = sheet.apply(slopes.K_H, "k_hg", name="kh")
    return Quake(k_h, sheet.apply(slopes.K_V, "k_vg", name="kv", k_h=k_h))


def clause(sheet: Sheet) -> Citation | None:
    """The source of the seismic check, where it is TBDY's."""
    return slopes.REQUIRED_CLAUSE if "S_DS" in sheet else None


def _settings(options: Overall) -> Settings:
    search = _CIRCLES if options.search == "circular" else Search("non-circular", direction="left")
    return Settings(options.chosen, search, Slicing(_SLICES), compact=True)


def least(sheet: Sheet, options: Overall, case: Case) -> float:
    """The factor of safety alone. Nothing stays on the sheet."""
    undo = sheet.ledger.checkpoint()
    found = _write(sheet, _settings(options), case, case.model)[1].value
    undo()
    return found


def verify(sheet: Sheet, options: Overall, case: Case) -> None:
    if case.quake and ("h_w" in sheet or "z_w" in sheet):
        sheet.assume(_("For overall stability, an earthquake raises no pore pressure and no hydrodynamic force."))
    write = partial(_write, sheet, _settings(options), case)
    if case.unloaded:
        scope, F = _worse(sheet, write, case.model, case.unloaded)
    else:
        scope, F = write(case.model)
    scope.export("FS", F)
    required = sheet["F_gE_min" if case.quake else "F_g_min"]
    scope.check("F >= F_min", TITLE, name="stability", cite=case.cite, F=F, F_min=required)


def _worse(
    sheet: Sheet, write: Callable[[Maker], tuple[Sheet, Value]], loaded: Maker, unloaded: Maker
) -> tuple[Sheet, Value]:
    """Only the worse arrangement stays on the sheet."""
    undo = sheet.ledger.checkpoint()
    other = write(unloaded)[1]
    undo()
    scope, F = write(loaded)
    description = _("Factor of safety with no load on the heel, from a search of its own")
    if other.value < F.value:
        undo()
        other, (scope, F) = F, write(unloaded)
        description = _("Factor of safety with the loads on the heel too, from a search of its own")
    scope.searched("F_other", other.value, "", description, name="FS_other", digits=4)
    return scope, F


def _write(sheet: Sheet, settings: Settings, case: Case, make: Maker) -> tuple[Sheet, Value]:
    for reach in _REACHES:
        undo, model = sheet.ledger.checkpoint(), make(reach)
        scope = sheet.scope(case.name, case.title)
        scope.heading(joined(TITLE, ": ", case.title))
        found = analyse(scope, model, case.quake, settings)
        if _is_clear(model, found):
            break
        if reach == _REACHES[-1]:
            scope.warn(_UNBOUNDED)
        else:
            undo()
    return scope, found.F


def _is_clear(model: Model, found: Result) -> bool:
    """Whether the critical surface keeps away from both sides of the section."""
    ends, ground = found.solution.slices.x, model.section.ground
    return bool(ends.min() > _CLEAR * ground[0][0] and ends.max() < _CLEAR * ground[-1][0])
