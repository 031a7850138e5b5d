"""Design strengths and steel ratios, which every strip finds on its sheet."""

from __future__ import annotations

from calcdoc.calculations.concrete.inputs import BarChoice, Concrete
from calcdoc.engine.record import Setting
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Amount, _, joined
from calcdoc.methods import ts500
from calcdoc.methods.sources import TS500

_COVER_AGAINST_SOIL = 50
_LEAST_SEISMIC_STRENGTH = 25


def write(sheet: Sheet, concrete: Concrete, steel: str | None, choice: BarChoice, *, is_tbdy: bool = False) -> None:
    """Work f_cd, f_ctd, f_yd, rho_min and rho_max. The sheet holds the cover c_c, and gains c_b if it lacks one."""
    grade, key = concrete.grade or "", "steel" if steel else "concrete.steel"
    steel = steel or concrete.steel or ""
    sheet.assume(
        _("The concrete is {grade}, cast in place, and is designed to TS 500:2000.", grade=grade),
        setting=Setting(f"{sheet.ledger.id}.concrete.class", "concrete.class", grade),
        cite=TS500,
    )
    sizes = joined(*(Amount(f"{size:g}") for size in choice.sizes), separator="; ")
    sheet.assume(
        _(
            "The bars are ribbed, of {steel}. Bars that are not given are the lightest that pass, at a spacing in "
            "whole centimetres, from these diameters in mm: {sizes}.",
            steel=steel,
            sizes=sizes,
        ),
        setting=Setting(f"{sheet.ledger.id}.{key}", key, steel),
    )
    sheet.assume(
        _(
            "Sections have no links, and neither compression steel nor axial force is counted. Tension steel meets "
            "the minimum for beams. Crack widths and deflections are not checked."
        ),
        cite=ts500.LIMITS,
    )
    strength = _("Characteristic strength of {material}", material=grade)
    sheet.step(f"f_ck = {ts500.CONCRETES[grade]} MPa", "MPa", strength)
    sheet.step(f"f_yk = {ts500.STEELS[steel]} MPa", "MPa", _("Characteristic strength of {material}", material=steel))
    for formula in (ts500.F_CD, ts500.F_CTD, ts500.F_YD, ts500.K_1, ts500.BALANCED_RATIO):
        sheet.apply(formula)
    sheet.apply(ts500.GREATEST_RATIO)
    sheet.apply(ts500.LEAST_RATIO)
    if "c_b" not in sheet:
        sheet.alias("c_b", sheet["c_c"])
    if min(sheet["c_c"].value, sheet["c_b"].value) < _COVER_AGAINST_SOIL:
        sheet.warn(_("The cover is less than the 50 mm that TS 500 requires against soil."))
    if is_tbdy and ts500.CONCRETES[grade] < _LEAST_SEISMIC_STRENGTH:
        sheet.warn(_("TBDY 2018 requires concrete of at least C25; this is {grade}.", grade=grade))
