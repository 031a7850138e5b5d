"""Stresses and sliding at every joint, in one situation. Each check is made at the joint that governs it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

from calcdoc.calculations.gravity_wall.inputs import GravityWall
from calcdoc.calculations.gravity_wall.joint_loads import Forces
from calcdoc.calculations.gravity_wall.profile import joint_title
from calcdoc.calculations.retaining.fill import present
from calcdoc.calculations.retaining.stability import Situation
from calcdoc.engine.expression import parse
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.tables import Column, Row
from calcdoc.engine.text import Words, _, joined
from calcdoc.methods import cracked_section

Cells = dict[str, Value | float | str | None]
Worked = dict[int, Mapping[str, Value]]

_CONTACT = "B_j if abs(e_j) <= B_j/6 else 3*(B_j/2 - abs(e_j))"
_COMPRESSION, _GREATEST = _("Compression"), _("Greatest compressive stress")


class Checks:
    def __init__(self, situation: Situation, inputs: GravityWall) -> None:
        self.situation, self.inputs, self.sheet = situation, inputs, situation.sheet
        self.rise = "f_j*" * situation.is_seismic
        self.takes_tension = "sigma_ta" in self.sheet and self.sheet.holds("sigma_ta > 0")

    def write(self, joints: Sequence[Forces]) -> None:
        sheet, rise, required = self.sheet, self.rise, self.inputs.required
        sheet.heading(joined(_("Joints"), ": ", self.situation.title), 2)
        if "q_max" in sheet:
            sheet.check(f"q_max <= {rise}sigma_ca", _("Compression in the wall at its base"), name="base_compression")
        rows = {joint.number: self._row(joint) for joint in joints if self._stands(joint)}
        if not rows:
            return
        caption = joined(_("Forces, stresses and sliding at the joints"), ". ", self.situation.title)
        filled = sheet.table("joints", caption, self._columns(), list(rows.values()), heading=_("Joint"))
        table = dict(zip(rows, filled, strict=True))
        safety = "F_jE" if self.situation.is_seismic else "F_j"
        self._govern(table, "T_j/R_j", f"{safety}*T_j <= R_j", _("Sliding"), "sliding")
        self._govern(table, "sigma_max", f"sigma_max <= {rise}sigma_ca", _COMPRESSION, "compression")
        if self.takes_tension:
            self._govern(table, "sigma_t", f"sigma_t <= {rise}sigma_ta", _("Tension"), "tension")
        elif self.inputs.steel:
            self._govern(table, "sigma_s", f"sigma_s <= {rise}sigma_sa", _("Stress in the bars"), "steel")
        else:
            limit = required.seismic_eccentricity if self.situation.is_seismic else required.eccentricity
            condition = f"abs(e_j) <= {limit.replace('B', 'B_j')}"
            self._govern(table, "e_j/B_j", condition, _("Eccentricity"), "eccentricity")

    def _stands(self, joint: Forces) -> bool:
        """A joint that has no equilibrium has no stresses, and that is its failed check."""
        forces = present(N=joint.normal, M=joint.moment, B=joint.width)
        needs = [("N > 0", "N"), ("M < N*B", "NMB"), ("M > 0", "M")]
        for condition, names in needs[: 1 if self.takes_tension else 2 if self.inputs.steel else 3]:
            operands = {name: forces[name] for name in names}
            if not self.sheet.holds(condition, **operands):
                description = joined(joint_title(joint.number), ": ", _("equilibrium"))
                return self.sheet.check(condition, description, name=f"joint_{joint.number}_equilibrium", **operands)
        return True

    def _columns(self) -> list[Column]:
        greatest = "N_j/B_j*(1 + 6*abs(e_j)/B_j)"
        columns = [
            Column("B_j", "m", _("Width of the joint")),
            Column("N_j", "kN/m", _("Normal force on the joint")),
            Column("T_j", "kN/m", _("Shear force on the joint")),
            Column("M_j", "kN*m/m", _("Net restoring moment about the front of the joint")),
            Column("e_j", "m", _("Eccentricity"), "B_j/2 - M_j/N_j"),
        ]
        if self.takes_tension:
            columns += [
                Column("sigma_max", "kPa", _GREATEST, greatest),
                Column("sigma_t", "kPa", _("Greatest tensile stress"), "max(0 kPa, N_j/B_j*(6*abs(e_j)/B_j - 1))"),
                Column("L_j", "m", _("Length in compression"), "B_j*(sigma_max/(sigma_max + sigma_t))"),
            ]
        else:
            columns += [
                Column("L_j", "m", _("Length in compression"), _CONTACT),
                Column("sigma_max", "kPa", _GREATEST, f"{greatest} if abs(e_j) <= B_j/6 else 2*N_j/L_j"),
            ]
        columns += [Column("sigma_s", "MPa", _("Stress in the bars"))] * bool(self.inputs.steel)
        resistance = "mu_j*N_j" + " + c_j*L_j" * bool(self.sheet["c_j"].value)
        return [
            *columns,
            Column("R_j", "kN/m", _("Resistance to sliding"), resistance),
            Column("F_sj", "", _("Factor of safety against sliding"), "R_j/T_j"),
        ]

    def _row(self, joint: Forces) -> Row:
        cells: Cells = {"B_j": joint.width, "N_j": joint.normal, "T_j": joint.shear, "M_j": joint.moment}
        if not self.sheet.holds("T > 0", T=joint.shear):
            cells["F_sj"] = None
        forces = present(N=joint.normal, M=joint.moment, B=joint.width)
        if self.inputs.steel:
            cells["sigma_s"] = "0 MPa"
        # The bars are in tension once the joint, without them, would open past them.
        if self.inputs.steel and self.sheet.holds("3*M < N*(B - c_s)", **forces):
            for symbol, value in _cracked(self.sheet.scope(f"cracked_{joint.number}"), joint).items():
                self.sheet.export(f"joints.{joint.number}.{symbol}", value)
                cells[symbol] = value
        return Row(str(joint.number), joint_title(joint.number), cells)

    def _govern(self, table: Worked, measure: str, condition: str, description: Words, name: str) -> None:
        """Check the joint at which a column is greatest; or one column over another, as in "T_j/R_j"."""
        top, _stroke, bottom = measure.partition("/")
        worst, *others = table
        for number in others:
            new, old = table[number], table[worst]
            over = present(c=new.get(bottom), d=old.get(bottom))
            if self.sheet.holds("abs(a)/c > abs(b)/d" if bottom else "a > b", a=new[top], b=old[top], **over):
                worst = number
        row = {key: replace(each, symbol=key) for key, each in table[worst].items() if key in parse(condition).names}
        description = _("{check} at the worst joint, no. {number}", check=description, number=worst)
        self.sheet.check(condition, description, name=f"joint_{name}", **present(**row))


def _cracked(sheet: Sheet, joint: Forces) -> dict[str, Value]:
    sheet.paragraph(
        _("{joint} opens past the bars, and is worked as a cracked elastic section.", joint=joint_title(joint.number))
    )
    sheet.alias("N", joint.normal)
    depth = sheet.step("d = B - c_s", "m", _("Depth to the bars"), B=joint.width)
    sheet.step("e_s = d - M/N", "m", _("Distance from the bars to the resultant"), M=joint.moment)
    sheet.solve("x", cracked_section.EQUILIBRIUM, (0.0, depth.value), "m", _("Depth of the neutral axis"))
    concrete = sheet.apply(cracked_section.CONCRETE_STRESS)
    return {"L_j": sheet["x"], "sigma_max": concrete, "sigma_s": sheet.apply(cracked_section.STEEL_STRESS)}
