"""The derivatives of a result with respect to the inputs, through the recorded steps."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

from calcdoc.audit.sensitivity_slopes import Sloped, Slopes, broken, combined
from calcdoc.engine.expression import parse
from calcdoc.engine.record import Input, Step
from calcdoc.engine.units import unit

_ROOT = ("", 1)
_SAME_SLOPE = 1e-9


@dataclass(frozen=True, slots=True)
class Influence:
    """The result's derivative, in its unit for each unit of the input, as the input rises and as it falls.

    It is None where there is none. `corner` is the step that first makes the two differ.
    """

    input: Input
    rising: float | None
    falling: float | None
    corner: str = ""

    @property
    def derivative(self) -> float | None:
        return self.rising if _agree(self.rising, self.falling) else None

    @property
    def steepest(self) -> float | None:
        return max((each for each in (self.rising, self.falling) if each is not None), key=abs, default=None)


@dataclass(frozen=True, slots=True)
class Sensitivity:
    """`piecewise` are the steps whose branch, table rows or rounding the derivatives take as they stand."""

    influences: tuple[Influence, ...]
    piecewise: tuple[Step, ...]


def _agree(rising: float | None, falling: float | None) -> bool:
    return rising is not None and falling is not None and math.isclose(rising, falling, rel_tol=_SAME_SLOPE)


def _sides(value: Sloped, id: str, scale: float = 1.0) -> tuple[float | None, float | None]:
    rising, falling = (sign * value.slopes.get((id, sign), 0.0) * scale + 0.0 for sign in (1, -1))
    return rising if math.isfinite(rising) else None, falling if math.isfinite(falling) else None


class _Propagation:
    def __init__(self) -> None:
        self.values: dict[str, Sloped] = {}
        self.piecewise: list[Step] = []

    def of_input(self, input: Input) -> Sloped:
        value = input.value * unit(input.unit).size
        if input.source not in self.values:
            return Sloped(value, {(input.id, 1): 1.0, (input.id, -1): -1.0})
        source = self.values[input.source]
        # A plain number that is linked takes the unit of the input that it fills.
        return combined(value, [(value / source.value if source.value else 1.0, source)])

    def of_step(self, step: Step) -> Sloped:
        operands = {
            each.name: Sloped(each.value * unit(each.unit).size, self.values.get(each.source, Sloped(0)).slopes)
            for each in step.operands
        }
        limits = [each.tree for each in map(parse, step.limits) if set(each.names) <= operands.keys()]
        in_range = list(map(Slopes(operands).walk, limits))
        if step.kind == "empirical":
            sizes = {each.name: unit(each.unit).size for each in step.operands}
            operands = {
                each.name: combined(each.value, [(1 / sizes[each.name], operands[each.name])]) for each in step.operands
            }
        walker, size = Slopes(operands), unit(step.unit).size
        if step.root:
            operands[step.root.unknown] = Sloped(step.value * size, {_ROOT: 1.0})
            found = _root(step, walker)
        else:
            rate = size if step.kind == "empirical" else 1.0
            found = combined(step.value * size, [(rate, walker.walk(parse(step.formula).tree))])
        if walker.piecewise or step.kind == "lookup":
            self.piecewise.append(step)
        return broken(found, in_range)


def _root(step: Step, walker: Slopes) -> Sloped:
    """The implicit derivative: the root moves so that the residual stays zero."""
    assert step.root
    value = walker.operands[step.root.unknown].value
    left, _relation, right = parse(step.formula).tree.args
    residual = walker.sum([(1, walker.walk(left)), (-1, walker.walk(right))])
    slopes = dict(residual.slopes)
    by_root = slopes.pop(_ROOT, 0.0)
    falling = Slopes({**walker.operands, step.root.unknown: Sloped(value, {_ROOT: -1.0})})
    against = falling.sum([(1, falling.walk(left)), (-1, falling.walk(right))]).slopes.get(_ROOT, 0.0)
    is_smooth = by_root != 0 and _agree(by_root, -against)
    return combined(value, [(-1 / by_root if is_smooth else math.nan, Sloped(0, slopes))])


def sensitivity(chain: Sequence[Input | Step]) -> Sensitivity:
    """For a chain in which each value follows its operands, and the result is last."""
    state = _Propagation()
    for item in chain:
        state.values[item.id] = state.of_input(item) if isinstance(item, Input) else state.of_step(item)
    result, influences = chain[-1], []
    for input in chain:
        if isinstance(input, Input) and input.source not in state.values:
            sides = _sides(state.values[result.id], input.id, unit(input.unit).size / unit(result.unit).size)
            corners = (id for id, value in state.values.items() if not _agree(*_sides(value, input.id)))
            influences.append(Influence(input, *sides, "" if _agree(*sides) else next(corners, result.id)))
    influences.sort(key=lambda each: -abs((each.steepest or 0.0) * each.input.value))
    return Sensitivity(tuple(influences), tuple(state.piecewise))
