"""Sheets and walls that the checker's tests share."""

import copy
import random

from calcdoc.engine.errors import CalcError
from calcdoc.engine.formula import Formula
from calcdoc.engine.sheet import Sheet
from tests.support.projects import record_of, wall

MIXED = {
    "b": (300.0, "mm"),
    "d": (0.45, "m"),
    "f": (30.0, "MPa"),
    "alpha": (35.0, "deg"),
    "V": (80.0, "kN"),
    "rho": (1.2, "%"),
}


def mixed_sheet(**changes):
    """Every kind of step, in mixed units. A change is a number, or a number and its unit."""
    sheet = Sheet("s", "Beam")
    for symbol, (value, unit) in MIXED.items():
        given = changes.get(symbol, value)
        sheet.input(symbol, *(given if isinstance(given, tuple) else (given, unit)))
    sheet.step("A = b*d", "cm^2")
    sheet.step("theta = atan2(d, b) + alpha/2", "deg")
    sheet.apply(Formula("f_t = 0.35*sqrt(f)", "MPa", takes={"f": "MPa"}, valid=["f <= 50 MPa"], empirical=True))
    sheet.apply(Formula("k = 1 + sqrt(200/d)", "", takes={"d": "mm"}, empirical=True))
    sheet.lookup("c", sheet["alpha"], [(20, 1.0), (30, 1.4), (40, 2.2), (50, 2.5)])
    sheet.solve("x", "b*x^2/2 == 7*rho*A*(d - x)*exp(-x/d)", (0, 400), "mm")
    sheet.step("R = c*k*f_t*b*x*sin(theta) if x < d/2 else f_t*A", "kN")
    sheet.check("V <= R", "Shear", name="shear")
    return sheet


def weighed_wall(folder, density=1800):
    """A wall whose fill takes its unit weight from a density on a sheet."""
    (folder / "soil.md").write_text(f"```calc\nrho = {density} kg/m^3\n```\n")
    layer = {"unit_weight": {"from": "soil.rho"}, "friction_angle": 30}
    return record_of(folder, wall(backfill={"layers": [layer]}), {"id": "soil", "kind": "sheet", "file": "soil.md"})


def numeric_inputs(content, path=()):
    """The path of each number in a calculation."""
    if isinstance(content, dict | list):
        for key, each in content.items() if isinstance(content, dict) else enumerate(content):
            yield from numeric_inputs(each, (*path, key))
    elif not isinstance(content, bool | str):
        yield path, content


def input_id(record, path):
    key = ".".join(str(part + 1) if isinstance(part, int) else part for part in path)
    return next((each.id for each in record.inputs if each.key == key), None)


def with_value(calculation, path, value):
    changed = place = copy.deepcopy(calculation)
    for key in path[:-1]:
        place = place[key]
    place[path[-1]] = value
    return changed


def _number(dice, depth):
    """A formula for a plain number, from lengths a, b, c, angles t, u and numbers m, n."""
    if depth == 0:
        return dice.choice(["m", "n", "2", "0.7", "(a/b)", "(c/(250 mm))", "pi", "15 [%]"])

    def x():
        return _number(dice, dice.randrange(depth))

    def angle():
        return dice.choice(["t", "u", "(t - u/2)", f"atan({x()})", f"atan2({x()}, {x()})", "(20 deg + u)"])

    forms = [
        lambda: f"({x()} {dice.choice('+-*/')} {x()} {dice.choice('+-*/')} {x()})",
        lambda: f"(-{x()}^2 {dice.choice('+-*/')} {x()})",
        lambda: f"((-{x()})^3 - -{x()})",
        lambda: f"(abs({x()})^n^-m)",
        lambda: f"((1.5^m)^{x()})",
        lambda: f"{dice.choice(['sin', 'cos', 'tan', 'cot', 'sec', 'csc'])}({angle()})",
        lambda: f"{dice.choice(['ln', 'log10', 'log2', 'sqrt'])}(1.5 + abs({x()}))",
        lambda: f"{dice.choice(['cbrt', 'tanh', 'floor', 'ceil'])}(1.013*{x()})",
        lambda: f"{dice.choice(['exp', 'sinh', 'cosh'])}(tanh({x()}))",
        lambda: f"({dice.choice(['asin', 'acos'])}(tanh({x()})/2)/t)",
        lambda: f"({dice.choice(['min', 'max'])}(a, b*{x()}, c)/c)",
        lambda: f"({x()} if a < b*{x()} <= 9 m {dice.choice(['and', 'or'])} t != u else {x()})",
    ]
    return dice.choice(forms)()


RANDOM_INPUTS = {
    "a": (412.0, "mm"),
    "b": (0.93, "m"),
    "c": (2.1, "ft"),
    "t": (31.0, "deg"),
    "u": (0.4, "rad"),
    "m": (0.83, ""),
    "n": (131.0, "%"),
}


def random_sheet(seed, count, **changes):
    """Random formulas. Those that cannot be computed, such as a division by zero, are left out."""
    dice, sheet = random.Random(seed), Sheet("s", "Random")
    for symbol, (value, unit) in RANDOM_INPUTS.items():
        sheet.input(symbol, changes.get(symbol, value), unit)
    for index in range(count):
        factor, unit = dice.choice([("1", ""), ("a", "cm"), ("u", "deg"), ("b*c", "in^2"), ("1", "%")])
        try:
            sheet.step(f"y_{index} = {_number(dice, 3)}*{factor}", unit)
        except CalcError:
            continue
    return sheet


def huge_sheet(x=1.5):
    """Formulas that are too long, too deep or have too many arguments for one cell of a spreadsheet."""
    sheet = Sheet("s", "Huge")
    sheet.input("x", x, "mm")
    sheet.step("total = " + " + ".join(f"{index}*x" for index in range(550)), "cm")
    sheet.step("most = max(" + ", ".join(["x", *(f"{index} m" for index in range(300))]) + ")", "m")
    sheet.step("deep = " + "cbrt(" * 25 + "1e9*x/(1 m)" + ")" * 25)
    sheet.step("every = 1 if " + " and ".join(f"x < {index} m" for index in range(1, 90)) + " else 2")
    sheet.step("rising = 1 if x < " + " < ".join(f"{index} m" for index in range(1, 300)) + " else 2")
    return sheet
