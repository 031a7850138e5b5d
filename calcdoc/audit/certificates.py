"""Reads certificates, and tells whether one can sign."""

from __future__ import annotations

import datetime
from pathlib import Path
from typing import Any

from asn1crypto import pem, x509

from calcdoc.audit.stored import read_file
from calcdoc.engine.errors import Fault, Refusal
from calcdoc.engine.text import _

MAX_KEY_BYTES = 5_000_000
SIGNING_USES = frozenset({"digital_signature", "non_repudiation"})


def read(path: Path) -> list[Any]:
    """The certificates in a PEM or DER file."""
    content = read_file(path, MAX_KEY_BYTES)
    try:
        blocks = pem.unarmor(content, multiple=True) if pem.detect(content) else [("CERTIFICATE", {}, content)]
        found = [x509.Certificate.load(der) for kind, _headers, der in blocks if kind == "CERTIFICATE"]
        # It is parsed only when asked for something.
        if found and all(each.native for each in found):
            return found
    except (ValueError, TypeError, KeyError):
        pass
    raise Refusal(Fault(_("This is not a certificate in PEM or DER form."), str(path)))


def name_of(certificate: Any) -> str:
    name = certificate.subject.native.get("common_name")
    return name if isinstance(name, str) else str(certificate.subject.human_friendly)


def refuse_unfit(certificate: Any) -> None:
    """A signature made with such a certificate could never be trusted."""
    start, end, name = certificate.not_valid_before, certificate.not_valid_after, name_of(certificate)
    if not start <= datetime.datetime.now(datetime.UTC) <= end:
        dates = {"start": f"{start:%Y-%m-%d}", "end": f"{end:%Y-%m-%d}"}
        raise Refusal(Fault(_("The certificate of {name} is valid only from {start} to {end}.", name=name, **dates)))
    if certificate.key_usage_value and not SIGNING_USES & certificate.key_usage_value.native:
        raise Refusal(Fault(_("The certificate of {name} is not for signing documents.", name=name)))
