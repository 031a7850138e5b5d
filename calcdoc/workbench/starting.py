"""A kind's starter, as a new project or as more calculations for one that is open."""

from __future__ import annotations

import os
from typing import Any

from calcdoc.calculations import kinds
from calcdoc.engine.errors import Fault, Refusal
from calcdoc.engine.record import Language
from calcdoc.project import document as yaml
from calcdoc.project.editing import edited
from calcdoc.project.entries import unknown_kind
from calcdoc.workbench.workspace import PROJECT_SUFFIXES, TEXT_SUFFIXES, Workspace, numbered


def starter(kind: str, language: Language) -> dict[str, str]:
    if not (found := kinds.find(kind)):
        raise Refusal(Fault(unknown_kind(kind)))
    return found.starter(language)


def extended(
    workspace: Workspace, project: str, texts: dict[str, str], kind: str, language: Language
) -> dict[str, str]:
    """The texts that change or appear when a starter's calculations join a project, under names that are free.

    A file that the page cannot edit is written at once.
    """
    file, files = workspace.path(project), starter(kind, language)
    main = next(name for name in files if name.endswith(PROJECT_SUFFIXES))
    added = yaml.read(files.pop(main), main).content["calculations"]
    text = texts[file.name]
    content = yaml.read(text, file.name).content
    listed = content.get("calculations") if isinstance(content, dict) else None
    listed = listed if isinstance(listed, list) else []
    taken = [each.get("id") for each in listed if isinstance(each, dict)]
    ids = {each["id"]: next(id for id in numbered(each["id"]) if id not in taken) for each in added}
    names, changed = {}, {}
    for name, own in files.items():
        if name.endswith(TEXT_SUFFIXES):
            free = (each for each in numbered(name) if each not in texts and not os.path.lexists(file.parent / each))
            names[name] = next(free)
            changed[names[name]] = own
        else:
            names[name] = workspace.add(project, name, own.encode())
    for number, each in enumerate(added, len(listed)):
        text = edited(text, ("calculations", number), _renamed(each, ids, names) | {"id": ids[each["id"]]})
    return {file.name: text} | changed


def _renamed(content: Any, ids: dict[str, str], names: dict[str, str], key: str = "") -> Any:
    if isinstance(content, dict):
        return {name: _renamed(each, ids, names, name) for name, each in content.items()}
    if isinstance(content, list):
        return [_renamed(each, ids, names, key) for each in content]
    if key in ("from", "of"):
        id, dot, rest = content.partition(".")
        return ids.get(id, id) + dot + rest
    return names.get(content, content)
