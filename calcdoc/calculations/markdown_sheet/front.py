"""Separates a sheet's front matter from its body."""

import re

_FRONT = re.compile(r"\A\s*^---[ \t]*\n(?:.*?\n)??(?:---|\.\.\.)[ \t]*(?:\n|\Z)", re.DOTALL | re.MULTILINE)


def split(text: str) -> tuple[str, str]:
    """The front matter as YAML, and the body. Each keeps its lines' numbers."""
    found = _FRONT.match(text)
    if not found:
        return "", text
    front = found[0].rstrip()
    return front[: front.rindex("\n")], "\n" * found[0].count("\n") + text[found.end() :]
