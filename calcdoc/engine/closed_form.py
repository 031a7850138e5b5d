"""Closed-form solutions of an equation, from sympy, written back as formulas of our own.

An equation may come from a stranger, and sympy has no time limit. So it gets only equations that it solves at
once: those with the unknown in one place, and those that are at most quadratic. Every part that is free of the
unknown is hidden behind a placeholder, which also keeps the author's form and the units of that part.
"""

from __future__ import annotations

import re
from functools import lru_cache

import sympy

from calcdoc.engine import notation, tree
from calcdoc.engine.expression import Expression, of_tree
from calcdoc.engine.tree import Node

_MOST_NODES, _MOST_USES, _MOST_NESTED = 60, 4, 2
_INVERTIBLE = {
    "sqrt": sympy.sqrt, "exp": sympy.exp, "ln": sympy.log, "sin": sympy.sin, "cos": sympy.cos, "tan": sympy.tan,
    "log10": lambda x: sympy.log(x) / sympy.log(10),
}  # fmt: skip
_UNKNOWN = sympy.Symbol("unknown")


class _NoClosedForm(Exception):
    pass


class _Hider:
    def __init__(self, unknown: str) -> None:
        self.unknown = unknown
        self.hidden: dict[str, str] = {}
        self.nodes = self.uses = 0

    def hide(self, node: Node, nested: int = 0) -> Node:
        """`nested` counts the powers and functions around this node."""
        self.nodes += 1
        if self.nodes > _MOST_NODES or nested > _MOST_NESTED:
            raise _NoClosedForm
        if node is sympy.S.NegativeOne:
            return node
        if isinstance(node, tree.Number) and re.fullmatch("[0-4]", node.name):
            return sympy.Integer(node.name)
        if not _is_reciprocal(node) and self.unknown not in of_tree(node).names:
            text = notation.plain(notation.with_symbols(node))
            return sympy.Symbol(self.hidden.setdefault(text, f"known{len(self.hidden)}"))
        if node.is_Symbol:
            self.uses += 1
            return _UNKNOWN
        if node.is_Add or node.is_Mul or _is_reciprocal(node):
            return node.func(*(self.hide(each, nested) for each in node.args))
        if node.is_Pow:
            return sympy.Pow(*(self.hide(each, nested + 1) for each in node.args))
        if isinstance(node, tree.Call) and node.args[0].name in _INVERTIBLE:
            return _INVERTIBLE[node.args[0].name](self.hide(node.args[1], nested + 1))
        raise _NoClosedForm


def _is_reciprocal(node: Node) -> bool:
    return bool(node.is_Pow and node.args[1] is sympy.S.NegativeOne)


@lru_cache(maxsize=1024)
def solutions(equation: Expression, unknown: str) -> tuple[str, ...]:
    """Candidate formulas for the unknown. Some may be complex, or false, for the values at hand."""
    hider = _Hider(unknown)
    left, _relation, right = equation.tree.args
    try:
        difference = hider.hide(left) - hider.hide(right)
        if hider.uses > 1:
            difference = difference.as_numer_denom()[0] if hider.uses <= _MOST_USES else None
            if not (difference and difference.is_polynomial(_UNKNOWN) and _degree(difference) <= 2):
                return ()
        roots = sympy.solve(difference, _UNKNOWN, check=False, simplify=False)
    except (_NoClosedForm, NotImplementedError, ArithmeticError, ValueError, TypeError):
        return ()
    written = {placeholder: text for text, placeholder in hider.hidden.items()}
    texts = (str(root).replace("log(", "ln(") for root in roots if not root.has(sympy.I, sympy.zoo, sympy.nan))
    return tuple(
        re.sub(r"\bknown\d+\b|\bE\b", lambda found: f"({written.get(found[0], 'exp(1)')})", text) for text in texts
    )


def _degree(polynomial: Node) -> int:
    """An upper bound, found without multiplying anything out."""
    if polynomial.is_Add:
        return max(map(_degree, polynomial.args))
    if polynomial.is_Mul:
        return sum(map(_degree, polynomial.args))
    if polynomial.is_Pow and polynomial.base.has(_UNKNOWN):
        return int(polynomial.exp) * _degree(polynomial.base)
    return int(polynomial == _UNKNOWN)


def is_periodic(equation: Expression, unknown: str) -> bool:
    """Whether the unknown is inside a sine or its kin, so that one root means many."""
    calls = equation.tree.atoms(tree.Call)
    return any(call.args[0].name in tree.TRIGONOMETRIC and unknown in of_tree(call).names for call in calls)
