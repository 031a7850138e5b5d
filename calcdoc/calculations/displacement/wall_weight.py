"""The weight that a wall needs to yield at a given coefficient, by Richards and Elms."""

from __future__ import annotations

from itertools import count, takewhile

from calcdoc.calculations.displacement.wall_source import Source
from calcdoc.calculations.retaining.fill import present
from calcdoc.engine.errors import CalcError
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Words, _, joined
from calcdoc.methods import seismic_pressure, wall_movement
from calcdoc.methods.sources import MONONOBE_OKABE

_OF_WALL = {
    "W": _("Weight of the wall and of the soil that it carries"),
    "W_r": _("Ribs"),
    "W_q": _("Surcharge on the heel"),
    "mu": _("Friction coefficient of the base"),
    "alpha": _("Angle of the loaded plane from the vertical"),
    "beta": _("Slope of the fill, rising from the wall"),
    "P_s": _("Static thrust of soil and surcharge"),
    "gamma_w": _("Unit weight of water"),
    "h_w": _("Water level behind, above the underside of the base"),
    "h_wf": _("Water level in front, above the underside of the base"),
    "P_w": _("Water behind the wall"),
    "P_wf": _("Water in front of the wall"),
    "P_u": _("Uplift"),
    "W_t": _("Water on the toe"),
}
_OF_BAND = {
    "phi": _("Friction angle"),
    "delta": _("Wall friction angle"),
    "S_a": _("Area of the soil's stress diagram"),
    "S_q": _("Area of the surcharge's stress diagram"),
    "gamma": _("Unit weight that the earthquake accelerates"),
    "gamma'": _("Submerged unit weight"),
    "K_s": _("Coefficient of the static thrust"),
    "K_as": _("Static part of the coefficient"),
}
_WEIGHTS = ("W", "W_r", "W_q")


def write(sheet: Sheet, source: Source, k_req: Value) -> None:
    sheet.heading(_("Weight needed"), 2)
    undo = sheet.ledger.checkpoint()
    if not (reason := _obstacle(sheet, source, k_req)):
        return
    undo()
    sheet.paragraph(reason)
    sheet.warn(reason)
    for name in ("W_required", "W_design", "W_extra"):
        sheet.omit(name, reason)


def _obstacle(sheet: Sheet, source: Source, k_req: Value) -> Words:
    """Work the weight, or say why there is none."""
    if source.of_block("c_u"):
        return _("No weight is worked: on an undrained base, weight does not add to the resistance.")
    sheet.paragraph(
        _(
            "The wall keeps its shape and resists by the friction of its base alone. A key, passive resistance and "
            "adhesion are not counted."
        )
    )
    bands, loads = _declare(sheet, source)
    if not sheet.holds("k < mu", k=k_req):
        return _("No weight is enough: the yield coefficient needed is above the friction coefficient of the base.")
    try:
        for number in bands:
            _thrust(sheet, number, len(bands) > 1, k_req)
    except CalcError:
        return _("No weight is enough: the fill itself cannot stand at the yield coefficient needed.")
    _components(sheet, bands, loads, k_req, counts_vertical=source.inputs.options.vertical_thrust)
    sheet.apply(wall_movement.REQUIRED_WEIGHT, name="W_required", k_y=k_req)
    description = _("Weight needed, with its factor of safety")
    sheet.step("W_d = F_W*W_req", "kN/m", description, name="W_design", cite=wall_movement.RICHARDS_ELMS)
    has = " - ".join(symbol for symbol in _WEIGHTS if symbol in sheet)
    sheet.step(f"DeltaW = max(0 kN/m, W_d - {has})", "kN/m", _("Weight to add"), name="W_extra")
    sheet.paragraph(_("These weights guide the design, and are not checked. The check of displacement has no $F_W$."))
    return ""


def _declare(sheet: Sheet, source: Source) -> tuple[list[int], list[str]]:
    """Gives the numbers of the fill's bands, and the symbols of the local loads' thrusts."""
    is_shaken = source.of_block("h_w") or source.of_block("h_wf")
    for symbol, label in _OF_WALL.items():
        if symbol != "gamma_w" or is_shaken:
            source.take(sheet, symbol, label)
    loads = list(takewhile(source.of_block, (f"P_L_{number}" for number in count(1))))
    for symbol in loads:
        source.take(sheet, symbol, _("Static thrust of a local load"))
    bands = list(takewhile(lambda number: source.of_block(f"phi_{number}"), count(1)))
    for number in bands:
        for symbol, label in _OF_BAND.items():
            source.take(sheet, f"{symbol}_{number}", _about(label, number, len(bands) > 1))
    return bands, loads


def _about(description: Words, number: int, is_one_of_several: bool) -> Words:
    return joined(description, ", ", _("sublayer {number}", number=number)) if is_one_of_several else description


def _thrust(sheet: Sheet, n: int, is_one_of_several: bool, k_req: Value) -> None:
    def about(description: Words) -> Words:
        return _about(description, n, is_one_of_several)

    ratio = f"gamma_{n}/gamma'_{n}*" * (f"gamma_{n}" in sheet)
    description = about(seismic_pressure.THETA.description)
    theta = sheet.step(f"theta_{n} = atan({ratio}k)", "deg", description, cite=MONONOBE_OKABE, k=k_req)
    formula, angles = seismic_pressure.ACTIVE, present(phi=sheet[f"phi_{n}"], delta=sheet[f"delta_{n}"], theta=theta)
    K = sheet.apply(formula, f"K_AE_{n}", about(formula.description), **angles).symbol
    K = f"({K} + K_s_{n} - K_as_{n})" if f"K_s_{n}" in sheet else K
    area = f"(S_a_{n} + S_q_{n})" if f"S_q_{n}" in sheet else f"S_a_{n}"
    sheet.step(f"P_AE_{n} = {K}*{area}", "kN/m", about(_("Thrust of soil and surcharge in the earthquake")))


def _components(sheet: Sheet, bands: list[int], loads: list[str], k_req: Value, *, counts_vertical: bool) -> None:
    across = " + ".join(f"P_AE_{n}*cos(delta_{n} + alpha)" for n in bands)
    down = " + ".join(f"P_AE_{n}*sin(delta_{n} + alpha)" for n in bands) if counts_vertical else "0 kN/m"
    if loads:
        whole = " + ".join(f"P_AE_{n}" for n in bands)
        sheet.step(f"f_E = max(1, ({whole})/P_s)", "", _("Growth of the thrust in the earthquake"))
        across += "".join(f" + f_E*{symbol}" for symbol in loads)
    if depths := [f"{symbol}^2" for symbol in ("h_w", "h_wf") if symbol in sheet]:
        formula = f"DeltaP_w = 7/12*k*gamma_w*({' + '.join(depths)})"
        sheet.step(formula, "kN/m", _("Hydrodynamic force"), k=k_req)
    across += "".join(term for term in (" + P_w", " - P_wf", " + DeltaP_w") if term[3:] in sheet)
    down += "".join(term for term in (" + W_t", " - P_u") if term[3:] in sheet)
    sheet.step(f"P_h = {across}", "kN/m", _("Horizontal force, other than the wall's inertia"))
    sheet.step(f"P_v = {down}", "kN/m", _("Vertical force, other than the wall's weight"))
