"""Keys, certificates and a timestamp server, all made for the test run."""

import contextlib
import datetime
import http.server
import threading
from typing import NamedTuple

from asn1crypto import keys, tsp
from asn1crypto import x509 as asn1
from cryptography import x509
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat, pkcs12

from calcdoc.audit.hanko import sign as hanko
from tests.support.commands import calcdoc

SECRET = "şifre for tests"
ENVIRONMENT = {"CALCDOC_PASSPHRASE": SECRET}


def sign(note, role, key, target, *options, env=None):
    return calcdoc("sign", note, "--role", role, "--key", key, "-o", target, *options, env=ENVIRONMENT | (env or {}))


class Identity(NamedTuple):
    key: object
    certificate: x509.Certificate

    def save(self, path, *chain):
        """As a PKCS#12 file with no passphrase, and the certificate beside it."""
        others = [each.certificate for each in chain]
        path.write_bytes(pkcs12.serialize_key_and_certificates(b"", *self, others, NoEncryption()))
        path.with_suffix(".pem").write_bytes(self.certificate.public_bytes(Encoding.PEM))
        return path

    @property
    def asn1(self):
        key = self.key.private_bytes(Encoding.DER, PrivateFormat.PKCS8, NoEncryption())
        return asn1.Certificate.load(self.certificate.public_bytes(Encoding.DER)), keys.PrivateKeyInfo.load(key)


def identity(name, issuer=None, *, days=(-1, 30), extensions=(), curve=False):
    """`days` are the start and end of its validity, from today."""
    key = ec.generate_private_key(ec.SECP384R1()) if curve else rsa.generate_private_key(65537, 2048)
    subject = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, name)])
    start, end = (datetime.datetime.now(datetime.UTC) + datetime.timedelta(days=each) for each in days)
    builder = x509.CertificateBuilder(
        issuer.certificate.subject if issuer else subject,
        subject,
        key.public_key(),
        x509.random_serial_number(),
        start,
        end,
    )
    for extension in extensions:
        builder = builder.add_extension(extension, critical=True)
    return Identity(key, builder.sign(issuer.key if issuer else key, hashes.SHA256()))


def authority(name, issuer=None):
    return identity(name, issuer, days=(-100, 100), extensions=[x509.BasicConstraints(ca=True, path_length=None)])


def timestamp_authority():
    purpose = x509.ExtendedKeyUsage([x509.ExtendedKeyUsageOID.TIME_STAMPING])
    return identity("Test clock", days=(-100, 100), extensions=[purpose])


@contextlib.contextmanager
def timestamp_server(clock, *, time=None, reply=None, authorization=None):
    """An RFC 3161 server on loopback. Gives its address. `reply` replaces its answers."""
    stamper = hanko.timestamps.DummyTimeStamper(*clock.asn1, fixed_dt=time)

    class Handler(http.server.BaseHTTPRequestHandler):
        def do_POST(self):
            request = tsp.TimeStampReq.load(self.rfile.read(int(self.headers["Content-Length"])))
            body = reply or stamper.request_tsa_response(request).dump()
            self.send_response(200 if self.headers["Authorization"] == authorization else 401)
            self.send_header("Content-Type", "application/timestamp-reply")
            self.send_header("Content-Length", str(len(body)))
            self.end_headers()
            self.wfile.write(body)

        def log_message(self, *_arguments):
            pass

    with http.server.HTTPServer(("127.0.0.1", 0), Handler) as server:
        thread = threading.Thread(target=server.serve_forever, args=(0.02,))
        thread.start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/"
        finally:
            server.shutdown()
            thread.join()
