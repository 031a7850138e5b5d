"""What one part of a verification found."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from calcdoc.engine.text import Words

Status = Literal["pass", "fail", "differs", "not-run", "unsigned", "untrusted"]


@dataclass(frozen=True, slots=True)
class Finding:
    """Of the statuses, only `fail` counts against a note. `details` are its faults, or else its differences."""

    status: Status
    summary: Words
    details: tuple[Words, ...] = ()


def judged(faults: Iterable[Words], passed: Words, failed: Words) -> Finding:
    found = tuple(dict.fromkeys(faults))
    return Finding("fail", failed, found) if found else Finding("pass", passed)
