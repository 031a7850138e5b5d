"""Alters notes of our own making, the way a slip or a forger would."""

import dataclasses
import hashlib
import io
import json
import re

from pypdf import PdfReader, PdfWriter
from pypdf.generic import DecodedStreamObject, NameObject

from calcdoc.audit.pages import seal_of
from calcdoc.audit.stored import open_note
from calcdoc.render.pdf.digests import SEAL_KEY, Digests
from tests.support.commands import calcdoc

PARTS = ("arithmetic", "reproduction", "pages", "signatures")


def report(path, *options):
    outcome = calcdoc("verify", path, "--json", *options)
    assert outcome.status in (0, 1), outcome.err
    assert outcome.json["verified"] == (outcome.status == 0)
    return outcome.json


def failed(path, *options):
    """The parts of the verification that fail, each with its details as one text."""
    found = report(path, *options)
    return {part: "\n".join(found[part]["details"]) for part in PARTS if not found[part]["ok"]}


class Forgery:
    """A copy of a note, to alter and save."""

    def __init__(self, path, *, incremental=False):
        self.seal = seal_of(open_note(path))
        self.writer = PdfWriter(path, incremental=True) if incremental else PdfWriter(clone_from=path)

    def attachment(self, name):
        names = self.writer.root_object["/Names"]["/EmbeddedFiles"]["/Names"]
        return next(each.get_object() for each in names[1::2] if each.get_object()["/UF"] == name)["/EF"]["/F"]

    def attach(self, name, content):
        self.attachment(name).set_data(content)
        return self

    def edit_record(self, change):
        record = json.loads(self.attachment("record.json").get_data())
        change(record)
        return self.attach("record.json", json.dumps(record).encode())

    def _glyphs(self, font, text):
        mapping = self.writer.pages[0]["/Resources"]["/Font"]["/" + font.decode()]["/ToUnicode"].get_data().decode()
        pairs = re.findall(r"<(\w{4})> <(\w{4})>", mapping.partition("endcodespacerange")[2])
        by_character = {chr(int(code, 16)): glyph for glyph, code in pairs}
        return "".join(by_character.get(char, "ffff") for char in text).encode()

    def labelled(self, mark, change):
        """Change the first piece of page content under a label that `change` alters."""
        label = json.dumps(mark, separators=(",", ":")).encode().hex().encode()
        for page in self.writer.pages:
            content = page["/Contents"].get_data()
            for found in re.finditer(rb"/Calcdoc <</Shows <%b>>> BDC.*?EMC" % label, content, re.DOTALL):
                new = change(found[0], content[: found.start()])
                if new != found[0]:
                    page["/Contents"].set_data(content[: found.start()] + new + content[found.end() :])
                    return self
        raise AssertionError(f"Nothing to change under {mark}")

    def redraw(self, mark, old, new):
        """Draw `new` in place of the first `old`, each one character, under a label."""

        def change(piece, before):
            for run in re.finditer(rb"<((?:[0-9a-f]{4})+)>(?!>)", piece):
                fonts = re.findall(rb"/(\S+) [0-9.]+ Tf", before + piece[: run.start()])
                glyphs = re.findall(rb".{4}", run[1])
                if fonts and (glyph := self._glyphs(fonts[-1], old)) in glyphs:
                    glyphs[glyphs.index(glyph)] = self._glyphs(fonts[-1], new)
                    return piece[: run.start(1)] + b"".join(glyphs) + piece[run.end(1) :]
            return piece

        return self.labelled(mark, change)

    def draw(self, page, operators):
        contents = self.writer.pages[page]["/Contents"]
        contents.set_data(contents.get_data() + b"\n" + operators)
        return self

    def reseal(self, **changes):
        """What anyone who has read this source can do: make every digest right again."""
        saved = io.BytesIO()
        self.writer.write(saved)
        digests = Digests(PdfReader(saved))
        record = hashlib.sha256(self.attachment("record.json").get_data()).hexdigest()
        seal = dataclasses.replace(
            self.seal, record=record, document=digests.document(), pages=digests.pages(), **changes
        )
        stream = DecodedStreamObject()
        stream.set_data(bytes(seal))
        self.writer.root_object[NameObject(SEAL_KEY)] = self.writer._add_object(stream)
        return self

    def save(self, folder):
        self.writer.write(folder / "forged.pdf")
        return folder / "forged.pdf"


def entry(record, listed, id):
    return next(each for each in record[listed] if each["id"] == id)
