"""Signing with a PKCS#11 token. SoftHSM reads its settings once, so each command is a process of its own."""

import importlib.util
from pathlib import Path

import pytest
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat

from tests.audit.forging import report
from tests.audit.signers import authority, identity
from tests.support.commands import calcdoc, calcdoc_process, process
from tests.support.places import missing, need_tool

PIN = "271828"
LIBRARIES = ("/usr/lib/softhsm", "/usr/lib64/pkcs11", "/usr/local/lib/softhsm", "/opt/homebrew/lib/softhsm")


def add_certificate(session, holder, label, id):
    from pkcs11 import Attribute
    from pkcs11.util.x509 import decode_x509_certificate

    attributes = decode_x509_certificate(holder.certificate.public_bytes(Encoding.DER))
    session.create_object(attributes | {Attribute.TOKEN: True, Attribute.LABEL: label, Attribute.ID: id})


@pytest.fixture(scope="module")
def card(tmp_path_factory):
    """A token with an RSA and an elliptic-curve key under one authority. Gives its library, and the root."""
    tool = need_tool("softhsm2-util")
    library = next((path for each in LIBRARIES if (path := Path(each, "libsofthsm2.so")).exists()), None)
    if not library or not importlib.util.find_spec("pkcs11"):
        missing("SoftHSM's library or the pkcs11 extra")
    import pkcs11

    folder = tmp_path_factory.mktemp("token")
    (folder / "tokens").mkdir()
    (folder / "settings").write_text(f"directories.tokendir = {folder / 'tokens'}\n")
    root = authority("Root")
    middle = authority("Intermediate", root)
    holders = {"rsa": identity("Kart sahibi", middle), "ec": identity("Eğri", middle, curve=True)}
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SOFTHSM2_CONF", str(folder / "settings"))
        assert process(tool, "--init-token", "--free", "--label", "card", "--pin", PIN, "--so-pin", PIN).status == 0
        for label, holder in holders.items():
            (folder / "key").write_bytes(holder.key.private_bytes(Encoding.PEM, PrivateFormat.PKCS8, NoEncryption()))
            options = ["--token", "card", "--label", "key", "--id", label.encode().hex(), "--pin", PIN]
            assert process(tool, "--import", folder / "key", *options).status == 0
        with pkcs11.lib(str(library)).get_token(token_label="card").open(rw=True, user_pin=PIN) as session:
            for label, holder in (*holders.items(), ("issuer", middle)):
                add_certificate(session, holder, label, label.encode())
        yield library, root.save(folder / "root.p12").with_suffix(".pem")


def sign(note, role, library, target, *options, pin=PIN):
    arguments = ["sign", note, "--role", role, "--pkcs11", library, "-o", target, *options]
    outcome = calcdoc_process(*arguments, env={"CALCDOC_PIN": pin})
    assert pin not in outcome.out + outcome.err
    return outcome


def test_a_token_signs_with_either_kind_of_key(garden, card, tmp_path):
    library, root = card
    first = sign(garden, "prepared", library, tmp_path / "1.pdf", "--certificate", "rsa")
    second = sign(tmp_path / "1.pdf", "checked", library, tmp_path / "2.pdf", "--token", "card", "--certificate", "ec")
    assert (first.err, second.err) == ("", "")
    found = report(tmp_path / "2.pdf", "--trust", root)["signatures"]
    assert (found["status"], [each["signer"] for each in found["signers"]]) == ("pass", ["Kart sahibi", "Eğri"])


@pytest.mark.parametrize(
    ("options", "pin", "fault"),
    [([], "999999", "The PIN is wrong"), ([], PIN, "--certificate: Choose one of"), (["--token", "x"], PIN, "'card'")],
)
def test_a_wrong_pin_or_an_unclear_choice_is_refused(garden, card, tmp_path, options, pin, fault):
    outcome = sign(garden, "prepared", card[0], tmp_path / "out.pdf", *options, pin=pin)
    assert (outcome.status, list(tmp_path.iterdir())) == (2, [])
    assert fault in outcome.err


def test_a_missing_library_or_extra_is_refused(garden, tmp_path, monkeypatch):
    arguments = ["sign", garden, "--role", "prepared", "--pkcs11", tmp_path / "absent.so", "-o", tmp_path / "out.pdf"]
    assert calcdoc(*arguments).status == 2
    find = importlib.util.find_spec
    monkeypatch.setattr(importlib.util, "find_spec", lambda name: None if name == "pkcs11" else find(name))
    assert "calcdoc[pkcs11]" in calcdoc(*arguments).err
