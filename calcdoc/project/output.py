"""Writes a set of files whole or not at all. A failure leaves the earlier files as they were.

Every command writes through here, so this is where a signed PDF is kept from being overwritten.
"""

from __future__ import annotations

import os
import re
import tempfile
from collections.abc import Collection, Mapping
from pathlib import Path

from calcdoc.engine.errors import Fault, Refusal
from calcdoc.engine.text import _

# Starts the name of the folder in which files wait until all of them are written.
SCRATCH = ".calcdoc-"
# A signature covers a range of the file's own bytes, so this entry is never inside a compressed stream.
_SIGNATURE = re.compile(rb"/ByteRange\s*\[")


def is_signed(content: bytes) -> bool:
    """Whether this is a PDF with a signature, ours or not, valid or not."""
    return b"%PDF-" in content[:1024] and bool(_SIGNATURE.search(content))


def spare_signed(target: Path) -> bytes | None:
    """Refuse a target that is a signed PDF. Gives the content of any other file that is there."""
    try:
        content = target.read_bytes() if target.is_file() else None
    except OSError as error:
        raise cannot_write(target, error) from None
    if content and is_signed(content):
        text = _("This PDF is signed, and a signed PDF is never overwritten. Move it, or write somewhere else.")
        raise Refusal(Fault(text, str(target)))
    return content


def cannot_write(place: Path, error: OSError) -> Refusal:
    return Refusal(Fault(_("Cannot write here: {reason}.", reason=error.strerror or str(error)), str(place)))


def write(
    folder: Path, files: Mapping[str, bytes], *, spare: Collection[Path] = (), private: Collection[str] = ()
) -> list[Path]:
    """Write files into a folder, by name.

    `spare` are files that must not be overwritten: the inputs. Only their owner may read the `private` ones.
    """
    targets = [folder / name for name in files]
    for target in targets:
        if target.resolve() in spare:
            raise Refusal(Fault(_("This is one of the project's inputs. Choose another output folder."), str(target)))
        if target.is_dir():
            raise Refusal(Fault(_("A folder of this name is in the way."), str(target)))
        spare_signed(target)
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=SCRATCH, dir=folder) as scratch:
            for number, (name, content) in enumerate(files.items()):
                (Path(scratch) / f"new-{number}").touch(0o600 if name in private else 0o666)
                with (Path(scratch) / f"new-{number}").open("wb") as file:
                    file.write(content)
                    file.flush()
                    os.fsync(file.fileno())
            _swap(Path(scratch), targets)
    except OSError as error:
        raise cannot_write(folder, error) from None
    return targets


def _swap(scratch: Path, targets: list[Path]) -> None:
    """Each replacement is atomic. If one fails, as on a PDF that a viewer has locked, the others are undone."""
    done: list[tuple[Path, Path | None]] = []
    try:
        for number, target in enumerate(targets):
            target.parent.mkdir(parents=True, exist_ok=True)
            new, kept = scratch / f"new-{number}", None
            if not _created(new, target):
                if (earlier := spare_signed(target)) is not None:
                    kept = scratch / f"old-{number}"
                    kept.write_bytes(earlier)
                new.replace(target)
            done.append((target, kept))
    except BaseException:
        for target, kept in done:
            if kept:
                kept.replace(target)
            else:
                target.unlink()
        raise


def _created(new: Path, target: Path) -> bool:
    """A link fails where a file exists, so a PDF that another process has just signed is still looked at."""
    try:
        target.hardlink_to(new)
    except (OSError, NotImplementedError):
        return False
    return True
