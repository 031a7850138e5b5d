"""Adds a PAdES signature to a note, in its role's box. It is appended, so the earlier ones stay valid."""

from __future__ import annotations

import datetime
import io
import tempfile
from base64 import b64encode
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from calcdoc.audit.hanko import sign

# isort: split
from pyhanko.pdf_utils.content import ImportedPdfPage
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.layout import AxisAlignment, Margins, SimpleBoxLayoutRule
from pyhanko.sign import fields, timestamps
from pyhanko.sign.general import SigningError
from pyhanko.stamp import StaticStampStyle

from calcdoc.audit import certificates
from calcdoc.audit.pages import seal_of
from calcdoc.audit.signatures import ROLE_NAMES, signatures, utc
from calcdoc.audit.stored import StoredNote, note_from
from calcdoc.engine.errors import Fault, Refusal, excerpt
from calcdoc.engine.text import _
from calcdoc.render.language import Locale
from calcdoc.render.pdf.seal import SignatureBox
from calcdoc.render.pdf.stamp import stamp

_TIMESTAMP_SECONDS = 30


def timestamper(url: str, credentials: tuple[str, str] | None = None) -> Any:
    """An RFC 3161 server. Its address is an argument, so it may not hold a password."""
    try:
        parts = urlsplit(url)
        is_plain = parts.scheme in ("http", "https") and parts.hostname and "@" not in parts.netloc
    except ValueError:
        is_plain = False
    if not is_plain:
        raise Refusal(Fault(_("Expected an http or https address with no password in it."), key="--timestamp"))
    headers = {"Authorization": "Basic " + b64encode(":".join(credentials).encode()).decode()} if credentials else {}
    return timestamps.HTTPTimeStamper(url, timeout=_TIMESTAMP_SECONDS, headers=headers)


def signed(note: StoredNote, role: str, signer: Any, clock: Any = None) -> bytes:
    """The note, which must have been verified, with one more signature. `clock` is a `timestamper`."""
    certificates.refuse_unfit(signer.signing_cert)
    seal = seal_of(note)
    assert seal is not None
    locale, box = Locale(seal.language), seal.boxes.get(role)
    name = certificates.name_of(signer.signing_cert)
    metadata = sign.PdfSignatureMetadata(
        field_name=role,
        name=name,
        reason=locale.plain(ROLE_NAMES[role]),
        md_algorithm="sha256",
        subfilter=fields.SigSeedSubFilter.PADES,
    )
    with tempfile.TemporaryDirectory(prefix="calcdoc-") as scratch:
        style = _style(Path(scratch) / "stamp.pdf", name, box, locale) if box else None
        pen = sign.PdfSigner(metadata, signer, timestamper=clock, stamp_style=style, new_field_spec=_field(role, box))
        content = _written(pen, note)
    # A card can hold a certificate that is not its key's, and a server can stamp something else.
    finding, _found = signatures(note_from(content, note.path), required=[role])
    if finding.status == "fail":
        raise Refusal(
            Fault(_("The new signature does not verify, so nothing was written.")), *map(Fault, finding.details)
        )
    return content


def _field(role: str, box: SignatureBox | None) -> fields.SigFieldSpec:
    """A firm's own cover may have no box for a role. The signature then shows only in a viewer's panel."""
    if not box:
        return fields.SigFieldSpec(role)
    left, bottom, right, top = map(round, box.rectangle)
    return fields.SigFieldSpec(role, on_page=box.page, box=(left, bottom, right, top))


def _style(file: Path, name: str, box: SignatureBox, locale: Locale) -> StaticStampStyle:
    left, bottom, right, top = map(round, box.rectangle)
    day, _space, time = utc(datetime.datetime.now(datetime.UTC)).partition(" ")
    remarks = [locale.plain(_("Digitally signed")), f"{locale.date(day)} {time}"]
    file.write_bytes(stamp(excerpt(name, 200), remarks, right - left, top - bottom))
    layout = SimpleBoxLayoutRule(AxisAlignment.ALIGN_MID, AxisAlignment.ALIGN_MID, Margins())
    page = ImportedPdfPage(file)  # type: ignore[no-untyped-call]
    return StaticStampStyle(border_width=0, background=page, background_layout=layout)


def _written(pen: Any, note: StoredNote) -> bytes:
    try:
        return bytes(pen.sign_pdf(IncrementalPdfFileWriter(io.BytesIO(note.content))).getvalue())
    except SigningError as error:
        raise Refusal(Fault(_("The PDF cannot be signed: {reason}", reason=str(error)), str(note.path))) from None
    except (OSError, ValueError, TypeError, KeyError):
        if not pen.default_timestamper:
            raise
        text = _("The timestamp server did not give a timestamp, so nothing was signed.")
        raise Refusal(Fault(text, key="--timestamp")) from None
