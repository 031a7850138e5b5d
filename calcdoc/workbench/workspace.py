"""The folder that is served. Every file that the page names is found here, and is inside it or refused."""

from __future__ import annotations

import hashlib
import os
import re
import shutil
import stat
import threading
from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import Path, PureWindowsPath
from typing import Any

from calcdoc.engine.decoding import decoded
from calcdoc.engine.errors import Fault, Refusal, excerpt
from calcdoc.engine.text import _
from calcdoc.project import document as yaml
from calcdoc.project import front_matter, output
from calcdoc.project.attachments import MAX_TEXT_BYTES, MAX_TOTAL_BYTES
from calcdoc.project.folder import MAX_TEXT_BYTES as MAX_PROJECT_BYTES
from calcdoc.project.folder import Folder
from calcdoc.project.rewriting import encoded

PROJECT_SUFFIXES = (".yaml", ".yml")
TEXT_SUFFIXES = (*PROJECT_SUFFIXES, *front_matter.SUFFIXES)
MAX_DEPTH = 4
MAX_FOLDERS = 2000
_PASSED_OVER = ("build", "node_modules", "__pycache__")
_TITLE = re.compile(r"^(?:project:.*\n(?:(?:[ \t#].*)?\n)*?[ \t]+|---\n(?:.*\n)*?)title:[ \t]*(.*)", re.M)


class Outside(Refusal):
    """A name that leads out of the folder, or to a hidden file."""


class Conflict(Refusal):
    """A file is no longer the one that the page read."""


def version(content: bytes | None) -> str:
    """Tells one state of a file from another. A file that does not exist has none."""
    return "" if content is None else hashlib.sha256(content).hexdigest()


def stored(text: str, original: bytes | None) -> bytes:
    """The bytes that saving gives: the file's own if its text is unchanged, so that a note's fingerprint is too."""
    with suppress(Refusal):
        if original is not None and decoded(original, "") == text:
            return original
    return encoded(text, original or b"")


class Drafts(Folder):
    """A project's folder, in which unsaved texts stand in for their files."""

    def __init__(self, root: Path, texts: Mapping[str, str]) -> None:
        super().__init__(root)
        self.texts = texts

    def read(self, name: str, limit: int = MAX_PROJECT_BYTES) -> bytes:
        if name in self.texts and name not in self.contents:
            original = None
            with suppress(Refusal):
                original = Folder(self.root).read(name, limit)
            if len(content := stored(self.texts[name], original)) > limit:
                raise Refusal(Fault(_("The file is too large: the limit is {limit} bytes.", limit=limit), name))
            self.contents[name] = content
        return super().read(name, limit)


class Workspace:
    """A project is named by its file's path from the root, and its other files by their paths from its folder."""

    def __init__(self, root: Path) -> None:
        self.root = root.resolve()
        self._writing = threading.Lock()

    def path(self, name: str, within: Path | None = None) -> Path:
        """The place of a name, once it is sure that neither the name nor a link leads out."""
        within, parts = within or self.root, re.split(r"[\\/]", name)
        is_plain = name.isprintable() and ":" not in name and not PureWindowsPath(name).anchor
        with suppress(OSError, RuntimeError):
            if is_plain and all(part and not part.startswith(".") for part in parts):
                path = within.joinpath(*parts)
                if path.resolve().is_relative_to(within.resolve()) and within.resolve().is_relative_to(self.root):
                    return path
        raise Outside(Fault(_("The workbench touches no hidden file, and nothing outside its folder."), excerpt(name)))

    def text_file(self, project: str, name: str) -> Path:
        path = self.path(name, self.path(project).parent)
        if not {path.suffix.lower(), path.resolve().suffix.lower()} <= set(TEXT_SUFFIXES):
            raise Outside(Fault(_("The workbench edits only project files and sheets."), excerpt(name)))
        return path

    def content(self, path: Path, limit: int = MAX_TEXT_BYTES) -> bytes | None:
        if not os.path.lexists(path):
            return None
        return Folder(self.root).read(path.relative_to(self.root).as_posix(), limit)

    def read(self, project: str, name: str) -> dict[str, str]:
        if (content := self.content(self.text_file(project, name))) is None:
            raise Refusal(Fault(_("There is no such file."), excerpt(name, 200)))
        return {"text": decoded(content, name), "version": version(content)}

    def version(self, project: str, name: str) -> str | None:
        """None for a file that cannot be looked at."""
        with suppress(Refusal):
            return version(self.content(self.path(name, self.path(project).parent), MAX_TOTAL_BYTES))
        return None

    def save(self, project: str, files: Mapping[str, Mapping[str, str]]) -> dict[str, str]:
        """Write every text, or none. Each comes with the `version` that it was edited from. Gives the new versions."""
        with self._writing:
            paths = {name: self.text_file(project, name).resolve() for name in files}
            contents, modes = {}, {}
            for name, path in paths.items():
                original = self.content(path)
                if version(original) != files[name]["version"]:
                    raise Conflict(Fault(_("The file has changed."), name))
                contents[name] = stored(files[name]["text"], original)
                if len(contents[name]) > MAX_TEXT_BYTES:
                    text = _("The file is too large: the limit is {limit} bytes.", limit=MAX_TEXT_BYTES)
                    raise Refusal(Fault(text, name))
                if original is not None:
                    modes[path] = path.stat()
                    if not modes[path].st_mode & stat.S_IWUSR:
                        raise Refusal(Fault(_("The file is read-only."), name))
            folder = self.path(project).parent.resolve()
            named = {path.relative_to(folder).as_posix(): contents[name] for name, path in paths.items()}
            output.write(folder, named)
            for path, old in modes.items():
                with suppress(OSError, LookupError, AttributeError):
                    path.chmod(stat.S_IMODE(old.st_mode))
                    shutil.chown(path, group=old.st_gid)
        return {name: version(content) for name, content in contents.items()}

    def add(self, project: str, name: str, content: bytes) -> str:
        """Put a file beside a project, and give its name there: another, if a different file has this one."""
        folder = self.path(project).parent
        with self._writing:
            for each in numbered(name):
                path = self.path(each, folder)
                if not os.path.lexists(path):
                    output.write(folder, {each: content})
                if path.is_file() and self.version(project, each) == version(content):
                    return each
        raise AssertionError

    def create(self, name: str, files: Mapping[str, str]) -> str:
        """Write a new project into the folder `name`, and give the project's name."""
        folder = self.path(name)
        with self._writing:
            for each in files:
                if os.path.lexists(self.path(each, folder)):
                    raise Refusal(Fault(_("The file exists already, and is left as it is."), f"{name}/{each}"))
            paths = output.write(folder, {each: text.encode() for each, text in files.items()})
        return next(path for path in paths if path.suffix in PROJECT_SUFFIXES).relative_to(self.root).as_posix()

    def projects(self) -> Iterator[dict[str, Any]]:
        """Each project file, and each sheet that no project beside it names."""
        for count, (place, folders, names) in enumerate(os.walk(self.root)):
            folder = Path(place)
            goes_on = len(folder.relative_to(self.root).parts) < MAX_DEPTH and count < MAX_FOLDERS
            folders[:] = sorted(each for each in folders if goes_on and each[0] != "." and each not in _PASSED_OVER)
            texts = {name: self._text(folder, name) for name in sorted(names) if name.lower().endswith(TEXT_SUFFIXES)}
            projects = [text for name, text in texts.items() if _is_project(name, text)]
            for name, text in texts.items():
                is_sheet = re.search("^```calc", text, re.M) and not any(name in each for each in projects)
                if is_sheet or _is_project(name, text):
                    yield {
                        "path": (folder / name).relative_to(self.root).as_posix(),
                        "title": _title(text),
                        "kinds": list(dict.fromkeys(re.findall(r"\bkind: *([\w-]+)", text))),
                    }

    def _text(self, folder: Path, name: str) -> str:
        with suppress(Refusal):
            return decoded(self.content(self.path(name, folder)) or b"", name)
        return ""


def _title(text: str) -> str:
    """Only the title's line is read as YAML, since a folder can hold hundreds of projects."""
    with suppress(Refusal):
        if line := _TITLE.search(text[:5000]):
            title = yaml.read(f"title: {line[1]}", "").content["title"]
            return title if isinstance(title, str) else ""
    return ""


def _is_project(name: str, text: str) -> bool:
    return name.lower().endswith(PROJECT_SUFFIXES) and bool(re.search(r"\bcalculations\W? *:", text))


def numbered(name: str) -> Iterator[str]:
    """A name, and then the names to try when it is taken: `a.md`, `a-2.md`, `a-3.md`."""
    stem, suffix = os.path.splitext(name)  # noqa: PTH122
    yield name
    yield from (f"{stem}-{number}{suffix}" for number in range(2, 10_000))
