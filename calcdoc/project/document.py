"""YAML as plain dicts, lists and text, with the line of every key. No scalar is interpreted, and no tag acts."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from ruamel.yaml import YAML, events
from ruamel.yaml.error import MarkedYAMLError, YAMLError

from calcdoc.engine.errors import Fault, Refusal, excerpt
from calcdoc.engine.text import Text, Words, _, joined

# A path of keys and list positions. Positions count from 1, here and in messages.
Key = tuple[str, ...]

MAX_DEPTH = 20
MAX_VALUES = 50_000
MAX_ALIASES = 1_000

_ODD_SPACES = re.compile("[\u00a0\u2007\u2009\u202f]")
_FENCED = re.compile(r"(\s*)```(?:ya?ml)?[ \t]*(\n.*\n)```\s*", re.DOTALL | re.IGNORECASE)


@dataclass(slots=True)
class Document:
    """A file's content, and where each part of it stands.

    `spans` has the line, from 0, and the columns of each value that stands on one line and for one key alone.
    """

    name: str
    content: Any = None
    lines: dict[Key, int] = field(default_factory=dict)
    spans: dict[Key, tuple[int, int, int]] = field(default_factory=dict)

    def line(self, key: Key) -> int | None:
        """The line of a key; for one that is missing, the line of the section that it belongs in."""
        return next((self.lines[key[:end]] for end in range(len(key), -1, -1) if key[:end] in self.lines), None)

    def fault(self, key: Key, text: Words, shown: Key | None = None) -> Fault:
        return Fault(text, self.name, self.line(key), ".".join(map(excerpt, key if shown is None else shown)))


class _Builder:
    def __init__(self, document: Document, stream: Iterator[events.Event], first_line: int) -> None:
        self.document, self.stream, self.first_line = document, stream, first_line
        self.anchors: dict[str, tuple[Any, int]] = {}
        self.anchored: dict[str, Key] = {}
        self.values = self.aliases = 0
        self.faults: list[Fault] = []

    def line(self, event: events.Event) -> int:
        return int(event.start_mark.line) + self.first_line

    def refusal(self, event: events.Event, text: Text) -> Refusal:
        return Refusal(Fault(text, self.document.name, self.line(event)))

    def build(self, event: Any, key: Key) -> Any:
        self.document.lines.setdefault(key, self.line(event))
        before = self.values
        if isinstance(event, events.AliasEvent):
            if event.anchor not in self.anchors:
                raise self.refusal(
                    event, _("The alias '{name}' refers to nothing before it.", name=excerpt(event.anchor))
                )
            found, size = self.anchors[event.anchor]
            self._count(event, size, key, is_alias=True)
            if (shared := self.anchored.pop(event.anchor, None)) is not None:
                self.document.spans = {
                    at: span for at, span in self.document.spans.items() if at[: len(shared)] != shared
                }
            return found
        self._count(event, 1, key, is_alias=False)
        if event.tag and str(event.tag).rpartition(":")[2] not in ("str", "int", "float", "bool", "map", "seq"):
            raise self.refusal(
                event,
                _(
                    "Tags such as '{tag}' are not read. Put text that starts with ! in quotes.",
                    tag=excerpt(str(event.tag)),
                ),
            )
        if isinstance(event, events.ScalarEvent):
            found = "" if not event.style and event.value in ("~", "null", "Null", "NULL") else event.value
            if event.start_mark.line == event.end_mark.line and not event.tag:
                self.document.spans[key] = event.start_mark.line, event.start_mark.column, event.end_mark.column
        elif isinstance(event, events.SequenceStartEvent):
            found = self._sequence(key)
        else:
            found = self._mapping(key)
        if event.anchor:
            self.anchors[event.anchor] = found, self.values - before
            self.anchored[event.anchor] = key
            self.document.spans.pop(key, None)
        return found

    def _count(self, event: events.Event, size: int, key: Key, *, is_alias: bool) -> None:
        self.values += size
        self.aliases += is_alias
        if len(key) > MAX_DEPTH:
            raise self.refusal(event, _("The file is nested too deeply: the limit is {limit} levels.", limit=MAX_DEPTH))
        if self.values > MAX_VALUES:
            raise self.refusal(
                event, _("The file holds too many values: the limit is {limit}, aliases included.", limit=MAX_VALUES)
            )
        if self.aliases > MAX_ALIASES:
            raise self.refusal(event, _("The file holds too many aliases: the limit is {limit}.", limit=MAX_ALIASES))

    def _sequence(self, key: Key) -> list[Any]:
        items: list[Any] = []
        while not isinstance(event := next(self.stream), events.SequenceEndEvent):
            items.append(self.build(event, (*key, str(len(items) + 1))))
        return items

    def _mapping(self, key: Key) -> dict[str, Any]:
        own: dict[str, Any] = {}
        while not isinstance(event := next(self.stream), events.MappingEndEvent):
            if not isinstance(event, events.ScalarEvent):
                raise self.refusal(event, _("A key must be a plain word."))
            name = event.value.strip()
            if name in own:
                text = _("This key is given twice; it is also on line {line}.", line=self.document.lines[*key, name])
                self.faults.append(Fault(text, self.document.name, self.line(event), excerpt(name)))
            self.document.lines.setdefault((*key, name), self.line(event))
            own[name] = self.build(next(self.stream), (*key, name))
        merged = own.pop("<<", [])
        for inherited in merged if isinstance(merged, list) else [merged]:
            if not isinstance(inherited, dict):
                raise self.refusal(event, _("Only a section can be merged with '<<'."))
            own = inherited | own
        return own


def tidied(text: str) -> str:
    """Undo what word processors and tab keys do to white space, and the fence around text pasted from Markdown."""
    if fenced := _FENCED.fullmatch(text):
        text = fenced[1] + fenced[2]
    return "\n".join(_ODD_SPACES.sub(" ", line).expandtabs(4) for line in text.split("\n"))


def _refuse_mixed_indentation(text: str, name: str, first_line: int) -> None:
    """Among lines indented with spaces, the width of a tab would decide which section a key is in."""
    indented = {
        line[0]: number
        for number, line in reversed(list(enumerate(text.split("\n"), first_line)))
        if line.strip()[:1] not in ("", "#")
    }
    if "\t" in indented and " " in indented:
        message = _(
            "This line is indented with a tab, and line {line} with spaces. Use spaces only.", line=indented[" "]
        )
        raise Refusal(Fault(message, name, indented["\t"]))


def read(text: str, name: str, first_line: int = 1) -> Document:
    """Read one YAML document. `first_line` is its line in the file, where it is only a part of one."""
    _refuse_mixed_indentation(text, name, first_line)
    document = Document(name)
    builder = _Builder(document, YAML(typ="safe", pure=True).parse(tidied(text)), first_line)
    try:
        for event in builder.stream:
            if isinstance(event, events.NodeEvent):
                if document.content and not (isinstance(event, events.ScalarEvent) and not event.value):
                    raise builder.refusal(event, _("The file holds a second document. Keep one project in a file."))
                document.content = document.content or builder.build(event, ())
    except (YAMLError, AssertionError, ValueError, OverflowError) as error:
        mark = error.problem_mark if isinstance(error, MarkedYAMLError) else None
        line = mark.line if mark else text.count("\n", 0, getattr(error, "position", 0))
        problem = getattr(error, "problem", None) or getattr(error, "reason", None) or str(error)
        found = excerpt("".join(text.split("\n")[line : line + 1]).strip())
        advice = _("Check the indentation, and put text that holds ': ' or '#' in quotes.")
        message = _("Cannot read '{found}' as YAML: {problem}.", found=found, problem=excerpt(problem, 120))
        raise Refusal(Fault(joined(message, " ", advice), name, line + first_line)) from None
    if builder.faults:
        raise Refusal(*builder.faults)
    return document
