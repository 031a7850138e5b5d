"""The factored static combinations of a wall on a spread base."""

from __future__ import annotations

from dataclasses import replace

from calcdoc.calculations.retaining.loading import Loading
from calcdoc.calculations.retaining.loads import Action, Load, joint_factor
from calcdoc.calculations.retaining.stability import Situation
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Amount, _, joined


def write(sheet: Sheet, loading: Loading, static: Situation, thrusts: list[Load]) -> list[Situation]:
    """Greatest weights, which can only govern the ground; then least weights, with nothing on the heel."""
    wall, found = loading.wall, []
    for name, weight in (("factored_max", "gamma_G"), ("factored_min", "gamma_G_min")):
        is_heavy = weight == "gamma_G"
        if is_heavy and not loading.inputs.foundation.has_strength:
            continue
        terms = [(weight, "G"), ("gamma_H", "H")]
        terms += [("gamma_Q", "Q")] * bool(sheet["q"].value or loading.local)
        terms += [("gamma_F", "F")] * any(load.action == "water" for load in thrusts)
        title = joined(*(joined(Amount(sheet[factor].printed), letter) for factor, letter in terms), separator=" + ")
        scope = sheet.scope(name, title)
        sheet.heading(_("Factored static loads: {combination}", combination=title))
        symbols: dict[Action, str] = {
            "permanent": weight,
            "surcharge": "gamma_Q",
            "earth": "gamma_H",
            "water": "gamma_F",
        }
        factors = {action: sheet[symbol] for action, symbol in symbols.items()}
        if any(load.action == "earth-and-surcharge" for load in thrusts):
            factors["earth-and-surcharge"] = joint_factor(scope)
        situation = replace(
            loading.situation(scope, title, wall.weights, thrusts, wall.surcharge if is_heavy else None),
            name=name,
            diagrams=static.diagrams,
            coefficients=static.coefficients,
            on_key=static.on_key,
            factors=factors,
            ground_only=is_heavy,
            has_resistance_factors=True,
        )
        found.append(loading.verify(situation))
    return found
