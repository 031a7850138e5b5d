"""Times whole processes, and takes their peak memory. For Linux and macOS."""

import os
import platform
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Mapping, Sequence
from typing import NamedTuple

Command = Sequence[str | os.PathLike[str]]


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def calcdoc(*arguments: str | os.PathLike[str]) -> Command:
    return [sys.executable, "-m", "calcdoc", *arguments]


def python(code: str) -> Command:
    return [sys.executable, "-c", code]


def once(command: Command, statuses: Sequence[int] = (0,)) -> Cost:
    """A run that ends with another status stops the benchmark, since its time would mean nothing."""
    with tempfile.TemporaryFile() as errors:
        start = time.perf_counter()
        child = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, stderr=errors)
        _pid, status, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - start
        child.returncode = os.waitstatus_to_exitcode(status)
        if child.returncode not in statuses:
            errors.seek(0)
            sys.exit(f"{command} ended with status {child.returncode}:\n{errors.read().decode(errors='replace')}")
    return Cost(seconds, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6)


def measured(commands: Mapping[str, Command], runs: int = 5, statuses: Sequence[int] = (0,)) -> dict[str, Cost]:
    """Median time and greatest memory, after a round that warms the caches.

    The commands take turns, so that a change in the machine's load falls on all of them alike.
    """
    rounds = [{name: once(command, statuses) for name, command in commands.items()} for _ in range(runs + 1)][1:]
    return {
        name: Cost(
            statistics.median(each[name].seconds for each in rounds), max(each[name].megabytes for each in rounds)
        )
        for name in commands
    }


def machine() -> str:
    return f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}"


def table(*rows: Sequence[str]) -> str:
    """In Markdown, with the first row as the header."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = [rows[0], ["-" * width for width in widths], *rows[1:]]
    return "\n".join("| " + " | ".join(map(str.ljust, line, widths)) + " |" for line in lines)
