"""Reads a formula's text into a tree, through an allow-list over Python's `ast`. Nothing is executed.

Names and numbers are first swapped for placeholders, so `lambda`, `phi'` and `30 deg` need no place in
Python's grammar, and no character of the user's reaches Python's parser except an operator.
"""

from __future__ import annotations

import ast
import math
import re
import warnings
from collections.abc import Container
from dataclasses import dataclass
from functools import lru_cache

import sympy

from calcdoc.engine import tree
from calcdoc.engine.errors import CalcError, excerpt, suggestion
from calcdoc.engine.names import NAME, canonical
from calcdoc.engine.text import _
from calcdoc.engine.tree import Node
from calcdoc.engine.units import ATOMS, unit

MAX_LENGTH = 20_000
MAX_TOKENS = 2_400
MAX_DEPTH = 40
MAX_WORD = 60

_TOKEN = re.compile(
    r"\s*(?:(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)"
    rf"|(?P<name>{NAME})|(?P<power>⁻?[⁰¹²³⁴-⁹]+)|(?P<operator>\*\*|[<>=!]=|[-+*/^(),<>−·⋅×≤≥≠]))"
)
_UNIT_POWER = r"(?:(?:\^|\*\*)-?[0-9]+(?:\.[0-9]+)?|⁻?[⁰¹²³⁴-⁹]+|[0-9])?(?![\w'(])"
_FIRST_UNIT = re.compile(rf"\s*([A-Za-z]+|[%°]){_UNIT_POWER}")
_NEXT_UNIT = re.compile(rf"[*/·⋅]([A-Za-z]+){_UNIT_POWER}")
_BRACKETED_UNIT = re.compile(r"\s*\[([^\[\]]*)\]")
_OPERATORS = {"^": "**", "−": "-", "·": "*", "⋅": "*", "×": "*", "≤": "<=", "≥": ">=", "≠": "!="}
_RELATIONS = {ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">=", ast.Eq: "==", ast.NotEq: "!="}
_ALIASES = {"arcsin": "asin", "arccos": "acos", "arctan": "atan"}
KEYWORDS = ("if", "else", "and", "or")


@dataclass(frozen=True, slots=True)
class Token:
    """A number (with its unit), a name or an operator, and where it stands in the text."""

    kind: str
    text: str
    start: int
    end: int
    unit: str = ""
    bracketed: bool = False


def _number(text: str, match: re.Match[str]) -> Token:
    """A number takes the unbroken run of known units after it, or any unit in square brackets."""
    digits, start, end = match["number"], match.start("number"), match.end()
    if math.isinf(float(digits)) or (float(digits) == 0 and digits.lower().split("e")[0].strip("0.")):
        raise CalcError(_("The number {number} is too large or too small.", number=excerpt(digits)))
    if bracketed := _BRACKETED_UNIT.match(text, end):
        return Token("number", digits, start, bracketed.end(), unit(bracketed[1]).text, bracketed=True)
    found = _FIRST_UNIT.match(text, end)
    if found and found[1] not in (*ATOMS, "°", *KEYWORDS):
        raise CalcError(
            _(
                "'{word}' after {number} is not a known unit. To multiply, write {number}*{word}.{hint}",
                word=excerpt(found[1]),
                number=digits,
                hint=suggestion(found[1], ATOMS),
            )
        )
    while found and (found[1] in ATOMS or found[1] == "°"):
        end = found.end()
        found = _NEXT_UNIT.match(text, end)
    return Token("number", digits, start, end, unit(text[match.end() : end]).text)


def refuse_too_long(text: str) -> None:
    if len(text) > MAX_LENGTH:
        raise CalcError(_("The formula is too long: the limit is {limit} characters.", limit=MAX_LENGTH))


def tokens(text: str) -> list[Token]:
    """Split a formula into numbers, names and operators."""
    refuse_too_long(text)
    found: list[Token] = []
    position, end, depth = 0, len(text.rstrip()), 0
    while position < end:
        match = _TOKEN.match(text, position)
        if not match or not match.lastgroup:
            raise CalcError(_("A formula cannot hold '{text}'.", text=excerpt(text[position:].strip(), 12)))
        kind, word = match.lastgroup, match[match.lastgroup]
        if len(word) > MAX_WORD:
            raise CalcError(
                _(
                    "'{word}' is too long: the limit is {limit} characters.",
                    word=excerpt(word, 20),
                    limit=MAX_WORD,
                )
            )
        found.append(_number(text, match) if kind == "number" else Token(kind, word, *match.span(kind)))
        position = found[-1].end
        depth += (word == "(") - (word == ")")
        if depth > MAX_DEPTH:
            raise _too_deep()
        if len(found) > MAX_TOKENS:
            raise CalcError(_("The formula is too long: the limit is {limit} terms and operators.", limit=MAX_TOKENS))
    return found


@lru_cache(maxsize=8192)
def compound_units(text: str) -> tuple[Token, ...]:
    return tuple(each for each in tokens(text) if not each.bracketed and len(unit(each.unit).powers) > 1)


def refuse_ambiguous_units(text: str, defined: Container[str]) -> None:
    """`2 m/t` could be metres per tonne or, where `t` is defined, two metres divided by t."""
    for token in compound_units(text):
        for later in re.finditer(r"[*/]([A-Za-z]+)", token.unit):
            if later[1] in defined:
                as_value = f"({token.text} {token.unit[: later.start()]}){token.unit[later.start() :]}"
                raise ambiguous_unit(text, token, later[1], as_value)


def ambiguous_unit(text: str, token: Token, name: str, as_value: str) -> CalcError:
    return CalcError(
        _(
            "In '{written}', {name} could be the unit or the value of that name. "
            "Write {as_unit} for the unit, or {as_value} for the value.",
            written=text[token.start : token.end],
            name=name,
            as_unit=f"{token.text} [{token.unit}]",
            as_value=as_value,
        )
    )


def _too_deep() -> CalcError:
    return CalcError(_("The formula is nested too deeply: the limit is {limit} levels.", limit=MAX_DEPTH))


def read(text: str) -> Node:
    """The tree of a formula or of a condition."""
    leaves: list[Token] = []
    source = []
    for token in tokens(text):
        if token.kind == "operator" or token.text in KEYWORDS:
            source.append(_OPERATORS.get(token.text, token.text))
            continue
        if token.kind == "power":
            digits = token.text.lstrip("⁻").translate(str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789"))
            source.append("** -" if token.text[0] == "⁻" else "**")
            token = Token("number", digits, token.start, token.end)
        source.append(f"x{len(leaves)}")
        leaves.append(token)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            parsed = ast.parse(" ".join(source), mode="eval").body
    except (RecursionError, MemoryError):
        raise _too_deep() from None
    except SyntaxError:
        raise _unreadable(text) from None
    return _Builder(text, leaves).build(parsed, 0)


def _unreadable(text: str) -> CalcError:
    return CalcError(
        _(
            "Cannot read the formula '{text}'. Look for a missing operator or bracket; decimals take a point.",
            text=excerpt(text.strip()),
        )
    )


@dataclass(frozen=True, slots=True)
class _Builder:
    text: str
    leaves: list[Token]

    def build(self, node: ast.expr, depth: int) -> Node:
        if depth > MAX_DEPTH:
            raise _too_deep()
        depth += 1
        match node:
            case ast.Name():
                return self._leaf(self.leaves[int(node.id[1:])])
            case ast.UnaryOp(op=ast.USub()):
                return tree.negated(self._value(node.operand, depth))
            case ast.UnaryOp(op=ast.UAdd()):
                return self._value(node.operand, depth)
            case ast.BinOp(op=ast.Add() | ast.Sub()):
                return sympy.Add(*self._chain(node, (ast.Add, ast.Sub), depth), evaluate=False)
            case ast.BinOp(op=ast.Mult()):
                return sympy.Mul(*self._chain(node, (ast.Mult,), depth), evaluate=False)
            case ast.BinOp(op=ast.Div()):
                return tree.divided(self._value(node.left, depth), self._value(node.right, depth))
            case ast.BinOp(op=ast.Pow()):
                return sympy.Pow(self._value(node.left, depth), self._value(node.right, depth), evaluate=False)
            case ast.Call(func=ast.Name(id=name), keywords=[]):
                return self._call(self.leaves[int(name[1:])], [self._value(arg, depth) for arg in node.args])
            case ast.Compare():
                parts = [self._value(node.left, depth)]
                for relation, operand in zip(node.ops, node.comparators, strict=True):
                    parts += [tree.word(_RELATIONS[type(relation)]), self._value(operand, depth)]
                return tree.Comparison(*parts)
            case ast.BoolOp():
                connective = tree.word("and" if isinstance(node.op, ast.And) else "or")
                return tree.Logic(connective, *(self._condition(value, depth) for value in node.values))
            case ast.IfExp():
                otherwise = self._value(node.orelse, depth)
                rest = otherwise.args if isinstance(otherwise, tree.Choice) else (otherwise,)
                return tree.Choice(self._value(node.body, depth), self._condition(node.test, depth), *rest)
        raise _unreadable(self.text)

    def _value(self, node: ast.expr, depth: int) -> Node:
        built = self.build(node, depth)
        if tree.is_condition(built):
            raise CalcError(_("A comparison is not a number. Write 'a if condition else b'."))
        return built

    def _condition(self, node: ast.expr, depth: int) -> Node:
        built = self.build(node, depth)
        if not tree.is_condition(built):
            raise CalcError(_("A condition must compare two values, as in 'a <= b'."))
        return built

    def _chain(self, node: ast.expr, operators: tuple[type, ...], depth: int) -> list[Node]:
        """The terms of `a + b - c`, or the factors of `a*b*c`, without recursing along the chain."""
        parts = []
        while isinstance(node, ast.BinOp) and isinstance(node.op, operators):
            part = self._value(node.right, depth)
            parts.append(tree.negated(part) if isinstance(node.op, ast.Sub) else part)
            node = node.left
        return [self._value(node, depth), *reversed(parts)]

    def _leaf(self, token: Token) -> Node:
        if token.kind == "number":
            return tree.Number(f"{token.text} {token.unit}".strip())
        name = canonical(token.text)
        return sympy.pi if name == "pi" else sympy.Symbol(name)

    def _call(self, token: Token, arguments: list[Node]) -> Node:
        function = _ALIASES.get(token.text, token.text)
        if function == "log":
            raise CalcError(_("'log' can mean either base. Write ln or log10."))
        if function not in tree.FUNCTIONS:
            raise CalcError(
                _(
                    "'{name}' is not a function. To multiply, write {name}*(...).{hint}",
                    name=function,
                    hint=suggestion(function, tree.FUNCTIONS),
                )
            )
        count = tree.FUNCTIONS[function]
        if len(arguments) != count if count else len(arguments) < 2:
            raise CalcError(
                _(
                    "{name} was given {found} arguments, and takes {count}.",
                    name=function,
                    found=len(arguments),
                    count=count or _("two or more"),
                )
            )
        return tree.Call(tree.word(function), *arguments)
