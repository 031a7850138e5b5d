"""A Markdown sheet's front matter, which says what a project file's `project:` section would."""

from __future__ import annotations

from calcdoc.calculations.markdown_sheet.front import split
from calcdoc.project import document as yaml
from calcdoc.project.document import Document

SUFFIXES = (".md", ".markdown")


def as_project(text: str, name: str) -> Document:
    """The project that a lone sheet stands for. Its calculation's id is `sheet`."""
    front = yaml.read(split(text)[0], name)
    cover = front.content or {}
    content = {"project": cover, "calculations": [{"id": "sheet", "kind": "sheet", "file": name}]}
    lines = {("project", *key): line for key, line in front.lines.items()}
    if isinstance(cover, dict) and "format" in cover:
        content["format"] = cover.pop("format")
        lines["format",] = front.lines["format",]
    return Document(name, content, lines)
