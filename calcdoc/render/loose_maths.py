"""Inline maths as users type it, in the sheet's own notation or in simple LaTeX. It is never evaluated."""

from __future__ import annotations

import re
from collections.abc import Iterator

from calcdoc.engine.names import GREEK, NAME

_COMMANDS = {
    "cdot": "*", "times": "×", "le": "<=", "leq": "<=", "ge": ">=", "geq": ">=", "ne": "!=", "neq": "!=",
    "approx": "≈", "pm": "±", "mp": "∓", "infty": "∞", "to": "→", "sum": "Σ", "int": "∫", "partial": "∂",
    "circ": "°", "prime": "'", "varphi": "phi", "varepsilon": "epsilon", "left": "", "right": "", "quad": " ",
    "mathrm": "", "text": "", "mathit": "", "mathbf": "",
}  # fmt: skip
_GROUP = r"\{([^{}]*)\}"
_PIECE = re.compile(rf"\^\s*(?:\(([^()]*)\)|(-?[\w.°']+))|({NAME}(?:,\w+)*)|([0-9]+(?:\.[0-9]+)?)|(<=|>=|==|!=|\s+|.)")


def without_latex(text: str) -> str:
    r"""`\frac{\gamma H^{2}}{2}` becomes `(gamma H^2)/2`."""

    def command(found: re.Match[str]) -> str:
        if found[1] in ("frac", "tfrac", "dfrac"):
            return r"\frac"
        word = _COMMANDS.get(found[1], found[1])
        return GREEK.get(word, word) if word in GREEK else f" {word}" * bool(word)

    def grouped(inner: str) -> str:
        return inner.strip() if re.fullmatch(r"[\w.°']+", inner.strip()) else f"({inner.strip()})"

    text = re.sub(r"\\([A-Za-z]+)", command, re.sub(r"\\[,;:! ]", " ", text))
    for _level in range(8):
        text = re.sub(rf"_\s*{_GROUP}", lambda found: "_" + found[1].replace(" ", "").replace(",", "_"), text)
        text = re.sub(rf"\^\s*{_GROUP}", lambda found: "^" + grouped(found[1]), text)
        text = re.sub(rf"sqrt\s*{_GROUP}", r"sqrt(\1)", text)
        text = re.sub(
            rf"\\frac\s*{_GROUP}\s*{_GROUP}", lambda found: f"({grouped(found[1])}/{grouped(found[2])})", text
        )
    return re.sub(r"\^\s*°", "°", re.sub("[{}]", "", text)).strip()


def pieces(text: str) -> Iterator[tuple[str, str]]:
    """For maths that is not a formula of ours, such as `K γ H^2`: each piece as a power, name, number or sign."""
    for found in _PIECE.finditer(text):
        kind = {1: "power", 2: "power", 3: "name", 4: "number"}.get(found.lastindex or 0, "sign")
        yield kind, found[found.lastindex or 0]
