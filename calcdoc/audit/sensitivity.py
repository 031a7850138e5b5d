"""The derivatives of a result with respect to the inputs, through the recorded steps."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from calcdoc.audit.sensitivity_slopes import Sloped, Slopes, broken, combined
from calcdoc.engine.errors import CalcError
from calcdoc.engine.expression import parse
from calcdoc.engine.notation import values_of
from calcdoc.engine.record import Input, Premise, Step
from calcdoc.engine.units import GRAVITY, unit

# Values, each after its operands.
Chain = Sequence[Input | Step]

_ROOT = ("", 1)
_SAME_SLOPE = 1e-9
# A premise may allow a hair's breadth, so that two levels which touch count as one. This share of a value is more.
_NUDGE = 1e-7


@dataclass(frozen=True, slots=True)
class Influence:
    """The result's derivative, in its unit for each unit of the input, as the input rises and as it falls.

    It is None where there is none. `corner` is the step that first makes the two differ, or the premise
    that a move overturns.
    """

    input: Input
    rising: float | None
    falling: float | None
    corner: Step | Premise | None = None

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
        self.units: dict[str, str] = {}
        self.piecewise: list[Step] = []

    def add(self, item: Input | Step) -> None:
        if item.id not in self.values:
            self.units[item.id] = item.unit
            self.values[item.id] = self.of_input(item) if isinstance(item, Input) else self.of_step(item)

    def operands(self, line: Step | Premise) -> dict[str, Sloped]:
        return {
            each.name: Sloped(each.value * unit(each.unit).size, self.values.get(each.source, Sloped(0)).slopes)
            for each in line.operands
        }

    def of_input(self, input: Input) -> Sloped:
        value = input.value * unit(input.unit).size
        if input.source not in self.values:
            return Sloped(value, {(input.id, 1): 1.0, (input.id, -1): -1.0})
        # A link changes the kind of a value only where a mass stands for its weight.
        is_weighed = unit(self.units[input.source]).dimension != unit(input.unit).dimension
        return combined(value, [(GRAVITY if is_weighed else 1.0, self.values[input.source])])

    def of_premise(self, premise: Premise) -> Sloped:
        operands, overturning = self.operands(premise), {}
        for move in {move for each in operands.values() for move in each.slopes}:
            by = _nudge(self.values[move[0]].value)
            moved = {name: each.value + by * each.slopes.get(move, 0.0) for name, each in operands.items()}
            if _is_overturned(premise, moved):
                overturning[move] = math.nan
        return Sloped(premise.holds, overturning)

    def of_step(self, step: Step) -> Sloped:
        operands = self.operands(step)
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


def _nudge(value: float) -> float:
    return _NUDGE * (abs(value) or 1.0)


def _is_overturned(premise: Premise, values: Mapping[str, float]) -> bool:
    try:
        return math.isnan(sum(values.values())) or bool(parse(premise.formula).function(values)) != premise.holds
    except CalcError:
        return True


def is_on_edge(premise: Premise) -> bool:
    """Whether a slight change of one operand overturns it."""
    values = values_of(premise.operands)
    nudged = ({**values, name: value + sign * _nudge(value)} for name, value in values.items() for sign in (1, -1))
    return any(_is_overturned(premise, each) for each in nudged)


def sensitivity(chain: Chain, premises: Sequence[tuple[Premise, Chain]] = ()) -> Sensitivity:
    """The result is the last of the chain. Each premise comes with the chain behind its operands."""
    state = _Propagation()
    for item in chain:
        state.add(item)
    piecewise, result = tuple(state.piecewise), chain[-1]
    places: list[tuple[Step | Premise, Sloped]] = [
        (each, state.values[each.id]) for each in chain if isinstance(each, Step)
    ]
    found = state.values[result.id]
    for premise, behind in premises:
        for item in behind:
            state.add(item)
        found = broken(found, [state.of_premise(premise)])
        places.append((premise, found))
    influences = []
    for input in chain:
        if isinstance(input, Input) and input.source not in state.values:
            sides = _sides(found, input.id, unit(input.unit).size / unit(result.unit).size)
            corners = (place for place, value in places if not _agree(*_sides(value, input.id)))
            influences.append(Influence(input, *sides, None if _agree(*sides) else next(corners, None)))
    influences.sort(key=lambda each: -abs((each.steepest or 0.0) * each.input.value))
    return Sensitivity(tuple(influences), piecewise)
