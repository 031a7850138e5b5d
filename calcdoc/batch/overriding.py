"""The project file of one row."""

from __future__ import annotations

from contextlib import suppress
from pathlib import Path

from calcdoc.calculations.study import keys
from calcdoc.engine.errors import Refusal
from calcdoc.project import editing, front_matter, running, yaml_nodes
from calcdoc.project.folder import Folder

Changes = tuple[tuple[keys.Path, str], ...]


def file_name(name: str) -> str:
    """A lone sheet has no place for a row's values, so it gets a project file beside it."""
    return running.PROJECT_FILE if Path(name).suffix.lower() in front_matter.SUFFIXES else name


def overridden(folder: Folder, name: str, changes: Changes) -> str:
    """The user's own text with the row's values. Where an alias shares one of them, it is written out afresh."""
    if file_name(name) == name:
        with suppress(Refusal):
            text = folder.text(name)
            for path, value in changes:
                text = editing.edited(text, path, value)
            return text
    content = running.document_in(folder, Path(name)).content
    for path, value in changes:
        content = keys.changed(content, path, value)
    return yaml_nodes.block(content, "") + "\n"
