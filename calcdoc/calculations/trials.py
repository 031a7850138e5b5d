"""Finds a root by writing a calculation's own steps on sheets that are thrown away, so no formula is written twice."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from calcdoc.engine.sheet import Sheet


def trial(sheet: Sheet, symbols: Iterable[str], unknown: str, value: float, unit: str = "") -> Sheet:
    """A new sheet with those of the symbols that `sheet` has, and a trial value of the unknown."""
    scratch = Sheet()
    for symbol in symbols:
        if symbol in sheet:
            scratch.input(symbol, sheet[symbol].value, sheet[symbol].unit)
    scratch.input(unknown, value, unit)
    return scratch


def root(residual: Callable[[float], float], low: float, high: float) -> float | None:
    """Where a residual changes sign between two bounds, if it does."""
    from scipy.optimize import brentq

    return float(brentq(residual, low, high, xtol=1e-12, rtol=1e-11)) if residual(low) * residual(high) < 0 else None
