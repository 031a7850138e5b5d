"""Writes a note's attached input files back to a folder. Their names come from a stranger."""

from __future__ import annotations

import re
from pathlib import Path, PurePosixPath

from calcdoc.audit.stored import StoredNote, altered_files
from calcdoc.engine.errors import Fault, Refusal, excerpt
from calcdoc.engine.text import _
from calcdoc.project import output

# A drive, a stream or a device on Windows, or a control character.
_UNSAFE = re.compile(r"[:\\\x00-\x1f]|^(con|prn|aux|nul|com[0-9]|lpt[0-9]) *(\.|$)|^[. ]+$", re.IGNORECASE)
NO_INPUTS = _("The note has no input files: it was made through the Python API.")


def _inside(name: str) -> str | None:
    """A name as a plain path below the folder; None if it is not one."""
    parts: list[str] = []
    for part in PurePosixPath(name).parts:
        if part == ".." and parts:
            parts.pop()
        elif part.startswith("/") or _UNSAFE.search(part):
            return None
        else:
            parts.append(part)
    return "/".join(parts) or None


def input_files(note: StoredNote) -> dict[str, bytes]:
    """The input files by safe names, the project file first. Refuses files that are not the record's."""
    faults = list(altered_files(note)) if note.record.files else [NO_INPUTS]
    files: dict[str, bytes] = {}
    for name, content in note.files.items():
        safe = _inside(name)
        if not safe or files.setdefault(safe, content) != content:
            faults.append(_("'{name}' cannot be the name of a file in a project.", name=excerpt(name, 200)))
    if faults:
        raise Refusal(*(Fault(text, str(note.path)) for text in faults))
    return files


def extract(note: StoredNote, folder: Path) -> list[Path]:
    """Restore the project, and give its files, the project file first. Nothing that is there is changed."""
    files = input_files(note)
    for name, content in files.items():
        target = folder / name
        if not target.resolve().is_relative_to(folder.resolve()):
            raise Refusal(Fault(_("A link leads from here out of the folder."), str(target)))
        if target.is_file() and output.spare_signed(target) != content:
            raise Refusal(Fault(_("The file exists already, and is left as it is."), str(target)))
    output.write(folder, {name: content for name, content in files.items() if not (folder / name).is_file()})
    return [folder / name for name in files]
