"""One server and one browser for all of a process's tests. Each test has a folder of its own in the served one."""

import http.client
import itertools
import json
import shutil
from typing import NamedTuple
from urllib.parse import urlencode, urlsplit

import pytest

from tests.support import browser as driving
from tests.support.commands import calcdoc
from tests.support.places import PROJECTS, need_tool

_numbers = itertools.count(1)


class Answer(NamedTuple):
    status: int
    text: str
    headers: dict

    @property
    def json(self):
        return json.loads(self.text)

    @property
    def merged(self):
        """All the messages of a slow job."""
        return {key: value for line in self.text.splitlines() for key, value in json.loads(line).items()}


class Served:
    def __init__(self, root, address):
        self.root, self.address, self.port = root, address, urlsplit(address).port
        self.token = address.rpartition("=")[2]

    def begin(self, method, path, body=None, headers=None):
        """Whatever the headers say, the request goes to this server on loopback. A header of None is left out."""
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=120)
        sent = {"X-Calcdoc-Token": self.token} | (headers or {})
        connection.request(method, path, body, {name: value for name, value in sent.items() if value is not None})
        return connection.getresponse()

    def request(self, *arguments, **options):
        with self.begin(*arguments, **options) as response:
            return Answer(response.status, response.read().decode(errors="replace"), dict(response.headers))

    def ask(self, action, headers=None, **request):
        return self.request("POST", f"/api/{action}", json.dumps(request), headers)

    def project(self, source="cantilever-wall"):
        """The file of a new project: a copy of an example, or a kind's starter."""
        folder = self.root / f"job-{next(_numbers)}"
        if (PROJECTS / source).is_dir():
            shutil.copytree(PROJECTS / source, folder)
        else:
            assert calcdoc("new", source, folder).status == 0
        return folder / "project.yaml"

    def name(self, file):
        return file.relative_to(self.root).as_posix()

    def page_of(self, file):
        return f"{self.address}&{urlencode({'project': self.name(file)})}"


@pytest.fixture(scope="session")
def served(tmp_path_factory):
    root = tmp_path_factory.mktemp("workbench") / "served"
    root.mkdir()
    with driving.served(root) as address:
        yield Served(root, address)


@pytest.fixture(scope="module")
def browser():
    with driving.chromium(need_tool(*driving.NAMES)) as started:
        yield started


@pytest.fixture
def page(browser, served):
    """Fails the test on an error in a script, a breach of the page's policy, or a request to anywhere else."""
    from playwright.sync_api import expect

    expect.set_options(timeout=120_000)
    problems = []
    with browser.new_context(viewport=driving.LAPTOP) as context:
        context.set_default_timeout(120_000)
        page = context.new_page()
        own = (f"http://127.0.0.1:{served.port}/", "blob:", "data:")
        page.on("pageerror", lambda error: problems.append(error))
        page.on("console", lambda line: "Content Security Policy" in line.text and problems.append(line.text))
        page.on("request", lambda request: request.url.startswith(own) or problems.append(request.url))
        page.on("dialog", lambda dialog: dialog.accept())
        yield page
    assert problems == []


@pytest.fixture
def wall(page, served):
    """The file of a new wall, which is open on the page."""
    file = served.project()
    page.goto(served.page_of(file))
    page.wait_for_selector(".results[data-state=pass]")
    return file
