"""Spreads a seismic increment over the wall, as its method says, and finds its resultant."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from calcdoc.calculations.retaining.fill import Band, Plane, present
from calcdoc.calculations.retaining.loads import Diagram, Load, Ordinate, Thrust, height_on, resultant
from calcdoc.calculations.retaining.seismic.method import Spread
from calcdoc.calculations.retaining.theories import Coefficient
from calcdoc.engine.expression import parse
from calcdoc.engine.formula import Formula, Value, constant
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Words, _

INCREMENT = _("Seismic increment")
SOIL_INCREMENT, SURCHARGE_INCREMENT = _("Increment of the soil"), _("Increment of the surcharge")
_CURVE_POINTS = 12


@dataclass(frozen=True, slots=True)
class Part:
    """The soil, the surcharge or both, as the source of an increment; with what the signs of kv share.

    `areas` are those of each band's vertical stress diagram. `heights` are each band's, or one for all.
    """

    index: str
    template: Load
    has_soil: bool
    has_surcharge: bool
    spread: Spread
    areas: Sequence[Value] = ()
    heights: Sequence[Value] = ()

    def stresses(self, sheet: Sheet, band: Band) -> tuple[float, float]:
        """At a band's top and bottom."""
        q = sheet["q"].value * self.has_surcharge
        top, bottom = (each.value * self.has_soil if each else 0.0 for each in (band.stress_top, band.stress_bottom))
        return top + q, bottom + q

    def is_integrated(self, plane: Plane) -> bool:
        return self.spread.kind == "formula" and len(plane.bands) > 1


def parts(sheet: Sheet, plane: Plane, spreads: tuple[Spread, Spread], *, may_merge: bool) -> list[Part]:
    is_loaded = bool(sheet["q"].value)
    found = [Part(plane.letter, Load("increment", SOIL_INCREMENT, "seismic"), True, False, spreads[0])]
    found += [
        Part("q", Load("surcharge_increment", SURCHARGE_INCREMENT, "seismic"), False, True, spreads[1])
    ] * is_loaded
    if may_merge and (spreads[0] == spreads[1] or not is_loaded):
        found = [Part("E", Load("increment", INCREMENT, "seismic"), True, is_loaded, spreads[0])]
    return [part if part.is_integrated(plane) else _prepared(sheet, plane, part) for part in found]


def _prepared(sheet: Sheet, plane: Plane, part: Part) -> Part:
    areas = [_area(sheet, band, part) for band in plane.bands]
    description = _("{load}: height of the resultant", load=part.template.label)
    if part.spread.kind == "static":
        heights = [_centroid(sheet, band, part, description) for band in plane.bands]
    else:
        heights = [sheet.step(f"y_{part.index}d = {part.spread.share}*H_v", "m", description)]
    return replace(part, areas=areas, heights=heights)


def _area(sheet: Sheet, band: Band, part: Part) -> Value:
    above = band.stress_top if part.has_soil else None
    terms = ["1/2*gamma*h^2"] * part.has_soil + ["sigma*h"] * bool(above) + ["q*h"] * part.has_surcharge
    descriptions = {"q": _("Area of the surcharge's stress diagram"), "E": _("Area of the vertical stress diagram")}
    description = band.about(descriptions.get(part.index, _("Area of the soil's stress diagram")))
    operands = present(gamma=band.effective_weight if part.has_soil else None, sigma=above, h=band.height)
    return sheet.step(f"S_{part.index}{band.suffix} = {' + '.join(terms)}", "kN/m", description, **operands)


def _centroid(sheet: Sheet, band: Band, part: Part, description: Words) -> Value:
    symbol = f"y_{part.index}d{band.suffix}"
    if not part.has_soil or not (band.stress_top or part.has_surcharge):
        return height_on(sheet, symbol, band, "h/3" if part.has_soil else "h/2", description)
    top = " + ".join(["2*sigma_t"] * bool(band.stress_top) + ["sigma_b"] + ["3*q"] * part.has_surcharge)
    bottom = " + ".join(["sigma_t"] * bool(band.stress_top) + ["sigma_b"] + ["2*q"] * part.has_surcharge)
    stresses = present(sigma_t=band.stress_top, sigma_b=band.stress_bottom)
    return height_on(sheet, symbol, band, f"h*({top})/(3*({bottom}))", description, **stresses)


def increment(sheet: Sheet, plane: Plane, part: Part, factors: Sequence[Coefficient]) -> Diagram:
    """`factors` hold each band's coefficient of the increment."""
    symbol, spread, pairs = f"DeltaP_{part.index}", part.spread, list(zip(plane.bands, factors, strict=True))
    if spread.formula and part.is_integrated(plane):
        thrusts = [_integrated(sheet, band, part, spread.formula, factor) for band, factor in pairs]
    else:
        heights = part.heights if spread.kind == "static" else [None] * len(pairs)
        thrusts = [
            Thrust(
                sheet.step(f"{symbol}{band.suffix} = K*S", "kN/m", band.about(part.template.label), K=factor.K, S=area),
                factor.angle,
                y,
            )
            for (band, factor), area, y in zip(pairs, part.areas, heights, strict=True)
        ]
    fixed = part.heights[0] if part.heights and spread.kind != "static" else None
    load = resultant(sheet, plane, part.template, symbol, thrusts, y=fixed, height=f"y_{part.index}d")
    if spread.kind == "share" and load.total:
        return Diagram(load, _at_share(sheet, load.total, spread.share, part.index))
    return Diagram(load, tuple(point for band, factor in pairs for point in _curve(sheet, band, part, factor.K.value)))


def _integrated(sheet: Sheet, band: Band, part: Part, formula: Formula, factor: Coefficient) -> Thrust:
    """By Simpson's rule, which is exact here: the pressure is at most a parabola."""
    index, label = part.index + band.suffix, band.about(part.template.label)
    levels = [
        band.top,
        height_on(sheet, f"y_m{index}", band, "h/2", _("Level of the middle")),
        band.bottom or constant(0, "m"),
    ]
    stresses = [sheet["q"]] * 3
    if part.has_soil:
        ends = band.stress_top or replace(constant(0, "kPa"), symbol="sigma'_v_0"), band.stress_bottom
        description = band.about(_("Effective vertical stress at the middle"))
        stresses = [
            ends[0],
            sheet.step(f"sigma'_m{band.suffix} = (a + b)/2", "kPa", description, a=ends[0], b=ends[1]),
            ends[1],
        ]
    places = (
        _("{load} at the top", load=label),
        _("{load} at the middle", load=label),
        _("{load} at the bottom", load=label),
    )
    operands = {}
    for letter, level, stress, place in zip("tmb", levels, stresses, places, strict=True):
        if level.value:
            operands[f"y_{letter}"] = level
            operands[f"p_{letter}"] = sheet.apply(
                formula, f"Deltap_{letter}{index}", place, K_d=factor.K, y=level, H=sheet["H_v"], sigma_v=stress
            )
    weights = {
        letter: weight for letter, weight in zip("tmb", ("", "4*", ""), strict=True) if f"p_{letter}" in operands
    }
    area = " + ".join(f"{weight}p_{letter}" for letter, weight in weights.items())
    pressures = present(**{name: value for name, value in operands.items() if name[0] == "p"})
    force = sheet.step(f"DeltaP_{index} = h/6*({area})", "kN/m", label, h=band.height, **pressures)
    if not force.value:
        return Thrust(force, factor.angle, levels[1])
    moment = " + ".join(f"{weight}p_{letter}*y_{letter}" for letter, weight in weights.items())
    description = _("{load}: height of the resultant", load=label)
    y = sheet.step(f"y_{part.index}d{band.suffix} = ({moment})/({area})", "m", description, **present(**operands))
    return Thrust(force, factor.angle, y)


def _at_share(sheet: Sheet, force: Value, share: str, index: str) -> tuple[Ordinate, ...]:
    """The diagram of a force at a share of the height. A uniform pressure gets its step."""
    height, at = sheet["H_v"].value, parse(share).function({})
    if at == 0.5:
        spread = sheet.step(f"Deltap_{index} = P/H_v", "kPa", _("Seismic increment as a uniform pressure"), P=force)
        return Ordinate(height, spread.value), Ordinate(0.0, spread.value, spread)
    return straight(force.value, at * height, height)


def straight(force: float, y: float, height: float) -> tuple[Ordinate, ...]:
    """The straight-sided diagram whose resultant is this force at this height."""
    return Ordinate(height, force / height * (6 * y / height - 2)), Ordinate(0.0, force / height * (4 - 6 * y / height))


def _curve(sheet: Sheet, band: Band, part: Part, K: float) -> list[Ordinate]:
    top, bottom = part.stresses(sheet, band)
    if not part.spread.formula:
        return [Ordinate(band.top.value, K * top), Ordinate(band.floor, K * bottom)]
    pressure, height = parse(part.spread.formula.expression).function, sheet["H_v"].value
    shares = [point / _CURVE_POINTS for point in range(_CURVE_POINTS + 1)]
    points = [(band.top.value - share * band.height.value, top + share * (bottom - top)) for share in shares]
    return [Ordinate(y, pressure({"K_d": K, "y": y, "H": height, "sigma_v": stress})) for y, stress in points]


def difference(sheet: Sheet, whole: Sequence[Diagram], static: Sequence[Diagram]) -> list[Diagram]:
    """What the earthquake adds to a single diagram. Either may be absent, where all of the soil is in tension."""
    if not whole or not static:
        return [
            replace(each, load=replace(each.load, name="increment", label=INCREMENT, action="seismic"))
            for each in whole
        ]
    after, before = whole[0].load, static[0].load

    def less(symbol: str, description: Words, field: str) -> Value | None:
        pair = present(a=getattr(after, field), b=getattr(before, field))
        return sheet.step(f"{symbol} = a - b", "kN/m", description, **pair) if len(pair) == 2 else None

    total = horizontal = less("DeltaP_E", INCREMENT, "total")
    if after.horizontal is not after.total:
        horizontal = less("DeltaP_E_h", _("{load}: horizontal component", load=INCREMENT), "horizontal")
    vertical, y = less("DeltaP_E_v", _("{load}: vertical component", load=INCREMENT), "vertical"), after.y
    if horizontal and horizontal.value:
        operands = present(a=after.horizontal, y_a=after.y, b=before.horizontal, y_b=before.y, P=horizontal)
        y = sheet.step(
            "y_Ed = (a*y_a - b*y_b)/P", "m", _("{load}: height of the resultant", load=INCREMENT), **operands
        )
    levels = sorted({point.level for diagram in (*whole, *static) for point in diagram.ordinates}, reverse=True)
    near = [level for high, low in pairwise(levels) for level in (high - 1e-9, low + 1e-9)]
    ordinates = tuple(Ordinate(level, _at(whole[0], level) - _at(static[0], level)) for level in near)
    return [Diagram(Load("increment", INCREMENT, "seismic", vertical, after.x, horizontal, y, total=total), ordinates)]


def _at(diagram: Diagram, level: float) -> float:
    for high, low in pairwise(diagram.ordinates):
        if low.level <= level <= high.level and high.level > low.level:
            return low.pressure + (high.pressure - low.pressure) * (level - low.level) / (high.level - low.level)
    return 0.0
