"""The pressures on the wall, in strips over which each is linear; and their forces and moments."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from calcdoc.calculations.embedded_wall.profile import Profile, in_order, is_below
from calcdoc.calculations.retaining.fill import present
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.tables import Column, Row, Total
from calcdoc.engine.text import _, joined

Cells = dict[str, Value | float | str | None]

_EXTENT = Column("z_t", "m", _("Depth of the top of a strip")), Column("z_b", "m", _("Depth of the bottom of a strip"))


@dataclass(frozen=True, slots=True)
class Point:
    """A row of the table of pressures."""

    number: int
    values: Mapping[str, Value]

    def __getitem__(self, column: str) -> Value:
        """The cell, under a symbol that has the row's number."""
        return replace(self.values[column], symbol=f"{column}_{self.number}")


@dataclass(frozen=True, slots=True)
class Strip:
    top: Point
    bottom: Point
    is_embedded: bool


def _stresses(profile: Profile) -> list[Column]:
    behind, front, water = profile.stresses()
    return [
        Column("sigma'_v", "kPa", _("Vertical stress behind"), behind),
        Column("sigma'_f", "kPa", _("Vertical stress in front"), front),
        *([Column("u", "kPa", _("Net water pressure"), water)] if water else []),
    ]


def _heads_meet(sheet: Sheet, profile: Profile, depth: Value) -> bool:
    """Flow round the toe leaves no net water pressure there. The formula would show the gradient's rounding."""
    if not profile.seeps or not is_below(sheet, depth, sheet["z_o"]):
        return False
    return sheet.holds("abs(i*(2*z - z_w - z_o) - (z_wf - z_w)) <= 1e-5*(z_wf - z_w)", z=depth)


def _evident(sheet: Sheet, profile: Profile, depth: Value | None) -> Cells:
    """The cells that need no working, so that the rows worked in full are ones that show something."""
    cells: Cells = {"z": depth} if depth else {"z": sheet["z_0"], "sigma'_v": sheet["q"]}
    if not (depth and is_below(sheet, depth, profile.H)):
        cells |= {"sigma'_f": sheet["p_0"], "p_p": sheet["p_0"]}
    if profile.inputs.water and not (depth and is_below(sheet, depth, sheet["z_w"])):
        cells["u"] = sheet["p_0"]
    return cells


def _strips(
    sheet: Sheet,
    profile: Profile,
    start: Value | None,
    depths: Sequence[Value | None],
    pressures: Sequence[Column],
    exposed: Cells,
) -> list[Strip]:
    """Tabulate the pressures from `start` through the `depths`. `exposed` are the cells above the excavation.

    A depth has two rows where a pressure jumps. A last depth of None is not yet known: its strip has no length.
    """
    is_layered = len(profile.soils) > 1
    columns = [
        Column("z", "m", _("Depth")),
        *_stresses(profile),
        *([Column("K_ax"), Column("K_px")] if is_layered else []),
        *pressures,
    ]
    jumps_at_excavation = bool(profile.inputs.piles or profile.inputs.lateral_pressure)
    rows: list[Row] = []
    spans, last = [], None
    for top, bottom in pairwise([start, *depths]):
        soil, is_embedded = profile.soil_below(top), not is_below(sheet, profile.H, top)
        state = soil.layer.number, is_embedded and jumps_at_excavation
        for depth in [top] * (state != last) + [bottom] * (bottom is not None):
            cells = _evident(sheet, profile, depth) if start is None else {"z": depth}
            if depth and _heads_meet(sheet, profile, depth):
                cells["u"] = sheet["p_0"]
            if is_layered:
                cells |= {"K_ax": soil.K_ax, "K_px": soil.K_px if is_embedded else None}
            number = str(len(rows) + 1)
            rows.append(Row(number, number, cells if is_embedded else cells | exposed))
        spans.append((len(rows) - (2 if bottom else 1), len(rows) - 1, is_embedded))
        last = state
    caption = _("Effective stresses and pressures") if start is None else _("Pressures below the pivot")
    filled = sheet.table("pressures", caption, columns, rows, heading=_("Point"))
    points = [Point(number, values) for number, values in enumerate(filled, 1)]
    return [Strip(points[top], points[bottom], is_embedded) for top, bottom, is_embedded in spans]


def _row(strip: Strip, pressures: Mapping[str, str]) -> Row:
    """`pressures` gives the start of each pair of columns, and the column of the points that it is taken from."""
    cells: Cells = {"z_t": strip.top["z"], "z_b": strip.bottom["z"]}
    for prefix, column in pressures.items():
        cells |= {f"{prefix}t": strip.top[column], f"{prefix}b": strip.bottom[column]}
    first, second = strip.top.number, strip.bottom.number
    return Row(str(first), joined(str(first), "–", str(second)), cells)


def _ends(prefix: str) -> list[Column]:
    return [
        Column(f"{prefix}t", "kPa", _("Pressure at the top of a strip")),
        Column(f"{prefix}b", "kPa", _("Pressure at the bottom of a strip")),
    ]


def _force(prefix: str) -> str:
    return f"({prefix}t + {prefix}b)*(z_b - z_t)/2"


def _moment(letter: str, pivot: str | None) -> str:
    """About a pivot below the strip, or else about the anchor."""
    top, bottom = f"p_{letter}t", f"p_{letter}b"
    if pivot:
        return f"P_{letter}*({pivot} - z_b) + (2*{top} + {bottom})*(z_b - z_t)^2/6"
    return f"P_{letter}*(z_t - z_A) + ({top} + 2*{bottom})*(z_b - z_t)^2/6"


def _columns(profile: Profile, factored: bool, reversal: bool) -> tuple[list[Column], Cells]:
    """The pressures below the excavation, and the cells that differ above it."""
    inputs = profile.inputs
    driving = "K_ax*sigma'_v" + (" + u" if inputs.water else "")
    exposed = driving + (" + p_h" if inputs.lateral_pressure else "")
    embedded = f"r_a*({driving})" if inputs.piles else driving
    if reversal:
        embedded += " + Deltap*max(0 m, z - z_r)/h_r"
    columns = [
        Column("p_a", "kPa", _("Driving pressure"), embedded),
        Column("p_p", "kPa", _("Passive pressure"), ("r_p*" if inputs.piles else "") + "K_px*sigma'_f"),
        Column("p", "kPa", _("Net pressure"), "p_a - p_p/F" if factored else "p_a - p_p"),
    ]
    return columns, {"p_a": exposed} if inputs.piles or inputs.lateral_pressure else {}


def to_end(sheet: Sheet, profile: Profile, *, factored: bool, reversal: bool = False) -> list[Strip]:
    """The pressures down to the depth z_e. The net pressure has the passive part over F, if `factored`.

    With a `reversal`, the sheet has its top z_r and its size at the toe, and it counts as a driving pressure.
    """
    end = sheet["z_e"]
    depths = in_order(sheet, [*profile.levels, *([sheet["z_r"]] if reversal else [])], None, end)
    return _strips(sheet, profile, None, [*depths, end], *_columns(profile, factored, reversal))


def to_level(sheet: Sheet, profile: Profile, levels: Sequence[Value], *, factored: bool) -> tuple[list[Strip], Point]:
    """The strips down to the last of the `levels`, with their net force V_0 and moment M_0; and the point below."""
    *strips, last = _strips(sheet, profile, None, [*levels, None], *_columns(profile, factored, False))
    sheet.alias("z_k", last.top["z"])
    force, moment = _("Net force above the last strip"), _("Net moment above the last strip")
    columns = [
        *_EXTENT,
        *_ends("p_n"),
        Column("P_n", "kN/m", _("Net force"), _force("p_n"), Total("V_0", force)),
        Column(
            "m_n",
            "kN*m/m",
            _("Net moment"),
            _moment("n", None if profile.inputs.anchor else "z_k"),
            Total("M_0", moment),
        ),
    ]
    caption = _("Net forces above the last strip, and moments about its top")
    if profile.inputs.anchor:
        caption = _("Net forces above the last strip, and moments about the anchor")
    sheet.table("above", caption, columns, [_row(strip, {"p_n": "p"}) for strip in strips], heading=_("Strip"))
    return strips, last.top


def last_strip(sheet: Sheet, profile: Profile, top: Point, *, factored: bool) -> Strip:
    """Work the point at z_e, which ends the strip that `to_level` left open."""
    soil, point = profile.soil_below(top["z"]), sheet.scope("end")
    for symbol, value in present(z=sheet["z_e"], K_ax=soil.K_ax, K_px=soil.K_px).items():
        point.alias(symbol, value)
    values, number = {"z": sheet["z_e"]}, top.number + 1
    for column in (*_stresses(profile), *_columns(profile, factored, False)[0]):
        description = joined(str(number), ": ", column.description)
        is_nil = column.symbol == "u" and _heads_meet(sheet, profile, sheet["z_e"])
        values[column.symbol] = point.step(
            f"{column.symbol} = {'0 kPa' if is_nil else column.formula}", column.unit, description
        )
    return Strip(top, Point(number, values), True)


def totals(sheet: Sheet, profile: Profile, strips: list[Strip]) -> None:
    """Work F_a, F_p, M_a and M_p, and their ratios."""
    inputs = profile.inputs
    pivot = None if inputs.anchor else "z_e"
    columns = [
        *_EXTENT,
        *_ends("p_a"),
        *_ends("p_p"),
        Column("P_a", "kN/m", _("Driving force"), _force("p_a"), Total("F_a", _("Driving force"))),
        Column("P_p", "kN/m", _("Passive force"), _force("p_p"), Total("F_p", _("Passive force"))),
        Column("m_a", "kN*m/m", _("Driving moment"), _moment("a", pivot), Total("M_a", _("Driving moment"))),
        Column("m_p", "kN*m/m", _("Passive moment"), _moment("p", pivot), Total("M_p", _("Passive moment"))),
    ]
    rows = [_row(strip, {"p_a": "p_a", "p_p": "p_p"} if strip.is_embedded else {"p_a": "p_a"}) for strip in strips]
    caption = _("Forces, and moments about the foot of the wall")
    if inputs.anchor or inputs.has_pivot:
        caption = (
            _("Forces, and moments about the anchor") if inputs.anchor else _("Forces, and moments about the pivot")
        )
    sheet.table("forces", caption, columns, rows, heading=_("Strip"))
    sheet.step("FS_M = M_p/M_a", "", _("Ratio of the moments"), name="M_ratio")
    sheet.step("FS_F = F_p/F_a", "", _("Ratio of the passive to the driving force, for information"), name="F_ratio")


def below_pivot(sheet: Sheet, profile: Profile, toe: Value, *, factored: bool) -> Value:
    """The force that the soil can give between the pivot and the toe, where the passive side is behind the wall."""
    inputs, pivot = profile.inputs, sheet["z_e"]
    passive = "K_px*sigma'_v" + ("/F" if factored else "")
    active = "K_ax*sigma'_f"
    net = f"r_p*{passive} - r_a*{active}" if inputs.piles else f"{passive} - {active}"
    if inputs.water:
        net += " + r_a*u" if inputs.piles else " + u"
    depths = [*in_order(sheet, profile.levels, pivot, toe), toe]
    strips = _strips(sheet, profile, pivot, depths, [Column("p", "kPa", _("Net pressure"), net)], {})
    operands: dict[str, Value] = {}
    terms = []
    for strip in strips:
        p_t, p_b, z_t, z_b = cells = strip.top["p"], strip.bottom["p"], strip.top["z"], strip.bottom["z"]
        operands |= {cell.symbol: cell for cell in cells}
        terms.append(f"({p_t.symbol} + {p_b.symbol})*({z_b.symbol} - {z_t.symbol})/2")
    description = _("Reaction that the soil below the pivot can give")
    return sheet.step("R_max = " + " + ".join(terms), "kN/m", description, **present(**operands))
