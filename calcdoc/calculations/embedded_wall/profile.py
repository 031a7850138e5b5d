"""The ground on both sides of the wall: its levels, and its stresses as formulas in the depth z."""

from __future__ import annotations

import math
from dataclasses import dataclass
from itertools import pairwise

from calcdoc.calculations.embedded_wall import coefficients
from calcdoc.calculations.embedded_wall.coefficients import Declared, Strength
from calcdoc.calculations.embedded_wall.inputs import EmbeddedWall
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import _
from calcdoc.methods.embedded_wall import Ground, Stratum


def is_below(sheet: Sheet, depth: Value, other: Value | None) -> bool:
    """Whether a depth is clear below another. None is the top of the wall."""
    if other is None:
        return sheet.holds("a > 1e-9 m", a=depth)
    return depth is not other and sheet.holds("a > b + 1e-9 m", a=depth, b=other)


def in_order(sheet: Sheet, depths: list[Value], start: Value | None, end: Value | None) -> list[Value]:
    """The distinct depths that lie between two others, going down."""
    found: list[Value] = []
    for depth in sorted(depths, key=lambda each: each.value):
        if is_below(sheet, depth, found[-1] if found else start) and (end is None or is_below(sheet, end, depth)):
            found.append(depth)
    return found


@dataclass(frozen=True, slots=True)
class Profile:
    """`H` is the depth of the excavation with any overdig. `boundaries` are those between the layers."""

    sheet: Sheet
    inputs: EmbeddedWall
    soils: list[Strength]
    boundaries: list[Value]
    H: Value
    seeps: bool

    @property
    def levels(self) -> list[Value]:
        """Every depth at which a pressure has a kink or a jump, and the anchor's."""
        named = [self.sheet[name] for name in ("z_w", "z_wf", "z_A") if name in self.sheet]
        return [self.H, *self.boundaries, *named]

    def soil_below(self, depth: Value | None) -> Strength:
        return self.soils[sum(not is_below(self.sheet, each, depth) for each in self.boundaries)]

    def weight(self, surface: Value | None, water: str) -> str:
        """The weight of soil from a surface down to z: buoyant below the water whose depth has this symbol."""
        sheet = self.sheet
        table = [sheet[water]] if water in sheet else []
        terms = []
        for top, bottom in pairwise([surface, *in_order(sheet, [*self.boundaries, *table], surface, None), None]):
            is_submerged = bool(table) and not is_below(sheet, table[0], top)
            weight = ("gamma'" if is_submerged else "gamma") + self.soil_below(top).layer.suffix
            reach = f"min(z, {bottom.symbol})" if bottom else "z"
            terms.append(f"{weight}*max(0 m, {reach} - {top.symbol})" if top else f"{weight}*{reach}")
        return " + ".join(terms)

    def stresses(self) -> tuple[str, str, str]:
        """The effective vertical stress behind and in front, and the net water pressure if there is water."""
        behind, front = "q + " + self.weight(None, "z_w"), self.weight(self.H, "z_wf")
        down, up = "max(0 m, z - z_w)", "max(0 m, z - z_o)"
        if self.seeps:
            water = f"gamma_w*((1 - i)*{down} - max(0 m, z - z_wf) - i*{up})"
            return f"{behind} + i*gamma_w*{down}", f"{front} - i*gamma_w*{up}", water
        return behind, front, f"gamma_w*({down} - max(0 m, z - z_wf))" if self.inputs.water else ""

    def net_gradient(self, depth: Value, *, factored: bool) -> str:
        """How fast the net pressure grows just under a depth, which is at or below the excavation."""
        n, water = self.soil_below(depth).layer.suffix, self.inputs.water
        wet, wet_front = (bool(water) and not is_below(self.sheet, self.sheet[z], depth) for z in ("z_w", "z_wf"))
        behind, front = (f"gamma'{n}" if each else f"gamma{n}" for each in (wet, wet_front))
        net_water = " + gamma_w" if wet and not wet_front else ""
        if self.seeps and wet:
            behind, net_water = f"({behind} + i*gamma_w)", " - 2*i*gamma_w" if wet_front else " + (1 - i)*gamma_w"
        if self.seeps and wet_front:
            front = f"({front} - i*gamma_w)"
        driving, passive = f"K_ax{n}*{behind}{net_water}", f"K_px{n}*{front}" + ("/F" if factored else "")
        return f"r_a*({driving}) - r_p*{passive}" if self.inputs.piles else f"{driving} - {passive}"

    def ground(self) -> Ground:
        """The same ground in plain numbers, for the search."""

        def number(symbol: str, otherwise: float = 0.0) -> float:
            return self.sheet[symbol].value if symbol in self.sheet else otherwise

        spans = pairwise([0.0, *(each.value for each in self.boundaries), math.inf])
        strata = tuple(
            Stratum(
                top,
                bottom,
                number(f"gamma{soil.layer.suffix}"),
                number(f"gamma'{soil.layer.suffix}"),
                soil.K_ax.value,
                soil.K_px.value if soil.K_px else 0.0,
            )
            for soil, (top, bottom) in zip(self.soils, spans, strict=True)
        )
        return Ground(
            strata,
            self.H.value,
            surcharge=number("q"),
            lateral_pressure=number("p_h"),
            water_behind=number("z_w", math.inf),
            water_in_front=number("z_wf", math.inf),
            water_weight=number("gamma_w"),
            seeps=self.seeps,
            active_share=number("r_a", 1.0),
            passive_share=number("r_p", 1.0),
        )


def work(sheet: Sheet, inputs: EmbeddedWall, layers: list[Declared]) -> Profile:
    sheet.heading(_("Levels and unit weights"))
    sheet.step("z_0 = 0 m", "m", _("Top of the wall"))
    sheet.step("p_0 = 0 kPa", "kPa", _("Pressure at a free surface, of soil or of water"))
    H = sheet.step("H = h + Deltah", "m", _("Depth of the excavation, with the overdig"))
    boundaries: list[Value] = []
    for layer in layers[:-1]:
        above = f"{boundaries[-1].symbol} + " if boundaries else ""
        formula = f"z_L{layer.suffix} = {above}t{layer.suffix}"
        boundaries.append(sheet.step(formula, "m", layer.about(_("Depth of the underside"))))
    seeps = False
    if inputs.water:
        if not inputs.water.front_depth:
            sheet.step("z_wf = max(z_w, H)", "m", _("Depth of the water in front, with the excavation pumped dry"))
        for layer in (each for each in layers if "saturated_unit_weight" in each.values):
            formula = f"gamma'{layer.suffix} = gamma_sat{layer.suffix} - gamma_w"
            sheet.step(formula, "kN/m^3", layer.about(_("Submerged unit weight")))
        seeps = inputs.water.seepage == "linear" and is_below(sheet, sheet["z_wf"], sheet["z_w"])
        if seeps:
            sheet.step("z_o = max(z_wf, H)", "m", _("Depth at which the flow ends, in front of the wall"))
    if inputs.piles:
        sheet.step("r_a = b_a/s", "", _("Share of the wall under active pressure, below the excavation"))
        sheet.step("r_p = b_p/s", "", _("Share of the wall under passive pressure"))
    soils = coefficients.work(sheet, inputs, layers, [*(is_below(sheet, each, H) for each in boundaries), True])
    return Profile(sheet, inputs, soils, boundaries, H, seeps)
