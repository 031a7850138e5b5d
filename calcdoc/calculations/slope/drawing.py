"""The figures of a slope: its section, a surface with its slices, and the trial surfaces of a search."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import get_args

import numpy as np

from calcdoc.calculations.slope import section_figure
from calcdoc.calculations.slope.model import Model
from calcdoc.calculations.slope.panels import panel
from calcdoc.calculations.slope.section_figure import Window, level, rounded
from calcdoc.engine import digits
from calcdoc.engine.figure import Area, Key, Label, Line, Mark, Panel, Point, Rank, Shape
from calcdoc.engine.formula import Value
from calcdoc.engine.text import Amount, Maths, Words, _, joined
from calcdoc.methods.slopes.problem import Circle
from calcdoc.methods.slopes.results import Found, Solution

_RANKS: tuple[Rank, ...] = get_args(Rank)
# The upper limits of the ranks, over the least factor of safety.
_RATIOS = (1.05, 1.15, 1.3, 1.6)
# A centre is drawn if it is no higher over the ground than this share of the drawing's width.
_HIGHEST_CENTRE = 0.3
# The least width of a view, over its height.
_ASPECT = 2.6
# The least distance between the numbers of slices, over the drawing's width.
_NUMBERS_APART = 0.05


def section(model: Model) -> list[Panel]:
    shapes, keys = section_figure.draw(model, section_figure.whole(model.section))
    return panel(shapes, keys)


def _around(model: Model, points: Sequence[Point]) -> Window:
    """The part of the section that holds these points, with the slope itself and any piles."""
    whole, ground = section_figure.whole(model.section), model.section.ground
    low, high = min(y for _x, y in ground), max(y for _x, y in ground)
    steep = [
        p for pair in pairwise(ground) for p in pair if abs(pair[0][1] - pair[1][1]) > (pair[1][0] - pair[0][0]) / 6
    ]
    span = max(x for x, _y in points) - min(x for x, _y in points)
    if model.section.zones and span > high - low:
        steep = []
    xs, ys = zip(*points, *steep, *((row.x, row.tip) for row in model.piles), strict=True)
    width = max(xs) - min(xs)
    room = max(0.2 * width, (_ASPECT * (max(ys) - min(ys)) - width) / 2)
    left, right = max(whole.left, min(xs) - room), min(whole.right, max(xs) + room)
    bottom = min(*ys, level(ground, left), level(ground, right)) - 0.06 * (right - left)
    floor = model.section.floor
    return Window(left, right, floor if floor is not None and floor > bottom - 0.08 * (right - left) else bottom)


def _outline(solution: Solution) -> tuple[Point, ...]:
    """The surface from the toe, and up its crack if it has one."""
    slices = solution.slices
    crack = [(slices.x[-1], slices.top[-1, 1])] if slices.crack_depth else []
    return rounded([*zip(slices.x, slices.base, strict=True), *crack])


def solved(
    model: Model, solution: Solution, values: Sequence[Value], case: Words = "", *, sample: int | None = None
) -> list[Panel]:
    """`values` label the surface. With the name of its `case` it is an overview, which has no room for a centre."""
    slices, outline = solution.slices, _outline(solution)
    window = _around(model, outline)
    shapes, keys = section_figure.draw(model, window)
    if sample is not None:
        sides = slices.x[sample : sample + 2]
        corners = [
            *zip(sides, slices.base[sample:], strict=False),
            *zip(sides[::-1], slices.top[sample, ::-1], strict=True),
        ]
        shapes.append(Area(rounded(corners), "pressure", "solid"))
        keys.append(Key(_("Slice {number}", number=sample + 1), "pressure", "solid"))
    for x, base, top in zip(slices.x[1:-1], slices.base[1:-1], slices.top[1:, 0], strict=True):
        shapes.append(Line(rounded([(x, base), (x, top)]), "hairline"))
    shapes.append(Line(outline, "heavy"))
    keys.append(Key(_("Slip surface"), stroke="heavy"))
    if thrust := list(_thrust(solution)):
        shapes += thrust
        keys.append(Key(_("Line of thrust"), stroke="chain"))
    if slices.crack_depth:
        shapes.append(Label(outline[-1], (_("Tension crack"),), "above"))
    lines = tuple(value.stated for value in values)
    if case:
        return panel([*shapes, _over(solution, (case, *lines))], keys)
    return panel([*shapes, *_labelled(model, solution, window, lines), *_numbers(solution, window)], keys)


def _labelled(model: Model, solution: Solution, window: Window, lines: tuple[Words, ...]) -> Iterator[Shape]:
    slices, circle = solution.slices, solution.surface
    side = slices.direction
    if isinstance(circle, Circle):
        is_near = circle.y - slices.top.max() < _HIGHEST_CENTRE * window.width
        if is_near and window.left <= circle.x <= window.right:
            centre, *ends = rounded([(circle.x, circle.y), *((slices.x[end], slices.base[end]) for end in (0, -1))])
            yield from (Line((ends[0], centre, ends[1]), "dashed"), Mark(centre, "dot"))
            radius = joined(Maths("R"), " = ", model.frame.amount(circle.radius))
            yield Label(centre, (*lines, radius), side)
            return
    yield _over(solution, lines)


def _numbers(solution: Solution, window: Window) -> Iterator[Label]:
    """Under the first slice and every fifth, or fewer where there is no room."""
    slices, last = solution.slices, -math.inf
    for row in (0, *range(4, len(slices.b), 5)):
        x, y = (float(each[row : row + 2].mean()) for each in (slices.x, slices.base))
        if abs(x - last) > _NUMBERS_APART * window.width and y - window.bottom > _NUMBERS_APART * window.width / 2:
            yield Label(rounded([(x, y)])[0], (str(row + 1),), "below")
            last = x


def _over(solution: Solution, lines: tuple[Words, ...]) -> Label:
    slices = solution.slices
    row = len(slices.b) // 3
    x, level = slices.x[row], max(slices.top[row, 0], slices.top.max() - abs(slices.x[-1] - slices.x[0]) / 10)
    return Label(rounded([(x, level)])[0], lines, slices.direction)


def _thrust(solution: Solution) -> Iterator[Shape]:
    """The stretches of it that are inside the mass."""
    if not solution.sides:
        return
    slices = solution.slices
    points = zip(slices.x[1:], solution.sides.thrust[1:], slices.base[1:], slices.top[:, 1], strict=True)
    for is_inside, run in groupby(points, lambda point: bool(point[2] <= point[1] <= point[3])):
        if is_inside and len(line := rounded([point[:2] for point in run])) > 1:
            yield Line(line, "chain")


def trials(model: Model, found: Found) -> list[Panel]:
    least, outline = found.solution.F, _outline(found.solution)
    place = digits.last_place(least, 3) if 0 < least < 0.1 else -2
    limits = [digits.rounded(ratio * least + 10.0**place / 2, place, trim=False) for ratio in _RATIOS]
    shown = [trial for trial in found.trials if math.isfinite(trial.value)]
    near = (trial for trial in shown if trial.value <= float(limits[1]))
    window = _around(model, [*outline, *(point for trial in near for point in rounded(trial.points))])
    shapes, keys = section_figure.draw(model, window, hatched=False)
    ranks = np.searchsorted([float(limit) for limit in limits], [round(trial.value, 9) for trial in shown])
    lines = [
        Line(part, _RANKS[rank])
        for trial, rank in zip(shown, ranks, strict=True)
        for part in section_figure.parts_within(rounded(trial.points), window)
    ]
    labels = [
        *(joined(Maths("F"), " ≤ ", Amount(limit)) for limit in limits),
        joined(Maths("F"), " > ", Amount(limits[-1])),
    ]
    legend = [Key(label, stroke=rank) for label, rank in zip(labels, _RANKS, strict=True)]
    critical = Key(_("Critical surface"), stroke="heavy")
    return panel([*shapes, *lines, Line(outline, "heavy")], [critical, *legend, *keys])
