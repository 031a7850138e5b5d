"""The fill on the loaded plane, cut into bands at layer boundaries and at the water table.

Levels are heights above the underside of the base.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from calcdoc.engine.formula import Value
from calcdoc.engine.record import Setting
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Words, _, joined

# Levels closer than this, in metres, are the same level.
TOUCHING = 1e-9


@dataclass(frozen=True, slots=True)
class Soil:
    """A layer's inputs."""

    number: int
    suffix: str
    title: Words
    unit_weight: Value
    friction_angle: Value
    cohesion: Value
    thickness: Value | None = None
    saturated_unit_weight: Value | None = None
    wall_friction: Value | None = None
    Ka: Value | None = None

    def about(self, description: Words) -> Words:
        """A step's description, with the layer where there are several."""
        return joined(description, ", ", _("layer {number}", number=self.number)) if self.suffix else description


@dataclass(frozen=True, slots=True)
class Band:
    """One soil, wholly above or wholly below the water table. None stands for zero: the base, or no stress."""

    number: int
    suffix: str
    soil: Soil
    top: Value
    bottom: Value | None
    height: Value
    is_submerged: bool
    total_weight: Value
    effective_weight: Value
    stress_top: Value | None
    stress_bottom: Value

    @property
    def floor(self) -> float:
        return self.bottom.value if self.bottom else 0.0

    def about(self, description: Words) -> Words:
        return _about(description, self.number, self.suffix)


@dataclass(frozen=True, slots=True)
class Plane:
    """The loaded plane, and the choices that every method on it shares. Its sheet holds H_v, beta and q.

    `x` is where it stands, for a wall. `total_name` is the result name of the static thrust on it.
    `lean` is its angle from the vertical, where it is a wall's battered back; `x` is then its foot.
    """

    soils: list[Soil]
    bands: list[Band]
    x: Value | None = None
    is_passive: bool = False
    counts_vertical: bool = True
    water_in_crack: bool = True
    permeability_setting: Setting | None = None
    total_name: str = "P_total"
    lean: Value | None = None

    @property
    def letter(self) -> str:
        return "p" if self.is_passive else "a"

    @property
    def permeability(self) -> str:
        return self.permeability_setting.value if self.permeability_setting else ""

    @property
    def is_cohesive(self) -> bool:
        return any(soil.cohesion.value for soil in self.soils)

    @property
    def is_submerged(self) -> bool:
        return self.bands[-1].is_submerged


def _about(description: Words, number: int, suffix: str) -> Words:
    return joined(description, ", ", _("sublayer {number}", number=number)) if suffix else description


def is_above(sheet: Sheet, level: Value | None, other: Value | None) -> bool:
    """Whether a level is clear above another. None is the base."""
    if level is None:
        return False
    return sheet.holds(f"a > {'b + ' if other else ''}{TOUCHING} m", a=level, **present(b=other))


def _spans(sheet: Sheet, soils: list[Soil], water: Value | None) -> list[tuple[Soil, Value, Value | None]]:
    spans: list[tuple[Soil, Value, Value | None]] = []
    top, at_wall = sheet["H_v"], sheet["H"]
    for soil in soils:
        bottom = None
        if soil.thickness:
            description = soil.about(_("Level of the layer's underside"))
            at_wall = sheet.step(f"z_{soil.number} = z - d", "m", description, z=at_wall, d=soil.thickness)
            bottom = at_wall if is_above(sheet, at_wall, None) else None
        if water and is_above(sheet, water, bottom) and is_above(sheet, top, water):
            spans.append((soil, top, water))
            top = water
        spans.append((soil, top, bottom))
        top = bottom or top
    return spans


def bands(sheet: Sheet, soils: list[Soil]) -> list[Band]:
    """Work the height of each band and the effective vertical stress under it, without the surcharge."""
    water = sheet["h_w"] if "h_w" in sheet and is_above(sheet, sheet["h_w"], None) else None
    spans = _spans(sheet, soils, water)
    found: list[Band] = []
    for number, (soil, top, bottom) in enumerate(spans, 1):
        suffix = f"_{number}" if len(spans) > 1 else ""
        is_submerged = water is not None and not is_above(sheet, top, water)
        if suffix:
            extent = _(
                "Sublayer {number} ({soil}) runs from level {top} to {bottom}",
                number=number,
                soil=soil.title,
                top=top.amount,
                bottom=bottom.amount if bottom else "0",
            )
            sheet.paragraph(joined(extent, _(", under water") if is_submerged else "", "."))
        height = top
        if bottom:
            height = sheet.step(
                f"h{suffix} = top - bottom", "m", _about(_("Height"), number, suffix), top=top, bottom=bottom
            )
        total_weight = effective_weight = soil.unit_weight
        if is_submerged and soil.saturated_unit_weight:
            total_weight = soil.saturated_unit_weight
            description = _about(_("Submerged unit weight"), number, suffix)
            effective_weight = sheet.step(
                f"gamma'{suffix} = gamma - gamma_w", "kN/m^3", description, gamma=total_weight
            )
        above = found[-1].stress_bottom if found else None
        stress = sheet.step(
            f"sigma'_v{suffix} = " + ("sigma + gamma*h" if above else "gamma*h"),
            "kPa",
            _about(_("Effective vertical stress at the bottom"), number, suffix),
            gamma=effective_weight,
            h=height,
            **present(sigma=above),
        )
        found.append(
            Band(number, suffix, soil, top, bottom, height, is_submerged, total_weight, effective_weight, above, stress)
        )
    return found


def present(**operands: Value | None) -> dict[str, Any]:
    """The operands that exist, for a formula that leaves the others out."""
    return {name: value for name, value in operands.items() if value is not None}
