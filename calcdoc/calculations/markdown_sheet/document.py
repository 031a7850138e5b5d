"""Works through a sheet from top to bottom, and reports every fault in it at once."""

from __future__ import annotations

import posixpath
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from itertools import islice

from calcdoc.calculations.kinds import Project
from calcdoc.calculations.markdown_sheet import front, markdown, plots, prose
from calcdoc.calculations.markdown_sheet.inputs import SheetInputs
from calcdoc.calculations.markdown_sheet.interpreter import Interpreter, defined_name
from calcdoc.calculations.markdown_sheet.statements import Statement, statements
from calcdoc.engine.errors import CalcError, Fault, Refusal, excerpt, suggestion
from calcdoc.engine.names import NAME, canonical
from calcdoc.engine.record import Block, Heading
from calcdoc.engine.scope import Undefined
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import _

MAX_VALUES = 20_000
MAX_FAULTS = 50


class Document:
    def __init__(self, sheet: Sheet, inputs: SheetInputs, project: Project) -> None:
        self.sheet, self.file = sheet, posixpath.normpath(inputs.file.replace("\\", "/"))
        supplied = {canonical(name): replace(each, key=f"inputs.{name}") for name, each in inputs.inputs.items()}
        self.interpreter = Interpreter(sheet, project, self.file, supplied)
        self.nodes = markdown.blocks(front.split(project.text(self.file))[1], self.file)
        self.blocks = {
            index: list(statements(node.content, node.map[0] + 2))
            for index, node in enumerate(self.nodes)
            if prose.is_calc(node) and node.map
        }
        self.lines: dict[str, int] = {}
        self.failed: set[str] = set()
        self.faults: list[Fault] = []
        self.is_refused = False
        self.done: list[plots.Done] = []
        self.plotter = plots.Plotter(self.interpreter, self.done)

    @contextmanager
    def at(self, line: int) -> Iterator[None]:
        """Collect an error as a fault of a line. The use of a name whose own line failed is no new fault."""
        try:
            yield
            return
        except Undefined as error:
            if error.name in self.lines and error.name not in self.failed and self.lines[error.name] >= line:
                text = _(
                    "'{name}' is used before it is defined, on line {line}.",
                    name=error.name,
                    line=self.lines[error.name],
                )
                self.faults.append(Fault(text, self.file, line))
            elif error.name not in self.failed:
                self.faults.append(Fault(error.text, self.file, line))
        except CalcError as error:
            self.faults.append(Fault(error.text, self.file, line))
        except Refusal as refusal:
            self.faults += refusal.faults
        self.is_refused = True
        if len(self.faults) >= MAX_FAULTS:
            raise Refusal(*self.faults[:MAX_FAULTS])

    def write(self) -> None:
        """Prose is written last, so that it can quote a value from further down."""
        if not self.nodes:
            raise Refusal(Fault(_("The sheet is empty."), self.file))
        every = [statement for block in self.blocks.values() for statement in block]
        for statement in every:
            self.lines.setdefault(defined_name(statement), statement.line)
        self._extra_inputs(every)
        body = self.sheet.ledger.body
        ends = [len(body)]
        for index in range(len(self.nodes)):
            for statement in self.blocks.get(index, ()):
                self._run(statement)
            ends.append(len(body))
        writer = prose.Writer(self.interpreter, self.at)
        ordered: list[Block] = body[: ends[0]]
        for index, node in enumerate(self.nodes):
            ordered += body[ends[index] : ends[index + 1]] if index in self.blocks else writer.blocks(node)
        if self.is_refused:
            raise Refusal(*self.faults)
        body[:] = _from_level_one(ordered)

    def _extra_inputs(self, every: list[Statement]) -> None:
        """The project file may give a value that the sheet uses but does not define."""
        extra = [name for name in self.interpreter.supplied if name not in self.lines]
        text = (
            " ".join(part for each in every for part in (each.code, *(row for _line, row in each.rows)))
            if extra
            else ""
        )
        used = {canonical(name) for pattern in (NAME, rf"{NAME}(?:,\w+)*") for name in re.findall(pattern, text)}
        for name in extra:
            if name not in used:
                hint = suggestion(name, self.lines)
                raise CalcError(
                    _("The sheet {file} has no input '{name}'.{hint}", file=self.file, name=excerpt(name), hint=hint)
                )
        self.interpreter.declare_extra_inputs(extra)

    def _run(self, statement: Statement) -> None:
        name, values = defined_name(statement), self.sheet.ledger.values
        before = len(values)
        if before + len(self.sheet.ledger.verdicts) > MAX_VALUES:
            text = _("The sheet holds too many values: the limit is {limit}.", limit=MAX_VALUES)
            raise Refusal(Fault(text, self.file, statement.line))
        if self._uses_failed_table(statement):
            self.failed.add(name)
            return
        with self.at(statement.line):
            if name and self.lines[name] != statement.line:
                raise CalcError(
                    _("'{name}' is defined twice; it is also on line {line}.", name=name, line=self.lines[name])
                )
            if plot := plots.PLOT.fullmatch(statement.code):
                if not self.sheet.ledger.is_unprinted:
                    self.plotter.plot(statement, plot[1])
            else:
                self.interpreter.run(statement)
                self.done.append(plots.Done(statement, frozenset(islice(reversed(values), len(values) - before))))
            return
        if name not in self.sheet:
            self.failed.add(name)

    def _uses_failed_table(self, statement: Statement) -> bool:
        tables = re.findall(rf"(?<![\w.])({NAME})\.[^\W\d]", statement.code[:20_000]) if self.failed else ()
        return any(canonical(name) in self.failed for name in tables)


def _from_level_one(blocks: list[Block]) -> list[Block]:
    """A sheet whose headings start at ## is numbered like one whose headings start at #."""
    top = min((block.level for block in blocks if isinstance(block, Heading)), default=1)
    return [replace(block, level=block.level - top + 1) if isinstance(block, Heading) else block for block in blocks]
