"""A shear key under the base. It changes only the check of sliding, which it moves down to its tip."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Annotated

from calcdoc.calculations.measures import Given, Range
from calcdoc.calculations.model import Inputs, Measure, Objection
from calcdoc.calculations.retaining import bearing_checks
from calcdoc.calculations.retaining.design_inputs import WallInputs
from calcdoc.calculations.retaining.fill import TOUCHING, Band, present
from calcdoc.calculations.retaining.ground_inputs import LENGTH, no_effect, shown
from calcdoc.calculations.retaining.loads import Action, Diagram, Load, numbered
from calcdoc.calculations.retaining.theories import Coefficient
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Words, _
from calcdoc.methods import base_pressure

_SIZE = Range("m", 0.1, 5)


class Key(Inputs):
    depth: Annotated[Given, Measure("d_k", _("Depth of the key below the base"), _SIZE)]
    width: Annotated[Given, Measure("b_k", _("Width of the key"), _SIZE)]
    position: Annotated[Given | None, Measure("x_k", _("Distance from the toe to the front of the key"), LENGTH)] = None

    def against(self, wall: WallInputs, toe: float, width: float) -> Iterator[Objection]:
        """What is wrong with this key under a base of this width."""
        if not wall.has_passive:
            yield "key", no_effect("front.passive: true")
        end = (self.position.value if self.position else toe) + self.width.value
        if end > width + TOUCHING:
            text = _("The key ends {end} from the toe, beyond the base, {width}.", end=shown(end), width=shown(width))
            yield "key.position" if self.position else "key.width", text


def state(sheet: Sheet) -> None:
    if "x_k" not in sheet:
        sheet.step("x_k = a_1", "m", _("Distance from the toe to the key: by default, under the stem"))
    sheet.step("x'_k = x_k + b_k", "m", _("Distance from the toe to the back of the key"))
    sheet.assume(
        _(
            "The key enters only the check of sliding; its weight and the moments of the pressures on it are left out. "
            "The soil in front and the lowest layer of the fill, without its cohesion, continue down to its tip."
        )
    )
    if bearing_checks.is_drained(sheet):
        sheet.assume(_("Between the toe and the key, soil slides on soil; behind the key, the base slides on soil."))
        if sheet.holds("phi_f < phi_p"):
            text = _(
                "The key stands in soil with {below}, yet its passive resistance is worked with {front}.",
                below=sheet["phi_f"].stated,
                front=sheet["phi_p"].stated,
            )
            sheet.warn(text)


def driving(
    sheet: Sheet, band: Band, coefficient: Coefficient, local: Sequence[Diagram], growth: Value | None = None
) -> list[Load]:
    """The horizontal pressures behind, between the base and the key's tip. `growth` is the earthquake's factor."""
    found = []

    def load(letter: str, label: Words, action: Action, formula: str, **operands: Value) -> None:
        is_shaken = growth is not None and action != "water"
        operands = {**operands, **present(f=growth if is_shaken else None)}
        force = sheet.step(f"P_k{letter} = {'f*' * is_shaken}{formula}", "kN/m", label, **present(**operands))
        found.append(Load(f"key_{letter}", label, action, horizontal=force))

    K = "K*cos(delta)" if coefficient.angle.value else "K"
    factor = present(K=coefficient.K, delta=coefficient.angle if coefficient.angle.value else None)
    soil = present(sigma=band.stress_bottom, gamma=band.effective_weight)
    load("a", _("Soil thrust over the depth of the key"), "earth", f"{K}*(sigma + gamma*d_k/2)*d_k", **factor, **soil)
    if sheet["q"].value:
        load("q", _("Surcharge thrust over the depth of the key"), "surcharge", f"{K}*q*d_k", **factor)
    if forces := numbered("P", [each.load.horizontal for each in local if each.load.horizontal]):
        label = _("Mean pressure of the local loads, over the depth of the key")
        load("L", label, "surcharge", f"({' + '.join(forces)})*(d_k/H)", **forces)
    if band.is_submerged:
        load("w", _("Net water force over the depth of the key"), "water", "gamma_w*(h_w - h_wf)*d_k")
    return found


def sliding(sheet: Sheet, loads: Sequence[Load], factors: Mapping[Action, Value] | None) -> dict[str, Value]:
    """What stands for T, P_p and mu in the check of sliding."""
    forces = numbered("P", [load.horizontal for load in loads if load.horizontal])
    scaled = numbered("f", [factors[load.action] for load in loads]) if factors else {}
    terms = " + ".join(f"f{name[1:]}*{name}" if factors else name for name in forces)
    found = {
        "T": sheet.step(f"T_k = T + {terms}", "kN/m", _("Horizontal force down to the key's tip"), **forces, **scaled),
        "P_p": sheet.step("P_pt = P_p + P_pk", "kN/m", _("Passive resistance down to the key's tip")),
    }
    if bearing_checks.is_drained(sheet) and sheet["x_k"].value and sheet.holds("abs(e) < B/2"):
        sheet.apply(base_pressure.SHARE_IN_FRONT, "s_k", _("Share of $N$ in front of the key"), x=sheet["x_k"])
        found["mu"] = sheet.step("mu_k = s_k*tan(phi_f) + (1 - s_k)*mu", "", _("Mean friction coefficient"))
    return found
