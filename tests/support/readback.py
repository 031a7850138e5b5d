"""Retypes every step, check and table of an HTML note, and lists those that do not give what they print."""

import re
from dataclasses import dataclass, field

import lxml.html
import pint

from calcdoc.engine.text import _
from calcdoc.render.language import Locale
from tests.support import typeset
from tests.support.calculator import Unreadable, evaluate, gives, printed_number, size
from tests.support.typeset import BOLD, WORD

_RELATION = "[<≤≥>]"


@dataclass
class Audit:
    """By id: each step's and check's lines, and each step's printed result. `cells` counts retyped table cells."""

    mark: str
    truth: dict
    lines: dict = field(default_factory=dict)
    results: dict = field(default_factory=dict)
    retyped: set = field(default_factory=set)
    cells: int = 0
    errors: list = field(default_factory=list)

    def text(self, id):
        return " ".join(" ".join(self.lines[id]).replace(BOLD, "").replace(WORD, "").split())

    def require(self, expression, printed):
        value = evaluate(expression, self.mark)
        if not gives(value, printed, self.mark):
            raise Unreadable(f"'{expression}' gives {value}, not {printed}")

    def step(self, id, text, has_remark):
        for condition, word in re.findall(f"→([^→{WORD}]*){WORD}(.*?){WORD}", text):
            if evaluate(condition, self.mark) is not self.truth[word]:
                raise Unreadable(f"'{condition}' is not {word}")
        *terms, result = text.rpartition(WORD)[2].split("=")
        self.results[id] = result = result.replace(BOLD, "").strip()
        values = terms[-1].strip()
        if re.fullmatch(r"(−?(?!π$)[^\W\d][\w′,]*)?", values):
            # A value that is only taken over, from another symbol or from a branch, has nothing to retype.
            printed_number(result, self.mark)
            return
        is_empirical = has_remark and not hasattr(evaluate(values, self.mark), "units") and " " in result
        self.require(values, result.split()[0] if is_empirical else result)
        self.retyped.add(id)

    def solved(self, id, lines):
        at = next(index for index, line in enumerate(lines) if BOLD in line)
        self.results[id] = lines[at].partition("=")[2].replace(BOLD, "").strip()
        *sides, balance = " ".join(lines[at + 1 :]).partition(WORD)[0].split("=")
        for side in sides:
            self.require(side, balance)
        self.retyped.add(id)

    def check(self, id, text, passed):
        comparison, _word, utilisation = text.replace(BOLD, "").partition(WORD)
        required, *substituted, outcome = comparison.split("→")
        if not evaluate(outcome, self.mark):
            raise Unreadable(f"'{outcome}' is not so")
        if (re.findall(_RELATION, required)[-1:] == re.findall(_RELATION, outcome)) != passed:
            raise Unreadable("the verdict contradicts the comparison")
        for values in substituted:
            if evaluate(values, self.mark) != passed:
                raise Unreadable("the verdict contradicts the values")
            for side, printed in zip(re.split(_RELATION, values), re.split(_RELATION, outcome), strict=True):
                self.require(side, printed)
        if utilisation:
            self.require(*utilisation.partition(WORD)[2].split("="))
        self.retyped.add(id)

    def table(self, table):
        heads = [_flat(cell).partition("=") for cell in table.xpath("thead/tr/th")[1:]]
        symbols = [symbol.strip() for symbol, _equals, _formula in heads]
        units = [cell.findtext("small", "").strip("–") for cell in table.xpath("thead/tr/th")[1:]]
        rows = [[_flat(cell).strip("–") for cell in row[1:]] for row in table.xpath("tbody/tr[not(@class='total')]")]
        for row in rows:
            cells = {symbol: f"{cell} {unit}" for symbol, cell, unit in zip(symbols, row, units, strict=True) if cell}
            for symbol, (_symbol, _equals, formula) in zip(symbols, heads, strict=True):
                parts = re.split(r"([^\s·/+−()²³]+)", formula)
                names = [name for name in parts[1::2] if not name[0].isdigit()]
                if names and {symbol, *names} <= cells.keys():
                    self.require(
                        "".join(f"({cells[part]})" if part in names else part for part in parts), cells[symbol]
                    )
                    self.cells += 1
        for index, cell in enumerate(table.xpath("tbody/tr[@class='total']/td")[1:]):
            if total := _flat(cell):
                self.require(" + ".join(f"({row[index]})" for row in rows if row[index]) or "0", total)
                self.cells += 1

    def value(self, id):
        """A step's printed result and the size of its last digit, in base units."""
        return [size(each) for each in printed_number(self.results[id], self.mark)]


def _flat(cell):
    """A cell's text, without the small print under it."""
    parts = [
        ("_" * (each.tag == "sub") + each.text_content()) * (each.tag != "small") + (each.tail or "") for each in cell
    ]
    return ((cell.text or "") + "".join(parts)).strip()


def audit(page):
    root, fonts = lxml.html.fromstring(page), typeset.Fonts(page)
    locale = Locale(root.get("lang"))
    found = Audit(
        "," if locale.language == "tr" else ".", {locale.plain(_("true")): True, locale.plain(_("false")): False}
    )
    for block in root.xpath("//div[svg[@data-id]]"):
        id, kinds = block.find("svg").get("data-id"), block.get("class").split()
        lines = found.lines[id] = [line for svg in block.findall("svg") for line in typeset.lines(svg, fonts)]
        text = " ".join(lines)
        try:
            if "check" in kinds:
                found.check(id, text, "pass" in kinds)
            elif f"{WORD}{locale.plain(_('residual'))}{WORD}" in text:
                found.solved(id, lines)
            else:
                found.step(id, text, has_remark=bool(block.xpath("p[@class='remark']")))
        except (Unreadable, ArithmeticError, ValueError, pint.PintError) as error:
            found.errors.append(f"{id}: {error}, in: {text}")
    for table in root.xpath("//table[contains(@class, 'values')]"):
        try:
            found.table(table)
        except (Unreadable, pint.PintError) as error:
            found.errors.append(f"{table.get('id')}: {error}")
    return found
