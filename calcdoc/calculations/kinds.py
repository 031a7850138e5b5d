"""The registry of kinds. A kind's module is imported only when a project uses it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from typing import Any, Generic, TypeVar

from calcdoc.calculations.model import Inputs
from calcdoc.engine.record import Language
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Words

Model = TypeVar("Model", bound=Inputs)

_BUILT_IN = {
    "cantilever-wall": "calcdoc.calculations.cantilever_wall",
}


@dataclass(frozen=True, slots=True)
class Kind(Generic[Model]):
    """A kind of calculation. `starter` gives the files of a new project, by name, in a language."""

    title: Words
    inputs: type[Model]
    write: Callable[[Sheet, Model], None]
    starter: Callable[[Language], dict[str, str]]


def names() -> list[str]:
    return list(_BUILT_IN)


def find(name: str) -> Kind[Any] | None:
    """The `KIND` of the module registered under a name."""
    return import_module(_BUILT_IN[name]).KIND if name in _BUILT_IN else None
