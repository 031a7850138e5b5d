"""A self-signed key for trying signatures out. It proves nothing about who holds it."""

from __future__ import annotations

import datetime
from pathlib import Path

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import rsa
from cryptography.hazmat.primitives.serialization import pkcs12
from cryptography.x509.oid import NameOID

from calcdoc.engine.errors import Fault, Refusal
from calcdoc.engine.text import _
from calcdoc.project import output

_DAYS = 365
_LONGEST_NAME = 64
_OTHER_USES = [
    "key_encipherment",
    "data_encipherment",
    "key_agreement",
    "key_cert_sign",
    "crl_sign",
    "encipher_only",
    "decipher_only",
]


def _certificate(key: rsa.RSAPrivateKey, name: str) -> x509.Certificate:
    unit = x509.NameAttribute(NameOID.ORGANIZATIONAL_UNIT_NAME, "calcdoc trial key")
    subject = x509.Name([unit, x509.NameAttribute(NameOID.COMMON_NAME, name)])
    start = datetime.datetime.now(datetime.UTC) - datetime.timedelta(hours=1)
    uses = x509.KeyUsage(digital_signature=True, content_commitment=True, **dict.fromkeys(_OTHER_USES, False))
    return (
        x509.CertificateBuilder(subject, subject, key.public_key(), x509.random_serial_number())
        .not_valid_before(start)
        .not_valid_after(start + datetime.timedelta(days=_DAYS))
        .add_extension(uses, critical=True)
        .add_extension(x509.SubjectKeyIdentifier.from_public_key(key.public_key()), critical=False)
        .sign(key, hashes.SHA256())
    )


def targets(path: Path, name: str) -> list[Path]:
    """The key's file and its certificate's. A key that is lost cannot be made again, so none is overwritten."""
    if path.suffix.lower() not in (".p12", ".pfx"):
        raise Refusal(Fault(_("The name of a key file ends in .p12 or .pfx."), str(path)))
    if not 0 < len(name.encode()) <= _LONGEST_NAME or not name.isprintable():
        raise Refusal(Fault(_("A name is 1 to {limit} bytes long, on one line.", limit=_LONGEST_NAME), key="--name"))
    paths = [path, path.with_suffix(".pem")]
    for each in paths:
        if each.exists():
            raise Refusal(Fault(_("The file exists already, and is left as it is."), str(each)))
    return paths


def write(path: Path, name: str, passphrase: str) -> list[Path]:
    key_file, certificate_file = targets(path, name)
    if not passphrase:
        raise Refusal(Fault(_("The passphrase must not be empty.")))
    key = rsa.generate_private_key(65537, 2048)
    certificate = _certificate(key, name)
    encryption = serialization.BestAvailableEncryption(passphrase.encode())
    files = {
        key_file.name: pkcs12.serialize_key_and_certificates(name.encode(), key, certificate, None, encryption),
        certificate_file.name: certificate.public_bytes(serialization.Encoding.PEM),
    }
    return output.write(path.parent, files, private=[key_file.name])
