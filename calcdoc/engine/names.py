"""How a value's name is spelled, and the symbol that it prints as."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

_LETTERS = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma tau "
    "upsilon phi chi psi omega"
)
GREEK = dict(zip(_LETTERS.split(), "αβγδεζηθικλμνξοπρστυφχψω", strict=True))
GREEK |= {name.capitalize(): letter.upper() for name, letter in GREEK.items()}
_SPELLED = str.maketrans({letter: name for name, letter in GREEK.items()} | {"′": "'", "’": "'"})

# Superscript digits count as word characters in a regular expression, but they are powers.
NAME = r"[^\W\d_⁰¹²³⁴-⁹](?:[^\W⁰¹²³⁴-⁹]|['′’])*"
_PREFIX = re.compile(r"(Delta|Sigma|delta)(.+)")


@dataclass(frozen=True, slots=True)
class Spelling:
    """`DeltaP'_a_1` has the base ΔP, one prime and the subscript a,1."""

    base: str
    primes: int
    subscript: str

    def __str__(self) -> str:
        return self.base + "′" * self.primes + (f"_{self.subscript}" if self.subscript else "")


@lru_cache(maxsize=8192)
def canonical(name: str) -> str:
    """The one spelling of a name that can be typed several ways: `φ′_d` and `phi_d'` are `phi'_d`."""
    spelled = re.sub("[₀-₉]+", r"_\g<0>", name)
    spelled = unicodedata.normalize("NFKC", spelled).translate(_SPELLED)
    base, *subscripts = re.split(r"[_,]+", spelled.replace("'", ""))
    return "_".join([base + "'" * spelled.count("'"), *subscripts])


def _letters(word: str) -> str:
    prefixed = _PREFIX.fullmatch(word)
    if prefixed and (prefixed[2] in GREEK or len(prefixed[2]) == 1 or prefixed[2][0].isupper()):
        return GREEK[prefixed[1]] + GREEK.get(prefixed[2], prefixed[2])
    return GREEK.get(word, word)


@lru_cache(maxsize=8192)
def spelling(name: str) -> Spelling:
    """Split a name into what is printed on the line and what below it."""
    base, *subscripts = canonical(name).replace("'", "").split("_")
    numbered = re.fullmatch(r"(\D+)(\d+)", base)
    if numbered and numbered[1] in GREEK:
        base, subscripts = numbered[1], [numbered[2], *subscripts]
    return Spelling(_letters(base), canonical(name).count("'"), ",".join(map(_letters, filter(None, subscripts))))
