"""The tutorial and the Turkish quick start do what they say, and the input reference is current."""

import re
import shlex

import pytest
from markdown_it import MarkdownIt

from scripts import reference
from tests.support.commands import calcdoc
from tests.support.places import ROOT, need_pango


def edit(path, diff):
    """A line that is taken out may go on with a comment."""
    old, new = ([line[1:] for line in diff.splitlines() if line[0] == sign] for sign in "-+")
    pattern = "\n".join(f"{re.escape(line)}(?: +#.*)?" for line in old)
    text, count = re.subn(pattern, "\n".join(new), path.read_text("utf-8"))
    assert count == 1, diff
    path.write_text(text, encoding="utf-8")


@pytest.mark.parametrize("page", ["tutorial", "hizli-baslangic"])
def test_each_command_ends_as_the_page_says(page, tmp_path, monkeypatch):
    need_pango()
    monkeypatch.chdir(tmp_path)
    blocks = [each for each in MarkdownIt().parse((ROOT / "docs" / f"{page}.md").read_text("utf-8")) if each.info]
    for block in blocks:
        if block.info == "diff":
            edit(tmp_path / "my-wall" / "project.yaml", block.content)
        for line in block.content.splitlines() if block.info == "sh" else ():
            words = shlex.split(line, comments=True)
            outcome = calcdoc(*words[1:], env={"CALCDOC_PASSPHRASE": "for a trial"})
            assert outcome.status == line.endswith("# status 1"), (line, outcome)
    assert list(tmp_path.rglob("*.pdf"))


def test_the_input_reference_is_that_of_the_models():
    assert reference.PAGE.read_text("utf-8") == reference.page(), "Run: make docs"
