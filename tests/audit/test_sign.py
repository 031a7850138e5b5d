"""Signing with a key file, what `verify` says of signatures, and that a signed PDF is never overwritten."""

import base64
import datetime
import io
import shutil
import sys

import pypdfium2
import pytest
from cryptography import x509
from pypdf import PdfReader

from calcdoc import Refusal, save
from calcdoc.audit import certificates
from calcdoc.audit.hanko import sign as hanko
from calcdoc.audit.pages import seal_of
from calcdoc.audit.stored import open_note
from calcdoc.project import output
from tests.audit.forging import Forgery, failed, report
from tests.audit.notes import build, write_sheet
from tests.audit.signers import (
    ENVIRONMENT,
    SECRET,
    authority,
    identity,
    sign,
    timestamp_authority,
    timestamp_server,
)
from tests.support.commands import calcdoc, calcdoc_process, process
from tests.support.formulas import sheet_with
from tests.support.places import need_tool


def signer(path, *options):
    (only,) = report(path, *options)["signatures"]["signers"]
    return only


def appended(path):
    from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter

    return IncrementalPdfFileWriter(io.BytesIO(path.read_bytes()))


# Trust and roles


def test_untrusted_is_no_failure_until_trust_is_asked_for(signed, trial_keys):
    assert report(signed)["signatures"]["status"] == "untrusted"
    assert failed(signed) == {}
    assert signer(signed, "--trust", trial_keys["prepared"].with_suffix(".pem"))["trusted"]
    assert list(failed(signed, "--trust", trial_keys["checked"].with_suffix(".pem"))) == ["signatures"]


def test_unsigned_fails_when_trust_or_a_role_is_asked_for(garden, signed, trial_keys):
    assert "not signed" in failed(garden, "--trust", trial_keys["prepared"].with_suffix(".pem"))["signatures"]
    assert "'prepared'" in failed(garden, "--require", "prepared")["signatures"]
    assert failed(signed, "--require", "prepared") == {}
    assert "'approved'" in failed(signed, "--require", "prepared", "--require", "approved")["signatures"]


def test_a_key_of_the_same_name_is_not_trusted(garden, tmp_path):
    real, copy = (identity("Checker").save(tmp_path / name) for name in ("real.p12", "copy.p12"))
    assert sign(garden, "checked", copy, tmp_path / "out.pdf").status == 0
    assert not signer(tmp_path / "out.pdf", "--trust", real.with_suffix(".pem"))["trusted"]


def test_trust_follows_a_chain_to_its_authority(garden, tmp_path):
    root = authority("Root")
    middle = authority("Intermediate", root)
    key = identity("Checker", middle, curve=True).save(tmp_path / "key.p12", middle)
    (tmp_path / "root.cer").write_bytes(root.asn1[0].dump())
    assert sign(garden, "checked", key, tmp_path / "out.pdf").status == 0
    for trusted in (tmp_path / "root.cer", key.with_suffix(".pem")):
        assert signer(tmp_path / "out.pdf", "--trust", trusted)["trusted"]
    assert "not a certificate" in calcdoc("verify", garden, "--trust", key).err


# What happens after signing

AFTERWARDS = {
    "page added": lambda forgery: forgery.writer.add_blank_page(),
    "page removed": lambda forgery: forgery.writer.remove_page(1),
    "patch": lambda forgery: forgery.draw(1, b"1 1 1 rg 90 90 200 200 re f"),
    "title": lambda forgery: forgery.writer.add_metadata({"/Title": "Another wall"}),
}


@pytest.mark.parametrize("incremental", [True, False])
@pytest.mark.parametrize("change", AFTERWARDS)
def test_a_change_after_signing_fails_the_signature(signed, tmp_path, change, incremental):
    forgery = Forgery(signed, incremental=incremental)
    AFTERWARDS[change](forgery)
    found = failed(forgery.save(tmp_path))
    assert "signatures" in found
    assert ("pages" in found) == (change != "title")


def test_an_appended_change_leaves_the_signature_intact_but_overtaken(signed, tmp_path):
    from pyhanko.pdf_utils import generic

    writer = appended(signed)
    writer.set_info(generic.DictionaryObject({generic.pdf_name("/Title"): generic.pdf_string("Another wall")}))
    with (tmp_path / "out.pdf").open("wb") as file:
        writer.write(file)
    found = signer(tmp_path / "out.pdf")
    assert (found["intact"], found["changed_afterwards"]) == (True, True)


def test_bytes_changed_or_added_fail(signed, tmp_path):
    content = signed.read_bytes()
    (tmp_path / "added.pdf").write_bytes(content + b"more")
    assert "signatures" in failed(tmp_path / "added.pdf")
    (tmp_path / "changed.pdf").write_bytes(content.replace(b"%PDF-1.7", b"%PDF-1.6", 1))
    assert not signer(tmp_path / "changed.pdf")["intact"]


@pytest.mark.parametrize(("box", "faults"), [(None, []), ((100, 500, 300, 600), ["pages"])])
def test_another_programs_signature_may_not_cover_a_page(signed, tmp_path, box, faults):
    from pyhanko_certvalidator.registry import SimpleCertificateStore

    key = hanko.SimpleSigner(*identity("Authority").asn1, SimpleCertificateStore())
    field = hanko.fields.SigFieldSpec("Signature1", on_page=1, box=box)
    written = hanko.sign_pdf(appended(signed), hanko.PdfSignatureMetadata("Signature1"), key, new_field_spec=field)
    (tmp_path / "out.pdf").write_bytes(written.getvalue())
    assert list(failed(tmp_path / "out.pdf")) == faults
    assert [each["role"] for each in report(tmp_path / "out.pdf")["signatures"]["signers"]] == ["prepared", ""]


def test_a_signature_cannot_stand_in_another_roles_box(signed, tmp_path):
    from pyhanko_certvalidator.registry import SimpleCertificateStore

    key = hanko.SimpleSigner(*identity("Checker").asn1, SimpleCertificateStore())
    field = hanko.fields.SigFieldSpec("checked", box=seal_of(open_note(signed)).boxes["approved"].rectangle)
    written = hanko.sign_pdf(appended(signed), hanko.PdfSignatureMetadata("checked"), key, new_field_spec=field)
    (tmp_path / "out.pdf").write_bytes(written.getvalue())
    assert "outside its box" in failed(tmp_path / "out.pdf")["pages"]


def test_the_picture_of_a_signature_is_not_one(signed, tmp_path):
    forgery = Forgery(signed)
    del forgery.writer.root_object["/AcroForm"]["/Fields"][0].get_object()["/V"]
    assert "holds no signature" in failed(forgery.save(tmp_path))["pages"]


def test_an_archivist_may_add_validation_data_and_a_timestamp(signed, clock, tmp_path):
    from pyhanko.pdf_utils import generic
    from pyhanko.sign.validation import DocumentSecurityStore

    path = shutil.copy(signed, tmp_path / "out.pdf")
    with path.open("r+b") as file:
        DocumentSecurityStore.add_dss(file, None, certs=[clock.asn1[0]])
    assert failed(path) == {}
    stamper = hanko.PdfTimeStamper(hanko.timestamps.DummyTimeStamper(*clock.asn1))
    path.write_bytes(stamper.timestamp_pdf(appended(path), "sha256").getvalue())
    assert failed(path) == {}
    writer = appended(path)
    writer.set_info(generic.DictionaryObject({generic.pdf_name("/Title"): generic.pdf_string("Another wall")}))
    with path.open("wb") as file:
        writer.write(file)
    assert list(failed(path)) == ["signatures"]


# The box on the cover


def ink(path, box):
    """Whether anything dark is drawn inside a signature box."""
    document = pypdfium2.PdfDocument(path)
    document.init_forms()
    page = document[box.page]
    left, bottom, right, top = box.rectangle
    crop = (left + 1, bottom + 1, page.get_width() - right + 1, page.get_height() - top + 1)
    return page.render(crop=crop).to_pil().convert("L").getextrema()[0] < 128


def test_a_signature_shows_in_its_own_box_in_the_notes_language(tmp_path, trial_keys, pango):
    note = build(write_sheet(tmp_path, cover="paper: Letter\n"), "--lang", "tr")
    assert sign(note, "checked", trial_keys["prepared"], tmp_path / "out.pdf").status == 0
    boxes = seal_of(open_note(note)).boxes
    assert [role for role, box in boxes.items() if ink(tmp_path / "out.pdf", box)] == ["checked"]
    assert boxes["prepared"].rectangle[2] < boxes["checked"].rectangle[0] < boxes["approved"].rectangle[0]
    cover = process(need_tool("pdftotext"), "-l", "1", tmp_path / "out.pdf", "-").out
    assert "Hazırlayan İĞŞ ığş" in cover and "Elektronik olarak imzalandı" in cover
    fonts = process(need_tool("pdffonts"), tmp_path / "out.pdf").out.splitlines()[2:]
    assert {line.split()[-5] for line in fonts} == {"yes"}
    assert PdfReader(tmp_path / "out.pdf").xmp_metadata.pdfaid_part == "3"


def test_a_cover_with_no_boxes_can_still_be_signed(tmp_path, trial_keys, pango):
    (tmp_path / "house").mkdir()
    (tmp_path / "house" / "cover.html").write_text("<p>Our cover</p>")
    note = build(write_sheet(tmp_path, cover="templates: house\n"))
    assert sign(note, "approved", trial_keys["approved"], tmp_path / "out.pdf").status == 0
    assert failed(tmp_path / "out.pdf", "--require", "approved") == {}


# What is not signed


def test_a_note_that_fails_verification_is_not_signed(garden, trial_keys, tmp_path):
    forged = Forgery(garden).redraw(["input", "sheet.H", "value"], "4", "2").save(tmp_path)
    outcome = sign(forged, "prepared", trial_keys["prepared"], tmp_path / "out.pdf")
    assert (outcome.status, (tmp_path / "out.pdf").exists()) == (1, False)
    assert "Pages: FAIL" in outcome.err


def test_a_role_signs_once(signed, trial_keys, tmp_path):
    outcome = sign(signed, "prepared", trial_keys["checked"], tmp_path / "out.pdf")
    assert outcome.status == 2 and "signed already" in outcome.err


def test_a_wrong_passphrase_is_refused_and_never_shown(garden, trial_keys, tmp_path):
    arguments = ["sign", garden, "--role", "prepared", "--key", trial_keys["prepared"], "-o", tmp_path / "out.pdf"]
    outcome = calcdoc_process(*arguments, env={"CALCDOC_PASSPHRASE": "not the one"})
    assert outcome.status == 2
    assert len(outcome.err.splitlines()) == 1 and "passphrase is wrong" in outcome.err
    assert "not the one" not in outcome.out + outcome.err
    assert "Set CALCDOC_PASSPHRASE" in calcdoc(*arguments, env={"CALCDOC_PASSPHRASE": None}).err
    assert list(tmp_path.iterdir()) == []


def test_the_passphrase_is_asked_for_at_a_terminal(monkeypatch):
    from calcdoc.cli import signing

    monkeypatch.delenv(signing.PASSPHRASE, raising=False)
    monkeypatch.setattr(sys.stdin, "isatty", lambda: True)
    monkeypatch.setattr("getpass.getpass", lambda prompt: prompt + SECRET)
    assert signing._secret(signing.PASSPHRASE, "Passphrase", None) == "Passphrase: " + SECRET


def test_a_certificate_that_cannot_sign_is_refused(garden, tmp_path):
    for_encryption = x509.KeyUsage(False, False, True, *[False] * 6)
    for key, fault in (
        (identity("Expired", days=(-9, -2)), "valid only from"),
        (identity("Encrypting", extensions=[for_encryption]), "not for signing"),
    ):
        outcome = sign(garden, "prepared", key.save(tmp_path / "key.p12"), tmp_path / "out.pdf")
        assert outcome.status == 2 and fault in outcome.err


def test_a_trial_key_is_private_and_never_overwritten(trial_keys):
    key = trial_keys["prepared"]
    before = key.read_bytes()
    assert calcdoc("trial-key", key, env=ENVIRONMENT).status == 2
    assert key.read_bytes() == before
    assert sys.platform == "win32" or key.stat().st_mode & 0o077 == 0


# A signed PDF is never overwritten


def test_no_command_overwrites_a_signed_pdf(garden, signed, trial_keys, tmp_path):
    target = shutil.copy(signed, tmp_path / "garden.pdf")
    (tmp_path / "garden.json").write_text("earlier")
    for outcome in (
        calcdoc("build", write_sheet(tmp_path / "source"), "-o", tmp_path, "--format", "json,pdf"),
        sign(target, "checked", trial_keys["checked"], target),
        sign(garden, "checked", trial_keys["checked"], target),
    ):
        assert outcome.status == 2 and "never overwritten" in outcome.err
    with pytest.raises(Refusal, match="never overwritten"):
        save(sheet_with(a=1), target)
    assert (target.read_bytes(), (tmp_path / "garden.json").read_text()) == (signed.read_bytes(), "earlier")


def test_a_pdf_signed_while_another_is_being_written_is_kept(signed, tmp_path, monkeypatch):
    monkeypatch.setattr(output.os, "fsync", lambda _file: shutil.copy(signed, tmp_path / "b.pdf"))
    with pytest.raises(Refusal, match="never overwritten"):
        output.write(tmp_path, {"a.json": b"new", "b.pdf": b"new"})
    assert [(path.name, path.read_bytes()) for path in tmp_path.iterdir()] == [("b.pdf", signed.read_bytes())]


def test_signing_does_not_overwrite_the_key(garden, trial_keys, tmp_path):
    key = shutil.copy(trial_keys["prepared"], tmp_path / "key.p12")
    assert sign(garden, "prepared", key, key).status == 2
    assert key.read_bytes() == trial_keys["prepared"].read_bytes()


# Timestamps


@pytest.fixture(scope="module")
def clock():
    return timestamp_authority()


def test_a_timestamp_gives_the_time(garden, trial_keys, clock, tmp_path):
    time = datetime.datetime.now(datetime.UTC).replace(microsecond=0) - datetime.timedelta(minutes=17)
    account = {"CALCDOC_TIMESTAMP_USER": "firm", "CALCDOC_TIMESTAMP_PASSWORD": "word"}
    with timestamp_server(clock, time=time, authorization="Basic " + base64.b64encode(b"firm:word").decode()) as url:
        arguments = (garden, "prepared", trial_keys["prepared"], tmp_path / "out.pdf", "--timestamp", url)
        assert sign(*arguments).status == 2
        assert sign(*arguments, env=account).status == 0
    found = signer(tmp_path / "out.pdf")
    assert (found["time"], found["timestamped"], found["timestamp_trusted"]) == (time.isoformat(), True, False)
    assert signer(tmp_path / "out.pdf", "--trust", clock.save(tmp_path / "c.p12").with_suffix(".pem"))[
        "timestamp_trusted"
    ]


def test_a_trusted_timestamp_outlives_the_signers_certificate(garden, clock, tmp_path, monkeypatch):
    root = authority("Root")
    key = identity("Checker", root, days=(-30, -10)).save(tmp_path / "key.p12")
    monkeypatch.setattr(certificates, "refuse_unfit", lambda _certificate: None)
    with timestamp_server(clock, time=datetime.datetime.now(datetime.UTC) - datetime.timedelta(days=20)) as url:
        assert sign(garden, "checked", key, tmp_path / "out.pdf", "--timestamp", url).status == 0
    trust = ["--trust", root.save(tmp_path / "root.p12").with_suffix(".pem")]
    assert list(failed(tmp_path / "out.pdf", *trust)) == ["signatures"]
    assert failed(tmp_path / "out.pdf", *trust, "--trust", clock.save(tmp_path / "c.p12").with_suffix(".pem")) == {}


@pytest.mark.parametrize("reply", [b"nonsense", bytes.fromhex("30053003020102")], ids=["nonsense", "rejection"])
def test_without_its_timestamp_nothing_is_signed(garden, trial_keys, clock, tmp_path, reply):
    with timestamp_server(clock, reply=reply) as url:
        outcome = sign(garden, "prepared", trial_keys["prepared"], tmp_path / "out.pdf", "--timestamp", url)
        with_password = url.replace("//", "//firm:word@")
        refused = sign(garden, "prepared", trial_keys["prepared"], tmp_path / "out.pdf", "--timestamp", with_password)
    assert outcome.status == 2 and "did not give a timestamp" in outcome.err
    assert refused.status == 2 and "firm:word" not in refused.err
    assert list(tmp_path.iterdir()) == []
