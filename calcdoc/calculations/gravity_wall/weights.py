"""The weight of some blocks and of the soil over them, as trapezoids with level tops and bottoms."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from calcdoc.calculations.gravity_wall.profile import Block
from calcdoc.calculations.retaining.fill import Band, is_above
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.tables import Column, Row, Total
from calcdoc.engine.text import Words, _, joined

_CORNERS = ("z_b", "z_t", "x_l", "x_r", "x'_l", "x'_r")
_RECTANGLE = "gamma_i*(z_t - z_b)*(x_r - x_l)", "W_i*(x_l + x_r)/2", "W_i*(z_b + z_t)/2"
_TRAPEZOID = (
    "gamma_i*(z_t - z_b)*(x_r - x_l + x'_r - x'_l)/2",
    "gamma_i*(z_t - z_b)*(x_r^2 + x_r*x'_r + x'_r^2 - x_l^2 - x_l*x'_l - x'_l^2)/6",
    "gamma_i*(z_t - z_b)*((x_r - x_l)*(2*z_b + z_t) + (x'_r - x'_l)*(z_b + 2*z_t))/6",
)


def _row(name: str, label: Words, gamma: Value, *corners: Value) -> Row:
    return Row(name, label, {"gamma_i": gamma, **dict(zip(_CORNERS, corners, strict=True))})


class Weights:
    """Works tables of weights for one wall, whose `sheet` and `bands` have their levels from the base."""

    def __init__(self, sheet: Sheet, bands: Sequence[Band], *, has_soil: bool, with_heights: bool) -> None:
        self.sheet, self.bands, self.has_soil, self.with_heights = sheet, bands, has_soil, with_heights
        self._faces: dict[str, Value] = {}

    def tabulate(self, sheet: Sheet, blocks: Sequence[Block], surface: Value, caption: Words) -> None:
        """Leaves W, M_x and M_y on `sheet`. `surface` is the level of the ground over the back of the first block."""
        rows = [
            _row(
                block.name,
                block.label,
                sheet["gamma_c"],
                low.level,
                high.level,
                low.front,
                low.back,
                high.front,
                high.back,
            )
            for block in blocks
            for low, high in [(block.bottom, block.top)]
        ]
        rows += self._soil(blocks, surface) if self.has_soil else []
        is_square = all(row.cells["x_l"] is row.cells["x'_l"] and row.cells["x_r"] is row.cells["x'_r"] for row in rows)
        weight, about_toe, about_base = _RECTANGLE if is_square else _TRAPEZOID
        places = [
            _("Level of the bottom"),
            _("Level of the top"),
            _("Front edge, from the toe"),
            _("Back edge, from the toe"),
            _("Front edge at the top"),
            _("Back edge at the top"),
        ]
        columns = [Column("gamma_i", "kN/m^3", _("Unit weight"))]
        columns += [Column(symbol, "m", place) for symbol, place in zip(_CORNERS, places, strict=True)][
            : 4 if is_square else 6
        ]
        kept = [column.symbol for column in columns]
        columns += [
            Column("W_i", "kN/m", _("Weight of one part"), weight, Total("W", _("Total weight"))),
            Column(
                "m_x",
                "kN*m/m",
                _("Moment about the toe"),
                about_toe,
                Total("M_x", _("Moment of all weights about the toe")),
            ),
        ]
        if self.with_heights:
            total = Total("M_y", _("Moment of all weights about the level of the base"))
            columns.append(Column("m_y", "kN*m/m", _("Moment about the level of the base"), about_base, total))
        rows = [Row(row.name, row.label, {symbol: row.cells[symbol] for symbol in kept}) for row in rows]
        sheet.table("weights", caption, columns, rows, heading=_("Part"))

    def _soil(self, blocks: Sequence[Block], surface: Value) -> Iterator[Row]:
        """What lies between the back face and the vertical through the back of the first block."""
        sheet, plane, crest = self.sheet, blocks[0].bottom.back, blocks[-1].top
        for block in blocks:
            if not is_above(sheet, plane, block.top.back):
                continue
            for band in self.bands:
                top = band.top if is_above(sheet, block.top.level, band.top) else block.top.level
                bottom = (
                    band.bottom
                    if band.bottom and is_above(sheet, band.bottom, block.bottom.level)
                    else block.bottom.level
                )
                if is_above(sheet, top, bottom):
                    label = band.about(joined(block.label, ", ", _("soil behind")))
                    edges = self._back(block, bottom), plane, self._back(block, top), plane
                    yield _row(f"soil_{block.name}{band.suffix}", label, band.total_weight, bottom, top, *edges)
        if is_above(sheet, surface, crest.level):
            edges = crest.back, plane, plane, plane
            yield _row("wedge", _("Wedge of sloping fill"), self.bands[0].total_weight, crest.level, surface, *edges)

    def _back(self, block: Block, level: Value) -> Value:
        low, high = block.bottom, block.top
        if level is low.level or low.back is high.back:
            return low.back
        if level is high.level:
            return high.back
        if level.id not in self._faces:
            body = "(H - t)" if "t" in self.sheet else "H"
            self._faces[level.id] = self.sheet.step(
                f"x_z_{len(self._faces) + 1} = x_b + (a_2 - a_0 - a_f)*((H - z)/{body})",
                "m",
                _("Back face at a change of soil, from the toe"),
                z=level,
            )
        return self._faces[level.id]
