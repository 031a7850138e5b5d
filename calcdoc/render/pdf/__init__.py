"""The note as PDF/A-3u, with its input files and its record attached. The same inputs give the same bytes."""

from __future__ import annotations

import contextlib
import datetime
import hashlib
import io
import sys
from typing import Any

from calcdoc.engine.errors import Fault, Refusal
from calcdoc.engine.serial import to_json
from calcdoc.engine.text import _
from calcdoc.render import fonts, html
from calcdoc.render.note import Note
from calcdoc.render.pdf import attachments, graphics, layout, marks, seal
from calcdoc.render.pdf.embedding import FontSet

# For a project with no date. Any fixed date keeps the bytes repeatable.
_UNDATED = "2000-01-01"
_PANGO = {
    "darwin": "brew install pango",
    "win32": "pacman -S mingw-w64-ucrt-x86_64-pango  (MSYS2)",
    "linux": "sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0",
}


def is_available() -> bool:
    with contextlib.suppress(Refusal):
        return bool(_weasyprint())
    return False


def require() -> None:
    """Raises `Refusal`, with what to install, where no PDF can be made."""
    _weasyprint()


def _weasyprint() -> Any:
    try:
        # Where Pango is missing, the import prints a page of advice before it fails.
        with contextlib.redirect_stdout(io.StringIO()) if "weasyprint" not in sys.modules else contextlib.nullcontext():
            import weasyprint
    except OSError:
        text = _(
            "A PDF needs the Pango library. Install it with '{command}', or build with '--format html,json'.",
            command=_PANGO.get(sys.platform, _PANGO["linux"]),
        )
        raise Refusal(Fault(text)) from None
    return weasyprint


def _font_url(face: fonts.Face, _page: str = "") -> str:
    return f"font:{face.file}"


def _fetcher(weasyprint: Any) -> Any:
    """Serves our fonts and data that the page itself holds. It reads no other file, and no network."""
    faces = {_font_url(face): face for face in fonts.FACES}
    fetcher = weasyprint.URLFetcher(allowed_protocols={"data"})
    inline = fetcher.fetch

    def fetch(url: str, headers: object = None) -> Any:
        if url in faces:
            return weasyprint.urls.URLFetcherResponse(url, fonts.path(faces[url]).read_bytes())
        return inline(url, headers)

    fetcher.fetch = fetch
    return fetcher


def _attachments(weasyprint: Any, note: Note, record_json: bytes) -> list[Any]:
    date = datetime.datetime.fromisoformat(note.record.project.date or _UNDATED)
    contents = [(attachments.attached_as(name), content, "Source") for name, content in note.files.items()]
    contents.append((attachments.RECORD, record_json, "Data"))
    # A PDF lists its attachments in the order of their names.
    return [
        weasyprint.Attachment(
            file_obj=io.BytesIO(content), name=name, description=name, created=date, modified=date, relationship=role
        )
        for name, content, role in sorted(contents)
    ]


def _archival(page: str) -> dict[str, object]:
    return {"pdf_variant": "pdf/a-3u", "pdf_identifier": hashlib.sha256(page.encode()).hexdigest()[:32].encode()}


def report(note: Note, template: str, **more: object) -> bytes:
    """Pages of text in a note's style. They have no record and no seal, so they are not a note."""
    weasyprint, page = _weasyprint(), html.filled(note, _font_url, links=False, template=template, **more)
    return bytes(weasyprint.HTML(string=page, url_fetcher=_fetcher(weasyprint)).write_pdf(**_archival(page)))


def pdf(note: Note) -> bytes:
    record, record_json = note.record, to_json(note.record).encode()
    weasyprint = _weasyprint()
    page = html.filled(note, _font_url, links=False)
    used = FontSet()
    markup, images = graphics.extracted(page, used)
    source = weasyprint.HTML(string=markup, url_fetcher=_fetcher(weasyprint))
    options = _archival(page) | {"attachments": _attachments(weasyprint, note, record_json), "cache": images}
    document = layout.laid_out(source, options)
    marks.label(document.pages, source.etree_element, record)
    blank = seal.blank(document.pages, note.language or record.project.language, note.detail, record_json)

    def finish(_document: object, written: Any) -> None:
        used.embed(written)
        seal.add(written, blank)
        # WeasyPrint lists each attachment twice here.
        written.catalog["AF"][:] = dict.fromkeys(written.catalog["AF"])

    return seal.completed(document.write_pdf(finisher=finish, **options), blank)
