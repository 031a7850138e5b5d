"""The seismic coefficients of a slope: given, from TBDY 2018, or from a published rule."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Annotated

from calcdoc.calculations.declaring import declare, setting
from calcdoc.calculations.measures import Given, Range, ShareOfGravity, default
from calcdoc.calculations.model import Measure, Objection, Option, folded
from calcdoc.calculations.retaining.ground_inputs import no_effect
from calcdoc.calculations.retaining.seismic.method import Sign
from calcdoc.calculations.retaining.seismic.tbdy_site import Site
from calcdoc.calculations.slope.ground_inputs import only_one
from calcdoc.calculations.slope.model import Quake
from calcdoc.engine.formula import Formula
from calcdoc.engine.record import Citation
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import _
from calcdoc.methods import ground_motion
from calcdoc.methods.slopes import coefficients
from calcdoc.methods.tbdy2018 import slopes as tbdy


@dataclass(frozen=True)
class Rule:
    """`keys` are those that it takes, `required` is its least F, and `strength` the share of the strength it keeps."""

    keys: tuple[str, ...]
    required: float = 1.0
    source: Citation | None = None
    formula: Formula | None = None
    strength: float = 1.0


_SHALLOWEST_FOCUS = 10  # km
_MOTION = ("pga", "magnitude", "distance", "kv")
RULES = {
    "given": Rule(("kh", "kv"), tbdy.REQUIRED),
    "TBDY2018": Rule((*Site.model_fields, "ST"), tbdy.REQUIRED, tbdy.REQUIRED_CLAUSE, tbdy.K_H),
    "Konuk2005": Rule((*_MOTION, "depth"), 1.0, ground_motion.KONUK_2005, ground_motion.KONUK),
    "Terzaghi1950": Rule(("severity", "kv"), 1.0, coefficients.TERZAGHI),
    "USACE1982": Rule(("severity", "kv"), 1.0, coefficients.USACE),
    "Seed1979": Rule(("magnitude", "kv"), 1.15, coefficients.SEED, coefficients.SEED_K_H, 0.8),
    "Marcuson-Franklin1983": Rule((*_MOTION, "ratio"), 1.0, coefficients.MARCUSON, coefficients.MARCUSON_K_H),
    "Hynes-Griffin-Franklin1984": Rule(_MOTION, 1.0, coefficients.HYNES_GRIFFIN, coefficients.HYNES_GRIFFIN_K_H, 0.8),
}
_SEVERITIES = {"Terzaghi1950": coefficients.TERZAGHI_K_H, "USACE1982": coefficients.USACE_K_H}


@dataclass(frozen=True)
class Dated(Option):
    """A name whose year may be left out."""

    def read(self, text: str) -> str:
        undated = (word for word in self.words if folded(word.rstrip("0123456789")) == folded(text))
        return next(undated, None) or super().read(text)


class Seismic(Site):
    code: Annotated[str, Dated(_("Source of the seismic coefficient"), tuple(RULES))] = "given"
    kh: Annotated[
        Given | None, Measure("k_h", _("Horizontal seismic coefficient"), ShareOfGravity("", 0, 1.5), name="kh")
    ] = None
    kv: Annotated[
        Given | None, Measure("k_v", _("Vertical seismic coefficient"), ShareOfGravity("", 0, 0.9), name="kv")
    ] = None
    kv_sign: Annotated[str, Sign()] = "both"
    ST: Annotated[Given | None, Measure("S_T", _("Topographic amplification factor"), Range("", 1, 3))] = None
    pga: Annotated[
        Given | None, Measure("k_max", _("Peak ground acceleration, in g"), ShareOfGravity("", 0.001, 2))
    ] = None
    magnitude: Annotated[Given | None, Measure("M_s", _("Surface-wave magnitude"), Range("", 4, 9.5))] = None
    distance: Annotated[Given | None, Measure("R_E", _("Distance to the rupture"), Range("km", 0.1, 300))] = None
    depth: Annotated[Given | None, Measure("h_E", _("Focal depth"), Range("km", 0.1, 100))] = None
    ratio: Annotated[
        Given | None, Measure("r_k", _("Share of the peak acceleration that is taken"), Range("", 0.33, 0.5))
    ] = None
    severity: Annotated[
        str | None, Option(_("Severity of the earthquake"), (*coefficients.TERZAGHI_K_H, *coefficients.USACE_K_H))
    ] = None

    @property
    def rule(self) -> Rule:
        return RULES[self.code]

    def objections(self) -> Iterator[Objection]:
        keys = self.rule.keys
        for field in type(self).model_fields:
            if self.gave(field) and field not in (*keys, "code", "kv_sign"):
                yield (
                    field,
                    _("The code {code} does not take this. It takes: {keys}.", code=self.code, keys=", ".join(keys)),
                )
        if self.code == "TBDY2018":
            yield from super().objections()
        elif self.gave("kv_sign") and not self.kv:
            yield "kv_sign", no_effect("kv")
        for field in self._needed():
            if not getattr(self, field):
                yield field, _("This is missing. The choice {choice} needs it.", choice=f"code: {self.code}")
        if self.pga and self.distance:
            yield "distance", only_one("pga", "distance")
        elif self.pga and self.magnitude and self.code != "Konuk2005":
            yield "magnitude", only_one("pga", "magnitude")
        if self.code == "Konuk2005" and self.depth and self.depth.value < _SHALLOWEST_FOCUS:
            yield "depth", _("Konuk's rule does not hold for a focus less than 10 km deep.")
        if self.severity and self.severity not in (known := _SEVERITIES.get(self.code, [self.severity])):
            yield "severity", Option("", tuple(known)).refusal(self.severity).text

    def _needed(self) -> list[str]:
        keys = self.rule.keys
        needed: list[str] = [field for field in ("kh", "severity") if field in keys]
        if self.code in ("Konuk2005", "Seed1979") or ("pga" in keys and self.distance):
            needed.append("magnitude")
        return [*needed, "pga"] if "pga" in keys and not self.distance else needed

    def declare(self, sheet: Sheet, key: str = "seismic") -> None:
        defaults = {"ST": self.ST or default(1), "ratio": self.ratio or default(0.5)}
        filled = self.model_copy(update={field: value for field, value in defaults.items() if field in self.rule.keys})
        declare(sheet, filled, key, _("Earthquake"))

    def work(self, sheet: Sheet, key: str = "seismic") -> Quake:
        """Work the coefficients that are not given, once the inputs are declared."""
        text = _(
            "The analysis is pseudo-static: $k_h*W$ acts out of the slope at each slice's centre of gravity, and "
            "pore pressures stay as they were. It does not hold for soil that liquefies or is sensitive."
        )
        source = tbdy.LIMITS if self.code == "TBDY2018" else self.rule.source
        sheet.assume(text, setting=setting(sheet, self, f"{key}.code"), cite=source)
        if self.code != "given":
            sheet.heading(_("Seismic coefficients"))
            self._coefficients(sheet, key)
        if not (self.kv or self.code == "TBDY2018"):
            sheet.assume(_("There is no vertical inertia."))
            return Quake(sheet["k_h"])
        words = {
            "both": _("The vertical inertia is tried downwards and upwards, and the worse is taken."),
            "+1": _("The vertical inertia acts downwards only."),
            "-1": _("The vertical inertia acts upwards only."),
        }
        sheet.assume(words[self.kv_sign], setting=setting(sheet, self, f"{key}.kv_sign"))
        return Quake(sheet["k_h"], sheet["k_v"], "+-" if self.kv_sign == "both" else self.kv_sign[0])

    def _coefficients(self, sheet: Sheet, key: str) -> None:
        rule = self.rule
        if self.code == "TBDY2018":
            self.spectrum(sheet, key)
            _state_tbdy(sheet)
        if self.distance:
            sheet.apply(ground_motion.FUKUSHIMA_TANAKA, name="kmax", R=sheet["R_E"])
            sheet.assume(ground_motion.FUKUSHIMA_TANAKA_CAUTION, cite=ground_motion.FUKUSHIMA_TANAKA_1990)
        if self.code == "Konuk2005":
            sheet.assume(ground_motion.KONUK_CAUTION, cite=rule.source)
            if self.distance and not sheet.holds("5 km <= R_E <= 60 km"):
                sheet.warn(_("Konuk's rule was derived for distances of 5 to 60 km."))
            if self.depth:
                sheet.consult([sheet["h_E"]])
        if self.code == "Seed1979":
            sheet.assume(
                _("Seed's rule is for ductile soils, with a peak acceleration under 0.75 g."), cite=rule.source
            )
        if rule.formula:
            sheet.apply(rule.formula, name="kh")
        elif self.severity:
            text = _("The seismic coefficient is tabulated by the severity of the earthquake.")
            sheet.assume(text, setting=setting(sheet, self, f"{key}.severity"), cite=rule.source)
            value = _SEVERITIES[self.code][self.severity]
            sheet.step(f"k_h = {value}", "", tbdy.K_H.description, name="kh", cite=rule.source)
        if self.code == "TBDY2018":
            sheet.apply(tbdy.K_V, name="kv")


def _state_tbdy(sheet: Sheet) -> None:
    sheet.assume(
        _(
            "$S_T$ is 1 for slopes up to 15°, and for deep surfaces near the foot. Near the crest of a ridge over 30 m "
            "high it is at least 1.2, or 1.4 if the slope is 30° or more. It enters $k_h$ wherever that is used."
        ),
        cite=tbdy.TOPOGRAPHY,
    )
    sheet.assume(
        _(
            "The methods are taken in their authors' forms. The code's own print of Bishop's has the width of a slice "
            "where its base length belongs, and so counts less cohesion."
        ),
        cite=replace(tbdy.LIMITS, clause="16.13"),
    )
