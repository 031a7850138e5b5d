"""The registry of kinds. A kind's module is imported only when a project uses it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from importlib.metadata import entry_points
from importlib.resources import files
from typing import Any, Generic, Protocol, TypeVar

from calcdoc.calculations.model import Inputs
from calcdoc.calculations.sizing.space import Sizing
from calcdoc.engine.errors import Fault, Refusal
from calcdoc.engine.expression import Quantity
from calcdoc.engine.ledger import Ledger
from calcdoc.engine.record import Language
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Words, _

Model = TypeVar("Model", bound=Inputs)
Starter = Callable[[Language], dict[str, str]]

ENTRY_POINTS = "calcdoc.kinds"
_BUILT_IN = {
    "cantilever-wall": "calcdoc.calculations.cantilever_wall",
    "counterfort-wall": "calcdoc.calculations.counterfort_wall",
    "earth-pressure": "calcdoc.calculations.earth_pressure",
    "embedded-wall": "calcdoc.calculations.embedded_wall",
    "gravity-wall": "calcdoc.calculations.gravity_wall",
    "lateral-spreading": "calcdoc.calculations.lateral_spreading",
    "seismic-displacement": "calcdoc.calculations.displacement.kind",
    "sheet": "calcdoc.calculations.markdown_sheet",
    "slope": "calcdoc.calculations.slope.kind",
    "slope-closed-form": "calcdoc.calculations.slope_closed_form",
    "slope-stabilisation": "calcdoc.calculations.stabilisation",
    "study": "calcdoc.calculations.study",
}


class Misfits(Exception):
    """What a kind finds wrong with its inputs only as it runs: each key's path below the calculation, and why."""

    def __init__(self, *misfits: tuple[tuple[str, ...], Words]) -> None:
        super().__init__(*misfits)
        self.misfits = misfits


@dataclass(frozen=True, slots=True)
class Subject:
    """A calculation that has run, and can be run again. `content` is its inputs as typed, and `inputs` as read.

    `again` takes other content, and raises `Refusal` just as the project would.
    """

    content: dict[str, Any]
    inputs: Inputs
    ledger: Ledger
    again: Callable[[dict[str, Any]], Ledger]


class Project(Protocol):
    """What a calculation may ask of the project around it. Files are named by their path from its folder."""

    def text(self, name: str, limit: int = ...) -> str:
        """A text file's content. The file is attached to the note. `limit` admits a larger one than usual, in bytes."""

    def image(self, name: str) -> str:
        """Check and attach an image, and give its name in the record."""

    def result(self, name: str) -> Quantity:
        """Another calculation's result, such as `wall.static.q_max`."""

    def subject(self, id: str) -> Subject:
        """Another calculation, to run again with other inputs."""

    def progress(self, done: int, total: int) -> None:
        """Tell whoever waits how far a long calculation has come."""


def _no_starter(_language: Language) -> dict[str, str]:
    raise Refusal(Fault(_("This kind has no starter project.")))


@dataclass(frozen=True, slots=True)
class Kind(Generic[Model]):
    """A kind of calculation. `starter` gives the files of a new project, by name, in a language."""

    title: Words
    inputs: type[Model]
    write: Callable[[Sheet, Model, Project], None]
    starter: Starter = _no_starter
    sizing: Sizing | None = None


def packaged_starter(package: str, **names: str) -> Starter:
    """Starter files kept in a package: `md="sheet.md"` takes `starter.<language>.md`."""
    return lambda language: {
        name: (files(package) / f"starter.{language}.{suffix}").read_text(encoding="utf-8")
        for suffix, name in names.items()
    }


def names() -> list[str]:
    return list(dict.fromkeys([*_BUILT_IN, *sorted(entry_points(group=ENTRY_POINTS).names)]))


def find(name: str) -> Kind[Any] | None:
    """A built-in kind, or one that an installed package offers. A package cannot replace a built-in kind."""
    if name in _BUILT_IN:
        kind: Kind[Any] = import_module(_BUILT_IN[name]).KIND
        return kind
    offered = {each.value: each for each in entry_points(group=ENTRY_POINTS) if each.name.lower() == name}
    if len(offered) > 1:
        raise Refusal(
            Fault(
                _(
                    "Several installed packages offer the kind '{name}': {packages}.",
                    name=name,
                    packages=", ".join(offered),
                )
            )
        )
    for source, point in offered.items():
        try:
            kind = point.load()
            if not isinstance(kind, Kind):
                raise TypeError("not a calcdoc.Kind")
        except Exception as error:
            text = _(
                "The kind '{name}' cannot be loaded from {source}: {reason}.",
                name=name,
                source=source,
                reason=str(error),
            )
            raise Refusal(Fault(text)) from error
        return kind
    return None
