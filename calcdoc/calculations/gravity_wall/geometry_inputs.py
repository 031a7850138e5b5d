"""The shape of a gravity wall: a trapezoid, with or without a footing; or courses, each on the one below."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from calcdoc.calculations.measures import Given, Range, default
from calcdoc.calculations.model import Inputs, Measure, Objection, Option
from calcdoc.calculations.retaining.ground_inputs import LENGTH, exceeds, no_effect, shown
from calcdoc.engine.arithmetic import holds, total
from calcdoc.engine.text import _

MAX_COURSES = 20
_HEIGHT, _WIDTH = Range("m", 0.3, 40), Range("m", 0.15, 30)
_OF_TRAPEZOID = ("top_width", "bottom_width", "front_batter", "toe", "heel", "base_thickness", "lifts")


class Course(Inputs):
    height: Annotated[Given, Measure("h_c", _("Height"), Range("m", 0.1, 10))]
    width: Annotated[Given, Measure("b_c", _("Width"), _WIDTH)]
    setback: Annotated[Given, Measure("s_c", _("Setback from the front of the course below"), LENGTH)] = default(0)


class Geometry(Inputs):
    height: Annotated[Given | None, Measure("H", _("Height, from the underside of the base"), _HEIGHT)] = None
    top_width: Annotated[Given | None, Measure("a_0", _("Width of the body at its top"), _WIDTH)] = None
    bottom_width: Annotated[Given | None, Measure("a_2", _("Width of the body at its bottom"), _WIDTH)] = None
    front_batter: Annotated[Given | None, Measure("a_f", _("Batter of the front face, as a length"), LENGTH)] = None
    base_thickness: Annotated[Given | None, Measure("t", _("Thickness of the base"), Range("m", 0.08, 5))] = None
    toe: Annotated[Given | None, Measure("a_1", _("Length of the toe"), LENGTH)] = None
    heel: Annotated[Given | None, Measure("a_3", _("Length of the heel"), LENGTH)] = None
    lifts: Annotated[str, Option(_("Number of equal lifts in the body"), tuple(map(str, range(1, 11))))] = "3"
    courses: Annotated[list[Course], Field(max_length=MAX_COURSES)] = Field(default_factory=list)

    @property
    def whole_height(self) -> Given:
        return self.height or Given(total([course.height.value for course in self.courses]))

    @property
    def has_battered_back(self) -> bool:
        """Whether the back is one plane that is not vertical. With no front batter given, the back is vertical."""
        if not (self.top_width and self.bottom_width and self.front_batter) or self.base_thickness:
            return False
        return holds(self.front_batter.value + self.top_width.value, "<", self.bottom_width.value)

    def objections(self) -> Iterator[Objection]:
        yield from self._stepped() if self.courses else self._trapezoid()

    def _stepped(self) -> Iterator[Objection]:
        for field in ("height", *_OF_TRAPEZOID):
            if self.gave(field):
                yield field, _("The courses give the whole shape. Leave this out.")
        if self.courses[0].setback.value:
            yield "courses.1.setback", _("The first course is the lowest, and has no setback.")
        for number, (below, course) in enumerate(zip(self.courses, self.courses[1:], strict=False), 2):
            if holds(end := course.setback.value + course.width.value, ">", below.width.value):
                text = _(
                    "With its setback this course reaches {end}, past the one below, {width}. List the courses from "
                    "the bottom up, each wholly on the last.",
                    end=shown(end),
                    width=shown(below.width),
                )
                yield f"courses.{number}.width", text
        if not _HEIGHT.accepts(height := self.whole_height.value):
            yield (
                "courses",
                _(
                    "The courses add up to {height}; expected {expected}.",
                    height=shown(height),
                    expected=_HEIGHT.expected,
                ),
            )

    def _trapezoid(self) -> Iterator[Objection]:
        if not (self.height and self.top_width and self.bottom_width):
            for field in ("height", "top_width", "bottom_width"):
                if not getattr(self, field):
                    yield field, _("This is missing. Give height, top_width and bottom_width; or give courses.")
            return
        taper = total((self.bottom_width.value, -self.top_width.value))
        if taper < 0:
            yield "top_width", exceeds(self.top_width, self.bottom_width, "bottom_width")
        elif self.front_batter and holds(self.front_batter.value, ">", taper):
            yield "front_batter", exceeds(self.front_batter, Given(taper), "bottom_width - top_width")
        for field in ("toe", "heel"):
            if (length := getattr(self, field)) and length.value and not self.base_thickness:
                yield field, no_effect("base_thickness")
        if self.base_thickness and holds(self.base_thickness.value, ">=", self.height.value):
            found, limit = shown(self.base_thickness), shown(self.height)
            yield (
                "base_thickness",
                _("Found {found}; it must be less than the height, {limit}.", found=found, limit=limit),
            )
