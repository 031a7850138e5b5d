"""The HTTP server. It listens on loopback, and answers only its own page.

A GET gives one of the page's fixed files. All that reads or changes the folder is a POST with the token.
"""

from __future__ import annotations

import json
import re
import secrets
import select
import socket
import socketserver
import sys
import threading
import traceback
from contextlib import closing, suppress
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler
from importlib.resources import files
from pathlib import Path
from typing import Any

from calcdoc.engine.errors import Fault, Refusal
from calcdoc.engine.record import Language
from calcdoc.engine.text import Words, _
from calcdoc.render import fonts
from calcdoc.render.language import Locale
from calcdoc.workbench import views
from calcdoc.workbench.actions import MAX_UPLOAD_BYTES, QUICK, SLOW, Actions, Request
from calcdoc.workbench.lane import Lane, Lost
from calcdoc.workbench.workspace import Conflict, Outside, Workspace

LOOPBACK = "127.0.0.1"
TOKEN_HEADER = "X-Calcdoc-Token"
# Two uploads, in Base64.
MAX_REQUEST_BYTES = 3 * MAX_UPLOAD_BYTES
_SMALL_REQUEST_BYTES = 1_000_000

_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; "
        "font-src 'self' data:; connect-src 'self'; frame-src blob:; base-uri 'none'; form-action 'none'"
    ),
    "X-Frame-Options": "DENY",
    "X-Content-Type-Options": "nosniff",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-store",
}


def _fixed_files() -> dict[str, tuple[str, bytes]]:
    """The type and content of each address. No other address is ever looked up on the disk."""
    found = {
        f"/{each.name}": (f"{_TYPES[Path(each.name).suffix]}; charset=utf-8", each.read_bytes())
        for each in (files(__package__) / "static").iterdir()
        if Path(each.name).suffix in _TYPES
    }
    rules = "".join(
        f"@font-face {{ font-family: {face.family}; font-style: {face.style}; font-weight: {face.weight}; "
        f"src: url({face.file}.ttf); }}\n"
        for face in fonts.FACES
    )
    found |= {f"/{face.file}.ttf": ("font/ttf", fonts.path(face).read_bytes()) for face in fonts.FACES}
    return found | {"/": found["/index.html"], "/fonts.css": ("text/css", rules.encode())}


class Workbench(socketserver.ThreadingTCPServer):
    """Live results have a worker to themselves, so that a PDF or a search for a size never holds them up."""

    daemon_threads = True
    # On Windows this would let a second program listen on the same port.
    allow_reuse_address = sys.platform != "win32"
    request_queue_size = 64

    def __init__(self, root: Path, port: int, language: Language | None) -> None:
        """With no `language`, the page opens in the one that the browser last chose."""
        self.workspace, self.token = Workspace(root), secrets.token_urlsafe(24)
        self.language: Language = language or "en"
        self._query = f"lang={language}&" if language else ""
        self.fixed, self.live, self.errands = _fixed_files(), Lane(), Lane()
        super().__init__((LOOPBACK, port), _Handler)
        self.port = self.server_address[1]
        self.hosts = [f"{name}:{self.port}".removesuffix(":80") for name in (LOOPBACK, "localhost")]
        threading.Thread(target=self._warm, daemon=True).start()

    def _warm(self) -> None:
        with suppress(Lost):
            list(self.live.messages({"job": "warm", "language": self.language}, lambda: True))

    @property
    def address(self) -> str:
        return f"http://{LOOPBACK}:{self.port}/?{self._query}token={self.token}"

    def server_close(self) -> None:
        super().server_close()
        self.live.close()
        self.errands.close()

    def handle_error(self, request: Any, client_address: Any) -> None:
        """A page that leaves in the middle of an answer is no error."""
        if not isinstance(sys.exception(), ConnectionError | TimeoutError):
            super().handle_error(request, client_address)


class _Handler(BaseHTTPRequestHandler):
    server: Workbench
    disable_nagle_algorithm = True
    timeout = 60

    def log_message(self, format: str, *args: Any) -> None:
        """Nothing is logged: the first address holds the token."""

    def _begin(self, status: HTTPStatus, type: str, length: int | None = None) -> None:
        self.send_response(status)
        for name, value in (_HEADERS | {"Content-Type": type}).items():
            self.send_header(name, value)
        if length is not None:
            self.send_header("Content-Length", str(length))
        self.end_headers()

    def _answer(self, status: HTTPStatus, data: views.Data) -> None:
        content = json.dumps(data).encode()
        self._begin(status, "application/json", len(content))
        self.wfile.write(content)

    def _faults(self, refusal: Refusal, language: Language | None) -> views.Data:
        return {"faults": views.faults(refusal, Locale(language or self.server.language), self.server.workspace.root)}

    def _refuse(self, status: HTTPStatus, text: Words = "") -> None:
        self._answer(status, self._faults(Refusal(Fault(text or status.phrase)), None))

    def _is_foreign(self) -> bool:
        """Host stops a stranger's name that points here; Origin stops another site's page in this browser."""
        hosts, origins = self.headers.get_all("Host", []), self.headers.get_all("Origin", [])
        is_ours = len(hosts) == 1 and hosts[0].lower() in self.server.hosts
        return not is_ours or any(each.lower() != f"http://{hosts[0].lower()}" for each in origins)

    def do_GET(self) -> None:
        if self._is_foreign():
            self._refuse(HTTPStatus.FORBIDDEN)
        elif found := self.server.fixed.get(self.path.partition("?")[0]):
            self._begin(HTTPStatus.OK, found[0], len(found[1]))
            self.wfile.write(found[1])
        else:
            self._refuse(HTTPStatus.NOT_FOUND)

    def do_POST(self) -> None:
        name, length = self.path.removeprefix("/api/"), self.headers.get("Content-Length", "")
        # A connection that is closed with bytes unread is reset, and the reason for a refusal is lost with it.
        size = int(length) if re.fullmatch("[0-9]{1,12}", length) else None
        start = self.rfile.read(size) if size is not None and size <= _SMALL_REQUEST_BYTES else None
        if self._is_foreign():
            self._refuse(HTTPStatus.FORBIDDEN)
        elif not secrets.compare_digest(self.headers.get(TOKEN_HEADER, "").encode(), self.server.token.encode()):
            self._refuse(HTTPStatus.UNAUTHORIZED, _("Open the whole address that calcdoc serve printed."))
        elif name not in QUICK | SLOW:
            self._refuse(HTTPStatus.NOT_FOUND)
        elif size is None:
            self._refuse(HTTPStatus.LENGTH_REQUIRED)
        elif size > MAX_REQUEST_BYTES:
            text = _("The file is too large: the limit is {limit} bytes.", limit=MAX_UPLOAD_BYTES)
            self._refuse(HTTPStatus.REQUEST_ENTITY_TOO_LARGE, text)
        else:
            self._act(name, self.rfile.read(size) if start is None else start)

    def _act(self, name: str, body: bytes) -> None:
        language = None
        try:
            request = Request.model_validate_json(body)
            actions = Actions(self.server.workspace, request, self.server.language)
            language = actions.language
            found = (QUICK | SLOW)[name](actions)
        except Refusal as refusal:
            statuses = {Outside: HTTPStatus.FORBIDDEN, Conflict: HTTPStatus.CONFLICT}
            self._answer(statuses.get(type(refusal), HTTPStatus.UNPROCESSABLE_ENTITY), self._faults(refusal, language))
        except ValueError:
            self._refuse(HTTPStatus.BAD_REQUEST)
        except Exception:
            traceback.print_exc()
            text = _("This is a fault in calcdoc, not in your input. Please report it, with the input.")
            self._refuse(HTTPStatus.INTERNAL_SERVER_ERROR, text)
        else:
            if name in QUICK:
                self._answer(HTTPStatus.OK, found)
            else:
                self._stream(self.server.live if name == "calculate" else self.server.errands, found)

    def _stream(self, lane: Lane, order: views.Data) -> None:
        self._begin(HTTPStatus.OK, "application/x-ndjson")
        try:
            with closing(lane.messages(order, self._is_waiting)) as messages:
                for line in messages:
                    self.wfile.write(line)
        except Lost:
            refusal = Refusal(Fault(_("The calculation stopped unexpectedly. It may have run out of memory.")))
            self.wfile.write(json.dumps(self._faults(refusal, order["language"])).encode() + b"\n")

    def _is_waiting(self) -> bool:
        """The page gives a job up by closing its connection."""
        try:
            return not select.select([self.connection], [], [], 0)[0] or bool(self.connection.recv(1, socket.MSG_PEEK))
        except OSError:
            return False
