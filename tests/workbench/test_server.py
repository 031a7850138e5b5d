"""The server's guards, and what it does to the folder."""

import base64
import json
import socket
import stat
import sys

import pytest

from calcdoc import run
from calcdoc.workbench.actions import MAX_UPLOAD_BYTES, QUICK, SLOW
from calcdoc.workbench.server import MAX_REQUEST_BYTES, Workbench
from tests.support.commands import calcdoc


def saving(served, file, text, **options):
    version = served.ask("read", project=served.name(file), name=file.name).json["version"]
    files = {file.name: {"text": text, "version": version}}
    return served.ask("save", project=served.name(file), files=files, **options)


def upload(name, content):
    return [{"name": name, "content": base64.b64encode(content).decode()}]


def test_it_listens_on_loopback_only_with_a_new_token(served):
    with Workbench(served.root, 0, "en") as other:
        assert other.socket.getsockname()[0] == "127.0.0.1"
        assert other.token != served.token and len(other.token) >= 32


@pytest.mark.parametrize(
    "header",
    [
        "Host: example.invalid",
        "Host: example.invalid:{port}",
        "Host: 127.0.0.1.example.invalid:{port}",
        "Host: 127.0.0.1:1",
        "Origin: http://example.invalid",
        "Origin: http://127.0.0.1:1",
        "Origin: http://127.0.0.1:{port}.example.invalid",
        "Origin: null",
    ],
)
def test_a_foreign_host_or_origin_is_refused(served, header):
    file, headers = served.project(), dict([header.format(port=served.port).split(": ")])
    before = file.read_bytes()
    assert served.request("GET", "/", headers=headers).status == 403
    assert saving(served, file, "changed", headers=headers).status == 403
    assert file.read_bytes() == before


@pytest.mark.parametrize("name", ["127.0.0.1", "localhost"])
def test_its_own_names_are_answered(served, name):
    headers = {"Host": f"{name}:{served.port}", "Origin": f"http://{name}:{served.port}"}
    assert served.ask("projects", headers).status == 200


@pytest.mark.parametrize("token", [None, "", "wrong", "ö"])
def test_every_action_needs_the_token(served, token):
    request = {"kind": "sheet", "name": "unwanted"}
    assert {served.ask(name, {"X-Calcdoc-Token": token}, **request).status for name in QUICK | SLOW} == {401}
    assert not (served.root / "unwanted").exists()


def test_a_get_gives_only_the_page(served):
    file, page = served.project(), served.request("GET", "/", headers={"X-Calcdoc-Token": None})
    assert page.status == 200 and served.token not in page.text
    assert "script-src 'self';" in page.headers["Content-Security-Policy"]
    for path in (f"/{served.name(file)}", "/../server.py", "/%2e%2e/server.py", "/api/projects"):
        assert served.request("GET", path).status == 404


@pytest.fixture
def outside(served):
    """A project beside the served folder, and links to it from inside."""
    folder = served.root.parent / "outside"
    if not folder.exists():
        calcdoc("new", "cantilever-wall", folder)
        (served.root / "way-out").symlink_to(folder)
        (served.root / "link.yaml").symlink_to(folder / "project.yaml")
    before = {path: path.read_bytes() for path in folder.iterdir()}
    yield folder
    assert {path: path.read_bytes() for path in folder.iterdir()} == before


@pytest.mark.skipif(sys.platform == "win32", reason="needs symbolic links")
@pytest.mark.parametrize(
    "name",
    [
        "../outside/project.yaml",
        "a/../../outside/project.yaml",
        "..\\outside\\project.yaml",
        "{outside}/project.yaml",
        "C:project.yaml",
        "way-out/project.yaml",
        "link.yaml",
        ".hidden/project.yaml",
        "a\0.yaml",
    ],
)
def test_a_path_outside_the_folder_is_refused(served, outside, name):
    name = name.format(outside=outside)
    answers = [
        served.ask("read", project="a.yaml", name=name),
        served.ask("read", project=name, name="project.yaml"),
        served.ask("save", project="a.yaml", files={name: {"text": "x", "version": ""}}),
        served.ask("copy", project="a.yaml", name=name, text="x"),
        served.ask("create", kind="sheet", name=name),
        served.ask("upload", project=name, uploads=upload("a.csv", b"x")),
        served.ask("calculate", project="a.yaml", texts={name: "x"}),
        *(served.ask(action, project=name) for action in ("calculate", "build", "size")),
    ]
    assert [each.status for each in answers] == [403] * len(answers)
    assert served.ask("versions", project="a.yaml", names=[name]).json["versions"] == {name: None}
    assert not [each for each in served.ask("projects").json["projects"] if each["path"].startswith(("way", "link"))]


def test_a_project_reads_nothing_outside_its_folder(served, outside):
    text = "calculations: [{id: a, kind: sheet, file: ../outside/project.yaml}]"
    (fault,) = served.ask("calculate", project="a.yaml", texts={"a.yaml": text}).merged["faults"]
    assert "outside its own folder" in fault["text"]


def test_only_projects_and_sheets_are_written_as_text(served):
    assert served.ask("save", project="a.yaml", files={"a.py": {"text": "", "version": ""}}).status == 403


def test_uploads_are_limited(served):
    file = served.project()
    assert served.request("POST", "/api/upload", headers={"Content-Length": MAX_REQUEST_BYTES + 1}).status == 413
    answer = served.ask("upload", project=served.name(file), uploads=upload("a.csv", bytes(MAX_UPLOAD_BYTES + 1)))
    assert answer.status == 422 and "too large" in answer.text
    assert list(file.parent.iterdir()) == [file]


def test_an_upload_never_replaces_a_file(served):
    file = served.project()
    sent = [
        served.ask("upload", project=served.name(file), uploads=upload("a.csv", each)) for each in (b"1", b"2", b"1")
    ]
    assert [each.json["name"] for each in sent] == ["a.csv", "a-2.csv", "a.csv"]
    assert (file.parent / "a.csv").read_bytes() == b"1"


@pytest.mark.parametrize("body", ["", "[", '{"edits": [{"path": []}]}', '{"edits": [{"path": ["a"], "value": [1]}]}'])
def test_a_malformed_request_is_refused(served, body):
    assert served.request("POST", "/api/edit", body).status == 400


def test_save_refuses_a_file_that_changed_and_writes_none(served):
    file = served.project("sheet")
    project, before = served.name(file), file.read_bytes()
    files = {name: served.ask("read", project=project, name=name).json for name in ("project.yaml", "sheet.md")}
    (file.parent / "sheet.md").write_text("theirs")
    mine = {name: each | {"text": "mine"} for name, each in files.items()}
    assert served.ask("save", project=project, files=mine).status == 409
    assert (file.read_bytes(), (file.parent / "sheet.md").read_text()) == (before, "theirs")


def test_save_keeps_line_ends_and_permissions(served):
    file = served.project()
    file.write_bytes(b"\xef\xbb\xbfa: 1\r\n")
    file.chmod(0o640)
    mode = file.stat().st_mode
    assert saving(served, file, "a: İ\nb: 2\n").status == 200
    assert file.read_bytes() == "a: İ\r\nb: 2\r\n".encode("utf-8-sig") and file.stat().st_mode == mode
    file.chmod(stat.S_IRUSR)
    assert "read-only" in saving(served, file, "c: 3\n").text
    assert list(file.parent.iterdir()) == [file]


def test_a_new_project_replaces_nothing(served):
    file = served.project()
    assert "exists already" in served.ask("create", kind="sheet", name=file.parent.name).text
    assert list(file.parent.iterdir()) == [file]


def test_the_note_of_an_unchanged_file_is_the_one_that_build_writes(served, tmp_path):
    file = served.project("yard-wall")
    file.write_bytes(file.read_text("utf-8").replace("\n", "\r\n").encode("cp1254"))
    texts = {
        name: served.ask("read", project=served.name(file), name=name).json["text"] for name in (file.name, "yard.md")
    }
    calcdoc("build", file, "-o", tmp_path, "--format", "html")
    note = served.ask("calculate", project=served.name(file), texts=texts).merged["note"]
    assert note.encode() == next(tmp_path.glob("*.html")).read_bytes()


@pytest.mark.parametrize("source", ["textbook-wall", "reinforced-wall", "steel-beam"])
def test_the_verdicts_that_come_first_are_those_of_the_note(served, source):
    file = served.project(source)
    shown = served.ask("calculate", project=served.name(file), language="en").merged["results"]["calculations"]
    found = [(each["id"], each["passed"], each["utilisation"]) for part in shown for each in part["checks"]]
    checks = run(file).record.checks
    assert found == [(each.id, each.passed, each.utilisation and each.utilisation.value) for each in checks]


@pytest.mark.parametrize("kind", ["study", "sheet", "seismic-displacement"])
def test_a_starter_joins_a_project_of_its_own_kind_under_new_names(served, kind):
    file = served.project(kind)
    project, text = served.name(file), file.read_text("utf-8")
    texts = served.ask("extend", project=project, texts={file.name: text}, kind=kind).json["texts"]
    ids = [
        each["id"] for each in served.ask("calculate", project=project, texts=texts).merged["results"]["calculations"]
    ]
    assert texts[file.name].startswith(text)
    assert ids[len(ids) // 2 :] == [f"{id}-2" for id in ids[: len(ids) // 2]]


def test_a_job_that_is_given_up_makes_way_for_the_next(served):
    file = served.project("study")
    text = file.read_text("utf-8")
    request = {"project": served.name(file), "texts": {file.name: text.replace("step: 0.5 m", "step: 0.01 m")}}
    with served.begin("POST", "/api/calculate", json.dumps(request)) as slow:
        progress = json.loads(slow.readline())["progress"]
        assert progress["id"] == "table" and progress["done"] < progress["total"] == 602
    failing = {file.name: text.replace("heel: 2.8 m", "heel: 0.8 m")}
    answer = served.ask("calculate", project=served.name(file), texts=failing).merged
    assert answer["results"]["verdict"] == "fail" and answer.get("progress", {"total": 14})["total"] == 14


def test_the_command_refuses_a_missing_folder_and_a_taken_port(tmp_path):
    assert calcdoc("serve", tmp_path / "absent", "--no-browser").status == 2
    with socket.create_server(("127.0.0.1", 0)) as taken:
        outcome = calcdoc("serve", tmp_path, "--no-browser", "--port", taken.getsockname()[1])
    assert outcome.status == 2 and "--port" in outcome.err
