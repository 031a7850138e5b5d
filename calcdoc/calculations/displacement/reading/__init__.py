"""Reads an earthquake record. The format is told from the text, never from the file's name."""

from __future__ import annotations

from functools import lru_cache

from calcdoc.calculations.displacement.reading import agencies, columns
from calcdoc.calculations.displacement.reading.accelerogram import Accelerogram, Stated, completed

# Full-width forms, the minus sign and the no-break space.
_PLAIN = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | {0x2212: ord("-"), 0xA0: ord(" ")}


@lru_cache(maxsize=16)
def _stated(text: str) -> Stated:
    """Every case of a study asks for the same files."""
    lines = text.translate(_PLAIN).split("\n")
    return agencies.peer(lines) or agencies.dyna(lines) or agencies.smc(lines) or columns.read(lines)


def read(text: str, units: str | None = None, time_step: float | None = None) -> Accelerogram:
    """`units` and `time_step` supply what the file does not say, and must agree with what it does.

    Raises `Unreadable`.
    """
    return completed(_stated(text), units, time_step)
