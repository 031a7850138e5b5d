"""The `study` kind: another calculation run again over a grid of inputs, as design tables and charts."""

from __future__ import annotations

from functools import partial

from calcdoc.calculations.kinds import Kind, Project, Subject, packaged_starter
from calcdoc.calculations.study import charts, variables
from calcdoc.calculations.study.cases import Sweep
from calcdoc.calculations.study.faults import Faults, at
from calcdoc.calculations.study.grid import Grid
from calcdoc.calculations.study.inputs import StudyInputs
from calcdoc.calculations.study.remarks import Remarks
from calcdoc.calculations.study.results import Wanted, harmonised
from calcdoc.calculations.study.tables import Tables
from calcdoc.engine.errors import CalcError
from calcdoc.engine.ledger import Ledger
from calcdoc.engine.record import Placed, Table
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.study import Study
from calcdoc.engine.text import _


def write(sheet: Sheet, inputs: StudyInputs, project: Project) -> None:
    with at("of"):
        subject = project.subject(inputs.of)
        if subject.ledger.studies:
            raise CalcError(_("'{id}' is itself a study. Vary more inputs in that one.", id=inputs.of))
    grid = _run(sheet.ledger.id, subject, inputs, project)
    sheet.ledger.studies.append(grid.study)
    sheet.ledger.body.append(Placed("study", grid.study.id))
    for warning in grid.remarks.for_summary(grid.study.cases):
        sheet.warn(warning)
    _show(sheet.ledger, grid, inputs)


def _run(id: str, subject: Subject, inputs: StudyInputs, project: Project) -> Grid:
    faults, varied, wanted, columns = Faults(), [], [], []
    with faults.at():
        varied = variables.read(subject, inputs.vary)
    for number, asked in inputs.reported():
        with faults.at("report", number):
            wanted.append(Wanted(number, asked, subject.ledger))
    faults.settle()
    sweep = Sweep(subject, varied, wanted)
    sweep.run(project.progress)
    for each in wanted:
        with faults.at("report", each.number):
            columns.append(each.settled())
    faults.settle()
    columns = harmonised(columns)
    study = Study(
        id,
        inputs.of,
        tuple(each.variable for each in varied),
        tuple(each.reported for each in columns),
        tuple(sweep.cases.values()),
        tuple(sweep.remarks),
    )
    return Grid(study, varied, columns, sweep.cases, Remarks(study, subject.ledger))


def _show(ledger: Ledger, grid: Grid, inputs: StudyInputs) -> None:
    """The charts stand first, but are made last, since they may leave their footnotes to the tables."""
    faults = Faults()
    tables: list[Table] = []
    for number, layout in enumerate(inputs.tables, 1):
        with faults.at("tables", number):
            tables += Tables(grid, layout)
    for number, chart_layout in enumerate(inputs.charts if inputs.gave("charts") else charts.by_default(grid), 1):
        with faults.at("charts", number):
            ledger.charts += charts.Charts(grid, chart_layout)
    faults.settle()
    ledger.tables += [partial(_made, table) for table in tables]
    ledger.body += [Placed("chart", chart.id) for chart in ledger.charts]
    ledger.body += [Placed("table", table.id) for table in tables]


def _made(table: Table) -> Table:
    """A ledger holds the makers of its tables. A study's are made at once, since that can find a fault."""
    return table


KIND = Kind(_("Parametric study"), StudyInputs, write, packaged_starter(__name__, yaml="project.yaml"))
