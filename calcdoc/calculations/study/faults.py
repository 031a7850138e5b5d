"""Gathers a study's faults, each with its key, so that they are reported together."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from calcdoc.calculations.kinds import Misfits
from calcdoc.engine.errors import CalcError
from calcdoc.engine.text import Words

Key = tuple[str, ...]


@contextmanager
def at(*key: str | int) -> Iterator[None]:
    """Report an error inside as a fault of this key, or of one below it."""
    try:
        yield
    except CalcError as error:
        raise Misfits((tuple(map(str, key)), error.text)) from None
    except Misfits as error:
        raise Misfits(*(((*map(str, key), *below), text) for below, text in error.misfits)) from None


class Faults:
    def __init__(self) -> None:
        self._found: list[tuple[Key, Words]] = []

    @contextmanager
    def at(self, *key: str | int) -> Iterator[None]:
        try:
            with at(*key):
                yield
        except Misfits as error:
            self._found += error.misfits

    def settle(self) -> None:
        if self._found:
            raise Misfits(*self._found)
