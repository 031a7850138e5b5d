"""An installed calcdoc works away from the checkout.

Each install is into a new environment that borrows this one's libraries, so nothing is downloaded. It cannot borrow
calcdoc itself: an editable install is a .pth file, and those are not read in a borrowed folder.
"""

import ast
import importlib.metadata
import re
import shutil
import sys
import sysconfig
import tomllib
import venv
from pathlib import Path

import pytest

from tests.support.commands import process
from tests.support.places import ROOT, need_tool


def succeeded(*command, **options):
    outcome = process(*command, env={"PYTHONPATH": ""}, **options)
    assert outcome.status == 0, outcome.out + outcome.err
    return outcome.out.strip()


@pytest.fixture
def source(tmp_path):
    """A copy of what the package is built from."""
    for name in ("calcdoc", "templates"):
        shutil.copytree(ROOT / name, tmp_path / "source" / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", ".gitignore"):
        shutil.copy(ROOT / name, tmp_path / "source")
    return tmp_path / "source"


def assert_installs_and_builds(requirement, source, folder):
    venv.create(folder / "env", symlinks=sys.platform != "win32")
    scripts = folder / "env" / ("Scripts" if sys.platform == "win32" else "bin")
    packages = succeeded(scripts / "python", "-c", "import sysconfig; print(sysconfig.get_path('purelib'))")
    Path(packages, "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    offline = ["--no-index", "--no-deps", "--no-build-isolation", "--no-compile", "--ignore-installed"]
    succeeded(scripts / "python", "-m", "pip", "install", *offline, requirement, cwd=folder)
    source.rename(folder / "moved")

    work = folder / "work"
    work.mkdir()
    assert succeeded(scripts / "python", "-c", "import calcdoc; print(calcdoc.__file__)", cwd=work).startswith(packages)
    succeeded(scripts / "calcdoc", "new", "cantilever-wall", "w", cwd=work)
    succeeded(scripts / "calcdoc", "build", "w", cwd=work)
    assert {path.name for path in (work / "build" / "w").iterdir()} == {"w.html", "w.pdf", "w.json"}
    for name in ("calcdoc", "templates"):
        wanted = {path.relative_to(folder / "moved") for path in (folder / "moved" / name).rglob("*.*")}
        installed = Path(packages, "calcdoc" if name == "templates" else "")
        assert [path for path in wanted if not (installed / path).exists()] == []


def test_wheel(pango, source, tmp_path):
    succeeded(sys.executable, "-m", "build", "--no-isolation", "--outdir", tmp_path / "dist", source, cwd=tmp_path)
    assert_installs_and_builds(next((tmp_path / "dist").glob("*.whl")), source, tmp_path)


def test_git_url(pango, source, tmp_path):
    git = [need_tool("git"), "-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=no"]
    for arguments in (["init"], ["add", "."], ["commit", "--message", "Test"]):
        succeeded(*git, *arguments, cwd=source)
    assert_installs_and_builds(f"git+{source.as_uri()}", source, tmp_path)


def test_every_imported_library_is_a_requirement():
    """Borrowed libraries would hide one that only the developer's environment has."""

    def normal(requirement):
        return re.sub(r"[-_.]", "", re.match(r"[\w.-]+", requirement)[0]).lower()

    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    extras = [each for name, listed in project["optional-dependencies"].items() if name != "dev" for each in listed]
    needs = {normal(each.metadata["Name"]): each.requires or [] for each in importlib.metadata.distributions()}
    required = [normal(each) for each in (*project["dependencies"], *extras)]
    for name, extra in re.findall(r"([\w.-]+)\[(\w+)\]", " ".join(extras)):
        required += [normal(each) for each in needs[normal(name)] if extra in each.partition(";")[2]]
    for name in required:
        required += {normal(each) for each in needs.get(name, []) if "extra" not in each} - set(required)

    imported = set()
    for path in (ROOT / "calcdoc").rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import | ast.ImportFrom):
                names = [each.name for each in node.names] if isinstance(node, ast.Import) else [node.module]
                imported |= {name.partition(".")[0] for name in names}
    owners = importlib.metadata.packages_distributions()
    outside = (imported & owners.keys()) - {"calcdoc"} - sys.stdlib_module_names
    assert {name for name in outside if not set(map(normal, owners[name])) & set(required)} == set()
