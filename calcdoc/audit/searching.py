"""Finds things of one type anywhere in a part of a record, whatever blocks and shapes it is made of."""

from __future__ import annotations

import dataclasses
from collections.abc import Iterator
from typing import TypeVar

Wanted = TypeVar("Wanted")


def found_in(part: object, wanted: type[Wanted]) -> Iterator[Wanted]:
    waiting = [part]
    while waiting:
        item = waiting.pop()
        if isinstance(item, wanted):
            yield item
        elif isinstance(item, tuple):
            waiting += item
        elif dataclasses.is_dataclass(item):
            waiting += [getattr(item, field.name) for field in dataclasses.fields(item)]
