"""Every message in the source and the templates has its Turkish, with the same slots and the same maths."""

import ast
import re
from pathlib import Path

import jinja2

from calcdoc.render.language import catalogue, messages

ROOT = Path(__file__).parent.parent


def marked_messages():
    """Each `_("...")`, with the first file that has it."""
    found = {}
    for path in sorted((ROOT / "calcdoc").rglob("*.py")):
        calls = [node for node in ast.walk(ast.parse(path.read_text("utf-8"))) if isinstance(node, ast.Call)]
        for call in sorted(calls, key=lambda node: node.lineno):
            if getattr(call.func, "id", "") == "_":
                assert isinstance(call.args[0], ast.Constant), f"{path}:{call.lineno}: a message must be a literal"
                assert slots(call.args[0].value) == {each.arg for each in call.keywords} or any(
                    each.arg is None for each in call.keywords
                ), f"{path}:{call.lineno}: the slots and the arguments differ"
                found.setdefault(call.args[0].value, path)
    for path in sorted((ROOT / "templates").rglob("*.html")):
        for call in jinja2.Environment().parse(path.read_text("utf-8")).find_all(jinja2.nodes.Call):
            if getattr(call.node, "name", "") == "_":
                found.setdefault(call.args[0].value, path)
    return found


def slots(message):
    return set(re.findall(r"\{(\w+)\}", message))


def test_no_translation_is_missing():
    assert [message for message in marked_messages() if message not in catalogue("tr")] == []


def test_no_translation_is_left_over():
    assert set(catalogue("tr")) - set(marked_messages()) == set()


def test_a_translation_keeps_its_slots_and_its_maths():
    for english, turkish in catalogue("tr").items():
        assert slots(turkish) == slots(english), english
        assert sorted(re.findall(r"\$[^$]+\$", turkish)) == sorted(re.findall(r"\$[^$]+\$", english)), english


def test_each_message_is_translated_in_one_file_only():
    seen = {}
    for path in sorted((ROOT / "templates" / "translations" / "tr").glob("*.po")):
        for message in messages(path.read_text("utf-8")):
            assert seen.setdefault(message, path.name) == path.name, message
