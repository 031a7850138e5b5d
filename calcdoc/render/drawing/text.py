"""Words in a drawing, wrapped to a width."""

from __future__ import annotations

from calcdoc.engine.text import Words
from calcdoc.render import boxes, spans
from calcdoc.render.boxes import Box
from calcdoc.render.language import Locale
from calcdoc.render.maths.layout import Piece, wrapped


def wrapped_words(words: Words, room: float, size: float, locale: Locale) -> list[Box]:
    """Lines break at spaces, and less readily before a lone sign."""
    pieces = []
    for span in spans.of_words(words, locale):
        first, *rest = span.text.split(" ")
        pieces.append(Piece(boxes.text([span._replace(text=first)], size) if first else Box()))
        pieces += [
            Piece(boxes.text([span._replace(text=" " + word)], size), 0 if len(word) > 1 else 5) for word in rest
        ]
    return wrapped(pieces, room)
