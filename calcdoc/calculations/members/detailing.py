"""The bar marks of a cantilever wall: their lengths, and where they lie in the section."""

from __future__ import annotations

from dataclasses import dataclass

from calcdoc.calculations.concrete.bars import Bars
from calcdoc.calculations.concrete.drawing import Placed
from calcdoc.calculations.concrete.schedule import Mark
from calcdoc.calculations.members.appendages import Appendage
from calcdoc.calculations.members.base_design import Base
from calcdoc.calculations.members.inputs import BARS
from calcdoc.calculations.members.stem_design import Stem
from calcdoc.calculations.retaining.fill import present
from calcdoc.engine.figure import Point, Side
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Words, _


@dataclass(frozen=True, slots=True)
class Faces:
    """The faces of the stem, for drawing."""

    sheet: Sheet
    battered: str

    def back(self, y: float, inset: float = 0.0) -> Point:
        return self.sheet["a_1"].value + self.sheet["a_2"].value - self._taper(y, "back") - inset, y

    def front(self, y: float, inset: float = 0.0) -> Point:
        return self.sheet["a_1"].value + self._taper(y, "front") + inset, y

    def _taper(self, y: float, face: str) -> float:
        top, root, base, height = (self.sheet[symbol].value for symbol in ("a_0", "a_2", "t", "h_s"))
        return (root - top) * max(0.0, y - base) / height if face == self.battered else 0.0


class Detailing:
    """Works the length of each mark, and keeps its path for the drawing."""

    def __init__(self, sheet: Sheet, faces: Faces) -> None:
        self.sheet, self.faces = sheet, faces
        self.placed: list[Placed] = []
        self.cover, self.base_cover = sheet["c_c"].to("m"), sheet["c_b"].to("m")
        # Bars that touch are drawn this far apart.
        self.gap = 0.008 * max(sheet["H"].value, sheet["B"].value)

    def add(
        self,
        name: str,
        title: Words,
        bars: Bars,
        formula: str,
        path: list[Point],
        side: Side,
        at: float = 0.5,
        *,
        along: bool = False,
        **operands: Value | None,
    ) -> None:
        number = len(self.placed) + 1
        description = _("Mark {number}: extent", number=number) if along else _("Mark {number}: length", number=number)
        formula = formula if along else f"ceil(({formula})/(0.01 m))*0.01 m"
        length = self.sheet.step(
            f"L_{number} = {formula}", "m", description, name=f"{name}.length", **present(**operands)
        )
        self.placed.append(Placed(Mark(name, title, bars, length, along), tuple(path), side, at))

    def _sloping(self, face: str, height: str) -> str:
        """A height, as a length along a face."""
        if face != self.faces.battered or not self.sheet.holds("a_0 < a_2"):
            return height
        if "f_s" not in self.sheet:
            self.sheet.step("f_s = sqrt(1 + ((a_2 - a_0)/h_s)^2)", "", _("Length of the tapered face over its height"))
        return f"f_s*({height})"

    def stem(self, stem: Stem) -> None:
        sheet, faces, cover, cut = self.sheet, self.faces, self.cover, stem.cut_off
        base, top = sheet["t"].value, sheet["H"].value - cover
        low = self.base_cover + self.gap
        corner = faces.back(low, cover)
        foot = [(corner[0] + stem.foot.value * (-1 if stem.foot_to_toe else 1), low), corner, faces.back(base, cover)]
        ends = present(l_v=stem.embedded, l_h=stem.foot)
        if cut:
            level = base + cut.level.value
            path = [*foot, faces.back(level + cut.lap.value, cover)]
            formula = f"l_h + l_v + {self._sloping('back', 'y_c + l_c')}"
            self.add("stem", BARS["stem"], stem.main, formula, path, "right", 0.25, y_c=cut.level, l_c=cut.lap, **ends)
            path = [faces.back(y, cover + 0.6 * self.gap) for y in (level, top)]
            self.add("stem_upper", BARS["stem_upper"], cut.bars, self._sloping("back", "z_c - c_c"), path, "right", 0.8)
        else:
            formula = f"l_h + l_v + {self._sloping('back', 'h_s - c_c')}"
            self.add("stem", BARS["stem"], stem.main, formula, [*foot, faces.back(top, cover)], "right", 0.3, **ends)
        path = [faces.front(y, cover) for y in (low + 0.3 * self.gap, base, top)]
        formula = f"l_v + {self._sloping('front', 'h_s - c_c')}"
        if stem.front_foot:
            is_short = sheet["B"].value - self.base_cover - path[0][0] < stem.front_foot.value
            path.insert(0, (path[0][0] + stem.front_foot.value * (-1 if is_short else 1), path[0][1]))
            formula = f"l_h + {formula}"
        ends = present(l_v=stem.embedded, l_h=stem.front_foot)
        self.add("stem_front", BARS["stem_front"], stem.front, formula, path, "left", 0.85, **ends)
        inset = cover + self.gap
        path = [*(faces.front(y, inset) for y in (base, top)), *(faces.back(y, inset) for y in (base, top))]
        self.add("stem_horizontal", BARS["stem_horizontal"], stem.horizontal, "2*h_s", path, "left", 0.55, along=True)

    def base(self, base: Base) -> None:
        sheet, cover = self.sheet, self.base_cover
        width, top, formula = sheet["B"].value - cover, sheet["t"].value - cover, "B - 2*c_b + 2*l_e"
        path = [(cover, top), (cover, cover), (width, cover), (width, top)]
        self.add("toe", BARS["toe"], base.toe, formula, path, "below", 0.15)
        inner = cover + 0.6 * self.gap, width - 0.6 * self.gap
        path = [(inner[0], cover + self.gap), (inner[0], top), (inner[1], top), (inner[1], cover + self.gap)]
        self.add("heel", BARS["heel"], base.heel, formula, path, "above", 0.9)
        path = [
            (x, y) for y in (cover + self.gap, top - self.gap) for x in (cover + 2 * self.gap, width - 2 * self.gap)
        ]
        title = BARS["base_distribution"]
        self.add("base_distribution", title, base.distribution, "2*B", path, "right", 1.0, along=True)

    def key(self, key: Appendage) -> None:
        sheet, cover = self.sheet, self.base_cover
        near, far = sheet["x_k"].value + cover, sheet["x_k"].value + sheet["b_k"].value - cover
        tip, top, foot = cover - sheet["d_k"].value, sheet["t"].value - cover - 0.6 * self.gap, key.foot.value
        is_near_heel = sheet["B"].value - cover - far < foot
        turn = -foot if is_near_heel else foot
        path = [(near + turn, top), (near, top), (near, tip), (far, tip), (far, top), (far + turn, top)]
        formula = "2*(l_h + l_v + d_k - c_b) + b_k - 2*c_b"
        self.add("key", BARS["key"], key.main, formula, path, "left", 0.85, l_h=key.foot, l_v=key.embedded)
        path = [(x, y) for x in (far - self.gap, near + self.gap) for y in (tip + self.gap, 0.0)]
        self.add("key_secondary", BARS["key_secondary"], key.secondary, "2*d_k", path, "right", 0.0, along=True)

    def shelf(self, shelf: Appendage) -> None:
        sheet, cover = self.sheet, self.cover
        top, low, tip = sheet["z_sh"].value - cover, sheet["z_u"].value + cover, sheet["x_sh"].value - cover
        inset = cover + 0.6 * self.gap
        path = [self.faces.front(top - shelf.foot.value, inset), self.faces.front(top, inset), (tip, top), (tip, low)]
        formula = "l_h + l_v + l_sh + t_sh - 3*c_c"
        self.add("shelf", BARS["shelf"], shelf.main, formula, path, "above", 0.7, l_h=shelf.foot, l_v=shelf.embedded)
        path = [self.faces.front(low, inset + self.gap), (tip - self.gap, low)]
        title = _("Shelf, bottom bars")
        self.add("shelf_bottom", title, shelf.secondary, "l_v + l_sh - c_c", path, "below", 0.55, l_v=shelf.embedded)
        path = [(x, y) for y in (low + self.gap, top - self.gap) for x in (self.faces.back(y)[0], tip - self.gap)]
        title = _("Shelf, distribution bars")
        self.add("shelf_secondary", title, shelf.secondary, "2*l_sh", path, "right", 1.0, along=True)
