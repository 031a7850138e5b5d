"""Loads published cases, and compares results with them."""

import json
from math import floor, log10
from pathlib import Path

import pytest


def cases(source, *methods):
    """Parametrises a test's `case` over a publication's cases."""
    listed = json.loads((Path(__file__).parent / "data" / f"{source}.json").read_text(encoding="utf-8"))["cases"]
    chosen = [case for case in listed if case["method"] in methods]
    assert chosen
    return pytest.mark.parametrize("case", chosen, ids=[case["id"] for case in chosen])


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
