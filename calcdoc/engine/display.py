"""Jupyter asks an object for its own HTML. This is the one place where the engine reaches up to the renderer."""

from collections.abc import Mapping
from typing import Any


def notebook_html(shown: Any, files: Mapping[str, bytes] | None = None) -> str:
    """HTML for a record, a step or an input."""
    from calcdoc.render.notebook import fragment

    return fragment(shown, files or {})
