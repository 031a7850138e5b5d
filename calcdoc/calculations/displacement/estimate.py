"""One method's answer, as it joins the comparison and the check."""

from __future__ import annotations

from dataclasses import dataclass

from calcdoc.engine.formula import Value
from calcdoc.engine.text import Words


@dataclass(frozen=True, slots=True)
class Estimate:
    """`value` is the displacement that the check would take. A regression has its `median`, and `sigma` of log10 d."""

    name: str
    label: Words
    value: Value
    median: Value | None = None
    sigma: float | None = None
    is_extrapolated: bool = False
