"""What differs between two records."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Changes:
    """`ids` are the inputs, settings, steps, checks and tables that get a change bar."""

    ids: frozenset[str]
