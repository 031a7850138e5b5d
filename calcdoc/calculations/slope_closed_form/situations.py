"""The static and seismic situations of a mass on a plane, and the check that ends each."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from calcdoc.calculations.retaining.fill import present
from calcdoc.engine.digits import DEFAULT_DIGITS
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import _

# Works one situation, and gives its factor of safety. The text is what multiplies the weight downwards.
Shaken = Callable[[Sheet, str], Value]


def static(sheet: Sheet) -> Sheet:
    sheet.heading(_("Static"))
    return sheet.scope("static", _("Static"))


def conclude(scope: Sheet, safety: Value, required: str = "F_req") -> None:
    shown = replace(safety, digits=DEFAULT_DIGITS)
    scope.export("FS", shown)
    scope.check(f"F >= {required}", _("Stability of the slope"), name="stability", F=shown)


def seismic(sheet: Sheet, work: Shaken) -> None:
    """Work the earthquake if there is one, with the vertical inertia each way."""
    if "k_h" not in sheet:
        return
    sheet.assume(
        _(
            "The earthquake is a steady force on the whole weight: out of the slope, and both up and down. It changes "
            "neither the strength nor the pore pressure."
        )
    )
    sheet.heading(_("Seismic"))
    scope = sheet.scope("seismic", _("Seismic"))
    if scope.holds("k_v > 0"):
        found = {}
        for name, title, factor in (
            ("up", _("Vertical inertia upwards"), "(1 - k_v)"),
            ("down", _("Vertical inertia downwards"), "(1 + k_v)"),
        ):
            scope.heading(title, 2)
            part = scope.scope(name)
            found[f"F_{name}"] = work(part, factor).called(f"F_{name}")
            part.export("FS", found[f"F_{name}"])
        safety = scope.step("F = min(F_up, F_down)", "", _("Factor of safety"), **present(**found))
    else:
        safety = work(scope, "(1 - k_v)")
    conclude(scope, safety, "F_req_E")


def warn_of_tension(scope: Sheet, condition: str) -> None:
    if scope.holds(condition):
        scope.warn(_("The effective force across the slip plane is a tension. Its friction is counted as negative."))


def yielding(sheet: Sheet) -> None:
    sheet.heading(_("Yield coefficient"))
    sheet.paragraph(
        _(
            "This horizontal coefficient brings the factor of safety to 1, with no vertical inertia. It is negative "
            "for a slope that fails with no earthquake."
        )
    )
