"""The record: all that a run produced, and all that the renderer sees. Its JSON mirrors these classes.

Every value has an id, `<calculation>.<name>`, and is an input, the result of a step or a study's cell. Tables and
the body of the note only refer to those ids.
"""

from __future__ import annotations

import hashlib
from dataclasses import dataclass
from typing import Literal

from calcdoc.engine.display import notebook_html
from calcdoc.engine.expression import Quantity
from calcdoc.engine.figure import Panel, Plot
from calcdoc.engine.optional import optional
from calcdoc.engine.prose import Rich
from calcdoc.engine.study import Study, StudyCell
from calcdoc.engine.text import Words

FORMAT = 1
Language = Literal["en", "tr"]
Verdict = Literal["pass", "fail"]


@dataclass(frozen=True, slots=True)
class Citation:
    """`source` is the short name printed beside a step; `reference` is its entry under References."""

    source: Words
    clause: Words = ""
    reference: Words = ""

    def at(self, clause: Words) -> Citation:
        return Citation(self.source, clause, self.reference)


@dataclass(frozen=True, slots=True)
class Input:
    """A number that was given. `given` is the text as typed, and `source` the result that it was taken from."""

    id: str
    symbol: str
    description: Words
    value: float
    unit: str
    printed: str
    key: str = ""
    given: str = ""
    source: str = ""
    default: bool = False
    group: Words = ""
    citation: Citation | None = None


@dataclass(frozen=True, slots=True)
class Setting:
    """A choice that was given as a word."""

    id: str
    key: str
    value: str
    default: bool = False


@dataclass(frozen=True, slots=True)
class Operand:
    """A value in a formula, where it is called `name`. `source` is its id; empty for a tabulated constant."""

    name: str
    symbol: str
    source: str
    value: float
    unit: str
    printed: str


@dataclass(frozen=True, slots=True)
class Decision:
    """A condition that was tested: of a branch, or of a formula's range."""

    condition: str
    substitution: str
    holds: bool


@dataclass(frozen=True, slots=True)
class Root:
    """How an equation was solved. `balance` is what both sides come to at the root, in `unit`."""

    unknown: str
    low: float
    high: float
    balance: str
    residual: float
    unit: str


@dataclass(frozen=True, slots=True)
class Step:
    """One line of arithmetic.

    A look-up's operands `x_1`, `y_1`, `x_2` and `y_2` are the table rows that it used, and `x` is the
    argument. A solved step's formula is `left == right`, with the root among its operands. An empirical
    formula takes its operands as plain numbers, in their recorded units. A formula that is the closed-form
    solution of an equation has that `equation`. A searched step's formula is only the number that a search found.
    """

    id: str
    symbol: str
    description: Words
    formula: str
    operands: tuple[Operand, ...]
    substitution: str
    value: float
    unit: str
    printed: str
    kind: Literal["formula", "empirical", "lookup", "solved", "searched"] = "formula"
    citation: Citation | None = None
    decisions: tuple[Decision, ...] = ()
    limits: tuple[str, ...] = ()
    root: Root | None = None
    equation: str = ""

    def _repr_html_(self) -> str:
        return notebook_html(self)


@dataclass(frozen=True, slots=True)
class Side:
    """One side of a check, or its utilisation."""

    value: float
    unit: str
    printed: str


@dataclass(frozen=True, slots=True)
class Check:
    """A requirement. The demand is the side that has to be the smaller.

    There is no utilisation unless the capacity is positive and the demand is not negative. Where there is
    one, it is also the step `<id>_utilisation`.
    """

    id: str
    description: Words
    situation: Words
    formula: str
    operands: tuple[Operand, ...]
    substitution: str
    relation: Literal["<", "<=", ">", ">="]
    demand: Side
    capacity: Side
    utilisation: Side | None
    passed: bool
    citation: Citation | None = None

    @property
    def sides(self) -> tuple[Side, Side]:
        """Left, then right, as the check was written."""
        return (self.demand, self.capacity) if "<" in self.relation else (self.capacity, self.demand)


@dataclass(frozen=True, slots=True)
class Premise:
    """A condition that decided which steps were written, in the scope `id`. With another outcome they would differ."""

    id: str
    formula: str
    operands: tuple[Operand, ...]
    holds: bool


@dataclass(frozen=True, slots=True)
class Cell:
    """The value `source`, as a table prints it."""

    source: str
    printed: str


@dataclass(frozen=True, slots=True)
class TableColumn:
    """In a study's table, a column stands `under` headings that it shares, and a `label` replaces its symbol."""

    symbol: str
    unit: str
    description: Words
    formula: str = ""
    under: tuple[Words, ...] = ()
    label: Words = ""
    is_verdict: bool = False


@dataclass(frozen=True, slots=True)
class TableRow:
    """`mark` refers to the footnotes about the whole row, and `marks` to those about each cell."""

    label: Words
    cells: tuple[Cell | None, ...]
    mark: str = ""
    marks: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Footnote:
    """With no `mark`, it is about the whole table or chart."""

    mark: str
    text: Words


@dataclass(frozen=True, slots=True)
class Table:
    """`steps` are the ids of the cells and totals that the table computed; `worked` are those shown in full.

    The table of a `study` computes nothing: it shows that study's cells. A table that `is_working` repeats one
    calculation for many rows: a summary leaves it out, and even the full note works only one of its rows.
    """

    id: str
    caption: Words
    heading: Words
    columns: tuple[TableColumn, ...]
    rows: tuple[TableRow, ...]
    totals: tuple[Cell | None, ...]
    steps: tuple[str, ...]
    worked: tuple[str, ...]
    study: str = ""
    footnotes: tuple[Footnote, ...] = ()
    is_working: bool = optional(False)


@dataclass(frozen=True, slots=True)
class Figure:
    """A drawing to scale. The renderer keeps it within `height` mm."""

    id: str
    caption: Words
    panels: tuple[Panel, ...]
    height: float


@dataclass(frozen=True, slots=True)
class Chart:
    """The plots `above` stand over the main one, from the top down, and share its x axis and its legend."""

    id: str
    caption: Words
    plot: Plot
    footnotes: tuple[Footnote, ...] = ()
    above: tuple[Plot, ...] = optional(())


@dataclass(frozen=True, slots=True)
class Picture:
    """One of the project's image files, by its name among the record's files."""

    file: str
    caption: Words = ""
    type: Literal["picture"] = "picture"


@dataclass(frozen=True, slots=True)
class Prose:
    """A paragraph, list, quotation or plain table in the user's words."""

    content: Rich
    type: Literal["prose"] = "prose"


@dataclass(frozen=True, slots=True)
class Heading:
    """The section under a heading that is `full_only` is in the record, but only the full note prints it."""

    text: Words
    level: int = 1
    type: Literal["heading"] = "heading"
    full_only: bool = optional(False)


@dataclass(frozen=True, slots=True)
class Paragraph:
    text: Words
    type: Literal["paragraph"] = "paragraph"


@dataclass(frozen=True, slots=True)
class Placed:
    """The place in the note of something that the record lists by id."""

    type: Literal["input", "step", "check", "table", "figure", "chart", "study"]
    id: str


Block = Heading | Paragraph | Prose | Picture | Placed


@dataclass(frozen=True, slots=True)
class Assumption:
    """A line of "Basis and assumptions". `setting` is the id of the choice that it explains."""

    text: Words
    setting: str = ""
    citation: Citation | None = None


@dataclass(frozen=True, slots=True)
class Notice:
    """A warning. `message` is its English text, for programs that read the record."""

    calculation: str
    text: Words
    message: str


@dataclass(frozen=True, slots=True)
class Calculation:
    """One calculation's part of the note. `overview` is the id of its figure or chart in the summary."""

    id: str
    kind: str
    title: Words
    assumptions: tuple[Assumption, ...]
    body: tuple[Block, ...]
    overview: str = ""


@dataclass(frozen=True, slots=True)
class Revision:
    revision: str
    date: str = ""
    description: str = ""


@dataclass(frozen=True, slots=True)
class ProjectInfo:
    """What the cover and the title block say. Dates are ISO 8601; `logo` and `templates` are paths in the project."""

    title: str = ""
    number: str = ""
    client: str = ""
    location: str = ""
    revision: str = ""
    date: str = ""
    language: Language = "en"
    paper: Literal["A4", "Letter"] = "A4"
    prepared: str = ""
    checked: str = ""
    approved: str = ""
    revisions: tuple[Revision, ...] = ()
    firm: str = ""
    logo: str = ""
    accent: str = ""
    templates: str = ""


@dataclass(frozen=True, slots=True)
class SourceFile:
    """An input file, by its path within the project's folder. The first is the project file."""

    name: str
    sha256: str


@dataclass(frozen=True, slots=True)
class Record:
    """The immutable outcome of running a project."""

    version: str
    project: ProjectInfo
    files: tuple[SourceFile, ...]
    calculations: tuple[Calculation, ...]
    inputs: tuple[Input, ...]
    settings: tuple[Setting, ...]
    steps: tuple[Step, ...]
    checks: tuple[Check, ...]
    tables: tuple[Table, ...]
    figures: tuple[Figure, ...]
    warnings: tuple[Notice, ...]
    charts: tuple[Chart, ...] = ()
    premises: tuple[Premise, ...] = ()
    studies: tuple[Study, ...] = ()

    def _repr_html_(self) -> str:
        return notebook_html(self)

    @property
    def verdict(self) -> Verdict:
        return "pass" if all(check.passed for check in self.checks) else "fail"

    @property
    def study_cells(self) -> tuple[StudyCell, ...]:
        return tuple(cell for study in self.studies for cell in study.cells())

    @property
    def results(self) -> dict[str, Quantity]:
        """Every named value, by id."""
        values: tuple[Input | Step | StudyCell, ...] = (*self.inputs, *self.steps, *self.study_cells)
        return {each.id: Quantity(each.value, each.unit) for each in values}

    @property
    def governing(self) -> Check | None:
        """The most utilised check. A failure with no utilisation is the worst of all."""

        def severity(check: Check) -> tuple[bool, float]:
            unmeasured = -1.0 if check.passed else float("inf")
            return not check.passed, check.utilisation.value if check.utilisation else unmeasured

        return max(self.checks, key=severity, default=None)

    @property
    def fingerprint(self) -> str:
        """The start of the SHA-256 of the input file; with several files, of their hashes joined."""
        hashes = "".join(file.sha256 for file in self.files)
        return (hashes if len(self.files) < 2 else hashlib.sha256(hashes.encode()).hexdigest())[:12]
