"""Sizes the walls of a project, and gives the text of a project file that has them."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from calcdoc.calculations import kinds
from calcdoc.calculations.kinds import Misfits, Subject
from calcdoc.calculations.sizing.bounds import SECTION
from calcdoc.calculations.sizing.estimates import Trial
from calcdoc.calculations.sizing.grid import Grid
from calcdoc.calculations.sizing.search import MAX_EXHAUSTIVE, Outcome, Search
from calcdoc.engine.errors import Fault, Refusal, excerpt, suggestion
from calcdoc.engine.ledger import Ledger
from calcdoc.engine.record import Record
from calcdoc.engine.text import Amount, Words, _, joined
from calcdoc.project import document as yaml
from calcdoc.project import front_matter, rewriting
from calcdoc.project.document import Document, Key
from calcdoc.project.entries import Entry
from calcdoc.project.folder import Folder
from calcdoc.project.runner import Runner
from calcdoc.project.running import located


@dataclass(frozen=True, slots=True)
class Sized:
    """One wall's search."""

    id: str
    grid: Grid
    outcome: Outcome

    @property
    def lengths(self) -> dict[str, float]:
        return dict(self.grid.given) | self.grid.lengths(self.outcome.point)

    @property
    def headline(self) -> Words:
        count = len(self.outcome.trials)
        if self.outcome.trial.passes:
            return _("{id}: the lightest wall that passes, of {count} tried", id=self.id, count=count)
        return _("{id}: no wall passes, of {count} tried within the bounds", id=self.id, count=count)

    @property
    def remarks(self) -> list[Words]:
        remarks = [*self._blocks(), *self.grid.shape.caveats]
        if not self.outcome.is_complete:
            remarks.append(_("The search stopped at its limit, and may have missed a better wall. Narrow the bounds."))
        return remarks

    def _blocks(self) -> list[Words]:
        trial = self.outcome.trial
        if trial.refusal:
            return [_("Every wall tried was refused. For this one: {reason}", reason=trial.refusal)]
        lines: list[Words] = []
        for check in self.outcome.blocking:
            line = _("Blocked by {check} ({id})", check=trial.failed[check], id=check)
            if check in trial.utilisations:
                value = Amount(f"{trial.utilisations[check]:.3f}")
                line = _("{blocked}, with a utilisation of {value}", blocked=line, value=value)
            lines.append(joined(line, "."))
        return lines


@dataclass(frozen=True, slots=True)
class Result:
    """The new project file and its record; neither exists if some wall cannot be made to pass."""

    walls: list[Sized]
    content: bytes = b""
    record: Record | None = None


class Trials(Runner):
    """Runs a project once, and then a wall again and again, with the calculations that take results from it."""

    def __init__(self, folder: Folder, document: Document) -> None:
        super().__init__(folder, document, None)
        self._users: dict[str, dict[str, None]] = {}
        self.calculate()

    def subject(self, id: str) -> Subject:
        if self.running:
            self._users.setdefault(id, {})[self.running[-1]] = None
        return super().subject(id)

    def dependants(self, id: str) -> list[str]:
        """A study is left out: it makes no check, and nothing takes results from it."""
        found = [id]
        for each in found:
            users = self._users.get(each, ())
            found += [user for user in users if user not in found and self.entries[user].kind_name != "study"]
        return found[1:]

    def grid(self, entry: Entry) -> Grid:
        assert entry.kind.sizing
        inputs: Any = self.subject(entry.id).inputs
        shape = entry.kind.sizing.shape(inputs)
        given = {key: getattr(inputs.geometry, key) for key in shape.free}
        bounds = {key: bound for key, bound in entry.bounds or () if bound}
        linked = [key for key, each in given.items() if each.source]
        return Grid(shape, {key: each.value for key, each in given.items()}, bounds, linked)

    def attempt(self, id: str, lengths: dict[str, float], without: Sequence[str] = ()) -> Trial:
        """The calculations keep these lengths afterwards, unless they are refused."""
        subject, before = self.subject(id), dict(self.done)
        geometry = subject.content["geometry"] | {key: f"{length:.2f}" for key, length in lengths.items()}
        content = {key: each for key, each in subject.content.items() if key not in without}
        self.faults, dependants = [], self.dependants(id)
        with self.collecting():
            self.done[id] = replace(subject, ledger=subject.again(content | {"geometry": geometry}))
            for each in dependants:
                del self.done[each]
        ledgers = [done.ledger for each in (id, *dependants) if (done := self._done(each))]
        if self.faults:
            self.done = before
            return Trial(refusal=joined(self.faults[0].key, ": ", self.faults[0].text))
        return _trial(ledgers)


def _trial(ledgers: Sequence[Ledger]) -> Trial:
    utilisations: dict[str, float] = {}
    failed: dict[str, Words] = {}
    for ledger in ledgers:
        for check, passed in ledger.verdicts.items():
            if utilisation := ledger.values.get(f"{check}_utilisation"):
                utilisations[check] = utilisation.value
            if not passed:
                failed[check] = joined(*filter(None, ledger.check_titles[check]), separator=": ")
    return Trial(utilisations, failed)


def size(
    file: Path,
    target: Path,
    only: Sequence[str] = (),
    *,
    exhaustive: bool = False,
    opened: Callable[[Path], Folder] = Folder,
) -> Result:
    """Size every wall of a project file, or `only` some, in the file's order. Nothing is written."""
    if file.suffix.lower() in front_matter.SUFFIXES:
        raise Refusal(Fault(_nothing_to_size(), str(file)))
    folder = opened(file.parent)
    with located(file):
        text = folder.text(file.name)
        trials = Trials(folder, yaml.read(text, file.name))
        if len(folder.contents) > 1 and target.parent.resolve() != folder.root:
            reason = _("The project reads other files from its folder, so the new file must be in that folder too.")
            raise Refusal(Fault(reason, key="--output"))
        grids = {entry.id: _grid(trials, entry, exhaustive) for entry in _chosen(trials, only)}
        walls = [_sized(trials, id, grid, exhaustive) for id, grid in grids.items()]
        if not all(wall.outcome.trial.passes for wall in walls):
            return Result(walls)
        changes = {
            _key(trials.entries[wall.id], key): length
            for wall in walls
            for key, length in wall.lengths.items()
            if abs(length - wall.grid.given[key]) > 1e-12
        }
        content = rewriting.encoded(rewriting.rewritten(text, file.name, changes), folder.read(file.name))
    # The verdicts that are reported come from the new file's own bytes.
    fresh = opened(file.parent)
    fresh.contents[target.name] = content
    with located(target):
        return Result(walls, content, Runner(fresh, yaml.read(fresh.text(target.name), target.name), None).record())


def _key(entry: Entry, dimension: str) -> Key:
    return (*entry.key, "geometry", dimension)


def _nothing_to_size() -> Words:
    sizeable = [name for name in kinds.names() if (kind := kinds.find(name)) and kind.sizing]
    return _("There is nothing here to size. The kinds that can be sized are: {kinds}.", kinds=", ".join(sizeable))


def _chosen(trials: Trials, only: Sequence[str]) -> list[Entry]:
    for id in only:
        if id not in trials.entries:
            text = _("There is no calculation '{id}'.{hint}", id=excerpt(id), hint=suggestion(id, trials.entries))
            raise Refusal(Fault(text, key="--only"))
        if not trials.entries[id].kind.sizing:
            raise Refusal(trials.document.fault(trials.entries[id].key, _nothing_to_size(), (id,)))
    chosen = [entry for id, entry in trials.entries.items() if entry.kind.sizing and (id in only or not only)]
    if not chosen:
        raise Refusal(Fault(_nothing_to_size(), trials.document.name))
    return chosen


def _grid(trials: Trials, entry: Entry, exhaustive: bool) -> Grid:
    try:
        grid = trials.grid(entry)
    except Misfits as error:
        raise Refusal(*(trials.fault(entry, key, text) for key, text in error.misfits)) from None
    rewriting.refuse_shared(trials.document, [_key(entry, axis.key) for axis in grid.axes])
    if exhaustive and grid.count > MAX_EXHAUSTIVE:
        text = _(
            "These bounds hold {count} walls, and --exhaustive takes at most {limit}. Narrow them.",
            count=grid.count,
            limit=MAX_EXHAUSTIVE,
        )
        raise Refusal(trials.fault(entry, (SECTION,), text))
    return grid


def _sized(trials: Trials, id: str, grid: Grid, exhaustive: bool) -> Sized:
    def search(without: Sequence[str]) -> Outcome | None:
        return Search(grid, lambda lengths: trials.attempt(id, lengths, without)).run(exhaustive=exhaustive)

    # More checks can only rule walls out. So the lightest wall without the slow ones stands, if it passes them too.
    sizing = trials.entries[id].kind.sizing
    slow = [key for key in (sizing.slow if sizing else ()) if getattr(trials.subject(id).inputs, key, None)]
    outcome = search(slow)
    if slow and outcome and (outcome.trial.passes or outcome.trial.refusal):
        whole = trials.attempt(id, grid.lengths(outcome.point))
        outcome = replace(outcome, trials=outcome.trials | {outcome.point: whole}) if whole.passes else search(())
    if not outcome:
        raise Refusal(trials.fault(trials.entries[id], (SECTION,), _("No wall can be built within these bounds.")))
    trials.attempt(id, grid.lengths(outcome.point))
    return Sized(id, grid, outcome)
