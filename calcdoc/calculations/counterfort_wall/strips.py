"""The strips that span from rib to rib. A strip's load is the growth of the shear across it, so none is lost."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

from calcdoc.calculations.members.combinations import Combination
from calcdoc.calculations.members.envelopes import Envelope
from calcdoc.calculations.retaining.loads import numbered
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.tables import Column, Row
from calcdoc.engine.text import Words, _

IN_STEM, IN_BASE = 8, 5
# One row of a table of strips: z, p, M and V.
Strip = Mapping[str, Value]


@dataclass(frozen=True, slots=True)
class _Load:
    """One combination's load on a strip: the shears at its edges, and any moment that the other slab hands over."""

    combination: Combination
    cells: Mapping[str, Value]


def extreme(sheet: Sheet, definition: str, unit: str, description: Words, values: Sequence[Value]) -> Value:
    """A step in which `{}` stands for some values, separated by commas and numbered in their order."""
    terms = numbered("x", [replace(each, symbol=f"{each.symbol}_{n}") for n, each in enumerate(values, 1)])
    return sheet.step(definition.format(", ".join(terms)), unit, description, **terms)


def _columns(pressure: str, *more: Column) -> list[Column]:
    return [
        Column("z", "m", _("Distance from the free end to the strip's far edge")),
        Column("V_n", "kN/m", _("Shear at the near edge")),
        Column("V_f", "kN/m", _("Shear at the far edge")),
        *more,
        Column("p", "kPa", _("Mean pressure on the strip"), pressure),
        Column("M", "kN*m/m", _("Moment over a rib, and in the span"), "abs(p)*l_r^2/10"),
        Column("V", "kN/m", _("Shear at a rib"), "abs(p)*l_r/2"),
    ]


def _loads(sheet: Sheet, envelope: Envelope, combinations: Sequence[Combination]) -> list[list[_Load]]:
    """By strip. A force at the free end belongs to the first."""
    nothing = sheet.step("V_0 = 0 kN/m", "kN/m", _("Shear beyond the free end"))
    edges = [row for name, row in envelope.stations.items() if name != "0"]
    return [
        [
            _Load(each, {"z": far["z"], "V_n": near[shear] if near else nothing, "V_f": far[shear]})
            for each in combinations
            for shear in [f"V_{each.number}"]
        ]
        for near, far in zip([None, *edges], edges, strict=False)
    ]


def _governing(sheet: Sheet, loads: Sequence[_Load], relation: str, force: Callable[[str], str]) -> _Load:
    """The load that stands in this relation to all the others. `force` writes a strip's, from a suffix."""
    best = loads[0]
    for load in loads[1:]:
        operands = {
            f"{symbol}_{mark}": value
            for mark, each in (("a", load), ("b", best))
            for symbol, value in each.cells.items()
            if f"{symbol}_{mark}" in force(mark)
        }
        if sheet.holds(f"{force('a')} {relation} {force('b')}", **operands):
            best = load
    return best


def _plain(mark: str) -> str:
    return f"V_f_{mark} - V_n_{mark}"


def _row(name: str, number: int, load: _Load, **cells: str) -> Row:
    return Row(
        name, _("{strip} (comb. {number})", strip=number, number=load.combination.number), {**load.cells, **cells}
    )


def of_stem(sheet: Sheet, envelope: Envelope, combinations: Sequence[Combination]) -> list[Strip]:
    """From the top down."""
    sheet.heading(_("Stem"), 2)
    sheet.paragraph(_("Each strip is worked for the combination that loads it most. The base restrains the lowest."))
    sheet.step(f"b = h_s/{IN_STEM}", "m", _("Width of a strip"))
    rows = [
        _row(
            str(number),
            number,
            _governing(sheet, loads, ">", _plain),
            **({"M": "abs(p)*l_r^2/12"} if number == IN_STEM else {}),
        )
        for number, loads in enumerate(_loads(sheet, envelope, combinations), 1)
    ]
    return sheet.table(
        "strips", _("Strips of the stem"), _columns("(V_f - V_n)/b"), rows[::-1], heading=_("Strip and combination")
    )[::-1]


def of_base(
    sheet: Sheet, envelope: Envelope, combinations: Sequence[Combination], cantilever: Envelope | None
) -> list[Strip]:
    """From the free end. A strip whose load reverses has a second row."""
    sheet.heading(_("Slab under the ribs"), 2)
    sheet.paragraph(_("Each strip is worked for its greatest load, and again for any load in the other direction."))
    sheet.step(f"b = a_r/{IN_BASE}", "m", _("Width of a strip"))
    strips, columns, force = _loads(sheet, envelope, combinations), _columns("(V_f - V_n)/b"), _plain
    if cantilever:
        sheet.paragraph(
            _(
                "Between the ribs, the moment $M_c$ at the root of the other slab passes into this one. The strips "
                "balance it with a further pressure, which grows evenly from nothing at the stem."
            )
        )
        root = cantilever["root"]
        strips = [
            [_Load(each.combination, {**each.cells, "M_c": root[f"M_{each.combination.number}"]}) for each in loads]
            for loads in strips
        ]
        handed = Column("M_c", "kN*m/m", _("Moment at the root of the other slab"))
        columns, force = _columns("(V_f - V_n)/b + 3*M_c*(a_r - z + b/2)/a_r^3", handed), _with_moment
    rows = []
    for number, loads in enumerate(strips, 1):
        greatest, least = (_governing(sheet, loads, relation, force) for relation in "><")
        rows.append(_row(str(number), number, greatest))
        operands = {f"{symbol}_a": value for symbol, value in least.cells.items() if f"{symbol}_a" in force("a")}
        if least is not greatest and sheet.holds(f"{force('a')} < 0", **operands):
            rows.append(_row(f"{number}_reverse", number, least))
    return sheet.table(
        "strips", _("Strips of the slab under the ribs"), columns, rows, heading=_("Strip and combination")
    )


def _with_moment(mark: str) -> str:
    return f"{_plain(mark)} + 3*M_c_{mark}*b*(a_r - z_{mark} + b/2)/a_r^3"
