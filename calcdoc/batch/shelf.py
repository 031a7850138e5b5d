"""The output folder, with a stamp for each note that says what it was built from and what its files must hold.

A stamp is written with its note, so there is no list of the whole batch for an interruption to spoil. A note that is
no longer current goes to `superseded/`, and is deleted from there only when its successor has been written.
"""

from __future__ import annotations

import dataclasses
import hashlib
import json
import re
import shutil
import tempfile
from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from pydantic import TypeAdapter

from calcdoc.batch.jobs import Findings
from calcdoc.engine.record import SourceFile
from calcdoc.project import output

STAMPS, SUPERSEDED = ".calcdoc", "superseded"


@dataclass(frozen=True, slots=True)
class Written:
    size: int
    sha256: str

    def begins(self, content: bytes) -> bool:
        return digest(content[: self.size]) == self.sha256

    def matches(self, content: bytes) -> bool:
        """Signing only adds to a PDF, which leaves it the same note."""
        return self.begins(content) and (len(content) == self.size or output.is_signed(content))


@dataclass(frozen=True, slots=True)
class Stamp:
    """`key` stands for the project file, the options and the program; `sources` are the other files that were read."""

    key: str
    sources: tuple[SourceFile, ...]
    outputs: dict[str, Written]
    findings: Findings | None = None


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def written(files: Mapping[str, bytes]) -> dict[str, Written]:
    return {name: Written(len(content), digest(content)) for name, content in files.items()}


def _content(path: Path) -> bytes:
    with suppress(OSError):
        return path.read_bytes() if path.is_file() else b""
    return b""


class Shelf:
    """`spare` are the inputs, which are never written over or moved."""

    def __init__(self, folder: Path, spare: Collection[Path]) -> None:
        self.folder, self.spare = folder, set(spare)
        self._unfinished = list(folder.glob(f"{output.SCRATCH}*"))
        self._reader = TypeAdapter(tuple[Stamp, str])
        self.stamps = {
            path.stem: stamp for path in sorted(folder.glob(f"{STAMPS}/*.json")) if (stamp := self._read(path))
        }

    def _read(self, path: Path) -> Stamp | None:
        """A damaged stamp is no stamp. Nor is one that names anything but its own note's files."""
        with suppress(ValueError):
            stamp, checksum = self._reader.validate_json(_content(path))
            is_own = all(re.fullmatch(rf"{re.escape(path.stem)}\.([\w-]+\.)?\w+", name) for name in stamp.outputs)
            return stamp if is_own and checksum == _checksum(stamp) else None
        return None

    def prepare(self) -> None:
        """Refuse a folder that cannot be written now, and not after the first note."""
        try:
            (self.folder / STAMPS).mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=self.folder).close()
        except OSError as error:
            raise output.cannot_write(self.folder, error) from None

    def sweep(self) -> None:
        """Remove what a killed run was writing. A write that has lasted through this whole run is not a live one."""
        for path in self._unfinished:
            if all(re.fullmatch("(new|old)-[0-9]+", each.name) for each in path.glob("*")):
                shutil.rmtree(path, ignore_errors=True)

    @property
    def superseded(self) -> Path | None:
        return self.folder / SUPERSEDED if (self.folder / SUPERSEDED).is_dir() else None

    def intact(self, stem: str) -> dict[str, Written]:
        """Those of a note's files that are as they were written."""
        outputs = self.stamps[stem].outputs
        return {name: each for name, each in outputs.items() if each.matches(_content(self.folder / name))}

    def put(self, stem: str, files: Mapping[str, bytes], stamp: Stamp) -> None:
        stored = json.dumps([dataclasses.asdict(stamp), _checksum(stamp)]).encode()
        output.write(self.folder, {**files, f"{STAMPS}/{stem}.json": stored}, spare=self.spare)
        self.stamps[stem] = stamp
        with suppress(OSError):
            for old in (self.folder / SUPERSEDED / name for name in files):
                if self._is_movable(old):
                    old.unlink()
            (self.folder / SUPERSEDED).rmdir()

    def _is_movable(self, path: Path) -> bool:
        return path.is_file() and path.resolve() not in self.spare and not output.is_signed(_content(path))

    def withdraw(self, stem: str) -> None:
        """Move a note out of the way. What is signed, or locked by a viewer, stays, and is then among the strays."""
        if not (stamp := self.stamps.pop(stem, None)):
            return
        for name in stamp.outputs:
            file, aside = self.folder / name, self.folder / SUPERSEDED / name
            with suppress(OSError):
                if self._is_movable(file) and (self._is_movable(aside) or not aside.exists()):
                    aside.parent.mkdir(exist_ok=True)
                    file.replace(aside)
        with suppress(OSError):
            (self.folder / STAMPS / f"{stem}.json").unlink()

    def strays(self) -> Iterator[Path]:
        """The notes in the folder that are neither current nor a copy, signed or not, of one that is."""
        current = {name: each for stamp in self.stamps.values() for name, each in stamp.outputs.items()}
        for path in sorted([*self.folder.glob("*.pdf"), *self.folder.glob("*.html")]):
            if path.name not in current and path.resolve() not in self.spare:
                content = _content(path)
                kin = (each for name, each in current.items() if path.name.startswith(name.rpartition(".")[0]))
                if not any(each.matches(content) for each in kin):
                    yield path


def _checksum(stamp: Stamp) -> str:
    return digest(repr(stamp).encode())
