"""One situation of a slope: each method's critical surface, the governing one worked in full, and their comparison."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

from calcdoc.calculations.slope import drawing, remarks, working
from calcdoc.calculations.slope.methods import METHODS, compared, result_names
from calcdoc.calculations.slope.model import Model, Quake, Settings
from calcdoc.calculations.slope.piles.rows import Crossing
from calcdoc.calculations.slope.slices import sample_of
from calcdoc.calculations.slope.solving import Outcome, on_the_same, or_lower, solve
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.tables import Column, Found, Row
from calcdoc.engine.text import Text, _, joined
from calcdoc.methods.slopes.problem import Circle, Earthquake
from calcdoc.methods.slopes.results import Solution

# With more methods than this, or more slices among them, the record works only those that the standard note prints.
_MOST_WORKED, _MOST_SLICES = 3, 250
_ALL_WORKED = _("The note at full detail has the slice tables of the other methods too.")
_NOT_WORKED = _("The other methods have no slice tables here. To print them, list them under the key 'worked'.")


@dataclass(frozen=True)
class Result:
    """The governing method's factor of safety, its solution, and the pile rows that its surface cuts."""

    F: Value
    method: str
    solution: Solution
    crossings: Sequence[Crossing]
    unpiled: Solution | None = None


@dataclass(frozen=True)
class _Tried:
    """One method's outcome for each sign of k_v, and its solution if the piles are taken out."""

    by_sign: dict[str, Outcome]
    unpiled: Solution | None

    @property
    def sign(self) -> str:
        return min(self.by_sign, key=lambda sign: round(self.by_sign[sign].solution.F, 9))

    @property
    def worst(self) -> Outcome:
        return self.by_sign[self.sign]


def analyse(scope: Sheet, model: Model, quake: Quake | None, settings: Settings) -> Result:
    """Write one situation under the caller's heading, with the results `<method>.FS`. The check is the caller's."""
    scope.consult([*model.consulted, *(value for each in model.materials for value in each.values)])
    scope.consult(each for each in (model.gamma_w, *((quake.kh, quake.kv) if quake else ())) if each)
    tried = {method: _try(model, quake, settings, method) for method in compared(settings.methods)}
    checked = [settings.design_method] if settings.design_method else settings.methods
    governing = min(checked, key=lambda method: round(tried[method].worst.solution.F, 9))
    for method in checked:
        remarks.warn(scope, tried[method].worst)
    _search(scope, model, tried[governing].worst, settings)

    printed = list(dict.fromkeys([governing, *settings.worked]))
    slices = sum(len(tried[method].worst.solution.slices.b) for method in settings.methods)
    recorded = list(settings.methods) if len(settings.methods) <= _MOST_WORKED and slices <= _MOST_SLICES else []
    worked: dict[str, working.Worked] = {}
    for method in dict.fromkeys([*printed, *recorded]):
        if tried[method].worst.solution.F > 0:
            own = scope.scope(method)
            if len(tried) > 1 or not settings.compact:
                title = joined(_("Working"), ": ", METHODS[method].title)
                own.heading(title, settings.level, full_only=method not in printed)
            worked[method] = work(own, model, tried[method].worst, settings, quake, tried[method].sign)
    factors = _compare(scope, model, tried, {method: each.F for method, each in worked.items()}, settings, governing)
    if len(tried) > len(printed) and not settings.compact:
        scope.paragraph(_ALL_WORKED if len(worked) == len(tried) else _NOT_WORKED)
    crossings = worked[governing].crossings if governing in worked else []
    return Result(factors[governing], governing, tried[governing].worst.solution, crossings, tried[governing].unpiled)


def _try(model: Model, quake: Quake | None, settings: Settings, method: str) -> _Tried:
    kh, kv = quake.kh.value if quake else 0.0, quake.kv.value if quake and quake.kv else 0.0
    signs = quake.signs if quake and kv else "+"
    loadings = {sign: Earthquake(kh, kv if sign == "-" else -kv + 0.0) for sign in signs}
    by_sign = {sign: solve(model.section, settings, method, loading) for sign, loading in loadings.items()}
    if not model.piles:
        return _Tried(by_sign, None)
    section, unpiled = replace(model.section, piles=()), []
    for sign, loading in loadings.items():
        bare, piled = solve(section, settings, method, loading), by_sign[sign]
        # Each search also tries the other's surface, so that piles which miss it cannot seem to change F.
        by_sign[sign] = or_lower(piled, model.section, settings, bare)
        unpiled.append(or_lower(bare, section, settings, piled).solution)
    return _Tried(by_sign, min(unpiled, key=lambda each: round(each.F, 9)))


def _search(scope: Sheet, model: Model, outcome: Outcome, settings: Settings) -> None:
    if not outcome.search:
        return
    title = METHODS[outcome.method].title
    if not settings.compact:
        scope.heading(_("Search"), settings.level)
        caption = joined(title, ": ", _("some of the trial surfaces, by their factor of safety"))
        scope.figure("trials", caption, partial(drawing.trials, model, outcome.search), height=95)
    scope.paragraph(remarks.extent(title, outcome.search, model.frame))


def work(
    own: Sheet, model: Model, outcome: Outcome, settings: Settings, quake: Quake | None, sign: str, *labelled: Value
) -> working.Worked:
    """Draw one solution and work it, in its method's scope. The figure has the `labelled` values, and F."""
    labels = list(labelled)
    if quake:
        for symbol, value in (("k_h", quake.kh), ("k_v", quake.kv)):
            if value:
                own.alias(symbol, value)
    what = _("the critical surface and its slices") if outcome.search else _("the given surface and its slices")
    caption = joined(METHODS[outcome.method].title, ": ", what)
    draw = partial(drawing.solved, model, outcome.solution, labels, sample=sample_of(outcome.solution))
    own.figure("surface", caption, draw, height=110)
    if outcome.solution.earthquake.kv:
        own.paragraph(_vertical(sign, quake.signs if quake else sign))
    done = working.write(own, model, outcome, settings, sign)
    labels.append(done.F)
    remarks.on_forces(own, outcome.solution)
    return done


def _vertical(sign: str, signs: str) -> Text:
    way = _("downwards") if sign == "+" else _("upwards")
    if len(signs) > 1:
        return _("Of its two directions, the vertical inertia is worse {way}, and is taken so.", way=way)
    return _("The vertical inertia acts {way}.", way=way)


def _cells(model: Model, tried: _Tried) -> Iterator[tuple[Column, float]]:
    outcome, frame = tried.worst, model.frame
    if len(tried.by_sign) > 1:
        yield Column("F_down", "", _("With the vertical inertia downwards")), tried.by_sign["+"].solution.F
        yield Column("F_up", "", _("With the vertical inertia upwards")), tried.by_sign["-"].solution.F
    if tried.unpiled is not None:
        yield Column("F_bare", "", _("Factor of safety without the piles")), tried.unpiled.F
    if isinstance(circle := outcome.solution.surface, Circle):
        for symbol, metres in (("x_c", circle.x), ("y_c", circle.y), ("R", circle.radius)):
            yield Column(symbol, frame.unit, decimals=3), frame.own(metres)
    if outcome.search:
        yield Column("n", "", _("Number of surfaces tried")), outcome.search.tried
        yield Column("n_0", "", _("Number of those with no solution")), outcome.search.unsolved


def _compare(
    scope: Sheet, model: Model, tried: dict[str, _Tried], worked: dict[str, Value], settings: Settings, governing: str
) -> dict[str, Value]:
    """The table of methods, from which the results of those that are not worked are taken."""
    first = next(iter(tried.values()))
    if len(tried) == len(worked) == len(first.by_sign) == 1 and not model.piles:
        for method, F in worked.items():
            _export(scope, method, {"F": F}, is_worked=True)
        return worked
    columns, rows = {"F": Column("F", "", _("Factor of safety"))}, []
    is_compared = len(tried) > 1 and bool(first.worst.search) and not settings.compact
    for method, each in tried.items():
        cells: dict[str, Value | Found] = {"F": worked.get(method) or Found(each.worst.solution.F)}
        numbers = list(_cells(model, each))
        if is_compared and (same := on_the_same(model.section, settings, method, tried[governing].worst)):
            numbers.insert(0, (Column("F_same", "", _("Factor of safety on the surface that is checked")), same.F))
        for column, number in numbers:
            columns.setdefault(column.symbol, column)
            cells[column.symbol] = Found(number)
        rows.append(Row(method, METHODS[method].title, cells))
    if len(tried) > 1 or not settings.compact:
        scope.heading(_("Results"), settings.level)
    caption = _("Each method on the given surface")
    if first.worst.search:
        caption = _("Each method on its own critical surface. Of $n$ surfaces tried, $n_0$ had no solution")
    if is_compared:
        caption = joined(caption, ". ", _("$F_same$ is on the surface that is checked"))
    filled = scope.table("methods", caption, list(columns.values()), rows, heading=_("Method"))
    for method, values in zip(tried, filled, strict=True):
        _export(scope, method, dict(values), is_worked=method in worked, listed=tuple(tried))
    return {method: values["F"] for method, values in zip(tried, filled, strict=True)}


def _export(
    scope: Sheet, method: str, values: dict[str, Value], *, is_worked: bool, listed: Sequence[str] = ()
) -> None:
    """A worked method has its factor of safety and its circle under its own name already."""
    own = {"FS": "F", "xc": "x_c", "yc": "y_c", "R": "R", "radius": "R"}
    more = {"FS_plus": "F_down", "FS_minus": "F_up", "FS_without_piles": "F_bare", "FS_same_surface": "F_same"}
    for name in result_names(method):
        if name == method or name not in listed:
            for result, symbol in (more if is_worked and name == method else own | more).items():
                if symbol in values:
                    scope.export(f"{name}.{result}", values[symbol])
