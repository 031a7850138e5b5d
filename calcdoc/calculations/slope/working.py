"""Works one solution again in recorded steps, and stops unless they give the solver's value."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from calcdoc.calculations.slope import equilibrium, free_body
from calcdoc.calculations.slope.columns import FORCE, MOMENT
from calcdoc.calculations.slope.methods import METHODS
from calcdoc.calculations.slope.model import Model, Settings
from calcdoc.calculations.slope.piles.rows import Crossing
from calcdoc.calculations.slope.slices import Slicework, sample_of
from calcdoc.calculations.slope.solving import Outcome
from calcdoc.engine.digits import significant
from calcdoc.engine.errors import CalcError
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.tables import MAX_ROWS, Column, Found, Row
from calcdoc.engine.text import Amount, Maths, Words, _, joined
from calcdoc.methods.slopes.citations import JANBU_CORRECTION
from calcdoc.methods.slopes.problem import RIGOROUS, Circle, Search
from calcdoc.methods.slopes.results import Solution

# Between the steps and the solver, as a share of F, of the weight, and of the weight times the chord.
AGREEMENT = 1e-4
# Of the trial values that the steps start from. Only sums that nearly cancel, as under deep water, need the second.
_TRIAL_DIGITS = (5, 9)
_MOST_ITERATIONS = 8
# A record of more steps than this would be too large to verify.
_MOST_STEPS = 30_000


class Mismatch(CalcError):
    """The steps and the solver disagree."""


@dataclass(frozen=True)
class Worked:
    F: Value
    crossings: list[Crossing]


def require_agreement(what: Words, stepped: float, solved: float, scale: float) -> None:
    if not abs(stepped - solved) <= AGREEMENT * abs(scale):
        raise Mismatch(
            _(
                "The steps give {stepped} for {what}, and the solver gave {solved}. No result can be trusted. "
                "Please report this with the project file.",
                what=what,
                stepped=Amount(significant(stepped, 6)),
                solved=Amount(significant(solved, 6)),
            )
        )


def write(sheet: Sheet, model: Model, outcome: Outcome, settings: Settings, sign: str) -> Worked:
    """`sheet` is the method's own scope, and sees k_h and k_v. `sign` is that of k_v in the weight."""
    undo = sheet.ledger.checkpoint()
    try:
        return _write(sheet.beside(outcome.method), model, outcome, settings, sign, _TRIAL_DIGITS[0])
    except Mismatch:
        undo()
        return _write(sheet.beside(outcome.method), model, outcome, settings, sign, _TRIAL_DIGITS[1])


def _write(sheet: Sheet, model: Model, outcome: Outcome, settings: Settings, sign: str, digits: int) -> Worked:
    solution, method = outcome.solution, METHODS[outcome.method]
    if len(solution.slices.b) > MAX_ROWS // 2:
        raise CalcError(_("There are more than {limit} slices. Use wider ones, or fewer points.", limit=MAX_ROWS // 2))
    _surface(sheet, model, solution, settings)
    _trial(sheet, solution, settings, digits)
    crossings, piles = _piles(sheet, model, solution)
    if sheet.ledger.is_unprinted:
        return Worked(sheet.searched("F", solution.F, "", "", name="FS", digits=7), crossings)

    sample = sample_of(solution)
    sheet.paragraph(
        _(
            "The slices are numbered from the toe. Their shapes are measured on the section. Under each table, its "
            "formulas are worked for one row."
        )
    )
    work = Slicework(sheet.scope("slices"), model, solution, sign, piles)
    equilibrium.define(work)
    rows = work.columns.write(work.sheet, method.title, sample)
    if len(sheet.ledger.steps) > _MOST_STEPS:
        raise CalcError(_("The slice tables are too large for one note. Work fewer methods, or use fewer slices."))
    F = _factor(sheet, work, outcome)
    require_agreement(Maths("F"), F.value, solution.F, solution.F)
    if solution.sides:
        _residuals(sheet, work, rows[-1])
    if not settings.compact:
        forces = free_body.write(sheet.scope("free_body"), work, rows[sample], sample)
        require_agreement(Maths("N'"), forces.value, solution.N[sample], solution.slices.W.sum())
    return Worked(F, crossings)


def _surface(sheet: Sheet, model: Model, solution: Solution, settings: Settings) -> None:
    surface, frame = solution.surface, model.frame
    if isinstance(surface, Circle):
        parts = (
            ("x_c", "xc", surface.x, _("Centre of the critical circle")),
            ("y_c", "yc", surface.y, _("Level of the circle's centre")),
            ("R", "R", surface.radius, _("Radius of the critical circle")),
        )
        for index, (symbol, name, metres, description) in enumerate(parts):
            if settings.circle:
                sheet.alias(symbol, settings.circle[index])
                sheet.export(name, settings.circle[index])
            else:
                sheet.searched(symbol, frame.own(metres), frame.unit, description, name=name, digits=10)
        sheet.export("radius", sheet["R"])
    elif isinstance(settings.surface, Search):
        points = [
            Row(str(number), str(number), {"x": Found(frame.own(x)), "y": Found(frame.own(y))})
            for number, (x, y) in enumerate(surface.points, 1)
        ]
        columns = [Column(axis, frame.unit, decimals=3) for axis in "xy"]
        sheet.table("surface", _("Points of the critical surface"), columns, points, heading=_("Point"))


def _trial(sheet: Sheet, solution: Solution, settings: Settings, digits: int) -> None:
    name, sides = solution.method.name, solution.sides
    if name == "fellenius" and not any(solution.slices.pile_depths):
        return
    if not settings.compact and not sheet.ledger.is_unprinted:
        _iterations(sheet, solution)
    description = _("Trial factor of safety, at which the iteration ended")
    sheet.searched("F_t", solution.F / solution.f_0, "", description, digits=digits)
    if sides and name in ("spencer", "corps"):
        description = _("Inclination of the forces between slices")
        sheet.searched("theta", math.degrees(sides.theta[1]), "deg", description, digits=digits)
    elif sides and sides.lam is not None:
        lam, unit = (math.degrees(sides.lam), "deg") if name == "gle" else (sides.lam, "")
        sheet.searched("lambda", lam, unit, _("Scale of the interslice function"), digits=digits)


def _iterations(sheet: Sheet, solution: Solution) -> None:
    """Numbers are cut to the places that show the convergence."""
    history = list(enumerate(solution.history, 1))[-_MOST_ITERATIONS:]
    known = (
        (Column("F_t"), "F", 5),
        (Column("F", "", _("Factor of safety")), "computed", 5),
        (Column("lambda", "rad" if solution.method.name == "gle" else ""), "lam", 5),
        (Column("E_n", FORCE, _("Horizontal force left over after the last slice")), "force", 3),
        (Column("M_n", MOMENT, _("Moment left over")), "moment", 2),
    )
    if len(history) < 2:
        return
    shown = [each for each in known if all(getattr(row, each[1]) is not None for _number, row in history)]
    rows = [
        Row(str(n), str(n), {each.symbol: Found(round(getattr(row, field), places)) for each, field, places in shown})
        for n, row in history
    ]
    columns = [replace(each, decimals=places) for each, _field, places in shown]
    caption = _("The solver's iteration")
    if solution.method.name == "spencer":
        caption = _("The solver's iteration, where $lambda$ is $tan(theta)$")
    sheet.table("iteration", caption, columns, rows, heading=_("Trial"), sample=0)


def _piles(sheet: Sheet, model: Model, solution: Solution) -> tuple[list[Crossing], dict[int, list[int]]]:
    crossings: list[Crossing] = []
    in_slice: dict[int, list[int]] = {}
    forces = {force.source: force for force in solution.slices.forces if force.kind == "pile" and force.horizontal}
    for index, row in enumerate(model.piles):
        if index not in forces:
            missed = _("{row} gives no force on this surface.", row=row.title)
            sheet.paragraph(missed)
            sheet.omit(f"piles.{row.number}", missed)
            continue
        n, depth = row.number, solution.slices.pile_depths[index]
        below = sheet.searched(f"z_s_{n}", depth, "m", joined(row.title, ": ", _("depth of the surface")), digits=7)
        sheet.searched(f"y_p_{n}", forces[index].y, "m", joined(row.title, ": ", _("level of the surface")), digits=8)
        crossings.append(row.work(sheet, below))
        share = ("", "/F_t", "/F_t^2")[row.power]
        description = _("{row}: horizontal force on slice {number}", row=row.title, number=forces[index].slice + 1)
        sheet.step(f"P_{n} = T{share}", FORCE, description, T=crossings[-1].force)
        in_slice.setdefault(forces[index].slice, []).append(n)
    return crossings, in_slice


def _factor(sheet: Sheet, work: Slicework, outcome: Outcome) -> Value:
    solution, method = outcome.solution, METHODS[outcome.method]
    for symbol, name in (("SigmaW", "W"), ("SigmaS", "resisting"), ("SigmaD", "driving")):
        sheet.alias(symbol, work.sheet[symbol])
        sheet.export(name, work.sheet[symbol])
    description = joined(_("Factor of safety"), ": ", method.title)
    if solution.method.name != "janbu-corrected":
        return sheet.step("F = SigmaS/SigmaD", "", description, name="FS", cite=method.source)
    sheet.step("F_0 = SigmaS/SigmaD", "", _("Factor of safety before the correction"), name="FS_uncorrected")
    sheet.searched("L", solution.slices.chord, "m", _("Chord between the ends of the surface"))
    sheet.searched("d", round(solution.slices.sag, 8), "m", _("Greatest depth of the surface, square to the chord"))
    sheet.step(f"b_1 = {solution.b_1:g}", "", _("0.69 with no friction on the base, 0.31 with no cohesion, else 0.50"))
    sheet.apply(JANBU_CORRECTION)
    return sheet.step("F = f_0*F_0", "", description, name="FS", cite=method.source)


def _residuals(sheet: Sheet, work: Slicework, last: dict[str, Value]) -> None:
    solution, weight = work.solution, sheet["SigmaW"]
    description = _("Force left over after the last slice, as a share of the weight")
    force = sheet.step("r_Z = Z_R/SigmaW", "", description, name="force_residual", digits=2, Z_R=last["Z_R"])
    require_agreement(Maths("r_Z"), force.value, 0, 1)
    if solution.method.name not in RIGOROUS:
        return
    sheet.searched("L", solution.slices.chord, "m", _("Chord between the ends of the surface"), digits=4)
    description = _("Moment left over after the last slice, as a share of the weight times the chord")
    moment = sheet.step("r_M = M_R/(W*L)", "", description, name="moment_residual", digits=2, M_R=last["M_R"], W=weight)
    if "moment-open" not in solution.flags:
        require_agreement(Maths("r_M"), moment.value, 0, 1)
