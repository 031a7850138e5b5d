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


class Workers(NamedTuple):
    """`room` tells how many jobs to hand over at a time. `lost` are the errors that mean a job's worker has died."""

    submit: Callable[[Job], Future[Outcome]]
    room: Callable[[], int]
    lost: tuple[type[BaseException], ...] = ()


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def built(job: Job) -> Outcome:
    """A note's pages are full of cycles. Freeing them after each note is what keeps memory flat."""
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


class _Pool:
    """The death of one process breaks a whole pool, so another is started."""

    def __init__(self, count: int, lifeline: Connection) -> None:
        # A forked process would inherit Pango's threads and locks in whatever state they are.
        spawn = multiprocessing.get_context("spawn")
        self._new = partial(ProcessPoolExecutor, count, spawn, _start, (lifeline, gc.get_threshold()))
        self.executor = self._new()

    def submit(self, job: Job) -> Future[Outcome]:
        try:
            return self.executor.submit(built, job)
        except BrokenProcessPool:
            self.executor.shutdown()
            self.executor = self._new()
            return self.executor.submit(built, job)


@contextmanager
def local(most: int | None, jobs: int) -> Iterator[Workers]:
    # Windows allows a pool no more than 61 processes.
    count = min(most or cores(), jobs, 61)
    if count <= 1:
        yield Workers(_here, lambda: 1)
        return
    lifeline, held = multiprocessing.Pipe(duplex=False)
    pool = _Pool(count, lifeline)
    try:
        yield Workers(pool.submit, lambda: count + 1, (BrokenProcessPool,))
    finally:
        held.close()
        pool.executor.shutdown(cancel_futures=True)
        lifeline.close()
