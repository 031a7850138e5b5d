"""What a checker should know about a search, and about the forces in a solution."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby

from calcdoc.calculations.slope.coordinates import Frame
from calcdoc.calculations.slope.methods import METHODS
from calcdoc.calculations.slope.solving import Outcome
from calcdoc.engine.digits import significant
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Amount, Text, Words, _, joined
from calcdoc.methods.slopes.problem import Circle
from calcdoc.methods.slopes.results import Edge, Flag, Found, Solution

_AT_THE_SIDE = _(
    "The critical surface reaches the side of the section. Extend the ground, or confirm that it ends there."
)
_EDGES: dict[Edge, Text] = {
    "section-left": _AT_THE_SIDE,
    "section-right": _AT_THE_SIDE,
    "exit-range": _("The critical surface is on the limit given for its lower end. One beyond it may be worse."),
    "entry-range": _("The critical surface is on the limit given for its upper end. One beyond it may be worse."),
    "min-depth": _(
        "The critical surface is as shallow as the search allows, as it is in soil without cohesion or under a heavy "
        "load. To check deeper slides as well, run it again with a greater min_depth."
    ),
}
# Past this share of surfaces with no solution, the search has holes.
_MOST_UNSOLVED = 0.5
_ENOUGH_SLICES = 8


def extent(method: Words, found: Found, frame: Frame) -> Text:
    ways = _("to the left") if found.directions == ("left",) else _("to the right")
    return _(
        "The search by {method} covered surfaces that slide {way}, with the lower end from {x_1} to {x_2}, the upper "
        "end from {x_3} to {x_4}, and a depth of at least {depth}. Of {tried} surfaces tried, {unsolved} had no "
        "admissible solution.",
        method=method,
        way=_("either way") if len(found.directions) > 1 else ways,
        **{f"x_{number}": frame.amount(x) for number, x in enumerate((*found.exit, *found.entry), 1)},
        depth=frame.amount(found.min_depth),
        tried=found.tried,
        unsolved=found.unsolved,
    )


def _listed(indices: Sequence[int]) -> str:
    """Numbers from 1, with runs as 3–7."""
    runs = ([n for _place, n in run] for _key, run in groupby(enumerate(indices), lambda pair: pair[1] - pair[0]))
    return ", ".join(f"{run[0] + 1}–{run[-1] + 1}" if len(run) > 1 else str(run[0] + 1) for run in runs)


def warn(sheet: Sheet, outcome: Outcome) -> None:
    def of_method(text: Words) -> None:
        sheet.warn(joined(METHODS[outcome.method].title, ": ", text))

    flags, found = outcome.solution.flags, outcome.search
    if "no-strength" in flags:
        sheet.warn(_("Pore pressure or inertia leaves the surface no strength, so the factor of safety is 0."))
    if "m-alpha" in flags:
        text = _(
            "The base factor is under 0.2, which makes $F$ unreliable. Slices: {at}.", at=_listed(flags["m-alpha"])
        )
        of_method(text)
    if isinstance(outcome.solution.surface, Circle) and len(outcome.solution.slices.b) < _ENOUGH_SLICES:
        sheet.warn(
            _("With fewer than {count} slices on a circle, $F$ may be several per cent out.", count=_ENOUGH_SLICES)
        )
    if not found:
        return
    for edge in found.edges:
        sheet.warn(_EDGES[edge])
    if found.free_shape is not None:
        text = _(
            "The surface is a block on a seam. One of a free shape gives less: {value}. To take that, set "
            "block_on_seam to false.",
            value=Amount(significant(found.free_shape, 4)),
        )
        of_method(text)
    if found.unsolved_least is not None:
        least = Amount(significant(found.unsolved_least, 3))
        of_method(_("It has no solution on a circle for which Bishop's method gives less: {value}.", value=least))
    elif found.unsolved > _MOST_UNSOLVED * found.tried:
        of_method(_("It had no solution on most of the surfaces tried. Compare another method."))


def on_forces(sheet: Sheet, solution: Solution) -> None:
    """A boundary goes by the slice whose crest side it is."""

    def at(flag: Flag, shift: int = 0) -> str:
        return _listed([index - shift for index in solution.flags.get(flag, ()) if index >= shift])

    texts = {
        "base-tension": _(
            "The effective normal force on the base is negative, in slices: {at}.", at=at("base-tension")
        ),
        "side-tension": _("The force on the crest side is a tension, in slices: {at}.", at=at("side-tension", 1)),
        "thrust-outside": _(
            "The thrust on the crest side acts outside the mass, in slices: {at}.", at=at("thrust-outside", 1)
        ),
        "side-shear": _("The shear on the crest side exceeds the strength, in slices: {at}.", at=at("side-shear", 1)),
        "moment-open": _("On this plane the forces alone fix $F$, and no inclination closes the moments."),
    }
    found = [text for flag, text in texts.items() if flag in solution.flags]
    if "side-tension" in solution.flags or "base-tension" in solution.flags:
        found.append(_("These forces are kept as they are. A tension crack removes tension near the crest."))
    if found:
        sheet.paragraph(joined(*found, separator=" "))
    elif solution.sides:
        sheet.paragraph(_("The forces on the bases and sides are all compressive, and within the soil's strength."))
