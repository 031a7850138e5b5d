"""Finds the surface with the least factor of safety, or the least yield coefficient, anywhere in a section."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from calcdoc.methods.slopes.analysis import worked
from calcdoc.methods.slopes.placing import place
from calcdoc.methods.slopes.problem import (
    NEED_A_CENTRE,
    STATIC,
    Direction,
    Loading,
    Method,
    Search,
    Slicing,
    Surface,
    Unsolvable,
    Yield,
)
from calcdoc.methods.slopes.results import Edge, Found, Slices
from calcdoc.methods.slopes.search_circles import CircleSearch
from calcdoc.methods.slopes.search_ground import Ground
from calcdoc.methods.slopes.search_judge import Judge
from calcdoc.methods.slopes.search_polylines import PolylineSearch
from calcdoc.methods.slopes.search_rounding import rounded
from calcdoc.methods.slopes.section import Section
from calcdoc.methods.slopes.solving import clearly_under
from calcdoc.methods.slopes.strata import Strata
from calcdoc.methods.slopes.surfaces import Surfaces

_SEARCH, _SLICING = Search(), Slicing()
_SHOWN = 150
_BLOCK_MARGIN = 0.04
_AT_EDGE = 0.005  # of the span


class _Candidate(NamedTuple):
    value: float
    judge: Judge
    surface: Surfaces
    free_shape: float = np.inf


def search(
    section: Section, method: Method, loading: Loading = STATIC, options: Search = _SEARCH, slicing: Slicing = _SLICING
) -> Found:
    if options.shape == "non-circular" and method.name in NEED_A_CENTRE:
        raise Unsolvable("needs-centre")
    directions = (options.direction,) if options.direction else _directions(section)
    with np.errstate(all="ignore"):
        judges = [Judge(Ground(Strata(section, each), options), method, loading, slicing) for each in directions]
        candidates = [each for judge in judges for each in _candidates(judge, options)]
        tried, unsolved = sum(judge.tried for judge in judges), sum(judge.unsolved for judge in judges)
        judge, surface = _winner(candidates, options)
        solution = worked(place(judge.strata, surface, slicing), surface, method, loading)
        value = solution.earthquake.kh if isinstance(loading, Yield) else solution.F
        free = min(each.free_shape for each in candidates)
        ground, frame = judge.ground, judge.strata.frame
        left, right = (np.array([frame.inward(x)]) for x in solution.slices.x[[0, -1]])
        min_depth = float(ground.least_depth(left, right)[0])
        exit_, entry = (np.sort(frame.outward(ground.at(np.array(s))[0])).round(6) for s in (ground.exit, ground.entry))
    trials = sorted((trial for each in judges for trial in each.trials), key=lambda trial: -trial.value)
    return Found(
        solution=solution,
        tried=tried,
        unsolved=unsolved,
        unsolved_least=_unsolved_least(judges, value, isinstance(loading, Yield)),
        free_shape=free if free < value - 0.001 else None,
        edges=tuple(_edges(section, options, solution.slices, min_depth)),
        directions=directions,
        exit=(float(exit_[0]), float(exit_[1])),
        entry=(float(entry[0]), float(entry[1])),
        min_depth=min_depth,
        trials=tuple(trials[::-1][:: max(round(len(trials) / _SHOWN), 1)][::-1]),
    )


def _directions(section: Section) -> tuple[Direction, ...]:
    rises = [after[1] - before[1] for before, after in pairwise(section.ground)]
    if (max(rises) > 0) == (min(rises) < 0):
        return "left", "right"
    return ("left",) if max(rises) > 0 else ("right",)


def _candidates(judge: Judge, options: Search) -> Iterator[_Candidate]:
    if any(low > high for low, high in (judge.ground.exit, judge.ground.entry)):
        return
    effort = options.surfaces / _SEARCH.surfaces
    circling = CircleSearch(judge, composite=options.shape != "circular")
    circles, varied = circling.run(options.surfaces, effort)
    arcs = circling.arcs(circles.trials)[0]
    for row, value in enumerate(circles.values):
        yield _Candidate(value, judge, arcs.take(slice(row, row + 1)))
    if options.shape == "non-circular":
        seeds, shaping = np.vstack([circles.trials, varied.trials]), PolylineSearch(judge)
        polylines = shaping.run(circling.arcs(seeds)[0], seeds[:, :2], options.surfaces, effort)
        free = float(polylines.values.min(initial=np.inf))
        block = shaping.as_block(polylines.shapes[0]) if options.block_on_seam and np.isfinite(free) else None
        if block and block.values[0] <= free + _BLOCK_MARGIN * max(abs(free), 0.3):
            yield _Candidate(block.values[0], judge, shaping.chains(block.shapes), free)
            return
        for row, value in enumerate(polylines.values):
            yield _Candidate(value, judge, shaping.chains(polylines.shapes[row : row + 1]))


def _winner(candidates: list[_Candidate], options: Search) -> tuple[Judge, Surface]:
    best: tuple[float, Judge, Surface] | None = None
    for value, judge, surface, _free_shape in sorted(candidates, key=lambda each: each.value):
        if best and best[0] <= value + 1e-3 * max(abs(value), 0.3):
            break
        found = rounded(judge, surface, value, options.resolution)
        if found and (not best or found[0] < best[0]):
            best = found[0], judge, found[1]
    if not best:
        raise Unsolvable("no-surface")
    return best[1:]


def _unsolved_least(judges: list[Judge], value: float, finds_yield: bool) -> float | None:
    """Janbu's method is always low, so an unsolved polyline is measured against Janbu's values of the solved ones."""
    circle, polyline, solved = np.min([(j.unsolved_circle, j.unsolved_polyline, j.solved_polyline) for j in judges], 0)
    guesses = np.array([circle, polyline])
    under = guesses[guesses < clearly_under(np.array([value, min(value, solved)]), finds_yield)]
    return float(under.min()) if len(under) else None


def _edges(section: Section, options: Search, slices: Slices, min_depth: float) -> Iterator[Edge]:
    near = _AT_EDGE * abs(slices.x[-1] - slices.x[0])
    if slices.x.min() < section.ground[0][0] + near:
        yield "section-left"
    if slices.x.max() > section.ground[-1][0] - near:
        yield "section-right"
    if options.exit and min(abs(slices.x[0] - x) for x in options.exit) < near:
        yield "exit-range"
    if options.entry and min(abs(slices.x[-1] - x) for x in options.entry) < near:
        yield "entry-range"
    if slices.depth < 1.05 * min_depth + 2 * options.resolution or slices.b.sum() < 1.05 * min_depth:
        yield "min-depth"
