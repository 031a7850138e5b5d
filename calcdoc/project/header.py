"""The part of a project file that is not a calculation: its format, and what the cover says."""

from __future__ import annotations

import datetime
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import Field

from calcdoc.calculations.model import File, Inputs, Name, Objection, Option, Phrase, Reader, folded
from calcdoc.engine.errors import CalcError, excerpt
from calcdoc.engine.record import ProjectInfo, Revision
from calcdoc.engine.text import Words, _

FORMAT = 1
MAX_CALCULATIONS = 200

_YEAR_FIRST = re.compile(r"([0-9]{4})[-./]([0-9]{1,2})[-./]([0-9]{1,2})(?:[T ][0-9:.]+ ?(?:Z|[-+][0-9:]+)?)?")
_YEAR_LAST = re.compile(r"([0-9]{1,2})([-./])([0-9]{1,2})\2([0-9]{4})")
_NAMED = re.compile(
    r"(?:(?P<before>[0-9]{1,2})[-. ]+)?(?P<month>[^\W\d_]{3,9})[-., ]+"
    r"(?:(?P<after>[0-9]{1,2}),? )?(?P<year>[0-9]{4})"
)
_MONTHS = (
    "January", "February", "March", "April", "May", "June", "July", "August", "September", "October", "November",
    "December", "Ocak", "Şubat", "Mart", "Nisan", "Mayıs", "Haziran", "Temmuz", "Ağustos", "Eylül", "Ekim", "Kasım",
    "Aralık",
)  # fmt: skip


@dataclass(frozen=True)
class Date(Reader):
    """Year first; day first, with points; or the month by name. With slashes, only where the order is plain."""

    @property
    def expected(self) -> Words:
        return _("a date such as 2026-12-21 or 21.12.2026")

    def read(self, text: str) -> str:
        if not text:
            return ""
        if named := _NAMED.fullmatch(text):
            months = [
                index % 12 + 1 for index, name in enumerate(_MONTHS) if folded(name).startswith(folded(named["month"]))
            ]
            if len(set(months)) != 1 or bool(named["before"]) == bool(named["after"]):
                raise self.refusal(text)
            year, month, day = int(named["year"]), months[0], int(named["before"] or named["after"])
        elif first := _YEAR_FIRST.fullmatch(text):
            year, month, day = map(int, first.groups())
        elif last := _YEAR_LAST.fullmatch(text):
            day, month, year = int(last[1]), int(last[3]), int(last[4])
            if last[2] != "." and day != month and max(day, month) <= 12:
                raise CalcError(
                    _("In '{found}' the day and the month could be either way round. Write the year first.", found=text)
                )
            if last[2] != "." and month > 12:
                day, month = month, day
        else:
            raise self.refusal(text)
        try:
            return datetime.date(year, month, day).isoformat()
        except ValueError:
            raise self.refusal(text) from None


@dataclass(frozen=True)
class Format(Reader):
    @property
    def expected(self) -> Words:
        return str(FORMAT)

    def read(self, text: str) -> int:
        if not re.fullmatch(rf"0*{FORMAT}([.,]0+)?", text):
            raise CalcError(
                _(
                    "The file has format '{found}'; this version reads format {known}.",
                    found=excerpt(text),
                    known=FORMAT,
                )
            )
        return FORMAT


@dataclass(frozen=True)
class Colour(Reader):
    @property
    def expected(self) -> Words:
        return _("a colour such as '#1b3a5c', in quotes")

    def read(self, text: str) -> str:
        digits = text.removeprefix("#").lower()
        if not re.fullmatch("[0-9a-f]{3}|[0-9a-f]{6}", digits):
            raise self.refusal(text)
        return "#" + (digits if len(digits) == 6 else "".join(2 * digit for digit in digits))


class RevisionEntry(Inputs):
    revision: Annotated[str, Phrase(12)]
    date: Annotated[str, Date()] = ""
    description: Name = ""


class Cover(Inputs):
    title: Name = ""
    number: Annotated[str, Phrase(40)] = ""
    client: Name = ""
    location: Name = ""
    revision: Annotated[str, Phrase(12)] = ""
    date: Annotated[str, Date()] = ""
    language: Annotated[str, Option(_("Language"), ("en", "tr"))] = "en"
    paper: Annotated[str, Option(_("Paper size"), ("A4", "Letter"))] = "A4"
    prepared: Annotated[str, Phrase(80)] = ""
    checked: Annotated[str, Phrase(80)] = ""
    approved: Annotated[str, Phrase(80)] = ""
    firm: Annotated[str, Phrase(80)] = ""
    logo: Annotated[str, File((".svg", ".png", ".jpg", ".jpeg"))] = ""
    accent: Annotated[str, Colour()] = ""
    templates: Name = ""
    revisions: Annotated[list[RevisionEntry], Field(max_length=100)] = Field(default_factory=list)

    def objections(self) -> Iterator[Objection]:
        if self.revisions and self.revision and self.revision != self.revisions[-1].revision:
            last = self.revisions[-1].revision
            yield (
                "revision",
                _("Found '{found}', but the list of revisions ends with '{last}'.", found=self.revision, last=last),
            )

    def info(self) -> ProjectInfo:
        """The current revision is the last in the list, if there is a list."""
        fields: dict[str, Any] = dict(self)
        fields["revisions"] = revisions = tuple(Revision(**dict(entry)) for entry in self.revisions)
        if revisions:
            fields |= {"revision": revisions[-1].revision, "date": self.date or revisions[-1].date}
        return ProjectInfo(**fields)


class Header(Inputs):
    """A project file, with its calculations still unread."""

    format: Annotated[int, Format()] = FORMAT
    project: Cover = Field(default_factory=Cover)
    calculations: Annotated[list[Any], Field(min_length=1, max_length=MAX_CALCULATIONS)]
