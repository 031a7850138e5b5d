"""Writes docs/inputs.md from the input models. Run as `python -m scripts.reference`."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from calcdoc.calculations import kinds
from calcdoc.engine.names import spelling
from calcdoc.project import description
from calcdoc.project.description import Input

PAGE = Path(__file__).resolve().parents[1] / "docs" / "inputs.md"
INTRODUCTION = """\
# Input reference

Every key of every kind. `make docs` writes this page from the input models. A bare number is in the unit of its range,
and [takes any unit of that kind](projects.md#numbers). `[]` marks the entries of a list, and `(word)` the keys that
belong to one choice. A key with no default that is not required is optional. Every calculation also has an `id`, a
`kind` and an optional `title`.
"""
_COMMON = ("id", "kind", "title")


class Reference:
    """A section that has been listed is named, and not listed again."""

    def __init__(self) -> None:
        self.listed: list[tuple[Input, str, str]] = []

    def table(self, name: str, section: Input) -> Iterator[str]:
        yield from ("", f"## {name}", "", "| Key | Is | Takes | Default |", "|---|---|---|---|")
        for each in section.fields:
            if name == "project" or each.key not in _COMMON:
                yield from self.rows(name, each.key, each)

    def rows(self, name: str, path: str, given: Input) -> Iterator[str]:
        content = given.entry if given.entry and (given.entry.fields or given.entry.variants) else given
        if not (content.fields or content.variants):
            yield _row(path, given, _takes(given))
            return
        path += "[]" if content is not given else ""
        bare = replace(content, key="", label="", is_required=False, is_implied=False)
        if earlier := next(((kind, key) for each, kind, key in self.listed if each == bare), None):
            place = "" if earlier[0] == name else f" of [{earlier[0]}](#{earlier[0]})"
            yield _row(path, given, f"the keys of `{earlier[1]}`{place}")
            return
        self.listed.append((bare, name, path))
        if given.is_required or content is not given:
            yield _row(path, given, "a section" if content is given else "a list of sections")
        for each in content.fields:
            yield from self.rows(name, f"{path}.{each.key}", each)
        for each in content.variants:
            yield from self.rows(name, f"{path}({each.key})", replace(each, label="")) if each.fields else ()


def _takes(given: Input) -> str:
    if given.entry:
        return f"a {given.type}, each {_takes(given.entry)}"
    text = str(given.expected).replace("a number from ", "").removeprefix("one of: ").replace("^", "")
    return text or "see the kind's page"


def _row(path: str, given: Input, takes: str) -> str:
    label = f"{given.label}, {spelling(given.symbol)}" if given.symbol else str(given.label)
    default = "required" if given.is_required else str(given.default)
    return f"| `{path}` | {label} | {takes} | {default} |".replace("|  |", "| |")


def page() -> str:
    found = {name: kind for name in kinds.names() if (kind := kinds.find(name))}
    sections = {"project": description.cover()} | {name: description.calculation(kind) for name, kind in found.items()}
    reference = Reference()
    lines = [INTRODUCTION, " · ".join(f"[{name}](#{name})" for name in sections)]
    lines += (line for name, section in sections.items() for line in reference.table(name, section))
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
