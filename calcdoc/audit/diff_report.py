"""Changes as lines for the terminal, and as data for programs."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import asdict
from typing import Any

from calcdoc.engine.changes import Change, Changes, State
from calcdoc.engine.text import Words, _, joined

_HEADINGS = {
    "inputs": _("Inputs that changed"),
    "settings": _("Settings that changed"),
    "verdicts": _("Verdicts that changed"),
    "formulas": _("Formulas that changed"),
    "checks": _("Checks that changed but kept their verdict"),
    "results": _("Results that changed"),
    "other": _("Other changes"),
}
_VERDICTS = {"pass": _("pass"), "fail": _("FAIL")}


def _stated(state: State) -> Words:
    if not state.verdict:
        return state.shown
    numbers = [state.shown]
    if state.utilisation:
        numbers.append(joined(_("utilisation"), " ", state.utilisation))
    return joined(_VERDICTS[state.verdict], " (", joined(*numbers, separator="; "), ")")


def _difference(change: Change) -> Words:
    if change.old and change.new:
        is_shown = change.old.shown or change.new.shown
        return joined(_stated(change.old), " → ", _stated(change.new)) if is_shown else _("changed")
    if change.new:
        return joined(_("added"), ": ", _stated(change.new))
    return joined(_("removed"), ": ", _stated(change.old or State("")))


def lines(changes: Changes) -> Iterator[Words]:
    for name, section in changes.sections.items():
        if section:
            yield joined(_HEADINGS[name], f" ({len(section)})")
            for each in section:
                if name == "other":
                    yield joined("  ", each.label, ": ", _difference(each))
                else:
                    about = joined("  [", each.label, "]") if each.label and name != "settings" else ""
                    yield joined("  ", each.id, ": ", _difference(each), about)
            yield ""
    old, new = changes.old, changes.new
    if old.version != new.version:
        yield _("The old note is from calcdoc {old}, and the new one from {new}.", old=old.version, new=new.version)
    if old.verdict != new.verdict:
        yield _("The note's verdict: {old} → {new}.", old=_VERDICTS[old.verdict], new=_VERDICTS[new.verdict])
    yield _("Differences: {count}.", count=changes.count) if changes.count else _("No differences.")


def data(changes: Changes, plain: Callable[[Words], str]) -> dict[str, Any]:
    """`plain` puts words into the reader's language. Values are at full precision, each in its own note's unit."""

    def state(side: State | None) -> dict[str, Any] | None:
        if side is None:
            return None
        if side.verdict:
            utilisation = side.quantity.value if side.quantity else None
            return {"text": plain(side.shown), "verdict": side.verdict, "utilisation": utilisation}
        return {"text": plain(side.shown), **(side.quantity._asdict() if side.quantity else {})}

    def change(each: Change) -> dict[str, Any]:
        sides = {"old": state(each.old), "new": state(each.new)}
        return {"id": each.id, "status": each.status, "label": plain(each.label), **sides}

    sections = {name: list(map(change, section)) for name, section in changes.sections.items()}
    return {"differences": changes.count, "old": asdict(changes.old), "new": asdict(changes.new), **sections}
