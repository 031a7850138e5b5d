"""The `overall_stability` section of a wall. It imports nothing of the slope analysis, which most walls never need."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Annotated

from pydantic import BeforeValidator, Field

from calcdoc.calculations.declaring import declare
from calcdoc.calculations.measures import Given, Range, default
from calcdoc.calculations.model import Inputs, Measure, Name, Objection, Objections, Option, Switch
from calcdoc.calculations.retaining.ground_inputs import COHESION, MAX_LAYERS, Foundation, no_effect, shown
from calcdoc.engine.errors import CalcError, excerpt
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Text, Words, _
from calcdoc.methods.tbdy2018 import slopes

KEY, TITLE = "overall_stability", _("Overall stability")
_ON_CIRCLES = ("bishop", "fellenius")
METHODS = (*_ON_CIRCLES, "janbu", "spencer", "morgenstern-price", "gle", "lowe-karafiath", "corps")

_SAFETY = Range("", 1, 10)
_DEPTH = Range("m", 0.05, 300)


class Overall(Inputs):
    methods: list[Annotated[str, Option(_("Method"), METHODS)]] = Field(default_factory=list)
    search: Annotated[str, Option(_("Shape of the slip surfaces"), ("circular", "non-circular"))] = "circular"
    required: Annotated[Given, Measure("F_g_min", _("Minimum factor of safety against overall failure"), _SAFETY)] = (
        default(1.5)
    )
    seismic_required: Annotated[
        Given | None,
        Measure("F_gE_min", _("Minimum factor of safety against overall failure, in an earthquake"), _SAFETY),
    ] = None
    kh: Annotated[Given | None, Measure("k_hg", _("Horizontal seismic coefficient"), Range("", 0, 1))] = None
    kv: Annotated[Given | None, Measure("k_vg", _("Vertical seismic coefficient"), Range("", 0, 0.9))] = None
    SDS: Annotated[Given | None, Measure("S_DS", _("Short-period design spectral coefficient"), Range("", 0.01, 4))] = (
        None
    )
    ST: Annotated[
        Given | None, Measure("S_T", _("Topographic amplification factor"), Range("", 1, 2), cite=slopes.TOPOGRAPHY)
    ] = None
    slope_length: Annotated[
        Given | None, Measure("l_g", _("Horizontal length of the slope behind the wall"), Range("m", 0.1, 500))
    ] = None
    floor_depth: Annotated[Given | None, Measure("D_g", _("Depth below which no surface passes"), _DEPTH)] = None

    @property
    def chosen(self) -> list[str]:
        return list(dict.fromkeys(self.methods)) or ["bishop" if self.search == "circular" else "spencer"]

    @property
    def has_quake(self) -> bool:
        """Whether the section gives an earthquake of its own."""
        return bool(self.kh or self.SDS)

    def objections(self) -> Iterator[Objection]:
        if self.search != "circular" and (names := [name for name in self.methods if name in _ON_CIRCLES]):
            yield "methods", _("The method {method} is for circles only.", method=names[0])
        if self.kv and not self.kh:
            yield "kv", no_effect("kh")
        for field in ("SDS", "ST"):
            if self.kh and self.gave(field):
                yield field, _("Give either {key} or kh.", key=field)

    def against(self, *, slope: Given, is_seismic: bool = False, is_tbdy: bool = False) -> Iterator[Objection]:
        """What is wrong with these options on a wall. Keys are from the calculation."""
        if self.slope_length and not slope.value:
            yield f"{KEY}.slope_length", no_effect("slope")
        if self.seismic_required and not (is_seismic or self.has_quake):
            yield f"{KEY}.seismic_required", no_effect("kh")
        if self.ST and not (is_tbdy or self.SDS):
            yield f"{KEY}.ST", no_effect("SDS")
        if self.SDS and is_tbdy:
            yield f"{KEY}.SDS", _("The wall's own calculation gives this. Leave it out.")


class Stratum(Inputs):
    name: Name = ""
    depth: Annotated[Given, Measure("D_d", _("Depth of its top below the base"), _DEPTH)]
    unit_weight: Annotated[Given, Measure("gamma_d", _("Unit weight"), Range("kN/m^3", 10.5, 30))]
    friction_angle: Annotated[Given | None, Measure("phi_g", _("Friction angle"), Range("deg", 2, 55))] = None
    cohesion: Annotated[Given | None, Measure("c_d", _("Cohesion"), COHESION)] = None
    undrained_strength: Annotated[
        Given | None, Measure("c_ud", _("Undrained shear strength"), Range("kPa", 5, 5000))
    ] = None

    def objections(self) -> Iterator[Objection]:
        if not (self.friction_angle or self.undrained_strength):
            yield "", _("Give friction_angle, undrained_strength, or both.")
        elif self.cohesion and not self.friction_angle:
            yield "cohesion", no_effect("friction_angle")


class UnderBase(Overall):
    """For a wall on a spread base, whose own inputs end at the foundation soil."""

    layers: Annotated[list[Stratum], Field(max_length=MAX_LAYERS)] = Field(default_factory=list)

    def title(self, number: int) -> Words:
        return self.layers[number - 1].name or _("Deeper layer {number}", number=number)

    def objections(self) -> Iterator[Objection]:
        yield from super().objections()
        above = 0.0
        for number, layer in enumerate(self.layers, 1):
            if layer.depth.value <= above:
                yield f"layers.{number}.depth", deeper_than(layer.depth, above)
            above = layer.depth.value
        if self.floor_depth and self.floor_depth.value <= above:
            yield "floor_depth", deeper_than(self.floor_depth, above)

    def under(self, foundation: Foundation) -> Iterator[Objection]:
        """What is wrong with these options under a wall on this soil. Keys are from the calculation."""
        if not foundation.has_strength:
            text = _("This is missing. Overall stability needs the soil's strength, with its unit_weight and depth.")
            yield "foundation.friction_angle", text
        is_undrained = self.layers[-1].undrained_strength if self.layers else foundation.is_undrained
        if is_undrained and not self.floor_depth:
            text = _(
                "This is missing. In undrained ground the critical surface goes as deep as it can, so give the depth "
                "of firm ground."
            )
            yield f"{KEY}.floor_depth", text


def declare_options(
    sheet: Sheet, options: Overall, *, is_seismic: bool = False, is_tbdy: bool = False, least: float = slopes.REQUIRED
) -> None:
    """`least` is the default factor of safety in an earthquake."""
    if (is_tbdy or options.SDS) and not (options.kh or options.ST):
        options = options.model_copy(update={"ST": default(1)})
    if (is_seismic or options.has_quake) and not options.seismic_required:
        options = options.model_copy(update={"seismic_required": default(least)})
    declare(sheet, options, KEY, TITLE)


def deeper_than(found: Given, least: float) -> Text:
    return _("Found {found}; it must be deeper than {least}.", found=shown(found), least=shown(round(least, 6)))


def _switched(found: object) -> object:
    """`true` stands for a section with every default, and `false` for none."""
    if found is None or isinstance(found, dict):
        return found or {}
    try:
        return {} if found == "" or Switch("").read(str(found).strip()) else None
    except CalcError:
        expected = _("true, false, or a section of options")
        text = _("Found '{found}'; expected {expected}.", found=excerpt(str(found)), expected=expected)
        raise Objections(("", text)) from None


OR_SWITCH = BeforeValidator(_switched)
