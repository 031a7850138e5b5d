"""The archive: write-once, checkable with standard tools, and safe against a kill and a second writer."""

import hashlib
import itertools
import shutil
import subprocess
import sys

import pytest

from calcdoc.audit.archive import Archive, Held, name_for
from calcdoc.engine.record import ProjectInfo
from tests.audit.forging import Forgery
from tests.audit.signers import sign
from tests.support.commands import calcdoc, process
from tests.support.places import need_tool

A, B = "2026%2F14/A.pdf", "2026%2F14/B.pdf"


@pytest.fixture
def archive(tmp_path, signed, signed_b):
    folder = tmp_path / "archive"
    for name, note in ((A, signed), (B, signed_b)):
        Archive(folder).add(name, note.read_bytes())
    return folder


def faults(folder):
    outcome = calcdoc("archive", "verify", folder, "--json")
    found = {each["file"]: each["summary"] for each in outcome.json["files"] if not each["ok"]}
    assert outcome.status == (1 if found else 0)
    return found


def replace(path, content):
    path.chmod(0o644)
    path.write_bytes(content)


def test_notes_are_held_by_project_and_revision(tmp_path, signed, signed_b):
    folder = tmp_path / "new" / "archive"
    assert calcdoc("archive", "add", folder, signed, signed_b).status == 0
    assert (folder / A).read_bytes() == signed.read_bytes()
    assert (folder / A).stat().st_mode & 0o222 == 0
    listed = calcdoc("archive", "list", folder, "--json").json["notes"]
    assert [(each["project"], each["revision"]) for each in listed] == [("2026/14", "A"), ("2026/14", "B")]
    assert calcdoc("archive", "list", folder).out.splitlines()[1].split() == ["2026/14", "A", A]
    assert faults(folder) == {}
    checked = process(need_tool("sha256sum"), "--strict", "-c", "SHA256SUMS", cwd=folder, env={"LC_ALL": "C"})
    assert (checked.status, checked.out) == (0, f"{A}: OK\n{B}: OK\n")


def test_a_revision_is_held_once(archive, signed, trial_keys, tmp_path):
    manifest = (archive / "SHA256SUMS").read_bytes()
    assert "Held already" in calcdoc("archive", "add", archive, signed).out
    assert sign(signed, "checked", trial_keys["checked"], tmp_path / "later.pdf").status == 0
    for is_lost in (False, True):
        if is_lost:
            (archive / A).unlink()
        outcome = calcdoc("archive", "add", archive, tmp_path / "later.pdf")
        assert outcome.status == 2 and "a different file" in outcome.err
    assert calcdoc("archive", "add", archive, signed).status == 0
    assert ((archive / A).read_bytes(), (archive / "SHA256SUMS").read_bytes()) == (signed.read_bytes(), manifest)


def test_only_signed_and_verified_notes_are_added(garden, signed, tmp_path):
    assert calcdoc("archive", "add", tmp_path / "archive", garden).status == 2
    forged = Forgery(signed).draw(1, b"0 0 9 9 re f").save(tmp_path)
    assert calcdoc("archive", "add", tmp_path / "archive", forged).status == 1
    assert not (tmp_path / "archive").exists()


def test_a_folder_of_something_else_is_refused(signed, tmp_path):
    (tmp_path / "letter.txt").write_text("")
    for command in (["add", tmp_path, signed], ["list", tmp_path], ["verify", tmp_path], ["add", signed, tmp_path]):
        assert calcdoc("archive", *command).status == 2
    assert [path.name for path in tmp_path.iterdir()] == ["letter.txt"]


def test_a_later_format_is_refused(archive, signed):
    (archive / "FORMAT").write_text("calcdoc archive 2\n")
    assert calcdoc("archive", "add", archive, signed).status == calcdoc("archive", "verify", archive).status == 2


def test_missing_changed_and_unlisted_files_are_found(archive, signed):
    (archive / A).unlink()
    replace(archive / B, (archive / B).read_bytes() + b"\n")
    shutil.copy(signed, archive / "stray.pdf")
    assert faults(archive) == {
        A: "The file is missing.",
        B: "The file has changed.",
        "stray.pdf": "The file is not in the manifest.",
    }


def test_a_change_is_found_even_with_a_new_manifest(archive, signed, tmp_path):
    replace(archive / A, Forgery(signed).draw(1, b"0 0 9 9 re f").save(tmp_path).read_bytes())
    replace(archive / B, signed.read_bytes())
    lines = (f"{hashlib.sha256((archive / name).read_bytes()).hexdigest()}  {name}\n" for name in (A, B))
    (archive / "SHA256SUMS").write_text("".join(lines))
    found = faults(archive)
    assert "signatures do not hold" in found[A] and "another project or revision" in found[B]


@pytest.mark.parametrize("manifest", [None, "0" * 64 + "  ../outside.pdf\n", "cut sho"])
def test_a_lost_or_damaged_manifest_is_found_and_not_written_over(archive, signed, manifest):
    path = archive / "SHA256SUMS"
    path.write_text(manifest) if manifest else path.unlink()
    assert faults(archive)
    assert calcdoc("archive", "add", archive, signed).status == 2
    assert (path.read_text() if path.exists() else None) == manifest


def test_every_project_and_revision_has_a_safe_name_of_its_own(tmp_path):
    texts = ["", "_", ".", "..", "../x", "a/b", "a%2Fb", "a\\b", "a\nb", " a", "a.", "CON", "SHA256SUMS", "-c", "ğİş 1"]
    long = ["ğ" * 200, "ğ" * 199 + "ş"]
    names = {text: name_for(ProjectInfo(title=text, revision=text)) for text in [*texts, *long]}
    assert all(Archive(tmp_path).add(name, text.encode()) for text, name in names.items())
    assert [(Held(names[text], "").project, Held(names[text], "").revision) for text in texts] == [
        (t, t) for t in texts
    ]
    assert sorted(names.values()) == Archive(tmp_path).notes()
    assert process(need_tool("sha256sum"), "--strict", "-c", "SHA256SUMS", cwd=tmp_path).status == 0


# A child that dies, with no chance to tidy up, just before the nth thing that it does to the archive's files.
KILLED = """
import os, pathlib, sys
from calcdoc.audit.archive import Archive
folder, name, note, left = pathlib.Path(sys.argv[1]), sys.argv[2], pathlib.Path(sys.argv[3]), int(sys.argv[4])
content = note.read_bytes()
def watch(event, arguments):
    global left
    if event in ("os.link", "os.rename", "os.chmod", "os.rmdir") and not (left := left - 1):
        os._exit(9)
sys.addaudithook(watch)
Archive(folder).add(name, content)
"""


def test_a_writer_may_be_killed_at_any_point(tmp_path, signed, signed_b):
    for point in itertools.count(1):
        folder = tmp_path / str(point)
        Archive(folder).add(A, signed.read_bytes())
        status = process(sys.executable, "-c", KILLED, folder, B, signed_b, point).status
        assert status in (0, 9)
        assert faults(folder) == {}
        assert process(need_tool("sha256sum"), "-c", "SHA256SUMS", cwd=folder).status == 0
        Archive(folder).add(B, signed_b.read_bytes())
        assert [each.name for each in Archive(folder).held()] == [A, B]
        assert sorted(path.name for path in folder.iterdir()) == [".lock", "2026%2F14", "FORMAT", "SHA256SUMS"]
        if status == 0:
            break
    assert point > 5


WRITER = """
import pathlib, sys
from calcdoc import Refusal
from calcdoc.audit.archive import Archive
archive, me = Archive(pathlib.Path(sys.argv[1])), sys.argv[2]
print(flush=True)
input()
for number in range(15):
    archive.add(f"{me}/{number}.pdf", me.encode())
    try:
        archive.add(f"shared/{number}.pdf", me.encode())
        print(number)
    except Refusal:
        pass
"""


def test_writers_at_once_lose_nothing_and_one_wins_each_revision(tmp_path):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    writers = {me: subprocess.Popen([sys.executable, "-c", WRITER, tmp_path / "archive", me], **pipes) for me in "xyz"}
    for writer in writers.values():
        writer.stdout.readline()
    for writer in writers.values():
        print(file=writer.stdin, flush=True)
    won = [(int(number), me) for me, writer in writers.items() for number in writer.communicate()[0].split()]
    assert [writer.returncode for writer in writers.values()] == [0, 0, 0]
    assert sorted(won) == [(n, (tmp_path / "archive" / "shared" / f"{n}.pdf").read_text()) for n in range(15)]
    assert len(Archive(tmp_path / "archive").held()) == 60
    assert process(need_tool("sha256sum"), "-c", "SHA256SUMS", cwd=tmp_path / "archive").status == 0
