"""The `lateral-spreading` kind: how far ground moves on a liquefied layer, by several methods side by side."""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial

from calcdoc.calculations.declaring import declare, setting
from calcdoc.calculations.kinds import Kind, Project, packaged_starter
from calcdoc.calculations.lateral_spreading import drawing
from calcdoc.calculations.lateral_spreading.inputs import SUPERSEDED, LateralSpreading
from calcdoc.calculations.lateral_spreading.methods import FLOW_SLIDE, METHODS, Estimate
from calcdoc.calculations.retaining.loads import numbered
from calcdoc.engine.figure import Plot, Series
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.tables import Column, Row
from calcdoc.engine.text import _, joined
from calcdoc.methods.lateral_spreading import BYRNE_1991

_DISPLACEMENT = _("Displacement of the ground")
_OUTSIDE = joined(" (", _("outside its range"), ")")


def write(sheet: Sheet, inputs: LateralSpreading, _project: Project) -> None:
    sheet.heading(_("Inputs"))
    declare(sheet, inputs, "", _("Earthquake and ground"))
    for key, part, group in (("free_face", inputs.free_face, _("Free face")), ("byrne", inputs.byrne, _("Crust"))):
        if part:
            declare(sheet, part, key, group)
    sheet.figure("key", _("Key to the symbols, on a typical section"), partial(drawing.key, sheet), height=45)
    _state(sheet, inputs)
    if "H" in sheet:
        sheet.heading(_("Free face"))
        sheet.step("W = H/L", "%", _("Free-face ratio"))

    if inputs.byrne:
        sheet.heading(_("Flow slide"))
        sheet.check("S_r > tau_st", _("The liquefied layer does not flow"), name="flow", cite=BYRNE_1991)

    estimates = {}
    for name in inputs.chosen:
        method = METHODS[name]
        sheet.heading(method.source.source)
        sheet.paragraph(method.scope)
        estimates[name] = method.work(sheet.scope(name.replace("-", "_"), method.source.source))
    found = {name: each.displacement for name, each in estimates.items() if each.displacement}
    if found:
        sheet.heading(_("The estimates side by side"))
        _compare(sheet, estimates, found)
    if len(found) < len(estimates) and inputs.design_method in ("greatest", "byrne"):
        sheet.omit("d", FLOW_SLIDE)
    else:
        _check(sheet, inputs, found)


def _state(sheet: Sheet, inputs: LateralSpreading) -> None:
    sheet.assume(
        _(
            "The layer is taken to liquefy; whether it does is not checked here. Displacements are horizontal, at the "
            "surface, and of free ground with no structure in it."
        )
    )
    text = _("Every method whose inputs are given is worked.")
    text = _("Only the methods that are listed are worked.") if inputs.methods else text
    sheet.assume(text, setting=setting(sheet, inputs, "methods", ", ".join(inputs.chosen)))
    if not inputs.byrne:
        sheet.assume(_("A flow slide, which has no limit to its displacement, is not checked."))


def _compare(sheet: Sheet, estimates: Mapping[str, Estimate], found: Mapping[str, Value]) -> None:
    labels = {name: METHODS[name].source.source for name in found}
    rows = [
        Row(
            name.replace("-", "_"),
            joined(f"{number}. ", label, _OUTSIDE if estimates[name].is_extrapolated else ""),
            {"d": found[name]},
        )
        for number, (name, label) in enumerate(labels.items(), 1)
    ]
    caption = _("Lateral spread by each method")
    sheet.table("comparison", caption, [Column("d", "m", _DISPLACEMENT)], rows, heading=_("Method"))
    bars = Series(_DISPLACEMENT, tuple((index, each.value) for index, each in enumerate(found.values())))
    sheet.chart("estimates", caption, Plot("", "", _DISPLACEMENT, "m", (bars,), tuple(labels.values())), overview=True)


def _check(sheet: Sheet, inputs: LateralSpreading, found: Mapping[str, Value]) -> None:
    """The superseded regression governs only where it is named, or stands alone."""
    if inputs.design_method == "greatest":
        names = [name for name in found if name != SUPERSEDED] or list(found)
        text = _("The greatest of the estimates is taken, leaving out a superseded one.")
    else:
        names = [inputs.design_method]
        text = _("The estimate of {method} is taken.", method=METHODS[inputs.design_method].source.source)
    if names == [SUPERSEDED]:
        sheet.warn(_("The displacement that is taken comes from a superseded regression."))
    elif len(found) > 1:
        sheet.assume(text, setting=setting(sheet, inputs, "design_method"))
    terms = numbered("d", [found[name].called(f"d_{list(found).index(name) + 1}") for name in names])
    formula = f"max({', '.join(terms)})" if len(terms) > 1 else "d_1"
    sheet.step(f"d = {formula}", "m", _("Displacement that is taken; subscripts are the rows of the table"), **terms)
    if inputs.allowable and sheet.check("d <= d_allow", _("Lateral spread"), name="displacement"):
        for name, d in found.items():
            if name != SUPERSEDED and name not in names and sheet.holds("d > d_allow", d=d):
                text = _(
                    "{method}, which is not checked, gives {d}: more than is allowed.",
                    method=METHODS[name].source.source,
                    d=d.amount,
                )
                sheet.warn(text)


KIND = Kind(_("Lateral spreading"), LateralSpreading, write, packaged_starter(__name__, yaml="project.yaml"))
