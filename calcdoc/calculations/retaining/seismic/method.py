"""What a pseudo-static method has to say. The defaults are Mononobe-Okabe's; each code overrides what it changes."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Annotated, ClassVar, Literal

from calcdoc.calculations.measures import Range
from calcdoc.calculations.model import Inputs, Reader
from calcdoc.calculations.retaining import theories
from calcdoc.calculations.retaining.fill import Band, Plane, present
from calcdoc.engine.arithmetic import holds
from calcdoc.engine.digits import significant
from calcdoc.engine.errors import CalcError
from calcdoc.engine.formula import Formula, Value
from calcdoc.engine.record import Citation
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Amount, Words, _
from calcdoc.methods import earth_pressure, seismic_pressure
from calcdoc.methods.sources import MONONOBE_OKABE
from calcdoc.methods.tbdy2018.walls import THETA_SUBMERGED

COEFFICIENT = Range("", 0, 1.5)
# Within this many degrees of its limit, the active coefficient climbs steeply.
_STEEP = 3


@dataclass(frozen=True, slots=True)
class Spread:
    """How an increment lies on the wall: at a `share` of its height, like the `static` pressure, or by a formula.

    `share` is then also where the formula puts the increment of one soil.
    """

    kind: Literal["share", "static", "formula"]
    share: str = ""
    formula: Formula | None = None


MID_HEIGHT, TWO_THIRDS, LIKE_STATIC = Spread("share", "1/2"), Spread("share", "2/3"), Spread("static")


@dataclass(frozen=True, slots=True)
class Angles:
    """The friction angles that a method uses in one band."""

    phi: Value
    delta: Value


@dataclass(frozen=True)
class Sign(Reader):
    words = ("both", "+1", "-1")

    @property
    def expected(self) -> Words:
        return _("one of: {words}", words=", ".join(self.words))

    def read(self, text: str) -> str:
        signs = {"both": "both", "+1": "+1", "1": "+1", "+": "+1", "-1": "-1", "−1": "-1", "-": "-1"}
        if text.lower() not in signs:
            raise self.refusal(text)
        return signs[text.lower()]


def require(condition: bool, problem: Words) -> None:
    """Stop a method that does not apply."""
    if not condition:
        raise CalcError(_("The method does not apply: {problem}.", problem=problem))


def require_level(sheet: Sheet) -> None:
    require(not sheet["beta"].value, _("it is for level ground, and here {value}", value=sheet["beta"].stated))


def require_vertical(sheet: Sheet) -> None:
    if "alpha" in sheet:
        require(not sheet["alpha"].value, _("it is for a vertical back, and here {value}", value=sheet["alpha"].stated))


def require_plain_fill(sheet: Sheet, plane: Plane, *, vertical: bool = True, layers: bool = True) -> None:
    """For a method that is only for active pressure from level, dry fill."""
    require(not plane.is_passive, _("it gives no passive pressure"))
    require_level(sheet)
    if vertical:
        require_vertical(sheet)
    require(not plane.is_submerged, _("it is for dry fill"))
    require(layers or len(plane.soils) == 1, _("it is for one soil"))


class PseudoStatic(Inputs):
    title: ClassVar[Words]
    cite: ClassVar[Citation] = MONONOBE_OKABE
    counts_cohesion: ClassVar[bool] = False
    needs_permeability: ClassVar[bool] = False
    needs_alpha: ClassVar[bool] = True
    # The least factors of safety of a wall against sliding and overturning, where the code gives them.
    margins: ClassVar[tuple[float, float] | None] = None

    @property
    def signs(self) -> str:
        """The signs of kv to work."""
        return "+-"

    def spreads(self, plane: Plane) -> tuple[Spread, Spread]:
        """Of the soil's increment, and of the surcharge's."""
        raise NotImplementedError

    def ground_motion(self, sheet: Sheet, plane: Plane, key: str) -> None:
        """Refuse what the method cannot do, state its assumptions, and work k_h and k_v. `key` is its path."""
        raise NotImplementedError

    def surcharge(self, sheet: Sheet) -> None:
        theories.surcharge_on_wedge(sheet)

    def angles(self, sheet: Sheet, plane: Plane, band: Band, delta: Value) -> Angles:
        return Angles(band.soil.friction_angle, delta)

    def static_coefficient(self, sheet: Sheet, plane: Plane, band: Band, angles: Angles) -> Value:
        """Coulomb's, so that the increment vanishes with the earthquake."""
        formula = earth_pressure.COULOMB_PASSIVE if plane.is_passive else earth_pressure.COULOMB_ACTIVE
        description = band.about(_("Static part of the coefficient"))
        return sheet.apply(formula, f"K_{plane.letter}s{band.suffix}", description, phi=angles.phi, delta=angles.delta)

    def dry_angle(self, sheet: Sheet, symbol: str = "theta") -> Value:
        return self.angle_of(sheet, symbol, sheet["k_h"])

    def angle_of(self, sheet: Sheet, symbol: str, k_h: Value) -> Value:
        if self.signs:
            return sheet.apply(seismic_pressure.THETA, symbol, k_h=k_h)
        return sheet.step(f"{symbol} = atan(k)", "deg", seismic_pressure.THETA.description, cite=MONONOBE_OKABE, k=k_h)

    @property
    def submerged_angle(self) -> Formula:
        return replace(THETA_SUBMERGED, citation=self.cite)

    def moving_weight(self, plane: Plane, band: Band) -> Value:
        """The unit weight that the earthquake accelerates in a submerged band."""
        return (
            band.soil.unit_weight if self.needs_permeability and plane.permeability == "pervious" else band.total_weight
        )

    def total_coefficient(self, sheet: Sheet, plane: Plane, band: Band, angles: Angles, theta: Value) -> Value:
        """Without the factor f_v."""
        formula = seismic_pressure.PASSIVE if plane.is_passive else self.active_formula
        operands = present(phi=angles.phi, delta=angles.delta, theta=theta)
        if formula is seismic_pressure.ACTIVE:
            _require_standing(sheet["beta"], angles.phi, theta)
        K = sheet.apply(formula, formula.symbol + band.suffix, band.about(formula.description), **operands)
        if not plane.is_passive:
            warn_near_limit(sheet, angles.phi, theta)
        return K

    @property
    def active_formula(self) -> Formula:
        return seismic_pressure.ACTIVE

    def increment(self, sheet: Sheet, plane: Plane, band: Band, angles: Angles, theta: Value, static: Value) -> Value:
        """The coefficient of the increment: what multiplies the area of the vertical stress diagram."""
        index, K = plane.letter, self.total_coefficient(sheet, plane, band, angles, theta)
        if self.signs:
            description = band.about(_("Total coefficient, with the vertical acceleration"))
            K = sheet.step(f"K_{index}t{band.suffix} = f_v*K", "", description, cite=self.cite, K=K)
        description = band.about(_("Coefficient of the increment"))
        return sheet.step(f"K_{index}d{band.suffix} = K_t - K_s", "", description, cite=self.cite, K_t=K, K_s=static)

    def pore_water(self, plane: Plane) -> Formula | None:
        """The hydrodynamic force of the water in the fill, if the method has one."""
        return None

    @property
    def free_water(self) -> Formula:
        """The hydrodynamic force of open water."""
        return seismic_pressure.HYDRODYNAMIC_FORCE


class TwoSigns(PseudoStatic):
    """A method with a vertical coefficient. A wall always takes both of its signs."""

    kv_sign: Annotated[str, Sign()] = "both"

    @property
    def signs(self) -> str:
        return "+-" if self.kv_sign == "both" else self.kv_sign[0]


def _require_standing(beta: Value, phi: Value, theta: Value) -> None:
    steepest = phi.value - theta.value
    if not holds(beta.value, "<=", steepest):
        limit = Amount(significant(steepest), "deg")
        text = _(
            "with {friction} and {angle} the fill stands at a slope of at most {limit}, and here {slope}",
            friction=phi.stated,
            angle=theta.stated,
            limit=limit,
            slope=beta.stated,
        )
        require(False, text)


def warn_near_limit(sheet: Sheet, phi: Value, theta: Value) -> None:
    """Past the limit only a code's second branch gets this far."""
    is_past = sheet.holds("beta + theta > phi", phi=phi, theta=theta)
    if not is_past and not (theta.value and sheet["beta"].value + theta.value > phi.value - _STEEP):
        return
    values = {"angle": theta.stated, "slope": sheet["beta"].stated, "friction": phi.stated}
    if is_past:
        sheet.warn(
            _(
                "{angle} and {slope} together exceed {friction}, so the fill itself cannot stand in this earthquake. "
                "The code's second branch is used; check the stability of the slope.",
                **values,
            )
        )
    else:
        sheet.warn(
            _("{angle} and {slope} together nearly reach {friction}, where the thrust is very sensitive.", **values)
        )
