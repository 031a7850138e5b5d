"""Runs sheets that are typed into a test."""

import textwrap

import pytest

import calcdoc


def sheet(folder, text, name="sheet.md"):
    (folder / name).write_text(textwrap.dedent(text).lstrip("\n"), encoding="utf-8")
    return folder / name


def fenced(lines):
    return "```calc\n" + textwrap.dedent(lines).strip("\n") + "\n```\n"


def calc(folder, lines):
    """The record of a sheet with one calc block, whose first statement is on line 2."""
    return calcdoc.run(sheet(folder, fenced(lines))).record


def step(record, name):
    return next(each for each in record.steps if each.id == f"sheet.{name}")


def refusal(path):
    """Each fault as (line, message)."""
    with pytest.raises(calcdoc.Refusal) as refused:
        calcdoc.run(path)
    assert refused.value.faults
    return [(fault.line, str(fault.text)) for fault in refused.value.faults]


def refused(folder, lines):
    """The only fault of a calc block."""
    (fault,) = refusal(sheet(folder, fenced(lines)))
    return fault
