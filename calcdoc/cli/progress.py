"""A progress bar for long studies and batches, on standard error and only where that is a terminal."""

from __future__ import annotations

import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rich.progress import Progress as Display
    from rich.progress import TaskID

    from calcdoc.project.runner import Progress

# In seconds. A bar for less than this would only flicker.
PATIENCE = 0.5


class _Bars:
    def __init__(self, stack: ExitStack, patience: float) -> None:
        self.stack, self.due = stack, time.monotonic() + patience
        self.display: Display | None = None
        self.tasks: dict[str, TaskID] = {}

    def __call__(self, id: str, done: int, total: int) -> None:
        if time.monotonic() < self.due:
            return
        self.display = self.display or self.stack.enter_context(_display())
        if id not in self.tasks:
            self.tasks[id] = self.display.add_task(id, total=total)
        self.display.update(self.tasks[id], completed=done)


def _display() -> Display:
    from rich import console, progress

    columns = (progress.BarColumn(), progress.MofNCompleteColumn(), progress.TimeRemainingColumn())
    return progress.Progress(
        progress.TextColumn("{task.description}", markup=False),
        *columns,
        console=console.Console(stderr=True),
        transient=True,
        redirect_stdout=False,
        redirect_stderr=False,
    )


@contextmanager
def shown(patience: float | None = None) -> Iterator[Progress | None]:
    with ExitStack() as stack:
        yield _Bars(stack, PATIENCE if patience is None else patience) if sys.stderr.isatty() else None
