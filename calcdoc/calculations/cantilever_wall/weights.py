"""The weights of a cantilever wall and of what rests on its base, each at its true centroid."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from calcdoc.calculations.cantilever_wall import shelf
from calcdoc.calculations.cantilever_wall.inputs import CantileverWall
from calcdoc.calculations.retaining.fill import Band, is_above
from calcdoc.calculations.retaining.loads import Load
from calcdoc.engine.expression import parse
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.tables import Column, Row, Total
from calcdoc.engine.text import Words, _

_X, _Y = _("Distance from the toe"), _("Height above the underside of the base")


class _Pieces:
    """Works the weight and centroid of one simple shape after another."""

    def __init__(self, sheet: Sheet, with_heights: bool) -> None:
        self.sheet, self.with_heights = sheet, with_heights
        self.rows: list[Row] = []

    def add(self, name: str, label: Words, weight: str, x: str, y: str, **operands: Value) -> None:
        number = len(self.rows) + 1
        lines = [("W", weight, "kN/m", _("{load}: weight", load=label))]
        lines.append(("x", x, "m", _("{load}: distance from the toe", load=label)))
        if self.with_heights:
            lines.append(("y", y, "m", _("{load}: height of the centroid", load=label)))
        cells = {}
        for symbol, formula, unit, description in lines:
            used: dict[str, Any] = {key: value for key, value in operands.items() if key in parse(formula).names}
            definition = f"{symbol}_{number} = {formula}"
            cells[f"{symbol}_i"] = self.sheet.step(
                definition, unit, description, name=f"weights.{name}.{symbol}", **used
            )
        self.rows.append(Row(name, label, cells))


def weights(sheet: Sheet, inputs: CantileverWall, bands: list[Band]) -> list[Load]:
    """The resultant weight of concrete and soil; then the water on the toe, if there is any."""
    pieces = _Pieces(sheet, with_heights=inputs.has_inertia)
    _concrete(pieces, inputs)
    _heel_soil(pieces, inputs, bands)
    if inputs.shelf:
        _shelf(pieces, bands)
    has_toe = sheet["a_1"].value > 0
    covered = sheet["t"]
    if inputs.front and inputs.front.weight_on_toe and has_toe and is_above(sheet, sheet["D_p"], covered):
        pieces.add("toe_soil", _("Soil on the toe"), "gamma_p*a_1*(D_p - t)", "a_1/2", "(t + D_p)/2")
        covered = sheet["D_p"]
    loads = [_resultant(sheet, pieces)]
    if inputs.water and has_toe and is_above(sheet, sheet["h_wf"], covered):
        label = _("Water on the toe")
        weight = sheet.step("W_t = gamma_w*a_1*(h_wf - z)", "kN/m", _("{load}: weight", load=label), z=covered)
        x = sheet.step("x_t = a_1/2", "m", _("{load}: distance from the toe", load=label))
        loads.append(Load("toe_water", label, "permanent", weight, x, face="body"))
    return loads


def _concrete(pieces: _Pieces, inputs: CantileverWall) -> None:
    geometry = inputs.geometry
    at_front = geometry.is_tapered and geometry.battered_face == "front"
    pieces.add("base", _("Base"), "gamma_c*B*t", "B/2", "t/2")
    pieces.add("stem", _("Stem"), "gamma_c*a_0*h_s", "a_1 + a_2 - a_0/2" if at_front else "a_1 + a_0/2", "t + h_s/2")
    if pieces.sheet.holds("a_0 < a_2"):
        x = "a_1 + 2/3*(a_2 - a_0)" if at_front else "a_1 + a_0 + (a_2 - a_0)/3"
        pieces.add("taper", _("Taper of the stem"), "gamma_c*((a_2 - a_0)/2)*h_s", x, "t + h_s/3")


def _above_base(sheet: Sheet, bands: list[Band]) -> Iterator[tuple[Band, Value, Value]]:
    """Each band's top and bottom, between the top of the stem and the top of the base."""
    base = sheet["t"]
    for band in bands:
        top = sheet["H"] if band.number == 1 else band.top
        bottom = band.bottom if band.bottom and is_above(sheet, band.bottom, base) else base
        if is_above(sheet, top, bottom):
            yield band, top, bottom


def _heel_soil(pieces: _Pieces, inputs: CantileverWall, bands: list[Band]) -> None:
    sheet, geometry = pieces.sheet, inputs.geometry
    at_back = geometry.is_tapered and geometry.battered_face == "back"
    for band, top, bottom in _above_base(sheet, bands):
        width = sheet["a_3"]
        if at_back and bottom is not sheet["t"]:
            description = band.about(_("Width of the soil over the heel"))
            width = sheet.step(f"b{band.suffix} = a_3 + (a_2 - a_0)*((z - t)/h_s)", "m", description, z=bottom)
        block = {"gamma": band.total_weight, "b": width, "top": top, "bottom": bottom}
        if width.value:
            label = band.about(_("Soil on the heel"))
            pieces.add(f"soil{band.suffix}", label, "gamma*b*(top - bottom)", "B - b/2", "(top + bottom)/2", **block)
        if at_back:
            pieces.add(
                f"taper_soil{band.suffix}",
                band.about(_("Soil on the taper")),
                "gamma*((a_2 - a_0)/(2*h_s))*(top - bottom)^2",
                "B - b - (a_2 - a_0)*((top - bottom)/(3*h_s))",
                "bottom + 2/3*(top - bottom)",
                **block,
            )
    if sheet["H_v"].value > sheet["H"].value:
        wedge = {"gamma": bands[0].total_weight, "b": sheet["b_s" if at_back else "a_3"]}
        pieces.add("wedge", _("Wedge of sloping fill"), "1/2*gamma*b*(H_v - H)", "B - b/3", "H + (H_v - H)/3", **wedge)


def _shelf(pieces: _Pieces, bands: list[Band]) -> None:
    """The shelf is counted as soil, and then for what its concrete weighs more."""
    sheet = pieces.sheet
    underside, gamma = sheet["z_u"], shelf.band_of(sheet, bands).total_weight
    label: Words = _("Shelf, less the soil in its place")
    pieces.add("shelf", label, "(gamma_c - gamma)*l_sh*t_sh", "x_sh - l_sh/2", "z_sh - t_sh/2", gamma=gamma)
    for band in bands if "o_sh" in sheet else ():
        if is_above(sheet, band.top, underside):
            bottom = band.bottom if band.bottom and is_above(sheet, band.bottom, underside) else underside
            formulas = "gamma*o_sh*(top - bottom)", "B + o_sh/2", "(top + bottom)/2"
            label = band.about(_("Soil on the overhang"))
            pieces.add(
                f"shelf_soil{band.suffix}", label, *formulas, gamma=band.total_weight, top=band.top, bottom=bottom
            )


def _resultant(sheet: Sheet, pieces: _Pieces) -> Load:
    label = _("Wall and soil")
    columns = [
        Column("W_i", "kN/m", _("Weight of one part"), total=Total("W", _("Total weight"))),
        Column("x_i", "m", _X),
    ]
    moments = [("x", _("Moment about the toe"), _("Moment of all weights about the toe"))]
    if pieces.with_heights:
        columns.append(Column("y_i", "m", _Y))
        moments.append(
            ("y", _("Moment about the level of the base"), _("Moment of all weights about the level of the base"))
        )
    columns += [Column(f"m_{arm}", "kN*m/m", one, f"W_i*{arm}_i", Total(f"M_{arm}", all)) for arm, one, all in moments]
    sheet.table("weights", _("Weights and their moments"), columns, pieces.rows, heading=_("Part"))
    x = sheet.step("x_W = M_x/W", "m", _("{load}: distance from the toe", load=label))
    y = sheet.step("y_W = M_y/W", "m", _("{load}: height of the centroid", load=label)) if pieces.with_heights else None
    return Load("weight", label, "permanent", sheet["W"], x, y=y, face="body")
