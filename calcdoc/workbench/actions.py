"""What the page can ask for. A quick action gives its answer; a slow one gives an order for a worker."""

from __future__ import annotations

import base64
import re
from collections.abc import Callable
from contextlib import suppress
from typing import Annotated, Any, Literal

from pydantic import BaseModel, Field, NonNegativeInt, field_validator

from calcdoc.calculations import kinds
from calcdoc.engine.errors import Fault, Refusal
from calcdoc.engine.record import Language
from calcdoc.engine.text import _
from calcdoc.project import description
from calcdoc.project import document as yaml
from calcdoc.project.attachments import MAX_FILES
from calcdoc.project.editing import content_of, edited
from calcdoc.render.language import Locale
from calcdoc.version import __version__
from calcdoc.workbench import starting, views, wording
from calcdoc.workbench.views import Data
from calcdoc.workbench.workspace import Workspace

MAX_UPLOAD_BYTES = 20_000_000


class _Edit(BaseModel):
    """Sets `value` at `path`, or what `typed` says in YAML. With neither, it removes what is there."""

    path: Annotated[list[NonNegativeInt | str], Field(min_length=1, max_length=yaml.MAX_DEPTH)]
    value: Any = None
    typed: str | None = None
    inserting: bool = False

    @field_validator("value")
    @classmethod
    def _all_text(cls, value: Any) -> Any:
        """A project's content is sections, lists and text."""
        parts = [] if value is None else [value]
        for each in parts:
            if not isinstance(each, dict | list | str):
                raise ValueError("A value is not text.")
            parts += [] if isinstance(each, str) else each.values() if isinstance(each, dict) else each
        return value

    def meant(self) -> Any:
        """What is typed and is not yet YAML is kept as text, so that it is saved and the kind says what it expects."""
        if self.typed is None:
            return self.value
        with suppress(Refusal):
            if not re.search(r"(?:^|\s)#", self.typed):
                return yaml.read(f"- {self.typed}", "").content[0]
        return self.typed


class _Upload(BaseModel):
    name: Annotated[str, Field(min_length=1, max_length=150)]
    content: str

    def decoded(self) -> bytes:
        if len(content := base64.b64decode(self.content, validate=True)) > MAX_UPLOAD_BYTES:
            text = _("The file is too large: the limit is {limit} bytes.", limit=MAX_UPLOAD_BYTES)
            raise Refusal(Fault(text, self.name))
        return content


class _Saved(BaseModel):
    text: str
    version: str


class Request(BaseModel):
    """Every action takes what it needs from these. `texts` are the project's files as the page has them."""

    language: Language | None = None
    project: str = ""
    name: str = ""
    names: Annotated[list[str], Field(max_length=MAX_FILES)] = []
    kind: str = ""
    text: str = ""
    texts: Annotated[dict[str, str], Field(max_length=MAX_FILES)] = {}
    files: Annotated[dict[str, _Saved], Field(max_length=MAX_FILES)] = {}
    edits: Annotated[list[_Edit], Field(max_length=100)] = []
    uploads: Annotated[list[_Upload], Field(max_length=2)] = []
    format: Literal["pdf", "xlsx"] = "pdf"


class Actions:
    def __init__(self, workspace: Workspace, request: Request, language: Language) -> None:
        self.workspace, self.request = workspace, request
        self.language = request.language or language
        self.locale = Locale(self.language)

    def start(self) -> Data:
        offered = {}
        for name in kinds.names():
            with suppress(Refusal):
                if kind := kinds.find(name):
                    form = views.form(description.calculation(kind), self.locale)
                    offered[name] = form | {"sized": bool(kind.sizing)}
        return {
            "language": self.language,
            "version": __version__,
            "root": str(self.workspace.root),
            "words": {name: self.locale.plain(words) for name, words in wording.WORDS.items()},
            "cover": views.form(description.cover(), self.locale),
            "kinds": offered,
            "largest": MAX_UPLOAD_BYTES,
        }

    def projects(self) -> Data:
        return {"projects": list(self.workspace.projects())}

    def create(self) -> Data:
        files = starting.starter(self.request.kind, self.language)
        return {"project": self.workspace.create(self.request.name.strip(), files)}

    def read(self) -> Data:
        return self.workspace.read(self.request.project, self.request.name)

    def versions(self) -> Data:
        return {"versions": {name: self.workspace.version(self.request.project, name) for name in self.request.names}}

    def edit(self) -> Data:
        """With no edits, this only reads the text."""
        text = self.request.text
        for each in self.request.edits:
            text = edited(text, each.path, each.meant(), inserting=each.inserting)
        return {"text": text, "content": content_of(text)}

    def extend(self) -> Data:
        request = self.request
        return {"texts": starting.extended(self.workspace, request.project, request.texts, request.kind, self.language)}

    def save(self) -> Data:
        files = {name: each.model_dump() for name, each in self.request.files.items()}
        return {"versions": self.workspace.save(self.request.project, files)}

    def upload(self) -> Data:
        (file,) = self.request.uploads
        return {"name": self.workspace.add(self.request.project, file.name, file.decoded())}

    def copy(self) -> Data:
        """Save a text beside its file, under a name that is free."""
        request = self.request
        self.workspace.text_file(request.project, request.name)
        return {"name": self.workspace.add(request.project, request.name, request.text.encode())}

    def _order(self, job: str) -> Data:
        request = self.request
        file = self.workspace.path(request.project)
        for name in (file.name, *request.texts):
            self.workspace.text_file(request.project, name)
        return {"job": job, "language": self.language, "file": str(file), "texts": request.texts}

    def calculate(self) -> Data:
        return self._order("calculate")

    def build(self) -> Data:
        return self._order("build") | {"format": self.request.format}

    def size(self) -> Data:
        return self._order("size") | {"only": self.request.names}

    def examine(self) -> Data:
        if not [each.decoded() for each in self.request.uploads]:
            raise ValueError("No PDF was sent.")
        return {"job": "examine", "language": self.language, "pdfs": [dict(each) for each in self.request.uploads]}


Action = Callable[[Actions], Data]
QUICK: dict[str, Action] = {
    each.__name__: each
    for each in (
        Actions.start,
        Actions.projects,
        Actions.create,
        Actions.read,
        Actions.versions,
        Actions.edit,
        Actions.extend,
        Actions.save,
        Actions.upload,
        Actions.copy,
    )
}
SLOW: dict[str, Action] = {
    each.__name__: each for each in (Actions.calculate, Actions.build, Actions.size, Actions.examine)
}
