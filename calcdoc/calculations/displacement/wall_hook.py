"""What a displacement gains when its block is a retaining wall, in the order of the note."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from calcdoc.calculations.declaring import declare
from calcdoc.calculations.displacement import wall_motion, wall_presumed, wall_source, wall_weight
from calcdoc.calculations.displacement.estimate import Estimate
from calcdoc.calculations.displacement.wall_inputs import FILL_HEIGHT, Wall
from calcdoc.calculations.displacement.wall_motion import Peaks
from calcdoc.calculations.displacement.wall_source import Source
from calcdoc.calculations.kinds import Misfits, Project
from calcdoc.calculations.retaining.ground_inputs import no_effect
from calcdoc.engine import evaluation
from calcdoc.engine.formula import Formula, Value, constant
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Words, _
from calcdoc.methods import wall_movement

_METHODS = {
    "richards_elms": (wall_movement.ENVELOPE, wall_movement.RICHARDS_ELMS),
    "whitman_liao": (wall_movement.MEAN, wall_movement.WHITMAN_LIAO),
}
NAMES = tuple(_METHODS)


@dataclass
class Block:
    """`own` is the scope of the wall's values, and `source` the wall's calculation, if the project has it."""

    own: Sheet
    inputs: Wall
    source: Source | None
    peaks: Peaks | None = None

    def estimates(self, sheet: Sheet) -> list[Estimate]:
        sheet.heading(_("Displacement of the wall"))
        if not (peaks := self._peaks()):
            return []
        is_low = wall_motion.is_extrapolated(self.own, sheet["k_y"], peaks)
        found = []
        for name, (formula, source) in _METHODS.items():
            d = sheet.scope(name, source.source).apply(formula, k_max=peaks.k_max, v_max=peaks.v_max)
            found.append(Estimate(name, source.source, d, is_extrapolated=is_low and formula is wall_movement.ENVELOPE))
        sheet.paragraph(
            _("The first is an envelope of sliding blocks. The second is a mean, with no margin for scatter.")
        )
        return found

    def needed(self, sheet: Sheet) -> list[Estimate]:
        """The yield coefficient that each formula needs for the allowable displacement."""
        sheet.heading(_("The formulas for walls, inverted"), 2)
        if not (peaks := self._peaks()):
            return []
        k_max, v_max = peaks.k_max, peaks.v_max
        k_req = self.own.apply(wall_movement.REQUIRED_YIELD, name="ky_required", k_max=k_max, v_max=v_max)
        is_low = wall_motion.is_extrapolated(self.own, k_req, peaks)
        scope = sheet.scope("required.whitman_liao", wall_movement.WHITMAN_LIAO.source)
        on_mean = scope.apply(wall_movement.REQUIRED_YIELD_MEAN, name="ky", k_max=k_max, v_max=v_max)
        found = [
            Estimate("richards_elms", wall_movement.RICHARDS_ELMS.source, k_req, is_extrapolated=is_low),
            Estimate("whitman_liao", wall_movement.WHITMAN_LIAO.source, on_mean),
        ]
        for each in found:
            sheet.export(f"{each.name}.ky_required", each.value)
        return found

    def conclude(self, sheet: Sheet, d: Value | None) -> None:
        if self.inputs.gave("weight_factor") and "d_allow" not in sheet:
            raise Misfits((("wall", "weight_factor"), no_effect("allowable")))
        wall_presumed.write(self.own, d)
        if "d_allow" not in sheet or ("k_y" in sheet and not self.peaks):
            return
        sheet.heading(_("The wall for the allowable displacement"))
        if not self._peaks():
            return
        k_req = self.own["k_req"]
        sheet.paragraph(_("The wall is designed on the envelope of Richards and Elms: {k}.", k=k_req.stated))
        if self.source:
            wall_weight.write(self.own, self.source, k_req)
        else:
            sheet.paragraph(_("For the weight that gives this coefficient, name the wall's calculation under wall."))

    def _peaks(self) -> Peaks | None:
        self.peaks = self.peaks or wall_motion.peaks(self.own)
        return self.peaks


def curves(peaks: Peaks) -> list[tuple[Words, Callable[[float], float]]]:
    """Each formula's displacement, in mm, at any positive yield coefficient. Nothing is written."""

    def at(formula: Formula, ky: float) -> float:
        operands = {"k_max": peaks.k_max, "v_max": peaks.v_max, "k_y": constant(ky)}
        return evaluation.result(formula, evaluation.prepared(formula, operands)).to("mm")

    return [(source.source, partial(at, formula)) for formula, source in _METHODS.values()]


def begin(sheet: Sheet, wall: Wall | None, project: Project, *, is_stated: bool) -> Block | None:
    """Declare the wall's inputs. With no `wall` key, the block is a wall if its yield coefficient comes from one."""
    if is_stated and not wall:
        return None
    source = wall_source.find(sheet, wall.calculation if wall else "", project)
    if not (wall or source):
        return None
    wall = wall or Wall()
    _refuse_misfits(wall, source)
    own = sheet.scope("wall")
    declare(own, wall, "wall", _("Wall"), named="")
    if source and wall.Vs and not wall.height:
        source.take(own, "H_f", FILL_HEIGHT, source.of_block("H_v"))
    if source:
        wall_presumed.take(own, source)
        _compare_yield(own, source)
    sheet.assume(
        _(
            "The wall slides on its base as a rigid block, without tilting. The ground neither liquefies nor loses "
            "strength. After the earthquake, the thrust may stay up to 30 % above the active thrust."
        )
    )
    return Block(own, wall, source)


def _refuse_misfits(wall: Wall, source: Source | None) -> None:
    misfits = []
    if wall.Vs and not (wall.height or source):
        misfits.append(("height", _("This is missing. The frequency of the fill needs it.")))
    if wall.gave("weight_factor") and not source:
        misfits.append(("weight_factor", no_effect("calculation")))
    if wall.r and source and source.result("seismic.r"):
        misfits.append(("r", _("The wall's own calculation gives this. Leave it out.")))
    if misfits:
        raise Misfits(*((("wall", key), text) for key, text in misfits))


def _compare_yield(sheet: Sheet, source: Source) -> None:
    own, given = source.result("ky"), sheet.get("k_y")
    if own and given and given.value > own.value * 1.005:
        text = _(
            "{given} is taken, but the wall's own calculation gives only {own}.", given=given.stated, own=own.amount
        )
        sheet.warn(text)
