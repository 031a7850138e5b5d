"""The anchor force, and the shear and moment down the wall.

Shear is the net force above a section, towards the excavation. A positive moment stretches the retained face.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from calcdoc.calculations.embedded_wall.equilibrium import State
from calcdoc.calculations.embedded_wall.pressures import Strip
from calcdoc.calculations.embedded_wall.profile import Profile, is_below
from calcdoc.calculations.retaining.fill import present
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import _

_MOMENT = "kN*m/m"


@dataclass(frozen=True, slots=True)
class Section:
    """A depth and its net pressure, which is None where it passes through zero. `name` ends its symbols."""

    name: str
    z: Value
    p: Value | None


@dataclass(slots=True)
class Forces:
    """The shears and moments that were worked, each with its depth."""

    strips: list[Strip]
    anchor: Value | None
    shears: list[tuple[Value, Value]] = field(default_factory=list)
    moments: list[tuple[Value, Value]] = field(default_factory=list)


def work(sheet: Sheet, profile: Profile, state: State) -> Forces:
    inputs, along = profile.inputs, sheet.scope("along")
    forces = Forces(state.strips, _anchor(sheet, profile, state) if inputs.anchor else None)
    sheet.heading(_("Shear and bending moment"))
    sheet.paragraph(
        _(
            "The net pressure is summed from the top down, through the numbered points. Shear is positive towards the "
            "excavation, and a positive moment stretches the retained face."
        )
    )
    pieces = [piece for strip in state.strips for piece in _pieces(sheet, along, profile, strip)]
    V = M = None
    is_anchored = False
    for top, bottom in pieces:
        if forces.anchor and not is_anchored and not is_below(sheet, sheet["z_A"], top.z):
            formula = "V_A = V - T" if V else "V_A = -T"
            V = along.step(formula, "kN/m", _("Shear just below the anchor"), **present(V=V))
            forces.shears.append((top.z, V))
            is_anchored = True
        is_last = bottom is pieces[-1][1]
        # A free toe has neither shear nor moment, and the shear does not change sign on its way there.
        if not is_last or inputs.has_pivot:
            V, M = _advance(along, forces, top, bottom, V, M, is_last=is_last)
    if "d_n" not in sheet:
        sheet.omit("d_n", _("The net pressure changes sign by a jump, at a boundary between layers."))
    _greatest(sheet, forces)
    if inputs.piles:
        sheet.step("M_pile = M_max*s", "kN*m", _("Greatest moment in one pile"))
        sheet.step("V_pile = V_max*s", "kN", _("Greatest shear in one pile"))
    return forces


def _anchor(sheet: Sheet, profile: Profile, state: State) -> Value:
    sheet.heading(_("Anchor force"))
    formula = "T = F_a - F_p/F" if state.factored else "T = F_a - F_p"
    T = sheet.step(formula, "kN/m", _("Horizontal anchor force"), F_a=state.sheet["F_a"], F_p=state.sheet["F_p"])
    sheet.export("anchor_force", T)
    slant = "/cos(alpha_A)" if "alpha_A" in sheet else ""
    if "s_A" in sheet:
        sheet.step(f"T_A = T*s_A{slant}", "kN", _("Force along one anchor"))
    elif slant:
        sheet.step(f"T_A = T{slant}", "kN/m", _("Force along the anchors"))
    return T


def _pieces(sheet: Sheet, along: Sheet, profile: Profile, strip: Strip) -> list[tuple[Section, Section]]:
    """The strip, cut where its net pressure changes sign. The shear only rises, or only falls, along each piece."""
    top, bottom = (Section(str(each.number), each["z"], each["p"]) for each in (strip.top, strip.bottom))
    ends = present(p_t=top.p, p_b=bottom.p)
    if not along.holds("p_t*p_b < 0", **ends):
        return [(top, bottom)]
    name = f"n{top.name}"
    formula = f"z_{name} = z_t + p_t/(p_t - p_b)*(z_b - z_t)"
    zero = Section(
        name, along.step(formula, "m", _("Depth of zero net pressure"), z_t=top.z, z_b=bottom.z, **ends), None
    )
    if strip.is_embedded and "d_n" not in sheet and along.holds("p_t > 0", p_t=ends["p_t"]):
        sheet.step("d_n = z - H", "m", _("Depth of zero net pressure below the excavation"), z=zero.z)
    return [(top, zero), (zero, bottom)]


def _sum(terms: Mapping[str, object]) -> str:
    """The sum of those terms whose operand exists."""
    return " + ".join(term for term, operand in terms.items() if operand)


def _bracketed(terms: Mapping[str, object]) -> str:
    return f"({_sum(terms)})" if all(terms.values()) else _sum(terms)


def _advance(
    sheet: Sheet, forces: Forces, top: Section, bottom: Section, V: Value | None, M: Value | None, *, is_last: bool
) -> tuple[Value, Value | None]:
    """The shear and moment at the bottom of a piece, from those at its top. None is zero."""
    piece = present(p_t=top.p, p_b=bottom.p, z_t=top.z, z_b=bottom.z, V=V)
    load = _bracketed({"p_t": top.p, "p_b": bottom.p}) + "*(z_b - z_t)/2"
    formula = f"V_{bottom.name} = " + _sum({"V": V, load: True})
    shear = sheet.step(formula, "kN/m", _("Shear at point {name}", name=bottom.name), **piece)
    forces.shears.append((bottom.z, shear))
    if V and sheet.holds("a*b < 0", a=V, b=shear):
        _peak(sheet, forces, top, bottom, V, M)
    if is_last:
        return shear, None
    load = _bracketed({"2*p_t": top.p, "p_b": bottom.p}) + "*(z_b - z_t)^2/6"
    formula = f"M_{bottom.name} = " + _sum({"M": M, "V*(z_b - z_t)": V, load: True})
    moment = sheet.step(formula, _MOMENT, _("Moment at point {name}", name=bottom.name), **piece, **present(M=M))
    forces.moments.append((bottom.z, moment))
    return shear, moment


def _peak(sheet: Sheet, forces: Forces, top: Section, bottom: Section, V: Value, M: Value | None) -> None:
    """The moment where the shear passes through zero."""
    n, p_t = top.name, present(p_t=top.p)
    rise = "(p_b - p_t)" if top.p and bottom.p else "p_b" if bottom.p else "-p_t"
    piece = present(p_b=bottom.p, z_t=top.z, z_b=bottom.z, **p_t)
    k = sheet.step(f"k_{n} = {rise}/(z_b - z_t)", "kPa/m", _("Gradient of the net pressure"), **piece)
    # This form of the quadratic's root also holds where the pressure is uniform.
    root = "2*abs(V)/(abs(p_t) + sqrt(p_t^2 - 2*k*V))" if top.p else "sqrt(-2*V/k)"
    x = sheet.step(f"x_{n} = {root}", "m", _("Distance on to zero shear"), V=V, k=k, **p_t)
    z = sheet.step(f"z_m{n} = z_t + x", "m", _("Depth of zero shear"), z_t=top.z, x=x)
    formula = f"M_m{n} = " + _sum({"M": M, "V*x": V, "p_t*x^2/2": top.p, "k*x^3/6": k})
    moment = sheet.step(formula, _MOMENT, _("Moment at zero shear"), V=V, x=x, k=k, **present(M=M, **p_t))
    forces.moments.append((z, moment))


def _largest(found: list[tuple[Value, Value]]) -> tuple[str, dict[str, Value]]:
    sizes = [f"abs({value.symbol})" for _z, value in found]
    return f"max({', '.join(sizes)})" if sizes[1:] else sizes[0], {value.symbol: value for _z, value in found}


def _greatest(sheet: Sheet, forces: Forces) -> None:
    formula, operands = _largest(forces.shears)
    sheet.step(f"V_max = {formula}", "kN/m", _("Greatest shear"), **present(**operands))
    formula, operands = _largest(forces.moments)
    sheet.step(f"M_max = {formula}", _MOMENT, _("Greatest bending moment"), **present(**operands))
    z = next(z for z, moment in forces.moments if sheet.holds("abs(M) >= M_max", M=moment))
    sheet.step("z_M = z", "m", _("Depth of the greatest moment"), z=z)
