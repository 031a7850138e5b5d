"""A write-once folder of signed notes: `<project>/<revision>.pdf`, listed in a manifest that `sha256sum -c` reads.

An addition writes the next manifest beside the present one, then the note, and then renames the manifest. Each
of those is atomic, so after a kill the manifest is true, and the next writer can tell what was under way.
"""

from __future__ import annotations

import hashlib
import os
import re
import shutil
import stat
import unicodedata
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import unquote

from calcdoc.audit.locking import locked
from calcdoc.audit.stored import read_file
from calcdoc.engine.errors import Fault, Refusal, excerpt
from calcdoc.engine.record import ProjectInfo
from calcdoc.engine.text import _
from calcdoc.project import output

MANIFEST, MARKER, PENDING = "SHA256SUMS", "FORMAT", ".pending"
_FORMAT = b"calcdoc archive 1"
_LOCK, _SCRATCH = ".lock", ".calcdoc-*"
_MAX_MANIFEST_BYTES = 100_000_000
_LONGEST_NAME = 120
_BLANK = "_"
_LINE = re.compile(r"([0-9a-f]{64}) [ *]([^/\\:.][^/\\:]*/[^/\\:.][^/\\:]*\.pdf)")
_RESERVED = re.compile(rf"(con|prn|aux|nul|com[0-9]|lpt[0-9]|{MANIFEST}|{MARKER})(\..*)?", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Held:
    """A line of the manifest."""

    name: str
    sha256: str

    @property
    def project(self) -> str:
        return _decoded(self.name.partition("/")[0])

    @property
    def revision(self) -> str:
        return _decoded(self.name.partition("/")[2].removesuffix(".pdf"))


def _escaped(char: str) -> str:
    return "".join(f"%{byte:02X}" for byte in char.encode("utf-8", "replace"))


def _encoded(text: str) -> str:
    """A file name that every system accepts, and that no other text has."""
    text = unicodedata.normalize("NFC", text)
    parts = [
        char if char.isalnum() or (char in "-_. " and 0 < at < len(text) - 1) else _escaped(char)
        for at, char in enumerate(text)
    ]
    if _RESERVED.fullmatch(text):
        parts[0] = _escaped(text[0])
    name = "".join(parts).encode()
    if len(name) > _LONGEST_NAME:
        name = name[: _LONGEST_NAME - 17] + b"~" + hashlib.sha256(name).hexdigest()[:16].encode()
    return name.decode(errors="ignore") or _BLANK


def _decoded(name: str) -> str:
    return "" if name == _BLANK else unquote(name)


def name_for(project: ProjectInfo) -> str:
    """A project is known by its number; or, with no number, by its title."""
    return f"{_encoded(project.number or project.title)}/{_encoded(project.revision)}.pdf"


def sha256_of(path: Path) -> str | None:
    """None if there is no such file, or it cannot be read."""
    try:
        if path.is_symlink() or not path.is_file():
            return None
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:
        return None


@dataclass(frozen=True, slots=True)
class Archive:
    folder: Path

    def held(self) -> list[Held]:
        """The notes in the manifest, in the order in which they were added."""
        marker = self.folder / MARKER
        if not marker.is_file():
            raise Refusal(Fault(_("This is not a calcdoc archive."), str(self.folder)))
        if (found := read_file(marker, 1000).strip()) != _FORMAT:
            text = _(
                "The archive's format is '{found}', which this version does not read.",
                found=excerpt(found.decode(errors="replace")),
            )
            raise Refusal(Fault(text, str(marker)))
        # Until the first note is in, there is only a pending manifest. It is looked for first, as it is renamed.
        if not any((self.folder / name).exists() for name in (PENDING, MANIFEST)):
            text = _("The manifest is missing. Restore it from a backup.")
            raise DamagedManifest(Fault(text, str(self.folder / MANIFEST)))
        return self._listed(MANIFEST)

    def pending(self) -> list[Held]:
        """What the manifest is about to be, if an addition is under way or was interrupted."""
        try:
            return self._listed(PENDING)
        except Refusal:
            # Its writer has just renamed it.
            return []

    def notes(self) -> list[str]:
        """The names of the PDFs that are in the folder, whatever the manifest says."""
        found = (path.relative_to(self.folder).as_posix() for path in self.folder.rglob("*.[pP][dD][fF]"))
        return sorted(unicodedata.normalize("NFC", name) for name in found if "/." not in f"/{name}")

    def add(self, name: str, content: bytes) -> bool:
        """Hold a note under a name. False if that very file was held already."""
        try:
            self._refuse_other_folder()
            self.folder.mkdir(parents=True, exist_ok=True)
            with locked(self.folder / _LOCK):
                self._recover()
                return self._add(Held(name, hashlib.sha256(content).hexdigest()), content)
        except OSError as error:
            raise output.cannot_write(self.folder, error) from None

    def _refuse_other_folder(self) -> None:
        # Listed first: another writer makes the marker before anything else.
        is_used = any(not path.name.startswith(".") for path in self.folder.glob("*"))
        if is_used and not (self.folder / MARKER).exists():
            text = _("This folder is not a calcdoc archive, and is not empty. Name a new folder.")
            raise Refusal(Fault(text, str(self.folder)))

    def _listed(self, name: str) -> list[Held]:
        path = self.folder / name
        lines = read_file(path, _MAX_MANIFEST_BYTES).splitlines() if path.exists() else []
        held = []
        for number, line in enumerate(lines, 1):
            if not (parts := _LINE.fullmatch(line.decode(errors="replace"))) or not parts[2].isprintable():
                raise DamagedManifest(Fault(_("This line of the manifest is damaged."), str(path), number))
            held.append(Held(parts[2], parts[1]))
        return held

    def _recover(self) -> None:
        """Finish an interrupted addition if its note arrived, and otherwise forget it."""
        if not (self.folder / MARKER).exists():
            self._write({PENDING: b""})
            self._write({MARKER: _FORMAT + b"\n"})
        held, pending = self.held(), self.pending()
        if pending and pending[:-1] == held and sha256_of(self.folder / pending[-1].name) == pending[-1].sha256:
            self._commit(pending[-1])
        for scratch in self.folder.glob(_SCRATCH):
            shutil.rmtree(scratch, ignore_errors=True)
        if (self.folder / MANIFEST).exists():
            (self.folder / PENDING).unlink(missing_ok=True)

    def _add(self, new: Held, content: bytes) -> bool:
        held, path = self.held(), self.folder / new.name
        # Names that differ only in case are one file on Windows and macOS, where the archive may be copied to.
        is_taken = any(each != new and each.name.lower() == new.name.lower() for each in held)
        is_there = os.path.lexists(path)
        if is_taken or (is_there and sha256_of(path) != new.sha256):
            text = _("The archive holds a different file for this project and revision. Issue a new revision.")
            raise Refusal(Fault(text, str(path)))
        if path.parent.is_symlink():
            raise Refusal(Fault(_("A link leads from here out of the folder."), str(path.parent)))
        if new in held and is_there:
            return False
        lines = (f"{each.sha256}  {each.name}\n" for each in dict.fromkeys([*held, new]))
        self._write({PENDING: "".join(lines).encode()})
        if not is_there:
            self._write({new.name: content})
        self._commit(new)
        return True

    def _write(self, files: Mapping[str, bytes]) -> None:
        for path in output.write(self.folder, files):
            _flush(path.parent)

    def _commit(self, new: Held) -> None:
        path = self.folder / new.name
        path.chmod(path.stat().st_mode & ~(stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH))
        (self.folder / PENDING).replace(self.folder / MANIFEST)
        _flush(self.folder)


class DamagedManifest(Refusal):
    """To a writer this is a refusal; to `archive verify` it is a finding."""


def _flush(folder: Path) -> None:
    """Keeps the order of the renames through a power cut. Windows and some shares cannot flush a folder."""
    with suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
