"""Works formulas on a sheet of their own."""

from calcdoc.engine.sheet import Sheet
from calcdoc.methods.tbdy2018 import walls
from calcdoc.render.formats import rendered
from calcdoc.render.note import Note


def sheet_with(**inputs):
    """A sheet with these inputs: each a number, or a number and its unit."""
    sheet = Sheet("s", "Test")
    for symbol, given in inputs.items():
        sheet.input(symbol, *(given if isinstance(given, tuple) else (given,)))
    return sheet


def worked(formula, **operands):
    """A library formula's value, for operands in the units that it takes."""
    return sheet_with(**{name: (value, formula.takes[name]) for name, value in operands.items()}).apply(formula).value


def total_active(phi, theta, delta=0, beta=0, psi=90):
    """The library's coefficient of TBDY 2018 Eq. 16.24, which is Mononobe-Okabe's in its first branch."""
    angles = {"phi": phi, "theta": theta, "delta": delta, "psi": psi}
    return worked(walls.ACTIVE, A=worked(walls.ACTIVE_TERM, **angles), beta=beta, **angles)


def page_of(sheet, language="en"):
    """A sheet's note, as HTML."""
    return rendered(Note(sheet.record(), language=language), "html").decode()
