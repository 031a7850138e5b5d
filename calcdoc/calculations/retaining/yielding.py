"""The yield coefficient of a wall: the horizontal seismic coefficient at which it starts to slide on its base."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import partial

from calcdoc.calculations.declaring import setting
from calcdoc.calculations.retaining import bearing_checks, force_table, shaken_wall, sliding_block, stability
from calcdoc.calculations.retaining.fill import Plane
from calcdoc.calculations.retaining.loading import Loading
from calcdoc.calculations.retaining.seismic.increments import Earthquake, Prior
from calcdoc.calculations.retaining.seismic.method import TWO_THIRDS, PseudoStatic, Spread
from calcdoc.calculations.retaining.stability import Situation
from calcdoc.engine.errors import CalcError
from calcdoc.engine.formula import Formula, Value, constant
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import _, joined
from calcdoc.methods import base_pressure, seismic_pressure
from calcdoc.methods.wall_movement import RICHARDS_ELMS

_TITLE = _("At the yield coefficient")
# The root is rounded down to this, so that it never passes the limit of a formula.
_STEP = 1e-6


class _AtYield(PseudoStatic):
    """Mononobe-Okabe with no vertical acceleration, extended to submerged fill."""

    title = "Mononobe-Okabe"
    needs_permeability = True

    @property
    def signs(self) -> str:
        return ""

    def spreads(self, plane: Plane) -> tuple[Spread, Spread]:
        return Spread("share", "0.6"), TWO_THIRDS

    def pore_water(self, plane: Plane) -> Formula | None:
        return seismic_pressure.HYDRODYNAMIC_FORCE if plane.permeability == "pervious" else None


@dataclass(frozen=True, slots=True)
class _Balance:
    """The forces at one coefficient. A wall that floats has no `resistance`."""

    earthquake: Earthquake
    situation: Situation
    demand: Value
    resistance: Value | None


def write(sheet: Sheet, loading: Loading, prior: Prior) -> None:
    sheet.heading(_("Yield coefficient in sliding"))
    _state(sheet, loading)
    sheet.paragraph(
        _(
            "The thrust grows with the seismic coefficient, so $k_y$ is found by search. The forces are then worked in "
            "full at that value."
        )
    )
    found = _root(sheet, loading, prior)
    k_y = sheet.searched("k_y", found, "", _("Yield coefficient in sliding"), name="ky", digits=7)
    own = sheet.scope("yield", _("Yield coefficient"))
    stands = own.check("k_y > 0", _("The wall has a margin against sliding"), name="margin")
    balance = _balance(sheet, loading, prior, k_y)
    if stands:
        _conclude(balance, loading)
    else:
        sheet.warn(_("The wall or its fill is at its limit with no earthquake, so no displacement can be worked."))
    sliding_block.export(sheet, loading, balance.earthquake, balance.situation)


def _state(sheet: Sheet, loading: Loading) -> None:
    inputs = loading.inputs
    text = _(
        "At the yield coefficient the resistance to sliding equals the horizontal force. The thrust is "
        "Mononobe-Okabe's, with no vertical acceleration; loads and the strength of the base are unfactored. The "
        "soil's increment acts at 0.6 of the height, and the surcharge's at two thirds."
    )
    sheet.assume(text, setting=setting(sheet, inputs, "yield_coefficient"), cite=RICHARDS_ELMS)
    if inputs.has_passive:
        sheet.assume(
            _("At the yield coefficient, passive resistance is still divided by $F_p$: it takes movement to develop.")
        )
    if inputs.is_submerged:
        text = _("The submerged fill is impervious: its water moves with it, and adds no hydrodynamic force.")
        if loading.plane.permeability == "pervious":
            text = _("The submerged fill is pervious: its water moves freely, and adds a hydrodynamic force.")
        sheet.assume(text, setting=loading.plane.permeability_setting)
        sheet.assume(_("The yield coefficient allows for no rise in pore pressure, and no loss of strength."))


def _balance(sheet: Sheet, loading: Loading, prior: Prior, k_h: Value) -> _Balance:
    shared = sheet.scope("yield_static", _TITLE)
    shared.alias("k_h", k_h)
    earthquake = Earthquake(shared, loading.plane, _AtYield(), prior)
    of_water = shaken_wall.water_loads(loading, earthquake)
    scope = shared.beside("yield", _TITLE)
    situation = shaken_wall.situation(loading, earthquake, earthquake.shake(scope, ""), of_water)
    force_table.tabulate(scope, joined(_("Forces, and moments about the toe"), ". ", _TITLE), situation.loads, None)
    if not scope.holds("N > 0"):
        return _Balance(earthquake, situation, scope["T"], None)
    scope.apply(base_pressure.ECCENTRICITY)
    terms = stability.sliding_terms(situation, loading.inputs)
    return _Balance(earthquake, situation, terms.pop("T"), stability.resistance(scope, **terms))


def _margin(sheet: Sheet, loading: Loading, prior: Prior, k_h: float) -> float:
    """Resistance less demand, as a share of their sum. Nothing stays on the sheet."""
    undo = sheet.ledger.checkpoint()
    try:
        balance = _balance(sheet, loading, prior, constant(k_h).called("k_h"))
    except CalcError:
        # Past the range of a formula, the ground itself has no equilibrium.
        return -1.0
    finally:
        undo()
    if not balance.resistance:
        return -1.0
    resistance, demand = balance.resistance.value, balance.demand.value
    return (resistance - demand) / (resistance + abs(demand) + 1e-12)


def _root(sheet: Sheet, loading: Loading, prior: Prior) -> float:
    """The least coefficient at which the wall slides, or the ground around it can no longer stand."""
    from scipy.optimize import brentq

    margin = partial(_margin, sheet, loading, prior)
    if margin(0.0) <= 0:
        return 0.0
    method, slope = _AtYield(), sheet["beta"].value
    found = min(
        math.tan(math.radians(band.soil.friction_angle.value - slope))
        * (band.effective_weight.value / method.moving_weight(loading.plane, band).value if band.is_submerged else 1)
        for band in loading.plane.bands
    )
    found = max(found - _STEP / 100, 0.0)
    if margin(found) < 0:
        found = brentq(margin, 0.0, found, xtol=_STEP / 100)
    found = math.floor(found / _STEP) * _STEP
    return found if margin(found) > -1 else found - _STEP


def _conclude(balance: _Balance, loading: Loading) -> None:
    sheet = balance.situation.sheet
    description = _("Resistance over horizontal force")
    sheet.step("F_s = R/T", "", description, name="FS_sliding", T=balance.demand)
    if sheet.holds("F_s > 1.001"):
        sheet.warn(
            _(
                "The ground beside the wall reaches its own limit before the wall slides, so $k_y$ is the ground's. "
                "Check overall stability."
            )
        )
    if not sheet.holds("abs(e) < B/2"):
        sheet.warn(_("The wall overturns before it slides. Displacements of a sliding block do not apply to it."))
        return
    if not loading.inputs.foundation.has_strength:
        sheet.paragraph(
            _("The ground's strength is not given, so it is not known whether the wall tilts before it slides.")
        )
        return
    sheet.heading(_("Bearing at the yield coefficient"), 2)
    if not bearing_checks.is_exhausted(sheet, loading.inputs):
        sheet.paragraph(_("At $k_y$ the ground still carries the base, so the wall slides before it tilts."))
    else:
        sheet.warn(
            _(
                "The ground under the base reaches its bearing capacity before the wall slides, so the wall also "
                "tilts. A sliding block underestimates its movement."
            )
        )
