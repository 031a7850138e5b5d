"""The key that signs: from a PKCS#12 file, or on a PKCS#11 token. No message ever quotes a passphrase or a PIN."""

from __future__ import annotations

import importlib.util
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from calcdoc.audit.hanko import sign

# isort: split
from asn1crypto import x509

from calcdoc.audit.certificates import MAX_KEY_BYTES, name_of
from calcdoc.audit.stored import read_file
from calcdoc.engine.errors import Fault, Refusal
from calcdoc.engine.text import _


@contextmanager
def from_file(path: Path, passphrase: Callable[[], str]) -> Iterator[Any]:
    """The passphrase is asked for only if the file has one."""
    content = read_file(path, MAX_KEY_BYTES)
    signer = _opened(content, None) or _opened(content, passphrase().encode("utf-8", "surrogateescape"))
    if not signer:
        text = _("The passphrase is wrong, or this is not a PKCS#12 file with a key and its certificate.")
        raise Refusal(Fault(text, str(path)))
    yield signer


def _opened(content: bytes, passphrase: bytes | None) -> Any:
    try:
        return sign.SimpleSigner.load_pkcs12_data(content, (), passphrase)
    except (ValueError, TypeError, AttributeError, AssertionError):
        return None


@contextmanager
def from_token(module: Path, token: str | None, certificate: str | None, pin: Callable[[], str]) -> Iterator[Any]:
    """`module` is the card maker's library. The labels are needed only where there is a choice."""
    if not importlib.util.find_spec("pkcs11"):
        raise Refusal(Fault(_("Signing with a token needs an extra: pip install 'calcdoc[pkcs11]'.")))
    import pkcs11

    try:
        # Cards lock after a few wrong PINs, so it is tried once, and only on the token that was meant.
        chosen = _chosen({each.label: each for each in _tokens(module)}, token, "--token")
        has_keypad = chosen.flags & pkcs11.TokenFlag.PROTECTED_AUTHENTICATION_PATH
        with chosen.open(user_pin=pkcs11.PROTECTED_AUTH if has_keypad else _given(pin())) as session:
            yield _token_signer(session, certificate)
    except (pkcs11.PinIncorrect, pkcs11.PinInvalid, pkcs11.PinLenRange):
        raise Refusal(Fault(_("The PIN is wrong. A card locks after a few wrong PINs."))) from None
    except pkcs11.PKCS11Error as error:
        text = _("The token or its library reported a fault: {reason}.", reason=str(error) or type(error).__name__)
        raise Refusal(Fault(text, str(module))) from None


def _given(pin: str) -> str:
    if not pin:
        raise Refusal(Fault(_("The PIN must not be empty.")))
    return pin


def _tokens(module: Path) -> list[Any]:
    import pkcs11

    tokens = (slot.get_token() for slot in pkcs11.lib(str(module)).get_slots(token_present=True))
    return [each for each in tokens if each.flags & pkcs11.TokenFlag.TOKEN_INITIALIZED]


def _chosen(found: dict[str, Any], label: str | None, option: str) -> Any:
    if label is None and len(found) == 1:
        return next(iter(found.values()))
    if label in found:
        return found[label]
    if not found:
        raise Refusal(Fault(_("There is no token with a key and its certificate. Is the card in its reader?")))
    raise Refusal(Fault(_("Choose one of: {labels}.", labels=", ".join(f"'{each}'" for each in found)), key=option))


def _token_signer(session: Any, label: str | None) -> Any:
    from pkcs11 import Attribute, ObjectClass
    from pyhanko.sign.pkcs11 import PKCS11Signer

    def held(kind: Any) -> list[Any]:
        return list(session.get_objects({Attribute.CLASS: kind}))

    # A key and its certificate share an id. The other certificates on a card are those of its issuers.
    keys = {key[Attribute.ID] for key in held(ObjectClass.PRIVATE_KEY)}
    own: dict[str, tuple[bytes, Any]] = {}
    chain = []
    for each in held(ObjectClass.CERTIFICATE):
        id, certificate = each[Attribute.ID], x509.Certificate.load(each[Attribute.VALUE])
        if id in keys:
            name = each[Attribute.LABEL] or name_of(certificate)
            own[f"{name} {id.hex()}" if name in own else name] = id, certificate
        else:
            chain.append(certificate)
    id, certificate = _chosen(own, label, "--certificate")
    # Many cards sign with an elliptic-curve key only a digest that is made for them.
    is_raw = certificate.public_key.algorithm == "ec"
    return PKCS11Signer(session, signing_cert=certificate, key_id=id, ca_chain=chain, use_raw_mechanism=is_raw)
