"""Every method, by the name that a project file gives it, and how a pseudo-static one is worked here."""

from __future__ import annotations

from calcdoc.calculations.declaring import setting
from calcdoc.calculations.earth_pressure.cohesive_wedge import PrakashSaran
from calcdoc.calculations.earth_pressure.outcome import Job, Outcome, OwnMethod
from calcdoc.calculations.earth_pressure.rigid import BasementTbdy2018, RigidEn1998, Wood
from calcdoc.calculations.earth_pressure.static import AnnexC2, AtRest, Coulomb, Rankine
from calcdoc.calculations.earth_pressure.trial_wedge import Culmann
from calcdoc.calculations.model import Inputs
from calcdoc.calculations.retaining import seismic
from calcdoc.calculations.retaining.seismic.increments import SITUATIONS, Earthquake, Shaking
from calcdoc.calculations.retaining.seismic.method import PseudoStatic, TwoSigns
from calcdoc.engine.text import _

METHODS: dict[str, type[Inputs]] = {
    "at-rest": AtRest,
    "rankine": Rankine,
    "coulomb": Coulomb,
    "EN1997-C2": AnnexC2,
    "culmann": Culmann,
    **seismic.METHODS,
    "wood": Wood,
    "prakash-saran": PrakashSaran,
    "TBDY2018-basement": BasementTbdy2018,
    "EN1998-5-rigid": RigidEn1998,
}


def work(method: OwnMethod | PseudoStatic, job: Job) -> Outcome:
    if isinstance(method, OwnMethod):
        return method.work(job)
    sheet = job.sheet
    method.ground_motion(sheet, job.plane, job.key)
    if isinstance(method, TwoSigns) and len(method.signs) == 1:
        text = _("Only one sign of $k_v$ is worked, and it may not be the one that governs.")
        sheet.assume(text, setting=setting(sheet, method, f"{job.key}.kv_sign"))
    earthquake = Earthquake(sheet, job.plane, method)
    shakings = []
    for sign in method.signs or [""]:
        name, title = SITUATIONS[sign]
        if sign:
            sheet.heading(title, 2)
        shakings.append(earthquake.shake(sheet.scope(name), sign))
    if method.signs:
        sheet.heading(_("Thrusts and moments"), 2)
    governing = _governing(job, shakings)
    water = [*filter(None, [earthquake.static.crack]), *earthquake.pore_water]
    extras = {
        name: governing.sheet[name]
        for name in ("theta", "K_AE", "K_PE", "K_at", "K_ad", "K_pt", "K_pd")
        if name in governing.sheet
    }
    return Outcome(earthquake.static.earth, governing.increments, water, extras)


def _governing(job: Job, shakings: list[Shaking]) -> Shaking:
    """The larger active thrust, or the smaller passive one."""
    if len(shakings) == 1:
        return shakings[0]
    plus, minus = shakings
    relation = "<=" if job.plane.is_passive else ">="
    chosen = plus if job.sheet.holds(f"a {relation} b", a=plus.total, b=minus.total) else minus
    other = minus if chosen is plus else plus
    job.sheet.paragraph(
        _(
            "{situation} governs, with {thrust} against {other}.",
            situation=chosen.title,
            thrust=chosen.total.amount,
            other=other.total.amount,
        )
    )
    return chosen
