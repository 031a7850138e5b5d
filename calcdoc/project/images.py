"""Checks that an image file is one that a note can show, and that it reaches for nothing outside itself."""

from __future__ import annotations

import io
import re
import warnings
from xml.etree import ElementTree

from calcdoc.engine.text import Text, _

MAX_BYTES = 10_000_000
MAX_PIXELS = 40_000_000
MAX_SVG_ELEMENTS = 50_000
SUFFIXES = (".png", ".jpg", ".jpeg", ".svg")

_OUTSIDE = re.compile(r"url\(\s*['\"]?\s*(?![#'\"\s]|data:image/(?:png|jpeg))|@import", re.IGNORECASE)
_INSIDE = ("#", "data:image/png", "data:image/jpeg")


def objection(content: bytes) -> Text | None:
    """What is wrong with an image, if anything."""
    return _svg(content) if content.lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"<") else _raster(content)


def _not_an_image() -> Text:
    return _("This is not a readable PNG, JPEG or SVG image.")


def _raster(content: bytes) -> Text | None:
    from PIL import Image

    too_large = _("The image is too large: the limit is {limit} pixels.", limit=MAX_PIXELS)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            image = Image.open(io.BytesIO(content), formats=("PNG", "JPEG"))
        if image.width * image.height > MAX_PIXELS:
            return too_large
        image.load()
    except Image.DecompressionBombError:
        return too_large
    except (OSError, ValueError, SyntaxError):
        return _not_an_image()
    return None


def _svg(content: bytes) -> Text | None:
    active = _("An SVG image cannot hold scripts, entities, or links to anything outside itself.")
    if b"<!ENTITY" in content or b"\0" in content:
        return active
    try:
        root = ElementTree.fromstring(content)
    except (ElementTree.ParseError, ValueError, LookupError):
        return _not_an_image()
    if _local(root.tag) != "svg":
        return _not_an_image()
    for element in root.iter():
        links = [value for name, value in element.attrib.items() if _local(name) == "href"]
        if (
            _local(element.tag) in ("script", "foreignObject")
            or any(name.lower().startswith("on") for name in element.attrib)
            or not all(link.startswith(_INSIDE) for link in links)
            or _OUTSIDE.search(
                " ".join([element.text or "" if _local(element.tag) == "style" else "", *element.attrib.values()])
            )
        ):
            return active
    if _drawn_elements(root) > MAX_SVG_ELEMENTS:
        return _("The image is too complex: the limit is {limit} elements.", limit=MAX_SVG_ELEMENTS)
    return None


def _local(name: str) -> str:
    return name.rpartition("}")[2]


def _drawn_elements(root: ElementTree.Element) -> int:
    """Counts a reused element each time, and stops past the limit."""
    by_id = {f"#{element.get('id')}": element for element in root.iter()}
    waiting, count = [root], 0
    while waiting and count <= MAX_SVG_ELEMENTS:
        element = waiting.pop()
        count += 1
        waiting += element
        if _local(element.tag) == "use":
            waiting += [
                by_id[link] for name, link in element.attrib.items() if _local(name) == "href" and link in by_id
            ]
    return count
