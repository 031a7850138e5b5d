"""The `earth-pressure` kind: the thrust on one wall by any number of methods and codes, side by side."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from calcdoc.calculations.declaring import declare, setting
from calcdoc.calculations.earth_pressure import drawing, methods, reporting
from calcdoc.calculations.earth_pressure.inputs import EarthPressure, Method, id_of
from calcdoc.calculations.earth_pressure.outcome import Ground, Job, OwnMethod
from calcdoc.calculations.earth_pressure.reporting import Compared
from calcdoc.calculations.kinds import Kind, Project, packaged_starter
from calcdoc.calculations.retaining import fill, force_figures, local_loads, water
from calcdoc.calculations.retaining.declaration import declare_fill
from calcdoc.calculations.retaining.fill import Plane, Soil
from calcdoc.calculations.retaining.loads import Diagram
from calcdoc.calculations.retaining.section_figure import Naming
from calcdoc.calculations.retaining.seismic.method import PseudoStatic, require
from calcdoc.engine.errors import CalcError
from calcdoc.engine.figure import Panel
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Words, _, joined
from calcdoc.methods import earth_pressure


class _Writer:
    def __init__(self, sheet: Sheet, inputs: EarthPressure) -> None:
        self.sheet, self.inputs = sheet, inputs
        self.has_level_ground = not (inputs.backfill.slope.value or inputs.back_face.value or inputs.backfill.profile)
        sheet.heading(_("Inputs"))
        declare(sheet, inputs, "", _("Wall"))
        self.soils = declare_fill(sheet, inputs.backfill)
        if inputs.water:
            declare(sheet, inputs.water, "water", _("Water"))
        self.loads = [self._declare_load(number) for number in range(1, len(inputs.loads) + 1)]
        self.ground = self._ground()
        extra = 14 * min(len(self.loads), 3)
        section = partial(drawing.section, sheet, self.soils, self.ground, self.loads)
        sheet.figure(
            "section",
            _("Section, with lengths in metres"),
            partial(section, Naming(by_symbol=False)),
            height=76 + extra,
            overview=len(inputs.methods) == 1,
        )
        sheet.figure("key", _("Key to the symbols"), partial(section, Naming(by_symbol=True)), height=62 + extra)
        self._state_basis()
        sheet.heading(_("Vertical stress"))
        sheet.alias("H_v", sheet["H"])
        self.plane = Plane(
            self.soils,
            fill.bands(sheet, self.soils),
            water_in_crack=inputs.options.water_in_crack,
            permeability_setting=setting(sheet, inputs.water, "water.permeability")
            if inputs.water and inputs.water.permeability
            else None,
            total_name="P_earth",
        )
        _unsupported_height(sheet, self.soils[0])
        self.water = self._water()
        self.elastic = self._elastic()

    def _label(self, number: int) -> Words:
        title = self.inputs.loads[number - 1].model.title
        return joined(title, f" {number}") if len(self.inputs.loads) > 1 else title

    def _declare_load(self, number: int) -> dict[str, Value]:
        load = self.inputs.loads[number - 1].model
        return declare(self.sheet, load, f"loads.{number}", self._label(number), suffix=f"_{number}")

    def _ground(self) -> Ground:
        points = [
            declare(self.sheet, point, f"backfill.profile.{number}", _("Ground surface"), suffix=f"_{number}")
            for number, point in enumerate(self.inputs.backfill.profile, 1)
        ]
        loads = [(load.word, given) for load, given in zip(self.inputs.loads, self.loads, strict=True)]
        return Ground(
            [(point["x"], point["y"]) for point in points],
            [(given["distance"], given["force"]) for word, given in loads if word == "line"],
            [(given["distance"], given["width"], given["pressure"]) for word, given in loads if word == "strip"],
        )

    def _state_basis(self) -> None:
        sheet, inputs = self.sheet, self.inputs
        sheet.assume(
            _(
                "Forces are per metre of wall. Heights are above its base, and moments are those of the "
                "horizontal components about that base."
            )
        )
        sheet.assume(
            _(
                "The surcharge is per area in plan. Active pressure needs a wall that yields, and "
                "passive pressure a much larger movement."
            )
        )
        if len(self.soils) > 1:
            sheet.assume(
                _(
                    "Layers are horizontal and measured down from the top of the wall. The slope of "
                    "the surface is used in all of them."
                )
            )
        if inputs.backfill.is_cohesive or inputs.options.gave("water_in_crack"):
            text = _("Soil in tension exerts no pressure, and the tension crack stays dry.")
            if inputs.options.water_in_crack:
                text = _("Soil in tension exerts no pressure, and the tension crack is full of water.")
            sheet.assume(text, setting=setting(sheet, inputs.options, "options.water_in_crack"))
        if inputs.backfill.profile:
            sheet.assume(_("Beyond the last point of its profile, the ground goes on at the slope $beta$."))

    def _water(self) -> list[Diagram]:
        if not self.plane.is_submerged:
            return []
        self.sheet.heading(_("Water"))
        self.sheet.assume(_("Water pressure is hydrostatic. Only its horizontal component is given."))
        return [water.behind(self.sheet)]

    def _elastic(self) -> list[Diagram]:
        """The local loads' pressures. Culmann's method needs only the point loads': its wedge carries the rest."""
        inputs = self.inputs
        needs_all = any(method.word != "culmann" for method in inputs.methods)
        wanted = [number for number, load in enumerate(inputs.loads, 1) if needs_all or load.word == "point"]
        if not (wanted and self.has_level_ground):
            return []
        self.sheet.heading(_("Local loads"))
        self.sheet.assume(
            _(
                "A local load adds the elastic pressure on a rigid wall, and has no seismic "
                "increment. A point load's is "
                "per metre of wall at the section named."
            )
        )
        works = {
            number: local_loads.Work(self.sheet, self.loads[number - 1], f"_{number}", self._label(number))
            for number in wanted
        }
        return [local_loads.diagram(inputs.loads[number - 1].model, work) for number, work in works.items()]

    def write(self) -> None:
        compared = [self._attempt(number, method) for number, method in enumerate(self.inputs.methods, 1)]
        if all(each.reason for each in compared):
            raise CalcError(joined(*(joined(each.title, ": ", each.reason) for each in compared), separator=" "))
        if len(compared) > 1:
            reporting.compare(self.sheet, compared)

    def _title(self, method: Method) -> Words:
        assert isinstance(method.model, OwnMethod | PseudoStatic)
        title = (
            joined(method.model.title, ", ", _("passive")) if method.common.side == "passive" else method.model.title
        )
        alike = [
            each for each in self.inputs.methods if (each.word, each.common.side) == (method.word, method.common.side)
        ]
        return method.common.title or (joined(title, f" [{id_of(method)}]") if len(alike) > 1 else title)

    def _attempt(self, number: int, method: Method) -> Compared:
        """Among others, a method that does not apply leaves only its inputs and its reason."""
        id, title = id_of(method), self._title(method)
        sheet = self.sheet.scope(id, title)
        sheet.heading(title)
        declare(sheet, method.model, f"methods.{number}", "", named="")
        undo = sheet.ledger.checkpoint()
        try:
            return Compared(sheet, id, title, self._method(sheet, method, title, f"methods.{id}"))
        except CalcError as error:
            if len(self.inputs.methods) == 1:
                raise CalcError(error.text, error.sources) from None
            undo()
            self.sheet.omit(id, error.text)
            sheet.paragraph(error.text)
            return Compared(sheet, id, title, {}, error.text)

    def _method(self, sheet: Sheet, method: Method, title: Words, key: str) -> dict[str, Value]:
        model, is_passive = method.model, method.common.side == "passive"
        assert isinstance(model, OwnMethod | PseudoStatic)
        elastic = self.elastic
        if isinstance(model, OwnMethod) and model.takes_ground:
            points = [f"load_{number}" for number, load in enumerate(self.inputs.loads, 1) if load.word == "point"]
            elastic = [diagram for diagram in elastic if diagram.load.name in points]
        else:
            require(not self.ground.profile, _("it is for plane ground"))
            require(not self.loads or self.has_level_ground, _("its local loads need level ground and a vertical back"))
        if is_passive and elastic:
            sheet.assume(_("Local loads are not counted as resistance."))
        if is_passive:
            sheet.assume(_("The wall pushes into this ground."), setting=setting(sheet, method.common, f"{key}.side"))
        outcome = methods.work(model, Job(sheet, replace(self.plane, is_passive=is_passive), self.ground, key))
        others = [*self.water, *([] if is_passive else elastic)]
        totals = reporting.tabulate(sheet, title, outcome, others)
        if diagrams := [*outcome.static, *outcome.dynamic, *outcome.water, *others]:

            def draw() -> list[Panel]:
                return force_figures.pressures(
                    drawing.sketch(self.sheet, self.soils, self.ground), self.sheet["H"].value, diagrams
                )

            sheet.figure("pressures", joined(_("Pressures"), ". ", title), draw, height=64)
        return totals


def _unsupported_height(sheet: Sheet, top: Soil) -> None:
    if top.cohesion.value and not sheet["beta"].value:
        sheet.heading(_("Unsupported height"))
        sheet.paragraph(_("These heights are for a dry vertical cut in the top layer, and have no margin of safety."))
        sheet.apply(earth_pressure.UNSUPPORTED_HEIGHT, c=top.cohesion, gamma=top.unit_weight, phi=top.friction_angle)
        sheet.apply(earth_pressure.UNSUPPORTED_HEIGHT_CRACKED, name="H_c_cracked")


def write(sheet: Sheet, inputs: EarthPressure, _project: Project) -> None:
    _Writer(sheet, inputs).write()


KIND = Kind(_("Earth pressure"), EarthPressure, write, packaged_starter(__name__, yaml="project.yaml"))
