"""Writes a set of files whole or not at all. A failure leaves the earlier files as they were."""

from __future__ import annotations

import os
import tempfile
from collections.abc import Collection, Mapping
from pathlib import Path

from calcdoc.engine.errors import Fault, Refusal
from calcdoc.engine.text import _


def write(folder: Path, files: Mapping[str, bytes], *, spare: Collection[Path] = ()) -> list[Path]:
    """Write files into a folder, by name. `spare` are files that must not be overwritten: the inputs."""
    targets = [folder / name for name in files]
    for target in targets:
        if target.resolve() in spare:
            raise Refusal(Fault(_("This is one of the project's inputs. Choose another output folder."), str(target)))
        if target.is_dir():
            raise Refusal(Fault(_("A folder of this name is in the way."), str(target)))
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=".calcdoc-", dir=folder) as scratch:
            for number, content in enumerate(files.values()):
                with (Path(scratch) / f"new-{number}").open("wb") as file:
                    file.write(content)
                    file.flush()
                    os.fsync(file.fileno())
            _swap(Path(scratch), targets)
    except OSError as error:
        raise Refusal(
            Fault(_("Cannot write here: {reason}.", reason=error.strerror or str(error)), str(folder))
        ) from None
    return targets


def _swap(scratch: Path, targets: list[Path]) -> None:
    """Each replacement is atomic. If one fails, as on a PDF that a viewer has locked, the others are undone."""
    done: list[tuple[Path, Path | None]] = []
    try:
        for number, target in enumerate(targets):
            kept = scratch / f"old-{number}" if target.exists() else None
            if kept:
                kept.write_bytes(target.read_bytes())
            target.parent.mkdir(parents=True, exist_ok=True)
            (scratch / f"new-{number}").replace(target)
            done.append((target, kept))
    except BaseException:
        for target, kept in done:
            if kept:
                kept.replace(target)
            else:
                target.unlink()
        raise
