"""A row's name as the name of its files, on any system."""

from __future__ import annotations

import os
import re
import unicodedata

from calcdoc.engine.errors import CalcError, excerpt
from calcdoc.engine.text import _

SUMMARY = "summary"
MAX_LENGTH = 60
_MAX_BYTES = 150
_DEVICE = re.compile(r"(con|prn|aux|nul|com[0-9¹²³]|lpt[0-9¹²³])(?= *(\.|$))", re.IGNORECASE)


def stem(name: str) -> str:
    """What a file system would refuse, hide or take for a folder becomes `_`."""
    if len(name) > MAX_LENGTH or len(name.encode()) > _MAX_BYTES:
        text = _("'{word}' is too long: the limit is {limit} characters.", word=excerpt(name, 20), limit=MAX_LENGTH)
        raise CalcError(text)
    if not name.isprintable() or not any(map(str.isalnum, name)):
        raise CalcError(
            _(
                "Found '{found}'; a note's name needs a letter or a digit, and only visible characters.",
                found=excerpt(name),
            )
        )
    safe = re.sub(r'[<>:"/\\|?*]|^[.-]+|\.+$', "_", name)
    safe = f"{device[0]}_{safe[device.end() :]}" if (device := _DEVICE.match(safe)) else safe
    if identity(safe) == SUMMARY:
        raise CalcError(_("This is the name of the summary. Choose another."))
    try:
        os.fsencode(safe)
    except UnicodeEncodeError:
        raise CalcError(_("This system's file names cannot hold these letters. Use a UTF-8 locale.")) from None
    return safe


def identity(stem: str) -> str:
    """Windows and macOS take two names for one file if they differ only in case."""
    return unicodedata.normalize("NFC", stem.upper().casefold())
