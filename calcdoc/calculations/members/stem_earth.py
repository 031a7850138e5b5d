"""Horizontal earth pressure on the stem, at a depth z below its top: static, and the seismic increments."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from calcdoc.calculations.members.terms import CURVATURE, GRADIENT, PRESSURE, Term, Writer, summed
from calcdoc.calculations.retaining.fill import Band, is_above
from calcdoc.calculations.retaining.seismic.spreading import Part
from calcdoc.calculations.retaining.theories import Coefficient
from calcdoc.engine.expression import parse
from calcdoc.engine.formula import Value
from calcdoc.engine.record import Citation
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Words, _, joined
from calcdoc.methods.sources import BELL

_KINDS = (
    (PRESSURE, "p", "kPa", _("pressure at the top"), _("jump in pressure")),
    (GRADIENT, "g", "kPa/m", _("gradient of the pressure"), _("jump in gradient")),
    (CURVATURE, "n", "kPa/m^2", _("curvature of the pressure"), _("jump in curvature")),
)


@dataclass(frozen=True, slots=True)
class Slice:
    """The part of a band that lies against the stem. None is zero: the top of the stem, or no stress."""

    band: Band
    index: int
    depth: Value | None
    stress: Value | None
    end: Value


@dataclass(frozen=True, slots=True)
class _Stretch:
    """Formulas of the pressure, its gradient and its curvature, at each end of a stretch. An empty one is zero."""

    band: Band
    start: Value | None
    top: tuple[str, ...] = ("", "", "")
    bottom: tuple[str, ...] = ("", "", "")


def slices(sheet: Sheet, bands: Sequence[Band]) -> list[Slice]:
    """Depths and stresses are from the top of the stem, whatever the ground does behind it."""
    is_sloping = is_above(sheet, sheet["H_v"], sheet["H"])
    found: list[Slice] = []
    for index, band in enumerate(bands):
        if not (is_above(sheet, band.top, sheet["t"]) and is_above(sheet, sheet["H"], band.bottom)):
            continue
        end = sheet["h_s"]
        if band.bottom and is_above(sheet, band.bottom, sheet["t"]):
            description = band.about(_("Depth of the underside, below the top of the stem"))
            end = sheet.step(f"z_b{band.suffix} = H - y", "m", description, y=band.bottom)
        stress = band.stress_top if found else None
        if stress and is_sloping:
            description = band.about(_("Effective vertical stress at the top, beside the stem"))
            formula = f"sigma'_s{band.suffix} = sigma - gamma*(H_v - H)"
            stress = sheet.step(formula, "kPa", description, sigma=stress, gamma=bands[0].effective_weight)
        found.append(Slice(band, index, found[-1].end if found else None, stress, end))
    return found


class Earth:
    """Works the pressure from one set of coefficients. `mark` goes into its symbols, and `label` into its steps."""

    def __init__(
        self, sheet: Sheet, slices: Sequence[Slice], coefficients: Sequence[Coefficient], mark: str, label: Words
    ) -> None:
        self.sheet, self.slices, self.coefficients, self.mark, self.label = sheet, slices, coefficients, mark, label
        self.writer = Writer()
        self.crack: Value | None = None

    def frictional(self, *, soil: bool = True, surcharge: bool = False) -> list[Term]:
        stretches = []
        for each, next_ in self._pairs():
            K = self._horizontal(each)
            gradient = f"{K}*{self.writer.name(each.band.effective_weight)}" if soil else ""
            top, bottom = (self._stress(at, soil, surcharge) for at in (each, next_))
            stretches.append(
                _Stretch(
                    each.band,
                    each.depth,
                    (top and f"{K}*{top}", gradient, ""),
                    (bottom and f"{K}*{bottom}", gradient, ""),
                )
            )
        return self._terms(stretches)

    def fading(self, part: Part) -> list[Term]:
        """The increment of the 1998 and 2007 codes, which fades to nothing at the underside of the base."""
        name, stretches = self.writer.name, []
        for each, next_ in self._pairs():
            K = f"{3 if part.has_soil else 2}*{self._horizontal(each)}"
            weight = name(each.band.effective_weight) if part.has_soil else ""
            ends = []
            for at in (each, next_ or each):
                stress = self._stress(at, part.has_soil, part.has_surcharge)
                left = f"*(1 - {name(at.depth)}/H)" if at.depth else ""
                slopes = [(1, f"{weight}{left}")] * bool(weight) + [(-1, f"{stress}/H")] * bool(stress)
                ends.append(
                    (stress and f"{K}*{stress}{left}", f"{K}*({summed(slopes)})", weight and f"{K}*(-2*{weight}/H)")
                )
            stretches.append(_Stretch(each.band, each.depth, *ends))
        return self._terms(stretches)

    def cohesive(self) -> list[Term]:
        """Soil and surcharge together, with no tension. `crack` becomes the depth of the tension zone at the top."""
        name, stretches, is_open = self.writer.name, [], True
        for each in self.slices:
            band, coefficient = each.band, self.coefficients[each.index]
            top, bottom = self._with_cohesion(each, coefficient.K)
            across = self._across(coefficient)
            gradient = f"{self._horizontal(each)}*{name(band.effective_weight)}"
            if self.sheet.holds("p <= 0", p=bottom):
                stretches.append(_Stretch(band, each.depth))
                self.crack = each.end if is_open else self.crack
                continue
            start, at_top = each.depth, name(top) + across
            if self.sheet.holds("p < 0", p=top):
                stretches.append(_Stretch(band, each.depth))
                below = f"-{name(top)}/({name(coefficient.K)}*{name(band.effective_weight)})"
                formula = f"{name(each.depth)} {below}" if each.depth else below
                start, at_top = self._step("z_0", band, formula, "m", _("depth at which tension ends")), ""
                self.crack = start if is_open else self.crack
            stretches.append(_Stretch(band, start, (at_top, gradient, ""), (name(bottom) + across, gradient, "")))
            is_open = False
        return self._terms(stretches)

    def _with_cohesion(self, each: Slice, K: Value) -> tuple[Value, Value]:
        name, band = self.writer.name, each.band
        formula = f"{name(K)}*{self._stress(each, True, True)}"
        if band.soil.cohesion.value:
            formula += f" - 2*{name(band.soil.cohesion)}*sqrt({name(K)})"
        top = self._step("p_t", band, formula, "kPa", _("pressure at the top, or tension if negative"), cite=BELL)
        height = f"({name(each.end)} - {name(each.depth)})" if each.depth else name(each.end)
        formula = f"{name(top)} + {name(K)}*{name(band.effective_weight)}*{height}"
        return top, self._step("p_b", band, formula, "kPa", _("pressure at the bottom, or tension if negative"))

    def _pairs(self) -> Iterator[tuple[Slice, Slice | None]]:
        return zip(self.slices, [*self.slices[1:], None], strict=True)

    def _across(self, coefficient: Coefficient) -> str:
        return f"*cos({self.writer.name(coefficient.angle)})" if coefficient.angle.value else ""

    def _horizontal(self, each: Slice) -> str:
        coefficient = self.coefficients[each.index]
        return self.writer.name(coefficient.K) + self._across(coefficient)

    def _stress(self, at: Slice | None, soil: bool, surcharge: bool) -> str:
        parts = [self.writer.name(at.stress)] if at and at.stress and soil else []
        parts += ["q"] * surcharge
        return f"({' + '.join(parts)})" if len(parts) > 1 else "".join(parts)

    def _terms(self, stretches: Sequence[_Stretch]) -> list[Term]:
        """Each stretch adds what differs from the one above it."""
        terms = []
        for stretch, before in zip(stretches, [None, *stretches], strict=False):
            above = before.bottom if before else ("", "", "")
            for (order, letter, unit, first, jump), new, old in zip(_KINDS, stretch.top, above, strict=True):
                if new == old:
                    continue
                formula = summed([(1, new)] * bool(new) + [(-1, old)] * bool(old))
                symbol = ("Delta" if old else "") + letter + ("_0" if before and before.band is stretch.band else "_")
                value = self._step(symbol, stretch.band, formula, unit, jump if old else first)
                terms.append(Term(value, order, stretch.start))
        return terms

    def _step(
        self, symbol: str, band: Band, formula: str, unit: str, what: Words, cite: Citation | None = None
    ) -> Value:
        used = {name: self.writer.operands[name] for name in parse(formula).names if name in self.writer.operands}
        description = band.about(joined(self.label, ": ", what))
        return self.sheet.step(f"{symbol}{self.mark}{band.suffix} = {formula}", unit, description, cite=cite, **used)
