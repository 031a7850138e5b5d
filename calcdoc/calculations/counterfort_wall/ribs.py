"""A rib, as a cantilever beam that carries one bay of the stem.

A counterfort is a T-beam, with its bars along the sloping edge and the stem as its flange. A buttress is a
rectangle, with its bars in the stem and its sloping edge in compression.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

from calcdoc.calculations.concrete import strip
from calcdoc.calculations.concrete.bars import Bars
from calcdoc.calculations.counterfort_wall import ties
from calcdoc.calculations.counterfort_wall.inputs import BARS, CounterfortWall
from calcdoc.calculations.counterfort_wall.strips import Strip, extreme
from calcdoc.calculations.counterfort_wall.ties import Ties
from calcdoc.calculations.declaring import declare
from calcdoc.calculations.members.envelopes import Envelope
from calcdoc.engine.expression import Quantity, parse
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.tables import Column, Row
from calcdoc.engine.text import _
from calcdoc.methods import ts500
from calcdoc.methods.sources import TS500

_MOST_LAYERS = 3
# In mm: how far inside the cover the centre of the main bars may lie, when the ties are chosen before them.
_DEEPEST = ties.LARGEST_CHOSEN + 2.5 * 32
_STEM, _REACH = "a_0 + (a_2 - a_0)*(z/h_s)", "a_r*(z/h_s)"
_PITCH = "phi + max(phi, 25 mm)"
_IN_LAYER = f"max(1, floor((b_r - 2*c_c - 2*phi_w - phi)/({_PITCH})) + 1)"
_CENTRE = f"c_c + phi_w + phi/2 + (ceil(n/n_l) - 1)*({_PITCH})/2"
# The effective depth d and the lever arm j where the stem is h thick, and the most steel that counts.
_COUNTERFORT = (
    f"(h + {_REACH})*cos(theta) - c_r",
    f"(h/2 + {_REACH})*cos(theta) - c_r",
    "min(0.02*b_r*d, 0.85*(f_cd/f_yd)*h*min(l_r, b_r + 12*h))",
)
_BUTTRESS = (
    f"h + {_REACH} - c_r",
    "d - min(A_s, A_max)*f_yd/(1.7*f_cd*b_r*cos(theta)^2)",
    "rho_max*b_r*d*cos(theta)^2",
)
_CONCRETE_SHEAR = "0.8*0.65*f_ctd*b_r*d"


@dataclass(frozen=True, slots=True)
class Rib:
    """The main bars' centre lies `inset` from the edge. They reach `embedded` into the base, and end in a `foot`."""

    diameter: Value
    count: Value
    inset: Value
    embedded: Value
    foot: Value
    horizontal: Ties
    vertical: Ties


class RibDesign:
    """`envelope` is the stem's, per metre of wall; `mat` is the bottom mat of the base."""

    def __init__(self, design: Sheet, inputs: CounterfortWall, envelope: Envelope, mat: Bars) -> None:
        self.design, self.reinforcement, self.mat = design, inputs.reinforcement, mat
        self.is_buttress = inputs.geometry.is_buttressed
        self.depth, self.arm, self.most = _BUTTRESS if self.is_buttress else _COUNTERFORT
        self.labels = envelope.labels
        self.stations = {name: row for name, row in reversed(list(envelope.stations.items())) if name != "0"}

    def write(self, on_stem: Sequence[Strip], on_base: Sequence[Strip]) -> Rib:
        design = self.design
        design.heading(_("Design of the ribs"))
        text = _(
            "A counterfort is a T-beam. Its bars lie along the sloping edge, and their lever arm $j$ reaches to the "
            "middle of the stem. Its ties hang the stem and the heel on it."
        )
        if self.is_buttress:
            text = _(
                "A buttress is a rectangular beam with its bars in the stem. Its sloping edge is in compression, which "
                "lowers the strength of a level section. The stem and the toe bear on it."
            )
            design.assume(_("The buttresses are not checked for sideways buckling of their free edge."))
        design.paragraph(text)
        design.step("theta = atan(a_r/h_s)", "deg", _("Angle of the rib's edge from the vertical"), name="rib.theta")
        horizontal = self._horizontal(on_stem)
        vertical = self._vertical(on_base)
        sheet = design.scope("rib", BARS["rib"])
        sheet.heading(BARS["rib"], 2)
        sheet.alias("phi_w", horizontal.bars.diameter)
        sheet.alias("A_w", horizontal.spare)
        self._main(sheet)
        self._sections(sheet, horizontal)
        return Rib(sheet["phi"], sheet["n"], sheet["c_r"], sheet["l_v"], sheet["l_h"], horizontal, vertical)

    def _tried(self, formula: str, unit: str, values: dict[str, Quantity]) -> Quantity:
        """A formula of the note, worked off the record while bars are being chosen."""
        expression = parse(formula)
        return expression.evaluate({name: values.get(name) or self.design[name] for name in expression.names}, unit)

    def _at(self, z: Value, values: dict[str, Quantity]) -> dict[str, Quantity]:
        values = {**values, "z": Quantity(z.value, z.unit)}
        values["h"] = self._tried(_STEM, "m", values)
        return values | {"d": self._tried(self.depth, "m", values)}

    def _horizontal(self, strips: Sequence[Strip]) -> Ties:
        sheet = self.design.scope("horizontal_ties", BARS["horizontal_ties"])
        sheet.heading(BARS["horizontal_ties"], 2)
        self._pull(sheet, strips)
        sheet.step("l_v = a_0 - c_c", "m", _("Straight length of bar in the support"))
        deepest, for_shear, widest = {"c_r": Quantity(sheet["c_c"].to("mm") + _DEEPEST, "mm")}, 0.0, 300.0
        for row in self.stations.values():
            at = self._at(row["z"], deepest)
            excess = row["V_max"].value * sheet["l_r"].value - self._tried(_CONCRETE_SHEAR, "kN", at).value
            depth = max(at["d"].value, 0.1)
            for_shear, widest = max(for_shear, 1e3 * excess / (sheet["f_yd"].value * depth)), min(widest, 500 * depth)
        source = self.reinforcement.source("horizontal_ties")
        return ties.design(sheet, source, "max(0.3*f_ctd/f_yd, 0.0015)*b_r", for_shear=for_shear, widest=widest)

    def _vertical(self, strips: Sequence[Strip]) -> Ties:
        sheet = self.design.scope("vertical_ties", BARS["vertical_ties"])
        sheet.heading(BARS["vertical_ties"], 2)
        self._pull(sheet, strips)
        sheet.step("l_v = t - c_b - phi", "m", _("Straight length of bar in the base"), phi=self.mat.diameter)
        return ties.design(sheet, self.reinforcement.source("vertical_ties"), "0.0015*b_r")

    def _pull(self, sheet: Sheet, strips: Sequence[Strip]) -> None:
        formula = "F_d = abs(min(0 kPa, {}))*l_r" if self.is_buttress else "F_d = max(0 kPa, {})*l_r"
        extreme(sheet, formula, "kN/m", _("Greatest pull of a strip on the rib"), [each["p"] for each in strips])

    def _main(self, sheet: Sheet) -> None:
        root = self.stations["root"]
        sheet.step("M_d = l_r*M", "kN*m", _("Design moment"), M=root["M_max"])
        sheet.step("V_d = l_r*V", "kN", _("Design shear"), V=root["V_max"])
        sheet.step("l_v = t - c_b - phi", "m", _("Straight length of bar in the base"), phi=self.mat.diameter)
        description = _("Anchorage length that the base has room for, with a bend")
        sheet.step(f"l_a = min(l_v/{strip.BEFORE_BEND}, l_v + a_r + a_2 - c_b - c_c)", "m", description)
        if given := self.reinforcement.rib:
            declare(sheet, given, "reinforcement.rib", BARS["rib"], named="")
        else:
            diameter, count = self._chosen(sheet)
            sheet.searched("phi", diameter, "mm", _("Bar diameter, as chosen"), name="diameter")
            sheet.searched("n", count, "", _("Number of bars, as chosen"), name="count")
        sheet.step("A_s = n*pi*phi^2/4", "mm^2", _("Steel provided"))
        sheet.step(f"n_l = {_IN_LAYER}", "", _("Bars that fit in one layer"))
        sheet.check(f"n <= {_MOST_LAYERS}*n_l", _("Room for the bars, in three layers"), name="room")
        sheet.step(f"c_r = {_CENTRE}", "mm", _("Distance from the edge to the centre of the layers"))
        sheet.apply(ts500.ANCHORAGE_LENGTH)
        sheet.check("l_b <= l_a", _("Anchorage"), name="anchorage", cite=ts500.ANCHORAGE)
        strip.foot(sheet)

    def _chosen(self, sheet: Sheet) -> tuple[float, int]:
        """Of the bars that are strong enough and can be anchored, the least steel in the fewest layers."""
        ratio, options = strip.Trial(sheet, sheet["c_c"]).anchorage_ratio, []
        for size in self.reinforcement.sizes:
            values = {"phi": Quantity(size, "mm"), "phi_w": Quantity(sheet["phi_w"].value, "mm")}
            values["n_l"] = self._tried(_IN_LAYER, "", values)
            count, room = 2, _MOST_LAYERS * round(values["n_l"].value)
            while count < (needed := self._needed(values, count)) and count < room:
                count = min(math.ceil(needed), room)
            is_too_long, layers = ratio * size > sheet["l_a"].to("mm"), math.ceil(count / values["n_l"].value)
            options.append((max(1, needed / count), is_too_long, layers, count * size**2, count, size))
        *_faults, count, size = min(options)
        return size, count

    def _needed(self, values: dict[str, Quantity], count: int) -> float:
        """How many bars are needed, if they have the depth and the lever arm of this many."""
        one = math.pi * values["phi"].value ** 2 / 4
        values = values | {"n": Quantity(count), "A_s": Quantity(count * one, "mm^2")}
        values["c_r"], area = self._tried(_CENTRE, "mm", values), 0.0
        for name, row in self.stations.items():
            at = self._at(row["z"], values)
            at["A_max"] = self._tried(self.most, "mm^2", at)
            arm = max(self._tried(self.arm, "m", at).value, 0.01) if at["d"].value > 0 else 0.01
            area = max(area, 1e3 * row["M_max"].value * self.design["l_r"].value / (self.design["f_yd"].value * arm))
            if name == "root":
                area = max(area, self._tried("rho_min*b_r*d", "mm^2", at).value)
        return area / one

    def _sections(self, sheet: Sheet, links: Ties) -> None:
        z = Column("z", "m", _("Distance from the free end"))
        depth = Column("d", "m", _("Effective depth"), f"max(0.01 m, {self.depth})")
        columns = [
            z,
            Column("M", "kN*m/m", _("Design moment per metre of wall")),
            Column("h", "m", _("Thickness of the stem"), _STEM),
            depth,
            Column("A_max", "mm^2", _("Most steel that counts"), self.most),
            Column("j", "m", _("Lever arm"), f"max(0.01 m, {self.arm})"),
            Column("A_M", "mm^2", _("Steel that the moment needs"), "l_r*M/(f_yd*j)"),
            Column("u_M", "", _("Utilisation in bending"), "A_M/min(A_s, A_max)"),
        ]
        rows = [Row(name, self.labels[name], {"z": row["z"], "M": row["M_max"]}) for name, row in self.stations.items()]
        bending = sheet.table("bending", _("Rib: bending"), columns, rows, heading=_("Section"))
        extreme(sheet, "u_M_max = max({})", "", _("Greatest utilisation"), [row["u_M"] for row in bending])
        sheet.check("u_M_max <= 1", _("Bending at every section"), name="flexure")
        root = bending[0]
        sheet.check("A_s >= rho_min*b_r*d", _("Minimum steel"), name="minimum_steel", cite=ts500.LIMITS, d=root["d"])
        sheet.check("A_s <= A", _("Maximum steel"), name="maximum_steel", cite=ts500.LIMITS, A=root["A_max"])

        sheet.paragraph(
            _("What the pull leaves of the horizontal ties serves as links. The rib's taper gives no relief.")
        )
        columns = [
            z,
            Column("V", "kN/m", _("Design shear per metre of wall")),
            Column("d", "m", _("Effective depth")),
            Column("V_r", "kN", _("Shear resistance with links"), f"{_CONCRETE_SHEAR} + A_w*f_yd*d"),
            Column("V_max", "kN", _("Shear that crushes the web"), "0.22*f_cd*b_r*d"),
            Column("u_V", "", _("Utilisation in shear"), "l_r*V/min(V_r, V_max)"),
        ]
        rows = [
            Row(name, self.labels[name], {"z": row["z"], "V": row["V_max"], "d": worked["d"]})
            for (name, row), worked in zip(self.stations.items(), bending, strict=True)
        ]
        shears = sheet.table("shears", _("Rib: shear"), columns, rows, heading=_("Section"))
        extreme(sheet, "u_V_max = max({})", "", _("Greatest utilisation"), [row["u_V"] for row in shears])
        sheet.check("u_V_max <= 1", _("Shear at every section"), name="shear", cite=ts500.SHEAR)
        description, spacing = _("Spacing of the links, at the highest section"), links.bars.spacing
        sheet.check("s <= d/2", description, name="link_spacing", cite=TS500, s=spacing, d=bending[-1]["d"])
