"""A checker's calculator: evaluates a printed line, with pint for the units and nothing from the engine."""

import functools
import math
import operator
import re

import pint

_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻˙"
_LOWERED = str.maketrans(_RAISED, "0123456789-.")
_ATOM = rf"(?!(?:and|or|ve|veya)\b)(?:[A-Za-z]+(?![A-Za-z]|_|[²³]?\()|%|°)[{_RAISED}]*"
_UNIT = rf"°|(?:1/)?{_ATOM}(?:[·/]{_ATOM})*"
_FENCES = {"(": (")", None), "[": ("]", None), "|": ("|", abs), "⌊": ("⌋", math.floor), "⌈": ("⌉", math.ceil)}
_RELATIONS = {"<": {-1}, "≤": {-1, 0}, "=": {0}, "≠": {-1, 1}, "≥": {0, 1}, ">": {1}}
_OPERATIONS = {"+": operator.add, "−": operator.sub, "·": operator.mul, "/": operator.truediv}
_PLAIN = {name: getattr(math, name) for name in "sin cos tan asin acos atan exp sinh cosh tanh".split()}  # noqa: SIM905
_PLAIN |= {"ln": math.log, "log_10": math.log10, "log_2": math.log2}
_PLAIN |= {"cot": lambda x: 1 / math.tan(x), "sec": lambda x: 1 / math.cos(x), "csc": lambda x: 1 / math.sin(x)}


class Unreadable(Exception):
    """The line is not plain arithmetic."""


@functools.cache
def registry():
    units = pint.UnitRegistry()
    for name, force in (("p", "lbf"), ("k", "kip")):
        for kind, power in (("lf", 1), ("sf", 2), ("cf", 3)):
            units.define(f"{name}{kind} = {force} / foot ** {power}")
    return units


@functools.cache
def one(unit):
    """One of a printed unit, in base units. In a note, g is the acceleration of gravity."""
    text = re.sub(f"[{_RAISED}]+", lambda power: "**" + power[0].translate(_LOWERED), unit)
    text = re.sub(r"\bg\b", "standard_gravity", text.replace("·", "*").replace("°", "deg").replace("%", "percent"))
    quantity = registry().Quantity(1.0, text).to_base_units()
    return quantity.magnitude if quantity.dimensionless else quantity


def _number_pattern(mark):
    return rf"(?P<digits>\d+(?:{re.escape(mark)}\d+)?)(?:×10(?P<exponent>[{_RAISED}]+))?(?: ?(?P<unit>{_UNIT}))?"


def _amount(match):
    """A printed number's value, and the size of its last digit."""
    whole, _mark, decimals = match["digits"].replace(",", ".").partition(".")
    scale = 10.0 ** int((match["exponent"] or "0").translate(_LOWERED)) * one(match["unit"] or "")
    return float(f"{whole}.{decimals}") * scale, 10.0 ** -len(decimals) * scale


def printed_number(text, mark):
    match = re.fullmatch("(?P<minus>−)?" + _number_pattern(mark), text.strip())
    if not match:
        raise Unreadable(f"'{text}' is not a number")
    value, last_digit = _amount(match)
    if match["minus"] and not size(value):
        raise Unreadable("a zero has a sign")
    return -value if match["minus"] else value, last_digit


def size(value):
    return getattr(value, "magnitude", value)


def _plain(value):
    return value.m_as("") if hasattr(value, "m_as") else value


def gives(value, printed, mark):
    """Whether a value is a printed result, within one unit of its last digit."""
    result, last_digit = printed_number(printed, mark)
    return abs(size(value - result)) <= size(last_digit) * (1 + 1e-9)


def _order(left, right):
    difference = size(left - right)
    return 0 if abs(difference) <= 1e-12 * abs(size(left)) else math.copysign(1, difference)


def evaluate(text, mark="."):
    """The value of an expression, or the truth of a condition. `mark` is the decimal mark."""
    reader = _Reader(text, mark)
    value = reader.condition()
    if reader.text[reader.position :].strip():
        raise Unreadable(f"cannot read '{reader.text[reader.position :]}'")
    return value


class _Reader:
    def __init__(self, text, mark):
        self.text, self.mark, self.position = text, mark, 0

    def take(self, pattern):
        match = re.compile(rf" *(?P<token>{pattern})").match(self.text, self.position)
        self.position = match.end() if match else self.position
        return match

    def expect(self, text):
        if not self.take(re.escape(text)):
            raise Unreadable(f"expected '{text}' at '{self.text[self.position :]}'")

    def condition(self):
        alternatives = [[self.comparison()]]
        while word := self.take(r"(?:and|or|veya|ve)\b"):
            if word["token"] in ("or", "veya"):
                alternatives.append([])
            alternatives[-1].append(self.comparison())
        return alternatives[0][0] if sum(map(len, alternatives)) == 1 else any(map(all, alternatives))

    def comparison(self):
        left, outcomes = self.sum(), []
        while relation := self.take("[<≤=≠≥>]"):
            right = self.sum()
            outcomes.append(_order(left, right) in _RELATIONS[relation["token"]])
            left = right
        return all(outcomes) if outcomes else left

    def sum(self):
        value = -self.product() if self.take("−") else self.product()
        while sign := self.take("[+−]"):
            before, value = value, _OPERATIONS[sign["token"]](value, self.product())
            if abs(size(value)) < 1e-14 * abs(size(before)):
                value = 0 * value
        return value

    def product(self):
        value = self.power()
        while sign := self.take("[·/]"):
            value = _OPERATIONS[sign["token"]](value, self.power())
        return value

    def power(self):
        value = self.atom()
        if raised := self.take(f"[{_RAISED}]+"):
            return value ** int(raised["token"].translate(_LOWERED))
        return value ** _plain(self.atom()) if self.take(r"\^") else value

    def atom(self):
        if number := self.take(_number_pattern(self.mark)):
            return _amount(number)[0]
        if self.take("π"):
            return math.pi
        if fence := self.take(r"[(\[|⌊⌈]"):
            closing, function = _FENCES[fence["token"]]
            value = self.condition()
            self.expect(closing)
            return value if not function else abs(value) if function is abs else function(round(_plain(value), 12))
        if call := self.take(r"(?P<name>³?√|[a-z]+2?(?:_\d+)?)(?P<power>[²³]?) ?\("):
            arguments = [self.sum()]
            while self.take(";" if self.mark == "," else ","):
                arguments.append(self.sum())
            self.expect(")")
            return _called(call["name"], *arguments) ** int(call["power"].translate(_LOWERED) or 1)
        raise Unreadable(f"cannot read '{self.text[self.position :]}'")


def _called(name, first, *others):
    if name in ("min", "max"):
        return {"min": min, "max": max}[name](first, *others)
    if name == "atan2":
        return math.atan2(size(first), size(others[0]))
    if name == "³√":
        return math.copysign(1, size(first)) * abs(first) ** (1 / 3)
    if others or name not in (*_PLAIN, "√") or (name == "√" and size(first) < 0):
        raise Unreadable(f"cannot take {name} of {first}")
    return first**0.5 if name == "√" else _PLAIN[name](_plain(first))
