"""A worker process as the server sees it: one job at a time, stopped as soon as nobody waits for it."""

from __future__ import annotations

import json
import os
import queue
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Generator, Mapping
from contextlib import suppress
from typing import Any

# In seconds: between two looks at whoever waits, and before a worker that does not stop is replaced.
_GLANCE = 0.005
_PATIENCE = 10.0
_END = b"\n"


class Lost(Exception):
    """The worker ended in the middle of a job."""


class _Process:
    def __init__(self) -> None:
        # -P keeps the current folder, which may hold a stranger's files, off the path of imports.
        self.child = subprocess.Popen(
            [sys.executable, "-P", "-m", "calcdoc.workbench.worker"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
            start_new_session=True,
        )
        self.lines: queue.SimpleQueue[bytes] = queue.SimpleQueue()
        threading.Thread(target=self._read, daemon=True).start()

    def _read(self) -> None:
        assert self.child.stdout
        with self.child.stdout as stream:
            for line in stream:
                self.lines.put(line if line.endswith(_END) else b"")
        self.lines.put(b"")

    def send(self, line: bytes) -> None:
        assert self.child.stdin
        with suppress(OSError, ValueError):
            self.child.stdin.write(line)
            self.child.stdin.flush()

    def stop_job(self) -> None:
        self.send(_END)
        deadline = time.monotonic() + _PATIENCE
        try:
            while self.lines.get(timeout=max(0, deadline - time.monotonic())).strip():
                pass
        except queue.Empty:
            self.close()

    def close(self) -> None:
        assert self.child.stdin
        self.child.kill()
        self.child.wait()
        with suppress(OSError):
            self.child.stdin.close()


class Lane:
    def __init__(self) -> None:
        self._turn = threading.Lock()
        self._process: _Process | None = None
        self._is_closed = False

    def messages(self, order: Mapping[str, Any], is_wanted: Callable[[], bool]) -> Generator[bytes, None, None]:
        """A job's messages, a JSON line each. Close the iterator to give the lane up."""
        while not self._turn.acquire(timeout=_GLANCE):
            if not is_wanted():
                return
        is_running = False
        try:
            if self._is_closed or not is_wanted():
                return
            if not self._process or self._process.child.poll() is not None:
                self._process = _Process()
            self._process.send(json.dumps(order).encode() + _END)
            is_running = True
            while is_running and is_wanted():
                try:
                    line = self._process.lines.get(timeout=_GLANCE)
                except queue.Empty:
                    continue
                if is_running := bool(line.strip()):
                    yield line
                elif not line:
                    self._process.close()
                    raise Lost
        finally:
            if is_running and self._process:
                self._process.stop_job()
            self._turn.release()

    def close(self) -> None:
        self._is_closed = True
        if self._process:
            self._process.close()
