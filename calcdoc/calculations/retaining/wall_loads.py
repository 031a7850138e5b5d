"""Line and strip loads behind a wall on a spread base: their thrust, and the weight of what stands over the heel."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from calcdoc.calculations.declaring import setting
from calcdoc.calculations.model import Measure, reader
from calcdoc.calculations.retaining import local_loads
from calcdoc.calculations.retaining.design_inputs import WallInputs
from calcdoc.calculations.retaining.fill import is_above, present
from calcdoc.calculations.retaining.loads import Diagram, Load, Ordinate, add, numbered
from calcdoc.calculations.retaining.local_loads import LocalLoad, Work
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Words, _, joined


def title(inputs: WallInputs, number: int) -> Words:
    kind = inputs.loads[number - 1].model.title
    return joined(kind, f" {number}") if len(inputs.loads) > 1 else kind


def state(sheet: Sheet, inputs: WallInputs) -> None:
    sheet.assume(
        _(
            "A local load is a surcharge. It adds the elastic pressure on a rigid wall, and whatever of it stands over "
            "the heel is part of the surcharge on the heel."
        )
    )
    text = _("The thrust of a local load is worked for its distance from the top of the wall.")
    if inputs.options.loads_from == "plane":
        text = _(
            "The thrust of a local load is worked for its distance from the loaded plane. A load that begins over the "
            "heel gives the thrust that it would if it began at that plane."
        )
    sheet.assume(text, setting=setting(sheet, inputs.options, "options.loads_from"))
    if inputs.has_inertia:
        sheet.assume(_("In the earthquake, the thrust of a local load grows in the same ratio as that of the fill."))


def _works(sheet: Sheet, inputs: WallInputs) -> list[tuple[LocalLoad, Work]]:
    works = []
    for number, load in enumerate(inputs.loads, 1):
        measures = {field: reader(type(load.model), field) for field in type(load.model).model_fields}
        given = {key: sheet[f"{each.symbol}_{number}"] for key, each in measures.items() if isinstance(each, Measure)}
        works.append((load.model, Work(sheet, given, f"_{number}", title(inputs, number))))
    return works


def carried(sheet: Sheet) -> tuple[Value, Value]:
    """Where the ground that the wall carries ends, from the toe; and its width, from the top of the wall."""
    if "b_sh" in sheet:
        return sheet["x_sh"], sheet["b_sh"]
    return sheet["B"], sheet["b_s" if "b_s" in sheet else "a_3"]


def thrusts(sheet: Sheet, inputs: WallInputs, width: Value) -> list[Diagram]:
    """The elastic pressures, on a plane that stands `width` behind the top of the wall."""
    diagrams = []
    for load, work in _works(sheet, inputs):
        if inputs.options.loads_from == "plane" and width.value:
            description = _("Distance from the loaded plane")
            nearer = work.step("s", "max(0 m, x - b)", "m", description, x=work.given["distance"], b=width)
            work.given = {**work.given, "distance": nearer}
        diagrams.append(local_loads.diagram(load, work))
    return diagrams


def surcharge(sheet: Sheet, inputs: WallInputs, width: Value) -> Load | None:
    """The surcharge over the heel, where `width` runs from the top of the stem to the heel's end."""
    if not (sheet["q"].value and width.value):
        return None
    label = _("Surcharge on the heel")
    weight = sheet.step("W_q = q*b", "kN/m", _("{load}: weight", load=label), b=width)
    end = sheet["x_sh" if "o_sh" in sheet else "B"]
    x = sheet.step("x_q = B - b/2", "m", _("{load}: distance from the toe", load=label), B=end, b=width)
    description = _("{load}: height of the centroid", load=label)
    y = sheet.step("y_Wq = (H + H_v)/2", "m", description) if inputs.has_inertia else None
    return Load("heel_surcharge", label, "surcharge", weight, x, y=y, face="body")


def resting(sheet: Sheet, inputs: WallInputs) -> list[Load]:
    """The part of each load that stands between the top of the wall and the loaded plane."""
    found = []
    for _load, work in _works(sheet, inputs):
        (end, width), near = carried(sheet), work.given["distance"]
        if not is_above(sheet, width, near):
            continue
        place, weight = _("Distance from the toe"), _("Weight on the heel")
        if "width" in work.given:
            operands = present(b=work.given["width"], b_s=width, x=near)
            length = work.step("l", "min(b, b_s - x)", "m", _("Width over the heel"), **operands)
            force = work.step("W", "q*b", "kN/m", weight, q=work.given["pressure"], b=length)
            x = work.step("a", "B - b_s + x + b/2", "m", place, B=end, b_s=width, x=near, b=length)
        else:
            force = work.step("W", "Q", "kN/m", weight, Q=work.given["force"])
            x = work.step("a", "B - b_s + x", "m", place, B=end, b_s=width, x=near)
        if force.value:
            found.append(Load(f"heel_load{work.suffix}", work.label, "surcharge", force, x, y=sheet["H"], face="body"))
    return found


def together(sheet: Sheet, surcharge: Load | None, others: Sequence[Load]) -> Load | None:
    """All that may or may not stand on the heel, as one weight. With local loads the ground is level."""
    if not others:
        return surcharge
    loads, label = [*filter(None, [surcharge]), *others], _("Surcharge on the heel")
    weights, arms = [load.vertical for load in loads if load.vertical], [load.x for load in loads if load.x]
    weight, x = weights[0], arms[0]
    if len(loads) > 1:
        weight = add(sheet, "W_qL", "kN/m", _("Weight of all loads on the heel"), weights)
        moments = " + ".join(f"W_{number}*x_{number}" for number in range(1, len(loads) + 1))
        operands = numbered("W", weights) | numbered("x", arms)
        x = sheet.step(f"x_qL = ({moments})/W", "m", _("Their distance from the toe"), W=weight, **operands)
    return Load("heel_surcharge", label, "surcharge", weight, x, y=sheet["H"], face="body")


def increments(sheet: Sheet, static: Sequence[Diagram], growth: Value) -> list[Diagram]:
    """Each thrust grows in the earthquake as that of the soil does, and keeps its shape."""
    found = []
    for number, diagram in enumerate(static, 1):
        load = diagram.load
        label = joined(load.label, ": ", _("Seismic increment"))
        force = sheet.step(f"DeltaP_L_{number} = (f - 1)*P", "kN/m", label, **present(f=growth, P=load.horizontal))
        ordinates = tuple(Ordinate(point.level, (growth.value - 1) * point.pressure) for point in diagram.ordinates)
        load = replace(load, name=f"{load.name}_increment", label=label, action="seismic", horizontal=force)
        found.append(Diagram(load, ordinates))
    return found
