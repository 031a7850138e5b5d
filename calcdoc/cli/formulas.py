"""The command that lists the built-in formulas."""

from typing import TYPE_CHECKING, Annotated

import typer

from calcdoc.cli import console
from calcdoc.cli.console import Lang
from calcdoc.cli.notes import Messages
from calcdoc.engine.errors import Fault, Refusal, excerpt, suggestion
from calcdoc.engine.text import Words, _, joined

if TYPE_CHECKING:
    from calcdoc.engine.formula import Formula


def _lines(name: str, formula: "Formula") -> list[Words]:
    citation = formula.citation
    cited = (
        joined(" [", joined(*filter(None, (citation.source, citation.clause)), separator=", "), "]") if citation else ""
    )
    units = ", ".join(
        f"{symbol} [{unit or '-'}]" for symbol, unit in {**formula.takes, formula.symbol: formula.unit}.items()
    )
    lines: list[Words] = [joined(formula.description, cited), formula.definition, _("Units: {units}", units=units)]
    if formula.valid:
        lines.append(joined(_("Valid for:"), " ", "; ".join(formula.valid)))
    return [f"{name}({', '.join(formula.takes)})", *(joined("    ", line) for line in lines)]


def formulas(
    word: Annotated[str, typer.Argument(metavar="[WORD]", help="Part of a name, description or citation.")] = "",
    lang: Messages = None,
) -> None:
    """List the built-in formulas that a sheet can call, with their symbols, units and ranges."""
    from calcdoc.calculations.model import folded
    from calcdoc.methods.catalogue import FORMULAS

    with console.refusing(lang):
        listed = [_lines(name, formula) for name, formula in FORMULAS.items()]
        found = [
            lines
            for lines in listed
            if any(folded(word) in folded(console.plain(joined(*lines[:3]), language)) for language in Lang)
        ]
        if not found:
            hint = suggestion(word, {part for name in FORMULAS for part in (name, *name.split("_"))})
            raise Refusal(Fault(_("No formula matches '{word}'.{hint}", word=excerpt(word), hint=hint)))
        for lines in found:
            console.say(joined(*lines, "", separator="\n"), lang)
