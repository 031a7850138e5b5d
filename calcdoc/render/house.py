"""The templates that fill a note: the firm's own where it has them, in a sandbox with limits; otherwise ours."""

from __future__ import annotations

import base64
import posixpath
import traceback
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from jinja2 import ChoiceLoader, FileSystemLoader, FunctionLoader, PrefixLoader, StrictUndefined, nodes
from jinja2.exceptions import SecurityError, TemplateNotFound, TemplateSyntaxError
from jinja2.sandbox import ImmutableSandboxedEnvironment

from calcdoc.engine.decoding import decoded
from calcdoc.engine.errors import Fault, Refusal, excerpt, suggestion
from calcdoc.engine.record import Language
from calcdoc.engine.text import _
from calcdoc.render import language
from calcdoc.render.resources import TEMPLATES

STOCK_PREFIX = "calcdoc"
MAX_PASSES = 2_000_000
MAX_OUTPUT = 200_000_000
_LARGEST_NUMBER = 1_000_000
_SIGNATURES = {b"\x89PNG": "image/png", b"\xff\xd8": "image/jpeg"}


class Sandbox(ImmutableSandboxedEnvironment):
    """Jinja's sandbox keeps a template from reaching Python. These limits keep it from running for ever."""

    intercepted_binops = frozenset(("*", "**"))

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        self._passes = 0
        self.filters["counted"] = self._counted

    def _spend(self) -> None:
        self._passes += 1
        if self._passes > MAX_PASSES:
            raise SecurityError(f"more than {MAX_PASSES} loop passes and calls")

    def _counted(self, items: Iterable[Any]) -> Iterator[Any]:
        for item in items:
            self._spend()
            yield item

    def _parse(self, source: str, name: str | None, filename: str | None) -> nodes.Template:
        template = super()._parse(source, name, filename)
        for loop in list(template.find_all(nodes.For)):
            loop.iter = nodes.Filter(loop.iter, "counted", [], [], None, None, lineno=loop.lineno, environment=self)
        return template

    def call(__self, __context: Any, __obj: Any, *args: Any, **kwargs: Any) -> Any:
        __self._spend()
        return super().call(__context, __obj, *args, **kwargs)

    def call_binop(self, context: Any, operator: str, left: Any, right: Any) -> Any:
        sizes = [abs(each) if isinstance(each, int | float) else len(each) for each in (left, right)]
        is_numeric = isinstance(left, int | float) and isinstance(right, int | float)
        if (
            (sizes[1] > 100 or sizes[0] > _LARGEST_NUMBER)
            if operator == "**"
            else (sizes[0] * sizes[1] > (1e30 if is_numeric else _LARGEST_NUMBER))
        ):
            raise SecurityError(f"the result of '{operator}' is too large")
        return super().call_binop(context, operator, left, right)


class House:
    """A project's own templates, style sheets, translations and images, by name within its `templates` folder."""

    def __init__(self, project_files: Mapping[str, bytes], folder: str) -> None:
        self.project_files, self.folder = project_files, folder
        prefix = folder + "/"
        self.files = {
            name.removeprefix(prefix): data
            for name, data in project_files.items()
            if folder and name.startswith(prefix)
        }

    def _path(self, name: str) -> str:
        return posixpath.join(self.folder, name)

    def _text(self, name: str) -> str:
        return decoded(self.files[name], self._path(name))

    def environment(self, **options: Any) -> Sandbox:
        """A template of the firm's can extend or include the one it replaces, as `calcdoc/<name>`."""
        stock = FileSystemLoader(TEMPLATES)
        own = FunctionLoader(
            lambda name: (self._text(name), self._path(name), lambda: True) if name in self.files else None
        )
        self._refuse_idle_files(stock.list_templates())
        loader = ChoiceLoader([own, PrefixLoader({STOCK_PREFIX: stock}), stock])
        return Sandbox(
            loader=loader,
            autoescape=True,
            undefined=StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            auto_reload=False,
            **options,
        )

    def _refuse_idle_files(self, stock: list[str]) -> None:
        """A template with a mistyped name would otherwise be passed over in silence."""
        texts = {name: self._text(name) for name in self.files if name.lower().endswith((".html", ".css"))}
        for name in texts:
            if name not in stock and not any(name in text for other, text in texts.items() if other != name):
                text = _(
                    "This file replaces none of calcdoc's templates, and no template includes it.{hint}",
                    hint=suggestion(name, stock),
                )
                raise Refusal(Fault(text, self._path(name)))

    def translations(self, code: Language) -> Mapping[str, str]:
        names = sorted(name for name in self.files if name.startswith(f"translations/{code}/") and name.endswith(".po"))
        messages: dict[str, str] = {}
        for name in names:
            with self.explained(name):
                messages |= language.messages(self._text(name))
        return messages

    def image(self, file: str) -> str:
        """One of the project's images as a data address. A template may also name it within the firm's folder."""
        content = self.project_files.get(file) or self.files.get(file)
        if content is None:
            raise Refusal(Fault(_("The note needs this image, which is not among its files."), excerpt(file, 200)))
        kind = next((kind for start, kind in _SIGNATURES.items() if content.startswith(start)), "image/svg+xml")
        return f"data:{kind};base64,{base64.b64encode(content).decode()}"

    @contextmanager
    def explained(self, name: str = "") -> Iterator[None]:
        """Report what goes wrong in a file of the firm's as a fault of that file and line."""
        try:
            yield
        except Refusal:
            raise
        except Exception as error:
            own = {self._path(each) for each in self.files}
            places = [
                (frame.filename, frame.lineno)
                for frame in traceback.extract_tb(error.__traceback__)
                if frame.filename in own
            ]
            if isinstance(error, TemplateSyntaxError) and error.filename in own:
                places.append((str(error.filename), error.lineno))
            if not self.files:
                raise
            file, line = places[-1] if places else (self._path(name), None)
            reason = (
                f"{error.name} not found" if isinstance(error, TemplateNotFound) else str(error) or type(error).__name__
            )
            raise Refusal(
                Fault(_("The template cannot be used: {reason}.", reason=excerpt(reason, 200)), file, line)
            ) from None

    def filled(self, environment: Sandbox, name: str, **context: Any) -> str:
        pieces, size = [], 0
        with self.explained():
            for piece in environment.get_template(name).generate(context):
                size += len(piece)
                if size > MAX_OUTPUT:
                    raise SecurityError(f"more than {MAX_OUTPUT} characters")
                pieces.append(piece)
        return "".join(pieces)
