"""What every wall's check of overall stability shares: its assumptions, and the search and check of each situation."""

from __future__ import annotations

import math
from dataclasses import dataclass

from calcdoc.calculations.model import setting
from calcdoc.calculations.overall.inputs import KEY, TITLE, Overall
from calcdoc.calculations.slope.analysis import analyse
from calcdoc.calculations.slope.methods import METHODS
from calcdoc.calculations.slope.model import Model, Quake, Settings
from calcdoc.engine.record import Citation
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Words, _, joined
from calcdoc.methods.slopes.problem import Search, Slicing
from calcdoc.methods.slopes.section import Point

# The section reaches this many times the wall's whole height to each side.
REACH = 6
_SLICES = 30
# Circles that must pass beneath a wall are a narrow family, so a third of a slope's sweep finds the same minimum.
_CIRCLES = Search("circular", surfaces=600, direction="left")


@dataclass(frozen=True, slots=True)
class Case:
    name: str
    title: Words
    model: Model
    quake: Quake | None = None
    cite: Citation | None = None


def state(sheet: Sheet, options: Overall) -> None:
    shapes = {
        "circular": _("Overall stability is checked on circles that pass beneath the whole wall, never through it."),
        "non-circular": _("Overall stability is checked on polylines that pass beneath the whole wall."),
    }
    text = joined(shapes[options.search], " ", _("The ground in front is level, and loads are unfactored."))
    sheet.assume(text, setting=setting(sheet, options, f"{KEY}.search"))
    for name in options.chosen:
        chosen = setting(sheet, options, f"{KEY}.methods", ", ".join(options.chosen))
        sheet.assume(METHODS[name].assumption, setting=chosen, cite=METHODS[name].source)
    if sheet["beta"].value and not options.slope_length:
        sheet.assume(_("The slope behind the wall rises without end. Give slope_length if it levels off."))


def behind(sheet: Sheet, crest: Point, right: float) -> list[Point]:
    """The ground from the top of the wall to the side of the section."""
    x, y = crest
    brow = min(x + sheet["l_g"].value, right) if "l_g" in sheet else right
    level = y + (brow - x) * math.tan(sheet["beta"].to("rad"))
    return list(dict.fromkeys([crest, (brow, level), (right, level)]))


def given_quake(sheet: Sheet) -> Quake:
    return Quake(sheet["k_hg"], sheet.get("k_vg"))


def verify(sheet: Sheet, options: Overall, case: Case) -> None:
    scope = sheet.scope(case.name, case.title)
    scope.heading(joined(TITLE, ": ", case.title))
    search = _CIRCLES if options.search == "circular" else Search("non-circular", direction="left")
    settings = Settings(options.chosen, search, Slicing(_SLICES), compact=True)
    least = analyse(scope, case.model, case.quake, settings).F
    scope.export("FS", least)
    required = sheet["F_gE_min" if case.quake else "F_g_min"]
    scope.check("F >= F_min", TITLE, name="stability", cite=case.cite, F=least, F_min=required)
