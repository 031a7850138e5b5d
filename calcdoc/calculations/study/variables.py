"""Reads `vary`: a range, a list, or named cases in which several inputs move together."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Any

from calcdoc.calculations.kinds import Subject
from calcdoc.calculations.model import Phrase
from calcdoc.calculations.study import keys, targets
from calcdoc.calculations.study.faults import Faults, at
from calcdoc.calculations.study.inputs import listed
from calcdoc.calculations.study.keys import Path
from calcdoc.calculations.study.targets import Number, Target
from calcdoc.engine.errors import CalcError, excerpt, suggestion
from calcdoc.engine.study import Level, Variable
from calcdoc.engine.text import Maths, Words, _

MAX_CASES = 10_000
# The values of the worked calculation times the cases, since a sheet can be long.
MAX_WORK = 10_000_000
_RANGE = ("start", "stop", "step")

Changes = tuple[tuple[Path, object], ...]


@dataclass(frozen=True, slots=True)
class Varied:
    """A variable, and what each of its levels changes. Named cases have no one `target`."""

    variable: Variable
    changes: Sequence[Changes]
    target: Target | None = None

    def position(self, typed: object) -> int:
        """Which level a value is, however it is typed."""
        names = [level.name for level in self.variable.levels]
        name = self.target.read(typed)[0].name if self.target else " ".join(str(typed).split())
        if name not in names:
            text = _("The study has no case with '{found}'.{hint}", found=excerpt(name), hint=suggestion(name, names))
            raise CalcError(text)
        return names.index(name)


def read(subject: Subject, vary: Mapping[str, Any]) -> list[Varied]:
    faults = Faults()
    found: list[Varied] = []
    for key, typed in vary.items():
        with faults.at("vary", key):
            varied = _varied(subject, key, typed)
            _refuse_repeats(varied, found)
            for path, value in {path: value for changes in varied.changes for path, value in changes}.items():
                keys.changed(subject.content, path, value)
            found.append(varied)
    faults.settle()
    with at("vary"):
        most = min(MAX_CASES, MAX_WORK // max(1, len(subject.ledger.values)))
        _refuse_size(math.prod(len(each.changes) for each in found), most)
    return _told_apart(found)


def _refuse_size(count: int, most: int = MAX_CASES) -> None:
    if count > most:
        shown = excerpt(str(count), 20)
        raise CalcError(_("The study has {count} cases; the limit is {limit}.", count=shown, limit=most))


def _refuse_repeats(varied: Varied, others: Sequence[Varied]) -> None:
    seen: set[str] = set()
    for level in varied.variable.levels:
        if level.name in seen:
            raise CalcError(_("'{name}' is listed twice.", name=level.shown))
        seen.add(level.name)
    own = {path for changes in varied.changes for path, _value in changes}
    for other in others:
        if any(path in own for changes in other.changes for path, _value in changes):
            raise CalcError(_("'{name}' already varies this input.", name=other.variable.key))


def _varied(subject: Subject, key: str, typed: object) -> Varied:
    is_range = isinstance(typed, dict) and not all(isinstance(each, dict) for each in typed.values())
    if isinstance(typed, dict) and not is_range:
        return _named(subject, key, typed)
    target = targets.find(subject, key)
    levels = _range(target, typed) if isinstance(typed, dict) else _list(target, listed(typed))
    shown = tuple(level for level, _value in levels)
    variable = Variable(key, target.description, target.symbol, target.unit, shown, target.worked)
    return Varied(variable, [((target.path, value),) for _level, value in levels], target)


def _list(target: Target, entries: Sequence[object]) -> list[tuple[Level, object]]:
    if not entries:
        raise CalcError(_("The list is empty."))
    _refuse_size(len(entries))
    faults, levels = Faults(), []
    for number, typed in enumerate(entries, 1):
        with faults.at(number):
            levels.append(target.read(typed))
    faults.settle()
    return levels


def _range(target: Target, typed: Mapping[str, object]) -> list[tuple[Level, object]]:
    if not isinstance(target, Number):
        raise CalcError(_("This input is not a number. Give its values as a list."))
    faults, bounds = Faults(), []
    for name in dict.fromkeys([*_RANGE, *typed]):
        with faults.at(name):
            if name not in _RANGE or name not in typed:
                raise CalcError(_("A range has the keys start, stop and step, and no others."))
            # In decimals, so that steps of 0.1 give the very numbers that one would type.
            bounds.append(Decimal(repr(target.number(typed[name]))))
    faults.settle()
    start, stop, step = bounds
    with at("step"):
        if not step.is_finite() or not (start + stop).is_finite() or not step or (stop - start) / step < 0:
            raise CalcError(_("Steps of this size do not lead from start to stop."))
        count = int((stop - start) / step + Decimal("1e-9")) + 1
        _refuse_size(count)
    return [target.at(float(start + index * step)) for index in range(count)]


def _named(subject: Subject, key: str, cases: Mapping[str, Mapping[str, object]]) -> Varied:
    if not cases:
        raise CalcError(_("The list is empty."))
    _refuse_size(len(cases))
    faults, levels, changes = Faults(), [], []
    for typed_name, values in cases.items():
        with faults.at(typed_name):
            name = _name(typed_name)
            set_to = _set_to(subject, values)
            levels.append(Level(name, name, None, tuple((each, shown) for each, shown, _change in set_to)))
            changes.append(tuple(change for _key, _shown, change in set_to))
    faults.settle()
    found = {
        each: targets.find(subject, each) for each in dict.fromkeys(each for row in cases.values() for each in row)
    }
    titles = tuple(
        (each, Maths(target.symbol) if target.symbol else target.description) for each, target in found.items()
    )
    worked = (level.shown for level in levels if all(found[each].worked == shown for each, shown in level.inputs))
    return Varied(Variable(_name(key), key, "", "", tuple(levels), next(worked, ""), titles), changes)


def _name(typed: str) -> str:
    name = Phrase(60).read(typed)
    if not name or "@" in name:
        raise CalcError(_("A name cannot be empty, or hold '@'."))
    return name


def _set_to(subject: Subject, values: Mapping[str, object]) -> list[tuple[str, Words, tuple[Path, object]]]:
    """Each key of a named case, its value as shown, and the change. An empty value leaves the key out."""
    faults = Faults()
    found: list[tuple[str, Words, tuple[Path, object]]] = []
    for key, typed in values.items():
        with faults.at(key):
            target = targets.find(subject, key)
            if any(target.path == path for _key, _shown, (path, _value) in found):
                raise CalcError(_("'{name}' is listed twice.", name=key))
            level, value = (Level("", _("left out")), None) if typed == "" else target.read(typed)
            found.append((key, level.shown, (target.path, value)))
    faults.settle()
    return found


def _told_apart(found: Sequence[Varied]) -> list[Varied]:
    """Two variables that would print alike, as two methods' kh do, go by their keys."""
    titles = [each.variable.title for each in found]
    return [
        replace(each, variable=replace(each.variable, symbol="", description=each.variable.key))
        if titles.count(title) > 1
        else each
        for each, title in zip(found, titles, strict=True)
    ]
