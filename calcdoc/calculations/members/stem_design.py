"""The design of the stem: its bars at the root, their curtailment, and its resistance at every section."""

from __future__ import annotations

from dataclasses import dataclass

from calcdoc.calculations.concrete import bars, strip
from calcdoc.calculations.concrete.bars import Bars
from calcdoc.calculations.declaring import setting
from calcdoc.calculations.members import resistance
from calcdoc.calculations.members.envelopes import Envelope
from calcdoc.calculations.members.inputs import BARS, Reinforcement
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import _
from calcdoc.methods import ts500
from calcdoc.methods.sources import TS500

_THICKNESS = "a_0 + (a_2 - a_0)*(z/h_s)"


@dataclass(frozen=True, slots=True)
class CutOff:
    """The upper bars start at `level` above the base slab, and the lower ones run on for the `lap`."""

    bars: Bars
    level: Value
    lap: Value


@dataclass(frozen=True, slots=True)
class Stem:
    """The main bars reach `embedded` into the base, and end in a `foot` towards the toe or the heel."""

    main: Bars
    cut_off: CutOff | None
    front: Bars
    front_foot: Value | None
    horizontal: Bars
    embedded: Value
    foot: Value
    foot_to_toe: bool


class StemDesign:
    """`design` is the scope that holds the materials, and z_c if the bars may be cut off."""

    def __init__(self, design: Sheet, reinforcement: Reinforcement, envelope: Envelope) -> None:
        self.design, self.reinforcement, self.envelope = design, reinforcement, envelope
        self.sheet = design.scope("stem", BARS["stem"])

    def write(self, bottom_bars: Bars | None, shelf_moment: Value | None) -> Stem:
        sheet, root = self.sheet, self.envelope["root"]
        sheet.heading(_("Design of the stem"))
        sheet.heading(BARS["stem"], 2)
        moment = sheet.step("M_d = M", "kN*m/m", _("Design moment"), M=root["M_max"])
        shear = sheet.step("V_d = V", "kN/m", _("Design shear"), V=root["V_max"])
        mat = (
            bottom_bars.diameter if bottom_bars else sheet.step("phi_b = 32 mm", "mm", _("Largest bar under the stem"))
        )
        embedded = sheet.step("l_v = t - c_b - phi", "m", _("Straight length of bar in the base"), phi=mat)
        description = _("Anchorage length that the base has room for, with a bend")
        room = sheet.step(
            f"l_a = min(l_v/{strip.BEFORE_BEND}, l_v + max(a_1 + a_2 - c_c, a_3) - c_b)", "m", description
        )
        choose = self._chooser(self._sections(sheet["h_s"].value), room)
        section = strip.Section(sheet["a_2"], sheet["c_c"], moment)
        main = strip.design(sheet, self.reinforcement.source("stem"), section, shear, anchorage=room, choose=choose)
        formula = "l_h = max(12*phi, l_b - l_v, min(a_2 - c_c + 12*phi, a_1 + a_2 - c_c - c_b))"
        foot = sheet.step(formula, "m", _("Length of the bent foot, which passes the front face where there is a toe"))
        strip.lap(sheet)
        sheet.paragraph(_("The schedule has no splice above the base. Starter bars, if used, need this lap."))
        self._joint()
        cut_off = self._cut_off(main) if "cut_off" in self.envelope.stations else None
        self._along(main, cut_off)
        to_toe = sheet.holds("l_h <= a_1 + a_2 - c_c - c_b or a_1 + a_2 - c_c >= a_3")
        return Stem(main, cut_off, *self._front(shelf_moment), self._horizontal(main), embedded, foot, to_toe)

    def _chooser(self, sections: list[tuple[float, float]], room: Value) -> strip.Chooser:
        def choose(trial: strip.Trial, spacings: list[float]) -> tuple[float, float]:
            longest = room.to("mm") / trial.anchorage_ratio
            return trial.choose(self.reinforcement.sizes, spacings, sections, lambda size, _area: size <= longest)

        return choose

    def _thickness(self, z: float) -> float:
        top, root, height = (self.sheet[symbol].value for symbol in ("a_0", "a_2", "h_s"))
        return 1e3 * (top + (root - top) * z / height)

    def _sections(self, depth: float) -> list[tuple[float, float]]:
        """Thicknesses and moments for a trial, from a depth up to the top."""
        rows = [row for row in self.envelope.stations.values() if row["z"].value <= depth + 1e-9]
        return [(self._thickness(row["z"].value), max(0.0, row["M_max"].value)) for row in reversed(rows)]

    def _joint(self) -> None:
        sheet, joint = self.sheet, self.reinforcement.joint
        text = {
            "smooth": _("The construction joint under the stem is taken as smooth."),
            "roughened": _("The construction joint under the stem is roughened."),
            "monolithic": _("The stem and the base are cast together."),
        }[joint]
        self.design.assume(text, setting=setting(sheet, self.reinforcement, "reinforcement.joint"))
        friction = sheet.step(f"mu_j = {ts500.JOINT_FRICTION[joint]}", "", _("Friction in the joint"), cite=TS500)
        sheet.apply(ts500.SHEAR_FRICTION, mu=friction, h=sheet["a_2"])
        sheet.check("V_d <= V_r", _("Shear in the construction joint"), name="joint", cite=TS500)

    def _cut_off(self, main: Bars) -> CutOff | None:
        """Lighter bars at the same spacing, if they are asked for or save steel."""
        sheet, reinforcement = self.design.scope("stem_upper", BARS["stem_upper"]), self.reinforcement
        at, lower = self.envelope["cut_off"], self.sheet
        sheet.heading(BARS["stem_upper"], 2)
        trial, spacing = strip.Trial(sheet, sheet["c_c"]), main.spacing.value
        size, _spacing = trial.choose(reinforcement.sizes, [spacing], self._sections(at["z"].value))
        if not reinforcement.stem_upper:
            lighter = sheet.searched("phi_u", size, "mm", _("Smallest bar that serves above the cut-off"))
            saves = "(z_c - c_c)*phi_u^2 < (z_c - c_c - max(1.5*l_b*(phi_u/phi), l_b, d))*phi^2"
            if not sheet.holds(saves, phi_u=lighter, phi=main.diameter, l_b=lower["l_b"], d=lower["d"]):
                sheet.paragraph(
                    _("With their lap, such bars would save no steel. The bars at the root run to the top.")
                )
                return None
        thickness = sheet.step(f"h = {_THICKNESS}", "m", _("Thickness of the stem"), z=at["z"])
        moment = sheet.step("M_d = M", "kN*m/m", _("Design moment"), M=at["M_max"])
        section = strip.Section(thickness, sheet["c_c"], moment)
        upper = strip.design(
            sheet, reinforcement.source("stem_upper"), section, choose=lambda _trial, _spacings: (size, spacing)
        )
        strip.lap(sheet)
        level = sheet.step("y_c = h_s - z_c", "m", _("Height of the cut-off above the base slab"))
        description = _("Length by which the lower bars pass the cut-off")
        lap = sheet.step("l_c = max(l_0, l_b, d)", "m", description, l_b=lower["l_b"], d=lower["d"])
        sheet.check("l_c <= z_c - c_c", _("Room for the lap"), name="lap", cite=ts500.LAPS)
        return CutOff(upper, level, lap)

    def _along(self, main: Bars, cut_off: CutOff | None) -> None:
        sheet = self.design.scope("stem_sections", _("Stem"))
        sheet.heading(_("Stem at every section"), 2)

        def bars_at(z: Value) -> Bars:
            return cut_off.bars if cut_off and sheet.holds("z <= z_c", z=z) else main

        resistance.tabulate(sheet, _("Stem"), self.envelope, f"{_THICKNESS} - c_c - phi/2", bars_at, checks=True)

    def _front(self, shelf_moment: Value | None) -> tuple[Bars, Value | None]:
        """The bars, and their foot if they carry a moment."""
        sheet = self.design.scope("stem_front", BARS["stem_front"])
        sheet.heading(BARS["stem_front"], 2)
        source = self.reinforcement.source("stem_front")
        if not shelf_moment:
            return bars.secondary(sheet, source, sheet["a_2"]), None
        sheet.paragraph(_("This face takes the whole moment of the shelf, with no help from the earth pressure."))
        section = strip.Section(sheet["h_sh"], sheet["c_c"], shelf_moment)
        sections = [(sheet["h_sh"].to("mm"), shelf_moment.value), (sheet["a_2"].to("mm"), shelf_moment.value)]
        sheet.alias("l_v", self.sheet["l_v"])
        description = _("Anchorage length that there is room for, in the base and above the shelf")
        room = sheet.step("l_a = min(l, H - z_u - c_c)", "m", description, l=self.sheet["l_a"])
        front = strip.design(sheet, source, section, anchorage=room, choose=self._chooser(sections, room))
        sheet.check("A_s >= rho_min*(a_2 - c_c - phi/2)", _("Minimum steel at the root"), name="root_minimum_steel")
        return front, strip.foot(sheet)

    def _horizontal(self, main: Bars) -> Bars:
        sheet = self.design.scope("stem_horizontal", BARS["stem_horizontal"])
        sheet.heading(BARS["stem_horizontal"], 2)
        return bars.secondary(sheet, self.reinforcement.source("stem_horizontal"), sheet["a_2"], [main.area])
