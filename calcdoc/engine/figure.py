"""What a drawing shows, in its own coordinates (metres, y up). The renderer scales it and places the labels."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from calcdoc.engine.optional import optional
from calcdoc.engine.text import Words

Point = tuple[float, float]
Side = Literal["left", "right", "above", "below", "centre"]
Stratum = Literal["soil", "other-soil", "third-soil", "fourth-soil", "fifth-soil", "sixth-soil"]
Fill = Literal["concrete", Stratum, "ground", "pressure", "reaction", "water", "none"]
# Classes of a value, from the most to the least severe.
Rank = Literal["rank-1", "rank-2", "rank-3", "rank-4", "rank-5"]
Stroke = Literal["solid", "thin", "dashed", "water", "none", "heavy", "hairline", "chain", Rank]


@dataclass(frozen=True, slots=True)
class Area:
    """A filled or hatched polygon."""

    points: tuple[Point, ...]
    fill: Fill
    stroke: Stroke = "solid"
    type: Literal["area"] = "area"


@dataclass(frozen=True, slots=True)
class Line:
    points: tuple[Point, ...]
    stroke: Stroke = "solid"
    type: Literal["line"] = "line"


@dataclass(frozen=True, slots=True)
class Arrow:
    """A force along `direction`, `length` mm long, that ends at a point or `leaves` it. Its free end has the label."""

    at: Point
    direction: Point
    lines: tuple[Words, ...] = ()
    length: float = 9.0
    heavy: bool = True
    leaves: bool = False
    type: Literal["arrow"] = "arrow"


@dataclass(frozen=True, slots=True)
class Dimension:
    """The distance between two points, drawn on one side of them; a higher `tier` lies further out.

    Left and right measure height; above and below measure width. All dimensions on one side of a panel are
    set out from the outermost of their points, except a `local` one.
    """

    start: Point
    end: Point
    label: Words
    side: Side
    tier: int = 1
    local: bool = False
    type: Literal["dimension"] = "dimension"


@dataclass(frozen=True, slots=True)
class Label:
    """Lines of text near a point, on the preferred side if that is free."""

    at: Point
    lines: tuple[Words, ...]
    side: Side = "right"
    type: Literal["label"] = "label"


@dataclass(frozen=True, slots=True)
class Mark:
    """A water-table triangle or a dot."""

    at: Point
    shape: Literal["water", "dot"]
    type: Literal["mark"] = "mark"


Shape = Area | Line | Arrow | Dimension | Label | Mark


@dataclass(frozen=True, slots=True)
class Key:
    """An entry of a legend: a sample of a fill, or else of a stroke, and what it stands for."""

    label: Words
    fill: Fill = "none"
    stroke: Stroke = "thin"


@dataclass(frozen=True, slots=True)
class Panel:
    """One part of a figure. Panels stand side by side, at one scale and on one level, over their titles' lines."""

    shapes: tuple[Shape, ...]
    title: tuple[Words, ...] = ()
    legend: tuple[Key, ...] = optional(())
    is_sketch: bool = optional(False)  # not drawn from the inputs, so its figure states no scale


@dataclass(frozen=True, slots=True)
class Series:
    """A curve. A point with no y is one where the result cannot be computed. `marked` is the case in the note.

    `failed` are the x of the points at which a check is not satisfied. A curve of very many turns `is_fine`: thin, and
    never dashed.
    """

    label: Words
    points: tuple[tuple[float, float | None], ...]
    marked: Point | None = None
    failed: tuple[float, ...] = ()
    is_fine: bool = optional(False)

    @property
    def has_gaps(self) -> bool:
        return any(y is None for _x, y in self.points)


@dataclass(frozen=True, slots=True)
class Plot:
    """Curves on one pair of axes. With `categories` it is a bar chart, and each point's x is a category's index."""

    x_label: Words
    x_unit: str
    y_label: Words
    y_unit: str
    series: tuple[Series, ...]
    categories: tuple[Words, ...] = ()
