"""A wall on a spread base as the section of a slope. The toe is the origin, with the fill to its right."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from calcdoc.calculations.overall import checks
from calcdoc.calculations.retaining.section_figure import between, farthest_load, load_spans
from calcdoc.calculations.retaining.wall import Wall
from calcdoc.calculations.slope.model import Material, Model
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Words, _
from calcdoc.methods.slopes.section import Crack, Layer, LineLoad, Point, Section, StripLoad, Water, Zone


@dataclass(frozen=True, slots=True)
class Stratum:
    """Ground from a `depth` below the base, or from the base itself. It has a friction angle, a c_u or both."""

    title: Words
    depth: Value | None
    gamma: Value
    phi: Value | None
    c: Value | None
    c_u: Value | None

    def material(self, *, undrained: bool) -> Material:
        if self.c_u and (undrained or not self.phi):
            return Material(self.title, self.gamma, self.c_u, drained=False)
        return Material(self.title, self.gamma, self.c, self.phi)


@dataclass(frozen=True, slots=True)
class Ground:
    """`crack` is the depth of the fill's tension crack, and `crack_water` the unit weight of any water in it."""

    strata: Sequence[Stratum]
    is_undrained: bool
    is_cohesive: bool
    crack: Value | None = None
    crack_water: Value | None = None
    is_heel_loaded: bool = True


def model(sheet: Sheet, wall: Wall, ground: Ground, heights: float) -> Model:
    outline = wall.outline
    size = outline.crest[1] - min(y for _x, y in outline.concrete.points)
    deepest = max(each.value for each in (*(each.depth for each in ground.strata), sheet["H"]) if each)
    deepest = max(deepest, sheet["D_g"].value) if "D_g" in sheet else deepest
    reach = max(heights * max(size, deepest / 2), outline.width)
    beyond = max(farthest_load(sheet), sheet["l_g"].value if "l_g" in sheet else 0.0)
    left, right = -reach, outline.width + max(reach, beyond + reach / 2)
    # The soils and the water levels of the two sides meet inside the wall.
    middle = (outline.front[-1][0] + outline.crest[0]) / 2

    layers = list(_layers(sheet, wall, ground, (left, middle, right)))
    body = Material(_("Wall"), sheet["gamma_c"], rigid=True, fill="concrete")
    crack = ground.crack.value if ground.crack else 0.0
    gamma_w = sheet.get("gamma_w") or ground.crack_water
    start = outline.crest[0] if ground.is_heel_loaded else outline.loaded_plane.points[-1][0]
    strips, lines = _loads(sheet, wall, start, right)
    section = Section(
        [Layer(top, material.soil) for top, material in layers],
        floor=-sheet["D_g"].value if "D_g" in sheet else None,
        water=_water(sheet, left, middle, right),
        crack=Crack(crack, crack if ground.crack_water else 0.0) if crack else None,
        strip_loads=strips,
        line_loads=lines,
        zones=[Zone(_distinct(outline.concrete.points), body.soil, enclosed=True)],
        water_unit_weight=gamma_w.value if gamma_w else Section.water_unit_weight,
    )
    materials = [*(material for _top, material in layers), body]
    return Model(section, materials, gamma_w, consulted=_consulted(sheet, wall, ground))


def _distinct(points: Sequence[Point]) -> list[Point]:
    """Without repeats, and without the residues of arithmetic that would make a face overhang."""
    return list(dict.fromkeys((round(x, 9), round(y, 9)) for x, y in points))


def _layers(
    sheet: Sheet, wall: Wall, ground: Ground, places: tuple[float, float, float]
) -> Iterator[tuple[list[Point], Material]]:
    (left, middle, right), outline = places, wall.outline
    depth = sheet["D_p" if "D_p" in sheet else "D_f"].value

    def level(y: float) -> list[Point]:
        return [(left, y), (right, y)]

    face = between(outline.front, depth, outline.crest[1]) or [outline.front[-1]]
    top, y = _distinct([(left, depth), *face, *checks.behind(sheet, outline.crest, right)]), outline.crest[1]
    for soil in wall.soils:
        cohesion = soil.cohesion if ground.is_cohesive else None
        yield top, Material(soil.title, soil.unit_weight, cohesion, soil.friction_angle, soil.saturated_unit_weight)
        y -= soil.thickness.value if soil.thickness else 0.0
        top = level(round(y, 9))
    below = [stratum.material(undrained=ground.is_undrained) for stratum in ground.strata]
    top = [(left, depth), (middle, depth), (middle, 0.0), (right, 0.0)] if depth else level(0.0)
    if depth and "gamma_p" in sheet:
        yield top, _front(sheet, below[0])
        top = level(0.0)
    for stratum, material in zip(ground.strata, below, strict=True):
        yield level(-stratum.depth.value) if stratum.depth else top, material


def _front(sheet: Sheet, foundation: Material) -> Material:
    title, gamma = _("Soil in front"), sheet["gamma_p"]
    if "phi_p" in sheet:
        return Material(title, gamma, sheet.get("c_p"), sheet["phi_p"])
    return replace(foundation, title=title, gamma=gamma)


def _water(sheet: Sheet, left: float, middle: float, right: float) -> Water | None:
    if "h_w" not in sheet:
        return None
    behind = sheet["h_w"].value
    in_front = min(behind, sheet["h_wf"].value)
    return Water(_distinct([(left, in_front), (middle, in_front), (middle, behind), (right, behind)]))


def _loads(sheet: Sheet, wall: Wall, start: float, right: float) -> tuple[list[StripLoad], list[LineLoad]]:
    """Those on the ground from `start` on. Every load has inertia, as it has in the wall's own checks."""
    crest, q = wall.outline.crest[0], sheet["q"].value
    strips = [StripLoad((start, right), (q, q), inertia=1.0)] if q else []
    lines = [
        LineLoad(load.x.value, load.vertical.value, inertia=1.0)
        for load in wall.weights
        if load.name == "ribs" and load.vertical and load.x
    ]
    for near, width, size in load_spans(sheet):
        x = crest + near.value
        if width and size.value and x + width.value > start:
            strips.append(StripLoad((max(x, start), x + width.value), (size.value, size.value), inertia=1.0))
        elif not width and size.value and x >= start:
            lines.append(LineLoad(x, size.value, inertia=1.0))
    return strips, lines


def _consulted(sheet: Sheet, wall: Wall, ground: Ground) -> list[Value]:
    symbols = ("H", "B", "W", "W_r", "beta", "q", "D_f", "D_p", "h_w", "h_wf", "D_g", "l_g", "d_k", "b_k", "x_k")
    levels = [*(soil.thickness for soil in wall.soils), *(stratum.depth for stratum in ground.strata), ground.crack]
    loads = [each for span in load_spans(sheet) for each in span]
    return [each for each in (*map(sheet.get, symbols), *levels, *loads) if each]
