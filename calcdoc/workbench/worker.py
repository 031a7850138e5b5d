"""A worker process. It reads orders from standard input and writes messages to standard output, a JSON line each.

An empty line from the server stops the job at hand, and an empty line from the worker ends every job.
"""

from __future__ import annotations

import _thread
import gc
import json
import os
import queue
import signal
import sys
import threading
import time
import traceback
from types import FrameType

from calcdoc.engine.text import _
from calcdoc.render.language import Locale
from calcdoc.workbench.jobs import Job
from calcdoc.workbench.views import Data


class _Stopped(BaseException):
    """Unwinds a job whose result is no longer wanted."""


class _Worker:
    def __init__(self) -> None:
        self.out = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
        os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
        self.orders: queue.SimpleQueue[Data] = queue.SimpleQueue()
        self.received = self.unwanted = self.finished = 0
        self.may_stop = False

    def listen(self) -> None:
        for line in sys.stdin.buffer:
            if line.strip():
                self.received += 1
                self.orders.put(json.loads(line))
            else:
                self.unwanted = self.received
                while self.finished < self.unwanted:
                    _thread.interrupt_main()
                    time.sleep(0.005)
        os._exit(0)

    def interrupted(self, _signal: int, frame: FrameType | None) -> None:
        """A module that is stopped while it loads stays broken, so that is waited out."""
        if self.may_stop and self.finished < self.unwanted:
            stack = traceback.walk_stack(frame)
            if not any(each.f_code.co_filename.startswith("<frozen importlib") for each, _line in stack):
                self.may_stop = False
                raise _Stopped

    def tell(self, message: Data) -> None:
        line = json.dumps(message, allow_nan=False).encode() + b"\n"
        could, self.may_stop = self.may_stop, False
        self.out.write(line)
        self.out.flush()
        self.may_stop = could

    def work(self, order: Data) -> None:
        try:
            try:
                self.may_stop = True
                Job(order, self.tell).do()
            finally:
                self.may_stop = False
        except _Stopped:
            pass
        except Exception:
            if self.finished >= self.unwanted:
                traceback.print_exc()
            text = _("This is a fault in calcdoc, not in your input. Please report it, with the input.")
            self.tell({"faults": [{"text": Locale(order["language"]).plain(text)}]})
        self.finished += 1
        self.out.write(b"\n")
        self.out.flush()


def main() -> None:
    worker = _Worker()
    signal.signal(signal.SIGINT, worker.interrupted)
    threading.Thread(target=worker.listen, daemon=True).start()
    # Cycles are collected between jobs, where that delays nobody.
    gc.set_threshold(200_000, 50, 100)
    while True:
        try:
            order = worker.orders.get(timeout=1)
        except queue.Empty:
            gc.collect()
            order = worker.orders.get()
        worker.work(order)


if __name__ == "__main__":
    main()
