"""The unfactored static forces at the roots of the stem, the toe and the heel."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from calcdoc.calculations.members.slab_loads import (
    GRADIENT_OF_CONTACT,
    LENGTHS,
    TITLES,
    Contact,
    SlabLoads,
)
from calcdoc.calculations.members.terms import (
    Curve,
    Effect,
    Factored,
    Loading,
    Term,
    Writer,
)
from calcdoc.calculations.retaining.fill import present
from calcdoc.calculations.retaining.stability import Situation
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Words, _
from calcdoc.methods.base_pressure import CONTACT_LENGTH

_EFFECTS: tuple[tuple[Effect, str], ...] = (("V", "kN/m"), ("M", "kN*m/m"))


def _description(effect: Effect, member: str) -> Words:
    if effect == "V":
        return _("{member}: shear at the root", member=TITLES[member])
    return _("{member}: moment at the root", member=TITLES[member])


def _root(sheet: Sheet, member: str, length: str, loads: Sequence[Factored]) -> None:
    for effect, unit in _EFFECTS:
        writer = Writer()
        formula = writer.effect(effect, loads, length)
        sheet.step(f"{effect}_{member} = {formula}", unit, _description(effect, member), **writer.operands)


def _unfactored(loadings: Sequence[Loading]) -> list[Factored]:
    return [Factored((), each.terms) for each in loadings]


def stem(static: Situation, loadings: Sequence[Loading]) -> None:
    _root(static.sheet, "stem", "h_s", _unfactored(loadings))


def slabs(static: Situation, loads: SlabLoads) -> None:
    """From the static base pressure; then the heel again, if the surcharge on it was left out of that."""
    _slabs(static.sheet, static, loads, list(LENGTHS), with_surcharge=False)
    if static.surcharge and "heel" in loads.slabs:
        sheet, values = static.sheet.scope("surcharged"), static.sheet.ledger.values
        prefix = f"{sheet.ledger.id}.static.surcharged"
        if f"{prefix}.q_max" in values:
            sheet.paragraph(_("With the surcharge on the heel:"))
            for symbol in ("N", "e", "q_max", "q_min"):
                sheet.alias(symbol, values[f"{prefix}.{symbol}"])
            if contact := values.get(f"{prefix}.L_c"):
                sheet.alias("L_c", contact)
            else:
                sheet.apply(CONTACT_LENGTH)
            _slabs(sheet, static, loads, loads.slabs, with_surcharge=True)


def _base_pressure(sheet: Sheet, slabs: Sequence[str]) -> Mapping[str, Sequence[Term | Curve]]:
    """Under full contact the formulas hold for either sign of e, so a workbook can follow it through zero."""
    if sheet.holds("L_c < B"):
        values = present(**{symbol: sheet[symbol] for symbol in ("e", "L_c", "q_max", "q_min")})
        values["g"] = sheet.step(f"g_c = {GRADIENT_OF_CONTACT}", "kPa/m", _("Gradient of the base pressure"))
        values["L_0"] = sheet.step("L_0 = B - L_c", "m", _("Length of the base that lifts off"))
        return {slab: Contact(values).on(sheet, slab) for slab in slabs}
    ends = {
        slab: sheet.step(
            f"q_{slab} = N/B*(1 {sign} 6*e/B)", "kPa", _("{member}: base pressure at the free end", member=TITLES[slab])
        )
        for slab, sign in (("toe", "+"), ("heel", "-"))
    }
    shear, moment = "({near}*{z} - ({near} - {far})*{z}^2/(2*B))", "({near}*{z}^2/2 - ({near} - {far})*{z}^3/(6*B))"
    return {
        "toe": [Curve(shear, moment, {"near": ends["toe"], "far": ends["heel"]})],
        "heel": [Curve(shear, moment, {"near": ends["heel"], "far": ends["toe"]}, -1)],
    }


def _slabs(sheet: Sheet, static: Situation, loads: SlabLoads, slabs: Sequence[str], *, with_surcharge: bool) -> None:
    if "q_max" not in sheet:
        reason = _("The wall has no equilibrium, so its base slabs have no forces.")
        sheet.paragraph(reason)
        for name in (f"{effect}_{slab}" for effect in "VM" for slab in slabs):
            sheet.omit(name, reason)
        return
    pressures = _base_pressure(sheet, loads.slabs) if loads.slabs else {}
    acting = [*static.loads, *([static.surcharge] if with_surcharge and static.surcharge else [])]
    for slab in slabs:
        found = []
        if slab in loads.slabs:
            pressure, others = Factored((), pressures[slab]), _unfactored(loads.on(slab, acting))
            found = [pressure, *others] if slab == "toe" else [*others, pressure]
        _root(sheet, slab, LENGTHS[slab], found)
