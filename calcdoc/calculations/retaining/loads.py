"""Forces on a wall, per metre run, and the pressure diagrams that they come from."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal

from calcdoc.calculations.retaining.fill import Band, Plane, present
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Words, _

Action = Literal["permanent", "surcharge", "earth", "earth-and-surcharge", "water", "seismic"]


@dataclass(frozen=True, slots=True)
class Load:
    """`vertical` acts down at `x` from the toe, and `horizontal` towards the toe at `y` above the base.

    A `reversed` load acts the other way: uplift, or water in front. `face` is the side that it pushes on.
    `total` is the size of an earth thrust, whose components these are.
    """

    name: str
    label: Words
    action: Action
    vertical: Value | None = None
    x: Value | None = None
    horizontal: Value | None = None
    y: Value | None = None
    reversed: bool = False
    face: Literal["back", "front", "body"] = "back"
    total: Value | None = None


@dataclass(frozen=True, slots=True)
class Ordinate:
    """A point of a pressure diagram, with the step that gives it if there is one."""

    level: float
    pressure: float
    value: Value | None = None


@dataclass(frozen=True, slots=True)
class Diagram:
    """A pressure diagram, from the top down, and its resultant."""

    load: Load
    ordinates: tuple[Ordinate, ...]


@dataclass(frozen=True, slots=True)
class Thrust:
    """The force on one band: its size, its angle below the horizontal, and its height if that is its own."""

    force: Value
    angle: Value
    y: Value | None = None


def numbered(letter: str, values: Sequence[Value]) -> dict[str, Any]:
    return {f"{letter}_{number}": value for number, value in enumerate(values, 1)}


def add(
    sheet: Sheet, symbol: str, unit: str, description: Words, values: Sequence[Value], name: str | None = None
) -> Value:
    """The sum of some values, as a step."""
    terms = numbered("x", values)
    return sheet.step(f"{symbol} = {' + '.join(terms) or 0}", unit, description, name=name, **terms)


def height_on(sheet: Sheet, symbol: str, band: Band, above_bottom: str, description: Words, **operands: Any) -> Value:
    """A height above the base, from a formula for the height above a band's bottom. In it, h is the band's height."""
    formula = f"z + {above_bottom}" if band.bottom else above_bottom
    return sheet.step(
        f"{symbol} = {formula}", "m", band.about(description), h=band.height, **present(z=band.bottom), **operands
    )


def resultant(
    sheet: Sheet,
    plane: Plane,
    template: Load,
    symbol: str,
    thrusts: Sequence[Thrust],
    *,
    y: Value | None = None,
    height: str = "",
) -> Load:
    """The sum of the bands' thrusts, its components, and its height unless `y` fixes that."""
    forces = numbered("P", [thrust.force for thrust in thrusts])
    total = thrusts[0].force
    if len(thrusts) > 1:
        total = add(sheet, symbol, "kN/m", _("{load}: all sublayers", load=template.label), list(forces.values()))
    is_inclined = any(thrust.angle.value for thrust in thrusts)
    angles = numbered("delta", [thrust.angle for thrust in thrusts]) if is_inclined else {}
    numbers = range(1, len(thrusts) + 1)
    across = [f"P_{n}*cos(delta_{n})" if is_inclined else f"P_{n}" for n in numbers]
    horizontal, vertical = total, None
    if is_inclined:
        description = _("{load}: horizontal component", load=template.label)
        horizontal = sheet.step(f"{symbol}_h = {' + '.join(across)}", "kN/m", description, **forces, **angles)
    if is_inclined and plane.counts_vertical:
        down = " + ".join(f"P_{n}*sin(delta_{n})" for n in numbers)
        description = _("{load}: vertical component", load=template.label)
        vertical = sheet.step(f"{symbol}_v = {down}", "kN/m", description, **forces, **angles)
    heights = [thrust.y for thrust in thrusts if thrust.y]
    y = y or heights[0]
    if len(heights) > 1 and horizontal.value:
        moments = " + ".join(f"{term}*y_{n}" for n, term in zip(numbers, across, strict=True))
        definition = f"{height or 'y_' + symbol.partition('_')[2]} = ({moments})/P"
        description = _("{load}: height of the resultant", load=template.label)
        y = sheet.step(definition, "m", description, P=horizontal, **forces, **angles, **numbered("y", heights))
    x = plane.x if vertical else None
    if vertical and plane.lean:
        level, operands = "y", present(y=y)
        if len(heights) > 1 and vertical.value:
            level = "((" + " + ".join(f"P_{n}*sin(delta_{n})*y_{n}" for n in numbers) + ")/P)"
            operands = present(P=vertical, **forces, **angles, **numbered("y", heights))
        definition = f"x{(height or 'y_' + symbol.partition('_')[2])[1:]} = B - {level}*tan(alpha)"
        description = _("{load}: distance from the toe", load=template.label)
        x = sheet.step(definition, "m", description, **present(B=x, alpha=plane.lean), **operands)
    return replace(template, vertical=vertical, x=x, horizontal=horizontal, y=y, total=total)


def shaken(sheet: Sheet, load: Load, sign: str) -> Load:
    """A weight with its inertia. Water, which has no height given, keeps its static weight."""
    if not (load.vertical and load.y):
        return load
    mark = load.vertical.symbol.removeprefix("W")
    down = _("{load}: weight in the earthquake", load=load.label)
    across = _("{load}: inertia force", load=load.label)
    return replace(
        load,
        vertical=sheet.step(f"W{mark}_E = f_v*W", "kN/m", down, W=load.vertical) if sign else load.vertical,
        horizontal=sheet.step(f"F{mark}_I = k_h*W", "kN/m", across, W=load.vertical),
    )


def joint_factor(sheet: Sheet) -> Value:
    description = _("Load factor on the joint thrust of soil and surcharge")
    return sheet.step("gamma_HQ = max(gamma_H, gamma_Q)", "", description)
