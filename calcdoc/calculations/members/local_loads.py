"""Line and strip loads on the members: their elastic pressure on the stem, and their weight on a slab."""

from __future__ import annotations

from collections.abc import Iterator

from calcdoc.calculations.members.terms import FORCE, PRESSURE, Curve, Term
from calcdoc.calculations.retaining.fill import is_above, present
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Words, _, joined
from calcdoc.methods.sources import NAVFAC

# The integrals, from the surface down to z, of the pressures in methods.local_loads.
_LINE = "0.64*{Q}*({z}^2/({r}^2 + {z}^2))", "0.64*{Q}*({z} - {r}*(atan({z}/{r})/(1 rad)))"
_SPREAD = "(atan2({far}, {z}) - atan2({near}, {z}))"
_STRIP = (
    f"{{q}}*{{z}}*({_SPREAD}/(90 deg))",
    f"{{q}}/(180 deg)*({{z}}^2*{_SPREAD} - {{far}}^2*atan2({{z}}, {{far}}) + {{near}}^2*atan2({{z}}, {{near}})"
    " + {z}*({far} - {near})*1 rad)",
)
_STRIP_AT_WALL = (
    "{q}*{z}*(atan2({far}, {z})/(90 deg))",
    "{q}/(180 deg)*({z}^2*atan2({far}, {z}) - {far}^2*atan2({z}, {far}) + {z}*{far}*1 rad)",
)


def _numbers(sheet: Sheet) -> Iterator[int]:
    number = 1
    while f"x_L_{number}" in sheet:
        yield number
        number += 1


def _about(number: int, what: Words) -> Words:
    return joined(_("Local load {number}", number=number), ": ", what)


def on_stem(sheet: Sheet) -> list[Curve]:
    """Each load is at its true distance from the stem, wherever its thrust on the whole wall is taken from."""
    curves = []
    for n in _numbers(sheet):
        if f"Q_L_{n}" in sheet:
            description = _about(n, _("distance that sets the shape of its pressure"))
            distance = sheet.step(f"r_L_{n} = max(0.4*H, x_L_{n})", "m", description, cite=NAVFAC)
            curves.append(Curve(*_LINE, {"Q": sheet[f"Q_L_{n}"], "r": distance}))
        else:
            far = sheet.step(f"r_L_{n} = x_L_{n} + b_L_{n}", "m", _about(n, _("distance to its far edge")))
            forms = _STRIP if sheet.holds(f"x_L_{n} > 0") else _STRIP_AT_WALL
            curves.append(Curve(*forms, {"q": sheet[f"q_L_{n}"], "near": sheet[f"x_L_{n}"], "far": far}))
    return curves


def on_slab(sheet: Sheet, reach: Value, mark: str) -> list[Term]:
    """On a slab whose free end is `reach` behind the top of the stem. The loads bear straight down."""
    terms = []
    for n in _numbers(sheet):
        near = sheet[f"x_L_{n}"]
        if not is_above(sheet, reach, near):
            continue
        operands = present(b=reach, x=near)
        last = sheet.step(f"z_{mark}_{n} = b - x", "m", _about(n, _("distance from the free end")), **operands)
        if f"Q_L_{n}" in sheet:
            terms.append(Term(sheet[f"Q_L_{n}"], FORCE, last))
            continue
        description = _about(n, _("distance of its far edge from the free end"))
        first = sheet.step(f"z'_{mark}_{n} = max(0 m, z - b_L_{n})", "m", description, z=last)
        terms += [Term(sheet[f"q_L_{n}"], PRESSURE, first), Term(sheet[f"q_L_{n}"], PRESSURE, last, -1)]
    return terms
