"""Where jobs run: in this process, or in a pool of processes on this machine."""

from __future__ import annotations

import gc
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager, suppress
from functools import partial
from multiprocessing.connection import Connection
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from calcdoc.batch.jobs import Job, Outcome

# In notes. WeasyPrint's native libraries keep a megabyte or two of each, which only the end of the process frees.
LIFETIME = 20


class Workers(NamedTuple):
    """`room` tells how many jobs to hand over at a time. `lost` are the errors that mean a job's worker has died."""

    submit: Callable[[Job], Future[Outcome]]
    room: Callable[[], int]
    lost: tuple[type[BaseException], ...] = ()


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def built(job: Job) -> Outcome:
    """A note's pages are full of cycles. They are freed after each note, so that they do not pile up."""
    from calcdoc.batch.jobs import build

    try:
        return build(job)
    finally:
        gc.collect()


def _here(job: Job) -> Future[Outcome]:
    future: Future[Outcome] = Future()
    future.set_result(built(job))
    return future


def _start(lifeline: Connection, thresholds: tuple[int, int, int]) -> None:
    """A worker leaves Ctrl-C to the command, and ends when the command lets go of it, or is killed."""

    def follow() -> None:
        with suppress(EOFError, OSError):
            lifeline.recv()
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.set_threshold(*thresholds)
    threading.Thread(target=follow, daemon=True).start()


class _Process:
    """Takes one job at a time, so its death loses no other. It is replaced when it dies, and when it is worn."""

    def __init__(self, lifeline: Connection) -> None:
        # A forked process would inherit Pango's threads and locks in whatever state they are.
        spawn = multiprocessing.get_context("spawn")
        self._new = partial(ProcessPoolExecutor, 1, spawn, _start, (lifeline, gc.get_threshold()))
        self.executor, self._given = self._new(), 0
        self._last: Future[Outcome] | None = None

    @property
    def is_free(self) -> bool:
        return self._last is None or self._last.done()

    def submit(self, job: Job) -> Future[Outcome]:
        if self._given < LIFETIME:
            with suppress(BrokenProcessPool):
                return self._take(job)
        self.executor.shutdown()
        self.executor, self._given = self._new(), 0
        return self._take(job)

    def _take(self, job: Job) -> Future[Outcome]:
        self._last = self.executor.submit(built, job)
        self._given += 1
        return self._last


@contextmanager
def local(most: int | None, jobs: int) -> Iterator[Workers]:
    count = min(most or cores(), jobs)
    if count <= 1 and jobs <= LIFETIME:
        yield Workers(_here, lambda: 1)
        return
    lifeline, held = multiprocessing.Pipe(duplex=False)
    pool = [_Process(lifeline) for _ in range(count)]

    def submit(job: Job) -> Future[Outcome]:
        return next(each for each in pool if each.is_free).submit(job)

    try:
        yield Workers(submit, lambda: count, (BrokenProcessPool,))
    finally:
        held.close()
        for each in pool:
            each.executor.shutdown(cancel_futures=True)
        lifeline.close()
