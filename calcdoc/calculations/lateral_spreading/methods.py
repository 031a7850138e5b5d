"""Each method's steps, and whether the site lies in the range that the method was fitted to."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from calcdoc.engine.formula import Formula, Value
from calcdoc.engine.record import Citation
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Amount, Maths, Words, _, joined
from calcdoc.methods import lateral_spreading as spreading

FLOW_SLIDE = _("The residual strength cannot carry the static shear stress: this is a flow slide, with no limit.")


@dataclass(frozen=True, slots=True)
class Estimate:
    """A flow slide has no `displacement`."""

    displacement: Value | None
    is_extrapolated: bool = False


@dataclass(frozen=True, slots=True)
class Method:
    source: Citation
    scope: Words
    work: Callable[[Sheet], Estimate]


def _is_driven(sheet: Sheet, symbol: str) -> bool:
    return symbol in sheet and sheet.holds(f"{symbol} > 0")


def _hamada(sheet: Sheet) -> Estimate:
    gradients = [symbol for symbol in ("S", "S_b") if symbol in sheet]
    theta = sheet[gradients[0]]
    if len(gradients) > 1:
        theta = sheet.step("theta = max(S, S_b)", "%", _("The steeper of the ground and the layer's base"))
    if "W" in sheet:
        sheet.paragraph(_("This method does not see the free face."))
    return Estimate(sheet.apply(spreading.HAMADA, theta=theta))


def _youd_perkins(sheet: Sheet) -> Estimate:
    sheet.apply(spreading.SEVERITY_INDEX)
    is_capped = sheet.holds("LSI >= 100 in")
    if is_capped:
        sheet.warn(_("The index is at its cap of 100, so the displacement may be greater."))
    return Estimate(sheet.step("d = LSI", "m", _("Displacement of the ground")), is_capped)


def _regression(terms: tuple[Formula, ...], free_face: Formula, slope: Formula, sheet: Sheet) -> Estimate:
    for formula in terms:
        sheet.apply(formula, digits=6)
    cases = {"W": (free_face, "d_free_face"), "S": (slope, "d_slope")}
    driven = [ratio for ratio in cases if _is_driven(sheet, ratio)]
    found = [sheet.apply(cases[ratio][0], name=cases[ratio][1]) for ratio in driven]
    if len(found) > 1:
        displacement = sheet.step("d = max(d_W, d_S)", "m", _("The greater of the two"))
    else:
        displacement = found[0]
        sheet.export("d", displacement)
    used = [symbol for symbol in spreading.FITTED if symbol not in cases or symbol in driven]
    sheet.paragraph(_("The case histories cover {ranges}.", ranges=joined(*map(_range, used), separator="; ")))
    outside = [_is_outside(sheet, symbol) for symbol in used]
    return Estimate(displacement, any(outside))


def _range(symbol: str) -> Words:
    low, high, unit = spreading.FITTED[symbol]
    return joined(Amount(str(low), unit), "\u00a0≤\u00a0", Maths(symbol), "\u00a0≤\u00a0", Amount(str(high), unit))


def _is_outside(sheet: Sheet, symbol: str) -> bool:
    low, high, unit = spreading.FITTED[symbol]
    if sheet.holds(f"{low} {unit} <= x <= {high} {unit}", x=sheet[symbol]):
        return False
    text = _(
        "{value} is outside the case histories, which run from {low} to {high}. The result is extrapolated.",
        value=sheet[symbol].stated,
        low=Amount(str(low), unit),
        high=Amount(str(high), unit),
    )
    sheet.warn(text)
    return True


def _byrne(sheet: Sheet) -> Estimate:
    source = spreading.BYRNE_1991
    if not sheet.holds("S_r > tau_st"):
        sheet.paragraph(FLOW_SLIDE)
        sheet.warn(FLOW_SLIDE)
        sheet.omit("d", FLOW_SLIDE)
        return Estimate(None)
    if "m" not in sheet:
        sheet.step("m = gamma*T_c/(9.81 [m/s^2])", "t/m^2", _("Mass of the crust"))
    if "gamma_lim" not in sheet:
        sheet.lookup(
            "gamma_lim", sheet["N_1_60"], spreading.LIMITING_STRAIN, "", _("Limiting shear strain"), cite=source
        )
    sheet.step("d_lim = gamma_lim*T_L", "m", _("Displacement at which the residual strength is reached"), cite=source)
    if sheet.holds(spreading.BYRNE_PLASTIC.valid[-1]):
        sheet.paragraph(_("The crust moves further than $d_lim$, so the layer reaches its residual strength."))
        return Estimate(sheet.apply(spreading.BYRNE_PLASTIC))
    sheet.paragraph(_("The crust stops short of $d_lim$, where the layer's work has taken up its energy."))
    span, description = (0.0, sheet["d_lim"].value), spreading.BYRNE_PLASTIC.description
    return Estimate(sheet.solve("d", spreading.BYRNE_BALANCE, span, "m", description, cite=source))


METHODS = {
    "hamada": Method(
        spreading.HAMADA_1986,
        _("For loose clean sand near a large earthquake. It takes no account of the shaking."),
        _hamada,
    ),
    "youd-perkins": Method(
        spreading.YOUD_PERKINS,
        _(
            "An upper-range value for flood plains and deltas of the western United States. It takes no account of "
            "the site's soil or slope."
        ),
        _youd_perkins,
    ),
    "youd-2002": Method(
        spreading.YOUD_2002,
        _("A regression on case histories, and so a best estimate, not a bound."),
        partial(
            _regression, (spreading.DISTANCE_2002, spreading.TERMS_2002), spreading.FREE_FACE_2002, spreading.SLOPE_2002
        ),
    ),
    "bartlett-youd": Method(
        spreading.BARTLETT_YOUD,
        _("Its authors replaced this regression in 2002. It is for comparison with older reports."),
        partial(_regression, (spreading.TERMS_1992,), spreading.FREE_FACE_1992, spreading.SLOPE_1992),
    ),
    "byrne": Method(
        spreading.BYRNE_1991,
        _("A crust on a liquefied layer, set moving once. The layer is a spring that stiffens up to its strength."),
        _byrne,
    ),
}
