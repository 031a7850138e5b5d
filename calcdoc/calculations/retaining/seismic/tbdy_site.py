"""The site to TBDY 2018: its class, from a profile if need be, and its design spectral coefficients."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from calcdoc.calculations.declaring import declare, setting
from calcdoc.calculations.measures import Given, Range
from calcdoc.calculations.model import Inputs, Measure, Name, Objection, Option
from calcdoc.calculations.retaining.ground_inputs import MAX_LAYERS, shown
from calcdoc.calculations.retaining.loads import add, numbered
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import _
from calcdoc.methods import sources
from calcdoc.methods.sources import TBDY2018
from calcdoc.methods.tbdy2018 import site

_DEPTH = 30.0
_CLASS_BY = {"Vs": site.CLASS_BY_VELOCITY, "N60": site.CLASS_BY_BLOWS, "cu": site.CLASS_BY_STRENGTH}
_AVERAGES = {"Vs": "V_s30", "N60": "N_60_30", "cu": "c_u30"}
_CLASS_TABLE = sources.table(TBDY2018, "16.1")


class Stratum(Inputs):
    thickness: Annotated[Given, Measure("h_Z", _("Thickness"), Range("m", 0.05, 500))]
    Vs: Annotated[Given | None, Measure("V_s", _("Shear wave velocity"), Range("m/s", 30, 5000))] = None
    N60: Annotated[Given | None, Measure("N_60", _("Corrected SPT blow count"), Range("", 1, 300))] = None
    cu: Annotated[Given | None, Measure("c_uZ", _("Undrained shear strength"), Range("kPa", 5, 5000))] = None

    @property
    def measures(self) -> list[str]:
        return [field for field in _CLASS_BY if self.gave(field)]


class Site(Inputs):
    Ss: Annotated[Given | None, Measure("S_S", _("Short-period map spectral coefficient"), Range("", 0, 4))] = None
    S1: Annotated[Given | None, Measure("S_1", _("One-second map spectral coefficient"), Range("", 0, 2))] = None
    site_class: Annotated[str | None, Option(_("Site class"), (*site.CLASSES, "ZF"))] = None
    profile: Annotated[list[Stratum], Field(max_length=MAX_LAYERS)] = Field(default_factory=list)
    SDS: Annotated[
        Given | None, Measure("S_DS", _("Short-period design spectral coefficient"), Range("", 0, 4), name="SDS")
    ] = None
    hazard_level: Annotated[str, Option(_("Hazard level"), ("DD-1", "DD-2", "DD-3", "DD-4"))] = "DD-2"
    coordinates: Name = ""

    def objections(self) -> Iterator[Objection]:
        if self.SDS:
            for field in ("Ss", "S1", "profile"):
                if self.gave(field):
                    yield field, _("Give either SDS, or Ss with site_class; not both.")
        elif self.site_class == "ZF":
            yield "site_class", _("Class ZF needs a site response analysis. Give its SDS in place of Ss and S1.")
        else:
            for field in ("Ss", *(() if self.profile else ("site_class",))):
                if not self.gave(field):
                    yield field, _("This is missing. Give Ss with site_class, or SDS.")
        if self.profile:
            yield from self._profile_objections()

    def _profile_objections(self) -> Iterator[Objection]:
        if self.site_class:
            yield "profile", _("Give either site_class or profile; not both.")
        depth = 0.0
        for number, stratum in enumerate(self.profile, 1):
            if len(stratum.measures) != 1 or stratum.measures != self.profile[0].measures:
                yield f"profile.{number}", _("Give one of Vs, N60 and cu, and the same one in every layer.")
            depth += stratum.thickness.value
        if depth < _DEPTH - 1e-9:
            yield (
                "profile",
                _("The profile is {depth} deep; it must reach 30 m below the foundation.", depth=shown(depth)),
            )

    def spectrum(self, sheet: Sheet, key: str) -> None:
        """Work S_DS, unless it is given."""
        level = _("The spectral coefficients are those of hazard level {level}.", level=self.hazard_level)
        sheet.assume(level, setting=setting(sheet, self, f"{key}.hazard_level"), cite=TBDY2018.at("2.2"))
        if self.coordinates:
            place = _("The hazard map was read at {place}.", place=self.coordinates)
            sheet.assume(place, setting=setting(sheet, self, f"{key}.coordinates"))
        name = self._classified(sheet, key) if self.profile else self.site_class
        if name:
            chosen = setting(sheet, self, f"{key}.site_class") if self.site_class else None
            sheet.assume(_("The site class is {site}.", site=name), setting=chosen, cite=_CLASS_TABLE)
        if self.Ss and name:
            description, rows = (
                _("Short-period site factor, class {site}", site=name),
                list(zip(site.S_S, site.F_S[name], strict=True)),
            )
            sheet.lookup(
                "F_S", sheet["S_S"], rows, "", description, hold_ends=True, name="Fs", cite=site.SHORT_PERIOD_TABLE
            )
            sheet.apply(site.S_DS, name="SDS")
        if self.S1 and name:
            description, rows = (
                _("One-second site factor, class {site}", site=name),
                list(zip(site.S_1, site.F_1[name], strict=True)),
            )
            sheet.lookup(
                "F_1", sheet["S_1"], rows, "", description, hold_ends=True, name="F1", cite=site.ONE_SECOND_TABLE
            )
            sheet.apply(site.S_D1, None, _("{value}, for information", value=site.S_D1.description), name="SD1")

    def _classified(self, sheet: Sheet, key: str) -> str:
        measure = self.profile[0].measures[0]
        scope, strata = sheet.scope("site"), []
        for number, stratum in enumerate(self.profile, 1):
            group = _("Site profile, layer {number}", number=number)
            given = declare(scope, stratum, f"{key}.profile.{number}", group, suffix=f"_{number}", named=str(number))
            strata.append((given["thickness"], given[measure]))
        strata = _top_thirty_metres(scope, strata)
        times = " + ".join(f"h_{number}/X_{number}" for number in range(1, len(strata) + 1))
        operands = numbered("h", [h for h, _x in strata]) | numbered("X", [x for _h, x in strata])
        description = _("Average over the 30 m below the foundation")
        average = scope.step(
            f"{_AVERAGES[measure]} = (30 m)/({times})",
            strata[0][1].unit,
            description,
            name="average",
            cite=site.AVERAGE,
            **operands,
        )
        found = scope.apply(_CLASS_BY[measure], name="class_by_average", X=average)
        if measure == "Vs" and found.value <= 2:
            found = _not_rock_under_soil(scope, strata, found)
        if measure == "cu" and sum(h.value for h, x in strata if x.value < 25) > 3:
            sheet.warn(
                _("More than 3 m of the profile is softer than 25 kPa. With PI > 20 and w > 40 %, the class is ZE.")
            )
        scope.export("class", found)
        scope.holds(f"n == {found.value:g}", n=found)
        sheet.assume(
            _("A value on a limit of the table takes the softer class. The ground is taken not to be of class ZF.")
        )
        return site.CLASSES[int(found.value) - 1]


def _top_thirty_metres(sheet: Sheet, strata: list[tuple[Value, Value]]) -> list[tuple[Value, Value]]:
    counted: list[tuple[Value, Value]] = []
    for thickness, measure in strata:
        above = numbered("h", [h for h, _x in counted])
        if sheet.holds(f"{' + '.join([*above, 'h'])} >= 30 m", h=thickness, **above):
            last = sheet.step(
                " - ".join(["h_Z = 30 m", *above]), "m", _("Thickness of the last layer within 30 m"), **above
            )
            return [*counted, (last, measure)]
        counted.append((thickness, measure))
    return counted


def _not_rock_under_soil(sheet: Sheet, strata: list[tuple[Value, Value]], found: Value) -> Value:
    soil = []
    for thickness, velocity in strata:
        if sheet.holds("V > 760 m/s", V=velocity):
            break
        soil.append(thickness)
    cover = add(sheet, "h_soil", "m", _("Soil between the foundation and the rock"), soil)
    description = _("Site class: no better than ZC over more than 3 m of soil")
    return sheet.step(
        "n'_Z = 3 if h > 3 m else n",
        "",
        description,
        name="class_over_soil",
        cite=TBDY2018.at("16.4.3"),
        h=cover,
        n=found,
    )
