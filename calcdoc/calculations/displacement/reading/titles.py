"""What the lines above a table of samples say of it. Where they leave any doubt, they say nothing."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from calcdoc.calculations.displacement.reading.accelerogram import not_acceleration, unit_named
from calcdoc.calculations.displacement.reading.samples import NUMBER, Cell, number, whole_number

_ACCELERATION = re.compile(r"(?<![a-z])(acc|ivme)")
_OTHER_QUANTITY = re.compile(
    r"(?<![a-z])(velocity|veloc|vel|hiz|displacement|displ?|deplasman|yer ?de[gğ]i[sş]tirme|spectrum|spektrum)(?![a-z])"
)
_OTHER_UNIT = re.compile(r"([cm]?m|in|ft)(/(s|sec|sn))?")
# A line such as "PGA (g): 0.35" or "Depth (m) = 12" gives the unit of its own number, not that of the samples.
_ONE_FACT = re.compile(
    r"(?<![a-z])(pg[avd]|peak|max\w*|depth|elevation|vs30)(?![a-z])[^;,\t]*|[(\[][^()\[\]]*[)\]]\s*[:=]\s*[-+.0-9]"
)
_PLACES_OF_A_UNIT = (
    re.compile(r"[(\[]([^()\[\]]{1,20})[)\]](?!\s*[x×*/]\s*[0-9])"),
    re.compile(r"(?:units?(?: of)?|birimi?|(?<![a-z])in)[\s:=;,\"]+([^\s;,\"]{1,20})\s*(?=$|[;,\"])"),
    re.compile(r"(?:acc[a-z]*|ivme|(?<![a-z])a)[_ ]([^\s;,\"]{1,20})\s*(?=$|[;,\t\"])"),
    # A row of units under the headings.
    re.compile(r"^[\s\"#]*(?:(?:m?s|sec|sn)[\s;,\"]+)?([^\s;,\"]{1,20})[\s;,\"]*$"),
)
_IS = r"[\s:=;,\"]+"
_STEP = re.compile(
    r"(?<![a-z])(?:dt|time[ _]step|sampling[ _]interval|zaman adimi)"
    rf"(?: ?[(\[](m?s|sec|sn)[)\]])?{_IS}({NUMBER}) ?(ms)?"
)
_COUNT = re.compile(rf"(?<![a-z])(?:npts|ndata|number of (?:points|samples)){_IS}([0-9]+)(?![0-9]|[.,][0-9])")
_PGA = re.compile(rf"(?<![a-z])pga(?: ?[(\[]g[)\]]{_IS}({NUMBER})|{_IS}({NUMBER}) ?g(?![a-z]))")
_MILLISECONDS = re.compile(r"(?:time|zaman|(?<![a-z])t)[ _]?[(\[]?(?:ms|msec)(?![a-z/0-9^-])|^[\s\"#]*ms[\s;,\"]")


class Titles:
    def __init__(self, lines: Sequence[Cell]) -> None:
        self.first = next((text for _at, text in lines if not text.lower().lstrip('"').startswith("sep=")), "")
        self.lines = [(at, text[:300].translate(str.maketrans("İı", "ii")).lower()) for at, text in lines]

    @property
    def title(self) -> str:
        """The first line, unless it is the only one, which heads the columns."""
        is_alone = len([text for _at, text in self.lines if "sep=" not in text]) < 2
        return "" if is_alone else self.first.strip('#%;,"\t ')

    def _found(self, pattern: re.Pattern[str]) -> tuple[re.Match[str], int] | None:
        return next(((found, at) for at, text in self.lines if (found := pattern.search(text))), None)

    @property
    def time_unit(self) -> float:
        return 0.001 if self._found(_MILLISECONDS) else 1.0

    @property
    def time_step(self) -> float | None:
        if not (found := self._found(_STEP)):
            return None
        match, at = found
        return number(match[2].rstrip(","), at) / (1000 if "ms" in (match[1], match[3]) else 1)

    @property
    def count(self) -> int | None:
        return whole_number(found[0][1], found[1]) if (found := self._found(_COUNT)) else None

    @property
    def pga(self) -> float | None:
        return number(found[0][1] or found[0][2], found[1]) if (found := self._found(_PGA)) else None

    def units(self) -> str | None:
        """The unit, if only one is named. The line nearest the samples that names a quantity must name acceleration."""
        named: set[str | None] = set()
        is_acceleration = False
        for at, text in reversed(self.lines):
            text = _ONE_FACT.sub("", text)
            words = list(_units_in(text))
            if not is_acceleration:
                other = next((word for word in words if _OTHER_UNIT.fullmatch(word)), "")
                if not other and not _ACCELERATION.search(text) and (found := _OTHER_QUANTITY.search(text)):
                    other = found[1]
                if other:
                    raise not_acceleration(other, at)
            named |= set(map(unit_named, words)) - {None}
            # A scaled unit, such as %g or 0.001 g, puts any other mention in doubt.
            if any(re.fullmatch(r"(%|m|milli-?|[0-9][-0-9.,e^]* ?[x*]?) ?g|g ?[/x*] ?[0-9]+", word) for word in words):
                return None
            is_acceleration = is_acceleration or bool(named or _ACCELERATION.search(text))
        return named.pop() if len(named) == 1 else None


def _units_in(text: str) -> Iterator[str]:
    for place in _PLACES_OF_A_UNIT:
        yield from (found.strip() for found in place.findall(text))
