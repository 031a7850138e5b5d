"""Engineering calculation notes that a checker can follow line by line.

The names here are the whole public surface; `docs/python.md` describes them. Each is imported when first used,
so that the command line starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from calcdoc.version import __version__

if TYPE_CHECKING:
    from calcdoc.api import from_json, save, to_html, to_json, to_pdf
    from calcdoc.calculations.declaring import declare, setting
    from calcdoc.calculations.kinds import Kind, Project
    from calcdoc.calculations.measures import Given, Range, default
    from calcdoc.calculations.model import Inputs, Measure, Option, Switch
    from calcdoc.engine.errors import CalcError, Refusal
    from calcdoc.engine.expression import Quantity
    from calcdoc.engine.formula import Formula, Value
    from calcdoc.engine.record import Citation, ProjectInfo, Record
    from calcdoc.engine.sheet import Sheet
    from calcdoc.engine.tables import Column, Row, Total
    from calcdoc.engine.text import bilingual
    from calcdoc.methods.catalogue import FORMULAS
    from calcdoc.project.running import Run, run

_HOMES = {
    "api": ("from_json", "save", "to_html", "to_json", "to_pdf"),
    "calculations.declaring": ("declare", "setting"),
    "calculations.kinds": ("Kind", "Project"),
    "calculations.measures": ("Given", "Range", "default"),
    "calculations.model": ("Inputs", "Measure", "Option", "Switch"),
    "engine.errors": ("CalcError", "Refusal"),
    "engine.expression": ("Quantity",),
    "engine.formula": ("Formula", "Value"),
    "engine.record": ("Citation", "ProjectInfo", "Record"),
    "engine.sheet": ("Sheet",),
    "engine.tables": ("Column", "Row", "Total"),
    "engine.text": ("bilingual",),
    "methods.catalogue": ("FORMULAS",),
    "project.running": ("Run", "run"),
}

__all__ = [
    "FORMULAS", "CalcError", "Citation", "Column", "Formula", "Given", "Inputs", "Kind", "Measure", "Option",
    "Project", "ProjectInfo", "Quantity", "Range", "Record", "Refusal", "Row", "Run", "Sheet", "Switch", "Total",
    "Value", "__version__", "bilingual", "declare", "default", "from_json", "run", "save", "setting", "to_html",
    "to_json", "to_pdf",
]  # fmt: skip

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for module, names in _HOMES.items():
            if name in names:
                return getattr(import_module(f"calcdoc.{module}"), name)
        raise AttributeError(f"module 'calcdoc' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return list(__all__)
