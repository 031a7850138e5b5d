"""Validates a PDF's signatures with pyHanko. It fetches nothing, and trusts only the certificates it is given."""

from __future__ import annotations

import datetime
from collections.abc import Sequence
from typing import IO, Any

from calcdoc.audit.hanko import validation

# isort: split
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.diff_analysis import ModificationLevel
from pyhanko.sign.validation.settings import KeyUsageConstraints
from pyhanko_certvalidator import ValidationContext

from calcdoc.audit.certificates import SIGNING_USES, name_of
from calcdoc.audit.signatures import Signature
from calcdoc.engine.text import Text, _
from calcdoc.render.pdf.seal import ROLES


def validated(pdf: IO[bytes], trust: Sequence[Any], filled: int) -> tuple[list[Signature], list[Text]]:
    """The signatures in order, and the faults that belong to none of them. `filled` boxes are on the pages."""
    found: list[Signature] = []
    try:
        reader = PdfFileReader(pdf)
        embedded = reader.embedded_signatures
        for each in embedded:
            if each.sig_object_type != "/DocTimeStamp":
                found.append(_signature(each, trust, _only_signed_after(reader, each)))
            elif not _is_intact(validation.validate_pdf_timestamp(each, _context(trust), skip_diff=True)):
                return found, [_("A signature is broken: it does not match what it signed.")]
    # A damaged signature can make pyHanko or its ASN.1 parser raise nearly anything.
    except Exception:
        return found, [_("A signature cannot be read.")]
    return found, [_("A signature has been removed or detached.")] * (len(embedded) < max(filled, 1))


def _context(trust: Sequence[Any], moment: datetime.datetime | None = None) -> ValidationContext:
    return ValidationContext(trust_roots=list(trust), allow_fetching=False, moment=moment)


def _is_intact(status: Any) -> bool:
    return bool(status.intact and status.valid)


def _only_signed_after(reader: PdfFileReader, signature: Any) -> bool:
    """pyHanko also lets metadata and empty fields be added. We allow only signatures and their validation data."""
    signed = {each.signed_revision for each in reader.embedded_signatures}
    later = range(signature.signed_revision + 1, reader.xrefs.total_revisions)
    return all(each in signed or _validation_data(reader, each) != _validation_data(reader, each - 1) for each in later)


def _validation_data(reader: PdfFileReader, revision: int) -> object:
    root = reader.get_historical_resolver(revision).root
    return repr(root["/DSS"]) if "/DSS" in root else None


def _status(signature: Any, trust: Sequence[Any], moment: datetime.datetime | None) -> Any:
    # A certificate that lists no uses may be used for anything.
    uses = SIGNING_USES if signature.signer_cert.key_usage_value else set()
    return validation.validate_pdf_signature(
        signature,
        _context(trust, moment),
        _context(trust),
        key_usage_settings=KeyUsageConstraints(key_usage=set(uses)),
    )


def _signature(signature: Any, trust: Sequence[Any], only_signed_after: bool) -> Signature:
    status = _status(signature, trust, None)
    stamp, certificate = status.timestamp_validity, status.signing_cert
    if stamp and stamp.trusted and not status.trusted:
        # A trusted timestamp shows that the signature was made before its certificate expired.
        status = _status(signature, trust, stamp.timestamp)
    is_unchanged = (
        only_signed_after
        and status.coverage >= validation.SignatureCoverageLevel.ENTIRE_REVISION
        and status.modification_level <= ModificationLevel.FORM_FILLING
        and status.docmdp_ok is not False
    )
    return Signature(
        field=str(signature.field_name),
        role=signature.field_name if signature.field_name in ROLES else "",
        signer=name_of(certificate),
        subject=certificate.subject.human_friendly,
        issuer=certificate.issuer.human_friendly,
        certificate_sha256=certificate.sha256.hex(),
        time=stamp.timestamp if stamp else status.signer_reported_dt,
        timestamped=bool(stamp),
        timestamp_trusted=bool(stamp and stamp.trusted),
        intact=_is_intact(status) and (not stamp or _is_intact(stamp)),
        trusted=bool(status.trusted),
        changed_afterwards=not is_unchanged,
    )
