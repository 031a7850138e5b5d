"""Loads published cases, and compares results with them."""

import json
import os
from math import floor, log10
from pathlib import Path

import pytest


def cases(source, *methods):
    """Parametrises a test's `case` over a publication's cases."""
    listed = json.loads((Path(__file__).parent / "data" / f"{source}.json").read_text(encoding="utf-8"))["cases"]
    chosen = [case | {"data": source} for case in listed if case["method"] in methods]
    assert chosen
    return pytest.mark.parametrize("case", chosen, ids=[case["id"] for case in chosen])


def report(data, where, published, ours, status="agrees"):
    """Give a case to docs/validation.md, while scripts/validation.py runs these tests.

    `data` names the source in that script. `published` and `ours` have the same keys and units.
    """
    if log := os.environ.get("CALCDOC_VALIDATION_LOG"):
        values = {key: (each, ours[key]) for key, each in published.items() if not isinstance(each, str)}
        with Path(log).open("a", encoding="utf-8") as file:
            print(json.dumps({"data": data, "where": where, "status": status, "values": values}), file=file)


def to_digits(value, digits):
    """Equal to `value` within one unit of its last significant digit."""
    if isinstance(value, str):
        return value
    return pytest.approx(value, rel=0, abs=10.0 ** (floor(log10(abs(value))) - digits + 1) if value else 1e-12)


def compare(found, case, digits):
    """Every recomputed value must be met; and every published one, unless the publication is at fault."""
    recomputed, published = case["recomputed"], case["published"]
    assert {key: found[key] for key in recomputed} == {key: to_digits(each, digits) for key, each in recomputed.items()}
    meets_published = {key: found[key] for key in published} == pytest.approx(published, **case["tolerance"])
    assert meets_published == (case["status"] == "agrees")
    report(case["data"], case["where"], published, found, case["status"])


def assert_published(data, where, published, ours, **tolerance):
    """For a case with no independent recalculation."""
    assert {key: ours[key] for key in published} == pytest.approx(published, **tolerance)
    report(data, where, published, ours)
