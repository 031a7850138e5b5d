"""The static methods that come down to a coefficient: at rest, Rankine, Coulomb and EN 1997-1 Annex C.2."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Annotated, ClassVar

from calcdoc.calculations.declaring import setting
from calcdoc.calculations.earth_pressure.outcome import Job, Outcome, OwnMethod
from calcdoc.calculations.measures import Given, Range
from calcdoc.calculations.model import Measure, Objection, Option
from calcdoc.calculations.retaining import theories
from calcdoc.calculations.retaining.seismic.method import require, require_level, require_vertical
from calcdoc.calculations.retaining.static_pressure import Diagrams
from calcdoc.engine.text import Words, _
from calcdoc.methods import earth_pressure, sources

_AT_REST = {"jaky": earth_pressure.AT_REST, "brooker-ireland": earth_pressure.AT_REST_CLAY}


def _worked(job: Job, theory: theories.Theory) -> Outcome:
    sheet, plane = job.sheet, job.plane
    diagrams = Diagrams(sheet, plane, theories.coefficients(sheet, plane, theory))
    if not plane.is_cohesive:
        return Outcome(diagrams.frictional().earth)
    if theory is not theories.rankine or sheet["beta"].value:
        sheet.assume(
            _("Cohesion is counted as for a smooth vertical back under level ground, which is approximate here."),
            cite=sources.BELL,
        )
    pressure = diagrams.cohesive()
    return Outcome(pressure.earth, water=list(filter(None, [pressure.crack])))


class AtRest(OwnMethod):
    title: ClassVar[Words] = _("At rest")
    formula: Annotated[str, Option(_("Formula for the coefficient at rest"), tuple(_AT_REST))] = "jaky"
    OCR: Annotated[Given | None, Measure("OCR", _("Overconsolidation ratio"), Range("", 1, 100))] = None
    plasticity_index: Annotated[
        Given | None, Measure("PI", _("Plasticity index, in percent"), Range("", 0, 150, least=1))
    ] = None

    def objections(self) -> Iterator[Objection]:
        if len(given := [field for field in AtRest.model_fields if self.gave(field)]) > 1:
            yield given[1], _("Give only one of formula, OCR and plasticity_index.")

    def work(self, job: Job) -> Outcome:
        sheet, plane = job.sheet, job.plane
        require(not plane.is_passive, _("it gives no passive pressure"))
        require_level(sheet)
        require_vertical(sheet)
        formula, chosen = _AT_REST[self.formula], None
        if self.OCR or self.plasticity_index:
            formula = earth_pressure.AT_REST_OVERCONSOLIDATED if self.OCR else earth_pressure.AT_REST_PLASTICITY
        else:
            chosen = setting(sheet, self, f"{job.key}.formula")
        sheet.assume(
            _("The wall does not yield. Wall friction and cohesion play no part."),
            setting=chosen,
            cite=formula.citation,
        )
        coefficients = theories.coefficients(sheet, plane, theories.at_rest(formula), "K_0")
        return Outcome(Diagrams(sheet, plane, coefficients).frictional().earth)


class Rankine(OwnMethod):
    title = "Rankine"

    def work(self, job: Job) -> Outcome:
        sheet = job.sheet
        require_vertical(sheet)
        require(
            not job.plane.is_passive or sheet["beta"].value <= 0,
            _("its passive coefficient is wrong for rising ground"),
        )
        sheet.assume(_("The thrust is parallel to the ground, whatever the wall friction."), cite=sources.RANKINE)
        return _worked(job, theories.rankine)


class Coulomb(OwnMethod):
    title = "Coulomb"

    def work(self, job: Job) -> Outcome:
        job.sheet.assume(_("A rigid wedge slides on a plane."), cite=sources.COULOMB)
        theories.surcharge_on_wedge(job.sheet)
        return _worked(job, theories.coulomb)


class AnnexC2(OwnMethod):
    title = _("EN 1997-1 Annex C.2")

    def work(self, job: Job) -> Outcome:
        require_vertical(job.sheet)
        job.sheet.assume(_("The slip surface is curved."), cite=sources.annex(sources.EN1997, "C.2"))
        return _worked(job, theories.curved)
