"""Runs the solver for one method, and words its refusals."""

from __future__ import annotations

from dataclasses import dataclass, replace

from calcdoc.calculations.slope.methods import METHODS
from calcdoc.calculations.slope.model import Settings
from calcdoc.engine.errors import CalcError
from calcdoc.engine.text import Text, _, joined
from calcdoc.methods.slopes.analysis import analyse
from calcdoc.methods.slopes.problem import Circle, Loading, Method, Reason, Search, Unsolvable
from calcdoc.methods.slopes.results import Found, Solution
from calcdoc.methods.slopes.search import search
from calcdoc.methods.slopes.section import Section

_FEWEST_SLICES = 4
_OF_THE_SURFACE: dict[Reason, Text] = {
    "misses-ground": _("The surface does not cut the ground at two points."),
    "leaves-section": _("The surface is still under the ground at the side of the section. Extend the ground."),
    "ends-underground": _(
        "The surface does not reach the ground. A polyline must end on or above it, and the centre of a circle must "
        "be no lower than its ends."
    ),
    "doubles-back": _("The surface doubles back: its x must keep rising, or keep falling."),
    "below-floor": _("The surface passes below the floor."),
    "cuts-rigid": _("The surface cuts a rigid body."),
    "misses-enclosed": _("The surface does not pass beneath the structure."),
}
_OF_THE_METHOD: dict[Reason, Text] = {
    "needs-centre": _("The method needs a circle."),
    "not-driven": _("Nothing drives the mass above this surface, so it has no factor of safety."),
    "no-solution": _("The method has no admissible solution on this surface. Try a tension crack or another method."),
    "no-surface": _(
        "The search found no surface that is driven and can be solved. Check the ground, the floor and the limits "
        "of the search."
    ),
}


class NoAnswer(CalcError):
    """The solver has no result for a surface, or for a search."""


@dataclass(frozen=True)
class Outcome:
    """One method's result. `search` is None for a given surface."""

    method: str
    solution: Solution
    search: Found | None


def solve(section: Section, settings: Settings, method: str, loading: Loading) -> Outcome:
    chosen, found = Method(METHODS[method].solver, settings.function), None
    try:
        if isinstance(settings.surface, Search):
            found = search(section, chosen, loading, settings.surface, settings.slicing)
            solution = found.solution
        else:
            solution = analyse(section, settings.surface, chosen, loading, settings.slicing)
    except Unsolvable as error:
        text = _OF_THE_SURFACE.get(error.reason) or joined(METHODS[method].title, ": ", _OF_THE_METHOD[error.reason])
        raise NoAnswer(text) from None
    if isinstance(solution.surface, Circle) and len(solution.slices.b) < _FEWEST_SLICES:
        raise NoAnswer(_("So few slices cannot follow a circle. Give more slices, or a smaller slice_width."))
    return Outcome(method, solution, found)


def on_the_same(section: Section, settings: Settings, method: str, other: Outcome) -> Solution | None:
    """A method's solution on another's surface and in its earthquake, if it has one."""
    chosen, given = Method(METHODS[method].solver, settings.function), other.solution
    try:
        return (
            given
            if method == other.method
            else analyse(section, given.surface, chosen, given.earthquake, settings.slicing)
        )
    except Unsolvable:
        return None


def or_lower(outcome: Outcome, section: Section, settings: Settings, other: Outcome) -> Outcome:
    """A search's outcome, or that on another search's surface if it is worse."""
    if not outcome.search:
        return outcome
    best = outcome.solution
    try:
        rival = analyse(section, other.solution.surface, best.method, best.earthquake, settings.slicing)
    except Unsolvable:
        return outcome
    if round(rival.F, 9) >= round(best.F, 9) or not other.search:
        return outcome
    return Outcome(outcome.method, rival, replace(outcome.search, solution=rival, edges=other.search.edges))
