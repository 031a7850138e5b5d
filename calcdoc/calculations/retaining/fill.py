"""The fill on the loaded plane, cut into bands at layer boundaries and at the water table.

Levels are heights above the underside of the base.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from calcdoc.engine.formula import Value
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


def _about(description: Words, number: int, suffix: str) -> Words:
    return joined(description, ", ", _("band {number}", number=number)) if suffix else description


def _spans(sheet: Sheet, soils: list[Soil], water: Value | None) -> list[tuple[Soil, Value, Value | None]]:
    spans: list[tuple[Soil, Value, Value | None]] = []
    top, at_wall = sheet["H_v"], sheet["H"]
    for soil in soils:
        bottom = None
        if soil.thickness:
            description = soil.about(_("Level of the layer's underside"))
            at_wall = sheet.step(f"z_{soil.number} = z - d", "m", description, z=at_wall, d=soil.thickness)
            bottom = at_wall if at_wall.value > TOUCHING else None
        if water and (bottom.value if bottom else 0) + TOUCHING < water.value < top.value - TOUCHING:
            spans.append((soil, top, water))
            top = water
        spans.append((soil, top, bottom))
        top = bottom or top
    return spans


def bands(sheet: Sheet, soils: list[Soil]) -> list[Band]:
    """Work the height of each band and the effective vertical stress under it, without the surcharge."""
    water = sheet["h_w"] if "h_w" in sheet and sheet["h_w"].value > TOUCHING else None
    spans = _spans(sheet, soils, water)
    found: list[Band] = []
    for number, (soil, top, bottom) in enumerate(spans, 1):
        suffix = f"_{number}" if len(spans) > 1 else ""
        is_submerged = water is not None and top.value <= water.value + TOUCHING
        if suffix:
            extent = _(
                "Band {number}: {soil}, from level {top} to {bottom}",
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
