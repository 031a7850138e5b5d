"""A lock between processes, which the system releases if its holder is killed."""

from __future__ import annotations

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from calcdoc.engine.errors import Fault, Refusal
from calcdoc.engine.text import _

_PATIENCE_SECONDS = 120

if sys.platform == "win32":
    import msvcrt

    def _take(descriptor: int) -> None:
        msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)

else:
    import fcntl

    def _take(descriptor: int) -> None:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)


@contextmanager
def locked(path: Path) -> Iterator[None]:
    """The file stays, since a waiter that had it open would otherwise hold a lock that nobody else sees."""
    deadline = time.monotonic() + _PATIENCE_SECONDS
    with path.open("ab") as file:
        while True:
            try:
                _take(file.fileno())
                break
            except (BlockingIOError, PermissionError):
                if time.monotonic() > deadline:
                    raise Refusal(Fault(_("Another process holds this lock. Try again later."), str(path))) from None
                time.sleep(0.05)
        yield
