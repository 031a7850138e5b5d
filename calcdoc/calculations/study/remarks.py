"""Groups the reasons and warnings that differ only in their numbers, and makes footnotes of them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Iterator, Sequence
from dataclasses import replace
from string import ascii_lowercase

from calcdoc.engine.ledger import Ledger
from calcdoc.engine.record import Footnote
from calcdoc.engine.study import Case, Study
from calcdoc.engine.text import Amount, Text, Words, _, joined

FAILED = "✗"


def _wording(words: Words) -> Hashable:
    if isinstance(words, Text):
        return words.message, tuple(_wording(each) for _name, each in words.args)
    return (Amount, words.unit) if isinstance(words, Amount) else words


def merged(alike: Sequence[Words]) -> Words:
    """One text for several of one wording. A number that differs among them is given by its least and greatest."""
    first = alike[0]
    if isinstance(first, Text):
        parts = zip(*(each.args for each in alike if isinstance(each, Text)), strict=True)
        return replace(first, args=tuple((part[0][0], merged([each for _name, each in part])) for part in parts))
    amounts = sorted((each for each in alike if isinstance(each, Amount)), key=lambda each: float(each.printed))
    if amounts and float(amounts[0].printed) != float(amounts[-1].printed):
        return joined(amounts[0], " … ", amounts[-1])
    return first


class Remarks:
    """A study's remarks, each in its group of like ones."""

    def __init__(self, study: Study, worked: Ledger) -> None:
        self.texts = study.remarks
        groups: dict[Hashable, int] = {}
        self.groups = [groups.setdefault(_wording(each), len(groups)) for each in study.remarks]
        # What the worked calculation says too is in the summary already.
        self.standing = {number for number, text in enumerate(self.texts) if text in worked.warnings}
        self._situations = set(worked.situations.values())

    def about(self, remark: int) -> Words:
        """The method or load case that a warning starts with, if any."""
        text = self.texts[remark]
        first = text.args[0][1] if isinstance(text, Text) and text.args else ""
        return first if first in self._situations else ""

    def warnings(self, cases: Iterable[Case], situations: Collection[Words]) -> Iterator[int]:
        """Those of these cases, but for the standing ones about a method or load case that is not shown."""
        for remark in dict.fromkeys(each for case in cases for each in case.warnings):
            is_elsewhere = self.about(remark) not in ("", *situations) and "" not in situations
            if not (remark in self.standing and is_elsewhere):
                yield remark

    def grouped(self, remarks: Iterable[int]) -> dict[int, Words]:
        found: dict[int, list[Words]] = defaultdict(list)
        for remark in dict.fromkeys(remarks):
            found[self.groups[remark]].append(self.texts[remark])
        return {group: merged(texts) for group, texts in found.items()}

    def count(self, group: int, cases: Iterable[Case]) -> int:
        """The cases that have a warning of this group."""
        return sum(any(self.groups[each] == group for each in case.warnings) for case in cases)

    def failures(self, cases: Iterable[Case]) -> Words:
        checks = self.grouped(each for case in cases for each in case.failed)
        return joined(*checks.values(), separator="; ") if checks else ""

    def for_summary(self, cases: Sequence[Case]) -> Iterator[Words]:
        """What the summary must say, whichever cases the tables and charts show."""
        total = len(cases)
        if failed := sum(bool(case.failed) for case in cases):
            checks = self.failures(cases)
            yield _("Cases that fail a check: {count} of {total} ({checks}).", count=failed, total=total, checks=checks)
        if lacking := sum(None in case.values for case in cases):
            yield _("Cases that lack a result: {count} of {total}.", count=lacking, total=total)
        warnings = (each for case in cases for each in case.warnings if each not in self.standing)
        for group, text in self.grouped(warnings).items():
            yield _("In {count} of {total} cases: {text}", count=self.count(group, cases), total=total, text=text)


def _letter(number: int) -> str:
    letter = ascii_lowercase[number % 26]
    return letter if number < 26 else _letter(number // 26 - 1) + letter


class Footnotes:
    """The marks of one table. A warning that all its cases have is stated once, with no mark."""

    def __init__(
        self, remarks: Remarks, cases: Sequence[Case], reasons: Iterable[int | None], situations: Collection[Words]
    ) -> None:
        self.remarks, self.cases, self.situations = remarks, cases, situations
        self.reasons = remarks.grouped(each for each in reasons if each is not None)
        self.warnings = remarks.grouped(remarks.warnings(cases, situations))
        self.common = [group for group in self.warnings if remarks.count(group, cases) == len(cases)]
        marked = [("reason", group) for group in self.reasons]
        marked += [("warning", group) for group in self.warnings if group not in self.common]
        self.letters = {each: _letter(number) for number, each in enumerate(marked)}

    def of_reason(self, reason: int | None) -> list[str]:
        return [] if reason is None else [self.letters["reason", self.remarks.groups[reason]]]

    def of_case(self, case: Case) -> list[str]:
        """The marks that go with all of a case's results."""
        return [FAILED] * bool(case.failed) + self._letters(each for each in case.warnings if not self._owner(each))

    def of_situation(self, case: Case, situation: Words) -> list[str]:
        """The marks that go only with the results of one method or load case."""
        return self._letters(each for each in case.warnings if situation and self._owner(each) == situation)

    def _owner(self, warning: int) -> Words:
        about = self.remarks.about(warning)
        return about if about in self.situations and len(self.situations) > 1 and "" not in self.situations else ""

    def _letters(self, warnings: Iterable[int]) -> list[str]:
        return sorted({self.letters.get(("warning", self.remarks.groups[each]), "") for each in warnings} - {""})

    def listed(self) -> Iterator[Footnote]:
        if checks := self.remarks.failures(self.cases):
            yield Footnote(FAILED, _("The case fails one or more of these checks: {checks}.", checks=checks))
        for group, text in self.reasons.items():
            yield Footnote(self.letters["reason", group], text)
        for group, text in self.warnings.items():
            if group in self.common:
                yield Footnote("", _("Warning in all these cases: {text}", text=text))
            else:
                yield Footnote(self.letters["warning", group], _("Warning: {text}", text=text))
