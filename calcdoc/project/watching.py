"""Follows the files that a project reads.

Files are polled by name. That works on network drives, and through an editor's saving by rename, which leaves a
notification tied to the old file.
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path
from time import sleep

from calcdoc.engine.errors import CalcError, Refusal
from calcdoc.project.attachments import normalised, template_files
from calcdoc.project.folder import MAX_TEXT_BYTES, Folder
from calcdoc.project.running import document_in

# In seconds.
INTERVAL = 0.2


def _state(path: Path) -> tuple[int, ...]:
    with suppress(OSError, ValueError):
        found = path.stat()
        return found.st_ino, found.st_size, found.st_mtime_ns, found.st_ctime_ns
    return ()


class Watched(Folder):
    """Notes each file's state before reading it, so that an edit made during a build is seen after it."""

    def __init__(self, root: Path) -> None:
        super().__init__(root)
        self._seen: list[tuple[Callable[[], object], object]] = []

    def _note(self, look: Callable[[], object]) -> None:
        self._seen.append((look, look()))

    def follow(self, path: Path) -> None:
        self._note(partial(_state, path))

    def read(self, name: str, limit: int = MAX_TEXT_BYTES) -> bytes:
        if name not in self.asked:
            self.follow(self.root / name)
        return super().read(name, limit)

    def follow_templates(self, file: Path) -> None:
        """A template acts by being in the firm's folder, so the folder's list of files is followed too."""
        with suppress(Refusal, CalcError, LookupError, TypeError, AttributeError, ValueError):
            folder = self.root / normalised(document_in(self, file).content["project"]["templates"])
            if folder != self.root and folder.resolve().is_relative_to(self.root):
                self._note(lambda: (folder.is_dir(), template_files(folder)))

    def wait(self) -> None:
        """Until something has changed, and has then been still for a moment: a save can take several steps."""
        earlier = first = [state for _look, state in self._seen]
        while True:
            sleep(INTERVAL)
            with suppress(OSError):
                now = [look() for look, _state in self._seen]
                if now != first and now == earlier:
                    return
                earlier = now
