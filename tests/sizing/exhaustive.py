"""Tries every wall of a small grid, with none of the search's code."""

from itertools import product

from calcdoc.calculations import kinds
from calcdoc.engine.errors import CalcError
from calcdoc.engine.sheet import Sheet


def passes(calculation, lengths):
    kind, sheet = kinds.find(calculation["kind"]), Sheet()
    inputs = {key: each for key, each in calculation.items() if key not in ("id", "kind", "sizing")}
    try:
        kind.write(sheet, kind.inputs.model_validate(inputs | {"geometry": inputs["geometry"] | lengths}), None)
    except (CalcError, ValueError):
        return False
    return all(sheet.ledger.verdicts.values())


def area(geometry):
    """Of a cantilever wall, by the shoelace formula."""
    H, toe, heel, top, root, t = (
        geometry[key] for key in ("height", "toe", "heel", "stem_top", "stem_bottom", "base_thickness")
    )
    B = toe + root + heel
    corners = [(0, 0), (B, 0), (B, t), (toe + root, t), (toe + top, H), (toe, H), (toe, t), (0, t)]
    return sum(x0 * y1 - x1 * y0 for (x0, y0), (x1, y1) in zip(corners, corners[1:] + corners[:1], strict=True)) / 2


def lightest(calculation, volume=area):
    """The least volume of a wall that passes within the calculation's bounds, or None."""
    bounds = {key: each for key, each in calculation["sizing"].items() if each != "keep"}
    levels = [[n / 20 for n in range(round(20 * each["min"]), round(20 * each["max"]) + 1)] for each in bounds.values()]
    walls = [dict(zip(bounds, each, strict=True)) for each in product(*levels)]
    walls.sort(key=lambda wall: volume(calculation["geometry"] | wall))
    return next((volume(calculation["geometry"] | wall) for wall in walls if passes(calculation, wall)), None)
